/**
 * Estimates what a cluster costs in each cycle: the chance that an input changes, times the cost of starting the cluster
 * and of running all of it. Merging saves one start, but runs each half whenever only the other needed to.
 *
 * Sizes are in the tokens of a survey. The optimum is flat: on RTLMeter's VeeR EH1 and XuanTie E906, a third of
 * `startCost`, or three times it, runs as fast.
 */
/** The most that a driver and all that feed only it may be. */
export const largestCone = 600;
/** A cluster with many inputs always runs, so the estimate alone would let it grow without end. */
export const largestCluster = 3000;

/** Marking a cluster, finding it and calling it, with the branches that are then mispredicted. */
const startCost = 300;
/** How often a pair of words changes in a cycle. */
const activity = 0.1;
/** How often an output changes when its cluster runs. */
const propagation = 0.5;

/** What the estimate needs to know of a cluster. */
export interface Load {
  size: number;
  inputCount: number;
}

function chanceOfRest(inputCount: number): number {
  return (1 - activity) ** inputCount;
}

/**
 * How much less two clusters cost as one. Of the inputs of `second`, `fed` are outputs of `first`, and `added` are no
 * terminal of it at all.
 */
export function gainOfMerging(first: Load, second: Load, { fed, added }: { fed: number; added: number }): number {
  const firstRuns = 1 - chanceOfRest(first.inputCount);
  const secondRuns = 1 - chanceOfRest(second.inputCount - fed) * (1 - firstRuns * (1 - (1 - propagation) ** fed));
  const bothRun = 1 - chanceOfRest(first.inputCount + added);
  const apart = firstRuns * (startCost + first.size) + secondRuns * (startCost + second.size);
  return apart - bothRun * (startCost + first.size + second.size);
}
