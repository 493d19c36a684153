/**
 * Keeps automatic arrays, structures and wide vectors in linear memory, where they would otherwise be boxed.
 *
 *     function automatic f(input byte a[4]); byte t[4]; …   →   `a` and `t` each get a buffer at a fixed address
 *
 * That is legal where no second call can begin before the first has ended, so that one buffer serves them all.
 */
import { sizeOf } from "../../../runtime/storage/layout.ts";
import type { Type, Value } from "../../../runtime/values/mod.ts";
import type { Signal, Subroutine } from "../../ir/design.ts";
import { isEnabled } from "../../passes.ts";
import { core } from "../kernel/callees.ts";
import { constant, type Word } from "../words/form.ts";
import type { Context } from "./context.ts";
import { MemoryLocation } from "./locations/memory.ts";
import { vectorWidth } from "./vectors/vector.ts";

/** Up to this many bytes, loads and stores in line are quicker than a call. */
const largestInLine = 64;
/** In words, a select with a variable index costs some operations for each word of the vector. In memory it does not. */
const widestIndexedInWords = 128;

/** Whether the variables of a subroutine may have buffers in the function that is being generated. */
export function mayUseBuffers({ plan, unit: { source } }: Context, subroutine: Subroutine): boolean {
  if (!isEnabled("buffer-locals", plan.options) || !plan.facts.runsAlone(subroutine)) return false;
  // A plugin that hears of a write may ask for a value, which calls the subroutine again.
  return source.kind !== "subroutine" || (plan.facts.runsAlone(source.subroutine) && !plan.switching);
}

/** The same for the variables of a unit's own statement. No other thread can begin while such a block runs. */
export function blockMayUseBuffers({ plan, unit: { survey, timing } }: Context): boolean {
  return isEnabled("buffer-locals", plan.options) && timing !== "called" && !survey.acts && survey.callees.length === 0;
}

/** Whether a vector that could be kept in words gets a buffer all the same. */
export function isBetterInBuffer({ plan, usesBuffers }: Context, signal: Signal): boolean {
  return usesBuffers && vectorWidth(signal.type) > widestIndexedInWords && plan.findings.indexed.has(signal);
}

/** The address of a constant in the layout of a type. */
export function constantAddress({ data }: Context, type: Type, value: Value): Word {
  return constant(data.addressOf(value, type));
}

/** A buffer that holds nothing yet. */
export function newBuffer(context: Context, type: Type): MemoryLocation {
  return MemoryLocation.at(context, type, undefined, constant(context.buffers.take(type)));
}

/** A buffer that starts with the value at an address. */
export function bufferWith(context: Context, type: Type, source: Word): MemoryLocation {
  const { code } = context, buffer = newBuffer(context, type), { address } = buffer.position, bytes = sizeOf(type);
  if (bytes > largestInLine) code.call(core.copyBlock, address, source, constant(bytes));
  else for (let offset = 0; offset < bytes; offset += 4) code.store(address, offset, code.load(source, offset));
  return buffer;
}
