import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { getLogger, setup, withScope } from '@logfold/sdk/index';
import { runScript, scratch } from '@testkit/child';
import { startReceiver } from '@testkit/receiver';
import { expect, test } from 'vitest';

const log = getLogger('shop');
const linesOf = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

test('fifty hot reloads leave one set of hooks, each line once and in order, and old loggers follow', async () => {
  const { stdout, stderr, code } = await runScript(
    `const hooks = () => process.eventNames().map((name) => String(name) + process.listenerCount(name)).join();
    const loggers = [];
    const seen = new Set();
    for (let i = 0; i < 50; i++) {
      for (const id of Object.keys(require.cache)) if (!id.includes('node_modules')) delete require.cache[id];
      const logfold = require('logfold');
      seen.add(logfold.setup);
      logfold.setup({ exporters: [logfold.stdout(), logfold.file({ path: 'app.log' })] });
      loggers.push(logfold.getLogger('app'));
      logfold.withScope({ i }, () => loggers[0].info({ hooks: hooks(), copies: seen.size }, 'line'));
    }`,
    { name: 'main.cjs' },
  );
  expect({ stderr, code }).toEqual({ stderr: '', code: 0 });
  const all = linesOf(stdout).map(({ attributes }) => attributes);
  expect(all.map(({ i }) => i)).toEqual([...Array(50).keys()]);
  expect(all[49]).toEqual({ i: 49, copies: 50, hooks: all[1].hooks });
});

test.each(['before', 'after'])('with NodeSDK started %s setup(), API records pass once, redacted', async (when) => {
  const { stdout, stderr } = await runScript(
    `const { logs } = require('@opentelemetry/api-logs');
    const { NodeSDK } = require('@opentelemetry/sdk-node');
    const { setup, getLogger } = require('logfold');
    const bypass = { onEmit: () => console.log('"bypassed"'), forceFlush: async () => {}, shutdown: async () => {} };
    const { InstrumentationBase } = require('node:module').createRequire(
      require.resolve('@opentelemetry/sdk-node'),
    )('@opentelemetry/instrumentation');
    const instrumentation = new (class extends InstrumentationBase { init() {} })('instrumentation', '1', {});
    const sdk = new NodeSDK({ logRecordProcessors: [bypass], instrumentations: [instrumentation], autoDetectResources: false });
    const steps = [() => sdk.start(), () => setup()];
    if ('${when}' === 'after') steps.reverse();
    const loggers = [logs.getLogger('first')];
    for (const step of steps) {
      step();
      loggers.push(logs.getLogger('lib' + loggers.length));
    }
    for (const logger of [...loggers, instrumentation.logger]) logger.emit({ body: 'api', attributes: { password: 'hunter2' } });
    sdk.shutdown().then(() => getLogger('own').info({ password: 'hunter2' }, 'own'));`,
    { name: 'main.cjs', env: { OTEL_TRACES_EXPORTER: 'none', OTEL_METRICS_EXPORTER: 'none' } },
  );
  expect(linesOf(stdout).map(({ logger, attributes }) => [logger, attributes])).toEqual(
    ['first', 'lib1', 'lib2', 'instrumentation', 'own'].map((name) => [name, { password: '[REDACTED]' }]),
  );
  expect(stderr.match(/replaced another global LoggerProvider/g)?.length).toBe(when === 'before' ? 1 : undefined);
});

test.each(['memory', 'a spool'])(
  '100 reconfigurations under load, queued in %s, lose and repeat nothing',
  async (kept) => {
    const receiver = await startReceiver();
    const dir = scratch();
    const path = join(dir, 'app.log');
    const spool = kept === 'memory' ? undefined : join(dir, 'spool');
    const errors = [];
    const options = (round) => ({
      level: round % 2 ? 'info' : 'debug',
      redact: { keys: round % 2 ? ['iban'] : [] },
      exporters: [
        { type: 'file', path, format: round % 3 ? 'json' : 'clef' },
        { type: 'otlp', url: receiver.url, spool, delayMillis: round >> 1 },
      ],
    });
    const provider = setup({ ...options(0), onError: (error) => errors.push(error.message) });
    let round = 0;
    let count = 0;
    const workers = Array.from({ length: 10 }, (_, worker) =>
      withScope({ worker, iban: 'DE89' }, async () => {
        while (round < 100) {
          for (let i = 0; i < 10; i++) log.info({ n: count++, round }, 'work');
          await setImmediate();
        }
      }),
    );
    while (round < 100) {
      await setImmediate();
      provider.configure(options(++round));
    }
    await Promise.all(workers);
    await provider.shutdown();

    const all = [...Array(count).keys()];
    const lines = readFileSync(path, 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    const written = lines.map((line) => line.attributes ?? line);
    expect(count).toBeGreaterThanOrEqual(10_000);
    expect(errors).toEqual([]);
    expect(written.map(({ n }) => n)).toEqual(all);
    expect(written.filter(({ iban, round }) => iban !== (round % 2 ? '[REDACTED]' : 'DE89'))).toEqual([]);
    expect(
      receiver
        .records()
        .map(({ attributes }) => attributes.n)
        .sort((a, b) => a - b),
    ).toEqual(all);
  },
);
