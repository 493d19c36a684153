/** A compiled design, as the `vvp` target makes it and the simulator loads it. */
import type { CallTable } from "./call_table.ts";
import type { Executable, UnitOrigins } from "./executable.ts";
import type { Type } from "./values/types.ts";

/** Everything needed to simulate. `encodeProgram` and `decodeProgram` in `program_codec.ts` turn it into bytes. */
export interface Program {
  /** One tick, as a power of ten of a second. */
  precision: number;
  /** It was compiled with `open`, so any signal can be watched, written and forced. */
  open: boolean;
  /** Every signal reports its changes; true if `open` or if the design calls `$dumpvars`. */
  observable: boolean;
  files: string[];
  types: Type[];
  /** Each class's name, the `id`s of itself and of all that it extends or implements, and its properties. */
  classes: { name: string; ancestors: number[]; properties: { name: string; type: Type }[] }[];
  calls: CallTable;
  /** How much linear memory a simulation takes before it writes to any sparse array. */
  memoryBytes: number;
  executable: Executable;
  origins(): UnitOrigins;
  /** The hierarchy. It is large, so it is decoded only when asked for. */
  symbols(): SymbolTable;
  /** What a `SymbolWriter` made of it. */
  encodedSymbols: Uint8Array;
}

/** A place in the sources; `file` indexes `Program.files`. */
export interface PlaceRecord {
  file: number;
  line: number;
}

/** A call site of a system task or function. `type` fields index `Program.types`. */
export interface CallRecord extends PlaceRecord {
  name: string;
  /** Void for a task. */
  type: number;
  suspends: boolean;
  scope: number;
  /** The scope's full name, time unit and precision, so that most calls need no symbol table. */
  scopeName: string;
  unit: number;
  precision: number;
  arguments: ArgumentRecord[];
  /** Set for a site of the direct programming interface, whose `name` is a C name. */
  dpi?: DpiRecord;
}

/** Which way an argument goes through the direct programming interface. */
export type Direction = "input" | "output" | "inout";

/** What a site of the direct programming interface adds to a call; see `compiler/desugar/dpi.ts`. */
export type DpiRecord = ImportRecord | ExportRecord;

/** A call of an import. `scope` is where the import is declared. */
export interface ImportRecord {
  kind: "import";
  parameters: { direction: Direction; isOpen: boolean }[];
}

/** An export of one instance. */
export interface ExportRecord {
  kind: "export";
  parameters: { direction: Direction }[];
  hasResult: boolean;
  /** For a task that can wait: the number by which an imported task asks for it, from 1. */
  request?: number;
}

/** What is known of an argument before the run. */
export interface ArgumentRecord {
  kind: "empty" | "scope" | "constant" | "signal" | "element" | "select" | "systemCall" | "expression";
  /** Void for `empty` and `scope`. */
  type: number;
  /** It is a net, or part of one. */
  net?: true;
  /** A constant written as a string literal. */
  text?: true;
  /** It reads automatic variables, so it means nothing once the call has returned. */
  automatic?: true;
  /** For `scope`: its index. For a parameter: the scope that has it. */
  scope?: number;
  /** For `signal`, `element` and `select`: the signal's index, unless it is hidden. */
  signal?: number;
  /** For a `select` at a constant place: its lowest bit within the signal or element. */
  offset?: number;
  /** The name of the parameter or of the system function. */
  name?: string;
}

/** The names in a design. Indices are the `id`s of the typed design; hidden signals leave holes, and merged ports follow. */
export interface SymbolTable {
  roots: number[];
  scopes: ScopeRecord[];
  signals: (SignalRecord | undefined)[];
}

/** A constant: a real as its shortest text, a string as it is, a vector as 0, 1, x and z digits. */
export interface ConstantRecord {
  type: number;
  value: string;
  text?: true;
}

/** What a level of the hierarchy is. */
export type ScopeKind =
  | "module"
  | "interface"
  | "program"
  | "package"
  | "unit"
  | "class"
  | "generate"
  | "task"
  | "function"
  | "begin"
  | "fork";

/** A level of the hierarchy. */
export interface ScopeRecord extends PlaceRecord {
  kind: ScopeKind;
  name: string;
  /** -1 for a root. */
  parent: number;
  children: number[];
  signals: number[];
  parameters: (ConstantRecord & PlaceRecord & { name: string; kind: "parameter" | "localparam" | "specparam" })[];
  /** `signal` is -1 for a port that is not one whole signal. */
  ports: { name: string; direction: "input" | "output" | "inout"; width: number; signal: number }[];
  unit: number;
  precision: number;
  automatic: boolean;
  definition?: PlaceRecord & { name: string; cell: boolean };
  attributes?: [string, ConstantRecord][];
}

/** A net, variable or event. */
export interface SignalRecord extends PlaceRecord {
  name: string;
  scope: number;
  type: number;
  /** The net type; unset for a variable. */
  net?: string;
  /** For `Kernel.cell`; -1 for an automatic variable, and for a signal that was optimised away. */
  storage: number;
  attributes?: [string, ConstantRecord][];
}
