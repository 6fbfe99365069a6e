/** Long work that can be put aside at each `yield`, and then gives a `T`. */
export type Steps<T = void> = Generator<undefined, T, undefined>;

/** Does all the work now. */
export function atOnce<T>(steps: Steps<T>): T {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}
