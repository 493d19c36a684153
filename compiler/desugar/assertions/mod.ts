/**
 * Replaces assertions of all kinds, the checks of `unique` and `priority`, and sampled values. This file finds them, and
 * its neighbours make what stands in for each.
 */
import type { Region } from "../../../runtime/memory_map.ts";
import { textConstant } from "../../builders/expressions.ts";
import { block, evaluate, ifStatement } from "../../builders/statements.ts";
import { notSupported } from "../../diagnostics/catalogue/general.ts";
import type { Check, ConcurrentAssertion } from "../../ir/assertions.ts";
import type { Process, Signal, Subroutine } from "../../ir/design.ts";
import type { Expression } from "../../ir/expression.ts";
import { rewriteDesign, Rewriter } from "../../ir/rewrite.ts";
import type { Block, If, Statement } from "../../ir/statement.ts";
import type { CompileOptions } from "../../options.ts";
import type { Additions, Origin } from "../additions.ts";
import { Controls } from "./controls.ts";
import { addFlushes, deferReport, withInputs } from "./deferred_reports.ts";
import { MonitorCode } from "./monitor_code.ts";
import { Sampler } from "./sampling.ts";
import { Schedule } from "./schedule.ts";
import { withUniquenessChecks } from "./uniqueness.ts";
import { findObstacle } from "./variables.ts";

/** Rewrites a design for the simulator. `clockingInputs` have their sampled values already. */
export function desugarAssertions(
  additions: Additions,
  clockingInputs: ReadonlySet<Signal>,
  options: CompileOptions,
): void {
  const rewriter = new AssertionRewriter(additions, clockingInputs, options), { design } = additions;
  const standing = new Set(
    design.processes.filter(({ body }) => body.kind === "concurrentAssertion" && body.start === "always"),
  );
  rewriteDesign(design, rewriter, concernsAssertions);
  design.processes = design.processes.filter((process) => !standing.has(process));
  addFlushes(design, rewriter.flushes);
  rewriter.schedule.finish();
}

function concernsAssertions(node: Statement | Expression): boolean {
  if (node.kind === "if" || node.kind === "case") return node.check !== undefined;
  return node.kind === "concurrentAssertion" || node.kind === "assertionControl" || node.kind === "intrinsic";
}

/** Whether a process waits only for changes, so that it may run several times before its inputs are right. */
function mayGlitch({ kind, body }: Process | Subroutine): boolean {
  return kind !== "initial" && body.kind === "timed" && body.control.kind === "event" &&
    body.control.terms.every(({ edge }) => edge === "change");
}

class AssertionRewriter extends Rewriter {
  readonly schedule: Schedule;
  /** What drops the pending reports and attempts of some code when it wakes again (IEEE 1800-2017 clause 16.4.2). */
  readonly flushes: Map<Process | Subroutine, Statement[]> = new Map();
  readonly #sampler: Sampler;
  readonly #controls: Controls;
  /** What the code that is being rewritten belongs to. */
  #owner: Process | Subroutine | undefined;

  constructor(
    private readonly additions: Additions,
    clockingInputs: ReadonlySet<Signal>,
    private readonly options: CompileOptions,
  ) {
    super();
    this.#sampler = new Sampler(additions, clockingInputs);
    this.#controls = new Controls(additions);
    this.schedule = new Schedule(additions, clockingInputs);
  }

  override process(process: Process): Statement {
    return this.#within(process, () => super.process(process));
  }

  override subroutineBody(subroutine: Subroutine): Block {
    return this.#within(subroutine, () => super.subroutineBody(subroutine));
  }

  #within<Result>(owner: Process | Subroutine | undefined, rewrite: () => Result): Result {
    const outer = this.#owner;
    this.#owner = owner;
    const result = rewrite();
    this.#owner = outer;
    return result;
  }

  override expression(node: Expression): Expression {
    return node.kind === "intrinsic"
      ? this.#sampler.sampled(node, { scope: this.#owner?.scope ?? this.additions.design.roots[0], span: node.span })
      : super.expression(node);
  }

  override statement(original: Statement): Statement {
    if (original.kind === "concurrentAssertion") return this.#concurrent(original);
    const node = super.statement(original);
    if (node.kind === "assertionControl") return this.#controls.lower(node);
    if ((node.kind !== "if" && node.kind !== "case") || !node.check) return node;
    const { check, span } = node, origin = { scope: check.scope, span };
    if (check.type !== "unique" && check.type !== "unique0" && check.type !== "priority") {
      return this.#immediate(node as If, check);
    }
    // Hardware has no use for these checks.
    if (this.options.synthesize) return node;
    return withUniquenessChecks(this.additions, origin, node, (text) => {
      const warning = evaluate(this.additions.systemCall(origin, "$warning", textConstant(text)), span);
      return this.#controls.guard(
        check,
        "off",
        this.#owner && mayGlitch(this.#owner) ? this.#deferred(warning, origin, "observed") : warning,
      );
    });
  }

  #immediate({ span, branches: [{ condition, body }], otherwise }: If, check: Check): Statement {
    const region = check.type === "#0" ? "reactive" : check.type === "final" ? "postponed" : undefined;
    const action = (statement: Statement, state: "passOff" | "failOff"): Statement => {
      if (statement.kind === "block" && statement.statements.length === 0) return statement;
      // After a `final` block no deferred report would be made.
      const isDeferred = region && this.#owner?.kind !== "final";
      return this.#controls.guard(
        check,
        state,
        isDeferred ? this.#deferred(statement, { scope: check.scope, span }, region) : statement,
      );
    };
    return this.#controls.guard(
      check,
      "off",
      ifStatement(condition, action(body, "passOff"), span, otherwise && action(otherwise, "failOff")),
    );
  }

  #deferred(report: Statement, origin: Origin, region: Region): Statement {
    const isShared = this.#owner?.kind === "task" || this.#owner?.kind === "function";
    const { enqueue, flush } = deferReport(
      this.additions,
      origin,
      (keep) => withInputs(report, keep),
      region,
      isShared,
    );
    this.#addFlush(flush);
    return enqueue;
  }

  #addFlush(flush: Statement): void {
    if (this.#owner) this.flushes.set(this.#owner, [...this.flushes.get(this.#owner) ?? [], flush]);
  }

  #concurrent(original: ConcurrentAssertion): Statement {
    const { span, start, body } = original, nothing = block([], span);
    // Without an action, it can still matter through what its match items call.
    if (!body || (!body.pass && !body.fail && body.property.items.length === 0)) return nothing;
    // An action is no part of the process around it, and its conditions are sampled as a whole later.
    const [pass, fail] = [body.pass, body.fail].map((action) =>
      action && this.#within(undefined, () => this.statement(action))
    );
    const { property } = body;
    const clocks = property.clocks.map((clock) => this.terms(clock));
    const assertion = {
      ...original,
      body: {
        captures: body.captures && this.block(body.captures),
        property: { ...property, clocks, disable: this.optional(property.disable) },
        pass,
        fail,
      },
    };
    const obstacle = findObstacle(assertion);
    if (obstacle) {
      if (this.options.language.assertions === "all") this.additions.diagnostics.report(notSupported, span, obstacle);
      return nothing;
    }
    const monitor = new MonitorCode(this.additions, this.#sampler, this.#controls, assertion);
    if (start === "awaited") return this.schedule.awaited(monitor);
    this.schedule.add(monitor);
    if (this.#owner && mayGlitch(this.#owner)) this.#addFlush(monitor.call("flush"));
    return start === "once" ? monitor.enqueue() : nothing;
  }
}
