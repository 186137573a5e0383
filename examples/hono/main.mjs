// Hono on Node. The record of the event stream is written when the stream ends.
import { once } from 'node:events';
import { serve } from '@hono/node-server';
import { Hono } from 'hono';
import { streamSSE } from 'hono/streaming';
import { addToScope, setup } from 'logfold';
import { requestLogger } from 'logfold/http';

setup({ service: 'shop' });

const app = new Hono();
app.use(requestLogger().hono);
app.get('/orders/:id/events', (context) =>
  streamSSE(context, async (stream) => {
    for (const state of ['packed', 'shipped']) {
      await stream.writeSSE({ data: state });
      addToScope({ 'order.state': state });
      await stream.sleep(10);
    }
  }),
);

const server = serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1' });
await once(server, 'listening');
const response = await fetch(`http://127.0.0.1:${server.address().port}/orders/42/events`);
await response.text();
server.close();
