/** Lays out the calls of system tasks and functions. */
import type { ArgumentAccess, CallForm, CallScope, CallTable } from "../../../runtime/call_table.ts";
import { argumentBuffer, widestInWords } from "../../../runtime/memory_map.ts";
import type { ArgumentRecord } from "../../../runtime/program.ts";
import { sizeOf } from "../../../runtime/storage/layout.ts";
import { voidType } from "../../../runtime/values/mod.ts";
import type { Scope, Signal } from "../../ir/design.ts";
import type { Expression, SystemArgument, SystemCall } from "../../ir/expression.ts";
import type { Statement } from "../../ir/statement.ts";
import { walkExpression } from "../../ir/walk.ts";
import type { Awaited } from "./awaited.ts";
import type { Image } from "./image.ts";
import type { Numbered } from "./plan.ts";
import { Pool, type Pools } from "./pools.ts";
import { constantIndex, type Layout } from "./layout.ts";
import type { ProgramData } from "./program_data.ts";
import { keepsArguments, watchesArgument, writesArgument } from "./system_arguments.ts";
import type { Unit, Units } from "./units.ts";

/** Whether the caller must compute an argument, which is so unless it is a constant or a fixed range. */
export function isComputed(argument: SystemArgument, layout: Layout): argument is Expression {
  return "type" in argument && argument.kind !== "constant" && !layout.rangeOf(argument);
}

/** For each argument that a system task keeps, the unit that computes it again. Calls may share an expression. */
export type KeptArguments = Map<Expression, Map<SystemCall, Unit>>;

/** Adds a unit for each argument that a system task may look at after it has returned. */
export function addArgumentUnits(calls: Set<SystemCall>, units: Units, layout: Layout): KeptArguments {
  const kept: KeptArguments = new Map(), first = units.byNumber.length;
  for (const call of calls) {
    if (!keepsArguments(call)) continue;
    call.arguments.forEach((argument, position) => {
      if (!isComputed(argument, layout) || readsAutomatics(argument)) return;
      kept.getOrInsertComputed(argument, () => new Map()).set(call, units.argument(call, position));
    });
  }
  units.addCallees(first);
  return kept;
}

/** The table of a design's calls, in the order in which they were found. */
export class Sites {
  private readonly forms = new Pool<CallForm>();
  private readonly scopes = new Pool<CallScope>();
  readonly table: CallTable = {
    forms: this.forms.items,
    scopes: this.scopes.items,
    form: [],
    scope: [],
    file: [],
    line: [],
    firstOperand: [],
    operands: [],
  };
  private readonly numbers = new Map<SystemCall, number>();
  private readonly scopeNames = new Map<Scope, string>();
  private readonly keptArguments: KeptArguments;
  private readonly awaited: Awaited;
  private readonly layout: Layout;
  private readonly image: Image;
  private readonly pools: Pools;

  constructor({ findings, keptArguments, layout }: Numbered, { image, pools }: ProgramData) {
    this.keptArguments = keptArguments;
    this.awaited = findings.awaited;
    this.layout = layout;
    this.image = image;
    this.pools = pools;
    findings.systemCalls.forEach(this.add, this);
  }

  numberOf(call: SystemCall): number {
    return this.numbers.get(call)!;
  }

  bufferOf(call: SystemCall, position: number): number {
    return this.table.operands[this.table.firstOperand[this.numberOf(call)] + position];
  }

  /** The calls that a rolled one stands for get consecutive numbers, and share its buffers. */
  private add(call: SystemCall): void {
    const buffers = call.arguments.map((argument) => this.bufferFor(argument));
    this.numbers.set(call, this.table.form.length);
    (call.rolled?.calls ?? [call]).forEach((each) => this.addRow(each, buffers));
  }

  private addRow(call: SystemCall, buffers: number[]): void {
    const { table, pools } = this, { scope } = call, { file, line } = pools.record(call.span);
    table.form.push(this.forms.add(this.formKeyOf(call) ?? call, () => this.describe(call)));
    table.scope.push(
      this.scopes.add(scope, () => ({ scope: scope.id, scopeName: this.scopeName(scope), ...scope.timescale })),
    );
    table.file.push(file);
    table.line.push(line);
    table.firstOperand.push(table.operands.length);
    call.arguments.forEach((argument, position) => {
      table.operands.push(
        argument.kind === "constant" ? pools.literal(argument) : buffers[position],
      );
    });
  }

  /** Equal for calls of one form. Only a call whose arguments are literals, signals or the like of `$time` has a key. */
  private formKeyOf(call: SystemCall): string | undefined {
    if (call.signature.dpi || keepsArguments(call)) return undefined;
    let key = `${call.name} ${this.pools.type(call.type)}`;
    for (const argument of call.arguments) {
      if (argument.kind === "constant" && !argument.parameter) key += argument.text ? " text" : " number";
      else if (argument.kind === "reference") key += ` signal ${argument.signal.id}`;
      else if (argument.kind === "systemCall" && argument.arguments.length === 0) key += ` ${argument.name}`;
      else return undefined;
      key += ` ${this.pools.type(argument.type)}`;
    }
    return key;
  }

  private bufferFor(argument: SystemArgument): number {
    if (!isComputed(argument, this.layout)) return 0;
    return this.image.allocate(argumentBuffer.value + (isBuffered(argument) ? sizeOf(argument.type) : 0));
  }

  private describe(call: SystemCall): CallForm {
    const { name, signature } = call;
    return {
      name,
      type: this.pools.type(call.type),
      suspends: signature.suspends,
      dpi: signature.dpi,
      arguments: call.arguments.map((argument) => this.describeArgument(argument)),
      accesses: call.arguments.map((_, position) => this.describeAccess(call, position)),
    };
  }

  private describeAccess(call: SystemCall, position: number): ArgumentAccess {
    const argument = call.arguments[position];
    if (!("type" in argument)) return {};
    if (argument.kind === "constant") return { operand: "constant" };
    const access: ArgumentAccess = { net: this.layout.rootOf(argument)?.storage.id };
    const range = this.layout.rangeOf(argument);
    if (range) {
      access.address = range.address;
      if (!range.exact) access.bit = range.bit;
    } else {
      access.operand = "buffer";
      const unit = this.keptArguments.get(argument)?.get(call);
      access.unit = unit?.id;
      const reads = unit && watchesArgument(call, position) ? this.awaited.dependenciesOf([argument]) : undefined;
      access.reads = reads?.storages.map((storage) => storage.id);
      if (reads?.readsObjects) access.readsObjects = true;
    }
    if (argument.kind === "select") {
      let whole: Expression = argument;
      while (whole.kind === "select") whole = whole.base;
      const address = this.layout.rangeOf(whole)?.address;
      if (address !== undefined) access.whole = { address, type: this.pools.type(whole.type) };
    }
    if (writesArgument(call, position)) access.writable = true;
    return access;
  }

  private describeArgument(argument: SystemArgument): ArgumentRecord {
    if (argument.kind === "empty") return { kind: "empty", type: this.pools.type(voidType) };
    if (argument.kind === "scope") return { kind: "scope", type: this.pools.type(voidType), scope: argument.scope.id };
    const record: ArgumentRecord = { kind: "expression", type: this.pools.type(argument.type) };
    if (argument.kind === "constant") {
      const { text, parameter } = argument;
      return { ...record, kind: "constant", text, scope: parameter?.scope.id, name: parameter?.name };
    }
    if (readsAutomatics(argument)) record.automatic = true;
    if (argument.kind === "systemCall") return { ...record, kind: "systemCall", name: argument.name };
    let root: Expression = argument;
    let offset = 0;
    while (root.kind === "select" || root.kind === "element") {
      if (root.kind === "select") offset += root.offset + (root.index ? root.scale * constantIndex(root.index) : 0);
      root = root.base;
    }
    if (root.kind !== "reference") return record;
    record.kind = argument.kind === "select" || argument.kind === "element" ? argument.kind : "signal";
    if (root.signal.net) record.net = true;
    if (!root.signal.hidden) record.signal = root.signal.id;
    if (argument.kind === "select" && !Number.isNaN(offset)) record.offset = offset;
    return record;
  }

  private scopeName(scope: Scope): string {
    let name = this.scopeNames.get(scope);
    if (name === undefined) {
      const { parent } = scope, separator = parent?.kind === "package" || parent?.kind === "unit" ? "::" : ".";
      name = parent ? this.scopeName(parent) + separator + scope.name : scope.name;
      this.scopeNames.set(scope, name);
    }
    return name;
  }
}

/** Whether a computed argument's value is in its buffer, rather than boxed. */
export function isBuffered({ type }: Expression): boolean {
  return type.kind === "real" || (type.kind === "integral" && type.width <= widestInWords);
}

function readsAutomatics(root: Expression): boolean {
  const used = new Set<Signal>();
  const declared = new Set<Signal>();
  const declare = (node: Expression | Statement): void => {
    if ("locals" in node) { for (const local of node.locals) declared.add(local); }
  };
  walkExpression(root, declare, (expression) => {
    declare(expression);
    if (expression.kind === "reference" && expression.signal.automatic) used.add(expression.signal);
  });
  return !used.isSubsetOf(declared);
}
