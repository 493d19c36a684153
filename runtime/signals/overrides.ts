/**
 * `force` and procedural `assign`. Generated code writes a held net as usual and reports the change; the held bits are
 * put back before anybody can look, so that a net costs nothing extra while it is not held.
 */
import type { OverridePiece } from "../executable.ts";
import type { Subscription } from "../kernel.ts";
import type { Machine } from "../machine.ts";
import { netFlags, netRecord } from "../memory_map.ts";
import { sizeOf, storeValue } from "../storage/layout.ts";
import { type Logic, logicToWords, realType, selectBits, type Value } from "../values/mod.ts";
import type { Nets } from "./nets.ts";

/** The bits of one pair of words that one statement holds. */
interface Slice {
  hold: Hold;
  piece: OverridePiece;
  index: number;
  mask: number;
  /** Which bit of the statement's value lands on bit 0 of the pair. */
  from: number;
  value: number;
  unknown: number;
}

interface Hold {
  forces: boolean;
  slices: Slice[];
  subscriptions: Subscription[];
}

interface HeldNet {
  /** Forces come last, so that they win. */
  slices: Slice[];
  /** For each word, what the held bits would be if they were not held. */
  beneath: Map<number, number>;
  /** The net as its listeners last saw it, unless it is large. */
  seen: number[] | undefined;
}

const largestCompared = 4096;
/** Room for one pair of words. A new typed array for each `force` would cost more than all the rest of it. */
const pair = new Int32Array(2);

function pairsOf({ address, bit, width, from }: OverridePiece): { index: number; mask: number; from: number }[] {
  const pairs = [];
  for (let start = bit & ~31; start < bit + width; start += 32) {
    const mask = (start < bit ? -1 << bit : -1) & (bit + width - start < 32 ? ~(-1 << bit + width) : -1);
    pairs.push({ index: (address >> 2) + (start >> 4), mask, from: from + start - bit });
  }
  return pairs;
}

/** Brings a copy of some words up to date, and says whether it was not. */
function takeChanges(copy: number[], words: Int32Array, start: number): boolean {
  let differences = 0;
  for (let i = 0; i < copy.length; i++) {
    differences |= copy[i] ^ words[start + i];
    copy[i] = words[start + i];
  }
  return differences !== 0;
}

/** All that is held in a simulation. */
export class Overrides {
  private readonly held = new Map<number, HeldNet>();
  private readonly releaseListeners = new Map<number, (() => void)[]>();

  constructor(private readonly machine: Machine, private readonly nets: Nets) {}

  /** Holds pieces at a value, which is computed again at each change that `subscribe` reports. */
  hold(
    pieces: OverridePiece[],
    forces: boolean,
    subscribe: (changed: () => void) => Subscription[],
    compute: () => Value,
  ): void {
    const hold: Hold = { forces, slices: [], subscriptions: [] };
    const first = compute();
    for (const piece of pieces) {
      const net = this.enter(piece.net);
      for (const { index, mask, from } of pairsOf(piece)) {
        this.vacate(net, index, mask, forces, true);
        const slice = { hold, piece, index, mask, from, value: 0, unknown: 0 };
        hold.slices.push(slice);
        if (forces) net.slices.push(slice);
        else net.slices.unshift(slice);
      }
    }
    let isUpdating = false;
    const update = (value?: Value): void => {
      if (isUpdating) return;
      isUpdating = true;
      this.assign(hold, value ?? compute(), value !== undefined);
      isUpdating = false;
    };
    hold.subscriptions = subscribe(() => update());
    update(first);
  }

  /** `release` or `deassign`. A variable keeps its value, and a net returns to its drivers. */
  release(pieces: OverridePiece[], forces: boolean): void {
    const { machine: { words, core }, nets } = this;
    for (const piece of pieces) {
      const net = this.held.get(piece.net);
      if (!net) continue;
      let changed = false;
      for (const { index, mask } of pairsOf(piece)) {
        const freed = this.vacate(net, index, mask, forces, false);
        if (!piece.isNet) continue;
        for (const word of [index, index + 1]) {
          const own = this.isPortVariable(piece.net) ? words[word - this.shadowWords] : net.beneath.get(word) ?? 0;
          changed = this.put(word, freed, own) || changed;
        }
      }
      changed = this.impose(net, false) || changed;
      if (net.slices.length === 0) {
        this.held.delete(piece.net);
        nets.filters.delete(piece.net);
        nets.updateFlag(piece.net);
      }
      // A driver's change to the very value that was forced has left no trace.
      const drivers = forces ? this.machine.list(nets.field(piece.net, netRecord.drivers)) : words.subarray(0, 0);
      const listeners = this.releaseListeners.get(piece.net) ?? [];
      const { start, length } = this.extentOf(piece.net);
      if (nets.instrumentation) nets.instrumentation.redrive(drivers, start, length);
      else for (const unit of drivers) core.invoke(unit);
      if (changed) nets.changed(piece.net);
      for (const listener of listeners) listener();
    }
  }

  /** Calls back after each release of some of a net. */
  onRelease(net: number, callback: () => void): void {
    this.releaseListeners.set(net, [...this.releaseListeners.get(net) ?? [], callback]);
  }

  /** The forced bits of `count` pairs of words. */
  forcedBits(net: number, index: number, count: number): bigint {
    let bits = 0n;
    for (const slice of this.held.get(net)?.slices ?? []) {
      const pair = (slice.index - index) / 2;
      if (slice.hold.forces && pair >= 0 && pair < count) bits |= BigInt(slice.mask >>> 0) << BigInt(pair * 32);
    }
    return bits;
  }

  /** Gives every shadow the value of its signal, but for those that keep what a force hides. */
  fillShadows(): void {
    const { machine: { executable, words }, shadowWords } = this, first = executable.imageAddress >> 2;
    const kept = [...this.held.keys()].filter((net) => this.isPortVariable(net)).map((net) => {
      const { start, length } = this.extentOf(net), at = start - shadowWords;
      return { at, own: words.slice(at, at + length) };
    });
    words.copyWithin(first - shadowWords, first, first + shadowWords);
    for (const { at, own } of kept) words.set(own, at);
  }

  /** Copies a variable that shares its storage with a port's net to its shadow, which is what a release returns to. */
  keepOwnValue(net: number): void {
    if (!this.isPortVariable(net)) return;
    const { start, length } = this.extentOf(net);
    this.machine.words.copyWithin(start - this.shadowWords, start, start + length);
  }

  private isPortVariable(net: number): boolean {
    return (this.nets.field(net, netRecord.flags) & netFlags.portVariable) !== 0;
  }

  private get shadowWords(): number {
    return this.machine.executable.shadowBytes >> 2;
  }

  /** The words that a net takes. */
  private extentOf(net: number): { start: number; length: number } {
    const { machine: { program }, nets } = this;
    return {
      start: nets.field(net, netRecord.address) >> 2,
      length: sizeOf(program.types[nets.field(net, netRecord.type)]) / 4,
    };
  }

  private enter(number: number): HeldNet {
    const known = this.held.get(number);
    if (known) return known;
    const { machine: { words }, nets } = this;
    nets.instrumentation?.instrument(number);
    const { start, length } = this.extentOf(number);
    this.keepOwnValue(number);
    const seen = length <= largestCompared ? new Array<number>(length).fill(0) : undefined;
    if (seen) takeChanges(seen, words, start);
    const net: HeldNet = { slices: [], beneath: new Map(), seen };
    this.held.set(number, net);
    nets.filters.set(number, () => {
      this.impose(net, true);
      return !seen || takeChanges(seen, words, start);
    });
    nets.updateFlag(number);
    return net;
  }

  /** Takes bits away from the holds of one level, and gives those that were held. */
  private vacate(net: HeldNet, index: number, mask: number, forces: boolean, remembers: boolean): number {
    let freed = 0;
    for (const slice of net.slices) {
      if (slice.index !== index || slice.hold.forces !== forces) continue;
      freed |= slice.mask & mask;
      slice.mask &= ~mask;
      if (slice.hold.slices.some((other) => other.mask !== 0)) continue;
      for (const subscription of slice.hold.subscriptions.splice(0)) subscription.cancel();
    }
    net.slices = net.slices.filter((slice) => slice.mask !== 0);
    if (remembers) this.remember(net, index, mask & ~freed);
    return freed;
  }

  private remember({ beneath }: HeldNet, index: number, mask: number): void {
    for (const word of [index, index + 1]) {
      beneath.set(word, (beneath.get(word) ?? 0) & ~mask | this.machine.words[word] & mask);
    }
  }

  private assign(hold: Hold, value: Value, isNew: boolean): void {
    for (const slice of hold.slices) {
      if (typeof value === "number") storeValue(pair, 0, realType, value);
      else logicToWords(selectBits(value as Logic, slice.from, 32, true), pair, 0);
      slice.value = slice.piece.twoState ? pair[0] & ~pair[1] : pair[0];
      slice.unknown = slice.piece.twoState ? 0 : pair[1];
    }
    for (const number of new Set(hold.slices.map(({ piece }) => piece.net))) {
      const net = this.held.get(number);
      if (net && this.impose(net, false)) this.nets.changed(number);
      // The strength of a net changes even where its value does not.
      else if (isNew) { for (const listener of this.releaseListeners.get(number) ?? []) listener(); }
    }
  }

  /** Writes the held bits, and says whether that changed any. `afterWrite` notes what a driver had put there. */
  private impose(net: HeldNet, afterWrite: boolean): boolean {
    const { words } = this.machine;
    const before = net.slices.map(({ index }) => [words[index], words[index + 1]]);
    for (const { index, mask, value, unknown } of net.slices) {
      if (afterWrite) this.remember(net, index, (words[index] ^ value | words[index + 1] ^ unknown) & mask);
      this.put(index, mask, value);
      this.put(index + 1, mask, unknown);
    }
    return net.slices.some(({ index }, i) => words[index] !== before[i][0] || words[index + 1] !== before[i][1]);
  }

  private put(index: number, mask: number, bits: number): boolean {
    const flipped = (this.machine.words[index] ^ bits) & mask;
    this.machine.words[index] ^= flipped;
    return flipped !== 0;
  }
}
