import { orderedChecksum } from '../support/checksum.js';
import { adapt } from '../support/packages.js';

// Immutable.js and mori rebuild the vector for an edit in the middle, which makes a replay quadratic.
const libraries = adapt({
  perdure: ({ Vector }) => ({
    from: (items) => Vector.from(items),
    splice(text, position, deleteCount, inserted) {
      if (deleteCount === 0 && inserted.length === 1) return text.insert(position, inserted[0]);
      if (deleteCount === 1 && inserted.length === 0) return text.remove(position);
      return text.splice(position, deleteCount, ...inserted);
    },
  }),
  list: (list) => ({
    from: list.from,
    // One cut on each side, where `remove` and then `insertAll` would make two.
    splice(text, position, deleteCount, inserted) {
      let before = list.slice(0, position, text);
      if (inserted.length === 1) before = list.append(inserted[0], before);
      else if (inserted.length > 1) before = list.concat(before, list.from(inserted));
      return list.concat(before, list.slice(position + deleteCount, text.length, text));
    },
  }),
});

const checksumOf = (text) =>
  orderedChecksum((visit) => {
    for (const character of text) visit(character);
  });

function replay(library, { start, edits }, versions) {
  let text = library.from(start);
  for (let i = 0; i < edits.length; i++) {
    const edit = edits[i];
    text = library.splice(text, edit[0], edit[1], edit[2]);
    versions[i] = text;
  }
  return versions;
}

function rowsOf(trace) {
  const { name, edits, end } = trace;
  const setup = (library) => ({
    ops: edits.length,
    // The array of versions is made here so that it is neither timed nor weighed.
    input: () => new Array(edits.length).fill(undefined),
    run: (versions) => replay(library, trace, versions),
    check(versions) {
      if ([...versions.at(-1)].join('') !== end) throw new Error(`Replaying ${name} does not give its final text.`);
      return [0.25, 0.5, 0.75].map((share) => checksumOf(versions[Math.floor(versions.length * share)]));
    },
  });
  return [
    { name: `${name}, time per edit`, sizes: [edits.length], setup },
    { name: `${name}, memory per version`, sizes: [edits.length], memory: true, setup },
  ];
}

export default {
  title: 'Trace replay, every version kept',
  needsTraces: true,
  libraries,
  rows: (traces) => traces.flatMap(rowsOf),
};
