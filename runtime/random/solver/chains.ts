/**
 * Variables that must be in order, as in `foreach (a[i]) if (i > 0) a[i] > a[i - 1]`. Independent draws would hardly
 * ever be. But each set of different values has just one order, so drawing such a set and sorting it is uniform.
 *
 * Each `<=` adds one rank to draw from. Every later variable then steps down by one rank, so neighbours can be equal.
 */
import type { RandomGenerator } from "../generator.ts";
import { drawBelow } from "./draw.ts";
import type { Solution } from "./evaluator.ts";
import type { System } from "./system.ts";
import type { Term } from "./term.ts";
import type { ValueSet } from "./value_set.ts";

/** Shorter ones are in order often enough by chance, and their variables stay free to be drawn in strides. */
const SHORTEST_CHAIN = 4;

/** Variables with one domain, whose values must not fall. */
export interface Chain {
  variables: Term[];
  /** For each variable, how many of the steps up to it allow equal values. */
  ties: bigint[];
  /** The sign bit if the variables are compared as signed numbers, and else 0. They are compared with it inverted. */
  sign: bigint;
  /** The domain, as it is compared. */
  values: ValueSet;
}

/** One comparison: `lesser < greater`, or `<=` if it allows equal values. */
interface Step {
  lesser: Term;
  greater: Term;
  allowsEqual: boolean;
}

function stepOf({ kind, operands: [first, second] }: Term): Step | undefined {
  if (kind === "<") return { lesser: first, greater: second, allowsEqual: false };
  const isNotLess = kind === "^" && first.kind === "<" && second.kind === "constant" && second.value === 1n;
  return isNotLess ? { lesser: first.operands[1], greater: first.operands[0], allowsEqual: true } : undefined;
}

/** The sign bit that one side of a comparison inverts, or 0; undefined if the side is more than a variable. */
function signOf({ kind, width, operands: [first, second] }: Term): bigint | undefined {
  if (kind === "variable") return 0n;
  const sign = 1n << BigInt(width - 1);
  const invertsSign = (kind === "+" || kind === "^") && second.kind === "constant" && second.value === sign;
  return invertsSign && first.kind === "variable" ? sign : undefined;
}

/** The chains of a system that have a solution. */
export function chainsOf({ domains, conditions }: System): Chain[] {
  const next = new Map<Term, Step>(), followers = new Set<Term>();
  for (const condition of conditions) {
    const step = stepOf(condition);
    if (!step || next.has(step.lesser) || followers.has(step.greater)) continue;
    if (signOf(step.lesser) === undefined || signOf(step.lesser) !== signOf(step.greater)) continue;
    next.set(step.lesser, step);
    followers.add(step.greater);
  }
  return [...next.keys()].filter((side) => !followers.has(side)).flatMap((first) => {
    const variables = [first.variables[0]], ties = [0n], sign = signOf(first)!, domain = domains.get(variables[0])!;
    for (let step = next.get(first); step; step = next.get(step.greater)) {
      variables.push(step.greater.variables[0]);
      ties.push(ties[ties.length - 1] + (step.allowsEqual ? 1n : 0n));
    }
    const suits = variables.length >= SHORTEST_CHAIN && domain.size + ties[ties.length - 1] >= variables.length &&
      variables.every((variable) => domains.get(variable)!.key === domain.key);
    return suits ? { variables, ties, sign, values: domain.plus(sign, first.width) } : [];
  });
}

/** Draws the variables of a chain, so that all their legal combinations are equally likely. */
export function drawChain(
  { variables, ties, sign, values }: Chain,
  generator: RandomGenerator,
  solution: Solution,
): void {
  const choices = values.size + ties[ties.length - 1], taken = new Set<bigint>();
  while (taken.size < variables.length) taken.add(drawBelow(generator, choices));
  [...taken].sort((first, second) => first < second ? -1 : 1).forEach((rank, position) => {
    solution[variables[position].index] = values.at(rank - ties[position]) ^ sign;
  });
}
