/** Works out the values of numbers and strings from their text. */
import type { NumberLiteral } from "../tree/mod.ts";

/** The power of ten of a second that each time unit is. */
export const timeExponents: ReadonlyMap<string, number> = new Map(
  [["s", 0], ["ms", -3], ["us", -6], ["ns", -9], ["ps", -12], ["fs", -15]],
);

/** The power of ten that each Verilog-AMS scale factor is. */
export const scaleExponents: ReadonlyMap<string, number> = new Map(
  Object.entries({ T: 12, G: 9, M: 6, K: 3, k: 3, m: -3, u: -6, n: -9, p: -12, f: -15, a: -18 }),
);

/** A number apart from its place. */
export type DecodedNumber = Omit<NumberLiteral, "kind" | "span"> & {
  /** Whether set bits were cut off to fit the size. */
  truncated: boolean;
};

/** Designs repeat these many times, and each new big integer takes memory. */
const smallIntegers: bigint[] = new Array(1024);

function integerOf(number: number): bigint {
  if (number >= smallIntegers.length) return BigInt(number);
  smallIntegers[number] ??= BigInt(number);
  return smallIntegers[number];
}

/** The value of the digits from `start` on; NaN if one is unknown or a mark, or if a word cannot hold it. */
function plainValue(text: string, start: number, base: number): number {
  let value = 0;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at), digit = code <= 57 ? code - 48 : (code | 32) - 87;
    if (digit < 0 || digit >= base) return NaN;
    value = value * base + digit;
  }
  return value < 2 ** 32 ? value : NaN;
}

function bitsNeeded(value: number): number {
  return 32 - Math.clz32(value | 1);
}

/** Decodes plain decimal digits. */
export function decodeDecimal(text: string): DecodedNumber {
  const plain = plainValue(text, 0, 10), isPlain = !Number.isNaN(plain);
  const value = isPlain ? integerOf(plain) : BigInt(text.replaceAll("_", ""));
  const digitWidth = isPlain ? bitsNeeded(plain) : value.toString(2).length;
  return { size: undefined, signed: true, base: undefined, value, unknown: 0n, digitWidth, truncated: false };
}

const bases = { b: 2, o: 8, d: 10, h: 16 } as const;

/** Decodes a based number such as `'sh 1x`, whose digits the lexer has checked. */
export function decodeBased(size: number | undefined, text: string): DecodedNumber {
  const base: DecodedNumber["base"] = bases[text[1] as keyof typeof bases],
    plain = base ? plainValue(text, 2, base) : NaN;
  if (Number.isNaN(plain) || bitsNeeded(plain) > (size ?? 32)) return decodeAnyBased(size, text);
  const digitWidth = base === 10 ? bitsNeeded(plain) : (text.length - 2) * bitsNeeded(base - 1);
  return { size, signed: false, base, value: integerOf(plain), unknown: 0n, digitWidth, truncated: false };
}

function decodeAnyBased(size: number | undefined, text: string): DecodedNumber {
  const plain = text.slice(1).toLowerCase().replace(/[\s_]/g, "").replaceAll("?", "z");
  const signed = plain[0] === "s";
  const base = bases[plain[signed ? 1 : 0] as keyof typeof bases];
  const digits = plain.slice(signed ? 2 : 1);
  let value: bigint;
  let unknown = 0n;
  let digitWidth: number;
  if (base !== 10) {
    const [prefix, ones, bits] = base === 2 ? ["0b", "1", 1] : base === 8 ? ["0o", "7", 3] : ["0x", "f", 4];
    digitWidth = digits.length * bits;
    value = BigInt(prefix + digits.replaceAll("x", ones).replaceAll("z", "0"));
    if (/[xz]/.test(digits)) unknown = BigInt(prefix + digits.replace(/[^xz]/g, "0").replace(/[xz]/g, ones));
  } else if (digits === "x" || digits === "z") {
    [value, unknown, digitWidth] = [digits === "x" ? 1n : 0n, 1n, 1];
  } else ({ value, digitWidth } = decodeDecimal(digits));

  let truncated = false;
  if (size !== undefined && size < digitWidth) {
    truncated = (value & ~unknown) >> BigInt(size) !== 0n;
    value = BigInt.asUintN(size, value);
    unknown = BigInt.asUintN(size, unknown);
  } else if (size !== undefined && (digits[0] === "x" || digits[0] === "z")) {
    const padding = (1n << BigInt(size)) - (1n << BigInt(digitWidth));
    unknown |= padding;
    if (digits[0] === "x") value |= padding;
  }
  return { size, signed, base, value, unknown, digitWidth, truncated };
}

/** The value of a real literal, which may end in a scale factor. */
export function decodeReal(text: string): number {
  const plain = text.replaceAll("_", "");
  const exponent = scaleExponents.get(plain[plain.length - 1]);
  return Number(exponent === undefined ? plain : `${plain.slice(0, -1)}e${exponent}`);
}

const escapes: Record<string, string> = { n: "\n", t: "\t", v: "\v", f: "\f", a: "\x07", "\n": "" };

/** The bytes of a string literal, given with its quotes. */
export function decodeString(text: string, systemVerilog: boolean): string {
  const quotes = text.length >= 6 && text.startsWith('"""') ? 3 : 1;
  const body = text.slice(quotes, -quotes);
  if (!body.includes("\\")) return body;
  const escape = systemVerilog ? /\\([0-7]{1,3}|x[\da-fA-F]{1,2}|[^])/g : /\\([0-7]{1,3}|[^])/g;
  return body.replace(escape, (_all, code: string) => {
    if (code[0] >= "0" && code[0] <= "7") return String.fromCharCode(parseInt(code, 8) & 255);
    if (code.length > 1) return String.fromCharCode(parseInt(code.slice(1), 16));
    return systemVerilog || !"vfa".includes(code) ? escapes[code] ?? code : code;
  });
}
