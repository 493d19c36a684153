/** The text of a memory file: numbers, `@address` entries and comments (IEEE 1364-2005, 17.2.9). */
import { Vector } from "../../vpi/mod.ts";
import * as messages from "../messages/files.ts";

/** One entry of the file. `fault` ends it. */
export type Entry = { kind: "word" | "address"; digits: string } | { kind: "fault"; problem: string };

const hints: Record<string, string> = {
  ",": "; separate the words with spaces or line ends",
  ":": "; if this is Intel HEX, convert it with `objcopy -I ihex -O verilog`",
  "#": "; a comment begins with //",
  ";": "; a comment begins with //",
  "'": "; write the digits alone, without a size or a base",
};

/** The value of each character as a hexadecimal digit, or 16. */
const digitValues = Uint8Array.from({ length: 256 }, (_, code) => {
  const value = parseInt(String.fromCharCode(code), 16);
  return Number.isNaN(value) ? 16 : value;
});

/** About how many words of 32 bits `plainWords` gives at a time. */
const runLength = 1 << 14;

/** Reads the entries one after another. */
export class MemoryReader {
  /** It has passed an `@`. */
  hasAddresses = false;
  readonly #text: string;
  readonly #word: RegExp;
  #at = 0;
  #run: Int32Array | undefined;

  constructor(text: string, readonly radix: 2 | 16) {
    this.#text = text;
    this.#word = radix === 2 ? /[01xz?_]+/iy : /[0-9a-fxz?_]+/iy;
  }

  /** The line that has been reached. */
  get line(): number {
    let line = 1;
    for (let at = 0; at < this.#at; at++) if (this.#text[at] === "\n") line++;
    return line;
  }

  /** The next entry, or `undefined` at the end. */
  next(): Entry | undefined {
    const text = this.#text;
    if (!this.#skipBlanks()) return { kind: "fault", problem: messages.unclosedMemoryComment().text };
    if (this.#at === text.length) return undefined;
    const isAddress = text[this.#at] === "@";
    this.hasAddresses ||= isAddress;
    const pattern = isAddress ? /[0-9a-f][0-9a-f_]*/iy : this.#word;
    const start = this.#at + Number(isAddress);
    pattern.lastIndex = start;
    this.#at = pattern.test(text) ? pattern.lastIndex : start;
    const digits = text.slice(start, this.#at).replaceAll("_", ""), following = text[this.#at];
    const isEnded = following === undefined || following <= " " || following === "/" || following === "@";
    if (digits !== "" && isEnded) return { kind: isAddress ? "address" : "word", digits };
    if (isAddress) return { kind: "fault", problem: messages.badMemoryAddress().text };
    return { kind: "fault", problem: this.#describe(isEnded ? text[start] : following) };
  }

  /**
   * Reads the words for the addresses from `first` to `last`, as long as they have only known digits and no more bits
   * than `width`. They come as pairs of a value word and an unknown word, which are valid until the next call.
   */
  plainWords(width: number, first: number, last: number): { words: Int32Array; count: number } {
    const stride = 2 * Math.ceil(width / 32);
    this.#run ??= new Int32Array(stride * Math.ceil(runLength / stride));
    const limit = Math.min(last - first + 1, this.#run.length / stride);
    let count = 0;
    while (count < limit && this.#skipTo(first + count) && this.#readPlainWord(this.#run, count * stride, width)) {
      count++;
    }
    return { words: this.#run.subarray(0, count * stride), count };
  }

  /** Skips blanks, and an `@` that names the address which comes next anyway. Some files have one for each word. */
  #skipTo(address: number): boolean {
    const text = this.#text;
    if (!this.#skipBlanks()) return false;
    if (text[this.#at] !== "@") return true;
    let end = this.#at + 1, named = 0;
    for (; digitValues[text.charCodeAt(end)] < 16; end++) named = named * 16 + digitValues[text.charCodeAt(end)];
    if (named !== address || end === this.#at + 1 || !(text.charCodeAt(end) <= 32)) return false;
    this.#at = end;
    this.hasAddresses = true;
    return this.#skipBlanks();
  }

  #readPlainWord(words: Int32Array, first: number, width: number): boolean {
    const text = this.#text;
    const start = this.#at;
    let end = start;
    while (end < text.length && digitValues[text.charCodeAt(end)] < this.radix) end++;
    if (end === start || (end < text.length && text.charCodeAt(end) > 32)) return false;
    const digitBits = this.radix === 2 ? 1 : 4;
    const topBits = 32 - Math.clz32(digitValues[text.charCodeAt(start)]);
    if ((end - start - 1) * digitBits + topBits > width) return false;
    let at = end;
    for (let pair = first; pair < first + 2 * Math.ceil(width / 32); pair += 2) {
      let word = 0;
      for (let shift = 0; shift < 32 && at > start; shift += digitBits) {
        at--;
        word |= digitValues[text.charCodeAt(at)] << shift;
      }
      words[pair] = word;
    }
    this.#at = end;
    return true;
  }

  #describe(character: string): string {
    const shown = character > " " && character <= "~"
      ? `"${character}"`
      : `the byte 0x${character.charCodeAt(0).toString(16)}`;
    const hint = hints[character] ??
      (this.radix === 2 && /[2-9a-f]/i.test(character) ? "; for hexadecimal use $readmemh" : "");
    return messages.badMemoryDigit(shown, this.radix === 2 ? "binary" : "hexadecimal", hint).text;
  }

  /** False if a comment has no end. */
  #skipBlanks(): boolean {
    const text = this.#text;
    for (;;) {
      const code = text.charCodeAt(this.#at);
      if (code === 32 || (code >= 9 && code <= 13)) this.#at++;
      else if (code !== 47) return true;
      else if (text[this.#at + 1] === "/") {
        const end = text.indexOf("\n", this.#at);
        this.#at = end < 0 ? text.length : end;
      } else if (text[this.#at + 1] === "*") {
        const end = text.indexOf("*/", this.#at + 2);
        if (end < 0) return false;
        this.#at = end + 2;
      } else return true;
    }
  }
}

/** The value of a word's digits, as a number if that can hold it. It is extended with zeros, whatever its first digit. */
export function wordOf(digits: string, radix: 2 | 16): Vector | number {
  const isSmall = digits.length <= (radix === 2 ? 52 : 13);
  return isSmall && !/[xz?]/i.test(digits) ? parseInt(digits, radix) : Vector.parse(digits, radix);
}
