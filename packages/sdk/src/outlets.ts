import { classOf } from '@logfold/core/kind';
import { checkOptionNames, optionError } from '@logfold/core/option-error';
import { ExportProcessor, ROUTE_OPTION_NAMES, type Route, routeOf, toRoute } from '@logfold/exporters/exporter';
import { type ExportFunction, functionExporter } from '@logfold/exporters/function-exporter';
import type { LogRecordProcessor } from '@opentelemetry/sdk-logs';
import { isObject } from './check-options.ts';
import type { RoutedExporter } from './options.ts';

/** One of `exporters`, ready for the chain. */
export interface Outlet {
  /** What it was made from. A later configuration that has the same source goes on with the same `base`. */
  readonly source: unknown;
  readonly base: Route;
  readonly name: string | undefined;
  readonly processor: ExportProcessor;
}

export const isProcessor = (value: unknown): value is LogRecordProcessor =>
  isObject(value) && typeof value.onEmit === 'function';

/**
 * The exporters behind a stock simple or batch processor, or behind a processor that wraps some. Such a processor
 * sends records out, so it has to come after redaction.
 */
export function exportersIn(processor: object, depth = 3): unknown[] {
  if ('_exporter' in processor) return [processor._exporter];
  if (depth === 0) return [];
  const fields = Object.values(Object.getOwnPropertyDescriptors(processor)).map(({ value }) => value);
  const inner = fields.flatMap((field) => (Array.isArray(field) ? field.slice(0, 100) : [field])).filter(isProcessor);
  return inner.flatMap((one) => exportersIn(one, depth - 1));
}

function baseRoute(option: string, exporter: unknown): Route {
  if (typeof exporter === 'function') return functionExporter(exporter as ExportFunction);
  const route = isObject(exporter) ? routeOf(exporter) : undefined;
  if (route !== undefined) return route;
  throw optionError(
    option,
    exporter,
    `use an exporter such as stdout(), not ${isObject(exporter) ? classOf(exporter) : 'this'}`,
  );
}

/** The outlet for one entry. `running` are those whose destinations may be used again. */
export function toOutlet(option: string, entry: unknown, running: readonly Outlet[]): Outlet {
  const isRouted = isObject(entry) && 'exporter' in entry && typeof entry.export !== 'function';
  if (isRouted) checkOptionNames(option, entry, ['exporter', 'name', ...ROUTE_OPTION_NAMES]);
  const { exporter: source, name, level, filter } = (isRouted ? entry : { exporter: entry }) as Partial<RoutedExporter>;
  if (name !== undefined && (typeof name !== 'string' || name === '')) {
    throw optionError(`${option}.name`, name, 'use a string');
  }
  const base = running.find((outlet) => outlet.source === source)?.base ?? baseRoute(option, source);
  const own = toRoute(base.destination, { level, filter });
  const route: Route = {
    destination: base.destination,
    threshold: Math.max(base.threshold, own.threshold),
    filter:
      filter && base.filter ? (record) => base.filter?.(record) !== false && filter(record) : (filter ?? base.filter),
  };
  return { source, base, name, processor: new ExportProcessor(route) };
}

/** Gives each destination a name of its own, for `stats()` and reports: `otlp`, `otlp-2`. Running ones keep theirs. */
export function nameOutlets(outlets: readonly Outlet[], running: readonly Outlet[]): void {
  const rank = (outlet: Outlet): number =>
    outlet.name !== undefined ? 0 : running.some(({ base }) => base === outlet.base) ? 1 : 2;
  const taken = new Map<string, object>();
  for (const { base, name } of outlets.toSorted((a, b) => rank(a) - rank(b))) {
    const { ledger } = base.destination;
    const stem = name ?? ledger.name;
    let unique = stem;
    for (let n = 2; (taken.get(unique) ?? ledger) !== ledger; n++) unique = `${stem}-${n}`;
    taken.set(unique, ledger);
    Object.assign(ledger, { name: unique });
  }
}
