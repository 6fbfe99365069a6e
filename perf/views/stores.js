// The libraries whose screens are live queries or indexes of a mutable store.
import { ownerFor, SHOWN, STATUSES } from './screens.js';

export function tanstackScreens({ BTreeIndex, count, createCollection, createLiveQueryCollection, eq }) {
  /** A collection that is written through its sync interface, which skips optimistic state. */
  function collectionOf(items) {
    let writer;
    const collection = createCollection({
      getKey: (item) => item.id,
      startSync: true,
      defaultIndexType: BTreeIndex,
      sync: { rowUpdateMode: 'full', sync: (given) => void (writer = given) },
    });
    const commit = (type, values) => {
      writer.begin();
      for (const value of values) writer.write({ type, value });
      writer.commit();
    };
    commit('insert', items);
    writer.markReady();
    return { collection, edit: (record) => commit('update', [record]) };
  }

  const live = (query) => createLiveQueryCollection({ query, startSync: true });
  const firstByRank = (collection, test) =>
    live((q) =>
      q
        .from({ record: collection })
        .where(({ record }) => test(record))
        .orderBy(({ record }) => record.rank)
        .limit(SHOWN),
    );
  const idsOf = (query) => [...query.keys()];

  return {
    load: (records, users) => ({ ...collectionOf(records), users: collectionOf(users).collection }),
    list({ collection, edit }) {
      collection.createIndex((record) => record.rank);
      const first = firstByRank(collection, (record) => eq(record.done, false));
      const counts = live((q) =>
        q
          .from({ record: collection })
          .where(({ record }) => eq(record.done, false))
          .groupBy(({ record }) => record.owner)
          .select(({ record }) => ({ owner: record.owner, count: count(record.id) })),
      );
      return { edit, read: (id) => [idsOf(first), counts.get(ownerFor(id))?.count ?? 0] };
    },
    columns({ collection, edit }) {
      collection.createIndex((record) => record.rank);
      const columns = STATUSES.map((status) => firstByRank(collection, (record) => eq(record.status, status)));
      return { edit, read: () => columns.map(idsOf) };
    },
    join({ collection, edit, users }) {
      users.createIndex((user) => user.id);
      const joined = createLiveQueryCollection({
        startSync: true,
        query: (q) =>
          q
            .from({ record: collection })
            .join({ user: users }, ({ record, user }) => eq(record.owner, user.id))
            .select(({ record, user }) => ({ id: record.id, owner: record.owner, name: user.name })),
      });
      const owners = new Map(collection.map((record) => [record.id, record.owner]));
      return {
        edit: (record) => (owners.set(record.id, record.owner), edit(record)),
        read: (id) => joined.get(`[${id},${owners.get(id)}]`).name,
      };
    },
  };
}

export function tinybaseScreens({ createIndexes, createRelationships, createStore }) {
  const tableOf = (items) => Object.fromEntries(items.map((item) => [item.id, { ...item }]));
  const editIn = (store) => (record) => store.setRow('records', `${record.id}`, { ...record });
  const firstIds = (indexes, index, slice) => indexes.getSliceRowIds(index, slice).slice(0, SHOWN).map(Number);
  const ifOpen = (sliceOf) => (getCell) => (getCell('done') ? [] : sliceOf(getCell));
  return {
    load: (records, users) => createStore().setTables({ records: tableOf(records), users: tableOf(users) }),
    list(store) {
      const indexes = createIndexes(store);
      const all = ifOpen(() => 'all');
      const owner = ifOpen((getCell) => `${getCell('owner')}`);
      indexes.setIndexDefinition('open', 'records', all, 'rank').setIndexDefinition('owners', 'records', owner);
      const countOf = (id) => indexes.getSliceRowIds('owners', `${id}`).length;
      return { edit: editIn(store), read: (id) => [firstIds(indexes, 'open', 'all'), countOf(ownerFor(id))] };
    },
    columns(store) {
      const indexes = createIndexes(store).setIndexDefinition('columns', 'records', 'status', 'rank');
      return { edit: editIn(store), read: () => STATUSES.map((status) => firstIds(indexes, 'columns', status)) };
    },
    join(store) {
      const relations = createRelationships(store).setRelationshipDefinition('owner', 'records', 'users', 'owner');
      const read = (id) => store.getCell('users', relations.getRemoteRowId('owner', `${id}`), 'name');
      return { edit: editIn(store), read };
    },
  };
}
