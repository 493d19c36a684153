/**
 * For many small problems that hang on the same few variables, the *pivots*:
 *
 *     foreach (a[i]) a[i] inside {[base:base + 4095]};
 *
 * It draws the pivots first, as `solve before` would. With them as constants, the rest falls apart into easy parts.
 * A value of a pivot that leaves many solutions comes no more often than one that leaves few, so this is not uniform.
 */
import { DisjointSets } from "../../disjoint_sets.ts";
import { planOf } from "./plan.ts";
import { sharedSampler } from "./shared_samplers.ts";
import { allConditionsOf, type System } from "./system.ts";
import type { Term } from "./term.ts";
import type { Drawing, Sampler, Workspace } from "./workspace.ts";

/** A pivot is in at least this many conditions. Fewer are no trouble for a search. */
const FEWEST_USES = 8;
/** The most pivots, and the most variables in a part of the rest. Values that leave no solution then cost little. */
const MOST_PIVOTS = 8, LARGEST_PART = 8;
/** How many values of the pivots one call tries. */
const ATTEMPTS = 12;

/** Draws the pivots of a system, and solves the rest for them. */
export class PivotSampler {
  readonly #own: Sampler;

  private constructor(
    private readonly workspace: Workspace,
    private readonly system: System,
    private readonly pivots: ReadonlySet<Term>,
  ) {
    this.#own = sharedSampler(workspace, {
      domains: new Map([...system.domains].filter(([variable]) => pivots.has(variable))),
      conditions: system.conditions.filter(({ variables }) => variables.every((variable) => pivots.has(variable))),
    });
  }

  /** The sampler for a system, or nothing if it has no pivots. */
  static build(workspace: Workspace, system: System): PivotSampler | undefined {
    // A `distinct` is left for the rest to repair.
    const tied = system.conditions.filter(({ kind }) => kind !== "distinct").map(({ variables }) => variables);
    const uses = Map.groupBy(tied.flat(), (variable) => variable), all = [...system.domains.keys()];
    const fewest = Math.max(FEWEST_USES, all.length / LARGEST_PART);
    const pivots = new Set(all.filter((variable) => (uses.get(variable)?.length ?? 0) >= fewest));
    if (pivots.size === 0 || pivots.size > MOST_PIVOTS || all.length - pivots.size < FEWEST_USES) return undefined;
    const parts = new DisjointSets<Term>();
    for (const variables of tied) parts.join(variables.filter((variable) => !pivots.has(variable)));
    const fallsApart = parts.split(all, (variable) => variable).values().every(({ length }) => length <= LARGEST_PART);
    return fallsApart ? new PivotSampler(workspace, system, pivots) : undefined;
  }

  /** Whether it found a solution, which is then written. If not, there may still be one. */
  sample(drawing: Drawing): boolean {
    const { workspace, workspace: { terms }, system } = this;
    const conditions = allConditionsOf(terms, system), variables = [...system.domains.keys()];
    for (let attempt = 0; attempt < ATTEMPTS && this.#own.sample(drawing); attempt++) {
      const equalities = [...this.pivots].map((pivot) =>
        terms.apply("==", pivot, terms.constant(drawing.solution[pivot.index], pivot.width))
      );
      if (planOf(workspace, [...equalities, ...conditions], [], variables).sample(drawing)) return true;
    }
    return false;
  }
}
