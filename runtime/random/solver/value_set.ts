import { maskOf } from "../../values/logic.ts";
import type { RandomGenerator } from "../generator.ts";
import { drawBelow } from "./draw.ts";

/** The numbers from the first to the second, both included. */
export type Range = readonly [low: bigint, high: bigint];

/** An immutable set of unsigned numbers, kept as ranges in rising order with gaps between them. */
export class ValueSet {
  /** How many numbers it has. */
  readonly size: bigint;
  #key: string | undefined;

  private constructor(readonly ranges: readonly Range[]) {
    this.size = ranges.reduce((sum, [low, high]) => sum + high - low + 1n, 0n);
  }

  /** The numbers in any of the ranges, which may overlap, be empty, or come in any order. */
  static of(ranges: readonly Range[]): ValueSet {
    const sorted = ranges.filter(([low, high]) => low <= high).sort(([a], [b]) => a < b ? -1 : a > b ? 1 : 0);
    const merged: Range[] = [];
    for (const range of sorted) {
      const last = merged.at(-1);
      if (!last || range[0] > last[1] + 1n) merged.push(range);
      else if (range[1] > last[1]) merged[merged.length - 1] = [last[0], range[1]];
    }
    return new ValueSet(merged);
  }

  /** The numbers from `low` to `high`. */
  static between(low: bigint, high: bigint): ValueSet {
    return new ValueSet(low <= high ? [[low, high]] : []);
  }

  /** All numbers of a width. */
  static all(width: number): ValueSet {
    return ValueSet.between(0n, maskOf(width));
  }

  /** The least number of a set that is not empty. */
  get least(): bigint {
    return this.ranges[0][0];
  }

  /** The greatest number of a set that is not empty. */
  get greatest(): bigint {
    return this.ranges[this.ranges.length - 1][1];
  }

  /** Text that is the same for equal sets. */
  get key(): string {
    return this.#key ??= this.ranges.join(" ");
  }

  has(value: bigint): boolean {
    return this.ranges.some(([low, high]) => low <= value && value <= high);
  }

  union(other: ValueSet): ValueSet {
    return ValueSet.of([...this.ranges, ...other.ranges]);
  }

  intersection(other: ValueSet): ValueSet {
    const common: Range[] = [];
    let mine = 0, theirs = 0;
    while (mine < this.ranges.length && theirs < other.ranges.length) {
      const [myLow, myHigh] = this.ranges[mine], [theirLow, theirHigh] = other.ranges[theirs];
      const low = myLow > theirLow ? myLow : theirLow, high = myHigh < theirHigh ? myHigh : theirHigh;
      if (low <= high) common.push([low, high]);
      if (myHigh < theirHigh) mine++;
      else theirs++;
    }
    return new ValueSet(common);
  }

  /** The numbers of a width that it lacks. */
  complement(width: number): ValueSet {
    const gaps: Range[] = [];
    let next = 0n;
    for (const [low, high] of this.ranges) {
      if (low > next) gaps.push([next, low - 1n]);
      next = high + 1n;
    }
    if (next <= maskOf(width)) gaps.push([next, maskOf(width)]);
    return new ValueSet(gaps);
  }

  /** The set with `amount` added to each number, wrapping at a width. It must have no more than 2^width numbers. */
  plus(amount: bigint, width: number): ValueSet {
    return ValueSet.of(this.ranges.flatMap(([low, high]): Range[] => {
      const first = BigInt.asUintN(width, low + amount), last = BigInt.asUintN(width, high + amount);
      return first <= last ? [[first, last]] : [[first, maskOf(width)], [0n, last]];
    }));
  }

  /** One of its numbers, each equally likely. It must not be empty. */
  draw(generator: RandomGenerator): bigint {
    return this.at(drawBelow(generator, this.size));
  }

  /** The number that has `position` lesser ones in the set. */
  at(position: bigint): bigint {
    for (const range of this.ranges) {
      const value = range[0] + position;
      if (value <= range[1]) return value;
      position = value - range[1] - 1n;
    }
    return this.greatest;
  }
}
