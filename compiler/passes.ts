/**
 * The optimisations, each of which can be switched off. All but the first two work on the simulator's netlist, plan and
 * shared code, in `simulator`, so that each is done once for all identical instances and no signal leaves the design.
 */
import type { CompileOptions } from "./options.ts";

/** Every optimisation, in the order in which they apply. */
export const passes = [
  { name: "copy-instances", description: "elaborate a module once for its identical instances, and copy the result" },
  { name: "merge-ports", description: "give a copied instance the nets outside it in place of those of its ports" },
  { name: "compile-delays", description: "run module paths, constant delays and most timing checks in generated code" },
  { name: "fuse-delays", description: "in a timed netlist, run the gates of a cell and its delay from one record" },
  { name: "forward-copies", description: "merge signals that are copied into and out of an array or a bus" },
  { name: "localize-functions", description: "make automatic the variables of a function that no later call reads" },
  { name: "roll-assignments", description: "make a loop over tables of the statements of a long block" },
  { name: "rank-blocks", description: "run combinational always blocks in rank order, like continuous assignments" },
  { name: "skip-idle-blocks", description: "group clocked blocks by event, and skip those whose inputs are unchanged" },
  { name: "slice-blocks", description: "cut a large clocked block into slices, which each assign some registers" },
  { name: "weigh-slices", description: "make those slices large enough to gain" },
  { name: "sleep-flip-flops", description: "spare a sequential primitive the clock edges that cannot change it" },
  { name: "remove-dead-logic", description: "leave out logic whose results nobody can see" },
  { name: "shadow-updates", description: "keep the non-blocking updates of small clocked blocks in shadow words" },
  { name: "tabulate-gates", description: "run the gates of a large netlist from tables, level by level" },
  { name: "cluster-logic", description: "run small continuous assignments that belong together as one" },
  { name: "cluster-registers", description: "run the small clocked blocks of one event as one" },
  { name: "localize-nets", description: "store no net that only leads from one assignment of a cluster to others" },
  { name: "copy-in-bulk", description: "assign wide vectors, arrays and structures within linear memory" },
  { name: "buffer-locals", description: "keep automatic arrays, structures and wide vectors in linear memory" },
  { name: "drop-idle-updates", description: "drop non-blocking assignments that change nothing" },
  { name: "unroll-loops", description: "unroll short counted loops" },
  { name: "tabulate-cases", description: "look the constants of a case statement up in a table" },
  { name: "merge-arms", description: "run an if whose arms assign the same targets without a branch" },
  { name: "two-state", description: "give logic a faster variant for when none of its inputs is x or z" },
  { name: "weigh-two-state", description: "give that variant only to logic that is large enough to gain" },
  { name: "instrument-on-demand", description: "slow logic down for plugins only once one touches what it writes" },
  { name: "share-code", description: "give processes and assignments of one shape one body of code" },
  { name: "repeat-code", description: "in a small design, give logic of one shape its own code all the same" },
] as const;

/** The names that optimisations had in earlier releases, which `-F` still takes. */
const formerNames: ReadonlyMap<string, string> = new Map([["batch-gates", "tabulate-gates"]]);

/** The name that an optimisation now has. */
export function presentName(name: string): string {
  return formerNames.get(name) ?? name;
}

/** Whether the options leave an optimisation on. */
export function isEnabled(name: typeof passes[number]["name"], options: CompileOptions): boolean {
  return options.optimize && !options.disabledPasses.some((given) => presentName(given) === name);
}
