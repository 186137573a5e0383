import { readFileSync } from 'node:fs';
import { runScript } from '@testkit/child';
import { startReceiver } from '@testkit/receiver';
import { expect, test } from 'vitest';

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
}, 120_000);

test.each(['before', 'after'])('with NodeSDK started %s setup(), API records pass once, redacted', async (when) => {
  const { stdout, stderr } = await runScript(
    `const { logs } = require('@opentelemetry/api-logs');
    const { NodeSDK } = require('@opentelemetry/sdk-node');
    const { setup, getLogger } = require('logfold');
    const bypass = { onEmit: () => console.log('"bypassed"'), forceFlush: async () => {}, shutdown: async () => {} };
    const sdk = new NodeSDK({ logRecordProcessors: [bypass], autoDetectResources: false });
    const steps = [() => sdk.start(), () => setup()];
    if ('${when}' === 'after') steps.reverse();
    const loggers = [logs.getLogger('first')];
    for (const step of steps) {
      step();
      loggers.push(logs.getLogger('lib' + loggers.length));
    }
    for (const logger of loggers) logger.emit({ body: 'api', attributes: { password: 'hunter2' } });
    sdk.shutdown().then(() => getLogger('own').info({ password: 'hunter2' }, 'own'));`,
    { name: 'main.cjs', env: { OTEL_TRACES_EXPORTER: 'none', OTEL_METRICS_EXPORTER: 'none' } },
  );
  expect(linesOf(stdout).map(({ logger, attributes }) => [logger, attributes])).toEqual(
    ['first', 'lib1', 'lib2', 'own'].map((name) => [name, { password: '[REDACTED]' }]),
  );
  expect(stderr.match(/replaced another global LoggerProvider/g)?.length).toBe(when === 'before' ? 1 : undefined);
});

test('logfold/register sets up from the environment, and an OTLP endpoint there adds OTLP', async () => {
  const receiver = await startReceiver();
  const { stdout, stderr } = await runScript(`import { getLogger } from 'logfold'; getLogger('db').debug('hello');`, {
    nodeArgs: ['--import', 'logfold/register'],
    env: { LOGFOLD_LEVEL: 'warn,db=debug', LOGFOLD_FORMAT: 'clef', OTEL_EXPORTER_OTLP_ENDPOINT: receiver.origin },
  });
  expect(stderr).toBe('');
  expect(linesOf(stdout)).toMatchObject([{ '@mt': 'hello', '@l': 'Debug' }]);
  expect(receiver.records()).toMatchObject([{ body: 'hello' }]);
});

test('setup() loads no package but the OpenTelemetry APIs', async () => {
  const { stdout } = await runScript(
    `require('logfold').setup(); console.log(JSON.stringify(Object.keys(require.cache)));`,
    { name: 'main.cjs' },
  );
  const packages = JSON.parse(stdout).flatMap((id) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(id)?.[1] ?? []);
  expect([...new Set(packages)].sort()).toEqual(['@opentelemetry/api', '@opentelemetry/api-logs']);
});

test('a config file of version 1 opens', async () => {
  const config = new URL('config/fixtures/version-1.jsonc', import.meta.url);
  expect(readFileSync(config, 'utf8')).toContain('"configVersion": 1');
  const { stdout } = await runScript(
    `import { getLogger, setup, withScope } from 'logfold';
    setup();
    getLogger('shop').info('off');
    withScope({ k: 1 }, () => getLogger('shop.db').debug({ iban: 'DE89', k: 2 }, 'on'));`,
    { env: { LOGFOLD_CONFIG: config.href } },
  );
  expect(linesOf(stdout)).toMatchObject([
    { message: 'on', iban: '[REDACTED]', k: 1, region: 'eu', resource: { 'service.name': 'café' } },
  ]);
});

test('at exit the throttle says what it held back, and a watch does not keep the process alive', async () => {
  const { stdout, code } = await runScript(
    `import { writeFileSync } from 'node:fs';
    import { getLogger, setup } from 'logfold';
    writeFileSync('c.json', '{ "watch": true, "throttle": { "limit": 1, "intervalMillis": 3600000 } }');
    setup({ config: 'c.json' });
    for (let i = 0; i < 5; i++) getLogger().info('again');`,
  );
  expect(code).toBe(0);
  expect(linesOf(stdout).map(({ message }) => message)).toEqual(['again', 'Suppressed 4 records like: again']);
});

test('the call site is the position in the source, through its map', async () => {
  // One segment: column 0 of generated line 2 is line 11, column 1 of shop.ts.
  const map = { version: 3, sources: ['shop.ts'], names: [], mappings: ';AAUA' };
  const { stdout } = await runScript(
    `import { getLogger, setup } from 'logfold'; setup({ enrich: { callSite: true } });\ngetLogger().info('here');
//# source${'MappingURL'}=data:application/json;base64,${btoa(JSON.stringify(map))}`,
    { nodeArgs: ['--enable-source-maps'] },
  );
  expect(linesOf(stdout)[0].attributes).toEqual({
    'code.file.path': expect.stringMatching(/^\/.*\/shop\.ts$/),
    'code.line.number': 11,
    'code.column.number': 1,
  });
});
