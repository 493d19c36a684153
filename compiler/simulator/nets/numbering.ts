/** Numbers all the bits of the nets in one sequence, so that parts can be compared without taking them into pieces. */
import { lengthOf, type Type } from "../../../runtime/values/types.ts";
import type { Signal } from "../../ir/design.ts";
import type { Expression } from "../../ir/expression.ts";
import type { Lowering } from "./lowering.ts";
import { offsetOf, positionOf } from "./pieces.ts";

/** How many numbers a value takes. One that is not made of bits takes one. */
export function bitsOf(type: Type): number {
  if (type.kind === "integral") return type.width;
  if (type.kind === "array") return lengthOf(type) * bitsOf(type.element);
  return type.kind === "structure" ? sumOf(type.members) : 1;
}

function sumOf(members: { type: Type }[]): number {
  return members.reduce((sum, { type }) => sum + bitsOf(type), 0);
}

/** The numbers hold until more signals are added or merged. */
export class BitNumbering {
  /** By the `id` of a root; -1 until it is asked for. */
  readonly #starts: Float64Array;
  #end = 0;

  constructor(private readonly lowering: Lowering) {
    this.#starts = new Float64Array(lowering.design.signals.length).fill(-1);
  }

  /** The number of the first bit of a signal, or of a fixed part that lies wholly within one; else NaN. */
  startOf(expression: Expression): number {
    switch (expression.kind) {
      case "reference":
        return this.#startOfRoot(this.lowering.root(expression.signal));
      case "select": {
        const { base, type } = expression, offset = offsetOf(expression);
        return offset >= 0 && offset + type.width <= bitsOf(base.type) ? this.startOf(base) + offset : NaN;
      }
      case "element": {
        const position = positionOf(expression);
        return position < 0 ? NaN : this.startOf(expression.base) + position * bitsOf(expression.type);
      }
      case "member": {
        const { base, position } = expression;
        return base.type.kind === "structure" ? this.startOf(base) + sumOf(base.type.members.slice(0, position)) : NaN;
      }
      default:
        return NaN;
    }
  }

  /** Whether it is certain that no two of some l-values share a bit. */
  areApart(targets: Expression[]): boolean {
    const starts = new Float64Array(targets.length), ends = new Float64Array(targets.length);
    targets.forEach((target, i) => {
      starts[i] = this.startOf(target);
      ends[i] = starts[i] + bitsOf(target.type);
    });
    starts.sort();
    return ends.sort().every((end, i) => end <= (starts[i + 1] ?? Infinity));
  }

  #startOfRoot(root: Signal): number {
    if (this.#starts[root.id] < 0) {
      this.#starts[root.id] = this.#end;
      this.#end += bitsOf(root.type);
    }
    return this.#starts[root.id];
  }
}
