/** Parses net declarations, continuous assignments, `defparam` and `alias`. */
import * as messages from "../../diagnostics/catalogue/syntax.ts";
import type { TokenKind } from "../lexer/tokens.ts";
import type * as tree from "../tree/mod.ts";
import type { Cursor } from "./cursor.ts";
import { parseDeclarators } from "./declarations.ts";
import { parseExpression, parseMinTypMax } from "./expressions.ts";
import { afterDimensions, afterNamedType } from "./lookahead.ts";
import { parsePostfix, parseScope } from "./primaries.ts";
import { parseDelays } from "./timing.ts";
import { parseDataType, parseTypeOrImplicit } from "./types.ts";

/** The net type that each net keyword declares. */
export const netTypes: ReadonlyMap<TokenKind, tree.NetType> = new Map<TokenKind, tree.NetType>([
  ...([
    "wire",
    "tri",
    "tri0",
    "tri1",
    "triand",
    "trior",
    "trireg",
    "wand",
    "wor",
    "supply0",
    "supply1",
    "uwire",
  ] as const)
    .map((word) => [word, word] as const),
  ["wone", "uwire"],
  ["wreal", "wire"],
  ["interconnect", "wire"],
]);

const strengthWord = /^(supply|strong|pull|weak|highz)([01])$/;

/** Reads `(strong0, weak1)`, if it is there. A pull gate may give one side only. */
export function parseStrength(cursor: Cursor, oneSided = false): tree.DriveStrength | undefined {
  if (cursor.kind !== "(" || !strengthWord.test(cursor.peek())) return undefined;
  const span = cursor.next();
  const strength: tree.DriveStrength = { zero: undefined, one: undefined };
  do {
    const match: string[] = strengthWord.exec(cursor.kind) ?? cursor.fail("a strength");
    const side: "zero" | "one" = match[2] === "0" ? "zero" : "one";
    if (strength[side]) cursor.fail(`a strength for ${side === "zero" ? 1 : 0}`);
    strength[side] = match[1] as tree.Strength;
    cursor.next();
  } while (cursor.accept(","));
  if (!oneSided && !(strength.zero && strength.one)) cursor.fail("',' and a second strength");
  if (strength.zero === "highz" && strength.one === "highz") {
    cursor.report(messages.brokenRule, span, "the two strengths cannot both be highz");
  }
  cursor.expect(")");
  return strength;
}

/** Reads the data type after a net keyword, which has been taken. */
export function parseNetDataType(cursor: Cursor, keyword: TokenKind): tree.DataType {
  if (keyword === "wreal") return { kind: "simple", span: cursor.span, keyword: "real" };
  if (cursor.at("reg")) {
    const advice = "use 'reg' alone for what an 'always' block assigns, and the net type alone for the rest";
    cursor.report(messages.misplaced, cursor.span, "'reg'", `after '${keyword}'`, advice);
  }
  const type = parseTypeOrImplicit(cursor);
  if (keyword !== "interconnect") return type;
  if (type.kind === "implicit") return { ...type, isInterconnect: true };
  return cursor.reject(messages.brokenRule, type.span, "an interconnect net has no data type");
}

/** Whether the cursor is at `kind #delay name`, with no ports after that to make it an instance. */
export function atDelayedNet(cursor: Cursor): boolean {
  const hash = afterNamedType(cursor);
  if (!cursor.systemVerilog || cursor.kindAt(hash) !== "#" || cursor.kindAt(hash + 2) !== "Name") return false;
  return [";", ",", "="].includes(cursor.kindAt(afterDimensions(cursor, hash + 3)));
}

/** Reads nets of a user-defined type with a delay. That becomes the type's parameter, as `#(delay)` would. */
export function parseDelayedNet(cursor: Cursor): tree.VariableDeclaration {
  const { span } = cursor, scope = parseScope(cursor), name = cursor.identifier();
  const parameters = parseDelays(cursor)?.map((value) => ({ span: value.span, name: undefined, value }));
  const type: tree.NamedType = { kind: "named", span, scope, name, parameters, packed: [] };
  return { kind: "variable", span, constant: false, lifetime: undefined, type, declarators: parseDeclarators(cursor) };
}

/** Reads `nettype type name with resolution;`. */
export function parseNetType(cursor: Cursor): tree.Typedef {
  cursor.next();
  const type = parseDataType(cursor), name = cursor.name("the name of the net type");
  let resolution: tree.Identifier | undefined;
  if (cursor.accept("with")) {
    const scope = parseScope(cursor);
    resolution = { kind: "identifier", scope, ...cursor.name("a resolution function") };
  }
  cursor.semicolon();
  return { kind: "typedef", ...name, type, unpacked: [], net: { resolution } };
}

/** Reads a declaration of nets. */
export function parseNets(cursor: Cursor, netType: tree.NetType): tree.NetDeclaration {
  const keyword = cursor.kind;
  const span = cursor.next();
  let strength = parseStrength(cursor);
  let charge: tree.NetDeclaration["charge"];
  if (netType === "trireg" && cursor.accept("(")) {
    charge = cursor.acceptAny(["small", "medium", "large"]) ?? cursor.fail("'small', 'medium' or 'large'");
    cursor.expect(")");
  }
  if (cursor.at("vectored") || cursor.at("scalared")) cursor.next();
  const type = parseNetDataType(cursor, keyword);
  // Icarus also takes the strength after the range.
  strength ??= parseStrength(cursor);
  const delays = parseDelays(cursor);
  const declarators = parseDeclarators(cursor);
  const undriven = strength && declarators.find(({ initial }) => !initial);
  if (undriven) cursor.report(messages.brokenRule, undriven.span, "a net declared with a drive strength needs a value");
  return { kind: "net", span, netType, strength, charge, type, delays, declarators };
}

function parseBindings(cursor: Cursor, parseValue: typeof parseExpression): tree.Binding[] {
  const bindings = cursor.list((): tree.Binding => {
    const { span } = cursor;
    const target = parsePostfix(cursor);
    if (!cursor.accept("=")) cursor.fail("'='", cursor.at("<=") ? "'<=' assigns only inside a block" : undefined);
    return { span, target, value: parseValue(cursor) };
  });
  cursor.semicolon();
  return bindings;
}

/** Reads `assign …;`. */
export function parseContinuousAssign(cursor: Cursor): tree.ContinuousAssign {
  const span = cursor.next();
  const strength = parseStrength(cursor);
  const delays = parseDelays(cursor);
  return { kind: "continuousAssign", span, strength, delays, assignments: parseBindings(cursor, parseExpression) };
}

/** Reads `defparam …;`. */
export function parseDefparam(cursor: Cursor): tree.Defparam {
  return { kind: "defparam", span: cursor.next(), assignments: parseBindings(cursor, parseMinTypMax) };
}

/** Reads `alias a = b;`. */
export function parseAlias(cursor: Cursor): tree.Alias {
  const span = cursor.next();
  const nets = [parsePostfix(cursor)];
  do {
    cursor.expect("=");
    nets.push(parsePostfix(cursor));
  } while (cursor.at("="));
  cursor.semicolon();
  return { kind: "alias", span, nets };
}
