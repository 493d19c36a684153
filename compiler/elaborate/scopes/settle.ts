/**
 * Declarations are resolved lazily, when something uses them. To *settle* a scope is to resolve all that are left, so
 * that each is checked and is in the design.
 */
import { reference, sequence, voidValue } from "../../builders/expressions.ts";
import {
  constantWithoutValue,
  staticInitializer,
  staticInitializerReads,
} from "../../diagnostics/catalogue/declarations.ts";
import type { Signal } from "../../ir/design.ts";
import type { Statement } from "../../ir/statement.ts";
import { containsNode } from "../../ir/walk.ts";
import { elaborateSubroutine } from "../calls/mod.ts";
import { elaborateClass } from "../classes/mod.ts";
import type { Compilation } from "../compilation.ts";
import { bindAssigned, requireConstant } from "../expressions/mod.ts";
import { refuseAutomatic } from "../statements/automatics.ts";
import { initializerOf } from "../statements/blocks.ts";
import type { LexicalScope } from "./scope.ts";
import type { Declared, SignalSymbol } from "./symbols.ts";

/** Notes a new symbol, for `settle` to resolve. */
export function enlist(symbol: Declared): void {
  const { scope } = symbol;
  scope.unsettled.push(symbol);
  if (scope.unsettled.length === 1 && scope.compilation.settling) scope.compilation.unsettled.push(scope);
}

/**
 * Resolves the declarations of a scope and of its blocks and subroutines, in order. Initial values of static
 * variables become the design's initialisers in SystemVerilog, and in Verilog one more process.
 */
export function settle(scope: LexicalScope): void {
  const { design, systemVerilog } = scope.compilation;
  const statements = systemVerilog ? design.initializers : [];
  for (const symbol of scope.unsettled) {
    if (symbol.kind === "signal") settleSignal(symbol, statements);
    else if (symbol.kind === "constant") {
      const parameter = symbol.value.get()?.constant.parameter;
      if (parameter && symbol.keyword !== "enum" && !symbol.scope.anonymous) symbol.scope.ir.parameters.push(parameter);
    } else if (symbol.kind === "type") {
      symbol.type.get();
      symbol.netType?.get();
    } else if (symbol.kind === "class") elaborateClass(symbol);
    else if (symbol.kind === "subroutine" && symbol.scope.ir.kind !== "class") elaborateSubroutine(symbol);
  }
  scope.unsettled.length = 0;
  if (systemVerilog || statements.length === 0) return;
  const { span } = statements[0];
  design.processes.push({
    kind: "initial",
    scope: scope.ir,
    span,
    body: { kind: "block", span, locals: [], statements },
    initializes: true,
  });
}

/** Does the work that has been put off since the compilation's lists had these lengths, and what that puts off. */
export function finishDeferred({ deferred, unsettled }: Compilation, since = { deferred: 0, unsettled: 0 }): void {
  while (deferred.length > since.deferred || unsettled.length > since.unsettled) {
    for (const scope of unsettled.splice(since.unsettled)) settle(scope);
    for (const work of deferred.splice(since.deferred)) work();
  }
}

function settleSignal(symbol: SignalSymbol, statements: Statement[]): void {
  const { scope, span, initial } = symbol;
  const signal = symbol.signal.get();
  if (!signal.hidden) scope.ir.signals.push(signal);
  if (!initial && symbol.constant && !symbol.direction && scope.ir.kind !== "class") {
    scope.report(constantWithoutValue, span, symbol.name);
  }
  const userNet = scope.compilation.userNets.get(signal), delay = userNet?.delay?.value.get();
  if (initial && userNet) {
    const value = bindAssigned(scope, initial, signal.type);
    scope.compilation.design.assignments.push({ scope: scope.ir, span, target: reference(signal), value, delay });
    return;
  }
  const initializer = signal.automatic || signal.net ? undefined : initializerOf(symbol);
  if (!initializer) return;
  if (initial && initializer.kind === "assignment" && !scope.compilation.systemVerilog) {
    requireConstant(scope, initializer.value, initial.span);
  }
  refuseAutomatic(scope, sequence([], [initializer], voidValue), span, "the initial value of a static variable");
  if (symbol.isImplicitlyStatic) {
    scope.report(readsState(initializer, signal) ? staticInitializerReads : staticInitializer, span, symbol.name);
  }
  statements.push(initializer);
}

/** Whether an initialiser reads something that can change, such as another signal or `$urandom`. */
function readsState(initializer: Statement, own: Signal): boolean {
  return containsNode(
    initializer,
    (node) =>
      node.kind === "systemCall" || (node.kind === "reference" && node.signal !== own && !node.signal.automatic),
  );
}
