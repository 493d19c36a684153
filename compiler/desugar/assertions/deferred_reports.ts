/**
 * Reports that wait until the logic has settled, so that a glitch raises none (IEEE 1800-2017 clause 16.4).
 *
 *     report(a);   →   values[count] = a; count++;
 *
 * A process that wakes again sets its counts to 0. A helper process makes the reports that are still counted when a
 * later region of the time step begins.
 */
import type { Region } from "../../../runtime/memory_map.ts";
import { binary, element, integerConstant, runtimeCall } from "../../builders/expressions.ts";
import { assignment, block, ifStatement, increment } from "../../builders/statements.ts";
import { intType } from "../../builders/types.ts";
import type { Design, Process, Subroutine } from "../../ir/design.ts";
import { mayWrite } from "../../ir/effects.ts";
import type { Expression, SystemArgument } from "../../ir/expression.ts";
import { Rewriter } from "../../ir/rewrite.ts";
import type { Statement } from "../../ir/statement.ts";
import { walkStatement } from "../../ir/walk.ts";
import type { Additions, Origin } from "../additions.ts";
import { awaitRegion } from "../../builders/regions.ts";

/** A deferred report: what stands in its place, and what drops the pending ones of the running process. */
export interface DeferredReport {
  enqueue: Statement;
  flush: Statement;
}

/** Stores a value now, and gives what reads it when the report is made. */
export type Keep = (value: Expression) => Expression;

/**
 * Defers a report until a region.
 *
 * @param report Builds the report, and chooses the values that it keeps.
 * @param isShared It is in a task or function, so each entry must note whose it is.
 */
export function deferReport(
  additions: Additions,
  origin: Origin,
  report: (keep: Keep) => Statement,
  region: Region,
  isShared: boolean,
): DeferredReport {
  const { span } = origin, count = additions.variable(origin, intType), position = additions.local(origin, intType);
  const steps: Statement[] = [];
  const keep = (value: Expression): Expression => {
    if (value.kind === "constant") return value;
    const values = additions.variable(origin, { kind: "queue", element: value.type });
    steps.push(assignment(element(values, count), value, span));
    return element(values, position);
  };
  const forEachEntry = (body: Statement): Statement => {
    const condition = binary("<", position, count);
    return block([{ kind: "loop", span, condition, testFirst: true, body, step: increment(position, span) }], span, [
      position.signal,
    ]);
  };
  const clear = assignment(count, integerConstant(0), span);
  let action = report(keep), flush = clear;
  if (isShared) {
    const running = runtimeCall("monitors.runningProcess", intType, [], span),
      owner = keep(running),
      dropped = integerConstant(-1);
    action = ifStatement(binary("!=", owner, dropped), action, span);
    flush = forEachEntry(ifStatement(binary("==", owner, running), assignment(owner, dropped, span), span));
  }
  const body = block([awaitRegion(origin, region), forEachEntry(action), clear], span);
  additions.process(origin, "always", { kind: "wait", span, condition: count, body });
  return { enqueue: block([...steps, increment(count, span)], span), flush };
}

/** A report whose inputs, if it is a call, keep the values that they have now. */
export function withInputs(report: Statement, keep: Keep): Statement {
  if (report.kind !== "evaluate") return report;
  const call = report.expression;
  if (call.kind === "call") {
    const kept = call.arguments.map((value, position) => mayWrite(call, position) ? value : keep(value));
    return { ...report, expression: { ...call, arguments: kept } };
  }
  if (call.kind !== "systemCall") return report;
  // `%t` and `%d` print the time functions in their own way, and the time will be the same.
  const keepArgument = (value: SystemArgument): SystemArgument =>
    !("type" in value) || (value.kind === "systemCall" && value.signature.givesTime) ? value : keep(value);
  return { ...report, expression: { ...call, arguments: call.arguments.map(keepArgument) } };
}

/** Has code run flushes each time that an event or a condition wakes it: its own, and for a process those of all that it calls. */
export function addFlushes({ processes, subroutines }: Design, flushes: Map<Process | Subroutine, Statement[]>): void {
  const flushing = subroutines.filter((subroutine) => flushes.has(subroutine));
  for (const process of processes) {
    const all = [process, ...flushing.length > 0 ? calleesOf(process) : []].flatMap((code) => flushes.get(code) ?? []);
    if (all.length > 0) process.body = new Flushing(all).statement(process.body);
  }
  for (const subroutine of flushing) subroutine.body = new Flushing(flushes.get(subroutine)!).block(subroutine.body);
}

function calleesOf(process: Process): Set<Subroutine> {
  const callees = new Set<Subroutine>();
  const search = ({ body }: Process | Subroutine): void =>
    walkStatement(body, () => {}, (node) => {
      if (node.kind === "call") callees.add(node.subroutine);
    });
  search(process);
  for (const callee of callees) search(callee);
  return callees;
}

class Flushing extends Rewriter {
  constructor(private readonly flushes: Statement[]) {
    super();
  }

  override statement(original: Statement): Statement {
    const node = super.statement(original);
    if (node.kind !== "wait" && (node.kind !== "timed" || node.control.kind !== "event")) return node;
    return { ...node, body: block([...this.flushes, node.body], node.span) };
  }
}
