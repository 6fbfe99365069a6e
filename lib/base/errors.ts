/** What misuse throws: a TypeError or RangeError whose `code` stays the same from release to release. */
export interface CodedError extends Error {
  readonly code: string;
}

export function typeError(code: Uppercase<string>, operation: string, problem: string): CodedError {
  return Object.assign(new TypeError(`${operation}: ${problem}`), { code });
}

export function rangeError(code: Uppercase<string>, operation: string, problem: string): CodedError {
  return Object.assign(new RangeError(`${operation}: ${problem}`), { code });
}
