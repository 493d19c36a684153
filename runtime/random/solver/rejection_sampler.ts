import type { RandomGenerator } from "../generator.ts";
import { type Chain, chainsOf, drawChain } from "./chains.ts";
import { Evaluator, type Solution } from "./evaluator.ts";
import { stepsWithin, type Stride, strideOf } from "./strides.ts";
import { drawFromDomains, type System } from "./system.ts";
import type { Term } from "./term.ts";
import type { ValueSet } from "./value_set.ts";

/** Variables with one domain, which must all differ. */
interface DistinctGroup {
  variables: readonly Term[];
  domain: ValueSet;
}

/**
 * Draws each variable from its domain until the conditions hold. All solutions are equally likely, and nothing needs
 * to be built first. But it only helps where a fair share of the draws succeed.
 */
export class RejectionSampler {
  readonly #evaluator: Evaluator;
  readonly #independent: Map<Term, ValueSet>;
  /** Independent draws would hardly ever give a permutation, so these are drawn without replacement. */
  readonly #groups: DistinctGroup[] = [];
  readonly #chains: Chain[] = [];
  /** For the variable of each of these, `#independent` or its group has the numbers of steps. */
  readonly #strides: Stride[] = [];

  constructor({ domains, conditions }: System) {
    this.#evaluator = new Evaluator(conditions);
    this.#independent = new Map(domains);
    for (const chain of chainsOf({ domains, conditions })) {
      if (!chain.variables.every((variable) => this.#independent.has(variable))) continue;
      this.#chains.push(chain);
      for (const variable of chain.variables) this.#independent.delete(variable);
    }
    const strides = conditions.flatMap((condition) => strideOf(condition) ?? []);
    const strideFor = new Map(strides.map((stride) => [stride.variable, stride]));
    for (const { kind, operands } of conditions) {
      const domain = kind === "distinct" ? this.#independent.get(operands[0]) : undefined;
      if (!domain || domain.size < operands.length) continue;
      // With unequal domains, an early draw would change how many choices are left for the later ones.
      if (!operands.every((operand) => this.#independent.get(operand)?.key === domain.key)) continue;
      // Variables that are aligned alike differ just when their numbers of steps do.
      const first = strideFor.get(operands[0]),
        alike = operands.flatMap((operand) => strideFor.get(operand) ?? [])
          .filter(({ step, offset }) => step === first?.step && offset === first.offset);
      const steps = first && alike.length === operands.length ? stepsWithin(first, domain) : undefined;
      const isAligned = steps !== undefined && steps.size >= operands.length;
      if (isAligned) { for (const stride of alike) this.#strides.push(stride); }
      this.#groups.push({ variables: operands, domain: isAligned ? steps : domain });
      for (const variable of operands) this.#independent.delete(variable);
    }
    for (const stride of strides) {
      const domain = domains.get(stride.variable)!, steps = stepsWithin(stride, domain);
      if (this.#independent.get(stride.variable) !== domain || steps.size === 0n) continue;
      this.#independent.set(stride.variable, steps);
      this.#strides.push(stride);
    }
  }

  /** About how many steps one draw takes. */
  get cost(): number {
    return this.#evaluator.cost;
  }

  /** Whether one of so many draws gave a solution, which is then written. */
  sample(generator: RandomGenerator, solution: Solution, attempts: number): boolean {
    for (let attempt = 0; attempt < attempts; attempt++) {
      drawFromDomains(this.#independent, generator, solution);
      for (const group of this.#groups) drawDistinct(group, generator, solution);
      for (const { variable: { index }, step, offset } of this.#strides) {
        solution[index] = solution[index] * step + offset;
      }
      for (const chain of this.#chains) drawChain(chain, generator, solution);
      if (this.#evaluator.allHold(solution)) return true;
    }
    return false;
  }
}

function drawDistinct({ variables, domain }: DistinctGroup, generator: RandomGenerator, solution: Solution): void {
  const taken = new Set<bigint>();
  for (const { index } of variables) {
    do solution[index] = domain.draw(generator); while (taken.has(solution[index]));
    taken.add(solution[index]);
  }
}
