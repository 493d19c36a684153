/** The system tasks and functions of a run, and the binding of the design's calls to them. */
import type { CallBinding, CallHandler } from "../../runtime/kernel.ts";
import type { CallRecord } from "../../runtime/program.ts";
import { suggest } from "../../runtime/text/suggest.ts";
import type { Plugin } from "../api/plugin.ts";
import * as messages from "../messages/session.ts";
import { PluginError } from "../modules/errors.ts";
import { type Definition, prepareCall } from "./call_site.ts";
import type { Library } from "./options.ts";
import type { Session } from "./session.ts";

/** Of several definitions of a name, the first plugin's counts, and a built-in one comes last. */
export class Routines {
  readonly definitions: Map<string, Definition> = new Map();
  /** The names that the user's plugins define. */
  readonly #supplied: ReadonlySet<string>;

  constructor(private readonly session: Session, private readonly builtIns: Library) {
    this.#define(session.options.plugins ?? []);
    this.#supplied = new Set(this.definitions.keys());
  }

  /** Defines those of some names that are built in. */
  async loadBuiltIns(names: string[]): Promise<void> {
    this.#define(await this.builtIns.load(names.filter((name) => !this.definitions.has(name))));
  }

  /**
   * Binds the calls, so that a bad one is refused before time zero. Once a call that is checked only by its form has
   * passed, the others of that form wait until they first run.
   */
  async bindAll(report: (error: PluginError) => void): Promise<void> {
    const { session } = this, { kernel, program: { calls } } = session;
    await this.#bindDpi();
    const reported = new Set<string>(), hasPassed = new Uint8Array(calls.forms.length);
    calls.form.forEach((form, number) => {
      const { name, dpi } = calls.forms[form];
      if (dpi || hasPassed[form]) return;
      const site = kernel.callSite(number);
      try {
        site.handler = this.handlerOf(site);
        // A fault that a call reports for itself finishes the run.
        if (!session.finishing && !this.#supplied.has(name) && this.builtIns.checksOnlyForm(name)) hasPassed[form] = 1;
      } catch (error) {
        if (!(error instanceof PluginError)) throw error;
        // Each instance of a module has the same fault at the same line.
        if (!reported.has(error.report)) report(error);
        reported.add(error.report);
      }
    });
  }

  /** Checks a call, and gives what runs it. Throws `PluginError`. */
  handlerOf({ record, args }: CallBinding): CallHandler {
    return prepareCall(this.session, record, args, this.#definitionOf(record));
  }

  async #bindDpi(): Promise<void> {
    const { session } = this, { calls } = session.program, sites: CallBinding[] = [];
    calls.form.forEach((form, number) => {
      if (calls.forms[form].dpi) sites.push(session.kernel.callSite(number));
    });
    if (sites.length > 0) await (await import("../dpi/mod.ts")).bindDpi(session, sites, this.builtIns);
  }

  #define(plugins: readonly Plugin[]): void {
    for (const { tasks, functions } of plugins) {
      for (const [name, definition] of [...Object.entries(tasks ?? {}), ...Object.entries(functions ?? {})]) {
        if (!this.definitions.has(name)) this.definitions.set(name, definition);
      }
    }
  }

  #definitionOf(call: CallRecord): Definition {
    const definition = this.definitions.get(call.name);
    if (definition) return definition;
    const nearest = suggest(call.name, [...this.definitions.keys(), ...this.builtIns.names()]);
    throw new PluginError(messages.undefinedRoutine(call.name, nearest), this.session.where(call));
  }
}
