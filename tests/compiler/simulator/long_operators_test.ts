import { assertEquals, assertMatch, assertNotMatch } from "@std/assert";
import { iverilog, output } from "../../support/mod.ts";
import { wideDesign } from "./wide_designs.ts";

for (const [seed, width] of [[1, 2049], [2, 2112], [3, 2143]]) {
  Deno.test(`arithmetic on ${width} bits gives what it gives when boxed`, async () => {
    const source = wideDesign(seed, width, 40);
    const [inMemory, boxed] = [await output(source, "-g2012"), await output(source, "-g2012 -F no-copy-in-bulk")];
    assertEquals(inMemory.split("\n"), boxed.split("\n"));
  });
}

Deno.test("sums, shifts, orders, counts and cases of wide vectors need no JavaScript", async () => {
  const source = `logic [4095:0] a, b; int n; logic c;
    always @(posedge c) begin
      a <= (a + 1 << n) - -b * 3;
      if (a < b && a >>> n) n <= $countones(a) + (b >> n);
      case (a) b: n <= 0; endcase
    end`;
  const flags = "-g2012 -F no-remove-dead-logic -d words", operation = /\bO\[/;
  assertNotMatch((await iverilog(source, flags)).stderr, operation);
  assertMatch((await iverilog(source, `${flags} -F no-copy-in-bulk`)).stderr, operation);
});

Deno.test("products of several words are exact", async () => {
  for (const width of [129, 256, 1000, 2048, 4096]) {
    const mask = (1n << BigInt(width)) - 1n, dense = 0x9e3779b97f4a7c15n ** 70n & mask;
    const factors = [0n, 3n, 0xffffffffn, mask, mask >> BigInt(width >> 1), dense, dense << 96n & mask];
    const pairs = factors.flatMap((left) => factors.map((right) => [left, right]));
    const calls = pairs.map((pair) => `show(${pair.map((factor) => `${width}'h${factor.toString(16)}`)});`);
    const source = `logic [${width - 1}:0] a, b, y;
      task show(input [${width - 1}:0] left, right); a = left; b = right; #1 y = a * b; $display("%0h", y); endtask
      initial begin ${calls.join("\n")} show(3, 'bz); end`;
    const products = pairs.map(([left, right]) => (left * right & mask).toString(16));
    const lines = (await output(source, "-g2012")).trim().split("\n");
    assertEquals(lines.slice(0, -1), products);
    assertEquals(new Set(lines.at(-1)), new Set("x"));
  }
});
