/** Elaborates clocking blocks, whose names `scopes/clocking.ts` has declared. */
import { parseBits } from "../../../runtime/values/logic.ts";
import { flatWidth, vectorType } from "../../../runtime/values/types.ts";
import { constant, convert, integerOf, isInvalid, reference } from "../../builders/expressions.ts";
import { assignment } from "../../builders/statements.ts";
import * as messages from "../../diagnostics/catalogue/clocking.ts";
import type { ClockingBlock, Skew } from "../../ir/clocking.ts";
import type { Expression, Reference } from "../../ir/expression.ts";
import type * as syntax from "../../syntax/tree/mod.ts";
import { bindExpression } from "../expressions/bind.ts";
import { bindTarget, requireWritable } from "../expressions/targets.ts";
import { drivesName } from "../scopes/clocking.ts";
import type { LexicalScope } from "../scopes/scope.ts";
import { clockOf } from "../statements/clocks.ts";
import { oneStep } from "../statements/timing.ts";
import type { Body } from "./body.ts";
import { isNetTarget } from "./extents.ts";
import { bindConstantDelay } from "./timing_checks.ts";

/** Adds a clocking block to the design. */
export function elaborateClockingBlock(declaration: syntax.ClockingBlock, body: Body): void {
  const { scope } = body, { span } = declaration, { design } = scope.compilation;
  const symbol = scope.clockings.find((each) => each.declaration === declaration)!;
  const block: ClockingBlock = {
    scope: scope.ir,
    span,
    clock: clockOf(symbol),
    event: reference(symbol.event.get()),
    inputs: [],
    outputs: [],
  };
  const hidden = (name: string): Reference | undefined => {
    const found = symbol.inner.symbols.get(name);
    const signal = found?.kind === "signal" ? found.signal.get() : undefined;
    return signal && !isInvalid(signal) ? reference(signal) : undefined;
  };
  for (const { name, value, isInput, isOutput, inputSkew, outputSkew } of declaration.signals) {
    const variable = isInput && hidden(name), drives = isOutput && hidden(drivesName(name));
    if (variable) {
      const skew = bindSkew(inputSkew ?? declaration.inputSkew, block, scope);
      block.inputs.push({ ...skew, variable, source: bindExpression(scope, value) });
    }
    const target = drives && bindDriven(value, body);
    if (!target) continue;
    const skew = outputSkew ?? declaration.outputSkew;
    const bound = bindSkew(skew, block, scope);
    block.outputs.push({ ...bound, delay: skew?.delay === "step" ? oneStep(scope) : bound.delay, drives, target });
  }
  design.clockingBlocks.push(block);
}

function bindSkew(written: syntax.ClockingSkew | undefined, { clock }: ClockingBlock, scope: LexicalScope): Skew {
  if (!written) return {};
  const { span, edge } = written;
  if (edge && (clock.length > 1 || clock[0]?.expression.type.kind !== "integral")) {
    scope.report(messages.badSkew, span, "an edge needs a clock that is one signal");
  }
  const delay = typeof written.delay === "object" ? bindConstantDelay(written.delay, scope) : undefined;
  if (delay?.amount.kind === "constant" && (integerOf(delay.amount) ?? delay.amount.value as number) < 0) {
    scope.report(messages.badSkew, span, "it cannot be negative");
  }
  return { edge: edge === clock[0]?.edge ? undefined : edge, delay };
}

/** What an output assigns, or undefined after an error. A net gets one more driver, which starts as z (clause 14.16). */
function bindDriven(written: syntax.Expression, { scope, structure }: Body): Expression | undefined {
  const { span } = written, target = bindTarget(scope, written, "continuous");
  if (isInvalid(target)) return undefined;
  if (!isNetTarget(target)) return requireWritable(scope, target, span) ? target : undefined;
  if (!structure.drivers.add(target, "a clocking block", span, scope)) return undefined;
  const { design } = scope.compilation,
    value = reference(scope.temporary(target.type, span, false)),
    width = flatWidth(target.type);
  if (width > 0) {
    design.initializers.push(
      assignment(value, convert(constant(vectorType(width), parseBits("z".repeat(width))), value.type), span),
    );
  }
  design.assignments.push({ scope: scope.ir, span, target, value });
  return value;
}
