/** Hands out linear memory, and builds the part of it that the compiled file stores. */
import { fixedEnd } from "../../../runtime/memory_map.ts";
import { DistinctLists } from "./numbers.ts";

/** Memory under construction. Addresses count bytes. */
export class Image {
  /** The words from `start` on; replaced as the image grows. */
  words: Int32Array = new Int32Array(4096);
  start: number = fixedEnd;
  end: number = fixedEnd;
  private readonly constants = new DistinctLists();
  private readonly constantAddresses: number[] = [];

  /** Zeroed room that is not stored. All of it must be taken before the first `allocate`. */
  reserve(bytes: number): number {
    const address = this.start;
    // Pairs are read as one, which is quickest at a multiple of their size.
    this.start += Math.ceil(bytes / 8) * 8;
    this.end = this.start;
    return address;
  }

  /** Zeroed room in the image. */
  allocate(bytes: number): number {
    const address = this.end;
    this.end += bytes;
    if (this.indexOf(this.end) > this.words.length) {
      const larger = new Int32Array(this.indexOf(this.end) * 2);
      larger.set(this.words);
      this.words = larger;
    }
    return address;
  }

  /** Where an address is in `words`. */
  indexOf(address: number): number {
    return (address - this.start) >> 2;
  }

  get(address: number): number {
    return this.words[this.indexOf(address)];
  }

  set(address: number, value: number): void {
    this.words[this.indexOf(address)] = value;
  }

  /** Sets one bit of the map of bits at an address. */
  setBit(map: number, position: number): void {
    this.words[this.indexOf(map) + (position >> 5)] |= 1 << position;
  }

  /** Adds words, and gives their address. */
  add(values: ArrayLike<number>): number {
    const address = this.allocate(values.length * 4);
    this.words.set(values, this.indexOf(address));
    return address;
  }

  /** The address of words that nobody changes; equal ones are stored once. */
  constant(values: ArrayLike<number>): number {
    return this.constantAddresses[this.constants.numberOf(values)] ??= this.add(values);
  }

  /** A count followed by the values, or 0 if there are none. */
  list(values: number[]): number {
    return values.length === 0 ? 0 : this.constant([values.length, ...values]);
  }

  finish(): Int32Array {
    return this.words.subarray(0, this.indexOf(this.end));
  }
}
