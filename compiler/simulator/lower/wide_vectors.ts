/**
 * Computes a vector that is too wide for words in linear memory, piece by piece, where it would otherwise be boxed.
 *
 *     {state, in}   →   each 128 bits of that to a buffer          a == b   →   a[127:0] == b[127:0] && …
 *
 * A sum or a shift is first computed as a whole (`long_operators.ts`), and its pieces are read from the result.
 * `plan/bulk_copies.ts` says which expressions allow all this.
 */
import {
  type IntegralType,
  isSigned,
  type Logic,
  selectBits,
  type Type,
  vectorType,
} from "../../../runtime/values/mod.ts";
import { widthOf } from "../../builders/expressions.ts";
import type { Binary, Conditional, Convert, Expression, Select, Unary } from "../../ir/expression.ts";
import { isLongOperation } from "../plan/bulk_copies.ts";
import type { Builder } from "../words/builder.ts";
import { constant, type Word } from "../words/form.ts";
import { addressOf, isInMemory } from "./addresses.ts";
import { coerce } from "./boxes.ts";
import { evaluateTruth } from "./conditions.ts";
import type { Context } from "./context.ts";
import { evaluate } from "./expressions.ts";
import { bounded, type Index } from "./locations/indices.ts";
import { evaluateIndex, locate } from "./locations/locate.ts";
import { MemoryLocation } from "./locations/memory.ts";
import { LocalLocation } from "./locations/variables.ts";
import { computeLong } from "./long_operators.ts";
import { and, invert, merge, or, xor } from "./vectors/logic.ts";
import { storeVector, VectorVariable } from "./vectors/transfer.ts";
import {
  choose,
  concatenate,
  constantVector,
  defaultVector,
  isFourState,
  replicate,
  slice,
  type Vector,
  vectorWidth,
} from "./vectors/vector.ts";

/** Few enough words to stay in registers. */
const pieceWidth = 128;

/** Gives `width` bits of a value from an offset. They must lie within it. */
type Pieces = (offset: number, width: number) => Vector;

/** Joins parts, the least significant first. */
function joinPieces({ code }: Context, parts: { width: number; pieces: Pieces }[]): Pieces {
  return (offset, width) => {
    const found: Vector[] = [];
    let start = 0;
    for (const part of parts) {
      const low = Math.max(offset, start), high = Math.min(offset + width, start + part.width);
      if (low < high) found.unshift(part.pieces(low - start, high - low));
      start += part.width;
    }
    return concatenate(code, found);
  };
}

function repeatPieces({ code }: Context, pieces: Pieces, period: number): Pieces {
  return (offset, width) => {
    if (period === 1) return replicate(code, pieces(0, 1), width);
    const found: Vector[] = [];
    for (let at = offset; at < offset + width; at += found[0].width) {
      found.unshift(pieces(at % period, Math.min(period - at % period, offset + width - at)));
    }
    return concatenate(code, found);
  };
}

/** Where a vector that `hasPieces` lies, once it has been computed if need be. */
export function locateWide(context: Context, vector: Expression): MemoryLocation {
  const { type } = vector;
  if (context.plan.layout.rangeOf(vector) || isInMemory(context, vector)) {
    return locate(context, vector, false) as MemoryLocation;
  }
  return MemoryLocation.at(context, type, undefined, addressOf(context, vector, type));
}

/** The pieces from bit `first + scale * index` of a vector in memory. */
function memoryPieces(
  { code }: Context,
  location: MemoryLocation,
  fourState: boolean,
  { first = 0, scale = 1, index }: { first?: number; scale?: number; index?: Index } = {},
): Pieces {
  return (offset, width) => {
    const start = bounded(code, index, first + offset, scale, 1 - width, (location.type as IntegralType).width - 1);
    return location.select(vectorType(width, false, fourState), start).read() as Vector;
  };
}

function selectedPieces(context: Context, { base, index, offset: first, scale, type }: Select): Pieces {
  const location = locateWide(context, base);
  return memoryPieces(context, location, type.fourState, {
    first,
    scale,
    index: index && evaluateIndex(context, index),
  });
}

function wholePieces(context: Context, vector: Expression): Pieces {
  return memoryPieces(context, locateWide(context, vector), (vector.type as IntegralType).fourState);
}

function longPieces(context: Context, operation: Unary | Binary): Pieces {
  const { type } = operation, address = computeLong(context, operation);
  const pieces = memoryPieces(
    context,
    MemoryLocation.at(context, vectorType(widthOf(operation)), undefined, address),
    true,
  );
  return (offset, width) => coerce(context, pieces(offset, width), type) as Vector;
}

function bitwisePieces(context: Context, { operator, left, right }: Binary): Pieces {
  const { code } = context, [first, second] = [left, right].map((operand) => piecesOf(context, operand));
  const combine = operator.endsWith("&") ? and : operator.endsWith("|") ? or : xor;
  return (offset, width) => {
    const combined = combine(code, first(offset, width), second(offset, width));
    return operator.startsWith("~") ? invert(code, combined) : combined;
  };
}

function convertedPieces(context: Context, { operand, type }: Convert): Pieces {
  const from = widthOf(operand), to = (type as IntegralType).width, own = piecesOf(context, operand);
  const sign: Pieces = () => isSigned(operand.type) ? own(from - 1, 1) : defaultVector(1, false);
  const extension = { width: to - from, pieces: repeatPieces(context, sign, 1) };
  const pieces = to > from ? joinPieces(context, [{ width: from, pieces: own }, extension]) : own;
  return (offset, width) => coerce(context, pieces(offset, width), type) as Vector;
}

function chosenPieces(context: Context, { condition, whenTrue, whenFalse }: Conditional): Pieces {
  const { code } = context,
    { values: [notFalse], unknowns: [unknown] } = evaluateTruth(context, condition);
  const arms = [whenTrue, whenFalse].map((arm) => piecesOf(context, arm));
  return (offset, width) => {
    const [first, second] = arms.map((pieces) => pieces(offset, width));
    const result = new LocalLocation(context, vectorType(width), choose(code, notFalse, first, second));
    code.if(unknown, () => result.write(merge(code, first, second)));
    return result.read() as Vector;
  };
}

/** Computes the narrow operands and the indices of an expression now, and its pieces when they are asked for. */
function piecesOf(context: Context, expression: Expression): Pieces {
  const { code } = context;
  if (vectorWidth(expression.type) > 0) {
    const vector = evaluate(context, expression) as Vector;
    return (offset, width) => slice(code, vector, offset, width);
  }
  switch (expression.kind) {
    case "constant":
      return (offset, width) => constantVector(selectBits(expression.value as Logic, offset, width, true));
    case "select":
      return context.plan.layout.rangeOf(expression)
        ? wholePieces(context, expression)
        : selectedPieces(context, expression);
    case "concatenation":
      return joinPieces(
        context,
        expression.parts.map((part) => ({ width: widthOf(part), pieces: piecesOf(context, part) })).reverse(),
      );
    case "replication":
      return repeatPieces(context, piecesOf(context, expression.operand), widthOf(expression.operand));
    case "convert":
      return convertedPieces(context, expression);
    case "conditional":
      return chosenPieces(context, expression);
    case "unary": {
      if (isLongOperation(expression)) return longPieces(context, expression);
      const operand = piecesOf(context, expression.operand);
      return (offset, width) => invert(code, operand(offset, width));
    }
    case "binary":
      return isLongOperation(expression) ? longPieces(context, expression) : bitwisePieces(context, expression);
    default:
      return wholePieces(context, expression);
  }
}

/** Computes a wide vector piece by piece, and gives its address. */
export function computeInMemory(context: Context, value: Expression, type: Type): Word {
  const { code } = context;
  const keepsUnknowns = isFourState(value.type) && isFourState(type);
  if (isLongOperation(value) && keepsUnknowns) return computeLong(context, value as Unary | Binary);
  const pieces = piecesOf(context, value), buffer = context.buffers.take(type), total = widthOf(value);
  for (let offset = 0; offset < total; offset += pieceWidth) {
    code.scope(() => {
      const vector = coerce(context, pieces(offset, Math.min(pieceWidth, total - offset)), type) as Vector;
      storeVector(code, constant(buffer + offset / 4), vector);
    });
  }
  return constant(buffer);
}

/** The lowest bits of a vector that `hasPieces`. */
export function lowBitsOf(context: Context, vector: Expression, width: number): Vector {
  return piecesOf(context, vector)(0, width);
}

/**
 * Gives a narrow result, such as one bit, of some wide vectors of one width.
 *
 * @param ofPieces Gives that result for a piece of each.
 * @param combine Joins the results of two pieces.
 */
export function reduceInMemory(
  context: Context,
  operands: Expression[],
  ofPieces: (pieces: Vector[]) => Vector,
  combine: (code: Builder, first: Vector, second: Vector) => Vector,
): Vector {
  const { code } = context, all = operands.map((operand) => piecesOf(context, operand)), total = widthOf(operands[0]);
  const resultAt = (offset: number): Vector =>
    ofPieces(all.map((pieces) => pieces(offset, Math.min(pieceWidth, total - offset))));
  const result = new VectorVariable(code, resultAt(0), true);
  for (let offset = pieceWidth; offset < total; offset += pieceWidth) {
    code.scope(() => result.set(combine(code, result.get(), resultAt(offset))));
  }
  return result.get();
}
