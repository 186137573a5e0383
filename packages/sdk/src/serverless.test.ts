import { once } from 'node:events';
import { createServer } from 'node:http';
import { startScript } from '@testkit/child';
import { startReceiver } from '@testkit/receiver';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { getLogger, serverless, setup } from './index.ts';

const log = getLogger();
const lambda = (left = 60_000) => ({ awsRequestId: 'r-1', getRemainingTimeInMillis: () => left });
afterEach(() => vi.unstubAllGlobals());

/** Sets up an exporter that takes a turn of the event loop, and returns what has arrived. */
function slowExporter() {
  const arrived = [];
  const send = ({ body, attributes }) => new Promise(setImmediate).then(() => arrived.push({ body, ...attributes }));
  setup({ exporters: [send], exit: false, onError: () => {} });
  return arrived;
}

test('a record has arrived when the process is frozen right after its handler returned', async () => {
  const receiver = await startReceiver();
  const { printed } = startScript(`
    import { writeSync } from 'node:fs';
    import { setup, getLogger, otlp, serverless } from 'logfold';
    setup({ exporters: [otlp({ url: '${receiver.url}', delayMillis: 60_000 })] });
    const handler = serverless(async () => getLogger().info('handled'), { timeoutMillis: 25_000 });
    await handler({}, { awsRequestId: 'r-1', getRemainingTimeInMillis: () => 60_000 });
    writeSync(1, 'returned');
    process.kill(process.pid, 'SIGSTOP');`);
  await printed('returned');
  expect(receiver.records().map(({ body, attributes }) => [body, attributes])).toEqual([
    ['handled', { 'faas.invocation_id': 'r-1', 'faas.coldstart': true }],
  ]);
});

test('each call has its own scope, and keeps its this, arguments and result', async () => {
  const arrived = slowExporter();
  function handler(event) {
    log.info('in');
    return this.base + event.n;
  }
  const host = { base: 10, handler: serverless(handler, { attributes: (event) => ({ n: event.n }) }) };
  expect(await Promise.all([host.handler({ n: 1 }), host.handler({ n: 2 })])).toEqual([11, 12]);
  expect(arrived).toMatchObject([{ n: 1 }, { n: 2, 'faas.coldstart': false }]);
});

test.each([
  [
    true,
    [{ body: 'before' }, { body: 'The handler failed', 'exception.message': 'boom', 'faas.invocation_id': 'r-1' }],
  ],
  [false, [{ body: 'before' }]],
])('a failure is thrown on after the flush, with logErrors %s', async (logErrors, expected) => {
  const arrived = slowExporter();
  const error = new Error('boom');
  const handler = () => {
    log.info('before');
    throw error;
  };
  await expect(serverless(handler, { logErrors })({}, lambda())).rejects.toBe(error);
  expect(arrived).toMatchObject(expected);
});

test.each([
  ['an argument', (context) => [[{}, {}, context], {}]],
  ['the option', (context) => [[], { waitUntil: (work) => context.waitUntil(work) }]],
  [
    "Vercel's global",
    (context) => vi.stubGlobal(Symbol.for('@vercel/request-context'), { get: () => context }) && [[], {}],
  ],
])('waitUntil from %s takes the flush, and the reply does not wait', async (_, arrange) => {
  const arrived = slowExporter();
  const context = {
    waitUntil(work) {
      this.work = work;
    },
  };
  const [args, options] = arrange(context);
  await serverless(() => log.info('in'), options)(...args);
  expect(arrived).toEqual([]);
  await context.work;
  expect(arrived).toMatchObject([{ body: 'in' }]);
});

test('a Lambda handler with a callback returns no promise, and calls back after the flush', async () => {
  const arrived = slowExporter();
  const handler = serverless((_event, _context, callback) => {
    setImmediate(() => {
      log.info('in');
      callback(null, 'reply');
    });
  });
  const outcome = await new Promise((resolve) => {
    expect(handler({}, lambda(), (...given) => resolve([...given, arrived.length]))).toBeUndefined();
  });
  expect([handler.length, outcome]).toEqual([3, [null, 'reply', 1]]);
});

test('a Node response ends after the flush', async () => {
  const arrived = slowExporter();
  let atEnd = -1;
  const handler = serverless((_request, response) => {
    setImmediate(() => {
      log.info('in');
      response.end('reply');
    });
  });
  const server = createServer((request, response) => {
    response.on('prefinish', () => {
      atEnd = arrived.length;
    });
    handler(request, response);
  });
  onTestFinished(() => server.close().closeAllConnections());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  expect(await (await fetch(`http://127.0.0.1:${server.address().port}`)).text()).toBe('reply');
  expect(atEnd).toBe(1);
});

test('a dead exporter does not run an invocation into its time limit', async () => {
  const provider = setup({ exporters: [() => new Promise(() => {})], exit: false, onError: () => {} });
  await serverless(() => log.info('in'), { timeoutMillis: 600_000 })({}, lambda(210));
  expect(provider.stats().exporters[0].droppedBy).toEqual({ timeout: 1 });
});

test("a platform's mark on the handler is kept", () => {
  const streaming = Symbol('streaming');
  expect(serverless(Object.assign(() => {}, { [streaming]: 'response' }))[streaming]).toBe('response');
});

test('bad arguments are refused', () => {
  expect(() => serverless({})).toThrow('the handler of serverless() is an object; use a function');
  expect(() => serverless(() => {}, { timeout: 1 })).toThrow('serverless() has no option "timeout"');
  expect(() => serverless(() => {}, { waitUntil: true })).toThrow('waitUntil is true; use a function or false');
});
