/** The state of generating one function. */
import type { Scope, Signal } from "../../ir/design.ts";
import type { Statement } from "../../ir/statement.ts";
import type { Span } from "../../source/span.ts";
import type { Writer } from "../plan/fanout.ts";
import type { Storage } from "../plan/layout.ts";
import type { Plan } from "../plan/plan.ts";
import type { BitRange } from "../plan/bit_ranges.ts";
import type { ProgramData } from "../plan/program_data.ts";
import type { Unit } from "../plan/units.ts";
import { Builder } from "../words/builder.ts";
import type { Label, Word } from "../words/form.ts";
import { BufferPool } from "./buffer_pool.ts";
import { Frames, type FrameTable } from "./frames.ts";
import type { Gathered } from "./locations/changes.ts";
import type { ClusterWords } from "./locations/cluster_words.ts";
import type { Location } from "./locations/location.ts";
import type { Assumptions } from "./two_state.ts";
import type { Vector } from "./vectors/vector.ts";

/** Where the jumps go, within one thread. */
export interface Jumps {
  break?: Label;
  continue?: Label;
  return?: Label;
  scopes: Map<Scope, Label>;
  /** The guarded scopes around the code, the outermost first; see `scopes.ts`. */
  guards: readonly { visit: Word; end: Label }[];
}

/** A legal construct that the simulator cannot run. `what` is a noun phrase. */
export class Unsupported extends Error {
  constructor(readonly what: string, readonly span: Span) {
    super(what);
  }
}

/** Which of a unit's functions is generated; see `link/instrumentation.ts`. `commit` applies a clocked unit's shadows. */
export type Variant = "fast" | "instrumented" | "commit";

/** What the lowering functions share. */
export class Context {
  readonly code: Builder = new Builder();
  readonly frames: Frames;
  readonly buffers: BufferPool;
  readonly locals: Map<Signal, Location> = new Map();
  /** The parameters among those that stand for constants. */
  readonly constants: Set<Signal> = new Set();
  /** Ranges whose changes are passed on once, when the unit ends. */
  readonly deferred: Set<BitRange> = new Set();
  /** The same for whole storages, in `held_changes.ts`. */
  readonly heldStorages: Set<Storage> = new Set();
  jumps: Jumps = { scopes: new Map(), guards: [] };
  /** What waits for the end of straight code. */
  gathered: Gathered | undefined;
  /** Set in the fast code of a cluster. */
  clusterWords: ClusterWords | undefined = undefined;
  /** Set in a two-state variant. */
  assumptions: Assumptions | undefined = undefined;
  /** The values of the counters of the unrolled loops around the code. */
  readonly counters: Map<Signal, Vector> = new Map();
  /** How many nodes a loop may grow to. */
  unrollingBudget = 3000;
  /** The code being lowered is that of a coroutine. */
  mayWait: boolean;
  /** The code being lowered may run in a batch: it waits for events, and is not the body of an inlined call. */
  mayBeInBatch: boolean;
  /** Where a routine may end early to give way to its batch, and the label of its end. */
  openingScopes: { statements: Set<Statement>; end: Label } | undefined = undefined;
  /** The code being lowered may run while a thread finds out what to watch, so it notes the objects that it reads. */
  notesReads: boolean;
  /** The large variables that the code declares get buffers; see `buffers.ts`. */
  usesBuffers = false;
  /** The place of the call whose body is being lowered in line, if calls are tracked. */
  inlinedAt: number | undefined = undefined;
  /** The statement being lowered. */
  span: Span;

  constructor(
    readonly plan: Plan,
    readonly data: ProgramData,
    table: FrameTable,
    members: Unit[],
    readonly variant: Variant,
  ) {
    this.frames = new Frames(this.code, table, plan.units, members);
    this.buffers = new BufferPool(data);
    this.span = this.unit.span;
    this.notesReads = members.some(({ source }) =>
      source.kind === "argument" ||
      (source.kind === "subroutine" && plan.findings.awaited.functions.has(source.subroutine))
    );
    this.mayWait = this.unit.survey.suspends;
    this.mayBeInBatch = this.unit.survey.events.length > 0;
  }

  /** The first of the units that share the function. */
  get unit(): Unit {
    return this.frames.members[0];
  }

  /** A plugin may be watching, writing or forcing whatever the code writes. */
  get isInstrumented(): boolean {
    return this.variant === "instrumented";
  }

  /** As whom a member makes its blocking writes. */
  writer(member: number): Writer {
    const unit = this.frames.members[member];
    if (this.variant === "commit") return "updates";
    return unit.timing === "combinational" && !unit.isEager && !unit.survey.ordered ? unit : "other";
  }

  /** The number of a place for a run-time message. `callee` is the name of what is called there. */
  place(span: Span = this.span, callee?: string): number {
    return this.data.pools.place(span, callee, this.inlinedAt);
  }

  /** Lowers something that notes the objects that it reads. */
  notingReads<Result>(lower: () => Result): Result {
    const { notesReads } = this;
    this.notesReads = true;
    const result = lower();
    this.notesReads = notesReads;
    return result;
  }

  /** A view of this context that takes addresses from other frames. It follows all else, such as the statement. */
  withFrames(frames: Frames): Context {
    return Object.assign(Object.create(this), { frames, gathered: undefined });
  }

  /** Lowers something with other jumps in force. */
  withJumps(jumps: Jumps, lower: () => void): void {
    const outer = this.jumps;
    this.jumps = jumps;
    lower();
    this.jumps = outer;
  }
}
