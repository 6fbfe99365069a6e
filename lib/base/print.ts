import { enter, leave } from './depth.js';
import { isObject, isPlainObject, KEYED, MAP, tagOf, traitsOf } from './protocol.js';

/** A value as text. Below `levels`, containers show only their tag; each shows at most `most` items. */
export function print(value: unknown, levels: number, most: number): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > most * 16 ? `${value.slice(0, most * 16)}…` : value);
  }
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (!isObject(value)) return String(value);
  const tag = tagOf(value);
  const traits = traitsOf(value);
  const record = !traits && isPlainObject(value);
  if (levels < 1) return tag;
  if (!traits && !record && !Array.isArray(value)) return String(value);

  const paired = record || (traits & MAP) === MAP;
  const parts: string[] = [];
  enter('toString');
  try {
    const items = record ? Object.entries(value) : traits ? (value as unknown as Printable).preview() : value;
    for (const item of items as Iterable<unknown[]>) {
      if (parts.length >= most) {
        parts.push('…');
        break;
      }
      const text = print(paired ? item[1] : item, levels - 1, most);
      parts.push(paired ? `${record ? item[0] + ':' : print(item[0], levels - 1, most) + ' =>'} ${text}` : text);
    }
  } finally {
    leave();
  }
  const body = parts.join(', ');
  return (traits ? `${tag} ` : '') + (record || traits & KEYED ? `{${body}}` : `[${body}]`);
}

interface Printable {
  preview(): Iterable<unknown>;
}

/** A value as short text for an error message. It never throws, so it cannot hide the error being reported. */
export function show(value: unknown): string {
  try {
    return print(value, 2, 5);
  } catch {
    return typeof value;
  }
}
