/** Passes on the change of a range: marks its readers as out of date, and reports it. */
import { reportIfAsked } from "../../kernel/changes.ts";
import { type DirtyMap, type Fanout, unusedWord, wakesAnything, type Writer } from "../../plan/fanout.ts";
import type { BitRange } from "../../plan/bit_ranges.ts";
import { areEqual } from "../../plan/numbers.ts";
import type { Unit } from "../../plan/units.ts";
import { isConstant, one, type Word, zero } from "../../words/form.ts";
import { core } from "../../kernel/callees.ts";
import type { Context } from "../context.ts";

const mostInlineMarks = 4;
/** Setting this many words whether or not anything changed costs less than a branch that is hard to predict. */
const mostBranchlessMarks = 2;
/** At constant addresses in straight code, a mark is only two operations on a local. */
const mostGatheredMarks = 8;

/** A change of a range, as the code has computed it. */
export interface Change {
  /** Not 0 if there is one. */
  changed: Word;
  /** Gives a word that is not 0 if the range may now hold an x or a z. Without this, it may. */
  unknown?: () => Word;
  /** Writes the range. It may be run whether or not there is a change. */
  store?: () => void;
  /** Copies follow when the logic settles, not at once, so that they can wake the writer itself. */
  defersCopies?: boolean;
}

/** The marks and doubts of straight code, which are set once at its end. */
export interface Gathered {
  /** The `Builder.depth` of that code. */
  depth: number;
  marks: { addresses: number[]; bits: Word }[];
  /** Not 0 if one of the changes has brought an x or a z. */
  unknown: Word;
  /** The fanouts of the changes that may have: for each, those of the members. */
  doubted: Fanout[][];
}

/** A block need not be told of its own writes, and its variables are then heard by nobody. */
function doubtsOnly({ doubts }: Fanout, { id }: Unit, dirty: DirtyMap): boolean {
  return doubts.length === 2 && doubts[0] === dirty.doubtful + (id >> 5) * 4 && doubts[1] === 1 << id;
}

function fanoutsOf(context: Context, range: BitRange): Fanout[] {
  const { frames, variant } = context;
  if (frames.members.length === 1) return findFanouts(context, [range]);
  const shared = frames.shared(range);
  shared.fanouts ??= {};
  shared.fanouts[variant] ??= findFanouts(context, shared.items);
  return shared.fanouts[variant];
}

function findFanouts(context: Context, ranges: BitRange[]): Fanout[] {
  const { frames, plan: { dirty, fanouts, observable } } = context, reportsAll = context.isInstrumented || observable;
  return ranges.map((counterpart, i) => {
    const writer = context.writer(i);
    let fanout = fanouts.of(counterpart, writer);
    if (writer === "other" && doubtsOnly(fanout, frames.members[i], dirty)) fanout = { ...fanout, doubts: [] };
    return fanout.net === 0 || reportsAll || counterpart.storage.notified ? fanout : { ...fanout, net: 0 };
  });
}

function markCount(fanouts: Fanout[]): number {
  return fanouts.reduce((longest, { marks }) => Math.max(longest, marks.length), 0) / 2;
}

/** Whether a change of a range matters to anybody. */
export function isHeard(context: Context, range: BitRange): boolean {
  return fanoutsOf(context, range).some(wakesAnything);
}

function haveSameEffects(first: Fanout, second: Fanout): boolean {
  return first.net === second.net && areEqual(first.marks, second.marks) && areEqual(first.doubts, second.doubts);
}

/** Tells which ranges have the same effects when they change. */
export class FanoutKeys {
  /** By a hash of the first member's. */
  private readonly known = new Map<number, Fanout[][]>();

  /** The same object for all such ranges. */
  of(context: Context, range: BitRange): object {
    const fanouts = fanoutsOf(context, range), [{ marks, net }] = fanouts;
    const alike = this.known.getOrInsert(marks.reduce((hash, number) => Math.imul(hash, 31) + number | 0, net), []);
    const match = alike.find((others) => others.every((other, i) => haveSameEffects(other, fanouts[i])));
    if (!match) alike.push(fanouts);
    return match ?? fanouts;
  }
}

function setMarks(context: Context, fanouts: Fanout[], changed: Word, gathered?: Gathered): void {
  const { code, frames } = context;
  const fill = code.subtract(zero, code.isSet(changed));
  for (let i = 0, count = markCount(fanouts); i < count * 2; i += 2) {
    const addresses = fanouts.map(({ marks }) => marks[i] ?? unusedWord);
    const mask = frames.column(fanouts.map(({ marks }) => marks[i + 1] ?? 0));
    const isOneBit = isConstant(mask) && (mask.value & mask.value - 1) === 0;
    const bits = isOneBit ? code.multiply(code.isSet(changed), mask) : code.and(fill, mask);
    const known = gathered?.marks.find((mark) => mark.addresses.every((address, j) => address === addresses[j]));
    if (known) known.bits = code.or(known.bits, bits);
    else if (gathered) gathered.marks.push({ addresses, bits });
    else setBits(context, addresses, bits);
  }
}

function setBits({ code, frames }: Context, addresses: number[], bits: Word): void {
  const address = frames.column(addresses);
  code.store(address, 0, code.or(code.load(address), bits));
}

function setDoubts({ code, data, frames }: Context, unknown: Word, doubted: Fanout[][]): void {
  code.rarely(unknown, () => {
    const records = doubted[0].map((_, i) => data.fanoutRecords.doubtsAddressOf(doubted.map((fanouts) => fanouts[i])));
    code.call(core.touch, frames.column(records));
  });
}

/** Lowers straight code whose marks are gathered, and set once at its end. */
export function gatheringMarks(context: Context, lower: () => void): void {
  const gathered: Gathered = { depth: context.code.depth, marks: [], unknown: zero, doubted: [] };
  context.gathered = gathered;
  lower();
  context.gathered = undefined;
  for (const { addresses, bits } of gathered.marks) setBits(context, addresses, bits);
  setDoubts(context, gathered.unknown, gathered.doubted);
}

/** The address of the record of what a queued write sets off. `unknown` is not 0 if it may write an x or a z. */
export function fanoutAddress(context: Context, range: BitRange, writer: Writer, unknown: Word = one): Word {
  const { code, data: { fanoutRecords }, frames, plan } = context;
  const fanouts = frames.counterparts(range).map((each) => plan.fanouts.of(each, writer));
  const known = (): Word => frames.column(fanouts.map((fanout) => fanoutRecords.knownAddressOf(fanout)));
  if (unknown === zero || !fanouts.some(hasDoubts)) return known();
  const any = frames.column(fanouts.map((fanout) => fanoutRecords.addressOf(fanout)));
  return isConstant(unknown) ? any : code.select(unknown, any, known());
}

function hasDoubts({ doubts }: Fanout): boolean {
  return doubts.length > 0;
}

function copiesOf({ data, frames, plan: { fanouts } }: Context, range: BitRange): Word {
  const lists = frames.counterparts(range).map((each, i) =>
    data.image.list(frames.members[i].initializes ? fanouts.plainCopiesOf(each) : fanouts.copiesOf(each))
  );
  return frames.column(lists);
}

/** Does what must follow a write to a range. */
export function announce(context: Context, range: BitRange, change: Change): void {
  const { changed, unknown, store, defersCopies } = change;
  const { code, data, frames, plan, unit } = context;
  const fanouts = fanoutsOf(context, range), count = markCount(fanouts);
  const reporting = fanouts.reduce((sum, { net }) => sum + Math.sign(net), 0);
  const isOrdered = unit.timing === "called" || unit.timing === "routine";
  const copies = isOrdered && !defersCopies ? copiesOf(context, range) : zero;
  const gathered = context.gathered?.depth === code.depth ? context.gathered : undefined;
  const most = gathered && fanouts.length === 1 ? mostGatheredMarks : mostBranchlessMarks;
  const doubt = (): Word => fanouts.some(hasDoubts) ? unknown?.() ?? one : zero;
  if (reporting === 0 && copies === zero && count <= most) {
    store?.();
    setMarks(context, fanouts, changed, gathered);
    const arrived = code.select(changed, doubt(), zero);
    if (!gathered || arrived === zero) return setDoubts(context, arrived, [fanouts]);
    gathered.unknown = code.or(gathered.unknown, arrived);
    gathered.doubted.push(fanouts);
    return;
  }
  code.if(changed, () => {
    store?.();
    setDoubts(context, doubt(), [fanouts]);
    if (count > mostInlineMarks || (reporting > 0 && reporting < fanouts.length)) {
      const records = frames.counterparts(range)
        .map((each, i) => data.fanoutRecords.knownAddressOf(plan.fanouts.of(each, context.writer(i))));
      code.call(core.touch, frames.column(records));
    } else {
      setMarks(context, fanouts, one);
      if (reporting > 0) {
        const isAwaited = frames.counterparts(range).some(({ storage }) => storage.notified);
        reportIfAsked(code, frames.column(fanouts.map(({ net }) => net)), isAwaited ? core.report : core.observe);
      }
    }
    code.if(copies, () => code.call(core.refresh, copies));
  });
}
