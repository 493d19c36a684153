/** What generated code calls to work on queues, dynamic arrays and associative arrays. */
import { SimulationError } from "../kernel.ts";
import * as messages from "../messages/containers.ts";
import type { Dictionary } from "../storage/dictionary.ts";
import { ElementReference } from "../storage/element_reference.ts";
import { List } from "../storage/list.ts";
import type { Stored } from "../storage/stored.ts";
import type { ServiceHost } from "../support/services.ts";
import { longestArray } from "../values/data.ts";
import type { Key } from "../values/value.ts";

/**
 * The service `containers`. A `position` is NaN if its index has unknown bits. A `limit` is the most elements that a
 * queue may have, and 0 for an array, which cannot grow. An `element` is the number of the elements' type.
 */
export class ContainerService {
  constructor(private readonly host: ServiceHost) {}

  /** Takes the items over. */
  listOf(element: number, items: Stored[]): List {
    return new List(this.host.machine.form(element), items);
  }

  /** `new[size]`, or with `initial` `new[size](initial)`. */
  newArray(element: number, size: number, initial: List | null, place: number): List {
    const length = this.lengthOf(size, place);
    return initial ? initial.resized(length) : List.ofDefaults(this.host.machine.form(element), length);
  }

  resize(list: List, size: number, place: number): void {
    list.resize(this.lengthOf(size, place));
  }

  join(element: number, parts: List[]): List {
    return List.join(this.host.machine.form(element), parts);
  }

  /** `list[low:high]`. */
  slice(list: List, low: number, high: number): List {
    const start = Math.max(low, 0), end = Math.min(high + 1, list.length);
    return start < end ? list.slice(start, end) : list.slice(0, 0);
  }

  /** `list = {before, list, after}`. */
  surround(list: List, before: List, after: List): void {
    list.surround(before, after);
  }

  /** `list = list[low:high]`. */
  narrow(list: List, low: number, high: number): void {
    list.narrow(Math.max(low, 0), Math.min(high + 1, list.length));
  }

  /** A write to a position that a queue or dynamic array does not have. */
  writeOutside(list: List, position: number, element: Stored, limit: number, place: number): void {
    if (limit === 0 || position !== list.length) {
      this.host.warn(messages.writeOutside(position, limit === 0 ? "dynamic array" : "queue", list.length), place);
    } else if (position < limit) list.pushBack(element);
    else this.host.warn(messages.writeToFullQueue(position), place);
  }

  /** An element that is to be changed in place. The one just past the end of a queue is made first. */
  elementToChange(list: List, position: number, limit: number): Stored | undefined {
    if (position === list.length && position < limit) list.pushBack(list.element.create());
    return position >= 0 && position < list.length ? list.at(position) : undefined;
  }

  referToElement(list: List, position: number, limit: number): ElementReference<unknown> {
    const exists = this.elementToChange(list, position, limit) !== undefined;
    return exists ? ElementReference.to(list, position) : ElementReference.outdated(list.element.create());
  }

  /** Takes what `referToElement` or `referToEntry` gave, or 0 if a bad index on the way kept them from running. */
  pin(reference: ElementReference<unknown> | 0, type: number): ElementReference<unknown> {
    return reference || ElementReference.outdated(this.host.machine.form(type).create());
  }

  unpin(reference: ElementReference<unknown>): void {
    reference.release();
  }

  clear(container: List | Dictionary): void {
    container.clear();
  }

  pushBack(list: List, element: Stored): void {
    list.pushBack(element);
  }

  pushFront(list: List, element: Stored): void {
    list.pushFront(element);
  }

  /** Follows an insertion into a bounded queue. */
  keepWithin(list: List, limit: number, place: number): void {
    if (list.length <= limit) return;
    list.popBack();
    this.host.warn(messages.queueOverflows(limit), place);
  }

  insert(list: List, position: number, element: Stored, place: number): void {
    if (position >= 0 && position <= list.length) list.insert(position, element);
    else this.host.warn(messages.methodOutside("insert", position, list.length), place);
  }

  deleteElement(list: List, position: number, place: number): void {
    if (position >= 0 && position < list.length) list.remove(position);
    else this.host.warn(messages.methodOutside("delete", position, list.length), place);
  }

  popBack(list: List, place: number): Stored {
    if (list.length > 0) return list.popBack();
    this.host.warn(messages.popFromEmpty("pop_back"), place);
    return list.element.create();
  }

  popFront(list: List, place: number): Stored {
    if (list.length > 0) return list.popFront();
    this.host.warn(messages.popFromEmpty("pop_front"), place);
    return list.element.create();
  }

  exists(dictionary: Dictionary, index: Stored): boolean {
    return dictionary.has(index);
  }

  readEntry(dictionary: Dictionary, index: Stored): Stored {
    return dictionary.read(index);
  }

  writeEntry(dictionary: Dictionary, index: Stored, element: Stored, place: number): void {
    const key = dictionary.keys.keyOf(index);
    if (key === undefined) this.host.warn(messages.writeAtUnknownKey(), place);
    else dictionary.set(key, element);
  }

  /** An entry that is to be changed in place. A missing one is made first. */
  entryToChange(dictionary: Dictionary, index: Stored): Stored | undefined {
    const key = dictionary.keys.keyOf(index);
    return key === undefined ? undefined : dictionary.require(key);
  }

  referToEntry(dictionary: Dictionary, index: Stored): ElementReference<unknown> {
    const key = dictionary.keys.keyOf(index);
    if (key === undefined) return ElementReference.outdated(dictionary.element.create());
    dictionary.require(key);
    return ElementReference.to(dictionary, key);
  }

  deleteEntry(dictionary: Dictionary, index: Stored): void {
    const key = dictionary.keys.keyOf(index);
    if (key !== undefined) dictionary.remove(key);
  }

  /** All indices, in order. */
  indices(element: number, dictionary: Dictionary): List {
    return this.listOf(element, dictionary.orderedKeys().map((key) => dictionary.keys.indexOf(key)));
  }

  /** Copies of all elements, in the order of their indices. */
  elements(element: number, dictionary: Dictionary): List {
    const copies = dictionary.orderedKeys().map((key) => dictionary.element.copy(dictionary.elementAt(key)));
    return this.listOf(element, copies);
  }

  /** The smallest index, in a list that is empty if there is none. The next three are like it. */
  firstKey(element: number, dictionary: Dictionary): List {
    return this.found(element, dictionary, dictionary.size > 0 ? dictionary.order.first : undefined);
  }

  lastKey(element: number, dictionary: Dictionary): List {
    return this.found(element, dictionary, dictionary.size > 0 ? dictionary.order.last : undefined);
  }

  nextKey(element: number, dictionary: Dictionary, index: Stored): List {
    const key = dictionary.keys.keyOf(index);
    return this.found(element, dictionary, key === undefined ? undefined : dictionary.order.after(key));
  }

  previousKey(element: number, dictionary: Dictionary, index: Stored): List {
    const key = dictionary.keys.keyOf(index);
    return this.found(element, dictionary, key === undefined ? undefined : dictionary.order.before(key));
  }

  /** An unknown size counts as 0. */
  private lengthOf(size: number, place: number): number {
    if (!(size < 0 || size > longestArray)) return size || 0;
    throw new SimulationError(messages.badArraySize(size), this.host.machine.place(place));
  }

  private found(element: number, dictionary: Dictionary, key: Key | undefined): List {
    return this.listOf(element, key === undefined ? [] : [dictionary.keys.indexOf(key)]);
  }
}
