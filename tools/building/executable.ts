/** Builds the executable, by one of two routes from the same bundle. */
import { join } from "@std/path";
import { CommandError } from "../../cli/command_error.ts";
import { denoFlags } from "../../cli/deno_flags.ts";
import { type Flag, flag, oneOf } from "../../cli/flags/scanner.ts";
import { makeLinks } from "../../cli/link.ts";
import { replaceFile } from "../../cli/replace_file.ts";
import { executableName } from "../installing/layout.ts";
import { deno, runIn, withTemporaryFolder } from "../shell.ts";
import { bundle } from "./bundle.ts";
import { selfExtracting } from "./self_extracting.ts";

/** `auto` is `compile` where that works, else `self-extracting`. */
const routes = ["auto", "compile", "self-extracting"] as const;

/** One of them. */
export type Route = typeof routes[number];

/** The executable, and the route that was taken. */
export async function executableBytes(route: Route = "auto"): Promise<{ bytes: Uint8Array; route: Route }> {
  const bundled = await bundle();
  try {
    if (route !== "self-extracting") return { bytes: compiled(bundled), route: "compile" };
  } catch (error) {
    if (route === "compile" || Deno.build.os === "windows" || !(error instanceof CommandError)) throw error;
  }
  return { bytes: selfExtracting(bundled), route: "self-extracting" };
}

/** Writes the executable and its links in `folder`, and gives the route that was taken. */
export async function buildExecutable(folder: string, wanted?: Route): Promise<Route> {
  const { bytes, route } = await executableBytes(wanted);
  const path = join(folder, executableName);
  Deno.mkdirSync(folder, { recursive: true });
  replaceFile(path, bytes, true);
  makeLinks(path, folder, { suffix: "", force: true });
  return route;
}

/** The flags of the tasks that build. */
export const buildFlags: readonly Flag<{ folder: string; route?: Route }>[] = [
  flag("--output FOLDER", "Write in FOLDER instead of dist.", (settings, path) => {
    settings.folder = path;
  }),
  flag("--route ROUTE", "compile or self-extracting; by default the first that works.", (settings, name) => {
    settings.route = oneOf("--route", name, routes);
  }),
];

/** `deno compile` must download its base, and with the wrong base it succeeds and gives a file that only starts Deno. */
function compiled(bundled: ReadonlyMap<string, string>): Uint8Array {
  return withTemporaryFolder((folder) => {
    for (const [name, text] of bundled) Deno.writeTextFileSync(join(folder, name), text);
    const others = [...bundled.keys()].map((name) => `--include=${join(folder, name)}`);
    const output = join(folder, executableName);
    deno(
      "compile",
      "--no-check",
      "--allow-all",
      ...denoFlags(),
      ...others,
      `--output=${output}`,
      join(folder, "main.js"),
    );
    if (!runIn(folder, output, "--version").startsWith("Daedalus")) {
      throw new CommandError("what deno compile made does not run");
    }
    return Deno.readFileSync(output);
  });
}
