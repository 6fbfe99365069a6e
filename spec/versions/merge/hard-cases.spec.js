// Inputs that are easy to read wrongly, each with the right result.
import { runInNewContext } from 'node:vm';
import { assert } from 'chai';
import { diff, HashMap, HashSet, merge3, MISSING, OrderedSet, Vector } from 'perdure';
import { throwsCode } from '../../support/assertions.js';
import { range } from '../../support/range.js';
import { copyOf, itemsOf, LISTS } from './lists.js';

const [a, b, c, d] = [...'abcd'].map((id) => ({ id, done: false }));
const tick = (record) => ({ ...record, done: true });
const kindsOf = (conflicts) => conflicts.map(({ kind }) => kind);

for (const [name, { make }] of Object.entries(LISTS)) {
  describe(`merge3 of records in ${name}`, () => {
    /** The merges of two sides, each way round, and with one of them a copy or not. */
    const merges = (base, one, other, options) =>
      [
        [one, other],
        [other, one],
        [one, copyOf(other)],
        [copyOf(other), one],
      ].map((sides) => {
        const { value, conflicts } = merge3(make(base), make(sides[0]), make(sides[1]), options);
        return { value: itemsOf(value), conflicts };
      });
    const gives = (expected, ...inputs) => {
      for (const merged of merges(...inputs)) assert.deepEqual(merged, { value: expected, conflicts: [] });
    };
    const clashes = (kind, ...inputs) => {
      for (const { conflicts } of merges(...inputs)) assert.deepEqual(kindsOf(conflicts), [kind]);
    };

    it('puts an edit on a record that the other side moved', () => {
      gives([tick(d), b, c, a], [a, b, c, d], [a, b, c, tick(d)], [d, b, c, a]);
      const ranked = (records) => records.map((record, rank) => ({ ...record, rank }));
      gives(ranked([b, tick(a)]), ranked([a, b]), ranked([tick(a), b]), ranked([b, a]));
    });

    it('puts an edit on its record in a window that has moved on', () => {
      const rows = (from) => range(1000).map((i) => ({ id: from + i, done: false }));
      const base = rows(0);
      gives(rows(100).with(400, tick(base[500])), base, base.with(500, tick(base[500])), rows(100));
    });

    it('reports a record that one side removed and the other moved or edited', () => {
      clashes('value', [a, b, c], [b, c], [b, c, a]);
      clashes('value', [a, b, c], [b, c], [tick(a), b, c]);
      const { conflicts } = merge3(make([a, b, c]), make([a, c]), make([a, tick(b), c]));
      assert.deepEqual(conflicts, [{ kind: 'value', path: [1], base: b, ours: MISSING, theirs: tick(b) }]);
    });

    it('keeps each record once beside a move', () => {
      gives([b, a, c], [a, b], [a, b, c], [b, a]);
      for (const { value } of merges([a, b, c, d], [a, d], [d, a, c, b]))
        assert.lengthOf(
          value.filter(({ id }) => id === 'd'),
          1,
        );
    });

    it('reports a record that the sides moved in opposite ways, even by one place', () => {
      clashes('position', [a, b, c], [b, a, c], [a, c, b]);
    });

    it('puts a record at the index that a resolver chooses', () => {
      const { value } = merge3(make([a, b, c, d]), make([b, c, a, d]), make([b, c, d, a]), () => 1);
      assert.deepEqual(itemsOf(value), [b, a, c, d]);
    });

    it('keeps the records that both sides add at one place, ours first', () => {
      assert.deepEqual(itemsOf(merge3(make([a]), make([a, b]), make([a, c])).value), [a, b, c]);
    });

    it('keeps the places of a board, and reports two records for one place', () => {
      gives([null, a, b], [a, null, null], [null, a, null], [a, null, b]);
      clashes('value', [null, null, null], [a, null, null], [b, null, null]);
      clashes('range', [a, null, null], [null, a, null], [a, b, null]);
    });

    it('follows a row that is given its id', () => {
      const [row, saved] = [
        { id: null, text: 'x' },
        { id: 7, text: 'x' },
      ];
      gives([{ id: 7, text: 'y' }], [row], [{ ...row, text: 'y' }], [saved]);
      clashes('range', [row], [], [saved]);
    });

    it('goes by contents where both sides repeat an id, in a long list too', () => {
      const base = range(40).map((id) => ({ id }));
      gives([{ id: 3, n: 2 }, ...base, { id: 3, n: 1 }], base, [...base, { id: 3, n: 1 }], [{ id: 3, n: 2 }, ...base]);
    });

    it('neither loses nor doubles an object with no id that was moved and edited', () => {
      const [p, q, r] = [...'pqr'].map((name) => ({ name }));
      for (const [ours, theirs, kept] of [
        [[p, r], [q, tick(r), p], 'pr'],
        [[q, { ...p, n: 1 }], [q, tick(p), r], 'pq'],
      ]) {
        for (const side of ['ours', 'theirs']) {
          for (const { value } of merges([p, q, r], ours, theirs, (conflict) => conflict[side])) {
            for (const name of kept)
              assert.lengthOf(
                value.filter((row) => row.name === name),
                1,
              );
          }
        }
      }
    });

    it('does not put an edit on a row with no id that was swapped and renumbered', () => {
      for (const row of [(name, rank, done) => ({ name, rank, done }), (...fields) => fields]) {
        const base = [row('p', 0, false), row('q', 1, false)];
        clashes('range', base, [row('p', 0, true), base[1]], [row('q', 0, false), row('p', 1, false)]);
      }
    });

    it('takes the same removal of repeated objects once', () => {
      const base = [{ x: 2 }, { x: 1 }, { x: 1 }];
      gives([{ x: 1 }], base, [base[1]], [base[1]]);
    });

    it('does not guess which of several equal elements went', () => {
      clashes('range', [0, 0, 0, 0], [0, 0, 0], [0, 0, 1, 0]);
    });

    it('does not merge fields into an object that may be another one', () => {
      const [p, q] = [
        { name: 'p', n: 1, done: false },
        { name: 'q', n: 2, done: false },
      ];
      clashes(
        'range',
        [p, q],
        [
          { ...q, note: 1 },
          { name: 'r', n: 3, done: false },
        ],
        [tick(p), q],
      );
    });

    it('reports a conflict, and guesses nothing, where a side is too different to line up', () => {
      const base = range(3000).map((i) => (i * i) % 7);
      const scrambled = range(3001).map((i) => (i * i * i + (i >> 2)) % 7);
      clashes('range', base, scrambled, base.with(1500, 9));
    });

    it('merges around a long paste into a text', () => {
      const letters = (size, seed) =>
        range(size).map((i) => String.fromCharCode(97 + ((Math.imul(i + seed, 0x9e3779b1) >>> 20) % 26)));
      const [base, paste] = [letters(2000, 0), letters(3000, 5000)];
      const edited = base.with(1900, '!');
      gives(edited.toSpliced(100, 0, ...paste), base, base.toSpliced(100, 0, ...paste), edited);
    });

    it('takes identities from `identify`, which is given the path of the list', () => {
      const [p, q] = [
        { key: [1], n: 0 },
        { key: [2], n: 0 },
      ];
      const paths = new Set();
      const identify = (element, path) => (paths.add(path.join()), element.key);
      const wrap = (...rows) => ({ rows: make(rows) });
      const { value } = merge3(wrap(p, q), wrap({ ...p, n: 1 }, q), copyOf(wrap(q, p)), { identify });
      assert.deepEqual([itemsOf(value.rows), [...paths]], [[q, { ...p, n: 1 }], ['rows']]);
      assert.deepEqual(kindsOf(merge3(make([a]), make([a, b]), make([a, c]), { identify() {} }).conflicts), ['range']);
    });
  });
}

describe('merge3', () => {
  it('leaves an assignment at its index in a Vector that holds one node many times', () => {
    const zeros = Vector.empty().padEnd(100, 0);
    const [ours, theirs] = [zeros.set(48, 1), zeros.set(45, 2).set(99, 3)];
    assert.lengthOf(diff(zeros, theirs), 2);
    assert.lengthOf(diff(zeros, theirs.push(0).push(4)), 3);
    for (const sides of [
      [ours, theirs],
      [theirs, ours],
    ]) {
      const { value, conflicts } = merge3(zeros, ...sides);
      assert.deepEqual([value.toArray(), conflicts], [theirs.set(48, 1).toArray(), []]);
    }
  });

  it('reports opposite moves of one key when a side is a copy', () => {
    const set = OrderedSet.of('A', 'B', 'C');
    const { conflicts } = merge3(set, set.moveTo('B', 0), copyOf(set.moveTo('B', 2)));
    assert.deepEqual(conflicts, [{ kind: 'position', path: ['B'], base: 1, ours: 0, theirs: 2 }]);
  });

  it('makes one conflict of an object that `atomic` picks, if both sides changed it', () => {
    const atomic = (base, ours, theirs) => ours.type !== theirs.type;
    const base = { item: { type: 'story', points: 1 } };
    const [ours, theirs] = [{ item: { type: 'story', points: 2 } }, { item: { type: 'bug', severity: 3 } }];
    assert.deepEqual(merge3(base, ours, theirs, { atomic }), {
      value: ours,
      conflicts: [{ kind: 'value', path: ['item'], base: base.item, ours: ours.item, theirs: theirs.item }],
    });
    assert.deepEqual(merge3(base, copyOf(base), theirs, { atomic }), { value: theirs, conflicts: [] });
    assert.deepEqual(merge3(base, ours, theirs, { atomic, resolve: (conflict) => conflict.theirs }).value, theirs);
  });

  it('lets `equals` say that a leaf did not change', () => {
    const equals = (x, y) => (typeof x === 'number' ? Math.abs(x - y) < 0.1 : undefined);
    const { value, conflicts } = merge3(
      { n: 1, list: [1, 2] },
      { n: 1.01, list: [1.01, 3] },
      { n: 5, list: [5, 2] },
      { equals },
    );
    assert.deepEqual([value, conflicts], [{ n: 5, list: [5, 3] }, []]);
  });

  it('knows the copies of keys that are held by identity', () => {
    const [p, q, r] = range(3).map((n) => ({ n }));
    const base = HashMap.from([
      [p, 0],
      [q, 0],
    ]);
    const { value, conflicts } = merge3(copyOf(base), base.set(p, 1).set(r, 0), copyOf(base.set(q, 2).set(r, 0)));
    assert.deepEqual([value.size, value.get(p), value.get(q), value.get(r), conflicts], [3, 1, 2, 0, []]);
    const set = HashSet.of(a, b);
    assert.sameDeepMembers([...merge3(set, set.delete(a).add(tick(a)), copyOf(set.delete(b))).value], [tick(a)]);
  });

  it('goes into native Maps and Sets of any realm, and changes none', () => {
    const base = { map: new Map([['a', 1]]), set: new Set('x') };
    const ours = { map: new Map([['a', 2]]), set: new Set('wx') };
    const theirs = { map: runInNewContext('new Map([["b", 1], ["a", 1]])'), set: new Set('xy') };
    const { map, set } = merge3(base, ours, theirs).value;
    assert.deepEqual(
      [[...map], [...set]],
      [
        [
          ['b', 1],
          ['a', 2],
        ],
        [...'wxy'],
      ],
    );
    assert.deepEqual([[...ours.map], [...ours.set]], [[['a', 2]], [...'wx']]);
  });

  it('refuses an async resolver', () => throwsCode(() => merge3(1, 2, 3, async () => 4), 'INVALID_ARGUMENT', /async/));

  it('refuses options that are not functions', () => {
    for (const name of ['resolve', 'identify', 'atomic', 'equals']) {
      throwsCode(() => merge3(1, 2, 3, { [name]: 'id' }), 'INVALID_ARGUMENT', new RegExp(`merge3 ${name}.*"id"`));
    }
  });

  it('reads a clash among records and other elements in a long list as it does in a copy', () => {
    const base = Array.from({ length: 69 }, (_, n) => [{ id: n }, { name: n }, `s${n}`][n % 3]);
    const reordered = (...indices) => base.toSpliced(20, 5, ...indices.map((index) => base[index]));
    const inputs = [base, reordered(21, 23, 22, 24, 20), reordered(20, 21, 23, 22, 24)];
    assert.deepEqual(merge3(...inputs), merge3(...JSON.parse(JSON.stringify(inputs))));
  });
});
