import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { onTestFinished } from 'vitest';
import { decodeRequest } from './otlp.ts';

/**
 * An HTTP server on loopback that closes when the test ends. `answer({ request, response, body, index })` may reply
 * itself, or return 'hang'; otherwise the reply is an empty 200. `records()` decodes the requests that got a 200.
 */
export async function startReceiver(answer = () => {}, { port = 0 } = {}) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const sent = await buffer(request).catch(() => undefined);
    if (sent === undefined) return;
    const body = request.headers['content-encoding'] === 'gzip' ? gunzipSync(sent) : sent;
    const exchange = { request, response, body, index: requests.length };
    requests.push(exchange);
    if ((await answer(exchange)) !== 'hang' && !response.writableEnded && !response.destroyed) response.end();
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const close = () => {
    server.closeAllConnections();
    return new Promise((resolve) => server.close(resolve));
  };
  onTestFinished(close);
  const origin = `http://127.0.0.1:${server.address().port}`;
  const records = () =>
    requests
      .filter(({ response }) => response.writableEnded && response.statusCode === 200)
      .flatMap(({ request, body }) => decodeRequest(body, request.headers['content-type']?.includes('json')));
  return { server, origin, url: `${origin}/v1/logs`, requests, records, close };
}
