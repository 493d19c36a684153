/** Puts the parts of the runtime together, and starts a design. */
import type { ProcessRecord } from "./executable.ts";
import {
  type Cell,
  type ChangeLog,
  type Environment,
  type Kernel,
  type RunStatus,
  SimulationError,
  type Subscription,
  type Ticks,
} from "./kernel.ts";
import { Machine } from "./machine.ts";
import { header, netRecord, scratch, wideOperators } from "./memory_map.ts";
import type { Message } from "./message.ts";
import { recursionTooDeep, valueTooLarge } from "./messages/scheduling.ts";
import type { SharedRecords } from "./nets/shared_records.ts";
import { evaluatePrimitive } from "./primitives.ts";
import type { Program } from "./program.ts";
import type { RandomGenerator } from "./random/generator.ts";
import { withCallChain } from "./scheduling/call_chain.ts";
import { ZeroDelayLoop } from "./scheduling/loops.ts";
import { jobKinds } from "./scheduling/records.ts";
import { placeOfRecursion } from "./scheduling/recursion.ts";
import { Scheduler } from "./scheduling/scheduler.ts";
import type { Shuffle, Shuffler } from "./scheduling/shuffle.ts";
import { stopSignal, Threads, Unwinding } from "./scheduling/threads.ts";
import { ticksHalf } from "./scheduling/ticks.ts";
import { cellOf } from "./signals/cells.ts";
import { Nets } from "./signals/nets.ts";
import { Overrides } from "./signals/overrides.ts";
import { innermostElement } from "./storage/layout.ts";
import { Support } from "./support/control.ts";
import type { Operation } from "./support/operations.ts";
import { loadServices, type ServiceHost, type Services } from "./support/services.ts";
import { Site } from "./support/sites.ts";
import { WaitService } from "./support/waits.ts";
import { limitedWarnings, type WarnAt } from "./support/warnings.ts";
import { integralBinary } from "./values/arithmetic.ts";
import { logicFromWords, logicToWords, type Type } from "./values/mod.ts";

/** Loads a program. Nothing runs until `run` is called. */
export async function createSimulation(program: Program, environment: Environment, shuffle?: Shuffle): Promise<Kernel> {
  const { operations, elements, initialValues, services } = program.executable;
  return new Simulation(program, environment, {
    createServices: await loadServices(services),
    operations: operations.length > 0 ? await import("./support/operations.ts") : undefined,
    initialValues: initialValues && await import("./storage/initial_values.ts"),
    elements: elements === undefined ? undefined : await import("./nets/mod.ts"),
    shuffling: shuffle && { shuffle, ...await import("./scheduling/shuffle.ts") },
  });
}

/** The parts of the runtime that are loaded only for a design that uses them. */
interface Extras {
  createServices(host: ServiceHost): Partial<Services>;
  operations?: typeof import("./support/operations.ts");
  initialValues?: typeof import("./storage/initial_values.ts");
  elements?: typeof import("./nets/mod.ts");
  shuffling?: { shuffle: Shuffle; Shuffler: typeof Shuffler };
}

class Simulation implements Kernel {
  readonly words: Int32Array;
  readonly machine: Machine;
  readonly nets: Nets;
  readonly overrides: Overrides;
  readonly waits: WaitService;
  readonly services: Partial<Services>;
  private readonly scheduler: Scheduler;
  private readonly shuffler: Shuffler | undefined;
  private readonly threads: Threads;
  private readonly support: Support;
  private readonly elements: SharedRecords | undefined;
  /** Each is made when it is first needed. */
  private readonly sites: (Site | undefined)[];
  private loneJob = 0;
  /** What was asked to run soon before the start, and runs with the constant drivers; unset after it. */
  private early: (() => void)[] | undefined = [];
  private readonly whenInitialized: (() => void)[] = [];

  constructor(readonly program: Program, private readonly environment: Environment, private readonly extras: Extras) {
    const machine = new Machine(program);
    this.machine = machine;
    this.words = machine.words;
    this.sites = new Array(program.calls.form.length).fill(undefined);
    extras.initialValues?.applyInitialValues(machine, program.executable.initialValues!, environment.seed ?? 0);
    const scheduler = new Scheduler(machine, environment.deltaLimit);
    this.scheduler = scheduler;
    this.shuffler = extras.shuffling && new extras.shuffling.Shuffler(machine, scheduler, extras.shuffling.shuffle);
    this.threads = new Threads(machine, scheduler);
    this.nets = new Nets(machine, scheduler);
    this.overrides = new Overrides(machine, this.nets);
    this.waits = new WaitService(machine, this.threads, this.nets);
    const support = new Support(
      machine,
      scheduler,
      this.threads,
      this.nets,
      this.overrides,
      this.waits,
      (number) => this.callSite(number),
    );
    this.support = support;
    const warnAt = limitedWarnings(machine, (line) => environment.warn(line));
    const operations = extras.operations?.createOperations(machine, warnAt) ?? [];
    this.services = extras.createServices(this.serviceHost(warnAt));
    machine.link(this.imports(operations), { R: support, O: operations, waits: this.waits, ...this.services });
    this.elements = extras.elements?.attachElements(this, machine, program.executable.elements);
  }

  callSite(number: number): Site {
    return this.sites[number] ??= new Site(this, this.support.given, number, this.environment);
  }

  get time(): bigint {
    return this.scheduler.time;
  }

  get now(): number {
    return this.scheduler.now;
  }

  cell(storage: number, type: Type): Cell {
    return cellOf(this, storage, type);
  }

  after(delay: Ticks, callback: () => void): Subscription {
    return this.scheduler.after(delay, callback);
  }

  soon(callback: () => void): void {
    if (this.early) this.early.push(callback);
    else this.scheduler.after(undefined, callback);
  }

  nonBlocking(delay: Ticks, callback: () => void): Subscription {
    return this.scheduler.update(ticksHalf(delay, 0), ticksHalf(delay, 1), callback);
  }

  readWriteSync(callback: () => void): Subscription {
    return this.scheduler.inRegion("readWrite", callback);
  }

  readOnlySync(callback: () => void): Subscription {
    return this.scheduler.inRegion("readOnly", callback);
  }

  nextTimeStep(callback: () => void): Subscription {
    return this.scheduler.inRegion("nextStep", callback);
  }

  onDisable(callback: () => void): Subscription {
    return this.threads.onDisable(callback);
  }

  changeLog(callback: (nets: Int32Array, count: number) => void): ChangeLog {
    return this.nets.openLog(callback);
  }

  afterInitializers(callback: () => void): void {
    this.whenInitialized.push(callback);
  }

  run(budget = Infinity): RunStatus {
    return explainOverflow(this.machine, () => {
      if (this.early) this.start(this.early);
      for (;;) {
        try {
          return (this.shuffler ?? this.scheduler).run(budget);
        } catch (error) {
          this.abandonJob(error);
        }
      }
    });
  }

  pause(): void {
    this.scheduler.pause();
    if (this.shuffler) this.shuffler.isPaused = true;
  }

  finish(): void {
    this.scheduler.finishing = true;
  }

  runFinalBlocks(): void {
    const { finishing } = this.scheduler;
    for (const unit of this.program.executable.finals) {
      this.scheduler.finishing = false;
      explainOverflow(this.machine, () => this.runAlone(unit));
      // `$finish` in one of them ends them all (IEEE 1800-2017 clause 9.2.3).
      if (this.scheduler.finishing) break;
    }
    this.scheduler.finishing = finishing;
  }

  print(text: string): void {
    this.environment.print(text);
  }

  private serviceHost(warnAt: WarnAt): ServiceHost {
    const { environment, machine, nets, threads, waits: { reads } } = this;
    const warn = (message: Message, place: number): void => warnAt(String(message), place);
    const threadGenerator = (): RandomGenerator => this.services.seeds!.current;
    return { kernel: this, environment, machine, nets, threads, reads, warn, threadGenerator };
  }

  /** Deals with what was thrown out of generated code: the end of a thread or of a scope, or a fault of the design. */
  private abandonJob(thrown: unknown): void {
    if (thrown instanceof RangeError) thrown = overflowFault(this.machine, thrown);
    const isFault = thrown instanceof SimulationError && !(thrown instanceof ZeroDelayLoop);
    if (isFault) thrown = withCallChain(thrown as SimulationError, this.machine, this.time);
    if (thrown === stopSignal) this.threads.leaveScopes();
    this.words[header.current >> 2] = 0;
    this.words[header.callDepth >> 2] = 0;
    this.waits.reads.reset();
    if (thrown instanceof Unwinding) this.machine.core.interrupt(thrown.visit);
    else if (thrown !== stopSignal) throw thrown;
  }

  private imports(operations: Operation[]): Parameters<Machine["link"]>[0] {
    const { machine, nets, scheduler, support, threads, words, program: { executable, types } } = this;
    return {
      ...scheduler.imports(),
      ...threads.imports(),
      notify: (record) => nets.notify(record),
      element: (handle) => this.elements!.call(handle),
      task: (number) => {
        const site = this.callSite(number), result = site.call();
        if (site.type.kind !== "void") support.handed = site.deliver(result);
        else if (scheduler.finishing && words[header.current >> 2] !== 0) throw stopSignal;
      },
      random: (first, second) => this.services.seeds!.between(first, second),
      seedThread: (seed) => this.services.seeds!.current.seed(seed),
      operate: (number) => this.extras.operations!.operateInScratch(machine, operations, number),
      wide(operator, width, rightWidth, signed, rightSigned) {
        const left = logicFromWords(words, scratch.first >> 2, width);
        const right = logicFromWords(words, scratch.second >> 2, rightWidth);
        const result = integralBinary(wideOperators[operator], left, right, signed !== 0, rightSigned !== 0);
        logicToWords(result, words, scratch.result >> 2);
      },
      page: (net, number) =>
        machine.page(
          nets.field(net, netRecord.address),
          number,
          innermostElement(types[nets.field(net, netRecord.type)]),
        ),
      primitive: (number, before, after) => evaluatePrimitive(executable.primitives[number], before, after),
      trace: (number) => {
        const { file, line } = machine.place(number);
        this.environment.trace?.(file, line, executable.places[number].what!);
      },
    };
  }

  /** Runs a unit that takes no time, outside the event loop. */
  private runAlone(unit: number): void {
    const { words } = this;
    this.loneJob ||= this.scheduler.createJob(jobKinds.thread, -1);
    words[header.current >> 2] = this.loneJob;
    try {
      this.machine.core.invoke(unit);
    } catch (error) {
      // The job is gone if its thread was killed.
      this.loneJob = 0;
      this.abandonJob(error);
    }
    words[header.current >> 2] = 0;
  }

  private start(early: (() => void)[]): void {
    const { machine: { core, executable }, scheduler, words } = this;
    const { initializers, tables, image, imageAddress, processes } = executable;
    for (const unit of initializers) this.runAlone(unit);
    for (const callback of this.whenInitialized) callback();
    this.early = undefined;
    // Initialisers wake nobody.
    words.set(image.subarray(tables.dirty - imageAddress >> 2, tables.dirtyEnd - imageAddress >> 2), tables.dirty >> 2);
    this.nets.primeTriggers();
    words[header.pending >> 2] = 1;

    // Logic settles only when the processes have started.
    // The latest to wait is the first to wake, so these first wake in the order of the source.
    for (const process of processes.toReversed()) if (process.early) core.activate(this.jobFor(process));
    if (tables.constantDrivers !== 0) this.soon(() => core.refresh(tables.constantDrivers));
    if (tables.floating) this.soon(() => this.machine.list(tables.floating!).forEach((net) => this.nets.trigger(net)));
    // The input of a delay may have its value from the start, without ever changing.
    if (tables.delays) this.soon(() => this.machine.list(tables.delays!).forEach((delay) => core.follow(delay)));
    for (const callback of early) this.soon(callback);
    for (const process of processes) if (!process.early && !process.runsFirst) core.activate(this.jobFor(process));
    // By then, and before any event wakes a block, all that writes a shadowed signal directly has run.
    scheduler.after(undefined, () => this.overrides.fillShadows());
    core.queueSettle();
    // An assertion in an `always_comb` would otherwise fail on inputs that have not had their first values.
    for (const process of processes) if (process.runsFirst) core.activate(this.jobFor(process));
  }

  private jobFor({ kind, unit, event, count = 0, runsFirst }: ProcessRecord): number {
    const jobKind = kind === "thread" ? jobKinds.start : jobKinds[kind] + (runsFirst ? 0 : jobKinds.arming);
    return this.scheduler.createJob(jobKind, unit, event, kind === "group" ? unit + count : 0);
  }
}

function explainOverflow<Result>(machine: Machine, run: () => Result): Result {
  try {
    return run();
  } catch (error) {
    throw error instanceof RangeError ? overflowFault(machine, error) : error;
  }
}

function overflowFault(machine: Machine, error: RangeError): SimulationError {
  return error.message.includes("call stack")
    ? new SimulationError(recursionTooDeep(), placeOfRecursion(machine, error))
    : new SimulationError(valueTooLarge());
}
