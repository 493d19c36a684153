/**
 * `$strobe` reads its arguments at the end of the time step, when the `this` of a method is gone. The object is still
 * there, so the call keeps its handle:
 *
 *     $strobe(this.x);   →   kept = this;   and in the Postponed region   $display(kept.x);
 */
import { evaluate } from "../builders/statements.ts";
import type { Signal } from "../ir/design.ts";
import type { Expression, SystemArgument } from "../ir/expression.ts";
import { Rewriter } from "../ir/rewrite.ts";
import type { Statement } from "../ir/statement.ts";
import { walkExpression } from "../ir/walk.ts";
import type { Additions } from "./additions.ts";
import { deferReport, type Keep } from "./assertions/deferred_reports.ts";
import { isAutomatic, PartReplacer } from "./assertions/sampling.ts";

class Strobes extends Rewriter {
  constructor(private readonly additions: Additions, private readonly receiver: Signal) {
    super();
  }

  override statement(node: Statement): Statement {
    const call = node.kind === "evaluate" ? node.expression : undefined;
    if (call?.kind !== "systemCall" || !call.signature.standard) return super.statement(node);
    const from = call.signature.defersFrom;
    if (from === undefined) return super.statement(node);
    // Any other automatic variable is left for `$strobe` to refuse.
    const automatics = automaticsIn(call.arguments.slice(from));
    if (automatics.size !== 1 || !automatics.has(this.receiver)) return node;
    const report = (keep: Keep): Statement => {
      const replacer = new PartReplacer((part) => this.#isReceiver(part) ? keep(part) : undefined);
      const values = call.arguments.map((value, position) =>
        !("type" in value) ? value : position < from ? keep(value) : replacer.expression(value)
      );
      return evaluate(this.additions.systemCall(call, call.name.replace("strobe", "display"), ...values), node.span);
    };
    return deferReport(this.additions, call, report, "postponed", false).enqueue;
  }

  #isReceiver(node: Expression): boolean {
    return node.kind === "reference" && node.signal === this.receiver;
  }
}

/** The automatic variables that some arguments read, apart from their own temporaries. */
function automaticsIn(values: SystemArgument[]): Set<Signal> {
  const read = new Set<Signal>(), own = new Set<Signal>();
  for (const value of values) {
    if (!("type" in value)) continue;
    walkExpression(value, (statement) => {
      if (statement.kind === "block") statement.locals.forEach((local) => own.add(local));
    }, (node) => {
      if (node.kind === "sequence") node.locals.forEach((local) => own.add(local));
      if (isAutomatic(node)) read.add(node.signal);
    });
  }
  return read.difference(own);
}

/** Rewrites the strobes of a design that read the properties of their own object. */
export function deferStrobes(additions: Additions): void {
  for (const subroutine of additions.design.subroutines) {
    const receiver = subroutine.parameters[0]?.signal;
    if (receiver?.hidden && receiver.name === "this") {
      subroutine.body = new Strobes(additions, receiver).block(subroutine.body);
    }
  }
}
