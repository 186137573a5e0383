import { env } from 'cloudflare:workers';
import { addToScope, getLogger, otlp, serverless, setup, stdout } from 'logfold';
import { requestLogger } from 'logfold/http';

setup({ service: 'shop', exporters: [stdout(), otlp({ url: env.OTLP_URL })] });

const log = getLogger('shop');
const requests = requestLogger();

// Both wrappers flush through waitUntil, so the reply does not wait for the receiver.
export default {
  fetch: requests.fetch(async (request) => {
    const order = await request.json();
    addToScope({ 'order.id': order.id });
    log.info('Received {@Order}', order);
    return Response.json({ accepted: true });
  }),

  scheduled: serverless(async () => {
    log.info('Swept the carts');
  }),
};
