/** `$fread(target, descriptor, start, count)` (IEEE 1364-2005, 17.2.4.4). */
import { type Call, type OpenFile, Vector } from "../../vpi/mod.ts";
import { descriptor, expectArguments, isAssignable, isVariable, maybe, optional, plainNumber } from "../arguments.ts";
import { ArrayMemory, isMemory, type Memory } from "../memories/memory.ts";
import * as messages from "../messages/files.ts";
import { onFile } from "./descriptors.ts";

/** About how much of a file goes into a memory at a time. */
const runBytes = 1 << 16;

/** Prepares the call. */
export function readBinary(site: Call): () => number {
  expectArguments(
    site,
    {
      what: "an integral variable or a memory",
      test: (target) => isVariable(target) || (isAssignable(target) && isMemory(target)),
    },
    descriptor,
    maybe(plainNumber("the first address")),
    maybe(plainNumber("a count of words")),
  );
  const [target] = site.args;
  return onFile(site, 1, 0, (file) => {
    if (target.type.kind !== "vector") return fillMemory(site, file);
    const { width } = target.type, bytes = fill(new Uint8Array(Math.ceil(width / 8)), file);
    if (bytes.length > 0) target.put(wordOf(bytes, width, () => target.vector));
    return bytes.length;
  });
}

function fillMemory(call: Call, file: OpenFile): number {
  const memory = new ArrayMemory(call.args[0]);
  const start = optional(call, 2)?.number ?? memory.low;
  if (!memory.has(start) || optional(call, 2)?.known === false) {
    call.warn(messages.readOutsideMemory(memory.low, memory.high).text);
    return 0;
  }
  const room = (memory.high - start + 1) * memory.rowLength;
  const wanted = optional(call, 3)?.number ?? room;
  if (wanted > room) call.warn(messages.readTooManyWords(wanted, room).text);
  const size = Math.ceil(memory.width / 8), count = Math.max(0, Math.min(wanted, room));
  const bytes = new Uint8Array(size * Math.min(count, Math.ceil(runBytes / size)));
  let total = 0;
  for (let left = count * size; left > 0; left -= bytes.length) {
    const run = fill(bytes.subarray(0, Math.min(left, bytes.length)), file);
    writeWords(memory, start, total / size, run);
    total += run.length;
    if (run.length < bytes.length) break;
  }
  memory.commit();
  return total;
}

/** Gives the part of `bytes` that the file was long enough for. */
function fill(bytes: Uint8Array, file: OpenFile): Uint8Array {
  for (let count = 0; count < bytes.length; count++) {
    const byte = file.readByte();
    if (byte < 0) return bytes.subarray(0, count);
    bytes[count] = byte;
  }
  return bytes;
}

/** Writes the words that some bytes make, from the one that is `first` places after the start of a row. */
function writeWords(memory: Memory, row: number, first: number, bytes: Uint8Array): void {
  const { rowLength, width, writeRun } = memory, size = Math.ceil(width / 8);
  const inRun = writeRun ? Math.floor(bytes.length / size) : 0;
  writeRun?.(row + first, pairsOf(bytes, size, inRun));
  for (let index = inRun; index * size < bytes.length; index++) {
    const address = row + Math.floor((first + index) / rowLength), column = (first + index) % rowLength;
    const own = bytes.subarray(index * size, (index + 1) * size);
    memory.write(address, column, wordOf(own, width, () => memory.read(address, column)));
  }
}

/** Words of `size` bytes each, as pairs of a value word and an unknown word. */
function pairsOf(bytes: Uint8Array, size: number, count: number): Int32Array {
  const stride = 2 * Math.ceil(size / 4), pairs = new Int32Array(stride * count);
  for (let index = 0; index < count; index++) {
    const last = (index + 1) * size - 1;
    for (let byte = 0; byte < size; byte++) pairs[index * stride + (byte >> 2) * 2] |= bytes[last - byte] << byte * 8;
  }
  return pairs;
}

/** A word, most significant byte first. Bytes that the file lacked keep their value. */
function wordOf(bytes: Uint8Array, width: number, old: () => Vector): Vector | number {
  const missing = 8 * (Math.ceil(width / 8) - bytes.length);
  if (missing === 0 && width <= 32) return bytes.reduce((word, byte) => word * 256 + byte, 0);
  const given = BigInt(`0x${bytes.toHex()}`);
  if (missing === 0) return new Vector(width, given);
  const kept = old().slice(0, missing);
  return new Vector(width, given << BigInt(missing) | kept.value, kept.unknown);
}
