/** What the parts of the elaborator share while they work on one design. */
import type { Diagnostics } from "../diagnostics/diagnostics.ts";
import type { Design, Signal } from "../ir/design.ts";
import type { Expression, SystemSignature } from "../ir/expression.ts";
import type { Assignment } from "../ir/statement.ts";
import { type CompileOptions, isSystemVerilog, type Language, type Timescale } from "../options.ts";
import type { FrontEnd } from "../syntax/mod.ts";
import type * as syntax from "../syntax/tree/mod.ts";
import { Subroutines } from "./calls/bodies.ts";
import { ConstantFunctions } from "./calls/constant_functions.ts";
import type { CDeclaration } from "./calls/dpi_declarations.ts";
import { Classes } from "./classes/registry.ts";
import { VirtualInterfaces } from "./classes/virtual_interfaces.ts";
import { ConstraintState } from "./constraints/state.ts";
import type { Covergroups } from "./covergroups/registry.ts";
import { ordinary, type Surroundings } from "./expressions/context.ts";
import { Literals } from "./expressions/literals.ts";
import { ExportedSubroutines } from "./scopes/exported_subroutines.ts";
import type { LexicalScope } from "./scopes/scope.ts";
import type { ScopeSymbol, TypeSymbol } from "./scopes/symbols.ts";
import type { UserNet } from "./scopes/user_nets.ts";
import type { ContextClock } from "./statements/clocks.ts";
import type { ProceduralChecker, UnboundAssertion } from "./statements/concurrent_assertions.ts";
import type { Body } from "./structure/body.ts";
import { Definitions } from "./structure/definitions.ts";
import { Outlines } from "./structure/outline.ts";

/** Tells what a system task or function is, by its name with the `$`. */
export type SystemLookup = (name: string) => SystemSignature | undefined;

/**
 * Why the contents of an instance cannot be copied to another instance of its module (see `structure/copies.ts`). Code
 * that has one of these differs with its place in the hierarchy, or is noted somewhere that a copy would not be.
 */
export type CopyObstacle =
  | "upward name"
  | "own path"
  | "class"
  | "virtual interface"
  | "gate attribute"
  | "user-defined net";

/** The state of binding names, types, expressions and statements. That of the hierarchy is in `Structure`. */
export class Compilation {
  readonly design: Design = emptyDesign();
  readonly options: CompileOptions;
  readonly diagnostics: Diagnostics;
  readonly language: Language;
  readonly systemVerilog: boolean;

  /** The unit of `#1step`. It becomes the precision of the design once all modules have told theirs. */
  readonly stepTimescale: Timescale = { unit: 0, precision: 0 };

  // What names can lead to.
  readonly definitions: Definitions = new Definitions();
  readonly outlines: Outlines = new Outlines();
  readonly packages: Map<string, LexicalScope> = new Map();
  /** What declares each package whose turn has not come, for another that needs it sooner. */
  readonly laterPackages: Map<string, () => void> = new Map();
  /** Whether a package whose names are all imported is missing. Each use of them would be one more error. */
  lacksPackage = false;
  /** The built-in package `std`, once a design has named one of its classes. */
  standardPackage: LexicalScope | undefined = undefined;
  /** The top-level instances. */
  readonly roots: Map<string, ScopeSymbol> = new Map();
  /** Every instance of a module, interface or program. */
  readonly instances: Body[] = [];

  /** The names of all clocking blocks, so that other names need not be tried as one. */
  readonly clockingNames: Set<string> = new Set();

  // What has been bound so far.
  readonly subroutines: Subroutines = new Subroutines();
  readonly constantFunctions: ConstantFunctions = new ConstantFunctions();
  readonly classes: Classes = new Classes();
  readonly constraints: ConstraintState = new ConstraintState();
  readonly covergroups: Covergroups = new Map();
  readonly virtualInterfaces: VirtualInterfaces = new VirtualInterfaces();

  /** The DPI's imports and exports, by their C names. */
  readonly cDeclarations: Map<string, CDeclaration> = new Map();
  readonly exportedSubroutines: ExportedSubroutines = new ExportedSubroutines();
  /** Whether any `nettype` is declared, and the nets of such types. */
  hasNetTypes = false;
  readonly userNets: Map<Signal, UserNet> = new Map();
  /** The `ref static` arguments, whose variables outlast any call. */
  readonly staticReferences: Set<Signal> = new Set();
  readonly literals: Literals = new Literals();

  // What is being bound now.
  surroundings: Surroundings = ordinary;
  /** The clock of the process or property that is being bound. */
  clock: ContextClock | undefined = undefined;
  /** While an assertion in a process is being bound, the assignments that evaluate its `const'` casts. */
  captures: Assignment[] | undefined = undefined;
  /** The typedefs that are being resolved, outermost first. */
  readonly openTypedefs: TypeSymbol[] = [];
  /** The arguments whose default values are being bound. */
  readonly openDefaults: Set<syntax.SubroutinePort> = new Set();
  /** For an argument that a constructor inherits with `default`, the class in which its default was written. */
  readonly inheritedDefaults: Map<syntax.SubroutinePort, LexicalScope> = new Map();
  /** For the iterator of each `with` clause that is being bound, the method that gives its index. */
  readonly openIterators: Map<Signal, { name: string; index: () => Expression }> = new Map();
  /** Whether a name is only being tried, so that no time need go into hints. */
  probing = false;

  // What is left to do.
  /** Work that needs the whole hierarchy. It runs in order, after all processes are elaborated, and may add more. */
  readonly deferred: (() => void)[] = [];
  /** The concurrent assertions whose properties `bindAssertions` has yet to bind. */
  readonly unboundAssertions: UnboundAssertion[] = [];
  /** The one of them that is being bound. */
  assertion: UnboundAssertion | undefined = undefined;
  /** The checkers within the process that has just been bound. */
  readonly proceduralCheckers: ProceduralChecker[] = [];
  /** The scopes that have gained declarations since `settle` last resolved theirs. */
  readonly unsettled: LexicalScope[] = [];
  /** Whether the hierarchy is complete, and declarations are being resolved. */
  settling = false;

  #typeCount = 0;
  #obstacleCount = 0;

  constructor(readonly frontEnd: FrontEnd, readonly system: SystemLookup) {
    this.options = frontEnd.options;
    this.diagnostics = frontEnd.diagnostics;
    this.language = this.options.language;
    this.systemVerilog = isSystemVerilog(this.language);
  }

  /** An `id` that no enumeration or structure has yet. */
  nextTypeId(): number {
    return this.#typeCount++;
  }

  /** Keeps every instance that is being elaborated now from being copied. The reason is for the reader. */
  preventCopying(_reason: CopyObstacle): void {
    this.#obstacleCount++;
  }

  /** How often `preventCopying` has been called. An instance may be copied if this did not grow while it was made. */
  get obstacleCount(): number {
    return this.#obstacleCount;
  }
}

function emptyDesign(): Design {
  return {
    roots: [],
    scopes: [],
    signals: [],
    processes: [],
    initializers: [],
    subroutines: [],
    exports: new Map(),
    classes: [],
    covergroups: [],
    blockEvents: [],
    assignments: [],
    connections: [],
    gates: [],
    tables: [],
    paths: [],
    checks: [],
    clockingBlocks: [],
    truncations: [],
    ruledOut: [],
    precision: 0,
    features: new Set(),
  };
}
