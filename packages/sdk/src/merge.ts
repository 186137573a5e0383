import { isPlainObject } from '@logfold/core/kind';
import type { SetupOptions } from './options.ts';

const defined = (options: object): [string, unknown][] =>
  Object.entries(options).filter(([, value]) => value !== undefined);

/** Layers of options as one, weakest first. Two objects are merged key by key; anything else is replaced. */
export function mergeOptions(layers: readonly SetupOptions[]): SetupOptions {
  const merged: Record<string, unknown> = {};
  for (const [name, value] of layers.flatMap(defined)) {
    const weaker = merged[name];
    merged[name] = isPlainObject(value)
      ? Object.fromEntries([...(isPlainObject(weaker) ? defined(weaker) : []), ...defined(value)])
      : value;
  }
  return merged;
}
