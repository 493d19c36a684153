/** Fanouts as data, for the core's `touch`: `net`, the length of the marks in bytes, then at least one mark. */
import { type Fanout, unusedWord } from "./fanout.ts";
import type { Image } from "./image.ts";

/** Writes the records into the image. */
export class FanoutRecords {
  constructor(private readonly image: Image) {}

  /** The address of the record for any change. */
  addressOf(fanout: Fanout): number {
    if (fanout.doubts.length === 0) return this.knownAddressOf(fanout);
    fanout.record ||= this.add(fanout.marks.concat(fanout.doubts), fanout.net);
    return fanout.record;
  }

  /** The address of the record for a change to a value without x and z. */
  knownAddressOf(fanout: Fanout): number {
    fanout.knownRecord ||= this.add(fanout.marks, fanout.net);
    return fanout.knownRecord;
  }

  /** The address of a record that does nothing, for a write that nobody reads. */
  emptyAddress(): number {
    return this.image.constant([0, 8, unusedWord, 0]);
  }

  /** The address of a record that sets only the doubts of some fanouts. */
  doubtsAddressOf(fanouts: Fanout[]): number {
    if (fanouts.length === 1) return this.add(fanouts[0].doubts, 0);
    const masks = new Map<number, number>();
    for (const { doubts } of fanouts) {
      for (let i = 0; i < doubts.length; i += 2) masks.set(doubts[i], (masks.get(doubts[i]) ?? 0) | doubts[i + 1]);
    }
    return this.add([...masks].flat(), 0);
  }

  private add(given: number[], net: number): number {
    const marks = given.length > 0 ? given : [unusedWord, 0];
    const { image } = this, address = image.allocate(8 + marks.length * 4);
    image.set(address, net);
    image.set(address + 4, marks.length * 4);
    for (let i = 0; i < marks.length; i++) image.set(address + 8 + i * 4, marks[i]);
    return address;
  }
}
