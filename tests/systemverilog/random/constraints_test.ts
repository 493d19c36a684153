import { assert } from "@std/assert";
import { output, prints } from "../../support/mod.ts";
import { values, yields } from "./support.ts";

/** Tests how often a condition holds in 2,000 calls, to within five standard deviations. */
function chance(name: string, members: string, condition: string, expected: number): void {
  Deno.test(name, async () => {
    const source = `class C; ${members} endclass C c = new; int n;
      initial begin repeat (2000) if (c.randomize() && (${condition})) n++; $display(n); end`;
    const count = Number(await output(source, "-g2012"));
    assert(Math.abs(count - 2000 * expected) <= 5 * Math.sqrt(2000 * expected * (1 - expected)), `${count} of 2000`);
  });
}

chance("all solutions are equally likely", "rand bit a; rand bit [2:0] b; constraint k { a -> b == 0; }", "c.a", 1 / 9);
chance("solve before", "rand bit a; rand int b; constraint k { a -> b == 0; solve a before b; }", "c.a", 1 / 2);
chance(":= weighs each value", "rand int a; constraint k { a dist {0 := 4, [1:4] := 1}; }", "c.a == 0", 1 / 2);
chance(":/ shares a weight", "rand int a; constraint k { a dist {0 := 4, [1:4] :/ 1}; }", "c.a == 0", 4 / 5);
chance("default in a dist", "rand byte a; constraint k { a dist {0 :/ 1, default :/ 3}; }", "c.a == 0", 1 / 4);
chance(
  "a dist on a sum",
  "rand bit [3:0] a, b; constraint k { a + b dist {30 := 3, 15 := 1}; }",
  "c.a + c.b == 30",
  3 / 4,
);
chance(
  "a dist under a random guard",
  "rand bit g; rand int a; constraint k { g -> (a dist {1 := 3, 2 := 1}); }",
  "c.g && c.a == 1",
  3 / 8,
);
chance(
  "a dist keeps its weights when a size depends on it",
  "rand bit g; rand byte q[]; constraint k { g dist {1 := 1, 0 := 3}; q.size() <= (g ? 1 : 9); }",
  "c.g",
  1 / 4,
);

values("a dist over an array", "int q[$] = '{3, 5}; rand int a; constraint k { a dist {q}; }", "c.a", [3, 5]);
values(
  "a dist with a random bound",
  "rand int a, b; constraint k { a dist {[b:b + 1] :/ 1}; b == 70; }",
  "c.a",
  [70, 71],
);
values("a soft dist gives way", "rand int a; constraint k { soft a dist {1, 2}; a == 7; }", "c.a", [7]);
values("disable soft", "rand bit a; constraint k { soft a; } constraint l { disable soft a; }", "c.a", [0, 1]);
values("a later soft constraint wins", "rand int a; constraint k { soft a == 1; soft a == 2; }", "c.a", [2]);
values("if and else", "rand bit a; rand int b; constraint k { if (a) b == 1; else { b > 1; b < 4; } }", "c.b", [
  1,
  2,
  3,
]);
values("a concatenation after ->", "rand bit a, b; constraint k { 1 -> {a, b} == 2; }", "{c.a, c.b}", [2]);
values(
  "unique",
  "rand bit [1:0] a[2], b; bit [1:0] s = 1; constraint k { unique {a, b, s}; a[0] > a[1]; b == 2; }",
  "c.a[0]",
  [3],
);
values("foreach over packed bits", "rand bit [3:0] a; constraint k { foreach (a[i]) a[i] == (i > 1); }", "c.a", [12]);
values(
  "a sum wraps at the width of its elements",
  "rand bit [1:0] a[2]; constraint k { a.sum() == 2'd0; }",
  "c.a[0] + 0 + c.a[1]",
  [0, 4],
);
values(
  "a reduction with a clause and an index",
  "rand bit [1:0] a[3]; constraint k { a.sum(x) with (int'(x) * x.index) == 9; }",
  "c.a[2]",
  [3],
);
values("a size is random once it is constrained", "rand byte q[$]; constraint k { q.size() < 3; }", "c.q.size()", [
  0,
  1,
  2,
]);
values(
  "a size stays otherwise",
  "rand byte q[$] = '{1, 2}; constraint k { foreach (q[i]) q[i] < q.size(); }",
  "c.q.size()",
  [2],
);
values("a bounded queue", "rand byte q[$:1]; constraint k { q.size() > 0; }", "c.q.size()", [1, 2]);
values("a size without a bound stays small", "rand bit q[]; constraint k { q.size() > 0; }", "c.q.size() <= 1024", [1]);
values(
  "a size for which the elements have no solution is drawn again",
  "rand bit q[]; constraint k { q.size() < 6; q.sum() with (int'(item)) == 4; }",
  "c.q.size()",
  [4, 5],
);
values(
  "the sizes of inner arrays",
  "rand byte m[][]; constraint k { m.size() == 3; foreach (m[i]) m[i].size() == i; foreach (m[i, j]) m[i][j] == 10 * i + j; }",
  "c.m[2][1] + c.m[2].size()",
  [23],
);
values(
  "a size that depends on the elements of another array",
  "rand bit a[], b[]; rand int n; constraint k { a.size() == 2; n == a.sum() with (int'(item)); b.size() == 500 * n; }",
  "c.b.size()",
  [0, 500, 1000],
);
values(
  "an index outside a random array fails the call",
  "rand int a[2]; constraint k { foreach (a[i]) a[i] < a[i + 1]; }",
  "0",
  ["failed"],
);
values(
  "a permutation of 200",
  "rand bit [7:0] a[200]; constraint k { unique {a}; foreach (a[i]) a[i] < 200; }",
  "c.a.sum() with (int'(item))",
  [19900],
);
prints(
  "factors, which take a search",
  `bit [11:0] p, q; initial if (std::randomize(p, q) with { 24'(p) * q == 1009 * 2003; p < q; }) $display("%0d", p);`,
  "1009",
  "-g2012",
);
yields(
  "only the rand members of a structure change",
  "typedef struct { rand bit a; bit b; } s_t; class C; rand s_t s[1]; endclass",
  `"%b%b", c.s[0].a, c.s[0].b`,
  ["00", "10"],
);
values("more unique variables than values", "rand bit [5:0] a[65]; constraint k { unique {a}; }", "0", ["failed"]);
values(
  "aligned values in a range",
  "rand bit [31:0] a; constraint k { a % 4096 == 7; a inside {[8:9000], 32'hffff_f007}; }",
  "c.a",
  [4103, 8199, 0xffff_f007],
);
values(
  "the terms of a long sum are not mostly zero",
  "rand byte unsigned a[80]; constraint k { a.sum() with (int'(item)) == 4000; }",
  "(c.a.sum() with (int'(item == 0))) < 16",
  [1],
);

values(
  "a size at which different values cannot reach their sum is passed over",
  `rand int q[];
  constraint k { q.size() inside {[9:10]}; q.sum() == 46; foreach (q[i]) q[i] inside {[1:10]}; unique {q}; }`,
  "c.q.size()",
  [9],
);

const different = "c.a.unique().size()";
values(
  "unique addresses that take every aligned value",
  "rand bit [11:0] a[1024]; constraint k { unique {a}; foreach (a[i]) a[i][1:0] == 1; }",
  `${different} + c.a.sum() with (int'(item % 4 != 1))`,
  [1024],
);
values(
  "a thousand unique addresses that each have two bits clear",
  "rand bit [15:0] a[1000]; constraint k { unique {a}; foreach (a[i]) a[i][9:8] == 0; }",
  `${different} + (c.a.or() & 'h300)`,
  [1000],
);
values(
  "unique elements with ranges of their own",
  "rand bit [15:0] a[300]; constraint k { unique {a}; foreach (a[i]) a[i] inside {[i:i + 400]}; }",
  `${different} + c.a.sum() with (int'(!(item inside {[item.index:item.index + 400]})))`,
  [300],
);
values(
  "elements that are constrained alike get values of their own",
  "rand int a[1000]; constraint k { foreach (a[i]) $countones(a[i]) == 5; }",
  `${different} > 950 && c.a.and() with ($countones(item) == 5)`,
  [1],
);
values(
  "one impossible element among unique ones",
  "rand int a[20]; constraint k { unique {a}; foreach (a[i]) a[i][0] == 0; a[3] % 4 == 1; }",
  "0",
  ["failed"],
);
chance(
  "loosely tied elements are spread evenly",
  "rand bit [15:0] a[24]; constraint k { unique {a}; foreach (a[i]) a[i][9:8] == 0; }",
  "c.a[5] < 16384",
  1 / 4,
);
for (const count of [3, 9, 90]) {
  const members = `rand bit [15:0] a[${count}];
    constraint k { unique {a}; foreach (a[i]) a[i] dist {[0:4095] :/ 3, [4096:$] :/ 1}; }`;
  values(`${count} elements with a dist are unique`, members, different, [count]);
  chance(`${count} unique elements keep their dist`, members, "c.a[1] < 4096", 3 / 4);
}
chance(
  "an element without a dist gives way to one that has one",
  `rand bit [4:0] free[12], a[9];
  constraint k { unique {free, a}; a[0] dist {0 := 1, [1:31] :/ 1}; foreach (a[i]) if (i > 0) a[i] dist {[1:31] := 1}; }`,
  "c.a[0] == 0",
  1 / 2,
);

for (const count of [8, 80, 800]) {
  values(
    `${count} unique addresses in a window that is random too`,
    `rand bit [31:0] a[${count}], base;
    constraint k { unique {a}; base % 4096 == 0; foreach (a[i]) { a[i][1:0] == 0; a[i] inside {[base:base + 32'hffff]}; } }`,
    `${different} + c.a.sum() with (int'(item - c.base > 32'hffff || item % 4 != 0))`,
    [count],
  );
}
values(
  "no base suits every element",
  "rand byte a[40], base; constraint k { foreach (a[i]) a[i] inside {[0:base]}; a[7] > base; }",
  "0",
  ["failed"],
);
for (const order of ["<", "<=", ">", ">="]) {
  values(
    `500 signed elements are in the order ${order}`,
    `rand int a[500]; constraint k { foreach (a[i]) { a[i] inside {[-900:-1], [5:900]}; if (i > 0) a[i - 1] ${order} a[i]; } }`,
    `c.a.and() with (item inside {[-900:-1], [5:900]} && (item.index == 0 || c.a[item.index - 1] ${order} item))`,
    [1],
  );
}
// Four values give 35 sequences, and the three greater ones give 15 of them.
chance(
  "sorted elements that may be equal are uniform",
  "rand bit signed [1:0] a[4]; constraint k { foreach (a[i]) if (i > 0) a[i] >= a[i - 1]; }",
  "c.a[0] != -2",
  15 / 35,
);
chance(
  "a chain of both kinds of step is uniform",
  "rand bit [1:0] a, b, d, e; constraint k { a < b; b <= d; d < e; }",
  "c.b == c.d",
  4 / 5,
);
for (const count of [8, 80, 800]) {
  values(
    `a row of ${count} elements with small gaps`,
    `rand bit [31:0] a[${count}];
    constraint k { a[0] < 1000; foreach (a[i]) if (i > 0) a[i] inside {[a[i - 1] + 4:a[i - 1] + 64]}; }`,
    "c.a.and() with (item.index == 0 ? item < 1000 : item - c.a[item.index - 1] inside {[4:64]})",
    [1],
  );
}
chance(
  "the gaps of a long row are uniform",
  "rand bit [31:0] a[40]; constraint k { foreach (a[i]) if (i > 0) a[i] - a[i - 1] inside {[1:100]}; }",
  "c.a[30] - c.a[29] <= 25",
  1 / 4,
);
