import { ROOT_CONTEXT, trace } from '@opentelemetry/api';
import { logs } from '@opentelemetry/api-logs';
import { setupTaps } from '@testkit/outputs';
import { expect, test } from 'vitest';
import { withLevel } from './with-level.ts';

/** Logs in a trace whose id ends in these 56 bits, or in none. */
function emit(random, { severityNumber = 9, traceFlags = 1 } = {}) {
  const span = { traceId: `${'f'.repeat(18)}${random}`, spanId: '1'.repeat(16), traceFlags };
  const context = random === undefined ? ROOT_CONTEXT : trace.setSpanContext(ROOT_CONTEXT, span);
  logs.getLogger('lib').emit({ body: random ?? 'untraced', severityNumber, context });
}

const messages = (json) => json().map(({ message }) => message);
const [LOW, BELOW, AT, HIGH] = ['00000000000000', 'bfffffffffffff', 'c0000000000000', 'ffffffffffffff'];

test.each([
  [0, []],
  [0.25, [AT, HIGH]],
  [1, [LOW, BELOW, AT, HIGH]],
])("a ratio of %d keeps the traces at or above OpenTelemetry's threshold", (sample, kept) => {
  const { json, provider } = setupTaps({ sample });
  for (const random of [LOW, BELOW, AT, HIGH]) emit(random);
  expect(messages(json)).toEqual(kept);
  expect(provider.stats().sampledOut).toBe(4 - kept.length);
});

test('followTrace goes by the sampled flag', () => {
  const { json } = setupTaps({ sample: { followTrace: true } });
  emit(LOW, { traceFlags: 3 });
  emit(HIGH, { traceFlags: 2 });
  emit(undefined);
  expect(messages(json)).toEqual([LOW, 'untraced']);
});

test('errors, and scopes with a level of their own, are always kept', () => {
  const { json } = setupTaps({ sample: { ratio: 0, untraced: 0 } });
  emit(undefined);
  emit(LOW, { severityNumber: 16 });
  emit(AT, { severityNumber: 17 });
  withLevel('debug', () => emit(HIGH));
  expect(messages(json)).toEqual([AT, HIGH]);
  expect(() => setupTaps({ sample: { keep: 'fatal' } })).toThrow('errors are always kept');
});
