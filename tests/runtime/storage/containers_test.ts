import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { formOf } from "../../../runtime/storage/forms.ts";
import { List } from "../../../runtime/storage/list.ts";
import { SortedKeys } from "../../../runtime/storage/sorted_keys.ts";
import { vectorType } from "../../../runtime/values/types.ts";
import { prints, run } from "../../support/mod.ts";

Deno.test("a list does what an array does", () => {
  const step = fc.tuple(fc.nat(6), fc.nat());
  fc.assert(fc.property(fc.nat(300), fc.array(step, { maxLength: 80 }), (length, steps) => {
    let list = List.ofDefaults(formOf(vectorType(32, true, false)), length);
    const model = new Array(length).fill(0);
    for (const [kind, n] of steps) {
      const position = n % (model.length + 1);
      if (kind === 0) list.pushBack(n), model.push(n);
      else if (kind === 1) list.pushFront(n), model.unshift(n);
      else if (kind === 2) list.insert(position, n), model.splice(position, 0, n);
      else if (kind === 3) list = list.copy();
      else if (position === model.length) continue;
      else if (kind === 4) list.remove(position), model.splice(position, 1);
      else assertEquals(kind === 5 ? list.popFront() : list.popBack(), kind === 5 ? model.shift() : model.pop());
    }
    assertEquals(Array.from({ length: list.length }, (_, i) => list.at(i)), model);
  }));
});

Deno.test("sorted keys stay in order across runs", () => {
  const present = new Set<number>(), keys = new SortedKeys([]);
  for (let i = 0; i < 9000; i++) {
    const key = i * 7919 % 3001;
    if (present.delete(key)) keys.remove(key);
    else present.add(key), keys.add(key);
  }
  const sorted = [...present].sort((a, b) => a - b);
  assertEquals(keys.list(), sorted);
  for (let key = -1; key < 3003; key++) {
    assertEquals([keys.before(key), keys.after(key)], [sorted.findLast((k) => k < key), sorted.find((k) => k > key)]);
  }
});

const does = (name: string, items: string, statements: string, expected: string | string[]) =>
  prints(name, `${items} initial begin ${statements} end`, expected, "-g2012");
const late = `task automatic set_late(ref int x); #2 x = x + 10; endtask`;

does(
  "a ref follows its element of a queue",
  `int q[$] = {1, 2, 3}; ${late}`,
  `fork set_late(q[2]); begin #1 void'(q.pop_front()); q.insert(1, 7); q.push_front(0); end join $write("%p", q);`,
  "'{0, 2, 7, 13}",
);
does(
  "a ref to an element that is removed changes no other",
  `int q[$] = {1, 2}, a[string]; ${late}`,
  `fork set_late(q[0]); set_late(a["k"]); begin #1 q.delete(0); a.delete("k"); a["k"] = 5; end join $write("%p %p", q, a);`,
  `'{2} '{"k":5}`,
);
does(
  "a ref follows a member of an element",
  `struct { int n; } q[$]; ${late}`,
  `q.push_back('{1}); q.push_back('{2}); fork set_late(q[1].n); #1 void'(q.pop_front()); join $write("%0d", q[0].n);`,
  "12",
);
does(
  "an array that is resized in place keeps its start and clears the rest",
  `int d[] = '{1, 2, 3, 4}, e[]; string s[];`,
  `e = d; d = new[2](d); d = new[3](d); s = new[1](s); s[0] = "a"; s = new[2](s); $write("%p %p %p", d, e, s);`,
  `'{1, 2, 0} '{1, 2, 3, 4} '{"a", ""}`,
);
does(
  "structures and arrays are keys",
  `typedef struct { int n; string s; } key_t; typedef byte pair_t[2]; int a[key_t], b[pair_t]; key_t k;`,
  `a['{16, "x"}] = 1; a['{9, "y"}] = 2; k = '{16, "x"}; a[k]++; foreach (a[each]) $write("%0d%s=%0d ", each.n, each.s, a[each]);
   b['{1, 2}] = 3; $write("%0d%0d", b.exists('{1, 2}), b.exists('{2, 1}));`,
  "9y=2 16x=2 10",
);
does(
  "keys of each width keep their order and their sign",
  `bit a[byte], b[int unsigned], c[longint];`,
  `a[1] = 1; a[-1] = 1; b['1] = 1; b[1] = 1; c[64'h7000_0000_0000_0000] = 1; c[-5] = 1; c[64'h1_0000_0000] = 1;
   foreach (a[k]) $write("%0d ", k); foreach (b[k]) $write("%0d ", k); foreach (c[k]) $write("%0h ", k);`,
  "-1 1 1 4294967295 fffffffffffffffb 100000000 7000000000000000 ",
);
does(
  "properties and elements keep x, z and all their bits",
  `class C; logic [3:0] n; logic [69:0] w; real r; endclass C c = new; logic [31:0] q[$]; byte d[];`,
  `$write("%b ", c.n); c.n = 4'b1z0x; c.w = {6'bz1, 64'hffff_ffff_0000_0001}; c.r = -0.5; q.push_back('1); q.push_back('z);
   d = new[300]; d[299] = -2; $write("%b %h %0.1f %h %h %0d", c.n, c.w, c.r, q[0], q[1], d[299]);`,
  "xxxx 1z0x zZffffffff00000001 -0.5 ffffffff zzzzzzzz -2",
);
prints(
  "a class may have thousands of specialisations",
  `class C #(N = 0); static function int n(); return N; endfunction endclass int sum;
   for (genvar i = 0; i < 1200; i++) initial sum += C#(i)::n();
   initial #1 $write("%0d", sum);`,
  "719400",
  "-g2012",
);
prints(
  "an index is cast to the enumeration that is the key",
  `typedef enum bit [2:0] { A = 1, B = 5 } key_t; int bank[key_t]; logic [4:0] code = 5'b01101;
  initial begin
    bank[code] = 7; bank[1] = 2; $write("%p %0d %0d", bank, bank[B], bank.exists(5));
    bank.delete(1); code = 'x; $write(" %p %0d", bank, bank.exists(code));
  end`,
  "'{A:2, B:7} 7 1 '{B:7} 0",
  "-g2012",
);
Deno.test("one line warns ten times, and does not silence another", async () => {
  const { stderr } = await run(`int q[$]; initial begin repeat (1000) q[3] = 1;\nq[4] = 1; end`, "-g2012");
  const lines = stderr.trim().split("\n").map((line) => line.match(/index \d|more warnings/)?.[0]);
  assertEquals(lines, [...Array(10).fill("index 3"), "more warnings", "index 4"]);
});
prints(
  "a slice of a dynamic array or a queue can be assigned",
  `int d[] = '{0, 1, 2, 3, 4}, q[$] = {0, 1, 2, 3}, pair[2] = '{8, 9}, at = 1;
  initial begin
    d[at++ +: 2] = pair; d[4 -: 2] = '{6, 7}; q[1:$] = q[0:2]; $display("%p %p %0d", d, q, at);
    d[0:2] = pair; $display("%p", d);
  end`,
  [
    "'{0, 8, 9, 6, 7} '{0, 0, 1, 2} 2",
    "ERROR: test.v:4: 2 elements cannot be assigned to a slice of 3",
    "       Time: 0  Scope: test",
    "'{0, 8, 9, 6, 7}",
  ],
  "-g2012",
);

for (
  const [value, expected] of [
    ["{q, 4}", "1, 2, 3, 4"],
    ["{-1, 0, q, 4}", "-1, 0, 1, 2, 3, 4"],
    ["{q, q}", "1, 2, 3, 1, 2, 3"],
    ["{q[$], q, q.size()}", "3, 1, 2, 3, 3"],
    ["q[1:$]", "2, 3"],
    ["q[-5:$-1]", "1, 2"],
    ["q[1:1]", "2"],
    ["q[2:1]", ""],
    ["q[7:9]", ""],
    ["q[1'bx:2]", ""],
  ]
) {
  prints(
    `a queue is assigned ${value}`,
    `int q[$] = {1, 2, 3}, old[$]; initial begin old = q; q = ${value}; $display("%p %p", q, old); end`,
    `'{${expected}} '{1, 2, 3}`,
    "-g2012",
  );
}
prints(
  "a queue that is assigned itself with one element more or less is not copied",
  `class C; int q[$]; endclass C c = new;
  initial begin repeat (200_000) c.q = {0, c.q, 1}; repeat (399_999) c.q = c.q[1:$]; $display("%p", c.q); end`,
  "'{1}",
  "-g2012",
);
for (const [dimension, value] of [["[$]", "{rows, rows}"], ["[$]", "rows[0:0]"], ["[]", "new[2](rows)"]]) {
  prints(
    `a reference to an element is outdated by an assignment of ${value}`,
    `int rows${dimension}[$] = '{'{1}};
    task automatic grow(ref int row[$]); rows = ${value}; row.push_back(2); $display("%p %p", row, rows[0]); endtask
    initial grow(rows[0]);`,
    "'{1, 2} '{1}",
    "-g2012",
  );
}
