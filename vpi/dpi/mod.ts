/**
 * SystemVerilog's direct programming interface (IEEE 1800 clause 35), at run time. A call of an import reaches the
 * session as a call of a system task does. It is bound to a plugin's handler, else to a function in a library that the
 * user named, else to a built-in one, and never to anything else in the process.
 */
import { type CallBinding, type CallHandler, SimulationError } from "../../runtime/kernel.ts";
import { importNotSupplied } from "../messages/dpi.ts";
import type { Library } from "../session/options.ts";
import type { Session } from "../session/session.ts";
import { Exports } from "./exports.ts";
import { pluginSupplier } from "./handlers.ts";
import type { ImportSite, Supplier } from "./supplier.ts";
import { taskHandler } from "./tasks.ts";

/** Gives each site of an import or an export its handler. */
export async function bindDpi(session: Session, sites: readonly CallBinding[], builtIns: Library): Promise<void> {
  const { plugins = [], dpiLibraries = [] } = session.options;
  const imported = sites.flatMap(({ record }) => record.dpi?.kind === "import" ? record.name : []);
  const exports = new Exports(session);
  for (const { record, args } of sites) if (record.dpi?.kind === "export") exports.add(record, record.dpi, args);
  const suppliers = [pluginSupplier(session, exports, plugins)];
  if (dpiLibraries.length > 0) {
    const { librarySupplier } = await import("./c/mod.ts");
    suppliers.push(librarySupplier(session, exports, dpiLibraries));
  }
  suppliers.push(pluginSupplier(session, exports, await builtIns.loadImports(imported)));
  for (const site of sites) {
    const { record: call, args: sources } = site;
    // The site of an export only holds its arguments.
    if (call.dpi?.kind !== "import") site.handler = () => {};
    else site.handler = importHandler(session, suppliers, { call, record: call.dpi, sources });
  }
}

/** An import is looked up at its first call, so one that nobody calls needs no code. */
function importHandler(session: Session, suppliers: readonly Supplier[], site: ImportSite): CallHandler {
  const { call, record } = site;
  const resolve = (): CallHandler => {
    const code = suppliers.values().map((supplier) => supplier(call.name)).find((found) => found);
    if (!code) throw new SimulationError(importNotSupplied(call.name), session.place(call));
    return call.suspends ? taskHandler(session.kernel, record, code.asTask(site)) : code.asFunction(site);
  };
  let handler: CallHandler | undefined;
  return (args) => {
    handler ??= resolve();
    return handler(args);
  };
}
