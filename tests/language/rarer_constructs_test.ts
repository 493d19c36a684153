import { assertStringIncludes } from "@std/assert";
import { prints, refuses, run } from "../support/mod.ts";

prints(
  "a parameter may be unbounded, and passes that on",
  `module limit #(parameter int Most = 3); initial $write("%b%b ", $isunbounded(Most), 100 inside {[1:Most]}); endmodule
  module test; localparam Open = $; limit #(Open) a(); limit #(.Most($)) b(); limit c(); limit #(2147483647) d(); endmodule`,
  "11 11 00 01 ",
  "-g2012",
);
prints(
  "an unbounded parameter leaves the range of a sequence open",
  `parameter Most = $; bit clock, done; always #1 clock = ~clock;
  initial assert property (@(posedge clock) ##[1:Most] done) $display("at %0d", $time);
  initial begin #40 done = 1; #4 $finish(0); end`,
  "at 41",
  "-g2012",
);
prints(
  "a range with a tolerance",
  `initial for (int i = -12; i < 13; i += 2) $write("%b", i inside {[4 +/- 2], [-8 +%- 25], [11.5 +/- 0.5]});`,
  "0111000111001",
  "-g2023",
);
prints(
  "map keeps the keys of an associative array",
  `int ages[string] = '{"a": 1, "b": 2}; initial $display("%p", ages.map(age) with (age * 1.5));`,
  `'{"a":1.5, "b":3}`,
  "-g2023",
);
prints(
  "a stream takes a range of an array",
  `byte list[] = '{1, 2, 3}, down[3:0] = '{4, 5, 6, 7}; int n = 2; bit [47:0] all;
  initial begin all = {>>{list with [1 +: n], down with [n:1], list with [0], list with [7]}}; $display("%h", all); end`,
  "020305060100",
  "-g2012",
);
prints(
  "a range in a stream that is a target may depend on what comes before it",
  `byte packet[$] = '{2, 10, 11, 99, 0}, length, data[], sum, fixed[4];
  initial begin
    {>>{length, data with [0 +: length], sum}} = packet; $display("%0d %p %0d", length, data, sum);
    {<<8{length, fixed with [1:2]}} = 24'h010203; $display("%0d %p", length, fixed);
  end`,
  ["2 '{10, 11} 99", "3 '{0, 2, 1, 0}"],
  "-g2012",
);
Deno.test("a stream that is too short for a range is an error at run time", async () => {
  const { stdout } = await run(`byte data[]; initial {>>{data with [0 +: 3]}} = 16'h1;`, "-g2012");
  assertStringIncludes(stdout, "too few bits");
});
prints(
  "an extern module gives its header to a definition with .*",
  `extern module show #(parameter Width = 4) (input [Width-1:0] value); extern interface later;
  module test; show #(3) s(3'd5); endmodule
  module show (.*); initial #1 $display("%b", value); endmodule`,
  "101",
  "-g2012",
);
refuses(".* in a header needs an extern declaration", `module test (.*); endmodule`, "'extern'", "-g2012");
prints(
  "ref static",
  `int count; task automatic step(ref static int n); n++; endtask initial begin step(count); $display("%0d", count); end`,
  "1",
  "-g2023",
);
prints(
  "a width with a leading zero drops the other zeros in a constant too",
  `localparam string Text = $sformatf("%03h %05b %3h", 32'h5, 8'd2, 16'h5); initial $display("%s", Text);`,
  "005 00010 0005",
  "-g2012",
);

prints(
  "$typename tells the specialisations of a class apart",
  `class Item; endclass class Box #(type T = int, int N = -1, string S = ""); endclass
  Box #(Box #(Item), 8, "a") nested; initial $display($typename(nested));`,
  'Box#(Box#(Item,-1,""),8,"a")',
  "-g2012",
);

prints(
  "?: chooses between events",
  `event a, b, chosen; bit second = 1;
  initial begin chosen = second ? b : a; fork #1 ->a; #2 ->b; join_none @chosen $write("%0d ", $time);
    chosen = second ? null : a; $display(chosen == null); end`,
  "2 1",
  "-g2012",
);
prints(
  "a sequence whose end is asked for takes the clock of its context",
  `bit clock, a; sequence twice; a ##1 a; endsequence
  initial repeat (12) #1 clock = ~clock; initial begin #2 a = 1; #6 a = 0; end
  cover property (@(posedge clock) twice.triggered) $write("%0d ", $time);`,
  "5 7 ",
  "-g2012",
);
prints(
  "the type of a property is known without an object",
  `class A; bit [4:0] field; int list[3]; localparam width = $bits(field); static int count = $size(list);
    typedef type(field) copy; endclass
  initial $display("%0d %0d %0d", A::width, A::count, $bits(A::copy));`,
  "5 3 5",
  "-g2012",
);
prints(
  "the arguments of a prototype need no names",
  `class A; extern function int add(int, bit [3:0]); endclass
  function int A::add(int first, bit [3:0] second); return first + second; endfunction
  A a = new; initial $display("%0d", a.add(1, 2));`,
  "3",
  "-g2012",
);
prints(
  "disable soft takes the size of an array",
  `class A; rand bit list[]; constraint usual { soft list.size == 1; } constraint bounds { list.size inside {[1:4]}; } endclass
  A a = new; int longest;
  initial begin
    repeat (40) if (a.randomize() with { disable soft list.size; } && a.list.size > longest) longest = a.list.size;
    $display("%0d", longest);
  end`,
  "4",
  "-g2023",
);
prints(
  "an interface without instances still has its inner interfaces",
  `interface lane #(width = 1); logic [width-1:0] data; endinterface
  interface bus; lane #(4) one (), many [2] (); endinterface
  module test;
    class driver; virtual bus port; virtual lane #(4) first;
      task drive; port.one.data = 1; port.many[1].data = 2; first = port.one; endtask
    endclass
    driver d = new; initial if (d.port != null) d.drive; else $display("unconnected");
  endmodule`,
  "unconnected",
  "-g2012 -s test",
);
const packet = `class header; byte kind = 'h11; static byte unsent; endclass
  class frame; header head = new; shortint length = 'h2233; endclass
  class packet extends frame; byte payload[$] = '{'h44, 'h55}; endclass packet p = new; byte bytes[$];`;
prints(
  "a stream of an object has its properties, those of its base first",
  `${packet} frame f = p; bit [23:0] reversed;
  initial begin bytes = {>>{p}}; reversed = {<<8{f}}; foreach (bytes[i]) $write("%h", bytes[i]); $display(" %h", reversed); end`,
  "1122334455 332211",
  "-g2012",
);
prints(
  "a stream unpacks into the properties of an object",
  `${packet} initial begin {>>{p}} = 48'h010203040506; $display("%h %h %p", p.head.kind, p.length, p.payload); end`,
  "01 0203 '{4, 5, 6}",
  "-g2012",
);
refuses(
  "a stream does not reveal a local property",
  "class A; local byte secret; endclass A a = new; byte b = {>>{a}};",
  "'secret'",
  "-g2012",
);
refuses(
  "an object that may hold its own kind is no stream",
  "class A; byte value; A next; endclass A a = new; byte b[] = {>>{a}};",
  "is not a stream of bits",
  "-g2012",
);
refuses(
  "a property cannot be named like the constructor",
  "class A; int \\new ; endclass A a = new;",
  "already",
  "-g2012",
);
refuses(
  "the bias of rand join must be a number",
  "int list[]; initial randsequence (main) main : rand join (list) part part; part : {}; endsequence",
  "cannot be assigned",
  "-g2012",
);
refuses(
  "randsequence makes no constant",
  "function int f; randsequence (main) main : {}; endsequence return 0; endfunction localparam p = f();",
  "it uses 'randsequence'",
  "-g2012",
);
refuses(
  "a constant function does not run on a parameter that has an error",
  `localparam int list[2] = "no";
  function automatic int f; int copy[] = list; return copy.size; endfunction localparam p = f();`,
  ["cannot be assigned", "could not be compiled"],
  "-g2012",
);
refuses(
  "a constant function has no events",
  "function automatic int f; event e; return e == null; endfunction localparam p = f();",
  "it uses an event",
  "-g2012",
);
refuses(
  "a sequence cannot be its own clock",
  "bit a; sequence s; @(s) a ##1 a; endsequence initial @(s) $display;",
  "'s' is defined in terms of itself",
  "-g2012",
);
refuses(
  "a sequence cannot wait for its own end, however often it names it",
  `bit clock; sequence s; @(posedge clock) s.triggered || s.triggered || s.triggered; endsequence cover property (s);`,
  Array(3).fill("'s' is defined in terms of itself"),
  "-g2012",
);
prints(
  "a keyed pattern makes a dynamic array or a queue as long as its highest index needs",
  `int list[] = '{1: 5, 0: 4}; string names[$] = '{2: "c", default: "-"};
  initial begin $write("%p %p ", list, names); list = '{int: 9, 2: 1}; $display("%p", list); end`,
  `'{4, 5} '{"-", "-", "c"} '{9, 9, 1}`,
  "-g2012",
);
refuses("a keyed pattern for a queue leaves no gap", `int q[$] = '{0: 1, 2: 3};`, "the index 1", "-g2012");
refuses("a queue has no negative index", `int q[$] = '{0: 1, -1: 3};`, "-1", "-g2012");
prints(
  "a class with parameters is the key of an associative array",
  `class Box #(type T = int); endclass int seen[Box #(byte)]; Box #(byte) box = new;
  initial begin seen[box] = 3; $display("%0d %0d", seen[box], seen.num()); end`,
  "3 1",
  "-g2012",
);
prints(
  "a long stream is reversed in about linear time, with a short slice at its end",
  `byte bytes[] = new[200_000], back[]; bit bits[$];
  initial begin
    bytes[0] = 8'h81; bytes[199_999] = 8'h05;
    bits = {<<7{bytes}}; {<<7{back}} = bits;
    $display("%p %p %0d", bits[0:6], bits[$-2:$], back == bytes);
  end`,
  "'{0, 0, 0, 0, 1, 0, 1} '{1, 0, 0} 1",
  "-g2012",
);
