import type { LogRecord } from '@logfold/core/record';
import { Attributes, isMap, type Value } from '@logfold/core/value';
import { Redactor } from '@logfold/processors/redact/redactor';
import { forEachChange } from '../changes.ts';
import type { Fault } from './findings.ts';

/** Off by default in the library, where each costs time. An address is personal but no secret, so `email` is not here. */
const EXTRA_PATTERNS = ['private-key', 'jwt', 'api-key', 'connection-string', 'query', 'card'] as const;
const BY_DEFAULT = "redact (logfold's default)";
const MAX_STEPS = 32;
/** What some redactor has left already. */
const HIDDEN = /^\W*(redacted|hidden|masked|filtered|removed|hash)(:\w+)?\W*$|\*{3}|^x{3,}$|^\s*$/i;

function holdsAnything(value: Value | undefined): boolean {
  if (Array.isArray(value)) return value.some(holdsAnything);
  if (isMap(value)) return value.values.some(holdsAnything);
  return typeof value === 'string'
    ? !HIDDEN.test(value)
    : value !== undefined && value !== null && typeof value !== 'boolean';
}

/** Finds secrets by what the library's redactor would hide. */
export class SecretFinder {
  private readonly usual = new Redactor();
  private readonly extras = EXTRA_PATTERNS.map((name) => ({ name, redactor: new Redactor({ patterns: [name] }) }));
  private readonly thorough = new Redactor({ patterns: EXTRA_PATTERNS });

  /** A key's path, fit to print. It ends at the name of a secret, since the keys inside one are secret too. */
  readonly safePath = (path: string): string => {
    const steps = this.mask(path).split('.');
    const isSecret = (name: string): boolean => this.usual.attributes(Attributes.of({ [name]: 0 })).values[0] !== 0;
    const last = steps.slice(0, MAX_STEPS).findIndex((_, i) => isSecret(steps.slice(0, i + 1).join('.')));
    const kept = last < 0 ? MAX_STEPS : last + 1;
    return [...steps.slice(0, kept), ...(kept < steps.length ? ['*'] : [])].join('.');
  };

  /** Call it before deduplication, which would hide a secret in a value that lost. */
  find(record: LogRecord, found: (fault: Fault) => void): void {
    let any = false;
    const changed = (key: string, before: Value, after: Value | undefined): void => {
      if (!holdsAnything(before)) return;
      any = true;
      const inText = typeof before === 'string' && this.mask(before) === after;
      const detail = inText ? 'has a likely secret in its text' : 'is the name of a secret, and has a value';
      found({ kind: 'secret', key, detail, cure: inText ? this.cureOf(before) : BY_DEFAULT });
    };
    const inList = (list: Attributes | undefined, path: string): void =>
      forEachChange(list, list && this.thorough.attributes(list), path, changed);
    const inText = (text: string, path: string): void => forEachChange(text, this.mask(text), path, changed);

    const fold = record.fold();
    inList(fold.attributes, '');
    inList(record.own, '');
    // A template's text repeats its attributes.
    const content = any && record.message !== undefined ? undefined : record.content();
    for (const text of fold.texts) if (!any || typeof text === 'string') inText(String(text), '(scope)');
    if (typeof content === 'string') inText(content, '(message)');
    else if (content !== undefined) inList(Attributes.of({ '(body)': content }), '');
    inList(record.error, '(error)');
    inList(record.resource.list, '(resource)');
    inList(record.logger.list, '(instrumentation scope)');
  }

  private mask(text: string): string {
    return this.thorough.mask(text);
  }

  private cureOf(text: string): string {
    const rest = this.usual.mask(text);
    const needed = this.extras.filter(({ redactor }) => redactor.mask(rest) !== rest).map(({ name }) => `'${name}'`);
    return needed.length === 0 ? BY_DEFAULT : `redact: { patterns: [${needed.join(', ')}] }`;
  }
}
