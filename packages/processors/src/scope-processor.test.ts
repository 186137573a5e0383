import { getLogger } from '@logfold/core/logger';
import { withScope } from '@logfold/core/with-scope';
import { logs } from '@opentelemetry/api-logs';
import { InMemoryLogRecordExporter, LoggerProvider, SimpleLogRecordProcessor } from '@opentelemetry/sdk-logs';
import { logged } from '@testkit/views';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DedupProcessor } from './dedup.ts';
import { RedactProcessor } from './redact/redactor.ts';
import { ScopeProcessor } from './scope-processor.ts';

const log = getLogger('test');
const processor = (onEmit) => ({ onEmit, forceFlush: async () => {}, shutdown: async () => {} });
const essence = ({ body, attributes, droppedAttributesCount, severityNumber, instrumentationScope }) => ({
  body,
  attributes,
  droppedAttributesCount,
  severityNumber,
  logger: instrumentationScope.name,
});

/** Runs `work` with a stock provider registered, and returns what its exporter got. */
function onStock(work, processors, options) {
  const exporter = new InMemoryLogRecordExporter();
  logs.disable();
  logs.setGlobalLoggerProvider(
    new LoggerProvider({ ...options, processors: [...processors, new SimpleLogRecordProcessor({ exporter })] }),
  );
  work();
  logs.disable();
  return exporter.getFinishedLogRecords().map(essence);
}

const chain = (policy, ...own) => [new ScopeProcessor(), new DedupProcessor({ policy }), ...own, new RedactProcessor()];
const onOurs = (work, options) => logged(work, { ...options, onError: () => {} }).taps.json.records.map(essence);

describe('on the stock provider', () => {
  it('renders the message after redaction', () => {
    const work = () =>
      withScope('Key {apiKey}', 'k-123', () => log.info('Login {user} with {password}', 'ann', 'hunter2'));
    expect(onStock(work, chain())).toMatchObject([
      {
        body: 'Login ann with [REDACTED]',
        attributes: {
          apiKey: '[REDACTED]',
          user: 'ann',
          password: '[REDACTED]',
          'logfold.scopes': ['Key [REDACTED]'],
          'message_template.text': 'Login {user} with {password}',
        },
      },
    ]);
  });

  it('gives scopes to a library that knows only the OpenTelemetry API', () => {
    const work = () =>
      withScope({ k: 1, token: 't' }, () => logs.getLogger('lib').emit({ body: { a: 1 }, attributes: { k: 2 } }));
    const [record] = onStock(work, chain('collect'));
    expect(record).toMatchObject({ body: { a: 1 }, attributes: { k: [1, 2], token: '[REDACTED]' } });
  });

  it('lets a processor between ours remove a scope’s attribute', () => {
    const remove = processor((record) => delete record.attributes.plan);
    const work = () => withScope({ plan: 'x', id: 1 }, () => log.info('x'));
    expect(onStock(work, [new ScopeProcessor(), remove, new DedupProcessor()])[0].attributes).toEqual({ id: 1 });
  });

  it('keeps the provider’s own limits', () => {
    const work = () => withScope({ a: 1, b: 2, c: 'x'.repeat(30) }, () => log.info('x', { d: 4 }));
    const [record] = onStock(work, chain(), {
      logRecordLimits: { attributeCountLimit: 2, attributeValueLengthLimit: 12 },
    });
    expect(record).toMatchObject({ droppedAttributesCount: 2 });
    expect(record.attributes).toEqual({ c: 'x[Truncated]', d: 4 });
  });

  it('writes the message and the event’s attributes with no processor of ours', () => {
    const [record] = onStock(() => log.with({ w: 1 }).warn('Got {n}', 2), []);
    expect(record).toMatchObject({ body: 'Got 2', attributes: { w: 1, n: 2 }, severityNumber: 13, logger: 'test' });
  });

  it.each(['last', 'first', 'collect', 'rename', 'off'])('gives the same results as ours under %s', (dedup) => {
    const key = fc.constantFrom('a', 'b', 'a_2', 'password', '__proto__', 'constructor', '', 'logfold.scopes');
    const value = fc.oneof(
      fc.nat(9),
      fc.constant('x://u:p@h'),
      fc.constant(Number.NaN),
      fc.bigInt(),
      fc.dictionary(key, fc.nat(9)),
    );
    const state = fc.dictionary(key, value, { maxKeys: 4 });
    const error = new Error('failed', { cause: Object.assign(new Error('why'), { token: 't' }) });
    fc.assert(
      fc.property(state, state, state, value, fc.boolean(), (outer, bound, own, hole, fails) => {
        const work = () =>
          withScope(outer, () =>
            withScope('In {@a}', hole, () => log.with(bound).info('Got {@b}', hole, own, fails ? error : undefined)),
          );
        expect(onStock(work, chain(dedup))).toEqual(onOurs(work, { dedup }));
      }),
      { numRuns: 80 },
    );
  });
});
