/**
 * The core functions that are the same in every design.
 * The build puts their bytes in the executable in place of this file.
 */
import { blockBodies } from "./blocks.ts";
import { core, imports } from "./callees.ts";
import { ModuleWriter } from "../emit/wasm_module.ts";
import { changeBodies } from "./changes.ts";
import { checkEventBodies } from "./check_events.ts";
import { delayBodies } from "./delays.ts";
import { type Body, build } from "./building_blocks.ts";
import { disablingBodies } from "./disabling.ts";
import { forkBodies } from "./forks.ts";
import { jobBodies } from "./jobs.ts";
import { longArithmeticBodies } from "./long_arithmetic.ts";
import { loopBodies } from "./loop.ts";
import { pathBodies } from "./paths.ts";
import { slotBodies } from "./slots.ts";
import { timedGateBodies } from "./timed_gates.ts";
import { timelineBodies } from "./timeline.ts";
import { triggerEach } from "./waking.ts";

const bodies = {
  ...blockBodies,
  ...longArithmeticBodies,
  ...changeBodies,
  ...delayBodies,
  ...timedGateBodies,
  ...pathBodies,
  ...checkEventBodies,
  ...jobBodies,
  ...forkBodies,
  ...disablingBodies,
  ...slotBodies,
  ...timelineBodies,
  ...loopBodies,
  triggerEach,
};
const writer = new ModuleWriter(Object.values(imports), Object.values(core));

/** Their names. */
export type StandardName = keyof typeof bodies;

/** The code of each, in a form that JSON can hold. */
export const standardCore = Object.fromEntries(
  Object.entries<Body>(bodies).map(([name, body]) => {
    const { bytes, rareBranches } = writer.encode(build(core[name as StandardName], body));
    return [name, { base64: bytes.toBase64(), rareBranches }];
  }),
) as Record<StandardName, { base64: string; rareBranches: number[] }>;
