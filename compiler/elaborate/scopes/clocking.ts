/**
 * Declares clocking blocks. Every use of one comes down to a hidden signal in its scope: `@(block)` to an event,
 * `block.name` to a variable, and a drive of `block.name` to a queue. So hierarchical names, modports and virtual
 * interfaces need to know little about them. `structure/clocking_blocks.ts` ties those signals to the clock.
 */
import { eventType, flatWidth, type Type, vectorType } from "../../../runtime/values/types.ts";
import { intType, invalidType } from "../../builders/types.ts";
import * as messages from "../../diagnostics/catalogue/clocking.ts";
import { alreadyDeclared, circularDefinition } from "../../diagnostics/catalogue/names.ts";
import type { Span } from "../../source/span.ts";
import type * as syntax from "../../syntax/tree/mod.ts";
import { typeOfExpression } from "../expressions/bind.ts";
import { Lazy } from "./lazy.ts";
import { declareMember } from "./members.ts";
import { describeName, resolveName } from "./paths.ts";
import type { LexicalScope } from "./scope.ts";
import type { ClockingSymbol, Declared, SignalSymbol } from "./symbols.ts";

/** The name under which a clocking block holds the queue of an output's drives. No identifier has a space. */
export function drivesName(output: string): string {
  return `${output} drives`;
}

/** Declares a clocking block, with its signals, properties and sequences. */
export function declareClocking(declaration: syntax.ClockingBlock, scope: LexicalScope): void {
  const { name, span, role } = declaration;
  const inner = scope.anonymousChild(), event = new Lazy(() => scope.temporary(eventType, span, false), undefined);
  const symbol: ClockingSymbol = { kind: "clocking", name: name ?? "", span, scope, declaration, inner, event };
  scope.clockings = [...scope.clockings, symbol];
  inner.defaultClocking = Lazy.of(symbol);
  if (name !== undefined) scope.define(symbol);
  if (role === "default") setDefaultClocking(scope, inner.defaultClocking, span);
  if (role === "global" && scope.clockings.filter((other) => other.declaration.role === "global").length > 1) {
    scope.report(messages.secondClocking, span, "global");
  }
  const inputs = new Set(declaration.signals.flatMap(({ name, isInput }) => isInput ? name : []));
  for (const signal of declaration.signals) declareClockingSignal(signal, inputs.has(signal.name), symbol);
  for (const item of declaration.declarations) declareMember(item, inner);
}

/** Handles `default clocking name;`. */
export function declareDefaultClocking({ name, span }: syntax.DefaultClocking, scope: LexicalScope): void {
  const resolve = (): ClockingSymbol | undefined => {
    const resolved = resolveName(name, scope, "any");
    if (resolved?.symbol.kind === "clocking" && resolved.selectors.length === 0) return resolved.symbol;
    if (resolved) scope.report(messages.notAClockingBlock, span, describeName(name));
    return undefined;
  };
  const block = new Lazy(resolve, undefined);
  setDefaultClocking(scope, block, span);
  scope.compilation.deferred.push(() => block.get());
}

function setDefaultClocking(scope: LexicalScope, block: Lazy<ClockingSymbol | undefined>, span: Span): void {
  if (scope.defaultClocking) scope.report(messages.secondClocking, span, "default");
  scope.defaultClocking ??= block;
}

/** `input a; output a;` means `inout a;`. So if the block also has the signal as an input (`isRead`), that gets the name. */
function declareClockingSignal(signal: syntax.ClockingSignal, isRead: boolean, { scope, inner }: ClockingSymbol): void {
  const { name, span, value, isInput, isOutput } = signal;
  const type = new Lazy(() => typeOfExpression(scope, value), () => {
    scope.report(circularDefinition, span, name);
    return invalidType;
  });
  const variable = (name: string, constant: boolean, typeOf: () => Type): SignalSymbol => ({
    kind: "signal",
    name,
    span,
    scope: inner,
    constant,
    direction: undefined,
    initial: undefined,
    signal: new Lazy(
      () => scope.addSignal(name, span, typeOf(), false, true),
      () => scope.temporary(invalidType, span),
    ),
  });
  const earlier = isOutput ? inner.symbols.get(drivesName(name)) : undefined;
  if (earlier) {
    scope.report(alreadyDeclared, span, name).note(earlier.span, "the first declaration is here");
    return;
  }
  if (isInput) inner.define(variable(name, true, () => type.get()));
  else if (!isRead) inner.define({ kind: "clockingOutput", name, span, scope: inner });
  if (isOutput) inner.define(variable(drivesName(name), false, () => drivesType(scope, type.get())));
}

/** The type of `ClockingOutput.drives`. */
function drivesType({ compilation }: LexicalScope, value: Type): Type {
  if (value === invalidType) return invalidType;
  const mask = vectorType(flatWidth(value) || 1, false, false);
  const members = [{ name: "value", type: value }, { name: "mask", type: mask }, { name: "cycles", type: intType }];
  return { kind: "queue", element: { kind: "structure", id: compilation.nextTypeId(), members } };
}

/** The default clocking block at a place, if there is one. */
export function findDefaultClocking(scope: LexicalScope): ClockingSymbol | undefined {
  for (let around: LexicalScope | undefined = scope; around; around = around.outer) {
    if (around.defaultClocking) return around.defaultClocking.get();
  }
  return undefined;
}

/** The global clocking block of this instance or of the nearest above it (IEEE 1800-2017 clause 14.14), or undefined after an error. */
export function findGlobalClocking(scope: LexicalScope, span: Span): ClockingSymbol | undefined {
  scope.compilation.preventCopying("upward name");
  for (let around: LexicalScope | undefined = scope; around; around = around.holder ?? around.outer) {
    const found = around.clockings.find(({ declaration }) => declaration.role === "global");
    if (found) return found;
  }
  scope.report(messages.noGlobalClocking, span);
  return undefined;
}

/** The symbol that `name` or `block.name` means in an interface instance, or in the view through a modport. */
export function findInterfaceMember(view: LexicalScope, name: string): Declared | undefined {
  const [blockName, signalName] = name.split("."), block = view.symbols.get(blockName);
  return block?.kind === "clocking" && signalName ? block.inner.symbols.get(signalName) : view.symbols.get(name);
}
