/** Lowers expressions. */
import { type ClassType, isSigned, type Logic, type Type } from "../../../runtime/values/mod.ts";
import type { Aggregate, Builtin, Constant, Convert, Expression } from "../../ir/expression.ts";
import { Word } from "../words/form.ts";
import { hasPieces } from "./addresses.ts";
import { lowerBitCount } from "./bit_counts.ts";
import { box, coerce, copy, defaultOperand, operate } from "./boxes.ts";
import { lowerCall } from "./calls.ts";
import { lowerConditional } from "./conditions.ts";
import { isPlainListCopy, joinLists, lowerContainerOperation } from "./containers.ts";
import type { Context } from "./context.ts";
import { triggerCounter } from "./events.ts";
import { isHandle, lowerBinary, lowerUnary } from "./operators.ts";
import { LocalLocation } from "./locations/variables.ts";
import { declare, locate } from "./locations/locate.ts";
import { assemble, join } from "./locations/parts.ts";
import { constantReal, isSmall, Real, realOf, wordOf } from "./reals.ts";
import { lowerCallback, lowerRuntimeCall } from "./service_calls.ts";
import { callRuntime, queryRuntime } from "./runtime_calls.ts";
import { lowerStatement } from "./statements.ts";
import { truthWord } from "./stored.ts";
import { lowerSystemCall } from "./system_calls.ts";
import { isResolution, resolve } from "./vectors/logic.ts";
import {
  bit,
  constantVector,
  known,
  type Operand,
  replicate,
  resize,
  toTwoState,
  type Vector,
  vectorWidth,
} from "./vectors/vector.ts";
import { lowBitsOf } from "./wide_vectors.ts";

/** The value of an expression. A container in it may be a variable's own. */
export function evaluate(context: Context, expression: Expression): Operand {
  const { code } = context, { type } = expression;
  switch (expression.kind) {
    case "constant":
      return lowerConstant(context, expression);
    case "reference":
      return context.counters.get(expression.signal) ?? locate(context, expression, false).read();
    case "select":
    case "element":
    case "member":
    case "property":
    case "interfaceMember":
      return locate(context, expression, false).read();
    case "unary":
      return coerce(context, lowerUnary(context, expression), type);
    case "binary":
      return lowerBinary(context, expression);
    case "conditional":
      return lowerConditional(context, expression);
    case "concatenation":
      return join(context, expression.parts.map((part) => evaluate(context, part)), type);
    case "replication": {
      const operand = evaluate(context, expression.operand);
      if (vectorWidth(type) > 0) return replicate(code, operand as Vector, expression.count);
      return queryRuntime(context, "support.replicate", box(context, operand), expression.count);
    }
    case "aggregate":
      return assemble(context, expression.parts.map((_, i) => lowerPart(context, expression, i)), type);
    case "convert":
      return lowerConvert(context, expression);
    case "call":
      return lowerCall(context, expression);
    case "systemCall":
      return lowerSystemCall(context, expression);
    case "builtin":
      return lowerCastTest(context, expression) ?? lowerContainerOperation(context, expression) ??
        lowerBitCount(context, expression) ??
        lowerBuiltin(context, expression);
    case "intrinsic":
      throw new Error("an intrinsic was not desugared");
    case "runtimeCall":
      return lowerRuntimeCall(context, expression);
    case "callback":
      return lowerCallback(context, expression);
    case "allocate":
      return callRuntime(context, "objects.allocate", context.frames.number(expression, (each) => each.type.id));
    case "sequence": {
      const { span } = context;
      for (const local of expression.locals) declare(context, local);
      for (const statement of expression.statements) lowerStatement(context, statement);
      context.span = span;
      return evaluate(context, expression.result);
    }
  }
}

/** The value of an expression, fit to be given to a variable. */
export function evaluateOwned(context: Context, expression: Expression): Operand {
  const { kind, type } = expression;
  const operand = evaluate(context, expression);
  return kind === "aggregate" || kind === "convert" || kind === "builtin" ? operand : copy(context, operand, type);
}

/** The type of the member or element that a part of a pattern is assigned to. */
export function typeOfPart({ type, parts }: Aggregate, position: number): Type {
  if (type.kind === "structure") return type.members[position].type;
  return "element" in type ? type.element : parts[position].type;
}

function lowerPart(context: Context, pattern: Aggregate, position: number): Operand {
  return coerce(context, evaluateOwned(context, pattern.parts[position]), typeOfPart(pattern, position));
}

function lowerConstant(context: Context, { type, value }: Constant): Operand {
  const { code, data } = context;
  if (value === null) return code.literal`null`;
  if (vectorWidth(type) > 0) return constantVector(value as Logic);
  if (typeof value === "number") return constantReal(value);
  return value === "" ? code.literal`""` : code.literal`R.constant(${data.pools.constant(value, type)})`;
}

function lowerConvert(context: Context, { type, operand: source }: Convert): Operand {
  const { code } = context;
  if (source.type.kind === "event" && type.kind === "integral") return triggerCounter(context, source, false)!();
  if (vectorWidth(type) > 0 && hasPieces(context, source)) {
    return coerce(context, lowBitsOf(context, source, vectorWidth(type)), type);
  }
  const operand = evaluate(context, source), signed = isSigned(source.type);
  if (operand instanceof Real && type.kind === "real") return operand;
  if (operand instanceof Word && isHandle(type) && isHandle(source.type)) return operand;
  if (isPlainListCopy(source.type, type)) return joinLists(context, type, [operand as Word]);
  if (!(operand instanceof Word || operand instanceof Real)) {
    const width = vectorWidth(type);
    if (width > 0) return coerce(context, resize(code, operand, width, signed), type);
    if (type.kind === "real" && operand.width <= 64) {
      return realOf(
        code,
        resize(code, toTwoState(code, operand), operand.width <= 32 ? 32 : 64, signed).values,
        signed,
      );
    }
  }
  const convert = (): Operand => operate(context, "convert", "", [operand], [source.type], type);
  return operand instanceof Real && vectorWidth(type) > 0
    ? integerOf(context, operand, type, true, convert)
    : convert();
}

/** A real as a vector. Only a large one is left to `otherwise`. */
function integerOf(context: Context, real: Real, type: Type, rounds: boolean, otherwise: () => Operand): Operand {
  const { code } = context, result = new LocalLocation(context, type, defaultOperand(context, type));
  code.if(
    isSmall(code, real),
    () => result.write(resize(code, known(32, [wordOf(code, real, rounds)]), vectorWidth(type), true)),
    () => result.write(otherwise()),
  );
  return result.read();
}

function lowerCastTest(context: Context, test: Builtin): Operand | undefined {
  if (test.name !== "isInstance") return undefined;
  const wanted = context.frames.number(test, (each) => (each.arguments[1].type as ClassType).id);
  const handle = evaluate(context, test.arguments[0]) as Word;
  return bit(truthWord(context, queryRuntime(context, "objects.isInstance", handle, wanted)));
}

function lowerBuiltin(context: Context, { name, type, arguments: sources, span }: Builtin): Operand {
  const { code } = context;
  const types = sources.map((source) => source.type);
  const run = (operands: Operand[]): Operand => {
    context.span = span;
    return operate(context, "builtin", name, operands, types, type);
  };
  const operands = sources.map((source) => evaluate(context, source));
  if (name === "$rtoi" && operands[0] instanceof Real) {
    return integerOf(context, operands[0], type, false, () => run(operands));
  }
  if (isResolution(name) && [type, ...types].every((each) => vectorWidth(each) > 0)) {
    return resolve(code, name, operands[0] as Vector, operands[1] as Vector);
  }
  return run(operands);
}
