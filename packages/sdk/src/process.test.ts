import { readFileSync } from 'node:fs';
import { runScript } from '@testkit/child';
import { startReceiver } from '@testkit/receiver';
import { expect, test } from 'vitest';

const linesOf = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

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
