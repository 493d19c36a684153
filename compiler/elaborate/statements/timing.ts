/** Delays, event controls and triggers. */
import { binary, integerConstant, reference } from "../../builders/expressions.ts";
import { block, onChange } from "../../builders/statements.ts";
import { noClock } from "../../diagnostics/catalogue/assertions.ts";
import { misplacedCycleDelay } from "../../diagnostics/catalogue/clocking.ts";
import * as messages from "../../diagnostics/catalogue/statements.ts";
import type { Expression } from "../../ir/expression.ts";
import type { Delay, EventTerm, Statement, TimingControl } from "../../ir/statement.ts";
import type { Span } from "../../source/span.ts";
import type * as syntax from "../../syntax/tree/mod.ts";
import { refuseWrites } from "../expressions/effects.ts";
import { bindCondition, bindCount, bindDelay, bindExpression, isInvalid } from "../expressions/mod.ts";
import { findGlobalClocking } from "../scopes/clocking.ts";
import { substituted } from "../scopes/formals.ts";
import { describeName, type LexicalScope } from "../scopes/mod.ts";
import { describeType } from "../types/mod.ts";
import { bindInnerControl } from "./assignments.ts";
import { refuseAutomaticControl, refuseNonStaticTarget } from "./automatics.ts";
import { bindCycleDelay } from "./clocking.ts";
import { inheritedClock } from "./clocks.ts";
import { bindSequenceEvent } from "./concurrent_assertions.ts";
import { termsSpeltBy } from "./event_arguments.ts";
import { starTerms } from "./sensitivity.ts";

/** The terms of `@(…)`. */
export function bindEventTerms(scope: LexicalScope, terms: syntax.EventTerm[]): EventTerm[] {
  return terms.flatMap(({ edge, value, iff, span }) => {
    const named = edge ? undefined : termsNamedBy(scope, value);
    if (named) return iff ? named.map((term) => withGuard(term, bindCondition(scope, iff))) : named;
    // The sequence inherits no clock, since that of the process around it may be this very event.
    const expression = bindSequenceEvent(scope, value) ?? bindExpression(scope, value);
    refuseWrites(scope, expression, span, "an event control");
    const { type } = expression;
    if (edge ? type.kind !== "integral" : type.kind === "void") {
      scope.report(messages.badEventTerm, span, edge ? "edge" : "change", describeType(type));
    }
    if (!edge && type.kind === "array" && !scope.compilation.systemVerilog) scope.report(messages.wholeArray, span);
    return { edge: edge ?? "change", expression, guard: iff && bindCondition(scope, iff) };
  });
}

/** The terms that `$global_clock`, `$inferred_clock` or an event argument stands for; undefined for anything else. */
function termsNamedBy(user: LexicalScope, written: syntax.Expression): EventTerm[] | undefined {
  const { scope, value } = substituted(user, written), { span } = value;
  if (value.kind === "eventTerms") return bindEventTerms(scope, value.terms);
  const spelt = value.kind === "temporal" && termsSpeltBy(value.property);
  if (spelt) return bindEventTerms(scope, spelt);
  if (value.kind !== "systemCall") return undefined;
  if (value.name === "$global_clock") {
    const clocking = findGlobalClocking(scope, span);
    return clocking ? onChange(reference(clocking.event.get())) : [];
  }
  if (value.name !== "$inferred_clock") return undefined;
  const clock = scope.inferredClock ? scope.inferredClock.get() : inheritedClock(scope);
  if (!clock) scope.report(noClock, span, value.name);
  return clock ?? [];
}

function withGuard(term: EventTerm, guard: Expression): EventTerm {
  return { ...term, guard: term.guard ? binary("&&", term.guard, guard) : guard };
}

/** `#1step`: the precision of the design. */
export function oneStep({ compilation }: LexicalScope): Delay {
  return { kind: "delay", amount: integerConstant(1), timescale: compilation.stepTimescale };
}

/** `#` or `@`. `@*` waits for what `subject` reads. */
export function bindControl(
  scope: LexicalScope,
  written: Exclude<syntax.TimingControl, { kind: "repeatEvent" }>,
  subject: Statement,
): TimingControl {
  if (written.kind === "delay") return bindDelay(scope, written.value);
  if (written.kind === "step") return oneStep(scope);
  if (written.kind === "cycles") {
    scope.report(misplacedCycleDelay, written.span);
    return { kind: "event", terms: [], implicit: false };
  }
  if (written.kind === "event") return { kind: "event", terms: bindEventTerms(scope, written.terms), implicit: false };
  const terms = starTerms(scope, subject);
  if (terms.length === 0 && scope.compilation.diagnostics.errorCount === 0) {
    scope.report(messages.emptySensitivity, written.span);
  }
  return { kind: "event", terms, implicit: true };
}

/** A statement behind a timing control. */
export function bindTimed(scope: LexicalScope, written: syntax.TimingControl, body: Statement, span: Span): Statement {
  if (written.kind === "cycles") return block([bindCycleDelay(scope, written), body], span);
  if (written.kind !== "repeatEvent") return { kind: "timed", span, control: bindControl(scope, written, body), body };
  const wait: Statement = {
    kind: "timed",
    span,
    control: bindControl(scope, written.event, body),
    body: block([], span),
  };
  return block([{ kind: "repeat", span, count: bindCount(scope, written.count), body: wait }, body], span);
}

/** `->` or `->>`. */
export function bindTrigger(scope: LexicalScope, written: syntax.Trigger): Statement {
  const { span } = written;
  const event = bindExpression(scope, written.event);
  if (event.type.kind !== "event") {
    if (!isInvalid(event)) scope.report(messages.notAnEvent, span, describeName(written.event));
    return block([], span);
  }
  if (!written.nonblocking) return { kind: "trigger", span, event };
  refuseNonStaticTarget(scope, event, span, "a non-blocking trigger");
  const timing = written.control && bindInnerControl(scope, written.control, block([], span));
  if (timing) refuseAutomaticControl(scope, timing.control, span);
  return { kind: "nonBlocking", span, target: event, ...timing };
}
