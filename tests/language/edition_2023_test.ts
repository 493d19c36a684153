import { prints, refuses } from "../support/mod.ts";

const base = `class Base #(type T = int); localparam Size = 4; string name; T size;
  function new(string name, T size = Size); this.name = name; this.size = size; endfunction endclass`;

prints(
  "default stands for the arguments of the base's constructor",
  `${base}
  class Before extends Base; int id; function new(int id, default); super.new(default); this.id = id; endfunction endclass
  class After extends Before; int last; extern function new(default, int last = 9); endclass
  function After::new(default, int last); this.last = last; endfunction
  class Bare extends Base(default); endclass
  Before a = new(1, "a"); After b = new(2, "b", 5); Bare c = new(.name("c"));
  initial $display("%0d %s %0d, %0d %s %0d %0d, %s %0d", a.id, a.name, a.size, b.id, b.name, b.size, b.last, c.name, c.size);`,
  "1 a 4, 2 b 5 9, c 4",
  "-g2023",
);
prints(
  "inherited arguments keep the types and defaults that they have in the base",
  `${base}
  class Other #(type T = bit) extends Base #(real); localparam Size = 7; function new(default); endfunction endclass
  Other a = new("a", 1.5), b = new("b"); initial $display("%g %g", a.size, b.size);`,
  "1.5 4",
  "-g2023",
);
refuses("default needs a base", `class A; function new(default); endfunction endclass`, "extends no other", "-g2023");
refuses(
  "super.new(default) needs default in the header",
  `class B; endclass class A extends B; function new(); super.new(default); endfunction endclass`,
  "has no 'default'",
  "-g2023",
);
prints(
  "type(this) names the class, even where there is no object",
  `class A #(int N = 1); int n = N; type(this) next;
    static function type(this) make(); type(this) made = new; made.next = new; return made; endfunction endclass
  A #(3) a = A#(3)::make(); initial $display("%0d", a.next.n);`,
  "3",
  "-g2023",
);
prints(
  "a second argument renames the index of an iterator",
  `typedef struct { int index; } entry; entry entries[$] = '{'{0}, '{5}, '{2}}; int numbers[3] = '{0, 7, 2};
  initial $display("%p %0d", entries.find_index(e, at) with (e.index == e.at), numbers.sum(n, at) with (n * n.at));`,
  "'{0, 2} 11",
  "-g2023",
);
prints(
  "constraints take specifiers",
  `class A; rand int n; constraint :initial size { n == 1; } endclass
  class B extends A; constraint :extends :final size { n == 2; } endclass
  B b = new; initial if (b.randomize()) $display("%0d", b.n);`,
  "2",
  "-g2023",
);
for (
  const [first, second, message] of [
    [":final size", "size", "':final'"],
    ["size", ":initial size", "it overrides a constraint"],
    ["size", ":extends other", "it overrides no constraint"],
  ]
) {
  refuses(
    `constraint ${second} cannot follow constraint ${first}`,
    `class A; rand int n; constraint ${first} { n > 0; } endclass class B extends A; constraint ${second} { n > 1; } endclass`,
    message,
    "-g2023",
  );
}
prints(
  "an iterator over structures or objects has an index too",
  `typedef struct { int n; } entry; class A; int n = 1; endclass entry entries[2] = '{'{0}, '{5}}; A objects[2];
  initial begin
    foreach (objects[i]) objects[i] = new;
    $display("%p %p", entries.find_index with (item.n == item.index), objects.find_index with (item.n == item.index));
  end`,
  "'{0} '{1}",
  "-g2012",
);
refuses(
  "weak_reference is refused by name",
  `class A; endclass weak_reference #(A) weak_a;`,
  "sorry, 'weak_reference'",
  "-g2023",
);
prints(
  "an inherited default may be a pattern, or read an earlier input",
  `class A; int sum; function new(int n, int list[$] = '{n, 2}); sum = list.sum(); endfunction endclass
  class B extends A(default); endclass class C extends B(default); endclass
  C c = new(5); initial $display("%0d", c.sum);`,
  "7",
  "-g2023",
);

prints(
  "$stacktrace lists the calls that are under way",
  `function automatic string inner; return $stacktrace(); endfunction
  task outer; #1 $display(inner());
    $stacktrace; endtask
  initial outer;`,
  ["at test.v:1", "    in inner, called at test.v:2", "    in outer, called at test.v:4"]
    .concat("at test.v:3", "    in outer, called at test.v:4"),
  "-g2023",
);

prints(
  "a 'ref static' argument takes non-blocking assignments, which outlast the call",
  `bit clock; logic [7:0] a = 0, copy; int list[2]; event done;
  task automatic halves(ref static logic [7:0] r); r[3:0] <= 1; r[7:4] <= 2; endtask
  task automatic pass(ref static logic [7:0] r); halves(r); endtask
  function automatic void later(ref static int first, second, ref static event e); first <= #2 3; second <= 4; ->> e; endfunction
  always @(posedge clock) pass(a);
  always @(posedge clock) copy <= a;
  initial @done $write("done ");
  initial begin
    #1 clock = 1; later(list[0], list[1], done); #0 $write("%h %p ", a, list);
    #1 $write("%h %h %p ", a, copy, list);
    #2 $display("%p", list);
  end`,
  "00 '{0, 0} done 21 00 '{0, 4} '{3, 4}",
  "-g2023",
);
for (const place of ["queue[0]", "object.count", "passed"]) {
  refuses(
    `a 'ref static' argument cannot be ${place}`,
    `class C; int count; endclass C object; int queue[$]; task automatic set(ref static int r); endtask
    task automatic call(ref int passed); set(${place}); endtask`,
    "needs a static variable",
    "-g2023",
  );
}
refuses(
  "a plain 'ref' argument takes no non-blocking assignment",
  `task automatic set(ref static int a, ref int b); b <= a; endtask`,
  "the automatic variable 'b'",
  "-g2023",
);
