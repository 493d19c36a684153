import { prints, refuses } from "../../../support/mod.ts";

prints(
  "a loop makes a block for each index",
  `genvar i;
  for (i = 5; i > -3; i = i - 3) begin : g localparam Twice = 2 * i; initial $display("%m %0d", Twice); end`,
  ["test.g[5] 10", "test.g[2] 4", "test.g[-1] -2"],
);
prints(
  "blocks of a loop reach each other",
  `genvar i;
  for (i = 0; i < 4; i = i + 1) begin : g
    wire [7:0] sum;
    if (i == 0) assign sum = 1; else assign sum = g[i - 1].sum * 3;
  end
  initial #1 $display("%0d", g[3].sum);`,
  "27",
);
prints(
  "else-if makes one scope",
  `parameter P = 2;
  if (P == 1) initial $display("one %m"); else if (P == 2) initial $display("two %m"); else initial $display("more %m");`,
  "two test.genblk1",
);
prints(
  "a case compares x and z exactly",
  `
  case (2'b1x) 2'b10, 2'b11: initial $display("known"); 2'b1x: initial $display("exact"); default: initial $display("none"); endcase`,
  "exact",
);
prints(
  "an unknown condition takes the else branch",
  `if (1'bx) initial $display("then"); else initial $display("else");`,
  "else",
);
prints(
  "an automatic name gives way to a declared one",
  `wire genblk2; if (0) ; if (1) initial $display("%m");`,
  "test.genblk02",
);
prints(
  "a case can choose by type",
  `parameter type T = int;
  case (type(T)) type(real): initial $display("real"); type(int): initial $display("int"); endcase`,
  "int",
  "-g2012",
);
refuses("a loop needs a genvar", `integer i; for (i = 0; i < 2; i = i + 1) begin end`, "'i' is not a genvar");
refuses(
  "nested loops need a genvar each",
  `genvar i; for (i = 0; i < 1; i = i + 1) for (i = 0; i < 1; i = i + 1) begin end`,
  "'i' is not a genvar",
);
refuses("a loop steps its own genvar", `genvar i, j; for (i = 0; i < 2; j = i + 1) begin end`, "must assign 'i'");
refuses("an index is known", `genvar i; for (i = 1'bx; i < 2; i = i + 1) begin end`, "has x or z bits");
refuses("an index does not repeat", `genvar i; for (i = 0; i < 2; i = i * 2) begin end`, "takes the value 0 twice");
refuses(
  "an index must exist",
  `genvar i; for (i = 0; i < 2; i = i + 1) begin : g wire w; end wire v = g[2].w;`,
  "there is no 'g[2]'",
);
refuses(
  "a loop's name needs an index",
  `genvar i; for (i = 0; i < 2; i = i + 1) begin : g wire w; end wire v = g.w;`,
  "is an array of scopes",
);
prints(
  "a condition can compare types",
  `int n; if (type(n) != type(byte) && type(n) == type(int)) initial $display("int");`,
  "int",
  "-g2012",
);
refuses("a type is compared only with a type", `if (type(int) == 1) wire w;`, "not a type", "-g2012");
refuses(
  "a block that is not chosen still needs a free name",
  `if (0) begin : g end wire g;`,
  "'g' has already been declared",
);
prints(
  "two constructs may offer one name if only one is chosen",
  `if (1) begin : g wire w = 1; end if (0) begin : g end initial #1 $display(g.w);`,
  "1",
);

refuses(
  "an endless loop is gone through once, however many instances it has",
  `for (genvar j = 0; j < 10000; j++) begin : outer for (genvar i = 0; j < 10000; i++) begin : inner end end`,
  "the number of turns of this generate loop",
  "-g2012",
);
refuses(
  "an endless loop calls the function in its bound once",
  `function automatic int slow(int n); repeat (10000) slow += n; endfunction for (genvar i = 0; i < slow(1); i--) begin end`,
  "the number of turns of this generate loop",
  "-g2012",
);
prints(
  "a function in the condition of a loop may read the genvar",
  `function automatic int twice(int n); return 2 * n; endfunction
  for (genvar i = 0; twice(i) < twice(2) + 1; i++) initial $write("%0d", i);`,
  "012",
  "-g2012",
);
