/**
 * Keeps a sandbox out of the cache of the self-extracting executable. A worker can be granted a folder but not denied a
 * part of it, so where a grant covers the cache the process starts again with that denial, and the worker inherits it.
 */
import { resolve } from "../../vpi/paths.ts";
import { isWithin, realPathOf } from "../../vpi/sandbox/grants.ts";
import type { Permissions } from "../../vpi/sandbox/policy.ts";
import { denoFlags } from "../deno_flags.ts";
import { listen, signals } from "./signals.ts";

/** Set by the launcher, and empty in the process that was started again. */
const variable = "DAEDALUS_UNGUARDED_CACHE";

/** Whether this process was started again, and so can write only what the sandbox may. */
export function isGuarded(): boolean {
  return Deno.env.get(variable) === "" &&
    Deno.permissions.querySync({ name: "write", path: Deno.execPath() }).state === "denied";
}

/** Whether a grant reaches into a cache that nothing guards. */
export function exposesCache(write: Permissions["write"]): boolean {
  const cache = Deno.env.get(variable);
  if (!cache || typeof write !== "object") return Boolean(cache && write);
  const real = realPathOf(cache) ?? cache;
  return write.map((path) => realPathOf(path) ?? resolve(path)).some((path) =>
    isWithin(real, path) || isWithin(path, real)
  );
}

/** Runs `daedalus ...words`, able to write only these paths, or all, and never the cache. Gives its status. */
export async function restartGuarded(
  words: readonly string[],
  write: true | readonly string[],
  executable: string,
): Promise<number> {
  const list = (paths: readonly string[]): string => paths.map((path) => path.replaceAll(",", ",,")).join(",");
  const cache = Deno.env.get(variable)!;
  const permissions = [
    ...["read", "net", "run", "env", "ffi", "sys"].map((kind) => `--allow-${kind}`),
    write === true ? "--allow-write" : `--allow-write=${list(write)}`,
    `--deny-write=${list([cache, realPathOf(cache) ?? cache])}`,
  ];
  const args = ["run", ...permissions, ...denoFlags(words[0]), Deno.mainModule, ...words];
  const env = { [variable]: "", DAEDALUS_LAUNCHER: executable };
  const child = new Deno.Command(Deno.execPath(), { args, env }).spawn();
  listen((code) => child.kill(signals[code - 1][0]));
  return (await child.status).code;
}
