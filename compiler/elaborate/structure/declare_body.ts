/** Declares the names of a body, and makes its plain instances. Nothing is evaluated yet. */
import type * as syntax from "../../syntax/tree/mod.ts";
import { declare, declareBlocks, declareEnumerations } from "../scopes/mod.ts";
import { declareParameter } from "../scopes/parameters.ts";
import { declareSignal } from "../scopes/signals.ts";
import { Binds } from "./binds.ts";
import type { Body } from "./body.ts";
import { Definitions } from "./definitions.ts";
import { Defparams } from "./defparams.ts";
import { declareGenerates } from "./generate.ts";
import { declareImplicitNets } from "./implicit_nets.ts";
import { declareInstances, instantiateNested } from "./instances.ts";
import { declareIndirectPort } from "./interface_ports.ts";
import type { PlannedSignal } from "./plan.ts";

/** Declares the parameters of a body. Overrides go between this and `declareContents`. */
export function declareBodyParameters({ plan, scope }: Body): void {
  for (const { declaration, overridable } of plan.parameters) declareParameter(declaration, scope, overridable);
}

/** Declares all of a body but its parameters. */
export function declareContents(body: Body): void {
  const { plan } = body;
  for (const port of plan.ports) if (port.interface || port.direction === "ref") declareIndirectPort(port, body);
  plan.declarations.forEach((item) => declareItem(item, body));
  plan.instantiations.forEach((item) => declareInstances(item, body));
  if (body.scope.compilation.systemVerilog && body.module) instantiateNested(body);
  if (plan.generates.length) declareGenerates(body);
  declareImplicitNets(body);
}

/** Declares one item of a plan's `declarations`. */
export function declareItem(item: syntax.Item | PlannedSignal, body: Body): void {
  const { scope } = body;
  const { compilation } = scope;
  switch (item.kind) {
    case "signal":
      declareEnumerations(item.description.type, scope);
      return void declareSignal(item.description, scope, false);
    case "genvar":
      for (const { name, span } of item.names) scope.define({ kind: "genvar", name, span, scope });
      return;
    case "process":
      return declareBlocks(item.body, scope);
    case "assertion":
    case "concurrentAssertion":
      if (item.label) scope.define({ kind: "label", name: item.label.name, span: item.label.span, scope });
      return declareBlocks(item, scope);
    case "property":
    case "sequence":
      return void scope.define({ kind: "property", name: item.name, span: item.span, scope, declaration: item });
    case "modport":
      return void scope.define({ kind: "modport", name: item.name, span: item.span, scope, declaration: item });
    case "defaultClocking":
      return void (scope.defaultClocking = item);
    case "defaultDisable":
      return void (scope.defaultDisable = item);
    case "defparam":
      for (const binding of item.assignments) compilation.table(Defparams).add(binding, scope);
      return;
    case "bind":
      return compilation.table(Binds).add(item, scope);
    case "module":
    case "interface":
    case "program":
      return void compilation.table(Definitions).add(item, scope);
    case "variable":
    case "typedef":
    case "forwardTypedef":
    case "import":
    case "export":
    case "let":
    case "task":
    case "function":
    case "class":
      return declare(item, scope);
    default:
      throw new Error(`a plan lists a ${item.kind} among its declarations`);
  }
}
