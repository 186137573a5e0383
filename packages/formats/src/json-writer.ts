import type { Key } from '@logfold/core/key';
import { type Attributes, isBytes, type Value } from '@logfold/core/value';
import { base64 } from '@logfold/core/value-text';
import { type ByteWriter, utf8 } from './byte-writer.ts';

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const COMMA = 0x2c;

/** Above this length the native escaper is faster than a loop. */
const LONG = 96;

// JSON allows these raw, but terminals act on C1 controls and some readers split lines at U+2028 and U+2029.
const UNSAFE = /[\u007f-\u009f\u2028\u2029]/g;

function quoted(text: string): string {
  return JSON.stringify(text.toWellFormed()).replace(
    UNSAFE,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function writeString(out: ByteWriter, text: string): void {
  const count = text.length;
  if (count <= LONG) {
    // Short ASCII text is checked and copied in one pass, with no string made.
    const bytes = out.reserve(count + 2);
    let at = out.length;
    bytes[at++] = QUOTE;
    let i = 0;
    for (; i < count; i++) {
      const code = text.charCodeAt(i);
      if (code < 0x20 || code > 0x7e || code === QUOTE || code === BACKSLASH) break;
      bytes[at++] = code;
    }
    if (i === count) {
      bytes[at] = QUOTE;
      out.length = at + 1;
      return;
    }
  }
  out.text(quoted(text));
}

function writeNumber(out: ByteWriter, value: number): void {
  if ((value | 0) !== value || value < 0) {
    out.ascii(Number.isFinite(value) ? `${value}` : `"${value}"`);
    return;
  }
  let digits = 1;
  for (let rest = value | 0; rest >= 10; rest = (rest / 10) | 0) digits++;
  const bytes = out.reserve(digits);
  let at = out.length + digits;
  out.length = at;
  for (let rest = value | 0; digits > 0; digits--) {
    const next = (rest / 10) | 0;
    bytes[--at] = 0x30 + rest - next * 10;
    rest = next;
  }
}

export function writeValue(out: ByteWriter, value: Value): void {
  if (typeof value === 'string') writeString(out, value);
  else if (typeof value === 'number') writeNumber(out, value);
  else if (typeof value === 'boolean') out.ascii(value ? 'true' : 'false');
  else if (typeof value !== 'object' || value === null) out.ascii(String(value));
  else if (Array.isArray(value)) {
    out.byte(0x5b);
    for (let i = 0; i < value.length; i++) {
      writeValue(out, value[i]);
      out.byte(COMMA);
    }
    close(out, 0x5d);
  } else if (isBytes(value)) out.ascii(`"${base64(value)}"`);
  else writeObject(out, value);
}

export function writeObject(out: ByteWriter, { keys, values }: Attributes): void {
  out.byte(0x7b);
  for (let i = 0; i < keys.length; i++) {
    const value = values[i];
    if (value !== undefined) writeEntry(out, keys[i], value);
  }
  close(out, 0x7d);
}

/** Writes `"key":value,`. Every member ends in a comma, so members can be cut out or joined freely; see `close`. */
export function writeEntry(out: ByteWriter, key: Key, value: Value): void {
  key.json ??= utf8(`${quoted(key.name)}:`);
  out.copy(key.json);
  writeValue(out, value);
  out.byte(COMMA);
}

/** Ends an object or array with `bracket`, in place of its last comma. */
export function close(out: ByteWriter, bracket: number): void {
  if (out.bytes[out.length - 1] === COMMA) out.bytes[out.length - 1] = bracket;
  else out.byte(bracket);
}

/** Ends a record's object and its line. */
export function closeLine(out: ByteWriter): void {
  close(out, 0x7d);
  out.byte(0x0a);
}

/** Writes `prefix`, an ISO time with milliseconds, and `",`. The date is formatted once a second. */
export function timeWriter(prefix: string): (out: ByteWriter, millis: number) => void {
  let second = Number.NaN;
  let bytes = utf8('');
  return (out, millis) => {
    if (!(millis >= second && millis < second + 1000)) {
      second = Math.floor(millis / 1000) * 1000;
      bytes = utf8(`${prefix}${new Date(second).toISOString()}",`);
    }
    out.copy(bytes);
    const past = (millis - second) | 0;
    const at = out.length - 6;
    out.bytes[at] = 0x30 + ((past / 100) | 0);
    out.bytes[at + 1] = 0x30 + (((past / 10) | 0) % 10);
    out.bytes[at + 2] = 0x30 + (past % 10);
  };
}
