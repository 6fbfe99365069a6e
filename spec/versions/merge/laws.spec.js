// The five laws of docs/diff-and-merge.md. Each seed is one case, so ROUNDS=250 runs over a million.
import assert from 'node:assert/strict';
import { diff, merge3 } from 'perdure';
import { Random, withSeeds } from '../../support/random.js';
import { range } from '../../support/range.js';
import {
  checkCopies,
  checkOneChange,
  checkPatches,
  checkRecords,
  copyOf,
  eachResolution,
  edit,
  explained,
  FORMS,
  itemsOf,
  LISTS,
  text,
} from './lists.js';

/** Mostly short. A long list is read only where it changed, and its copy is read whole. */
function layout(random) {
  const size = random.chance(0.85) ? random.int(9) : 33 + random.int(40);
  return { size, centre: size > 12 ? random.int(size - 12) : 0, reach: random.pick([4, 8, 12]) };
}

/** Checks all but law 4. `nameOf` is left out where elements repeat, and laws 2 and 3 with it. */
function checkLaws(random, inputs, nameOf, checkValue) {
  explained(inputs, () => {
    const copies = inputs.map(copyOf);
    const merged = merge3(...inputs);
    checkOneChange(inputs[0], inputs[1], copies);
    checkPatches(inputs[0], inputs[1], copies);
    if (nameOf) checkCopies(inputs, copies, merged);
    const mixed = inputs.map((input, i) => (random.chance(0.5) ? input : copies[i]));
    const { conflicts } = nameOf ? merged : merge3(...mixed);
    eachResolution(random, mixed, conflicts, (value) => {
      if (nameOf) checkRecords(inputs, value, conflicts, nameOf);
      checkValue?.(itemsOf(value), conflicts);
    });
  });
}

/** Each side marks its own field with the record's id, so an edit shows whether it landed on its own record. */
function recordLists(random, form, make = (id) => ({ id })) {
  const { size, ...place } = layout(random);
  const base = form.make(range(size).map(make));
  const side = (field) =>
    edit(random, form, base, 1 + random.int(4), {
      ...place,
      // Both sides draw new ids from a few, so they often add the same record.
      fresh: (items) =>
        [make(100 + random.int(4))].find((fresh) => !items.some((item) => nameOf(item) === nameOf(fresh))),
      change: (record) => (record.id === undefined ? record : { ...record, [field]: record.id }),
    });
  return [base, side('ours'), side('theirs')];
}

const nameOf = (element) => element.id ?? element.name ?? element;

const marksLand =
  (inputs) =>
  (merged, conflicts = []) => {
    // A record that is part of a clash over a place comes whole from the side that wins it.
    const inRanges = new Set(
      conflicts
        .flatMap((conflict) => (conflict.kind === 'range' ? [...conflict.ours, ...conflict.theirs] : []))
        .map(nameOf),
    );
    for (const [field, side] of [
      ['ours', inputs[1]],
      ['theirs', inputs[2]],
    ]) {
      const marked = new Set(
        itemsOf(side)
          .filter((record) => record[field] !== undefined)
          .map(nameOf),
      );
      for (const record of merged) {
        // Both sides may have added a new record with different marks, and then one of them is chosen.
        if (inRanges.has(record.id))
          assert.ok([undefined, record.id].includes(record[field]), 'law 3: an edit strayed');
        else if (record.id < 100)
          assert.equal(record[field], marked.has(record.id) ? record.id : undefined, 'law 3: an edit strayed');
      }
    }
  };

describe('the laws of merges and patches', () => {
  for (const [name, form] of Object.entries(FORMS)) {
    it(`hold for records in ${name}`, () =>
      withSeeds(150, (random) => {
        const inputs = recordLists(random, form);
        checkLaws(random, inputs, nameOf, marksLand(inputs));
      }));
  }

  it('give a list of records the order that an OrderedMap of them gets', () =>
    withSeeds(500, (random) => {
      const seed = random.int(2 ** 30);
      const [list, map] = [FORMS.Vectors, FORMS.OrderedMaps].map((form) => {
        const inputs = recordLists(new Random(seed), form);
        return [text(merge3(...inputs).value), text(merge3(...inputs, (conflict) => conflict.theirs).value)];
      });
      assert.deepEqual(list, map);
    }));

  for (const [name, form] of Object.entries(LISTS)) {
    const makers = {
      'objects with no identity': (name) => ({ name }),
      'records among other objects and strings': (n) => [{ id: n }, { name: n }, `s${n}`][n % 3],
    };
    for (const [elements, make] of Object.entries(makers)) {
      it(`hold for ${elements} in ${name}`, () =>
        withSeeds(150, (random) => {
          const inputs = recordLists(random, form, (n) => (n < 100 || n % 3 < 2 ? make(n) : { name: n }));
          checkLaws(random, inputs, nameOf, marksLand(inputs));
        }));
    }

    it(`hold among repeated elements and ids in ${name}`, () =>
      withSeeds(400, (random) => {
        const { size, ...place } = layout(random);
        const make = random.pick([(n) => n, (n) => ({ n }), (n) => ({ id: n }), (n) => [n]]);
        let id = 10;
        const withRecords = random.chance(0.4);
        const fresh = () => (withRecords && random.chance(0.4) ? { id: id++ } : make(random.int(3)));
        const base = form.make(random.array(size, fresh));
        const inputs = [
          base,
          ...[0, 1].map(() => edit(random, form, base, 1 + random.int(3), { ...place, fresh, change: fresh })),
        ];
        const recordsOf = (list) => itemsOf(list).filter((element) => element.id >= 10);
        checkLaws(random, inputs, undefined, (merged, conflicts) =>
          checkRecords(inputs.map(recordsOf), recordsOf(merged), conflicts, nameOf),
        );
      }));

    it(`leave assignments to a grid in ${name} at their index, or report a conflict`, () =>
      withSeeds(600, (random) => {
        const spread = 2 + random.int(3);
        const density = random.pick([0, 0.1, 1]);
        const cells = random.array(spread + 1 + random.skewed(120), () =>
          random.chance(density) ? random.int(spread) : 0,
        );
        const base = form.make(cells);
        const assign = (list) => form.splice(list, random.int(cells.length), 1, random.int(spread));
        const sides = [0, 1].map(() => range(1 + random.int(5)).reduce(assign, base));
        explained([base, ...sides], () =>
          checkAssignments(base, sides[0], random.chance(0.5) ? sides[1] : copyOf(sides[1])),
        );
      }));
  }
});

/** The fewest insertions, removals and assignments that turn `a` into `b`. */
function editDistance(a, b) {
  let row = range(b.length + 1);
  a.forEach((item, i) => {
    const next = [i + 1];
    b.forEach((other, j) => next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (item === other ? 0 : 1))));
    row = next;
  });
  return row.at(-1);
}

/** Law 4, for three lists of one size in which elements repeat. */
function checkAssignments(...inputs) {
  const [base, ours, theirs] = inputs.map(itemsOf);
  const assigned = (side) => range(base.length).filter((i) => side[i] !== base[i]);
  const areAssignments = (side) => assigned(side).length === editDistance(base, side);
  const { value, conflicts } = merge3(...inputs);
  const expected = base.map((cell, i) => (ours[i] === cell ? theirs[i] : ours[i]));
  if (areAssignments(theirs)) {
    assert.deepEqual(
      diff(inputs[0], inputs[2]).map(({ op, path }) => [op, path[0]]),
      assigned(theirs).map((i) => ['replace', i]),
    );
  }
  if (areAssignments(ours) && areAssignments(theirs)) {
    const clashes = range(base.length).filter((i) => new Set([base[i], ours[i], theirs[i]]).size === 3);
    assert.deepEqual(
      conflicts.map(({ kind, path }) => [kind, path[0]]),
      clashes.map((i) => ['value', i]),
    );
    assert.deepEqual(itemsOf(value), expected);
  } else if (conflicts.length === 0) {
    assert.deepEqual(itemsOf(value), expected, 'law 4: a guess');
  }
}

describe('every merge of small lists', () => {
  /** Every list of distinct `items`, in every order. */
  const arrangements = (items) => [
    [],
    ...items.flatMap((item, i) => arrangements(items.toSpliced(i, 1)).map((rest) => [item, ...rest])),
  ];
  const words = (length) =>
    length === 0
      ? [[]]
      : words(length - 1).flatMap((word) => [
          [...word, 0],
          [...word, 1],
        ]);
  const random = new Random(1);

  for (const [name, key, form] of [
    ['records', 'id', FORMS.arrays],
    ['other objects', 'name', FORMS.arrays],
    ['entries', 'id', FORMS.OrderedMaps],
  ]) {
    it(`keeps law 3 for three ${name} and a new one @slow`, () => {
      const lists = arrangements([0, 1, 2, 3]).map((names) => names.map((n) => ({ [key]: n })));
      const base = form.make([0, 1, 2].map((n) => ({ [key]: n })));
      const marked = (list) => list.map((record) => (record.id === 0 ? { ...record, ours: 0 } : record));
      for (const ours of key === 'id' ? [...lists, ...lists.map(marked)] : lists) {
        for (const theirs of lists) {
          const inputs = [base, form.make(ours), form.make(theirs)];
          const { conflicts } = merge3(...inputs);
          explained(inputs, () =>
            eachResolution(random, inputs, conflicts, (value) => {
              checkRecords(inputs, value, conflicts, nameOf);
              marksLand(inputs)(itemsOf(value));
            }),
          );
        }
      }
    });
  }

  it('keeps law 4 for five cells of two values @slow', () => {
    const grids = words(5);
    for (const base of grids.slice(0, 16)) {
      for (const ours of grids)
        for (const theirs of grids) explained([base, ours, theirs], () => checkAssignments(base, ours, theirs));
    }
  });

  it('keeps laws 1 and 5 for up to four objects of two values', () => {
    const lists = range(5)
      .flatMap(words)
      .map((word) => word.map((x) => ({ x })));
    for (const base of lists) {
      for (const side of lists) {
        // The side shares what it can with the base, from the end.
        const shared = side.map((item, i) => [base.at(i - side.length), item].find((twin) => twin?.x === item.x));
        explained([base, shared], () => {
          checkOneChange(base, shared, [copyOf(base), side]);
          checkPatches(base, shared, [copyOf(base), side]);
        });
      }
    }
  });
});
