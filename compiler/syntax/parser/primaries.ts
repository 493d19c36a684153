/** Parses operands: names, literals and calls, with the selects, members and casts that follow them. */
import { misplaced } from "../../diagnostics/catalogue/syntax.ts";
import type { Span } from "../../source/mod.ts";
import { decodeReal } from "../lexer/literals.ts";
import type * as tree from "../tree/mod.ts";
import { parseBraces, parsePattern } from "./braces.ts";
import { parseInlineConstraints } from "./constraints.ts";
import { type Cursor, trimmed } from "./cursor.ts";
import { compoundOperators, parseCondition, parseExpression, parseMinTypMax, skipAttributes } from "./expressions.ts";
import { parseNumber, parseString, parseTime } from "./literals.ts";
import { afterAttribute, afterGroup, atTypeKeyword, isUnitScope } from "./lookahead.ts";
import { parseTaggedValue } from "./matching.ts";
import { parseActual } from "./properties.ts";
import { parseClock } from "./timing.ts";
import { parseDataType } from "./types.ts";

/** Reads an operand with its selects, members, calls and casts. */
export function parsePostfix(cursor: Cursor): tree.Expression {
  const { span } = cursor;
  let base = parsePrimary(cursor);
  const isName = base.kind === "identifier" && base.span === span;
  if (!isName && !cursor.systemVerilog) {
    if (cursor.kind === "'") cursor.needSystemVerilog("a cast");
    else return base;
  }
  const { depth } = cursor;
  for (;; cursor.descend()) {
    const longer = parseSuffix(cursor, base, span);
    if (!longer) break;
    base = longer;
  }
  cursor.depth = depth;
  return base;
}

function parseSuffix(cursor: Cursor, base: tree.Expression, span: Span): tree.Expression | undefined {
  const callable = base.kind === "identifier" || base.kind === "member";
  switch (cursor.kind) {
    case "[":
      return atRepetition(cursor) || base.kind === "number" ? undefined : parseSelect(cursor, base, span);
    case ".":
      cursor.next();
      return parseMember(cursor, base);
    case "(*":
      if (!callable || afterAttribute(cursor) !== "(") return undefined;
      skipAttributes(cursor);
      return base;
    case "(":
      if (!callable) return undefined;
      if (base.kind === "member" && base.name === "new") {
        return { kind: "call", span, callee: base, arguments: parseBaseArguments(cursor) };
      }
      if (cursor.peek() === ".") cursor.needSystemVerilog("a named argument");
      return { kind: "call", span, callee: base, arguments: parseArguments(cursor, parseActual) };
    case "with": {
      if (cursor.peek() === "[") return undefined;
      if (!callable && base.kind !== "call") return undefined;
      cursor.next();
      const call: tree.Call = base.kind === "call" ? base : { kind: "call", span, callee: base, arguments: [] };
      const isRandomize = "name" in call.callee && call.callee.name === "randomize";
      return isRandomize
        ? { ...call, constraints: parseInlineConstraints(cursor) }
        : { ...call, with: parseCondition(cursor) };
    }
    case "'":
      cursor.needSystemVerilog("a cast");
      cursor.next();
      return { kind: "cast", span, target: base, operand: parseCondition(cursor) };
    case "'{":
      return base.kind === "identifier" || base.kind === "type" ? parsePattern(cursor, base) : undefined;
  }
  return undefined;
}

/** Whether the cursor is at the `[*`, `[=`, `[->` or `[+]` of a sequence. */
export function atRepetition(cursor: Cursor): boolean {
  const next = cursor.peek();
  return cursor.kind === "[" &&
    (next === "*" || next === "=" || next === "->" || (next === "+" && cursor.peek(2) === "]"));
}

/** Reads the name after a dot. */
export function parseMember(cursor: Cursor, base: tree.Expression): tree.MemberAccess {
  let qualifier = base;
  while (qualifier.kind === "index" || qualifier.kind === "range") qualifier = qualifier.base;
  if (qualifier.kind === "identifier" || qualifier.kind === "member") cursor.qualifiers.add(qualifier.name);
  const { span } = cursor;
  const keyword = cursor.systemVerilog && cursor.acceptAny(["new", "unique", "and", "or", "xor", "super"]);
  return { kind: "member", span, base, name: keyword || cursor.identifier("a name after '.'") };
}

function parseSelect(cursor: Cursor, base: tree.Expression, span: Span): tree.Expression {
  cursor.next();
  const left = parseExpression(cursor);
  if (cursor.accept("]")) return { kind: "index", span, base, index: left };
  const mode = cursor.acceptAny([":", "+:", "-:"]) ?? cursor.fail("']' or ':'");
  const right = parseExpression(cursor);
  cursor.expect("]");
  return { kind: "range", span, base, mode, left, right };
}

/** Reads a name with its dots and selects but no call, as after `disable` or `@`. */
export function parsePath(cursor: Cursor, selects = true): tree.Expression {
  const { span, depth } = cursor;
  const starts = ["Name", "this", "super", "local"].includes(cursor.kind) || /^\$(root|unit)$/.test(cursor.text);
  let path = starts ? parsePrimary(cursor) : cursor.fail("a name");
  for (;; cursor.descend()) {
    if (cursor.accept(".")) path = parseMember(cursor, path);
    else if (cursor.at("[") && (selects || [".", "["].includes(cursor.kindAt(afterGroup(cursor, cursor.index))))) {
      path = parseSelect(cursor, path, span);
    } else break;
  }
  cursor.depth = depth;
  return path;
}

function parsePrimary(cursor: Cursor): tree.Expression {
  const { kind, span } = cursor;
  switch (kind) {
    case "Name": {
      const next = cursor.peek();
      if (next === "::" || (next === "#" && cursor.systemVerilog)) return parseScopedName(cursor);
      return { kind: "identifier", span, name: cursor.take(), scope: undefined };
    }
    case "local":
      if (cursor.peek() !== "::") break;
      return parseLocalName(cursor);
    case "Decimal":
    case "Based":
      return parseNumber(cursor);
    case "(":
      return parseParentheses(cursor);
    case "{":
      return parseBraces(cursor);
    case "String":
      return parseString(cursor);
    case "SystemName":
      if (isUnitScope(cursor, cursor.index) && cursor.peek() === "::") return parseScopedName(cursor);
      if (cursor.text === "$root" && cursor.peek() === ".") return { kind: "root", span: cursor.next() };
      return parseSystemCall(cursor);
    case "Real":
      return { kind: "real", span, value: decodeReal(cursor.take()) };
    case "Time":
      return parseTime(cursor);
    case "Fill":
      return { kind: "fill", span, bit: cursor.take()[1].toLowerCase() as tree.FillLiteral["bit"] };
    case "'{":
      return parsePattern(cursor, undefined);
    case "null":
    case "this":
    case "super":
      return { kind, span: cursor.next() };
    case "$":
      cursor.needSystemVerilog("'$' as a value");
      return { kind: "dollar", span: cursor.next() };
    case "new":
      return parseNew(cursor, span, undefined);
    case "tagged":
      return parseTaggedValue(cursor);
    case "signed":
    case "unsigned":
    case "const":
      if (cursor.peek() !== "'") break;
      cursor.needSystemVerilog("a cast");
      cursor.seek(cursor.index + 2);
      return { kind: "cast", span, target: kind, operand: parseCondition(cursor) };
  }
  if (atTypeKeyword(cursor) && (cursor.systemVerilog || cursor.peek(-1) === "(")) {
    return { kind: "type", span, type: parseDataType(cursor) };
  }
  return cursor.fail("an expression");
}

function parseParentheses(cursor: Cursor): tree.Expression {
  const open = cursor.next();
  let value = parseMinTypMax(cursor);
  if (cursor.accept(")")) return value;
  const operator = compoundOperators.get(cursor.kind);
  if (cursor.systemVerilog && (operator || cursor.at("="))) {
    value = { kind: "assignment", span: cursor.next(), operator, target: value, value: parseExpression(cursor) };
  }
  if (!cursor.accept(")")) {
    const { line } = cursor.diagnostics.sources.place(open);
    cursor.fail("')'", cursor.at("=") ? "to compare two values, write '=='" : `a '(' on line ${line} is still open`);
  }
  return value;
}

/** Reads any `a::b#(…)::` before a name. */
export function parseScope(cursor: Cursor): tree.ScopePrefix[] | undefined {
  let scope: tree.ScopePrefix[] | undefined;
  while (cursor.at("Name") || isUnitScope(cursor, cursor.index)) {
    const specialised = cursor.peek() === "#" && cursor.peek(2) === "(";
    if (cursor.kindAt(specialised ? afterGroup(cursor, cursor.index + 2) : cursor.index + 1) !== "::") break;
    const prefix: tree.ScopePrefix = { span: cursor.span, name: cursor.take() };
    if (cursor.accept("#")) prefix.parameters = parseArguments(cursor);
    cursor.expect("::");
    scope = [...scope ?? [], prefix];
  }
  return scope;
}

function parseScopedName(cursor: Cursor): tree.Expression {
  const { span, index } = cursor;
  const scope = parseScope(cursor);
  if (cursor.at("new")) return parseNew(cursor, span, scope);
  const name = cursor.identifier();
  const specialised = cursor.at("#") && cursor.peek() === "(";
  if (!specialised || ![")", "]", ",", ";", "'"].includes(cursor.kindAt(afterGroup(cursor, cursor.index + 1)))) {
    return { kind: "identifier", span, name, scope };
  }
  cursor.seek(index);
  return { kind: "type", span, type: parseDataType(cursor) };
}

/** Reads `local::name`, which in the `with` block of `randomize` is looked for around the call. */
function parseLocalName(cursor: Cursor): tree.Identifier {
  const span = cursor.next();
  cursor.expect("::");
  const scope = [{ span, name: "local" }, ...parseScope(cursor) ?? []];
  return { kind: "identifier", span, scope, name: cursor.acceptAny(["this", "super"]) ?? cursor.identifier() };
}

function parseNew(cursor: Cursor, span: Span, scope: tree.ScopePrefix[] | undefined): tree.Expression {
  cursor.next();
  if (!scope && cursor.accept("[")) {
    const size = parseExpression(cursor);
    cursor.expect("]");
    return { kind: "newArray", span, size, initial: cursor.at("(") ? parseCondition(cursor) : undefined };
  }
  if (!scope && (cursor.at("Name") || cursor.at("this"))) {
    return { kind: "newCopy", span, source: parsePostfix(cursor) };
  }
  return { kind: "new", span, scope, arguments: cursor.at("(") ? parseArguments(cursor) : [] };
}

/** Reads `$name` and its arguments, if it has any. */
export function parseSystemCall(cursor: Cursor): tree.SystemCall {
  const call: tree.SystemCall = { kind: "systemCall", span: cursor.span, name: cursor.take(), arguments: [] };
  if (!cursor.accept("(") || cursor.accept(")")) return call;
  do {
    if (cursor.at("@") && cursor.systemVerilog) {
      call.clock = parseClock(cursor);
      break;
    }
    if (cursor.at(".")) cursor.reject(misplaced, cursor.span, "a named argument", `with ${call.name}`);
    call.arguments.push(parseArgument(cursor, parseExpression));
  } while (cursor.accept(","));
  cursor.closeList(")");
  call.arguments = trimmed(call.arguments);
  return call;
}

/** Reads a parenthesised list of arguments or parameter values. */
export function parseArguments(cursor: Cursor, value = parseExpression): tree.Argument[] {
  cursor.expect("(");
  if (cursor.accept(")")) return [];
  const list = [parseArgument(cursor, value)];
  while (cursor.accept(",")) list.push(parseArgument(cursor, value));
  cursor.closeList(")");
  return trimmed(list);
}

/** Reads the arguments for the constructor of a base class, which may be just `default`. */
export function parseBaseArguments(cursor: Cursor): tree.Argument[] {
  if (cursor.peek() !== "default") return parseArguments(cursor);
  cursor.expect("(");
  cursor.needEdition("2023", "'default' as an argument");
  const span = cursor.next();
  cursor.expect(")");
  return [{ span, name: undefined, value: undefined, isDefault: true }];
}

function parseArgument(cursor: Cursor, parseValue: typeof parseExpression): tree.Argument {
  const { span } = cursor;
  if (cursor.at(",") || cursor.at(")")) return { span, name: undefined, value: undefined };
  if (!cursor.accept(".")) return { span, name: undefined, value: parseValue(cursor) };
  const name = cursor.identifier();
  cursor.expect("(");
  const value = cursor.at(")") ? undefined : parseValue(cursor);
  cursor.expect(")");
  return { span, name, value };
}
