/**
 * Typed expressions. Nothing is left to context: every node's `type` is the width and sign it is computed in, and
 * every change of width or kind is a `convert`. Nodes are immutable and may be shared.
 *
 * An l-value is a `reference`, or a `select`, `element` or `member` of an l-value, or a `property` or
 * `interfaceMember`, or a `concatenation` or `aggregate` of l-values.
 */
import type { DpiRecord } from "../../runtime/program.ts";
import type { RuntimeName } from "../../runtime/support/services.ts";
import type { ClassType, IntegralType, Type } from "../../runtime/values/types.ts";
import type { BinaryOperator, UnaryOperator, Value } from "../../runtime/values/value.ts";
import type { Effects } from "../../vpi/modules/effects.ts";
import type { Span } from "../source/span.ts";
import type { Parameter, Scope, Signal, Subroutine } from "./design.ts";
import type { EventTerm, Statement } from "./statement.ts";

/** Any expression. */
export type Expression =
  | Constant
  | Reference
  | Select
  | Element
  | Member
  | Property
  | InterfaceMember
  | Unary
  | Binary
  | Conditional
  | Concatenation
  | Replication
  | Aggregate
  | Convert
  | Call
  | SystemCall
  | Builtin
  | RuntimeCall
  | Callback
  | Allocate
  | Sequence
  | Intrinsic;

/** A value known at compile time. */
export interface Constant {
  kind: "constant";
  type: Type;
  value: Value;
  /** It was written as a string literal, so `$display` takes it as a format. */
  text?: true;
  /** The parameter that it is the whole value of; outside a system call's arguments, perhaps an identical instance's. */
  parameter?: Parameter;
}

/** A whole net, variable or event. */
export interface Reference {
  kind: "reference";
  type: Type;
  signal: Signal;
}

/**
 * `type.width` bits of an integral `base`, upwards from bit `offset + scale * index`, where bit 0 is the least
 * significant. `index` is any integral expression, read with its own sign; the sum is exact. Bits outside `base`, or
 * all if `index` is unknown, read as x (0 if `type` is two-state) and are not written. Bit, part and indexed selects,
 * packed elements and packed members are all this; further packed dimensions nest.
 */
export interface Select {
  kind: "select";
  type: IntegralType;
  base: Expression;
  offset: number;
  scale: number;
  index?: Expression;
}

/**
 * An element of any unpacked array, or a byte of a string. `index` is as written, not normalised: integral with its
 * own sign, or of an associative array's key type. A bad index reads the element type's default and writes nothing.
 */
export interface Element {
  kind: "element";
  type: Type;
  base: Expression;
  index: Expression;
}

/** A member of an unpacked structure, by position. */
export interface Member {
  kind: "member";
  type: Type;
  base: Expression;
  position: number;
}

/** A non-static property of an object, by position in its class's `properties`. */
export interface Property {
  kind: "property";
  type: Type;
  object: Expression;
  position: number;
  span: Span;
}

/** A net, variable or event of the instance that a virtual interface stands for. */
export interface InterfaceMember {
  kind: "interfaceMember";
  type: Type;
  /** An object whose only property is the number of the instance. */
  handle: Expression;
  /** That of each instance, by number. */
  signals: Signal[];
  span: Span;
}

/** `-`, `~` and `abs` have their operand's width. The rest give one bit; `!` also takes a real. */
export interface Unary {
  kind: "unary";
  type: Type;
  operator: UnaryOperator;
  operand: Expression;
}

/**
 * Arithmetic and bitwise operands have the result's width, or all are real; `/`, `%`, `**`, `>>>`, `min` and `max`
 * are signed if `type` is. The right operand of a shift (always unsigned) and of an integral `**` (its own sign) has
 * any width. Comparisons take two operands of one width, or of one other type, and are signed if both are. `&&` and
 * `||` take integral operands of any widths, and skip the right one when the left decides.
 */
export interface Binary {
  kind: "binary";
  type: Type;
  operator: BinaryOperator;
  left: Expression;
  right: Expression;
}

/** `?:`. The condition is integral, of any width; both arms have the result's width or type. */
export interface Conditional {
  kind: "conditional";
  type: Type;
  condition: Expression;
  whenTrue: Expression;
  whenFalse: Expression;
}

/** Integral parts, most significant first, none of width zero; or strings, if `type` is string. */
export interface Concatenation {
  kind: "concatenation";
  type: Type;
  parts: Expression[];
}

/** An integral operand repeated `count` times, at least once. */
export interface Replication {
  kind: "replication";
  type: IntegralType;
  count: number;
  operand: Expression;
}

/** An unpacked structure or an array, dynamic array or queue, listed part by part. Slices of fixed arrays too. */
export interface Aggregate {
  kind: "aggregate";
  type: Type;
  parts: Expression[];
}

/**
 * A change of type. Integral to integral truncates, or extends by the sign of the *operand's* type (so a signed
 * operand in an unsigned context takes two steps), and makes x and z 0 if `type` is two-state. Also between integral
 * and real (rounding), integral and string, kinds of unpacked array, and an unpacked type and its bit stream. An
 * event converts to the count of its triggers, in 32 bits.
 */
export interface Convert {
  kind: "convert";
  type: Type;
  operand: Expression;
}

/**
 * A call of a task or function, with one argument for each of its `parameters`, of exactly that width or type: a value
 * for an input, else an l-value. A method's first argument is the object.
 */
export interface Call {
  kind: "call";
  type: Type;
  subroutine: Subroutine;
  arguments: Expression[];
  /** For a virtual call, the position in the `virtualMethods` of the object's class. */
  virtualSlot?: number;
  /** For a call through a virtual interface: that, and the subroutine of each instance. `subroutine` is the first. */
  handle?: Expression;
  alternatives?: Subroutine[];
  span: Span;
}

/** What a system task can be given. Expressions are self-determined. */
export type SystemArgument = Expression | { kind: "scope"; scope: Scope } | { kind: "empty" };

/** A call of a system task (of type void) or function that a plugin provides. */
export interface SystemCall {
  kind: "systemCall";
  type: Type;
  name: string;
  arguments: SystemArgument[];
  signature: SystemSignature;
  scope: Scope;
  span: Span;
  /** Only the simulator's plan sets this: the call stands for the one of `calls` that is at `row`. */
  rolled?: { calls: SystemCall[]; row: Expression };
}

/** What the compiler must know of a system task or function. */
export interface SystemSignature extends Effects {
  /** Void for a task. */
  returns: Type;
  /** It is one of the product's own, so the compiler may replace it with a `builtin`. */
  standard: boolean;
  /** The positions of the arguments that it may write, or `all`. */
  writes: "all" | ((position: number) => boolean);
  /** The task may take simulation time. */
  suspends: boolean;
  /** Set if it is not a system task but a DPI import or export, whose C name is the call's `name`. */
  dpi?: DpiRecord;
}

/**
 * An operation from the table in `runtime/values/builtins.ts`: maths, bit counting, methods of strings and arrays.
 * If the table says that it mutates, the first argument is an l-value.
 */
export interface Builtin {
  kind: "builtin";
  type: Type;
  name: string;
  arguments: Expression[];
  span: Span;
}

/**
 * A call of a method of the runtime, which `runtime/support/services.ts` lists. The method gets the arguments as stored
 * data, and then the number of the call's place. Its result is stored data too.
 */
export interface RuntimeCall {
  kind: "runtimeCall";
  type: Type;
  name: RuntimeName;
  arguments: Expression[];
  /** While the method gives `undefined`, the thread suspends, and calls it again when it is woken. */
  waits?: true;
  span: Span;
}

/**
 * Code for the runtime to call later, as a function from a list of `Value`s to a `Value`. It takes no time, and sees
 * the automatic variables around it besides its `parameters`. Its type is that of a `chandle`.
 */
export interface Callback {
  kind: "callback";
  type: Type;
  parameters: Signal[];
  result: Expression;
}

/** A new object whose properties have their types' defaults. Calling the constructor is a separate step. */
export interface Allocate {
  kind: "allocate";
  type: ClassType;
}

/**
 * Runs statements that take no time, then gives `result`. With its automatic `locals` it expresses assignments within
 * expressions, `new`, `with` clauses and conversions of output arguments.
 */
export interface Sequence {
  kind: "sequence";
  type: Type;
  locals: Signal[];
  statements: Statement[];
  result: Expression;
}

/**
 * A sampled value, which takes hidden variables to keep. `compiler/desugar` replaces it, so no target
 * sees one.
 *
 * - `sampled`: what the operand was when the present time step began.
 * - `past`, `future`: its sampled value at an earlier tick of a clock, or at the next.
 */
export interface Intrinsic {
  kind: "intrinsic";
  type: Type;
  name: "sampled" | "past" | "future";
  operand: Expression;
  span: Span;
  history?: History;
}

/** Which tick `past` or `future` looks at. Only those at which `gate` holds are counted. */
export interface History {
  clock: EventTerm[];
  ticks: number;
  gate?: Expression;
}
