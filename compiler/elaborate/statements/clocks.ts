/** Finds the clock of an assertion or a sampled-value function (IEEE 1800-2017 clauses 16.9.3 and 16.14.6). */
import type { Expression } from "../../ir/expression.ts";
import type { EventTerm } from "../../ir/statement.ts";
import type * as syntax from "../../syntax/tree/mod.ts";
import { bindCondition } from "../expressions/bind.ts";
import { findDefaultClocking, findGlobalClocking } from "../scopes/clocking.ts";
import { Lazy } from "../scopes/lazy.ts";
import { isName, probeName } from "../scopes/paths.ts";
import type { LexicalScope } from "../scopes/scope.ts";
import type { ClockingSymbol } from "../scopes/symbols.ts";
import { bindEventTerms } from "./timing.ts";

/** The clock of the code that is being bound. It is worked out only if something needs it. */
export type ContextClock = Lazy<EventTerm[] | undefined>;

/** Binds some code with `clock` as the clock of whatever in it names none. */
export function withClock<Result>(
  { compilation }: LexicalScope,
  clock: ContextClock | undefined,
  bind: () => Result,
): Result {
  const outer = compilation.clock;
  compilation.clock = clock;
  const result = bind();
  compilation.clock = outer;
  return result;
}

/** The clock of the property or process around the code that is being bound, or else of the default clocking block. */
export function inheritedClock(scope: LexicalScope): EventTerm[] | undefined {
  const around = scope.compilation.clock?.get();
  if (around) return around;
  const clocking = findDefaultClocking(scope);
  return clocking && clockOf(clocking);
}

/** The clock of a clocking block. */
export function clockOf({ scope, declaration }: ClockingSymbol): EventTerm[] {
  return bindClock(scope, declaration.clock);
}

/** The terms of a clock. A clocking block among them stands for its own clock, not for the event that follows that. */
export function bindClock(scope: LexicalScope, terms: syntax.EventTerm[]): EventTerm[] {
  return terms.flatMap((term) => {
    const clocking = term.edge || term.iff ? undefined : clockingNamedBy(scope, term.value);
    return clocking && !clocking.declaration.clock.includes(term)
      ? bindEventTerms(clocking.scope, clocking.declaration.clock)
      : bindEventTerms(scope, [term]);
  });
}

function clockingNamedBy(scope: LexicalScope, value: syntax.Expression): ClockingSymbol | undefined {
  if (value.kind === "systemCall" && value.name === "$global_clock") return findGlobalClocking(scope, value.span);
  const resolved = scope.compilation.clockingNames.size > 0 && isName(value)
    ? probeName(value, scope, "any")
    : undefined;
  return resolved?.symbol.kind === "clocking" && resolved.selectors.length === 0 ? resolved.symbol : undefined;
}

/**
 * The clock of a process that opens with an event control, or has no other timing control than one: its one edge, or
 * the one that its body does not read.
 */
export function clockOfProcess(scope: LexicalScope, { body }: syntax.Process): ContextClock {
  return new Lazy(() => {
    const wait = body.kind === "timed" ? body : onlyWaitIn(body);
    if (wait?.control.kind !== "event") return undefined;
    const { terms } = wait.control, reader = wait === body ? wait.body : body;
    const isTick = ({ edge, expression }: EventTerm): boolean => edge !== "change" || expression.type.kind === "event";
    const edges = terms.filter((term) => bindClock(scope, [term]).every(isTick));
    // An asynchronous reset is told from the clock by being read within the process.
    const clocks = edges.length === 1 ? edges : edges.filter(({ value }) => !isMentioned(value, reader, terms));
    return clocks.length === 1 ? bindClock(scope, clocks) : undefined;
  }, undefined);
}

/** All the nodes of a statement, but for `skipped` and those within it. */
function nodesOf(root: syntax.Statement, skipped?: object): object[] {
  const nodes: object[] = [root];
  for (const node of nodes) {
    for (const part of Object.values(node)) if (part && typeof part === "object" && part !== skipped) nodes.push(part);
  }
  return nodes;
}

/** The statement with a timing control, if nothing else in a body waits. */
function onlyWaitIn(body: syntax.Statement): (syntax.Statement & { kind: "timed" }) | undefined {
  const [first, ...others] = nodesOf(body).filter((node): node is syntax.Statement =>
    "kind" in node && (node.kind === "timed" || node.kind === "wait")
  );
  return first?.kind === "timed" && others.length === 0 ? first : undefined;
}

/** Whether a body has a name elsewhere than among `terms`. */
function isMentioned(written: syntax.Expression, body: syntax.Statement, terms: syntax.EventTerm[]): boolean {
  while (written.kind === "index" || written.kind === "range") written = written.base;
  if (!("name" in written)) return false;
  const { kind, name } = written;
  return nodesOf(body, terms).some((node) =>
    "name" in node && "kind" in node && node.kind === kind && node.name === name
  );
}

/** The condition of the nearest `default disable iff`, if there is one. */
export function inheritedDisable(scope: LexicalScope): Expression | undefined {
  for (let around: LexicalScope | undefined = scope; around; around = around.outer) {
    if (around.defaultDisable) return bindCondition(around, around.defaultDisable.condition);
  }
  return undefined;
}
