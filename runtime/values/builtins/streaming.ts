/** The streaming operators. A stream whose length is known only in the run is a structure of its parts. */
import * as messages from "../../messages/values.ts";
import { concatenate, selectBits, splitBits } from "../bits.ts";
import { Logic } from "../logic.ts";
import { fixedWidth, flatten, isDynamic, unflatten } from "../streams.ts";
import type { Type } from "../types.ts";
import { ValueError } from "../value.ts";
import { type BuiltinOperation, indexArgument, pure } from "./operation.ts";

/** The `count` slices that begin at `offset`, last first. Selecting each by itself would cost the square of their number. */
function reversed(logic: Logic, offset: number, slice: number, count: number): Logic {
  return concatenate(splitBits(selectBits(logic, offset, slice * count, true), count).reverse());
}

/** Cuts slices from the right and lays them down from the left. A slice of 0 leaves the order alone. */
function reverseSlices(logic: Logic, slice: number): Logic {
  if (slice === 0) return logic;
  const short = logic.width % slice, whole = logic.width - short;
  return concatenate([reversed(logic, 0, slice, whole / slice), selectBits(logic, whole, short, true)]);
}

/** The inverse of `reverseSlices`, which differs from it when the last slice is short. */
function restoreSlices(logic: Logic, slice: number): Logic {
  if (slice === 0) return logic;
  const short = logic.width % slice, whole = logic.width - short;
  return concatenate([selectBits(logic, 0, short, true), reversed(logic, short, slice, whole / slice)]);
}

/** By how many bits at a time the first dynamic part of a type grows. */
function growthOf(type: Type): number {
  if (type.kind === "string") return 8;
  if (type.kind === "structure") return growthOf(type.members.find((member) => isDynamic(member.type))!.type);
  if (!("element" in type)) return 1;
  return isDynamic(type.element) ? growthOf(type.element) : fixedWidth(type.element);
}

/** Adds zeros on the right until a stream fills a type. */
function padded(logic: Logic, type: Type): Logic {
  let width = fixedWidth(type);
  if (logic.width > width) {
    if (!isDynamic(type)) throw new ValueError(messages.streamTooLong(logic.width, width));
    width += Math.ceil((logic.width - width) / growthOf(type)) * growthOf(type);
  }
  return concatenate([logic, new Logic(width - logic.width, 0n)]);
}

/** The operations on bit streams. The first argument is the slice of `<<`, or 0 for `>>`. */
export const streamingOperations: Record<string, BuiltinOperation> = {
  /** The stream of the other arguments, from the left of the result. */
  pack: pure((args, types, result) =>
    unflatten(padded(reverseSlices(flatten(args.slice(1)), indexArgument(args, types, 0)), result), result)
  ),
  /** The result, filled from the left of the second argument. */
  unpack: pure((args, types, result) => {
    let stream = flatten(args[1]);
    const needed = fixedWidth(result);
    if (stream.width < needed) throw new ValueError(messages.streamTooShort(stream.width, needed));
    if (!isDynamic(result)) stream = selectBits(stream, stream.width - needed, needed, true);
    return unflatten(padded(restoreSlices(stream, indexArgument(args, types, 0)), result), result);
  }),
};
