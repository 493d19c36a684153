/**
 * For many small problems that are only loosely tied together, such as aligned addresses that must all differ.
 * Rejection would need every one of them to succeed at once, and the ties make a circuit of quadratic size.
 *
 * So each *group* of tightly tied variables is drawn by itself. Then the groups of any broken tie are drawn again,
 * until none is broken, after Moser and Tardos. That is nearly uniform while few ties break.
 */
import { DisjointSets } from "../../disjoint_sets.ts";
import { RandomGenerator } from "../generator.ts";
import { Evaluator, type Solution } from "./evaluator.ts";
import { drawFromDomains, type System } from "./system.ts";
import type { Term } from "./term.ts";
import type { Drawing, Sampler } from "./workspace.ts";

/** A condition is loose if it fails at most so often in so many draws from the domains. */
const PROBES = 16, MOST_FAILURES = 4;
/** It gives up after this many rounds in which the groups to draw again did not get fewer. */
const MOST_IDLE_ROUNDS = 60;

/** Draws groups until the ties between them hold. */
export class RepairSampler {
  readonly #groups: Sampler[];
  readonly #ties: Term[];
  readonly #evaluator: Evaluator;
  /** Of a `distinct`, only the operands that repeat another are drawn again. */
  readonly #distincts: { operands: readonly Term[]; evaluator: Evaluator }[];

  private constructor(private readonly groupOf: Map<Term, Sampler>, ties: Term[]) {
    this.#groups = [...new Set(groupOf.values())];
    this.#ties = ties.filter(({ kind }) => kind !== "distinct");
    this.#evaluator = new Evaluator(this.#ties);
    this.#distincts = ties.filter(({ kind }) => kind === "distinct")
      .map(({ operands }) => ({ operands, evaluator: new Evaluator(operands) }));
  }

  /** The sampler for a system, or nothing if all of it is one group. Each list in `tight` stays in one group. */
  static build(
    system: System,
    tight: (readonly Term[])[],
    samplerFor: (group: System) => Sampler,
  ): RepairSampler | undefined {
    const sets = new DisjointSets<Term>();
    for (const variables of tight) sets.join(variables);
    const members = sets.split([...system.domains.keys()], (variable) => variable);
    if (members.size < 2) return undefined;
    const leaderOf = new Map([...members].flatMap(([leader, all]) => all.map((each): [Term, Term] => [each, leader])));
    const within = Map.groupBy(system.conditions, ({ variables }) => {
      const leader = leaderOf.get(variables[0]);
      return variables.every((variable) => leaderOf.get(variable) === leader) ? leader : undefined;
    });
    const groupOf = new Map<Term, Sampler>();
    for (const [leader, variables] of members) {
      const domains = new Map(variables.map((variable) => [variable, system.domains.get(variable)!]));
      const group = samplerFor({ domains, conditions: within.get(leader) ?? [] });
      for (const variable of variables) groupOf.set(variable, group);
    }
    return new RepairSampler(groupOf, within.get(undefined) ?? []);
  }

  /** Whether it found a solution, which is then written. If not, there may still be one. */
  sample(drawing: Drawing): boolean {
    let pending = this.#groups, fewest = Infinity;
    for (let idleRounds = 0; idleRounds < MOST_IDLE_ROUNDS;) {
      if (!pending.every((group) => group.sample(drawing))) return false;
      pending = this.#groupsAtFault(drawing.solution);
      if (pending.length === 0) return true;
      idleRounds = pending.length < fewest ? 0 : idleRounds + 1;
      fewest = Math.min(fewest, pending.length);
    }
    return false;
  }

  #groupsAtFault(solution: Solution): Sampler[] {
    const holding = this.#evaluator.values(solution);
    const broken = this.#ties.filter((_, position) => holding[position] === 0n);
    for (const { operands, evaluator } of this.#distincts) {
      const taken = new Set<bigint>();
      evaluator.values(solution).forEach((value, position) => {
        if (taken.has(value)) broken.push(operands[position]);
        taken.add(value);
      });
    }
    return [...new Set(broken.flatMap(({ variables }) => variables.map((variable) => this.groupOf.get(variable)!)))];
  }
}

/** The variables of each condition that chance would often break. A `distinct` is always repaired, as it ties so many. */
export function tightlyTied({ domains, conditions: all }: System): (readonly Term[])[] {
  const conditions = all.filter(({ kind }) => kind !== "distinct"), failures = conditions.map(() => 0);
  const evaluator = new Evaluator(conditions), generator = new RandomGenerator(0), scratch: Solution = [];
  for (let probe = 0; probe < PROBES; probe++) {
    drawFromDomains(domains, generator, scratch);
    evaluator.values(scratch).forEach((value, position) => {
      if (value === 0n) failures[position]++;
    });
  }
  return conditions.filter((_, position) => failures[position] > MOST_FAILURES).map(({ variables }) => variables);
}
