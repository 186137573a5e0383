import { Fold, type ScopeText } from '@logfold/core/frame';
import { InstrumentationScope } from '@logfold/core/instrumentation-scope';
import { DEFAULT_LIMITS } from '@logfold/core/limits';
import { Provider } from '@logfold/core/provider';
import { LogRecord } from '@logfold/core/record';
import { CapturedResource, NO_RESOURCE } from '@logfold/core/resource';
import { type Step, stepOf } from '@logfold/core/step';
import { type Attributes, isMap, mapItems, type Value } from '@logfold/core/value';
import { DedupProcessor } from '@logfold/processors/dedup';
import { REDACTED } from '@logfold/processors/redact/patterns';
import { Redactor } from '@logfold/processors/redact/redactor';
import { forEachChange } from './changes.ts';
import type { Filter } from './filter.ts';
import { choice, type Values } from './flags.ts';
import type { Entry } from './read/reader.ts';
import { Refusal, warn } from './terminal.ts';

export const CHAIN_FLAGS = {
  dedup: { value: 'policy', help: 'for a repeated key: last (default), first, collect, rename or off' },
  redact: { value: 'key', multiple: true, help: 'hide this key too, besides passwords, tokens and the like' },
  'no-redact': { help: 'leave secrets as they are' },
} as const;

const POLICIES = ['last', 'first', 'collect', 'rename', 'off'] as const;
/** A shorter value would match ordinary text. */
const SHORTEST_ECHO = 4;
const MAX_ECHOES = 32;

/** Sets what the library's parts look up: the size limit, and where their reports go. No other limit applies. */
export function host(recordBytes: number, mask?: (text: string) => string): void {
  const limits = { ...DEFAULT_LIMITS, attributeCount: Number.POSITIVE_INFINITY, recordBytes };
  const onError = ({ message }: Error): void => warn(message);
  new Provider({ thresholds: new Map(), limits, resource: NO_RESOURCE, processors: [], onError, mask }).install();
}

/** Another logger may have rendered a secret attribute into its message, with no template to show where. */
function hideEchoes(record: LogRecord, own: Attributes, inherited: Attributes): void {
  const secrets: string[] = [];
  const collect = (_: string, before: Value, after: Value | undefined): void => {
    if (typeof before !== 'string' || before.length < SHORTEST_ECHO || after !== REDACTED) return;
    if (secrets.length < MAX_ECHOES) secrets.push(before);
  };
  const fold = record.fold();
  forEachChange(own, record.own, '', collect);
  forEachChange(inherited, fold.attributes, '', collect);
  if (secrets.length === 0) return;
  secrets.sort((a, b) => b.length - a.length);
  const hide = (text: ScopeText): ScopeText => {
    const rendered = String(text);
    const hidden = secrets.reduce((rest, secret) => rest.replaceAll(secret, REDACTED), rendered);
    return hidden === rendered ? text : hidden;
  };
  const content = record.message ?? record.literal;
  const hidden = record.message !== undefined || typeof content === 'string' ? hide(content as ScopeText) : undefined;
  if (typeof hidden === 'string') [record.message, record.literal] = [undefined, hidden];
  if (fold.texts.length > 0) record.folded = new Fold(fold.attributes, fold.texts.map(hide));
}

/** The library's steps, for records that were read and not logged. */
export class Chain {
  readonly redactor: Redactor | undefined;
  private readonly dedup: Step;
  private readonly keepsRepeats: boolean;
  private readonly filter: Filter | undefined;
  private readonly resources = new WeakMap<CapturedResource, CapturedResource>();

  constructor(values: Values<typeof CHAIN_FLAGS>, filter?: Filter) {
    const policy = choice('dedup', values.dedup ?? 'last', POLICIES);
    if (values['no-redact'] && values.redact) throw new Refusal('--redact and --no-redact contradict; leave one out');
    const keys = values.redact?.flatMap((list) => list.split(','));
    this.redactor = values['no-redact'] ? undefined : new Redactor({ keys });
    this.dedup = stepOf(new DedupProcessor({ policy })) as Step;
    this.keepsRepeats = policy === 'off';
    this.filter = filter;
  }

  /** Folds, filters and redacts the record in place. False if the filter leaves it out. */
  apply({ record, repeats }: Pick<Entry, 'record' | 'repeats'>): boolean {
    this.dedup.apply(record, undefined);
    if (repeats && !this.keepsRepeats) this.dedupNested(record);
    if (this.filter?.(record) === false) return false;
    const { redactor } = this;
    if (redactor === undefined) return true;
    const { own, resource, logger } = record;
    const inherited = record.fold().attributes;
    redactor.apply(record);
    if (record.own !== own || record.fold().attributes !== inherited) hideEchoes(record, own, inherited);
    if (resource !== NO_RESOURCE) record.resource = this.safeResource(resource, redactor);
    if (logger.list.keys.length > 0) {
      const { name, version, schemaUrl, list } = logger;
      record.logger =
        logger.recall(this) ??
        logger.keep(this, new InstrumentationScope(name, version, schemaUrl, redactor.attributes(list)));
    }
    return true;
  }

  private safeResource(resource: CapturedResource, redactor: Redactor): CapturedResource {
    const safe =
      this.resources.get(resource) ?? new CapturedResource(redactor.attributes(resource.list), resource.schemaUrl);
    this.resources.set(resource, safe);
    return safe;
  }

  /** In the library a nested map never has a key twice, so its step looks at the top level only. */
  private dedupNested(record: LogRecord): void {
    const inside = (list: Attributes): Attributes => list.map(unique);
    const unique = (value: Value): Value => {
      if (Array.isArray(value)) return mapItems(value, unique);
      if (!isMap(value)) return value;
      if (value.unique() === value) return inside(value);
      const holder = new LogRecord(record.logger, undefined, undefined, inside(value));
      this.dedup.apply(holder, undefined);
      return holder.own;
    };
    const fold = record.fold();
    record.folded = new Fold(inside(fold.attributes), fold.texts);
    record.own = inside(record.own);
    record.error &&= inside(record.error);
    record.literal &&= unique(record.literal);
  }
}
