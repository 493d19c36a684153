/** What surveying finds: of each unit, of the ranges that units use, and of the design as a whole. */
import type { Scope, Signal, Subroutine } from "../../ir/design.ts";
import type { SystemCall } from "../../ir/expression.ts";
import type { Awaited } from "./awaited.ts";
import type { Dispatch } from "./dispatch.ts";
import type { StaticTerm } from "./events.ts";
import { Lists } from "./numbers.ts";

const nothing: readonly never[] = [];

/** What is known of a unit, with the subroutines that it inlines. Units of one shape share it, if it has no lists. */
export class Survey {
  shape = 0;
  /** The length of its shape, as a measure of its code. */
  size = 0;
  itemCount = 0;
  /** The subroutines that it calls out of line. */
  callees: readonly Subroutine[] = nothing;
  /** The fixed events that it waits for. */
  events: readonly StaticTerm[][] = nothing;
  /** It is an `initial` block or a task. */
  isThread = false;
  suspends = false;
  forks = false;
  /** It calls a system task that changes no signal, such as `$display`. */
  reports = false;
  /** It does more than report and assign signals. For example, it waits, triggers, forces or uses an object. */
  acts = false;
  /** It calls a subroutine, or has an expression, that may remember something from one time to the next. */
  keepsState = false;

  /** It does more than compute signals from signals, so it matters when and how often it runs. */
  get ordered(): boolean {
    return this.reports || this.acts;
  }
}

/** The ranges that each unit uses, all by number. */
export class Accesses {
  /** Each once, like the ranges that are queued. */
  readonly reads: Lists = new Lists();
  /** One entry for each blocking write in the code. */
  readonly writes: Lists = new Lists();
  readonly queued: Lists = new Lists();
  /** What makes a combinational or clocked unit out of date. At first, its reads outside the bodies of subroutines. */
  readonly sensitivity: Lists = new Lists();
  /** The items of all units, each from its `firstItem` on. Units of one shape have matching ones at each position. */
  readonly items: object[] = [];
}

/** What surveys find out about the design as a whole. */
export class Findings {
  /** Scopes that are disabled in a way that a jump cannot do. */
  readonly guarded: Set<Scope> = new Set();
  /** The scopes disabled by a subroutine that cannot wait. A caller inside one leaves it by an exception. */
  readonly unwound: Set<Scope> = new Set();
  /** The automatic vectors of which some code selects bits with a variable index. */
  readonly indexed: Set<Signal> = new Set();
  readonly systemCalls: Set<SystemCall> = new Set();

  constructor(readonly awaited: Awaited, readonly dispatch: Dispatch) {}
}
