import { assertEquals } from "@std/assert";
import { prints, run } from "../../support/mod.ts";

const sv = "-g2012";
const does = (name: string, items: string, statements: string, expected: string | string[]) =>
  prints(name, `${items} initial begin ${statements} end`, expected, sv);
const time = `$write("%0d ", $time);`;
const node = `class Node; int value, list[$]; Node next; event done; static int all;
  virtual function int deep(); return next.value + all; endfunction endclass Node a = new, b = new, c = new;`;

does(
  "a write wakes only those who wait on its object",
  `${node} int tests; function bit ready(Node n); tests++; return n.value == 9; endfunction`,
  `fork wait (ready(a)); join_none repeat (5) #1 b.value++; a.value = 9; #1 $write("%0d", tests);`,
  "2",
);
does(
  "a condition follows handles, through methods too",
  node,
  `a.next = b; fork begin wait (a.deep() == 1) ${time} wait (a.deep() == 2) ${time} end join_none
   #1 a.next = c; #1 b.value = 1; #1 c.value = 1; #1 Node::all = 1;`,
  "3 4 ",
);
does(
  "an event control follows the handle that it is given later",
  node,
  `fork @(a.value) ${time} join_none #1 c = a; a = b; #1 c.value = 1; #1 b.value = 1;`,
  "3 ",
);
does(
  "a queue in an object can be waited for",
  node,
  `fork wait (a.list.size()) ${time} #2 a.list.push_back(1); join`,
  "2 ",
);
does(
  "a ref argument can be waited for, whatever it names",
  `${node} int plain; task automatic until_set(ref int x); wait (x) ${time} endtask`,
  `automatic int own; fork until_set(plain); until_set(a.value); until_set(own); join_none
   #1 own = 1; #1 plain = 1; #1 a.value = 1;`,
  "1 2 3 ",
);
does("$monitor follows a property", node, `$monitor("%0d", a.value); #1 a.value = 1; #1 a = b;`, ["0", "1", "0"]);
does("force follows a property", `${node} int x;`, `force x = a.value; #1 a.value = 4; #1 $write("%0d", x);`, "4");
does(
  "an event can be an output, and be triggered without blocking",
  `${node} event e; task find(output event found); found = a.done; endtask`,
  `find(e); ->> #2 e; @(a.done) ${time} $write(a.done.triggered, b.done.triggered);`,
  "2 10",
);

does(
  "a semaphore serves in order, but a large claim holds nobody up",
  `semaphore s = new; task automatic take(int n, string name); s.get(n); $write(name); endtask`,
  `fork #1 take(3, "a"); #2 take(1, "b"); #3 take(1, "c"); join_none #4 s.put(2); #1 s.put(3);`,
  "bca",
);
does(
  "a reader that is killed as it is woken leaves the message to the next",
  `mailbox #(int) box = new; int first, second;`,
  `fork begin : doomed box.get(first); end #1 box.get(second); join_none
   #2 box.put(7); disable doomed; #1 $write("%0d %0d", first, second);`,
  "0 7",
);
does(
  "a full mailbox holds a writer back, and a peek copies",
  `typedef int list[$]; mailbox #(list) box = new(1); list got;`,
  `fork begin box.put({1}); box.put({2}); ${time} end join_none
   #3 box.peek(got); got[0] = 9; box.get(got); wait (box.num() == 1) $write("%p", got);`,
  "3 '{1}",
);
prints(
  "an always block may wait at a semaphore alone",
  `semaphore s = new(2); always begin s.get(); $write("x"); end`,
  "xx",
  sv,
);

Deno.test("a null handle is reported with the time and the calls", async () => {
  const { status, stderr } = await run(
    `timeunit 1ns; timeprecision 1ns; class C; int x; C next;
       function int leaf(); return x; endfunction
       virtual function int middle(); return next.leaf(); endfunction
       task outer(); #5 x = middle(); endtask
     endclass
     C c = new; initial c.outer();`,
    sv,
  );
  assertEquals(status, 1);
  assertEquals(stderr.trimEnd().split("\n    "), [
    "test.v:2: error: a null handle has no properties or methods",
    "at time 5 ns",
    "in leaf, called at test.v:3",
    "in middle, called at test.v:4",
    "in outer, called at test.v:6",
  ]);
});
Deno.test("a null mailbox is reported at the user's call", async () => {
  const { stderr } = await run(`mailbox #(int) box; int i;\ninitial box.get(i);`, sv);
  assertEquals(stderr, "test.v:2: error: a null handle has no properties or methods\n    at time 0 s\n");
});

for (const driver of ["assign #(top.timing.delay) w = a;", "buf #(top.timing.delay) (w, a);"]) {
  const classes = "class Timing; int delay = 2; endclass class Top; Timing timing = new; endclass";
  const stimulus = `bit a = 1; wire w; ${driver} initial begin #5 top.timing.delay = 4; #1 a = 0; end`;
  prints(
    `a delay follows a property, from time zero: ${driver}`,
    `${classes} Top top = new; ${stimulus} always @(w) if ($time) $write("%0t:%b ", $time, w);`,
    "2:1 10:0 ",
    sv,
  );
  prints(
    `the object of a delay may be made at time zero: ${driver}`,
    `${classes} Top top; initial top = new; ${stimulus} initial #5 @(w) $write("%0t:%b", $time, w);`,
    "10:0",
    sv,
  );
}
