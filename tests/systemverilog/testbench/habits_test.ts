/** What testbenches for other simulators rely on. */
import { prints } from "../../support/mod.ts";

prints(
  "a process that a clocking input wakes sees the block's event of the same tick",
  `bit clock, ready; clocking cb @(posedge clock); input ready; endclocking
  initial begin #1 ready = 1; repeat (4) #5 clock = !clock; end
  initial begin @(posedge cb.ready); @(cb); $display("%0d", $time); end`,
  "6",
  "-g2012",
);
prints(
  "a void method can be cast to void",
  `class C; static function void f; $display("called"); endfunction endclass initial void'(C::f());`,
  "called",
  "-g2012",
);

const forks = `initial begin
  fork $write("a"); $write("b"); join
  for (int i = 0; i < 2; i++) fork automatic int k = i; $write("%0d", k); join_none
end`;

prints("branches start from the last, as in Icarus", forks, "ba10", "-g2012");
prints("with process they start in source order", `${forks} process p; initial p = process::self();`, "ab01", "-g2012");
prints(
  "an array of derived handles can be assigned to one of base handles",
  `class B; int n = 7; endclass class D extends B; endclass D d[2]; B b[], q[$], f[2];
  initial begin d[1] = new; b = d; q = d; f = d; $display("%0d %0d %0d %0d", b.size(), b[1].n, q[1].n, f[1].n); end`,
  "2 7 7 7",
  "-g2012",
);
prints(
  "%s gives the name of an enumeration, unless its values are text",
  `typedef enum { IDLE, BUSY = 65 } state_t; state_t state = BUSY; enum bit [15:0] { ON = "on", NO = "n" } word = ON;
  localparam string first = $sformatf("%s|%5s", IDLE, BUSY);
  initial $display("%s|%6s|%-5s|%s|%s|%s", state, state, IDLE, state_t'(3), word, first);`,
  "BUSY|  BUSY|IDLE |3|on|IDLE| BUSY",
  "-g2012",
);
prints(
  "a default fills a new array",
  `int d[]; string s[]; initial begin d = new[3]('{default: 7}); s = new[2]('{default: "a"}); $display("%p %p", d, s); end`,
  `'{7, 7, 7} '{"a", "a"}`,
  "-g2012",
);
prints(
  "in a class, the elements of a queue may change their sign and states",
  `class C; logic [7:0] a[$] = {8'hff, 8'b0000_x0z1}, c[$]; byte b[];
    task give(output bit [7:0] q[$]); q = {3, 4}; endtask
    task run; b = a; give(c); $display("%p %p", b, c); endtask
  endclass C c = new; initial c.run();`,
  "'{-1, 1} '{3, 4}",
  "-g2012",
);

const initials = `initial $write("a"); for (genvar i = 0; i < 2; i++) initial $write("%0d", i); initial $write("b");`;

prints("generate blocks start first, as in Icarus", initials, "01ab", "-g2012");
prints(
  "with process they start in their turn",
  `${initials} process p; initial p = process::self();`,
  "a01b",
  "-g2012",
);
prints(
  "and the instances of their module still start before them",
  `module child; initial $write("c"); endmodule
  module test; child u(); ${initials} process p; initial p = process::self(); endmodule`,
  "ca01b",
  "-g2012",
);
prints(
  "a constructor's default reads an earlier input, not the property of that name",
  `class B; int depth, tile; function new(int depth, int tile = depth); this.depth = depth; this.tile = tile; endfunction
    function int twice(int depth, int n = depth); return 2 * n; endfunction endclass
  class D extends B; function new(int n); super.new(n); endfunction endclass
  B b = new(3); D d = new(5); initial $display("%0d %0d %0d", b.tile, d.tile, d.twice(100));`,
  "3 5 10",
  "-g2012",
);

const joining = `mailbox #(int) items = new; int item;
  initial begin items.get(item); $write("scoreboard "); end
  initial begin fork #1 items.put(1); #0; join $write("parent "); end`;

prints("a parent goes on at once after a join, as in Icarus", joining, "parent scoreboard ", "-g2012");
prints(
  "with process it waits for those that were woken before it",
  `${joining} process p; initial p = process::self();`,
  "scoreboard parent ",
  "-g2012",
);
prints(
  "a class can assign a number to an enumeration",
  `class A; enum bit [1:0] {OKAY, RETRY, SPLIT} response; task take(logic [2:0] bits); response = bits; endtask endclass
  A a = new; initial begin a.take(3'b110); $write("%s ", a.response.name); a.take(3'bxx1); $display(a.response.name); end`,
  "SPLIT RETRY",
  "-g2012",
);
prints(
  "an output skew of #1step is the precision of the design",
  `\`timescale 1ns / 10ps
  module test; bit clock, y; clocking cb @(posedge clock); output #1step y; endclocking
    initial #5 clock = 1; initial @cb cb.y <= 1; initial @y $display("%0.2f", $realtime);
  endmodule`,
  "5.01",
  "-g2012",
);
prints(
  "a modport can be empty",
  `interface bus; modport idle (); endinterface module user (bus.idle port); initial $display("%m"); endmodule
  module test; bus b (); user u (b); endmodule`,
  "test.u",
  "-g2012",
);
prints(
  "a class can concatenate a number without a size",
  `class A; function bit [39:0] tag(bit [3:0] id); return {id, 1, id}; endfunction endclass
  A a = new; initial $display("%h", a.tag(7));`,
  "7000000017",
  "-g2012",
);
prints(
  "a parameter without a type gives one class for an int and for a literal",
  `class item #(width = 1); static int count; endclass localparam int typed = 8;
  initial begin item #(8)::count++; item #(typed)::count++; item #(8'd8)::count++; $display("%0d", item #(8)::count); end`,
  "2",
  "-g2012",
);
prints(
  "a net that a modport lists as an input can get a driver",
  `interface bus; wire ready; modport initiator (input ready); endinterface
  module driver #(responds = 0) (bus port); assign port.ready = responds ? 1'b1 : 1'bz; endmodule
  module test; bus b (); driver idle (b.initiator); assign b.ready = 0; initial #1 $display(b.ready); endmodule`,
  "0",
  "-g2012",
);

prints(
  "a built-in method without a value can be cast to void",
  `int seen[int], queue[$];
  initial begin seen[1] = 1; void'(seen.delete(1)); void'(queue.push_back(4)); $display("%0d %p", seen.num(), queue); end`,
  "0 '{4}",
  "-g2012",
);
prints(
  "a void import can be cast to void, and in a class any void function",
  `import "DPI-C" function void srand(int seed); function void greet; $display("hello"); endfunction
  class C; static function void run; void'(greet()); endfunction endclass
  initial if ($test$plusargs("seed")) void'(srand(1)); else C::run();`,
  "hello",
  "-g2012",
);
