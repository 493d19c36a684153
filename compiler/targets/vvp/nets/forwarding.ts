/**
 * Lets a copy out of an array or a bus read the signal or constant that was copied into it, so that the two can be merged.
 *
 *     assign link[3] = a;  assign b = link[3];   →   assign link[3] = a;  assign b = a;
 *
 * That is legal unless the array or bus is forced or written by a system task.
 */
import type { Signal } from "../../../ir/design.ts";
import type { Expression } from "../../../ir/expression.ts";
import { sameLayout, wholeSignal, withoutCasts } from "./build.ts";
import type { Lowering } from "./lowering.ts";
import { BitNumbering } from "./numbering.ts";
import { someSignal } from "./pieces.ts";
import type { Needs } from "./words.ts";

/** Each drive must be the only one of its target. */
export function forwardCopies(lowering: Lowering, needs: Needs): void {
  const numbering = new BitNumbering(lowering),
    isForcible = (signal: Signal) => needs.isForcible(lowering.root(signal));
  /** The number of its first bit, if an expression is just some four-state bits of a signal that may be passed by. */
  const keyOf = (expression: Expression): number => {
    const { kind, type } = expression;
    const isPart = (kind === "element" || kind === "select") && type.kind === "integral" && holdsUnknowns(expression);
    return isPart && !someSignal(expression, isForcible) ? numbering.startOf(expression) : NaN;
  };
  const copied = new Map<number, Expression>();
  lowering.drives.forEach(({ target, value }) => {
    if (target.kind !== "reference" && (value.kind === "constant" || wholeSignal(value))) {
      copied.set(keyOf(target), withoutCasts(value));
    }
  });
  copied.delete(NaN);
  if (copied.size === 0) return;
  lowering.drives.forEach((drive) => {
    const original = drive.target.kind === "reference" ? copied.get(keyOf(withoutCasts(drive.value))) : undefined;
    if (original && sameLayout(original.type, drive.value.type)) drive.value = original;
  });
}

/** Whether nothing on the way to the signal makes x and z 0, or changes a width. */
function holdsUnknowns(expression: Expression): boolean {
  const { type } = expression;
  if (type.kind === "integral" && !type.fourState) return false;
  return "base" in expression ? holdsUnknowns(expression.base) : expression.kind === "reference";
}
