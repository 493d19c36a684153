/**
 * Orders a netlist level by level, so that one loop can run its gates from truth tables.
 *
 *     nand (p, a, b);  xor (q, b, c);  or (y, p, q);   →   the level of p and q, then the level of y
 *
 * A gate is a driver of one bit that reads only a few others. No gate reads another of its level, so it is legal to
 * compute all 32 of one word of the dirty map before any change is passed on.
 */
import type { Table } from "../../ir/structure.ts";
import type { Drive, TableDrive } from "../nets/netlist.ts";
import { isInDomain } from "./clock_domains.ts";
import { computesOnly } from "./cones.ts";
import type { BitRange } from "./bit_ranges.ts";
import type { Graph } from "./graph.ts";
import type { Layout } from "./layout.ts";
import { mostTabulatedInputs, type TruthTables } from "./truth_tables.ts";
import type { Unit, Units } from "./units.ts";

/** A smaller design is better off with code for each driver. */
const fewestGates = 1024;
/** Of the logic. The rest is not clustered. */
const leastShare = 0.75;
/** A level fills whole words of the dirty map, which a long chain of gates would waste. */
const fewestInLevel = 4;

/** What gates of one shape have in common. The items of such a unit are its output, and then its inputs. */
export interface Gate {
  /** The address of its truth table. */
  table: number;
  inputCount: number;
  /** Its output or an input shares its words with other bits. */
  selects: boolean;
}

function describeGate(unit: Unit, units: Units, layout: Layout, tables: TruthTables): Gate | undefined {
  const driver = unit.source as Drive | TableDrive, { type } = driver.target;
  const ranges = units.itemsOf(unit) as BitRange[], inputs = ranges.slice(1);
  const isFourState = type.kind === "integral" && type.width === 1 && type.fourState;
  const operandCount = driver.kind === "table" ? driver.inputs.length : 0;
  if (!isFourState || Math.max(inputs.length, operandCount) > mostTabulatedInputs) return undefined;
  if (!ranges.every(({ storage }) => storage?.kind === "memory")) return undefined;
  const table = tables.of(driver, inputs, layout);
  return table === 0 ? undefined : { table, inputCount: inputs.length, selects: ranges.some(({ exact }) => !exact) };
}

/** Whether the unit of a number is a driver of one bit at a fixed range. */
function drivesBit({ units: { targets }, ranges }: Graph, number: number): boolean {
  const target = number < targets.length ? targets.items[number] : -1;
  return target >= 0 && ranges.highs[target] - ranges.lows[target] === 1;
}

/** By their numbers, the units that could run from a table. */
function findGates(graph: Graph, layout: Layout, tables: TruthTables): (Gate | undefined)[] {
  const { units, ranks } = graph;
  const gates = new Array<Gate | undefined>(units.byNumber.length).fill(undefined);
  const known = new Map<Table | undefined, (Gate | null)[]>(),
    isExternal = layout.rangeTest(({ external }) => external);
  ranks.order.forEach((number) => {
    const unit = units.byNumber[number], { source, survey: { shape } } = unit;
    if (!computesOnly(unit) || ranks.closesLoop[number]) return;
    if (!drivesBit(graph, number) || isExternal(units.targets.items[number])) return;
    const table = source.kind === "table" ? source.table : undefined;
    const byShape = known.getOrInsert(table, []);
    if (byShape[shape] === undefined) byShape[shape] = describeGate(unit, units, layout, tables) ?? null;
    gates[number] = byShape[shape] ?? undefined;
  });
  return gates;
}

interface Level {
  others: Unit[];
  gates: Unit[];
}

/** A level's gates come after its other units. What belongs to a clock domain is left out. */
function formLevels({ units, ranks }: Graph, gates: (Gate | undefined)[]): Level[] {
  const levels: Level[] = [], earliest = new Int32Array(units.byNumber.length);
  let next = 0;
  const follow = (reader: number): void => {
    earliest[reader] = Math.max(earliest[reader], next);
  };
  ranks.order.forEach((number) => {
    const unit = units.byNumber[number];
    if (isInDomain(unit)) return;
    levels[earliest[number]] ??= { others: [], gates: [] };
    const level = levels[earliest[number]];
    (gates[number] ? level.gates : level.others).push(unit);
    next = earliest[number] + (gates[number] ? 1 : 0);
    ranks.readers.forEach(number, follow);
  });
  return levels;
}

/** Leaves holes up to the next word of the dirty map. */
export function fillWord(ranked: (Unit | undefined)[]): void {
  while (ranked.length % 32 !== 0) ranked.push(undefined);
}

/** If the design is a netlist, ranks its logic apart from the clock domains, and sets `gate` on those that run from tables. */
export function levelizeGates(graph: Graph, layout: Layout, tables: TruthTables): (Unit | undefined)[] | undefined {
  const { units: { byNumber }, ranks: { order } } = graph;
  const logic = order.filter((number) => !byNumber[number].isSequential);
  const needed = Math.max(fewestGates, logic.length * leastShare);
  if (logic.length < needed || logic.filter((number) => drivesBit(graph, number)).length < needed) return undefined;

  const gates = findGates(graph, layout, tables), levels = formLevels(graph, gates);
  const isTabulated = (level: Level): boolean => level.gates.length >= fewestInLevel;
  if (levels.filter(isTabulated).reduce((sum, level) => sum + level.gates.length, 0) < needed) return undefined;
  const ranked: (Unit | undefined)[] = [], add = (unit: Unit): number => ranked.push(unit);
  // Each gate of a word costs as much as its dearest one, so similar ones go together.
  const costOf = ({ gate }: Unit): number => gate!.inputCount + (gate!.selects ? mostTabulatedInputs : 0);
  levels.forEach((level) => {
    level.others.forEach(add);
    if (!isTabulated(level)) return level.gates.forEach(add);
    level.gates.forEach((unit) => {
      unit.gate = gates[unit.number];
    });
    fillWord(ranked);
    level.gates.sort((first, second) => costOf(first) - costOf(second)).forEach(add);
    fillWord(ranked);
  });
  return ranked;
}
