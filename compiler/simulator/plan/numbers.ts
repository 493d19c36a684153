/**
 * Lists of whole numbers in typed arrays. The plan keeps what its passes search in this form: as objects, that of a few
 * thousand units already overflows the processor's caches, and each step then waits for memory.
 */

/** A copy with room for more than `least` numbers. */
export function enlarged(words: Int32Array, least: number): Int32Array {
  const larger = new Int32Array(least * 3);
  larger.set(words);
  return larger;
}

/** One list that grows. */
export class Numbers {
  /** Replaced as it grows. */
  items: Int32Array = new Int32Array(16);
  length = 0;

  push(item: number): void {
    if (this.length === this.items.length) this.items = enlarged(this.items, this.length);
    this.items[this.length++] = item;
  }
}

/** Many short lists, by number. One that has not been set is empty. */
export class Lists {
  private items: Int32Array = new Int32Array(16);
  /** The start and the end of each list in `items`. */
  private bounds: Int32Array = new Int32Array(16);
  private opened = 0;
  private length = 0;

  /** Adds an item to those that `close` will take. */
  add(item: number): void {
    if (this.length === this.items.length) this.items = enlarged(this.items, this.length);
    this.items[this.length++] = item;
  }

  /** Makes the items since the last `close` a list, in place of any that had its number. */
  close(list: number): void {
    if (list * 2 >= this.bounds.length) this.bounds = enlarged(this.bounds, list * 2);
    this.bounds[list * 2] = this.opened;
    this.bounds[list * 2 + 1] = this.length;
    this.opened = this.length;
  }

  set(list: number, items: readonly number[]): void {
    for (let i = 0; i < items.length; i++) this.add(items[i]);
    this.close(list);
  }

  sizeOf(list: number): number {
    return list * 2 < this.bounds.length ? this.bounds[list * 2 + 1] - this.bounds[list * 2] : 0;
  }

  at(list: number, position: number): number {
    return this.items[this.bounds[list * 2] + position];
  }

  /** A copy of a list. */
  of(list: number): number[] {
    const copy = new Array<number>(this.sizeOf(list));
    for (let i = 0; i < copy.length; i++) copy[i] = this.at(list, i);
    return copy;
  }

  /** `visit` also gets the number of the list, so that one function serves all. */
  forEach(list: number, visit: (item: number, list: number) => void): void {
    for (let i = 0, size = this.sizeOf(list); i < size; i++) visit(this.at(list, i), list);
  }

  some(list: number, test: (item: number) => unknown): boolean {
    for (let i = 0, size = this.sizeOf(list); i < size; i++) if (test(this.at(list, i))) return true;
    return false;
  }

  /** Takes the items that are flagged out of all lists. */
  remove(flags: Uint8Array): void {
    const { items, bounds } = this;
    for (let i = 0; i < bounds.length; i += 2) {
      let end = bounds[i];
      for (let at = end; at < bounds[i + 1]; at++) if (!flags[items[at]]) items[end++] = items[at];
      bounds[i + 1] = end;
    }
  }
}

/** Many short lists, by number, that may grow in any order. A *link* stands for one entry, and is 0 past the last. */
export class Chains {
  /** An item and the next link, for each link. */
  private readonly entries = new Numbers();
  private readonly firsts: Int32Array;
  private readonly lasts: Int32Array;

  constructor(count: number) {
    this.firsts = new Int32Array(count);
    this.lasts = new Int32Array(count);
    this.entries.push(0);
  }

  /** Adds an item to the end of a list, unless that is where it already stands. */
  addUnlessLast(list: number, item: number): void {
    const { entries } = this, last = this.lasts[list], link = entries.length;
    if (last !== 0 && entries.items[last] === item) return;
    entries.push(item);
    entries.push(0);
    if (last === 0) this.firsts[list] = link;
    else entries.items[last + 1] = link;
    this.lasts[list] = link;
  }

  first(list: number): number {
    return this.firsts[list];
  }

  next(link: number): number {
    return this.entries.items[link + 1];
  }

  item(link: number): number {
    return this.entries.items[link];
  }
}

/** Numbers lists by their contents. */
export class DistinctLists {
  readonly all: ArrayLike<number>[] = [];
  /** By a hash of the contents. */
  private readonly numbers = new Map<number, number[]>();

  /** The list must not change afterwards. */
  numberOf(list: ArrayLike<number>): number {
    let hash = list.length;
    for (let i = 0; i < list.length; i++) hash = Math.imul(hash ^ list[i], 0x01000193) + (hash >>> 15) | 0;
    const alike = this.numbers.get(hash), known = alike?.find((number) => areEqual(this.all[number], list));
    if (known !== undefined) return known;
    this.numbers.set(hash, alike ? [...alike, this.all.length] : [this.all.length]);
    return this.all.push(list) - 1;
  }
}

/** Whether two lists have the same numbers. */
export function areEqual(first: ArrayLike<number>, second: ArrayLike<number>): boolean {
  if (first.length !== second.length) return false;
  for (let i = 0; i < first.length; i++) if (first[i] !== second[i]) return false;
  return true;
}
