/** Depends on order. Items are integers or strings. */
export function mix(sum, item) {
  if (typeof item !== 'string') return (Math.imul(sum ^ (sum >>> 15), 0x2c1b3c6d) + item + 1) | 0;
  for (let i = 0; i < item.length; i++) sum = mix(sum, item.charCodeAt(i));
  return sum;
}

/** `each` calls its argument with every element. */
export function orderedChecksum(each) {
  let count = 0;
  let sum = 0;
  each((item) => {
    count++;
    sum = mix(sum, item);
  });
  return [count, sum];
}

/** `each` calls its argument with every key and, for a map, its value. */
export function unorderedChecksum(each) {
  let count = 0;
  let sum = 0;
  each((key, value = 0) => {
    count++;
    sum = (sum + mix(mix(0, key), value)) | 0;
  });
  return [count, sum];
}
