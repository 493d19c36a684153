/** Names the coverpoints and crosses of a covergroup (IEEE 1800-2017 clauses 19.5 and 19.6). */
import * as messages from "../../diagnostics/catalogue/covergroups.ts";
import { alreadyDeclared } from "../../diagnostics/catalogue/names.ts";
import type * as syntax from "../../syntax/tree/mod.ts";
import { describeName, isName, type LexicalScope } from "../scopes/mod.ts";
import type { Item } from "./registry.ts";

/** What the text alone says of an item. */
export type NamedItem = Pick<Item, "name" | "declaration" | "coverpoints" | "home" | "isOverridden">;

/** Reports each name that an earlier one has. */
export function refuseRepeatedNames(scope: LexicalScope, names: syntax.Name[]): void {
  for (const [name, [first, ...others]] of Map.groupBy(names, ({ name }) => name)) {
    for (const { span } of others) {
      scope.report(alreadyDeclared, span, name).note(first.span, "the first declaration is here");
    }
  }
}

/** What is inherited, then the coverpoints, then those that the crosses imply, then the crosses. */
export function nameItems(
  { items: written }: syntax.Covergroup,
  scope: LexicalScope,
  inherited: NamedItem[],
): NamedItem[] {
  const labels = written.flatMap(({ label }) => label ?? []), taken = new Set(labels.map(({ name }) => name));
  refuseRepeatedNames(scope, labels);
  const items = inherited.map((item) => ({ ...item }));
  const add = (declaration: Item["declaration"], wanted: string, coverpoints: number[] = []): number => {
    // Only a name that the source gives overrides anything: a label, or that of a variable which is covered.
    const isGiven = declaration.kind === "coverpoint" && plainPath(declaration.value) !== undefined;
    const isTaken = (name: string): boolean =>
      taken.has(name) || (!isGiven && items.some((item) => item.name === name));
    let name = declaration.label?.name ?? wanted;
    for (let copy = 2; !declaration.label && isTaken(name); copy++) name = `${wanted}_${copy}`;
    taken.add(name);
    for (const item of items) item.isOverridden ||= item.name === name;
    return items.push({ name, declaration, coverpoints, home: scope, isOverridden: false }) - 1;
  };
  const addCoverpoint = (coverpoint: syntax.Coverpoint): number =>
    add(coverpoint, isName(coverpoint.value) ? describeName(coverpoint.value) : "coverpoint");
  for (const item of written) if (item.kind === "coverpoint") addCoverpoint(item);

  const crosses = written.filter((item) => item.kind === "cross");
  const operands: number[][] = [];
  const coverpointsFor = (value: syntax.Expression): number[] => {
    const { span } = value, name = plainPath(value);
    const own = crosses.findIndex(({ label }) => label && label.name === name);
    const known = own < 0 ? items.findLastIndex((item) => item.name === name) : -1;
    const item = own < 0 ? items[known] : { declaration: crosses[own], coverpoints: operands[own] };
    if (!item) return [addCoverpoint(implicitCoverpoint(value))];
    if (item.declaration.kind === "coverpoint") return [known];
    // Other tools let a cross stand for its coverpoints. Nothing says what its bins or its guard would mean then.
    if (item.coverpoints && item.declaration.bins.length === 0 && !item.declaration.iff) return item.coverpoints;
    scope.report(messages.crossOfCross, span, name!);
    return item.coverpoints ?? [];
  };
  for (const cross of crosses) operands.push(cross.operands.flatMap(coverpointsFor));
  crosses.forEach((cross, i) =>
    add(cross, operands[i].map((position) => items[position].name).join("_x_"), operands[i])
  );
  return items;
}

/** What a variable in a cross stands for. */
function implicitCoverpoint(value: syntax.Expression): syntax.Coverpoint {
  const { span } = value;
  return { kind: "coverpoint", span, label: undefined, type: undefined, value, iff: undefined, options: [], bins: [] };
}

/** `a` or `a.b` as text. With an index, two equal texts could be different variables. */
function plainPath(value: syntax.Expression): string | undefined {
  if (value.kind === "identifier") return value.scope ? undefined : value.name;
  const base = value.kind === "member" ? plainPath(value.base) : undefined;
  return base && describeName(value);
}
