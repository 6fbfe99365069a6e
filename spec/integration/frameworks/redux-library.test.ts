// The manual's slice of records, with undo.
import { configureStore, createSlice, isAnyOf, type PayloadAction } from '@reduxjs/toolkit';
import { OrderedMap, view } from 'perdure';
import { editing, serializableCheck, undoable } from 'perdure/redux';
import { expect, it, vi } from 'vitest';

interface Book {
  readonly id: string;
  readonly title: string;
}

const library = createSlice({
  name: 'library',
  initialState: { books: OrderedMap.empty<string, Book>() },
  reducers: {
    added: editing((draft, { payload }: PayloadAction<Book>) => draft.books.set(payload.id, payload)),
    removed: editing((draft, { payload }: PayloadAction<string>) => draft.books.delete(payload)),
    retitled: editing((draft, { payload }: PayloadAction<Book>) => {
      const book = draft.books.get(payload.id);
      if (book) book.title = payload.title;
    }),
    received: editing((draft, { payload }: PayloadAction<Book[]>) => {
      draft.books.setAll(payload.map((book) => [book.id, book]));
    }),
  },
});

const byTitle = view((books: OrderedMap<string, Book>) => books).sortBy((book) => book.title);

it('keeps records, with groups of steps and changes that undo leaves alone', () => {
  const complaints = vi.spyOn(console, 'error');
  const { added, received, retitled } = library.actions;
  const history = undoable(library.reducer, {
    limit: 100,
    group: (action) => (retitled.match(action) ? action.payload.id : undefined),
    rebase: isAnyOf(received),
  });
  const store = configureStore({
    reducer: { library: history },
    middleware: (getDefaultMiddleware) => getDefaultMiddleware({ serializableCheck }),
  });
  const titles = () => Array.from(byTitle(store.getState().library.present.books), ([, book]) => book.title);

  store.dispatch(added({ id: 'a', title: 'Tea' }));
  store.dispatch(retitled({ id: 'a', title: 'Teap' }));
  store.dispatch(retitled({ id: 'a', title: 'Teapots' }));
  store.dispatch(received([{ id: 'b', title: 'Jam' }]));
  store.dispatch(history.actions.undo());
  expect(titles()).toEqual(['Jam', 'Tea']);

  store.dispatch(history.actions.redo());
  expect(titles()).toEqual(['Jam', 'Teapots']);
  store.dispatch(library.actions.removed('b'));
  expect(titles()).toEqual(['Teapots']);
  expect(complaints).not.toHaveBeenCalled();
});
