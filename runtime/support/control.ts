/** What generated JavaScript calls to wait, fork, disable and force. */
import type { Subscription, Suspension } from "../kernel.ts";
import type { Machine } from "../machine.ts";
import type { Scheduler } from "../scheduling/scheduler.ts";
import { type Coroutine, type Threads, Unwinding } from "../scheduling/threads.ts";
import { Wait } from "../scheduling/wait.ts";
import type { Nets } from "../signals/nets.ts";
import type { Overrides } from "../signals/overrides.ts";
import type { Value } from "../values/mod.ts";
import type { Site } from "./sites.ts";
import { ValueSupport } from "./values.ts";
import type { WaitService } from "./waits.ts";

/** The object `R` of generated JavaScript. A `list` is the address of a list of nets. */
export class Support extends ValueSupport {
  constructor(
    machine: Machine,
    private readonly scheduler: Scheduler,
    private readonly threads: Threads,
    private readonly nets: Nets,
    private readonly overrides: Overrides,
    private readonly waits: WaitService,
    private readonly siteOf: (number: number) => Site,
  ) {
    super(machine);
  }

  /** Has a write made among the non-blocking updates, after a delay. */
  later(low: number, high: number, write: () => void): void {
    this.scheduler.update(low, high, write);
  }

  /** Calls a system task that may take time. If it does, gives what to call when the thread goes on. */
  task(number: number): (() => void) | undefined {
    const site = this.siteOf(number), suspension = site.call() as Suspension | undefined;
    if (typeof suspension !== "function") return undefined;
    const wait = this.threads.block(new Wait(this.threads.current, "finish"));
    let writeArguments = (): void => {};
    suspension((write) => {
      writeArguments = write;
      this.threads.wake(wait);
    });
    return () => site.resume(writeArguments);
  }

  branch(start: () => Coroutine): void {
    this.threads.branch(start);
  }

  /** Throws what has been caught again, unless it was to take the thread out of this visit. */
  endUnwinding(caught: unknown, visit: number): void {
    if (!(caught instanceof Unwinding && caught.visit === visit)) throw caught;
  }

  /** `force` or `assign`, of a value that reads the nets of the list, and perhaps objects. */
  hold(target: number, forces: number, list: number, readsObjects: number, compute: () => Value): void {
    const nets = this.machine.list(list);
    const subscribe = (changed: () => void): Subscription[] => {
      if (readsObjects) return [this.waits.followReads(nets, compute, changed)];
      const subscriptions: Subscription[] = [];
      nets.forEach((net) => subscriptions.push(this.nets.listen(net, changed)));
      return subscriptions;
    };
    this.overrides.hold(this.machine.executable.overrides[target], forces !== 0, subscribe, compute);
  }

  release(target: number, forces: number): void {
    this.overrides.release(this.machine.executable.overrides[target], forces !== 0);
  }
}
