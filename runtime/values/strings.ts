/** Strings as vectors, eight bits to a character, the first character most significant. */
import { type Logic, logicToBigInt } from "./logic.ts";
import { bytesToWords, logicFromWords } from "./words.ts";

/** Room for the words of most strings. */
const scratch = new Int32Array(256);

/** The bits of a string; the empty string has none. */
export function logicFromString(text: string): Logic {
  const width = text.length * 8, length = Math.max(1, Math.ceil(width / 32)) * 2;
  const words = length <= scratch.length ? scratch : new Int32Array(length);
  bytesToWords(text, words, 0, Math.max(width, 8));
  return logicFromWords(words, 0, width);
}

/** Every byte of a vector, zero bytes too, taking x and z as 0. */
export function logicToBytes(logic: Logic): string {
  const length = (logic.width + 7) >>> 3;
  const digits = logicToBigInt(logic, false).toString(16).padStart(length * 2, "0");
  let text = "";
  for (let at = 0; at < digits.length; at += 2) {
    text += String.fromCharCode(digitAt(digits, at) << 4 | digitAt(digits, at + 1));
  }
  return text;
}

function digitAt(hexadecimal: string, position: number): number {
  const code = hexadecimal.charCodeAt(position);
  return code <= 57 ? code - 48 : code - 87;
}

/** A vector as a `string`, which holds no zero bytes. */
export function logicToString(logic: Logic): string {
  return logicToBytes(logic).replaceAll("\0", "");
}
