/** Calls of system tasks and functions. Those that ask about types, or only compute, never reach a plugin. */
import { flatWidth, realType, stringType, type Type, vectorType, voidType } from "../../../runtime/values/types.ts";
import {
  builtin,
  constant,
  convert,
  integerConstant,
  runtimeCall,
  sequence,
  unary,
  voidValue,
} from "../../builders/expressions.ts";
import { ifStatement } from "../../builders/statements.ts";
import { noValue } from "../../diagnostics/catalogue/expressions.ts";
import * as messages from "../../diagnostics/catalogue/subroutines.ts";
import type { Expression, SystemArgument, SystemSignature } from "../../ir/expression.ts";
import type * as syntax from "../../syntax/tree/mod.ts";
import { hasObject } from "../classes/objects.ts";
import { fullTypeName } from "../classes/type_names.ts";
import { analyze } from "../expressions/analyze.ts";
import { analyzeCast, bindCheckedCast, withSign } from "../expressions/casts.ts";
import { bindExpression, bindTarget, invalid, isInvalid, typeOfExpression } from "../expressions/mod.ts";
import { analyzeResolved } from "../expressions/names.ts";
import { invalidOperand, leaf, type Operand } from "../expressions/operand.ts";
import { refuse } from "../expressions/refuse.ts";
import { finish } from "../expressions/sizing.ts";
import { isStreamable } from "../expressions/streaming.ts";
import { refuseReadOnly } from "../expressions/targets.ts";
import { isUnbounded } from "../expressions/unbounded.ts";
import { isName, type LexicalScope, probeName, resolveName, scopeOf } from "../scopes/mod.ts";
import {
  bitType,
  describeType,
  intType,
  invalidType,
  isNumeric,
  keywordType,
  typeFromExpression,
} from "../types/mod.ts";
import { matchArguments } from "./builtin_arguments.ts";
import type { CallUse } from "./calls.ts";
import { bindSliceArguments } from "./memory_slices.ts";
import { bindQuery } from "./queries.ts";
import { systemTask, undeclaredSignature } from "./standard_calls.ts";

/** `$name(…)`. */
export function analyzeSystemCall(scope: LexicalScope, call: syntax.SystemCall, use: CallUse = "value"): Operand {
  const { name, span } = call;
  if (name === "$signed" || name === "$unsigned") {
    const [value] = matchArguments(scope, call, ["value"]) ?? [];
    return value ? withSign(scope, analyze(scope, value), name === "$signed", span) : invalidOperand;
  }
  if (name === "$ivlh_to_unsigned") {
    // VHDL's `to_unsigned`, which Icarus lets Verilog call.
    const [operand, target] = matchArguments(scope, call, ["value", "width"]) ?? [];
    if (!operand || !target) return invalidOperand;
    return withSign(scope, analyzeCast(scope, { kind: "cast", target, operand, span }), false, span);
  }
  return leaf(
    bindTypeQuery(scope, call) ?? bindCast(scope, call, use) ?? bindQuery(scope, call) ??
      bindStackTrace(scope, call, use) ??
      bindPluginCall(scope, call, use),
    span,
  );
}

const typeQueries = new Set(["$bits", "$sizeof", "$is_signed", "$typename", "$isunbounded"]);

function bindTypeQuery(scope: LexicalScope, call: syntax.SystemCall): Expression | undefined {
  const { name, span } = call;
  if (!typeQueries.has(name) || scope.compilation.system(name)) return undefined;
  const [subject] = matchArguments(scope, call, ["value"]) ?? [];
  if (!subject) return invalid;
  if (name === "$isunbounded" && isUnbounded(scope, subject)) return integerConstant(1, bitType);
  const named = typeFromExpression(scope, subject);
  const type = named ?? typeOfExpression(scope, subject);
  if (type === invalidType) return invalid;
  if (name === "$typename") return constant(stringType, fullTypeName(scope, type));
  if (name === "$isunbounded") return integerConstant(0, bitType);
  if (name === "$is_signed") {
    return integerConstant(Number(type.kind === "integral" ? type.signed : type.kind === "real"), vectorType(1));
  }
  const integer = keywordType("integer", true, scope.compilation.options.integerWidth);
  // Verilog has no `$bits` of its own, and Icarus counts a real as one value.
  const width = type.kind === "real" && !scope.compilation.systemVerilog ? 1 : fixedBits(type);
  if (width > 0) return integerConstant(width, integer);
  if (named || !isStreamable(type)) return refuse(scope, messages.noBitCount, span, describeType(type));
  const stream = convert(bindExpression(scope, subject), { kind: "queue", element: bitType });
  return builtin("size", intType, [stream], span);
}

/** The size of a type in bits; 0 if it has no fixed one. */
function fixedBits(type: Type): number {
  if (type.kind === "real") return type.keyword === "shortreal" ? 32 : 64;
  if (type.kind === "array") return (Math.abs(type.left - type.right) + 1) * fixedBits(type.element);
  if (type.kind !== "structure") return flatWidth(type);
  const widths = type.members.map((member) => fixedBits(member.type));
  return widths.includes(0) ? 0 : widths.reduce((sum, width) => sum + width);
}

/** As a function it gives its text, and as a task prints it. */
function bindStackTrace(scope: LexicalScope, call: syntax.SystemCall, use: CallUse): Expression | undefined {
  const { name, span } = call;
  if (name !== "$stacktrace" || scope.compilation.system(name)) return undefined;
  if (!matchArguments(scope, call, [])) return invalid;
  scope.compilation.design.features.add("stack traces");
  const text = runtimeCall("stack.trace", stringType, [], span);
  return use === "value" ? text : sequence([], [systemTask(scope, "$display", ["%s", text], span)], voidValue);
}

function bindCast(scope: LexicalScope, call: syntax.SystemCall, use: CallUse): Expression | undefined {
  const { name, span } = call;
  if (name !== "$cast" || scope.compilation.system(name)) return undefined;
  const [written, source] = matchArguments(scope, call, ["target", "source"]) ?? [];
  if (!written || !source) return invalid;
  const target = bindTarget(scope, written, "procedural");
  const done = bindCheckedCast(scope, target, analyze(scope, source), span);
  if (use === "value" || isInvalid(done)) return done;
  const complaint = systemTask(scope, "$error", [
    "%s",
    `$cast: the value does not suit the type ${describeType(target.type)}`,
  ], span);
  return sequence([], [ifStatement(unary("!", done), complaint, span)], voidValue);
}

/** The functions of the table of built-in operations, with how many numbers each takes and what it gives. */
function computed(name: string): { count: number; type: Type } | undefined {
  if (/^\$(pow|atan2|hypot|min|max)$/.test(name)) return { count: 2, type: realType };
  if (/^\$(a?(sin|cos|tan)h?|ln|log|log10|exp|sqrt|floor|ceil|abs|itor|bitsto(short)?real)$/.test(name)) {
    return { count: 1, type: realType };
  }
  if (name === "$clog2" || name === "$rtoi") return { count: 1, type: keywordType("integer") };
  if (name === "$realtobits" || name === "$shortrealtobits") {
    return { count: 1, type: vectorType(name === "$realtobits" ? 64 : 32) };
  }
  return undefined;
}

/** `$clog2` takes its argument as unsigned. But as in Icarus, a negative constant first gets an integer's width. */
function asLogarithmArgument(value: Expression): Expression {
  const { type } = value, isNarrow = type.kind === "integral" && type.signed && type.width < 32;
  return isNarrow && value.kind === "constant" ? convert(value, vectorType(32, true)) : value;
}

function bindPluginCall(scope: LexicalScope, call: syntax.SystemCall, use: CallUse): Expression {
  const { name, span } = call;
  const declared = scope.compilation.system(name);
  const values = (declared?.standard ? bindSliceArguments(scope, call) : undefined) ??
    call.arguments.map(({ value }) => bindSystemArgument(scope, value, declared));
  if (values.some((value) => "type" in value && isInvalid(value))) return invalid;
  const operation = use === "value" && declared?.standard !== false ? computed(name) : undefined;
  // A malformed call is left to the system function of the same name, which refuses it at the start of the run.
  if (
    operation?.count === values.length &&
    values.every((value): value is Expression => "type" in value && isNumeric(value.type))
  ) {
    return builtin(name, operation.type, name === "$clog2" ? values.map(asLogarithmArgument) : values, span);
  }
  const signature = declared ?? undeclaredSignature(use === "value" ? vectorType(32) : voidType);
  const { writes, standard } = signature;
  values.forEach((value, position) => {
    if (standard && writes !== "all" && writes(position) && "type" in value) refuseReadOnly(scope, value, span);
  });
  // As in Icarus, a task in an expression is refused when the simulation loads.
  const type = use === "value" && signature.returns.kind === "void" ? vectorType(32) : signature.returns;
  if (signature.defersFrom !== undefined && hasObject(scope)) {
    scope.compilation.design.features.add("strobes in methods");
  }
  if (signature.dumps || signature.inspects) scope.compilation.design.features.add("inspection");
  return { kind: "systemCall", type, name, arguments: values, signature, scope: scope.ir, span };
}

function bindSystemArgument(
  scope: LexicalScope,
  written: syntax.Expression | undefined,
  signature: SystemSignature | undefined,
): SystemArgument {
  if (!written) return { kind: "empty" };
  const unit = written.kind === "identifier" && !written.scope && scope.compilation.packages.get(written.name);
  if (unit && !probeName(written, scope, "any")) return { kind: "scope", scope: unit.ir };
  let value: Expression;
  if (isName(written)) {
    const resolved = resolveName(written, scope, "any");
    if (!resolved) return invalid;
    const { symbol, selectors } = resolved;
    // In SystemVerilog the bare name of a function is a call, except to the tasks that want scopes.
    const called = symbol.kind === "subroutine" && symbol.result && scope.compilation.systemVerilog &&
      symbol.declaration.ports.every(({ initial }) => initial) && !signature?.takesScopes;
    const inner = selectors.length === 0 && !called ? scopeOf(symbol) : undefined;
    if (inner) return { kind: "scope", scope: inner.ir };
    value = finish(scope, analyzeResolved(scope, resolved, written));
  } else value = bindExpression(scope, written);
  return value.type.kind === "void" ? refuse(scope, noValue, written.span) : value;
}
