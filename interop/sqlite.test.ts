import { readFileSync } from 'node:fs';
import { runScript } from '@testkit/child';
import { beforeAll, describe, expect, test } from 'vitest';
import { buildAddon, HAS_BUILT_IN, project } from './sqlite/project.ts';

const VERSION_1 = JSON.stringify(readFileSync(new URL('sqlite/version-1.sql', import.meta.url), 'utf8'));

const PRELUDE = `
  import { setup, getLogger, withScope } from 'logfold';
  import { sqlite } from 'logfold/sqlite';
  const Database = process.getBuiltinModule('node:sqlite')?.DatabaseSync ?? (await import('better-sqlite3')).default;
  const log = getLogger('shop');
  const errors = [];
  const open = (options) => setup({ service: 'shop', exporters: [sqlite({ path: 'logs.db', ...options })], onError: (error) => errors.push(error.code) });
  const connect = (path = 'logs.db') => new Database(path);
  const all = (sql, path) => connect(path).prepare(sql).all();
  const count = () => all('SELECT count(*) AS n FROM logs')[0].n;
  const say = (...values) => console.log(JSON.stringify(values));
  const refusal = (options) => { try { sqlite(options); } catch (error) { return error.message; } };
`;

// Each Node tests the driver that users of that Node get.
describe(HAS_BUILT_IN ? 'with node:sqlite' : 'with better-sqlite3', () => {
  let addon: string | undefined;
  beforeAll(async () => {
    if (!HAS_BUILT_IN) addon = await buildAddon();
  });

  const run = (body, dir = project(addon), options = {}) =>
    runScript(PRELUDE + body, { dir, nodeArgs: ['--no-warnings'], ...options });

  async function said(body, dir) {
    const { code, stdout, stderr } = await run(body, dir);
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    return JSON.parse(stdout);
  }

  test('the exporter passes the conformance suite', async () => {
    const body = `
      import { exporterConformance } from 'logfold/testing';
      let n = 0;
      const working = () => {
        const path = n++ + '.db';
        const received = () => all('SELECT * FROM logs', path).map((row) => ({ ...row, attributes: JSON.parse(row.attributes) }));
        return { exporter: sqlite({ path }), received, path };
      };
      const failing = () => { const subject = working(); connect(subject.path).exec('DROP TABLE logs'); return subject; };
      const checks = exporterConformance({ working, failing });
      for (const { run } of checks) await run();
      say(checks.length);`;
    expect((await said(body))[0]).toBeGreaterThan(10);
  });

  test('a record fills the columns, and its attributes can be queried as JSON', async () => {
    const [row, query, emitted] = await said(`
      import { ROOT_CONTEXT, trace } from '@opentelemetry/api';
      const provider = open({ path: 'a/b/logs.db' });
      Date.now = () => Date.parse('2026-01-02T03:04:05.678Z');
      withScope('Order {OrderId}', 42, () => log.error(new TypeError('bad'), "It's {State}", 'late', { 'user.id': 2n ** 60n + 1n, password: 'p' }));
      const context = trace.setSpanContext(ROOT_CONTEXT, { traceId: 'a'.repeat(32), spanId: '1'.repeat(16), traceFlags: 1 });
      provider.getLogger('lib').emit({ body: { n: 1 }, eventName: 'tick', context });
      await provider.shutdown();
      const one = (sql) => all(sql, 'a/b/logs.db')[0];
      say(
        one('SELECT * FROM logs'),
        one(\`SELECT (l.attributes ->> '$."user.id"') - (1 << 60) AS exact, l.attributes ->> 'password' AS password, error ->> 'type' AS type,
              r.attributes ->> '$."service.name"' AS service, date(time) AS day
             FROM logs l JOIN log_resources r ON r.id = resource_id WHERE l.attributes ->> 'OrderId' = 42\`),
        one('SELECT * FROM logs WHERE id = 2'));`);
    expect(row).toMatchObject({
      time: '2026-01-02T03:04:05.678Z',
      severity: 17,
      level: 'error',
      logger: 'shop',
      message: "It's late",
      template: "It's {State}",
      scopes: '["Order 42"]',
      trace_id: null,
      dropped_attributes: 0,
    });
    expect(query).toEqual({ exact: 1, password: '[REDACTED]', type: 'TypeError', service: 'shop', day: '2026-01-02' });
    expect(emitted).toMatchObject({
      severity: null,
      message: '{"n":1}',
      event_name: 'tick',
      trace_id: 'a'.repeat(32),
      span_id: '1'.repeat(16),
      attributes: '{}',
      resource_id: row.resource_id,
    });
  });

  test('processes that start together on a new database lose nothing, however they end', async () => {
    const dir = project(addon);
    const endings = ['', 'process.exit(3);', 'throw new Error("boom");', 'process.kill(process.pid);'];
    const body = `setup({ exit: { timeoutMillis: 20_000 }, exporters: [sqlite({ path: 'logs.db' })] }); for (let i = 0; i < 1500; i++) log.info('line');`;
    const ends = await Promise.all(endings.map((ending, i) => run(body + ending, dir, { name: `${i}.mjs` })));
    expect(ends.map(({ code, signal }) => signal ?? code)).toEqual([0, 3, 1, 'SIGTERM']);
    // The crash is a record too.
    expect(await said('say(count());', dir)).toEqual([4 * 1500 + 1]);
  });

  test('records wait while another connection holds the lock, and are counted if it never lets go', async () => {
    const [locked, freed, stats, errors] = await said(`
      const provider = open(); const other = connect();
      other.exec('BEGIN IMMEDIATE');
      for (let i = 0; i < 1200; i++) log.info('line');
      const flushed = provider.forceFlush(); const locked = count();
      other.exec('COMMIT'); await flushed; const freed = count();
      other.exec('BEGIN IMMEDIATE'); log.info('lost');
      await provider.shutdown({ timeoutMillis: 50 });
      say(locked, freed, provider.stats().exporters[0], errors);`);
    expect([locked, freed]).toEqual([0, 1200]);
    expect(stats).toMatchObject({ delivered: 1200, pending: 0, droppedBy: { timeout: 1 } });
    expect(errors).toContain('timeout');
  });

  test('retention deletes every row past its age, and no other', async () => {
    const [rows] = await said(`
      const provider = open(); const { now } = Date;
      for (const [days, times] of [[3, 4500], [1, 1]]) {
        Date.now = () => now() - days * 86_400_000;
        for (let i = 0; i < times; i++) log.info(days + ' days old');
      }
      Date.now = now; await provider.shutdown();
      open({ maxAgeDays: 2 });
      while (count() > 1) await new Promise((resolve) => setTimeout(resolve, 20));
      say(all('SELECT message FROM logs'));`);
    expect(rows).toEqual([{ message: '1 days old' }]);
  });

  test('a database of schema version 1 is appended to', async () => {
    const [rows] = await said(`
      connect().exec(${VERSION_1});
      const provider = open(); log.info('from today'); await provider.shutdown();
      say(all('SELECT id, message FROM logs'));`);
    expect(rows).toEqual([
      { id: 1, message: 'from version 1' },
      { id: 2, message: 'from today' },
    ]);
  });

  test('a newer schema, a foreign table and a file of another kind are refused and left as they were', async () => {
    const [messages, unchanged] = await said(`
      import { readFileSync, writeFileSync } from 'node:fs';
      connect('newer').exec(${VERSION_1} + 'UPDATE logfold_schema SET version = 2');
      connect('foreign').exec('CREATE TABLE Logs (line)');
      writeFileSync('text', 'not a database, but long enough to be taken for one');
      const paths = ['newer', 'foreign', 'text'];
      const bytes = () => paths.map((path) => readFileSync(path, 'hex')).join();
      const before = bytes();
      say([...paths, ':memory:'].map((path) => refusal({ path })), bytes() === before);`);
    expect(messages).toEqual([
      expect.stringContaining('its schema has version 2, and this logfold writes 1'),
      expect.stringContaining('it has a table "logs" that logfold did not make'),
      expect.stringContaining('not a database'),
      expect.stringContaining('use the name of a file'),
    ]);
    expect(unchanged).toBe(true);
  });

  test('require finds the driver too', async () => {
    const source = `
      const { setup, getLogger } = require('logfold');
      const provider = setup({ exporters: [require('logfold/sqlite').sqlite({ path: 'logs.db' })] });
      getLogger().info('line');
      provider.shutdown().then(() => console.log(provider.stats().exporters[0].delivered));`;
    expect((await runScript(source, { dir: project(addon), name: 'main.cjs' })).stdout).toBe('1\n');
  });
});

test('with neither driver, the error says how to get one', async () => {
  const source = `import { sqlite } from 'logfold/sqlite'; sqlite({ path: 'logs.db' });`;
  const nodeArgs = HAS_BUILT_IN ? ['--no-experimental-sqlite'] : [];
  const { stderr } = await runScript(source, { dir: project(undefined), nodeArgs, env: { NODE_PATH: '' } });
  expect(stderr).toMatch(
    /sqlite\(\) needs node:sqlite or better-sqlite3 .*; use Node 22.13 or later, or run npm install/,
  );
});
