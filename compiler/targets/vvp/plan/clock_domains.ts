/**
 * Lets flip-flops that are user-defined primitives sleep through the edges of their clock.
 *
 *     dff (q0, d0, clock), (q1, d1, clock), …   →   one unit watches `clock`, and runs those that are awake
 *
 * A primitive may sleep while its table says that neither edge changes its state. Any other input wakes it, and it
 * then learns from its domain what the clock last was. That is legal unless its output is forced or written.
 */
import type { Expression } from "../../../ir/expression.ts";
import type { Table } from "../../../ir/structure.ts";
import { isEdge, primitiveLevels } from "../../../../runtime/primitives.ts";
import type { TableDrive } from "../nets/netlist.ts";
import type { Image } from "./image.ts";
import type { StaticPlace } from "./places.ts";
import type { Layout } from "./storage.ts";
import type { Unit, Units } from "./units.ts";

const fewestMembers = 4;

/** The sequential primitives that share a clock. They have consecutive numbers, after that of the unit that watches it. */
export interface ClockDomain {
  clock: Expression;
  members: Unit[];
  /** Of two words: the level of the clock that sleepers have seen, and the one that they are about to. */
  address: number;
}

/** The first input whose edge stores a value whatever the state was, or -1. */
function clockPositionOf({ rows }: Table): number {
  const storing = rows.find(({ inputs, state, output }) => state === "?" && /[01]/.test(output) && inputs.some(isEdge));
  return storing ? storing.inputs.findIndex(isEdge) : -1;
}

/** Adds a unit for each clock with enough primitives, and takes that clock out of their sensitivity. */
export function formClockDomains(units: Units, layout: Layout, image: Image): void {
  const positions = new Map<Table, number>();
  const isOtherPlace = (input: Expression, clock: StaticPlace): boolean =>
    input.kind === "constant" || (layout.placeOf(input) ?? clock) !== clock;
  const byClock = new Map<StaticPlace, { clock: Expression; members: [Unit, number][] }>();
  const { writes, sensitivity } = units.accesses,
    isExternal = (place: number): boolean => layout.storageAt(place).external;
  for (const unit of units.all.filter(({ isState }) => isState)) {
    const { source, survey } = unit;
    if (survey.ordered || survey.keepsState || writes.some(unit.number, isExternal)) continue;
    const { table, inputs } = source as TableDrive;
    if (!positions.has(table)) positions.set(table, clockPositionOf(table));
    const position = positions.get(table)!, clock = inputs[position], place = clock && layout.placeOf(clock);
    if (!place || inputs.some((input, i) => i !== position && !isOtherPlace(input, place))) continue;
    if (!byClock.has(place)) byClock.set(place, { clock, members: [] });
    byClock.get(place)!.members.push([unit, position]);
  }
  byClock.forEach(({ clock, members }, place) => {
    if (members.length < fewestMembers) return;
    const domain = {
      clock,
      members: members.map(([unit]) => unit),
      address: image.add([primitiveLevels.x, primitiveLevels.x]),
    };
    units.watchClock(domain);
    for (const [unit, position] of members) {
      unit.sleeper = { domain, position };
      sensitivity.set(unit.number, sensitivity.of(unit.number).filter((other) => other !== place.id));
    }
  });
}

/** Moves each domain to the end of the ranks, where nothing waits for it, and forgets the members that are gone. */
export function rankDomainsLast(ranked: Unit[]): Unit[] {
  const watchers = ranked.filter(({ kind }) => kind === "clock");
  if (watchers.length === 0) return ranked;
  const members = Map.groupBy(ranked.filter(({ sleeper }) => sleeper), ({ sleeper }) => sleeper!.domain);
  const result = ranked.filter(({ kind, sleeper }) => kind !== "clock" && !sleeper);
  for (const watcher of watchers) {
    const { domain } = watcher.source as { domain: ClockDomain };
    domain.members = members.get(domain) ?? [];
    result.push(watcher);
    for (const member of domain.members) result.push(member);
  }
  return result;
}
