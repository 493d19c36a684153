/** Icarus's `$attribute(target, "key", "value")`, on a signal, a gate, an instance, or every instance of a primitive. */
import { badAttributeTarget } from "../../diagnostics/catalogue/hierarchy.ts";
import type { Attributes } from "../../ir/design.ts";
import type * as syntax from "../../syntax/tree/mod.ts";
import { bindAttributes } from "../expressions/mod.ts";
import { type Compilation, type LexicalScope, scopeOf } from "../scopes/mod.ts";
import { Definitions } from "./definitions.ts";

function asAttribute({ span, key, value }: syntax.AttributeItem): syntax.Attribute {
  return { span, name: key, value: { kind: "string", span, value } };
}

/** The attributes that definitions of primitives hand to their instances. */
export class PrimitiveAttributes {
  static readonly isLocal = true;
  readonly #added = new Map<syntax.PrimitiveDeclaration, syntax.Attribute[]>();

  /** Gives a primitive one more attribute. */
  add(primitive: syntax.PrimitiveDeclaration, attribute: syntax.Attribute): void {
    this.#added.set(primitive, [...this.#added.get(primitive) ?? [], attribute]);
  }

  /** The attributes of an instance: its primitive's, and then its own. */
  merged(
    primitive: syntax.PrimitiveDeclaration,
    own: syntax.Attribute[] | undefined,
    scope: LexicalScope,
  ): Attributes | undefined {
    const added = this.#added.get(primitive);
    if (!added && !own && !primitive.attributes) return undefined;
    return bindAttributes(scope, [...primitive.attributes ?? [], ...added ?? [], ...own ?? []]);
  }
}

/** The gates and primitive instances of a design by scope and name, indexed when the first `$attribute` needs one. */
class NamedGates {
  readonly byName: Map<string, { attributes?: Attributes }[]>;

  constructor({ design }: Compilation) {
    this.byName = Map.groupBy(
      [...design.gates, ...design.tables],
      ({ scope, name }) => `${scope.id} ${name?.replace(/\[.*/, "")}`,
    );
  }
}

/** Elaborates a `$attribute` item. */
export function elaborateAttribute(item: syntax.AttributeItem, scope: LexicalScope): void {
  const { compilation } = scope;
  const attach = (owner: { attributes?: Attributes } | undefined): void => {
    if (owner) {
      owner.attributes = new Map([...owner.attributes ?? [], ...bindAttributes(scope, [asAttribute(item)]) ?? []]);
    }
  };
  const symbol = scope.symbols.get(item.target);
  if (symbol?.kind === "signal") return attach(symbol.signal.get());
  if (symbol?.kind === "scope") return attach(scopeOf(symbol)?.ir);
  if (symbol?.kind === "gate") {
    return void compilation.deferred.push(() =>
      compilation.table(NamedGates).byName.get(`${scope.ir.id} ${item.target}`)?.forEach(attach)
    );
  }
  const primitive = scope.outer ? undefined : compilation.table(Definitions).find(item.target)?.declaration;
  if (primitive?.kind === "primitive") compilation.table(PrimitiveAttributes).add(primitive, asAttribute(item));
  else scope.report(badAttributeTarget, item.span, item.target);
}
