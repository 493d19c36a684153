import { assert, assertEquals, assertMatch, assertNotMatch } from "@std/assert";
import { iverilog, output } from "../../support/mod.ts";
import { applies, clock, keeps } from "./support.ts";

const flop = "reg c, d, q; always @(posedge c) q <= d;";
const arms = Array.from({ length: 8 }, (_, i) => `${i}: y = ${i * i};`).join(" ");

applies("compile-delays", "plan", "reg a; wire y; assign #(3, 2, 5) y = a;", /delay from a#\d+ to \S+: 2 3 5 2/);
applies(
  "forward-copies",
  "plan",
  "reg a; wire link [0:1]; assign link[1] = a; wire b = link[1];",
  /^(?![^]*storage b#)/,
);
applies("rank-blocks", "plan", "reg a, y; always @* y = ~a;", /combinational statement/);
applies("skip-idle-blocks", "plan", flop, /clocked statement/);
applies("remove-dead-logic", "plan", flop, /^(?![^]*unit)/);
applies("shadow-updates", "plan", flop, /storage q#\d+: memory at \d+, shadowed/);
applies("cluster-logic", "plan", "wire a, b; wire t = a & b, y = ~t;", /unit (\d+):.*writes t#.*\nunit \1:.*writes y#/);
applies(
  "drop-idle-updates",
  "words",
  "reg c, d, q; initial @(c) q <= d;",
  /if\(.*\)\{\nM\[\d+\]=t\d+;\nK\.nonBlocking/,
);
applies("share-code", "words", "reg y, z; initial #1 y = 0; initial #1 z = 0;", /\/\/ unit.*\n\/\/ unit/);
applies("repeat-code", "words", "reg a, b, y, z; always @* y = ~a; always @* z = ~b;", /^(?![^]*unit.*\n\/\/ unit)/);
applies("merge-arms", "words", "reg c, a, b, q; always @(posedge c) if (a) q <= b; else q <= ~b;", /^(?![^]*else)/);
applies("tabulate-cases", "words", `reg [2:0] a; reg [7:0] y; always @* case (a) ${arms} endcase`, /^(?![^]*switch)/);
applies(
  "unroll-loops",
  "words",
  "reg [3:0] a, y; integer i; always @* for (i = 0; i < 4; i = i + 1) y[i] = a[3 - i];",
  /^(?![^]*for\(;;\))/,
);

keeps(
  "a copy out of a bus shows a force on the bus, and a two-state bus passes no x on",
  `reg [3:0] a = 4'b10x1; wire [7:0] bus; bit [7:0] plain; assign bus[7:4] = a, plain[7:4] = a;
   wire [3:0] b = bus[7:4], c = plain[7:4];
   initial begin #1 $write("%b %b ", b, c); force bus = 0; #1 $display("%b", b); end`,
  "10x1 1001 0000",
);
keeps(
  "copies through an array keep their own signs",
  `reg [3:0] a = 15; wire [3:0] link [0:1]; wire signed [3:0] b = link[1];
   assign link[1] = a; initial #1 $display("%0d %0d", a, b);`,
  "15 -1",
);
keeps("a ring of copies floats", `wire a, b; assign a = b, b = a; initial #1 $display("%b%b", a, b);`, "zz");
keeps(
  "a block with an incomplete list runs only on what is listed",
  `reg a = 0, b = 0, y; always @(a) y = a ^ b; initial begin #1 a = 1; #1 b = 1; #1 $display(y); end`,
  "1",
);
keeps(
  "a block that counts its wakings is not run with its neighbours",
  `reg a = 0, b = 0; integer n = 0; wire w = a & 1'b1, v = w | b; always @(w) n = n + 1;
   initial begin #1 n = 0; b = 1; #1 b = 0; #1 a = 1; #1 $display("%0d", n); end`,
  "1",
);
keeps(
  "a driver whose function has a memory is not run again",
  `integer calls = 0; function f(input x); begin calls = calls + 1; f = x; end endfunction
   reg a = 0, b = 0; wire t = f(a), y = t | b; initial begin #1 calls = 0; b = 1; #1 $display("%0d", calls); end`,
  "0",
);
keeps(
  "logic is alive if only a sensitivity list or a strobe reads it",
  `reg a = 0; wire t = ~a, u = a ^ 1'b1; integer n = 0; always @(t) n = n + 1;
   initial begin #1 n = 0; a = 1; $strobe("%0d %b", n, u & 1'b1); end`,
  "1 0",
);
keeps(
  "an idle block still undoes another writer",
  `${clock} reg q; always @(posedge c) q <= 1; initial begin #22 q = 0; #5 $display(q); end`,
  "1",
);
keeps(
  "shadows swap, and start from the initial values",
  `${clock} reg [3:0] a, b, idle; initial begin a = 1; b = 2; idle = 9; end
   always @(posedge c) a <= b; always @(posedge c) begin b <= a; if (a == 7) idle <= 0; end
   initial #6 $display("%0d %0d %0d", a, b, idle);`,
  "2 1 9",
);
keeps(
  "two blocks may update parts of one shadowed vector",
  `${clock} reg [7:0] v = 0; wire [3:0] high = ~v[7:4];
   always @(posedge c) v[3:0] <= v[3:0] + 1; always @(negedge c) v[7:4] <= v[3:0];
   initial #27 $display("%h %h", v, high);`,
  "23 d",
);
keeps(
  "an update back to the present value undoes an earlier one",
  `reg q = 0; initial #1 begin q <= 1; q <= 0; #1 $display(q); end`,
  "0",
);
keeps(
  "a delayed update back to the present value undoes one that is on its way",
  `reg q = 0; initial begin #10 q <= #5 1; #2 q <= #5 0; #4 $write(q); #2 $display(q); end`,
  "10",
);
keeps(
  "a delayed update is kept if a quicker one can overtake it",
  `reg q = 0; initial begin #10 q <= #5 0; q <= #1 1; #10 $display(q); end`,
  "0",
);
keeps(
  "a whole-array update is seen by later updates of its elements",
  `${clock} reg [3:0] m [0:1], n [0:1]; integer k = 0; initial begin m[0] = 1; m[1] = 1; n[0] = 5; n[1] = 6; end
   always @(posedge c) begin k <= k + 1; if (k == 1) begin m <= n; m[0] <= 1; end end
   initial #50 $display("%0d %0d", m[0], m[1]);`,
  "1 6",
);
keeps(
  "a loop whose body moves the counter is not unrolled",
  `reg go = 0; integer i, n; task skip; i = i + 1; endtask
   always @(go) begin n = 0; for (i = 0; i < 8; i = i + 1) begin skip; n = n + 1; end end
   initial begin #1 go = 1; #1 $display("%0d %0d", n, i); end`,
  "4 8",
);
keeps(
  "break and continue leave the counter of an unrolled loop right",
  `reg go = 0; integer i, n;
   always @(go) begin n = 0; for (i = 0; i < 8; i++) begin if (i[0]) continue; if (i == 6) break; n += i; end end
   initial begin #1 go = 1; #1 $display("%0d %0d", n, i); end`,
  "6 6",
);
keeps(
  "a table leaves unknown and unlisted subjects to the default, and casez matches a z",
  `reg [3:0] a; reg [7:0] y;
   task show; begin case (a) ${arms} default: y = 99; endcase $write("%0d ", y);
     y = 77; casez (a) ${arms} endcase $write("%0d;", y); end endtask
   initial begin a = 7; show; a = 9; show; a = 4'b00x1; show; a = 4'b01z1; show; end`,
  "49 49;99 77;99 77;99 25;",
);

keeps(
  "an unknown condition takes the second arm whole, and an x in the other arm does not leak",
  `reg c; reg [3:0] a = 5, b, y, z;
   task show; begin if (c) begin y = a + b; z = a; end else begin y = a - 1; z = ~a; end $write("%h%h ", y, z); end endtask
   initial begin c = 1'bx; show; c = 0; show; c = 1; show; b = 2; show; end`,
  "4a 4a x5 75",
);
keeps(
  "arms that assign the same targets see their own earlier writes, and test their condition once",
  `reg [3:0] a, b;
   task show; begin if (a[0]) begin a = a + 1; b = a; end else begin a = a + 3; b = ~a; end $write("%h%h ", a, b); end endtask
   initial begin a = 1; show; show; end`,
  "22 5a",
);
keeps(
  "a word of a frame is there for each branch that needs it, also after a wait",
  `module part(input c, input [3:0] d); reg [3:0] q = 0;
     initial repeat (2) begin if (c) begin #1 q = q + d; end else #2 q = d; q = q + 1; end endmodule
   module test; part first(1'b1, 4'd2), second(1'b0, 4'd5); initial #9 $display("%0d %0d", first.q, second.q); endmodule`,
  "6 6",
);

Deno.test("the code does not grow with the number of like instances", async () => {
  const functions = async (count: number) => {
    const { stderr } = await iverilog(
      `module stage(input c, input [7:0] d, output reg [7:0] q); always @(posedge c) q <= d + 1; endmodule
       module test; reg c; wire [7:0] link [0:${count}];
       for (genvar i = 0; i < ${count}; i = i + 1) stage s(c, link[i], link[i + 1]); endmodule`,
      "-g2012 -d words -F no-remove-dead-logic",
    );
    return stderr.match(/^function/gm)!.length;
  };
  assert(await functions(4000) <= await functions(2000));
});

Deno.test("a testbench does not get a copy of a task for each call", async () => {
  const body = Array.from({ length: 20 }, (_, i) => `sum = sum * 12345 + ${i};`).join(" ");
  const { stderr } = await iverilog(
    `integer sum; task mix; begin ${body} end endtask initial begin mix; mix; end`,
    "-d words",
  );
  assertEquals(stderr.match(/12345\)/g)!.length, 20);
});
keeps(
  "a product of signed words is as wide as its context",
  `reg signed [31:0] a = 32'h8000_0000, b = 32'h7fff_ffff; reg signed [17:0] c = -3; reg [31:0] u = -1; string s;
   wire signed [63:0] p = a * b, q = a * a, r = b * -7; wire signed [35:0] n = c * c * c; wire [63:0] m = a * u;
   initial begin #1 s = " "; $display("%0d %0d %0d %0d %h%s%0d", p, q, r, n, m, s, 40'sd0 + c * b); end`,
  "-4611686016279904256 4611686018427387904 -15032385529 -27 7fffffff80000000 -6442450941",
);
keeps(
  "time carries into its upper word between events that are close together",
  `initial begin #(64'hffff_fff0); repeat (3) #7 $write("%0h ", $time); end
   initial begin #(64'hffff_fff0); #1 #19 $write("%0h ", $time); #(32'h7fff_ffff) #(32'h7fff_ffff) $write("%0h", $time); end`,
  "fffffff7 fffffffe 100000004 100000005 200000002",
);
keeps(
  "every change of a bit is the edge that the standard says",
  `reg a; integer n; localparam [3:0] digits = 4'bxz10; reg [7:0] seen;
   always @(posedge a) seen = "+"; always @(negedge a) seen = "-";
   initial for (n = 0; n < 16; n++) begin #1 a = digits[n / 4]; #1 seen = "."; a = digits[n % 4]; #1 $write("%s", seen); end`,
  ".+++-.---+..-+..",
);

keeps(
  "an idle block's update still lands on a blocking write at its edge",
  `reg c = 0; reg [7:0] d = 1, q; always @(posedge c) q <= d;
   initial begin repeat (8) #1 c = ~c; #1 c = 1; #0 q = 5; #1 $display("%0d", q); end`,
  "1",
);

const mixer = "wire [7:0] t = a & b | ~a & c, y = (t ^ b) + (a | c);";

const terms = Array.from({ length: 12 }, (_, i) => `(a & b + 8'd${i} | c)`);

applies("two-state", "words", `reg [7:0] a, b, c; wire [7:0] y = ${terms.join(" ^ ")};`, /K\.tableFunction/);
Deno.test("small logic gets no two-state variant, unless weighing is off", async () => {
  const words = async (flags: string) =>
    (await iverilog(`reg [7:0] a, b, c; ${mixer}`, `-d words -F no-remove-dead-logic ${flags}`)).stderr;
  assertNotMatch(await words(""), /K\.tableFunction/);
  assertMatch(await words("-F no-weigh-two-state"), /K\.tableFunction/);
});
keeps(
  "an x reaches two-state logic in mid-run, and clears again",
  `reg [7:0] a = 1, b = 2, c = 3; ${mixer}
   initial begin #1 b[7] = 1'bx; #1 $write("%b ", t); a[7] = 1; #1 $write("%b %h ", t, y); b[7] = 0; #1 $write("%h", y); end`,
  "00000010 x0000010 xx 83",
);
for (
  const [way, declaration, write] of [
    ["a blocking write", "reg [7:0] b;", "always @(given) b = given;"],
    ["a register's shadow", "reg [7:0] b;", "always @(posedge tick) b <= given;"],
    ["the queue", "reg [7:0] m [0:1]; wire [7:0] b = m[1];", "always @(posedge tick) m[tick] <= given;"],
    ["a delayed update", "reg [7:0] b;", "always @(given) b <= #1 given;"],
    ["a delayed driver", "wire [7:0] b;", "assign #1 b = given;"],
    ["a cluster", "wire [7:0] b, half = given & 8'h0f;", "assign b = half | given & 8'hf0;"],
    ["a block's passing writes", "reg [7:0] b;", "always @* begin b = 0; b = b | given; end"],
    ["a bad index", "wire [7:0] b; reg [15:0] both = 16'h0402;", "assign b = both[given[7:3] * 8 +: 8];"],
  ]
) {
  const [first, second] = way === "a bad index" ? ["0", "8'h80"] : ["2", "8'bx"];
  keeps(
    `an x reaches logic that has stopped testing for one through ${way}`,
    `reg [7:0] a = 1, c = 3, given, seen; reg tick = 0; ${declaration} ${write}
     always @* seen = (a & b | ~a & c) + (a | c) + (b ^ c);
     task give(input [7:0] value); begin given = value; #1 tick = 1; #2 tick = 0; a = a ^ 1; #1 $write("%h ", seen); end endtask
     initial begin #1 give(${first}); give(${first}); give(${second}); give(${second}); give(${first}); end`,
    "07 06 xx xx 07",
  );
}
keeps(
  "two-state logic that has written an x to its output writes all of a known value over it",
  `reg [7:0] a = 1, b = 2, m [0:1]; reg i = 0; wire [7:0] t = (a & b | a ^ b) + b, y = t + m[i];
   initial begin m[0] = 1; #1 a = 3; #1 $write("%h ", y); i = 1; #1 $write("%h ", y); i = 0; #1 $write("%h", y); end`,
  "06 xx 06",
);

const chain = "reg [7:0] a, b; wire [7:0] t = a & b, y = ~t; initial #1 $display(y);";

Deno.test("localize-nets stores only the end of a chain, unless it is off or the design can stop", async () => {
  const countStores = async (source: string, flags = "") => {
    const { stderr } = await iverilog(source, `-d words -F no-two-state ${flags}`);
    return stderr.split("// unit").find((unit) => unit.includes("writes t#"))!.match(/^M\[\d+\]=/gm)!.length;
  };
  const counts = [
    countStores(chain),
    countStores(chain, "-F no-localize-nets"),
    countStores(`${chain} initial $stop;`),
  ];
  assertEquals(await Promise.all(counts), [2, 4, 4]);
});
keeps(
  "a net within a cluster is stored for an index, a thread and a system task",
  `reg [3:0] a = 5, b = 12; reg [1:0] i = 2; wire [3:0] t = a & b, u = a | b, v = a ^ b;
   wire y = t[i] & ^u & ~^v; initial #1 $display("%b %b %0d", y, u, v + 4'd1);`,
  "1 1101 10",
);

const flops = `reg [3:0] p, q, r; reg reset = 1, enable = 0;
  always @(posedge c) if (reset) p <= 1; else p <= r + 1;
  always @(posedge c) if (!enable) q <= q; else q <= p;
  always @(posedge c) if (reset) r <= 2; else if (enable) r <= p;`;

applies("cluster-registers", "plan", `reg c; ${flops}`, /unit (\d+):.*updates p#.*\nunit \1:.*updates q#/);
keeps(
  "the registers of a cluster sample before any of them changes, and share the test of their reset",
  `${clock} ${flops} initial begin #7 reset = 0; #10 enable = 1; end
   always @(negedge c) if ($time > 0) $write("%h%h%h ", p, q, r);`,
  "1x2 3x2 333 433 444 544",
);
keeps(
  "registers share only tests that are the same",
  `reg c = 0, reset = 1; reg [1:0] p, q, r, s;
   always @(posedge c) if (reset == 0) p <= 1; else p <= 2;
   always @(posedge c) if (reset == 1) q <= 1; else q <= 2;
   always @(posedge c) if (~reset) r <= 1; else r <= 2;
   always @(posedge c) if (~2'(reset)) s <= 1; else s <= 2;
   initial begin #1 c = 1; #1 $display("%0d%0d%0d%0d", p, q, r, s); end`,
  "2121",
);
keeps(
  "a two-state block sees the x that it makes itself, in a loop too",
  `reg [7:0] a = 1, b = 2, c = 3, t, y, m [0:1]; integer i;
   always_comb begin
     t = a & b | c; y = 0;
     for (i = 0; i < c; i = i + 1) begin y = y | t & (a ^ b) & (b | c); t = m[i & 1]; end
   end
   initial begin m[0] = 0; m[1] = 0; #1 c = 4; #1 $write("%b ", y); a = 5; m[1] = 8'bx; #1 $write("%b", y); end`,
  "00000000 000001x0",
);
keeps(
  "drivers of single bits in one cluster each wake their own readers, and read each other",
  `reg a = 0, b = 0; wire [2:0] y; integer low = 0, high = 0;
   assign y[0] = a ^ b; assign y[1] = a & b; assign y[2] = y[0] | y[1];
   initial begin #1 fork forever @(y[0]) low++; forever @(y[2]) high++; join_none
     #1 a = 1; #1 b = 1; #1 a = 0; #1 $write("%b %0d %0d", y, low, high); $finish(0); end`,
  "101 3 1",
);
keeps(
  "a power of two and a small power are exact for negative, large and unknown operands",
  `reg signed [3:0] n = -8, b = -3; reg [5:0] k = 40; reg signed [1:0] minus = -2;
   initial #1 begin
     $write("%0d %0d %0d %0d %0d %0d ", 2 ** n, 2 ** k, 64'd2 ** k, 2'sb10 ** k[5:3], b ** 3, 8'(minus ** 2));
     k[0] = 1'bx; b[0] = 1'bz; $write("%0d %0d", 2 ** k, b ** 2);
   end`,
  "0 0 1099511627776 0 5 4 x x",
);

const settings = `typedef struct packed { int count; logic [31:0][95:0] limits; } settings;
  localparam settings given = {32'd2, 2880'd0, 96'd9, 96'd4};
  function automatic logic below(settings s, int i, logic [7:0] a); return a < s.limits[i]; endfunction
  function automatic int rank(settings s, logic [7:0] a, int start);
    for (int i = 0; i < s.count; i++) start += below(s, i, a);
    return start;
  endfunction
  reg [7:0] a = 3; wire [31:0] y = rank(given, a, 10);
  initial begin #1 $write("%0d ", y); a = 5; #1 $write("%0d", y); end`;

keeps("a function reads a large constant argument, and assigns a small one", settings, "12 11");
Deno.test("a large constant argument does not make its caller JavaScript", async () => {
  assertNotMatch((await iverilog(settings, "-g2012 -d words")).stderr, /R\.constant/);
});

const vectors = (count: number): string =>
  Array.from({ length: count }, (_, i) => {
    const given = i === 700 ? "40'bx" : `40'd${i * 2 ** 28}`;
    return `a = ${given}; b <= ${i}; #1 if (y !== 40'd${i * 2 ** 28 + i + Number(i === 900)}) $write("%0d ", b);`;
  }).join("\n");
const vectorTable = `reg [39:0] a, b; wire [39:0] y = a + b; initial begin ${vectors(1000)} end`;

keeps("each row of a long table of vectors has its own numbers", vectorTable, "700 900");
keeps(
  "a driver that may also assign a variable is not run with its neighbours",
  `typedef enum logic [1:0] {A, B} letter; letter s; logic [1:0] bits = 0; wire ok; wire [1:0] w = s ^ {2{ok}};
   assign ok = $cast(s, bits) & 1'b1;
   initial repeat (4) begin #1 $write("%0d%0d ", s, w); bits++; end`,
  "03 12 11 11",
);

/** More assignments than one function takes. `value` gives the text for an index. */
const fills = (array: string, operator: string, value: (index: number) => string | number, first = 0) =>
  Array.from({ length: 1200 }, (_, i) => `${array}[${first + i}] ${operator} ${value(first + i)};`).join(" ");
Deno.test("roll-assignments applies, and can be switched off", async () => {
  const source = `reg [7:0] m [0:1199]; initial begin ${fills("m", "=", (i) => i % 7)} $display(m[$random]); end`;
  const isSplit = async (flags: string) =>
    (await iverilog(source, `-d plan ${flags}`)).stderr.match(/^unit /gm)!.length > 4;
  assertEquals([await isSplit(""), await isSplit("-F no-roll-assignments")], [false, true]);
});
keeps(
  "rolled assignments fill the same elements, whatever the range and the values, and wake their readers",
  `reg [69:0] down [1199:-50]; bit [3:0] narrow [0:1099]; wire [69:0] word = down[600]; int wakes;
  always @(narrow[5]) wakes++;
  initial begin
    #1 ${fills("down", "=", (i) => i === 600 ? "{6'bx1z0x1, 64'd9}" : -i, -50)} ${
    fills("narrow", "=", (i) => i === 7 ? "4'bx1z1" : i)
  }
    #1 $display("%b %0d %0d %0d", word[69:64], $signed(down[-50]), $signed(down[1149]), down[1150]);
    $display("%0d %0d %0d", narrow[7], narrow[1099], wakes);
  end`,
  "x1z0x1 50 -1149 x\n5 11 1",
);
keeps(
  "rolled non-blocking assignments wait for their region, in each instance",
  `module memory #(first = 0) (input clock); reg [15:0] m [0:1199];
    always @(posedge clock) begin ${fills("m", "<=", (i) => i * 3)} m[9] <= first; $write("%0d ", m[1199]); end
  endmodule
  module test; reg clock = 0; memory a (clock), b (clock); memory #(5) c (clock);
    initial begin #1 clock = 1; #1 $display("%0d %0d %0d", a.m[1199], b.m[8], c.m[9]); end
  endmodule`,
  "x x x 3597 24 5",
);

const watched = "reg c, d, q; always @(posedge c) q <= d; initial @(q) $display;";
applies("drop-idle-updates", "plan", watched, /storage q#\d+: .*latest update in shadow/);
keeps(
  "a second edge before the updates undoes the first one's",
  `reg c = 0, d = 0, q = 0; always @(posedge c) q <= d; initial #1 forever @(q) $write("%b ", q);
   initial #1 begin d = 1; c = 1; #0 c = 0; #0 d = 0; c = 1; #1 $write("end %b", q); end`,
  "0 end 0",
);
keeps(
  "a clocked block's delayed update undoes one that is on its way",
  `${clock} reg d = 0, q = 0; always @(posedge c) q <= #12 d;
   initial begin #10 d = 1; #10 d = 0; #8 $write(q); #10 $write(q); end`,
  "10",
);
keeps(
  "a wide copy finds a difference wherever it lies",
  `reg [4199:0] a = 0, b, q; reg c = 0; integer wrong = 0; always @* b = a; always @(posedge c) q <= b;
   initial begin
     for (int i = 0; i < 4200; i += 29) begin a[i] = 1; #1 c = 1; #1 c = 0; if (q !== a) wrong++; end
     $display("%0d", wrong);
   end`,
  "0",
);

Deno.test("numbers of two words divide without the runtime, as those of three do with it", async () => {
  const values =
    "0 1 -1 2 3 -7 'hffffffff 'h100000000 'hfffffffffffff 'h10000000000001 'h7fffffffffffffff 'h8000000000000000"
      .split(" ").map((value) => value.replace("'", "64'"));
  // A string makes the block JavaScript.
  for (const boxed of ["", `string s; s = "";`]) {
    for (const type of ["logic [63:0]", "logic signed [63:0]", "logic signed [32:0]"]) {
      const wide = type.replace(/\d+/, "95");
      const source = `${type} all [12] = '{${values}}, a, b, q, r; ${wide} x, y, wq, wr; int wrong = 0;
        always @* begin ${boxed} q = a / b; r = a % b; end
        initial begin
          foreach (all[i]) foreach (all[j]) begin
            a = all[i]; b = all[j]; x = a; y = b; wq = x / y; wr = x % y;
            #1 if (q !== $bits(q)'(wq) || r !== $bits(r)'(wr)) wrong++;
          end
          $display("%0d", wrong);
        end`;
      assertEquals(await output(source, "-g2012"), "0\n", `${type} ${boxed}`);
    }
  }
  assertNotMatch((await iverilog("reg [63:0] a, b; initial #1 $display(a / b);", "-d words")).stderr, /K\.wide/);
});

keeps(
  "combinational blocks of one shape share no code if only one keeps its latest update in a shadow",
  `reg a = 0, b = 0, y, z; always @* y <= a; always @* z <= a;
   initial begin #1 a = 1; #1 z <= 0; #1 a = 0; #0 a = 1; #1 z <= 0; #1 a = 0; a = 1; #1 $display(y, z); end`,
  "11",
);
