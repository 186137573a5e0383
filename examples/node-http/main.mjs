// A node:http server whose every record carries the request's id.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { addToScope, getLogger, setup } from 'logfold';
import { requestLogger } from 'logfold/http';

setup({ service: 'shop' });
const log = getLogger('shop');
const requests = requestLogger({ exclude: { paths: ['/health'] } });

const server = createServer(
  requests.node((request, response) => {
    if (request.url.startsWith('/orders')) {
      addToScope({ 'user.id': 7 });
      log.info('Listing orders');
    }
    response.end('ok');
  }),
);
await once(server.listen(0, '127.0.0.1'), 'listening');

const origin = `http://127.0.0.1:${server.address().port}`;
await fetch(`${origin}/health`);
await fetch(`${origin}/orders?page=2&access_token=not-logged`, { headers: { 'x-request-id': 'from-the-gateway' } });
server.close();
