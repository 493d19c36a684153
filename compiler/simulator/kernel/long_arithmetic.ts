/**
 * The core functions that compute on vectors in linear memory, where code for each word would be too long. A target
 * never overlaps an operand. As in any vector, the bits above the width are 0 in both words of the last pair.
 */
import type { Builder } from "../words/builder.ts";
import { allOnes, constant, one, type Variable, type Word, zero } from "../words/form.ts";
import { type Body, count } from "./building_blocks.ts";
import { core } from "./callees.ts";

const pairBytes = 8;

/** The offset of the pair that holds a bit, which may be negative. */
function pairOf(code: Builder, bit: Word): Word {
  return code.left(code.shiftRightSigned(bit, constant(5)), 3);
}

function lastPairOf(code: Builder, width: Word): Word {
  return pairOf(code, code.subtract(width, one));
}

function bytesOf(code: Builder, width: Word): Word {
  return code.add(lastPairOf(code, width), constant(pairBytes));
}

function forEachPair(code: Builder, width: Word, body: (offset: Word) => void): void {
  count(code, zero, bytesOf(code, width), pairBytes, body);
}

function storePair(code: Builder, address: Word, pair: Word[]): void {
  pair.forEach((word, half) => code.store(address, half * 4, word));
}

/** The value word of a pair. Its unknown word is gathered into a variable. */
function loadNumber(code: Builder, address: Word, unknown: Variable): Word {
  const pair = code.loadPair(address, 0, -1);
  code.set(unknown, code.or(code.get(unknown), pair[1]));
  return pair[0];
}

function clearAboveWidth(code: Builder, target: Word, width: Word): void {
  const last = code.add(target, lastPairOf(code, width)), mask = code.shiftRight(allOnes, code.subtract(zero, width));
  storePair(code, last, code.loadPair(last, 0, -1).map((word) => code.and(word, mask)));
}

/** One unknown bit in an operand makes the whole result x. */
function finishNumber(code: Builder, target: Word, width: Word, unknown: Variable): void {
  const makeUnknown = (): Word => code.call(core.fillLong, target, width, zero, one, one);
  code.if(code.get(unknown), makeUnknown, () => clearAboveWidth(code, target, width));
}

/** Gives the lower word of `first + second + carry`, and sets `carry` to the upper word plus `high`. */
function addWithCarry(code: Builder, first: Word, second: Word, carry: Variable, high: Word = zero): Word {
  const partial = code.add(first, second), sum = code.add(partial, code.get(carry));
  code.set(carry, code.add(high, code.add(code.below(partial, first), code.below(sum, partial))));
  return sum;
}

/** Adds the first `bytes` of a vector, times one word, to the target. */
function addRow(code: Builder, target: Word, source: Word, bytes: Word, factor: Word): void {
  const carry = code.variable(zero);
  count(code, zero, bytes, pairBytes, (offset) => {
    const address = code.add(target, offset), word = code.load(code.add(source, offset));
    const low = code.multiply(word, factor), high = code.multiplyHigh(word, factor);
    code.store(address, 0, addWithCarry(code, code.load(address), low, carry, high));
  });
}

/** The core functions of this file. */
export const longArithmeticBodies = {
  fillLong(code, target, width, from, value, unknown) {
    const mask = code.variable(code.shiftLeft(allOnes, from));
    count(code, pairOf(code, from), bytesOf(code, width), pairBytes, (offset) => {
      const address = code.add(target, offset), before = code.loadPair(address, 0, -1);
      const added = [value, unknown].map((bit) => code.and(code.subtract(zero, bit), code.get(mask)));
      storePair(code, address, before.map((word, half) => code.or(word, added[half])));
      code.set(mask, allOnes);
    });
    clearAboveWidth(code, target, width);
  },
  addLong(code, target, left, right, width, subtracts) {
    const unknown = code.variable(zero), carry = code.variable(subtracts), flips = code.subtract(zero, subtracts);
    forEachPair(code, width, (offset) => {
      const [first, second] = [left, right].map((start) => loadNumber(code, code.add(start, offset), unknown));
      storePair(code, code.add(target, offset), [addWithCarry(code, first, code.xor(second, flips), carry), zero]);
    });
    finishNumber(code, target, width, unknown);
  },
  multiplyLong(code, target, left, right, width) {
    const unknown = code.variable(zero), bytes = bytesOf(code, width);
    // Most factors were extended with zeros. A row needs one of those words, to take its last carry.
    const rowBytes = code.variable(zero);
    forEachPair(code, width, (offset) => {
      const [first] = [left, right].map((start) => loadNumber(code, code.add(start, offset), unknown));
      code.set(rowBytes, code.select(first, code.add(offset, constant(2 * pairBytes)), code.get(rowBytes)));
      storePair(code, code.add(target, offset), [zero, zero]);
    });
    forEachPair(code, width, (offset) => {
      const factor = code.load(code.add(right, offset)), room = code.subtract(bytes, offset);
      const length = code.select(code.below(room, code.get(rowBytes)), room, code.get(rowBytes));
      code.if(factor, () => addRow(code, code.add(target, offset), left, length, factor));
    });
    finishNumber(code, target, width, unknown);
  },
  shiftLong(code, target, source, width, from) {
    const bytes = bytesOf(code, width), first = pairOf(code, from);
    const pairAt = (offset: Word): Word[] => {
      const isWithin = code.below(offset, bytes), kept = code.subtract(zero, isWithin);
      return code.loadPair(code.add(source, code.and(offset, kept)), 0, -1).map((word) => code.and(word, kept));
    };
    const lower = pairAt(first).map((word) => code.variable(word)), rest = code.xor(from, constant(31));
    forEachPair(code, width, (offset) => {
      const upper = pairAt(code.add(code.add(first, offset), constant(pairBytes)));
      const shifted = upper.map((word, half) =>
        code.or(code.shiftRight(code.get(lower[half]), from), code.shiftLeft(code.left(word, 1), rest))
      );
      storePair(code, code.add(target, offset), shifted);
      upper.forEach((word, half) => code.set(lower[half], word));
    });
    clearAboveWidth(code, target, width);
  },
  compareLong(code, left, right, width, signed) {
    const unknown = code.variable(zero), less = code.variable(zero, 1), last = lastPairOf(code, width);
    // With their sign bits flipped, signed numbers have the order of unsigned ones.
    const sign = code.shiftLeft(signed, code.subtract(width, one));
    forEachPair(code, width, (offset) => {
      const flips = code.select(code.equal(offset, last), sign, zero);
      const [first, second] = [left, right].map((start) =>
        code.xor(loadNumber(code, code.add(start, offset), unknown), flips)
      );
      code.set(less, code.select(code.equal(first, second), code.get(less), code.below(first, second)));
    });
    code.return(code.or(code.get(less), code.left(code.isSet(code.get(unknown)), 1)));
  },
} satisfies Record<string, Body>;
