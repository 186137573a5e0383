import { once } from 'node:events';
import { createServer, request as forward } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { connect } from 'node:net';
import { getLogger, otlp, setup } from '@logfold/sdk/index';
import { onTestFinished, vi } from 'vitest';
import { startReceiver } from './receiver.ts';

export const range = (count, from = 0) => Array.from({ length: count }, (_, i) => from + i);

/** The `id` attributes of the records that a receiver took, in the order of their arrival. */
export const idsAt = (receiver) =>
  receiver
    .records()
    .map(({ attributes }) => attributes.id)
    .filter((id) => id !== undefined);

export const sorted = (ids) => ids.toSorted((a, b) => a - b);

/** Waits for a condition, however loaded the machine is. */
export const until = (condition) => vi.waitUntil(condition, { timeout: 25_000, interval: 10 });

export function reply(response, status, body = '', headers = {}) {
  response.writeHead(status, headers).end(body);
}

/** Sets logfold up in this process with one exporter, or with `otlp(exporter)` if that is an object of options. */
export function setupExporter(exporter, options = {}) {
  const errors = [];
  const provider = setup({
    level: 'trace',
    exit: false,
    onError: (error) => errors.push(error),
    exporters: [exporter.export ? exporter : otlp(exporter)],
    ...options,
  });
  onTestFinished(() => provider.shutdown({ timeoutMillis: 0 }));
  const log = getLogger('test');
  return {
    provider,
    log,
    errors,
    said: () => errors.map(({ message }) => message).join('\n'),
    stats: () => provider.stats().exporters[0],
    logIds(ids, level = 'info', more = {}) {
      for (const id of ids) log[level]({ id, ...more }, 'a record');
    },
  };
}

/** A receiver that answers 503 while its `up` is false. */
export async function startFlakyReceiver(up = false) {
  const receiver = await startReceiver(({ response }) => receiver.up || reply(response, 503));
  return Object.assign(receiver, { up });
}

/** Listens on loopback until the test ends, and gives the port. */
export async function listen(server) {
  const sockets = new Set();
  server.on('connection', (socket) => sockets.add(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return server.address().port;
}

/** A receiver behind TLS with these options. */
export async function startTlsReceiver(tls, answer) {
  const receiver = await startReceiver(answer);
  const port = await listen(createTlsServer(tls, (...exchange) => receiver.server.emit('request', ...exchange)));
  return { ...receiver, port, url: `https://127.0.0.1:${port}/v1/logs` };
}

/** A proxy that passes all it gets to one port of this machine. `seen` has the requests. */
export async function startProxy(port) {
  const seen = [];
  const server = createServer((request, response) => {
    seen.push(request);
    const { method, headers } = request;
    const onward = forward({ host: '127.0.0.1', port, method, headers, path: new URL(request.url).pathname });
    request.pipe(onward).on('response', (answer) => answer.pipe(response.writeHead(answer.statusCode)));
  });
  server.on('connect', (request, socket) => {
    seen.push(request);
    const onward = connect(port, '127.0.0.1').on('error', () => socket.destroy());
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    socket.on('close', () => onward.destroy());
    socket.pipe(onward).pipe(socket);
  });
  return { seen, url: `http://127.0.0.1:${await listen(server)}` };
}
