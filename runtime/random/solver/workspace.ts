import type { RandomGenerator } from "../generator.ts";
import type { Solution } from "./evaluator.ts";
import { solverLimits } from "./limits.ts";
import type { Term } from "./term.ts";
import { Terms } from "./terms.ts";

/** What one call draws with, and into. */
export interface Drawing {
  generator: RandomGenerator;
  solution: Solution;
  /** For each `randc` variable, the values that it has had in its present cycle. */
  used: ReadonlyMap<Term, ReadonlySet<bigint>>;
}

/** `Drawing.used` where no variable has had a value. */
export const noneUsed: Drawing["used"] = new Map();

/** An analysed problem, or an independent part of one. */
export interface Sampler {
  isSatisfiable(): boolean;
  /** Writes a value for each of its variables, unless there is no solution. */
  sample(drawing: Drawing): boolean;
}

/** What a sampler counts as, in terms, when it is kept. */
const SAMPLER_SIZE = 10;

/** The terms and the samplers that are kept from call to call. */
export class Workspace {
  readonly terms: Terms = new Terms();
  readonly #samplers = new Map<string, Sampler>();
  #kept = 0;

  /** Whether so much is kept that the next call should start with a new workspace. */
  get isFull(): boolean {
    return this.terms.count + this.#kept > solverLimits.kept;
  }

  /** Counts nodes or gates towards the limit. */
  keep(size: number): void {
    this.#kept += size;
  }

  /** The sampler that was made for a key before, or a new one. */
  sampler(key: string, create: () => Sampler): Sampler {
    let sampler = this.#samplers.get(key);
    if (!sampler) {
      sampler = create();
      this.#samplers.set(key, sampler);
      this.keep(SAMPLER_SIZE + (key.length >> 2));
    }
    return sampler;
  }
}

/** Text that is the same for the same terms in the same order. */
export function keyOfTerms(terms: readonly Term[]): string {
  let key = "";
  for (const { id } of terms) key += `${id},`;
  return key;
}
