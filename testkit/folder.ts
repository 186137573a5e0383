import fs from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';

/** Each file of a folder with its text, in the order of their names. */
export function contents(dir) {
  const read = (name) => (name.endsWith('.gz') ? gunzipSync : (bytes) => bytes)(fs.readFileSync(join(dir, name)));
  return Object.fromEntries(
    fs
      .readdirSync(dir)
      .sort()
      .map((name) => [name, read(name).toString()]),
  );
}
