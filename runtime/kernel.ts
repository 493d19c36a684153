/** What the simulator offers to the code around it: the plugin API, and the run-time parts of nets and timing. */
import type { Message } from "./message.ts";
import type { Logic } from "./values/logic.ts";
import type { Type } from "./values/types.ts";
import type { Value } from "./values/value.ts";
import type { CallRecord, Program } from "./program.ts";
import type { Services } from "./support/services.ts";

/** A number of ticks. A `number` must be a safe integer. */
export type Ticks = number | bigint;

/** Something scheduled or subscribed, which can be withdrawn. Cancelling twice is harmless. */
export interface Subscription {
  cancel(): void;
}

/**
 * The storage of a static signal, or of one element of an array. Signals that ports or copies join share theirs.
 *
 * An integral cell is `ceil(width / 32)` pairs of words from `words[address]` on, least significant first: the value
 * word, then the unknown word, with unused high bits zero.
 */
export interface Cell {
  readonly type: Type;
  /** Equal for cells that share storage, and for the elements of one array. */
  readonly net: number;
  /** An index into `Kernel.words`, or -1 for a value that is kept boxed. */
  readonly address: number;
  read(): Value;
  /** Writes at once, as a blocking assignment does. On a net the value holds until a driver changes. */
  write(value: Value): void;
  /** To be called before changing the words directly. */
  prepareWrite(): void;
  /** To be called after changing the words directly: wakes whatever reads them. */
  changed(): void;
  /** Forces the whole cell, or `value.width` bits from `offset`. */
  force(value: Value, offset?: number): void;
  release(): void;
  /** The same storage as a net sees it: once released it returns to its driver, even if that is a variable that shares it. */
  asNet(): Cell;
  /** Calls back after each release of any of its bits. */
  onRelease(callback: () => void): void;
  /** The bits that are now forced, or `undefined` if none is. */
  forced(): Logic | undefined;
  /** The element at a position counted from the array's left bound. */
  element(position: number): Cell;
  /** The position of the element that holds a word of linear memory, or -1. */
  positionOf(address: number): number;
  /** Calls back at once, within the write, after each change (for a whole array: of any element). */
  watch(callback: () => void): Subscription;
}

/** Notes which nets changed, at far less cost than a callback for each change. */
export interface ChangeLog extends Subscription {
  add(cell: Cell): void;
  remove(cell: Cell): void;
}

/** One argument of one call of a system task or function. */
export interface CallArgument {
  /** During the call, the value it was given. Afterwards (`$strobe`, `$monitor`) it is evaluated anew. */
  read(): Value;
  /** While it is held, an argument keeps one value: that which it is evaluated to as the hold begins. */
  hold?(held: boolean): void;
  /** The index in `Kernel.words` of the integral value that `read` would give, or -1 if it is not kept there. */
  locate?(): number;
  /** Set if the argument is an l-value that the call's signature lets it write. Takes a value of its type. */
  write: ((value: Value) => void) | undefined;
  /** The storage, if the argument is a static signal or (with the indices as they are now) an element of one. */
  cell(): Cell | undefined;
  /** Calls back when any signal that the argument reads changes. */
  watch(callback: () => void): Subscription;
}

/** Returned by a task that takes time: it is handed the function that lets the calling process go on. */
export type Suspension = (resume: (writeArguments: () => void) => void) => void;

/**
 * Runs one call. A function gives a value of the call's type; for an integral type a `number` (a safe integer) or a
 * `bigint` will do, and is truncated. Unless an argument is `automatic`, `args` is the same array every time.
 */
export type CallHandler = (args: CallArgument[]) => Value | bigint | Suspension | void;

/** One call in the source, of one instance, and what runs it. */
export interface CallBinding {
  readonly record: CallRecord;
  readonly args: CallArgument[];
  handler: CallHandler | undefined;
}

/** Why `run` returned. */
export type RunStatus =
  /** Nothing is left to do, unless something outside schedules more. */
  | "idle"
  /** `finish` was called and its time step has drained. */
  | "finished"
  /** `pause` was called, or the budget ran out; `run` goes on from there. */
  | "paused";

/** A place in the sources. `Executable.places` describes the last two fields. */
export interface SourcePlace {
  file: string;
  line: number;
  what?: string;
  within?: number;
}

/** An error in the design that ends the run: a null object, a zero-delay loop, runaway recursion. */
export class SimulationError extends Error {
  constructor(message: Message, readonly place?: SourcePlace) {
    super(String(message));
  }
}

/** What a simulation needs from its surroundings. */
export interface Environment {
  /** Makes the handler for a call that runs without having been given one. */
  bind(site: CallBinding): CallHandler;
  /** Prints bytes on the simulation's standard output. */
  print(text: string): void;
  /** Prints bytes on its standard error. */
  warn(text: string): void;
  /** Reads and writes whole files, with the permissions of `$fopen`. What fails throws the system's reason. */
  readFile(path: string): Uint8Array;
  writeFile(path: string, bytes: Uint8Array): void;
  /** Counts a failed check, as `$error` does. */
  countFailure(): void;
  /** How many rounds of events one time step may take before it counts as a zero-delay loop. */
  deltaLimit?: number;
  /** Changes the random numbers of threads and objects, and the first values of `--init=random`. */
  seed?: number;
  /** Called before each statement of a design compiled with `-pfileline=1`. */
  trace?(file: string, line: number, what: string): void;
}

/** A running simulation; `createSimulation` in `simulation.ts` makes one. */
export interface Kernel {
  readonly program: Program;
  /** The services that the design uses. */
  readonly services: Partial<Services>;
  /** Linear memory; it never moves. */
  readonly words: Int32Array;
  /** The time in ticks. */
  readonly time: bigint;
  /** The same without allocating; exact below 2 ** 53. */
  readonly now: number;
  /** One of `program.calls`, by its number. */
  callSite(number: number): CallBinding;
  /** The cell for `SignalRecord.storage` or for a storage number in an element's record. */
  cell(storage: number, type: Type): Cell;
  /** Calls back as an active event after a delay; after a delay of 0, as `#0` resumes. */
  after(delay: Ticks, callback: () => void): Subscription;
  /** Calls back at the end of the present active queue. */
  soon(callback: () => void): void;
  /** Calls back after a delay, among the non-blocking updates. */
  nonBlocking(delay: Ticks, callback: () => void): Subscription;
  /** Calls back once, when this time step has no other events left. The callback may write and schedule. */
  readWriteSync(callback: () => void): Subscription;
  /** Calls back once, at the very end of this time step. The callback must not write. */
  readOnlySync(callback: () => void): Subscription;
  /** Calls back once, when time has next advanced, before any event of that step. */
  nextTimeStep(callback: () => void): Subscription;
  /** Calls back if the running thread is killed, or a scope that it is now in is disabled. */
  onDisable(callback: () => void): Subscription;
  /** At the very end of each time step in which added cells changed, gives their `net`s, each once. */
  changeLog(callback: (nets: Int32Array, count: number) => void): ChangeLog;
  /** Calls back within the first `run`, between the initialisers and the processes. Its writes wake nobody either. */
  afterInitializers(callback: () => void): void;
  /** Runs events. The first call runs the initialisers and starts the processes. `budget` counts events. */
  run(budget?: number): RunStatus;
  /** Makes `run` return after the present event. */
  pause(): void;
  /** `$finish`: the calling process stops, the time step drains, and `run` returns. */
  finish(): void;
  /** Runs the `final` blocks. */
  runFinalBlocks(): void;
  /** Prints through the environment. */
  print(text: string): void;
}
