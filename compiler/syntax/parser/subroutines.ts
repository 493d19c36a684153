/** Parses tasks and functions, with their arguments. */
import { lastComma } from "../../diagnostics/catalogue/dpi.ts";
import * as messages from "../../diagnostics/catalogue/syntax.ts";
import type * as tree from "../tree/mod.ts";
import { parseBody } from "./blocks.ts";
import type { Cursor } from "./cursor.ts";
import { parseDeclarator, parseDeclarators, parseLifetime } from "./declarations.ts";
import { skipAttributes } from "./expressions.ts";
import { afterNamedType } from "./lookahead.ts";
import { close, endLabel, recoveringHeader } from "./recovery.ts";
import { parseSpecifiers } from "./specifiers.ts";
import { isBlankType, parseDataType, parseTypeOrImplicit } from "./types.ts";

/** The keywords that give a port or argument its direction. */
export const directions = ["input", "output", "inout", "ref"] as const;

/** A prototype is only a header, whose arguments need no names. So is a DPI import. */
type Form = "definition" | "prototype" | "import";

/** Reads a task or function. */
export function parseSubroutine(cursor: Cursor, form: Form = "definition"): tree.Subroutine {
  const opener = cursor.index;
  const kind = cursor.at("task") ? "task" : "function";
  const span = cursor.next();
  const routine: tree.Subroutine = {
    kind,
    span,
    name: "",
    className: undefined,
    specifiers: parseSpecifiers(cursor, ["initial", "extends", "final"]),
    lifetime: parseLifetime(cursor),
    returnType: undefined,
    ports: [],
    ansi: false,
    declarations: [],
    body: undefined,
  };
  recoveringHeader(cursor, () => {
    parseSubroutineHeader(cursor, routine, form);
    cursor.semicolon();
  });
  if (form !== "definition") return routine;
  const { declarations, statements } = parseBody(cursor, () => parsePortLine(cursor, routine));
  routine.declarations = declarations;
  routine.body = statements;
  if (!cursor.shaken && cursor.at(`end${kind}`)) checkVerilogRules(cursor, routine, statements);
  close(cursor, `end${kind}`, opener);
  endLabel(cursor, routine.name);
  return routine;
}

function checkVerilogRules(cursor: Cursor, routine: tree.Subroutine, statements: tree.Statement[]): void {
  if (cursor.systemVerilog) return;
  const { kind, span } = routine;
  if (statements.length > 1) {
    cursor.report(messages.laterGeneration, statements[1].span, `a second statement in a ${kind}`, "SystemVerilog", "")
      .hint = "put 'begin' and 'end' around the statements, or compile with -g2012";
  }
  if (statements.length === 0) cursor.needSystemVerilog(`a ${kind} without a statement`, span);
  if (kind === "function" && routine.ports.length === 0) cursor.needSystemVerilog("a function without an input", span);
}

function parseSubroutineHeader(cursor: Cursor, routine: tree.Subroutine, form: Form): void {
  if (routine.kind === "function") routine.returnType = parseTypeOrImplicit(cursor);
  if (cursor.at("Name") && cursor.peek() === "::") {
    routine.className = cursor.take();
    cursor.next();
  }
  if (cursor.at("Name") && cursor.peek() === "." && cursor.systemVerilog) {
    routine.interfacePort = cursor.name();
    cursor.next();
  }
  routine.span = cursor.span;
  const constructs = routine.returnType !== undefined && isBlankType(routine.returnType) && cursor.accept("new");
  routine.name = constructs ? "new" : cursor.identifier(`the name of the ${routine.kind}`);
  routine.ansi = cursor.accept("(");
  if (routine.ansi) routine.ports = parsePortList(cursor, form, constructs ? routine : undefined);
}

/** Reads the arguments of a header, after its `(`. Those of a `constructor` may include one `default`. */
export function parsePortList(
  cursor: Cursor,
  form: Form = "definition",
  constructor?: tree.Subroutine,
): tree.SubroutinePort[] {
  const ports: tree.SubroutinePort[] = [];
  if (cursor.accept(")")) return ports;
  do {
    if (form === "import" && cursor.at(")")) cursor.report(lastComma, cursor.span);
    else if (constructor && constructor.inheritedAt === undefined && cursor.accept("default")) {
      cursor.needEdition("2023", "'default' as an argument");
      constructor.inheritedAt = ports.length;
    } else ports.push(parsePort(cursor, ports, form));
  } while (cursor.accept(","));
  cursor.closeList(")");
  return ports;
}

function parseDirection(cursor: Cursor): Pick<tree.SubroutinePort, "direction" | "constant" | "isStatic"> | undefined {
  const constant = cursor.at("const") && cursor.peek() === "ref" && cursor.accept("const");
  const direction = cursor.acceptAny(directions);
  if (direction !== "ref" || !cursor.accept("static")) return direction && { direction, constant };
  cursor.needEdition("2023", "'ref static'");
  return { direction, constant, isStatic: true };
}

function parsePort(cursor: Cursor, earlier: tree.SubroutinePort[], form: Form): tree.SubroutinePort {
  const previous = earlier.at(-1);
  skipAttributes(cursor);
  const written = parseDirection(cursor);
  const variable = cursor.accept("var");
  const isOneName = form === "import" && [",", ")"].includes(cursor.kindAt(afterNamedType(cursor)));
  const isScoped = isOneName && cursor.peek() === "::";
  let type = isScoped ? parseDataType(cursor) : parseTypeOrImplicit(cursor);
  if (!written && (!previous || !isBlankType(type))) cursor.needSystemVerilog("an argument without a direction");
  if (previous && !written && !variable && isBlankType(type)) type = previous.type;
  const { direction, constant } = written ?? previous ?? { direction: "input", constant: false };
  const isUnnamed = form !== "definition" && (cursor.at(",") || cursor.at(")"));
  const declarator = isUnnamed
    ? { span: type.span, name: `#${earlier.length + 1}`, unpacked: [], initial: undefined }
    : parseDeclarator(cursor);
  if (declarator.initial) cursor.needSystemVerilog("a default value for an argument", declarator.span);
  if (declarator.unpacked.length > 0) cursor.needSystemVerilog("an array argument", declarator.span);
  const port: tree.SubroutinePort = { ...declarator, direction, constant, type };
  if ((written ?? previous)?.isStatic) port.isStatic = true;
  if (isOneName && !isScoped) port.mayBeType = true;
  return port;
}

function parsePortLine(cursor: Cursor, routine: tree.Subroutine): boolean {
  const { span } = cursor;
  const written = parseDirection(cursor);
  if (!written) return false;
  if (routine.name === "new") {
    cursor.report(messages.brokenRule, span, "the arguments of a constructor must be listed in its header");
  } else if (routine.ansi) {
    cursor.report(messages.brokenRule, span, `the arguments of this ${routine.kind} are already listed in its header`);
  }
  cursor.accept("var");
  const type = parseTypeOrImplicit(cursor);
  for (const declarator of parseDeclarators(cursor)) {
    if (declarator.unpacked.length > 0) cursor.needSystemVerilog("an array argument", declarator.span);
    routine.ports.push({ ...declarator, ...written, type });
  }
  return true;
}
