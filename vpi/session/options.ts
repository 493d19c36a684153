/** What a run is given, and what it gives back. */
import type { Shuffle } from "../../runtime/scheduling/shuffle.ts";
import type { Plugin } from "../api/plugin.ts";
import type { Host } from "./host.ts";
import type { Session } from "./session.ts";

/** How to run a compiled design. */
export interface SimulationOptions {
  /** The machine; by default the real one. */
  host?: Host;
  /** The command line after the compiled file: plusargs, and flags such as `-fst` that the tasks read. */
  arguments?: readonly string[];
  /** The user's modules. Of two definitions of a name the first wins, and the built-in ones come last. */
  plugins?: readonly Plugin[];
  /** The shared libraries that supply DPI imports, in the order in which they are searched. */
  dpiLibraries?: readonly string[];
  /** What `$stop` and Ctrl-C do: open the prompt, finish (`-n`, the default) or finish with status 1 (`-N`). */
  stop?: "prompt" | "finish" | "fail";
  /** `-s`: stop before the first event. */
  stopAtStart?: boolean;
  /** `-q`: what `$display` prints goes only to the log. */
  quiet?: boolean;
  /** `-i`: the standard output is written at once. */
  unbuffered?: boolean;
  /** `-l`: a file that gets a copy of what `$display` prints; `-` is the standard error. */
  log?: string;
  /** `$error` and failed assertions make the status 1. */
  failOnError?: boolean;
  /** How many rounds of events one time step may take. */
  deltaLimit?: number;
  /** `--waves`: the file for the waves of the whole design, which must be observable or open. */
  waves?: string;
  /** `--shuffle`, for a program that was not optimised. */
  shuffle?: Shuffle;
  /** Lets the product's own tools into the run, once the design is loaded. */
  attach?(session: Session): void;
  /** Gives the output of `why QUESTION` at the prompt. Throws `PluginError`. */
  explain?(question: string, moment: PromptMoment): Promise<Uint8Array[]>;
}

/** Where a run stands while its prompt is open. */
export interface PromptMoment {
  time: bigint;
  /** If a call of `$stop` opened the prompt, how many there have been. */
  stops?: number;
}

/** How a run ended. */
export interface SimulationResult {
  /** The exit status. */
  status: number;
  /** The time in ticks. */
  time: bigint;
  /** What a plugin threw, if that ended the run. It has been reported on the standard error. */
  thrown?: unknown;
  /** The contents of a coverage file, if the design counts and has started. */
  coverage?: Uint8Array;
}

/** The built-in tasks and functions, which are loaded only when needed. */
export interface Library {
  /** The plugins that define those of the names that are built in. */
  load(names: Iterable<string>): Promise<Plugin[]>;
  names(): string[];
  /** Whether a built-in routine accepts or refuses a call by its `CallForm` alone, and has no other need to see it. */
  checksOnlyForm(name: string): boolean;
  /** The plugins that may supply some of these DPI imports. */
  loadImports(cNames: readonly string[]): Promise<Plugin[]>;
}
