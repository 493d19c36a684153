/**
 * Without `-gstrict-ca-eval`, a call within a continuous assignment is made again only when its own arguments change:
 *
 *     assign y = a + f(b);   →   assign t = f(b); assign y = a + t;
 *
 * Only a call that does more than compute from its arguments can tell the difference, so the others stay in place.
 */
import { searchCode } from "../../ir/copy/search.ts";
import type { Scope, Subroutine } from "../../ir/design.ts";
import type { Expression } from "../../ir/expression.ts";
import type { ContinuousAssignment } from "../../ir/structure.ts";
import { walkExpression, walkStatement } from "../../ir/walk.ts";
import { reference } from "../expressions/build.ts";
import type { Compilation } from "../scopes/mod.ts";

function isWithin(scope: Scope | undefined, around: Scope): boolean {
  while (scope && scope !== around) scope = scope.parent;
  return scope !== undefined;
}

/** Gives each such call a net of its own. The bodies of all functions must be bound. */
export function separateCalls({ design, language, options }: Compilation): void {
  if (language.strictContinuousEvaluation || options.target !== "vvp") return;
  const known = new Map<Subroutine, boolean>();

  const isObservable = (node: Expression): boolean => {
    if (node.kind !== "call") return node.kind === "systemCall";
    const { subroutine } = node;
    let found = known.get(subroutine);
    if (found !== undefined) return found;
    known.set(subroutine, found = false);
    walkStatement(subroutine.body, () => {}, (inner) => {
      found ||= inner.kind === "reference" ? !isWithin(inner.signal.scope, subroutine.scope) : isObservable(inner);
    });
    known.set(subroutine, found);
    return found;
  };

  const hasObservable = (root: Expression): boolean => {
    let found = false;
    walkExpression(root, () => {}, (node) => found ||= isObservable(node));
    return found;
  };

  const separate = (node: Expression, from: ContinuousAssignment, isWhole: boolean): Expression => {
    // A sequence has variables of its own, which a separate driver could not see.
    if (node.kind === "sequence" || !hasObservable(node)) return node;
    const inner = (part: unknown): unknown =>
      Array.isArray(part) ? part.map(inner) : isExpression(part) ? separate(part, from, false) : part;
    const value = Object.fromEntries(
      Object.entries(node).map(([key, part]) => [key, operands.has(key) ? inner(part) : part]),
    ) as unknown as Expression;
    const { type } = node;
    // A system function without arguments, such as `$time`, follows the whole assignment.
    const isBare = node.kind === "systemCall" && node.arguments.length === 0;
    if (isWhole || isBare || !isObservable(node) || (type.kind !== "integral" && type.kind !== "real")) return value;
    const { scope, span } = from;
    const id = design.signals.length;
    design.signals.push({ id, name: `$${id}`, scope, span, type, net: "wire", automatic: false, hidden: true });
    const target = reference(design.signals[id]);
    design.assignments.push({ scope, span, target, value });
    return target;
  };

  searchCode(design.assignments, (assignment) => {
    const found = hasObservable(assignment.value);
    if (found) assignment.value = separate(assignment.value, assignment, true);
    return found;
  });
}

const operands = new Set([
  "base",
  "index",
  "operand",
  "left",
  "right",
  "condition",
  "whenTrue",
  "whenFalse",
  "parts",
  "arguments",
]);

function isExpression(part: unknown): part is Expression {
  return typeof part === "object" && part !== null && "type" in part;
}
