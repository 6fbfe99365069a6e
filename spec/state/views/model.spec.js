import assert from 'node:assert/strict';
import { view } from 'perdure';
import { effort, withSeeds } from '../../support/random.js';
import { AllModel, isUnchanged, ListModel, MapModel, plain } from './models.js';
import { listPipeline, mapPipeline } from './pipelines.js';
import { nextState, randomState } from './states.js';

const SOURCES = {
  maps: {
    select: (state) => state.items,
    modelOf: ({ style, items }) => new MapModel(style, [...items]),
    pipelineOf: mapPipeline,
  },
  lists: {
    select: (state) => state.list,
    modelOf: ({ list }) => new ListModel([...list]),
    pipelineOf: listPipeline,
  },
};

/** The view at the end of a random pipeline and, half of the time, one on the way there, which shares its steps. */
function randomReaders(start, { modelOf, pipelineOf }, random) {
  const pipeline = pipelineOf(random);
  const views = pipeline.viewsOf(start);
  const counts = [views.length - 1, random.int(views.length)].slice(0, 1 + random.int(2));
  return counts.map((count) => ({
    read: views[count],
    name: `${count} steps of ${pipeline.name}`,
    modelFor: (state) => pipeline.upTo(count).compute(modelOf(state), state),
  }));
}

/** Where the model is unchanged, the result is the same object. So is each such group, element and member. */
function checkKept(old, now, message) {
  if (isUnchanged(old.model, now.model)) return assert.ok(Object.is(now.result, old.result), message);
  const partsOf = ({ model, result }) => {
    if (model instanceof AllModel) return Object.keys(model).map((name) => [name, model[name], result[name]]);
    if (model instanceof ListModel) return model.elements.map((element, i) => [element, element, result.get(i)]);
    return model instanceof MapModel && result.get
      ? model.entries.map(([key, part]) => [key, part, result.get(key)])
      : [];
  };
  const oldParts = new Map(partsOf(old).map(([name, model, result]) => [name, { model, result }]));
  for (const [name, model, result] of partsOf(now)) {
    if (oldParts.has(name)) checkKept(oldParts.get(name), { model, result }, message);
  }
}

for (const [name, source] of Object.entries(SOURCES)) {
  describe(`random views of ${name}`, () => {
    it('give what computing afresh gives, over edits, moves, undo and jumps', () => {
      withSeeds(160, (random) => {
        const readers = randomReaders(view(source.select), source, random);
        const past = [randomState(random)];
        const kept = [];
        for (let step = 0; step < 40 * effort.steps; step++) {
          const state = nextState(past, random);
          past.push(state);
          for (const reader of readers.filter(() => random.chance(0.8))) {
            const expected = plain(reader.modelFor(state));
            const result = reader.read(state);
            assert.deepEqual(plain(result), expected, `state ${step}, ${reader.name}`);
            assert.equal(reader.read({ ...state }), result);
            if (random.chance(0.1)) kept.push([result, expected]);
          }
        }
        for (const [result, expected] of kept) assert.deepEqual(plain(result), expected);
      });
    });

    it('keep each result, group and window that did not change', () => {
      withSeeds(160, (random) => {
        // With no step at all, a view gives the state's own collection, even if that is a copy.
        const readers = randomReaders(view(source.select).filter(Boolean), source, random);
        const past = [randomState(random)];
        const lasts = new Map();
        for (let step = 0; step < 40 * effort.steps; step++) {
          const state = nextState(past, random);
          past.push(state);
          for (const reader of random.chance(0.5) ? readers : readers.toReversed()) {
            const now = { state, model: reader.modelFor(state), result: reader.read(state) };
            const old = lasts.get(reader);
            lasts.set(reader, now);
            // A map of another kind is another result.
            if (old?.state.style === state.style) checkKept(old, now, `state ${step}, ${reader.name}`);
          }
        }
      });
    });
  });
}
