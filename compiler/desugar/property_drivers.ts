/**
 * Drivers wake only for changes of static signals, so one that reads an object gets a process that waits for it:
 *
 *     assign y = object.value;   →   always begin t = object.value; @(object.value); end  assign y = t;
 */
import { binary, constant } from "../builders/expressions.ts";
import { afterEvent, assignment, block, ifStatement, onChange } from "../builders/statements.ts";
import { nullType } from "../builders/types.ts";
import type { Expression } from "../ir/expression.ts";
import type { Statement } from "../ir/statement.ts";
import { contains, walkExpression } from "../ir/walk.ts";
import type { Span } from "../source/span.ts";
import type { Additions, Origin } from "./additions.ts";

/** Makes continuous assignments, port connections, gates and their delays follow the properties that they read. */
export function followProperties(additions: Additions): void {
  const { design } = additions;
  const follow = (value: Expression, origin: Origin): Expression => {
    if (!readsProperty(value)) return value;
    const { span } = origin, copy = additions.variable(origin, value.type);
    const wait = afterEvent([value, ...handlesOf(value)].flatMap((each) => onChange(each)), block([], span), span);
    additions.process(origin, "always", block([assignment(copy, value, span), wait], span));
    return copy;
  };
  for (const driver of [...design.assignments, ...design.connections]) driver.value = follow(driver.value, driver);
  for (const gate of [...design.gates, ...design.tables]) gate.inputs = gate.inputs.map((input) => follow(input, gate));
  for (const delayed of [...design.assignments, ...design.gates, ...design.tables, ...design.signals]) {
    if (!delayed.delay?.some(({ amount }) => readsProperty(amount))) continue;
    delayed.delay = delayed.delay.map((delay) => {
      const amount = follow(delay.amount, delayed);
      // A driver may fire at time zero, before the process has run.
      if (amount !== delay.amount) design.initializers.push(assignUnlessNull(amount, delay.amount, delayed.span));
      return { ...delay, amount };
    });
  }
}

/** An assignment that is left out if its value would follow a null handle. */
function assignUnlessNull(target: Expression, value: Expression, span: Span): Statement {
  let guarded: Statement = assignment(target, value, span);
  // The walk meets `a.b` before `a`, so the test of `a` comes to stand around that of `a.b`.
  walkExpression(value, () => {}, (node) => {
    const handle = node.kind === "property" ? node.object : node.kind === "interfaceMember" ? node.handle : undefined;
    if (handle) guarded = ifStatement(binary("!=", handle, constant(nullType, null)), guarded, span);
  });
  return guarded;
}

/** A wait for a plain member of a virtual interface stays with one instance, so the handle must be waited for too. */
function handlesOf(value: Expression): Expression[] {
  while ("base" in value) value = value.base;
  return value.kind === "interfaceMember" ? [value.handle] : [];
}

function readsProperty(value: Expression): boolean {
  return contains(value, ({ kind }) => kind === "property" || kind === "interfaceMember" || kind === "runtimeCall");
}
