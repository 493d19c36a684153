/** Gives each static signal its storage, and finds the bit range that an expression names. */
import type { Executable } from "../../../runtime/executable.ts";
import { memoryLimit, pageShift, widestShadowed } from "../../../runtime/memory_map.ts";
import { fillDefault, innermostElement, memberOffset, sizeOf, storeValue } from "../../../runtime/storage/layout.ts";
import { isSigned, lengthOf, type Logic, toIndex, type Type, unflatten } from "../../../runtime/values/mod.ts";
import type { Signal } from "../../ir/design.ts";
import type { Expression } from "../../ir/expression.ts";
import type { CompileOptions } from "../../options.ts";
import { isEnabled } from "../../passes.ts";
import type { Span } from "../../source/span.ts";
import type { Netlist } from "../nets/netlist.ts";
import { lowMask } from "../words/form.ts";
import type { Image } from "./image.ts";
import { type BitRange, BitRanges } from "./bit_ranges.ts";
import type { PlanInputs } from "./plan.ts";
import type { Pools } from "./pools.ts";
import { findSharedEvents } from "./shared_events.ts";

const largestInImage = widestShadowed / 4;
const largestDense = 16 << 20;

/**
 * A processor holds a load back behind a recent store whose address has the same low bits. Code reads a signal's
 * neighbours as it writes its shadow, so shadows are an odd number of half periods away.
 */
const aliasingPeriod = 1024;

const largestNet = 64 << 20;
const mostElements = 2 ** 31 - 1;

/** A design needs more memory than a simulation can have. The message names what exceeds the limit. */
export class TooLarge extends Error {
  constructor(message: string, readonly limit: number, readonly span: Span) {
    super(message);
  }
}

/** The memory or heap slot that one or more signals share: a net, to the runtime. */
export class Storage {
  /** For `memory`, of the value; for `sparse`, of the page table; for `boxed`, the slot. */
  address = 0;
  /** The address of the word that holds the epoch, or the due time, of its latest update; 0 unless it is `onlyQueued`. */
  stamp = 0;
  /** The runtime may want to hear of a change at once, so even a passing one must be reported. */
  notified = false;
  forced = false;
  /** Combinational blocks wake each other in a circle through it. */
  feedsBack = false;
  /** The runtime may write it. */
  external = false;
  /** All writes after time zero are non-blocking and equally delayed, so one that changes nothing can be dropped. */
  onlyQueued = true;
  /** A thread also assigns it with `=`, but only when no update can be on its way, so it may be `onlyQueued` still. */
  isPreset = false;
  /** That delay as a text, which is empty for none; unset before the first write is found. */
  updateDelay: string | undefined = undefined;
  /** Its memory is not kept up to date, since nothing reads it there. */
  isStale = false;
  /** Some code reads it otherwise than as the words of a fixed range, and so must find it in memory. */
  isReadIndirectly = false;
  /**
   * What is in its shadow, `Layout.shadowDistance` below it: the `update` that waits to be applied, or the value of the
   * `latest` update that was queued. See `shadows.ts`.
   */
  shadowUse: "update" | "latest" | undefined = undefined;
  /** It is among `Netlist.portVariables`. Instrumented code also writes its shadow, which no force touches. */
  isPortVariable = false;
  /** Coverage has added it, so its changes wake nothing and are not reported. */
  isCounter = false;
  readonly whole: BitRange;
  /** The chains of its parts by their lowest bit, once it has many. */
  parts: Map<number, BitRange> | undefined = undefined;

  constructor(
    readonly id: number,
    readonly signal: Signal | undefined,
    readonly type: Type,
    readonly kind: "memory" | "sparse" | "boxed",
    ranges: BitRanges,
  ) {
    const bits = type.kind === "integral" ? type.width : kind === "memory" ? sizeOf(type) * 4 : 1;
    this.whole = ranges.add(this, 0, bits, bits);
  }
}

/** The number that a constant index stands for; NaN if it is unknown, or is not constant. */
export function constantIndex(index: Expression): number {
  return index.kind === "constant" ? toIndex(index.value as Logic, isSigned(index.type)) : NaN;
}

/** Whether `--init` decides what a storage starts with. What the compiler added for itself keeps its default. */
export function followsInit({ kind, signal }: Storage, { initialValue }: CompileOptions): boolean {
  return initialValue !== "x" && kind !== "boxed" && !signal!.hidden;
}

/** Gives the total of the bytes with this signal's. */
function checkSize({ name, net, span, type }: Signal, bytes: number, total: number): number {
  if (sizeOf(type) / sizeOf(innermostElement(type)) > mostElements) {
    throw new TooLarge(`the number of elements of '${name}'`, mostElements, span);
  }
  if (net && bytes > largestNet) throw new TooLarge(`the size in bytes of the net '${name}'`, largestNet, span);
  if (total + bytes > memoryLimit / 2) throw new TooLarge("the design's size in bytes", memoryLimit / 2, span);
  return total + bytes;
}

/** The storage of a whole design. */
export class Layout {
  readonly storages: Storage[] = [];
  readonly ranges: BitRanges = new BitRanges();
  readonly fills: Executable["fills"] = [];
  readonly heap: number[] = [];
  /** What the sparse arrays would take if every page were written. */
  pageBytes = 0;
  /** At least the size of the signals in the image. As much lies before it, for their shadows. */
  shadowDistance = 0;
  /** Large values may be assigned without being boxed. */
  readonly copiesInBulk: boolean;
  private imageStart = 0;
  private readonly bySignal: (Storage | undefined)[];

  constructor({ design, netlist, options }: PlanInputs, image: Image, pools: Pools) {
    const sharedEvents = findSharedEvents(design, netlist.owner);
    this.copiesInBulk = isEnabled("copy-in-bulk", options);
    const owned = design.signals.map((signal) => {
      if (signal.automatic || netlist.owner[signal.id] !== signal) return undefined;
      const size = sharedEvents.has(signal) ? 0 : sizeOf(signal.type);
      const sparse = size > largestDense && signal.type.kind === "array" && !signal.net;
      return this.add(signal, signal.type, size === 0 ? "boxed" : sparse ? "sparse" : "memory");
    });
    this.bySignal = design.signals.map((_, id) => owned[netlist.owner[id].id]);
    for (const signal of netlist.portVariables) this.storageOf(signal)!.isPortVariable = true;
    let total = image.end;
    this.storages.forEach((storage) => {
      const { signal, type } = storage;
      const size = storage.kind === "boxed" ? 0 : sizeOf(type);
      if (size > largestInImage) total = checkSize(signal!, storage.kind === "sparse" ? 0 : size, total);
      if (storage.kind === "boxed") storage.address = this.heap.push(pools.type(type)) - 1;
      else if (storage.kind === "sparse") {
        const pages = Math.ceil(size / sizeOf(innermostElement(type)) / 2 ** pageShift);
        storage.address = image.reserve(pages * 4);
        this.pageBytes += pages * 2 ** pageShift * sizeOf(innermostElement(type));
      } else if (size > largestInImage && !signal!.net && !netlist.initial.has(signal!)) {
        storage.address = image.reserve(size);
        if (!followsInit(storage, options)) this.fills.push({ address: storage.address, type: pools.type(type) });
      }
    });
  }

  /** Unset for an automatic variable. */
  storageOf(signal: Signal): Storage | undefined {
    return this.bySignal[signal.id];
  }

  /** The storage of the range with a number. */
  storageAt(range: number): Storage {
    return this.storages[this.ranges.storageOf(range)];
  }

  /** Whether the storage of the range with a number passes a test now. Each storage is asked at once, and in order. */
  rangeTest(test: (storage: Storage) => boolean): (range: number) => boolean {
    const { ranges, storages } = this, passed = new Uint8Array(storages.length);
    storages.forEach((storage, id) => {
      passed[id] = Number(test(storage));
    });
    return (range) => passed[ranges.storageOf(range)] === 1;
  }

  isInImage({ kind, address }: Storage): boolean {
    return kind === "memory" && address >= this.imageStart;
  }

  /** The range that an expression is, if that is fixed and lies within a static signal. */
  rangeOf(expression: Expression): BitRange | undefined {
    const { kind, type } = expression;
    if (kind === "reference") return this.bySignal[expression.signal.id]?.whole;
    if (kind !== "select" && kind !== "element" && kind !== "member") return undefined;
    if (kind !== "member" && expression.index && expression.index.kind !== "constant") return undefined;
    const base = this.rangeOf(expression.base);
    if (base?.storage.kind !== "memory") return undefined;
    const baseType = expression.base.type;
    if (kind === "select") {
      const offset = expression.offset + (expression.index ? expression.scale * constantIndex(expression.index) : 0);
      const low = base.low + offset;
      const high = low + expression.type.width;
      const isAlike = baseType.kind === "integral" && baseType.fourState === expression.type.fourState;
      return offset >= 0 && high <= base.high && isAlike
        ? this.ranges.part(base.storage, low, high, base.top)
        : undefined;
    }
    let offset: number;
    if (kind === "member") offset = memberOffset(baseType as Type & { kind: "structure" }, expression.position);
    else if (baseType.kind === "array") {
      const position = (constantIndex(expression.index) - baseType.left) * (baseType.left <= baseType.right ? 1 : -1);
      if (!(position >= 0 && position < lengthOf(baseType))) return undefined;
      offset = position * sizeOf(type);
    } else return undefined;
    const low = base.low + offset * 4;
    const high = low + (type.kind === "integral" ? type.width : sizeOf(type) * 4);
    return this.ranges.part(base.storage, low, high, high);
  }

  /** The smallest fixed range that holds whatever an expression may select, if it selects from a static signal. */
  rootOf(expression: Expression): BitRange | undefined {
    return this.rangeOf(expression) ?? ("base" in expression ? this.rootOf(expression.base) : undefined);
  }

  /** Whether an expression is a static signal in linear memory, or a part of one. */
  isInMemory(expression: Expression): boolean {
    while ("base" in expression) expression = expression.base;
    const signal = expression.kind === "interfaceMember"
      ? expression.signals[0]
      : expression.kind === "reference" && expression.signal;
    return signal !== false && (this.storageOf(signal)?.kind ?? "boxed") !== "boxed";
  }

  private add(signal: Signal | undefined, type: Type, kind: Storage["kind"]): Storage {
    const storage = new Storage(this.storages.length, signal, type, kind, this.ranges);
    this.storages.push(storage);
    return storage;
  }

  /** Places the small signals. Call it once everything has reserved what it needs outside the image. */
  fillImage(netlist: Netlist, image: Image): void {
    const unplaced = this.storages.filter(({ kind, address }) => kind === "memory" && address === 0);
    const bytes = unplaced.reduce((sum, { type }) => sum + sizeOf(type), 0);
    this.shadowDistance = bytes + (aliasingPeriod / 2 - bytes & aliasingPeriod - 1);
    image.reserve(this.shadowDistance);
    this.imageStart = image.start;
    unplaced.forEach((storage) => {
      const { signal, type } = storage;
      const size = sizeOf(type);
      storage.address = image.allocate(size);
      const index = image.indexOf(storage.address);
      const initial = netlist.initial.size > 0 ? netlist.initial.get(signal!) : undefined;
      if (initial) storeValue(image.words, index, type, unflatten(initial, type));
      else if (type.kind !== "integral") fillDefault(image.words, index, size, type);
      else if (type.fourState) {
        for (let i = 0; i < size / 4; i++) image.words[index + i] = lowMask(type.width - (i >> 1) * 32);
      }
    });
  }
}
