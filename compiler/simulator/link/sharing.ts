/** Decides which units share a function. */
import { isEnabled } from "../../passes.ts";
import { isUnrolled } from "../kernel/unrolled.ts";
import type { Plan } from "../plan/plan.ts";
import type { Unit } from "../plan/units.ts";

/** How much code a small design may repeat, in the tokens of a survey. That costs the compiler about 15 ms. */
const repeatBudget = 16_000;

/** Equal for units that can share a function. */
function sharingKeyOf(unit: Unit, plan: Plan): unknown {
  const { cluster, gate, sleeper, survey: { shape }, timing } = unit;
  if (gate) return "gate";
  if (sleeper) return `${shape} sleeps ${sleeper.position}`;
  const ownShape = cluster ? ~cluster.shape : shape;
  if (timing === "combinational" && plan.units.accesses.queued.sizeOf(unit.number) === 0) return ownShape;
  const shadows = unit.parts.flatMap((part) => plan.units.accessed(part, "queued")).map(({ storage }) =>
    storage.shadowUse
  );
  return `${ownShape} ${timing} ${unit.isSkippable} ${shadows.join()}`;
}

/** The size of the code that sharing saves. */
function saving(members: Unit[]): number {
  return (members.length - 1) * members[0].parts.reduce((sum, { survey }) => sum + survey.size, 0);
}

/** A primitive's code is many times as long as its survey, and its time goes into its table, so it is never repeated. */
function gainsByRepeating([{ kind, timing }, second]: Unit[]): boolean {
  return second !== undefined && kind !== "table" && (timing === "combinational" || timing === "clocked");
}

/**
 * The members of each function. Code for one unit is faster, since V8 does not check constant addresses. So the logic of
 * a small design is shared only where that saves most.
 */
export function groupUnits(plan: Plan): Unit[][] {
  const units = plan.numbered.filter((unit) => unit !== undefined), apart = (unit: Unit): Unit[] => [unit];
  if (!isEnabled("share-code", plan.options)) return units.map(apart);
  const groups = [...Map.groupBy(units, (unit) => sharingKeyOf(unit, plan)).values()];
  if (!isUnrolled(plan) || !isEnabled("repeat-code", plan.options)) return groups;
  const logic = groups.filter(gainsByRepeating);
  let budget = repeatBudget;
  const repeated = new Set<Unit[]>();
  for (const group of logic.sort((first, second) => saving(first) - saving(second))) {
    budget -= saving(group);
    if (budget >= 0) repeated.add(group);
  }
  return groups.flatMap((group) => repeated.has(group) ? group.map(apart) : [group]);
}
