// A handler from Request to Response, as Bun.serve, Deno.serve and Cloudflare Workers take it.
import { getLogger, setup } from 'logfold';
import { requestLogger } from 'logfold/http';

setup({ service: 'shop' });
const log = getLogger('shop');
const requests = requestLogger();

const handler = requests.fetch((request) => {
  requests.setRoute('/orders/:id');
  const id = new URL(request.url).pathname.split('/').at(-1);
  log.info('Loading order {OrderId}', id);
  return Response.json({ id });
});

await handler(new Request('https://shop.example/orders/42'));
