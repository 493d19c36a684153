/**
 * A text file as people save it, as a string with one character per byte and `\n` line ends. A byte order mark and a
 * final Ctrl-Z are dropped, and UTF-16 becomes UTF-8. Other bytes stay as they are, whatever their encoding.
 */
export function decodeText(bytes: Uint8Array): string {
  const wide = utf16Order(bytes);
  if (wide) bytes = new TextEncoder().encode(new TextDecoder(wide).decode(bytes));
  else if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) bytes = bytes.subarray(3);
  if (bytes[bytes.length - 1] === 0x1a) bytes = bytes.subarray(0, -1);
  const text = bytesToText(bytes);
  return text.includes("\r") ? text.replace(/\r\r\n|\r\n?/g, "\n") : text;
}

/** Without a mark, UTF-16 shows by the zero half of its ASCII characters. */
function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  if (bytes.length < 4 || bytes.length % 2 !== 0) return undefined;
  if (bytes[0] !== 0 && bytes[1] === 0 && bytes[2] !== 0 && bytes[3] === 0) return "utf-16le";
  if (bytes[0] === 0 && bytes[1] !== 0 && bytes[2] === 0 && bytes[3] !== 0) return "utf-16be";
  return undefined;
}

/** Bytes as a string with one character each. */
export function bytesToText(bytes: Uint8Array): string {
  // Only ASCII decodes to as many characters with none replaced. The "latin1" decoder is really Windows-1252.
  const ascii = new TextDecoder().decode(bytes);
  if (ascii.length === bytes.length && !ascii.includes("\ufffd")) return ascii;
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += 8192) {
    pieces.push(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + 8192)));
  }
  return pieces.join("");
}

/** The bytes of a string that has one character for each. */
export function textToBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** Unicode text, such as a path or a command-line argument, as its UTF-8 bytes with one character each. */
export function fromUnicode(text: string): string {
  return /[^ -~]/.test(text) ? bytesToText(new TextEncoder().encode(text)) : text;
}

/** Byte text as Unicode, to show or to use as a path: read as UTF-8 if it is that, else left as Latin-1. */
export function toUnicode(text: string): string {
  if (!/[\x80-\xff]/.test(text) || /[\u0100-\uffff]/.test(text)) return text;
  const decoded = new TextDecoder("utf-8", { ignoreBOM: true }).decode(textToBytes(text));
  return decoded.includes("\ufffd") ? text : decoded;
}
