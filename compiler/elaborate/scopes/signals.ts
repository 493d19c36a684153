/** Declares nets, variables and ports. */
import { logicType, type Type } from "../../../runtime/values/types.ts";
import * as messages from "../../diagnostics/catalogue/declarations.ts";
import { notSupported } from "../../diagnostics/catalogue/general.ts";
import { circularDefinition } from "../../diagnostics/catalogue/names.ts";
import type { NetType, Signal } from "../../ir/design.ts";
import type { Span } from "../../source/span.ts";
import type * as syntax from "../../syntax/tree/mod.ts";
import { bindAttributes } from "../expressions/mod.ts";
import { describeType, evaluateRange, invalidType, resolveType, withUnpacked } from "../types/mod.ts";
import { declareEnumerations } from "./enumerations.ts";
import { Lazy } from "./lazy.ts";
import type { LexicalScope } from "./scope.ts";
import { enlist } from "./settle.ts";
import type { SignalSymbol } from "./symbols.ts";
import { delayOfNet, inferInterconnect, type UserNet, userNetTypeOf } from "./user_nets.ts";

/** A declared name with its type, as written. */
export interface Written {
  type: syntax.DataType;
  declarator: syntax.Declarator;
}

/** All that the text says about one signal. Instances of a module share it. */
export interface SignalDescription extends Written {
  /** Unset for a variable. */
  net: NetType | undefined;
  /** It is an input with a data type and no net keyword, which is a net only if that type can be a net's. */
  netIfPossible: boolean;
  direction: syntax.Direction | undefined;
  /** The `input [3:0] a;` that this declaration completes. */
  port: Written | undefined;
  constant: boolean;
  initial: syntax.Expression | undefined;
  attributes: syntax.Attribute[] | undefined;
}

/** The description of a plain variable or net. */
export function describeSignal(
  type: syntax.DataType,
  declarator: syntax.Declarator,
  net: NetType | undefined,
  attributes: syntax.Attribute[] | undefined,
): SignalDescription {
  const initial = net ? undefined : declarator.initial;
  return {
    type,
    declarator,
    net,
    netIfPossible: false,
    direction: undefined,
    port: undefined,
    constant: false,
    initial,
    attributes,
  };
}

function isScalar({ type, declarator }: Written): boolean {
  if (type.kind === "implicit" && type.isInterconnect) return false;
  return (type.kind === "implicit" ||
    (type.kind === "integer" && (type.keyword === "reg" || type.keyword === "logic"))) &&
    type.packed.length === 0 && type.signing === undefined && declarator.unpacked.length === 0;
}

/** Declares a signal. Its type is resolved on first use. */
export function declareSignal(description: SignalDescription, scope: LexicalScope, automatic: boolean): SignalSymbol {
  const { name } = description.declarator;
  const span = Math.min(description.declarator.span, description.port?.declarator.span ?? Infinity);
  const simple = isScalar(description) && !description.attributes && (!description.port || isScalar(description.port));
  const signal = simple
    ? Lazy.of(scope.addSignal(name, span, logicType, automatic, scope.anonymous, description.net))
    : lazySignal(description, span, scope, automatic);
  const { constant, direction, initial } = description;
  const symbol: SignalSymbol = { kind: "signal", name, span, scope, signal, constant, direction, initial };
  if (scope.define(symbol)) enlist(symbol);
  return symbol;
}

function lazySignal(description: SignalDescription, span: Span, scope: LexicalScope, automatic: boolean): Lazy<Signal> {
  const { name } = description.declarator;
  return new Lazy(() => {
    const { type, netType } = typesOf(description, scope);
    const net = netType ? undefined : netOf(description, type, scope);
    const signal = scope.addSignal(name, span, type, automatic, scope.anonymous, net);
    if (netType) noteUserNet(scope, signal, netType, description.declarator);
    if (description.attributes) signal.attributes = bindAttributes(scope, description.attributes);
    return signal;
  }, () => {
    scope.report(circularDefinition, span, name);
    return scope.temporary(invalidType, span, automatic);
  });
}

/** The data type of a signal, and its net type if that is user-defined. */
function typesOf(description: SignalDescription, scope: LexicalScope): { type: Type; netType?: UserNet } {
  const { type: written, port, declarator: { name, unpacked } } = description;
  if (written.kind === "implicit" && written.isInterconnect && written.packed.length === 0) {
    const { type, netType } = inferInterconnect(scope, name);
    return { type: withUnpacked(scope, type, unpacked), netType };
  }
  // An argument or a local variable has only the data type.
  const netType = scope.subroutine ? undefined : userNetTypeOf(scope, written);
  if (netType && written.kind === "named" && written.parameters) {
    const { type } = typesOf({ ...description, type: { ...written, parameters: undefined } }, scope);
    return { type, netType: { ...netType, delay: delayOfNet(scope, written.parameters, description.declarator) } };
  }
  return { type: port ? mergedType(description, port, scope) : resolveType(scope, written, unpacked), netType };
}

function noteUserNet(
  scope: LexicalScope,
  net: Signal,
  netType: UserNet,
  { unpacked, span }: syntax.Declarator,
): void {
  if ((netType.resolution || netType.delay) && unpacked.length > 0) {
    scope.report(notSupported, span, "an array of user-defined nets with a resolution function or a delay");
  }
  scope.compilation.userNets.set(net, netType);
  scope.compilation.preventCopying("user-defined net");
}

function netOf(
  { net, netIfPossible, declarator }: SignalDescription,
  type: Type,
  scope: LexicalScope,
): NetType | undefined {
  if (type.kind === "void") scope.report(messages.voidVariable, declarator.span, declarator.name);
  if (!net) return undefined;
  let element = type;
  while (element.kind === "array") element = element.element;
  if (netIfPossible && scope.compilation.systemVerilog) {
    return element.kind === "integral" && element.fourState ? net : undefined;
  }
  const { extendedTypes, verilogAms } = scope.compilation.language;
  const extended = element.kind === "real" ? !verilogAms : element.kind === "integral" && !element.fourState;
  if (!canBeNet(element) || (extended && !extendedTypes)) {
    scope.report(messages.badNetType, declarator.span, declarator.name, describeType(type));
  }
  return net;
}

function canBeNet(type: Type): boolean {
  if (type.kind === "array") return canBeNet(type.element);
  if (type.kind === "structure") return type.members.every((member) => canBeNet(member.type));
  return type.kind === "integral" || type.kind === "real";
}

/** The type of a port that is declared twice, once for its direction and once as a net or variable. */
function mergedType(data: Written, port: Written, scope: LexicalScope): Type {
  const { name, span, unpacked } = data.declarator;
  const type = resolveType(scope, data.type, unpacked.length ? unpacked : port.declarator.unpacked);
  if (port.type.kind !== "implicit" || type === invalidType) return type;
  const own = data.type.kind === "implicit" || data.type.kind === "integer" ? data.type.packed : [];
  const portUnpacked = port.declarator.unpacked;
  if (port.type.packed.length === 0 && own.length > 0) {
    const entry = scope.compilation.language.ioRangeError
      ? messages.scalarPortVector
      : messages.scalarPortVectorWarning;
    scope.report(entry, span, name).note(port.declarator.span, "the port is declared here");
  } else if (
    !sameRanges(own, port.type.packed, scope) || (portUnpacked.length && !sameRanges(unpacked, portUnpacked, scope))
  ) {
    scope.report(messages.portRangeMismatch, span, name).note(port.declarator.span, "the port is declared here");
  }
  return port.type.signing === "signed" ? asSigned(type) : type;
}

function asSigned(type: Type): Type {
  if (type.kind === "array") return { ...type, element: asSigned(type.element) };
  return type.kind === "integral" && !type.signed ? { ...type, signed: true } : type;
}

function sameRanges(first: syntax.Dimension[], second: syntax.Dimension[], scope: LexicalScope): boolean {
  return first.length === second.length && first.every((dimension, position) => {
    const one = evaluateRange(scope, dimension);
    const other = evaluateRange(scope, second[position]);
    return !one || !other || (one.left === other.left && one.right === other.right);
  });
}

/** Declares the variables of one declaration. */
export function declareVariables(declaration: syntax.VariableDeclaration, scope: LexicalScope): void {
  const { type, lifetime, attributes } = declaration;
  declareEnumerations(type, scope);
  const procedural = scope.anonymous || proceduralKinds.has(scope.ir.kind);
  const automatic = procedural && (lifetime ? lifetime === "automatic" : scope.automatic);
  for (const declarator of declaration.declarators) {
    const description = describeSignal(type, declarator, undefined, attributes);
    description.constant = declaration.constant;
    const symbol = declareSignal(description, scope, automatic);
    if (automatic) scope.locals.push(symbol);
    else if (procedural && !lifetime && declarator.initial && !declaration.constant) {
      symbol.isImplicitlyStatic = true;
    }
  }
}

const proceduralKinds = new Set(["task", "function", "begin", "fork"]);

/** Declares a variable or net of a known type. An automatic one joins the scope's `locals`. */
export function declareVariable(
  scope: LexicalScope,
  name: string,
  span: Span,
  type: Type,
  net?: NetType,
): SignalSymbol {
  const signal = Lazy.of(scope.addSignal(name, span, type, scope.automatic, scope.anonymous, net));
  const symbol: SignalSymbol = {
    kind: "signal",
    name,
    span,
    scope,
    signal,
    constant: false,
    direction: undefined,
    initial: undefined,
  };
  if (scope.define(symbol)) enlist(symbol);
  if (scope.automatic) scope.locals.push(symbol);
  return symbol;
}
