/**
 * One walk over a unit that finds its shape, what it reads and writes, and whether its order can be observed.
 * `node_fields.ts` says which fields of a node enter the shape by themselves, and which need code here.
 */
import { widestInWords } from "../../../runtime/memory_map.ts";
import { builtins } from "../../../runtime/values/builtins.ts";
import { encodeValue, type Type } from "../../../runtime/values/mod.ts";
import type { Scope, Signal, Subroutine } from "../../ir/design.ts";
import { isDispatched } from "../../ir/effects.ts";
import type { Call, Expression, InterfaceMember, Select, SystemCall } from "../../ir/expression.ts";
import type { NonBlockingAssignment, Statement, TimingControl } from "../../ir/statement.ts";
import { forEachOperand, forEachPart, forEachTargetPart, type PartVisitor } from "../../ir/walk.ts";
import { noSpan, type Span } from "../../source/span.ts";
import { isBulkCopy } from "./bulk_copies.ts";
import { interfaceTerms, type StaticTerm, staticTerms } from "./events.ts";
import { Accesses, type Findings, Survey } from "./findings.ts";
import { taskOfBranch } from "./parts.ts";
import type { Shapes } from "./shapes.ts";
import type { BitRange } from "./bit_ranges.ts";
import type { Layout, Storage } from "./layout.ts";
import type { SubroutineFacts } from "./subroutines.ts";
import { onlyReports, watchesArgument, writesArgument } from "./system_arguments.ts";

/**
 * An `indirect` read is at an address that is computed, or is made by the runtime. A non-blocking write has a text for
 * its delay, unless that varies or the write needs a callback.
 */
type Access = "read" | "indirect" | "write" | { delay: string | undefined };

const listed = { reads: 1, sensitivity: 2, queued: 4 };

/** Surveys units one after another. */
export class Surveyor {
  private survey = new Survey();
  readonly accesses: Accesses = new Accesses();
  private readonly shared: Survey[] = [];
  private readonly callees: Subroutine[] = [];
  private readonly events: StaticTerm[][] = [];
  /** For the item at each position, the `listed` flags of the lists that have it. */
  private readonly listed: number[] = [];
  private span: Span = noSpan;
  private isTask = false;
  private inlineDepth = 0;
  private sequenceDepth = 0;
  /** The named scopes around the present statement, within its thread. */
  private open: Scope[] = [];
  /** The scopes that the unit disables from within them, and those that it disables from outside. */
  private readonly jumpedOutOf: Scope[] = [];
  private readonly disabledFromAfar: Scope[] = [];
  private isProcess = false;
  private readonly parts: PartVisitor = {
    statement: (statement) => this.statement(statement),
    value: (expression) => this.expression(expression),
    target: (expression) => this.expression(expression, "write"),
    control: (control) => this.control(control),
  };

  constructor(
    readonly shapes: Shapes,
    private readonly layout: Layout,
    private readonly facts: SubroutineFacts,
    readonly findings: Findings,
    private readonly traced: boolean,
  ) {}

  /** Begins a survey of whatever is visited next. Several threads may be in a `task` at once. */
  begin(span: Span, label: string, kind?: "initial" | "task"): void {
    this.survey = new Survey();
    this.survey.isThread = kind !== undefined;
    this.isTask = kind === "task";
    this.isProcess = label === "always" || label === "once";
    this.span = span;
    this.shapes.add(Number(this.survey.isThread));
    this.shapes.text(label);
  }

  /** Ends it, as that of the unit with a number. */
  finish(unit: number): Survey {
    const { survey, accesses, shapes } = this, first = accesses.items.length;
    if (this.jumpedOutOf.length + this.disabledFromAfar.length > 0) this.noteDisabledScopes();
    accesses.reads.close(unit);
    accesses.writes.close(unit);
    accesses.queued.close(unit);
    accesses.sensitivity.close(unit);
    survey.size = shapes.length;
    survey.shape = shapes.finish(accesses.items);
    survey.itemCount = accesses.items.length - first;
    for (let i = 0; i < survey.itemCount; i++) this.listed[i] = 0;
    if (this.callees.length + this.events.length === 0) {
      this.shared[survey.shape] ??= survey;
      return this.shared[survey.shape];
    }
    [survey.callees, survey.events] = [this.callees.splice(0), this.events.splice(0)];
    return survey;
  }

  private noteDisabledScopes(): void {
    const { survey: { forks, suspends }, findings: { guarded, unwound } } = this;
    const mayHaveCompany = forks || (this.isTask && suspends);
    for (const scope of this.jumpedOutOf.splice(0)) if (mayHaveCompany) guarded.add(scope);
    for (const scope of this.disabledFromAfar.splice(0)) {
      guarded.add(scope);
      if (!suspends && !this.isProcess) unwound.add(scope);
    }
  }

  /** Notes that it matters when the unit runs, whatever its code. */
  keepOrder(): void {
    this.survey.acts = true;
  }

  subroutine(subroutine: Subroutine): void {
    const { scope, parameters, result, body, isPart, isBranch } = subroutine;
    // A thread starts with an activation, whether or not it ever waits.
    if (isBranch) this.survey.suspends = true;
    this.shapes.add(isBranch ? 1 : 0);
    this.shapes.add(this.facts.runsAlone(subroutine) ? 1 : 0);
    this.inlineDepth++;
    this.shapes.add(parameters.length * 2 + (result ? 1 : 0));
    for (const { signal, direction } of parameters) {
      this.shapes.text(direction);
      if (direction === "ref") this.survey.acts = true;
      if (direction !== "output") this.signal(signal, "write");
      if (direction !== "input") this.signal(signal, "read");
    }
    if (result?.automatic) this.signal(result, "write");
    this.within(isPart ? undefined : scope, () => this.statement(body));
    if (result) this.signal(result, "read");
    this.inlineDepth--;
  }

  statement(statement: Statement): void {
    const { shapes, survey } = this;
    shapes.node(statement);
    this.span = statement.span;
    if (this.traced) {
      shapes.add(statement.span);
      survey.acts = true;
    }
    switch (statement.kind) {
      case "block":
        this.locals(statement.locals);
        return this.within(statement.scope, () => this.list(statement));
      case "fork":
        return this.fork(statement);
      case "nonBlocking":
        shapes.add((statement.value ? 1 : 0) + (statement.control ? 2 : 0) + (statement.count ? 4 : 0));
        if (statement.count) this.expression(statement.count);
        if (statement.control) this.control(statement.control, true);
        if (statement.control?.kind === "event" || !statement.value) survey.acts = true;
        if (statement.value) this.expression(statement.value);
        return this.expression(statement.target, { delay: this.delayOf(statement) });
      case "override":
        return this.override(statement);
      case "case":
        for (const item of statement.items) shapes.add(item.labels.length);
        shapes.add(-1);
        break;
      case "if":
        shapes.add(statement.branches.length);
        break;
      case "wait":
        shapes.item(statement);
        this.findings.awaited.add([statement.condition]);
        /* falls through */
      case "timed":
      case "waitFork":
        survey.suspends = true;
        /* falls through */
      case "trigger":
      case "disableFork":
        survey.acts = true;
        break;
      case "disable":
        if (this.open.includes(statement.scope)) this.jumpedOutOf.push(statement.scope);
        else {
          this.disabledFromAfar.push(statement.scope);
          survey.acts = true;
        }
    }
    this.list(statement);
  }

  expression(expression: Expression, access: Access = "read"): void {
    const { shapes, survey } = this;
    if (expression.kind === "reference") return this.signal(expression.signal, access, expression.type);
    // Long chains lean to the left; a loop keeps them off the stack.
    if (expression.kind === "binary") {
      const rights: Expression[] = [];
      for (; expression.kind === "binary"; expression = expression.left) {
        shapes.node(expression);
        this.type(expression.type);
        rights.push(expression.right);
      }
      this.expression(expression);
      for (let i = rights.length - 1; i >= 0; i--) this.expression(rights[i]);
      return;
    }
    // Chains of `?:` lean to the right.
    for (; expression.kind === "conditional"; expression = expression.whenFalse) {
      shapes.node(expression);
      this.type(expression.type);
      this.expression(expression.condition);
      this.expression(expression.whenTrue);
      if (expression.whenFalse.kind !== "conditional") return this.expression(expression.whenFalse);
    }
    const range = this.layout.rangeOf(expression);
    if (range) return this.range(range, expression.type, access);
    shapes.node(expression);
    // The record of its site has the place of a system task.
    if (expression.kind === "systemCall") shapes.type(expression.type);
    else this.type(expression.type);
    switch (expression.kind) {
      case "constant":
        return shapes.constant(expression);
      case "select":
        shapes.number(expression.offset);
        shapes.number(expression.index ? expression.scale : 0);
        this.noteIndexed(expression);
        /* falls through */
      case "element":
        if (expression.index) this.expression(expression.index);
        return this.expression(expression.base, access === "read" ? "indirect" : access);
      case "member":
        shapes.add(expression.position);
        return this.expression(expression.base, access === "read" ? "indirect" : access);
      case "allocate":
        shapes.item(expression);
        this.findings.dispatch.noteObject(expression.type.id);
        /* falls through */
      case "property":
        survey.acts = true;
        break;
      case "callback":
        this.locals(expression.parameters);
        break;
      case "interfaceMember":
        return this.interfaceMember(expression, access);
      case "runtimeCall":
        survey.acts = true;
        survey.suspends ||= expression.waits === true;
        break;
      case "concatenation":
      case "aggregate":
        for (const part of expression.parts) this.expression(part, access);
        return;
      case "call":
        return this.call(expression);
      case "systemCall":
        return this.systemCall(expression);
      case "builtin": {
        const { mutates = false, pure = true } = builtins[expression.name] ?? {};
        shapes.exactType(expression.type);
        for (const argument of expression.arguments) shapes.exactType(argument.type);
        if (expression.name === "isInstance") shapes.item(expression);
        if (mutates) this.expression(expression.arguments[0], "write");
        if (!pure) survey.acts = true;
        break;
      }
      case "sequence":
        this.locals(expression.locals);
        this.sequenceDepth++;
        for (const statement of expression.statements) this.statement(statement);
        this.sequenceDepth--;
    }
    forEachOperand(expression, this.parts.value);
  }

  private noteIndexed({ base, index }: Select): void {
    if (!index || index.kind === "constant") return;
    while (base.kind === "select") base = base.base;
    if (base.kind === "reference" && base.signal.automatic) this.findings.indexed.add(base.signal);
  }

  private list(statement: Statement): void {
    forEachPart(statement, this.parts);
    this.shapes.text("end");
  }

  private type(type: Type): void {
    this.shapes.type(type);
    // Operations on these can fail, and the message names the line.
    if (type.kind !== "integral" && type.kind !== "real" && type.kind !== "array") this.shapes.add(this.span);
  }

  private locals(locals: Signal[]): void {
    this.shapes.add(locals.length);
    for (const local of locals) this.signal(local, "write");
  }

  private signal(signal: Signal, access: Access, type = signal.type): void {
    const storage = this.layout.storageOf(signal);
    if (storage) return this.range(storage.whole, type, access);
    this.shapes.text("local");
    this.type(signal.type);
    this.shapes.item(signal);
  }

  range(range: BitRange, type: Type, access: Access): void {
    const { shapes, survey, accesses } = this;
    const { storage } = range, isRead = access === "read" || access === "indirect";
    shapes.text(storage.kind);
    shapes.add(range.bit * 4 + (range.exact ? 1 : 0) + (!isRead && storage.isPortVariable ? 2 : 0));
    this.type(type);
    const position = shapes.item(range), known = this.listed[position] ?? 0;
    if (!isRead && this.inlineDepth + this.sequenceDepth > 0) survey.keepsState = true;
    if (isRead) {
      if (access === "indirect" || type.kind !== "integral" || type.width > widestInWords) {
        storage.isReadIndirectly = true;
      }
      const wanted = this.inlineDepth === 0 ? listed.reads | listed.sensitivity : listed.reads;
      if (wanted & ~known & listed.reads) accesses.reads.add(range.id);
      if (wanted & ~known & listed.sensitivity) accesses.sensitivity.add(range.id);
      this.listed[position] = known | wanted;
    } else if (access === "write") accesses.writes.add(range.id);
    else {
      if (!(known & listed.queued)) accesses.queued.add(range.id);
      this.listed[position] = known | listed.queued;
      storage.updateDelay ??= access.delay;
      if (access.delay === undefined || access.delay !== storage.updateDelay) storage.onlyQueued = false;
    }
  }

  /** Any instance may be the one that is read or written. */
  private interfaceMember(member: InterfaceMember, access: Access): void {
    this.survey.acts = true;
    this.shapes.item(member);
    this.shapes.add(member.signals.length);
    this.expression(member.handle);
    for (const signal of member.signals) this.signal(signal, access, member.type);
  }

  private within(scope: Scope | undefined, walk: () => void): void {
    this.shapes.add(scope ? 1 : 0);
    if (!scope) return walk();
    this.shapes.item(scope);
    this.open.push(scope);
    walk();
    this.open.pop();
  }

  private fork(statement: Statement & { kind: "fork" }): void {
    const { survey } = this;
    const suspends = survey.suspends || statement.join !== "none";

    this.within(statement.scope, () => {
      const open = this.open;
      this.open = [];
      statement.branches.forEach(this.branch, this);
      this.shapes.text("end");
      this.open = open;
    });
    survey.suspends = suspends;
    survey.forks = true;
    survey.acts = true;
  }

  private branch(branch: Statement): void {
    const task = taskOfBranch(branch);
    if (!task) return this.statement(branch);
    this.shapes.text("branch");
    this.shapes.item(task);
    this.callees.push(task);
  }

  private delayOf({ target, value, control }: NonBlockingAssignment): string | undefined {
    if (value && !control && isBulkCopy(target, value, this.layout)) return "";
    if (!this.fitsQueue(target)) return undefined;
    if (!control) return "";
    if (control.kind !== "delay" || control.amount.kind !== "constant") return undefined;
    const { amount: { value: amount, type }, timescale: { unit, precision } } = control;
    return `${encodeValue(amount, type)} ${this.shapes.pools.type(type)} ${unit} ${precision}`;
  }

  private fitsQueue(target: Expression): boolean {
    const { type } = target;
    if (target.kind === "concatenation") return target.parts.every((part) => this.fitsQueue(part));
    const isSmall = type.kind === "real" || (type.kind === "integral" && type.width <= widestInWords);
    return isSmall && this.layout.isInMemory(target);
  }

  /** The terms of an intra-assignment control are always `computed`. */
  private control(control: TimingControl, computed = false): void {
    const { shapes } = this;
    shapes.node(control);
    if (control.kind === "delay") {
      shapes.add(control.timescale.unit * 64 + control.timescale.precision);
      return this.expression(control.amount);
    }
    shapes.item(control);
    const terms = computed ? undefined : staticTerms(control, this.layout);
    const chosen = terms || computed ? undefined : interfaceTerms(control, this.layout);
    shapes.add(
      terms ? -1 : chosen ? -2 - chosen.byInstance.length : control.terms.length * 2 + Number(control.implicit),
    );
    if (terms) return this.fixedEvent(terms);
    if (chosen) {
      shapes.add(chosen.member.span);
      this.expression(chosen.member.handle);
      return chosen.byInstance.forEach(this.fixedEvent, this);
    }
    for (const { edge, expression, guard } of control.terms) {
      shapes.text(guard ? `${edge} iff` : edge);
      this.findings.awaited.add([expression]);
      this.expression(expression);
      if (guard) this.expression(guard);
    }
  }

  private fixedEvent(terms: StaticTerm[]): void {
    this.events.push(terms);
    for (const { range } of terms) range.storage.notified = true;
  }

  private override(statement: Statement & { kind: "override" }): void {
    this.survey.acts = true;
    this.shapes.item(statement);

    for (const storage of this.storagesWritten(statement.target)) {
      storage.forced = true;
      storage.notified = true;
      storage.external = true;
      storage.onlyQueued = false;
    }
    if (statement.value) this.findings.awaited.add([statement.value]);
    this.list(statement);
  }

  /** The static storages that an l-value may be, or be a part of. */
  private storagesWritten(target: Expression): Storage[] {
    const signals: Signal[] = [];
    forEachTargetPart(target, (root) => {
      if (root.kind === "reference") signals.push(root.signal);
      if (root.kind === "interfaceMember") signals.push(...root.signals);
    }, () => {});
    return signals.flatMap((signal) => this.layout.storageOf(signal) ?? []);
  }

  private call(call: Call): void {
    const { shapes, survey, findings: { awaited } } = this, { subroutine, virtualSlot, handle, alternatives } = call;
    const suspends = this.facts.suspends(call);
    if (suspends || handle) shapes.item(call);
    if (this.facts.tracksCalls) shapes.add(call.span);
    shapes.add(call.arguments.length * 2 + (suspends ? 1 : 0));
    shapes.text(subroutine.isPart ? "part" : subroutine.kind);
    if (handle) this.expression(handle);
    subroutine.parameters.forEach(({ direction }, i) => {
      const argument = call.arguments[i];
      shapes.text(direction);
      if (direction !== "output") this.expression(argument);
      if (direction !== "input") this.expression(argument, "write");
      if (direction === "ref" && this.facts.watchesReferences(call)) awaited.addPassed(argument);
      this.type(subroutine.parameters[i].signal.type);
    });
    if (this.facts.inlines(call, survey.isThread)) return this.subroutine(subroutine);
    shapes.add(-2 - (virtualSlot ?? -1));
    shapes.add(alternatives?.length ?? 0);
    survey.keepsState = true;
    survey.suspends ||= suspends;
    survey.acts ||= isDispatched(call);
    if (virtualSlot !== undefined) return this.findings.dispatch.noteCall(subroutine, virtualSlot);
    if (!alternatives) shapes.item(subroutine);
    this.callees.push(...alternatives ?? [subroutine]);
  }

  private systemCall(call: SystemCall): void {
    const { shapes, survey } = this;
    shapes.item(call);
    shapes.add(call.scope.timescale.unit);
    shapes.add(call.arguments.length);
    if (!call.signature.isUnordered) survey[onlyReports(call) ? "reports" : "acts"] = true;
    if (call.signature.suspends) survey.suspends = true;
    this.findings.systemCalls.add(call);
    shapes.add(call.rolled ? 1 : 0);
    if (call.rolled) this.expression(call.rolled.row);
    call.arguments.forEach((argument, position) => {
      // Most constants reach the call without any code, but those of `$urandom_range` are compiled in.
      const isGiven = argument.kind === "constant" && call.name !== "$urandom_range";
      if (!("type" in argument) || isGiven) return shapes.text("given");
      this.expression(argument, "indirect");
      if (watchesArgument(call, position)) this.findings.awaited.add([argument]);
      if (!writesArgument(call, position)) return;
      this.expression(argument, "write");
      const root = this.layout.rootOf(argument);
      if (root) root.storage.external = true;
    });
  }
}
