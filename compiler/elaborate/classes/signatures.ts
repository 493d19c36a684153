/** Checks that a method agrees with its prototype, and with the virtual method that it overrides. */
import { type Type, voidType } from "../../../runtime/values/types.ts";
import * as messages from "../../diagnostics/catalogue/classes.ts";
import type * as syntax from "../../syntax/tree/mod.ts";
import type { SubroutineSymbol } from "../scopes/mod.ts";
import { isEquivalent, resolveType } from "../types/mod.ts";
import { derivesFrom } from "./inheritance.ts";
import type { Member } from "./registry.ts";

interface Signature {
  declaration: syntax.Subroutine;
  result: Type;
  ports: Type[];
}

function signatureOf({ declaration, result, ports }: SubroutineSymbol): Signature {
  return {
    declaration,
    result: result?.signal.get().type ?? voidType,
    ports: ports.map((port) => port.signal.get().type),
  };
}

/** Reports where a method differs from what was declared for it before. */
export function checkSignature(method: SubroutineSymbol, { owner, slot, prototype }: Member): void {
  const { scope } = owner;
  const overridden = slot === undefined ? undefined : owner.base?.virtualMethods[slot];
  if (overridden) compare(method, signatureOf(overridden), true);
  if (!prototype || prototype.span === method.span) return;
  const { returnType, name } = prototype;
  const result = returnType && name !== "new" ? resolveType(scope, returnType) : voidType;
  const ports = prototype.ports.map((port) => resolveType(scope, port.type, port.unpacked));
  compare(method, { declaration: prototype, result, ports }, false);
}

/** Reports where a method differs from the one of an interface class that it implements. */
export function checkImplementation(method: SubroutineSymbol, promised: SubroutineSymbol): void {
  if (method !== promised) compare(method, signatureOf(promised), true);
}

function compare(method: SubroutineSymbol, earlier: Signature, covariant: boolean): void {
  const difference = differenceFrom(method, earlier, covariant);
  if (!difference) return;
  method.scope.report(messages.signatureMismatch, method.span, method.name, difference)
    .note(earlier.declaration.span, "that declaration is here");
}

function differenceFrom(method: SubroutineSymbol, earlier: Signature, covariant: boolean): string | undefined {
  const { declaration, result, ports } = signatureOf(method);
  if (declaration.kind !== earlier.declaration.kind) return `being a ${declaration.kind}`;
  if (ports.length !== earlier.ports.length) return "its number of arguments";
  for (const [i, { name, direction, isStatic }] of declaration.ports.entries()) {
    const other = earlier.declaration.ports[i];
    if (direction !== other.direction || isStatic !== other.isStatic) return `the direction of '${name}'`;
    if (!isEquivalent(ports[i], earlier.ports[i])) return `the type of '${name}'`;
  }
  const narrows = covariant && result.kind === "class" && earlier.result.kind === "class" &&
    derivesFrom(method.scope, result, earlier.result);
  return narrows || isEquivalent(result, earlier.result) ? undefined : "the type of its result";
}
