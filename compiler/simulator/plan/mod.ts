/** Decides where each signal is stored, how the design is cut into units, when each runs, and what a change wakes. */
import { isEnabled } from "../../passes.ts";
import { localizeFunctions } from "./function_variables.ts";
import { connectUnits } from "./graph.ts";
import { orderLogic } from "./logic_order.ts";
import { layOutMemory } from "./memory.ts";
import { numberUnits } from "./numbering.ts";
import { noteOutsideAccess } from "./outside_access.ts";
import type { Plan, PlanInputs } from "./plan.ts";
import type { ProgramData } from "./program_data.ts";
import { splitOffParts } from "./splitting.ts";
import { surveyDesign } from "./survey_design.ts";
import { allocateTables } from "./tables.ts";

/** Runs the passes. They take the memory that they need from `data`. */
export function planDesign(inputs: PlanInputs, data: ProgramData): Plan {
  if (isEnabled("localize-functions", inputs.options)) localizeFunctions(inputs);
  const laidOut = layOutMemory(inputs, data);
  // After the layout, which walks the design's code and would not see the parts.
  splitOffParts(inputs, data);
  const surveyed = surveyDesign(laidOut, data);
  const exposed = noteOutsideAccess(surveyed);
  const connected = connectUnits(exposed, data);
  const ordered = orderLogic(connected, data);
  const numbered = numberUnits(ordered, data);
  return allocateTables(numbered, data);
}
