import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import pino from 'pino';
import { bufferedStdout, mergedScopes } from './ambient.mjs';

/** pino-opentelemetry-transport runs in a worker, and can only be flushed by ending it. */
function transport(url) {
  const stream = pino.transport({
    target: 'pino-opentelemetry-transport',
    options: {
      loggerName: 'bench',
      logRecordProcessorOptions: {
        recordProcessorType: 'batch',
        exporterOptions: { protocol: 'http/protobuf', protobufExporterOptions: { url } },
        // It sends its backlog all at once when it closes, and drops what needs more than 30 requests.
        processorConfig: { maxQueueSize: 1e6, maxExportBatchSize: 8192 },
      },
    },
  });
  return { stream, close: () => Promise.all([once(stream, 'close'), stream.end()]) };
}

export function create({ variant, url }) {
  const scopes = mergedScopes();
  const remote = url && transport(url);
  const out = bufferedStdout();
  // `bare` has neither scopes nor redaction, for the workloads that need neither.
  const options = { base: null, name: 'bench', serializers: { err: pino.stdSerializers.errWithCause } };
  if (variant !== 'bare') options.redact = { paths: ['password'], censor: '[REDACTED]' };
  if (variant === 'mixin') options.mixin = () => Object.assign({}, scopes.current());
  const root = pino(options, remote ? remote.stream : out);
  const children = new AsyncLocalStorage();
  const log = variant === 'child' ? () => children.getStore() ?? root : () => root;
  return {
    scope: variant === 'child' ? (state, work) => children.run(log().child(state), work) : scopes.scope,
    info: (attributes, message) => log().info(attributes, message),
    text: (message) => root.info(message),
    error: (err, message) => root.error({ err }, message),
    charged: (amount, item, order) =>
      root.info({ amount, item, order }, `Charged ${amount} for ${item} in order ${order}`),
    flush: remote ? async () => {} : out.flush,
    close: remote?.close,
  };
}
