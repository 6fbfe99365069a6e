/** A seeded stand-in for a real trace: bursts of typing and erasing, with a jump between them now and then. */
export function inventTrace(count) {
  let seed = 1;
  const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
  const text = [];
  const edits = [];
  for (let cursor = 0; edits.length < count;) {
    if (below(40) === 0) cursor = below(text.length + 1);
    const edit = cursor > 0 && below(5) === 0 ? [--cursor, 1, []] : [cursor++, 0, ['etaoin shrdlu'[below(13)]]];
    text.splice(edit[0], edit[1], ...edit[2]);
    edits.push(edit);
  }
  return { start: [], end: text.join(''), edits };
}
