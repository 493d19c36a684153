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
    for (const { kind, operands } of conditions) if (kind === "distinct") this.#addGroup(operands, strideFor);
    for (const stride of strides) {
      const domain = domains.get(stride.variable)!, steps = stepsWithin(stride, domain);
      if (this.#independent.get(stride.variable) !== domain || steps.size === 0n) continue;
      this.#independent.set(stride.variable, steps);
      this.#strides.push(stride);
    }
  }

  /** Draws the operands of a `distinct` without replacement, if that keeps all solutions equally likely. */
  #addGroup(variables: readonly Term[], strideFor: ReadonlyMap<Term, Stride>): void {
    const domain = this.#independent.get(variables[0]);
    if (!domain || domain.size < variables.length) return;
    // With unequal domains, an early draw would change how many choices are left for the later ones.
    if (!variables.every((variable) => this.#independent.get(variable)?.key === domain.key)) return;
    for (const variable of variables) this.#independent.delete(variable);
    // Variables with equal strides differ exactly when their numbers of steps do.
    const strides = equalStrides(variables, strideFor), steps = strides && stepsWithin(strides[0], domain);
    if (steps && steps.size >= variables.length) {
      for (const stride of strides) this.#strides.push(stride);
      this.#groups.push({ variables, domain: steps });
    } else this.#groups.push({ variables, domain });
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

/** The strides of some variables, if each has one and all have the same step and offset. */
function equalStrides(variables: readonly Term[], strideFor: ReadonlyMap<Term, Stride>): Stride[] | undefined {
  const strides = variables.flatMap((variable) => strideFor.get(variable) ?? []), [first] = strides;
  if (strides.length < variables.length) return undefined;
  return strides.every(({ step, offset }) => step === first.step && offset === first.offset) ? strides : undefined;
}

function drawDistinct({ variables, domain }: DistinctGroup, generator: RandomGenerator, solution: Solution): void {
  const taken = new Set<bigint>();
  for (const { index } of variables) {
    do solution[index] = domain.draw(generator); while (taken.has(solution[index]));
    taken.add(solution[index]);
  }
}
