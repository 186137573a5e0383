import { isPlainObject } from '@logfold/core/kind';
import type { SetupOptions } from '../options.ts';
import type { Layer } from './layer.ts';

type Data = Record<string, unknown>;

const defined = (options: object): [string, unknown][] =>
  Object.entries(options).filter(([, value]) => value !== undefined);

/** The options whose own options can come from several places. Levels and resources have their own rules. */
const MERGED = ['redact', 'types', 'limits', 'enrich', 'sample', 'throttle', 'exit'];

/** A secret that any place names stays a secret. */
const ADDED_UP = ['keys', 'paths', 'patterns', 'rules'];

function mergeObjects(name: string, weaker: Data, stronger: Data): Data {
  const merged = Object.fromEntries([...defined(weaker), ...defined(stronger)]);
  for (const list of name === 'redact' ? ADDED_UP : []) {
    const [first, second] = [stronger[list], weaker[list]];
    if (Array.isArray(first) && Array.isArray(second)) merged[list] = [...first, ...second];
  }
  return merged;
}

/** Layers as one set of options, weakest first. Two objects of options are merged key by key. */
export function mergeOptions(layers: readonly Layer[]): SetupOptions {
  const merged: Data = {};
  for (const [name, value] of layers.flatMap(({ options }) => defined(options))) {
    const weaker = isPlainObject(merged[name]) ? merged[name] : undefined;
    if (name === 'redact' && value === true && weaker !== undefined) continue;
    merged[name] = MERGED.includes(name) && isPlainObject(value) ? mergeObjects(name, weaker ?? {}, value) : value;
  }
  return merged;
}
