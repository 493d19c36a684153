/** The *terminals* of a cone or a cluster: the pairs of words that it reads from outside, and those that it writes. */
import type { BitRanges } from "./bit_ranges.ts";
import type { Cones } from "./cones.ts";
import type { Connected } from "./plan.ts";

/** Each pair is known by a number, and is in each list at most once. */
export interface Terminals {
  inputs: number[];
  outputs: number[];
}

/** For each range, the number of the pair with its lowest bit. The first pair of a storage has the storage's number. */
function numberPairs(ranges: BitRanges, storageCount: number): { pairOf: Int32Array; count: number } {
  const pairOf = new Int32Array(ranges.all.length), further = new Map<number, number>();
  ranges.lows.forEach((low, range) => {
    pairOf[range] = low < 32
      ? ranges.storageOf(range)
      : further.getOrInsert(ranges.all[range].address, storageCount + further.size);
  });
  return { pairOf, count: storageCount + further.size };
}

/** The terminals of one cone at a time. Marks on the pairs stand in for sets, of which a design would need millions. */
export class ConeTerminals implements Terminals {
  readonly inputs: number[] = [];
  readonly outputs: number[] = [];
  /** How many pairs there are. */
  readonly pairCount: number;
  private readonly pairOf: Int32Array;
  /** For each pair, the latest cone that has it as an input, and as an output. */
  private readonly readBy: Int32Array;
  private readonly writtenBy: Int32Array;
  /** For each pair, the latest comparison that found it among the other's outputs, and its inputs. */
  private readonly otherWrites: Int32Array;
  private readonly otherReads: Int32Array;
  private cone = -1;
  private comparison = 0;
  private readonly addPart: (unit: number) => void;

  constructor(private readonly cones: Cones, { layout: { ranges, storages }, units: { accesses } }: Connected) {
    const { pairOf, count } = numberPairs(ranges, storages.length);
    this.pairOf = pairOf;
    this.pairCount = count;
    [this.readBy, this.writtenBy, this.otherWrites, this.otherReads] = [0, 1, 2, 3].map(() =>
      new Int32Array(count).fill(-1)
    );
    const read = this.read.bind(this), write = this.write.bind(this);
    this.addPart = (unit) => {
      accesses.sensitivity.forEach(unit, read);
      accesses.writes.forEach(unit, write);
    };
  }

  /** Moves on to a cone. One that is closed counts as having no terminals. */
  find(cone: number): void {
    this.cone = cone;
    this.inputs.length = 0;
    this.outputs.length = 0;
    if (!this.cones.isClosed[cone]) this.cones.forEachPart(cone, this.addPart);
  }

  /** How many of the cone's inputs some other terminals have as outputs, and how many they lack altogether. */
  compareWith(other: Terminals): { fed: number; added: number } {
    const { inputs, otherReads, otherWrites } = this, comparison = this.mark(other);
    let fed = 0, added = 0;
    for (let i = 0; i < inputs.length; i++) {
      if (otherWrites[inputs[i]] === comparison) fed++;
      else if (otherReads[inputs[i]] !== comparison) added++;
    }
    return { fed, added };
  }

  /** Adds the cone's terminals to those of a cluster that it joins as its last part. */
  addTo(other: Terminals): void {
    const { inputs, outputs, otherReads, otherWrites } = this, comparison = this.mark(other);
    for (let i = 0; i < inputs.length; i++) {
      if (otherWrites[inputs[i]] !== comparison && otherReads[inputs[i]] !== comparison) other.inputs.push(inputs[i]);
    }
    for (let i = 0; i < outputs.length; i++) if (otherWrites[outputs[i]] !== comparison) other.outputs.push(outputs[i]);
  }

  private mark({ inputs, outputs }: Terminals): number {
    const comparison = this.comparison++;
    for (let i = 0; i < inputs.length; i++) this.otherReads[inputs[i]] = comparison;
    for (let i = 0; i < outputs.length; i++) this.otherWrites[outputs[i]] = comparison;
    return comparison;
  }

  private read(range: number): void {
    const { cone } = this, pair = this.pairOf[range];
    if (this.writtenBy[pair] === cone || this.readBy[pair] === cone) return;
    this.readBy[pair] = cone;
    this.inputs.push(pair);
  }

  private write(range: number): void {
    const { cone } = this, pair = this.pairOf[range];
    if (this.writtenBy[pair] === cone) return;
    this.writtenBy[pair] = cone;
    this.outputs.push(pair);
  }
}
