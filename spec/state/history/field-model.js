// A model of a rebased history that tracks each field. It has no merge: each step knows which fields were touched since.
// A state is { map: { key: value }, records: [{ id, f, g }], strings: [unique string] }.

/** The state as one flat Map. A record and a string each have a field that says that they exist. */
function fieldsOf({ map, records, strings }) {
  return new Map([
    ...Object.entries(map).map(([key, value]) => [`map ${key}`, value]),
    ...records.flatMap(({ id, f, g }) => [
      [`record ${id}`, true],
      [`record ${id} f`, f],
      [`record ${id} g`, g],
    ]),
    ...strings.map((string) => [`string ${string}`, true]),
  ]);
}

function changedFields(a, b) {
  const [olds, news] = [fieldsOf(a), fieldsOf(b)];
  return [...new Set([...olds.keys(), ...news.keys()])].filter((field) => olds.get(field) !== news.get(field));
}

export const idsOf = (state) => state.records.map(({ id }) => id);

export function isSame(a, b) {
  const orderOf = (state) => JSON.stringify([Object.keys(state.map), idsOf(state), state.strings]);
  return changedFields(a, b).length === 0 && orderOf(a) === orderOf(b);
}

/** The edits to a list of unique strings, as [taken, put]. Each is all or nothing. */
export function stringEdits(from, to) {
  const gaps = (list, other) =>
    list.reduce((all, item) => (other.includes(item) ? [...all, []] : all.with(-1, [...all.at(-1), item])), [[]]);
  const puts = gaps(to, from);
  return gaps(from, to).flatMap((taken, i) => {
    const put = puts[i];
    if (taken.length === put.length) return taken.map((item, j) => [[item], [put[j]]]);
    if (taken.length > 0 && put.length > 0) return [[taken, put]];
    return [...taken.map((item) => [[item], []]), ...put.map((item) => [[], [item]])];
  });
}

/**
 * What a move from `from` to `to` must make of `now`, but for the order of the lists. `touched` has the fields that
 * outside changes have touched since, and `moved <id>` for what they moved. With `whole`, the step wins its clashes.
 */
export function expectedMove(now, from, to, touched, whole) {
  const stands = (...fields) => !whole && fields.some((field) => touched.has(field));
  const clashes = [];

  const map = { ...now.map };
  for (const key of new Set([...Object.keys(from.map), ...Object.keys(to.map)])) {
    if (from.map[key] === to.map[key] || map[key] === to.map[key]) continue;
    if (stands(`map ${key}`)) clashes.push(['map', key]);
    else if (key in to.map) map[key] = to.map[key];
    else delete map[key];
  }

  const [olds, news, records] = [from, to, now].map((state) => new Map(state.records.map((r) => [r.id, r])));
  for (const id of new Set([...olds.keys(), ...news.keys()])) {
    const [old, fresh, name, index] = [olds.get(id), news.get(id), `record ${id}`, idsOf(now).indexOf(id)];
    if (!fresh) {
      if (!stands(name, `${name} f`, `${name} g`, `moved ${id}`)) records.delete(id);
      else if (index >= 0) clashes.push(['records', index]);
    } else if (!old) {
      // A later step that clashed may have left its own record with this id.
      if (!stands(name) && (whole || !records.has(id))) records.set(id, fresh);
    } else if (!stands(name)) {
      for (const field of ['f', 'g'].filter((field) => old[field] !== fresh[field])) {
        if (!stands(`${name} ${field}`)) records.set(id, { ...(records.get(id) ?? fresh), [field]: fresh[field] });
        else if (records.get(id)[field] !== fresh[field]) clashes.push(['records', index, field]);
      }
    }
  }

  const strings = new Set(now.strings);
  for (const [taken, put] of stringEdits(from.strings, to.strings)) {
    const isAssignment = taken.length === 1 && put.length === 1;
    if (!isAssignment && put.some((item) => stands(`string ${item}`))) continue;
    // A later step that clashed may have left a string out, though no outside change touched it.
    if (!whole && taken.some((item) => !strings.has(item))) continue;
    if (taken.some((item) => stands(`string ${item}`, `moved ${item}`))) continue;
    for (const item of taken) strings.delete(item);
    for (const item of put) strings.add(item);
  }
  return { map, records: [...records.values()], strings: [...strings], clashes };
}

/** Rebases in a row are one change, so only their sum touches anything. This ends such a run. */
export function endRun(model) {
  if (!model.run) return model;
  const fields = [...changedFields(model.run.start, model.present), ...model.run.moved.map((id) => `moved ${id}`)];
  const steps = model.steps.map((step) => ({ ...step, touched: new Set([...step.touched, ...fields]) }));
  return { ...model, steps, run: undefined };
}
