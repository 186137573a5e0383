import { AsyncLocalStorage } from 'node:async_hooks';

/** The workload alone: its scopes and the building of its arguments. */
export function create() {
  const storage = new AsyncLocalStorage();
  const last = {};
  return {
    scope: (state, work) => storage.run(state, work),
    info: (attributes) => {
      last.attributes = attributes;
    },
    flush() {},
  };
}
