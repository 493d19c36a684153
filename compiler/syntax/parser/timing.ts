/** Parses delays and event controls. */
import * as messages from "../../diagnostics/catalogue/syntax.ts";
import { decodeReal } from "../lexer/literals.ts";
import type * as tree from "../tree/mod.ts";
import { type Cursor, trimmed } from "./cursor.ts";
import { parseCondition, parseExpression, parseMinTypMax } from "./expressions.ts";
import { parseNumber, parseTime } from "./literals.ts";
import { afterGroup } from "./lookahead.ts";
import { parseMember, parsePath, parseScope } from "./primaries.ts";
import { rejectMisspeltKeyword } from "./slips.ts";

/** The keywords that select a transition. */
export const edges = ["posedge", "negedge", "edge"] as const;

/** Reads `#value` or `#(a, b, c)`, if it is there. */
export function parseDelays(cursor: Cursor): tree.Expression[] | undefined {
  if (!cursor.accept("#")) return undefined;
  if (!cursor.accept("(")) return [parseDelayValue(cursor)];
  const delays = cursor.list(parseMinTypMax);
  if (delays.length > 3) cursor.report(messages.brokenRule, delays[3].span, "there can be at most three delays");
  cursor.closeList(")");
  return delays;
}

/** Reads a delay that has no parentheses. */
export function parseDelayValue(cursor: Cursor): tree.Expression {
  const { span, text } = cursor;
  switch (cursor.kind) {
    case "Decimal": {
      const joined = cursor.tokens.spans[cursor.index + 1] === span + text.length;
      if (joined && cursor.tokens.text(cursor.index + 1) === "step") {
        cursor.reject(messages.misplaced, span, "'1step'", "here");
      }
      if (joined && cursor.peek() === "Name" && /^[munpf]?s$/.test(cursor.tokens.text(cursor.index + 1))) {
        cursor.needSystemVerilog("a delay with a time unit");
        cursor.next();
        return { kind: "real", span: cursor.next(), value: 0 };
      }
      // In `a = #1 'h3` the 1 is not a size.
      return parseNumber(cursor, joined);
    }
    case "Based":
      return parseNumber(cursor);
    case "Real":
      return { kind: "real", span, value: decodeReal(cursor.take()) };
    case "Time":
      return parseTime(cursor);
  }
  const scope = parseScope(cursor);
  let value: tree.Expression = { kind: "identifier", span, name: cursor.identifier("a delay"), scope };
  while (cursor.accept(".")) value = parseMember(cursor, value);
  return value;
}

/** Reads `#…`, `##…`, `@…` or `repeat (n) @…`, if one is there. */
export function parseTimingControl(cursor: Cursor): tree.TimingControl | undefined {
  const { span } = cursor;
  if (cursor.at("@")) return parseEventControl(cursor);
  if (cursor.accept("##")) {
    return { kind: "cycles", span, count: cursor.at("(") ? parseCondition(cursor) : parseDelayValue(cursor) };
  }
  if (cursor.accept("repeat")) {
    return { kind: "repeatEvent", span, count: parseCondition(cursor), event: parseEventControl(cursor) };
  }
  if (acceptStep(cursor)) return { kind: "step", span };
  const delays = parseDelays(cursor);
  if (!delays) return undefined;
  if (delays.length > 1) cursor.report(messages.brokenRule, delays[1].span, "a statement can have only one delay");
  return { kind: "delay", span, value: delays[0] };
}

/** Takes `#1step`, if it is there. */
export function acceptStep(cursor: Cursor): boolean {
  const { tokens, index } = cursor;
  const isStep = cursor.at("#") && tokens.text(index + 1) === "1" && tokens.text(index + 2) === "step" &&
    tokens.spans[index + 2] === tokens.spans[index + 1] + 1;
  if (isStep) cursor.seek(index + 3);
  return isStep;
}

function parseEventControl(cursor: Cursor): tree.EventControl {
  const span = cursor.expect("@");
  if (cursor.accept("*")) return { kind: "star", span };
  if (cursor.at("(") && cursor.peek() === "*") {
    cursor.seek(cursor.index + 2);
    cursor.expect(")");
    return { kind: "star", span };
  }
  if (cursor.at("(")) return { kind: "event", span, terms: trimmed(parseTerms(cursor, [])) };
  if (cursor.text === "$global_clock") return { kind: "event", span, terms: [parseTerm(cursor)] };
  if (cursor.at("posedge") || cursor.at("negedge")) cursor.fail("'('", `write it as @(${cursor.kind} clock)`);
  const term = { span: cursor.span, edge: undefined, value: parsePath(cursor), iff: undefined };
  return { kind: "event", span, terms: [term] };
}

/** Reads the `@(…)` that clocks a property or a sampled value. */
export function parseClock(cursor: Cursor): tree.EventTerm[] {
  const control = parseEventControl(cursor);
  if (control.kind === "event") return control.terms;
  return cursor.reject(messages.misplaced, control.span, "'@*'", "as a clock");
}

function parseTerms(cursor: Cursor, terms: tree.EventTerm[]): tree.EventTerm[] {
  cursor.descend();
  cursor.expect("(");
  do parseTermOrGroup(cursor, terms); while (cursor.accept("or") || cursor.accept(","));
  if (cursor.at("Name")) rejectMisspeltKeyword(cursor, cursor.index - 1);
  if (!cursor.accept(")")) cursor.fail("'or', ',' or ')'");
  cursor.depth--;
  return terms;
}

/** Adds to `terms` one term, or all those of a list in parentheses. */
export function parseTermOrGroup(cursor: Cursor, terms: tree.EventTerm[]): void {
  if (atGroupOfTerms(cursor)) parseTerms(cursor, terms);
  else terms.push(parseTerm(cursor));
}

function parseTerm(cursor: Cursor): tree.EventTerm {
  const { span } = cursor;
  const edge = cursor.acceptAny(edges);
  if (edge === "edge") cursor.needSystemVerilog("'edge' in an event control", span);
  const value = parseExpression(cursor);
  return { span, edge, value, iff: cursor.accept("iff") ? parseExpression(cursor) : undefined };
}

function atGroupOfTerms(cursor: Cursor): boolean {
  if (!cursor.at("(")) return false;
  const inside = cursor.kindsIn(cursor.index, afterGroup(cursor, cursor.index));
  return inside.some((kind) => kind === "or" || kind === "iff" || kind.endsWith("edge"));
}
