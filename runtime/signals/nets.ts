/** Tells listeners of the changes that generated code reports. */
import type { ChangeLog, Subscription } from "../kernel.ts";
import type { Machine } from "../machine.ts";
import { header, netFlags, netRecord } from "../memory_map.ts";
import type { Scheduler } from "../scheduling/scheduler.ts";
import { Instrumentation } from "./instrumentation.ts";

interface Log {
  nets: Set<number>;
  callback: (nets: Int32Array, count: number) => void;
}

/** The nets of a simulation. */
export class Nets {
  /** Undoes a write to forced bits, and says whether any change is left. */
  readonly filters: Map<number, () => boolean> = new Map();
  /** Set if the design is open to plugins. */
  readonly instrumentation: Instrumentation | undefined;
  /** A list only ever grows in place, so that a listener can come or go during a notification. */
  private readonly listeners: ((() => void)[] | undefined)[];
  private logs: Log[] = [];
  /** The nets that any log has asked for. */
  private readonly logged = new Set<number>();
  private readonly changedNets: Int32Array;
  private readonly words: Int32Array;
  private readonly table: number;

  constructor(private readonly machine: Machine, private readonly scheduler: Scheduler) {
    const { tables, netCount } = machine.executable;
    this.words = machine.words;
    this.table = tables.nets;
    this.instrumentation = tables.instrumentation && new Instrumentation(machine, tables.instrumentation);
    this.listeners = new Array(netCount).fill(undefined);
    this.changedNets = this.words.subarray(tables.log >> 2, (tables.log >> 2) + netCount);
    this.words[header.nets >> 2] = tables.nets;
    this.words[header.logPointer >> 2] = tables.log;
    this.words[header.logRound >> 2] = 1;
  }

  /** A field of a net's record. */
  field(net: number, field: number): number {
    return this.words[this.table + net * netRecord.bytes + field >> 2];
  }

  /** Calls back within each write that changes the net. */
  listen(net: number, callback: () => void): Subscription {
    this.keep(net, callback);
    let listening = true;
    return {
      cancel: () => {
        if (!listening) return;
        listening = false;
        this.listeners[net] = this.listeners[net]!.toSpliced(this.listeners[net]!.indexOf(callback), 1);
        this.updateFlag(net);
      },
    };
  }

  /** The same, for the whole run. */
  keep(net: number, listener: () => void): void {
    this.instrumentation?.instrument(net);
    // A clock may have a listener for each flip-flop, so only a short list is copied, to keep it tight.
    const listeners = this.listeners[net] ?? [];
    if (listeners.length < 16) this.listeners[net] = listeners.toSpliced(listeners.length, 0, listener);
    else listeners.push(listener);
    this.updateFlag(net);
  }

  /** Has generated code report a net's changes just while somebody needs them. */
  updateFlag(net: number): void {
    const index = this.table + net * netRecord.bytes >> 2;
    if (this.listeners[net]?.length || this.filters.has(net)) this.words[index] |= netFlags.notify;
    else this.words[index] &= ~netFlags.notify;
  }

  /** Called by generated code with the address of a net's record. Gives 0 if no change is left. */
  notify(record: number): number {
    const net = (record - this.table) / netRecord.bytes | 0, listeners = this.listeners[net];
    if (this.filters.size > 0 && this.filters.get(net)?.() === false) return 0;
    if (listeners) { for (let i = 0, count = listeners.length; i < count; i++) listeners[i](); }
    return 1;
  }

  /** Lets every trigger see the first value of its bits. Nobody may be waiting yet. */
  primeTriggers(): void {
    for (let net = 0; net < this.listeners.length; net++) this.trigger(net);
  }

  /** Wakes those who wait for any change of the whole net, and for what its bits have done since it was last asked. */
  trigger(net: number): void {
    const list = this.field(net, netRecord.triggers);
    if (list !== 0) this.machine.core.triggerEach(list);
  }

  /** Passes on a change that the runtime made. */
  changed(net: number): void {
    const fanout = this.field(net, netRecord.fanout);
    if (fanout === 0) throw new TypeError("the design was not compiled to let this signal be written from outside");
    this.machine.core.touch(fanout);
    const copies = this.field(net, netRecord.copies);
    if (copies !== 0) this.machine.core.refresh(copies);
  }

  /** See `Kernel.changeLog`. */
  openLog(callback: Log["callback"]): ChangeLog {
    const log = { nets: new Set<number>(), callback };
    this.logs.push(log);
    this.scheduler.afterChanges(() => this.flushLogs());
    return {
      add: ({ net }) => {
        if (!this.instrumentation?.tables.fastCodeLogs) this.instrumentation?.instrument(net);
        log.nets.add(net);
        this.logged.add(net);
        this.words[this.table + net * netRecord.bytes >> 2] |= netFlags.log;
      },
      remove: ({ net }) => {
        log.nets.delete(net);
        if (this.logs.some(({ nets }) => nets.has(net))) return;
        this.logged.delete(net);
        this.words[this.table + net * netRecord.bytes >> 2] &= ~netFlags.log;
      },
      cancel: () => {
        this.logs = this.logs.filter((other) => other !== log);
      },
    };
  }

  private flushLogs(): void {
    const { words, changedNets, logs } = this, start = this.machine.executable.tables.log;
    const count = words[header.logPointer >> 2] - start >> 2;
    if (count === 0) return;
    words[header.logPointer >> 2] = start;
    words[header.logRound >> 2]++;
    if (words[header.logRound >> 2] === 0) {
      for (const net of this.logged) words[this.table + net * netRecord.bytes + netRecord.logged >> 2] = 0;
      words[header.logRound >> 2] = 1;
    }
    for (const { nets, callback } of logs) {
      const own = nets.size === this.logged.size
        ? undefined
        : changedNets.slice(0, count).filter((net) => nets.has(net));
      if (own?.length !== 0) callback(own ?? changedNets, own?.length ?? count);
    }
  }
}
