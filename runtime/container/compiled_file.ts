/**
 * The file that `iverilog` writes: a shell script that hands itself to the simulator, followed by three sections.
 *
 * ```text
 * #!/bin/sh
 * # Daedalus design, format 1: SCRIPT MANIFEST PROGRAM RECIPE CHECKSUM     (the length of each part, in bytes)
 * ...exec vvp "$0" "$@"
 * ```
 *
 * The second line and the recipe keep their form from release to release, so that any later one can rebuild the program.
 */
import type { Message } from "../message.ts";
import * as messages from "../messages/compiled_files.ts";

/** Raised only when this layout or the recipe's changes. */
const formatVersion = 1;

/** The parts of a compiled file. */
export interface CompiledFile {
  /** JSON that says what made the program and what it needs. */
  manifest: string;
  program: Uint8Array;
  /** The compressed sources and options. */
  recipe: Uint8Array;
}

/** A file that is not a whole compiled design. The message follows its name. */
export class ContainerError extends Error {
  constructor(readonly reason: Message) {
    super(String(reason));
  }
}

/** Quotes a word for a POSIX shell, unless it needs none. */
export function shellWord(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/** As the first argument, makes the executable act as `daedalus` even if it is a copy named `iverilog` or `vvp`. */
export const asDaedalus = "--as-daedalus";

/** Joins the parts. When executed, the file runs `executable sim FLAGS`, or any `vvp` if that has gone. */
export function packCompiledFile(file: CompiledFile, executable: string, flags: readonly string[] = []): Uint8Array {
  const encoder = new TextEncoder();
  const rest = [...flags.map(shellWord), '-- "$0" "$@"'].join(" ");
  const path = shellWord(executable);
  const script = encoder.encode(`[ -x ${path} ] && exec ${path} ${asDaedalus} sim ${rest}\nexec vvp ${rest}\n`);
  const parts = [script, encoder.encode(file.manifest), file.program, file.recipe];
  const numbers = [...parts.map((part) => part.length), checksum(parts)].join(" ");
  const opening = `#!/bin/sh\n# Daedalus design, format ${formatVersion}: ${numbers}`;
  // A program that starts at a whole word can be read where it lies.
  const padding = " ".repeat(-(opening.length + 1 + script.length + parts[1].length) & 3);
  parts.unshift(encoder.encode(`${opening}${padding}\n`));
  return concatenate(parts);
}

/** Splits a compiled file; throws {@link ContainerError}. */
export function unpackCompiledFile(bytes: Uint8Array): CompiledFile {
  const decoder = new TextDecoder();
  const opening = decoder.decode(bytes.subarray(0, 1024));
  const header = /^#!\/bin\/sh\n# Daedalus design, format (\d+):(.*)\n/.exec(opening);
  if (!header) throw foreignFile(opening);
  if (Number(header[1]) > formatVersion) {
    throw new ContainerError(messages.laterRelease());
  }
  let end = header[0].length;
  const numbers = header[2].trim().split(" ").map(Number);
  const parts = numbers.slice(0, 4).map((length) => {
    end += length;
    return bytes.subarray(end - length, end);
  });
  if (numbers.length !== 5 || end !== bytes.length || checksum(parts) !== numbers[4]) throw damagedFile();
  return { manifest: decoder.decode(parts[1]), program: parts[2], recipe: parts[3] };
}

/** The error for a compiled file whose contents do not hold together. */
export function damagedFile(): ContainerError {
  return new ContainerError(messages.damagedDesign());
}

/** The bytes of all the parts, in order. */
export function concatenate(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** The whole words of some bytes, without a copy if they start at one. */
export function wordsOf(bytes: Uint8Array): Int32Array {
  const { buffer, byteOffset } = bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes);
  return new Int32Array(buffer, byteOffset, bytes.length >> 2);
}

/** Damaged code could still run, and give wrong results. Each step can be undone, so no change of one word is missed. */
export function checksum(parts: readonly Uint8Array[]): number {
  let sum = 0;
  for (const part of parts) {
    const words = wordsOf(part);
    sum = mixIn(mixIn(sum, words), Int32Array.from(part.subarray(words.byteLength)));
  }
  return sum >>> 0;
}

/** Unrolled, as V8 optimises a short function sooner, and starting its optimiser costs a small design milliseconds. */
function mixIn(sum: number, words: Int32Array): number {
  const { length } = words, { imul } = Math, prime = 0x01000193;
  let at = 0;
  while (at + 8 <= length) {
    sum = imul((sum << 5 | sum >>> 27) ^ words[at++], prime);
    sum = imul((sum << 5 | sum >>> 27) ^ words[at++], prime);
    sum = imul((sum << 5 | sum >>> 27) ^ words[at++], prime);
    sum = imul((sum << 5 | sum >>> 27) ^ words[at++], prime);
    sum = imul((sum << 5 | sum >>> 27) ^ words[at++], prime);
    sum = imul((sum << 5 | sum >>> 27) ^ words[at++], prime);
    sum = imul((sum << 5 | sum >>> 27) ^ words[at++], prime);
    sum = imul((sum << 5 | sum >>> 27) ^ words[at++], prime);
  }
  while (at < length) sum = imul((sum << 5 | sum >>> 27) ^ words[at++], prime);
  return sum;
}

function foreignFile(opening: string): ContainerError {
  if (/^:(ivl_version|vpi_module|vpi_time_precision)\b/m.test(opening)) {
    return new ContainerError(
      messages.madeByIcarus(),
    );
  }
  if (opening.includes("# Daedalus design")) return damagedFile();
  return new ContainerError(
    messages.notADesign(),
  );
}
