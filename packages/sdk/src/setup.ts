import { parseLevel } from '@logfold/core/level';
import { DEFAULT_LIMITS, type Limits } from '@logfold/core/limits';
import { Provider } from '@logfold/core/provider';
import type { LogfoldError } from '@logfold/core/report';
import { CapturedResource } from '@logfold/core/resource';
import { shared } from '@logfold/core/shared';
import { StepProcessor } from '@logfold/core/step';
import { ExportProcessor, type Route, routeOf } from '@logfold/exporters/exporter';
import type { ExporterStats } from '@logfold/exporters/ledger';
import { stdout } from '@logfold/exporters/stdout';
import { type DedupPolicy, DedupProcessor } from '@logfold/processors/dedup';
import { LimitProcessor } from '@logfold/processors/limit';
import { type RedactOptions, Redactor } from '@logfold/processors/redact/redactor';
import { ScopeProcessor } from '@logfold/processors/scope-processor';
import type { LogRecordExporter, LogRecordProcessor } from '@opentelemetry/sdk-logs';

export interface SetupOptions {
  service?: string;
  resource?: object;
  level?: string | Record<string, string>;
  dedup?: DedupPolicy;
  redact?: RedactOptions | boolean;
  limits?: Partial<Limits>;
  processors?: LogRecordProcessor[];
  exporters?: LogRecordExporter[];
  onError?: (error: LogfoldError) => void;
}

export function setup(options: SetupOptions = {}): Provider & { stats(): { exporters: ExporterStats[] } } {
  const levels = typeof options.level === 'string' ? { default: options.level } : (options.level ?? {});
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const redactor = options.redact === false ? undefined : new Redactor(options.redact === true ? {} : options.redact);
  const routes = (options.exporters ?? [stdout()]).map((exporter) => routeOf(exporter) as Route);
  const provider = new Provider({
    thresholds: new Map(
      Object.entries(levels).map(([name, level]) => [name === 'default' ? '' : name, parseLevel(level) ?? 9]),
    ),
    limits,
    resource: CapturedResource.from([options.resource ?? {}, { 'service.name': options.service }]),
    processors: [
      new ScopeProcessor(),
      new DedupProcessor({ policy: options.dedup }),
      ...(options.processors ?? []),
      ...(redactor ? [new StepProcessor(redactor)] : []),
      new LimitProcessor(limits),
      ...routes.map((route) => new ExportProcessor(route)),
    ],
    onError: options.onError,
    preview: redactor?.preview,
    mask: redactor?.mask,
  });
  void shared.provider?.shutdown();
  provider.install();
  return Object.assign(provider, {
    stats: () => ({ exporters: routes.map((route) => route.destination.ledger.stats()) }),
  });
}
