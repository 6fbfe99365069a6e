// The records of an issue tracker, for the suites `search` and `sorting`.
import { generate, randomIntegers, range, shuffled } from '../support/data.js';

const below = randomIntegers(7);
const syllable = () => 'bcdfghklmnprstvw'[below(16)] + 'aeiou'[below(5)];
const VOCABULARY = generate(5000, () => generate(2 + below(3), syllable).join(''));

/** One title in a thousand has it, so the first 50 matches are spread over half of 100,000 records. */
export const TYPED_WORD = VOCABULARY.find((word) => word.length === 6);

/** No two issues ever have one rank, since the libraries break ties in different ways. */
function issueMaker(size, seed) {
  const pick = randomIntegers(seed);
  return (id) => ({
    id,
    rank: pick(1000) * size + id,
    priority: pick(5),
    parent: pick(size / 2),
    title: generate(5, () => VOCABULARY[pick(VOCABULARY.length)]).join(' '),
  });
}

export const issuesOf = (size) => generate(size, issueMaker(size, size));

export const mapOf = ({ HashMap }, issues) => HashMap.from(issues.map((issue) => [issue.id, issue]));

/** Gives a function that makes the next edit: an issue with a new rank and title. It takes all ids in turn. */
export function editMaker(size) {
  const ids = shuffled(range(size));
  const issueFor = issueMaker(size, size + 1);
  let turn = 0;
  return () => issueFor(ids[turn++ % size]);
}
