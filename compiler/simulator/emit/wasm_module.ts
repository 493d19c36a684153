/** Assembles functions of the word-level form into a WebAssembly module. */
import { concatenate } from "../../../runtime/container/compiled_file.ts";
import { encodeBranchHints } from "./branch_hints.ts";
import { Bytes } from "./bytes.ts";
import type { Callee, WordFunction } from "../words/form.ts";
import { CodeEncoder, type Encoded } from "./wasm_code.ts";

/** Calls the function at a position of the module's table: `(argument, position)`. */
export const callIndirect: Callee = { name: "callIndirect", parameters: 2, returns: false };

/** The same as the last act of a function, whose frame it replaces on the stack. */
export const tailCallIndirect: Callee = { name: "tailCallIndirect", parameters: 2, returns: false };

/** `memory.copy`: `(target, source, bytes)`. */
export const copyBytes: Callee = { name: "copyBytes", parameters: 3, returns: false };

/** The function at a position of the table, to be called directly. */
export function tableFunction(position: number): Callee {
  return { name: "tableFunction", parameters: 1, returns: false, position };
}

/** The code of a function that is not in the table. */
export interface NamedFunction extends Pick<Encoded, "rareBranches"> {
  bytes: Uint8Array;
}

const longestSpliced = 4000;
const mostParameters = 7;
const sections = { custom: 0, type: 1, import: 2, function: 3, table: 4, export: 7, element: 9, code: 10 };

function typeIndex({ parameters, returns }: { parameters: number; returns: boolean }): number {
  return parameters * 2 + Number(returns);
}

/** A module that imports `memory` and its callees from `runtime`, and exports its named functions and its `table`. */
export class ModuleWriter {
  private readonly code = new Bytes();
  private readonly types: number[] = [];
  /** For each function of the table, also where its instructions end in `code`. */
  private readonly encoded: (Encoded & { end: number })[] = [];
  private readonly indices = new Map<Callee, number>();
  private readonly encoder = new CodeEncoder((callee, out, rareBranches) => {
    if (callee === callIndirect || callee === tailCallIndirect) {
      return out.append([callee === callIndirect ? 0x11 : 0x13, typeIndex({ parameters: 1, returns: false }), 0]);
    }
    if (callee === copyBytes) return out.append([0xfc, 10, 0, 0]);
    if (callee.splicedLocals !== undefined) {
      const { length, end, localsLength, rareBranches: own } = this.encoded[callee.position!];
      for (const offset of own) rareBranches.push(out.length + offset - localsLength);
      return out.append(this.code.view().subarray(end - length, end));
    }
    out.byte(0x10);
    out.unsigned(this.indices.get(callee) ?? this.indices.size + callee.position!);
  });

  constructor(private readonly imports: Callee[], private readonly named: Callee[]) {
    for (const callee of [...imports, ...named]) this.indices.set(callee, this.indices.size);
  }

  /** The position in the table that the next function will get. */
  get nextPosition(): number {
    return this.types.length;
  }

  /** Adds a function to the table, and gives how many bytes its activation needs if it is a coroutine. */
  add(source: WordFunction): number {
    this.types.push(typeIndex(source));
    const encoded = this.encoder.encode(source, this.code);
    this.encoded.push({ ...encoded, end: this.code.length - 1 });
    return encoded.activationBytes;
  }

  /** A function of the table as a callee without parameters, to be spliced into a caller with one; unless it cannot be. */
  spliced(position: number): Callee | undefined {
    const { isMovable, length, locals } = this.encoded[position];
    if (!isMovable || length > longestSpliced) return undefined;
    return { name: "spliced", parameters: 0, returns: false, position, splicedLocals: locals };
  }

  /** The code of a named function. */
  encode(source: WordFunction): NamedFunction {
    const out = new Bytes(), { rareBranches } = this.encoder.encode(source, out);
    return { bytes: out.view(), rareBranches };
  }

  /** Takes the named functions, in their order. Told the exact size of memory, V8 knows that it never moves. */
  finish(named: NamedFunction[], memoryPages: number): Uint8Array<ArrayBuffer> {
    const types = [...this.named.map(typeIndex), ...this.types];
    const module = new Bytes();
    const addSection = (id: number, contents: Uint8Array): void => {
      module.byte(id);
      module.unsigned(contents.length);
      module.append(contents);
    };
    const section = (id: number, count: number, write: (out: Bytes) => void): void => {
      const out = new Bytes();
      out.unsigned(count);
      write(out);
      addSection(id, out.view());
    };
    const tableSize = this.types.length;
    module.append([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0]);
    section(sections.type, (mostParameters + 1) * 2, (out) => {
      for (let count = 0; count <= mostParameters; count++) {
        const parameters = new Array<number>(count).fill(0x7f);
        out.append([0x60, count, ...parameters, 0, 0x60, count, ...parameters, 1, 0x7f]);
      }
    });
    section(sections.import, this.imports.length + 1, (out) => {
      for (const callee of [...this.imports, undefined]) {
        out.name("runtime");
        out.name(callee?.name ?? "memory");
        out.append(callee ? [0, typeIndex(callee)] : [2, 1]);
      }
      out.unsigned(memoryPages);
      out.unsigned(memoryPages);
    });
    section(sections.function, types.length, (out) => out.append(types));
    section(sections.table, 1, (out) => {
      out.append([0x70, 1]);
      out.unsigned(tableSize);
      out.unsigned(tableSize);
    });
    section(sections.export, this.named.length + 1, (out) => {
      out.name("table");
      out.append([1, 0]);
      for (const callee of this.named) {
        out.name(callee.name);
        out.append([0, this.indices.get(callee)!]);
      }
    });
    section(sections.element, 1, (out) => {
      out.append([0, 0x41, 0, 0x0b]);
      out.unsigned(tableSize);
      for (let i = 0; i < tableSize; i++) out.unsigned(this.indices.size + i);
    });
    const branches = [...named, ...this.encoded].map(({ rareBranches }) => rareBranches);
    addSection(sections.custom, encodeBranchHints(branches, this.imports.length));
    // The code is most of a module, so it is copied only once.
    const head = new Bytes();
    head.unsigned(types.length);
    for (const { bytes } of named) head.append(bytes);
    module.byte(sections.code);
    module.unsigned(head.length + this.code.length);
    return concatenate([module.view(), head.view(), this.code.view()]);
  }
}
