/**
 * Contradictions among values that must all differ, which counting shows at once and a search only after very long:
 * eleven of them do not fit into 1..10, and ten of them cannot add up to 50.
 */
import { maskOf } from "../../values/logic.ts";
import { possibleValues } from "./bounds.ts";
import { isZeroExtension } from "./rewrites.ts";
import type { Term } from "./term.ts";
import { ValueSet } from "./value_set.ts";

/** Whether some `distinct` among the conditions has too few values, or none with the sum that another demands. */
export function failsByCounting(conditions: readonly Term[], domains: ReadonlyMap<Term, ValueSet>): boolean {
  const sums = conditions.filter(({ kind, operands }) => kind === "within" && operands[0].kind === "+");
  return conditions.some(({ kind, operands }) => {
    if (kind !== "distinct") return false;
    const values = ValueSet.of(operands.flatMap((operand) => possibleValues(operand, domains).ranges));
    return values.size < operands.length || sums.some((sum) => isOutOfReach(sum, operands, values));
  });
}

function isOutOfReach({ operands: [sum], set }: Term, distinct: readonly Term[], values: ValueSet): boolean {
  const addends = addendsOf(sum, distinct.length);
  if (addends.length !== distinct.length) return false;
  const members = new Set(distinct.map(withoutExtension));
  if (addends.length !== members.size || !addends.every((addend) => members.delete(addend))) return false;
  const count = BigInt(distinct.length), least = leastSum(values.ranges, count);
  const greatest = -leastSum(values.ranges.map(([low, high]) => [-high, -low] as const).reverse(), count);
  return greatest <= maskOf(sum.width) && set!.intersection(ValueSet.between(least, greatest)).size === 0n;
}

/** The operands of a tree of additions. It gives up after more than `most`, since the tree may share its parts. */
function addendsOf(sum: Term, most: number): Term[] {
  const addends: Term[] = [], pending = [sum];
  for (let term = pending.pop(); term && addends.length <= most; term = pending.pop()) {
    if (term.kind === "+") pending.push(...term.operands);
    else addends.push(withoutExtension(term));
  }
  return addends;
}

function withoutExtension(term: Term): Term {
  return isZeroExtension(term) ? term.operands[0] : term;
}

/** The sum of the first so many values of some ascending ranges. */
function leastSum(ranges: ValueSet["ranges"], count: bigint): bigint {
  let sum = 0n;
  for (const [low, high] of ranges) {
    const taken = high - low + 1n < count ? high - low + 1n : count;
    sum += taken * low + taken * (taken - 1n) / 2n;
    count -= taken;
  }
  return sum;
}
