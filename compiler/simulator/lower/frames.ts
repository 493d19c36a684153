/**
 * Lets units of one shape share a function. Each unit has a *frame*: a row of the numbers, mostly addresses, in which it
 * differs from the others. Numbers that differ by the same amount in every unit share a column.
 *
 *     a0 at 100, b0 at 108;  a1 at 200, b1 at 208   →   a at frame[0], b at frame[0] + 8
 */
import type { BitRange } from "../plan/bit_ranges.ts";
import type { Fanout } from "../plan/fanout.ts";
import type { Image } from "../plan/image.ts";
import type { Unit, Units } from "../plan/units.ts";
import type { Builder } from "../words/builder.ts";
import { constant, type Word } from "../words/form.ts";
import type { Variant } from "./context.ts";

interface Column {
  values: number[];
  offset: number;
  bits: number;
}

/** Where a number is that each member has: in a column, at the distance by which the first member's differs from it. */
interface Entry {
  column: Column | undefined;
  first: number;
}

/**
 * What stands in each member where one item stands in the first. With many members, finding what follows from these is
 * most of the work of lowering, and each of their functions needs the same.
 */
export class Counterparts<Item extends object = object> {
  /** For ranges, where the address is. */
  address: Entry | undefined = undefined;
  /** For ranges, the fanouts in each variant that has asked. */
  fanouts: Partial<Record<Variant, Fanout[]>> | undefined = undefined;

  constructor(readonly items: Item[]) {}
}

/** Up to this many items are searched in their list. More get a map. */
const mostSearched = 24;

/** The items of one part of the members. */
class ItemTable {
  private readonly own: object[];
  private readonly positions: Map<object, number> | undefined;
  private readonly found: (Counterparts | undefined)[];

  constructor(private readonly units: Units, readonly members: Unit[]) {
    this.own = units.itemsOf(members[0]);
    this.positions = this.own.length > mostSearched ? new Map(this.own.map((item, at) => [item, at])) : undefined;
    this.found = new Array(this.own.length);
  }

  private positionOf(item: object): number {
    return this.positions ? this.positions.get(item) ?? -1 : this.own.indexOf(item);
  }

  counterpartsOf<Item extends object>(item: Item): Counterparts<Item> {
    const position = this.positionOf(item);
    return (this.found[position] ?? this.gather(position)) as Counterparts<Item>;
  }

  private gather(position: number): Counterparts {
    const { items } = this.units.accesses;
    this.found[position] = new Counterparts(this.members.map(({ firstItem }) => items[firstItem + position]));
    return this.found[position];
  }
}

/** The frames of the units that share a function, a row for each. */
export class FrameTable {
  private readonly columns: Column[] = [];
  /** By a hash of the differences between their rows. */
  private readonly alike = new Map<number, Column[]>();

  /** For each part of the first member. */
  readonly items: Map<Unit, ItemTable> = new Map();
  /** For each part of the members' clusters, the members that it has. A unit that is in none is its only part. */
  readonly parts: Unit[][];
  private readonly rows: number;

  constructor(members: Unit[]) {
    this.rows = members.length;
    this.parts = members[0].parts.map((_, i) => i === 0 ? members : members.map(({ cluster }) => cluster!.parts[i]));
  }

  /** A column that is at one distance from all these values; `undefined` if they are equal. */
  find(values: number[]): Column | undefined {
    const first = values[0];
    let hash = 0, varies = 0, bits = 0;
    for (let i = 0; i < values.length; i++) {
      hash = Math.imul(hash, 31) + (values[i] - first) | 0;
      varies |= values[i] ^ first;
      bits |= values[i];
    }
    if (varies === 0) return undefined;
    const candidates = this.alike.getOrInsert(hash, []);
    for (const column of candidates) {
      const distance = first - column.values[0] | 0;
      if (values.every((value, i) => (value - column.values[i] | 0) === distance)) return column;
    }
    const column = { values, offset: this.columns.length * 4, bits };
    candidates.push(column);
    this.columns.push(column);
    return column;
  }

  /** Stores the frames, and gives the address of each. */
  store(image: Image): number[] {
    const { columns, rows } = this, start = image.allocate(columns.length * rows * 4), index = image.indexOf(start);
    columns.forEach(({ values }, i) => {
      for (let row = 0; row < rows; row++) image.words[index + row * columns.length + i] = values[row];
    });
    return Array.from({ length: rows }, (_, row) => start + row * columns.length * 4);
  }
}

/** The frames as one function sees them. Its code is generated from the first member. */
export class Frames {
  /** The table that was used last, which spares most look-ups. */
  private latest: ItemTable | undefined = undefined;

  /** @param members Within a cluster, the units that are being lowered. */
  constructor(
    readonly code: Builder,
    readonly table: FrameTable,
    readonly units: Units,
    public members: Unit[],
  ) {}

  /** What stands in each member where an item stands in the first. */
  counterparts<Item extends object>(item: Item): Item[] {
    return this.members.length === 1 ? [item] : this.shared(item).items;
  }

  /** The same, with what has been found out about them. There must be several members. */
  shared<Item extends object>(item: Item): Counterparts<Item> {
    return this.itemTable().counterpartsOf(item);
  }

  private itemTable(): ItemTable {
    const { members, table: { items } } = this;
    if (this.latest?.members !== members) {
      this.latest = items.get(members[0]) ?? items.getOrInsert(members[0], new ItemTable(this.units, members));
    }
    return this.latest;
  }

  /** Lowers something that belongs to one of `FrameTable.parts`. */
  asPart<Result>(part: Unit[], lower: () => Result): Result {
    const { members } = this;
    this.members = part;
    const result = lower();
    this.members = members;
    return result;
  }

  /** A number that depends on an item. */
  number<Item extends object>(item: Item, numberOf: (item: Item) => number): Word {
    return this.members.length === 1 ? constant(numberOf(item)) : this.column(this.counterparts(item).map(numberOf));
  }

  /** The address of a range. */
  address(range: BitRange): Word {
    if (this.members.length === 1) return constant(range.address);
    const shared = this.shared(range);
    shared.address ??= this.findAddress(shared.items);
    return this.word(shared.address);
  }

  private findAddress(ranges: BitRange[]): Entry {
    const addresses = ranges.map(({ address }) => address), first = addresses[0];
    // Counted from the lowest, so that no other address is below the column. An access adds a distance for free.
    let lowest = first;
    for (let i = 1; i < addresses.length; i++) lowest = Math.min(lowest, addresses[i]);
    for (let i = 0; i < addresses.length; i++) addresses[i] -= lowest;
    return { column: this.table.find(addresses), first };
  }

  /** A word with a value for each member. */
  column(values: number[]): Word {
    return this.word({ column: this.table.find(values), first: values[0] });
  }

  private word({ column, first }: Entry): Word {
    if (!column) return constant(first);
    return this.code.add(this.code.frameWord(column.offset, column.bits), constant(first - column.values[0]));
  }
}
