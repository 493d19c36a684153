/** Finds the location of an expression, computing its indices. */
import { sizeOf } from "../../../../runtime/storage/layout.ts";
import {
  type ArrayType,
  defaultValue,
  type IntegralType,
  isSigned,
  type Type,
  vectorType,
} from "../../../../runtime/values/mod.ts";
import type { Signal } from "../../../ir/design.ts";
import type { Element, Expression, Member, Select } from "../../../ir/expression.ts";
import type { Span } from "../../../source/span.ts";
import type { BitRange } from "../../plan/bit_ranges.ts";
import { fitsBuffer, hasNoEffect } from "../../plan/bulk_copies.ts";
import { Word } from "../../words/form.ts";
import { hasPieces } from "../addresses.ts";
import { defaultOperand, unbox } from "../boxes.ts";
import { bufferWith, constantAddress, isBetterInBuffer, newBuffer } from "../buffers.ts";
import { returnsInMemory, runCall } from "../calls.ts";
import { type Context, Unsupported } from "../context.ts";
import { evaluate } from "../expressions.ts";
import { enterMember } from "../interfaces.ts";
import { queryRuntime } from "../runtime_calls.ts";
import { defaultVector, type Operand, type Vector, vectorWidth } from "../vectors/vector.ts";
import { locateWide } from "../wide_vectors.ts";
import {
  CharacterLocation,
  EntryLocation,
  FixedElementLocation,
  ListElementLocation,
  MemberLocation,
  RemovableElementLocation,
} from "./elements.ts";
import { bounded, type Index } from "./indices.ts";
import type { Location } from "./location.ts";
import { MemoryLocation } from "./memory.ts";
import { ListLocation, SelectLocation } from "./parts.ts";
import { PinnedElementLocation } from "./references.ts";
import { SparseLocation } from "./sparse.ts";
import { HeapLocation, LocalLocation, PropertyLocation, ValueLocation } from "./variables.ts";

/** The location of an l-value that is `written`, or of any expression. */
export function locate(context: Context, expression: Expression, written: boolean): Location {
  const { type } = expression;
  const range = context.plan.layout.rangeOf(expression);
  if (range) return locateRange(context, type, range);
  switch (expression.kind) {
    case "reference":
      return locateSignal(context, expression.signal);
    case "select":
      return locateSelect(context, expression, written);
    case "element":
    case "member":
      return locatePart(context, locate(context, expression.base, written), expression, written);
    case "property": {
      const object = requireObject(context, evaluate(context, expression.object) as Word, expression.span);
      const awaited = context.plan.findings.awaited.hasProperty(expression);
      return new PropertyLocation(context, type, object, expression.position, awaited);
    }
    case "interfaceMember": {
      const [chosen, range] = enterMember(context, expression);
      return locateRange(chosen, type, range);
    }
    case "concatenation":
    case "aggregate":
      if (!written) break;
      return new ListLocation(context, type, expression.parts.map((part) => locate(context, part, true)));
    case "constant":
      if (written || sizeOf(type) <= 16) break;
      return MemoryLocation.at(context, type, undefined, constantAddress(context, type, expression.value));
    case "call":
      if (returnsInMemory(context, expression)) return runCall(context, expression) as MemoryLocation;
  }
  return new ValueLocation(context, type, evaluate(context, expression));
}

/** A handle that has been checked not to be null. */
export function requireObject(context: Context, handle: Word, span: Span): Word {
  context.data.services.add("objects");
  return context.code.run`${handle}??objects.failOnNull(${context.place(span)})`;
}

function locatePart(context: Context, base: Location, part: Element | Member, written: boolean): Location {
  const { type } = part;
  if (part.kind === "member") {
    const { position } = part;
    return base instanceof MemoryLocation ? base.member(position) : new MemberLocation(context, type, base, position);
  }
  const { kind } = base.type;
  if (kind === "associativeArray") return new EntryLocation(context, type, base, evaluate(context, part.index));
  const index = evaluateIndex(context, part.index);
  if (base instanceof MemoryLocation) return base.element(index);
  if (base instanceof SparseLocation) return base.element(index, written);
  if (kind === "array") return new FixedElementLocation(context, type, base, index);
  if (kind === "string") return new CharacterLocation(context, type, base, index);
  return new ListElementLocation(context, type, base, index);
}

/** The location of a `ref` argument. Each element on the way to it that could move is added to `pinned`. */
export function locatePinned(context: Context, expression: Expression, pinned: PinnedElementLocation[]): Location {
  const isPart = expression.kind === "element" || expression.kind === "member";
  if (!isPart || context.plan.layout.rangeOf(expression)) return locate(context, expression, true);
  const location = locatePart(context, locatePinned(context, expression.base, pinned), expression, true);
  if (!(location instanceof RemovableElementLocation)) return location;
  pinned.push(new PinnedElementLocation(context, location));
  return pinned[pinned.length - 1];
}

/** The location of a whole signal. */
export function locateSignal(context: Context, signal: Signal): Location {
  const storage = context.plan.layout.storageOf(signal);
  if (storage) return locateRange(context, signal.type, storage.whole);
  const local = context.locals.get(signal);
  if (local) return local;
  throw new Unsupported(`the use of the automatic variable '${signal.name}' from outside its activation`, context.span);
}

/** Makes an automatic variable, which lasts until the present body ends. */
export function declare(context: Context, signal: Signal, initial?: Operand): void {
  const { automatics, passed } = context.plan.findings.awaited, { forks } = context.unit.survey;
  // Only a branch of a fork, or a task that was given the variable, can write it while this thread waits.
  const awaited = context.frames.counterparts(signal).some((local) =>
    (forks && automatics.has(local)) || passed.has(local)
  );
  const { type } = signal, width = vectorWidth(type);
  if (!initial && context.usesBuffers && fitsBuffer(type)) {
    context.locals.set(signal, bufferWith(context, type, constantAddress(context, type, defaultValue(type))));
    return;
  }
  const startsAtZero = context.plan.options.initialValue !== "x" && width > 0;
  initial ??= startsAtZero ? defaultVector(width, false) : defaultOperand(context, type);
  if (isBetterInBuffer(context, signal)) {
    const buffer = newBuffer(context, type);
    buffer.write(initial);
    context.locals.set(signal, buffer);
  } else context.locals.set(signal, new LocalLocation(context, type, initial, awaited));
}

function locateRange(context: Context, type: Type, range: BitRange): Location {
  const { kind } = range.storage;
  if (kind === "memory") return MemoryLocation.of(context, type, range);
  return kind === "boxed"
    ? new HeapLocation(context, type, range)
    : new SparseLocation(context, type as ArrayType, range);
}

function locateSelect(context: Context, select: Select, written: boolean): Location {
  const { type, offset, scale } = select;
  const isComputed = !written && hasPieces(context, select.base) && hasNoEffect(select);
  const base = isComputed ? locateWide(context, select.base) : locate(context, select.base, written);
  const index = select.index && evaluateIndex(context, select.index);
  const at = bounded(context.code, index, offset, scale, 1 - type.width, (base.type as IntegralType).width - 1);
  if (base instanceof MemoryLocation && vectorWidth(type) > 0) return base.select(type, at);
  return new SelectLocation(context, type, base, at);
}

/** Computes an integral expression whose value is used as a number. One too wide for words is clamped. */
export function evaluateIndex(context: Context, expression: Expression): Index {
  const operand = evaluate(context, expression), signed = isSigned(expression.type);
  if (!(operand instanceof Word)) return { vector: operand as Vector, signed };
  const clamped = queryRuntime(context, "support.clamp", operand, +signed);
  return { vector: unbox(context, clamped, vectorType(64, signed)) as Vector, signed };
}
