// Logs what the picture in the docs shows. Run it in a terminal: node scripts/pretty-sample.mjs '{"tree":true}'
import { setTimeout as sleep } from 'node:timers/promises';
import { getLogger, setup, stdout, withScope } from 'logfold';
import { timed } from 'logfold/methods';

const options = JSON.parse(process.argv[2] ?? '{}');
setup({ level: 'debug', exporters: [stdout({ format: 'pretty', ...options })] });
const log = getLogger('shop');

function callBank() {
  throw Object.assign(new Error('socket hang up'), { code: 'ECONNRESET' });
}

function charge(amount) {
  try {
    callBank();
  } catch (cause) {
    throw new Error(`could not charge ${amount}`, { cause });
  }
}

if (options.tree) {
  await withScope('Order {OrderId}', 42, { 'request.id': 'r1' }, async () => {
    await withScope('Reserve stock', async () => {
      await sleep(12);
      log.debug('Reserved {Count} of {Item}', 3, 'pen');
    });
    await timed('Send receipt to {Customer}', 'c-17', async () => {
      await sleep(30);
      log.warn('The mail server is slow', { attempt: 2 });
    });
  });
} else {
  log.info('Listening on port {Port}', 8080, { db: 'postgres://shop:s3cret@db/shop' });
  withScope('Order {OrderId}', 42, { 'request.id': 'r1' }, () => {
    log.debug('Priced the cart', { cart: { items: 3, gift: false } });
    withScope('Payment', () => {
      log.info('Charging {Amount} to {Card}', 12.5, 'visa', { apiKey: 'sk-123' });
      log.warn('The bank took {Seconds} s to answer', 2.4);
      try {
        charge(12.5);
      } catch (error) {
        log.error(error, 'Payment failed');
      }
    });
  });
}
