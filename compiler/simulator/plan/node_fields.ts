/**
 * How each field of each node of the typed design enters a unit's shape.
 *
 * Units of one shape share the code that was generated from the first, so a shape must hold all that lowering reads.
 * These tables have a row for every kind of node and an entry for every field: a new one is a type error until it is
 * listed here.
 */
import type { AssertionControl, ConcurrentAssertion } from "../../ir/assertions.ts";
import type { Subroutine } from "../../ir/design.ts";
import type { Expression, Intrinsic } from "../../ir/expression.ts";
import type { Case, EventTerm, If, Statement, TimingControl } from "../../ir/statement.ts";
import type { Drive, TableDrive } from "../nets/netlist.ts";

/** What `compiler/desugar` has replaced by now. */
type Desugared = Intrinsic | ConcurrentAssertion | AssertionControl;

type Node = Expression | Statement | TimingControl;

/** The roles that the surveyor does nothing for by itself. */
type ManualRole =
  /** `survey.ts` has code for it. */
  | "custom"
  /** The generated code does not depend on it. */
  | "unread";

/** What a field of some type can be to the shape. */
type Role<Field> =
  | ManualRole
  | ([Field] extends [string | number | boolean | undefined] ? "value"
    // A child that is always there. `ir/walk.ts` leads the surveyor to it.
    : [Field] extends [Node] ? "child"
    // The same for an optional child or a list, whose number is part of the shape.
    : [Field] extends [readonly Node[] | Node | undefined] ? "children"
    // An object that may differ between units of one shape. Lowering must reach it through `frames`.
    : "item");

/** Every node's `kind`, every expression's `type` and, where it matters, every statement's `span` are in the shape. */
type Fields<Each, Given> = { [Field in Exclude<keyof Each, "kind" | Given>]-?: Role<Each[Field]> };

type Rows<Union extends Node, Given> = { [Each in Union as Each["kind"]]: Fields<Each, Given> };

type ManualFields<Each> = Record<Exclude<keyof Each, "kind">, ManualRole>;

/** At a fixed place these are a bit range, which is an item, so the surveyor's own code deals with all their fields. */
type RangeKind = "reference" | "select" | "element" | "member";

const expressions:
  & Rows<Exclude<Expression, Desugared | { kind: RangeKind }>, "type">
  & { [Kind in RangeKind]: ManualFields<Omit<Extract<Expression, { kind: Kind }>, "type">> } = {
    constant: { value: "custom", text: "unread", parameter: "unread" },
    reference: { signal: "custom" },
    select: { base: "custom", offset: "custom", scale: "custom", index: "custom" },
    element: { base: "custom", index: "custom" },
    member: { base: "custom", position: "custom" },
    property: { object: "child", position: "value", span: "value" },
    interfaceMember: { handle: "custom", signals: "custom", span: "value" },
    unary: { operator: "value", operand: "child" },
    binary: { operator: "value", left: "custom", right: "custom" },
    conditional: { condition: "custom", whenTrue: "custom", whenFalse: "custom" },
    concatenation: { parts: "children" },
    replication: { count: "value", operand: "child" },
    aggregate: { parts: "children" },
    convert: { operand: "child" },
    call: {
      subroutine: "custom",
      arguments: "custom",
      virtualSlot: "custom",
      handle: "children",
      alternatives: "custom",
      span: "custom",
    },
    systemCall: {
      name: "value",
      arguments: "custom",
      signature: "custom",
      scope: "custom",
      span: "custom",
      rolled: "custom",
    },
    builtin: { name: "value", arguments: "children", span: "value" },
    runtimeCall: { name: "value", arguments: "children", waits: "value", span: "value" },
    callback: { parameters: "custom", result: "child" },
    allocate: {},
    sequence: { locals: "custom", statements: "children", result: "child" },
  };

const statements: Rows<Exclude<Statement, Desugared>, "span"> = {
  block: { scope: "custom", locals: "custom", statements: "custom", attributes: "unread" },
  fork: { scope: "custom", join: "value", branches: "custom" },
  assignment: { target: "child", value: "child" },
  nonBlocking: { target: "custom", value: "custom", control: "custom", count: "custom" },
  override: { level: "value", target: "child", value: "children" },
  if: { branches: "custom", check: "unread", otherwise: "custom", origin: "unread" },
  case: {
    wildcards: "value",
    subject: "child",
    items: "custom",
    check: "unread",
    otherwise: "custom",
    origin: "unread",
  },
  loop: { condition: "children", testFirst: "value", body: "child", step: "children" },
  repeat: { count: "child", body: "child" },
  timed: { control: "child", body: "child" },
  wait: { condition: "child", body: "child" },
  evaluate: { expression: "child" },
  trigger: { event: "child" },
  disable: { scope: "item" },
  break: {},
  continue: {},
  return: {},
  waitFork: {},
  disableFork: {},
};

const controls: Rows<TimingControl, never> = {
  delay: { amount: "custom", timescale: "custom", region: "value" },
  event: { terms: "custom", implicit: "custom" },
};

/** The records within and around nodes. */
export const records: {
  branch: ManualFields<If["branches"][number]>;
  caseItem: ManualFields<Case["items"][number]>;
  term: ManualFields<EventTerm>;
  subroutine: ManualFields<Subroutine>;
  parameter: ManualFields<Subroutine["parameters"][number]>;
  drive: ManualFields<Drive>;
  table: ManualFields<TableDrive>;
} = {
  branch: { condition: "custom", body: "custom" },
  caseItem: { labels: "custom", body: "custom" },
  term: { edge: "custom", expression: "custom", guard: "custom" },
  subroutine: {
    scope: "custom",
    span: "unread",
    parameters: "custom",
    result: "custom",
    body: "custom",
    isPart: "custom",
    isBranch: "custom",
  },
  parameter: { signal: "custom", direction: "custom" },
  drive: { target: "custom", value: "custom", span: "unread", immediate: "unread", origin: "unread" },
  table: { table: "custom", target: "custom", inputs: "custom", span: "unread" },
};

/** A field that the surveyor adds to a shape by itself. */
export interface HashedField {
  name: string;
  role: "value" | "children" | "item";
}

function hashedOf(row: object): HashedField[] {
  return Object.entries(row).flatMap(([name, role]) =>
    role === "value" || role === "children" || role === "item" ? [{ name, role }] : []
  );
}

/** Those fields, by the kind of a node. */
export const hashedFields: ReadonlyMap<string, readonly HashedField[]> = new Map(
  [expressions, statements, controls].flatMap(Object.entries).map(([kind, row]) => [kind, hashedOf(row)]),
);
