import { setupTaps } from '@testkit/outputs';
import { expect, test } from 'vitest';
import { logChanges } from './index.ts';

test('each changed path has its old and new value, under the type and id of the entity', () => {
  const { json } = setupTaps();
  class Customer {}
  const state = (fields) => Object.assign(new Customer(), { id: 7, same: new Date(0), ...fields });
  logChanges(
    state({ address: { city: 'Oslo', zip: 1 }, tags: ['a'], gone: null, n: 1 }),
    state({ address: { city: 'Rome', zip: 1 }, tags: ['a', 'b'], n: '1' }),
  );
  expect(json()[0].message).toBe('Customer 7 changed');
  expect(json()[0].attributes).toEqual({
    EntityType: 'Customer',
    EntityId: 7,
    changes: [
      { path: 'address.city', old: 'Oslo', new: 'Rome' },
      { path: 'tags[1]', new: 'b' },
      { path: 'gone', old: null },
      { path: 'n', old: 1, new: '1' },
    ],
  });
});

test('a secret shows that it changed and no more, at any depth', () => {
  const { json, everything } = setupTaps({ redact: { paths: ['bank.iban'] } });
  const state = (n) => ({ password: { [`secret${n}`]: n }, bank: { iban: `secret${n}`, token: 'secret0' } });
  logChanges(state(1), state(2), { type: 'User', id: 'u1' });
  expect(json()[0].attributes.changes).toEqual(
    ['password', 'bank.iban'].map((path) => ({ path, old: '[REDACTED]', new: '[REDACTED]' })),
  );
  expect(everything()).not.toContain('secret');
});

test('equal states log nothing, also with cycles, and a missing side is a creation or a deletion', () => {
  const { json } = setupTaps();
  const ring = () => {
    const node = { value: Number.NaN };
    return Object.assign(node, { next: node });
  };
  logChanges(ring(), ring());
  logChanges(undefined, { id: 1 });
  logChanges({ id: 1 }, null);
  expect(json().map(({ message, attributes }) => [message, attributes.changes])).toEqual([
    ['Entity 1 created', [{ path: 'id', new: 1 }]],
    ['Entity 1 deleted', [{ path: 'id', old: 1 }]],
  ]);
});

test('an entity too large to compare says so', () => {
  const { json } = setupTaps({ limits: { recordBytes: 4096 } });
  logChanges({ rows: [...Array(5000).fill(0), 1] }, { rows: [...Array(5000).fill(0), 2] });
  expect(json()[0].attributes.incomplete).toBe(true);
});

test('a bad option is reported and not thrown', () => {
  const { errors } = setupTaps();
  logChanges({}, { a: 1 }, { typ: 'User' });
  expect(errors[0].message).toContain('did you mean "type"?');
});
