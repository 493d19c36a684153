/** Assignment patterns: `'{a, b}`, `'{name: a, default: b}`, `'{count{a}}`. */
import { lengthOf, type Type } from "../../../runtime/values/types.ts";
import { aggregate, builtin, concatenation, invalid, isInvalid } from "../../builders/expressions.ts";
import * as messages from "../../diagnostics/catalogue/expressions.ts";
import { limitExceeded } from "../../diagnostics/catalogue/general.ts";
import { notAType } from "../../diagnostics/catalogue/types.ts";
import type { Expression } from "../../ir/expression.ts";
import type { Span } from "../../source/span.ts";
import type * as syntax from "../../syntax/tree/mod.ts";
import { describeName, type LexicalScope } from "../scopes/mod.ts";
import {
  describeType,
  invalidType,
  isEnumeration,
  isList,
  isMatching,
  isScalar,
  packedDimension,
  typeFromExpression,
} from "../types/mod.ts";
import { analyze, needsType } from "./analyze.ts";
import { asKey, listOf } from "./arrays.ts";
import { bindAssigned } from "./bind.ts";
import { evaluateInteger } from "./constants.ts";
import { assignOperand, coerce, isAssignable } from "./conversions.ts";
import { refuse } from "./refuse.ts";

const mostParts = 1 << 24;

/** The parts that a pattern gives values to: the members of a structure, or the elements of a fixed range. */
export type Layout =
  | { members: { name: string; type: Type }[] }
  | { left: number; right: number; element: Type };

/** The `type:` and `default:` entries, which also reach into nested arrays and structures. */
interface Fallbacks {
  scope: LexicalScope;
  span: Span;
  byType: { type: Type; value: syntax.Expression }[];
  otherwise: syntax.Expression | undefined;
}

/** The parts of a type, if they are fixed. */
export function layoutOf(type: Type): Layout | undefined {
  if (type.kind === "structure") return type.union ? undefined : type;
  if (type.kind === "array") return type;
  if (type.kind !== "integral" || isEnumeration(type) || isScalar(type)) return undefined;
  if (type.shape?.kind === "structure") return type.shape.union ? undefined : type.shape;
  return packedDimension(type);
}

/** How many parts a layout has. */
export function partCount(layout: Layout): number {
  return "members" in layout ? layout.members.length : lengthOf(layout);
}

/** The type of one part. */
export function partType(layout: Layout, position: number): Type {
  return "members" in layout ? layout.members[position].type : layout.element;
}

/** A pattern, as a value of its own type if it names one and else of `expected`. */
export function bindPattern(
  scope: LexicalScope,
  pattern: syntax.AssignmentPattern,
  expected: Type | undefined,
): Expression {
  const { span, items } = pattern;
  const type = pattern.type ? typeFromExpression(scope, pattern.type) : expected;
  if (type === invalidType) return invalid;
  if (!type) {
    if (pattern.type) scope.report(notAType, span, describeName(pattern.type));
    else scope.report(messages.patternWithoutType, span);
    return invalid;
  }
  const keyed = items.some(({ key }) => key);
  if (keyed && items.some(({ key }) => !key)) return refuse(scope, messages.mixedPattern, span);
  if (type.kind === "associativeArray" && (keyed || items.length === 0)) return bindAssociative(scope, pattern, type);
  if (!layoutOf(type) && !isList(type)) return refuse(scope, messages.badPatternType, span, describeType(type));
  const layout = layoutOf(type) ?? (keyed && isList(type) ? keyedLayout(scope, pattern, type.element) : undefined);
  if (keyed && !layout) return invalid;
  if (layout && partCount(layout) > mostParts) {
    return refuse(scope, limitExceeded, span, "the number of elements in this pattern", mostParts);
  }
  if (layout && keyed) return bindKeyed(scope, pattern, type, layout);
  const count = pattern.count ? evaluateInteger(scope, pattern.count) : 1;
  if (count === undefined) return invalid;
  if (count < 0) return refuse(scope, messages.negativeReplication, span, count);
  const length = count * items.length;
  if (layout && length !== partCount(layout)) {
    return refuse(scope, messages.wrongElementCount, span, length, describeType(type), partCount(layout));
  }
  if (length > mostParts) {
    return refuse(scope, limitExceeded, span, "the number of elements in this pattern", mostParts);
  }
  const parts: Expression[] = [];
  for (let position = 0; position < length; position++) {
    if (position >= items.length && !(layout && "members" in layout)) parts.push(parts[position - items.length]);
    else {
      const part = layout ? partType(layout, position) : "element" in type ? type.element : invalidType;
      parts.push(bindAssigned(scope, items[position % items.length].value, part));
    }
  }
  return assemble(scope, type, parts, span);
}

/** A keyed pattern makes a dynamic array or a queue just long enough for its highest index. Undefined after an error. */
function keyedLayout(
  scope: LexicalScope,
  { items, span }: syntax.AssignmentPattern,
  element: Type,
): Layout | undefined {
  let highest: number | undefined;
  for (const { key } of items) {
    if (!key || key === "default" || typeFromExpression(scope, key)) continue;
    const index = evaluateInteger(scope, key);
    if (index === undefined) return undefined;
    highest = Math.max(highest ?? 0, index);
  }
  if (highest !== undefined) return { left: 0, right: highest, element };
  // The standard gives `'{default: value}` no length, so any would be a guess.
  scope.report(messages.patternWithoutLength, span);
  return undefined;
}

function assemble(scope: LexicalScope, type: Type, parts: Expression[], span: Span): Expression {
  if (parts.some(isInvalid)) return invalid;
  if (type.kind === "integral") return concatenation(parts, type);
  return isList(type) ? listOf(scope, type, parts, span) : aggregate(type, parts);
}

function bindKeyed(
  scope: LexicalScope,
  { span, items }: syntax.AssignmentPattern,
  type: Type,
  layout: Layout,
): Expression {
  const fallbacks: Fallbacks = { scope, span, byType: [], otherwise: undefined };
  const given = new Map<number, Expression>();
  for (const { key, value } of items) {
    if (!key || key === "default") {
      if (fallbacks.otherwise) scope.report(messages.duplicatePatternKey, value.span);
      fallbacks.otherwise = value;
      continue;
    }
    const member = "members" in layout && key.kind === "identifier" && !key.scope
      ? layout.members.findIndex(({ name }) => name === key.name)
      : -1;
    const keyType = member < 0 ? typeFromExpression(scope, key) : undefined;
    if (keyType) {
      fallbacks.byType.unshift({ type: keyType, value });
      continue;
    }
    const position = member < 0 ? positionOf(scope, key, type, layout) : member;
    if (position === undefined) return invalid;
    if (given.has(position)) scope.report(messages.duplicatePatternKey, key.span);
    given.set(position, bindAssigned(scope, value, partType(layout, position)));
  }
  return fill(fallbacks, type, layout, given);
}

function positionOf(scope: LexicalScope, key: syntax.Expression, type: Type, layout: Layout): number | undefined {
  if ("members" in layout) {
    if (key.kind !== "identifier") scope.report(messages.structureKey, key.span);
    else {
      scope.report(messages.noSuchMember, key.span, key.name, describeType(type))
        .suggest(key.name, layout.members.map((member) => member.name));
    }
    return undefined;
  }
  const index = evaluateInteger(scope, key);
  if (index === undefined) return undefined;
  const position = layout.left > layout.right ? layout.left - index : index - layout.left;
  if (position >= 0 && position < lengthOf(layout)) return position;
  scope.report(messages.patternIndexOutOfRange, key.span, index, describeType(type));
  return undefined;
}

function fill(fallbacks: Fallbacks, type: Type, layout: Layout, given?: Map<number, Expression>): Expression {
  const parts: Expression[] = [];
  let element: Expression | undefined;
  const fallbackAt = (position: number): Expression | undefined => {
    if ("members" in layout) return fallback(fallbacks, layout.members[position].type);
    return element ??= fallback(fallbacks, layout.element);
  };
  for (let position = 0; position < partCount(layout); position++) {
    const part = given?.get(position) ?? fallbackAt(position);
    if (!part) {
      const what = "members" in layout
        ? `the member '${layout.members[position].name}'`
        : `the index ${layout.left > layout.right ? layout.left - position : layout.left + position}`;
      return refuse(fallbacks.scope, messages.incompletePattern, fallbacks.span, what);
    }
    parts.push(part);
  }
  return assemble(fallbacks.scope, type, parts, fallbacks.span);
}

function fallback(fallbacks: Fallbacks, type: Type): Expression | undefined {
  const { scope, byType, otherwise } = fallbacks;
  const matching = byType.find((entry) => isMatching(entry.type, type));
  if (matching) return bindAssigned(scope, matching.value, type);
  const nested = type.kind !== "integral" || type.shape?.kind === "structure" ? layoutOf(type) : undefined;
  if (!otherwise || (nested && byType.length > 0)) return nested && fill(fallbacks, type, nested);
  if (needsType(otherwise)) return bindAssigned(scope, otherwise, type);
  const operand = analyze(scope, otherwise, nested ? undefined : type);
  const fits = type.kind === "integral" ? isMatching(operand.type, type) : isAssignable(scope, operand.type, type);
  if (nested && !fits) return fill(fallbacks, type, nested);
  // `'{default: '0}` is the usual way to clear a structure, enumerations and all.
  if (isEnumeration(type) && operand.type.kind === "integral") return coerce(scope, operand, type);
  return assignOperand(scope, operand, type);
}

function bindAssociative(
  scope: LexicalScope,
  { span, items }: syntax.AssignmentPattern,
  type: Extract<Type, { kind: "associativeArray" }>,
): Expression {
  const operands: Expression[] = [];
  let otherwise: Expression | undefined;
  for (const { key, value } of items) {
    const element = bindAssigned(scope, value, type.element);
    if (key && key !== "default") {
      const keyType = type.key ?? analyze(scope, key).type;
      operands.push(asKey(bindAssigned(scope, key, keyType), keyType), element);
    } else if (otherwise) scope.report(messages.duplicatePatternKey, value.span);
    else otherwise = element;
  }
  if (otherwise) operands.push(otherwise);
  return operands.some(isInvalid) ? invalid : builtin("associativeLiteral", type, operands, span);
}
