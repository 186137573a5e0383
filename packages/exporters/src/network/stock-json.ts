import type { Agent, ClientRequest } from 'node:http';
import type { OTLPLogExporter } from '@opentelemetry/exporter-logs-otlp-http';
import type { LogRecordExporter } from '@opentelemetry/sdk-logs';
import type { DeliveryParts } from './delivery.ts';
import type { HeaderValues } from './headers.ts';
import type { HttpSender } from './http-sender.ts';
import { collect, failureOf, type NodeTransport, newAgent, type TlsSettings } from './node-transport.ts';
import { deliveryLimits, type NetworkOptions } from './options.ts';
import type { Sender } from './sender.ts';
import { callExport, STOCK_ENCODING, STOCK_LIMITS } from './stock-exporter.ts';
import type { HttpResult } from './transport.ts';

type Config = NonNullable<ConstructorParameters<typeof OTLPLogExporter>[0]>;

/** The stock exporter takes no endless time-out. */
const LONGEST_MILLIS = 2 ** 29;

/** An agent that tells of each reply, since the stock exporter keeps a partial success to itself. */
function watchedAgent(protocol: string, tls: TlsSettings, seen: (result: HttpResult | undefined) => void): Agent {
  const agent = newAgent(protocol, tls) as Agent & { addRequest(request: ClientRequest, ...rest: unknown[]): void };
  const { addRequest } = agent;
  agent.addRequest = (request, ...rest) => {
    seen(undefined);
    request.on('socket', (socket) => socket.unref()).on('response', (response) => collect(response, seen));
    addRequest.call(agent, request, ...rest);
  };
  return agent;
}

/** Sends OTLP/JSON through the stock exporter. `own` reads the last reply, and sends where the stock one cannot. */
function stockJsonSender(own: HttpSender, tls: TlsSettings): Sender {
  const { url, gzip } = own.endpoint;
  const timeoutMillis = Math.min(own.endpoint.timeoutMillis, LONGEST_MILLIS);
  let headers: HeaderValues = {};
  let reply: HttpResult | undefined;
  let agent: Agent | undefined;
  let loading: Promise<LogRecordExporter | undefined> | undefined;
  let hasConnected = false;
  let isUnusable = false;
  const load = async (): Promise<LogRecordExporter> => {
    const { OTLPLogExporter } = await import('@opentelemetry/exporter-logs-otlp-http');
    agent = watchedAgent(url.protocol, tls, (result) => {
      reply = result;
      hasConnected = true;
    });
    return new OTLPLogExporter({
      url: url.href,
      headers: async () => ({ ...headers }),
      compression: (gzip ? 'gzip' : 'none') as Config['compression'],
      timeoutMillis,
      httpAgentOptions: () => agent as Agent,
    });
  };
  return {
    async send(batch, ending) {
      // The stock exporter follows no redirect, and its timers would keep the process alive for as long as it retries.
      if (ending || isUnusable || own.isRedirected(batch)) return own.send(batch);
      // It does not load from a bundle that is an ES module, which has no `require`.
      loading ??= load().catch(() => undefined);
      const exporter = await loading;
      if (exporter === undefined) return own.send(batch);
      return own.withHeaders(async (latest) => {
        headers = latest;
        reply = undefined;
        // Its last attempt may begin just before its time-out.
        const failure = await new Promise<{ error: unknown } | undefined>((resolve) =>
          callExport(exporter, batch, 2 * timeoutMillis, resolve),
        );
        // Nor does it get as far as a request where there is no `import()`, as under Jest.
        isUnusable = failure !== undefined && !hasConnected;
        if (isUnusable) return { kind: 'taken', again: batch };
        if (failure === undefined && reply === undefined) return { kind: 'taken' };
        return own.read(batch, reply ?? failureOf(failure?.error));
      });
    },
    prepare: () => own.prepare(),
    disconnect: () => own.disconnect(),
    close: () => loading?.then((exporter) => exporter?.shutdown()).finally(() => agent?.destroy()),
  };
}

/** What an OTLP/JSON exporter replaces in order to send through the stock exporter. */
export function stockJsonParts(
  own: HttpSender,
  transport: NodeTransport,
  options: NetworkOptions,
): Partial<DeliveryParts> {
  // The stock exporter takes records, not the bytes that a spool holds, and knows no proxies.
  if (options.spool !== undefined || transport.proxyFor(own.endpoint.url) !== undefined) return {};
  return {
    encoding: STOCK_ENCODING,
    limits: deliveryLimits({ concurrency: 1 }, options, STOCK_LIMITS),
    sender: stockJsonSender(own, transport.tls),
  };
}
