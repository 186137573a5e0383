// Fastify, with a rule that changes while the server runs.
import Fastify from 'fastify';
import { getLogger, setup } from 'logfold';
import { requestLogger } from 'logfold/http';

setup({ service: 'shop' });
const log = getLogger('shop');
const requests = requestLogger();

const app = Fastify();
app.register(requests.fastify);
app.get('/orders/:id', async (request) => {
  log.info('Loading order {OrderId}', request.params.id);
  return { id: request.params.id, token: 'not-logged' };
});

const origin = await app.listen({ port: 0, host: '127.0.0.1' });
await fetch(`${origin}/orders/1`);
requests.update({ routes: { 'GET /orders/:id': { responseBody: true } } });
await fetch(`${origin}/orders/2`);
await app.close();
