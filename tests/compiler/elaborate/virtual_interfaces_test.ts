import { assertMatch, assertNotEquals } from "@std/assert";
import { prints, refuses, run } from "../../support/mod.ts";

const bus = `interface bus #(W = 4) (input logic clock);
  logic [W-1:0] data; int log[$]; event done; wire net;
  function int twice(); return 2 * data; endfunction
  task put(input int value); @(posedge clock) data <= value; endtask
  modport sink(input data);
endinterface`;
const design = (items: string, outside = "") =>
  `${bus} ${outside} module top; logic fast = 0, slow = 0; bus a(fast), b(slow); bus #(8) wide(fast); virtual bus v;
  initial repeat (8) #1 fast = ~fast; initial repeat (4) #5 slow = ~slow; ${items} endmodule`;
const does = (name: string, statements: string, expected: string | string[]) =>
  prints(name, design(`initial begin ${statements} end`), expected, "-g2012");

does(
  "a handle reads and writes the instance that it holds now",
  `v = a; v.data = 1; v = b; v.data = 2; v.data[3] = 1; v.data++; $display("%0d %0d %0d", a.data, b.data, v.data);`,
  "1 11 11",
);
does("handles compare", `$display(v == null); v = a; $display(v == null, v == a, v == b);`, ["1", "010"]);
does("a guard keeps a null handle from being followed", `$display(v != null && v.data == 0);`, "0");
does("an edge is that of the instance held", `v = b; @(posedge v.clock) $display("%0d", $time);`, "5");
does(
  "tasks and functions are those of the instance held",
  `v = b; v.put(3); #1 $display("%0d %0d %0d", $time, v.twice(), a.data);`,
  "6 6 x",
);
does(
  "an event is that of the instance held",
  `v = b; fork @(v.done) $display("%0d", $time); #1 -> a.done; #2 -> v.done; join`,
  "2",
);
does(
  "a method or a system function may write a member",
  `v = b; v.log.push_back(7); void'($sscanf("9", "%d", v.data)); $display("%0d %0d %0d", a.log.size(), v.log.pop_front(), b.data);`,
  "0 7 9",
);
does(
  "wait follows a handle",
  `v = b; fork wait (v.data == 2) $display("%0d", $time); #1 a.data = 2; #3 b.data = 2; join`,
  "3",
);
prints(
  "a class drives an interface",
  design(
    `driver one = new(a), two = new(b); initial begin fork one.send(6); two.send(9); join #1 $display("%0d %0d", a.data, b.data); end`,
    `class driver; virtual bus port; function new(virtual bus given); port = given; endfunction
    task send(int value); @(posedge port.clock); port.data <= value; endtask endclass`,
  ),
  "6 9",
  "-g2012",
);
prints(
  "parameters pick the instances",
  design(`virtual bus #(.W(8)) w = wide; initial begin w.data = '1; $display("%0d %0d", w.W, wide.data); end`),
  "8 255",
  "-g2012",
);
prints(
  "an array of instances is an array of handles",
  design(
    `bus many[3](fast); virtual bus all[3] = many; initial begin foreach (all[i]) all[i].data = i + 4; $display("%0d", many[2].data); end`,
  ),
  "6",
  "-g2012",
);
prints(
  "an interface with no instance still has members",
  `${bus} class user; virtual bus #(2) v; task t; v.data <= v.twice(); v.put(1); endtask endclass
  module top; user u = new; initial $display("%0d", $bits(u.v.data)); endmodule`,
  "2",
  "-g2012",
);

refuses("parameters must agree", design(`initial v = wide;`), "virtual bus #(8)", "-g2012");
refuses("a member must exist", design(`initial v.date = 1;`), "there is no 'date' in 'bus'", "-g2012");
refuses("a net is not assigned through a handle", design(`initial v.net = 1;`), "is a net", "-g2012");
refuses(
  "a modport restricts a handle",
  design(`virtual bus.sink s = a.sink; initial s.data = 1;`),
  "read-only",
  "-g2012",
);
refuses("a handle is not made with new", design(`initial v = new;`), "virtual bus", "-g2012");

Deno.test("following a null handle ends the run", async () => {
  const { status, stdout, stderr } = await run(design(`initial v.data = 1;`), "-g2012");
  assertNotEquals(status, 0);
  assertMatch(stdout + stderr, /null/);
});
prints(
  "methods and ref arguments change the members of a virtual interface",
  `interface bus; string name; int items[$] = '{3, 1, 2}, count; endinterface
   module test; bus a(), b(); virtual bus v = b; task automatic bump(ref int n); n++; endtask
     initial begin
       v.name.itoa(12); v.name.putc(0, "a"); v.items.sort(); bump(v.count);
       $display("%s %p %0d %p", b.name, b.items, b.count, a.items);
     end
   endmodule`,
  "a2 '{1, 2, 3} 1 '{3, 1, 2}",
  "-g2012",
);

prints(
  "a handle that a call gives is evaluated once for each use",
  design(`int calls; function virtual bus pick(); calls++; return b; endfunction
  initial begin pick().data = 2; pick().data += 1; pick().log.push_back(pick().twice()); pick().put(9);
    #1 $display("%0d %0d %p %0d", calls, b.data, b.log, $time); end`),
  "5 9 '{6} 6",
  "-g2012",
);
does(
  "a member is forced and waited for in the instance that the handle holds",
  `v = b; force v.data = 6; $write("%0d %0d ", a.data, b.data); release v.data;
   fork wait (v.data == 1) $write("%0d ", $time); @(v.data[0] or v.done) $write("%0d ", $time); join_none
   #1 a.data = 1; #1 ->b.done; #1 b.data = 1;`,
  "x 6 2 3 ",
);
prints(
  "a default argument belongs to the instance that is called",
  `interface i; int own; function int get(int n = own); return n; endfunction endinterface
   module top; i a(), b(); virtual i v = b; initial begin a.own = 1; b.own = 2; $display("%0d", v.get()); end endmodule`,
  "2",
  "-g2012",
);
prints(
  "a modport can be selected from a virtual interface",
  `interface bus(input bit clock); logic [3:0] a = 1, b = 0, c;
    clocking cb @(posedge clock); input a; output b; endclocking
    modport user(clocking cb, output c);
  endinterface
  module test; bit clock; bus one(clock), two(clock); virtual bus all[2]; virtual bus.user narrow;
    initial repeat (4) #5 clock = !clock;
    initial begin
      all = '{one, two}; two.a = 5; narrow = all[1].user;
      @(all[1].user.cb); all[1].user.cb.b <= all[1].user.cb.a + 1; all[0].user.c = 2; narrow.c = 3;
      #1 $display("%0d %0d %0d %0d %0d", $time, one.b, two.b, one.c, two.c);
    end
  endmodule`,
  "6 0 6 2 3",
  "-g2012",
);
prints(
  "a write through a handle wakes the logic of the instance that it holds",
  `interface bus; logic [3:0] data = 0; wire [3:0] inverse = ~data; endinterface
  module top;
    bus first(), second();
    virtual bus chosen = second;
    initial begin #1 chosen.data = 3; #1 $display("%h %h", first.inverse, second.inverse); end
  endmodule`,
  "f c",
  "-g2012",
);

for (
  const logic of [
    "assign seen = v.data;",
    "assign seen = v.data[3:0];",
    "always_comb seen = v.data;",
    "always @* seen = v.data;",
    "always_comb if (v != null) seen = v.data; else seen = 0;",
  ]
) {
  prints(
    `logic follows a member, and the handle to another instance: ${logic}`,
    `interface bus; logic [3:0] data; endinterface
    module top; bus a(), b(); virtual bus v = a; logic [3:0] seen; ${logic}
      task show; #1 $write("%0d", seen); endtask
      initial begin #1 a.data = 1; b.data = 2; show; v = b; show; b.data = 3; show; a.data = 4; show; end
    endmodule`,
    "1233",
    "-g2012",
  );
}

const lanes = `interface link #(N = 2) (input logic clock);
  for (genvar i = 0; i < N; i++) begin : lane
    int data = i;
    function int twice(); return 2 * data; endfunction
    clocking cb @(posedge clock); output data; endclocking
    if (i == 1) begin : last int flag; end
  end
endinterface`;
const withLanes = (statements: string) =>
  `${lanes} module top; bit clock; link #(3) wide(clock); link a(clock), b(clock);
  class Holder; virtual link v; endclass Holder h = new; initial begin ${statements} end endmodule`;
prints(
  "a handle reaches into generate blocks",
  withLanes(`h.v = b; h.v.lane[0].data = 5; h.v.lane[1].last.flag = 7; h.v.lane[1].cb.data <= 9;
    fork #1 clock = 1; @(h.v.lane[1].data); join
    $display("%0d %0d %0d", b.lane[0].data, b.lane[1].last.flag, h.v.lane[1].twice());
    h.v = a; $display("%0d %0d %0d", h.v.lane[0].data, h.v.lane[1].last.flag, h.v.lane[1].twice());`),
  ["5 7 18", "0 0 2"],
  "-g2012",
);
for (
  const [statement, expected] of [
    ["h.v.lane[2].data = 1;", "lane"],
    ["h.v.lane.data = 1;", "index"],
    ["h.v.lane[clock].data = 1;", "a constant is needed"],
    ["h.v = h.v.lane[0];", "cannot be assigned"],
  ]
) refuses(`a handle refuses ${statement}`, withLanes(statement), expected, "-g2012");
