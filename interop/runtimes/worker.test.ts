import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { start } from '@testkit/child';
import { startReceiver } from '@testkit/receiver';
import { parseLines } from '@testkit/strict-json';
import { expect, it } from 'vitest';
import { freePort } from '../servers/port.ts';
import { deferred, expectRefusals, fromLines, JOB, received, soon } from './job.ts';
import { installProject } from './project.ts';

const project = await installProject();
const wrangler = JSON.parse(readFileSync(join(project.dir, 'worker/wrangler.json'), 'utf8'));

/** Runs a Worker that is bundled with Wrangler's conditions, and can reach loopback only. */
async function startWorker(entry, bindings, flags = wrangler.compatibility_flags) {
  const dir = mkdtempSync(join(project.dir, 'workerd-'));
  await project.bundle({
    entryPoints: [entry],
    outfile: join(dir, 'worker.js'),
    format: 'esm',
    conditions: ['workerd', 'worker', 'browser'],
    external: ['cloudflare:workers', 'node:async_hooks'],
  });
  const address = `127.0.0.1:${await freePort()}`;
  const quote = JSON.stringify;
  writeFileSync(
    join(dir, 'config.capnp'),
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [
        (name = "internet", network = (allow = ["127.0.0.1/32"])),
        (name = "main", worker = (
          modules = [(name = "worker.js", esModule = embed "worker.js")],
          compatibilityDate = ${quote(wrangler.compatibility_date)},
          compatibilityFlags = ${quote(flags)},
          bindings = [${Object.entries(bindings).map(([name, value]) => `(name = "${name}", json = ${quote(quote(value))})`)}],
        )),
      ],
      sockets = [(name = "http", address = "${address}", http = (), service = "main")],
    );`,
  );
  const { output, printed } = start(project.workerd, ['serve', 'config.capnp', '--control-fd=1'], { cwd: dir });
  await printed('"listen"');
  const call = async (path, init) => (await fetch(`http://${address}${path}`, init)).json();
  return { call, output, lines: () => parseLines(output.stdout).filter((line) => line.event !== 'listen') };
}

async function startJob(answer, options, flags) {
  const receiver = await startReceiver(answer);
  const worker = await startWorker('worker.mjs', { OPTIONS: { url: receiver.url, ...options } }, flags);
  return { receiver, ...worker, messages: () => receiver.records().map(({ body }) => body) };
}

it.each([
  [['nodejs_als'], {}],
  [['nodejs_compat'], { protocol: 'http/json', compression: 'gzip' }],
])('runs the job with %j and %j, and answers before the receiver has', async (flags, options) => {
  const { promise: answered, resolve } = deferred();
  const { receiver, call, lines, output } = await startJob(() => answered, options, flags);
  await call('/job');
  resolve();
  await soon(() => expect(received(receiver)).toMatchObject(JOB));
  await soon(() => expect(fromLines(lines())).toMatchObject(JOB));
  await soon(async () => expect(await call('/stats')).toMatchObject({ accepted: 2, delivered: 2 }));
  expect(output.stderr).toBe('');
});

it('takes a second setup() at load, and sends what was logged then with the first request', async () => {
  const { call, messages, output } = await startJob(undefined, { logsAtLoad: true });
  await call('/log?first');
  await soon(() => expect(messages()).toEqual(['Loaded', 'first']));
  expect(output.stderr).toBe('');
});

it('delivers the records of many requests at once, each once, with no later request to help', async () => {
  const names = Array.from({ length: 40 }, (_, i) => `r${i}`);
  const { promise: allAnswered, resolve } = deferred();
  const { call, messages, output } = await startJob(() => allAnswered, { batchRecords: 1 });
  for (const name of names) await call(`/log?${name}`);
  resolve();
  await soon(() => expect(messages().toSorted()).toEqual(names.toSorted()));
  await soon(async () => expect(await call('/stats')).toMatchObject({ delivered: 40, pending: 0 }));
  expect(output.stderr).toBe('');
});

it.each([
  ['a pause', ({ response }) => void response.writeHead(503, { 'retry-after': '1' }).end()],
  ['a fetch', () => 'hang'],
])('recovers from %s that outlasts the request which began it', async (_, fail) => {
  const options = { flushMillis: 100, timeoutMillis: 1000 };
  const { call, messages, output } = await startJob((exchange) => exchange.index === 0 && fail(exchange), options);
  await call('/log?held');
  await soon(() => expect(output.stderr).toContain('otlp still holds 1 record'));
  await soon(async () => expect(await call('/stats')).toMatchObject({ delivered: 1, pending: 0 }), 300);
  expect(messages()).toContain('held');
});

it('counts what the receiver rejects', async () => {
  const { call } = await startJob(({ response }) => response.end('{"partialSuccess":{"rejectedLogRecords":1}}'));
  await call('/job');
  await soon(async () => expect(await call('/stats')).toMatchObject({ delivered: 1, droppedBy: { rejected: 1 } }));
});

it('names the runtime in the error for what needs Node', async () => {
  const { call } = await startJob();
  expectRefusals(await call('/refusals'), 'a Cloudflare Worker');
});

it('runs examples/worker, whose fetch adapter gives a scope and a record for the request', async () => {
  const receiver = await startReceiver();
  const { call } = await startWorker('worker/worker.mjs', { OTLP_URL: receiver.url });
  const init = { method: 'POST', headers: { 'x-request-id': 'r1' }, body: '{"id":42,"password":"hunter2"}' };
  expect(await call('/orders', init)).toEqual({ accepted: true });
  const scope = { 'request.id': 'r1', 'order.id': 42 };
  await soon(() =>
    expect(receiver.records()).toMatchObject([
      { attributes: { ...scope, Order: { id: 42, password: '[REDACTED]' } } },
      { attributes: { ...scope, 'url.path': '/orders', 'http.response.status_code': 200 } },
    ]),
  );
});
