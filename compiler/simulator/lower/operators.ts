/** Lowers unary and binary operators. */
import { isSigned, type Type } from "../../../runtime/values/mod.ts";
import type { Binary, Expression, Unary } from "../../ir/expression.ts";
import { isLarge } from "../plan/bulk_copies.ts";
import { Word } from "../words/form.ts";
import { hasPieces } from "./addresses.ts";
import { areArraysInMemory, compareArrays } from "./array_equality.ts";
import { coerce, operate } from "./boxes.ts";
import { evaluateTruth, isCheap, truthOf } from "./conditions.ts";
import type { Context } from "./context.ts";
import { evaluate } from "./expressions.ts";
import { compareLong } from "./long_operators.ts";
import { applyReal, negateReal, Real } from "./reals.ts";
import { truthWord } from "./stored.ts";
import { arithmetic, compare, negate, power } from "./vectors/arithmetic.ts";
import { and, difference, equal, invert, isTrue, or, reduceAnd, reduceOr, reduceXor, xor } from "./vectors/logic.ts";
import { shift } from "./vectors/shifts.ts";
import { VectorVariable } from "./vectors/transfer.ts";
import { bit, type Operand, type Vector, vectorWidth } from "./vectors/vector.ts";
import { reduceInMemory } from "./wide_vectors.ts";

const reductions = { "&": reduceAnd, "|": reduceOr, "^": reduceXor };
const bitwise = { "&": and, "|": or, "^": xor };

/** A wide operand of a reduction, already reduced to one bit. Reducing that again changes nothing. */
export function reduceWide(context: Context, operator: string, operand: Expression): Vector | undefined {
  const name = (operator === "!" ? "|" : operator.at(-1)) as keyof typeof reductions;
  if (!(name in reductions) || !hasPieces(context, operand)) return undefined;
  return reduceInMemory(context, [operand], ([piece]) => reductions[name](context.code, piece), bitwise[name]);
}

/** How the results of a test for equality on two halves are joined. */
const equalities: Record<string, typeof and> = { "==": and, "===": and, "==?": and, "!=": or, "!==": or, "!=?": or };
const orders = new Set(["<", "<=", ">", ">="]);

/** Whether an operator gives one bit from a left operand that is too large for words, but need not be boxed. */
function isTestInMemory(context: Context, binary: Binary): boolean {
  const { operator, left, right } = binary;
  if (!isLarge(left.type)) return false;
  if (operator === "&&" || operator === "||") return hasPieces(context, left);
  if (!(operator in equalities) && !orders.has(operator)) return false;
  return (hasPieces(context, left) && hasPieces(context, right)) || areArraysInMemory(context, binary);
}

function testInMemory(context: Context, binary: Binary): Vector {
  const { operator } = binary;
  if (operator === "&&" || operator === "||") return applyLogical(context, binary, evaluateTruth(context, binary.left));
  if (binary.left.type.kind !== "integral") return compareArrays(context, binary);
  if (orders.has(operator)) return compareLong(context, binary);
  const compare = ([left, right]: Vector[]): Vector => applyIntegral(context, binary, left, right);
  return reduceInMemory(context, [binary.left, binary.right], compare, equalities[operator]);
}

/** A unary operator. */
export function lowerUnary(context: Context, { operator, type, operand: source }: Unary): Operand {
  const { code } = context;
  const operand = reduceWide(context, operator, source) ?? evaluate(context, source);
  if (operand instanceof Real && operator === "-") return negateReal(code, operand);
  if (operand instanceof Word || operand instanceof Real) {
    return operate(context, "unary", operator, [operand], [source.type], type);
  }
  switch (operator) {
    case "-":
      return negate(code, operand);
    case "abs":
      return isSigned(source.type) ? negate(code, operand, true) : negate(code, negate(code, operand));
    case "~":
      return invert(code, operand);
    case "!":
      return invert(code, reduceOr(code, operand));
    case "&":
    case "|":
    case "^":
      return reductions[operator](code, operand);
    default:
      return invert(code, reductions[operator[1] as keyof typeof reductions](code, operand));
  }
}

/** A binary operator. Long chains lean to the left; a loop keeps them off the stack. */
export function lowerBinary(context: Context, root: Binary): Operand {
  const chain: Binary[] = [];
  let first: Expression = root;
  for (; first.kind === "binary" && !isTestInMemory(context, first); first = first.left) chain.push(first);
  return chain.reduceRight(
    (left, binary) => coerce(context, applyBinary(context, binary, left), binary.type),
    first.kind === "binary" ? coerce(context, testInMemory(context, first), first.type) : evaluate(context, first),
  );
}

function applyBinary(context: Context, binary: Binary, left: Operand): Operand {
  const { operator, type } = binary;
  if (operator === "&&" || operator === "||") return applyLogical(context, binary, truthOf(context, left));
  const right = evaluate(context, binary.right);
  if (vectorWidth(binary.left.type) > 0 && vectorWidth(binary.right.type) > 0) {
    return applyIntegral(context, binary, left as Vector, right as Vector);
  }
  const inline = left instanceof Real
    ? applyReal(context.code, operator, left, right as Real)
    : compareBoxed(context, binary, left as Word, right as Word);
  return inline ?? operate(context, "binary", operator, [left, right], [binary.left.type, binary.right.type], type);
}

/** Whether the data of a type is an object's identity, or null. */
export function isHandle({ kind }: Type): boolean {
  return kind === "class" || kind === "null" || kind === "event";
}

/** A test of two strings or two handles for equality, which JavaScript's own does; `undefined` for anything else. */
function compareBoxed(
  context: Context,
  { operator, left: { type } }: Binary,
  left: Word,
  right: Word,
): Vector | undefined {
  const { code } = context;
  if (type.kind !== "string" && !isHandle(type)) return undefined;
  if (operator === "==" || operator === "===") return bit(truthWord(context, code.host`${left}===${right}`));
  if (operator === "!=" || operator === "!==") return bit(truthWord(context, code.host`${left}!==${right}`));
  return undefined;
}

function applyLogical(context: Context, { operator, right }: Binary, left: Vector): Vector {
  const { code } = context;
  const combined = (): Vector => (operator === "&&" ? and : or)(code, left, evaluateTruth(context, right));
  if (isCheap(right)) return combined();
  const result = new VectorVariable(code, left, true);
  code.if(operator === "&&" ? left.values[0] : code.isZero(isTrue(code, left)), () => result.set(combined()));
  return result.get();
}

function applyIntegral({ code }: Context, binary: Binary, left: Vector, right: Vector): Vector {
  const { operator } = binary, signed = isSigned(binary.type);
  switch (operator) {
    case "&":
    case "|":
    case "^":
      return bitwise[operator](code, left, right);
    case "~&":
    case "~|":
    case "~^":
      return invert(code, bitwise[operator[1] as keyof typeof bitwise](code, left, right));
    case "<<":
    case ">>":
    case ">>>":
      return shift(code, left, right, operator === "<<", operator === ">>>" && signed);
    case "<":
    case "<=":
    case ">":
    case ">=":
      return compare(code, operator, left, right, isSigned(binary.left.type) && isSigned(binary.right.type));
    case "==":
    case "==?":
      return equal(code, left, right, operator === "==?");
    case "!=":
    case "!=?":
      return invert(code, equal(code, left, right, operator === "!=?"));
    case "===":
      return bit(code.isZero(difference(code, left, right)));
    case "!==":
      return bit(code.isSet(difference(code, left, right)));
    case "**":
      return power(code, left, right, signed, isSigned(binary.right.type));
    default:
      return arithmetic(code, operator, left, right, signed);
  }
}
