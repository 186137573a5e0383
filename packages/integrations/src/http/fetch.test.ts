import { createAdaptorServer } from '@hono/node-server';
import { latch, listen, requestRecords, send } from '@testkit/http-client';
import { setupTaps } from '@testkit/outputs';
import { Hono } from 'hono';
import { expect, it, onTestFinished } from 'vitest';
import { requestLogger } from './index.ts';

const URL = 'https://shop.test/a';

it('echoes the id on a response whose headers are immutable', async () => {
  const taps = setupTaps();
  const response = await requestLogger().fetch(() => Response.redirect(URL, 307))(new Request(URL));
  expect([response.status, response.headers.get('location')]).toEqual([307, URL]);
  expect(taps.json()[0].attributes).toMatchObject({
    'request.id': response.headers.get('x-request-id'),
    'url.scheme': 'https',
  });
});

it('hands the handler its own request and arguments, and the server a response of known length as it is', async () => {
  setupTaps();
  const request = new Request(URL, { method: 'POST', body: 'text' });
  const file = new Response('1234', { headers: { 'content-length': '4' } });
  const handle = requestLogger({ requestBody: true }).fetch(async (given, env) => {
    expect([given === request, env, await given.text()]).toEqual([true, 'env', 'text']);
    return file;
  });
  expect(await handle(request, 'env')).toBe(file);
});

it('rethrows what the handler threw, and invents no status', async () => {
  const taps = setupTaps();
  const error = new Error('boom');
  await expect(requestLogger().fetch(() => Promise.reject(error))(new Request(URL))).rejects.toBe(error);
  expect(taps.json()).toMatchObject([{ level: 'error', error: { message: 'boom' } }]);
  expect(taps.json()[0].attributes).not.toHaveProperty(['http.response.status_code']);
});

it('reads a stream no further ahead than two chunks, and logs its failure', async () => {
  const taps = setupTaps();
  let pulled = 0;
  const pull = (controller) =>
    ++pulled > 4 ? controller.error(new Error('disk')) : controller.enqueue(new Uint8Array(1));
  const body = new ReadableStream({ pull }, { highWaterMark: 0 });
  const response = await requestLogger().fetch(() => new Response(body))(new Request(URL));
  expect(pulled).toBe(2);
  await expect(response.text()).rejects.toThrow('disk');
  expect(taps.json()).toMatchObject([
    {
      level: 'error',
      error: { message: 'disk' },
      attributes: { 'request.aborted': true, 'http.response.body.size': 4 },
    },
  ]);
});

it('keeps a Worker alive until the record of a streamed response is flushed', async () => {
  const flushed = [];
  const processor = { onEmit() {}, forceFlush: async () => void flushed.push(taps.json().length), async shutdown() {} };
  const taps = setupTaps({ processors: [processor] });
  const app = new Hono().use(requestLogger().hono);
  const proceed = latch();
  const pull = async (controller) => controller.close(await proceed);
  app.get('/a', () => new Response(new ReadableStream({ pull })));
  const waited = [];
  const response = await app.fetch(new Request(URL), {}, { waitUntil: (work) => waited.push(work) });
  expect([waited.length, flushed]).toEqual([1, []]);
  proceed.open();
  await Promise.all([response.text(), ...waited]);
  expect(flushed).toEqual([1]);
});

it("logs once through both adapters, with a sub-application's route, on Hono's own Response class", async () => {
  const { Request, Response } = globalThis;
  onTestFinished(
    () => void Object.defineProperties(globalThis, { Request: { value: Request }, Response: { value: Response } }),
  );
  const taps = setupTaps();
  const requests = requestLogger();
  const app = new Hono().use(requests.hono).route(
    '/shops/:shop',
    new Hono().get('/items/:id', (c) => c.json({ a: 1 })),
  );
  const port = await listen(createAdaptorServer({ fetch: requests.fetch(app.fetch) }));
  expect(await send(port, '/shops/1/items/2')).toMatchObject({ text: '{"a":1}', headers: { 'content-length': '7' } });
  await send(port, '/nowhere');
  const records = await requestRecords(taps, 2);
  expect(records.map(({ attributes }) => attributes['http.route'])).toEqual(['/shops/:shop/items/:id', undefined]);
});
