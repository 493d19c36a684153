import { prints, refuses } from "../support/mod.ts";

const analog = `package analog;
    function automatic real sum(input real drivers[]); sum = 0; foreach (drivers[i]) sum += drivers[i]; endfunction
    nettype real current with sum;
    typedef struct { real volts; int sources; } state_t;
    function automatic state_t highest(input state_t drivers[]);
      highest = '{0, drivers.size()};
      foreach (drivers[i]) if (drivers[i].volts > highest.volts) highest.volts = drivers[i].volts;
    endfunction
    nettype state_t rail with highest;
    nettype current flow;
    nettype real level;
  endpackage
  import analog::*;
  module source #(real Amount = 1) (inout current node); assign node = Amount; endmodule
  module meter (input current node); always @(node) $write("%.1f ", node); endmodule`;
const shows = (name: string, items: string, expected: string) =>
  prints(name, `${analog} module test; ${items} endmodule`, expected, "-g2012 -stest");

shows(
  "a resolution function sees every driver, and is called again when one changes",
  `real a = 1.5; flow node = 2; assign node = a;
  initial begin #1 $write("%.1f ", node); a = 4; #1 $display("%.1f", node); end`,
  "3.5 6.0",
);
shows(
  "nets that ports join are resolved together",
  `current node; source #(1) a(node), b(node); source #(0.5) c(node); initial #1 $display("%.1f %.1f", node, c.node);`,
  "2.5 2.5",
);
shows(
  "a net of structures, and one that nothing drives",
  `rail supply, open; assign supply = '{1.8, 0}; assign supply = '{3.3, 0};
  initial #1 $display("%.1f %0d %0d", supply.volts, supply.sources, open.sources);`,
  "3.3 2 0",
);
shows(
  "a net type without a resolution function follows its one driver",
  `real r = 1; level copy = r * 2; initial begin #1 r = 3; #1 $display("%.1f", copy); end`,
  "6.0",
);
shows(
  "an interconnect net takes the type of its ports",
  `interconnect link; source a(link), b(link); meter m(link);`,
  "2.0 ",
);
prints(
  "an interconnect net between ports of bits is a wire",
  `module high(output [1:0] y); assign y = 2; endmodule module show(input [1:0] a); initial #1 $display(a); endmodule
  module test; interconnect [1:0] bus; high h(bus); show s(bus); endmodule`,
  "2",
  "-g2012",
);
refuses(
  "without a resolution function there is one driver",
  `nettype real n; n w; assign w = 1, w = 2;`,
  "driver",
  "-g2012",
);
refuses("a procedure cannot write such a net", `nettype real n; n w; initial w = 1;`, "'w'", "-g2012");

prints(
  "a module defines a task and a function for an interface, and others call them",
  `interface bus;
    extern function int size();
    modport memory(export task read(input int at, output int data), export size);
    modport user(import read, import size);
  endinterface
  module ram #(int Base = 0) (bus.memory port);
    task port.read(input int at, output int data); #1 data = Base + at; endtask
    function int port.size(); size = Base * 2; endfunction
  endmodule
  module cpu(bus.user port); int got; initial begin port.read(3, got); $display("%0d %0d", got, port.size()); end endmodule
  module test; bus a(), b(); cpu c(a); ram #(10) r(a), s(b); initial #2 $display("%0d", b.size()); endmodule`,
  ["13 20", "20"],
  "-g2012",
);
const timeline = (value: string) => `always @(${value}) if ($time) $write("%0t:%.1f ", $time, ${value});`;
shows(
  "the delay of a net follows its resolution, and swallows a shorter pulse",
  `real a; current #3 node; source #(1) one(node); assign node = a; ${timeline("node")}
  initial begin #10 a = 2; #10 a = 5; #1 a = 2; end`,
  "3:1.0 13:3.0 ",
);
shows(
  "a net without a resolution function has a delay",
  `real a; parameter D = 2; analog::level #D first; level #(D + 1) second; assign first = a, second = first;
  ${timeline("second")} initial #10 a = 2;`,
  "15:2.0 ",
);
shows(
  "a delay beside an assignment is that driver's",
  `real a, b; current #3 node = a; assign node = b; ${timeline("node")} initial begin #10 a = 2; #10 b = 1; end`,
  "13:2.0 20:3.0 ",
);
shows(
  "a net of structures has a delay",
  `real a; rail #4 supply; assign supply = '{a, 0}; ${timeline("supply.volts")} initial #10 a = 2;`,
  "14:2.0 ",
);
