/** What the solver is asked. */
import type { Term } from "./term.ts";
import type { ValueSet } from "./value_set.ts";
import { keyOfTerms } from "./workspace.ts";

/** Constraints on variables. Apart from what it says of order and weights, all solutions are equally likely. */
export interface Problem {
  /** From the lowest priority to the highest. */
  constraints: Constraint[];
  orderings: Ordering[];
  /** The `randc` variables. */
  cyclic: Term[];
}

/** A condition that must hold or, if it is soft, that holds unless it contradicts those of higher priority. */
export interface Constraint {
  condition: Term;
  isSoft: boolean;
  /** The weights of a `dist`. The condition keeps the variable to the values that have one. */
  distribution?: Distribution;
}

/** `solve before before after`. */
export interface Ordering {
  before: readonly Term[];
  after: readonly Term[];
}

/** If the guard holds, the variable takes each value that leaves a solution in proportion to its weight. */
export interface Distribution {
  kind: "weighted";
  variable: Term;
  guard: Term;
  /** `weight` is that of each of the values. Where items overlap, their weights add up. */
  items: { values: ValueSet; weight: number }[];
}

/** A choice that is made before the rest of a problem is solved, among the values that leave a solution. */
export type Decision =
  | Distribution
  /** All combinations of values are equally likely. */
  | { kind: "uniform"; variables: readonly Term[] }
  /** A value that the variable has not had in its present cycle, if there is one. */
  | { kind: "cyclic"; variable: Term };

/** The variables that a decision gives values. */
export function decidedVariables(decision: Decision): readonly Term[] {
  return decision.kind === "uniform" ? decision.variables : [decision.variable];
}

/** Text that is the same for equal decisions. */
export function keyOfDecision(decision: Decision): string {
  const key = `${decision.kind} ${keyOfTerms(decidedVariables(decision))}`;
  if (decision.kind !== "weighted") return key;
  return `${key}if ${decision.guard.id} ${decision.items.map(({ values, weight }) => `${values.key}:${weight};`)}`;
}

/** The variables that a decision decides, and those of its guard. */
export function involvedVariables(decision: Decision): readonly Term[] {
  return decision.kind === "weighted" ? [decision.variable, ...decision.guard.variables] : decidedVariables(decision);
}
