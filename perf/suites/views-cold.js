// What a user meets just after a launch. The suite has one row, so that no other has warmed up the compiler.
import { generate } from '../support/data.js';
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
      name: `list: each of the first ${EDITS} edits`,
      isCold: true,
      setup(library, size) {
        const app = library.list(library.load(recordsOf(size), users));
        const edits = generate(EDITS, editMaker(size));
        app.read(0);
        return { ops: EDITS, run: () => edits.map((record) => (app.edit(record), app.read(record.id))) };
      },
    },
  ],
};
