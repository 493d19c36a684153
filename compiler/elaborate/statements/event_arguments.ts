/**
 * `a or b`, `a iff b` and `(a, b)` as the argument of a property, sequence or checker. The parser cannot tell whether
 * they are events, so it reads them as properties.
 */
import type * as syntax from "../../syntax/tree/mod.ts";

/** The terms of the event that is spelt like a property; undefined if no event is. */
export function termsSpeltBy(property: syntax.Property): syntax.EventTerm[] | undefined {
  switch (property.kind) {
    case "boolean":
      return [termOf(property.value)];
    case "group":
      return termsSpeltBy(property.body);
    case "matchItems": {
      const first = termsSpeltBy(property.body), others = property.actions.flatMap((action) => nameIn(action) ?? []);
      return first && others.length === property.actions.length ? [...first, ...others.map(termOf)] : undefined;
    }
    case "binary": {
      const left = termsSpeltBy(property.left), right = termsSpeltBy(property.right);
      if (!left || !right) return undefined;
      if (property.operator === "or") return [...left, ...right];
      return property.operator === "iff" ? joinedByGuard(left, right) : undefined;
    }
  }
  return undefined;
}

function termOf(value: syntax.Expression): syntax.EventTerm {
  return { span: value.span, edge: undefined, value, iff: undefined };
}

/** A name among the items of a match was read as the call of a task. */
function nameIn(action: syntax.Statement): syntax.Expression | undefined {
  const call = action.kind === "expression" ? action.expression : undefined;
  return call?.kind === "call" && call.arguments.length === 0 ? call.callee : undefined;
}

/** In an event `iff` binds tighter than `or`, so it joins only its two neighbours, and the guard ends there. */
function joinedByGuard(left: syntax.EventTerm[], right: syntax.EventTerm[]): syntax.EventTerm[] | undefined {
  const guarded = left[left.length - 1], [guard, ...others] = right;
  return guarded.iff || guard.iff ? undefined : [...left.slice(0, -1), { ...guarded, iff: guard.value }, ...others];
}
