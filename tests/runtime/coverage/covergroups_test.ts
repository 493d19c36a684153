/** Covergroups, from source to the figures that their methods give. */
import { assertEquals, assertStringIncludes } from "@std/assert";
import { prints, refuses, run } from "../../support/mod.ts";

/** Samples the values in turn, and expects `covered/total` bins after each group of them. */
function bins(name, type, body, samples, expected) {
  const steps = samples.map((values) =>
    `${values.map((value) => `c.sample(${value});`).join("")}
    void'(c.get_inst_coverage(hit, total)); $write("%0d/%0d ", hit, total);`
  );
  const source = `${type.declare ?? ""} covergroup g with function sample(${
    type.name ?? type
  } v); p: coverpoint v ${body}
    endgroup g c = new; int hit, total; initial begin ${steps.join("")} end`;
  prints(`bins: ${name}`, source, `${expected} `, "-g2012");
}

bins(
  "the last automatic bin takes the remainder",
  "bit [2:0]",
  "{ option.auto_bin_max = 3; }",
  [[0, 1], [4, 7], [2]],
  "1/3 2/3 3/3",
);
bins("automatic bins of a signed type", "byte", "{ option.auto_bin_max = 2; }", [[-128, -1], [0]], "1/2 2/2");
bins("automatic bins of 100 bits", "bit [99:0]", ";", [[0, 1], ["'1"]], "1/64 2/64");
bins(
  "an automatic bin that is wholly ignored is gone",
  "bit [3:0]",
  "{ option.auto_bin_max = 4; ignore_bins i = {[0:4]}; }",
  [[4], [5]],
  "0/3 1/3",
);
bins(
  "an array has a bin for each distinct value",
  "bit [7:0]",
  "{ bins b[] = {[127:150], [148:191]}; }",
  [[149]],
  "1/65",
);
bins(
  "a sized array keeps duplicates",
  "int",
  "{ bins b[4] = {[1:10], 1, 4, 7}; }",
  [[10], [2], [4], [7]],
  "1/4 2/4 3/4 4/4",
);
bins("a sized array with too few values", "int", "{ bins b[5] = {1, 2}; }", [[2]], "1/2");
bins(
  "values are ignored after they are dealt",
  "int",
  "{ bins b[2] = {[0:3]}; ignore_bins i = {0, 1}; }",
  [[2]],
  "1/1",
);
bins("with comes before dealing", "int", "{ bins b[2] = {[0:7]} with (item < 4); }", [[0], [2]], "1/2 2/2");
bins("with over the whole coverpoint", "bit [3:0]", "{ bins b[] = p with (item % 3 == 0); }", [[1, 15]], "1/6");
bins("with sees a signed item", "byte", "{ bins b[] = p with (item < -126); }", [[-128]], "1/2");
bins(
  "with over the members of an enumeration",
  { declare: "typedef enum {A, B = 5, C} e;", name: "e" },
  "{ bins b[] = p with (item != B); }",
  [["C"]],
  "1/2",
);
bins(
  "a set expression",
  { declare: "int q[$] = {3, 5, 5};", name: "int" },
  "{ bins b[] = q; bins all = q; }",
  [[5]],
  "2/3",
);
bins("a wildcard array", "bit [3:0]", "{ wildcard bins b[] = {4'b1?0?}; }", [[8, 10, 13]], "2/4");
bins(
  "a wildcard of 2 ** 31 values",
  "bit [31:0]",
  "{ wildcard bins odd = {32'b????_????_????_????_????_????_????_???1}; }",
  [[2], [3]],
  "0/1 1/1",
);
bins("a wildcard over the sign", "byte", "{ wildcard bins b = {8'b?111_1111}; }", [[-2], [-1]], "0/1 1/1");
bins("a wildcard is not hit by x", "logic [1:0]", "{ wildcard bins b = {2'b1?}; }", [["2'b1x"]], "0/1");
bins(
  "a wildcard that is wholly ignored",
  "bit [3:0]",
  "{ wildcard bins b = {4'b11??}; bins z = {0}; wildcard ignore_bins i = {4'b???0, 4'b1??1}; }",
  [[]],
  "0/0",
);
bins("a bin with x is compared exactly", "logic [1:0]", "{ bins b = {2'b1x}; }", [["2'b1z", 3], ["2'b1x"]], "0/1 1/1");
bins(
  "unsigned literals for a signed coverpoint",
  "byte",
  "{ bins b[] = {8'hff, [8'h7f:8'h80]}; }",
  [[-1, -128]],
  "2/3",
);
bins("a fill has the coverpoint's width", "bit [5:0]", "{ bins b = {'1}; }", [[1], [63]], "0/1 1/1");
bins("values that do not fit are cut off", "bit signed [2:0]", "{ bins b[] = {-1, [1:10], 15}; }", [[-1]], "1/4");
bins("the iff of a bin", "int", "{ bins b = {[0:9]} iff (v > 5); }", [[5], [6]], "0/1 1/1");
bins("a range of an enumeration", { declare: "typedef enum {A, B, C} e;", name: "e" }, "{ ignore_bins i = {[B:C]}; }", [
  ["A"],
], "1/1");

bins("consecutive repetition", "int", "{ bins b = (1 => 2 [*2:3] => 3); }", [[1, 2, 3], [1, 2, 2, 2, 2, 3], [
  1,
  2,
  2,
  3,
]], "0/1 0/1 1/1");
bins(
  "goto repetition",
  "int",
  "{ bins b = (1 => 3 [->2] => 5); }",
  [[1, 3, 0, 3, 0, 5], [1, 0, 3, 0, 3, 5]],
  "0/1 1/1",
);
bins(
  "nonconsecutive repetition",
  "int",
  "{ bins b = (1 => 3 [=2] => 5); }",
  [[1, 3, 3, 3, 5], [1, 3, 0, 3, 0, 5]],
  "0/1 1/1",
);
bins(
  "overlapping matches each count",
  "int",
  "{ option.at_least = 3; bins b = (5 [*3]); }",
  [[5, 5, 5, 5], [5]],
  "0/1 1/1",
);
bins(
  "a transition counts once for a sample",
  "int",
  "{ option.at_least = 2; bins b = (2 [->1:3]); }",
  [[0, 0, 2], [2]],
  "0/1 1/1",
);
bins("an array of repetitions", "int", "{ bins b[] = (3 [*2:4]); }", [[3, 3, 3]], "2/3");
bins("wildcard transitions", "bit [1:0]", "{ wildcard bins b[] = (2'b0x => 2'b1x); }", [[1, 2]], "1/4");
bins(
  "an ignored transition removes those that hold it",
  "int",
  "{ bins a = (1 => 2 => 3 => 4); bins b = (2 => 3, 5); ignore_bins i = (2 => 3); }",
  [[2, 3], [2, 5]],
  "0/1 1/1",
);
bins(
  "an ignored value leaves transitions alone",
  "int",
  "{ bins b = (1 => 2); ignore_bins i = {2}; }",
  [[1, 2]],
  "1/1",
);

bins(
  "real values and ranges",
  "real",
  "{ bins a = {[$:-1.5]}; bins b = {0, [1:2.5]}; }",
  [[-1.4, 2.6], [-1e9], [-0.0]],
  "0/2 1/2 2/2",
);
bins(
  "a real range is cut into intervals",
  "real",
  "{ bins b[] = {[-1.0:1.5], 7}; }",
  [[-1, -0.001], [0], [1.5]],
  "1/4 2/4 3/4",
);
bins("intervals of a tenth", "real", "{ type_option.real_interval = 0.1; bins b[] = {[0.1:0.4]}; }", [[0.3, 0.4], [
  0.29,
]], "1/3 2/3");
bins(
  "real intervals are dealt",
  "real",
  "{ bins b[2] = {[0:5]}; ignore_bins i = {[1.5:2.5]}; }",
  [[1.9], [1.4], [2.6]],
  "0/2 1/2 2/2",
);

/** The same for a cross of `a`, with bins of 64 values each, and `b`, with four bins of its own. */
function cross(name, body, samples, expected) {
  const steps = samples.map(([a, b]) =>
    `c.sample(${a}, ${b}); void'(c.x.get_inst_coverage(hit, total)); $write("%0d/%0d ", hit, total);`
  );
  const source = `covergroup g with function sample(bit [7:0] va, vb);
      a: coverpoint va { bins a1 = {[0:63]}; bins a2 = {[64:127]}; bins a3 = {[128:191]}; bins a4 = {[192:255]}; }
      b: coverpoint vb { bins b1 = {0}; bins b2 = {[1:84]}; bins b3 = {[85:169]}; bins b4 = {[170:255]}; }
      x: cross a, b { ${body} }
    endgroup g c = new; int hit, total; initial begin ${steps.join("")} end`;
  prints(`cross: ${name}`, source, `${expected} `, "-g2012");
}

cross(
  "what no line selects stays automatic",
  `bins c1 = !binsof(a) intersect {[100:200]};
  bins c2 = binsof(a.a2) || binsof(b.b2); bins c3 = binsof(a.a1) && binsof(b.b4);`,
  [[0, 200], [0, 1], [130, 0]],
  "2/9 3/9 4/9",
);
cross("ignored products are in no bin", "bins low = binsof(a.a1); ignore_bins i = binsof(b) intersect {0, 1};", [
  [0, 0],
  [0, 99],
], "0/7 1/7");
cross(
  "a bin that is wholly ignored is gone",
  "bins low = binsof(a.a1); ignore_bins i = binsof(a.a1);",
  [[0, 0]],
  "0/12",
);
cross("with needs one tuple of values", "ignore_bins i = x with (a + b < 100);", [[0, 90], [64, 90]], "0/11 1/11");
cross("matches $ needs all tuples", "ignore_bins i = x with (a + b < 150) matches $;", [[0, 1]], "0/13");
cross(
  "matches counts tuples",
  "ignore_bins i = binsof(b.b1) with (a % 64 < 3 || a > 200) matches 4;",
  [[255, 0]],
  "0/15",
);
cross("with binds looser than &&", "ignore_bins i = binsof(a.a1) && binsof(b.b2) with (a == b);", [[0, 1]], "0/15");
cross(
  "a queue of tuples",
  `function CrossQueueType pairs(int n); for (int i = 0; i < n; i++) pairs.push_back('{a: 64 * i, b: 0}); endfunction
  bins one = pairs(3); ignore_bins i = '{'{255, 255}};`,
  [[70, 0], [255, 200]],
  "1/13 1/13",
);
cross("the iff of a line", "bins low = binsof(a.a1) iff (vb == 7);", [[0, 6], [0, 7]], "0/13 1/13");
cross(
  "automatic bins can be dropped",
  "option.cross_retain_auto_bins = 0; bins low = binsof(a.a1);",
  [[99, 0], [0, 0]],
  "0/1 1/1",
);

const sv = (name, source, expected) => prints(`covergroups: ${name}`, source, expected, "-g2012");
const show = (value) => `$display("%0.1f", ${value});`;

sv(
  "a cross of variables, of a billion bins",
  `bit [5:0] a, b, c, d, e; int hit, total;
  covergroup g; x: cross a, b, c, d, e { ignore_bins i = binsof(a) intersect {[1:$]}; } endgroup g i = new;
  initial begin i.sample(); void'(i.x.get_inst_coverage(hit, total)); $display("%0d %0d", hit, total); end`,
  "1 16777216",
);
sv(
  "a cross of members",
  `struct packed { bit a, b; } s; covergroup g; x: cross s.a, s.b { ignore_bins i = binsof(s.a) intersect {1}; }
  endgroup g c = new; initial begin c.sample(); ${show("c.x.get_coverage()")} end`,
  "50.0",
);
sv(
  "overlapping bins hit several products",
  `bit [1:0] a; bit b; covergroup g; p: coverpoint a { bins x = {0, 1}; bins y = {1, 2}; }
  x: cross p, b; endgroup g c = new; initial begin a = 1; c.sample(); ${show("c.x.get_coverage()")} end`,
  "50.0",
);
sv(
  "a guard keeps a coverpoint and its cross from a null handle",
  `class I; bit k; endclass I i; bit b;
  covergroup g; p: coverpoint i.k iff (i != null); x: cross p, b; endgroup g c = new;
  initial begin c.sample(); ${show("c.x.get_coverage()")} i = new; c.sample(); ${show("c.x.get_coverage()")} end`,
  ["0.0", "25.0"],
);
sv(
  "a coverpoint with a type casts",
  `int v = 5; covergroup g; bit [1:0] p: coverpoint v { bins one = {1}; } endgroup
  g c = new; initial begin c.sample(); ${show("c.get_coverage")} end`,
  "100.0",
);

const twoInstances = (options, query) =>
  `bit [2:0] v; int hit, total;
  covergroup g(int low, high, w); ${options} option.weight = w; p: coverpoint v { bins b[] = {[low:high]}; } endgroup
  g one = new(0, 1, 1), two = new(1, 4, 3); initial begin one.sample(); v = 1; one.sample(); two.sample(); ${query} end`;
sv(
  "a type is the weighted mean of its instances",
  twoInstances("", `${show("g::get_coverage(hit, total)")} $display("%0d/%0d", hit, total);`),
  ["43.8", "3/6"],
);
sv(
  "merged instances share bins by name",
  twoInstances(
    "type_option.merge_instances = 1;",
    `${show("g::p::get_coverage()")} ${show("one.get_inst_coverage()")}`,
  ),
  ["40.0", "40.0"],
);
sv(
  "merged instances can still be told apart",
  twoInstances("type_option.merge_instances = 1; option.get_inst_coverage = 1;", show("one.get_inst_coverage()")),
  "100.0",
);
sv(
  "$get_coverage weighs the types",
  `bit v; covergroup g; type_option.weight = 3; coverpoint v; endgroup covergroup h; coverpoint v; endgroup
  g one; h two; initial begin ${show("$get_coverage")} one = new; two = new; one.sample(); ${show("$get_coverage()")}
  g::type_option.weight = 1; ${show("$get_coverage")} end`,
  ["100.0", "37.5", "25.0"],
);
sv(
  "a static method needs no parentheses",
  `bit v; covergroup g; coverpoint v; endgroup g c = new; real r;
  initial begin c.sample(); r = g::get_coverage; ${show("r")} end`,
  "50.0",
);
sv(
  "nothing to cover is 0, unless it has no weight",
  `covergroup g; endgroup g c = new;
  initial begin ${show("c.get_inst_coverage()")} c.option.weight = 0; ${show("c.get_inst_coverage()")} end`,
  ["0.0", "100.0"],
);
sv(
  "options can be read and set later",
  `bit a, b; covergroup g; option.comment = "hi"; coverpoint a; coverpoint b { option.at_least = 1; type_option.goal = 90; } endgroup
  g c = new; initial begin c.sample(); c.option.at_least = 2; c.b.option.weight += 2; ${show("c.get_inst_coverage()")}
  $display(c.option.name); c.set_inst_name("mine"); $display("%s %s %0d %0d", c.option.name, c.option.comment, c.a.option.auto_bin_max, g::b::type_option.goal); end`,
  ["37.5", "g_0", "mine hi 64 90"],
);

sv(
  "an event samples in its instant",
  `event e; bit [1:0] v; covergroup g @(e); coverpoint v { bins one = {1}; } endgroup g c = new;
  initial begin #1 v = 1; -> e; v = 2; ${show("c.get_coverage()")} end`,
  "100.0",
);
sv(
  "a strobe samples once, at the end of the step",
  `bit clock; bit [1:0] v; covergroup g @(clock); type_option.strobe = 1; coverpoint v { bins b[] = {1, 2}; } endgroup g c = new;
  initial begin #1 v = 1; clock = 1; clock = 0; v <= 2; #1 ${show("c.get_coverage()")} end`,
  "50.0",
);
sv(
  "the iff of an event",
  `bit clock, on; bit v; covergroup g @(posedge clock iff on); coverpoint v; endgroup g c = new;
  initial begin #1 clock = 1; #1 clock = 0; on = 1; v = 1; #1 clock = 1; #1 ${show("c.get_coverage()")} end`,
  "50.0",
);
sv(
  "sampling is no child process",
  `bit clock, v; covergroup g @(posedge clock); coverpoint v; endgroup g c;
  initial begin c = new; wait fork; disable fork; #1 clock = 1; #1 ${show("c.get_coverage()")} end`,
  "50.0",
);
sv(
  "an event on a ref argument",
  `bit a, b, v; covergroup g(ref bit clock) @(posedge clock); coverpoint v; endgroup g one = new(a), two = new(b);
  initial begin #1 a = 1; #1 ${show("one.get_inst_coverage()")} ${show("two.get_inst_coverage()")} end`,
  ["50.0", "0.0"],
);
sv(
  "ref arguments that are a property and an element",
  `class C; bit v; endclass C object = new; bit list[] = new[2];
  covergroup g(ref bit v); coverpoint v { bins one = {1}; } endgroup g one = new(object.v), two = new(list[1]);
  initial begin object.v = 1; list[1] = 1; one.sample(); two.sample(); ${show("g::get_coverage()")} end`,
  "100.0",
);
sv(
  "block events",
  `bit [1:0] v; task t(bit early); v++; if (early) return; v++; endtask
  covergroup g @@(end t or begin named); coverpoint v; endgroup g c = new;
  initial begin t(1); t(0); ${show("c.get_coverage()")} v = 0; begin : named v = 1; end ${
    show("c.get_coverage()")
  } end`,
  ["50.0", "75.0"],
);
sv(
  "instances made in a loop keep their own arguments",
  `bit [3:0] v; covergroup g(int i); coverpoint v[i] { bins set = {1}; } endgroup g all[4];
  initial begin foreach (all[i]) all[i] = new(i); v = 4'b0101; foreach (all[i]) begin all[i].sample(); $write("%0.0f ", all[i].get_inst_coverage()); end end`,
  "100 0 100 0 ",
);
sv(
  "defaults of arguments",
  `covergroup g(int top = 3) with function sample(int v = 2); coverpoint v { bins b[] = {[0:top]}; } endgroup g c = new;
  initial begin c.sample; ${show("c.get_coverage()")} end`,
  "25.0",
);
sv(
  "in a package, an interface and a class with parameters",
  `package p; covergroup g with function sample(bit v); coverpoint v; endgroup
    class C #(int W = 1); bit [W-1:0] v; covergroup g; coverpoint this.v; endgroup function new; g = new; endfunction endclass endpackage
  interface bus(input clock); bit [2:0] v; covergroup g @(posedge clock); coverpoint v; endgroup g c = new; endinterface
  module test; bit clock; bus one(clock), two(1'b0); virtual bus handle = one; p::g c = new; p::C #(2) object = new;
  initial begin #1 clock = 1; c.sample(1); object.g.sample(); #1
    $display("%0.1f %0.1f %0.1f %0.1f", p::g::get_coverage(), object.g.get_coverage(), handle.c.get_coverage(), two.c.get_coverage()); end endmodule`,
  "50.0 25.0 12.5 0.0",
);
sv(
  "embedded, on a virtual interface's clock",
  `interface bus; bit clock; bit [1:0] v; endinterface
  module test; class C; virtual bus b; covergroup g @(posedge b.clock); coverpoint b.v; endgroup function new(virtual bus given); b = given; g = new; endfunction endclass
  bus one(), two(); C c = new(two); initial begin #1 one.clock = 1; #1 two.v = 1; two.clock = 1; #1 ${
    show("c.g.get_coverage()")
  } end endmodule`,
  "25.0",
);
sv(
  "a sample from a clocked block sees what only it reads",
  `bit clock; bit [1:0] n; wire [1:0] twice = n * 2; always @(posedge clock) begin n <= n + 1; c.sample(); end
  covergroup g; coverpoint twice; endgroup g c = new; initial begin repeat (8) #1 clock = ~clock; ${
    show("c.get_coverage()")
  } end`,
  "50.0",
);

Deno.test("covergroups: illegal bins are failed checks, and the run goes on", async () => {
  const { stdout, status } = await run(
    `covergroup g with function sample(bit [2:0] a, bit b);
      p: coverpoint a { bins low[] = {[0:2]}; illegal_bins top = {7}; illegal_bins rest = default; }
      t: coverpoint a { bins up = (0 => 1), (1 => 7), (7 => 5); illegal_bins other = default sequence; }
      x: cross p, b { illegal_bins bad = binsof(p) intersect {1} && binsof(b) intersect {1}; }
    endgroup g c = new;
    initial begin c.sample(0, 1); c.sample(1, 1); c.sample(7, 0); c.sample(5, 0); c.sample(2, 0); $display("done"); end`,
    "-g2012 --fail-on-error",
  );
  assertEquals(stdout.split("\n").filter((line) => /^\S/.test(line)), [
    "ERROR: test.v:4: the illegal bin 'bad' of 'x' was hit by <low[1],auto[1]>",
    "ERROR: test.v:2: the illegal bin 'top' of 'p' was hit by 7",
    "ERROR: test.v:2: the illegal bin 'rest' of 'p' was hit by 5",
    "ERROR: test.v:3: the illegal bin 'other' of 't' was hit by 2",
    "done",
  ]);
  assertEquals(status, 1);
});

Deno.test("covergroups: sampling one that was never made is a null handle", async () => {
  assertStringIncludes(
    (await run("covergroup g; endgroup g c;\ninitial c.sample();", "-g2012")).stderr,
    "test.v:2: error:",
  );
});

const refused = (name, source, expected) => refuses(`covergroups: ${name}`, source, expected, "-g2012");
refused(
  "a label is used once",
  "bit a; covergroup g; p: coverpoint a; p: coverpoint !a; endgroup",
  "already been declared",
);
refused("a type option is constant", "int n; covergroup g; type_option.weight = n; endgroup", "constant");
refused("a ref argument is read only", "covergroup g(ref int a); coverpoint a++; endgroup", "'a'");
refused("a string cannot be covered", "string s; covergroup g; coverpoint s; endgroup", "a coverpoint");
refused(
  "an array of endless transitions",
  "int a; covergroup g; coverpoint a { bins b[] = (1 [->2]); } endgroup",
  "cannot make an array",
);
refused(
  "one slip gives one message",
  "int a; covergroup g; coverpoint a { bins b = {1; bins c = {2}; } endgroup",
  "expected ',' or '}'",
);

prints(
  "a match item samples a local variable",
  `covergroup g with function sample(bit [1:0] v); coverpoint v; endgroup g seen = new; bit clock; int n;
  sequence s; int earlier; @(posedge clock) (1, earlier = n) ##1 (1, seen.sample(earlier)); endsequence
  cover property (s);
  initial begin for (n = 0; n < 3; n++) begin #1 clock = 1; #1 clock = 0; end $display(seen.get_coverage()); end`,
  "50.0000",
  "-g2012",
);

bins(
  "a 'with' that only compares takes a range of any size",
  "bit [31:0]",
  "{ bins others[2] = {[0:$]} with (!(item inside {5, [10:19], 32'hffff_fff0}) && item != 0); }",
  [[0, 5, 10, 19, "32'hffff_fff0"], [4, 20, "32'h8000_0004"], ["32'h8000_0005"]],
  "0/2 1/2 2/2",
);
for (const type of ["byte", "bit [7:0]"]) {
  for (const test of ["< -3", "<= 8'd200", "> 300", "!= -128", ">= 8'sh90", "inside {[-2:2], 255}", "> 64'd127"]) {
    // `item + zero` has the same value, and is tried on each.
    const zero = type === "byte" ? "8'sd0" : "8'd0";
    prints(
      `bins: 'item ${test}' on a ${type} is the same as when it is tried on each value`,
      `${type} v, zero = ${zero}; int fast, slow, total, wrong;
      covergroup g; a: coverpoint v { bins b[] = a with (item ${test}); } b: coverpoint v { bins b[] = b with (item + zero ${test}); }
      endgroup g c = new;
      initial begin
        repeat (256) begin
          c.sample(); v++; void'(c.a.get_inst_coverage(fast, total)); void'(c.b.get_inst_coverage(slow, total));
          wrong += fast != slow;
        end
        $display("%0d", wrong);
      end`,
      "0",
      "-g2012",
    );
  }
}

sv(
  "a cross within a cross stands for its coverpoints",
  `bit a, b; bit [1:0] c; int hit, total;
  covergroup g; x: cross a, b; y: cross x, c { ignore_bins i = binsof(a) intersect {1}; } endgroup g i = new;
  initial begin i.sample(); b = 1; i.sample(); void'(i.y.get_inst_coverage(hit, total)); $display("%0d/%0d", hit, total); end`,
  "2/8",
);
