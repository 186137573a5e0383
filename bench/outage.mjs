// Logs to a receiver that is down, with no spool, and fails unless memory levels off at the queue's limit.
// Usage: node bench/outage.mjs [--tiny]
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setImmediate as turn } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { getLogger, otlp, setup, withScope } from 'logfold';

const MIB = 1024 * 1024;
const tiny = process.argv.includes('--tiny');
const [records, queueBytes] = tiny ? [100_000, 2 * MIB] : [5_000_000, 32 * MIB];
/** What may be held besides the queue: compiled code, and the body of the request that is being tried. */
const SLACK_BYTES = 6 * MIB;

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

async function measure() {
  // Buffers are freed a turn after the collection that finds them.
  collectGarbage();
  await turn();
  collectGarbage();
  const { heapUsed, arrayBuffers, rss } = process.memoryUsage();
  return { held: heapUsed + arrayBuffers, rss };
}

const server = createServer().listen(0, '127.0.0.1');
await once(server, 'listening');
const url = `http://127.0.0.1:${server.address().port}/v1/logs`;
await once(server.close(), 'close');

const provider = setup({ level: 'debug', exporters: [otlp({ url, queueBytes })], onError() {} });
const log = getLogger('shop.orders');
const before = await measure();
const samples = [];

for (let id = 0; id < records; id += 10) {
  withScope({ 'request.id': `request-${id}`, 'user.id': id % 1000 }, () => {
    for (let i = 0; i < 6; i++) log.debug('Looked up item {Item}', id + i);
    for (let i = 0; i < 3; i++) log.info('Charged {Amount} to {Card}', i + 0.5, 'visa');
    if (id % 1000 === 0) log.error('Payment failed for {OrderId}', id);
    else log.info('Order {OrderId} placed', id);
  });
  if (id % 1000 === 0) await turn();
  if ((id + 10) % (records / 10) !== 0) continue;
  const { held, rss } = await measure();
  samples.push({ ...provider.stats().exporters[0], held: held - before.held, rss });
}

const mib = (bytes) => (bytes / MIB).toFixed(1);
console.log(`Queue limit ${mib(queueBytes)} MiB, receiver down\n`);
console.log('| logged | pending | dropped | memory held, MiB | RSS, MiB |\n|---:|---:|---:|---:|---:|');
for (const { accepted, pending, dropped, held, rss } of samples) {
  console.log(`| ${accepted} | ${pending} | ${dropped} | ${mib(held)} | ${mib(rss)} |`);
}

const most = Math.max(...samples.map(({ held }) => held));
if (samples.at(-1).dropped === 0 || most > queueBytes + SLACK_BYTES) {
  console.error(`Memory did not level off at the limit: ${mib(most)} MiB were held.`);
  process.exitCode = 1;
}
await provider.shutdown({ timeoutMillis: 0 });
