/**
 * Lets small systems that differ only in their variables share one analysis. A `foreach` over 5,000 elements then
 * builds one decision diagram instead of 5,000.
 */
import type { Solution } from "./evaluator.ts";
import { keyOfSystem, type System } from "./system.ts";
import { UniformSampler } from "./uniform_sampler.ts";
import type { Sampler, Workspace } from "./workspace.ts";

/** A larger system seldom has a twin, and renumbering it would double its terms. */
const MOST_VARIABLES = 32;

/** The sampler for all variables of a system that has no decisions. */
export function sharedSampler(workspace: Workspace, system: System): Sampler {
  if (system.domains.size > MOST_VARIABLES) return ownSampler(workspace, system);
  const { terms } = workspace, variables = [...system.domains.keys()];
  const replaced = new Map(variables.map((variable, position) => [variable, terms.variable(position, variable.width)]));
  const renumbered: System = {
    domains: new Map([...system.domains].map(([variable, domain]) => [replaced.get(variable)!, domain])),
    conditions: system.conditions.map((condition) => terms.substitute(condition, replaced)),
  };
  const shared = workspace.sampler(`shared ${keyOfSystem(renumbered)}`, () => ownSampler(workspace, renumbered));
  const values: Solution = [];
  return {
    isSatisfiable: () => shared.isSatisfiable(),
    sample({ generator, solution, used }): boolean {
      if (!shared.sample({ generator, solution: values, used })) return false;
      variables.forEach(({ index }, position) => {
        solution[index] = values[position];
      });
      return true;
    },
  };
}

function ownSampler(workspace: Workspace, system: System): Sampler {
  const sampler = new UniformSampler(workspace, system);
  return {
    isSatisfiable: () => sampler.isSatisfiable(),
    sample: ({ generator, solution }) => sampler.sample(generator, solution),
  };
}
