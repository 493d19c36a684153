import type { Diagnostics } from "../../diagnostics/mod.ts";
import type { Design } from "../../ir/design.ts";
import type { SystemSignature } from "../../ir/expression.ts";
import { type CompileOptions, isSystemVerilog, type Language } from "../../options.ts";
import type { FrontEnd } from "../../syntax/mod.ts";
import type { LexicalScope } from "./scope.ts";
import type { ScopeSymbol } from "./symbols.ts";

/** Tells what a system task or function is, by its name with the `$`. */
export type SystemLookup = (name: string) => SystemSignature | undefined;

/** What all scopes of one elaboration share. Each part of the elaborator keeps its own state in a `table`. */
export class Compilation {
  readonly design: Design = {
    roots: [],
    scopes: [],
    signals: [],
    processes: [],
    initializers: [],
    subroutines: [],
    classes: [],
    assignments: [],
    connections: [],
    gates: [],
    tables: [],
    paths: [],
    checks: [],
    precision: 0,
  };
  readonly options: CompileOptions;
  readonly diagnostics: Diagnostics;
  readonly language: Language;
  readonly systemVerilog: boolean;
  readonly packages: Map<string, LexicalScope> = new Map();
  /** The top-level instances. */
  readonly roots: Map<string, ScopeSymbol> = new Map();
  /** Work that needs the whole hierarchy. It runs in order, after all processes are elaborated, and may add more. */
  readonly deferred: (() => void)[] = [];
  /** The scopes that have had something added to an empty `unsettled`. */
  readonly unsettled: LexicalScope[] = [];
  /** Whether the hierarchy is complete, and declarations are being settled. */
  settling = false;
  /** Whether a name is being tried, so that no time need go into hints. */
  probing = false;
  /** Counts what ties code to its own instance, which a copy would lack: a name from above, its path, a table's entry. */
  ties = 0;
  readonly #tables = new Map<unknown, unknown>();

  constructor(readonly frontEnd: FrontEnd, readonly system: SystemLookup) {
    this.options = frontEnd.options;
    this.diagnostics = frontEnd.diagnostics;
    this.language = this.options.language;
    this.systemVerilog = isSystemVerilog(this.language);
  }

  /** This compilation's one instance of a class. Using it is a tie, unless `isLocal` says that a copy needs nothing of it. */
  table<Table>(kind: { new (compilation: Compilation): Table; isLocal?: boolean }): Table {
    if (!kind.isLocal) this.ties++;
    let table = this.#tables.get(kind) as Table | undefined;
    if (!table) this.#tables.set(kind, table = new kind(this));
    return table;
  }
}
