/** Arithmetic and order on vectors. */
import { scratch, wideOperators } from "../../../../runtime/memory_map.ts";
import type { WordArithmetic } from "../../words/arithmetic.ts";
import type { Builder } from "../../words/builder.ts";
import { allOnes, constant, isConstant, lowMask, one, type Operation, type Word, zero } from "../../words/form.ts";
import { core, imports } from "../../kernel/callees.ts";
import { addWords, isLess, multiplyWords, subtractWords } from "../../words/multiword.ts";
import { shift } from "./shifts.ts";
import { loadVector, storeVector } from "./transfer.ts";
import { bit, fromNumber, known, plane, resize, resizePlane, toNumber, type Vector } from "./vector.ts";

const mostWordsMultiplied = 4;
const mostFactors = 8;

/** Whether a plane of two words is just its first, extended with its sign. */
function isSignedWord(words: Word[], width: number): boolean {
  if (words.length !== 2) return false;
  const [low, high] = words, mask = lowMask(width - 32);
  if (isConstant(high)) return isConstant(low) && high.value === (low.value >> 31 & mask);
  const has = ({ operation, operands }: Word, wanted: Operation, value: number): boolean =>
    operation === wanted && isConstant(operands[1]) && operands[1].value === value;
  const fill = has(high, "and", mask) ? high.operands[0] : high;
  return has(fill, "shiftRightSigned", 31) && fill.operands[0] === low;
}

/** Builds `<`, `<=`, `>` or `>=` from a test of whether one operand is less than another, whose words are 0 or 1. */
export function orderOf<Operand>(
  code: WordArithmetic,
  operator: string,
  left: Operand,
  right: Operand,
  testLess: (first: Operand, second: Operand) => { less: Word; unknown: Word },
): Vector {
  const { less, unknown } = operator === ">" || operator === "<=" ? testLess(right, left) : testLess(left, right);
  return bit(code.or(operator.length === 2 ? code.isZero(less) : less, unknown), unknown);
}

/** `<`, `<=`, `>` or `>=`. */
export function compare(code: WordArithmetic, operator: string, left: Vector, right: Vector, signed: boolean): Vector {
  return orderOf(code, operator, left, right, (lower, upper) => {
    const first = toNumber(code, lower), second = toNumber(code, upper);
    const less = isLess(code, first.values, second.values, left.width, signed);
    return { less, unknown: code.isSet(code.or(first.unknown, second.unknown)) };
  });
}

/** Unary `-`, or with `ifNegative` the absolute value of a signed vector. */
export function negate(code: WordArithmetic, vector: Vector, ifNegative = false): Vector {
  const { values, unknown } = toNumber(code, vector);
  const applies = ifNegative ? isLess(code, values, values.map(() => zero), vector.width, true) : one;
  return fromNumber(code, vector.width, negatedIf(code, applies, values), unknown);
}

function negatedIf(code: WordArithmetic, condition: Word, words: Word[]): Word[] {
  return subtractWords(code, words.map(() => zero), words).map((word, i) => code.select(condition, word, words[i]));
}

/** `+`, `-`, `*`, `/`, `%`, `min` or `max`. */
export function arithmetic(code: Builder, operator: string, left: Vector, right: Vector, signed: boolean): Vector {
  const { width } = left;
  const first = toNumber(code, left), second = toNumber(code, right);
  const unknown = code.or(first.unknown, second.unknown);
  const result = (words: Word[]): Vector => fromNumber(code, width, words, unknown);
  if (operator === "+") return result(addWords(code, first.values, second.values));
  if (operator === "-") return result(subtractWords(code, first.values, second.values));
  if (operator === "min" || operator === "max") {
    const less = isLess(code, first.values, second.values, width, signed);
    const [whenLess, otherwise] = operator === "min" ? [first, second] : [second, first];
    return result(plane(width, (i) => code.select(less, whenLess.values[i], otherwise.values[i])));
  }
  if (operator === "*" && isSignedWord(first.values, width) && isSignedWord(second.values, width)) {
    const factors = [first.values[0], second.values[0]] as const;
    return result([code.multiply(...factors), code.operate("multiplyHighSigned", ...factors)]);
  }
  if (operator === "*" && first.values.length <= mostWordsMultiplied) {
    return result(multiplyWords(code, first.values, second.values));
  }
  if (operator === "*") {
    return throughScratch(
      code,
      left,
      right,
      (...addresses) => code.call(core.multiplyLong, ...addresses, constant(width)),
    );
  }
  if (width > 64) return leaveToRuntime(code, operator, left, right, signed, signed);
  if (width > 32) {
    const [dividend, divisor] = [first, second].map(({ values }) => resizePlane(code, values, width, 64, signed));
    const words = divideLong(code, operator === "%", dividend, divisor, signed);
    return fromNumber(code, width, words, code.or(unknown, code.isZero(code.any(divisor))));
  }
  const [dividend] = resizePlane(code, first.values, width, 32, signed);
  const [divisor] = resizePlane(code, second.values, width, 32, signed);
  const word = divide(code, operator === "%", dividend, divisor, signed && (dividend.bits | divisor.bits) < 0);
  return fromNumber(code, width, [word], code.or(unknown, code.isZero(divisor)));
}

function divide(code: WordArithmetic, remainder: boolean, dividend: Word, divisor: Word, signed: boolean): Word {
  if (!signed && isConstant(divisor) && divisor !== zero && (divisor.value & divisor.value - 1) === 0) {
    const power = 31 - Math.clz32(divisor.value);
    return remainder ? code.truncate(dividend, power) : code.right(dividend, power);
  }
  // WebAssembly traps on a division by 0, and on one by -1 that overflows.
  const negates = signed ? code.equal(divisor, allOnes) : zero;
  const safe = code.select(code.or(code.isZero(divisor), negates), one, divisor);
  if (!signed) {
    const bound = remainder ? safe : dividend;
    return code.operate(remainder ? "remainder" : "divide", dividend, safe, lowMask(32 - Math.clz32(bound.bits)));
  }
  if (remainder) return code.operate("remainderSigned", dividend, safe);
  return code.select(negates, code.subtract(zero, dividend), code.operate("divideSigned", dividend, safe));
}

/** The same for numbers of two words. It divides their magnitudes, which cannot overflow. */
function divideLong(code: Builder, remainder: boolean, dividend: Word[], divisor: Word[], signed: boolean): Word[] {
  const [dividendSign, divisorSign] = [dividend, divisor].map(([, high]) => signed ? code.right(high, 31) : zero);
  const top = negatedIf(code, dividendSign, dividend), [low, high] = negatedIf(code, divisorSign, divisor);
  const bottom = [code.select(code.or(low, high), low, one), high], quotient = code.divideLong(top, bottom);
  if (!remainder) return negatedIf(code, code.xor(dividendSign, divisorSign), quotient);
  return negatedIf(code, dividendSign, subtractWords(code, top, multiplyWords(code, quotient, bottom)));
}

/** The number of a small vector that is a constant without x and z, and is not negative. */
function naturalOf({ width, values: [low, ...rest], unknowns }: Vector, signed: boolean): number | undefined {
  const isNatural = isConstant(low) && low.value >= 0 && [...rest, ...unknowns].every((word) => word === zero);
  return isNatural && !(signed && width <= 32 && low.value >>> width - 1 !== 0) ? low.value : undefined;
}

/** `**`. A power of two is a shift, and a small constant exponent is a few products. */
export function power(code: Builder, base: Vector, exponent: Vector, signed: boolean, exponentSigned: boolean): Vector {
  const { width } = base, count = naturalOf(exponent, exponentSigned);
  if (naturalOf(base, signed) === 2) {
    // A negative exponent then counts as a large one, and both give 0.
    const amount = resize(code, exponent, Math.max(exponent.width, 32), exponentSigned);
    return shift(code, resize(code, bit(one), width, false), amount, true, false);
  }
  if (count === undefined || count < 2 || count > mostFactors || base.values.length > mostWordsMultiplied) {
    return leaveToRuntime(code, "**", base, exponent, signed, exponentSigned);
  }
  let product = base;
  for (let factors = 1; factors < count; factors++) product = arithmetic(code, "*", product, base, signed);
  return product;
}

/** An operator that the runtime computes on the scratch areas. */
function leaveToRuntime(
  code: Builder,
  operator: string,
  left: Vector,
  right: Vector,
  signed: boolean,
  rightSigned: boolean,
): Vector {
  const position = (wideOperators as readonly string[]).indexOf(operator);
  const parameters = [position, left.width, right.width, +signed, +rightSigned].map(constant);
  return throughScratch(code, left, right, () => code.call(imports.wide, ...parameters));
}

/** Hands two operands to a call in the scratch areas, and takes its result from there. */
function throughScratch(
  code: Builder,
  left: Vector,
  right: Vector,
  call: (result: Word, first: Word, second: Word) => void,
): Vector {
  const [result, first, second] = [scratch.result, scratch.first, scratch.second].map(constant);
  storeVector(code, first, left);
  storeVector(code, second, right);
  call(result, first, second);
  return loadVector(code, result, left.width, true);
}

/** How many bits are 1, as 32 bits. */
export function countOnes(code: WordArithmetic, { values, unknowns }: Vector): Vector {
  const counts = values.map((value, i) => code.countOnes(code.without(value, unknowns[i])));
  return known(32, [counts.reduce((sum, count) => code.add(sum, count))]);
}
