/** Names in expressions, with the selects and members after them. */
import { invalid, isInvalid, reference, sequence } from "../../builders/expressions.ts";
import { holdIndices, type Prelude } from "../../builders/temporaries.ts";
import { readOutput } from "../../diagnostics/catalogue/clocking.ts";
import * as messages from "../../diagnostics/catalogue/expressions.ts";
import type { Expression } from "../../ir/expression.ts";
import type { Span } from "../../source/span.ts";
import type * as syntax from "../../syntax/tree/mod.ts";
import { someExpression } from "../../syntax/tree/search.ts";
import { bindCall, bindMethod, expandLet, iteratorIndex, noteHierarchicalName } from "../calls/mod.ts";
import { bindSequenceMethod } from "../calls/sampled_functions.ts";
import { bindInterfaceBlock } from "../classes/interface_members.ts";
import { bindClassMember, bindOwnProperty, bindThis, checkAccess } from "../classes/mod.ts";
import { bindHandle, isVirtualInterface } from "../classes/virtual_interfaces.ts";
import { bindConstraintMode } from "../constraints/mod.ts";
import { bindStaticCoverage } from "../covergroups/mod.ts";
import {
  type Declared,
  describeName,
  findSymbol,
  isName,
  type LexicalScope,
  type ResolvedName,
  resolveName,
  type Selector,
} from "../scopes/mod.ts";
import { tagsOf } from "../types/unions.ts";
import { analyze } from "./analyze.ts";
import { bindExpression } from "./bind.ts";
import { surroundingsOf } from "./context.ts";
import { analyzeParameter } from "./literals.ts";
import { findMember, membersOf, refuseMember } from "./members.ts";
import { invalidOperand, leaf, type Operand } from "./operand.ts";
import { refuse } from "./refuse.ts";
import { bindIndex, bindRange } from "./selects.ts";
import { finish } from "./sizing.ts";
import { checkTag } from "./tagged.ts";
import { hoist, readOnly } from "./targets.ts";

const descriptions: Partial<Record<Declared["kind"], string>> = {
  type: "a type",
  class: "a class",
  scope: "a scope",
  scopeArray: "an array of scopes",
  genvar: "a genvar outside its loop",
  gate: "a gate",
};

/** A name, `this`, or any expression with selects or members after it. */
export function analyzeName(scope: LexicalScope, expression: syntax.Expression): Operand {
  const ended = expression.kind === "member" && bindSequenceMethod(scope, expression);
  if (ended) return leaf(ended, expression.span);
  const coverage = bindStaticCoverage(scope, expression, [], expression.span);
  if (coverage) return leaf(coverage, expression.span);
  if (isName(expression)) {
    const resolved = resolveName(expression, scope, "value");
    return resolved ? analyzeResolved(scope, resolved, expression) : invalidOperand;
  }
  const mode = analyzeConstraintMode(scope, expression);
  if (mode) return mode;
  const selectors: Selector[] = [];
  let root = expression;
  for (; root.kind === "member" || root.kind === "index" || root.kind === "range"; root = root.base) {
    selectors.unshift(root);
  }
  const base = root.kind === "this" || root.kind === "super"
    ? bindThis(scope, { kind: root.kind, span: root.span })
    : bindExpression(scope, root);
  return leaf(applySelectors(scope, base, selectors), expression.span);
}

/** What a name that has been looked up stands for. */
export function analyzeResolved(scope: LexicalScope, resolved: ResolvedName, whole: syntax.Expression): Operand {
  const { symbol, selectors, hierarchical } = resolved;
  const { span } = whole;
  if (hierarchical && surroundingsOf(scope).constant && symbol.scope.ir.kind !== "interface") {
    scope.report(messages.hierarchicalConstant, span, describeName(whole));
    return invalidOperand;
  }
  if (hierarchical) noteHierarchicalName(scope, span);
  const mode = analyzeConstraintMode(scope, whole);
  if (mode) return mode;
  const operand = analyzeSymbol(scope, symbol, span);
  return selectors.length ? leaf(applySelectors(scope, finish(scope, operand), selectors), span) : operand;
}

/** `name.constraint_mode` without parentheses. A constraint is no value, so it cannot be selected from as others are. */
function analyzeConstraintMode(scope: LexicalScope, written: syntax.Expression): Operand | undefined {
  if (written.kind !== "member" || written.name !== "constraint_mode") return undefined;
  const { base, span } = written, mode = bindConstraintMode(scope, base, { span, arguments: [] });
  return mode && leaf(mode, span);
}

/** The value of a symbol that needs no object, or whose object is `this`. */
export function analyzeSymbol(scope: LexicalScope, symbol: Declared, span: Span): Operand {
  if (symbol.scope.ir.kind === "class") checkAccess(scope, symbol, span);
  switch (symbol.kind) {
    case "signal": {
      const value = reference(symbol.signal.get());
      // Like an input port that is a net, such a net of a modport may get another driver.
      const isReadOnly = symbol.constant && !(symbol.modportInput && value.signal.net);
      return leaf(isReadOnly ? readOnly(value, symbol.name) : value, span);
    }
    case "constant": {
      const value = symbol.value.get();
      return value ? analyzeParameter(scope, value, span) : invalidOperand;
    }
    case "classProperty":
      return leaf(bindOwnProperty(scope, symbol, span), span);
    case "clocking":
      return leaf(readOnly(reference(symbol.event.get()), symbol.name), span);
    case "clockingOutput":
      return leaf(refuse(scope, readOutput, span, symbol.name), span);
    case "alias":
      return analyze(symbol.valueScope, symbol.value);
    case "type": {
      // Where only a value will do, a variable that is declared further down hides a type from outside.
      const later = findSymbol(symbol.name, Infinity, scope);
      if (later?.kind === "signal") return analyzeSymbol(scope, later, span);
      break;
    }
    case "scope":
    case "scopeArray":
    case "modport": {
      const handle = bindHandle(symbol, span);
      if (handle) return leaf(handle, span);
      break;
    }
    case "let":
      return expandLet(scope, symbol, [], span);
    case "subroutine":
      if (!scope.compilation.systemVerilog) break;
      return leaf(bindCall(scope, symbol, { arguments: [], span, asStatement: false }), span);
  }
  const what = symbol.kind === "subroutine"
    ? `a ${symbol.declaration.kind}`
    : descriptions[symbol.kind] ?? `a ${symbol.kind}`;
  scope.report(messages.nameNotAValue, span, symbol.name, what).note(symbol.span, "it is declared here");
  return invalidOperand;
}

/** Applies selects and members, innermost first. */
function applySelectors(scope: LexicalScope, base: Expression, selectors: Selector[]): Expression {
  let result = base;
  let afterRange = false;
  const prelude: Prelude = { locals: [], statements: [] }, { locals, statements } = prelude;
  for (let position = 0; position < selectors.length; position++) {
    let selector = selectors[position];
    if (isInvalid(result)) return invalid;
    const block = bindInterfaceBlock(scope, result, selector, selectors[position + 1]);
    if (block) {
      result = block.handle;
      position += block.taken - 1;
      continue;
    }
    const signal = clockingSignalAt(scope, result, selector, selectors[position + 1]);
    if (signal) {
      selector = signal;
      position++;
    }
    if (afterRange && result.type.kind === "integral") {
      scope.report(messages.selectAfterRange, selector.span);
      return invalid;
    }
    afterRange = selector.kind === "range";
    if (repeatsBase(result, selector)) result = holdIndices(scope, result, selector.span, locals, statements);
    if (selector.kind === "index") result = bindIndex(scope, result, selector);
    else if (selector.kind === "range") result = bindRange(scope, result, selector);
    else {
      statements.push(...checkTag(scope, result, selector));
      result = bindMember(scope, result, selector);
    }
    if (selector.kind === "range") result = hoist(result, prelude);
  }
  return isInvalid(result) ? invalid : sequence(locals, statements, result);
}

/** In `handle.block.name`, with a virtual interface and a clocking block, the two names are one member. */
function clockingSignalAt(
  scope: LexicalScope,
  { type }: Expression,
  block: Selector,
  signal: Selector | undefined,
): Selector | undefined {
  if (
    block.kind !== "member" || signal?.kind !== "member" || signal.name === "triggered" ||
    !scope.compilation.clockingNames.has(block.name)
  ) {
    return undefined;
  }
  return type.kind === "class" && isVirtualInterface(scope, type)
    ? { ...signal, name: `${block.name}.${signal.name}` }
    : undefined;
}

/** A slice names its array once for each element, `$` names its queue again, and the check of a tag its union. */
function repeatsBase({ type }: Expression, selector: Selector): boolean {
  if (selector.kind === "member") return tagsOf(type) !== undefined;
  if (type.kind !== "queue") return type.kind === "array" && selector.kind === "range";
  return (selector.kind === "index" ? [selector.index] : [selector.left, selector.right]).some(holdsDollar);
}

function holdsDollar(index: syntax.Expression): boolean {
  return someExpression(index, ({ kind }) => kind === "dollar");
}

function bindMember(scope: LexicalScope, base: Expression, selector: syntax.MemberAccess): Expression {
  const { name, span } = selector;
  const { type } = base;
  if (type.kind === "class") return bindClassMember(scope, base, selector, undefined);
  if (!membersOf(type)) return bindMethod(scope, base, name, undefined, span);
  return findMember(base, name) ?? iteratorIndex(scope, base, name) ?? refuseMember(scope, type, selector);
}
