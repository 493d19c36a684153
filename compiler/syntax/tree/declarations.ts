/** The syntax of variables, parameters, typedefs, subroutines and classes. */
import type { Span } from "../../source/span.ts";
import type { ConstraintDeclaration } from "./constraints.ts";
import type { Covergroup } from "./covergroups.ts";
import type { Argument, Attribute, Expression, Identifier } from "./expressions.ts";
import type { Statement } from "./statements.ts";
import type { DataType, Dimension, NamedType } from "./types.ts";

/** What a block, task or function may declare. */
export type BlockDeclaration = VariableDeclaration | ParameterDeclaration | Typedef | ForwardTypedef | Import | Let;

/** A name and where it stands. */
export interface Name {
  span: Span;
  name: string;
}

/** `name [unpacked] = initial`. */
export interface Declarator extends Name {
  unpacked: Dimension[];
  initial: Expression | undefined;
}

/** `static`, `automatic`, or neither. */
export type Lifetime = "static" | "automatic" | undefined;

/** Which way a port or argument goes. */
export type Direction = "input" | "output" | "inout" | "ref";

/** Variables, or named events. */
export interface VariableDeclaration {
  kind: "variable";
  span: Span;
  attributes?: Attribute[];
  constant: boolean;
  lifetime: Lifetime;
  type: DataType;
  declarators: Declarator[];
}

/** One name of a parameter declaration. For a type parameter `initial` is a type expression, even for a bare name. */
export interface ParameterDeclarator extends Declarator {
  /** Verilog-AMS's `from [a:b)` and `exclude c`. */
  ranges?: ParameterRange[];
  /** The second value of `PATHPULSE$ = (reject, error)`. */
  errorLimit?: Expression;
}

/** A range of permitted or excluded values. A missing bound is infinite; `exclude c` has `c` as both bounds. */
export interface ParameterRange {
  span: Span;
  exclude: boolean;
  low: Expression | undefined;
  lowOpen: boolean;
  high: Expression | undefined;
  highOpen: boolean;
}

/** Parameters. In a `#(…)` list a missing keyword is filled in from the entry before. */
export interface ParameterDeclaration {
  kind: "parameter";
  span: Span;
  attributes?: Attribute[];
  keyword: "parameter" | "localparam" | "specparam";
  /** `"type"` for type parameters. */
  type: DataType | "type";
  /** The `enum`, `struct`, `union` or `class` of `parameter type enum T`. */
  restriction?: ForwardTypedef["restriction"];
  declarators: ParameterDeclarator[];
}

/** `typedef type name [unpacked];`. */
export interface Typedef extends Name {
  kind: "typedef";
  /** Set for `nettype type name with resolution;`. */
  net?: { resolution: Identifier | undefined };
  attributes?: Attribute[];
  type: DataType;
  unpacked: Dimension[];
}

/** `typedef name;`, `typedef class name;` and the like. */
export interface ForwardTypedef extends Name {
  kind: "forwardTypedef";
  attributes?: Attribute[];
  restriction: "enum" | "struct" | "union" | "class" | undefined;
}

/** `import a::b, c::*;` or `export …;`. A wildcard is undefined, so `export *::*` has neither part. */
export interface Import {
  kind: "import" | "export";
  span: Span;
  attributes?: Attribute[];
  items: { span: Span; package: string | undefined; name: string | undefined }[];
}

/** A formal of a `let`, property, sequence or checker. An untyped one has no type. */
export interface Formal extends Name {
  /** Written `local`: it is a local variable that takes or gives the value of its argument. */
  isLocal: boolean;
  direction: Direction | undefined;
  type: DataType | undefined;
  initial: Expression | undefined;
}

/** `let name(formals) = value;`. */
export interface Let extends Name {
  kind: "let";
  attributes?: Attribute[];
  formals: Formal[];
  value: Expression;
}

/**
 * An argument of a task or function; `initial` is its default. The direction and type are already inherited from
 * the argument before, where the standard says so; such arguments share one type node.
 */
export interface SubroutinePort extends Declarator {
  direction: Direction;
  /** `const ref`. */
  constant: boolean;
  /** `ref static`. */
  isStatic?: true;
  type: DataType;
  /** In a DPI import: it was written with the packed dimension `[]`, which `type` leaves out. */
  hasOpenWidth?: true;
  /** In a DPI import: it is only a name and dimensions, so it may be a type for an argument without a name. */
  mayBeType?: true;
}

/** What may follow `class`, `task`, `function` or `constraint` after a colon, to limit overriding. */
export type Specifier = "initial" | "extends" | "final";

/** A task or function. A constructor is the function `new`. */
export interface Subroutine extends Name {
  kind: "task" | "function";
  attributes?: Attribute[];
  /** The class of a method defined outside it, as `C::name`. */
  className: string | undefined;
  /** The interface port of a subroutine that is defined for an interface, as `port.name`. */
  interfacePort?: Name;
  specifiers?: Specifier[];
  lifetime: Lifetime;
  /** Undefined for a task; implicit for a constructor. */
  returnType: DataType | undefined;
  /** From the header, or else from `input …;` lines, which a later `reg` or `integer` declaration may complete. */
  ports: SubroutinePort[];
  /** In a constructor whose header says `default`: how many of the ports come before that. */
  inheritedAt?: number;
  /** Whether the header has a parenthesised list. */
  ansi: boolean;
  declarations: BlockDeclaration[];
  /** Undefined for a prototype (`extern`, `pure virtual`). */
  body: Statement[] | undefined;
  /** Set for `import "DPI-C"`, which has no body. */
  dpi?: DpiImport;
}

/** What `import "DPI-C"` says besides the header. */
export interface DpiImport {
  cName: string;
  property: "pure" | "context" | undefined;
}

/** `export "DPI-C" cName = function name;`. */
export interface DpiExport extends Name {
  kind: "dpiExport";
  attributes?: Attribute[];
  keyword: "task" | "function";
  cName: string;
}

/** A word before a class member. A leading `static` is here, not in the member's lifetime. */
export type ClassQualifier = "static" | "local" | "protected" | "virtual" | "pure" | "extern" | "rand" | "randc";

/** A member of a class. */
export interface ClassItem {
  qualifiers: ClassQualifier[];
  declaration: BlockDeclaration | ConstraintDeclaration | Subroutine | ClassDeclaration | Covergroup;
}

/** A class. */
export interface ClassDeclaration extends Name {
  kind: "class";
  attributes?: Attribute[];
  virtual: boolean;
  lifetime: Lifetime;
  parameters: ParameterDeclaration[] | undefined;
  base: NamedType | undefined;
  /** `extends base(arguments)`. */
  baseArguments: Argument[] | undefined;
  /** It is an `interface class`, which is also `virtual`. */
  isInterface?: boolean;
  /** What a class `implements`, or an interface class `extends`. */
  interfaces?: NamedType[];
  specifiers?: Specifier[];
  items: ClassItem[];
}
