/**
 * For many decisions that only a `unique` ties together, such as a `dist` on each element of an array. Making them one
 * by one would solve all the rest anew after each. Here each is made by itself, and again if it repeats a value.
 *
 * No other condition is left to repair. Drawing again would make a value rare because few solutions go with it, which
 * is just what a decision is there to prevent.
 */
import { RandomGenerator } from "../generator.ts";
import { planOf } from "./plan.ts";
import { decidedVariables, type Decision, involvedVariables } from "./problem.ts";
import { RepairSampler } from "./repair_sampler.ts";
import { allConditionsOf, type System } from "./system.ts";
import type { Term } from "./term.ts";
import { noneUsed, type Sampler, type Workspace } from "./workspace.ts";

/** Up to this many are cheap enough to be made one by one. */
const FEW_DECISIONS = 8;

/** A sampler that tries this way before `general`, or `general` itself if the system does not suit it. */
export function withUniqueRepaired(
  workspace: Workspace,
  system: System,
  decisions: readonly Decision[],
  general: Sampler,
): Sampler {
  if (decisions.length <= FEW_DECISIONS) return general;
  const { terms } = workspace, decided = new Set(decisions.flatMap(decidedVariables));
  const { distincts = [], others = [] } = Object.groupBy(
    system.conditions,
    ({ kind }) => kind === "distinct" ? "distincts" : "others",
  );
  // The later of two equal operands is drawn again, so those without a decision go last.
  const rank = ({ variables }: Term): number => variables.some((variable) => decided.has(variable)) ? 0 : 1;
  const ties = distincts.map(({ operands }) => terms.distinct(operands.toSorted((a, b) => rank(a) - rank(b))));
  const tight = [...others.map(({ variables }) => variables), ...decisions.map(involvedVariables)];
  const positions = Map.groupBy(decisions.keys(), (position) => decidedVariables(decisions[position])[0]);
  const repair = RepairSampler.build(
    { ...system, conditions: [...others, ...ties] },
    tight,
    (group) => {
      const variables = [...group.domains.keys()];
      const own = variables.flatMap((variable) => positions.get(variable) ?? []).sort((a, b) => a - b)
        .map((position) => decisions[position]);
      return planOf(workspace, allConditionsOf(terms, group), own, variables);
    },
  );
  if (!repair?.sample({ generator: new RandomGenerator(0), solution: [], used: noneUsed })) return general;
  return { isSatisfiable: () => true, sample: (drawing) => repair.sample(drawing) || general.sample(drawing) };
}
