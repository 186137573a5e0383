// CPU per record, logfold beside its peers. Arguments choose among the comparisons by name.
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { checkLines, checkOtlp } from './check.mjs';
import { alternate, launch, median, number, printTable, spread, startSink, TINY } from './harness.mjs';
import { WORKLOADS } from './workloads.mjs';

const [WARM, MEASURED] = TINY ? [20, 200] : [40_000, 200_000];

/** A contender is `name[:variant][@workload]`. logfold comes first. */
const COMPARISONS = {
  request: [
    'request',
    'file',
    'logfold logfold:off logfold@wide pino:mixin pino:mixin@wide pino:child winston logtape nothing nothing@wide',
  ],
  pipe: ['request', 'pipe', 'logfold pino:mixin'],
  otlp: ['request', 'otlp', 'logfold otel pino:mixin'],
  single: ['single', 'file', 'logfold pino:mixin pino:child'],
  plain: ['plain', 'file', 'logfold pino:bare'],
  template: ['template', 'file', 'logfold pino:bare'],
  nested: ['nested', 'file', 'logfold pino:bare'],
  error: ['error', 'file', 'logfold pino:bare'],
};

/** Each runs a job and returns its result and the bytes that it wrote, having checked them. */
const DESTINATIONS = {
  async file(job, steps) {
    const folder = mkdtempSync(join(tmpdir(), 'logfold-bench-'));
    const stdout = openSync(join(folder, 'out'), 'w');
    try {
      const result = await launch('contend.mjs', job, { stdout }).result;
      const bytes = readFileSync(join(folder, 'out'));
      if (job.contender !== 'nothing') await checkLines(job.workload, steps, bytes);
      return { ...result, bytes: bytes.length };
    } finally {
      closeSync(stdout);
      rmSync(folder, { recursive: true });
    }
  },
  async pipe(job, steps) {
    const { child, result } = launch('contend.mjs', job, { stdout: 'pipe' });
    const bytes = await buffer(child.stdout);
    await checkLines(job.workload, steps, bytes);
    return { ...(await result), bytes: bytes.length };
  },
  async otlp(job, steps) {
    const sink = await startSink();
    const result = await launch('contend.mjs', { ...job, url: sink.url }).result.finally(sink.close);
    await checkOtlp(job.workload, steps, sink.bodies);
    return { ...result, bytes: sink.bodies.reduce((sum, { bytes }) => sum + bytes.length, 0) };
  },
};

const chosen = process.argv.slice(2).filter((argument) => argument in COMPARISONS);
for (const name of chosen.length > 0 ? chosen : Object.keys(COMPARISONS)) {
  const [usual, destination, contenders] = COMPARISONS[name];
  const results = await alternate((process.env.CONTENDERS ?? contenders).split(' '), async (entry) => {
    const [contender, workload = usual] = entry.split('@');
    const [warm, steps] = [WARM, MEASURED].map((count) => count / WORKLOADS[workload].records);
    const result = await DESTINATIONS[destination]({ contender, workload, warm, steps }, warm + steps);
    return { ...result, bytes: result.bytes / (WARM + MEASURED) };
  });
  const column = (entry, measure) => results.get(entry).map((result) => result[measure]);
  const [first] = results.keys();
  printTable(
    `${usual} → ${destination}`,
    ['contender', 'CPU ns a record', `× ${first}`, 'bytes a record', 'peak MB'],
    Array.from(results.keys(), (entry) => [
      entry,
      spread(column(entry, 'nanos')),
      number(median(column(entry, 'nanos')) / median(column(first, 'nanos')), 2),
      number(median(column(entry, 'bytes'))),
      number(median(column(entry, 'megabytes'))),
    ]),
  );
}
