/** Tells whether two instances are given the same parameter values, without declaring the parameters. */
import { encodeValue } from "../../../runtime/values/mod.ts";
import type * as syntax from "../../syntax/tree/mod.ts";
import { type Declared, findSymbol, type LexicalScope } from "../scopes/mod.ts";

const mostNodes = 200;
const plainFunctions = new Set(["$clog2", "$signed", "$unsigned"]);

/**
 * The text of `#(…)` with the value of each name in it. An expression cannot be replaced by its own value, since that
 * depends on the type of its parameter. Undefined if anything but operators, literals, constants and types is there.
 */
export function overrideKey(values: syntax.Argument[], scope: LexicalScope): string | undefined {
  let key = "";
  for (const { name, value } of values) {
    key += `${JSON.stringify(name)}=`;
    const pending = value ? [value] : [];
    for (const node of pending) {
      const text = pending.length > mostNodes ? undefined : describe(node, pending, scope);
      if (text === undefined) return undefined;
      key += `${node.kind} ${text};`;
    }
  }
  return key;
}

/** What a node has besides its operands, which are added to `pending`. */
function describe(node: syntax.Expression, pending: syntax.Expression[], scope: LexicalScope): string | undefined {
  const withOperands = (text: string, operands: syntax.Expression[]): string => {
    for (const operand of operands) pending.push(operand);
    return `${text} ${operands.length}`;
  };
  switch (node.kind) {
    case "number":
      return [node.size, node.signed, node.base, node.value.toString(16), node.unknown.toString(16), node.digitWidth]
        .join();
    case "real":
    case "string":
      return JSON.stringify(String(node.value));
    case "fill":
      return node.bit;
    case "identifier":
      return describeSymbol(symbolOf(node, scope));
    case "unary":
      return withOperands(node.operator, [node.operand]);
    case "binary":
      return withOperands(node.operator, [node.left, node.right]);
    case "conditional":
      return withOperands("", [node.condition, node.whenTrue, node.whenFalse]);
    case "concatenation":
      return withOperands("", node.parts);
    case "replication":
      return withOperands("", [node.count, ...node.parts]);
    case "index":
      return withOperands("", [node.base, node.index]);
    case "range":
      return withOperands(node.mode, [node.base, node.left, node.right]);
    case "systemCall": {
      const [only, ...others] = node.arguments;
      if (!plainFunctions.has(node.name) || !only?.value || only.name !== undefined || others.length > 0) return;
      return withOperands(node.name, [only.value]);
    }
  }
}

/** Only what a name means beyond doubt, so that looking it up again would give no message. */
function symbolOf({ name, span, scope: prefixes }: syntax.Identifier, scope: LexicalScope): Declared | undefined {
  if (!prefixes) {
    const symbol = findSymbol(name, span, scope);
    return symbol && symbol.span <= span ? symbol : undefined;
  }
  const [first] = prefixes;
  if (prefixes.length > 1 || first.parameters || findSymbol(first.name, span, scope, "prefix")) return undefined;
  return scope.compilation.packages.get(first.name)?.symbols.get(name);
}

function describeSymbol(symbol: Declared | undefined): string | undefined {
  if (symbol?.kind === "type") return JSON.stringify(symbol.type.get());
  const known = symbol?.kind === "constant" ? symbol.value.get() : undefined;
  if (!known) return undefined;
  const { constant: { type, value, text }, unsized } = known;
  return JSON.stringify([type, encodeValue(value, type), text, unsized]);
}
