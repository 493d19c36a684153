/** Matches the arguments of a call with the parameters, and passes each in its direction. */
import { holdsEvents, type Type } from "../../../runtime/values/types.ts";
import { reference } from "../../builders/expressions.ts";
import { assignment } from "../../builders/statements.ts";
import { holdIndices } from "../../builders/temporaries.ts";
import * as messages from "../../diagnostics/catalogue/subroutines.ts";
import type { Signal } from "../../ir/design.ts";
import type { Expression } from "../../ir/expression.ts";
import type { Statement } from "../../ir/statement.ts";
import type { Span } from "../../source/span.ts";
import type * as syntax from "../../syntax/tree/mod.ts";
import { noteEventValue } from "../expressions/events.ts";
import { bindAssigned, bindExpression, bindTarget, convertAssigned, invalid, isInvalid } from "../expressions/mod.ts";
import { refuse } from "../expressions/refuse.ts";
import { unpackValue } from "../expressions/streaming.ts";
import type { LexicalScope } from "../scopes/mod.ts";
import { describeType, isEquivalent } from "../types/mod.ts";

/** For each parameter its argument, or undefined where the default stands; undefined as a whole after an error. */
export function matchParameters(
  scope: LexicalScope,
  callee: syntax.Name,
  parameters: (syntax.Name & { initial: syntax.Expression | undefined })[],
  given: syntax.Argument[],
  span: Span,
): (syntax.Expression | undefined)[] | undefined {
  const values = new Map<number, syntax.Expression | undefined>();
  let named = false;
  for (const [written, { name, value, span: place }] of given.entries()) {
    if (name === undefined && named) {
      scope.report(messages.positionalAfterNamed, place);
      return undefined;
    }
    named = name !== undefined;
    const position = named ? parameters.findIndex((parameter) => parameter.name === name) : written;
    if (name !== undefined && position < 0) {
      scope.report(messages.noSuchArgument, place, callee.name, name)
        .suggest(name, parameters.map((parameter) => parameter.name));
      return undefined;
    }
    if (position >= parameters.length) {
      scope.report(messages.tooManyArguments, span, callee.name, parameters.length, given.length)
        .note(callee.span, "it is declared here");
      return undefined;
    }
    if (values.has(position)) {
      scope.report(messages.argumentGivenTwice, place, parameters[position].name);
      return undefined;
    }
    values.set(position, value);
  }
  const missing = parameters.find(({ initial }, position) => !initial && !values.get(position));
  if (!missing) return parameters.map((_, position) => values.get(position));
  scope.report(messages.missingArgument, span, callee.name, missing.name).note(
    missing.span,
    "it is declared here",
  );
  return undefined;
}

/** What must happen around a call, for arguments whose types differ from their parameters'. */
export interface Copies {
  locals: Signal[];
  before: Statement[];
  after: Statement[];
}

/** One argument, as a value or an l-value of its parameter's width or type. */
export function passArgument(
  scope: LexicalScope,
  written: syntax.Expression,
  { direction, constant, isStatic, name }: syntax.SubroutinePort,
  type: Type,
  copies: Copies,
): Expression {
  const { span } = written;
  if (direction === "input") return bindAssigned(scope, written, type);
  if (written.kind === "streaming" && direction !== "ref") {
    return passStream(scope, written, direction === "inout", type, copies);
  }
  const prelude = { locals: copies.locals, statements: copies.before };
  const bound = constant ? bindExpression(scope, written) : bindTarget(scope, written, "procedural", type, prelude);
  if (isInvalid(bound) || isInvalid({ type })) return invalid;
  if (holdsEvents(type)) noteEventValue(scope);
  if (direction === "ref") {
    if (isStatic && !isStaticPlace(scope, bound)) return refuse(scope, messages.fleetingReference, span, name);
    const fits = isEquivalent(bound.type, type) && isReferable(bound);
    return fits ? bound : refuse(scope, messages.badReferenceArgument, span, name, describeType(type));
  }
  const target = direction === "inout" ? holdIndices(scope, bound, span, copies.locals, copies.before) : bound;
  const probe = reference({ ...placeholder(scope, span), type });
  const outward = convertAssigned(scope, probe, target.type, span);
  const inward = direction === "inout" ? convertAssigned(scope, target, type, span) : target;
  if (isInvalid(outward) || isInvalid(inward)) return invalid;
  if (outward === probe && inward === target) return target;
  const held = reference(scope.temporary(type, span));
  copies.locals.push(held.signal);
  if (direction === "inout") copies.before.push(assignment(held, inward, span));
  copies.after.push(assignment(target, convertAssigned(scope, held, target.type, span), span));
  return held;
}

/** A stream as an output argument: the call writes a temporary, which is then unpacked. */
function passStream(
  scope: LexicalScope,
  stream: syntax.Streaming,
  isRead: boolean,
  type: Type,
  { locals, before, after }: Copies,
): Expression {
  const { span } = stream, held = reference(scope.temporary(type, span));
  locals.push(held.signal);
  if (isRead) before.push(assignment(held, bindAssigned(scope, stream, type), span));
  for (const { target, value } of unpackValue(scope, stream, held, "procedural")) {
    after.push(assignment(target, value, span));
  }
  return held;
}

/** A variable that is in no design, to find out what conversion a value would need. */
function placeholder(scope: LexicalScope, span: Span): Omit<Signal, "type"> {
  return { id: -1, name: "", scope: scope.ir, span, automatic: true, hidden: true };
}

/** Whether a place lasts as long as the run, as a `ref static` argument must (IEEE 1800-2023 clause 13.5.2). */
function isStaticPlace(scope: LexicalScope, place: Expression): boolean {
  if (place.kind === "member") return isStaticPlace(scope, place.base);
  if (place.kind === "element") return place.base.type.kind === "array" && isStaticPlace(scope, place.base);
  if (place.kind !== "reference") return place.kind === "interfaceMember";
  return !place.signal.automatic || scope.compilation.staticReferences.has(place.signal);
}

function isReferable(place: Expression): boolean {
  if (place.kind === "interfaceMember") return !place.signals[0].net;
  if (place.kind === "member") return isReferable(place.base);
  if (place.kind === "element") return place.base.type.kind !== "string" && isReferable(place.base);
  return place.kind === "property" || (place.kind === "reference" && !place.signal.net);
}
