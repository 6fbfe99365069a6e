// This is only compiled. Each wrapped reducer gets the types that an ordinary one would.
import { configureStore, createAsyncThunk, createReducer, createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { type Editable, HashMap, UndoHistory, Vector } from 'perdure';
import { editing, undoable } from 'perdure/redux';
import { expectTypeOf } from 'vitest';

interface Issue {
  readonly title: string;
  readonly labels: readonly string[];
}
interface State {
  readonly issues: HashMap<string, Issue>;
  readonly history: UndoHistory<Vector<string>>;
  readonly error?: string;
}
declare const initialState: State;
const load = createAsyncThunk('load', async (id: string): Promise<Issue> => ({ title: id, labels: [] }));

const labelled = editing((draft: Editable<State>, { payload }: PayloadAction<string>) => {
  draft.issues.get(payload)?.labels.push('new');
});
expectTypeOf(labelled(initialState, { type: '', payload: 'a' })).toEqualTypeOf<State>();
// @ts-expect-error It takes a state.
labelled({ other: 1 }, { type: '', payload: 'a' });

const slice = createSlice({
  name: 'issues',
  initialState,
  reducers: {
    labelled,
    renamed: editing((draft, { payload }: PayloadAction<{ id: string; title: string }>) => {
      expectTypeOf(draft).toEqualTypeOf<Editable<State>>();
      draft.issues.get(payload.id)!.title = payload.title;
      labelled(draft, { type: '', payload: payload.id });
    }),
    undone: editing((draft) => {
      draft.history = draft.history.undo();
    }),
    reset: editing(() => initialState),
    added: {
      prepare: (title: string) => ({ payload: { id: 'a', title } }),
      reducer: editing((draft, { payload }: PayloadAction<{ id: string; title: string }>) => {
        draft.issues.set(payload.id, { title: payload.title, labels: [] });
      }),
    },
    failed(state, { payload }: PayloadAction<string>) {
      state.error = payload;
    },
  },
  extraReducers(builder) {
    builder.addCase(
      load.fulfilled,
      editing((draft, action) => {
        expectTypeOf(action.payload).toEqualTypeOf<Issue>();
        draft.issues.set(action.meta.arg, action.payload);
      }),
    );
    builder.addMatcher(
      load.rejected.match,
      editing((draft, action) => {
        draft.error = action.error.message ?? '';
      }),
    );
  },
});
const { actions } = slice;
export const valid = [
  actions.labelled('a'),
  actions.renamed({ id: 'a', title: '' }),
  actions.undone(),
  actions.added(''),
];
// @ts-expect-error The payload is a string.
actions.labelled(1);
// @ts-expect-error It takes no payload.
actions.undone(1);
expectTypeOf(slice.caseReducers.undone(initialState)).toEqualTypeOf<State>();

createSlice({
  name: 'inferred',
  initialState: { stock: HashMap.empty<string, { count: number }>() },
  reducers: (create) => ({
    sold: create.reducer<string>(editing((draft, { payload }) => void draft.stock.get(payload)!.count--)),
  }),
});
createSlice({
  name: 'root',
  initialState: HashMap.empty<string, Issue>(),
  reducers: { tagged: editing((draft) => draft.forEach((issue) => issue.labels.push('a'))) },
});
createSlice({
  name: 'union',
  initialState: { is: 'idle' } as { is: 'idle' } | { is: 'ready'; readonly rows: Vector<number> },
  reducers: { added: editing((draft) => void (draft.is === 'ready' && draft.rows.push(1))) },
});
createSlice({
  name: 'nullable',
  initialState: null as { readonly rows: Vector<number> } | null,
  reducers: { added: editing((draft) => draft?.rows.push(1)), dropped: editing(() => null) },
});
createReducer({ n: 0 }, (builder) =>
  builder.addCase(
    load.pending,
    editing((draft) => void draft.n++),
  ),
);

const issues = undoable(slice.reducer, { rebase: load.fulfilled.match, group: (action) => action.type });
const store = configureStore({ reducer: { issues } });
store.dispatch(issues.actions.undo());
expectTypeOf(store.getState().issues).toEqualTypeOf<UndoHistory<State>>();
