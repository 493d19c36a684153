/** Finds the assignments of values too large for words that can still be made within linear memory. */
import { widestInWords } from "../../../runtime/memory_map.ts";
import { sizeOf } from "../../../runtime/storage/layout.ts";
import { holdsEvents, type Type } from "../../../runtime/values/mod.ts";
import { widthOf } from "../../builders/expressions.ts";
import type { Expression } from "../../ir/expression.ts";
import { walkExpression } from "../../ir/walk.ts";
import { sameLayout, withoutCasts } from "../nets/build.ts";
import type { Layout } from "./layout.ts";

/** The code that computes a value piece by piece grows with its width. A copy may be of any size. */
const widestComputed = 1 << 17;
/** Above this, JavaScript multiplies sooner than the schoolbook method does. */
const widestMultiplied = 4096;
/** Each generated function has buffers of its own, and they are part of the compiled file. */
const largestBuffer = 1 << 20;
/** How deeply an expression may nest and still be computed in memory. This keeps the recursion shallow. */
export const deepest = 200;

const pureKinds: ReadonlySet<Expression["kind"]> = new Set([
  "constant",
  "reference",
  "select",
  "element",
  "member",
  "unary",
  "binary",
  "conditional",
  "concatenation",
  "replication",
  "convert",
  "aggregate",
]);
const pureFunctions = new Set(["$clog2", "$countones", "$isunknown", "$onehot", "$onehot0"]);
const bitwiseOperators = new Set(["&", "|", "^", "~&", "~|", "~^"]);
const shiftOperators = new Set(["<<", ">>", ">>>"]);

/** Whether a type has a fixed size in linear memory, but its values are not kept in words. */
export function isLarge(type: Type): boolean {
  if (type.kind === "integral") return type.width > widestInWords;
  return (type.kind === "array" || type.kind === "structure") && sizeOf(type) > 0;
}

/** Whether a variable of a type can be kept in a buffer; see `lower/buffers.ts`. */
export function fitsBuffer(type: Type): boolean {
  // Processes wait for an event through its net, and a buffer has no net.
  return isLarge(type) && sizeOf(type) <= largestBuffer && !holdsEvents(type);
}

/** Whether an expression is a static signal, or a part of one that has its words to itself. */
export function hasOwnWords(expression: Expression, layout: Layout): boolean {
  const range = layout.rangeOf(expression);
  if (range) return range.exact && range.storage.kind === "memory";
  while (expression.kind === "element" || expression.kind === "member") expression = expression.base;
  return expression.kind === "reference" && layout.storageOf(expression.signal)?.kind === "memory";
}

/** Tells whether an expression lies in linear memory, with its words to itself. */
type MemoryTest = (expression: Expression) => boolean;

/** Whether an operation on a wide vector is one that the core computes as a whole; see `lower/long_operators.ts`. */
export function isLongOperation(expression: Expression): boolean {
  if (expression.kind === "unary") return expression.operator === "-";
  if (expression.kind !== "binary") return false;
  const { operator, left, right } = expression;
  if (shiftOperators.has(operator)) return !isLarge(right.type);
  return operator === "+" || operator === "-" || (operator === "*" && widthOf(left) <= widestMultiplied);
}

/** Whether each piece of a vector follows from a few pieces of its operands, or of the result of a long operation. */
function isPiecewise(expression: Expression, layout: Layout, isInMemory: MemoryTest, depth: number): boolean {
  const { type } = expression;
  if (type.kind !== "integral" || depth > deepest) return false;
  if (type.width <= widestInWords || isInMemory(expression)) return true;
  const inner = (operand: Expression): boolean => isPiecewise(operand, layout, isInMemory, depth + 1);
  switch (expression.kind) {
    case "constant":
      return true;
    case "select":
      return layout.rangeOf(expression) !== undefined || inner(expression.base);
    case "concatenation":
      return expression.parts.every(inner);
    case "replication":
    case "convert":
      return inner(expression.operand);
    case "unary":
      return (expression.operator === "~" || isLongOperation(expression)) && inner(expression.operand);
    case "binary":
      return (bitwiseOperators.has(expression.operator) || isLongOperation(expression)) && inner(expression.left) &&
        inner(expression.right);
    case "conditional":
      return [expression.condition, expression.whenTrue, expression.whenFalse].every(inner);
    default:
      return false;
  }
}

/** Whether a wide vector can be computed in linear memory, piece by piece. */
export function isComputedInMemory(value: Expression, layout: Layout, isInMemory: MemoryTest): boolean {
  const { type } = value;
  return type.kind === "integral" && type.width <= widestComputed && hasNoEffect(value) &&
    isPiecewise(value, layout, isInMemory, 0);
}

/** Whether an assignment is a copy from memory to memory, perhaps of a value that is first computed there. */
export function isBulkCopy(target: Expression, value: Expression, layout: Layout): boolean {
  const { type } = target;
  if (!layout.copiesInBulk || !isLarge(type) || !hasOwnWords(target, layout)) return false;
  const source = withoutCasts(value);
  if (sameLayout(type, source.type) && (source.kind === "constant" || hasOwnWords(source, layout))) return true;
  return type.kind === "integral" && isComputedInMemory(value, layout, (operand) => hasOwnWords(operand, layout));
}

/** Whether an expression calls nothing. It may then be computed in vain, and nothing else uses a buffer meanwhile. */
export function hasNoEffect(root: Expression): boolean {
  let isPure = true;
  walkExpression(root, () => {}, (node) => {
    isPure &&= pureKinds.has(node.kind) || (node.kind === "builtin" && pureFunctions.has(node.name));
  });
  return isPure;
}
