import { Memo } from './memo.ts';
import type { Message } from './message.ts';
import { Attributes, NO_ATTRIBUTES } from './value.ts';

/** One scope's text: a string, or a template that is rendered after redaction. */
export type ScopeText = string | Message;

/** What a scope held at one moment. `addToScope` makes a new frame, so records that point at the old one keep it. */
export class Frame extends Memo {
  readonly parent: Frame | undefined;
  readonly attributes: Attributes;
  readonly text: ScopeText | undefined;
  /** The frame last made by `under`, which a logger from `with()` asks for again on each record. */
  private child: Frame | undefined = undefined;

  constructor(parent: Frame | undefined, attributes: Attributes, text: ScopeText | undefined) {
    super();
    this.parent = parent;
    this.attributes = attributes;
    this.text = text;
  }

  /** A frame inside this one that adds `attributes`. */
  under(attributes: Attributes): Frame {
    if (this.child?.attributes !== attributes) this.child = new Frame(this, attributes, undefined);
    return this.child;
  }

  /** This frame and its ancestors, outermost first. */
  path(): Frame[] {
    const path: Frame[] = [];
    for (let frame: Frame | undefined = this; frame !== undefined; frame = frame.parent) path.push(frame);
    return path.reverse();
  }
}

const NO_TEXTS: readonly ScopeText[] = [];

/** All that a record inherits from its scopes, as one list. Each step turns one fold into the next, once. */
export class Fold extends Memo {
  readonly attributes: Attributes;
  /** Outermost first. */
  readonly texts: readonly ScopeText[];

  constructor(attributes: Attributes, texts: readonly ScopeText[]) {
    super();
    this.attributes = attributes;
    this.texts = texts;
  }

  textsOnly(): Fold {
    return this.texts.length === 0 ? NO_FOLD : new Fold(NO_ATTRIBUTES, this.texts);
  }
}

export const NO_FOLD: Fold = new Fold(NO_ATTRIBUTES, NO_TEXTS);

/**
 * Joins a frame and its ancestors into one fold, passes its attributes through `merge`, and keeps the result for
 * `step`. It starts from the nearest ancestor that `step` has folded, so deep scopes cost no more than shallow ones.
 */
export function foldFrame(frame: Frame, step: object, merge: (attributes: Attributes) => Attributes): Fold {
  const known = frame.recall<Fold>(step);
  if (known !== undefined) return known;
  const pending = [frame];
  let base: Fold | undefined;
  for (let outer = frame.parent; outer !== undefined; outer = outer.parent) {
    base = outer.recall<Fold>(step);
    if (base !== undefined) break;
    pending.push(outer);
  }
  const attributes = new Attributes();
  if (base !== undefined) attributes.addAll(base.attributes);
  const inheritedTexts = base === undefined ? NO_TEXTS : base.texts;
  let texts: ScopeText[] | undefined;
  for (let i = pending.length - 1; i >= 0; i--) {
    const { text } = pending[i];
    attributes.addAll(pending[i].attributes);
    if (text === undefined) continue;
    texts ??= inheritedTexts.slice();
    texts.push(text);
  }
  return frame.keep(step, new Fold(merge(attributes), texts ?? inheritedTexts));
}

const keepAll = (attributes: Attributes): Attributes => attributes;

/** A frame and its ancestors as one fold, duplicates included. */
export function flatten(frame: Frame): Fold {
  return foldFrame(frame, keepAll, keepAll);
}
