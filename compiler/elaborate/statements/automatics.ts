/** Keeps automatic variables out of what may outlast them (IEEE 1364-2005 clause 10.2.3). */
import { automaticOutlived } from "../../diagnostics/catalogue/statements.ts";
import type { Signal } from "../../ir/design.ts";
import type { Expression } from "../../ir/expression.ts";
import type { TimingControl } from "../../ir/statement.ts";
import { forEachTargetPart, walkExpression } from "../../ir/walk.ts";
import type { Span } from "../../source/span.ts";
import type { LexicalScope } from "../scopes/mod.ts";

/** Reports each automatic variable that an expression uses, apart from its own temporaries. */
export function refuseAutomatic(scope: LexicalScope, expression: Expression, span: Span, what: string): void {
  const own = new Set<Signal>();
  walkExpression(expression, (statement) => {
    if (statement.kind === "block") statement.locals.forEach((local) => own.add(local));
  }, (node) => {
    if (node.kind === "sequence") node.locals.forEach((local) => own.add(local));
    if (node.kind !== "reference" || !node.signal.automatic || own.has(node.signal)) return;
    scope.report(automaticOutlived, span, node.signal.name, what);
  });
}

/** Reports an automatic variable that an l-value writes. */
export function refuseAutomaticTarget(scope: LexicalScope, target: Expression, span: Span, what: string): void {
  forEachTargetPart(target, (root) => {
    if (root.kind === "reference" && root.signal.automatic) {
      scope.report(automaticOutlived, span, root.signal.name, what);
    }
  }, () => {});
}

/** Reports a variable that an l-value writes and that may be gone by the time of a non-blocking update. */
export function refuseNonStaticTarget(scope: LexicalScope, target: Expression, span: Span, what: string): void {
  forEachTargetPart(target, (root) => {
    if (root.kind !== "reference" || !scope.compilation.staticReferences.has(root.signal)) {
      refuseAutomaticTarget(scope, root, span, what);
    }
  }, () => {});
}

/** Reports an automatic variable in the event control of a non-blocking assignment. */
export function refuseAutomaticControl(scope: LexicalScope, control: TimingControl, span: Span): void {
  if (control.kind !== "event") return;
  for (const term of control.terms) {
    refuseAutomatic(scope, term.expression, span, "the event control of a non-blocking assignment");
  }
}
