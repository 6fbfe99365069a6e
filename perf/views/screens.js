/*
 * The three screens of the `views` suite. A library's `load(records, users)` puts the data in its store. A screen takes
 * that and gives `{ edit(record), read(id) }`. What `read` gives is the same in every library:
 *
 * - `list`: the ids of the first 50 open records by rank, and the number of open records of one owner, whom `id` picks.
 * - `columns`: for each status, the ids of its first 50 records by rank.
 * - `join`: the name of the owner of the record `id`, from a join of all records with their owners.
 */
export const OWNERS = 20;
export const STATUSES = ['todo', 'doing', 'review', 'done'];
export const SHOWN = 50;

export const ownerFor = (id) => id % OWNERS;
