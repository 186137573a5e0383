import { Capture } from '@logfold/core/capture';
import { cutLengths } from '@logfold/core/cut';
import type { Frame, ScopeText } from '@logfold/core/frame';
import type { Key } from '@logfold/core/key';
import { Message } from '@logfold/core/message';
import type { LogRecord } from '@logfold/core/record';
import { shared } from '@logfold/core/shared';
import type { Template } from '@logfold/core/template';
import { Attributes, type Value } from '@logfold/core/value';
import { jsonText } from '@logfold/core/value-text';

// A frame holds what was captured, secrets included: only folds pass the processors. These redact one scope by itself.

type Preview = (message: Message) => string;

/** A hole whose value redaction removes is left as written, which is this. */
const GONE = '[REDACTED]';

export const currentPreview = (): Preview | undefined => shared.provider?.chain.preview ?? shared.preview;

/** Redacts a value as the one hole of a message, which is how the chain lends out its redaction. */
export function redactedValue(preview: Preview, key: Key, value: Value): Value {
  const hole = { key, source: GONE, operator: '', width: 0, format: 'j' } as const;
  const template: Template = { source: GONE, literals: ['', ''], holes: [hole], binding: 'name', repeats: false };
  const text = preview(new Message(template, [value]));
  if (text === jsonText(value)) return value;
  try {
    return new Capture().value(JSON.parse(text)) ?? null;
  } catch {
    return text;
  }
}

/** One scope's own attributes, each key once, redacted and within the length limit. */
export function safeAttributes(frame: Frame): Attributes {
  const preview = currentPreview();
  const step = preview ?? safeAttributes;
  const known = frame.recall<Attributes>(step);
  if (known !== undefined) return known;
  const list = frame.attributes.unique();
  const redacted = preview === undefined ? list : list.map((value, key) => redactedValue(preview, key, value));
  return frame.keep(step, cutLengths(redacted, shared.limits.valueLength) as Attributes);
}

/** One scope's text, redacted. It keeps its holes unless redaction had to work on the whole. */
export function safeText(frame: Frame): ScopeText | undefined {
  const { text } = frame;
  const preview = currentPreview();
  if (text === undefined || preview === undefined) return text;
  if (typeof text === 'string') {
    return preview(new Message({ source: text, literals: [text], holes: [], binding: 'name', repeats: false }, []));
  }
  const values = text.template.holes.map(({ key }, i) => {
    const value = text.values[i];
    return key === undefined || value === undefined ? value : redactedValue(preview, key, value);
  });
  const holed = new Message(text.template, values);
  const rendered = preview(text);
  return holed.toString() === rendered ? holed : rendered;
}

/** A record's attributes, sorted back into the scopes that they came from. */
export interface Apart {
  readonly scopes: { readonly text: string | undefined; readonly attributes: Attributes }[];
  /** The event's, and those of `log.with()` and enrichers. */
  readonly rest: Attributes;
}

/** What a processor removed stays out, and a value that one changed counts as the event's. */
export function takeApart(record: LogRecord): Apart {
  const entries = record.entries();
  const rest = entries.values.slice();
  const { attributes: inherited, texts } = record.fold();
  // Once a step has rewritten the record as one list, a value that is not in that list may have been taken out.
  const rewritten = inherited.keys.length === 0;
  const candidates = rewritten ? rest.length : rest.length - new Attributes().addAll(record.own).keys.length;
  const frames = record.frame === undefined ? [] : (record.scopeFrame?.path() ?? []);
  const aligned = frames.filter((frame) => frame.text !== undefined).length === texts.length;

  let next = 0;
  const scopes = frames.map((frame) => ({
    text: aligned && frame.text !== undefined ? String(texts[next++]) : undefined,
    attributes: safeAttributes(frame).map((value, { name }) => {
      const at = rest.findIndex(
        (other, i) =>
          i < candidates &&
          other !== undefined &&
          entries.keys[i].name === name &&
          (other === value || jsonText(other) === jsonText(value)),
      );
      if (at < 0) return rewritten || entries.indexOf(name) < 0 ? undefined : value;
      rest[at] = undefined;
      return entries.values[at];
    }),
  }));
  if (!aligned) for (const text of texts) scopes.push({ text: String(text), attributes: new Attributes() });
  return { scopes, rest: entries.withValues(rest) };
}
