/** Decides which tasks and functions are compiled into their callers, and which may take time. */
import type { Design, Signal, Subroutine } from "../../ir/design.ts";
import { expressionWaits, isDispatched, statementWaits } from "../../ir/effects.ts";
import type { Call, Expression } from "../../ir/expression.ts";
import type { Statement } from "../../ir/statement.ts";
import { forEachOperand, forEachTargetPart, walkStatement } from "../../ir/walk.ts";
import { fitsBuffer } from "./bulk_copies.ts";

// In nodes, counting those of inlined callees.
const largestInlined = 400;
// Out of line, each array and structure is boxed on its way in and out.
const largestInlinedWithArrays = 4000;
// A testbench may call one task from thousands of places.
const largestInThreads = 40;

interface Facts {
  size: number;
  /** It waits, not counting its callees. */
  waits: boolean;
  forks: boolean;
  /** It leaves an event control behind, as `a <= @(clock) b` does. */
  listens: boolean;
  /** It calls a DPI import, whose faults can name only the calls that are not inlined. */
  imports: boolean;
  /** It calls something that is not among `callees`, or hands a variable over by reference. */
  escapes: boolean;
  callees: Subroutine[];
  /** The variables that it may write. */
  assigned?: Set<Signal>;
  reached?: Set<Subroutine>;
  inlinedSize?: number;
  runsAlone?: boolean;
}

/** Such code is JavaScript, where V8 inlines what pays. Doing it here would multiply the size of a class library. */
function worksOnObjects({ scope, parameters, result }: Subroutine): boolean {
  const isObject = (signal: Signal | undefined): boolean =>
    signal?.type.kind === "class" || signal?.type.kind === "string";
  return scope.parent?.kind === "class" || isObject(result) || parameters.some(({ signal }) => isObject(signal));
}

function passesArrays({ parameters, result }: Subroutine): boolean {
  return parameters.some(({ signal }) => fitsBuffer(signal.type)) || (result !== undefined && fitsBuffer(result.type));
}

function escapes(expression: Expression): boolean {
  if (expression.kind !== "call") return expression.kind === "runtimeCall" || expression.kind === "callback";
  return isDispatched(expression) || expression.subroutine.parameters.some(({ direction }) => direction === "ref");
}

/** The variables that a body assigns, or hands to something that might. */
function findAssigned(body: Statement): Set<Signal> {
  const assigned = new Set<Signal>();
  const noteRoot = (root: Expression): void => {
    if (root.kind === "reference") assigned.add(root.signal);
  };
  const note = (target: Expression): void => forEachTargetPart(target, noteRoot, () => {});
  const onStatement = (statement: Statement): void => {
    if ("target" in statement) note(statement.target);
  };
  walkStatement(body, onStatement, (expression) => {
    if (expression.kind === "systemCall" || expression.kind === "runtimeCall") forEachOperand(expression, note);
    if (expression.kind !== "call") return;
    expression.arguments.filter((_, i) => expression.subroutine.parameters[i].direction !== "input").forEach(note);
  });
  return assigned;
}

/** Whether calls keep a record of their places, for the report of a fault. Only these designs can have many of those. */
export function tracksCalls({ classes, features }: Design): boolean {
  return classes.length > 0 || features.has("dpi") || features.has("stack traces");
}

/** What is known of the subroutines of a design, found when first asked for. */
export class SubroutineFacts {
  private readonly known = new Map<Subroutine, Facts>();

  readonly tracksCalls: boolean;

  constructor(design: Design) {
    this.tracksCalls = tracksCalls(design);
  }

  /** Whether a call may take simulation time. */
  suspends(call: Call): boolean {
    return isDispatched(call) ? call.subroutine.kind === "task" : this.takesTime(call.subroutine);
  }

  /** Whether a call may wait for a change of what it is given by reference. */
  watchesReferences(call: Call): boolean {
    return this.suspends(call) || this.of(call.subroutine).listens;
  }

  takesTime(subroutine: Subroutine): boolean {
    if (subroutine.kind === "function") return false;
    return this.of(subroutine).waits ||
      [...this.reached(subroutine)].some((callee) => callee.kind === "task" && this.of(callee).waits);
  }

  /** Whether a call is compiled into its caller, which is more sparing if it `isThread`. */
  inlines(call: Call, isThread: boolean): boolean {
    const size = isDispatched(call) ? 0 : this.inlinedSize(call.subroutine);
    return size > 0 && (!isThread || size <= largestInThreads);
  }

  /** Whether a parameter is a vector that lasts for one call, and keeps the value that it is given. */
  keepsValue(subroutine: Subroutine, position: number): boolean {
    const facts = this.of(subroutine), { direction, signal } = subroutine.parameters[position];
    if (direction !== "input" || !signal.automatic || signal.type.kind !== "integral") return false;
    facts.assigned ??= findAssigned(subroutine.body);
    return !facts.assigned.has(signal);
  }

  /** Whether each call ends before the next begins, and nothing outlives it that could use its variables. */
  runsAlone(subroutine: Subroutine): boolean {
    const isPlain = (each: Subroutine): boolean => {
      const { waits, forks, listens, imports, escapes } = this.of(each);
      return !waits && !forks && !listens && !imports && !escapes;
    };
    const facts = this.of(subroutine);
    facts.runsAlone ??= isPlain(subroutine) && !this.reached(subroutine).has(subroutine) &&
      this.reached(subroutine).values().every(isPlain);
    return facts.runsAlone;
  }

  /** 0 if it is not inlined. */
  private inlinedSize(subroutine: Subroutine): number {
    const facts = this.of(subroutine);
    if (facts.inlinedSize !== undefined) return facts.inlinedSize;
    const possible = !worksOnObjects(subroutine) && !facts.forks && !facts.imports && !this.takesTime(subroutine) &&
      !this.reached(subroutine).has(subroutine) &&
      subroutine.parameters.every(({ direction }) => direction !== "ref");
    const size = possible ? facts.callees.reduce((sum, callee) => sum + this.inlinedSize(callee), facts.size) : 0;
    facts.inlinedSize = size <= (passesArrays(subroutine) ? largestInlinedWithArrays : largestInlined) ? size : 0;
    return facts.inlinedSize;
  }

  private reached(subroutine: Subroutine): Set<Subroutine> {
    const facts = this.of(subroutine);
    if (!facts.reached) {
      facts.reached = new Set(facts.callees);
      for (const callee of facts.reached) for (const next of this.of(callee).callees) facts.reached.add(next);
    }
    return facts.reached;
  }

  private of(subroutine: Subroutine): Facts {
    const known = this.known.get(subroutine);
    if (known) return known;
    const facts: Facts = {
      size: 0,
      waits: false,
      forks: false,
      listens: false,
      imports: false,
      escapes: false,
      callees: [],
    };
    const onStatement = (statement: Statement): void => {
      facts.size++;
      facts.forks ||= statement.kind === "fork";
      facts.listens ||= statement.kind === "nonBlocking" && statement.control?.kind === "event";
      facts.waits ||= statementWaits(statement);
    };
    walkStatement(subroutine.body, onStatement, (expression: Expression) => {
      facts.size++;
      facts.waits ||= expressionWaits(expression);
      facts.imports ||= expression.kind === "systemCall" && expression.signature.dpi?.kind === "import";
      facts.escapes ||= escapes(expression);
      if (expression.kind === "call" && !isDispatched(expression)) facts.callees.push(expression.subroutine);
    });
    this.known.set(subroutine, facts);
    return facts;
  }
}
