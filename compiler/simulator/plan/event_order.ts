/** The events of a design, and the order of those that one change sets off. That decides races only, and follows Icarus. */
import type { Scope } from "../../ir/design.ts";
import { type StaticTerm, termKey } from "./events.ts";
import type { Image } from "./image.ts";
import type { Storage } from "./layout.ts";
import { Pool } from "./pools.ts";

/** Those who wait for the same terms. */
export interface StaticEvent {
  terms: StaticTerm[];
  /** Of the list of its waiters. */
  address: number;
  /** The scope that it is ordered by; unset if no process waits for it directly. */
  scope: Scope | undefined;
  /** Of the last process in that scope that waits for it. */
  position: number;
}

const lastIndex = /\d+(?=]$)/;

function withPaddedIndex(name: string): string {
  return name.endsWith("]") ? name.replace(lastIndex, (index) => index.padStart(10, "0")) : name;
}

function compareNames({ name: first }: Scope, { name: second }: Scope): number {
  return withPaddedIndex(first) < withPaddedIndex(second) ? -1 : 1;
}

/** Negative if the events of `first` come earlier: a scope before those within it, and siblings from the last name. */
function compareScopes(first: Scope, second: Scope): number {
  return compareInHierarchy(first, second, (left, right) => compareNames(right, left));
}

/** Negative if `first` comes earlier when a scope precedes those within it, and siblings go by their names. */
export function compareAlphabetically(first: Scope, second: Scope): number {
  return compareInHierarchy(first, second, compareNames);
}

function compareInHierarchy(first: Scope, second: Scope, compareSiblings: typeof compareNames): number {
  let [left, right] = [first, second];
  // A parent has a lower number than its children.
  while (left !== right && left.parent !== right.parent) {
    if ((left.parent?.id ?? -1) > (right.parent?.id ?? -1)) left = left.parent!;
    else right = right.parent!;
  }
  return left === right ? first.id - second.id : compareSiblings(left, right);
}

function haveSameTerms(first: StaticTerm[], second: StaticTerm[]): boolean {
  return first.length === second.length &&
    first.every(({ edge, range }, i) => edge === second[i].edge && range === second[i].range);
}

/** All events. Equal lists of terms are one event, as in Icarus. */
export class Events {
  private readonly pool = new Pool<StaticEvent>();
  /** Neighbouring blocks mostly wait for the same event, which then needs no key. */
  private latest: StaticEvent | undefined = undefined;

  constructor(private readonly image: Image) {}

  /** In the order in which they were first asked for. */
  get all(): readonly StaticEvent[] {
    return this.pool.items;
  }

  /** The address of the list of those who wait for these terms. */
  addressOf(terms: StaticTerm[]): number {
    return this.find(terms).address;
  }

  /** Notes that the process at a position waits for an event. A shared event is ordered by the last of its waiters. */
  noteWaiter(terms: StaticTerm[], scope: Scope, position: number): void {
    const event = this.find(terms);
    if (event.scope && compareScopes(scope, event.scope) < 0) return;
    event.scope = scope;
    event.position = position;
  }

  private find(terms: StaticTerm[]): StaticEvent {
    const { pool, image, latest } = this;
    if (latest && haveSameTerms(latest.terms, terms)) return latest;
    // The head of an empty list points to itself.
    const create = () => ({ terms, address: image.add([image.end, image.end]), scope: undefined, position: 0 });
    this.latest = pool.items[pool.add(terms.map(termKey).sort().join(), create)];
    return this.latest;
  }
}

/** Sorts the events of a net. In a scope they follow the source, but go backwards in its own if that has instances. */
export function sortEvents(events: StaticEvent[], { signal }: Storage): StaticEvent[] {
  if (events.length < 2) return events;
  const hasInstances = signal?.scope.children.some(({ definition }) => definition);
  return events.sort((first, second) => {
    if (!first.scope || !second.scope) return Number(!second.scope) - Number(!first.scope);
    const distance = first.position - second.position;
    return compareScopes(first.scope, second.scope) ||
      (hasInstances && first.scope === signal?.scope ? -distance : distance);
  });
}
