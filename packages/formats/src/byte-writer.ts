const encoder = new TextEncoder();

/** Node's own UTF-8 writer needs no view per call. Other runtimes fall back on the standard one. */
type NodeBytes = Uint8Array & { utf8Write?(text: string, offset: number, length: number): number };

const allocate = (size: number): NodeBytes =>
  typeof Buffer === 'undefined' ? new Uint8Array(size) : Buffer.allocUnsafeSlow(size);

/** Below this length a loop beats the fixed cost of a native call. */
const SHORT = 24;

/** A growing buffer that formats write into directly, so that a record is never a string on its way to bytes. */
export class ByteWriter {
  bytes: NodeBytes;
  view: DataView;
  length = 0;

  constructor(capacity = 4096) {
    this.bytes = allocate(capacity);
    this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, capacity);
  }

  /** Makes room for `count` more bytes and returns the buffer, which may be a new one. */
  reserve(count: number): Uint8Array {
    if (this.length + count > this.bytes.length) this.grow(this.length + count);
    return this.bytes;
  }

  byte(value: number): void {
    this.reserve(1)[this.length++] = value;
  }

  copy(source: Uint8Array): void {
    const count = source.length;
    const bytes = this.reserve(count);
    const at = this.length;
    if (count < SHORT) for (let i = 0; i < count; i++) bytes[at + i] = source[i];
    else bytes.set(source, at);
    this.length = at + count;
  }

  /** Text that is known to be ASCII. */
  ascii(text: string): void {
    const count = text.length;
    const bytes = this.reserve(count);
    const at = this.length;
    for (let i = 0; i < count; i++) bytes[at + i] = text.charCodeAt(i);
    this.length = at + count;
  }

  /** Any text as UTF-8, a lone surrogate as U+FFFD. */
  text(text: string): void {
    const room = text.length * 3;
    this.reserve(room);
    const { bytes, length } = this;
    this.length += bytes.utf8Write?.(text, length, room) ?? encoder.encodeInto(text, bytes.subarray(length)).written;
  }

  /** A copy of what was written from `start` on. */
  take(start = 0): Uint8Array {
    return new Uint8Array(this.bytes.subarray(start, this.length));
  }

  private grow(needed: number): void {
    const bytes = allocate(Math.max(needed, this.bytes.length * 2));
    bytes.set(this.bytes.subarray(0, this.length));
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }
}

export const utf8 = (text: string): Uint8Array => encoder.encode(text);
