/** Four-state vectors as lists of words, and the operations that only move their bits. */
import { widestInWords } from "../../../../runtime/memory_map.ts";
import type { Logic, Type } from "../../../../runtime/values/mod.ts";
import { lowWord } from "../../../../runtime/values/words.ts";
import type { WordArithmetic } from "../../words/arithmetic.ts";
import { constant, maskWord, type Word, zero } from "../../words/form.ts";
import type { Real } from "../reals.ts";

/** Two planes of words, least significant first, coded as in `Logic`. The bits above `width` are zero. */
export interface Vector {
  width: number;
  values: Word[];
  unknowns: Word[];
  /** Set if it is either all x or fully known, which lets a chain of arithmetic test for x once. */
  number?: Numeric;
  /** A cheaper word than all of `unknowns`, which is not 0 just if one of them is. */
  doubt?: Word;
}

/** A vector as an operand of arithmetic: `values` mean nothing if `unknown` is not 0. */
export interface Numeric {
  values: Word[];
  unknown: Word;
}

/** What an expression gives: a vector, a real, or a `host` word that holds a boxed value. */
export type Operand = Vector | Real | Word;

/** The width of a type that is kept in words; 0 for any other. */
export function vectorWidth(type: Type): number {
  return type.kind === "integral" && type.width <= widestInWords ? type.width : 0;
}

/** Whether a type can hold x and z. */
export function isFourState(type: Type): boolean {
  return type.kind === "integral" && type.fourState;
}

/** Makes a plane. `make` gets each word's position, and the mask of its bits that are within the width. */
export function plane<Item = Word>(width: number, make: (position: number, mask: Word) => Item): Item[] {
  // Most planes are one word, and a list that grows would first get room for seventeen.
  if (width > 0 && width <= 32) return [make(0, maskWord(width))];
  const words: Item[] = [];
  for (let i = 0; i * 32 < width; i++) words.push(make(i, maskWord(width - i * 32)));
  return words;
}

/** A vector without unknown bits. */
export function known(width: number, values: Word[]): Vector {
  return { width, values, unknowns: values.map(() => zero) };
}

/** One bit. */
export function bit(value: Word, unknown: Word = zero): Vector {
  return { width: 1, values: [value], unknowns: [unknown] };
}

/** The word at a position in one plane of a `Logic`. */
function wordAt(bits: bigint, position: number): number {
  return lowWord(position === 0 ? bits : bits >> BigInt(position * 32));
}

/** A constant vector. */
export function constantVector({ width, value, unknown }: Logic): Vector {
  if (width <= 32) return { width, values: [constant(wordAt(value, 0))], unknowns: [constant(wordAt(unknown, 0))] };
  const split = (bits: bigint): Word[] => plane(width, (i) => constant(wordAt(bits, i)));
  return { width, values: split(value), unknowns: split(unknown) };
}

/** All x, or all 0 if the type is two-state. */
export function defaultVector(width: number, fourState: boolean): Vector {
  const words = plane(width, (_, mask) => fourState ? mask : zero);
  return { width, values: words, unknowns: words };
}

/** Applies one function to both planes. */
export function onPlanes(vector: Vector, width: number, move: (words: Word[]) => Word[]): Vector {
  return { width, values: move(vector.values), unknowns: move(vector.unknowns) };
}

/** `width` bits of a plane from `offset`, which may be negative. Bits outside it are 0. */
export function slicePlane(code: WordArithmetic, words: Word[], offset: number, width: number): Word[] {
  const first = Math.floor(offset / 32), shift = offset - first * 32;
  return plane(width, (i, mask) => {
    const low = code.right(words[first + i] ?? zero, shift);
    const reachesNext = shift + Math.min(32, width - i * 32) > 32;
    return code.and(reachesNext ? code.or(low, code.left(words[first + i + 1] ?? zero, 32 - shift)) : low, mask);
  });
}

/** The same for a vector. */
export function slice(code: WordArithmetic, vector: Vector, offset: number, width: number): Vector {
  if (offset === 0 && width === vector.width) return vector;
  return onPlanes(vector, width, (words) => slicePlane(code, words, offset, width));
}

/** Joins parts, the first most significant. */
export function concatenate(code: WordArithmetic, parts: Vector[]): Vector {
  const width = parts.reduce((sum, part) => sum + part.width, 0);
  const join = (planeOf: (part: Vector) => Word[]): Word[] => {
    const joined = plane(width, () => zero);
    let offset = width;
    for (const part of parts) {
      offset -= part.width;
      const shift = offset & 31;
      planeOf(part).forEach((word, i) => {
        const position = (offset >> 5) + i;
        joined[position] = code.or(joined[position], code.left(word, shift));
        if (position + 1 === joined.length) return;
        joined[position + 1] = code.or(joined[position + 1], code.right(word, 32 - shift));
      });
    }
    return joined;
  };
  return { width, values: join((part) => part.values), unknowns: join((part) => part.unknowns) };
}

/** A vector repeated. */
export function replicate(code: WordArithmetic, vector: Vector, count: number): Vector {
  const width = vector.width * count;
  if (count === 1) return vector;
  if (vector.width === 1) {
    return onPlanes(vector, width, ([word]) => {
      const filled = code.subtract(zero, word);
      return plane(width, (_, mask) => code.and(filled, mask));
    });
  }
  const half = replicate(code, vector, count >> 1);
  return concatenate(code, count & 1 ? [half, half, vector] : [half, half]);
}

/** Truncates a plane, or extends it with zeros or its sign. */
export function resizePlane(code: WordArithmetic, words: Word[], from: number, to: number, signed: boolean): Word[] {
  if (to <= from || !signed) return slicePlane(code, words, 0, to);
  const last = words.length - 1;
  const top = code.signExtend(words[last], from - last * 32);
  const fill = code.shiftRightSigned(top, constant(31));
  return plane(to, (i, mask) => i < last ? words[i] : code.and(i === last ? top : fill, mask));
}

/** The same for a vector. */
export function resize(code: WordArithmetic, vector: Vector, width: number, signed: boolean): Vector {
  if (width === vector.width) return vector;
  const move = (words: Word[]): Word[] => resizePlane(code, words, vector.width, width, signed);
  const { number } = vector;
  if (number && (signed || width < vector.width)) return fromNumber(code, width, move(number.values), number.unknown);
  const resized = onPlanes(vector, width, move);
  if (width > vector.width) resized.doubt = toNumber(code, vector).unknown;
  return resized;
}

/** Makes x and z 0. */
export function toTwoState(code: WordArithmetic, vector: Vector): Vector {
  if (vector.unknowns.every((word) => word === zero)) return vector;
  return known(vector.width, vector.values.map((word, i) => code.without(word, vector.unknowns[i])));
}

/** A vector as an operand of arithmetic. */
export function toNumber(code: WordArithmetic, vector: Vector): Numeric {
  return vector.number ?? { values: vector.values, unknown: vector.doubt ?? code.any(vector.unknowns) };
}

/** The lowest `width` bits of `words`, or all x if `unknown` is not 0. */
export function fromNumber(code: WordArithmetic, width: number, words: Word[], unknown: Word): Vector {
  const flag = code.isSet(unknown);
  const fill = width === 1 ? flag : code.subtract(zero, flag);
  const values = plane(width, (i, mask) => code.and(words[i], mask));
  const unknowns = plane(width, (_, mask) => code.and(fill, mask));
  return { width, values: values.map((word, i) => code.or(word, unknowns[i])), unknowns, number: { values, unknown } };
}

/** Picks `first` if the condition is not 0, and else `second`. */
export function choose(code: WordArithmetic, condition: Word, first: Vector, second: Vector): Vector {
  const pick = (words: Word[], others: Word[]): Word[] =>
    words.map((word, i) => code.select(condition, word, others[i]));
  if (first.number && second.number) {
    const unknown = code.select(condition, first.number.unknown, second.number.unknown);
    return fromNumber(code, first.width, pick(first.number.values, second.number.values), unknown);
  }
  return {
    width: first.width,
    values: pick(first.values, second.values),
    unknowns: pick(first.unknowns, second.unknowns),
  };
}

/** Keeps the bits in `mask`, and makes the others x, or 0 if not `fourState`. */
export function defaultOutside(code: WordArithmetic, vector: Vector, mask: Word[], fourState: boolean): Vector {
  const outside = plane(vector.width, (i, within) => code.without(within, mask[i]));
  return onPlanes(
    vector,
    vector.width,
    (words) => words.map((word, i) => fourState ? code.or(word, outside[i]) : code.and(word, mask[i])),
  );
}
