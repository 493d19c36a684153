/** The pass that gives each unit the `id` by which the simulation knows it, and each event its place in the order. */
import { isEnabled } from "../../passes.ts";
import type { Numbered, Ordered } from "./plan.ts";
import type { ProgramData } from "./program_data.ts";
import { clusterRegisters } from "./register_clusters.ts";

/** Numbers the combinational units in order, then the clocked ones by event, the skippable routines, and the rest. */
export function numberUnits(ordered: Ordered, data: ProgramData): Numbered {
  const { logic, options, units } = ordered, { events } = data;
  units.processes.forEach(({ process, terms, timing, survey }, position) => {
    if (terms && timing !== "combinational") events.noteWaiter(terms, process!.scope, position);
    for (const awaited of survey.events) events.noteWaiter(awaited, process!.scope, position);
  });
  const clocked = units.processes.filter((unit) => unit.timing === "clocked");
  const groups = Map.groupBy(clocked, (unit) => events.addressOf(unit.terms!));
  if (isEnabled("cluster-registers", options)) {
    clusterRegisters([...groups.values()], ordered, data);
    groups.forEach((group, event) => groups.set(event, group.filter(({ position }) => position === 0)));
  }
  const marked = logic.concat([...groups.values()].flat(), units.processes.filter(({ isSkippable }) => isSkippable));
  const numbered = marked.concat(units.all.filter(({ hasDirtyBit }) => !hasDirtyBit));
  numbered.forEach((unit, id) => {
    if (!unit) return;
    unit.id = id;
    if (unit.cluster) { for (const part of unit.cluster.parts) part.id = id; }
  });
  return { ...ordered, numbered, combinational: logic.length, withDirtyBits: marked.length, groups };
}
