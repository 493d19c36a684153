/** A run from start to end: binding the calls, running the events, and closing the files whatever happens. */
import { SimulationError } from "../../runtime/kernel.ts";
import type { Program } from "../../runtime/program.ts";
import { createSimulation } from "../../runtime/simulation.ts";
import { FileError } from "../api/files.ts";
import { raw } from "../api/values.ts";
import * as messages from "../messages/session.ts";
import { PluginError } from "../modules/errors.ts";
import { Halt, interruptions } from "./host.ts";
import type { Library, SimulationOptions, SimulationResult } from "./options.ts";
import type { Prompt } from "./prompt.ts";
import { Routines } from "./routines.ts";
import { Session } from "./session.ts";

/** About how long, in milliseconds, output waits in its buffer and a signal waits to be seen. */
const pollInterval = 40;

/** Runs a program to its end. Faults of the design, of plugins and of the machine are reported, not thrown. */
export function runProgram(program: Program, options: SimulationOptions, library: Library): Promise<SimulationResult> {
  return new Run(new Session(program, options), library).complete();
}

class Run {
  readonly #routines: Routines;
  #prompt: Prompt | undefined;
  #testbenches = 0;
  #writesFiles: boolean | undefined;
  #thrown: unknown;
  #lastPoll = 0;
  #coverage: Uint8Array | undefined;

  constructor(readonly session: Session, readonly builtIns: Library) {
    this.#routines = new Routines(session, builtIns);
  }

  async complete(): Promise<SimulationResult> {
    const { session } = this;
    session.host.onExit?.(() => this.#end());
    try {
      await this.#prepare();
      if (!session.finishing) await this.#simulate();
    } catch (error) {
      this.#report(error);
    } finally {
      this.#end();
    }
    const status = session.status || Number(session.options.failOnError === true && session.failures > 0);
    return { status, time: session.started ? session.kernel.time : 0n, thrown: this.#thrown, coverage: this.#coverage };
  }

  /** Calls back at the end, and closes the files. A module may call `exit` in the middle, so each step runs only once. */
  #end(): void {
    const { session } = this, callbacks = session.moments.end;
    session.inKernel = false;
    for (const callback of session.started ? callbacks : []) {
      callbacks.delete(callback);
      this.#attempt(callback);
    }
    this.#attempt(() => {
      if (session.started) this.#coverage = session.kernel.services.coverage?.finish();
    });
    for (const step of session.files.closingSteps()) this.#attempt(step);
  }

  async #prepare(): Promise<void> {
    const { session } = this, { program, options } = session;
    this.#openLog();
    const plugins = options.plugins ?? [];
    const called = new Set(program.calls.forms.map(({ name }) => name));
    await this.#routines.loadBuiltIns([...called]);
    // The prompt opens in the middle of a call, where nothing can be imported.
    if (called.has("$stop") || plugins.length > 0 || options.stopAtStart) await this.#loadPrompt();

    session.attach(
      await createSimulation(program, {
        bind: (site) => this.#routines.handlerOf(site),
        print: (text) => session.sim.print(raw(text)),
        warn: (text) => session.files.stderr.write(text),
        readFile: (path) => session.files.read(path),
        writeFile: (path, bytes) => session.files.open(path, "w").write(bytes),
        countFailure: () => session.countError(),
        deltaLimit: options.deltaLimit,
        seed: Number(options.arguments?.findLast((word) => word.startsWith("--seed="))?.slice("--seed=".length) ?? 0),
        trace: (file, line, what) => this.#prompt?.trace(file, line, what),
      }, options.shuffle),
    );
    options.attach?.(session);
    for (const plugin of plugins) if (plugin.setup) session.guard(() => plugin.setup!(session.sim))();
    await this.#routines.bindAll((error) => this.#report(error));
    if (!session.finishing) this.#reach("endOfCompile");
  }

  #openLog(): void {
    const { files, options: { log, quiet } } = this.session;
    if (log === undefined && !quiet) return;
    try {
      const copy = log === undefined ? [] : [log === "-" ? files.stderr : files.open(log, "w")];
      files.redirectConsole(quiet ? copy : [files.stdout, ...copy]);
    } catch (error) {
      throw error instanceof FileError ? new Halt(1, `error: ${messages.cannotWriteLog(log!, error.message)}`) : error;
    }
  }

  async #loadPrompt(): Promise<void> {
    if (this.session.options.stop !== "prompt" || this.#prompt) return;
    const { Prompt } = await import("./prompt.ts");
    await this.#routines.loadBuiltIns(this.builtIns.names());
    const prompt = new Prompt(this.session, this.#routines.definitions);
    this.#prompt = prompt;
    this.session.prompt = () => prompt.open();
  }

  async #simulate(): Promise<void> {
    const { session } = this, { kernel, coroutines } = session;
    session.started = true;
    this.#lastPoll = performance.now();
    session.host.whileInNativeCode?.(() => this.#hurryPoll());
    this.#reach("start");
    kernel.afterInitializers(() => this.#reach("initialized"));
    if (session.options.stopAtStart) session.stop();
    this.#startTestbenches();
    let budget = 256;
    for (let status = "paused"; status === "paused" || (status === "idle" && coroutines.ready);) {
      if (coroutines.ready) await coroutines.settle();
      if (this.#prompt?.hasQuestion) await this.#prompt.answer();
      const stepping = this.#prompt?.stepping;
      const before = performance.now();
      session.inKernel = true;
      status = this.#guarded(() => kernel.run(stepping ? 1 : budget));
      session.inKernel = false;
      if (stepping && status === "paused") session.stop();
      const after = performance.now();
      // Events differ in cost by orders of magnitude, so the number to run between polls is tuned by the time taken.
      if (after - before > pollInterval) budget = Math.ceil(budget / 2);
      else if (after - before < pollInterval / 4 && !coroutines.ready) budget = Math.min(budget * 2, 1 << 20);
      if (after - this.#lastPoll < pollInterval || status !== "paused") continue;
      this.#lastPoll = after;
      await this.#poll();
    }
    if (coroutines.ready) await coroutines.settle();
    if (this.#prompt?.hasQuestion) await this.#prompt.answer();
    this.#guarded(() => kernel.runFinalBlocks());
    if (this.#testbenches > 0 && session.status === 0) {
      throw new PluginError(messages.testbenchStranded(session.finishing, kernel.time));
    }
  }

  /**
   * Runs events so that a time limit can interrupt them and the files are still closed. That costs a thread each time, so
   * it is skipped if the run writes no files, or if coroutines pause the events too often.
   */
  #guarded<Result>(work: () => Result): Result {
    const { host, options, program, coroutines } = this.session;
    if (!host.guard || coroutines.running > 0) return work();
    this.#writesFiles ??= options.log !== undefined ||
      program.calls.forms.some(({ name }) => /^\$(fopen|dump)/.test(name));
    return this.#writesFiles ? host.guard(work) : work();
  }

  #startTestbenches(): void {
    const { session } = this;
    for (const plugin of session.options.plugins ?? []) {
      if (!plugin.testbench) continue;
      this.#testbenches++;
      // As an event, so that the design's own processes have begun to wait and the initialisers have run.
      session.kernel.after(0, () =>
        session.coroutines.start(async () => {
          await plugin.testbench!(session.sim);
          if (--this.#testbenches === 0) session.finish();
        }));
    }
  }

  /** Native code may take any time over an event. If it does not return, the run ends without it and closes its files. */
  #hurryPoll(): void {
    const { host, kernel } = this.session;
    const halt = host.overdue?.(performance.now() - this.#lastPoll);
    if (halt) throw halt;
    kernel.pause();
  }

  async #poll(): Promise<void> {
    const { session } = this, { coroutines } = session;
    if (coroutines.ready) await coroutines.settle();
    session.files.stdout.flush();
    coroutines.outside = true;
    const interruption = await session.host.poll?.(session.kernel.now, session.moments.end.size > 0);
    if (coroutines.running > 0) await new Promise((resolve) => setTimeout(resolve));
    coroutines.outside = false;
    if (interruption === undefined) return;
    if (interruption !== "interrupt") throw new Halt(interruptions[interruption].status);
    await this.#loadPrompt();
    session.stop();
  }

  #reach(moment: "endOfCompile" | "start" | "initialized"): void {
    for (const callback of this.session.moments[moment]) callback();
  }

  #attempt(step: () => void): void {
    try {
      step();
    } catch (error) {
      this.#report(error);
    }
  }

  #report(error: unknown): void {
    const { session } = this;
    let message: string;
    if (error instanceof Halt) message = error.message;
    else if (error instanceof PluginError) [message, this.#thrown] = [error.report, this.#thrown ?? error.cause];
    else if (error instanceof SimulationError) {
      message = `${error.place ? `${error.place.file}:${error.place.line}: ` : ""}error: ${error.message}`;
    } else throw error;
    session.finishing = true;
    session.status = error instanceof Halt ? error.status || session.status : session.status || 1;
    if (message !== "") this.#attempt(() => session.files.stderr.write(`${message}\n`));
  }
}
