/** The functions that generated code calls. `runtime/simulation.ts` has the other side of the imports. */
import type { Callee } from "../words/form.ts";

function callees<Name extends string>(
  home: "runtime" | "module",
  signatures: Record<Name, [parameters: number, returns?: true]>,
): Record<Name, Callee> {
  const entries = Object.entries<[number, true?]>(signatures), isImported = home === "runtime";
  return Object.fromEntries(
    entries.map(([name, [parameters, returns = false]]) => [name, { name, parameters, returns, isImported }]),
  ) as Record<Name, Callee>;
}

/** What the runtime provides. */
export const imports = callees("runtime", {
  /** `(net record)`: a net that it listens to has changed. Gives 0 if a force undid the change. */
  notify: [1, true],
  /** `(site)`: calls a system task or function. */
  task: [1],
  /** `(position, frame)`: runs a JavaScript function. */
  host: [2],
  /** `(position, activation)`: goes on with a JavaScript coroutine. */
  step: [2],
  /** `(thread record)`: the running thread has a new branch, which needs a seed. */
  forked: [1],
  /** `(handle)`: a thread has run to its end. */
  ended: [1],
  /** `(handle)`: a thread is about to be killed. */
  killed: [1],
  /** `(handle, visit)`: a thread is about to be taken out of a scope. */
  interrupted: [2],
  /** `(visit)`: throws the running thread out of a scope, or with 0 out of all its code. */
  unwind: [1],
  /** `(handle)`. */
  callback: [1],
  /** `(handle)`: a timed gate or a timing check needs the runtime. */
  element: [1],
  /** `(queue record)`: makes room in a full queue. */
  spill: [1],
  /** `(queue record)`: applies a queue that has spilled. */
  drain: [1],
  /** Runs the callbacks of the next of the last regions of a time step. Gives 0 after the very last. */
  endOfStep: [0, true],
  /** Time has advanced. */
  nextStep: [0],
  /** `(size class)`: a chain of new blocks. */
  grow: [1, true],
  /** `(operation)`: does one whose operands and result are in the scratch areas. */
  operate: [1],
  /** `(operator, width, right width, signed, right signed)`. */
  wide: [5],
  /** `(net, page)`: the address of a page of a sparse array, made if need be. */
  page: [2, true],
  /** `(number, state and earlier inputs, inputs)`: looks a primitive's output up in its table. */
  primitive: [3, true],
  /** `(first, second)`: a random number of the running thread, from one of the unsigned words to the other. */
  random: [2, true],
  /** `(seed)`. */
  seedThread: [1],
  /** `(place)`. */
  trace: [1],
});

/** What `kernel/` generates for each design. A delay is two words, the lower first. */
export const core = callees("module", {
  /** `(fanout)`: passes a change on. */
  touch: [1],
  /** `(net record)`: logs a change, tells the runtime, and wakes those who wait. */
  report: [1],
  /** `(net record)`: the same for a net that nothing in the design waits for. */
  observe: [1],
  /** `(net record)`: wakes those who wait for the change that a net has made. */
  trigger: [1],
  /** `(list of triggers)`: the same, the general way. */
  triggerEach: [1],
  /** `(delay record)`: its input may have changed. */
  follow: [1],
  /** `(delay record)`: shows the change that was on its way. */
  arrive: [1],
  /** `(record)`: what `follow` does for a tap, and for an event of timing checks. */
  followTap: [1],
  followEvent: [1],
  /** `(timed gate)`: shows the level that was on its way. */
  showGate: [1],
  /** `(timed gate)`: the same, and for those that come next in the active queue. */
  showGates: [1],
  /** Evaluates the timed gates whose inputs have changed. */
  evaluateGates: [0],
  /** Chooses the paths of those that have some. */
  updatePaths: [0],
  /** `(start, end, changed)`: applies queued writes. Gives whether the unfinished last one changed anything. */
  commit: [3, true],
  /** `(address, mask, value, unknown, fanout)`. */
  nonBlocking: [5],
  late: [5],
  /** The same and a delay. */
  delayed: [7],
  /** `(target, source, bytes)`: gives 1 if that changed the target. */
  copyBlock: [3, true],
  /** `(target, source, bytes, fanout, only changes)`: the same as a `<=`. Gives 1 if it queued anything. */
  queueBlock: [5, true],
  /** `(target, width, from, value, unknown)`: ORs a digit into the bits of a vector, from one of them up. */
  fillLong: [5],
  /** `(target, left, right, width, subtracts)`. */
  addLong: [5],
  /** `(target, left, right, width)`. */
  multiplyLong: [4],
  /** `(target, source, width, from)`: takes the bits from a position on, which may be negative. Outside, they are 0. */
  shiftLong: [4],
  /** `(left, right, width, signed)`: gives 1 if the left is less, plus 2 if a bit is unknown. */
  compareLong: [4, true],
  /** `(unit)`: runs one that takes no time. */
  invoke: [1],
  /** `(list)`: runs those of the units that are out of date. */
  refresh: [1],
  /** `(budget)`: runs combinational units until none is out of date. Gives what is left of the budget. */
  settle: [1, true],
  /** `(first, end)`: runs the clocked units that are out of date. */
  group: [2],
  commitShadows: [0],
  /** `(size class)`. */
  allocate: [1, true],
  /** `(block, size class)`. */
  release: [2],
  /** `(job)`: takes it out of any list. */
  unlink: [1],
  /** `(job)`: adds it to the end of the active queue. */
  activate: [1],
  /** `(job)`: adds it to the front, behind only the rest of the running batch. */
  activateFirst: [1],
  /** If others of its batch have yet to run, queues the current thread behind them and gives 1. */
  giveWay: [0, true],
  queueSettle: [0],
  /** `(event)`: has it wake the current thread. */
  wait: [1],
  /** `(job, event)`: the same for a job that is in no list. */
  waitAgain: [2],
  /** `(unit)`: has the current thread call a unit that may wait, once the caller has suspended. */
  enter: [1],
  /** `(job)`: its thread record, made if need be. */
  threadOf: [1, true],
  /** `(count)`: the running thread is about to add branches, and then to wait until so many of them have ended. */
  beginFork: [1],
  /** `(parent's record, activation)`: starts a branch once the running thread blocks. Gives its record. */
  addBranch: [2, true],
  /** `(unit)`: the same for a branch of the running thread that is a unit of its own. */
  branchTo: [1],
  /** `(thread record)`: takes a thread out of the tree, and wakes its parent if that waits for it. */
  endThread: [1],
  /** `wait fork`. Not 0 if the running thread must suspend. */
  awaitChildren: [0, true],
  /** `(thread record)`: ends a thread and all that descend from it. */
  killTree: [1],
  /** `disable fork`. */
  killChildren: [0],
  /** `(scope record)`: gives a new visit of the running thread. */
  enterScope: [1, true],
  /** `(visit)`: ends it, with those within it. */
  leaveScope: [1],
  /** `(thread record, visit)`: ends a thread's visits within that one, or with 0 all. */
  endVisits: [2],
  /** `(visit)`: has a thread that is not running go on from the end of a scope. */
  interrupt: [1],
  /**
   * `(scope record, jumps, may wait)`: `disable`. A caller that `jumps` leaves the scope by itself. If the running thread
   * is stopped, the result is 1 and the caller must suspend. One that may not wait gets an exception instead.
   */
  disable: [3, true],
  /** `(job)`: runs a thread until it waits or ends. */
  resume: [1],
  /** `(delay)`: the slot for that time, made if need be. */
  slotAfter: [2, true],
  /** `(job, delay)`. */
  schedule: [3],
  /** `(delay)`: schedules the current thread and gives 1; or, if nothing else comes first, only advances time. */
  delay: [2, true],
  /** Moves to the next time at which anything is due. Gives 0 if there is none. */
  advance: [0, true],
  /** The event loop. Gives one of `loopExits`. */
  run: [0, true],
});
