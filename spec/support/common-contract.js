import { assert } from 'chai';
import { equals, hash, HashMap, isCollection } from 'perdure';
import { deepFreeze, throwsCode } from './assertions.js';

const IteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([].values()));

/**
 * The rules for every collection. `make(n)` builds one of `n` items (n is 1 to 200), the same each time, and
 * `change(collection)` gives a different one.
 */
export function commonContract(tag, make, change) {
  describe('as any collection', () => {
    it('has a size, a tag, and JSON of what it iterates', () => {
      const collection = make(40);
      assert.strictEqual(collection.size, 40);
      assert.isFalse(collection.isEmpty());
      assert.isTrue(isCollection(collection));
      assert.strictEqual(collection[Symbol.toStringTag], tag);
      assert.lengthOf([...collection], 40);
      assert.strictEqual(JSON.stringify(collection), JSON.stringify([...collection]));
      assert.match(collection.toString(), new RegExp(`^${tag} [[{].+[\\]}]$`));
    });

    it('has iterators that are like native ones', () => {
      const collection = make(3);
      for (const name of [Symbol.iterator, 'keys', 'values', 'entries'].filter((method) => collection[method])) {
        const iterator = collection[name]();
        assert.isTrue(IteratorPrototype.isPrototypeOf(iterator));
        assert.lengthOf([...iterator], 3);
        assert.deepEqual(iterator.next(), { value: undefined, done: true });
      }
    });

    it('is a value', () => {
      const [a, b] = [make(70), make(70)];
      assert.isTrue(equals(a, b));
      assert.strictEqual(hash(a), hash(b));
      assert.strictEqual(HashMap.from([[a, 'found']]).get(b), 'found');
      for (const other of [change(a), make(69), [...a], null]) assert.isFalse(a.equals(other));
      assert.notStrictEqual(hash(a), hash(make(69)));
    });

    it('keeps its state in enumerable fields', () => {
      assert.notDeepEqual({ ...make(5) }, { ...change(make(5)) });
    });

    it('works when deeply frozen', () => {
      const frozen = deepFreeze(make(200));
      assert.strictEqual(frozen.hashCode(), make(200).hashCode());
      assert.isTrue(change(frozen).equals(change(make(200))));
      assert.isTrue(frozen.equals(make(200)));
    });

    it('reads with callbacks, which get the collection and may stop early', () => {
      const collection = make(50);
      const seen = [];
      collection.forEach(function (value, _, owner) {
        assert.strictEqual(owner, collection);
        this.push(value);
      }, seen);
      assert.lengthOf(seen, 50);
      let calls = 0;
      assert.isTrue(collection.some(() => ++calls === 7));
      assert.isFalse(collection.every(() => ++calls < 14));
      assert.strictEqual(
        collection.find(() => ++calls === 17),
        seen[2],
      );
      assert.strictEqual(calls, 17);
      assert.isUndefined(collection.find(() => false));
      assert.deepEqual(
        collection.reduce((all, value) => [...all, value], []),
        seen,
      );
      assert.strictEqual(
        collection.reduce((first) => first),
        seen[0],
      );
      throwsCode(() => collection.forEach('x'), 'INVALID_ARGUMENT', /forEach: expected a function, got "x"/);
    });

    if (make(1).clear) {
      it('clears', () => {
        const empty = make(40).clear();
        assert.isTrue(empty.isEmpty());
        assert.deepEqual([...empty], []);
        assert.strictEqual(empty[Symbol.toStringTag], tag);
        assert.strictEqual(empty.clear(), empty);
        throwsCode(() => empty.reduce((a) => a), 'EMPTY_REDUCE');
      });
    }
  });
}

/** The rules for `batch`. `edit(draft, n)` makes the nth of many different updates and returns its result. */
export function batchContract(make, edit) {
  describe('batch', () => {
    it('edits a draft, and leaves the original alone', () => {
      const original = deepFreeze(make(40));
      let expected = original;
      const result = original.batch((draft) => {
        for (let n = 0; n < 100; n++) {
          assert.strictEqual(edit(draft, n), draft);
          expected = edit(expected, n);
          assert.strictEqual(draft.size, expected.size);
        }
      });
      assert.isTrue(result.equals(expected));
      assert.isTrue(original.equals(make(40)));
      assert.strictEqual(
        original.batch(() => {}),
        original,
      );
    });

    it('keeps an iterator, and a version that a callback saw, at the contents of their time', () => {
      make(5).batch((draft) => {
        for (let n = 0; n < 40; n++) edit(draft, n);
        const before = draft.toArray();
        edit(draft, 40);
        const expected = draft.toArray();
        const iterator = draft[Symbol.iterator]();
        let seen;
        draft.forEach((_, __, version) => (seen = version));
        for (let n = 41; n < 80; n++) edit(draft, n);
        assert.deepEqual([...iterator], expected);
        assert.deepEqual([...seen], expected);
        assert.notDeepEqual(expected, before);
      });
    });

    it('closes the draft and its iterators, also after a throw', () => {
      const original = make(5);
      let escaped, iterator;
      const fail = (draft) => {
        escaped = edit(draft, 0);
        iterator = draft.values();
        throw new Error('stop');
      };
      assert.throws(() => original.batch(fail), 'stop');
      const uses = [() => edit(escaped, 1), () => escaped.size, () => [...escaped], () => iterator.next()];
      for (const use of [...uses, () => escaped.toString(), () => escaped.clear()]) throwsCode(use, 'DRAFT_CLOSED');
      assert.isTrue(original.equals(make(5)));
    });

    it('refuses an async callback', () => {
      const edits = async (draft) => edit(await draft, 0);
      throwsCode(() => make(5).batch(edits), 'ASYNC_BATCH');
    });

    it('never loses an edit that a callback makes to the draft', () => {
      throwsCode(() => make(5).batch((draft) => draft.filter(() => edit(draft, 0))), 'DRAFT_BUSY');
    });
  });
}
