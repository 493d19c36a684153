/** Makes the subroutines of the design. A call needs only the header, so a body is bound apart, and once. */
import { reference } from "../../builders/expressions.ts";
import { assignment, block } from "../../builders/statements.ts";
import * as messages from "../../diagnostics/catalogue/subroutines.ts";
import type { Subroutine } from "../../ir/design.ts";
import { interfaceMethodBody, receiverOf } from "../classes/mod.ts";
import { ordinary, within } from "../expressions/context.ts";
import type { Compilation, LexicalScope, SubroutineSymbol } from "../scopes/mod.ts";
import { openBlock } from "../statements/blocks.ts";
import { bindInner } from "../statements/dispatch.ts";
import { checkBody } from "../statements/restrictions.ts";
import { declaredDefault } from "../types/mod.ts";
import { importBody } from "./dpi_calls.ts";
import { checkImport } from "./dpi_declarations.ts";

/** A subroutine, and how far its body has come. */
export interface Progress {
  symbol: SubroutineSymbol;
  subroutine: Subroutine;
  state: "unbound" | "binding" | "bound" | "failed";
}

/** The tasks and functions of one compilation. */
export class Subroutines {
  readonly known: Map<SubroutineSymbol | Subroutine, Progress> = new Map();
  /** Those that have been asked for, perhaps without their bodies. */
  waiting: SubroutineSymbol[] = [];
}

/** The subroutine that a symbol names. Its body may still be empty. */
export function subroutineOf(symbol: SubroutineSymbol): Subroutine {
  const { inner, declaration: { kind, ports }, span } = symbol;
  const { known, waiting } = inner.compilation.subroutines;
  if (known.has(symbol)) return known.get(symbol)!.subroutine;
  const parameters = symbol.ports.map(({ signal }, position) => ({
    signal: signal.get(),
    direction: ports[position].direction,
  }));
  const result = symbol.result?.signal.get();
  // A width in the header may itself have called the function.
  if (known.has(symbol)) return known.get(symbol)!.subroutine;
  const receiver = receiverOf(symbol);
  if (receiver) parameters.unshift({ signal: receiver, direction: "input" });
  const subroutine: Subroutine = { kind, scope: inner.ir, span, parameters, result, body: block([], span) };
  const progress: Progress = { symbol, subroutine, state: "unbound" };
  known.set(symbol, progress).set(subroutine, progress);
  waiting.push(symbol);
  inner.compilation.design.subroutines.push(subroutine);
  return subroutine;
}

/** How far a subroutine has come. */
export function progressOf(scope: LexicalScope, subroutine: Subroutine): Progress {
  return scope.compilation.subroutines.known.get(subroutine)!;
}

/** Binds the body of a task or function, unless that has been done or begun. */
export function elaborateSubroutine(symbol: SubroutineSymbol): void {
  const { inner } = symbol;
  const progress = progressOf(inner, subroutineOf(symbol));
  if (progress.state !== "unbound") return;
  const { diagnostics } = inner.compilation;
  const before = diagnostics.errorCount;
  progress.state = "binding";
  if (symbol.declaration.dpi) checkImport(symbol, symbol.declaration.dpi);
  else checkPorts(symbol);
  within(inner, ordinary, () => bindBody(symbol, progress.subroutine));
  progress.state = diagnostics.errorCount > before ? "failed" : "bound";
}

/** Does some work later, when every subroutine that has been called has its body. */
export function afterBodies({ compilation }: LexicalScope, work: () => void): void {
  compilation.deferred.push(() => {
    const { waiting } = compilation.subroutines;
    for (const symbol of waiting) elaborateSubroutine(symbol);
    waiting.length = 0;
    work();
  });
}

/** Does some work whose `afterBodies` leave the subroutines that were called before it alone. */
export function withOwnCallees<Result>(compilation: Compilation, work: () => Result): Result {
  const subroutines = compilation.subroutines, earlier = subroutines.waiting;
  subroutines.waiting = [];
  const result = work();
  for (const symbol of subroutines.waiting) earlier.push(symbol);
  subroutines.waiting = earlier;
  return result;
}

function checkPorts({ declaration: { kind, ports }, inner, name }: SubroutineSymbol): void {
  for (const port of ports) {
    if (kind === "function" && port.direction !== "input" && !inner.compilation.systemVerilog) {
      inner.report(messages.functionOutput, port.span, port.name);
    } else if (port.direction === "ref" && !inner.automatic) inner.report(messages.staticReference, port.span, name);
  }
}

function bindBody(symbol: SubroutineSymbol, subroutine: Subroutine): void {
  const { inner, span, declaration } = symbol;
  for (const [position, { isStatic }] of declaration.ports.entries()) {
    if (isStatic) inner.compilation.staticReferences.add(symbol.ports[position].signal.get());
  }
  const body = openBlock(inner, span);
  const outputs = subroutine.parameters.filter(({ direction }) => direction === "output").map(({ signal }) => signal);
  for (const signal of [subroutine.result, ...outputs]) {
    const start = signal?.automatic ? declaredDefault(signal.type) : undefined;
    if (signal && start) body.statements.unshift(assignment(reference(signal), start, span));
  }
  if (declaration.dpi) body.statements.push(importBody(symbol, subroutine));
  const dispatch = interfaceMethodBody(symbol);
  if (dispatch) body.statements.push(dispatch);
  for (const statement of declaration.body ?? []) body.statements.push(bindInner(inner, statement));
  checkBody(inner, body, declaration.kind === "function" ? "function" : undefined, true);
  subroutine.body = body;
}
