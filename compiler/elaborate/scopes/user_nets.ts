/**
 * Nets of a user-defined net type, and `interconnect` nets (IEEE 1800-2017, 6.6.7 and 6.6.8). In the design such a net
 * is a variable with one continuous driver; `structure/resolved_nets.ts` makes that driver.
 */
import { logicType, type Type } from "../../../runtime/values/types.ts";
import * as messages from "../../diagnostics/catalogue/user_nets.ts";
import type { Signal } from "../../ir/design.ts";
import type { NetDelay } from "../../ir/structure.ts";
import type * as syntax from "../../syntax/tree/mod.ts";
import { bindDelay } from "../expressions/mod.ts";
import type { Body } from "../structure/body.ts";
import { isEquivalent } from "../types/mod.ts";
import { Lazy } from "./lazy.ts";
import { findSymbol, resolveScoped } from "./lookup.ts";
import type { LexicalScope } from "./scope.ts";
import type { SubroutineSymbol } from "./symbols.ts";

/** What a `nettype` adds to its data type. */
export interface UserNetType {
  /** Combines the values of all drivers. Without one, a net has a single driver. */
  resolution: SubroutineSymbol | undefined;
}

/** What the declaration of one net says, beyond its data type. */
export interface UserNet extends UserNetType {
  /** The delay of the net itself, or that of its driver if the declaration has an assignment. */
  delay?: { of: "net" | "driver"; value: Lazy<NetDelay> };
}

/** The delay that stands as the parameter of a net type, in `kind #(delay) name;`. */
export function delayOfNet(
  scope: LexicalScope,
  written: syntax.Argument[],
  { initial, span }: syntax.Declarator,
): UserNet["delay"] {
  const amount = written.length === 1 && written[0].name === undefined ? written[0].value : undefined;
  if (amount) return { of: initial ? "driver" : "net", value: new Lazy(() => [bindDelay(scope, amount)], undefined) };
  scope.report(messages.badUserNetDelay, span);
  return undefined;
}

/** The net type that a declaration names, if it names one. */
export function userNetTypeOf(scope: LexicalScope, type: syntax.DataType): UserNetType | undefined {
  if (type.kind !== "named" || !scope.compilation.hasNetTypes) return undefined;
  const { name, span } = type;
  const symbol = type.scope
    ? resolveScoped(type.scope, name, span, scope, "type")
    : findSymbol(name, span, scope, "type");
  return symbol?.kind === "type" ? symbol.netType?.get() : undefined;
}

/** The net type that a `nettype` declares. `type` is its data type. */
export function bindNetType(scope: LexicalScope, declaration: syntax.Typedef, type: Type): UserNetType {
  const named = declaration.net?.resolution;
  if (!named) return userNetTypeOf(scope, declaration.type) ?? { resolution: undefined };
  const symbol = resolveScoped(named.scope, named.name, named.span, scope, "call");
  if (symbol?.kind === "subroutine" && canResolve(symbol, type)) return { resolution: symbol };
  if (symbol) scope.report(messages.badResolutionFunction, named.span, named.name);
  return { resolution: undefined };
}

function canResolve({ result, ports, declaration }: SubroutineSymbol, type: Type): boolean {
  return result !== undefined && isEquivalent(result.signal.get().type, type) && ports.length === 1 &&
    declaration.ports[0].direction === "input" &&
    isEquivalent(ports[0].signal.get().type, { kind: "dynamicArray", element: type });
}

/** The data type and net type of an `interconnect` net: those of the first port that it meets which has more than bits. */
export function inferInterconnect(scope: LexicalScope, name: string): { type: Type; netType?: UserNetType } {
  const { instances, userNets } = scope.compilation;
  for (const instance of instances) {
    for (const port of portsConnectedTo(instance, scope, name)) {
      const { type } = port, netType = userNets.get(port);
      if (netType || type.kind === "real") return { type, netType: netType && { resolution: netType.resolution } };
    }
  }
  return { type: logicType };
}

/** The signals of the ports of an instance that a net, or an element of it, is connected to. */
function portsConnectedTo({ group, outline }: Body, owner: LexicalScope, name: string): Signal[] {
  const holder = group?.holder.scope;
  if (!group || !holder || findSymbol(name, Infinity, holder)?.scope !== owner) return [];
  const { connections, wildcard } = group.instance;
  const positions = connections.flatMap((connection, written) => {
    let { value } = connection;
    while (value?.kind === "index") value = value.base;
    if (value?.kind !== "identifier" || value.name !== name) return [];
    return connection.name === undefined ? written : outline.portPositions.get(connection.name) ?? [];
  });
  if (wildcard !== undefined && outline.portPositions.has(name)) positions.push(outline.portPositions.get(name)!);
  // An instance that will be a copy has no names of its own.
  const model = owner.compilation.instances.find((body) => body.outline === outline && !body.isPostponed);
  return positions.flatMap((position) => {
    const symbol = model?.scope.symbols.get(outline.ports[position]?.signal?.declarator.name ?? "");
    return symbol?.kind === "signal" ? symbol.signal.get() : [];
  });
}
