/** The calls of system tasks and functions: their arguments, their handlers and their results. */
import { type ArgumentAccess, callRecordOf } from "../call_table.ts";
import type { CallArgument, CallBinding, CallHandler, Cell, Environment, Subscription } from "../kernel.ts";
import { argumentBuffer, scratch, widestInWords } from "../memory_map.ts";
import type { CallRecord } from "../program.ts";
import { type CellHost, cellOf, fitted, MemoryCell } from "../signals/cells.ts";
import { loadValue, storeValue } from "../storage/layout.ts";
import { copyValue, defaultValue, logicFromInteger, type Type, type Value } from "../values/mod.ts";

function isInWords(type: Type): boolean {
  return type.kind === "real" || (type.kind === "integral" && type.width <= widestInWords);
}

/** One call in the source, of one instance. */
export class Site implements CallBinding {
  /** Its arguments hold the values that the running call was given. */
  running = false;
  handler: CallHandler | undefined = undefined;
  readonly record: CallRecord;
  readonly args: Argument[];
  readonly type: Type;

  constructor(
    readonly host: CellHost,
    readonly given: Map<number, Value>,
    number: number,
    private readonly environment: Environment,
  ) {
    const { calls, types } = host.machine.program;
    const { accesses } = calls.forms[calls.form[number]], first = calls.firstOperand[number];
    this.record = callRecordOf(calls, number);
    this.type = types[this.record.type];
    this.args = this.record.arguments.map(({ type, kind }, i) =>
      new Argument(this, accesses[i], calls.operands[first + i], types[type], kind)
    );
  }

  /** Runs the handler. */
  call(): ReturnType<CallHandler> {
    const wasRunning = this.running;
    this.handler ??= this.environment.bind(this);
    this.running = true;
    const result = this.handler(this.args);
    this.running = wasRunning;
    return result;
  }

  /** Lets a task that has waited write its arguments. Other calls may have used the buffers meanwhile. */
  resume(writeArguments: () => void): void {
    for (const { buffer } of this.args) {
      if (buffer !== undefined) this.host.machine.words[buffer + argumentBuffer.written >> 2] = 0;
    }
    this.running = true;
    writeArguments();
    this.running = false;
  }

  /** Puts a function's result where generated code expects it; gives it back if that is not linear memory. */
  deliver(result: ReturnType<CallHandler>): Value {
    const { type } = this, { words } = this.host.machine, index = scratch.result >> 2;
    if (type.kind === "integral" && type.width <= 64 && typeof result === "number") {
      const { width } = type;
      words[index] = width < 32 ? result & ~(-1 << width) : result;
      words[index + 1] = 0;
      words[index + 3] = 0;
      if (width > 32) words[index + 2] = Math.floor(result / 2 ** 32) & -1 >>> 64 - width;
      return null;
    }
    const isInteger = type.kind === "integral" && (typeof result === "number" || typeof result === "bigint");
    const value = isInteger ? logicFromInteger(result, type.width) : (result ?? defaultValue(type)) as Value;
    if (isInWords(type)) storeValue(words, index, type, fitted(value, type));
    return value;
  }
}

class Argument implements CallArgument {
  readonly write: ((value: Value) => void) | undefined;
  readonly buffer: number | undefined;
  private readonly constant: number | undefined;
  private held = false;

  constructor(
    private readonly site: Site,
    private readonly access: ArgumentAccess,
    operand: number,
    private readonly type: Type,
    private readonly kind: string,
  ) {
    this.buffer = access.operand === "buffer" ? operand : undefined;
    this.constant = access.operand === "constant" ? operand : undefined;
    this.write = access.writable && ((value) => this.store(fitted(value, type)));
  }

  read(): Value {
    const { site, type, constant, buffer, access: { address, bit } } = this, { machine } = site.host;
    if (constant !== undefined) return machine.constant(constant);
    if (buffer !== undefined) {
      this.refresh();
      if (isInWords(type)) return loadValue(machine.words, buffer + argumentBuffer.value >> 2, type);
      return site.given.get(buffer) ?? defaultValue(type);
    }
    if (address === undefined) return null;
    return this.kind === "signal" ? this.cell()!.read() : loadValue(machine.words, address >> 2, type, bit);
  }

  hold(held: boolean): void {
    if (held) this.refresh();
    this.held = held;
  }

  locate(): number {
    const { buffer, access: { address, bit } } = this;
    if (this.type.kind !== "integral") return -1;
    if (buffer === undefined) return address === undefined || bit !== undefined ? -1 : address >> 2;
    if (!isInWords(this.type)) return -1;
    this.refresh();
    return buffer + argumentBuffer.value >> 2;
  }

  cell(): Cell | undefined {
    const { host } = this.site, { type, buffer, access: { net, address, whole } } = this;
    if (net === undefined) return undefined;
    if (whole) return new MemoryCell(host, net, host.machine.program.types[whole.type], whole.address >> 2);
    if (this.kind === "signal") return cellOf(host, net, type);
    if (this.kind !== "element") return undefined;
    this.refresh();
    const start = buffer === undefined ? address : host.machine.words[buffer + argumentBuffer.element >> 2];
    return start ? new MemoryCell(host, net, type, start >> 2) : undefined;
  }

  watch(callback: () => void): Subscription {
    const { machine, nets, waits } = this.site.host;
    const { net, unit, readsObjects, reads = net === undefined ? [] : [net] } = this.access;
    if (readsObjects) return waits.followReads(reads, () => machine.core.invoke(unit!), callback);
    const subscriptions = reads.map((read) => nets.listen(read, callback));
    return { cancel: () => subscriptions.forEach((subscription) => subscription.cancel()) };
  }

  private refresh(): void {
    const { site, access: { unit } } = this;
    if (!site.running && !this.held && unit !== undefined) site.host.machine.core.invoke(unit);
  }

  private store(value: Value): void {
    const { site, type, buffer, access: { address, bit, net } } = this, { words } = site.host.machine;
    if (buffer === undefined) {
      if (this.kind === "signal") this.cell()!.write(value);
      else if (storeValue(words, address! >> 2, type, value, bit)) site.host.nets.changed(net!);
    } else if (site.running) {
      words[buffer + argumentBuffer.written >> 2] = 1;
      if (isInWords(type)) storeValue(words, buffer + argumentBuffer.value >> 2, type, value);
      else site.given.set(buffer, copyValue(value, type));
    } else {
      const cell = this.kind === "element" ? this.cell() : undefined;
      if (!cell) throw new TypeError("this argument can be written only during its call");
      cell.write(value);
    }
  }
}
