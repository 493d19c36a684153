import { RandomGenerator } from "../generator.ts";
import { type Bits, Circuit, constantBits, type Literal, numberOfBits, openWidth } from "./circuit.ts";
import { Clauses } from "./clauses.ts";
import type { Solution } from "./evaluator.ts";
import { solverLimits, TooHard } from "./limits.ts";
import { RandomWalk } from "./random_walk.ts";
import { Search } from "./search.ts";
import { allConditionsOf, type System } from "./system.ts";
import type { Term } from "./term.ts";
import type { Terms } from "./terms.ts";

/**
 * How the limit is shared among searches. A bad start can make an easy problem take very long, so many short searches
 * come first. The long one is for problems that are hard from any start.
 */
const SEARCH_SHARES = [...new Array<number>(20).fill(0.01), ...new Array<number>(5).fill(0.04), 0.6];

/**
 * Finds solutions with the SAT solver, starting each search from random values. Any solution can come out, but not
 * all equally often. So it is the last resort, for systems whose decision diagram is too large.
 */
export class SearchSampler {
  readonly #system: System;
  readonly #walk: RandomWalk;
  readonly #clauses = new Clauses();
  readonly #inputs = new Map<Term, Bits>();

  constructor(terms: Terms, system: System) {
    this.#system = system;
    this.#walk = new RandomWalk(system);
    for (const [variable, domain] of system.domains) {
      const open = openWidth(domain), fixed = constantBits(domain.least, variable.width);
      this.#inputs.set(variable, fixed.map((literal, bit) => bit < open ? this.#clauses.input() : literal));
    }
    const circuit = new Circuit(this.#clauses, this.#inputs);
    for (const condition of allConditionsOf(terms, system)) this.#clauses.require(circuit.literalOf(condition));
  }

  /** How many gates it keeps. */
  get size(): number {
    return this.#clauses.variableCount;
  }

  /** Whether there is a solution. Throws `TooHard` at the limit. */
  isSatisfiable(): boolean {
    return this.#search(new RandomGenerator(0)) !== undefined;
  }

  /** Writes a value for each variable into a solution, unless there is no solution. Throws `TooHard` at the limit. */
  sample(generator: RandomGenerator, solution: Solution): boolean {
    const search = this.#search(generator);
    if (!search) return false;
    for (const [variable, bits] of this.#inputs) {
      solution[variable.index] = numberOfBits(bits.length, (bit) => search.holds(bits[bit]));
    }
    this.#walk.walk(generator, solution);
    return true;
  }

  /** A search that has found a solution, or nothing if there is none. */
  #search(generator: RandomGenerator): Search | undefined {
    for (const share of SEARCH_SHARES) {
      const search = new Search(this.#clauses, this.#randomLiterals(generator), generator);
      const isSolved = search.run(share * solverLimits.searchSteps);
      if (isSolved !== undefined) return isSolved ? search : undefined;
    }
    throw new TooHard("steps of search", solverLimits.searchSteps);
  }

  /** The literals that give each variable a random value of its domain. */
  #randomLiterals(generator: RandomGenerator): Literal[] {
    return [...this.#system.domains].flatMap(([variable, domain]) => {
      const start = constantBits(domain.draw(generator), variable.width);
      return this.#inputs.get(variable)!.map((literal, bit) => literal ^ start[bit] ^ 1);
    });
  }
}
