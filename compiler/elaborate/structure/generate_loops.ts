/** Works out the values that a generate loop gives its genvar. */
import { Logic, logicFromInteger, toIndex, truthOf } from "../../../runtime/values/logic.ts";
import { type IntegralType, vectorType } from "../../../runtime/values/types.ts";
import { limitExceeded } from "../../diagnostics/catalogue/general.ts";
import * as messages from "../../diagnostics/catalogue/hierarchy.ts";
import type { Constant } from "../../ir/expression.ts";
import type * as syntax from "../../syntax/tree/mod.ts";
import { evaluateConstant } from "../expressions/mod.ts";
import { lastMention } from "../scopes/mentions.ts";
import { type ConstantSymbol, findSymbol, isName, Lazy, type LexicalScope, probeName } from "../scopes/mod.ts";
import { Abandoned } from "./body.ts";

const mostIterations = 1 << 18;

/** Whether the condition of a generate construct is true. */
export function holds({ value }: Constant): boolean {
  return value instanceof Logic ? truthOf(value) === 1 : Boolean(value);
}

function genvarType(scope: LexicalScope): IntegralType {
  return vectorType(scope.compilation.options.integerWidth, true);
}

/** Within a loop its genvar is a local parameter. */
export function defineIndex({ name, span }: syntax.Name, index: number, scope: LexicalScope): ConstantSymbol {
  const type = genvarType(scope);
  const value: Constant = { kind: "constant", type, value: logicFromInteger(index, type.width) };
  const constant: Constant = { ...value, parameter: { name, kind: "localparam", scope: scope.ir, span, value } };
  const symbol: ConstantSymbol = {
    kind: "constant",
    keyword: "localparam",
    name,
    span,
    scope,
    value: Lazy.of({ constant, unsized: false }),
  };
  scope.define(symbol);
  return symbol;
}

/** The values that a loop gives its genvar, or undefined after an error. */
export function loopIndices(loop: syntax.GenerateFor, scope: LexicalScope): Set<number> | undefined {
  const { name, span } = loop.variable;
  if (!loop.declaresGenvar && findSymbol(name, span, scope)?.kind !== "genvar") {
    scope.report(messages.notAGenvar, span, name);
    return undefined;
  }
  if (loop.stepVariable.name !== name) {
    scope.report(messages.wrongGenvarStep, loop.stepVariable.span, name);
    return undefined;
  }
  const indices = new Set<number>();
  const around = scope.anonymousChild(), test = withCallsEvaluated(loop.condition, name, around);
  if (!test) return undefined;
  for (let header = scope, next = loop.initial;; next = loop.step) {
    const value = evaluateConstant(header, next, genvarType(scope))?.value;
    if (!(value instanceof Logic)) return undefined;
    if (value.unknown) {
      scope.report(messages.unknownGenerateValue, next.span, "index");
      return undefined;
    }
    const index = toIndex(value, true);
    header = around.anonymousChild();
    defineIndex(loop.variable, index, header);
    const condition = evaluateConstant(header, test);
    if (!condition) return undefined;
    if (condition.value instanceof Logic && truthOf(condition.value) === 2) {
      scope.report(messages.unknownGenerateValue, loop.condition.span, "condition");
      return undefined;
    }
    if (!holds(condition)) return indices;
    if (indices.has(index)) {
      scope.report(messages.repeatedGenvarValue, loop.span, name, index);
      return undefined;
    }
    indices.add(index);
    if (indices.size > mostIterations) {
      scope.report(limitExceeded, loop.span, "the number of turns of this generate loop", mostIterations);
      // Each instance of the loop would take as long again.
      throw new Abandoned();
    }
  }
}

/**
 * Calls a function in a bound, such as `i < count(N)`, once and not at every turn. Its value becomes a constant of
 * `scope`, whose name has a space so that it hides nothing. Undefined after an error.
 */
function withCallsEvaluated(
  written: syntax.Expression,
  genvar: string,
  scope: LexicalScope,
): syntax.Expression | undefined {
  // The right side of a logical operator may never be evaluated.
  if (written.kind === "binary" && !["&&", "||", "->"].includes(written.operator)) {
    const left = withCallsEvaluated(written.left, genvar, scope);
    const right = withCallsEvaluated(written.right, genvar, scope);
    return left && right && { ...written, left, right };
  }
  if (written.kind !== "call" || lastMention(written, genvar) !== undefined) return written;
  // A `let` is written like a call, but takes its width from what is around it.
  if (!isName(written.callee) || probeName(written.callee, scope, "call")?.symbol.kind !== "subroutine") return written;
  const constant = evaluateConstant(scope, written);
  if (!constant) return undefined;
  const { span } = written, name = `call ${scope.symbols.size}`, value = Lazy.of({ constant, unsized: false });
  scope.define({ kind: "constant", keyword: "localparam", name, span, scope, value });
  return { kind: "identifier", span, name, scope: undefined };
}
