/** The executable: picks a tool by the name that it was called by, and exits with that tool's status. */
import { reportingFailure } from "./command.ts";
import { CommandError } from "./command_error.ts";
import { heapTunables } from "./deno_flags.ts";
import { dispatch, toolNamed } from "./dispatch.ts";
import { realMachine } from "./real_machine.ts";

/** Rejects when nothing is left that could ever finish the work. Deno would exit with 0. */
function stalled(): Promise<never> {
  return new Promise((_, reject) =>
    addEventListener("beforeunload", () => reject(new CommandError("a plugin waits for something that cannot happen")))
  );
}

// Not at the top level, where an `await` keeps the bundler from merging files.
async function main(): Promise<void> {
  // A launcher script passes on its own path, which is the only trace of the name that was typed.
  const variables = Deno.env.toObject(), launcher: string | undefined = variables.DAEDALUS_LAUNCHER;
  const own = { DAEDALUS_LAUNCHER: launcher, GLIBC_TUNABLES: heapTunables };
  for (const [name, value] of Object.entries(own)) {
    if (variables[name] !== value) continue;
    Deno.env.delete(name);
    delete variables[name];
  }
  const invoked = Deno.build.standalone ? process.argv0 : launcher ?? "daedalus";
  const executable = Deno.build.standalone ? Deno.execPath() : launcher ? Deno.realPathSync(launcher) : "daedalus";

  const machine = realMachine(executable, variables);
  const { name, args } = toolNamed(invoked, Deno.args);
  Deno.exitCode = 1;
  const status = await reportingFailure(name, machine, () => Promise.race([dispatch(name, args, machine), stalled()]));
  Deno.exit(status);
}

// Once bundled, this file holds what the workers import too.
if (import.meta.main) main();
