/**
 * The typed design: what the elaborator makes and every target reads.
 *
 * It is flat. Each instance has its own scope, signals and processes, so a hierarchical name is just a reference and a
 * pass sees through ports. Targets that want the hierarchy back find it in `Scope`; the simulator finds identical code by
 * comparing it. Passes keep their findings in their own tables, indexed by the dense `id`s.
 */
import type { GroupDescription } from "../../runtime/coverage/covergroups/description.ts";
import type { CoveragePlan } from "../../runtime/coverage/plan.ts";
import type { ScopeKind } from "../../runtime/program.ts";
import type { Type } from "../../runtime/values/types.ts";
import type { Timescale } from "../options.ts";
import type { Span } from "../source/span.ts";
import type { ClockingBlock } from "./clocking.ts";
import type { Constant, Expression } from "./expression.ts";
import type { Block, Statement } from "./statement.ts";
import type {
  Connection,
  ContinuousAssignment,
  Gate,
  ModulePath,
  NetDelay,
  TableInstance,
  TimingCheck,
} from "./structure.ts";

/** A whole elaborated design. */
export interface Design {
  /** Top-level instances, packages and compilation units. */
  roots: Scope[];
  /** Every scope, parents before children, indexed by `id`. */
  scopes: Scope[];
  /** Every signal, automatic and hidden ones too, indexed by `id`. */
  signals: Signal[];
  /** In the order in which they start: generate blocks, child instances, then a module's own. */
  processes: Process[];
  /** SystemVerilog's static initialisers, which run in order before time zero and wake nobody. */
  initializers: Statement[];
  subroutines: Subroutine[];
  /** Those that `export "DPI-C"` offers, with their C names. */
  exports: Map<Subroutine, string>;
  /** Indexed by `ClassType.id`. */
  classes: ClassDefinition[];
  covergroups: CovergroupDefinition[];
  blockEvents: BlockEvent[];
  assignments: ContinuousAssignment[];
  connections: Connection[];
  gates: Gate[];
  tables: TableInstance[];
  paths: ModulePath[];
  checks: TimingCheck[];
  clockingBlocks: ClockingBlock[];
  /** Only noted for lint. */
  truncations: Truncation[];
  /** Likewise: the operands that folding has dropped, since a constant decides. Other parameters may use them. */
  ruledOut: Expression[];
  /** Set once counters have been added. */
  coverage?: CoveragePlan<Signal>;
  /** The finest time precision, as a power of ten of a second: the length of one tick. */
  precision: number;
  /** Which of the rarer constructs the design has, so that a pass for one need not search a design without it. */
  features: Set<Feature>;
}

/** A construct that needs a pass in `compiler/desugar`, or something of the simulator that others do not. */
export type Feature =
  | "assertions"
  | "assertion controls"
  | "coverage database"
  | "programs"
  | "event values"
  | "suspend"
  | "stack traces"
  | "strobes in methods"
  /** Waves, the prompt or a hierarchical name may look at the variables of a function. */
  | "inspection"
  | "dpi"
  | "imported tasks"
  | "context imports";

/** `(* name = value *)` and `$attribute`. */
export type Attributes = Map<string, Constant>;

/** A level of the hierarchy. */
export interface Scope {
  id: number;
  kind: ScopeKind;
  /** As it appears in a path, with any index (`stage[3]`), without the backslash of an escaped name. */
  name: string;
  parent?: Scope;
  children: Scope[];
  span: Span;
  timescale: Timescale;
  automatic: boolean;
  /** The declared ones, in order; no hidden ones. */
  signals: Signal[];
  parameters: Parameter[];
  /** What an instance is an instance of. */
  definition?: { name: string; span: Span; cell: boolean };
  ports: Port[];
  /**
   * What it is a copy of. Its parameters, ports and signals are like that one's, in order. But where a port is *merged*
   * it has no `inside` and no connection, and the net outside stands among the `signals` and in the code for its own.
   */
  original?: Scope;
  attributes?: Attributes;
}

/** A port of an instance. `inside` is what it is within the module: nearly always a whole signal. */
export interface Port {
  name: string;
  direction: "input" | "output" | "inout";
  inside?: Expression;
}

/** A parameter, with its final value. */
export interface Parameter {
  name: string;
  kind: "parameter" | "localparam" | "specparam";
  scope: Scope;
  span: Span;
  value: Constant;
}

/** The kinds of net. `tri`, `triand` and `trior` keep their names only for those who ask. */
export type NetType =
  | "wire"
  | "tri"
  | "uwire"
  | "wand"
  | "triand"
  | "wor"
  | "trior"
  | "tri0"
  | "tri1"
  | "supply0"
  | "supply1"
  | "trireg";

/** A net, a variable or a named event (a variable of event type). */
export interface Signal {
  id: number;
  name: string;
  scope: Scope;
  span: Span;
  type: Type;
  /** Unset for a variable. */
  net?: NetType;
  /** It belongs to one activation: it is among a block's or sequence's `locals`, or an automatic subroutine's parameters or result. */
  automatic: boolean;
  /** The compiler made it; no user can name or see it. */
  hidden: boolean;
  /** A net delay. For a `trireg` the third is the charge decay time. */
  delay?: NetDelay;
  charge?: "small" | "medium" | "large";
  attributes?: Attributes;
}

/**
 * A procedural block. Every `always` kind repeats its body. That of `always_comb` and `always_latch` is a `timed`
 * statement with an implicit event control, whose inner statement also runs once at time zero.
 */
export interface Process {
  kind: "initial" | "always" | "always_comb" | "always_latch" | "always_ff" | "final";
  scope: Scope;
  span: Span;
  body: Statement;
  attributes?: Attributes;
  /** It holds the initialisers of a Verilog module's declarations. */
  initializes?: true;
}

/** A task, function or method, of one instance. */
export interface Subroutine {
  kind: "task" | "function";
  scope: Scope;
  span: Span;
  parameters: { signal: Signal; direction: "input" | "output" | "inout" | "ref" }[];
  /** The variable that holds a function's value; unset if it has none. */
  result?: Signal;
  body: Block;
  /** It is only a piece of a long block in `scope`, so calling it enters no scope. */
  isPart?: true;
  /** That piece is a whole branch of a fork. */
  isBranch?: true;
}

/** A class. Its static properties are ordinary signals. */
export interface ClassDefinition {
  name: string;
  base?: ClassDefinition;
  /** The `id`s of itself, and of all classes that it extends or implements. */
  ancestors: number[];
  /** Inherited ones first. */
  properties: { name: string; type: Type }[];
  /** By slot, overrides applied; unset for a pure virtual method. */
  virtualMethods: (Subroutine | undefined)[];
}

/** A covergroup type. The calls of the runtime's service `covergroups` name it by its position. */
export interface CovergroupDefinition {
  span: Span;
  description: GroupDescription;
}

/** A hidden event that is to be triggered when a named block, a task or a function begins or ends. */
export interface BlockEvent {
  scope: Scope;
  edge: "begin" | "end";
  event: Signal;
}

/** An integral value that is cut to `width` bits without a cast, by an assignment, a port or an argument. */
export interface Truncation {
  span: Span;
  value: Expression;
  width: number;
}
