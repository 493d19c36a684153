/** Parses the items of a module or package, by choosing the parser for each from its first token. */
import * as messages from "../../diagnostics/catalogue/syntax.ts";
import type { TokenKind } from "../lexer/tokens.ts";
import type * as tree from "../tree/mod.ts";
import { atAssertion, parseAssertionItem, parseDefault, parsePropertyDeclaration } from "./assertions.ts";
import { parseChecker } from "./checkers.ts";
import { atClass, parseClass } from "./classes.ts";
import { parseClocking } from "./clocking.ts";
import { parseConstraint } from "./constraints.ts";
import { parseCovergroup } from "./covergroups.ts";
import { type Cursor, Failure } from "./cursor.ts";
import { atBlockDeclaration, parseBlockDeclaration, parseImport, parseVariables } from "./declarations.ts";
import { parseExternModule, parseModule } from "./definitions.ts";
import { atDpi, parseDpi } from "./dpi.ts";
import { parseAttributes } from "./expressions.ts";
import { parseGenerateBlock, parseGenerateCase, parseGenerateFor, parseGenerateIf } from "./generate.ts";
import { atModuleName, gateTypes, parseBind, parseGates, parseInstantiation } from "./instances.ts";
import { parseString } from "./literals.ts";
import { afterDimensions, afterNamedType } from "./lookahead.ts";
import {
  atDelayedNet,
  netTypes,
  parseAlias,
  parseContinuousAssign,
  parseDefparam,
  parseDelayedNet,
  parseNets,
  parseNetType,
} from "./nets.ts";
import { parseParameters } from "./parameters.ts";
import { checkPlacement } from "./placement.ts";
import { parseInterfacePortItem, parseModports, parsePortDeclaration } from "./ports.ts";
import { parseSystemCall } from "./primaries.ts";
import { close, definitionMarks, recovering } from "./recovery.ts";
import { rejectItem, rejectLooseStatement, rejectMisspeltKeyword } from "./slips.ts";
import { parseSpecify } from "./specify.ts";
import { parseStatement } from "./statements.ts";
import { parseSubroutine } from "./subroutines.ts";
import { parseTimeUnits } from "./time_units.ts";
import { refuse, refuseItem } from "./unsupported.ts";

/** What the items being read belong to. */
export interface Container {
  kind: "unit" | "module" | "interface" | "program" | "package" | "checker";
  items: tree.Item[];
  /** Undefined where time units cannot be declared. */
  timeUnits: tree.TimeUnits | undefined;
  /** Between `generate` and `endgenerate`. */
  inGenerateRegion: boolean;
  inGenerateBlock: boolean;
}

/** Reads items up to `closer`, or up to a keyword that shows it to be missing. */
export function parseItems(cursor: Cursor, container: Container, closer: TokenKind): void {
  const item = (): void => parseItem(cursor, container);
  while (cursor.kind !== closer) {
    if (cursor.kind === "endgenerate" && container.inGenerateRegion) return;
    if (definitionMarks.has(cursor.kind) && !atNestedDefinition(cursor, container)) return;
    recovering(cursor, item);
  }
}

/** A module within a module is more often a forgotten `endmodule`, which a count of the keywords ahead shows. */
function atNestedDefinition(cursor: Cursor, container: Container): boolean {
  if (cursor.at("program") && cursor.peek() === ";") return true;
  if (!cursor.systemVerilog || container.kind === "package") return false;
  if (cursor.at("program")) return true;
  if (!cursor.at("module") && !cursor.at("macromodule")) return false;
  let open = 1;
  for (let index = cursor.index; index < cursor.tokens.count && open > 0; index++) {
    const kind = cursor.kindAt(index);
    if (kind === "module" || kind === "macromodule") open++;
    else if (kind === "endmodule") open--;
  }
  return open === 0 || container.kind !== "module";
}

/** Reads one item, and adds to the container whatever it declares. */
export function parseItem(cursor: Cursor, container: Container, attributes = parseAttributes(cursor)): void {
  const { index } = cursor;
  const item = parseBareItem(cursor, container);
  if (!item) return;
  if (attributes) item.attributes = attributes;
  checkPlacement(cursor, container, item, index);
  container.items.push(item);
}

function parseBareItem(cursor: Cursor, container: Container): tree.Item | undefined {
  const { kind, span } = cursor;
  switch (kind) {
    case "Name":
      return parseNamedItem(cursor);
    case "assign":
      return parseContinuousAssign(cursor);
    case "always":
    case "initial":
    case "always_comb":
    case "always_ff":
    case "always_latch":
    case "final":
      return { kind: "process", span: cursor.next(), keyword: kind, body: parseStatement(cursor) };
    case "input":
    case "output":
    case "inout":
    case "ref":
      return parsePortDeclaration(cursor);
    case "task":
    case "function":
      return parseSubroutine(cursor);
    case "generate":
      parseGenerateRegion(cursor, container);
      return undefined;
    case "if":
      return parseGenerateIf(cursor, container);
    case "case":
      return parseGenerateCase(cursor, container);
    case "for":
      return parseGenerateFor(cursor, container);
    case "begin":
      if (followsEmptyProcess(container)) return parseStrandedBlock(cursor);
      return parseGenerateBlock(cursor, container);
    case "genvar": {
      cursor.next();
      const names = cursor.list(() => cursor.name());
      cursor.semicolon();
      return { kind, span, names };
    }
    case "defparam":
      return parseDefparam(cursor);
    case "specparam":
      return parseParameters(cursor);
    case "specify":
      return parseSpecify(cursor);
    case ";":
      cursor.next();
      return undefined;
    case "SystemName":
      if (cursor.text === "$unit") break;
      return parseSystemItem(cursor);
    case "{":
      return rejectLooseStatement(cursor);
  }
  const netType = netTypes.get(kind);
  if (netType) return parseNets(cursor, netType);
  if (gateTypes.has(kind)) return parseGates(cursor);
  return refuseItem(cursor) ? undefined : parseSystemVerilogItem(cursor, container);
}

function parseSystemVerilogItem(cursor: Cursor, container: Container): tree.Item | undefined {
  if (atClass(cursor)) return parseClass(cursor);
  if (atDpi(cursor)) return parseDpi(cursor);
  switch (cursor.kind) {
    case "module":
    case "macromodule":
    case "interface":
      return parseModule(cursor);
    case "program":
      return cursor.peek() === ";" ? parseAnonymousProgram(cursor, container) : parseModule(cursor);
    case "nettype":
      return parseNetType(cursor);
    case "extern":
      if (container.kind === "interface" && (cursor.peek() === "task" || cursor.peek() === "function")) {
        // The module that defines it says all that the prototype does.
        cursor.next();
        parseSubroutine(cursor, "prototype");
        return undefined;
      }
      if (!["module", "macromodule", "interface", "program"].includes(cursor.peek())) break;
      parseExternModule(cursor);
      return undefined;
    case "export":
      return parseImport(cursor);
    case "static":
    case "constraint":
      if (cursor.at("static") && cursor.peek() !== "constraint") break;
      return parseConstraint(cursor, false);
    case "covergroup":
      return parseCovergroup(cursor);
    case "alias":
      return parseAlias(cursor);
    case "bind":
      return parseBind(cursor);
    case "modport": {
      const modports = parseModports(cursor);
      container.items.push(...modports.slice(0, -1));
      return modports.at(-1);
    }
    case "property":
    case "sequence":
      return parsePropertyDeclaration(cursor);
    case "clocking":
      return parseClocking(cursor, undefined);
    case "global":
      cursor.next();
      return parseClocking(cursor, "global");
    case "checker":
      return parseChecker(cursor);
    case "rand":
      if (container.kind === "checker") refuse(cursor, "a free variable of a checker");
      break;
    case "default":
      if (!cursor.systemVerilog) break;
      return parseDefault(cursor);
    case "timeunit":
    case "timeprecision":
      if (!container.timeUnits) {
        cursor.reject(messages.misplaced, cursor.span, cursor.describe(), "in a generate block");
      }
      parseTimeUnits(cursor, container.timeUnits, container.items.length > 0);
      return undefined;
  }
  if (atAssertion(cursor)) return parseAssertionItem(cursor, undefined);
  if (atBlockDeclaration(cursor)) return parseBlockDeclaration(cursor);
  return rejectItem(cursor, container.kind === "unit" ? "'module'" : "a declaration, an instance or a block");
}

/** An item that begins with a name is an instance, a variable of a named type, or a labelled assertion. */
function parseNamedItem(cursor: Cursor): tree.Item {
  const next = cursor.peek();
  if (next === "Name" && cursor.peek(2) === "(") return parseInstantiation(cursor);
  if (next === "Name" && cursor.peek(2) === "[" && atModuleName(cursor)) return parseInstantiation(cursor);
  if (next === ":" && cursor.systemVerilog) {
    const label = cursor.name();
    cursor.next();
    return parseAssertionItem(cursor, label);
  }
  const endsDeclarator = [";", ",", "["].includes(cursor.peek(4));
  if (
    next === "." && cursor.systemVerilog && cursor.peek(2) === "Name" && cursor.peek(3) === "Name" && endsDeclarator
  ) {
    return parseInterfacePortItem(cursor);
  }
  if (atDelayedNet(cursor)) return parseDelayedNet(cursor);
  const afterType = afterNamedType(cursor);
  if (cursor.kindAt(afterType) === "Name" && cursor.kindAt(afterDimensions(cursor, afterType + 1)) !== "(") {
    if (cursor.systemVerilog && cursor.kindAt(afterType + 1) !== "#") return parseVariables(cursor);
    rejectMisspeltKeyword(cursor);
  } else if (cursor.kindAt(afterType) !== "Name" && next !== "(" && next !== "#") {
    if (["=", "<=", "++", "+="].includes(cursor.kindAt(afterType))) rejectLooseStatement(cursor);
    rejectMisspeltKeyword(cursor);
    if (cursor.shaken) throw new Failure();
  }
  return parseInstantiation(cursor);
}

function followsEmptyProcess({ items }: Container): boolean {
  const last = items.at(-1);
  return last?.kind === "process" && last.body.kind === "timed" && last.body.body.kind === "empty";
}

/** After `always @(…);` a block is the body that the semicolon cut off. */
function parseStrandedBlock(cursor: Cursor): undefined {
  const advice = "remove the ';', which leaves the 'always' empty";
  cursor.complain(messages.misplaced, cursor.tokens.spans[cursor.index - 1], "';'", "before this 'begin'", advice);
  parseStatement(cursor);
}

/** `program; … endprogram` makes no scope: its items belong to what is around it (IEEE 1800-2017 clause 24.6). */
function parseAnonymousProgram(cursor: Cursor, container: Container): undefined {
  const opener = cursor.index;
  cursor.seek(opener + 2);
  cursor.descend();
  parseItems(cursor, container, "endprogram");
  cursor.depth--;
  close(cursor, "endprogram", opener);
}

function parseGenerateRegion(cursor: Cursor, container: Container): void {
  const opener = cursor.index;
  const span = cursor.next();
  if (container.inGenerateBlock) cursor.report(messages.nestedGenerate, span);
  else if (container.inGenerateRegion) {
    cursor.report(messages.misplaced, span, "'generate'", "directly inside another", "an 'endgenerate' may be missing");
  }
  cursor.descend();
  parseItems(cursor, { ...container, inGenerateRegion: true, timeUnits: undefined }, "endgenerate");
  cursor.depth--;
  close(cursor, "endgenerate", opener);
}

function parseSystemItem(cursor: Cursor): tree.Item {
  const { span, text } = cursor;
  if (text === "$attribute") {
    cursor.next();
    cursor.expect("(");
    const target = cursor.identifier();
    cursor.expect(",");
    const key = parseString(cursor).value;
    cursor.expect(",");
    const { value } = parseString(cursor);
    cursor.expect(")");
    cursor.accept(";");
    return { kind: "attribute", span, target, key, value };
  }
  if (!["$fatal", "$error", "$warning", "$info"].includes(text)) rejectLooseStatement(cursor);
  cursor.needSystemVerilog(`${text} outside a block`);
  const call = parseSystemCall(cursor);
  cursor.semicolon();
  return { kind: "elaborationTask", span, call };
}
