/** Expands generate constructs. */
import { alreadyDeclared, circularDefinition } from "../../diagnostics/catalogue/names.ts";
import type * as syntax from "../../syntax/tree/mod.ts";
import { evaluateConstant } from "../expressions/mod.ts";
import { Lazy, type LexicalScope, type ScopeSymbol } from "../scopes/mod.ts";
import { enlist } from "../scopes/settle.ts";
import { Body } from "./body.ts";
import { declareBodyParameters, declareContents } from "./declare_body.ts";
import { nothing, plus, type Size } from "./forecast.ts";
import { defineIndex, holds, loopIndices } from "./generate_loops.ts";
import type { GenerateConstruct } from "./outline.ts";

/** Queues the generate constructs of a body. A loop's name is declared now, a conditional block's once it is chosen. */
export function declareGenerates(body: Body): void {
  const { scope } = body;
  const { hierarchy } = body.structure;
  for (const [position, construct] of body.outline.generates.entries()) {
    const blocks: Body[] = [];
    body.generated[position] = blocks;
    if (construct.kind === "generateFor") {
      const name = construct.body.name?.name ?? automaticName(position, body);
      const span = construct.body.name?.span ?? construct.span;
      const elements = new Lazy<Map<number, ScopeSymbol>>(
        () => expandLoop(construct, name, body, blocks),
        () => {
          scope.report(circularDefinition, span, name);
          return new Map();
        },
      );
      scope.define({ kind: "scopeArray", name, span, scope, elements });
      const forecast = (): Size =>
        blocks.length > 0 ? nothing : sizeOfLoop(construct, loopIndices(construct, scope), body);
      hierarchy.postpone(body, () => elements.get(), forecast);
      continue;
    }
    hierarchy.postpone(body, () => {
      const block = choose(construct, scope);
      refuseTakenNames(construct, block, scope);
      if (!block) return;
      const symbol = createBlock(block, block.name?.name ?? automaticName(position, body), body, blocks);
      scope.define(symbol);
    });
  }
}

/** A block that is not chosen still may not be named like a declaration (IEEE 1364-2005 clause 12.4.2). */
function refuseTakenNames(
  construct: GenerateConstruct,
  chosen: syntax.GenerateBlock | undefined,
  scope: LexicalScope,
): void {
  for (const { name } of blocksOf(construct)) {
    const taken = name && name.name !== chosen?.name?.name ? scope.symbols.get(name.name) : undefined;
    if (!name || !taken || taken.kind === "scope" || taken.kind === "scopeArray") continue;
    scope.report(alreadyDeclared, Math.max(name.span, taken.span), name.name)
      .note(Math.min(name.span, taken.span), "the first declaration is here");
  }
}

/** `genblk` and the number of the construct, with zeros before that number until no declared name is the same. */
function automaticName(position: number, { scope, outline }: Body): string {
  for (let zeros = "";; zeros += "0") {
    const name = `genblk${zeros}${position + 1}`;
    if (!scope.symbols.has(name) && !explicitNames(outline.generates).has(name)) return name;
  }
}

const namesOfConstructs = new WeakMap<GenerateConstruct[], Set<string>>();

function explicitNames(constructs: GenerateConstruct[]): Set<string> {
  let names = namesOfConstructs.get(constructs);
  if (names) return names;
  names = new Set();
  namesOfConstructs.set(constructs, names);
  const pending = constructs.flatMap(blocksOf);
  for (let block = pending.pop(); block; block = pending.pop()) {
    const nested = directlyNested(block);
    if (nested) pending.push(...blocksOf(nested));
    else if (block.name) names.add(block.name.name);
  }
  return names;
}

/** Some items, with those of the definitions and of all generate blocks among them, whether chosen or not. */
export function allItems(items: syntax.UnitItem[]): syntax.UnitItem[] {
  const all = items.slice();
  for (let i = 0; i < all.length; i++) {
    const item = all[i], { kind } = item;
    if (kind === "module" || kind === "interface" || kind === "program") item.items.forEach((inner) => all.push(inner));
    else if (kind === "generateBlock" || kind === "generateIf" || kind === "generateCase" || kind === "generateFor") {
      for (const block of blocksOf(item)) block.items.forEach((inner) => all.push(inner));
    }
  }
  return all;
}

/** The blocks that a construct may make. */
function blocksOf(construct: GenerateConstruct): syntax.GenerateBlock[] {
  if (construct.kind === "generateBlock") return [construct];
  if (construct.kind === "generateCase") return construct.items.map((item) => item.body);
  return construct.kind === "generateIf" && construct.otherwise
    ? [construct.body, construct.otherwise]
    : [construct.body];
}

/** A conditional that is a whole branch, as in `else if`, belongs to the construct around it and makes no scope. */
function directlyNested(
  { bracketed, items: [only] }: syntax.GenerateBlock,
): syntax.GenerateIf | syntax.GenerateCase | undefined {
  return !bracketed && (only?.kind === "generateIf" || only?.kind === "generateCase") ? only : undefined;
}

function choose(
  first: Exclude<GenerateConstruct, syntax.GenerateFor>,
  scope: LexicalScope,
): syntax.GenerateBlock | undefined {
  for (let construct = first; construct.kind !== "generateBlock";) {
    const block = construct.kind === "generateIf" ? chooseBranch(construct, scope) : chooseItem(construct, scope);
    if (!block || (!block.bracketed && block.items.length === 0)) return undefined;
    const nested = directlyNested(block);
    if (!nested) return block;
    construct = nested;
  }
  return first.kind === "generateBlock" ? first : undefined;
}

function chooseBranch(
  { condition, body, otherwise }: syntax.GenerateIf,
  scope: LexicalScope,
): syntax.GenerateBlock | undefined {
  const value = evaluateConstant(scope, condition);
  return value && (holds(value) ? body : otherwise);
}

function chooseItem({ subject, items }: syntax.GenerateCase, scope: LexicalScope): syntax.GenerateBlock | undefined {
  const isType = (operand: syntax.Expression): boolean => operand.kind === "type";
  const subjectKind = isType(subject) ? "type" : evaluateConstant(scope, subject)?.type.kind;
  if (!subjectKind) return undefined;
  for (const { labels, body } of items) {
    for (const label of labels) {
      const labelKind = isType(label) ? "type" : evaluateConstant(scope, label)?.type.kind;
      const operator = subjectKind === "integral" && labelKind === "integral" ? "===" : "==";
      const match = labelKind &&
        evaluateConstant(scope, { kind: "binary", span: label.span, operator, left: subject, right: label });
      if (!match) return undefined;
      if (holds(match)) return body;
    }
  }
  return items.find((item) => item.labels.length === 0)?.body;
}

function createBlock(
  block: syntax.GenerateBlock,
  name: string,
  around: Body,
  blocks: Body[],
  declareIndex?: (scope: LexicalScope) => void,
): ScopeSymbol {
  const { module, structure, scope: { compilation } } = around;
  if (!module) throw new Error("a generate block is outside any module");
  const span = block.name?.span ?? block.span;
  const scope = around.scope.child("generate", name, span);
  const body = new Body(structure, scope, compilation.outlines.of(block, module, scope), module, around, undefined);
  structure.hierarchy.count(body.outline, span, around.scope);
  blocks.push(body);
  declareIndex?.(scope);
  declareBodyParameters(body);
  declareContents(body);
  return { kind: "scope", name, span, scope: around.scope, inner: Lazy.of(scope) };
}

function expandLoop(loop: syntax.GenerateFor, name: string, around: Body, blocks: Body[]): Map<number, ScopeSymbol> {
  const elements = new Map<number, ScopeSymbol>();
  const indices = loopIndices(loop, around.scope);
  around.structure.hierarchy.expect(sizeOfLoop(loop, indices, around), loop.span, around.scope);
  for (const index of indices ?? []) {
    const declareIndex = (scope: LexicalScope): void => enlist(defineIndex(loop.variable, index, scope));
    elements.set(index, createBlock(loop.body, `${name}[${index}]`, around, blocks, declareIndex));
  }
  return elements;
}

function sizeOfLoop(loop: syntax.GenerateFor, indices: Set<number> | undefined, { structure }: Body): Size {
  return plus(nothing, structure.forecast.of(loop.body), indices?.size ?? 0);
}
