/** Parses the operators of sequences and properties (IEEE 1800-2017, clause 16). */
import type { Span } from "../../source/mod.ts";
import type { TokenKind } from "../lexer/tokens.ts";
import type * as tree from "../tree/mod.ts";
import { parseDistribution } from "./constraints.ts";
import type { Cursor } from "./cursor.ts";
import { parseCondition, parseExpression } from "./expressions.ts";
import { afterGroup } from "./lookahead.ts";
import { atRepetition } from "./primaries.ts";
import { parseSimpleStatement } from "./statements.ts";
import { parseClock, parseDelayValue, parseTermOrGroup } from "./timing.ts";

/** The binary operators, from the loosest to the tightest, as in table 16-3 of IEEE 1800-2017. */
const levels: { operators: tree.PropertyOperator[]; groupsRight: boolean }[] = [
  { operators: ["|->", "|=>", "#-#", "#=#"], groupsRight: true },
  { operators: ["until", "s_until", "until_with", "s_until_with", "implies"], groupsRight: true },
  { operators: ["iff"], groupsRight: true },
  { operators: ["or"], groupsRight: false },
  { operators: ["and"], groupsRight: false },
  { operators: ["intersect"], groupsRight: false },
  { operators: ["within"], groupsRight: false },
  { operators: ["throughout"], groupsRight: true },
];
/** `not` and `nexttime` bind tighter than `and`, and looser than `intersect`. */
const negationLevel = 5;

const tightPrefixes = ["not", "nexttime", "s_nexttime"] as const;
const loosePrefixes = ["always", "s_always", "eventually", "s_eventually"] as const;
const aborts = ["accept_on", "reject_on", "sync_accept_on", "sync_reject_on"] as const;
const bracketedPrefixes = ["strong", "weak", "first_match"] as const;

/** Tokens that no plain expression holds. */
const temporal = new Set<TokenKind>([
  ...levels.flatMap((level) => level.operators),
  ...[...tightPrefixes, ...loosePrefixes, ...bracketedPrefixes, ...aborts, "##", "if", "case", "disable"] as const,
]);

/** Reads a property or sequence. */
export function parseProperty(cursor: Cursor, loosest = 0): tree.Property {
  const { depth } = cursor;
  cursor.descend();
  let left = parseDelayed(cursor);
  for (;; cursor.descend()) {
    const level = levels.findIndex(({ operators }) => operators.some((operator) => operator === cursor.kind));
    if (level < loosest) break;
    const operator = cursor.kind as tree.PropertyOperator;
    const span = cursor.next();
    const right = parseProperty(cursor, levels[level].groupsRight ? level : level + 1);
    left = { kind: "binary", span, operator, left, right };
  }
  cursor.depth = depth;
  return left;
}

function parseDelayed(cursor: Cursor): tree.Property {
  let left = cursor.at("##") ? undefined : parseRepeated(cursor);
  while (!left || cursor.at("##")) {
    cursor.descend();
    const span = cursor.next();
    const range = parseCycleDelay(cursor);
    left = { kind: "delay", span, left, range, right: parseAfterDelay(cursor) };
  }
  return left;
}

/** A clock here belongs to one operand, although it flows on: `a ##1 @(c) b |-> d` is `(a ##1 @(c) b) |-> d`. */
function parseAfterDelay(cursor: Cursor): tree.Property {
  if (cursor.at("@")) {
    return { kind: "clocked", span: cursor.span, clock: parseClock(cursor), body: parseAfterDelay(cursor) };
  }
  if (cursor.at("##")) return parseDelayed(cursor);
  const left = parseRepeated(cursor);
  if (left.kind !== "boolean" || !cursor.at("throughout")) return left;
  // No sequence can stand before `throughout`, so `a ##1 b throughout c` can only be `a ##1 (b throughout c)`.
  return {
    kind: "binary",
    span: cursor.next(),
    operator: "throughout",
    left,
    right: parseProperty(cursor, levels.length - 1),
  };
}

function atLeast(count: 0n | 1n, span: Span): tree.CycleRange {
  const low: tree.NumberLiteral = {
    kind: "number",
    span,
    size: undefined,
    signed: true,
    base: undefined,
    value: count,
    unknown: 0n,
    digitWidth: 1,
  };
  return { low, high: undefined };
}

function parseCycleDelay(cursor: Cursor): tree.CycleRange {
  if (cursor.accept("[")) {
    const open = cursor.acceptAny(["*", "+"]);
    return open ? atLeast(open === "*" ? 0n : 1n, cursor.expect("]")) : parseRangeRest(cursor);
  }
  const count = cursor.at("(") ? parseCondition(cursor) : parseDelayValue(cursor);
  return { low: count, high: count };
}

/** Reads `n]`, `low:high]` or `low:$]`. */
function parseRangeRest(cursor: Cursor): tree.CycleRange {
  const low = parseExpression(cursor);
  const high = !cursor.accept(":") ? low : cursor.accept("$") ? undefined : parseExpression(cursor);
  cursor.expect("]");
  return { low, high };
}

function parseRepeated(cursor: Cursor): tree.Property {
  const body = parseOperand(cursor);
  if (!atRepetition(cursor)) return body;
  const span = cursor.next();
  const operator = cursor.acceptAny(["*", "=", "->", "+"]) ?? "*";
  if (operator === "+" || (operator === "*" && cursor.at("]"))) {
    const range = atLeast(operator === "+" ? 1n : 0n, cursor.expect("]"));
    return { kind: "repetition", span, operator: "*", body, range };
  }
  return { kind: "repetition", span, operator, body, range: parseRangeRest(cursor) };
}

function parseOperand(cursor: Cursor): tree.Property {
  const { span, kind } = cursor;
  if (kind === "@") return { kind: "clocked", span, clock: parseClock(cursor), body: parseProperty(cursor) };
  if (cursor.accept("disable")) {
    cursor.expect("iff");
    return { kind: "disableIff", span, condition: parseCondition(cursor), body: parseProperty(cursor) };
  }
  if (cursor.accept("if")) {
    const condition = parseCondition(cursor);
    const whenTrue = parseProperty(cursor);
    const whenFalse = cursor.accept("else") ? parseProperty(cursor) : undefined;
    return { kind: "if", span, condition, whenTrue, whenFalse };
  }
  if (kind === "case") return parsePropertyCase(cursor);
  if (cursor.acceptAny(aborts)) {
    const accepts = kind.endsWith("accept_on"), isSynchronous = kind.startsWith("sync");
    return {
      kind: "abort",
      span,
      accepts,
      isSynchronous,
      condition: parseCondition(cursor),
      body: parseProperty(cursor),
    };
  }
  const bracketed = cursor.acceptAny(bracketedPrefixes);
  if (bracketed) return { kind: "prefix", span, operator: bracketed, range: undefined, body: parseGroup(cursor) };
  const tight = cursor.acceptAny(tightPrefixes);
  const operator = tight ?? cursor.acceptAny(loosePrefixes);
  if (operator) {
    const range = operator !== "not" && cursor.accept("[") ? parseRangeRest(cursor) : undefined;
    return { kind: "prefix", span, operator, range, body: parseProperty(cursor, tight ? negationLevel : 0) };
  }
  if (kind === "(" && holdsProperty(cursor)) return parseGroup(cursor);
  const value = parseExpression(cursor);
  if (!cursor.accept("dist")) return { kind: "boolean", span, value };
  // The weights only guide a tool that makes stimulus (IEEE 1800-2017 clause 16.14.2).
  const set = parseDistribution(cursor).map(({ values }) => values ?? value);
  return { kind: "boolean", span, value: { kind: "inside", span, operand: value, set } };
}

function parsePropertyCase(cursor: Cursor): tree.Property {
  const span = cursor.next(), subject = parseCondition(cursor), items: tree.CaseItem<tree.Property>[] = [];
  do {
    const { span } = cursor, labels = cursor.accept("default") ? [] : cursor.list(parseExpression);
    if (labels.length > 0 || cursor.at(":")) cursor.expect(":");
    items.push({ span, labels, body: parseProperty(cursor) });
    cursor.accept(";");
  } while (!cursor.accept("endcase"));
  return { kind: "case", span, subject, items };
}

/** Reads an argument or a connection, which for a property, sequence or checker may be a property or an event. */
export function parseActual(cursor: Cursor): tree.Expression {
  const { span } = cursor;
  if (!cursor.systemVerilog) return parseExpression(cursor);
  const form = formOfActual(cursor);
  if (form === "expression") return parseExpression(cursor);
  if (form === "property") return { kind: "temporal", span, property: parseProperty(cursor) };
  const terms: tree.EventTerm[] = [];
  do parseTermOrGroup(cursor, terms); while (cursor.accept("or"));
  return { kind: "eventTerms", span, terms };
}

/**
 * Looks through an argument for tokens that no expression holds. Without an edge, `a or b` and `a iff b` are read as
 * properties, and the elaborator turns them into events where they are waited for.
 */
function formOfActual(cursor: Cursor): "expression" | "property" | "event" {
  let form: "expression" | "property" = "expression";
  for (let index = cursor.index, depth = 0;; index++) {
    const kind = cursor.kindAt(index);
    if (kind === "posedge" || kind === "negedge" || kind === "edge") return "event";
    if (kind === "or" || kind === "iff" || (kind === "," && depth > 0)) {
      if (cursor.kindAt(index - 1) !== ".") form = "property";
    } else if (isTemporalAt(cursor, index)) return "property";
    if (kind === ";" || kind === "End" || (depth === 0 && (kind === "," || kind === ")"))) return form;
    if (opensList(cursor, index)) index = afterGroup(cursor, index) - 1;
    else if (kind === "(") depth++;
    else if (kind === ")") depth--;
  }
}

function isTemporalAt(cursor: Cursor, index: number): boolean {
  const kind = cursor.kindAt(index);
  if (kind !== "[") return kind === "@" || (temporal.has(kind) && cursor.kindAt(index - 1) !== ".");
  const after = cursor.kindAt(index + 1);
  return after === "*" || after === "=" || after === "->" || (after === "+" && cursor.kindAt(index + 2) === "]");
}

/** Whether a token opens the arguments of a call or a list in braces, whose commas and keywords are their own. */
function opensList(cursor: Cursor, index: number): boolean {
  const kind = cursor.kindAt(index);
  return kind === "("
    ? ["Name", "SystemName", "new", "#", "with", ")"].includes(cursor.kindAt(index - 1)) &&
      cursor.kindAt(index - 2) !== "##"
    : kind === "{" || kind === "'{";
}

function parseGroup(cursor: Cursor): tree.Property {
  const span = cursor.expect("(");
  const body = parseProperty(cursor);
  const actions = cursor.accept(",") ? cursor.list(parseSimpleStatement) : undefined;
  cursor.expect(")");
  return actions ? { kind: "matchItems", span, body, actions } : { kind: "group", span, body };
}

/** Whether the parentheses at the cursor hold more than an expression. */
function holdsProperty(cursor: Cursor): boolean {
  const end = afterGroup(cursor, cursor.index);
  for (let index = cursor.index + 1; index < end; index++) {
    if (cursor.kindAt(index) === "," || cursor.kindAt(index) === "dist" || isTemporalAt(cursor, index)) return true;
    if (opensList(cursor, index)) index = afterGroup(cursor, index) - 1;
  }
  return false;
}
