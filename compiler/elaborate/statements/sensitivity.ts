/** What `@*` (IEEE 1364-2005 clause 9.7.5) and `always_comb` (IEEE 1800-2017 clause 9.2.2.2.1) wait for. */
import { integerOf, reference } from "../../builders/expressions.ts";
import * as messages from "../../diagnostics/catalogue/statements.ts";
import type { Scope, Signal, Subroutine } from "../../ir/design.ts";
import type { Expression } from "../../ir/expression.ts";
import type { EventTerm, Statement } from "../../ir/statement.ts";
import { forEachOperand, forEachPart, forEachTargetPart, type PartVisitor } from "../../ir/walk.ts";
import type { Span } from "../../source/span.ts";
import type { LexicalScope } from "../scopes/mod.ts";
import { controlVariablesOf } from "./loops.ts";

/** The longest static prefix of a name: a signal, a path of elements and members, and perhaps some bits. */
interface Prefix {
  signal: Signal;
  expression: Expression;
  path: string;
  bits?: { low: number; high: number };
  /** No select with a variable index follows. */
  exact: boolean;
}

/** Collects what statements read and write. */
class Accesses implements PartVisitor {
  readonly reads: (Prefix & { span: Span; selected: boolean })[] = [];
  readonly writes: Prefix[] = [];
  readonly callees = new Set<Subroutine>();
  readonly locals = new Set<Signal>();
  readonly scopes = new Set<Scope>();
  #loopIndices: Signal[] = [];
  #span: Span = 0;

  constructor(private readonly hidesLoopIndices: boolean) {}

  statement(statement: Statement): void {
    const outer = this.#loopIndices;
    this.#span = statement.span;
    if (statement.kind === "block") {
      for (const local of statement.locals) this.locals.add(local);
      if (statement.scope) this.scopes.add(statement.scope);
      const indices = this.hidesLoopIndices ? controlVariablesOf(statement) : undefined;
      if (indices) this.#loopIndices = [...outer, ...indices];
    }
    if (statement.kind === "wait") this.statement(statement.body);
    else if (statement.kind !== "concurrentAssertion") forEachPart(statement, this);
    this.#loopIndices = outer;
  }

  control(): void {}

  target(target: Expression): void {
    if (target.kind === "concatenation" || target.kind === "aggregate") {
      return target.parts.forEach((part) => this.target(part));
    }
    const prefix = prefixOf(target);
    // Reading an event may give it its number, which must not hide that it is read.
    if (prefix?.exact && target.type.kind !== "event") this.writes.push(prefix);
    forEachTargetPart(target, () => {}, (index) => this.value(index));
  }

  value(root: Expression): void {
    const pending = [root];
    const push = (operand: Expression): void => {
      pending.push(operand);
    };
    for (const node of pending) {
      const prefix = prefixOf(node);
      if (prefix) {
        const selected = node.kind !== "reference";
        if (!this.#loopIndices.includes(prefix.signal)) this.reads.push({ ...prefix, span: this.#span, selected });
        forEachTargetPart(node, () => {}, push);
      } else if (node.kind === "call") {
        this.callees.add(node.subroutine);
        node.arguments.forEach((argument, position) =>
          node.subroutine.parameters[position].direction === "output" ? this.target(argument) : push(argument)
        );
      } else {
        // Only the run knows which instance a virtual interface stands for, so the member of each counts.
        if (node.kind === "interfaceMember") node.signals.map((signal) => reference(signal)).forEach(push);
        if (node.kind === "sequence") this.statement({ ...node, kind: "block", span: this.#span });
        forEachOperand(node, push);
      }
    }
  }
}

function prefixOf(node: Expression): Prefix | undefined {
  if (node.kind === "reference") return { signal: node.signal, expression: node, path: "", exact: true };
  if (node.kind !== "select" && node.kind !== "element" && node.kind !== "member") return undefined;
  const base = prefixOf(node.base);
  if (!base?.exact) return base;
  if (node.kind === "select") {
    if (node.index || base.bits) return { ...base, exact: false };
    return { ...base, expression: node, bits: { low: node.offset, high: node.offset + node.type.width } };
  }
  const step = node.kind === "member"
    ? node.position
    : node.base.type.kind === "array"
    ? integerOf(node.index)
    : undefined;
  return step === undefined ? { ...base, exact: false } : { ...base, expression: node, path: `${base.path}${step}.` };
}

function covers(outer: Prefix, inner: Prefix): boolean {
  if (!outer.bits) return inner.path.startsWith(outer.path);
  return inner.path === outer.path && !!inner.bits && outer.bits.low <= inner.bits.low &&
    inner.bits.high <= outer.bits.high;
}

/** The terms of `@*`: every net and variable that the statement reads, whole. */
export function starTerms(scope: LexicalScope, statement: Statement): EventTerm[] {
  const accesses = new Accesses(scope.compilation.language.sharedLoopIndex);
  accesses.statement(statement);
  const { diagnostics } = scope.compilation;
  const warns = diagnostics.isEnabled("sensitivity-entire-array") || diagnostics.isEnabled("sensitivity-entire-vector");
  const signals = new Set<Signal>();
  for (const { signal, selected, span } of accesses.reads) {
    if (accesses.locals.has(signal) || (signal.hidden && isWritten(accesses, signal))) continue;
    signals.add(signal);
    if (!warns || !selected) continue;
    scope.report(
      signal.type.kind === "integral" ? messages.sensitiveToVector : messages.sensitiveToArray,
      span,
      signal.name,
    );
  }
  return [...signals].map((signal) => ({ edge: "change", expression: reference(signal) }));
}

function isWritten({ writes }: Accesses, signal: Signal): boolean {
  return writes.some((write) => write.signal === signal);
}

/**
 * The terms of `always_comb`: the longest static prefixes that the statement and its functions read, less what they
 * declare or write. The bodies of those functions must be bound.
 */
export function combinationalTerms(statement: Statement): EventTerm[] {
  const accesses = new Accesses(true);
  accesses.statement(statement);
  for (const callee of accesses.callees) {
    accesses.scopes.add(callee.scope);
    if (callee.kind === "function" && callee.scope.parent?.kind !== "class") accesses.statement(callee.body);
  }
  const writes = Map.groupBy(accesses.writes, ({ signal }) => signal);
  const terms: EventTerm[] = [];
  for (const [signal, reads] of Map.groupBy(accesses.reads, ({ signal }) => signal)) {
    if (signal.automatic || accesses.scopes.has(signal.scope)) continue;
    let kept: Prefix[] = [];
    for (const read of reads) {
      const coversRead = (other: Prefix): boolean => covers(other, read);
      if (writes.get(signal)?.some(coversRead) || kept.some(coversRead)) continue;
      kept = [...kept.filter((other) => !covers(read, other)), read];
    }
    for (const { expression } of kept) terms.push({ edge: "change", expression });
  }
  return terms;
}
