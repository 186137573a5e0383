import { createRequire } from 'node:module';
import { gzipSync } from 'node:zlib';
import { LoggerProvider, SimpleLogRecordProcessor } from '@opentelemetry/sdk-logs';
import { readRecord } from '@testkit/otlp';
import { parseLines } from '@testkit/strict-json';
import { expect, onTestFinished, test } from 'vitest';
import { runCommand, startListener } from '../packages/cli/test/command.ts';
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

test('listen reads what the stock protobuf exporter sends', async () => {
  const { OTLPLogExporter } = createRequire(new URL('../bench/', import.meta.url))(
    '@opentelemetry/exporter-logs-otlp-proto',
  );
  const { url, output, printed } = await startListener('--format=json');
  const provider = new LoggerProvider({
    processors: [new SimpleLogRecordProcessor({ exporter: new OTLPLogExporter({ url }) })],
  });
  provider
    .getLogger('lib', '2.0')
    .emit({ body: { n: -1 }, eventName: 'tick', attributes: { raw: Uint8Array.of(1, 2) } });
  await provider.shutdown();
  await printed('\n');
  expect(parseLines(output.stdout)).toMatchObject([
    { logger: 'lib', body: { n: -1 }, eventName: 'tick', attributes: { raw: 'AQI=', 'otel.scope.version': '2.0' } },
  ]);
});
