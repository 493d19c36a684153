/**
 * Makes the first decision of a system, and has the rest solved as a new problem in which those values are constants.
 *
 * It draws values from the domains and keeps the first that leave a solution. If several do not, it draws from the
 * exact set of those that do. Both ways give each value the same chance.
 */
import type { RandomGenerator } from "../generator.ts";
import { drawWeighted } from "./draw.ts";
import { Evaluator, type Solution } from "./evaluator.ts";
import { planOf } from "./plan.ts";
import { decidedVariables, type Decision, type Distribution } from "./problem.ts";
import { allConditionsOf, type System } from "./system.ts";
import type { Term } from "./term.ts";
import { UniformSampler } from "./uniform_sampler.ts";
import { ValueSet } from "./value_set.ts";
import type { Drawing, Sampler, Workspace } from "./workspace.ts";

/** How many values that leave no solution are drawn before the exact set is built. */
const BLIND_ATTEMPTS = 6;
/** A draw finds the last unused one of n values once in n times, so this many times n draws hardly ever miss it. */
const DRAWS_FOR_EACH_USED = 8;

/** One way for a decision to go: the domains of its variables, and the weight of each combination of values. */
interface Option {
  domains: ValueSet[];
  weight: number;
}

/** The sampler for a system that has decisions. */
export class DecisionSampler implements Sampler {
  readonly #workspace: Workspace;
  readonly #system: System;
  readonly #decisions: readonly Decision[];
  readonly #variables: readonly Term[];
  readonly #options: Option[];
  readonly #weights: number[];
  readonly #whole: UniformSampler;
  /** Set if the decision leaves no variable, so that the conditions can simply be computed. */
  readonly #evaluator: Evaluator | undefined;
  /** What is left to solve, by the values that were decided. */
  readonly #rests = new Map<bigint, Sampler>();
  #exact: { samplers: UniformSampler[]; weights: number[] } | undefined;

  constructor(workspace: Workspace, system: System, decisions: readonly Decision[]) {
    const [first] = decisions;
    this.#workspace = workspace;
    this.#system = system;
    this.#decisions = decisions;
    this.#variables = decidedVariables(first);
    const domains = this.#variables.map((variable) => system.domains.get(variable)!);
    this.#options = first.kind !== "weighted" ? [{ domains, weight: 1 }] : first.items
      .map(({ values, weight }) => ({ domains: [values.intersection(domains[0])], weight }))
      .filter((option) => option.domains[0].size > 0n);
    const isSingle = this.#options.length === 1;
    this.#weights = this.#options.map(({ domains, weight }) => isSingle ? 1 : weight * Number(domains[0].size));
    this.#whole = new UniformSampler(workspace, system);
    this.#evaluator = this.#variables.length === system.domains.size ? new Evaluator(system.conditions) : undefined;
  }

  isSatisfiable(): boolean {
    return this.#whole.isSatisfiable();
  }

  sample(drawing: Drawing): boolean {
    const [first] = this.#decisions;
    if (!this.isSatisfiable()) return false;
    if (first.kind === "weighted" && first.guard !== this.#workspace.terms.true) {
      return this.#decideGuard(first, drawing);
    }
    const used = first.kind === "cyclic" ? drawing.used.get(first.variable) : undefined;
    return used?.size ? this.#decideUnused(used, drawing) : this.#decide(drawing);
  }

  #decide(drawing: Drawing): boolean {
    const { generator, solution } = drawing;
    for (let attempt = 0; attempt < BLIND_ATTEMPTS; attempt++) {
      const { domains } = this.#options[this.#options.length === 1 ? 0 : drawWeighted(generator, this.#weights)];
      this.#variables.forEach(({ index }, position) => {
        solution[index] = domains[position].draw(generator);
      });
      if (this.#solveRest(drawing)) return true;
    }
    return this.#drawExactly(generator, solution) && this.#solveRest(drawing);
  }

  #drawExactly(generator: RandomGenerator, solution: Solution): boolean {
    if (!this.#exact) {
      const samplers = this.#options.map(({ domains }) => this.#samplerWithin(domains));
      const weigh = (sampler: UniformSampler, position: number): number =>
        sampler.count() * this.#options[position].weight;
      this.#exact = { samplers, weights: samplers.length === 1 ? [1] : samplers.map(weigh) };
    }
    return this.#exact.samplers[drawWeighted(generator, this.#exact.weights)].sample(generator, solution);
  }

  /** Decides a `randc` variable. If no value of its cycle is left, a new cycle starts. */
  #decideUnused(used: ReadonlySet<bigint>, drawing: Drawing): boolean {
    const { generator, solution } = drawing, [{ index, width }] = this.#variables, [domain] = this.#options[0].domains;
    let attempts = BLIND_ATTEMPTS;
    for (let draws = DRAWS_FOR_EACH_USED * used.size; draws > 0 && attempts > 0; draws--) {
      solution[index] = domain.draw(generator);
      if (used.has(solution[index])) continue;
      if (this.#solveRest(drawing)) return true;
      attempts--;
    }
    // Where few values of the domain are legal, the exact set finds an unused one sooner.
    for (let draws = attempts > 0 ? 0 : DRAWS_FOR_EACH_USED * used.size; draws > 0; draws--) {
      if (this.#drawExactly(generator, solution) && !used.has(solution[index])) return this.#solveRest(drawing);
    }
    const unused = ValueSet.of([...used].map((value) => [value, value])).complement(width).intersection(domain);
    const isLeft = unused.size > 0n && this.#samplerWithin([unused]).sample(generator, solution);
    return isLeft ? this.#solveRest(drawing) : this.#decide(drawing);
  }

  /** Settles a guard that could not be ordered before its `dist`, by what it is in any solution. */
  #decideGuard(distribution: Distribution, drawing: Drawing): boolean {
    const { terms } = this.#workspace, { guard } = distribution, later = this.#decisions.slice(1);
    this.#whole.sample(drawing.generator, drawing.solution);
    const holds = new Evaluator([guard]).allHold(drawing.solution);
    const decisions = holds ? [{ ...distribution, guard: terms.true }, ...later] : later;
    return this.#planWith([holds ? guard : terms.not(guard)], decisions).sample(drawing);
  }

  /** Solves for the other variables, given the values that were decided. */
  #solveRest(drawing: Drawing): boolean {
    const { solution } = drawing, { terms } = this.#workspace;
    if (this.#evaluator) return this.#evaluator.allHold(solution);
    const key = this.#variables.reduce((all, { index, width }) => (all << BigInt(width)) | solution[index], 0n);
    let rest = this.#rests.get(key);
    if (!rest) {
      const equalities = this.#variables.map((each) =>
        terms.apply("==", each, terms.constant(solution[each.index], each.width))
      );
      rest = this.#planWith(equalities, this.#decisions.slice(1));
      this.#rests.set(key, rest);
    }
    return rest.sample(drawing);
  }

  #planWith(added: Term[], decisions: readonly Decision[]): Sampler {
    const conditions = [...added, ...allConditionsOf(this.#workspace.terms, this.#system)];
    return planOf(this.#workspace, conditions, decisions, [...this.#system.domains.keys()]);
  }

  /** The sampler for the decided variables alone, if they are kept to narrower domains. */
  #samplerWithin(narrower: ValueSet[]): UniformSampler {
    const domains = new Map(this.#system.domains);
    this.#variables.forEach((variable, position) => domains.set(variable, narrower[position]));
    return new UniformSampler(this.#workspace, { domains, conditions: this.#system.conditions }, this.#variables);
  }
}
