/** Covergroups that extend those of base classes (IEEE 1800-2023 clause 19.4.1). */
import { assertEquals, assertStringIncludes } from "@std/assert";
import { prints, refuses, run } from "../../support/mod.ts";

const base = `class Base; bit [1:0] color; int hit, total;
  covergroup g (bit [3:0] most) with function sample(bit b = 1);
    option.weight = 10; option.comment = "base";
    coverpoint b;
    c: coverpoint color { bins low[] = {[0:most]}; }
  endgroup
  function new; g = new(2); endfunction
  function void show; void'(g.get_inst_coverage(hit, total)); $write("%0d/%0d ", hit, total); endfunction
endclass`;
const extending = (body: string) =>
  `${base} class Derived extends Base; bit d; covergroup extends g; ${body} endgroup endclass`;

prints(
  "the base's constructor makes the extension, which samples through any handle",
  `${extending("coverpoint d; cross b, d;")}
  Derived derived = new; Base handle = derived, plain = new;
  initial begin derived.show; derived.g.sample(0); derived.d = 1; handle.g.sample; derived.show; plain.show; end`,
  "0/11 7/11 0/5 ",
  "-g2023",
);

prints(
  "an option is inherited unless it is set again, and a new one applies to inherited items",
  `${extending("option.weight = most; option.auto_bin_max = 1;")} Derived derived = new;
  initial begin derived.show; $display("%0d %s", derived.g.option.weight, derived.g.option.comment); end`,
  "0/4 2 base",
  "-g2023",
);

prints(
  "a coverpoint overrides by its label or by its variable",
  `${extending("c: coverpoint color { bins last = {3}; } coverpoint b { bins one = {1}; }")} Derived derived = new;
  initial begin derived.g.sample; derived.show; $display("%0.0f %0.0f", derived.g.c.get_inst_coverage(), derived.g.get_coverage()); end`,
  "1/2 0 50",
  "-g2023",
);

prints(
  "an inherited cross keeps the coverpoint that was overridden, until the cross is too",
  `class A; bit p, q; int hit, total;
    covergroup g; coverpoint p; coverpoint q; x: cross p, q { ignore_bins low = binsof(p) intersect {0}; } endgroup
    function new; g = new; endfunction
    function void show; p = 1; g.sample; void'(g.get_inst_coverage(hit, total)); $write("%0d/%0d ", hit, total); endfunction
  endclass
  class B extends A; covergroup extends g; coverpoint p { bins zero = {0}; } endgroup endclass
  class C extends B; covergroup extends g; x: cross p, q; endgroup endclass
  A a = new; B b = new; C c = new; initial begin a.show; b.show; c.show; end`,
  "3/6 2/5 1/5 ",
  "-g2023",
);

prints(
  "the illegal bins of an overridden coverpoint no longer fail",
  `class A; bit p; covergroup g; coverpoint p { illegal_bins zero = {0}; } endgroup function new; g = new; endfunction endclass
  class B extends A; covergroup extends g; coverpoint p; endgroup endclass
  B b = new; initial begin b.g.sample; $display("%0.0f", b.g.get_inst_coverage()); end`,
  "50",
  "-g2023",
);

prints(
  "inherited text means what it does in the base",
  `package p; typedef bit [1:0] pair; localparam wanted = 2; event tick;
    class A; local pair n = 2;
      covergroup g (ref pair other) @(tick); coverpoint n { bins it = {wanted}; } coverpoint other { bins it = {1}; } endgroup
      pair outer; function new; g = new(outer); endfunction
    endclass
  endpackage
  module test; localparam wanted = 3; event tick;
    class B extends p::A; int n = 0; covergroup extends g; own: coverpoint n { bins it = {wanted}; } endgroup endclass
    B b = new;
    initial begin #1 b.outer = 1; ->p::tick; #1 b.n = 3; ->tick; #1 $display("%0.0f", b.g.get_inst_coverage()); end
  endmodule`,
  "67",
  "-g2023",
);

prints(
  "a covergroup of the same name without extends only hides the base's",
  `${base} class Derived extends Base; covergroup g; coverpoint color; endgroup function new; g = new; endfunction endclass
  Derived derived = new; initial begin derived.g.sample; derived.show; $display("%0.0f", derived.g.get_inst_coverage()); end`,
  "0/5 25",
  "-g2012",
);

prints(
  "an inherited cross can be crossed",
  `class A; bit p, q; covergroup g; x: cross p, q; endgroup function new; g = new; endfunction endclass
  class B extends A; bit r; int hit, total; covergroup extends g; y: cross x, r; endgroup
    function void show; g.sample(); void'(g.y.get_inst_coverage(hit, total)); $display("%0d/%0d", hit, total); endfunction
  endclass
  B b = new; initial b.show();`,
  "1/8",
  "-g2023",
);
refuses("a covergroup outside a class extends nothing", "covergroup extends g; endgroup", "no base class", "-g2023");

Deno.test("a coverage file has the overriding coverpoint alone", async () => {
  const source = `${extending("c: coverpoint color { bins last = {3}; }")} Derived derived = new;
    initial begin $set_coverage_db_name("run.cov"); derived.g.sample; end`;
  const text = (await run(source, "-g2023")).file("run.cov")!;
  assertStringIncludes(text, `"last"`);
  assertEquals(text.includes("low[0]"), false);
});
