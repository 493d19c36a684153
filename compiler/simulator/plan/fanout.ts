/**
 * Works out the *fanout* of a bit range: what generated code must do when it changes. That is to set some *marks* (the
 * dirty bits of its readers, and the flags that lead settling to them), and perhaps to report the change of its net.
 * A change that may bring an x or a z also sets the *doubts*: the bits that make two-state code test its inputs again.
 */
import { header, netRecord } from "../../../runtime/memory_map.ts";
import { wholeSignal } from "../nets/build.ts";
import type { Graph } from "./graph.ts";
import type { BitRange } from "./bit_ranges.ts";
import { Numbers } from "./numbers.ts";
import type { RangeIndex } from "./range_index.ts";
import type { Unit } from "./units.ts";

/** How many words of combinational units make a block, which is searched only if its flag is set. */
export const blockWords = 32;

/** Where a mark goes that only pads a list. */
export const unusedWord = 0;

/** The addresses of the maps with a bit for each unit that has a dirty bit, and of the flags of the blocks. */
export interface DirtyMap {
  words: number;
  /** How many units, from the first, are combinational. */
  combinational: number;
  /** It is out of date. */
  units: number;
  /** An x or a z may have reached it since its two-state variant last found none. */
  doubtful: number;
  /** It is a primitive that its clock cannot change. */
  asleep: number;
  /** It has shadows. */
  shadowing: number;
  /** It has shadows, and has run since updates were last applied. */
  ran: number;
  blocks: number;
  /** A design of one block needs no flag but `header.pending`. */
  blockCount: number;
}

/** Who changes a range: a unit that only settling runs, the non-blocking updates, or anybody else. */
export type Writer = Unit | "updates" | "other";

/** The effects of a change. */
export interface Fanout {
  writer: Writer;
  /** An address and the bits to set there, in turn. */
  marks: number[];
  /** The same, for the map of doubtful units. */
  doubts: number[];
  /** The address of the record of a net that reports its changes, or 0. */
  net: number;
  /** The addresses that `FanoutRecords` has given it, or 0. */
  record: number;
  knownRecord: number;
}

/** Whether a fanout does anything. */
export function wakesAnything({ marks, doubts, net }: Fanout): boolean {
  return marks.length + doubts.length > 0 || net !== 0;
}

const noMarks: number[] = [];
const noUnits: number[] = [];

/** How far a blocking write is followed at once. With no bound, a long chain of adders would cost its square. */
const mostCopies = 256;

function isImmediate(unit: Unit): boolean {
  return unit.immediate;
}

/** The units that a change of a range makes out of date. */
export function unitsWokenBy({ units, sensitive }: Graph, range: number): Unit[] {
  return sensitive.find(range).map((number) => units.byNumber[number]);
}

/** The units and the immediate ones that follow from them, until there are `most`. */
export function withCopies({ units, ranks }: Graph, starts: Unit[], most = Infinity, follows = isImmediate): Set<Unit> {
  const found = new Set(starts);
  const add = (reader: number): void => {
    if (follows(units.byNumber[reader])) found.add(units.byNumber[reader]);
  };
  for (const unit of found) {
    if (found.size >= most) break;
    if (unit.kind === "drive") ranks.readers.forEach(unit.number, add);
  }
  return found;
}

/** The units that pass a blocking write to a range on at once. */
export function copiesFollowing(graph: Graph, range: number, follows = isImmediate): Set<Unit> {
  return withCopies(graph, unitsWokenBy(graph, range).filter(follows), mostCopies, follows);
}

/** The fanout of every range, found when first asked for. */
export class Fanouts {
  private readonly copies = new Map<BitRange, number[]>();
  /** For each range, the one that was last asked for. */
  private readonly latest: (Fanout | undefined)[];
  /** The ranges whose entry in `latest` has a unit as its writer, for `forgetUnits`. */
  private readonly ofUnits = new Numbers();
  /** By the number of a unit: its `id`, and its position in its cluster. */
  private readonly ids: Int32Array;
  private readonly positions: Int32Array;
  // The marks that are being gathered, and for whom.
  private readonly marks: number[] = [];
  private markCount = 0;
  private writer: Writer = "other";
  private readonly visitReader = (unit: number): void => this.markUnit(unit);
  private readonly isCopy = (unit: number): boolean => this.graph.units.byNumber[unit].immediate;
  private readonly visitTwoState = (unit: number): void => this.doubtUnit(unit);

  /** The units must have their `id`s. */
  constructor(
    private readonly graph: Graph,
    private readonly twoState: RangeIndex,
    private readonly dirty: DirtyMap,
    private readonly nets: number,
    private readonly observable: boolean,
  ) {
    const { byNumber, all } = graph.units;
    this.latest = new Array(graph.ranges.all.length).fill(undefined);
    this.ids = new Int32Array(byNumber.length);
    this.positions = new Int32Array(byNumber.length);
    all.forEach((unit) => {
      this.ids[unit.number] = unit.id;
      this.positions[unit.number] = unit.position;
    });
  }

  of({ id, storage }: BitRange, writer: Writer): Fanout {
    const known = this.latest[id];
    if (known?.writer === writer) return known;
    this.writer = writer;
    if (!storage.isCounter) this.graph.sensitive.forEach(id, this.visitReader);
    const marks = this.takeMarks();
    this.twoState.search(id, this.visitTwoState);
    const doubts = this.takeMarks();
    const reports = storage.notified || (this.observable && storage.signal !== undefined && !storage.isCounter);
    const net = reports ? this.nets + storage.id * netRecord.bytes : 0;
    const fanout = { writer, marks, doubts, net, record: 0, knownRecord: 0 };
    this.latest[id] = fanout;
    if (typeof writer !== "string") this.ofUnits.push(id);
    return fanout;
  }

  /** Frees the fanouts whose writers are units. Once those have their code, nobody asks again. */
  forgetUnits(): void {
    const { latest, ofUnits } = this;
    for (let i = 0; i < ofUnits.length; i++) {
      if (typeof latest[ofUnits.items[i]]?.writer !== "string") latest[ofUnits.items[i]] = undefined;
    }
    ofUnits.length = 0;
  }

  /** The `id`s of the units that pass a blocking write to a range on at once, in rank order. */
  copiesOf(range: BitRange): number[] {
    if (!this.wakesCopies(range)) return noUnits;
    return this.copies.getOrInsertComputed(range, () => this.followWrite(range, isImmediate));
  }

  /** The same for an initialiser. It wakes nobody, so what computes from it is left to change at time zero. */
  plainCopiesOf(range: BitRange): number[] {
    if (!this.wakesCopies(range)) return noUnits;
    return this.followWrite(
      range,
      ({ immediate, source }) => immediate && (source.kind !== "drive" || wholeSignal(source.value) !== undefined),
    );
  }

  private wakesCopies({ id }: BitRange): boolean {
    return this.graph.sensitive.some(id, this.isCopy);
  }

  private followWrite({ id }: BitRange, follows: (unit: Unit) => boolean): number[] {
    return sortedIds(copiesFollowing(this.graph, id, follows));
  }

  /** Adds the marks that make a unit out of date, without the flags that settling is sure not to need. */
  private markUnit(unit: number): void {
    const { dirty, writer, positions } = this,
      id = this.ids[unit],
      own = typeof writer === "string" ? undefined : writer;
    if (own?.id === id && positions[own.number] < positions[unit]) return;
    this.mark(dirty.units + (id >> 5) * 4, 1 << id);
    if (id >= dirty.combinational) return;
    const isAhead = own !== undefined && id >> 5 >= own.id >> 5, isInSweep = isAhead && blockOf(id) === blockOf(own.id);
    if (dirty.blockCount > 1 && !isInSweep) this.mark(dirty.blocks + blockOf(id) * 4, 1);
    if (!isAhead && writer !== "updates") this.mark(header.pending, 1);
  }

  /** A unit looks after what it writes itself. */
  private doubtUnit(unit: number): void {
    const { dirty, writer } = this, id = this.ids[unit];
    if (typeof writer === "string" || writer.id !== id) this.mark(dirty.doubtful + (id >> 5) * 4, 1 << id);
  }

  private takeMarks(): number[] {
    const count = this.markCount;
    this.markCount = 0;
    return count === 0 ? noMarks : this.marks.slice(0, count);
  }

  private mark(address: number, mask: number): void {
    const { marks, markCount } = this;
    // Readers mostly come in order, so a long list is searched only near its end.
    for (let i = markCount - 2; i >= 0 && i >= markCount - 64; i -= 2) {
      if (marks[i] !== address) continue;
      marks[i + 1] |= mask;
      return;
    }
    marks[this.markCount++] = address;
    marks[this.markCount++] = mask;
  }
}

/** The `id`s of some units, in rank order. */
export function sortedIds(units: Set<Unit>): number[] {
  return [...units].map((unit) => unit.id).sort((first, second) => first - second);
}

/** The block of the dirty map that holds a combinational unit's bit. */
export function blockOf(id: number): number {
  return Math.floor((id >> 5) / blockWords);
}
