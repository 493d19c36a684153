/** Puts generated code and the tables that it runs on together into a program. */
import { mapVariables } from "../../../runtime/coverage/plan.ts";
import type { Executable, UnitOrigins } from "../../../runtime/executable.ts";
import { jobBytes, memoryLimit, memoryPages } from "../../../runtime/memory_map.ts";
import type { Program } from "../../../runtime/program.ts";
import { lazySymbols } from "../../../runtime/symbol_codec.ts";
import { isSystemVerilog } from "../../options.ts";
import { directNumber, isDirect } from "../lower/passing.ts";
import type { Plan } from "../plan/plan.ts";
import type { ProgramData } from "../plan/program_data.ts";
import type { Code } from "./code.ts";
import { describeDelays } from "./delays.ts";
import { describeInstrumentation } from "./instrumentation.ts";
import { describeInitialValues, describeNets, describeProcesses, initializeNets, markFirstRuns } from "./start.ts";
import { describeSymbols } from "./symbols.ts";
import { describeTimedGates } from "./timed_gates.ts";

function describeOrigins(
  { layout, numbered, units: { accesses: { writes, queued } } }: Plan,
  { pools }: ProgramData,
): UnitOrigins {
  const origins: UnitOrigins = [];
  let signal = -1;
  const isNamed = (range: number): boolean => {
    const written = layout.storageAt(range).signal;
    if (written && !written.hidden) signal = written.id;
    return !written?.hidden;
  };
  numbered.forEach((unit) => {
    if (!unit) {
      origins.push(0, 0, -1);
      return;
    }
    const { span, number } = unit.cluster?.parts.at(-1) ?? unit, { file, line } = pools.record(span);
    signal = -1;
    if (!writes.some(number, isNamed)) queued.some(number, isNamed);
    origins.push(file, line, signal);
  });
  return origins;
}

/** Writes the records of delays and timed gates, and describes the elements that the runtime carries out. */
function describeElements(
  plan: Plan,
  { image, pools }: ProgramData,
): Pick<Executable, "elements"> & Pick<Executable["tables"], "delays" | "timedGates"> {
  const { layout, netlist } = plan;
  const { taps = [], queue, destinations = [] } = describeTimedGates(plan, image) ?? {},
    delays = describeDelays(plan, image);
  const delayedNets = netlist.delays.flatMap(({ delayedNet }, i) =>
    delayedNet ? { ...delayedNet, address: delays[i] } : []
  );
  const elements = netlist.elements(
    (signal) => layout.storageOf(signal)!.id,
    (span) => pools.record(span),
    { destinations, delayedNets },
  );
  return { elements, delays: image.list(delays.concat(taps)) || undefined, timedGates: queue };
}

/** Completes the image, and gives the program. */
export function linkProgram(plan: Plan, data: ProgramData, code: Code): Program {
  const { design, dirty, layout, units } = plan, { image, pools } = data;
  const undriven = initializeNets(plan, data), constantDrivers = markFirstRuns(plan, data, undriven);
  describeNets(plan, data);
  // The runtime itself makes objects, and any service may draw random numbers.
  if (design.classes.length > 0) data.services.add("objects");
  if (data.services.size > 0 && isSystemVerilog(plan.options.language)) data.services.add("seeds");
  const processes = describeProcesses(plan, data);
  const { elements, delays, timedGates } = describeElements(plan, data);
  const floating = image.list(undriven.filter(({ notified }) => notified).map(({ id }) => id));
  const symbols = describeSymbols(plan, pools), origins = describeOrigins(plan, data);
  const instrumentation = describeInstrumentation(plan, image);
  const initialValues = describeInitialValues(plan, data);
  const pageBytes = Math.min(layout.pageBytes, memoryLimit - jobBytes - image.end);
  const executable: Executable = {
    wasm: code.wasm(memoryPages(image.end, pageBytes)),
    script: code.script,
    services: design.coverage ? [...data.services, "coverage"] : [...data.services],
    coverage: design.coverage &&
      mapVariables(design.coverage, (signal) => [layout.storageOf(signal)!.id, pools.type(signal.type)]),
    covergroups: design.covergroups.map(({ description }) => description),
    processes,
    elements,
    image: image.finish(),
    imageAddress: image.start,
    pageBytes,
    fills: layout.fills,
    initialValues,
    heap: layout.heap,
    constants: pools.constants.items,
    operations: pools.operations.items,
    places: pools.places.items,
    overrides: data.overrides,
    tables: {
      ...plan.tables,
      log: plan.changeLog,
      dirty: dirty.units,
      dirtyBlocks: dirty.blocks,
      dirtyEnd: dirty.blocks + dirty.blockCount * 4,
      constantDrivers,
      delays,
      timedGates,
      floating,
      instrumentation,
    },
    netCount: layout.storages.length,
    combinational: plan.combinational,
    initializers: units.initializers.map(({ id }) => id),
    finals: units.processes.filter(({ process }) => process!.kind === "final").map(({ id }) => id),
    shadowBytes: layout.shadowDistance,
    virtualMethods: design.classes.map(({ virtualMethods }) =>
      virtualMethods.map((method) => {
        const unit = method && units.subroutines.get(method);
        if (!unit) return null;
        return isDirect(method) ? ~directNumber(data, method) : unit.id;
      })
    ),
    tracksCalls: plan.facts.tracksCalls,
    primitives: [...plan.primitives.values()].map(({ record }) => record),
  };
  return {
    precision: design.precision,
    open: plan.options.open,
    observable: plan.observable || plan.options.open,
    files: pools.files.items,
    types: pools.types.items,
    classes: design.classes.map(({ name, ancestors, properties }) => ({
      name,
      ancestors,
      properties: properties.map(({ name, type }) => ({ name, type })),
    })),
    calls: plan.sites.table,
    memoryBytes: image.end,
    executable,
    encodedSymbols: symbols,
    symbols: lazySymbols(symbols),
    origins: () => origins,
  };
}
