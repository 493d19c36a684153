/** The first step of `clusters.ts`: a *cone* is a combinational unit with the drivers that feed nothing else. */
import { widestInWords } from "../../../runtime/memory_map.ts";
import { largestCone } from "./cluster_costs.ts";
import type { Layout } from "./layout.ts";
import type { Connected } from "./plan.ts";
import type { Unit, Units } from "./units.ts";

/** Whether a unit is a driver that only settling runs, and that only computes its target from its operands. */
export function computesOnly({ kind, isSequential, isEager, survey: { ordered, keepsState } }: Unit): boolean {
  return (kind === "drive" || kind === "table") && !isSequential && !isEager && !ordered && !keepsState;
}

/** Whether a driver has somewhere to keep its last value, as it must in the instrumented variant of a cluster. */
function targetHasShadow({ number }: Unit, { targets }: Units, layout: Layout): boolean {
  const range = targets.items[number];
  return range >= 0 && layout.isInImage(layout.storageAt(range));
}

function drivesVector({ source }: Unit): boolean {
  return "target" in source && source.target.type.kind === "integral" && source.target.type.width <= widestInWords;
}

/** The cones of a design. Each is known by the number of its last unit, which the others feed. */
export class Cones {
  /** In rank order. */
  readonly order: number[] = [];
  /** By the number of any of its units. */
  readonly coneOf: Int32Array;
  /** In the tokens of a survey. */
  readonly sizes: Int32Array;
  /** Nothing may run together with it. */
  readonly isClosed: Uint8Array;
  /** The units of each are a chain, in rank order. */
  private readonly firstPart: Int32Array;
  private readonly nextPart: Int32Array;

  /** Follows the logic backwards. A unit that feeds only one cone joins it. */
  constructor({ graph: { ranks: { order, readers } }, layout, options, units }: Connected) {
    const count = units.byNumber.length;
    [this.coneOf, this.sizes, this.firstPart, this.nextPart] = [0, 1, 2, 3].map(() => new Int32Array(count));
    this.isClosed = new Uint8Array(count);
    const { coneOf, sizes, isClosed, firstPart, nextPart } = this;
    const isExcluded = layout.rangeTest(({ external, kind }) => external || kind !== "memory");
    const onlyConeFedBy = (number: number): number => {
      const cone = readers.sizeOf(number) > 0 ? coneOf[readers.at(number, 0)] : -1;
      for (let i = 1; i < readers.sizeOf(number); i++) if (coneOf[readers.at(number, i)] !== cone) return -1;
      return cone;
    };
    // In a loop, a reader may not have been reached yet.
    coneOf.fill(-1);
    order.toReversed().forEach((number) => {
      const unit = units.byNumber[number], { size } = unit.survey;
      const mayJoin = computesOnly(unit) && drivesVector(unit) && !units.accesses.writes.some(number, isExcluded) &&
        (!options.open || targetHasShadow(unit, units, layout));
      const fed = mayJoin ? onlyConeFedBy(number) : -1;
      const cone = fed >= 0 && !isClosed[fed] && sizes[fed] + size <= largestCone ? fed : number;
      if (cone === number) this.order.push(cone);
      isClosed[cone] = Number(!mayJoin);
      coneOf[number] = cone;
      sizes[cone] += size;
      nextPart[number] = cone === number ? -1 : firstPart[cone];
      firstPart[cone] = number;
    });
    this.order.reverse();
  }

  /** Visits the numbers of a cone's units, in rank order. */
  forEachPart(cone: number, visit: (unit: number) => void): void {
    for (let part = this.firstPart[cone]; part >= 0; part = this.nextPart[part]) visit(part);
  }
}
