/**
 * Finds the units that can share code. A unit's *items* are the things that it names: bit ranges, automatic variables,
 * scopes, call sites. Its *shape* is everything else, as a list of tokens. `y = a & b` and `q = c & d` have one shape.
 */
import { sizeOf } from "../../../runtime/storage/layout.ts";
import { encodeValue, holdsEvents, Logic, type Type } from "../../../runtime/values/mod.ts";
import { lowWord } from "../../../runtime/values/words.ts";
import type { Constant, Expression } from "../../ir/expression.ts";
import type { Statement, TimingControl } from "../../ir/statement.ts";
import { Distinct } from "./distinct.ts";
import { hashedFields } from "./node_fields.ts";
import { enlarged } from "./numbers.ts";
import type { Pools } from "./pools.ts";

interface Known {
  tokens: Int32Array;
  shape: number;
  /** Another with the same hash. */
  next: Known | undefined;
}

/** Takes a unit's description token by token. Whatever code generation looks at must be in it. */
export class Shapes {
  private tokens: Int32Array = new Int32Array(1024);
  /** Of the present description. */
  length = 0;
  private hash = 0;
  private readonly items = new Distinct<object>();
  private readonly texts = new Map<string, number>();
  private readonly known = new Map<number, Known>();
  private count = 0;

  constructor(readonly pools: Pools) {}

  /** An integer of up to 32 bits. */
  add(token: number): void {
    if (this.length === this.tokens.length) this.tokens = enlarged(this.tokens, this.length);
    this.tokens[this.length++] = token;
    this.hash = Math.imul(this.hash ^ token, 0x01000193) + (this.hash >>> 15) | 0;
  }

  text(text: string): void {
    let token = this.texts.get(text);
    if (token === undefined) {
      token = this.texts.size;
      this.texts.set(text, token);
    }
    this.add(token);
  }

  /** The kind of a node, and those of its fields that `node_fields.ts` has hashed. */
  node(node: Expression | Statement | TimingControl): void {
    this.text(node.kind);
    const fields = hashedFields.get(node.kind)!;
    for (let i = 0; i < fields.length; i++) {
      const { name, role } = fields[i], value: unknown = node[name as keyof typeof node];
      if (role === "children") this.add(Array.isArray(value) ? value.length : Number(value !== undefined));
      else if (role === "value") this.primitive(value);
      else if (value) this.item(value);
      else this.add(-1);
    }
  }

  private primitive(value: unknown): void {
    if (typeof value === "number") return this.number(value);
    // A text's token is a small number, which an optional number could equal.
    if (value === undefined) return this.add(-0x7fffffff);
    this.text(String(value));
  }

  /** Any number. */
  number(value: number): void {
    if ((value | 0) === value && value > -0x7fffffff) return this.add(value);
    this.add(-0x80000000);
    this.text(String(value));
  }

  /** Something that may differ between units of one shape. Only where it recurs is part of the shape. Gives its position. */
  item(item: object): number {
    const position = this.items.positionOf(item);
    this.add(position);
    return position;
  }

  type(type: Type): void {
    if (type.kind === "integral") this.add(type.width * 4 + (type.signed ? 2 : 0) + (type.fourState ? 1 : 0));
    else this.exactType(type);
  }

  /** A type with its names and ranges. Handles of all classes are alike, so their specialisations can share code. */
  exactType(type: Type): void {
    this.add(~this.pools.type(withoutClasses(type)));
  }

  /** The value of a constant whose type has been added. */
  constant({ value, type }: Constant): void {
    if (value instanceof Logic) this.logic(value);
    else if (type.kind === "array" && sizeOf(type) > 0 && !holdsEvents(type)) this.add(this.pools.table(value, type));
    else this.text(JSON.stringify(encodeValue(value, type)));
  }

  private logic({ width, value, unknown }: Logic): void {
    if (width > 256) return this.text(`${value.toString(16)} ${unknown.toString(16)}`);
    for (let left = width; left > 32; left -= 32, value >>= 32n) this.add(lowWord(value));
    this.add(lowWord(value));
    if (unknown === 0n) this.add(-1);
    else this.text(unknown.toString(16));
  }

  /** Ends a description. Gives its shape, and adds its items to a list. */
  finish(items: object[]): number {
    const { length: size, tokens } = this, hash = this.hash >> 2;
    let match = this.known.get(hash);
    while (match && !sameTokens(match.tokens, tokens, size)) match = match.next;
    if (!match) {
      match = { tokens: tokens.slice(0, size), shape: this.count++, next: this.known.get(hash) };
      this.known.set(hash, match);
    }
    this.length = 0;
    this.hash = 0;
    this.items.moveTo(items);
    return match.shape;
  }
}

const anyHandle: Type = { kind: "null" };
const erasedTypes = new WeakMap<Type, Type>();

/** A type in which every handle, and every array's handles, are of no class. */
function withoutClasses(type: Type): Type {
  if (type.kind === "class") return anyHandle;
  if (!("element" in type) || type.element.kind === "integral") return type;
  return erasedTypes.getOrInsertComputed(type, () => {
    const erased = { ...type, element: withoutClasses(type.element) };
    return erased.kind === "associativeArray" && erased.key ? { ...erased, key: withoutClasses(erased.key) } : erased;
  });
}

function sameTokens(known: Int32Array, tokens: Int32Array, length: number): boolean {
  if (known.length !== length) return false;
  for (let i = 0; i < length; i++) if (known[i] !== tokens[i]) return false;
  return true;
}
