import { describe } from '@logfold/core/report';
import { utf8 } from '@logfold/formats/byte-writer';
import type { OTLPLogExporter } from '@opentelemetry/exporter-logs-otlp-http';
import type { LogRecordExporter } from '@opentelemetry/sdk-logs';
import type { Outcome } from './backend.ts';
import type { HeaderValues } from './headers.ts';
import { type HttpSender, readFailure, shownUrl } from './http-sender.ts';
import { failureOf, type TlsSettings } from './node-transport.ts';
import type { Sender } from './sender.ts';
import { callExport } from './stock-exporter.ts';

type Config = NonNullable<ConstructorParameters<typeof OTLPLogExporter>[0]>;

/** The stock exporter takes no endless time-out. */
const LONGEST_MILLIS = 2 ** 30;

/** Sends OTLP/JSON through the stock exporter. `own` reads its errors, and takes over when the process is ending. */
export function stockJsonSender(own: HttpSender, tls: TlsSettings): Sender {
  const { url, gzip } = own.endpoint;
  const timeoutMillis = Math.min(own.endpoint.timeoutMillis, LONGEST_MILLIS);
  let headers: HeaderValues = {};
  let loading: Promise<LogRecordExporter> | undefined;
  const load = async (): Promise<LogRecordExporter> => {
    const { OTLPLogExporter } = await import('@opentelemetry/exporter-logs-otlp-http');
    return new OTLPLogExporter({
      url: url.href,
      headers: async () => ({ ...headers }),
      compression: (gzip ? 'gzip' : 'none') as Config['compression'],
      timeoutMillis,
      httpAgentOptions: { keepAlive: true, ...tls },
    });
  };
  const read = (error: unknown): Outcome => {
    const { code, data = '' } = error as { code?: unknown; data?: string };
    if (typeof code === 'number') return own.readError(shownUrl(url), { status: code, headers: {}, body: utf8(data) });
    const tooLarge = describe(error).includes('exceeded size limit');
    return readFailure(shownUrl(url), tooLarge ? { code: 'REPLY_TOO_LARGE', message: '' } : failureOf(error));
  };
  return {
    async send(batch, ending) {
      // The stock exporter's sockets and timers would keep the process alive for as long as it retries.
      if (ending) return own.send(batch);
      loading ??= load();
      const exporter = await loading;
      return own.withHeaders((latest) => {
        headers = latest;
        return new Promise((resolve) => {
          // Its last attempt may begin just before its time-out.
          callExport(exporter, batch, 2 * timeoutMillis, (failure) =>
            resolve(failure === undefined ? { kind: 'taken' } : read(failure.error)),
          );
        });
      });
    },
    prepare: () => own.prepare(),
    disconnect: () => own.disconnect(),
    close: () => loading?.then((exporter) => exporter.shutdown()),
  };
}
