/** Analyses hard conditions: reduces them, and splits what is left into parts that share no variable. */
import { DecisionSampler } from "./decision_sampler.ts";
import { Evaluator } from "./evaluator.ts";
import { DisjointSets } from "../../disjoint_sets.ts";
import { decidedVariables, type Decision, involvedVariables, keyOfDecision } from "./problem.ts";
import { reduce, type Reduction } from "./reduction.ts";
import { sharedSampler } from "./shared_samplers.ts";
import { drawFromDomains, keyOfSystem, type System } from "./system.ts";
import { type Term, variablesOf } from "./term.ts";
import { withUniqueRepaired } from "./unique_decisions.ts";
import { ValueSet } from "./value_set.ts";
import type { Drawing, Sampler, Workspace } from "./workspace.ts";

const contradiction: Sampler = { isSatisfiable: () => false, sample: () => false };

/** The sampler for all variables of some conditions and decisions, and for any `others`. */
export function planOf(
  workspace: Workspace,
  conditions: readonly Term[],
  decisions: readonly Decision[] = [],
  others: readonly Term[] = [],
): Sampler {
  const reduction = reduce(workspace.terms, conditions, decisions);
  if (!reduction) return contradiction;
  const variables = variablesOf([...conditions, ...decisions.flatMap(involvedVariables), ...others]);
  workspace.keep(variables.length + conditions.length);
  return new Plan(workspace, reduction, variables);
}

class Plan implements Sampler {
  /** The variables that have nothing but a domain. */
  readonly #free = new Map<Term, ValueSet>();
  readonly #parts: Sampler[] = [];
  /** In the order in which they can be computed. */
  readonly #definitions: { variables: Term[]; evaluator: Evaluator }[];

  constructor(workspace: Workspace, reduction: Reduction, variables: Term[]) {
    this.#definitions = reduction.definitions.toReversed().map((round) => ({
      variables: [...round.keys()],
      evaluator: new Evaluator([...round.values()]),
    }));
    const defined = new Set(this.#definitions.flatMap((round) => round.variables));
    const groups = new DisjointSets<Term>();
    for (const condition of reduction.conditions) groups.join(condition.variables);
    for (const decision of reduction.decisions) {
      if (decision.kind === "weighted") groups.join(involvedVariables(decision));
    }
    const conditions = groups.split(reduction.conditions, (condition) => condition.variables[0]);
    const separate = reduction.decisions.flatMap((decision): Decision[] => {
      if (decision.kind !== "uniform") return [decision];
      return [...groups.split(decision.variables, (each) => each).values()].map((variables) => ({
        ...decision,
        variables,
      }));
    });
    const decisions = groups.split(separate, (decision) => decidedVariables(decision)[0]);
    const domainOf = (variable: Term): ValueSet => reduction.domains.get(variable) ?? ValueSet.all(variable.width);
    for (const [leader, members] of groups.split(variables.filter((each) => !defined.has(each)), (each) => each)) {
      if (conditions.has(leader) || decisions.has(leader)) {
        const domains = new Map(members.map((variable) => [variable, domainOf(variable)]));
        const system = { domains, conditions: conditions.get(leader) ?? [] };
        this.#parts.push(partOf(workspace, system, decisions.get(leader) ?? []));
      } else this.#free.set(leader, domainOf(leader));
    }
  }

  isSatisfiable(): boolean {
    return this.#parts.every((part) => part.isSatisfiable());
  }

  sample(drawing: Drawing): boolean {
    const { generator, solution } = drawing;
    if (!this.#parts.every((part) => part.sample(drawing))) return false;
    drawFromDomains(this.#free, generator, solution);
    for (const { variables, evaluator } of this.#definitions) {
      evaluator.values(solution).forEach((value, position) => {
        solution[variables[position].index] = value;
      });
    }
    return true;
  }
}

/** Parts are kept by themselves, so that a change of state costs only the analysis of the parts that read it. */
function partOf(workspace: Workspace, system: System, decisions: Decision[]): Sampler {
  return workspace.sampler(`part ${keyOfSystem(system)}${decisions.map(keyOfDecision)}`, () => {
    if (decisions.length === 0) return sharedSampler(workspace, system);
    return withUniqueRepaired(workspace, system, decisions, new DecisionSampler(workspace, system, decisions));
  });
}
