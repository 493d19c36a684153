/** Decides which blocks are cut into slices (`slices.ts`), and makes a unit of each slice. */
import { isEnabled } from "../../passes.ts";
import { type Candidate, describeCandidate, type RangeUsers } from "./candidates.ts";
import type { Storage } from "./layout.ts";
import type { Exposed } from "./plan.ts";
import { sliceBody } from "./slices.ts";
import type { Unit } from "./units.ts";

/** In expressions. Rocket and BOOM run as fast with 700 or 3,000. Smaller slices cost more to start and to wake. */
const usualSliceSize = 1000;
/** A survey has about four tokens for an expression. A block that is too small for a slice need not be searched. */
const tokensPerExpression = 4;

/** The targets of a block whose order of updates can be seen. Undefined if even its blocking writes can. */
function findOrderedTargets(block: Candidate, users: RangeUsers, { layout, units }: Exposed): Set<Storage> | undefined {
  const isSeen = (range: number): boolean => {
    const { notified, external } = layout.storageAt(range);
    return notified || external || users.isWrittenElsewhere(range, block);
  };
  const writes = units.rangesOf(block.own, "writes");
  if (writes.some((range) => isSeen(range) || users.isReadElsewhere(range, block))) return undefined;
  return new Set(units.rangesOf(block.own, "queued").filter(isSeen).map(layout.storageAt, layout));
}

function makeSlices(block: Candidate, users: RangeUsers, exposed: Exposed, sliceSize: number): Unit[] {
  const { layout, units } = exposed, { own, unit, unit: { source } } = block;
  const tokens = own.reduce((sum, { survey }) => sum + survey.size, 0);
  if (tokens < sliceSize * tokensPerExpression || own.some(({ survey }) => survey.acts)) return [];
  const ordered = findOrderedTargets(block, users, exposed);
  if (!ordered || source.kind !== "statement") return [];
  return sliceBody(source.body, layout, ordered, sliceSize).map((body) => units.slice(unit, body));
}

/** Takes blocks that wait for edges. Replaces the large ones by their slices, among the units and in the list. */
export function sliceLargeBlocks(blocks: Candidate[], users: RangeUsers, exposed: Exposed): Candidate[] {
  const replaced = new Map<Unit, Unit[]>(), sliceSize = isEnabled("weigh-slices", exposed.options) ? usualSliceSize : 1;
  const sliced = blocks.flatMap((whole) => {
    const slices = makeSlices(whole, users, exposed, sliceSize);
    if (slices.length === 0) return whole;
    replaced.set(whole.unit, slices);
    return slices.map((slice) => ({ ...describeCandidate(slice, exposed), ownNumbers: whole.ownNumbers }));
  });
  if (replaced.size > 0) exposed.units.replaceBlocks(replaced);
  return sliced;
}
