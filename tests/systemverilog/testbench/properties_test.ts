/** Local variables, several clocks, `expect`, checkers and the rarer operators. Tick `n` of `clock` is at time 10n + 5. */
import { prints, refuses, warns } from "../../support/mod.ts";

const sv = "-g2012";

/** A design in which `a` and `b` take one digit of their traces for each tick, and `n` counts the ticks. */
function traced(items: string, a: string, b = "0".repeat(a.length)): string {
  const load = (name: string, trace: string) =>
    `bit [0:${a.length - 1}] ${name}s = 'b${trace}; wire ${name} = ${name}s[n];`;
  return `bit clock; int n; ${load("a", a)} ${load("b", b)}
    initial repeat (${2 * a.length}) #5 clock = !clock;
    always @(negedge clock) n <= n + 1;
    default clocking @(posedge clock); endclocking
    function void note(int value); $write("%0d;", value); endfunction
    ${items}`;
}

for (
  const [name, declaration, a, b, expected] of [
    [
      "overlapping attempts have their own variables",
      "int v; (a, v = n) |-> ##2 (1, note(v))",
      "11010",
      "00000",
      "0;1;",
    ],
    ["a variable has an initial value", "int v = n + 10; a |=> (1, note(v))", "0100", "0000", "11;"],
    [
      "each branch of 'or' has its own",
      "int v; (a, v = 1) or (a ##1 b, v = 2) |=> (1, note(v))",
      "1000",
      "0100",
      "1;2;",
    ],
    ["'and' joins both sides", "int v, w; (a, v = 3) and (##1 b, w = 4) |-> (1, note(v * w))", "100", "010", "12;"],
    [
      "first_match keeps those of the first",
      "int v; first_match(a ##[1:3] (b, v = n)) |-> (1, note(v))",
      "1000",
      "0011",
      "2;",
    ],
    ["a repetition accumulates", "int v = 0; (a, v += n)[*3] |-> (1, note(v))", "01110", "00000", "6;"],
    ["'until' keeps them", "int v; (a, v = n) |=> (1, note(v)) until b", "0100", "0001", "1;1;"],
    [
      "they may be of any type",
      `string s; logic [69:0] w; (a, s = "abc", w = 70'd5 << 60) |=> (1, note(s.len() + (w >> 60)))`,
      "10",
      "00",
      "8;",
    ],
    ["a match item reads sampled values", "(a, note(clock))", "1", "0", "0;"],
  ]
) prints(name, traced(`property p; ${declaration}; endproperty assert property (p) else;`, a, b), expected, sv);

prints(
  "local formals pass values in and out",
  traced(
    `sequence add(local input int by, local inout int total); (a, total += by); endsequence
     property p; int v = 1; add(2, v) ##1 add(n, v) |-> (1, note(v)); endproperty assert property (p);`,
    "0110",
  ),
  "5;",
  sv,
);

for (
  const [property, a, b, failures] of [
    ["case (n) 0, 1: a; 2: b; default: 1; endcase", "1000", "0000", "1;2;"],
    ["sync_accept_on (b) a |=> 0", "1010", "0100", "3;"],
    ["sync_reject_on (b) a |=> 1", "1000", "0100", "1;1;"],
    ["twice(a ##1 b) |-> 0", "1010", "0101", "3;"],
    ["twice(twice(a)) |-> 0", "11110", "00000", "3;"],
    ["holds_after(a, always !b)", "0100", "1001", "3;"],
    ["a |-> forever_not(b)", "0100", "1001", "3;"],
    ["a |-> within_ticks(b, $)", "100", "000", ""],
    ["b |-> pair.triggered", "1100", "0110", "2;"],
    ["b |-> pair.matched", "1100", "0110", "1;"],
    ["b |-> $past(a, 1, b)", "1000", "1011", "0;3;"],
    ["a |-> $rising_gclk(b)", "1100", "0110", "2;"],
    ["$changed_gclk(a) |-> b", "0110", "1100", "3;"],
    ["b |-> $past(a, 2, , $global_clock)", "1000", "0011", "3;"],
    ["a |-> n dist { [0:1] := 1, 3 := 1 }", "1111", "0000", "2;"],
  ]
) {
  const items = `sequence twice(s); s ##1 s; endsequence sequence pair; a ##1 a; endsequence
    sequence within_ticks(x, most); ##[1:most] x; endsequence
    property holds_after(x, property p); x |=> p; endproperty
    property forever_not(x); !x and (1 |=> forever_not(x)); endproperty
    global clocking @(posedge clock); endclocking
    assert property (${property}) else note(n);`;
  prints(`${property} fails where it should`, traced(items, a, b), failures, sv);
}

const twoClocks = `bit fast, slow, a, b; initial repeat (20) #2 fast = !fast; initial repeat (8) #5 slow = !slow;
  initial begin #9 a = 1; #2 a = 0; end`;

for (
  const [property, failure] of [
    ["@(posedge fast) a |=> @(posedge slow) b", "15"],
    ["@(posedge fast) a |-> @(negedge slow) b", "10"],
    ["@(posedge fast) a |=> @(negedge slow) b", "20"],
    ["@(posedge fast) a ##1 @(posedge slow) 1 |=> b", "25"],
    ["@(posedge fast) a ##1 (@(posedge slow) 1) |=> b", "18"],
    ["@(posedge slow) !a ##0 $time == 5 |-> reject_on (a) ##2 1", "9"],
  ]
) {
  prints(
    `${property} fails at ${failure}`,
    `${twoClocks} assert property (${property}) else $write("%0t", $time);`,
    failure,
    sv,
  );
}

prints(
  "'disable iff' ends an attempt between ticks",
  traced(
    `bit reset; initial begin #7 reset = 1; #1 reset = 0; end assert property (disable iff (reset) a |=> b) else note(n);`,
    "110",
  ),
  "2;",
  sv,
);

prints(
  "an action sees the values after the tick, and $sampled those before",
  traced(`int q; always @(posedge clock) q <= q + 1; cover property (a) begin note(q); note($sampled(q)); end`, "01"),
  "2;1;",
  sv,
);

prints(
  "a strong obligation fails at the end of the run",
  traced(`assert property (a |-> s_eventually b) else note(n);`, "1010", "0100"),
  "4;",
  sv,
);

prints(
  "an assertion in a loop captures the loop's variable",
  traced(
    `always @(posedge clock) if (a) for (int i = 1; i < 4; i++) assert property (##1 n != i) else note(i * 10);`,
    "0100",
  ),
  "20;",
  sv,
);

prints(
  "a const cast keeps the value from when the process reached the assertion",
  traced(
    `int tag; always @(posedge clock) begin tag = n * 2; if (a) assert property (##2 const'(tag) == 0) else note(const'(tag)); tag = 0; end`,
    "11000",
  ),
  "2;",
  sv,
);

prints(
  "a glitch in a combinational process starts no attempt",
  traced(
    `bit glitch; initial begin #1 glitch = 1; #0 glitch = 0; end always_comb if (glitch) assert property (0) else note(n);`,
    "00",
  ),
  "",
  sv,
);

prints(
  "'expect' waits for its one attempt, for each caller",
  traced(
    `task automatic await(int most); expect (##[1:3] (b && n <= most)) note(n); else note(-n); endtask
     initial fork await(2); await(1); join`,
    "00000",
    "00100",
  ),
  "2;-3;",
  sv,
);

prints(
  "a checker has formals, variables, outputs and the clock around it",
  traced(
    `checker counts(logic step, int most = 1, event tick = $inferred_clock, output int total);
       always_ff @tick if (step) total <= total + 1;
       assert property (@tick total <= most) else note(n);
     endchecker
     int x, y; counts first(.step(a), .total(x)), second(b, 0, posedge clock, y);`,
    "1100",
    "0010",
  ),
  "2;3;3;",
  sv,
);

prints(
  "a checker can be bound",
  `checker high(a, clock); assert property (@(posedge clock) a) else $write("%m"); endchecker
   module top; bit a, clock; initial #1 clock = 1; endmodule bind top high watch(.*);`,
  "top.watch",
  sv,
);

prints(
  "locked assertions ignore other controls, and vacuous passes can be switched off",
  traced(
    `one: assert property (a |-> 1) note(n); int control = 11;
     initial begin #10 $assertcontrol(control); $assertcontrol(1); $assertoff; #20 $assertcontrol(2); $assertoff(0, one); end`,
    "00110",
  ),
  "0;2;",
  sv,
);

prints(
  "a deferred assertion is dropped when its process wakes again, and a final one reports last",
  `bit a; initial begin assert #0 (a) else $write("early"); assert final (0) else $write("final"); end
   initial begin assert #0 (a) else $write("lost"); @(a); end initial a <= 1;`,
  "earlyfinal",
  sv,
);

refuses(
  "a function holds no concurrent assertion",
  traced(`function void f; assert property (a); endfunction`, "0"),
  "a function",
  sv,
);
refuses("a sequence is no value", traced(`initial note(a ##1 b);`, "0"), "a sequence or property", sv);
refuses("a free variable is refused by name", `checker c; rand bit a; endchecker`, "sorry, a free variable", sv);
refuses(
  "other targets refuse an assertion",
  `bit c; assert property (@(c) c);`,
  "a concurrent assertion",
  "-g2012 -tvhdl",
);

warns("unless asked to leave it out", `bit c; assert property (@(c) c);`, [], "-g2012 -tvhdl -gsupported-assertions");
prints(
  "a checker in a process checks when the process gets there, and its own processes always run",
  traced(
    `checker differs(int value, event tick = $inferred_clock); int ticks = 0; always_ff @tick ticks <= ticks + 1;
         assert property (@tick ticks != value) else note(value); endchecker
       always @(negedge clock) if (a) for (int i = 1; i < 4; i++) differs each(i);`,
    "0101",
  ),
  "1;3;",
  sv,
);
refuses("a checker is in no task", `checker c; endchecker task t; c u(); endtask`, "a task or function", sv);

prints(
  "attempts that have merged still have a verdict each",
  `bit clock, a; int failures; initial begin repeat (200) #1 clock = !clock; a = 1; #1 clock = 1; #1 $write("%0d", failures); end
   assert property (@(posedge clock) always !a) else failures++;`,
  "101",
  sv,
);

prints(
  "a recursive property may change its local arguments",
  traced(
    `property grows(local input int x, y); x < 5 and (1 |=> grows(y, x + y)); endproperty initial assert property (grows(1, 2)) else note(n);`,
    "00000",
  ),
  "3;",
  sv,
);

prints(
  "a deferred assertion in a function is dropped only for the process that wakes again",
  `bit a, b, x, y; function bit low(bit value, string who); assert #0 (!value) else $write(who); return value; endfunction
 always_comb x = low(a, "a"); always_comb y = low(b, "b"); initial begin #1 {a, b} = 3; #0 a = 0; end`,
  "b",
  sv,
);

prints(
  "a checker may be named with its package",
  `package checks; checker shows(int a); initial $write("%0d", a); endchecker endpackage module top; checks::shows u(4); endmodule`,
  "4",
  sv,
);

prints(
  "'expect' may have several clocks",
  `${twoClocks} initial #9 expect (@(posedge fast) a ##1 @(posedge slow) !a) $write("%0t", $time);`,
  "15",
  sv,
);

prints(
  "a property may have more conditions than a word has bits",
  traced(`assert property (a |-> ${"!b ##0 ".repeat(40)} ##1 b) else note(n);`, "1010", "0100"),
  "3;",
  sv,
);

prints(
  "each assertion that fails at the tick of $finish reports it",
  traced(
    `assert property (a) else $write("a"); assert property (b) else $write("b"); always @(posedge clock) $finish(0);`,
    "0",
  ),
  "ab",
  sv,
);

prints(
  "copies of an instance have assertions of their own",
  `module leaf(input clock, a); assert property (@(posedge clock) a |=> !$past(a)) else $write("%m"); endmodule
 module top; bit clock; leaf a(clock, 0), b(clock, 0), c(clock, 1), d(clock, 0); initial repeat (4) #1 clock = !clock; endmodule`,
  "top.c",
  sv,
);

prints(
  "a sequence that starts a process takes the default clock",
  `bit clock, a; default clocking @(posedge clock); endclocking
  sequence later; a ##1 1; endsequence
  always @(later) $display("%0t", $time);
  initial for (int i = 0; i < 3; i++) begin a = i == 0; #1 clock = 1; #1 clock = 0; end`,
  "3",
  "-g2012",
);

prints(
  "a checker's always_ff sees the end of a sequence at the same tick",
  `checker counting(sequence s, event tick); int ends = 0; always_ff @tick if (s.triggered) ends <= ends + 1;
    final $display("%0d", ends); endchecker
  module test; bit clock, a; counting c(@(posedge clock) a ##1 a, posedge clock);
  initial for (int i = 0; i < 5; i++) begin a = i < 3; #1 clock = 1; #1 clock = 0; end endmodule`,
  "2",
  "-g2012",
);

for (
  const [event, expected] of [
    ["(posedge a or negedge b)", "1;3;4;"],
    ["(posedge a, negedge b)", "1;3;4;"],
    ["(posedge a iff b) or (negedge a)", "1;2;5;"],
    ["a or b", "1;2;3;4;5;"],
    ["(a, b)", "1;2;3;4;5;"],
    ["a iff b", "1;2;"],
    ["(a iff !b or c)", "4;5;6;"],
    ["(a iff b, negedge b)", "1;2;3;"],
  ]
) {
  prints(
    `the argument ${event} is an event`,
    `bit a, b = 1, c; sequence ticks(event e); @(e) 1; endsequence cover property (ticks(${event})) $write("%0t;", $time);
    initial begin #1 a = 1; #1 a = 0; #1 b = 0; #1 a = 1; #1 a = 0; #1 c = 1; end`,
    expected,
    sv,
  );
}

prints(
  "'throughout' takes the condition before it from a delay",
  traced(`cover property (b ##1 a throughout b[->1]) note(n);`, "0111010", "1001001"),
  "3;",
  sv,
);

const ticking = "bit clock, reset; initial repeat (6) #5 clock = !clock;";
for (
  const [process, expected] of [
    [`initial begin @(posedge clock) cover property (##1 1) $write("%0t;", $time); end`, "15;"],
    [`initial forever begin @(negedge clock); cover property (##1 1) $write("%0t;", $time); end`, "20;30;"],
    [
      `always begin @(posedge clock or posedge reset); if (!reset) cover property (##1 1) $write("%0t;", $time); end`,
      "15;25;",
    ],
  ]
) prints(`the one event control of a process is its clock: ${process}`, `${ticking} ${process}`, expected, sv);
refuses(
  "a process that waits twice has no clock",
  `${ticking} initial begin #1; @(posedge clock) cover property (1); end`,
  "has no clock",
  sv,
);
