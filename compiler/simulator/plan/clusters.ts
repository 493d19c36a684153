/**
 * Joins small continuous assignments into clusters that run as a whole, since finding out whether one must run costs
 * more than running it.
 *
 *     t = a & b;  y = t | c;  z = ~y;   →   one function, run when a, b or c has changed
 *
 * That is legal for a driver that only computes its target from its operands: running it again changes nothing.
 * Drivers first form cones (`cones.ts`). Then those merge where `cluster_costs.ts` expects a gain.
 */
import { gainOfMerging, largestCluster } from "./cluster_costs.ts";
import { admitClusters } from "./cluster_shapes.ts";
import { Cones } from "./cones.ts";
import { Chains } from "./numbers.ts";
import type { Connected } from "./plan.ts";
import type { ProgramData } from "./program_data.ts";
import { ConeTerminals, type Terminals } from "./terminals.ts";
import type { Unit } from "./units.ts";

/** Units that are to run as one. */
interface Group extends Terminals {
  number: number;
  parts: Unit[];
  size: number;
  /** Nothing may join it. */
  isClosed: boolean;
  /** Its place in the order in which the groups will run. It may be put off to a later one. */
  position: number;
  /** Another group reads it. */
  isRead: boolean;
  /** The latest cone that has considered joining it. */
  triedBy: number;
}

/**
 * Lets each cone join a group that shares a signal with it. That must not come before any that feeds the cone, unless it
 * can be put off: nothing may have read it yet.
 */
class Merger {
  private readonly groups: Group[] = [];
  /** By `position`. A group that was put off is also left at its earlier places. */
  private readonly placed: Group[] = [];
  private readonly terminals: ConeTerminals;
  /** For each pair of words, the number of the last group that reads or writes it, or -1. */
  private readonly lastUser: Int32Array;
  /** For each cone, the numbers of the groups that feed it. */
  private readonly feeders: Chains;
  // The cone that is being placed, the first position that it may have, and the best group for it so far.
  private cone = 0;
  private earliest = 0;
  private best: Group | undefined = undefined;
  private bestGain = 0;

  constructor(private readonly cones: Cones, private readonly connected: Connected) {
    this.terminals = new ConeTerminals(cones, connected);
    this.lastUser = new Int32Array(this.terminals.pairCount).fill(-1);
    this.feeders = new Chains(connected.units.byNumber.length);
  }

  /** Gives the groups, in the order in which they will run. */
  merge(): Group[] {
    this.cones.order.forEach(this.place, this);
    return this.placed.filter((group, position) => group.position === position);
  }

  private place(cone: number): void {
    const { cones, feeders, groups, terminals } = this;
    this.cone = cone;
    this.earliest = 0;
    terminals.find(cone);
    for (let link = feeders.first(cone); link; link = feeders.next(link)) {
      this.earliest = Math.max(this.earliest, groups[feeders.item(link)].position);
    }
    const joined = cones.isClosed[cone] ? undefined : this.chooseGroup(), group = joined ?? this.addGroup();
    if (joined) terminals.addTo(joined);
    if (group.position < this.earliest) group.position = this.placed.push(group) - 1;
    group.size += cones.sizes[cone];
    for (let link = feeders.first(cone); link; link = feeders.next(link)) {
      if (feeders.item(link) !== group.number) groups[feeders.item(link)].isRead = true;
    }
    this.noteUses(terminals.inputs, group);
    this.noteUses(terminals.outputs, group);
    cones.forEachPart(cone, (part) => this.addPart(part, group));
  }

  private chooseGroup(): Group | undefined {
    const { cone, feeders, lastUser, terminals: { inputs, outputs } } = this;
    this.best = undefined;
    this.bestGain = 0;
    for (let link = feeders.first(cone); link; link = feeders.next(link)) this.consider(feeders.item(link));
    for (let i = 0; i < inputs.length; i++) this.consider(lastUser[inputs[i]]);
    for (let i = 0; i < outputs.length; i++) this.consider(lastUser[outputs[i]]);
    return this.best;
  }

  private consider(number: number): void {
    if (number < 0) return;
    const { cone, terminals } = this, group = this.groups[number], size = this.cones.sizes[cone];
    if (group.isClosed || group.triedBy === cone || group.size + size > largestCluster) return;
    if (group.position < this.earliest && group.isRead) return;
    group.triedBy = cone;
    const first = { size: group.size, inputCount: group.inputs.length };
    const gain = gainOfMerging(first, { size, inputCount: terminals.inputs.length }, terminals.compareWith(group));
    if (gain <= this.bestGain) return;
    this.best = group;
    this.bestGain = gain;
  }

  private addGroup(): Group {
    const { inputs, outputs } = this.terminals;
    const group: Group = {
      number: this.groups.length,
      parts: [],
      size: 0,
      isClosed: this.cones.isClosed[this.cone] === 1,
      position: -1,
      isRead: false,
      triedBy: -1,
      inputs: inputs.slice(),
      outputs: outputs.slice(),
    };
    this.groups.push(group);
    return group;
  }

  private noteUses(pairs: number[], { number }: Group): void {
    for (let i = 0; i < pairs.length; i++) this.lastUser[pairs[i]] = number;
  }

  private addPart(part: number, group: Group): void {
    const { cones: { coneOf }, connected: { graph: { ranks: { readers } }, units }, feeders } = this;
    group.parts.push(units.byNumber[part]);
    for (let i = 0; i < readers.sizeOf(part); i++) {
      const fed = coneOf[readers.at(part, i)];
      if (fed !== this.cone) feeders.addUnlessLast(fed, group.number);
    }
  }
}

/** The first unit of each cluster, and each unit that is in none, in rank order. All parts have their `cluster` set. */
export function clusterUnits(connected: Connected, { pools }: ProgramData): Unit[] {
  const groups = new Merger(new Cones(connected), connected).merge();
  admitClusters(groups.filter(({ parts }) => parts.length > 1), connected, pools);
  return groups.flatMap(({ parts }) => parts[0].cluster ? parts[0] : parts);
}
