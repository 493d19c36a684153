/** The built-in system tasks and functions, and the way to run a program with them. */
import type { Program } from "../runtime/program.ts";
import type { Plugin } from "../vpi/mod.ts";
import type { Library, SimulationOptions, SimulationResult } from "../vpi/session/options.ts";
import { runProgram } from "../vpi/session/run.ts";
import { builtinDeclaration, builtinNames, type Group } from "./signatures.ts";

export type { SimulationOptions, SimulationResult };

/** A design loads only the groups that it calls. */
const groups: Record<Group, () => Promise<{ default: Plugin }>> = {
  analog: () => import("./analog.ts"),
  computed: () => import("./computed.ts"),
  control: () => import("./control.ts"),
  display: () => import("./display/mod.ts"),
  files: () => import("./files/mod.ts"),
  logicArrays: () => import("./logic_arrays.ts"),
  memories: () => import("./memories/mod.ts"),
  nets: () => import("./nets.ts"),
  optional: () => import("./optional.ts"),
  plusargs: () => import("./plusargs.ts"),
  portWaves: () => import("./waves/ports.ts"),
  queues: () => import("./queues.ts"),
  random: () => import("./random/mod.ts"),
  scan: () => import("./scan/mod.ts"),
  sdf: () => import("./sdf/mod.ts"),
  time: () => import("./time.ts"),
  waves: () => import("./waves/mod.ts"),
};

/** The built-in plugins. */
export const builtinLibrary: Library = {
  names: builtinNames,
  checksOnlyForm: (name) => ["display", "time"].includes(builtinDeclaration(name)?.group ?? ""),
  load(names) {
    const needed = new Set([...names].flatMap((name) => builtinDeclaration(name)?.group ?? []));
    return Promise.all([...needed].map(async (group) => (await groups[group]()).default));
  },
  async loadImports(cNames) {
    const { uvm, others } = Object.groupBy(cNames, (name) => name.startsWith("uvm_") ? "uvm" : "others");
    const plugins = [uvm && await import("./dpi/uvm/mod.ts"), others && await import("./dpi/mathematics.ts")];
    return plugins.flatMap((loaded) => loaded?.default ?? []);
  },
};

/** Runs a program to its end. Faults of the design, of plugins and of the machine are reported, not thrown. */
export async function simulate(program: Program, options: SimulationOptions = {}): Promise<SimulationResult> {
  const { waves, attach } = options;
  if (waves === undefined) return runProgram(program, options, builtinLibrary);
  const { dumpEverything } = await import("./waves/mod.ts");
  return runProgram(program, {
    ...options,
    attach(session) {
      dumpEverything(session.sim, waves);
      attach?.(session);
    },
  }, builtinLibrary);
}
