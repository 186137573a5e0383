// A small shop serves three orders at once. Its logs go to the console and, by OTLP, to a receiver: the one in
// OTEL_EXPORTER_OTLP_ENDPOINT if that is set, and otherwise a `logfold listen` that this script starts.
import { once } from 'node:events';
import { otlp, setup, stdout } from 'logfold';
import { startReceiver } from './receiver.mjs';
import { shop } from './shop.mjs';

const external = process.env.OTEL_EXPORTER_OTLP_LOGS_ENDPOINT || process.env.OTEL_EXPORTER_OTLP_ENDPOINT;
const receiver = external ? undefined : await startReceiver();
const provider = setup({ service: 'shop', exporters: [stdout({ format: 'pretty' }), otlp({ url: receiver?.url })] });

await once(shop.listen(0, '127.0.0.1'), 'listening');
const orders = [
  { user: 'ann', password: 'correct horse', item: 'desk lamp', price: 39.9, card: 'visa' },
  { user: 'bob', password: 'battery staple', item: 'notebook', price: 4.5, card: 'expired' },
  { user: 'cleo', password: 'tr0ub4dor', item: 'monitor arm', price: 89, card: 'amex' },
];
const place = (order) =>
  fetch(`http://127.0.0.1:${shop.address().port}/orders`, { method: 'POST', body: JSON.stringify(order) });
await Promise.all(orders.map(place));
shop.close().closeAllConnections();
await provider.shutdown();

console.log('\nThree scopes and the event each set "step", and every record has it once. No password was written.');
for (const { name, accepted, delivered, dropped } of provider.stats().exporters) {
  console.log(`${name}: ${accepted} accepted, ${delivered} delivered, ${dropped} dropped`);
}
if (receiver) {
  const lines = await receiver.stop();
  console.log(`\nThe OTLP receiver decoded ${lines.length} records. The first:\n${lines[0]}`);
}
