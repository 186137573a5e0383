import type { Fold } from '@logfold/core/frame';
import type { Key } from '@logfold/core/key';
import type { LogRecord } from '@logfold/core/record';
import type { Attributes, Value } from '@logfold/core/value';
import { ByteWriter } from './byte-writer.ts';

/** A fold as one format writes it. */
export interface EncodedFold {
  readonly bytes: Uint8Array;
  /** Where each attribute ends in `bytes`. */
  readonly ends: number[];
  /** The scope text, if there is any. */
  readonly texts: Uint8Array | undefined;
  /** Whether a key clashes with one of the format's own fields, which only the plain route can settle. */
  readonly clashes: boolean;
}

export interface FoldEncoding {
  entry(out: ByteWriter, key: Key, value: Value): void;
  texts(out: ByteWriter, texts: string[]): void;
  clashes(key: Key): boolean;
}

const SLAB = 8192;

/** Encodes each scope once and then copies its bytes, leaving out the keys that a record shadows. */
export class FoldWriter {
  private readonly encoding: FoldEncoding;
  /** Scopes are encoded one after another into a shared buffer: an allocation each would cost more than the encoding. */
  private slab = new ByteWriter(0);

  constructor(encoding: FoldEncoding) {
    this.encoding = encoding;
  }

  encoded(fold: Fold): EncodedFold {
    return fold.recall<EncodedFold>(this) ?? fold.keep(this, this.encode(fold));
  }

  /** Whether the record needs the plain route. */
  clashes(encoded: EncodedFold, own: Attributes): boolean {
    if (encoded.clashes) return true;
    for (let i = 0; i < own.keys.length; i++) if (this.encoding.clashes(own.keys[i])) return true;
    return false;
  }

  /** Writes the record's inherited attributes, then its own. */
  attributes(out: ByteWriter, { bytes, ends }: EncodedFold, record: LogRecord): void {
    const start = out.length;
    out.copy(bytes);
    const { hidden } = record;
    if (hidden !== undefined) {
      let to = start + (hidden[0] === 0 ? 0 : ends[hidden[0] - 1]);
      for (let i = 0; i < hidden.length; i++) {
        const from = ends[hidden[i]];
        const end = i + 1 < hidden.length ? ends[hidden[i + 1] - 1] : bytes.length;
        if (end > from) out.bytes.copyWithin(to, start + from, start + end);
        to += end - from;
      }
      out.length = to;
    }
    this.list(out, record.own);
  }

  list(out: ByteWriter, { keys, values }: Attributes): void {
    for (let i = 0; i < keys.length; i++) {
      const value = values[i];
      if (value !== undefined) this.encoding.entry(out, keys[i], value);
    }
  }

  private encode(fold: Fold): EncodedFold {
    if (this.slab.length >= Math.min(this.slab.bytes.length, SLAB) - SLAB / 8) this.slab = new ByteWriter(SLAB);
    const { slab, encoding } = this;
    const { keys, values } = fold.attributes;
    const start = slab.length;
    const ends: number[] = [];
    let clashes = false;
    for (let i = 0; i < keys.length; i++) {
      const value = values[i];
      if (value !== undefined) encoding.entry(slab, keys[i], value);
      clashes ||= encoding.clashes(keys[i]);
      ends.push(slab.length - start);
    }
    const end = slab.length;
    if (fold.texts.length > 0) encoding.texts(slab, fold.texts.map(String));
    const { buffer, byteOffset } = slab.bytes;
    const texts = slab.length > end ? new Uint8Array(buffer, byteOffset + end, slab.length - end) : undefined;
    return { bytes: new Uint8Array(buffer, byteOffset + start, end - start), ends, texts, clashes };
  }
}
