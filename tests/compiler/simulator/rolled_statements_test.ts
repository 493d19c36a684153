import { assertEquals, assertMatch } from "@std/assert";
import { Random } from "../../differential/random.ts";
import { iverilog, output } from "../../support/mod.ts";
import { keeps } from "./support.ts";

const declarations = `
  logic [7:0] a, b, m [0:15], grid [3:0][1:4]; logic [69:0] long; bit [3:0] two; real r; int sum; string text;
  logic clock = 0; event ready, each [0:3]; wire [7:0] y = a + m[3]; wire [7:0] links [0:3];
  typedef enum logic [1:0] {IDLE, BUSY, DONE} states; states state;
  for (genvar i = 0; i < 4; i++) assign links[i] = b + i;
  initial repeat (30000) #3 clock = ~clock;
  always @(y, two, long, ready, each[1], m[9]) $display("%0t %h %h %h", $time, y, two, long);
  always @(posedge clock) sum <= sum * 3 + (^b === 1'b1);
  task apply(input [7:0] first, input int pause); a = first; #pause; endtask
  task automatic fetch(output [7:0] value, input int from); value = m[from]; endtask
  function automatic [7:0] twice(input [7:0] value); return 2 * value; endfunction`;

/** A statement from a few dozen templates, or now and then one that has none. */
function statement(random: Random, line: number): string {
  const upTo = (limit: number) => random.below(limit), byte = () => random.chance(5) ? "8'b1x0z" : `8'd${upTo(256)}`;
  if (random.below(200) === 0) return random.pick([`text = "${line}";`, `$strobe("${line} ", a);`, "wait (clock);"]);
  return random.pick([
    () => `a = ${byte()};`,
    () => `#${upTo(4)} b <= ${byte()};`,
    () => `b <= #${upTo(3)} a ^ ${byte()};`,
    () => `m[${upTo(16)}] = ${byte()};`,
    () => `grid[${upTo(4)}][${1 + upTo(4)}] <= m[${upTo(16)}] + links[${upTo(4)}];`,
    () => `{two, long} = {${byte()}, -66'd${upTo(1000)}};`,
    () => `a[${upTo(2)} +: 4] = twice(${byte()});`,
    () => `@(${random.pick(["posedge", "negedge"])} clock) apply(${byte()}, ${upTo(3)});`,
    () => `repeat (${upTo(3)}) @(posedge clock);`,
    () => `fetch(m[${upTo(16)}], ${upTo(18)});`,
    () => `#0.5 r = r / 2 + ${upTo(9)};`,
    () => `state = ${random.pick(["IDLE", "BUSY", "DONE"])};`,
    () => random.pick(["-> ready;", `-> each[${upTo(4)}];`]),
    () => `if (y < ${byte()}) $display("${line}: %h %0d", y, ${upTo(99)}); else begin $write("${line} "); a++; end`,
    () => `$display("${line} %h %h %p %f", m[${upTo(16)}], grid[${upTo(4)}][2] + ${byte()}, state, r, $time, $random);`,
    () => `if (sum % ${1 + upTo(5)} == 0) $warning("at its own line");`,
  ])();
}

for (const seed of [1, 2, 3]) {
  Deno.test(`random block ${seed} does the same when it is rolled`, async () => {
    const random = new Random(seed), lines = Array.from({ length: 3000 }, (_, line) => statement(random, line));
    const source = `${declarations} initial begin\n${lines.join("\n")}\n$display(sum); $finish(0); end`;
    const [rolled, plain] = [await output(source, "-g2012"), await output(source, "-g2012 -F no-roll-assignments")];
    assertEquals(rolled.split("\n"), plain.split("\n"));
    assertMatch(rolled, /^29\d\d[ :]/m);
  });
}

Deno.test("the code of a long testbench does not grow with its length", async () => {
  const linesOfCode = async (count: number) => {
    const vectors = Array.from(
      { length: count },
      (_, i) => `#${i % 7} ${"abc"[i * i % 7 % 3]} = ${i}; $display("${i}");`,
    );
    const source = `int a, b, c; initial begin ${vectors.join("\n")} end`;
    return (await iverilog(source, "-g2012 -d words")).stderr.split("\n").length;
  };
  assertEquals(await linesOfCode(6000), await linesOfCode(600));
});

const calls = Array.from({ length: 1100 }, (_, i) => `#1 total += scale * ${i};`).join(" ");
keeps(
  "two threads go through one rolled block, each with its own variables",
  `int sums [2]; task automatic add(int scale, output int total); total = 0; ${calls} endtask
   initial begin fork add(1, sums[0]); #500 add(2, sums[1]); join $display("%0d %0d %0t", sums[0], sums[1], $time); end`,
  "604450 1208900 1600",
);
keeps(
  "a rolled block is left where it is disabled",
  `int total, scale = 1; initial begin : fill ${calls} end
   initial begin #4 #0 disable fill; #2000 $display("%0d", total); end`,
  "6",
);
