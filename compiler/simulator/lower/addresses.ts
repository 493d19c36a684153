/** Finds an array, a structure or a wide vector in linear memory, or puts it together there, so that it need not be boxed. */
import { sizeOf } from "../../../runtime/storage/layout.ts";
import { defaultValue, type Type } from "../../../runtime/values/mod.ts";
import type { Aggregate, Conditional, Expression } from "../../ir/expression.ts";
import { count } from "../kernel/building_blocks.ts";
import { core } from "../kernel/callees.ts";
import { sameLayout, withoutCasts } from "../nets/build.ts";
import { deepest, fitsBuffer, hasNoEffect, hasOwnWords, isComputedInMemory, isLarge } from "../plan/bulk_copies.ts";
import { constant, one, type Word, zero } from "../words/form.ts";
import { bufferWith, constantAddress, newBuffer } from "./buffers.ts";
import { returnsInMemory } from "./calls.ts";
import { evaluateTruth } from "./conditions.ts";
import type { Context } from "./context.ts";
import { evaluate, typeOfPart } from "./expressions.ts";
import { locate } from "./locations/locate.ts";
import { MemoryLocation } from "./locations/memory.ts";
import { computeInMemory } from "./wide_vectors.ts";

/** Whether an expression is a variable in linear memory, or a part of one that has its words to itself. */
export function isInMemory(context: Context, expression: Expression): boolean {
  if (hasOwnWords(expression, context.plan.layout)) return true;
  while (expression.kind === "element" || expression.kind === "member") expression = expression.base;
  if (expression.kind === "call") return returnsInMemory(context, expression);
  return expression.kind === "reference" && context.locals.get(expression.signal) instanceof MemoryLocation;
}

/** Whether a value is in memory already, in the layout of a type. */
function isStoredAs(context: Context, value: Expression, type: Type): boolean {
  const source = withoutCasts(value);
  return sameLayout(type, source.type) && (source.kind === "constant" || isInMemory(context, source));
}

/** Whether an operand is a vector that is too wide for words, but whose pieces can be computed in them. */
export function hasPieces(context: Context, operand: Expression): boolean {
  const { layout } = context.plan;
  return layout.copiesInBulk && isLarge(operand.type) &&
    isComputedInMemory(operand, layout, (each) => isInMemory(context, each));
}

/** Whether `addressOf` can give a value in the layout of a type. */
export function hasAddress(context: Context, value: Expression, type: Type, depth = 0): boolean {
  if (isStoredAs(context, value, type)) return true;
  if (type.kind === "integral") return hasPieces(context, value);
  const source = withoutCasts(value);
  if (!sameLayout(type, source.type) || depth > deepest) return false;
  if (source.kind !== "aggregate" && source.kind !== "conditional") return false;
  if (!fitsBuffer(type) || (depth === 0 && !hasNoEffect(source))) return false;
  if (source.kind === "conditional") {
    return [source.whenTrue, source.whenFalse].every((arm) => hasAddress(context, arm, type, depth + 1));
  }
  return source.parts.every((part, position) => {
    const partType = typeOfPart(source, position);
    return !isLarge(partType) || hasAddress(context, part, partType, depth + 1);
  });
}

function addressOfPattern(context: Context, pattern: Aggregate): Word {
  const start = newBuffer(context, pattern.type).position.address;
  let address = start;
  pattern.parts.forEach((part, position) => {
    const type = typeOfPart(pattern, position), target = MemoryLocation.at(context, type, undefined, address);
    context.code.scope(() => {
      if (isLarge(type)) target.copyFrom(addressOf(context, part, type), false);
      else target.write(evaluate(context, part));
    });
    address = context.code.add(address, constant(sizeOf(type)));
  });
  return start;
}

/** Under an unknown condition, each element that differs between the arms gets its default. A structure is one element. */
function addressOfMerged(context: Context, type: Type, first: Word, second: Word): Word {
  const { code } = context, { address } = bufferWith(context, type, first).position;
  const element = type.kind === "array" ? type.element : type, bytes = sizeOf(element);
  count(code, zero, constant(sizeOf(type)), bytes, (offset) => {
    const take = (source: Word): Word => code.call(core.copyBlock, code.add(address, offset), source, constant(bytes));
    code.if(take(code.add(second, offset)), () => take(constantAddress(context, element, defaultValue(element))));
  });
  return address;
}

function addressOfChoice(context: Context, { type, condition, whenTrue, whenFalse }: Conditional): Word {
  const { code } = context;
  const { values: [notFalse], unknowns: [unknown] } = evaluateTruth(context, condition);
  const first = addressOf(context, whenTrue, type), second = addressOf(context, whenFalse, type);
  const chosen = code.variable(code.select(notFalse, first, second));
  code.if(unknown, () => code.set(chosen, addressOfMerged(context, type, first, second)));
  return code.get(chosen);
}

/** The address of a value that `hasAddress`. It holds until the statement ends, or the value is written. */
export function addressOf(context: Context, value: Expression, type: Type): Word {
  if (type.kind === "integral" && !isStoredAs(context, value, type)) return computeInMemory(context, value, type);
  const source = withoutCasts(value);
  if (source.kind === "constant") return constantAddress(context, type, source.value);
  if (source.kind === "aggregate") return addressOfPattern(context, source);
  if (source.kind === "conditional") return addressOfChoice(context, source);
  const { address, valid } = (locate(context, source, false) as MemoryLocation).position;
  if (valid === one) return address;
  return context.code.select(valid, address, constantAddress(context, type, defaultValue(type)));
}
