/**
 * For long rows in which each variable stays close to those before it:
 *
 *     foreach (a[i]) if (i > 0) a[i] - a[i - 1] inside {[4:64]};
 *
 * It draws the variables in order, each with the earlier ones as constants. That is uniform as far as each draw has the
 * same number of choices, whatever came before.
 */
import { RandomGenerator } from "../generator.ts";
import { Evaluator, type Solution } from "./evaluator.ts";
import { planOf } from "./plan.ts";
import { drawFromDomains, type System } from "./system.ts";
import type { Term } from "./term.ts";
import type { Drawing, Workspace } from "./workspace.ts";

/** A shorter row is no trouble for a search. */
const FEWEST_VARIABLES = 8;
/** How often one call starts again after a variable had no value left. */
const ATTEMPTS = 4;
/** The draws from the domains that show how many choices a step leaves, and how many of them count as few. */
const PROBES = 32, FEW = 7;
/** This many steps may be unsteady, since each skews the chances only a little. */
const MOST_UNSTEADY = 3;

/** Draws the variables of a system one after another. */
export class StepwiseSampler {
  /** @param steps The conditions, by the last of their variables. */
  private constructor(
    private readonly workspace: Workspace,
    private readonly system: System,
    private readonly steps: Map<Term, Term[]>,
  ) {}

  /** The sampler for a system, or nothing if it does not suit. */
  static build(workspace: Workspace, system: System): StepwiseSampler | undefined {
    if (system.domains.size < FEWEST_VARIABLES) return undefined;
    // A condition on many, such as a sum, would leave its last variable to make up for all the others.
    if (system.conditions.some(({ kind, variables }) => kind !== "distinct" && variables.length >= FEWEST_VARIABLES)) {
      return undefined;
    }
    const steps = Map.groupBy(
      system.conditions,
      ({ variables }) => variables.reduce((last, each) => each.index > last.index ? each : last),
    );
    const unsteady = [...steps.values()].filter((conditions) => !isSteady(system, conditions));
    return unsteady.length <= MOST_UNSTEADY ? new StepwiseSampler(workspace, system, steps) : undefined;
  }

  /** Whether it found a solution, which is then written. If not, there may still be one. */
  sample(drawing: Drawing): boolean {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      if (this.system.domains.keys().every((variable) => this.#draw(variable, drawing))) return true;
    }
    return false;
  }

  #draw(variable: Term, drawing: Drawing): boolean {
    const { workspace, workspace: { terms } } = this, conditions = this.steps.get(variable) ?? [];
    const earlier = conditions.flatMap(({ variables }) => variables).filter((each) => each !== variable);
    const known = new Map(earlier.map((each) => [each, terms.constant(drawing.solution[each.index], each.width)]));
    const own = conditions.map((condition) => terms.substitute(condition, known));
    const range = terms.within(variable, this.system.domains.get(variable)!);
    return planOf(workspace, [range, ...own], [], [variable]).sample(drawing);
  }
}

/**
 * Whether the conditions between a variable and earlier ones leave it few values, or nearly all. Those in between,
 * such as `a[i] > a[i - 1] + 4`, would halve the choices at each step, and crowd the row at one end of its range.
 */
function isSteady({ domains }: System, conditions: Term[]): boolean {
  const ties = conditions.filter(({ variables }) => variables.length > 1), evaluator = new Evaluator(ties);
  const own = new Map(ties.flatMap(({ variables }) => variables).map((each) => [each, domains.get(each)!]));
  const generator = new RandomGenerator(0), scratch: Solution = [];
  let successes = 0;
  for (let probe = 0; probe < PROBES; probe++) {
    drawFromDomains(own, generator, scratch);
    if (evaluator.allHold(scratch)) successes++;
  }
  return successes <= FEW || successes >= PROBES - FEW;
}
