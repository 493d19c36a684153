import { prints, refuses } from "../../support/mod.ts";

const sv = "-g2012";

prints(
  "a constructor runs its base's, then the initial values, then its body",
  `function int note(string text); $write("%s ", text); return 1; endfunction
   class A; int a = note("a"); function new(int n = 0); $write("A%0d ", n); endfunction endclass
   class B extends A; int b = note("b"); function new; super.new(7); $write("B "); endfunction endclass
   class C extends B; int c = note("c") + b; endclass
   class D extends A(3); endclass
   initial begin C c; D d; c = new; d = new; $display(c.c); end`,
  "a A7 b B c a A3           2",
  sv,
);

prints(
  "an initial value does not see the arguments of the constructor",
  `int n = 1; class C; int a = n; function new(int n); endfunction endclass
   C c = new(5); initial $display("%0d", c.a);`,
  "1",
  sv,
);

prints(
  "static properties have their values before the variables declared after their class",
  `class C #(int N = 1); static int count = 10 * N; function new; count++; endfunction endclass
   class D; static int count = 5; function new; count++; endfunction endclass
   C #(2) a = new, b = new; C #(3) c = new; D d = new;
   initial $display("%0d %0d %0d %0d", C#(2)::count, c.count, C#()::count, D::count);`,
  "22 31 10 6",
  sv,
);

prints(
  "calls are virtual except through super or a class name",
  `virtual class A; pure virtual function int f; function int g; return 1; endfunction endclass
   class B extends A; function int f; return 2; endfunction function int g; return 20; endfunction endclass
   class C extends B;
     function int f; return 3; endfunction
     task show; $display("%0d %0d %0d %0d", f(), super.f(), B::f(), this.super.f()); endtask
   endclass
   initial begin A a; C c; c = new; a = c; $display("%0d %0d", a.f(), a.g()); c.show; end`,
  ["3 1", "3 2 2 2"],
  sv,
);

prints(
  "a virtual task may wait",
  `class A; virtual task t(output int o); o = 1; endtask endclass
   class B extends A; task t(output int o); #5 o = 2; endtask endclass
   initial begin A a; int r; a = B::new; a.t(r); $display("%0d %0d", r, $time); end`,
  "2 5",
  sv,
);

prints(
  "equal parameters give one type, and a class may name itself",
  `class List #(type T = int); T value; List next;
     function List push(T first); push = new; push.value = first; push.next = this; endfunction
   endclass
   typedef List #(string) Strings;
   initial begin Strings a; List #(.T(string)) b; a = new; a.value = "x"; b = a.push("y"); $display(b.value, b.next.value); end`,
  "yx",
  sv,
);

prints(
  "a base may have its heir as a parameter",
  `class Registry #(type T = int); static function T make; make = new; endfunction endclass
   class Item extends Registry #(Item); int n = 4; endclass
   initial begin Item i; i = Item::make(); $display("%0d", i.n); end`,
  "4",
  sv,
);

prints(
  "a method defined outside its class takes its defaults from the prototype",
  `class C; int n; extern function new(int first = 3); extern function int add(int more = n); endclass
   function C::new(int first); n = first; endfunction
   function int C::add(int more); return n + more; endfunction
   C c = new; initial $display("%0d %0d", c.add(), c.add(1));`,
  "6 4",
  sv,
);

prints(
  "$cast passes for the class and its heirs",
  `class A; endclass class B extends A; endclass class C #(N = 1) extends B; endclass
   initial begin A a; B b;
     a = A::new; $write("%0d", $cast(b, a)); a = B::new; $write("%0d", $cast(b, a));
     a = C#(5)::new; $write("%0d", $cast(b, a)); $display("%0d", b == a);
   end`,
  "0111",
  sv,
);

prints(
  "a copy has its own arrays but shares objects",
  `class C; int q[$]; C other; endclass
   initial begin C a, b; a = new; a.q = {1}; a.other = a; b = new a; b.q.push_back(2);
     $display("%0d %0d %0d", a.q.size(), b.q.size(), b.other == a); end`,
  "1 2 1",
  sv,
);

prints(
  "a constant property gets its value in the constructor",
  `class C; const int n; function new(int k); n = k; endfunction endclass C c = new(9); initial $display("%0d", c.n);`,
  "9",
  sv,
);

prints(
  "a process waits on a property",
  `class C; int n; event e; endclass C c = new;
   initial begin wait (c.n == 2) $display("%0d", $time); @(c.e) $display("%0d", $time); @(c.n) $display("%0d", $time); end
   initial begin #1 c.n = 1; #1 c.n = 2; #1 ->c.e; #1 c.n++; end`,
  ["2", "3", "4"],
  sv,
);

prints(
  "a semaphore serves in order",
  `semaphore s = new(1);
   task automatic use_it(int id); s.get(); $display("%0d at %0d", id, $time); #5 s.put(); endtask
   initial use_it(1); initial #1 use_it(2); initial #2 use_it(3); initial #3 $display("%0d", s.try_get());`,
  ["1 at 0", "0", "2 at 5", "3 at 10"],
  sv,
);

prints(
  "a bounded mailbox holds up its sender",
  `mailbox #(int) m = new(1); int got;
   initial for (int i = 1; i <= 3; i++) begin m.put(i); $display("put %0d at %0d", i, $time); end
   initial repeat (3) begin #10 m.get(got); $display("got %0d", got); end`,
  ["put 1 at 0", "got 1", "put 2 at 10", "got 2", "put 3 at 20", "got 3"],
  sv,
);

prints(
  "a mailbox without a type checks each message",
  `mailbox m = new; int n; string s = "text", t;
   initial begin m.put(5); m.put(s); m.get(n); $display("%0d %0d", n, m.try_get(n)); m.get(t); $display(t); end`,
  ["5 -1", "text"],
  sv,
);
prints(
  "a mailbox that is asked in the middle of a get is empty",
  `mailbox m = new; int n; string s = "text", t; initial begin m.put(s); $monitor("%0d", m.try_get(n)); m.get(t); end`,
  "0",
  sv,
);

for (
  const [source, message] of [
    ["typedef int T; class C extends T; endclass", "'T' is not a class"],
    ["class C extends C; endclass", "class 'C' extends itself"],
    ["class C; endclass C #(1) c;", "class 'C' has no parameters"],
    ["class C #(N = 0); C #(N + 1) next; endclass C c;", "the nesting of specialisations of 'C' exceeds"],
    ["class C; endclass C c; initial c.n = 1;", "class 'C' has no member 'n'"],
    ["class C; int n; endclass C c; initial c.n(1);", "'n' is not a method"],
    ["class C; local int n; endclass class D extends C; int m = n; endclass", "'n' is a local member of class 'C'"],
    ["class C; protected task t; endtask endclass C c; initial c.t;", "'t' is a protected member"],
    ["class C; int n; static task t; n = 1; endtask endclass", "'n' needs an object"],
    ["class C; task t; super.t; endtask endclass", "class 'C' extends no other"],
    ["int n = new;", "'new' must be assigned to a variable of a class type"],
    ["class C; endclass int n; C c = new n;", "'new' can copy only an object"],
    ["virtual class C; endclass C c = new;", "class 'C' is virtual"],
    ["class B; endclass class C extends B; function new; $display; super.new; endfunction endclass", "first statement"],
    [
      "class B; function new(int n = 0); endfunction endclass class C extends B(1); function new; super.new(2); endfunction endclass",
      "already given after 'extends'",
    ],
    ["class C; virtual function new; endfunction endclass", "a constructor cannot be 'virtual'"],
    ["virtual class B; pure virtual task t; endclass class C extends B; endclass", "needs a body for the method 't'"],
    [
      "virtual class B; pure virtual task t; endclass class C extends B; task t; super.t; endtask endclass",
      "has no body to call",
    ],
    [
      "class B; virtual task t(int n); endtask endclass class C extends B; task t(byte n); endtask endclass",
      "the type of 'n'",
    ],
    ["class C; extern task t; endclass", "'C::t' is never defined"],
    ["class C; endclass task C::t; endtask", "has an extern method 't'"],
    ["class C; const int n; task t; n = 1; endtask endclass", "'n'"],
  ]
) refuses(`refused: ${source}`, source, message, sv);
prints(
  "continuous assignments and ports follow a property",
  `module leaf(input int a); endmodule
   module test; class box; int v; endclass box b = new, other = new; wire [7:0] w = b.v + 1; leaf u(b.v);
     initial begin #1 b.v = 4; #1 $write("%0d %0d ", w, u.a); other.v = 7; b = other; #1 $write("%0d %0d", w, u.a); end
   endmodule`,
  "5 4 8 7",
  "-g2012",
);
prints(
  "a string literal goes into a mailbox without a type as a string",
  `mailbox box = new; string text; initial begin box.put("abc"); box.get(text); $display(text); end`,
  "abc",
  "-g2012",
);
refuses(
  "a cycle delay needs a clocking block",
  `class item; rand int a; endclass item c; initial c.a <= ##1 1;`,
  "an output of a clocking block",
  "-g2012",
);

prints(
  "$strobe in a method shows the properties of its object at the end of the time step",
  `class Probe; int count; byte seen[$];
    function void show(int file); $strobe("%m %0d at %0t", count, $time); $fstrobeh(file, seen.sum()); count++; endfunction
  endclass
  Probe a = new, b = new;
  initial begin #1 b.count = 10; a.show(1); b.show(1); a.count <= 5; a.seen = {8, 9}; b = null; end`,
  ["test.Probe.show 5 at 1", "test.Probe.show 11 at 1", "11", "00"],
  "-g2012",
);
