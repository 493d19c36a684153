import { assert, assertEquals, assertMatch } from "@std/assert";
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
  task say(input string what); $display(what, " ", text); endtask
  function automatic [7:0] twice(input [7:0] value); return 2 * value; endfunction`;

/** A statement from a few dozen templates, or now and then one that has none. */
function statement(random: Random, line: number): string {
  const upTo = (limit: number) => random.below(limit), byte = () => random.chance(5) ? "8'b1x0z" : `8'd${upTo(256)}`;
  if (random.below(200) === 0) {
    return random.pick([`text = "${line}";`, `$strobe("${line} ", a);`, "for (int i = 0; i < 2; i++) #1 a++;"]);
  }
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
    () => `#${upTo(9)}.5 r = r / 2 + ${upTo(9)}.25;`,
    () => `wait (clock == ${upTo(2)}) say("${line}");`,
    () => `state = ${random.pick(["IDLE", "BUSY", "DONE"])};`,
    () => random.pick(["-> ready;", `-> each[${upTo(4)}];`]),
    () => `if (y < ${byte()}) $display("${line}: %h %0d", y, ${upTo(99)}); else begin $write("${line} "); a++; end`,
    () => `$display("${line} %h %h %p %f", m[${upTo(16)}], grid[${upTo(4)}][2] + ${byte()}, state, r, $time, $random);`,
    () => `if (sum % ${1 + upTo(5)} == 0) $warning("at its own line");`,
  ])();
}

/** Ways to spread the lines of a testbench over blocks. */
const arrangements: Record<string, (groups: string[]) => string> = {
  "one block": (groups) => `initial begin\n${groups.join("\n")} $finish(0); end`,
  "a row of named blocks": (groups) =>
    `initial begin ${groups.map((group, i) => `begin : test${i} ${group} end`).join("\n")} $finish(0); end`,
  "the arms of a case": (groups) =>
    `int test; always begin case (test++) ${groups.map((group, i) => `${i}: begin ${group} end`).join("\n")}
      default: $finish(0); endcase end`,
};

for (const [seed, [name, arrange]] of Object.entries(arrangements).entries()) {
  Deno.test(`a random testbench in ${name} does the same when it is rolled`, async () => {
    const random = new Random(seed), lines = Array.from({ length: 3000 }, (_, line) => statement(random, line));
    const groups = [0, 20, 1000, 2000].map((start, i, starts) => lines.slice(start, starts[i + 1]).join("\n"));
    const source = `${declarations} ${arrange(groups)}`;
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

Deno.test("many short tests in one process are not compiled as one huge function", async () => {
  const test = (number: number) => Array.from({ length: 40 }, (_, i) => `#1 a[${i}] = b[${number}];`).join(" ");
  const tests = Array.from({ length: 60 }, (_, number) => `${number}: begin ${test(number)} end`);
  for (const body of [`case (n) ${tests.join("\n")} endcase`, `begin t${tests.join("\nt")} end`]) {
    const { stderr } = await iverilog(`reg [63:0] a, b; int n; initial ${body}`, "-g2012 -d words");
    const waits = stderr.split("function").map((code) => code.split("yield").length);
    assert(waits.length > 10 && Math.max(...waits) < 500);
  }
});

const numbers = Array.from({ length: 40 }, (_, row) => Array.from({ length: 40 }, (_, column) => row * 40 + column));
keeps(
  "like blocks of like calls print each call's own text",
  `initial begin ${
    numbers.map((row) => `begin ${row.map((each) => `$write("${each} ");`).join("")} end`).join(" ")
  } end`,
  numbers.flat().join(" "),
);

const arms = Array.from({ length: 1200 }, (_, i) => `${i}, ${2 * i + 1}: #1 total += ${i};`).join("\n");
const longCase = `int total, keys [5] = '{0, 1198, 1199, 5000, 2399}, key; initial begin
  foreach (keys[i]) begin key = keys[i]; case (key) ${arms} default: total = -total; endcase end
  $display("%0d %0t", total, $time); end`;
keeps("a long case in a thread takes the first arm that matches", longCase, `${1199 - (1198 + 599)} 4`);
Deno.test("a long case of short arms that wait is not compiled as one huge function", async () => {
  const { stderr } = await iverilog(longCase, "-g2012 -d words");
  assert(stderr.split("function").every((code) => code.split("yield").length < 100));
});
