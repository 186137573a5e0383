import { AsyncLocalStorage } from 'node:async_hooks';
import { writeSync } from 'node:fs';

/** Scopes for a logger that has none: the merged attributes live in async context. */
export function mergedScopes() {
  const storage = new AsyncLocalStorage();
  return {
    scope: (state, work) => storage.run(Object.assign({}, storage.getStore(), state), work),
    current: () => storage.getStore(),
  };
}

/** The cheapest way found to get lines to standard output: a 16 KB string and blocking writes. */
export function bufferedStdout() {
  let text = '';
  const flush = () => {
    let bytes = Buffer.from(text);
    text = '';
    while (bytes.length > 0) {
      try {
        bytes = bytes.subarray(writeSync(1, bytes));
      } catch (error) {
        if (error.code !== 'EAGAIN') throw error;
      }
    }
  };
  const write = (line) => {
    text += line;
    if (text.length >= 16_384) flush();
  };
  return { write, flush };
}
