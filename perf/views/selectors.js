// The libraries whose screens are functions of a state.
import { packages } from '../support/packages.js';
import { ownerFor, OWNERS, SHOWN, STATUSES } from './screens.js';

/** A screen that holds a state. `makeRead` gives the function from a state to what is shown. */
const screenOf = (edited, makeRead) => (start) => {
  let state = start;
  const read = makeRead();
  const app = {
    edit: (record) => (state = edited(state, record)),
    read: (id) => read(state, id),
    jump: (other) => ((state = other), app),
  };
  return app;
};

const entriesOf = (records) => records.map((record) => [record.id, record]);

export function perdureScreens({ HashMap, view }) {
  const edited = (state, record) => ({ ...state, records: state.records.set(record.id, record) });
  const records = () => view((state) => state.records);
  const firstIds = (sorted) => {
    const ids = [];
    sorted.slice(0, SHOWN).forEach((entry) => ids.push(entry[0]));
    return ids;
  };
  return {
    load: (all, users) => ({ records: HashMap.from(entriesOf(all)), users: HashMap.from(entriesOf(users)) }),
    list: screenOf(edited, () => {
      const open = records().filter((record) => !record.done);
      const sorted = open.sortBy((record) => record.rank);
      const counted = open.countBy((record) => record.owner);
      return (state, id) => [firstIds(sorted(state)), counted(state).count(ownerFor(id))];
    }),
    columns: screenOf(edited, () => {
      const grouped = records().groupBy(
        (record) => record.status,
        (column) => column.sortBy((record) => record.rank),
      );
      return (state) => {
        const columns = grouped(state);
        return STATUSES.map((status) => firstIds(columns.get(status)));
      };
    }),
    join: screenOf(edited, () => {
      const joined = records().join(
        view((state) => state.users),
        (record) => record.owner,
      );
      return (state, id) => joined(state).get(id)[1].name;
    }),
  };
}

const byRank = (a, b) => a.rank - b.rank;
const firstIds = (records) =>
  records
    .sort(byRank)
    .slice(0, SHOWN)
    .map((record) => record.id);

/** Screens over an array in which a record's id is its index. `select` may remember results, as reselect does. */
function arrayScreens(edited, select) {
  const records = (state) => state.records;
  return {
    load: (all, users) => ({ records: all.slice(), users }),
    list: screenOf(edited, () => {
      const shown = select([records], (all) => {
        const open = all.filter((record) => !record.done);
        const counts = new Array(OWNERS).fill(0);
        for (const record of open) counts[record.owner]++;
        return [firstIds(open), counts];
      });
      return (state, id) => {
        const [ids, counts] = shown(state);
        return [ids, counts[ownerFor(id)]];
      };
    }),
    columns: screenOf(edited, () =>
      select([records], (all) => STATUSES.map((status) => firstIds(all.filter((record) => record.status === status)))),
    ),
    join: screenOf(edited, () => {
      const joined = select([records, (state) => state.users], (all, users) =>
        all.map((record) => [record, users[record.owner]]),
      );
      return (state, id) => joined(state)[id][1].name;
    }),
  };
}

export async function immerScreens({ Immer }) {
  const { createSelector, lruMemoize } = await packages.reselect();
  const { produce } = new Immer({ autoFreeze: false });
  const devModeChecks = { inputStabilityCheck: 'never', identityFunctionCheck: 'never' };
  return arrayScreens(
    (state, record) => produce(state, (draft) => void (draft.records[record.id] = record)),
    (inputs, combine) =>
      createSelector(inputs, combine, { memoize: lruMemoize, argsMemoize: lruMemoize, devModeChecks }),
  );
}

/** It changes its array in place, and computes each result afresh. */
export function plainScreens() {
  return arrayScreens(
    (state, record) => ((state.records[record.id] = record), state),
    (inputs, combine) => (state) => combine(...inputs.map((input) => input(state))),
  );
}
