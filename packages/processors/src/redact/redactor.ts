import { Fold, type ScopeText } from '@logfold/core/frame';
import type { Key } from '@logfold/core/key';
import { TRUNCATED } from '@logfold/core/limits';
import { Message } from '@logfold/core/message';
import { checkOptionNames, optionError } from '@logfold/core/option-error';
import type { LogRecord } from '@logfold/core/record';
import { shared } from '@logfold/core/shared';
import { type Step, StepProcessor } from '@logfold/core/step';
import { type Attributes, isBytes, mapItems, type Value } from '@logfold/core/value';
import type { RedactOptions } from './options.ts';
import { maskText, REDACTED } from './patterns.ts';
import { DEFAULT_KEYS, lastWordsMatcher } from './secret-keys.ts';

export type { RedactOptions };

/** The longest secret that is still recognised when it lies across the record limit. */
const OVERLAP = 8192;

export class Redactor implements Step {
  private readonly isSecretName: (name: string) => boolean;

  constructor(options: RedactOptions = {}) {
    checkOptionNames('redact', options, ['keys']);
    const { keys = [] } = options;
    if (!Array.isArray(keys) || keys.some((key) => typeof key !== 'string')) {
      throw optionError('redact.keys', keys, "use an array of names, such as ['iban']");
    }
    this.isSecretName = lastWordsMatcher([...DEFAULT_KEYS, ...keys]);
  }

  apply(record: LogRecord): void {
    const fold = record.fold();
    record.folded = fold.recall<Fold>(this) ?? fold.keep(this, this.fold(fold));
    record.own = this.attributes(record.own);
    if (record.error !== undefined) record.error = this.attributes(record.error);
    if (record.message !== undefined) {
      const message = this.message(record.message);
      record.message = typeof message === 'string' ? undefined : message;
      if (typeof message === 'string') record.literal = message;
    } else if (record.literal !== undefined) record.literal = this.value(record.literal);
    record.preview = undefined;
  }

  /** The text with its secrets masked. Text past the record limit is cut here, so that the work stops there. */
  readonly mask = (text: string): string => {
    const { recordBytes } = shared.limits;
    if (text.length <= recordBytes + OVERLAP) return maskText(text);
    // A secret that the cut divides matches no pattern, and goes with the overlap.
    return maskText(text.slice(0, recordBytes + OVERLAP)).slice(0, -OVERLAP) + TRUNCATED;
  };

  readonly preview = (message: Message): string => String(this.message(message));

  attributes(list: Attributes): Attributes {
    const { keys, values } = list;
    let changed: (Value | undefined)[] | undefined;
    for (let i = 0; i < keys.length; i++) {
      const value = values[i];
      if (value === undefined) continue;
      const safe = this.isSecret(keys[i]) ? REDACTED : this.value(value);
      if (safe === value) continue;
      changed ??= values.slice();
      changed[i] = safe;
    }
    return changed === undefined ? list : list.withValues(changed);
  }

  private isSecret(key: Key): boolean {
    if (key.judge !== this) {
      key.verdict = this.isSecretName(key.origin);
      key.judge = this;
    }
    return key.verdict === true;
  }

  private value(value: Value): Value {
    if (typeof value === 'string') return this.mask(value);
    if (typeof value !== 'object' || value === null || isBytes(value)) return value;
    return Array.isArray(value) ? mapItems(value, (item) => this.value(item)) : this.attributes(value);
  }

  private fold(fold: Fold): Fold {
    const attributes = this.attributes(fold.attributes);
    if (fold.texts.length === 0) return attributes === fold.attributes ? fold : new Fold(attributes, fold.texts);
    return new Fold(
      attributes,
      fold.texts.map((text) => (typeof text === 'string' ? this.mask(text) : this.message(text))),
    );
  }

  /** The message with its holes redacted; plain text if the template itself took part in a secret. */
  private message(message: Message): ScopeText {
    const { holes } = message.template;
    const values = message.values.map((value, i) => {
      const { key } = holes[i];
      if (value === undefined) return undefined;
      return key !== undefined && this.isSecret(key) ? REDACTED : this.value(value);
    });
    const safe = values.every((value, i) => value === message.values[i])
      ? message
      : new Message(message.template, values);
    const masked = this.mask(safe.toString());
    return masked === safe.toString() ? safe : masked;
  }
}

/**
 * Hides secrets in a record's attributes, message, scope text and error. `setup()` has one already; on the stock
 * provider it goes just before the processors that export.
 *
 * @example
 * new RedactProcessor({ keys: ['iban'] });
 */
export class RedactProcessor extends StepProcessor {
  constructor(options?: RedactOptions) {
    const redactor = new Redactor(options);
    super(redactor);
    shared.preview = redactor.preview;
  }
}
