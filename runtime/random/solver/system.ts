import type { RandomGenerator } from "../generator.ts";
import type { Solution } from "./evaluator.ts";
import type { Term } from "./term.ts";
import type { Terms } from "./terms.ts";
import type { ValueSet } from "./value_set.ts";
import { keyOfTerms } from "./workspace.ts";

/** Variables, and the conditions that tie them together. */
export interface System {
  /** Each variable in the order of the indices, with the values that it may have by itself. None is empty. */
  domains: ReadonlyMap<Term, ValueSet>;
  /** What must hold besides. */
  conditions: readonly Term[];
}

/** Text that is the same for equal systems. */
export function keyOfSystem({ domains, conditions }: System): string {
  return `${[...domains].map(([variable, domain]) => `${variable.id} in ${domain.key};`)}${keyOfTerms(conditions)}`;
}

/** All that a system demands: that each variable is within its domain, and then its conditions. */
export function allConditionsOf(terms: Terms, { domains, conditions }: System): Term[] {
  return [...Array.from(domains, ([variable, domain]) => terms.within(variable, domain)), ...conditions];
}

/** Draws a value for each of some variables from its domain, without regard to the conditions. */
export function drawFromDomains(
  domains: ReadonlyMap<Term, ValueSet>,
  generator: RandomGenerator,
  solution: Solution,
): void {
  domains.forEach((domain, variable) => {
    solution[variable.index] = domain.draw(generator);
  });
}
