/** Describes the names of a design, for plugins and wave dumps. */
import type { ConstantRecord } from "../../../runtime/program.ts";
import { type Contents, type Placement, SymbolWriter } from "../../../runtime/symbol_codec.ts";
import { flatten, flatWidth, formatBits } from "../../../runtime/values/mod.ts";
import type { Attributes, Scope, Signal } from "../../ir/design.ts";
import type { Constant } from "../../ir/expression.ts";
import type { Span } from "../../source/span.ts";
import type { Plan } from "./plan/plan.ts";
import type { Pools } from "./plan/pools.ts";

function describeConstant({ type, value, text }: Constant, pools: Pools): ConstantRecord {
  return {
    type: pools.type(type),
    value: typeof value !== "object" ? String(value) : flatWidth(type) > 0 ? formatBits(flatten(value)) : "",
    text,
  };
}

function describeAttributes(all: Attributes | undefined, pools: Pools): [string, ConstantRecord][] | undefined {
  return all && [...all].map(([name, value]) => [name, describeConstant(value, pools)]);
}

function idOf({ id }: Scope | Signal): number {
  return id;
}

function describePlacement({ name, span, parent, children, attributes }: Scope, pools: Pools): Placement {
  const { file, line } = pools.record(span), described = attributes && describeAttributes(attributes, pools);
  return { name, file, line, parent: parent?.id ?? -1, children: children.map(idOf), attributes: described };
}

function describeContents(scope: Scope, pools: Pools): Contents {
  const { kind, definition, timescale: { unit, precision }, automatic } = scope;
  return {
    kind,
    signals: scope.signals.map(idOf),
    parameters: scope.parameters.map(({ name, kind, span, value: constant }) => {
      const { type, value, text } = describeConstant(constant, pools), { file, line } = pools.record(span);
      return { type, value, text, file, line, name, kind };
    }),
    ports: scope.ports.map(({ name, direction, inside }) => ({
      name,
      direction,
      width: inside ? flatWidth(inside.type) : 0,
      signal: inside?.kind === "reference" && !inside.signal.hidden ? inside.signal.id : -1,
    })),
    unit,
    precision,
    automatic,
    definition: definition && { ...pools.record(definition.span), name: definition.name, cell: definition.cell },
  };
}

function writeScopes(writer: SymbolWriter, { design: { scopes }, pools }: Plan): void {
  /** For each original, the copy that its contents were written with. */
  const firsts = new Map<Scope, { contents: number; firstSignal: number }>();
  writer.number(scopes.length);
  scopes.forEach((scope) => {
    const placement = describePlacement(scope, pools), { original, signals } = scope;
    const first = original && firsts.get(original), firstSignal = signals.length > 0 ? signals[0].id : 0;
    if (first && firstSignal >= first.firstSignal) {
      return writer.copiedScope(placement, first.contents, firstSignal - first.firstSignal);
    }
    const contents = writer.scope(placement, describeContents(scope, pools));
    if (original) firsts.set(original, { contents, firstSignal });
  });
}

function writeSignals(writer: SymbolWriter, { design: { signals }, layout, pools }: Plan): void {
  /** For each place, the latest signal of a copy that was declared there. */
  const latest = new Map<Span, { signal: Signal; declaration: number }>();
  writer.number(signals.length);
  signals.forEach((signal) => {
    const { name, scope, span, type, net, attributes, hidden } = signal;
    if (hidden) return writer.hiddenSignal();
    const own = layout.storageOf(signal), storage = own && !own.unread ? own.id : -1;
    const like = scope.original && latest.get(span), other = like?.signal;
    if (like && other?.name === name && other.type === type && other.net === net && other.attributes === attributes) {
      return writer.likeSignal(scope.id, storage, like.declaration);
    }
    const { file, line } = pools.record(span);
    const record = { name, file, line, type: pools.type(type), net, attributes: describeAttributes(attributes, pools) };
    const declaration = writer.signal(scope.id, storage, record);
    if (scope.original) latest.set(span, { signal, declaration });
  });
}

/** The symbol table, encoded. */
export function describeSymbols(plan: Plan): Uint8Array {
  const writer = new SymbolWriter();
  writer.numbers(plan.design.roots.map(idOf));
  writeScopes(writer, plan);
  writeSignals(writer, plan);
  return writer.finish();
}
