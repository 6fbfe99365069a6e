import { enter, leave } from '../../base/depth.js';
import { isObject } from '../../base/objects.js';

/** Whether two plain values are the same JSON. */
export function sameJson(a: unknown, b: unknown): boolean {
  const ours = inJson(a);
  const theirs = inJson(b);
  if (!isObject(ours) || !isObject(theirs)) return ours === theirs;
  if (Array.isArray(ours) !== Array.isArray(theirs) || (Array.isArray(ours) && ours.length !== theirs.length))
    return false;
  const names = namesInJson(ours);
  if (names.length !== namesInJson(theirs).length) return false;
  enter('applyJsonPatch');
  try {
    for (const name of names) {
      if (!Array.isArray(theirs) && (!Object.hasOwn(theirs, name) || theirs[name] === undefined)) return false;
      if (!sameJson(ours[name] ?? null, theirs[name] ?? null)) return false;
    }
    return true;
  } finally {
    leave();
  }
}

function inJson(value: unknown): unknown {
  return isObject(value) && typeof value.toJSON === 'function' ? value.toJSON() : value;
}

function namesInJson(value: Record<PropertyKey, unknown>): PropertyKey[] {
  return Array.isArray(value) ? [...value.keys()] : Object.keys(value).filter((name) => value[name] !== undefined);
}
