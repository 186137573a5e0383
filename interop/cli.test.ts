import { EventEmitter, once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { runScript, scratch } from '@testkit/child';
import { readRecord } from '@testkit/otlp';
import { startReceiver } from '@testkit/receiver';
import { parseLines } from '@testkit/strict-json';
import { expect, onTestFinished, test } from 'vitest';
import { runCommand, startCommand, startListener } from '../packages/cli/test/command.ts';
import { startCollector } from './servers/collector.ts';

const START = Date.UTC(2026, 4, 6);

test('send delivers a log to the Collector, each record once, with its time and its exact id', async () => {
  const count = 20_000;
  const lines = Array.from(
    { length: count },
    (_, n) => `{"level":30,"time":${START + n},"id":0,"id":${2n ** 62n + BigInt(n)},"token":"t${n}","msg":"m${n}"}\n`,
  );
  const collector = await startCollector();
  onTestFinished(() => collector.stop());
  const files = { 'old.gz': gzipSync(lines.slice(0, count / 2).join('')), new: lines.slice(count / 2).join('') };
  const sent = await runCommand(['send', 'old.gz', 'new', '--url', collector.url], { files });
  expect(sent).toMatchObject({ code: 0, stdout: `${count} read, ${count} delivered, 0 dropped\n` });

  const arrived = [];
  for await (const { resource, scope, record } of collector.records()) {
    const { time, body, attributes } = readRecord(resource, scope, record);
    arrived.push(`${time} ${body} ${attributes.id} ${attributes.token}`);
  }
  const expected = lines.map((_, n) => `${START + n}000000 m${n} ${2n ** 62n + BigInt(n)} [REDACTED]`);
  expect(arrived.sort()).toEqual(expected);

  const viewed = await runCommand(['view', collector.outputFile, '--where', `id=${2n ** 62n + 7n}`, '--format=json']);
  expect(parseLines(viewed.stdout)).toMatchObject([{ time: '2026-05-06T00:00:00.007Z', message: 'm7' }]);
});

test.each(['proto', 'json'])('listen reads what the Collector sends as %s', async (encoding) => {
  const listener = await startListener('--format=json');
  const collector = await startCollector({
    config: ({ port }) =>
      JSON.stringify({
        receivers: { otlp: { protocols: { http: { endpoint: `127.0.0.1:${port}` } } } },
        exporters: { otlp_http: { logs_endpoint: listener.url, encoding, compression: 'gzip' } },
        service: { pipelines: { logs: { receivers: ['otlp'], exporters: ['otlp_http'] } } },
      }),
  });
  onTestFinished(() => collector.stop());
  const record = {
    time: '2026-05-06T07:08:09.010Z',
    level: 'error',
    logger: 'shop',
    message: 'Lost 2 pens',
    template: 'Lost {Count} pens',
    traceId: '4bf92f3577b34da6a3ce929d0e0e4736',
    spanId: '00f067aa0ba902b7',
    scopes: ['Stocktaking'],
    attributes: { Count: 2, share: 0.5, none: null, empty: '', nested: { list: [false, 0, {}] } },
    error: { type: 'RangeError', message: 'short', stack: 'RangeError: short\n    at count (a.js:1:1)', code: 7 },
    resource: { 'service.name': 'shop' },
  };
  expect(await runCommand(['send', '--url', collector.url], { input: JSON.stringify(record) })).toMatchObject({
    code: 0,
  });
  await listener.printed('\n');
  expect(parseLines(listener.output.stdout)).toEqual([record]);
});

test('send stops reading while the receiver is stalled, and then delivers more than its queue holds', async () => {
  const stall = new EventEmitter();
  const released = once(stall, 'end');
  const receiver = await startReceiver(() => released);
  const { child, done } = startCommand(['send', '--url', receiver.url], { env: { OTEL_EXPORTER_OTLP_TIMEOUT: '0' } });
  const line = `${'x'.repeat(100_000)}\n`;
  let taken = 0;
  for (; taken < 400; taken++) {
    // Only time can show that nothing more is read. A slow machine ends the stall early, which is harmless.
    const timer = setTimeout(() => stall.emit('end', taken), 700);
    await new Promise((resolve) => child.stdin.write(line, resolve));
    clearTimeout(timer);
  }
  stall.emit('end', taken);
  child.stdin.end();
  expect(await done).toMatchObject({ code: 0, stdout: '400 read, 400 delivered, 0 dropped\n' });
  expect((await released)[0]).toBeLessThan(320);
  expect(receiver.records()).toHaveLength(400);
});

test('send drains the spool that an application left, and loses none of it while the receiver is down', async () => {
  let status = 503;
  const receiver = await startReceiver(({ response }) => void response.writeHead(status).end());
  const dir = scratch();
  await runScript(
    `import { getLogger, otlp, setup } from 'logfold';
    setup({ exporters: [otlp({ url: '${receiver.url}', spool: 'spool' })] });
    for (const n of [1, 2, 3]) getLogger().info('kept {N}', n);`,
    { dir },
  );
  const drain = (...args) => runCommand(['send', '--spool=spool', '--url', receiver.url, ...args], { dir });
  expect(await drain('--timeout=200ms')).toMatchObject({
    code: 1,
    stdout: '3 read, 0 delivered, 0 dropped, 3 left in the spool\n',
  });
  expect(await drain('--to=seq')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('3 records that need --to otlp'),
  });
  status = 200;
  expect(await drain()).toMatchObject({ code: 0, stdout: '3 read, 3 delivered, 0 dropped\n' });
  expect(receiver.records().map(({ body }) => body)).toEqual(['kept 1', 'kept 2', 'kept 3']);
  expect(readdirSync(join(dir, 'spool'))).toEqual([]);
});
