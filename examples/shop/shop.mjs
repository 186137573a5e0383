import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { setTimeout as wait } from 'node:timers/promises';
import { addToScope, getLogger, withScope } from 'logfold';

const log = getLogger('shop');
let requests = 0;
let orders = 40;

async function charge({ price, card }) {
  await wait(price / 4);
  if (card === 'expired') throw new Error('The card has expired');
  // The event's "step" shadows the scopes'.
  log.info('Charged {Amount:0.00} to {Card}', price, card, { step: 'pay' });
}

async function placeOrder(order) {
  log.info('Signed in as {user} with {password}', order.user, order.password);
  await withScope('Order {OrderId}', ++orders, { step: 'order' }, async () => {
    addToScope({ item: order.item });
    await charge(order);
  });
}

export const shop = createServer((request, response) =>
  withScope({ 'request.id': `r${++requests}`, step: 'route' }, async () => {
    try {
      const order = await json(request);
      await withScope({ user: order.user, step: 'sign in' }, () => placeOrder(order));
      response.writeHead(201).end();
    } catch (error) {
      // The error remembers the scopes that it came out of, so this record has the user and the order.
      log.error(error, 'The order failed');
      response.writeHead(402).end();
    }
  }),
);
