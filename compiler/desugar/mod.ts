/**
 * Turns the constructs that no target knows into plain signals, processes and statements. It runs on the whole design,
 * after elaboration. A pass is loaded only for a design that needs it.
 *
 * @module
 */

import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { SystemLookup } from "../elaborate/mod.ts";
import type { Design, Signal } from "../ir/design.ts";
import type { CompileOptions } from "../options.ts";
import { Additions } from "./additions.ts";
import { giveEventsNets } from "./event_nets.ts";
import { followProperties } from "./property_drivers.ts";
import { separateCalls } from "./separate_calls.ts";

/** Rewrites a design in place. It is of no use if `diagnostics` gains an error. */
export async function desugar(
  design: Design,
  options: CompileOptions,
  system: SystemLookup,
  diagnostics: Diagnostics,
): Promise<void> {
  const additions = new Additions(design, system, diagnostics);
  await desugarTestbench(additions, options);
  if (design.features.has("suspend")) (await import("./suspension.ts")).allowSelfSuspension(design);
  if (design.features.has("strobes in methods")) (await import("./strobes.ts")).deferStrobes(additions);
  if (design.classes.length > 0) followProperties(additions);
  if (options.target === "vvp" && !options.language.strictContinuousEvaluation) separateCalls(additions);
  // Under `--init` the operands start with values, and the net's change from x would be an event of its own.
  if (options.target === "vvp" && options.initialValue === "x") giveEventsNets(additions);
  if (design.blockEvents.length > 0) (await import("./block_events.ts")).triggerBlockEvents(design);
  if (design.features.has("dpi") && options.target === "vvp") (await import("./dpi.ts")).desugarDpi(additions);
}

/** Programs, clocking blocks and assertions. They need the regions of the simulator. */
async function desugarTestbench(additions: Additions, options: CompileOptions): Promise<void> {
  const { target } = options;
  const { design } = additions, { features } = design, hasClocking = design.clockingBlocks.length > 0;
  if (target !== "vvp" && target !== "null") {
    if (hasClocking || features.has("assertions")) {
      (await import("./other_targets.ts")).refuseSimulationConstructs(additions, options);
    }
    return;
  }
  if (features.has("programs")) (await import("./programs.ts")).desugarPrograms(additions);
  const inputs = hasClocking ? (await import("./clocking.ts")).desugarClockingBlocks(additions) : new Set<Signal>();

  if (features.has("assertions")) {
    (await import("./assertions/mod.ts")).desugarAssertions(additions, inputs, options);
  }
}
