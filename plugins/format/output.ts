/** The bytes of a line as it is put together. Common fields are written digit by digit, with no strings between. */

/** From this length on, `TextEncoder` and `TextDecoder` are faster than going character by character. */
const longText = 48;
let encoder: TextEncoder | undefined, decoder: TextDecoder | undefined;

/** Copies text into as many bytes as it has characters, and says whether it was all ASCII. If not, those bytes are spoilt. */
function copyAscii(text: string, bytes: Uint8Array): boolean {
  encoder ??= new TextEncoder();
  return encoder.encodeInto(text, bytes).read === text.length;
}

/** A growing list of bytes. Whoever writes to `bytes` directly calls `reserve` first. */
export class Output {
  bytes: Uint8Array = new Uint8Array(1024);
  length = 0;

  reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.bytes);
    this.bytes = larger;
  }

  /** Adds text that has a character for each byte. */
  add(text: string): void {
    this.reserve(text.length);
    const { bytes } = this;
    let at = this.length;
    this.length += text.length;
    if (text.length >= longText && copyAscii(text, bytes.subarray(at, this.length))) return;
    for (let index = 0; index < text.length; index++) bytes[at++] = text.charCodeAt(index);
  }

  /** Adds a safe integer in decimal, after as many spaces as fill `width`. */
  addInteger(integer: number, width: number): void {
    const size = Math.abs(integer);
    let digits = 1;
    for (let bound = 10; bound <= size; bound *= 10) digits++;
    const total = Math.max(width, integer < 0 ? digits + 1 : digits);
    this.reserve(total);
    const { bytes, length: start } = this;
    let at = start + total;
    this.length = at;
    // Nine digits at a time, so that each division is of small integers.
    const high = size < 1e9 ? 0 : (size - size % 1e9) / 1e9;
    for (let done = 0, rest = size - high * 1e9 | 0; done < digits; done++) {
      if (done === 9) rest = high | 0;
      const tens = rest / 10 | 0;
      bytes[--at] = 48 + rest - tens * 10;
      rest = tens;
    }
    if (integer < 0) bytes[--at] = 45;
    while (at > start) bytes[--at] = 32;
  }

  /** Removes the bytes from a position on, and gives them. They are valid until the next addition. */
  take(start: number): Uint8Array {
    const taken = new Uint8Array(this.bytes.buffer, start, this.length - start);
    this.length = start;
    return taken;
  }
}

/** Bytes as text with a character for each. The runtime has the like, but a built-in task uses only the public API. */
export function textOf(bytes: Uint8Array): string {
  if (bytes.length >= longText) {
    decoder ??= new TextDecoder();
    // Only ASCII decodes to as many characters with none replaced.
    const ascii = decoder.decode(bytes);
    if (ascii.length === bytes.length && !ascii.includes("\ufffd")) return ascii;
  }
  let text = "";
  for (let at = 0; at < bytes.length; at += 4096) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.length > 4096 ? bytes.subarray(at, at + 4096) : bytes);
  }
  return text;
}
