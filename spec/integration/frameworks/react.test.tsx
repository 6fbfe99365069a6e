// @vitest-environment happy-dom
import { configureStore } from '@reduxjs/toolkit';
import { edit, HashMap, Store, type Vector, view } from 'perdure';
import { serializableCheck } from 'perdure/redux';
import { act, memo, type ReactNode, StrictMode, useMemo, useSyncExternalStore } from 'react';
import { createRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { Provider, useSelector } from 'react-redux';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { create } from 'zustand';

interface Issue {
  readonly status: string;
  readonly rank: number;
}
interface State {
  readonly issues: HashMap<string, Issue>;
}

const STATUSES = ['todo', 'review', 'done'];
const initial: State = {
  issues: HashMap.from(Array.from('abcdef', (id, rank) => [id, { status: STATUSES[rank % 3], rank }] as const)),
};
const raised = (state: State) => edit(state, (draft) => void (draft.issues.get('e')!.rank = -1));

const columns = view((state: State) => state.issues).groupBy(
  (issue) => issue.status,
  (column) => column.sortBy((issue) => issue.rank),
);

const store = new Store(initial);

function useSelected<T>(selector: (state: State) => T): T {
  const { subscribe, get } = useMemo(() => store.select(selector), [selector]);
  return useSyncExternalStore(subscribe, get, get);
}

type UseColumn = (
  selector: (state: State) => Vector<readonly [string, Issue]> | undefined,
) => ReturnType<typeof selector>;

/** A board whose columns each subscribe by `useColumn`, and note in `rendered` when they render. */
function boardOf(useColumn: UseColumn, rendered: Set<string>): ReactNode {
  const Column = memo(({ status }: { status: string }) => {
    const column = useColumn(useMemo(() => (state: State) => columns(state).get(status), [status]));
    rendered.add(status);
    return <p>{column?.map(([id]) => id).join('')}</p>;
  });
  return STATUSES.map((status) => <Column key={status} status={status} />);
}

function checkOnlyOneColumnRenders(useColumn: UseColumn, edit: () => void, wrap = (board: ReactNode) => board) {
  const rendered = new Set<string>();
  const container = document.createElement('div');
  const root = createRoot(container);
  act(() => root.render(<StrictMode>{wrap(boardOf(useColumn, rendered))}</StrictMode>));
  expect(container.textContent).toBe('adbecf');
  rendered.clear();
  act(() => void edit());
  expect([container.textContent, ...rendered]).toEqual(['adebcf', 'review']);
  act(() => root.unmount());
}

beforeEach(() => {
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true);
  for (const level of ['warn', 'error'] as const) vi.spyOn(console, level);
  store.set(initial);
});
afterEach(() => {
  expect([vi.mocked(console.warn).mock.calls, vi.mocked(console.error).mock.calls]).toEqual([[], []]);
  vi.restoreAllMocks();
});

it('renders only the column that an edit touches, with useSyncExternalStore', () => {
  checkOnlyOneColumnRenders(useSelected, () => store.update(raised));
});

it('does so with react-redux', () => {
  const redux = configureStore({
    reducer: (state: State = initial, { type }) => (type === 'raise' ? raised(state) : state),
    middleware: (all) =>
      all({ serializableCheck: { ...serializableCheck, warnAfter: Infinity }, immutableCheck: false }),
  });
  checkOnlyOneColumnRenders(
    useSelector,
    () => redux.dispatch({ type: 'raise' }),
    (board) => <Provider store={redux}>{board}</Provider>,
  );
});

it('does so with Zustand', () => {
  const useBoard = create(() => initial);
  checkOnlyOneColumnRenders(useBoard, () => useBoard.setState(raised));
});

it('renders on a server', () => {
  expect(renderToString(boardOf(useSelected, new Set()))).toBe('<p>ad</p><p>be</p><p>cf</p>');
});
