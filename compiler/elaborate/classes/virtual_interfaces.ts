/**
 * The types of virtual interfaces, and their handles. The instances of an interface are all known at compile time, so a
 * handle is an object that holds only an instance's number, and a member lists that member of each instance.
 */
import type { ClassType, Type } from "../../../runtime/values/types.ts";
import { aggregate, integerConstant, integerOf, invalid, isInvalid, reference } from "../../builders/expressions.ts";
import { assignment } from "../../builders/statements.ts";
import { unknownInterface } from "../../diagnostics/catalogue/hierarchy.ts";
import type { Expression } from "../../ir/expression.ts";
import type { Span } from "../../source/span.ts";
import type * as syntax from "../../syntax/tree/mod.ts";
import { classTypeOf, elaborateClass } from "./mod.ts";
import { declareMember, declareOutlinedParameters, isMember } from "../scopes/members.ts";
import { type ClassSymbol, type Declared, LexicalScope } from "../scopes/mod.ts";
import { overrideParameters, sameParameter, settingOf } from "../scopes/parameters.ts";
import type { Body } from "../structure/body.ts";
import type { ModuleDefinition } from "../structure/definitions.ts";
import { intType, invalidType } from "../types/mod.ts";

type Sample = Pick<Body, "scope" | "outline" | "module">;

/** The instances of one interface that have the same parameter values. */
export interface Family {
  declaration: syntax.ModuleDeclaration;
  type: ClassType;
  /** A scope that has those values. */
  sample: Sample;
  /** By number; found on first use. */
  instances?: LexicalScope[];
}

/** The virtual interfaces of one compilation. */
export class VirtualInterfaces {
  readonly byClass = new Map<number, Family>();
  /** The modport that a type was written with. It takes no part in comparing types. */
  readonly modports = new Map<Type, string>();
  readonly handles = new Map<LexicalScope, Expression>();
  /** The types of generate blocks that are reached through a handle, by the block of the first instance. */
  readonly blocks = new Map<LexicalScope, ClassType>();
}

/** Whether a type is that of a virtual interface. */
export function isVirtualInterface({ compilation }: LexicalScope, type: ClassType): boolean {
  return compilation.virtualInterfaces.byClass.has(type.id);
}

/** What the type of a virtual interface says. */
export function familyOf(
  { compilation }: LexicalScope,
  type: ClassType,
): { family: Family; modport: string | undefined } {
  const { byClass, modports } = compilation.virtualInterfaces;
  return { family: byClass.get(type.id)!, modport: modports.get(type) };
}

/** The type `virtual name #(…).modport`; `invalidType` after an error. */
export function resolveVirtualInterface(scope: LexicalScope, written: syntax.VirtualInterfaceType): Type {
  const { name, span, parameters, modport } = written;
  const { compilation } = scope;
  compilation.preventCopying("virtual interface");
  const definition = compilation.definitions.findInterface(name, scope);
  if (!definition) {
    scope.report(unknownInterface, span, name);
    return invalidType;
  }
  const sample = parametersAlone(definition, scope);
  if (parameters) overrideParameters(sample.scope, parameters, scope);
  const { type } = findFamily(definition.declaration, sample, scope, span);
  return modport === undefined ? type : throughModport(scope, type, modport);
}

/** The type of a virtual interface that reaches only what one modport lists. */
export function throughModport({ compilation }: LexicalScope, type: ClassType, modport: string): ClassType {
  const restricted = { ...type };
  compilation.virtualInterfaces.modports.set(restricted, modport);
  return restricted;
}

/** The type of a handle that stands for one generate block of each instance of a family, under that instance's number. */
export function throughBlocks(scope: LexicalScope, family: Family, blocks: LexicalScope[], span: Span): ClassType {
  const { virtualInterfaces } = scope.compilation;
  return virtualInterfaces.blocks.getOrInsertComputed(blocks[0], ({ ir }) => {
    const type = handleClass(`${family.type.name}.${ir.name}`, scope, span);
    virtualInterfaces.byClass.set(type.id, { ...family, type, instances: blocks });
    return type;
  });
}

/** A scope outside the hierarchy, with an interface's parameters and nothing else. */
function parametersAlone({ declaration, outer }: ModuleDefinition, user: LexicalScope): Sample {
  const scope = new LexicalScope(user.compilation, user.ir, outer, true);
  const outline = user.compilation.outlines.of(declaration, declaration, scope);
  declareOutlinedParameters(outline, scope);
  for (const item of outline.declarations) if (definesTypes(item)) declareMember(item, scope);
  return { scope, outline, module: declaration };
}

/** Whether a parameter's type or default may need an item. */
function definesTypes({ kind }: { kind: string }): boolean {
  return kind === "import" || kind === "typedef" || kind === "forwardTypedef";
}

function belongs({ declaration, sample }: Family, { module, scope }: Sample): boolean {
  return module === declaration &&
    sample.scope.symbols.values().every((symbol) =>
      !settingOf(symbol)?.overridable || sameParameter(symbol, scope.symbols.get(symbol.name))
    );
}

function findFamily(declaration: syntax.ModuleDeclaration, sample: Sample, scope: LexicalScope, span: Span): Family {
  const { byClass } = scope.compilation.virtualInterfaces;
  const known = byClass.values().find((family) => belongs(family, sample));
  if (known) return known;
  const values = [...sample.scope.symbols.values()].filter((symbol) => settingOf(symbol)?.overridable)
    .map((symbol) => symbol.kind === "constant" ? integerOf(symbol.value.get()?.constant ?? invalid) ?? "…" : "…");
  const type = handleClass(
    `virtual ${declaration.name}${values.length ? ` #(${values.join(", ")})` : ""}`,
    scope,
    span,
  );
  const family = { declaration, type, sample };
  byClass.set(type.id, family);
  return family;
}

/** `virtual class name; int number; endclass`: being abstract, it refuses `new`. */
function handleClass(name: string, scope: LexicalScope, span: Span): ClassType {
  const number: syntax.VariableDeclaration = {
    kind: "variable",
    span,
    constant: false,
    lifetime: undefined,
    type: { kind: "integer", span, keyword: "int", signing: undefined, packed: [] },
    declarators: [{ name: "number", span, unpacked: [], initial: undefined }],
  };
  const declaration: syntax.ClassDeclaration = {
    kind: "class",
    name,
    span,
    virtual: true,
    lifetime: undefined,
    parameters: undefined,
    base: undefined,
    baseArguments: undefined,
    items: [{ qualifiers: [], declaration: number }],
  };
  const symbol: ClassSymbol = { kind: "class", name, span, scope, declaration };
  elaborateClass(symbol);
  return classTypeOf(scope, symbol, undefined, span) as ClassType;
}

/** The instances of a family. One that has none gets a stand-in, so that its members still have types. */
export function instancesOf(family: Family): LexicalScope[] {
  if (family.instances) return family.instances;
  const { sample } = family;
  const all = sample.scope.compilation.instances;
  family.instances = all.filter((body) => belongs(family, body)).map((body) => body.scope);
  if (family.instances.length) return family.instances;
  family.instances.push(sample.scope);
  for (const item of sample.outline.declarations) {
    if (!definesTypes(item) && isMember(item)) declareMember(item, sample.scope);
  }
  for (const item of sample.outline.instantiations) {
    if (item.kind === "instantiation") declareInnerInterfaces(item, sample.scope);
  }
  return family.instances;
}

/** In a stand-in, a handle takes the place of each instance of another interface. */
function declareInnerInterfaces(
  { definition: name, parameters, instances, span }: syntax.Instantiation,
  scope: LexicalScope,
): void {
  if (!scope.compilation.definitions.findInterface(name, scope)) return;
  const type: syntax.VirtualInterfaceType = { kind: "virtualInterface", span, name, parameters, modport: undefined };
  const declarators = instances.flatMap(({ name, span, dimensions }) =>
    name === undefined ? [] : { name, span, unpacked: dimensions, initial: undefined }
  );
  declareMember({ kind: "variable", span, constant: false, lifetime: undefined, type, declarators }, scope);
}

/** The number of the instance that a handle stands for. */
function numberOf(handle: Expression, span: Span): Expression {
  return { kind: "property", type: intType, object: handle, position: 0, span };
}

/** An interface instance, a modport of one, or an array of them, as a value; undefined for any other symbol. */
export function bindHandle(symbol: Declared, span: Span): Expression | undefined {
  if (symbol.kind === "modport") return handleOf(symbol.scope, span);
  if (symbol.kind === "scope") {
    const inner = symbol.inner.get();
    return inner?.ir.kind === "interface" ? handleOf(inner.modport?.of ?? inner, span) : undefined;
  }
  if (symbol.kind !== "scopeArray") return undefined;
  // The elements are alike, so the first tells whether a long array is worth going through.
  const [first] = symbol.elements.get().values();
  if (!first || !bindHandle(first, span)) return undefined;
  const indices = [...symbol.elements.get().keys()];
  const parts = [...symbol.elements.get().values()].flatMap((element) => bindHandle(element, span) ?? []);
  if (parts.length === 0) return undefined;
  if (parts.some(isInvalid)) return invalid;
  return aggregate(
    { kind: "array", left: indices[0], right: indices[indices.length - 1], element: parts[0].type },
    parts,
  );
}

function handleOf(instance: LexicalScope, span: Span): Expression | undefined {
  const { compilation } = instance;
  const { handles } = compilation.virtualInterfaces;
  compilation.preventCopying("virtual interface");
  const known = handles.get(instance);
  // No handle is a constant, so none is wanted while the hierarchy grows.
  if (known || !compilation.settling) return known;
  const body = compilation.instances.find(({ scope }) => scope === instance);
  if (!body?.module) return undefined;
  const family = findFamily(body.module, body, instance, span);
  const handle = reference(instance.temporary(family.type, span, false));
  compilation.design.initializers.unshift(
    assignment(handle, { kind: "allocate", type: family.type }, span),
    assignment(numberOf(handle, span), integerConstant(instancesOf(family).indexOf(instance)), span),
  );
  handles.set(instance, handle);
  return handle;
}
