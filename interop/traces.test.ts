import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, scratch, start } from '@testkit/child';
import { fromKeyValues } from '@testkit/otlp';
import { parseLines } from '@testkit/strict-json';
import { expect, it, onTestFinished } from 'vitest';
import { startCollector, unbufferedFileExporter } from './servers/collector.ts';

const config = ({ port, outputFile }) => `
receivers:
  otlp: { protocols: { http: { endpoint: "127.0.0.1:${port}" } } }
exporters:
  file: ${unbufferedFileExporter(outputFile)}
service:
  pipelines:
    logs: { receivers: [otlp], exporters: [file] }
    traces: { receivers: [otlp], exporters: [file] }
`;

it("shows in the Collector logs whose ids are those of the stock NodeSDK's spans", async () => {
  const collector = await startCollector({ config });
  onTestFinished(() => collector.stop());
  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${collector.port}` };
  const example = start(process.execPath, [join(ROOT, 'examples/traces/main.mjs')], { env, cwd: scratch() });
  expect(await example.done).toMatchObject({ code: 0, stderr: '' });

  const spans = parseLines(readFileSync(collector.outputFile, 'utf8'))
    .flatMap(({ resourceSpans = [] }) => resourceSpans)
    .flatMap(({ scopeSpans }) => scopeSpans)
    .flatMap((scope) => scope.spans);
  // Three and no more: sending the logs makes no spans of its own.
  expect(new Set(spans.map(({ traceId }) => traceId)).size).toBe(3);
  expect(spans).toHaveLength(3);

  const logs = [];
  for await (const { record } of collector.records()) logs.push(record);
  expect(logs).toHaveLength(6);
  for (const { traceId, spanId, attributes } of spans) {
    const { 'url.path': path, 'http.target': target = path } = fromKeyValues(attributes);
    const own = logs.filter((record) => record.traceId === traceId && record.spanId === spanId);
    expect(own.map(({ body }) => body.stringValue)).toEqual([
      `Loading order ${target.at(-1)}`,
      expect.stringContaining(`GET ${target} responded 200`),
    ]);
  }
});
