/** Bit ranges: the parts of storages, known at compile time, that code reads and writes. */
import { Numbers } from "./numbers.ts";
import type { Storage } from "./layout.ts";

/** A range of a storage's bits that is known at compile time. A pair of words counts as 32 bits. */
export class BitRange {
  /** The next in a chain of the parts of its storage. That begins at the whole range, or in `Storage.parts`. */
  sibling: BitRange | undefined = undefined;

  /**
   * @param id Its number among the `BitRanges`, or -1.
   * @param top Where the vector that it is part of ends.
   */
  constructor(
    readonly id: number,
    readonly storage: Storage,
    readonly low: number,
    readonly high: number,
    readonly top: number,
  ) {}

  /** The address of the pair that holds its lowest bit. */
  get address(): number {
    return this.storage.address + Math.floor(this.low / 32) * 8;
  }

  get bit(): number {
    return this.low & 31;
  }

  /** Its words hold nothing else. */
  get exact(): boolean {
    return this.bit === 0 && (this.high === this.top || (this.high & 31) === 0);
  }
}

/** Up to this many parts of a storage are searched in one chain, since a map would take more memory than they do. */
const longestChain = 4;

/** Breaks a chain of parts up into one for each lowest bit. */
function chainsByLow(first: BitRange): Map<number, BitRange> {
  const chains = new Map<number, BitRange>();
  for (let range: BitRange | undefined = first; range;) {
    const next: BitRange | undefined = range.sibling;
    range.sibling = chains.get(range.low);
    chains.set(range.low, range);
    range = next;
  }
  return chains;
}

/** All ranges, each made once. The passes of the plan know them by number. */
export class BitRanges {
  readonly all: BitRange[] = [];
  readonly lows: number[] = [];
  readonly highs: number[] = [];
  private readonly storages = new Numbers();

  /** The number of a range's storage. */
  storageOf(range: number): number {
    return this.storages.items[range];
  }

  /** Whether a range is all of its storage. */
  isWhole(range: number): boolean {
    return this.all[range] === this.all[range].storage.whole;
  }

  /** Whether two ranges of one storage share a bit. */
  overlap(first: number, second: number): boolean {
    return this.lows[first] < this.highs[second] && this.lows[second] < this.highs[first];
  }

  /** A new range. */
  add(storage: Storage, low: number, high: number, top: number): BitRange {
    const range = new BitRange(this.all.length, storage, low, high, top);
    this.all.push(range);
    this.lows.push(low);
    this.highs.push(high);
    this.storages.push(storage.id);
    return range;
  }

  /** The range of some bits of a storage. */
  part(storage: Storage, low: number, high: number, top: number): BitRange {
    if (low === 0 && high === storage.whole.high) return storage.whole;
    const { whole, parts } = storage, first = parts ? parts.get(low) : whole.sibling;
    let searched = 0;
    for (let known = first; known; known = known.sibling) {
      if (known.low === low && known.high === high) return known;
      searched++;
    }
    const range = this.add(storage, low, high, top);
    range.sibling = first;
    if (parts) parts.set(low, range);
    else if (searched < longestChain) whole.sibling = range;
    else storage.parts = chainsByLow(range);
    return range;
  }
}
