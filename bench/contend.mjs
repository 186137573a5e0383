// One contender on one workload, in a process of its own. The result goes to the parent.
import { setImmediate as turn } from 'node:timers/promises';
import { WORKLOADS } from './workloads.mjs';

const { contender, workload, warm, steps, url } = JSON.parse(process.argv[2]);
const [name, variant] = contender.split(':');
const log = (await import(`./contenders/${name}.mjs`)).create({ variant, url });
const { step, records } = WORKLOADS[workload];

async function run(from, to) {
  // The event loop turns every 200 records, as a busy server's would, so that exporters can send.
  const stride = 200 / records;
  for (let i = from; i < to; i++) {
    const pending = step(log, i);
    if (pending instanceof Promise) await pending;
    if (i % stride === 0) await turn();
  }
  await log.flush();
}

// A contender's worker thread may not keep the process alive by itself.
process.channel.ref();
await run(0, warm);
const before = process.cpuUsage();
await run(warm, warm + steps);
await log.close?.();
const { user, system } = process.cpuUsage(before);
const result = {
  nanos: ((user + system) * 1000) / (steps * records),
  megabytes: process.resourceUsage().maxRSS / 1024,
};
process.send(result, () => process.disconnect());
