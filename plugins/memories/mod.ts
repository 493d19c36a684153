/** `$readmemb`, `$readmemh`, `$writememb`, `$writememh` and `$readmempath`. */
import { type Call, definePlugin, FileError, perSimulation, type Plugin, raw } from "../../vpi/mod.ts";
import type { Argument, SystemTask, Vector } from "../../vpi/mod.ts";
import {
  describePosition,
  expectArguments,
  isAssignable,
  maybe,
  numeric,
  optional,
  pathIn,
  text,
} from "../arguments.ts";
import * as messages from "../messages/files.ts";
import { isKeyedMemory, KeyedMemory } from "./keyed_memory.ts";
import { ArrayMemory, isMemory, type Memory } from "./memory.ts";
import { type Entry, MemoryReader, wordOf } from "./reader.ts";

/** The addresses that a call covers, in its order. */
interface Span {
  first: number;
  last: number;
  step: 1 | -1;
}

type Transfer = (call: Call, path: string, memory: Memory, span: Span, radix: 2 | 16) => void;

const searchPathOf = perSimulation((): { folders: string[] } => ({ folders: [] }));

const plugin: Plugin = definePlugin({
  tasks: {
    $readmemb: transfer(load, 2),
    $readmemh: transfer(load, 16),
    $writememb: transfer(save, 2),
    $writememh: transfer(save, 16),
    $readmempath: {
      writes: [],
      prepare(site) {
        expectArguments(site, text("a list of folders"));
        return () => {
          const list = pathIn(site, site.args[0]);
          if (list !== undefined) searchPathOf(site.sim).folders = list.split(":").filter(Boolean);
        };
      },
    },
  },
});
export default plugin;

function transfer(action: Transfer, radix: 2 | 16): SystemTask {
  const test = (argument: Argument) =>
    (isMemory(argument) || isKeyedMemory(argument)) && (action === save || isAssignable(argument));
  return {
    writes: action === load ? [1] : [],
    prepare(site) {
      const addresses = [numeric("the first address"), numeric("the last address")].map(maybe);
      expectArguments(site, text("a file name"), { what: "a memory of integral variables", test }, ...addresses);
      return () => {
        const path = pathIn(site, site.args[0]);
        if (path === undefined) return;
        const memory = isMemory(site.args[1]) ? new ArrayMemory(site.args[1]) : new KeyedMemory(site.args[1]);
        const span = spanOf(site, memory);
        if (span) action(site, path, memory, span, radix);
      };
    },
  };
}

function spanOf(call: Call, memory: Memory): Span | undefined {
  const bounds = [memory.low, memory.high];
  for (const position of [2, 3]) {
    const argument = optional(call, position);
    if (!argument) continue;
    if (argument.type.kind === "real") call.warn(messages.realAddress(describePosition(call, position)).text);
    const address = argument.number;
    bounds[position - 2] = address;
    if (argument.known && memory.has(address)) continue;
    const shown = argument.known ? address : "x";
    call.error(messages.addressOutsideMemory(call.name, String(shown), memory.low, memory.high).text);
    return undefined;
  }
  const [first, last] = bounds;
  return { first, last, step: first > last && memory.has(last) ? -1 : 1 };
}

function load(call: Call, path: string, memory: Memory, { first, last, step }: Span, radix: 2 | 16): void {
  const contents = readFile(call, path);
  if (contents === undefined) return;
  const reader = new MemoryReader(contents, radix);
  const here = () => `${call.name}: ${path}:${reader.line}:`;
  const isWithin = (address: number) => (address - first) * step >= 0 && (last - address) * step >= 0;
  let address = first, column = 0, doubted = false;
  // Nearly all of a large image is plain words, which need none of the checks below.
  const next = (): Entry | undefined => {
    if (memory.writeRun && step > 0) address = loadPlainWords(reader, memory, address, last);
    return reader.next();
  };
  let entry = next();
  for (; entry; entry = next()) {
    if (entry.kind === "fault") {
      call.error(`${here()} ${entry.problem}.`);
      break;
    }
    if (entry.kind === "address") {
      [address, column] = [parseInt(entry.digits, 16), 0];
      if (isWithin(address)) continue;
      call.error(messages.addressOutsideRange(here(), entry.digits, first, last).text);
      break;
    }
    if (!isWithin(address)) {
      call.warn(messages.tooManyWords(here(), first, last).text);
      break;
    }
    const word = wordOf(entry.digits, radix);
    const doubt: string | undefined = doubted ? undefined : doubtAbout(entry.digits, radix, word, memory.width);
    if (doubt) call.warn(`${here()} ${doubt}.`);
    doubted ||= doubt !== undefined;
    memory.write(address, column, word);
    if (++column === memory.rowLength) [address, column] = [address + step, 0];
  }
  memory.commit();
  const hasEnd = isMemory(call.args[1]) || optional(call, 3) !== undefined;
  if (!entry && !reader.hasAddresses && hasEnd && isWithin(address)) {
    call.warn(messages.tooFewWords(call.name, path, first, last).text);
  }
}

/** Loads the plain words that come next, up to the address `last`. Gives the address after them. */
function loadPlainWords(reader: MemoryReader, memory: Memory, first: number, last: number): number {
  for (let address = first;;) {
    const { words, count } = reader.plainWords(memory.width, address, last);
    if (count === 0) return address;
    memory.writeRun!(address, words);
    address += count;
  }
}

/** Why a word may not mean what its author thinks. */
function doubtAbout(digits: string, radix: number, word: Vector | number, width: number): string | undefined {
  if (typeof word !== "number" && radix === 16 && /^0x[0-9a-f]+$/i.test(digits)) {
    return messages.hexadecimalPrefix(digits).text;
  }
  const fits = typeof word === "number" ? word < 2 ** width : (word.value & ~word.unknown) >> BigInt(width) === 0n;
  return fits ? undefined : messages.wordTooWide(digits, width).text;
}

function readFile(call: Call, path: string): string | undefined {
  const folders = path.startsWith("/") ? [] : searchPathOf(call.sim).folders;
  let reason = "";
  for (const candidate of [...folders.map((folder) => `${folder}/${path}`), path]) {
    try {
      return call.sim.files.readText(candidate).raw;
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      reason = error.message;
    }
  }
  call.error(messages.cannotReadMemory(call.name, path, reason).text);
  return undefined;
}

function save(call: Call, path: string, memory: Memory, span: Span, radix: 2 | 16): void {
  try {
    const file = call.sim.files.open(path, "w");
    const lines = memory instanceof KeyedMemory ? keyedLines(call, memory, span, radix) : linesOf(memory, span, radix);
    for (const line of lines) file.write(raw(`${line}\n`));
    file.close();
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    call.error(messages.cannotWriteMemory(call.name, path, error.message).text);
  }
}

function* linesOf(memory: Memory, { first, last, step }: Span, radix: 2 | 16): Iterable<string> {
  let count = 0;
  for (let address = first; (last - address) * step >= 0; address += step) {
    for (let column = 0; column < memory.rowLength; column++, count++) {
      if (count % 16 === 0) yield `// 0x${count.toString(16).padStart(8, "0")}`;
      yield memory.read(address, column).toString(radix);
    }
  }
}

/** Each entry comes with its address (IEEE 1800-2017, 21.5.3). Without a range, no key is too large or negative. */
function* keyedLines(call: Call, { argument }: KeyedMemory, { first, last }: Span, radix: 2 | 16): Iterable<string> {
  const isBounded = optional(call, 2) !== undefined || optional(call, 3) !== undefined;
  for (const [key, word] of argument.entries()) {
    const address = BigInt.asUintN(argument.type.key?.width ?? 64, BigInt(key));
    if (isBounded && (address < Math.min(first, last) || address > Math.max(first, last))) continue;
    yield `@${address.toString(16)}\n${word.vector.toString(radix)}`;
  }
}
