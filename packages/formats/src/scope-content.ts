import { cutLengths } from '@logfold/core/cut';
import type { Frame, ScopeText } from '@logfold/core/frame';
import type { LogRecord } from '@logfold/core/record';
import { shared } from '@logfold/core/shared';
import { Attributes } from '@logfold/core/value';
import { jsonText } from '@logfold/core/value-text';

// A frame holds what was captured, secrets included: only folds pass the processors. These redact one scope by itself.

type Content = Pick<Frame, 'attributes' | 'text'>;

function safeContent(frame: Frame): Content {
  // A redactor's preview also redacts a whole scope.
  const preview = (shared.provider?.chain.preview ?? shared.preview) as { scope(frame: Frame): Content } | undefined;
  const step = preview ?? safeContent;
  const known = frame.recall<Content>(step);
  if (known !== undefined) return known;
  const { attributes, text } = preview?.scope(frame) ?? frame;
  const list = new Attributes().addAll(attributes.unique());
  return frame.keep(step, { attributes: cutLengths(list, shared.limits.valueLength) as Attributes, text });
}

/** One scope's own attributes, each key once, redacted and within the length limit. */
export const safeAttributes = (frame: Frame): Attributes => safeContent(frame).attributes;

/** One scope's text, redacted. */
export const safeText = (frame: Frame): ScopeText | undefined => safeContent(frame).text;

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
