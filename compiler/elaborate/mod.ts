/**
 * The elaborator: syntax trees in, a typed design out. It first grows the hierarchy, declaring names and evaluating
 * only what the hierarchy's shape needs. Then, with every name in place, it binds drivers and processes.
 *
 * @module
 */
import { limitExceeded } from "../diagnostics/catalogue/general.ts";
import { nestedTooDeeply } from "../diagnostics/catalogue/hierarchy.ts";
import type { Design } from "../ir/design.ts";
import type { FrontEnd } from "../syntax/mod.ts";
import type { CompilationUnit } from "../syntax/tree/mod.ts";
import { connectAssertionControls } from "./assertions/mod.ts";
import { followProperties } from "./classes/mod.ts";
import { shareEvents } from "./events/sharing.ts";
import { Compilation, type SystemLookup } from "./scopes/mod.ts";
import { finishDeferred } from "./scopes/settle.ts";
import { Binds } from "./structure/binds.ts";
import { Abandoned } from "./structure/body.ts";
import { Configurations } from "./structure/configurations.ts";
import { elaborateBody } from "./structure/contents.ts";
import { Copies } from "./structure/copies.ts";
import { Definitions } from "./structure/definitions.ts";
import { Defparams } from "./structure/defparams.ts";
import { Drivers } from "./structure/drivers.ts";
import { Hierarchy } from "./structure/hierarchy.ts";
import { declareRoots } from "./structure/roots.ts";
import { separateCalls } from "./structure/separate_calls.ts";
import { Timescales } from "./structure/timescales.ts";
import { declareUnit } from "./structure/units.ts";
import { widestVector } from "./types/mod.ts";
import { separateChoices } from "./virtual_interfaces/mod.ts";

export type { SystemLookup } from "./scopes/mod.ts";

/** Elaborates the units that `front` parsed. The design is of no use if `front.diagnostics` gains an error. */
export function elaborate(units: CompilationUnit[], front: FrontEnd, system: SystemLookup): Design {
  const compilation = new Compilation(front, system);
  try {
    buildHierarchy(units, front, compilation);
    elaborateContents(compilation);
  } catch (thrown) {
    if (thrown instanceof RangeError && thrown.message.includes("call stack")) {
      front.diagnostics.report(nestedTooDeeply, compilation.table(Hierarchy).place);
    } else if (thrown instanceof RangeError && thrown.message.includes("BigInt")) {
      // V8's largest integer is as wide as the widest vector, which leaves no room to compute with one.
      front.diagnostics.report(
        limitExceeded,
        compilation.table(Hierarchy).place,
        "a constant's working width",
        widestVector,
      );
    } else if (!(thrown instanceof Abandoned)) throw thrown;
  }
  return compilation.design;
}

function buildHierarchy(units: CompilationUnit[], front: FrontEnd, compilation: Compilation): void {
  let unitCount = 0;
  const addUnit = (unit: CompilationUnit): void =>
    declareUnit(unit, unitCount++ ? `$unit#${unitCount}` : "$unit", compilation);
  units.forEach(addUnit);
  compilation.table(Definitions).searchLibraries = (name) => {
    const before = front.diagnostics.errorCount;
    const unit = front.loadLibraryModule(name);
    if (front.diagnostics.errorCount > before) throw new Abandoned();
    if (unit) addUnit(unit);
  };
  declareRoots(units, front, compilation);
  compilation.table(Copies).grow();
  compilation.table(Binds).apply();
  compilation.table(Defparams).finish();
  compilation.table(Configurations).finish();
}

function elaborateContents(compilation: Compilation): void {
  const { preamble, roots } = compilation.table(Hierarchy);
  compilation.settling = true;
  for (const body of [...preamble, ...roots]) elaborateBody(body);
  compilation.table(Timescales).finish();
  finishDeferred(compilation);
  connectAssertionControls(compilation);
  // Before the split, so that a write through a virtual interface clashes with no driver of an instance it may never reach.
  compilation.table(Drivers).finish();
  separateChoices(compilation);
  followProperties(compilation);
  separateCalls(compilation);
  compilation.table(Drivers).floatUndrivenBits();
  shareEvents(compilation);
}
