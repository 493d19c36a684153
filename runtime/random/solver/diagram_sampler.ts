/**
 * Draws solutions from a decision diagram. Each path to true stands for some solutions. A walk that takes each branch
 * in proportion to the solutions behind it makes all of them equally likely.
 */
import type { RandomGenerator } from "../generator.ts";
import { bitOrders, type VariableBit } from "./bit_orders.ts";
import { Circuit, constantBits, type Literal, numberOfBits, openWidth } from "./circuit.ts";
import { Diagram, DiagramTooLarge } from "./diagram.ts";
import type { Solution } from "./evaluator.ts";
import { solverLimits } from "./limits.ts";
import type { System } from "./system.ts";
import type { Term } from "./term.ts";
import type { Terms } from "./terms.ts";

/** The diagram's operations recurse once for each level, and the stack must hold that. */
const MOST_LEVELS = 2500;
/** A diagram must tell apart all sets of values that are taken, so a longer `distinct` never fits. */
const MOST_DISTINCT = 16;

/** A node of the finished diagram. */
interface Branch {
  level: number;
  low: Branch | undefined;
  high: Branch | undefined;
  /** The chance of going to `high`. */
  highChance: number;
  /** The share of all inputs that lead from here to true, as its logarithm since it can be tiny. */
  logShare: number;
}

/** Where a variable's bits come from: the low ones from `levels`, and the others from `fixed`. */
interface Output {
  variable: Term;
  levels: number[];
  fixed: bigint;
}

/** Draws values for some variables of a system, uniformly among those that leave a solution for the others. */
export class DiagramSampler {
  /** How many nodes it keeps. */
  readonly size: number;
  readonly #root: Branch;
  readonly #outputs: Output[];
  readonly #bits: Uint8Array;

  private constructor(terms: Terms, system: System, wanted: readonly Term[], order: VariableBit[]) {
    const diagram = new Diagram(order.length, solverLimits.diagramSteps);
    const levels = new Map([...system.domains.keys()].map((variable): [Term, number[]] => [variable, []]));
    order.forEach(({ variable, bit }, level) => {
      levels.get(variable)![bit] = level;
    });
    let root = buildRoot(terms, diagram, system, levels);
    if (wanted.length < system.domains.size) {
      const kept = new Set(wanted);
      root = diagram.project(root, (level) => kept.has(order[level].variable));
    }
    const branches = new Map<Literal, Branch>();
    this.#root = weigh(diagram, root, branches);
    this.size = branches.size;
    this.#bits = new Uint8Array(order.length);
    this.#outputs = wanted.map((variable) => {
      const domain = system.domains.get(variable)!, open = BigInt(openWidth(domain));
      return { variable, levels: levels.get(variable)!, fixed: domain.least >> open << open };
    });
  }

  /** The sampler for the `wanted` variables, or nothing if the diagram is too large in every order. */
  static build(terms: Terms, system: System, wanted: readonly Term[]): DiagramSampler | undefined {
    if (system.conditions.some(({ kind, operands }) => kind === "distinct" && operands.length > MOST_DISTINCT)) {
      return undefined;
    }
    for (const order of bitOrders(system)) {
      if (order.length > MOST_LEVELS) break;
      try {
        return new DiagramSampler(terms, system, wanted, order);
      } catch (error) {
        if (!(error instanceof DiagramTooLarge)) throw error;
      }
    }
    return undefined;
  }

  /** How many combinations of values it draws from. */
  get count(): number {
    return 2 ** (this.#root.logShare + this.#outputs.reduce((sum, { levels }) => sum + levels.length, 0));
  }

  /** Writes the values into a solution, unless there are none. */
  sample(generator: RandomGenerator, solution: Solution): boolean {
    let branch = this.#root;
    if (branch.logShare === -Infinity) return false;
    const bits = this.#bits;
    for (let level = 0; level < bits.length; level++) {
      // A level that the path skips may have either value.
      const chance = branch.level === level ? branch.highChance : 0.5;
      const isHigh = chance === 0.5
        ? generator.next() & 1
        : chance === 1 || (chance > 0 && generator.fraction() < chance);
      bits[level] = isHigh ? 1 : 0;
      if (branch.level === level) branch = isHigh ? branch.high! : branch.low!;
    }
    for (const { variable, levels, fixed } of this.#outputs) {
      solution[variable.index] = fixed | numberOfBits(levels.length, (bit) => bits[levels[bit]] === 1);
    }
    return true;
  }
}

function buildRoot(terms: Terms, diagram: Diagram, system: System, levels: Map<Term, number[]>): Literal {
  const domains = [...system.domains];
  const inputs = domains.map(([variable, domain]): [Term, Literal[]] => {
    const bits = constantBits(domain.least, variable.width);
    levels.get(variable)!.forEach((level, bit) => {
      bits[bit] = diagram.input(level);
    });
    return [variable, bits];
  });
  const circuit = new Circuit(diagram, new Map(inputs));
  const conditions = [...domains.map(([variable, domain]) => terms.within(variable, domain)), ...system.conditions];
  // Joining from the bottom up leaves what is already built as it is.
  const literals = conditions.map((condition) => circuit.literalOf(condition));
  literals.sort((first, second) => diagram.level(second) - diagram.level(first));
  return literals.reduce((all, literal) => diagram.and(all, literal), 1);
}

function weigh(diagram: Diagram, literal: Literal, known: Map<Literal, Branch>): Branch {
  let branch = known.get(literal);
  if (branch) return branch;
  const level = diagram.level(literal);
  if (literal <= 1) branch = { level, low: undefined, high: undefined, highChance: 0, logShare: Math.log2(literal) };
  else {
    const low = weigh(diagram, diagram.low(literal), known), high = weigh(diagram, diagram.high(literal), known);
    const greater = Math.max(low.logShare, high.logShare);
    const lowWeight = 2 ** (low.logShare - greater), highWeight = 2 ** (high.logShare - greater);
    const logShare = greater + Math.log2((lowWeight + highWeight) / 2);
    branch = { level, low, high, highChance: highWeight / (lowWeight + highWeight), logShare };
  }
  known.set(literal, branch);
  return branch;
}
