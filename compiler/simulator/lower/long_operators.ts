/** Lowers the operators on wide vectors whose bits depend on distant ones, to calls of `kernel/long_arithmetic.ts`. */
import { isSigned, Logic, vectorType } from "../../../runtime/values/mod.ts";
import { widthOf } from "../../builders/expressions.ts";
import type { Binary, Expression, Unary } from "../../ir/expression.ts";
import { core } from "../kernel/callees.ts";
import { constant, one, type Word, zero } from "../words/form.ts";
import { addressOf } from "./addresses.ts";
import { constantAddress } from "./buffers.ts";
import type { Context } from "./context.ts";
import { evaluate } from "./expressions.ts";
import { orderOf } from "./vectors/arithmetic.ts";
import { toNumber, type Vector } from "./vectors/vector.ts";

function addressesOf(context: Context, operands: Expression[]): Word[] {
  return operands.map((operand) => addressOf(context, operand, operand.type));
}

function shiftInto(context: Context, target: Word, { operator, left, right, type }: Binary): void {
  const { code } = context, width = constant(widthOf(left)), [source] = addressesOf(context, [left]);
  const { values: [low, ...rest], unknown } = toNumber(code, evaluate(context, right) as Vector);
  const amount = code.select(code.and(code.below(low, width), code.isZero(code.any(rest))), low, width);
  code.call(core.shiftLong, target, source, width, operator === "<<" ? code.subtract(zero, amount) : amount);
  if (operator === ">>>" && isSigned(type)) {
    const top = width.value - 1;
    const sign = code.loadPair(source, (top >> 5) * 8, -1).map((word) => code.truncate(code.right(word, top & 31), 1));
    code.call(core.fillLong, target, width, code.subtract(width, amount), ...sign);
  }
  code.if(unknown, () => code.call(core.fillLong, target, width, zero, one, one));
}

/** Computes an operation that `isLongOperation` into a four-state buffer, and gives its address. */
export function computeLong(context: Context, operation: Unary | Binary): Word {
  const { code } = context, width = widthOf(operation), type = vectorType(width);
  const target = constant(context.buffers.take(type));
  if (operation.kind === "unary") {
    const zeros = constantAddress(context, type, new Logic(width, 0n));
    code.call(core.addLong, target, zeros, ...addressesOf(context, [operation.operand]), constant(width), one);
  } else if (operation.operator === "+" || operation.operator === "-") {
    const operands = addressesOf(context, [operation.left, operation.right]);
    code.call(core.addLong, target, ...operands, constant(width), operation.operator === "-" ? one : zero);
  } else if (operation.operator === "*") {
    code.call(core.multiplyLong, target, ...addressesOf(context, [operation.left, operation.right]), constant(width));
  } else shiftInto(context, target, operation);
  return target;
}

/** `<`, `<=`, `>` or `>=`, on operands that `hasPieces`. */
export function compareLong(context: Context, { operator, left, right }: Binary): Vector {
  const { code } = context, [first, second] = addressesOf(context, [left, right]);
  const signed = isSigned(left.type) && isSigned(right.type) ? one : zero;
  return orderOf(code, operator, first, second, (lower, upper) => {
    const result = code.call(core.compareLong, lower, upper, constant(widthOf(left)), signed);
    return { less: code.truncate(result, 1), unknown: code.truncate(code.right(result, 1), 1) };
  });
}
