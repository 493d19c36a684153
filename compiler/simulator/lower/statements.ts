/** Lowers statements. */
import type { Expression } from "../../ir/expression.ts";
import type { If, Loop, Statement } from "../../ir/statement.ts";
import { core, imports } from "../kernel/callees.ts";
import { constant, type Label, one, zero } from "../words/form.ts";
import { copyInBulk } from "./bulk_copies.ts";
import { lowerCase } from "./cases.ts";
import { test } from "./conditions.ts";
import { type Context, Unsupported } from "./context.ts";
import { trigger } from "./events.ts";
import { evaluate, evaluateOwned } from "./expressions.ts";
import { giveWayOnEntry } from "./giving_way.ts";
import { runAgain } from "./idle_routines.ts";
import { lowerInPlace } from "./in_place.ts";
import { declare, evaluateIndex, locate } from "./locations/locate.ts";
import { lowerOverride } from "./overrides.ts";
import { jumpTo, lowerDisable, suspend, withinScope } from "./scopes.ts";
import { lowerFork, lowerNonBlocking, waitFor } from "./timing.ts";
import { mergeTwinArms } from "./twin_arms.ts";
import { unroll } from "./unrolling.ts";
import { resizePlane, toNumber } from "./vectors/vector.ts";
import { lowerWait } from "./waiting.ts";

const traceTexts: Partial<Record<Statement["kind"], string>> = {
  assignment: "Blocking assignment.",
  nonBlocking: "Nonblocking assignment.",
  override: "Force or procedural assignment.",
  if: "If statement.",
  case: "Case statement.",
  loop: "Loop statement.",
  repeat: "Repeat statement.",
  timed: "Delay or event control.",
  wait: "Wait statement.",
  evaluate: "Task or function call.",
  trigger: "Event trigger statement.",
  disable: "Disable statement.",
};

/** Lowers one statement, in a scope of its own. */
export function lowerStatement(context: Context, statement: Statement): void {
  const { code, data, plan } = context;
  context.span = statement.span;
  const text = plan.traced && traceTexts[statement.kind];
  if (text) code.call(imports.trace, constant(data.pools.place(statement.span, text)));
  const { openingScopes } = context;
  if (openingScopes?.statements.has(statement)) {
    code.if(code.call(core.giveWay), () => {
      runAgain(context);
      code.break(openingScopes.end);
    });
  }
  const { mark } = context.buffers;
  code.scope(() => lower(context, statement));
  context.buffers.release(mark);
}

function lower(context: Context, statement: Statement): void {
  const { code } = context;
  switch (statement.kind) {
    case "block":
      if (statement.scope) giveWayOnEntry(context);
      for (const local of statement.locals) declare(context, local);
      return withinScope(context, statement.scope, () => {
        statement.statements.forEach((inner, i, all) => {
          if (inner.kind !== "loop" || i === 0 || !unroll(context, all[i - 1], inner)) lowerStatement(context, inner);
        });
      });
    case "fork":
      return withinScope(context, statement.scope, () => lowerFork(context, statement));
    case "assignment": {
      if (copyInBulk(context, statement.target, statement.value)) return;
      if (lowerInPlace(context, statement)) return;
      const value = evaluateOwned(context, statement.value);
      return locate(context, statement.target, true).write(value);
    }
    case "nonBlocking":
      return lowerNonBlocking(context, statement);
    case "override":
      return lowerOverride(context, statement);
    case "if":
      return lowerIf(context, statement);
    case "case":
      return lowerCase(context, statement);
    case "loop":
      return lowerLoop(context, statement);
    case "repeat":
      return repeat(context, statement.count, (end) => lowerLoopBody(context, statement.body, end));
    case "timed":
      waitFor(context, statement.control);
      return lowerStatement(context, statement.body);
    case "wait":
      lowerWait(context, statement);
      return lowerStatement(context, statement.body);
    case "evaluate":
      evaluate(context, statement.expression);
      return;
    case "trigger":
      return trigger(context, locate(context, statement.event, true));
    case "disable":
      return lowerDisable(context, statement.scope);
    case "concurrentAssertion":
    case "assertionControl":
      throw new Error("an assertion was not desugared");
    case "waitFork":
      return code.if(code.call(core.awaitChildren), () => suspend(context));
    case "disableFork":
      code.call(core.killChildren);
      return;
    default: {
      const label = context.jumps[statement.kind];
      if (!label) throw new Unsupported(`a '${statement.kind}' out of a parallel block`, statement.span);
      jumpTo(context, label);
    }
  }
}

function lowerIf(context: Context, { branches, otherwise, span }: If): void {
  const { code } = context;
  if (branches.length === 1) {
    const [{ condition, body }] = branches;
    if (otherwise && mergeTwinArms(context, condition, body, otherwise)) return;
    const lowerOtherwise = otherwise && (() => lowerStatement(context, otherwise));
    return code.if(test(context, condition), () => lowerStatement(context, body), lowerOtherwise);
  }
  code.block((end) => {
    for (const { condition, body } of branches) {
      context.span = span;
      code.scope(() =>
        code.if(test(context, condition), () => {
          lowerStatement(context, body);
          code.break(end);
        })
      );
    }
    if (otherwise) lowerStatement(context, otherwise);
  });
}

/** Lowers one pass through a loop that ends at a label. */
export function lowerLoopBody(context: Context, body: Statement, end: Label): void {
  context.code.block((next) =>
    context.withJumps({ ...context.jumps, break: end, continue: next }, () => lowerStatement(context, body))
  );
}

function lowerLoop(context: Context, { condition, testFirst, body, step }: Loop): void {
  const { code } = context;
  code.loop((end) => {
    const check = (): void => condition && code.scope(() => code.breakIf(code.isZero(test(context, condition)), end));
    if (testFirst) check();
    lowerLoopBody(context, body, end);
    if (step) lowerStatement(context, step);
    if (!testFirst) check();
  });
}

/** Runs `body` as often as `count` says: never if that is unknown or negative. */
export function repeat(context: Context, count: Expression, body: (end: Label) => void): void {
  const { code } = context;
  const { vector, signed } = evaluateIndex(context, count);
  const { values, unknown } = toNumber(code, vector);
  const words = resizePlane(code, values, vector.width, values.length * 32, signed);
  const skipped = code.or(unknown, signed ? code.less(words[words.length - 1], zero) : zero);
  const low = code.variable(code.select(skipped, zero, words[0]));
  // No run can outlast a count of more than 64 bits.
  const upper = code.select(code.any(words.slice(2)), constant(-1), words[1] ?? zero);
  const high = code.variable(code.select(skipped, zero, upper), upper === zero ? 0 : -1);
  code.loop((end) => {
    const left = code.get(low);
    code.breakIf(code.isZero(code.or(left, code.get(high))), end);
    code.set(high, code.subtract(code.get(high), code.isZero(left)));
    code.set(low, code.subtract(left, one));
    body(end);
  });
}
