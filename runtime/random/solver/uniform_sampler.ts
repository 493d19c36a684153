/** Chooses among rejection, a decision diagram, the ways of solving piece by piece, and the SAT solver for one system. */
import { RandomGenerator } from "../generator.ts";
import { DiagramSampler } from "./diagram_sampler.ts";
import type { Solution } from "./evaluator.ts";
import { TooHard } from "./limits.ts";
import { PivotSampler } from "./pivot_sampler.ts";
import { RejectionSampler } from "./rejection_sampler.ts";
import { RepairSampler, tightlyTied } from "./repair_sampler.ts";
import { SearchSampler } from "./search_sampler.ts";
import { sharedSampler } from "./shared_samplers.ts";
import { StepwiseSampler } from "./stepwise_sampler.ts";
import type { System } from "./system.ts";
import type { Term } from "./term.ts";
import { noneUsed, type Sampler, type Workspace } from "./workspace.ts";

/** Rejection is used at once if it succeeds twice, each time within this many draws. */
const QUICK_ATTEMPTS = 24;
/** Where the diagram is too large, each of the two may take this many steps, which is about what one search costs. */
const PATIENT_STEPS = 100_000;
/** Where rejection is used, it may go on for this many times its trial before another method takes over. */
const PATIENCE = 20;

/** It may miss a solution, so a search must follow where it finds none. */
type PiecewiseSampler = Pick<Sampler, "sample">;

/**
 * Draws values for the `wanted` variables of a system, uniformly among those that leave a solution for the others.
 *
 * The method depends on the system alone, and never on earlier calls: trials use a generator of their own. Otherwise
 * what an object draws from its seed would depend on which other objects had been randomised.
 */
export class UniformSampler {
  readonly #workspace: Workspace;
  readonly #system: System;
  readonly #wanted: readonly Term[];
  readonly #rejection: RejectionSampler;
  /** How many of two trials succeeded, by the number of draws that each may take. */
  readonly #trials = new Map<number, number>();
  /** Each of these two is undefined until it has been tried, and null if it does not suit the system. */
  #diagram: DiagramSampler | null | undefined;
  #piecewise: PiecewiseSampler | null | undefined;
  #search: SearchSampler | undefined;
  #isSatisfiable: boolean | undefined;

  constructor(workspace: Workspace, system: System, wanted: readonly Term[] = [...system.domains.keys()]) {
    this.#workspace = workspace;
    this.#system = system;
    this.#wanted = wanted;
    this.#rejection = new RejectionSampler(system);
  }

  /** Whether the system has a solution. That takes no diagram, which costs more than one search. */
  isSatisfiable(): boolean {
    return this.#isSatisfiable ??= this.#trial(QUICK_ATTEMPTS) > 0 || this.#piecewiseSampler() !== null ||
      this.#searchSampler().isSatisfiable();
  }

  /** How many combinations of values it draws from. Without a diagram it can only give a bound. */
  count(): number {
    const diagram = this.#diagramSampler();
    if (diagram) return diagram.count;
    if (!this.isSatisfiable()) return 0;
    return this.#wanted.reduce((product, variable) => product * Number(this.#system.domains.get(variable)!.size), 1);
  }

  /** Writes the values into a solution, unless there are none. It may overwrite those of the other variables. */
  sample(generator: RandomGenerator, solution: Solution): boolean {
    if (this.#reject(generator, solution, QUICK_ATTEMPTS)) return true;
    const diagram = this.#diagramSampler();
    if (diagram) return diagram.sample(generator, solution);
    if (this.#reject(generator, solution, Math.ceil(PATIENT_STEPS / (this.#rejection.cost + 1)))) return true;
    // Like rejection, this may favour the values that leave many solutions for the variables that are not wanted.
    const piecewise = this.#wanted.length === this.#system.domains.size ? this.#piecewiseSampler() : null;
    return finds(piecewise, generator, solution) ||
      this.#searchSampler().sample(generator, solution);
  }

  #reject(generator: RandomGenerator, solution: Solution, attempts: number): boolean {
    // Rejection would favour the values that leave many solutions for the variables that are not wanted.
    if (this.#wanted.length < this.#system.domains.size || this.#trial(attempts) < 2) return false;
    return this.#rejection.sample(generator, solution, PATIENCE * attempts);
  }

  #trial(attempts: number): number {
    return this.#trials.getOrInsertComputed(attempts, () => {
      const generator = new RandomGenerator(0), scratch: Solution = [];
      let successes = 0;
      while (successes < 2 && this.#rejection.sample(generator, scratch, attempts)) successes++;
      return successes;
    });
  }

  #diagramSampler(): DiagramSampler | null {
    if (this.#diagram !== undefined) return this.#diagram;
    this.#diagram = DiagramSampler.build(this.#workspace.terms, this.#system, this.#wanted) ?? null;
    this.#workspace.keep(this.#diagram?.size ?? 0);
    return this.#diagram;
  }

  /** The first way of solving the system piece by piece that succeeds in a trial. */
  #piecewiseSampler(): PiecewiseSampler | null {
    if (this.#piecewise !== undefined) return this.#piecewise;
    const system = this.#system, workspace = this.#workspace;
    const tried = (sampler: PiecewiseSampler | undefined): PiecewiseSampler | null =>
      sampler && finds(sampler, new RandomGenerator(0), []) ? sampler : null;
    this.#piecewise =
      tried(RepairSampler.build(system, tightlyTied(system), (part) => sharedSampler(workspace, part))) ??
        tried(PivotSampler.build(workspace, system)) ?? tried(StepwiseSampler.build(workspace, system));
    if (this.#piecewise) workspace.keep(this.#rejection.cost);
    return this.#piecewise;
  }

  #searchSampler(): SearchSampler {
    if (this.#search) return this.#search;
    this.#search = new SearchSampler(this.#workspace.terms, this.#system);
    this.#workspace.keep(this.#search.size);
    return this.#search;
  }
}

/** Whether a sampler finds a solution. A piece that is too hard does not count, since the whole may leave an easier way. */
function finds(sampler: PiecewiseSampler | null, generator: RandomGenerator, solution: Solution): boolean {
  try {
    return sampler?.sample({ generator, solution, used: noneUsed }) ?? false;
  } catch (error) {
    if (error instanceof TooHard) return false;
    throw error;
  }
}
