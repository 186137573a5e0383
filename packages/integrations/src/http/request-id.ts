import { describe, report } from '@logfold/core/report';

/** UUIDs, hex, base64 and the ids of AWS and ASP.NET; nothing that could break out of a header, a line or a page. */
const WELL_FORMED = /^[\w.:/+=@|-]{1,128}$/;

export function isWellFormedId(id: unknown): id is string {
  return typeof id === 'string' && WELL_FORMED.test(id);
}

const UUID_LENGTH = 36;
const BATCH = 64;
let uuids = '';
let taken = BATCH;

/** `randomUUID` gives a chain of twenty pieces. Making and joining many in a row costs a fraction for each. */
function nextUuid(): string {
  if (taken === BATCH) {
    uuids = Array.from({ length: BATCH }, () => crypto.randomUUID()).join('');
    taken = 0;
  }
  const start = UUID_LENGTH * taken++;
  return uuids.slice(start, start + UUID_LENGTH);
}

export function newId(generate: (() => string) | undefined): string {
  if (generate !== undefined) {
    try {
      const id = generate();
      if (isWellFormedId(id)) return id;
      report('request-id', 'generateId gave a malformed id; return 1 to 128 letters, digits or _.:/+=@|-');
    } catch (error) {
      report('request-id', `generateId threw: ${describe(error)}`);
    }
  }
  return nextUuid();
}
