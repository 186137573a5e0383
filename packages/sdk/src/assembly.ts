import { OFF } from '@logfold/core/level';
import { DEFAULT_LIMITS } from '@logfold/core/limits';
import type { Chain } from '@logfold/core/provider';
import { StepProcessor } from '@logfold/core/step';
import { stdout } from '@logfold/exporters/stdout';
import { DedupProcessor } from '@logfold/processors/dedup';
import { enricher } from '@logfold/processors/enrich/enricher';
import { LimitProcessor } from '@logfold/processors/limit';
import { Redactor } from '@logfold/processors/redact/redactor';
import { ScopeProcessor } from '@logfold/processors/scope-processor';
import { typeGuard } from '@logfold/processors/types/guard';
import type { LogRecordProcessor } from '@opentelemetry/sdk-logs';
import { type Admission, buildAdmission } from './admission.ts';
import { detect } from './detectors.ts';
import { toThresholds } from './levels.ts';
import { mergeOptions } from './merge.ts';
import type { SetupOptions } from './options.ts';
import { readOtelEnv } from './otel-env.ts';
import { exportersIn, isProcessor, type Outlet, toOutlet } from './outlets.ts';
import { Parts } from './parts.ts';
import { buildResource, environmentAttributes } from './resource.ts';

/** One configuration, built and checked but not necessarily in use. */
export interface Assembly {
  readonly chain: Chain;
  readonly outlets: readonly Outlet[];
  readonly parts: Parts;
  readonly admission: Admission;
  /** The options of all sources as one. */
  readonly options: SetupOptions;
  /** To be reported once this configuration's `onError` is in charge. */
  readonly warnings: readonly string[];
}

/** Builds the chain that the options and the environment describe, with what `running` has that still fits. */
export function assemble(code: SetupOptions, running: Assembly | undefined): Assembly {
  const warnings: string[] = [];
  const otel = readOtelEnv(process.env, (message) => warnings.push(message));
  const layers = [otel.options, code];
  const options = mergeOptions(otel.disabled ? [...layers, { exit: false }] : layers);
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const redactor = options.redact === false ? undefined : new Redactor(options.redact === true ? {} : options.redact);

  const parts = new Parts(running?.parts);
  const admission = buildAdmission(options, parts);

  const entries = options.exporters ?? (otel.exporterNames?.includes('none') ? [] : [stdout()]);
  const outlets: Outlet[] = [];
  for (const [i, entry] of entries.entries()) {
    if (isProcessor(entry)) continue;
    outlets.push(toOutlet(`exporters[${i}]`, entry, [...outlets, ...(running?.outlets ?? [])]));
  }

  const detectors = otel.disabled ? [] : (options.detectors ?? []);
  const detected = detectors.map((one) => parts.get('detector', one, detect));
  const types = parts.get('types', options.types, typeGuard);
  const given = options.processors ?? [];
  const exporting = given.filter((processor) => exportersIn(processor).length > 0);
  const processors: LogRecordProcessor[] = [
    new ScopeProcessor(),
    new DedupProcessor({ policy: options.dedup }),
    ...given.filter((processor) => !exporting.includes(processor)),
    ...(redactor ? [new StepProcessor(redactor)] : []),
    ...(types ? [types] : []),
    new LimitProcessor(limits),
    ...outlets.map((outlet) => outlet.processor),
    ...exporting,
    ...entries.filter(isProcessor),
  ];
  const chain: Chain = {
    thresholds: new Map(otel.disabled ? [['', OFF]] : layers.flatMap(({ level }) => [...toThresholds(level)])),
    limits,
    resource: buildResource(
      layers,
      [environmentAttributes(options.enrich), ...detected],
      redactor && ((list) => redactor.attributes(list)),
    ),
    admit: admission.admit,
    enrich: options.enrich && enricher(options.enrich),
    processors: otel.disabled ? [] : processors,
    onError: options.onError,
    preview: redactor?.preview,
    mask: redactor?.mask,
  };
  return { chain, outlets, parts, admission, options, warnings };
}
