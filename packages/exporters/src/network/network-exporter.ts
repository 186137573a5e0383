import { checkChoice, checkCount, checkOptionNames, optionError } from '@logfold/core/option-error';
import { describe } from '@logfold/core/report';
import type { LogRecordExporter } from '@opentelemetry/sdk-logs';
import { checkRoute, routeOf, toExporter } from '../exporter.ts';
import { Ledger } from '../ledger.ts';
import type { Backend, Outcome } from './backend.ts';
import { Delivery, type DeliveryParts } from './delivery.ts';
import { type HeaderValues, RequestHeaders } from './headers.ts';
import { HttpSender } from './http-sender.ts';
import { NodeTransport, type TlsSettings } from './node-transport.ts';
import { deliveryLimits, type NetworkOptions, type TlsOptions } from './options.ts';
import { type LastResort, watchProcessEnd } from './process-end.ts';
import { basicCredentials, parseProxy } from './proxy.ts';
import { Spool } from './spool/spool.ts';
import type { HttpResult } from './transport.ts';

/** Where a back end is. */
export interface Target {
  /** The full URL of the requests. A user name and password in it are sent as basic authentication. */
  readonly url: URL;
  /** Headers that the user's `headers` option may override, such as an API key. */
  readonly headers?: HeaderValues;
}

const DEFAULT_TIMEOUT_MILLIS = 10_000;

export function parseUrl(text: unknown): URL | undefined {
  const url = URL.canParse(String(text)) ? new URL(String(text)) : undefined;
  return url?.protocol === 'http:' || url?.protocol === 'https:' ? url : undefined;
}

/** The `url` option as a URL. The error leaves out what could be a password or a key. */
export function checkUrl(url: unknown, example: string): URL {
  const parsed = parseUrl(url);
  if (parsed !== undefined) return parsed;
  const shown = typeof url === 'string' ? url.replace(/^.*@/s, '…@').replace(/\?.*/s, '?…') : url;
  throw optionError('url', shown, `use an http or https URL, such as ${example}`);
}

/** Throws unless TLS can be set up with these, so that a wrong key shows at once and not at the first request. */
export function checkTls(tls: TlsOptions = {}): TlsSettings {
  checkOptionNames('tls', tls, ['ca', 'cert', 'key', 'passphrase', 'servername']);
  const settings: Record<string, string> = {};
  for (const [name, value] of Object.entries(tls)) {
    if (value === undefined) continue;
    settings[name] = ArrayBuffer.isView(value) ? new TextDecoder().decode(value as Uint8Array) : value;
    const isPem = name !== 'passphrase' && name !== 'servername';
    if (typeof settings[name] === 'string' && (!isPem || settings[name].includes('-----BEGIN '))) continue;
    throw new TypeError(
      `logfold: tls.${name} is not ${isPem ? 'PEM; pass what the file holds, not its path' : 'text'}`,
    );
  }
  if ('cert' in settings !== 'key' in settings) throw new TypeError('logfold: tls needs both cert and key, or neither');
  try {
    if ('key' in settings) process.getBuiltinModule('node:tls').createSecureContext(settings);
  } catch (error) {
    throw new TypeError(`logfold: tls.cert and tls.key cannot be used (${describe(error)}); pass a matching pair`);
  }
  return settings;
}

function checkProxy(proxy: unknown): URL | false | undefined {
  if (proxy === undefined || proxy === false) return proxy;
  const url = typeof proxy === 'string' ? parseProxy(proxy) : undefined;
  if (url === undefined) throw new TypeError('logfold: proxy is not an http or https URL; use one, or false for none');
  return url;
}

function throughThread(sender: HttpSender, transport: NodeTransport): LastResort {
  const { headers } = sender.endpoint;
  return {
    isReliable: headers.areFixed,
    send(batch, thread, done) {
      const request = sender.request(batch, headers.now());
      const read = (result: HttpResult): Outcome => {
        try {
          return sender.read(batch, result);
        } catch (error) {
          return { kind: 'refused', reason: 'exporter', why: describe(error) };
        }
      };
      thread().post(transport.plan(request), request, (result) => done(read(result)));
    },
  };
}

/**
 * An exporter for an HTTP back end, with queue, retry, spool, accounting and the drain at exit. The caller checks the
 * names of the options, against `NETWORK_OPTION_NAMES` and its own. `adapt` may replace parts of the result.
 */
export function networkExporter(
  backend: Backend,
  target: Target,
  options: NetworkOptions,
  adapt?: (sender: HttpSender, transport: NodeTransport) => Partial<DeliveryParts>,
): LogRecordExporter {
  // First, since a spool starts to work as soon as it is made.
  checkRoute(options);
  const url = new URL(target.url);
  const authorization = basicCredentials(url);
  url.username = url.password = '';
  const transport = new NodeTransport(checkTls(options.tls), checkProxy(options.proxy));
  const endpoint = {
    url,
    headers: new RequestHeaders({ ...(authorization && { authorization }), ...target.headers }, options.headers),
    gzip: checkChoice('compression', options.compression ?? 'none', ['gzip', 'none']) === 'gzip',
    timeoutMillis: checkCount('timeoutMillis', options.timeoutMillis ?? DEFAULT_TIMEOUT_MILLIS) || Infinity,
  };
  const sender = new HttpSender(backend, endpoint, transport);
  const ledger = new Ledger(backend.name);
  const delivery = new Delivery({
    ledger,
    encoding: backend,
    limits: deliveryLimits(options, { batchBytes: backend.batchBytes }),
    sender,
    spool: options.spool === undefined ? undefined : new Spool(options.spool, backend.name, ledger),
    watch: (watched) => watchProcessEnd(watched, throughThread(sender, transport)),
    ...adapt?.(sender, transport),
  });
  return toExporter(delivery, options);
}

/** Resolves when the exporter's queue is at most half full; at once for an exporter that has none. */
export async function roomIn(exporter: LogRecordExporter): Promise<void> {
  await (routeOf(exporter)?.destination as Partial<Delivery> | undefined)?.room?.();
}
