/** Assignments of all kinds, and calls and increments as statements. */
import { leafCount } from "../../../runtime/values/data.ts";
import { reference } from "../../builders/expressions.ts";
import { after, assignment, block, evaluate } from "../../builders/statements.ts";
import type { Prelude } from "../../builders/temporaries.ts";
import * as messages from "../../diagnostics/catalogue/statements.ts";
import { needlessVoidCast } from "../../diagnostics/catalogue/subroutines.ts";
import { foldNode } from "../../evaluate/mod.ts";
import type { Expression } from "../../ir/expression.ts";
import type { Override, Statement, TimingControl } from "../../ir/statement.ts";
import { forEachTargetPart } from "../../ir/walk.ts";
import type * as syntax from "../../syntax/tree/mod.ts";
import { analyzeCall, analyzeSystemCall } from "../calls/mod.ts";
import { isLenient } from "../classes/registry.ts";
import { elementsOf } from "../expressions/arrays.ts";
import { refuseWrites } from "../expressions/effects.ts";
import { bindAssigned, bindCount, bindExpression, bindTarget, isInvalid, requireWritable } from "../expressions/mod.ts";
import { finish } from "../expressions/sizing.ts";
import { bindStreamingAssignment } from "../expressions/streaming.ts";
import { asTarget, hoist } from "../expressions/targets.ts";
import { analyzeUpdate, type WrittenUpdate } from "../expressions/updates.ts";
import type { LexicalScope } from "../scopes/mod.ts";
import { bindAssertionControl } from "./assertion_controls.ts";
import { refuseAutomatic, refuseAutomaticControl, refuseAutomaticTarget, refuseNonStaticTarget } from "./automatics.ts";
import { bindDrive } from "./clocking.ts";
import { bindFill } from "./fills.ts";
import { bindSliceAssignment, isDynamicSlice } from "./slices.ts";
import { bindControl } from "./timing.ts";

/** `=`, `<=` or `+=`, with any timing control. */
export function bindAssignment(scope: LexicalScope, written: syntax.Assignment): Statement {
  if (written.target.kind === "streaming") return bindStreamingAssignment(scope, written);
  if (written.operator) return bindUpdateStatement(scope, written);
  const drive = bindDrive(scope, written);
  if (drive) return drive;
  const prelude: Prelude = { locals: [], statements: [] };
  return after(prelude.locals, prelude.statements, bindPlainAssignment(scope, written, prelude));
}

/** An l-value, or a slice of a queue or a dynamic array. */
function bindLeftSide(scope: LexicalScope, { target, value }: syntax.Assignment, prelude: Prelude): Expression {
  if (target.kind === "range") {
    const bound = hoist(bindExpression(scope, target), prelude);
    return isDynamicSlice(bound) ? bound : asTarget(scope, bound, "procedural", target.span);
  }
  const untyped = target.kind === "pattern" && !target.type && value.kind !== "pattern";
  return bindTarget(scope, target, "procedural", untyped ? bindExpression(scope, value).type : undefined, prelude);
}

function bindPlainAssignment(scope: LexicalScope, written: syntax.Assignment, prelude: Prelude): Statement {
  const { span } = written;
  const target = bindLeftSide(scope, written, prelude);
  if (isDynamicSlice(target)) return bindSliceAssignment(scope, target, written);
  if (written.nonblocking) refuseNonStaticTarget(scope, target, span, "the target of a non-blocking assignment");
  const fill = written.control ? undefined : bindFill(scope, target, written.value, written.nonblocking, span);
  if (fill) return fill;
  const value = bindAssigned(scope, written.value, target.type);
  if (value.type.kind === "array" && !scope.compilation.systemVerilog) scope.report(messages.wholeArray, span);
  if (!written.control) {
    return written.nonblocking ? { kind: "nonBlocking", span, target, value } : assignment(target, value, span);
  }
  const { control, count } = bindInnerControl(scope, written.control, assignment(target, value, span));
  if (written.nonblocking) {
    refuseAutomaticControl(scope, control, span);
    return { kind: "nonBlocking", span, target, value, control, count };
  }
  const held = reference(scope.temporary(target.type, span));
  const timed: Statement = { kind: "timed", span, control, body: block([], span) };
  const wait: Statement = count ? { kind: "repeat", span, count, body: timed } : timed;
  return block([assignment(held, value, span), wait, assignment(target, held, span)], span, [held.signal]);
}

/** The control within an assignment or a trigger, with its `repeat` count. `@*` waits for what `subject` reads. */
export function bindInnerControl(
  scope: LexicalScope,
  written: syntax.TimingControl,
  subject: Statement,
): { control: TimingControl; count?: Expression } {
  if (written.kind !== "repeatEvent") return { control: bindControl(scope, written, subject) };
  return { count: bindCount(scope, written.count), control: bindControl(scope, written.event, subject) };
}

function bindUpdateStatement(scope: LexicalScope, written: WrittenUpdate): Statement {
  const { locals, statements, target, value } = analyzeUpdate(scope, written);
  return after(locals, statements, assignment(target, value, written.span));
}

/** A call or an increment. */
export function bindExpressionStatement(
  scope: LexicalScope,
  { expression, voidCast, span }: syntax.ExpressionStatement,
): Statement {
  if (expression.kind === "increment") return bindUpdateStatement(scope, expression);
  const control = expression.kind === "systemCall" && !voidCast && bindAssertionControl(scope, expression);
  if (control) return control;
  const use = voidCast ? "value" : "statement";
  const value = expression.kind === "call"
    ? finish(scope, analyzeCall(scope, expression, use))
    : expression.kind === "systemCall"
    ? finish(scope, analyzeSystemCall(scope, expression, use))
    : bindExpression(scope, expression);
  const isNeedless = voidCast && value.type.kind === "void";
  if (isNeedless && !isLenient(scope) && !callsMethodOrImport(expression, value)) scope.report(needlessVoidCast, span);
  return evaluate(value, span);
}

/** Other simulators let a void method be cast to void, and Accellera's own examples of UVM do so. */
function callsMethodOrImport(written: syntax.Expression, value: Expression): boolean {
  const call = value.kind === "sequence" ? value.result : value;
  if (call.kind === "call") return call.subroutine.scope.parent?.kind === "class";
  // A DPI import or a built-in method is no call in the design.
  return written.kind === "call";
}

/** `assign`, `deassign`, `force` or `release`. */
export function bindOverride(
  scope: LexicalScope,
  written: syntax.ProceduralDrive | syntax.ProceduralRelease,
): Statement {
  const { span, kind } = written;
  const level = kind === "force" || kind === "release" ? "force" : "assign";
  const word = kind === "proceduralAssign" ? "assign" : kind;
  const target = bindTarget(scope, written.target, "force");
  const value = "value" in written ? bindAssigned(scope, written.value, target.type) : undefined;
  if (isInvalid(target) || (level === "assign" && !requireWritable(scope, target, span))) return block([], span);
  refuseAutomaticTarget(scope, target, span, `'${word}'`);
  if (value) refuseAutomatic(scope, value, span, `'${word}'`);
  if (value) refuseWrites(scope, value, span, `'${word}'`);
  if (!isFixedPlace(target)) scope.report(messages.badOverrideTarget, span, word);
  return overrideLeaves({ kind: "override", span, level, target, value });
}

const mostOverriddenLeaves = 1 << 16;

/** An unpacked array or structure is overridden part by part. */
function overrideLeaves(whole: Override): Statement {
  const { target, value, span } = whole, { type } = target;
  if ((type.kind !== "array" && type.kind !== "structure") || leafCount(type) > mostOverriddenLeaves) return whole;
  const values = value && partsOf(value);
  return block(
    partsOf(target).map((part, at) => overrideLeaves({ ...whole, target: part, value: values?.[at] })),
    span,
  );
}

function partsOf(base: Expression): Expression[] {
  if (base.kind === "aggregate") return base.parts;
  if (base.type.kind === "array") return elementsOf(base, base.type);
  if (base.type.kind !== "structure") return [];
  return base.type.members.map(({ type }, position) => foldNode({ kind: "member", type, base, position }));
}

function isFixedPlace(target: Expression): boolean {
  let fixed = true;
  const handles = new Set<Expression>(), indices: Expression[] = [];
  forEachTargetPart(target, (root) => {
    if (root.kind === "interfaceMember") handles.add(root.handle);
    let { type } = root;
    while (type.kind === "array") type = type.element;
    fixed &&= (root.kind === "reference" || root.kind === "interfaceMember") && !("element" in type);
  }, (index) => indices.push(index));
  return fixed && indices.every((index) => index.kind === "constant" || handles.has(index));
}
