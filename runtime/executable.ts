/** The part of a compiled design that only the simulator reads. */
import type { GroupDescription } from "./coverage/covergroups/description.ts";
import type { CoveragePlan, StoredVariable } from "./coverage/plan.ts";
import type { PlaceRecord } from "./program.ts";
import type { ServiceName } from "./support/services.ts";

/**
 * Generated code and its tables. A *unit* is a piece of the design that runs by itself: a function, which units of one shape
 * share, and the address of its own *frame* of addresses. A *net* is the storage of one or more signals.
 */
export interface Executable {
  wasm: Uint8Array<ArrayBuffer>;
  /** JavaScript that hands `Scripts` the text of each generated function, by calling its `unit` and `direct`. */
  script: string;
  image: Int32Array;
  imageAddress: number;
  /** Room to reserve after the image for the pages of sparse arrays. */
  pageBytes: number;
  /** Large arrays outside the image, to be filled with their default. */
  fills: { address: number; type: number }[];
  /** Unset if signals start as x. */
  initialValues?: InitialValues;
  /** The types of the static variables that are kept boxed. */
  heap: number[];
  /** Boxed constants: a type and what `encodeValue` made. */
  constants: [number, unknown][];
  operations: OperationRecord[];
  /** The targets of each `force`, `release`, `assign` and `deassign`. */
  overrides: OverridePiece[][];
  /**
   * The places that run-time errors and traces name. `what` is the text of a trace, or the name of what is called there.
   * In the body of an inlined call, `within` is the place of that call.
   */
  places: (PlaceRecord & { what?: string; within?: number })[];
  /** Addresses in the image. A list is a count and that many words. */
  tables: {
    units: number;
    nets: number;
    /** A bit for each combinational or clocked unit that is out of date, then a flag for each block of the former. */
    dirty: number;
    dirtyBlocks: number;
    dirtyEnd: number;
    /** The list of the constant drivers, of those that initialisers reach, and of the copies of both. */
    constantDrivers: number;
    log: number;
    /** The list of the delays and taps that generated code runs, if there are any. */
    delays?: number;
    /** The list of the timed gates, with room for one more. It is their queue, in which they all start. */
    timedGates?: number;
    /** The list of the nets that are waited for and have no driver. They count as changing from x to z at time zero. */
    floating?: number;
    /** Set if the design is open to plugins. */
    instrumentation?: InstrumentationTables;
  };
  netCount: number;
  /** How many units, from the first, are combinational. */
  combinational: number;
  initializers: number[];
  /** In the order in which they start. */
  processes: ProcessRecord[];
  finals: number[];
  /** The signals at the start of the image take no more than this, and their shadows are this far before them. */
  shadowBytes: number;
  /** For each class, by slot: the unit of a virtual task, or the complement of the number of a virtual function. */
  virtualMethods: (number | null)[][];
  primitives: PrimitiveRecord[];
  coverage?: CoveragePlan<StoredVariable>;
  covergroups: GroupDescription[];
  /** The services that generated code calls. */
  services: ServiceName[];
  /** Calls leave their places on `callStack` and in their activations, for the report of a fault. */
  tracksCalls: boolean;
  /** For `attachElements`. */
  elements?: unknown;
}

/** `--init`, with the address of the list of the nets that it applies to. */
export interface InitialValues {
  mode: "zero" | "random";
  nets: number;
}

/** Addresses by which units are switched to their instrumented variants. A map has a bit for each unit that has one. */
export interface InstrumentationTables {
  /** For each net, the address of the first of the units that write it; they end where those of the next net begin. */
  writers: number;
  /** For each combinational or clocked unit, the position of its instrumented function. */
  variants: number;
  /** The map of those that have been switched. */
  instrumented: number;
  /** The map of the clocked units that have had their edge since updates were last applied, whether they ran or not. */
  fired: number;
  /** The maps of those that write shadows, and of those whose shadows wait to be applied. */
  shadowing: number;
  ran: number;
  /** The design dumps waves, so a change log needs no instrumented code. */
  fastCodeLogs: boolean;
}

/** A procedural block, or a group of clocked blocks. */
export interface ProcessRecord {
  /** A `routine` runs to its end on each `event`. A `group` is `count` such units, which are skipped when idle. */
  kind: "thread" | "routine" | "group";
  unit: number;
  event?: number;
  count?: number;
  /** It starts before the constant drivers fire. */
  early?: true;
  /** It holds the initialisers of declarations. */
  initializes?: true;
  /** A routine that runs once before it first waits. */
  runsFirst?: true;
  /** Of its random numbers, if the design has the service `seeds`. */
  seed?: number;
}

/** An operation on boxed values. `types` and `result` index `Program.types`, and `place` `Executable.places`. */
export interface OperationRecord {
  kind:
    | "unary"
    | "binary"
    | "convert"
    | "builtin"
    | "concatenate"
    | "merge"
    | "matches"
    | "writeElement";
  /** The operator, the built-in operation, or the wildcards of a `case`. */
  name: string;
  types: number[];
  result: number;
  place: number;
}

/** `width` bits from bit `bit` at `address`, which take the value's bits from `from` on. A real counts as 32 bits. */
export interface OverridePiece {
  net: number;
  address: number;
  bit: number;
  width: number;
  from: number;
  /** It was named as a net, so it returns to its drivers when released. */
  isNet: boolean;
  twoState: boolean;
}

/** The table of a user-defined primitive. */
export interface PrimitiveRecord {
  inputCount: number;
  sequential: boolean;
  rows: { inputs: string[]; state: string; output: string }[];
}

/** Where each unit comes from, for the report of a zero-delay loop: a file, a line, and a signal that it writes or -1. */
export type UnitOrigins = number[];
