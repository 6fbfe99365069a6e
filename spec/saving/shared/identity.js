import assert from 'node:assert/strict';

/** Has `edit` push a step with a new record under `id`, and checks that all else in `reader` stays the same object. */
export async function assertOnlyEditArrives(reader, id, edit) {
  const before = reader.get().present;
  await edit((history) => history.push(history.present.set(id, { id })));
  const after = reader.get().present;
  const changed = [...after.keys()].filter((key) => after.get(key) !== before.get(key));
  assert.deepEqual(changed, [id]);
  assert.equal(reader.get().undo().present, before);
}
