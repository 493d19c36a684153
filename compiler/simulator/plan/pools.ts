/** The numbered types, constants, files and source places that generated code and records refer to. */
import type { Executable, OperationRecord } from "../../../runtime/executable.ts";
import type { PlaceRecord } from "../../../runtime/program.ts";
import { sizeOf, storeValue } from "../../../runtime/storage/layout.ts";
import { encodeValue, type Logic, logicToWords, type Type, type Value } from "../../../runtime/values/mod.ts";
import type { Constant } from "../../ir/expression.ts";
import type { Sources } from "../../source/sources.ts";
import type { Span } from "../../source/span.ts";
import { DistinctLists } from "./numbers.ts";

/** Numbers things by a key, each once. */
export class Pool<Item> {
  readonly items: Item[] = [];
  private readonly positions = new Map<unknown, number>();

  add(key: unknown, make: () => Item): number {
    const known = this.positions.get(key);
    if (known !== undefined) return known;
    this.items.push(make());
    this.positions.set(key, this.items.length - 1);
    return this.items.length - 1;
  }
}

function wordsOf(value: Value, type: Type): Int32Array {
  const words = new Int32Array(sizeOf(type) / 4);
  // Nearly all long tables are of vectors, and `storeValue` would also find out whether each of them changes.
  if (type.kind === "array" && type.element.kind === "integral") {
    const stride = sizeOf(type.element) / 4;
    (value as Logic[]).forEach((element, i) => logicToWords(element, words, i * stride));
  } else storeValue(words, 0, type, value);
  return words;
}

/** The pools of one program. */
export class Pools {
  readonly types: Pool<Type> = new Pool();
  readonly constants: Pool<[number, unknown]> = new Pool();
  readonly operations: Pool<OperationRecord> = new Pool();
  readonly files: Pool<string> = new Pool();
  readonly places: Pool<Executable["places"][number]> = new Pool();
  readonly tables: DistinctLists = new DistinctLists();
  private readonly knownTables = new WeakMap<Value[], { type: Type; number: number }>();
  private readonly knownTypes = new Map<Type, number>();
  private latestFile: { name?: string; number: number } = { name: undefined, number: 0 };

  constructor(private readonly sources: Sources) {}

  type(type: Type): number {
    return this.knownTypes.get(type) ?? this.addType(type);
  }

  private addType(type: Type): number {
    const position = this.types.add(JSON.stringify(type), () => type);
    this.knownTypes.set(type, position);
    return position;
  }

  constant(value: Value, type: Type): number {
    const entry: [number, unknown] = [this.type(type), encodeValue(value, type)];
    return this.constants.add(JSON.stringify(entry), () => entry);
  }

  /** The same for a constant of the typed design, where equal literals are mostly one node. That saves making a key. */
  literal(node: Constant): number {
    return this.constants.add(node, () => [this.type(node.type), encodeValue(node.value, node.type)]);
  }

  /** The number among `tables` of a constant as it lies in linear memory. A large one may be used in many places. */
  table(value: Value, type: Type): number {
    const known = Array.isArray(value) ? this.knownTables.get(value) : undefined;
    if (known?.type === type) return known.number;
    const number = this.tables.numberOf(wordsOf(value, type));
    if (Array.isArray(value)) this.knownTables.set(value, { type, number });
    return number;
  }

  record(span: Span): PlaceRecord {
    const { file, line } = this.sources.place(span);
    return { file: file === this.latestFile.name ? this.latestFile.number : this.addFile(file), line };
  }

  private addFile(name: string): number {
    this.latestFile = { name, number: this.files.add(name, () => name) };
    return this.latestFile.number;
  }

  /** The number of a place for a run-time message. `Executable.places` describes `what` and `within`. */
  place(span: Span, what?: string, within?: number): number {
    const key = what === undefined && within === undefined ? span : `${span} ${within} ${what}`;
    return this.places.add(key, () => ({ ...this.record(span), what, within }));
  }
}
