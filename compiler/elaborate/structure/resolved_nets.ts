/**
 * Gives each net of a user-defined net type its one driver. Nets that ports join are one net, so all their drivers meet
 * in one call of the resolution function:
 *
 *     assign w = a;  assign w = b;   →   assign d0 = a;  assign d1 = b;  assign w = resolve('{d0, d1});
 */
import { aggregate, reference } from "../../builders/expressions.ts";
import { addHiddenSignal } from "../../builders/signals.ts";
import { multipleDrivers } from "../../diagnostics/catalogue/connections.ts";
import { proceduralNetTarget } from "../../diagnostics/catalogue/expressions.ts";
import * as messages from "../../diagnostics/catalogue/user_nets.ts";
import type { Signal } from "../../ir/design.ts";
import type { Expression } from "../../ir/expression.ts";
import type { Connection, ContinuousAssignment, NetDelay } from "../../ir/structure.ts";
import type { Span } from "../../source/span.ts";
import { subroutineOf } from "../calls/mod.ts";
import type { Compilation } from "../compilation.ts";
import { isEquivalent } from "../types/mod.ts";
import { forEachExtent } from "./extents.ts";
import { forEachProceduralWrite } from "./procedural_writes.ts";

type Driver = ContinuousAssignment | Connection;

/** The nets of user-defined types that ports join, in one compilation. */
export class ResolvedNets {
  /** For each joined net, all that are one with it. */
  readonly #joined = new Map<Signal, Signal[]>();

  constructor(private readonly compilation: Compilation) {}

  /** Makes one net of the two sides of a port, if both are whole nets of a user-defined type. Says whether it did. */
  join(inside: Expression, outside: Expression, span: Span): boolean {
    const { userNets, diagnostics } = this.compilation;
    if (userNets.size === 0 || inside.kind !== "reference" || outside.kind !== "reference") return false;
    const [first, second] = [userNets.get(inside.signal), userNets.get(outside.signal)];
    if (!first || !second) return false;
    if (first.resolution?.declaration !== second.resolution?.declaration || !isEquivalent(inside.type, outside.type)) {
      diagnostics.report(messages.differentNetTypes, span);
    }
    const nets = [...new Set([...this.#netsWith(outside.signal), ...this.#netsWith(inside.signal)])];
    for (const net of nets) this.#joined.set(net, nets);
    return true;
  }

  /** Rewrites the drivers, once the design has them all. */
  finish(): void {
    const { userNets, design, diagnostics } = this.compilation;
    if (userNets.size === 0) return;
    forEachProceduralWrite(design, (target, span) =>
      forEachExtent(target, (extent) => {
        if (extent && userNets.has(extent.signal)) diagnostics.report(proceduralNetTarget, span, extent.signal.name);
      }));
    const drivers = new Map<Signal, Driver[]>();
    for (const driver of [...design.assignments, ...design.connections]) {
      forEachExtent(driver.target, (extent) => {
        if (extent && userNets.has(extent.signal)) drivers.getOrInsert(extent.signal, []).push(driver);
      });
    }
    for (const net of userNets.keys()) {
      const nets = this.#netsWith(net),
        isAlone = nets.length === 1 && !userNets.get(net)!.resolution && !this.#delayOf(nets);
      if (nets[0] === net && !isAlone) this.#resolve(nets, nets.flatMap((each) => drivers.get(each) ?? []));
    }
  }

  #netsWith(net: Signal): Signal[] {
    return this.#joined.get(net) ?? [net];
  }

  /** Joined nets have the delay of the outermost that has one. */
  #delayOf(nets: Signal[]): NetDelay | undefined {
    const delays = nets.map((net) => this.compilation.userNets.get(net)!.delay);
    return delays.find((delay) => delay?.of === "net")?.value.get();
  }

  #resolve(nets: Signal[], drivers: Driver[]): void {
    const { design, diagnostics, userNets } = this.compilation;
    const [first, ...others] = nets, delay = this.#delayOf(nets);
    const { resolution } = userNets.get(first)!, { type, scope, span, name } = first;
    const values = drivers.map((driver) => {
      if (driver.target.kind !== "reference") diagnostics.report(messages.partlyDriven, driver.span, name);
      driver.target = reference(addHiddenSignal(design, first, type, "static"));
      return driver.target;
    });
    if (resolution) {
      const all = aggregate({ kind: "dynamicArray", element: type }, values);
      const value: Expression = { kind: "call", type, subroutine: subroutineOf(resolution), arguments: [all], span };
      design.assignments.push({ scope, span, target: reference(first), value, delay });
    } else if (values.length > 1) diagnostics.report(multipleDrivers, drivers[1].span, "net", name);
    else if (values.length === 1) {
      design.assignments.push({ scope, span, target: reference(first), value: values[0], delay });
    }
    for (const net of others) {
      design.assignments.push({ scope: net.scope, span: net.span, target: reference(net), value: reference(first) });
    }
  }
}
