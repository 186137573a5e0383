// The stock NodeSDK sends the spans and logfold the logs, which carry the spans' ids.
// Both go to OTEL_EXPORTER_OTLP_ENDPOINT. Without it the logs go to standard output only, and the spans nowhere.
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { HttpInstrumentation } from '@opentelemetry/instrumentation-http';
import { NodeSDK, tracing } from '@opentelemetry/sdk-node';
import { getLogger, setup } from 'logfold';
import { requestLogger } from 'logfold/http';

const provider = setup({ service: 'shop' });
const sdk = new NodeSDK({
  serviceName: 'shop',
  instrumentations: [new HttpInstrumentation()],
  logRecordProcessors: [],
  metricReaders: [],
  ...(!process.env.OTEL_EXPORTER_OTLP_ENDPOINT && { spanProcessors: [new tracing.NoopSpanProcessor()] }),
});
sdk.start();

// The instrumentation patches what is required after it has started. `import` would need its loader hook.
const { createServer } = createRequire(import.meta.url)('node:http');
const log = getLogger('shop');
const server = createServer(
  requestLogger().node((request, response) => {
    log.info('Loading order {OrderId}', request.url.split('/').at(-1));
    response.end('ok');
  }),
);
await once(server.listen(0, '127.0.0.1'), 'listening');

await Promise.all([1, 2, 3].map((id) => fetch(`http://127.0.0.1:${server.address().port}/orders/${id}`)));
await once(server.close(), 'close');
await provider.shutdown();
await sdk.shutdown();
