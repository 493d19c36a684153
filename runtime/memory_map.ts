/**
 * The fixed part of linear memory, which generated code and the runtime agree on. Addresses count bytes.
 *
 *     header | scratch | arguments | write queues | large arrays, caches | shadows | image | jobs, sparse pages
 *
 * The image is the only part that a compiled file stores: small signals, and the tables that `Executable` points to.
 */

/** Single words, and a few short records. */
export const header = {
  /** The job of the thread or routine that is running, or 0. */
  current: 8,
  /** Counts the batches of non-blocking updates. A signal is stamped with it when an update to it is queued. */
  epoch: 12,
  /** The address of the next entry in the list of changed nets. */
  logPointer: 16,
  /** Counts the times that this list was begun. A net is stamped with it when it joins. Never 0. */
  logRound: 112,
  /** Not 0 if some combinational logic is out of date. */
  pending: 20,
  /** Not 0 if some shadows wait to be applied. */
  ran: 24,
  /** The current thread has suspended only to call a task. */
  called: 28,
  /** Three words. */
  time: 64,
  /** How many more steps the event loop may take. */
  budget: 76,
  paused: 80,
  finishing: 84,
  wantsEndOfStep: 88,
  wantsNextStep: 92,
  /** The two lists of the active queue: the round that is being run, and the one behind it. */
  thisRound: 96,
  nextRound: 104,
  roundCount: 116,
  /** The list of those who wait for `#0`. */
  inactive: 120,
  settleJob: 128,
  roundLimit: 144,
  settleLimit: 148,
  /** The list of the jobs that are due soon, in order. */
  soonJobs: 240,
  /** The first of the chain of the earliest slots, and the root of the heap of the others. */
  nearSlots: 248,
  farSlots: 252,
  /** The event that woke the running job, and the last job of its batch if that has been looked for. */
  batch: 156,
  batchEnd: 4,
  /** The addresses of the tables of units and of nets. */
  units: 152,
  nets: 256,
  /** A job that is never queued. It stands in for `current` while code runs that belongs to no process. */
  idleJob: 288,
  /** The `gateQueueRecord`, and the job that is the `pathQueueRecord`. */
  gateQueue: 320,
  pathQueue: 336,
  /** The place of the latest call, and how many entries `callStack` has. Kept only if `Executable.tracksCalls`. */
  callSite: 448,
  callDepth: 452,
  /** Not 0 if new branches, and parents after a join, go to the end of the queue. Icarus puts them at its front. */
  startsBranchesInOrder: 456,
  /** Not 0 if the runtime must hear of every new branch, to seed its random numbers. */
  seedsBranches: 460,
  /** The first free block of each size class. */
  freeLists: 160,
} as const;

/** Three areas for the operands and the result of an operation that the runtime does. */
export const scratch = { first: 512, second: 1024, result: 1536 } as const;

/** The widest vector that generated code keeps in words; wider ones are boxed. */
export const widestInWords = 2048;

/** A vector of up to this many bits is sure to lie in the image, and so to have a shadow. */
export const widestShadowed = 1024;

/** Where arguments and results pass between a subroutine and its caller. */
export const argumentArea = { start: 2048, end: 64512 } as const;

/** The places of the calls that are under way and cannot wait. It is a ring, so it has the innermost ones. */
export const callStack = { start: 64512, length: 256 } as const;

/** A queue of writes. Two halves take turns, so that one fills while the other is applied. */
export interface QueueMap {
  record: number;
  start: number;
}

/** The next free entry, the bounds of the half that is being filled, and whether entries have gone to the heap. */
export const queueRecord = { pointer: 0, end: 4, start: 8, spilled: 12 } as const;

/**
 * An entry is an address, a mask, a value word, an unknown word and a fanout, which is 0 if the next entry belongs to
 * the same write. Address 0 stands for the callback whose handle is the value word.
 */
export const queueEntryBytes = 20;

/** Half a queue holds this much before it spills. */
export const queueHalfBytes: number = 4096 * queueEntryBytes;

/** The non-blocking updates, and the outputs of sequential primitives. */
export const queues = {
  nonBlocking: { record: 32, start: 0x10000 },
  late: { record: 48, start: 0x40000 },
} as const satisfies Record<string, QueueMap>;

/** The hash table that finds the slot of a time. */
export const slotTable = { start: 0x70000, bits: 12 } as const;

/** The slot that was last made for each value of a time's lowest bits, or 0. */
export const recentSlots = { start: 0x74000, bits: 10 } as const;

/** The first address after the fixed part. */
export const fixedEnd = 0x75000;

/** The room for jobs, slots and activations. Only what is used takes memory. */
export const jobBytes: number = 256 << 20;

/**
 * The fields of a unit's record: its function's position, and its frame. `extra` is the position of the function that
 * applies a clocked unit's shadows, or one more than the size class of a coroutine's activation.
 */
export const unitRecord = { position: 0, frame: 4, extra: 8, bytes: 12 } as const;

/** WebAssembly counts memory in pages of this size. */
export const wasmPageBytes = 65536;

/** All of memory stays below this, so that an address is a positive word. */
export const memoryLimit = 0x7ff00000;

/** How many pages a simulation has. The spare one lets a select that sticks out of the last vector read on. */
export function memoryPages(imageEnd: number, sparseBytes: number): number {
  return Math.ceil((imageEnd + 63 + sparseBytes + jobBytes) / wasmPageBytes) + 1;
}

/**
 * The fields of a net's record: its `netFlags`; its address, or the complement of its slot on the heap; the fanout of
 * a write from outside, or 0 if none is allowed; the list of the units that drive it; its type; the list of the units
 * that show a write from outside at once; its triggers; and the last `logRound` in which it changed.
 */
export const netRecord = {
  flags: 0,
  address: 4,
  fanout: 8,
  drivers: 12,
  type: 16,
  copies: 20,
  triggers: 24,
  logged: 28,
  bytes: 32,
} as const;

/**
 * `log`, `notify`, `triggers` and `delays` ask generated code to report changes; the others describe the net. The bits
 * of `delays` are the address of the first `delayRecord` that follows the net.
 */
export const netFlags = {
  log: 1,
  notify: 2,
  triggers: 4,
  isNet: 8,
  sparse: 16,
  portVariable: 32,
  delays: ~63,
} as const;

/** A sparse array has a table of pages, 0 where nothing was written. A page holds 2 to this power elements. */
export const pageShift = 10;

/** The operations on wide vectors that generated code leaves to the runtime. */
export const wideOperators = ["/", "%", "**"] as const;

/** The buffer of a system call's computed argument: whether the call wrote it, an element's address, the value. */
export const argumentBuffer = { written: 0, element: 4, value: 8 } as const;

/**
 * The heads of the lists of threads that wait for a region of this time step (IEEE 1800-2017 clause 4.4), in the order in
 * which they run. `preponed` runs at the very end of a step, where values are what they will be when the next begins.
 */
export const regionLists = { observed: 464, reactive: 472, reNonBlocking: 480, postponed: 488, preponed: 496 } as const;

/** A region that a thread can wait for. */
export type Region = keyof typeof regionLists;

/** The head of the list in which the design's jobs wait while the updates of a program are applied. */
export const heldList = 504;
