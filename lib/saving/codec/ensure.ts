/** Checks a fact about the data that is being read. The Reader gives the error its code, and names the record. */
export function ensure(condition: unknown, problem = 'it is malformed'): asserts condition {
  if (!condition) throw new TypeError(problem);
}
