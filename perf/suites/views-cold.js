// What a user meets just after a launch. The suite has one row, so that no other has warmed up the compiler.
import { editMaker, recordsOf, users } from '../views/records.js';
import views from './views.js';

const EDITS = 100;

export default {
  title: 'Derived results, just after a launch',
  sizes: [100_000],
  versus: ['tanstack'],
  libraries: views.libraries,
  rows: [
    {
      name: `list: median of the first ${EDITS} edits`,
      isCold: true,
      setup(library, size) {
        const app = library.list(library.load(recordsOf(size), users));
        app.read(0);
        return {
          ops: 1,
          calls: EDITS,
          input: editMaker(size),
          run: (record) => (app.edit(record), app.read(record.id)),
        };
      },
    },
  ],
};
