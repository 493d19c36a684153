/** `handle.name` and `handle.name(…)`. */
import type { ClassType } from "../../../runtime/values/types.ts";
import { invalid, isInvalid } from "../../builders/expressions.ts";
import { noSuchScopeIndex, notInScope, scopeNeedsIndex } from "../../diagnostics/catalogue/names.ts";
import { notCallable } from "../../diagnostics/catalogue/subroutines.ts";
import type { Expression } from "../../ir/expression.ts";
import type * as syntax from "../../syntax/tree/mod.ts";
import { bindCall } from "../calls/mod.ts";
import { evaluateInteger } from "../expressions/constants.ts";
import { analyzeSymbol } from "../expressions/names.ts";
import { refuse } from "../expressions/refuse.ts";
import { finish } from "../expressions/sizing.ts";
import { findInterfaceMember } from "../scopes/clocking.ts";
import type { Declared, LexicalScope, Selector } from "../scopes/mod.ts";
import { findModport } from "../scopes/modports.ts";
import { choice, withHeldHandle } from "./interface_choices.ts";
import { familyOf, instancesOf, isVirtualInterface, throughBlocks, throughModport } from "./virtual_interfaces.ts";

/**
 * `handle.block` or `handle.block[index]`, as a handle for that generate block, and how many of the two selectors that
 * took. Undefined if `member` names no generate block.
 */
export function bindInterfaceBlock(
  scope: LexicalScope,
  handle: Expression,
  member: Selector,
  next: Selector | undefined,
): { handle: Expression; taken: number } | undefined {
  const { type } = handle;
  if (member.kind !== "member" || type.kind !== "class" || !isVirtualInterface(scope, type)) return undefined;
  const { family, modport } = familyOf(scope, type), { name, span } = member;
  const symbols = instancesOf(family).map((instance) => instance.symbols.get(name)), [first] = symbols;
  const sample = first?.kind === "scopeArray" ? first.elements.get().values().next().value : first;
  if (modport || sample?.kind !== "scope" || sample.inner.get()?.ir.kind !== "generate") return undefined;
  const isLoop = sample !== first, failure = { handle: invalid, taken: 1 };
  if (isLoop && next?.kind !== "index") return { ...failure, handle: refuse(scope, scopeNeedsIndex, span, name) };
  const index = isLoop && next?.kind === "index" ? evaluateInteger(scope, next.index) : 0;
  if (index === undefined) return failure;
  const blocks = symbols.flatMap((symbol) => {
    const block = symbol?.kind === "scopeArray" ? symbol.elements.get().get(index) : symbol;
    return block?.kind === "scope" ? block.inner.get() ?? [] : [];
  });
  if (blocks.length < symbols.length) return { ...failure, handle: refuse(scope, noSuchScopeIndex, span, name, index) };
  return {
    handle: { ...handle, type: throughBlocks(scope, family, blocks, span) } as Expression,
    taken: isLoop ? 2 : 1,
  };
}

/** A member of the instance that `handle`, of type `type`, stands for. With `call` it is a task or function. */
export function bindInterfaceMember(
  scope: LexicalScope,
  handle: Expression,
  type: ClassType,
  { name, span }: syntax.MemberAccess,
  call: syntax.Call | undefined,
  asStatement: boolean,
): Expression {
  const { family, modport } = familyOf(scope, type);
  const symbols: Declared[] = [];
  for (const instance of instancesOf(family)) {
    const view = modport === undefined ? instance : findModport(modport, instance, span, scope);
    if (!view) return invalid;
    const symbol = findInterfaceMember(view, name);
    if (!symbol) {
      const owner = family.declaration.name + (modport ? `.${modport}` : "");
      scope.report(notInScope, span, name, owner).suggest(name, view.symbols.keys());
      return invalid;
    }
    symbols.push(symbol);
  }
  const subroutines = symbols.filter((symbol) => symbol.kind === "subroutine");
  if (subroutines.length > 0) {
    scope.compilation.preventCopying("virtual interface");
    const site = { arguments: call?.arguments ?? [], span, asStatement };
    const bind = (held: Expression): Expression =>
      bindCall(scope, subroutines[0], { ...site, through: { handle: held, subroutines } });
    return withHeldHandle(scope, handle, span, bind);
  }
  if (call) return refuse(scope, notCallable, span, name);
  if (symbols[0].kind === "modport") return { ...handle, type: throughModport(scope, type, name) } as Expression;
  const alternatives: Expression[] = [];
  for (const symbol of symbols) {
    const member = finish(scope, analyzeSymbol(scope, symbol, span));
    if (isInvalid(member) || symbol.kind === "constant") return member;
    alternatives.push(member);
  }
  return choice(scope, handle, alternatives, span);
}
