/** Generates the functions of a design, and the table that leads from each unit to its own. */
import type { Executable } from "../../../runtime/executable.ts";
import { unitRecord } from "../../../runtime/memory_map.ts";
import { branchPosition, sizeClassOf } from "../../../runtime/scheduling/records.ts";
import { encodeCore } from "../kernel/mod.ts";
import { core, imports } from "../kernel/callees.ts";
import { directNumber, isDirect } from "../lower/passing.ts";
import { lowerUnits, type SharedCode, type Variants } from "../lower/unit.ts";
import type { Image } from "../plan/image.ts";
import type { Plan } from "../plan/plan.ts";
import { printUnit } from "../plan/print.ts";
import type { ProgramData } from "../plan/program_data.ts";
import type { Unit } from "../plan/units.ts";
import { variantsOf } from "./instrumentation.ts";
import { groupUnits } from "./sharing.ts";
import { describeTriggers } from "./triggers.ts";
import { Builder } from "../words/builder.ts";
import { constant, type WordFunction } from "../words/form.ts";
import { printJavaScript } from "../emit/javascript.ts";
import { ModuleWriter } from "../emit/wasm_module.ts";

/** The function that stands in the table for a JavaScript one. */
function stubFor(position: number, waits: boolean): WordFunction {
  const stub = new Builder();
  stub.call(waits ? imports.step : imports.host, constant(position), stub.parameter(0));
  return stub.finish(1);
}

/** A function as a string in the script. Generated code has no backtick or backslash, since it holds nothing of a user's. */
function quote(source: WordFunction, hasFrame = true): string {
  return `\`${printJavaScript(source, hasFrame)}\``;
}

/** The script's entry for the direct functions with these numbers. One that shares its code with no other has no frame. */
function printDirectFunctions(source: WordFunction, numbers: number[], frames: number[]): string {
  const isShared = numbers.length > 1;
  return `direct([${numbers}],[${isShared ? frames : ""}],${quote(source, isShared)});\n`;
}

/** Generated code. The module can be finished only once the size of memory is known. */
export interface Code {
  wasm(memoryPages: number): Executable["wasm"];
  script: string;
}

/** Collects the functions of a design: all in the WebAssembly table, and the JavaScript ones in a script too. */
class Functions {
  readonly writer = new ModuleWriter(Object.values(imports), Object.values(core));
  script = "";

  constructor() {
    this.writer.add(stubFor(branchPosition, true));
  }

  /** Gives the function's position in the table, and the size of its activation if it is a coroutine. */
  add(source: WordFunction): { position: number; activationBytes: number } {
    const position = this.writer.nextPosition;
    if (source.needsJavaScript) this.script += `unit(${position},${quote(source)});\n`;
    const activationBytes = this.writer.add(source.needsJavaScript ? stubFor(position, source.generator) : source);
    return { position, activationBytes };
  }
}

/** Adds the code of some units, and writes their records. */
function addUnits(plan: Plan, image: Image, functions: Functions, members: Unit[], code: SharedCode): void {
  const { dirty, switching, tables } = plan, { source, twoState, instrumented, extra, frames } = code;
  const { position, activationBytes } = functions.add(source);
  const entry = twoState ? functions.add(twoState).position : position;
  const variant = instrumented ? functions.add(instrumented).position : position;
  const extraField = extra ? functions.add(extra).position : source.generator ? sizeClassOf(activationBytes) + 1 : 0;
  members.forEach(({ id, gate, timing }, i) => {
    const record = tables.units + id * unitRecord.bytes;
    image.set(record + unitRecord.position, entry);
    image.set(record + unitRecord.frame, frames[i]);
    image.set(record + unitRecord.extra, extraField);
    if (extra && timing === "clocked") image.setBit(dirty.shadowing, id);
    if (!switching || (timing !== "combinational" && timing !== "clocked")) return;
    image.set(switching.variants + id * 4, variant);
    if (!instrumented && !gate) image.setBit(switching.instrumented, id);
  });
}

/** The code of all units. `show` gets each function as text. */
export function generateCode(plan: Plan, data: ProgramData, show?: (text: string) => void): Code {
  const { image, pools } = data, functions = new Functions();
  const generate = (members: Unit[], variants: Variants): void => {
    const code = lowerUnits(plan, data, members, variants, functions.writer.nextPosition);
    show?.([
      ...members.map((unit) => `// ${printUnit(plan, pools, unit)}`),
      ...[code.source, code.twoState, code.instrumented, code.extra].flatMap((source) =>
        source ? printJavaScript(source) : []
      ),
      "",
    ].join("\n"));
    const direct = members.flatMap(({ source }) =>
      source.kind === "subroutine" && isDirect(source.subroutine) ? [directNumber(data, source.subroutine)] : []
    );
    if (direct.length > 0) functions.script += printDirectFunctions(code.source, direct, code.frames);
    else addUnits(plan, image, functions, members, code);
    plan.fanouts.forgetUnits();
  };
  for (const group of groupUnits(plan)) {
    if (plan.options.open) Map.groupBy(group, (unit) => variantsOf(unit, plan)).forEach(generate);
    else generate(group, "fast");
  }
  const clocks = describeTriggers(plan, data), { writer, script } = functions;
  const named = encodeCore({ ...plan, image, clocks }, writer);
  return {
    wasm: (memoryPages) => writer.finish(named, memoryPages),
    script,
  };
}
