import { isMap, type Value } from '@logfold/core/value';

/** Calls `found` for each place where a step changed a value. Steps keep positions, and share what they leave alone. */
export function forEachChange(
  before: Value | undefined,
  after: Value | undefined,
  path: string,
  found: (path: string, before: Value, after: Value | undefined) => void,
): void {
  if (before === undefined || Object.is(before, after)) return;
  if (isMap(before) && isMap(after)) {
    for (const [i, { name }] of before.keys.entries()) {
      forEachChange(before.values[i], after.values[i], join(path, name), found);
    }
  } else if (Array.isArray(before) && Array.isArray(after)) {
    for (const [i, item] of before.entries()) forEachChange(item, after[i], path, found);
  } else found(path, before, after);
}

export const join = (path: string, name: string): string => (path === '' ? name : `${path}.${name}`);
