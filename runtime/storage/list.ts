/** Fixed arrays, dynamic arrays and queues, as a running design keeps them. */
import type { ElementReference, ReferredContainer } from "./element_reference.ts";
import type { Form, Items, Stored } from "./stored.ts";

const noItems: Items = [];
const smallestRing = 4;

/**
 * Elements in a row. The one at a position is `items[head + position & mask]`, which generated code reads directly.
 *
 * A list starts out plain, with a `mask` that cuts nothing. The first insertion makes it a ring, whose length is a power
 * of two. So both ends of a queue take constant time, and an array needs no room to spare.
 */
export class List implements ReferredContainer<number> {
  head = 0;
  mask = -1;
  length: number;
  references: Set<ElementReference<number>> | undefined = undefined;

  /** Takes the items over. */
  constructor(readonly element: Form, public items: Items) {
    this.length = items.length;
  }

  /** A list of default elements. */
  static ofDefaults(element: Form, length: number): List {
    const list = new List(element, length === 0 ? noItems : element.allocate(length));
    list.fillWithDefaults(0);
    return list;
  }

  /** The elements of some lists, one after another, each copied. */
  static join(element: Form, parts: List[]): List {
    const items = element.allocate(parts.reduce((sum, { length }) => sum + length, 0));
    let start = 0;
    for (const part of parts) {
      part.copyTo(items, start, 0, part.length);
      start += part.length;
    }
    return new List(element, items);
  }

  /** The element at a position that exists. */
  at(position: number): Stored {
    return this.items[this.head + position & this.mask];
  }

  elementAt(position: number): Stored {
    return this.at(position);
  }

  replaceElement(position: number, element: Stored): void {
    this.items[this.head + position & this.mask] = element;
  }

  copy(): List {
    return this.slice(0, this.length);
  }

  /** A copy of the elements from `start` up to `end`, which all exist. */
  slice(start: number, end: number): List {
    if (start === end) return new List(this.element, noItems);
    const items = this.element.allocate(end - start);
    this.copyTo(items, 0, start, end - start);
    return new List(this.element, items);
  }

  /** A copy that is cut short, or filled up with defaults. */
  resized(length: number): List {
    const list = new List(this.element, this.element.allocate(length));
    const kept = Math.min(length, this.length);
    this.copyTo(list.items, 0, 0, kept);
    list.fillWithDefaults(kept);
    return list;
  }

  /** The same in place, for a list that is no ring. It keeps some room to grow in. */
  resize(length: number): void {
    this.outdateReferences();
    const kept = Math.min(length, this.length), { items, element } = this;
    if (length > items.length || length < items.length / 4) {
      this.items = element.allocate(kept > 0 ? Math.max(length, Math.ceil(kept * 1.5)) : length);
      for (let i = 0; i < kept; i++) this.items[i] = items[i];
    } else {
      for (let i = kept; i < this.length; i++) items[i] = 0;
    }
    this.length = length;
    this.fillWithDefaults(kept);
  }

  /** `list = {before, list, after}` in place. It takes the elements of the others over. */
  surround(before: List, after: List): void {
    this.outdateReferences();
    for (let i = before.length - 1; i >= 0; i--) this.pushFront(before.at(i));
    for (let i = 0; i < after.length; i++) this.pushBack(after.at(i));
  }

  /** Keeps only the elements from `start` up to `end`, as an assignment of that slice would. */
  narrow(start: number, end: number): void {
    // An unknown bound is NaN, and leaves nothing.
    if (!(start < end)) return this.clear();
    this.outdateReferences();
    while (this.length > end) this.popBack();
    for (let i = 0; i < start; i++) this.popFront();
  }

  pushBack(element: Stored): void {
    if (this.length > this.mask) this.grow();
    this.items[this.head + this.length & this.mask] = element;
    this.length++;
  }

  pushFront(element: Stored): void {
    if (this.length > this.mask) this.grow();
    this.head = this.head - 1 & this.mask;
    this.items[this.head] = element;
    this.length++;
    if (this.references) this.moveReferences(0, 1);
  }

  /** The list must not be empty. */
  popBack(): Stored {
    if (this.references) this.moveReferences(this.length - 1, -1);
    this.length--;
    return this.take(this.head + this.length & this.mask);
  }

  /** The list must not be empty. */
  popFront(): Stored {
    if (this.references) this.moveReferences(0, -1);
    const element = this.take(this.head);
    this.head = this.head + 1 & this.mask;
    this.length--;
    return element;
  }

  /** Inserts before a position, which may be the length. Only the elements on the shorter side move. */
  insert(position: number, element: Stored): void {
    if (this.length > this.mask) this.grow();
    if (position < this.length / 2) {
      this.head = this.head - 1 & this.mask;
      for (let i = 0; i < position; i++) this.replaceElement(i, this.at(i + 1));
    } else {
      for (let i = this.length; i > position; i--) this.replaceElement(i, this.at(i - 1));
    }
    this.replaceElement(position, element);
    this.length++;
    if (this.references) this.moveReferences(position, 1);
  }

  /** Removes the element at a position that exists. Only the elements on the shorter side move. */
  remove(position: number): void {
    if (this.references) this.moveReferences(position, -1);
    this.length--;
    if (position < this.length / 2) {
      for (let i = position; i > 0; i--) this.replaceElement(i, this.at(i - 1));
      this.take(this.head);
      this.head = this.head + 1 & this.mask;
    } else {
      for (let i = position; i < this.length; i++) this.replaceElement(i, this.at(i + 1));
      this.take(this.head + this.length & this.mask);
    }
  }

  clear(): void {
    this.references?.forEach((reference) => reference.outdate());
    this.items = noItems;
    this.head = 0;
    this.mask = -1;
    this.length = 0;
  }

  /** Outdates the references to elements that stay. A reference keeps its element, so the list takes a copy. */
  private outdateReferences(): void {
    this.references?.forEach((reference) => {
      reference.outdate();
      this.replaceElement(reference.position, this.element.copy(this.at(reference.position)));
    });
  }

  /** Empties a slot, so that the ring keeps no object alive. */
  private take(slot: number): Stored {
    const element = this.items[slot];
    this.items[slot] = 0;
    return element;
  }

  /** Keeps the references right when an element is inserted (1) or is about to be removed (-1). */
  private moveReferences(position: number, step: 1 | -1): void {
    this.references!.forEach((reference) => {
      if (reference.position === position && step < 0) reference.outdate();
      else if (reference.position >= position) reference.position += step;
    });
  }

  private grow(): void {
    const capacity = Math.max(smallestRing, 2 ** (32 - Math.clz32(this.length)));
    const items = this.element.allocate(capacity);
    for (let i = 0; i < this.length; i++) items[i] = this.at(i);
    this.items = items;
    this.head = 0;
    this.mask = capacity - 1;
  }

  private fillWithDefaults(start: number): void {
    const { element, items, length } = this;
    if (start === length || element.create() === 0) return;
    for (let i = start; i < length; i++) items[i] = element.create();
  }

  private copyTo(target: Items, targetStart: number, start: number, count: number): void {
    const { element, items } = this, first = this.head + start & this.mask;
    if (element.isMutable) {
      for (let i = 0; i < count; i++) target[targetStart + i] = element.copy(this.at(start + i));
    } else if (isTyped(items) && isTyped(target) && first + count <= items.length) {
      target.set(items.subarray(first, first + count), targetStart);
    } else {
      for (let i = 0; i < count; i++) target[targetStart + i] = this.at(start + i);
    }
  }
}

/** All kinds of typed array that hold elements have the methods of `Int32Array`. */
function isTyped(items: Items): items is Int32Array {
  return ArrayBuffer.isView(items);
}
