import { getLogger, withScope } from 'logfold';

const log = getLogger('orders');

export function order(request) {
  return withScope({ 'url.path': new URL(request.url).pathname, step: 'start' }, async () => {
    const { id, password } = await request.json();
    log.info('Took order {OrderId}', id, { step: 'pay', password });
    return Response.json({ accepted: true });
  });
}
