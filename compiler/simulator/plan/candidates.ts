/** Describes the `always` blocks that might leave the event queue, and tells what they have in common with other units. */
import type { Scope } from "../../ir/design.ts";
import type { Layout } from "./layout.ts";
import type { Surveyed } from "./plan.ts";
import { RangeIndex } from "./range_index.ts";
import type { Unit, Units } from "./units.ts";

/** A block that waits only at its start. Ranges are numbers. */
export interface Candidate {
  unit: Unit;
  /** It and all that it calls. */
  own: Unit[];
  /** The numbers under which its accesses were first listed. A slice's are those of its whole block. */
  ownNumbers: number[];
  listed: number[];
  /** It only computes signals from signals. */
  isPure: boolean;
  /** Another thread may disable it. */
  isGuarded: boolean;
  /** It waits for changes, not for edges or named events. */
  isLevel: boolean;
}

/** Describes a unit that has `terms`. */
export function describeCandidate(unit: Unit, { findings: { guarded }, units }: Surveyed): Candidate {
  const own = units.withCallees(unit), terms = unit.terms!;
  const isGuarded = guarded.size > 0 &&
    own.some((part) => units.itemsOf(part).some((item) => guarded.has(item as Scope)));
  return {
    unit,
    own,
    ownNumbers: own.map(({ number }) => number),
    listed: terms.map(({ range }) => range.id),
    isPure: !isGuarded && own.every(({ survey }) => !survey.ordered),
    isGuarded,
    isLevel: terms.every(({ edge, range }) => edge === "change" && range.storage.type.kind !== "event"),
  };
}

/** Who writes the ranges that procedural code writes, and who reads those that it writes at once. */
export class RangeUsers {
  private readonly writers: RangeIndex;
  private readonly readers: RangeIndex;

  /** Also clears `onlyQueued` where there is a blocking write after time zero. */
  constructor(units: Units, layout: Layout) {
    const { ranges, storages: { length } } = layout, { reads, writes, queued } = units.accesses;
    const readers = new RangeIndex(ranges, length), writers = new RangeIndex(ranges, length);
    this.readers = readers;
    this.writers = writers;
    const isWritten = new Uint8Array(length), isAssigned = new Uint8Array(length);
    const noteWritten = (range: number): void => {
      isWritten[ranges.storageOf(range)] = 1;
    };
    const noteAssigned = (range: number): void => {
      noteWritten(range);
      isAssigned[ranges.storageOf(range)] = 1;
    };
    const procedural = units.all.slice(units.targets.length);
    procedural.forEach(({ kind, number }) => {
      if (kind !== "statement" && kind !== "subroutine") return;
      writes.forEach(number, noteAssigned);
      queued.forEach(number, noteWritten);
    });
    const addRead = (range: number, unit: number): void => {
      if (isAssigned[ranges.storageOf(range)]) readers.add(range, unit);
    };
    const latestWriter = new Int32Array(ranges.all.length).fill(-1), isBlocked = new Uint8Array(length);
    const isPreset = layout.rangeTest((storage) => storage.isPreset);
    const addWrite = (range: number, unit: number): void => {
      const storage = ranges.storageOf(range);
      if (isPreset(range)) return;
      isBlocked[storage] = 1;
      if (!isWritten[storage] || latestWriter[range] === unit) return;
      latestWriter[range] = unit;
      writers.add(range, unit);
    };
    const addQueued = writers.add.bind(writers);
    units.all.forEach(({ number, startsOnly, terms }) => {
      reads.forEach(number, addRead);
      terms?.forEach(({ range }) => readers.add(range.id, number));
      if (startsOnly) return;
      writes.forEach(number, addWrite);
      queued.forEach(number, addQueued);
    });
    layout.storages.forEach((storage, id) => {
      if (isBlocked[id]) storage.onlyQueued = false;
    });
  }

  /** Whether a unit other than a block and its callees reads a range that has a blocking write. */
  isReadElsewhere(range: number, { ownNumbers }: Candidate): boolean {
    return this.readers.search(range, (user) => !ownNumbers.includes(user));
  }

  /** Whether such a unit writes a range after time zero. */
  isWrittenElsewhere(range: number, { ownNumbers }: Candidate): boolean {
    return this.writers.search(range, (user) => !ownNumbers.includes(user));
  }
}
