import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { packCompiledFile, unpackCompiledFile } from "../../runtime/container/compiled_file.ts";
import { workspace } from "../support/mod.ts";

const files = {
  "top.v": '`include "n.vh"\nmodule top; parameter P = 0; leaf #(`N + `M + P) u(); endmodule\n',
  "include/n.vh": `\`define N 30\n${"// long enough to be compressed\n".repeat(200)}`,
  "lib/leaf.v": 'module leaf #(parameter V = 0); initial $display("%0d", V); endmodule\n',
};

async function compiled(): Promise<Uint8Array> {
  return (await workspace({ files }).iverilog("-Iinclude -ylib -DM=10 -Ptop.P=2 top.v")).bytes("a.out")!;
}

const simulate = (contents: Uint8Array | string) => workspace({ files: { "a.out": contents } }).vvp("a.out");

Deno.test("a compiled file runs without its sources", async () => {
  assertEquals((await simulate(await compiled())).stdout, "42\n");
});

Deno.test("the same sources give the same bytes", async () => {
  assertEquals(await compiled(), await compiled());
});

Deno.test("a file from another release is rebuilt from what it carries", async () => {
  const manifest = JSON.stringify({ version: "0.0.1/0", modules: [] });
  const file = { ...unpackCompiledFile(await compiled()), manifest, program: new Uint8Array([1, 2, 3]) };
  assertEquals((await simulate(packCompiledFile(file, "daedalus"))).stdout, "42\n");
});

Deno.test("the file that the first release wrote still runs", async () => {
  const { stdout, stderr } = await simulate(Deno.readFileSync(new URL("./released/0.1.0.vvp", import.meta.url)));
  assertEquals(stderr + stdout, "42\n");
});

Deno.test("other files get a message that says what they are", async () => {
  const whole = await compiled();
  const flipped = whole.map((byte, at) => at === whole.length >> 1 ? byte ^ 4 : byte);
  const cases: [Uint8Array | string, string][] = [
    ['#! /usr/bin/vvp\n:ivl_version "11.0 (stable)";\n', "was made by Icarus Verilog's own compiler"],
    [files["top.v"], "is not a compiled design"],
    ["", "is not a compiled design"],
    [whole.subarray(0, -1), "is cut short or damaged"],
    [flipped, "is cut short or damaged"],
    ["#!/bin/sh\n# Daedalus design, format 99: 0\n", "was compiled by a later release"],
  ];
  for (const [contents, text] of cases) {
    const { status, stderr } = await simulate(contents);
    assertEquals(status, 1);
    assertStringIncludes(stderr, `vvp: error: 'a.out' ${text}`);
  }
});

Deno.test("a change of any one byte of a program is noticed, whatever its length", () => {
  for (let length = 1; length <= 70; length++) {
    const program = Uint8Array.from({ length }, (_, at) => at * 37);
    const whole = packCompiledFile({ manifest: "{}", program, recipe: new Uint8Array() }, "daedalus");
    assertEquals(unpackCompiledFile(whole).program, program);
    for (let at = whole.length - length; at < whole.length; at++) {
      assertThrows(() => unpackCompiledFile(whole.with(at, whole[at] ^ 1)), Error, "damaged");
    }
  }
});
