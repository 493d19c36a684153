import { prints, refuses } from "../../support/mod.ts";

const sv = "-g2012";
const clock = "bit clock; always #5 clock = !clock;";
const counter = `${clock} int count; always @(posedge clock) count <= count + 1;`;
const until = (time: number) => `initial #${time} $finish(0);`;
const watch = (name: string, format = "%0d") =>
  `always @(${name}) if ($time) $write("%0t:${format} ", $time, ${name});`;

prints(
  "an input has the value from before the tick, and with #0 that after its updates",
  `${counter} clocking cb @(posedge clock); input count; input #0 late = count; endclocking
   always @(cb) $write("%0d,%0d ", cb.count, cb.late); ${until(30)}`,
  "0,1 1,2 2,3 ",
  sv,
);

prints(
  "an input skew reaches back, to the end of that time step",
  `${clock} int now; always #1 now++; clocking cb @(posedge clock); default input #2; input now; input #12 old = now; endclocking
   always @(cb) $write("%0d,%0d ", cb.now, cb.old); ${until(30)}`,
  "3,0 13,3 23,13 ",
  sv,
);

prints(
  "a skew may be the other edge of the clock",
  `${clock} int now, out; always #1 now <= now + 1;
   clocking cb @(posedge clock); input negedge now; output negedge #1 out; endclocking
   always @(cb) cb.out <= cb.now + 100; ${watch("out")} ${until(30)}`,
  "11:100 21:109 ",
  sv,
);

prints(
  "a drive between ticks waits for the next, and the last of a tick wins",
  `${clock} int out; clocking cb @(posedge clock); output out; endclocking ${watch("out")}
   initial begin #2 cb.out <= 1; #10 cb.out <= 2; @(cb) cb.out <= 3; #1 cb.out <= ##2 4; end ${until(50)}`,
  "5:1 15:3 35:4 ",
  sv,
);

prints(
  "a drive counts from the tick, whether it waited for the clock or for the block",
  `${clock} int a, b; clocking cb @(posedge clock); output a, b; endclocking ${watch("a + b")}
   initial @(posedge clock) begin cb.a <= 1; cb.b <= ##1 10; end ${until(30)}`,
  "5:1 15:11 ",
  sv,
);

prints(
  "a drive of a part leaves the rest alone, and keeps z",
  `${clock} logic [7:0] out = 8'ha5; logic [3:0] words [2] = '{1, 2}; struct { int a; bit b; } pair = '{7, 0};
   clocking cb @(posedge clock); output out, words, pair; endclocking
   initial begin int i = 1; @(cb) cb.out[3:0] <= 4'bz01x; cb.out[7] <= 0; cb.words[i++] <= 9; cb.pair.b <= 1;
     #1 $display("%b %0d %0d %0d %0d %0d", out, words[0], words[1], pair.a, pair.b, i); $finish(0); end`,
  "0010z01x 1 9 7 1 2",
  sv,
);

prints(
  "reals and strings are sampled and driven",
  `${clock} real r = 1.5; string s = "a"; clocking cb @(posedge clock); inout r, s; endclocking
   always @(cb) begin $write("%0.1f%s ", cb.r, cb.s); cb.r <= cb.r * 2; cb.s <= {cb.s, "b"}; end ${until(20)}`,
  "1.5a 3.0ab ",
  sv,
);

prints(
  "on a net a block is one more driver",
  `${clock} tri1 [1:0] bus; clocking cb @(posedge clock); output bus; endclocking ${watch("bus", "%b")}
   initial begin @(cb) cb.bus[0] <= 0; @(cb) cb.bus <= 'z; end ${until(20)}`,
  "5:10 15:11 ",
  sv,
);

prints(
  "'disable fork' leaves pending drives alone",
  `${clock} int out; clocking cb @(posedge clock); output #2 out; endclocking ${watch("out")}
   initial begin @(cb) cb.out <= ##1 1; disable fork; wait fork; $write("on "); end ${until(20)}`,
  "on 17:1 ",
  sv,
);

prints(
  "cycle delays count the default block, which may be named later",
  `${clock} int none; default clocking cb; clocking cb @(posedge clock); endclocking
   initial begin ##2 $write("%0t ", $time); ##none $write("%0t ", $time); #1 ##0 $write("%0t", $time); $finish(0); end`,
  "15 15 25",
  sv,
);

prints(
  "a change of an input is an event",
  `${counter} clocking cb @(posedge clock); input high = count[1]; endclocking
   initial begin @(posedge cb.high) $write("%0t", $time); $finish(0); end`,
  "25",
  sv,
);

prints(
  "the global clock is that of the nearest instance above",
  `module leaf; initial @($global_clock) $write("%0t", $time); endmodule
   module top; ${clock} global clocking @(negedge clock); endclocking leaf u(); ${until(15)} endmodule`,
  "10",
  sv,
);

prints(
  "a property in a block has its clock, and sees its inputs",
  `${counter} clocking cb @(posedge clock); input count; property small_count; count < 2; endproperty endclocking
   assert property (cb.small_count) else $write("%0t ", $time); ${until(40)}`,
  "25 35 ",
  sv,
);

prints(
  "each copy of an instance has its own block",
  `module twice(input clock, input int in, output int out);
     clocking cb @(posedge clock); input in; output out; endclocking always @(cb) cb.out <= 2 * cb.in; endmodule
   module top; ${clock} int a, b, c, d; twice w(clock, 1, a), x(clock, 2, b), y(clock, 3, c), z(clock, 4, d);
     initial #6 begin $write("%0d%0d%0d%0d", a, b, c, d); $finish(0); end endmodule`,
  "2468",
  sv,
);

prints(
  "#1step is the finest precision",
  '`timescale 1ns/1ns\nmodule top; initial #1step $write("%0.1f", $realtime); endmodule\n`timescale 1ns/100ps\nmodule fine; endmodule',
  "0.1",
  sv,
);

const bus = `interface bus(input clock); logic [7:0] data; logic [7:0] echo; always @(posedge clock) echo <= data;
    clocking cb @(posedge clock); output data; input echo; endclocking modport driver(clocking cb); endinterface
  class Driver; virtual bus.driver port;
    task send(byte value); @(port.cb) port.cb.data <= value; @(port.cb) port.cb.data[0] <= ##1 0;
      repeat (3) @(port.cb) $write("%0d ", port.cb.echo); endtask
  endclass`;

prints(
  "a class drives and samples through a virtual interface and its modport",
  `${bus} module top; ${clock} bus a(clock), b(clock); Driver driver = new;
     initial begin driver.port = b; driver.send(7); $write("%0d", a.data); $finish(0); end endmodule`,
  "7 7 6 x",
  sv,
);

prints(
  "a virtual interface with a block needs no instance",
  `${bus} module top; Driver driver = new; initial $write("%0d", driver.port == null); endmodule`,
  "1",
  sv,
);

prints(
  "a block is reached through a port",
  `${bus} module user(bus.driver port); initial port.cb.data <= 3; endmodule
   module top; ${clock} bus a(clock); user u(a); ${watch("a.data")} ${until(10)} endmodule`,
  "5:3 ",
  sv,
);

refuses(
  "a modport hides the raw signals",
  `${bus} module user(bus.driver p); initial p.data = 1; endmodule`,
  "data",
  sv,
);
refuses("an input is read-only", `bit c, a; clocking cb @(c); input a; endclocking initial cb.a = 1;`, "'a'", sv);
refuses("a signal must exist", `bit c; clocking cb @(c); inout lost; endclocking`, "lost", sv);
refuses("a drive must name a signal", `bit c; clocking cb @(c); endclocking initial cb.lost <= 1;`, "lost", sv);
refuses("a skew is not negative", `bit c, a; clocking cb @(c); input #(-1) a; endclocking`, "negative", sv);
refuses(
  "other targets refuse a block",
  `bit c, a; clocking cb @(c); input a; endclocking`,
  "a clocking block",
  "-g2012 -tvhdl",
);

prints(
  "a block stays triggered for the time step",
  `${clock} clocking cb @(posedge clock); endclocking initial wait (cb.triggered) $write("%0t", $time); ${until(9)}`,
  "5",
  sv,
);

for (const items of ["input #0 data; output #2 data;", "output #2 data; input #0 data;"]) {
  prints(
    `a signal is named once for each direction: ${items}`,
    `${clock} int data; clocking cb @(posedge clock); ${items} endclocking
     always @(cb) cb.data <= cb.data + 1; ${watch("data")} ${until(30)}`,
    "7:1 17:2 27:3 ",
    sv,
  );
}
for (const items of ["input data; inout data;", "output data; output data;", "inout data; output data;"]) {
  refuses(
    `a signal has each direction only once: ${items}`,
    `${clock} int data; clocking cb @(posedge clock); ${items} endclocking`,
    "'data' has already been declared",
    sv,
  );
}
