/** Lowers the system functions that count the bits of a vector. */
import type { Builtin } from "../../ir/expression.ts";
import type { Builder } from "../words/builder.ts";
import { one, type Word } from "../words/form.ts";
import { hasPieces } from "./addresses.ts";
import type { Context } from "./context.ts";
import { evaluate } from "./expressions.ts";
import { countOnes } from "./vectors/arithmetic.ts";
import { bit, known, resize, type Vector, vectorWidth } from "./vectors/vector.ts";
import { reduceInMemory } from "./wide_vectors.ts";

/** A count that adds up over the pieces of a vector, and the result that follows from its total. */
interface Counting {
  count(code: Builder, vector: Vector): Vector;
  result(code: Builder, total: Word): Vector;
}

const countings: Record<string, Counting> = {
  $countones: { count: countOnes, result: (_, total) => known(32, [total]) },
  $onehot: { count: countOnes, result: (code, total) => bit(code.equal(total, one)) },
  $onehot0: { count: countOnes, result: (code, total) => bit(code.isZero(code.right(total, 1))) },
  $isunknown: {
    count: (code, { unknowns }) => known(32, [code.isSet(code.any(unknowns))]),
    result: (code, total) => bit(code.isSet(total)),
  },
};

function addCounts(code: Builder, first: Vector, second: Vector): Vector {
  return known(32, [code.add(first.values[0], second.values[0])]);
}

/** `undefined` for any other function, and for an operand that must be boxed. */
export function lowerBitCount(context: Context, { name, type, arguments: [operand] }: Builtin): Vector | undefined {
  const { code } = context, counting = Object.hasOwn(countings, name) ? countings[name] : undefined;
  if (!counting || (vectorWidth(operand.type) === 0 && !hasPieces(context, operand))) return undefined;
  const total = vectorWidth(operand.type) > 0
    ? counting.count(code, evaluate(context, operand) as Vector)
    : reduceInMemory(context, [operand], ([piece]) => counting.count(code, piece), addCounts);
  return resize(code, counting.result(code, total.values[0]), vectorWidth(type), false);
}
