/**
 * Changes a list in place where it is assigned a value that is made of itself:
 *
 *     array = new[size](array);   queue = {queue, item};   queue = {item, queue};   queue = queue[1:$];
 *
 * Each then costs only as much as it adds or removes. Nothing else holds the old list, except the `ref` arguments to its
 * elements, and those are outdated as by any assignment.
 */
import type { Builtin, Expression } from "../../ir/expression.ts";
import type { Assignment } from "../../ir/statement.ts";
import { isSameVariable } from "../plan/events.ts";
import type { Word } from "../words/form.ts";
import { isPlainListCopy, joinLists, position } from "./containers.ts";
import type { Context } from "./context.ts";
import { evaluate } from "./expressions.ts";
import { locate } from "./locations/locate.ts";
import { callRuntime } from "./runtime_calls.ts";

/** Lowers such an assignment. Says whether it was one. */
export function lowerInPlace(context: Context, { target, value }: Assignment): boolean {
  const made = value.kind === "convert" && isPlainListCopy(value.operand.type, value.type) ? value.operand : value;
  const change = made.kind === "builtin" && changeOf(context, target, made);
  if (!change) return false;
  locate(context, target, true).mutate(change);
  return true;
}

/** Computes the other operands, and gives what does the change. Undefined, with nothing lowered, if there is none. */
function changeOf(context: Context, target: Expression, value: Builtin): ((list: Word) => void) | undefined {
  const { name, span, arguments: operands } = value, { type } = target;
  const own = operands.findIndex((operand) => isSameVariable(target, operand));
  if (name === "newArray" && type.kind === "dynamicArray" && own === 1) {
    const length = position(context, operands[0]), place = context.place(span);
    return (list) => callRuntime(context, "containers.resize", list, length, place);
  }
  if (own < 0 || type.kind !== "queue" || type.bound !== undefined) return undefined;
  if (name === "slice" && own === 0) {
    const [low, high] = operands.slice(1).map((bound) => position(context, bound));
    return (list) => callRuntime(context, "containers.narrow", list, low, high);
  }
  if (name !== "join" || !operands.every((part) => isPlainListCopy(part.type, type))) return undefined;
  const [before, after] = [operands.slice(0, own), operands.slice(own + 1)].map((parts) =>
    joinLists(context, type, parts.map((part) => evaluate(context, part) as Word))
  );
  return (list) => callRuntime(context, "containers.surround", list, before, after);
}
