/** Lowers calls of system tasks and functions. Constants and fixed ranges need no code; the rest go into buffers. */
import { argumentBuffer, header, scratch } from "../../../runtime/memory_map.ts";
import type { Expression, SystemCall } from "../../ir/expression.ts";
import { isBuffered, isComputed } from "../plan/sites.ts";
import { defersArgument, writesArgument } from "../plan/system_arguments.ts";
import type { Builder } from "../words/builder.ts";
import { constant, type Word, zero } from "../words/form.ts";
import { addWords } from "../words/multiword.ts";
import { boxValue, loadOperand, storeOperand, unbox } from "./boxes.ts";
import { imports } from "../kernel/callees.ts";
import type { Context } from "./context.ts";
import { evaluate } from "./expressions.ts";
import { runAgain } from "./idle_routines.ts";
import { locate } from "./locations/locate.ts";
import type { Location } from "./locations/location.ts";
import { MemoryLocation } from "./locations/memory.ts";
import { constantReal, type Real, realArithmetic, realOf } from "./reals.ts";
import { callRuntime } from "./runtime_calls.ts";
import { suspend } from "./scopes.ts";
import { drawsFromThread, lowerThreadRandom, seedThread } from "./thread_random.ts";
import { known, type Operand, type Vector } from "./vectors/vector.ts";

interface Computed {
  argument: Expression;
  location: Location;
  value: Operand;
  buffer: Word;
}

function compute(context: Context, argument: Expression, written: boolean, buffer: Word): Computed {
  const location = locate(context, argument, written);
  return { argument, location, value: location.read(), buffer };
}

function deliver(context: Context, { argument, location, value, buffer }: Computed): void {
  const { code } = context;
  if (argument.kind === "element" && location instanceof MemoryLocation && location.position.root) {
    code.store(buffer, argumentBuffer.element, code.select(location.position.valid, location.position.address, zero));
  }
  const address = code.add(buffer, constant(argumentBuffer.value));
  if (!isBuffered(argument)) code.run`R.given.set(${buffer},${boxValue(context, value, argument.type)})`;
  else storeOperand(context, address, value as Vector | Real);
}

/** The time functions whose value is at hand. */
function lowerTime(
  { code, plan }: Context,
  { name, signature, scope, arguments: given }: SystemCall,
): Operand | undefined {
  if (!signature.standard || given.length > 0) return undefined;
  const power = scope.timescale.unit - plan.design.precision;
  const [low, high] = [0, 4].map((offset) => code.load(constant(header.time + offset)));
  if (name === "$simtime" || (name === "$time" && power === 0)) return known(64, [low, high]);
  if (name === "$time" && power <= 9) return known(64, roundedQuotient(code, low, high, power));
  if (name !== "$realtime") return undefined;
  return realArithmetic(code, "/", realOf(code, [low, high], false), constantReal(10 ** power));
}

/** A number of two words divided by a power of ten, with halves rounded up. It goes 16 bits at a time, to stay in words. */
function roundedQuotient(code: Builder, low: Word, high: Word, power: number): Word[] {
  let pieces = addWords(code, [low, high, zero], [constant(10 ** power / 2), zero, zero])
    .flatMap((word) => [code.truncate(word, 16), code.right(word, 16)]).reverse();
  for (; power > 0; power -= 4) {
    const divisor = constant(10 ** Math.min(power, 4));
    let rest = zero;
    pieces = pieces.map((piece) => {
      const dividend = code.or(code.left(rest, 16), piece);
      rest = code.operate("remainder", dividend, divisor, 0xffff);
      return code.operate("divide", dividend, divisor, 0xffff);
    });
  }
  return [4, 2].map((at) => code.or(code.left(pieces[at], 16), pieces[at + 1]));
}

/** The function that computes an argument again, for a task that keeps it. */
export function lowerArgument(context: Context, call: SystemCall, position: number): void {
  const { frames, plan } = context;
  const buffers = frames.members.map(({ source }) =>
    source.kind === "argument" ? plan.sites.bufferOf(source.call, source.position) : 0
  );
  deliver(context, compute(context, call.arguments[position] as Expression, false, frames.column(buffers)));
}

/** A call. A task gives a word that means nothing. */
export function lowerSystemCall(context: Context, call: SystemCall): Operand {
  const { code, frames, plan: { layout, sites } } = context, { type } = call;
  if (!call.signature.isUnordered) runAgain(context);
  const ready = lowerTime(context, call) ?? lowerThreadRandom(context, call);
  if (ready) return ready;
  const written: Computed[] = [];
  // All are computed before any is delivered, since computing one may run this call again.
  const computed = call.arguments.flatMap((argument, position) => {
    if (!isComputed(argument, layout) || defersArgument(call, position)) return [];
    const isWritten = writesArgument(call, position);
    const result = compute(context, argument, isWritten, frames.number(call, (each) => sites.bufferOf(each, position)));
    if (isWritten) written.push(result);
    return [result];
  });
  for (const each of computed) deliver(context, each);
  for (const { buffer } of written) code.store(buffer, argumentBuffer.written, zero);

  const row = call.rolled ? (evaluate(context, call.rolled.row) as Vector).values[0] : zero;
  const site = code.add(frames.number(call, (each) => sites.numberOf(each)), row);
  if (!call.signature.suspends) code.call(imports.task, site);
  else {
    const afterwards = callRuntime(context, "support.task", site);
    code.if(afterwards, () => {
      suspend(context);
      code.run`${afterwards}()`;
    });
  }
  const result = loadOperand(context, constant(scratch.result), type) ??
    (type.kind === "void" ? zero : unbox(context, code.run`R.handed`, type));
  if (call.name === "$urandom" && drawsFromThread(context, call)) seedThread(context, result as Vector);

  for (const { argument, location, buffer } of written) {
    code.if(code.load(buffer, argumentBuffer.written), () =>
      location.write(
        isBuffered(argument)
          ? loadOperand(context, code.add(buffer, constant(argumentBuffer.value)), argument.type)!
          : unbox(context, code.run`R.given.get(${buffer})`, argument.type),
      ));
  }
  return result;
}
