import { assertEquals, assertStringIncludes } from "@std/assert";
import { output, prints, run } from "../support/mod.ts";

const reading = (name: string, contents: string, body: string, expected: string | string[]) =>
  prints(
    name,
    `integer f, n, a, b; reg [31:0] w; reg [639:0] text; reg [11:0] m [3:0]; real r;
    initial begin f = $fopen("in", "r"); ${body} end`,
    expected,
    { files: { in: contents } },
  );

reading(
  "$fgets stops at a line end or when full",
  "ab\ncdefg",
  `repeat (4) begin n = $fgets(w, f); $write("%0d:%h ", n, w); end $display("%0d", $feof(f));`,
  "3:0061620a 4:63646566 1:00000067 0:00000067 1",
);
reading(
  "characters and positions",
  "abcdef",
  `n = $fseek(f, -2, 2); a = $fgetc(f); n = $ungetc("X", f); b = $ftell(f);
  $write("%c %0d %c ", a, b, $fgetc(f)); n = $rewind(f); $display("%c", $fgetc(f));`,
  "e 4 X a",
);
reading(
  "$fread fills words from the top",
  "\x01\x23\x04\x56\x07",
  `m[2] = 'habc; n = $fread(m, f); $display("%0d %h %h %h", n, m[0], m[1], m[2]);`,
  "5 123 456 7bc",
);
reading(
  "$fscanf reads until the end",
  "12 -3\n",
  `repeat (4) begin n = $fscanf(f, "%d", a); $write("%0d:%0d ", n, a); end`,
  "1:12 1:-3 -1:-3 -1:-3 ",
);
reading(
  "$ferror",
  "",
  `a = $fopen("absent", "r"); n = $ferror(a, text); $display("%0d %0d %0s", a, n, text);`,
  "0 2 No such file or directory",
);

const scans = (input: string, format: string, expected: string) =>
  prints(
    `$sscanf of "${input}" with "${format}"`,
    `reg [15:0] a = 0, b = 0; integer n;
    initial begin n = $sscanf("${input}", "${format}", a, b); $display("%0d %h %h", n, a, b); end`,
    expected,
  );
scans("10 ff", "%d %h", "2 000a 00ff");
scans("1_1z,17", "%b,%o", "2 000Z 000f");
scans("abcd", "%2s%c", "2 6162 0063");
scans("1 2 3.6", "%d %*d %f", "2 0001 0004");
scans("x 5%", "%d %d%%", "2 xxxx 0005");
scans("7;8", "%d,%d", "1 0007 0000");
scans("", "%d", "-1 0000 0000");
scans(" \\n", "%h", "-1 0000 0000");
scans(" ", " a=%d", "-1 0000 0000");
scans("a=", "a=%d", "-1 0000 0000");
scans("b", "a=%d", "0 0000 0000");
scans("5 ", "%*d %d", "0 0000 0000");
scans("5 ", "%d %d", "1 0005 0000");
reading(
  "$fscanf gives -1 for a word after the last line end",
  "one\n",
  `repeat (2) $write("%0d ", $fscanf(f, "%s", text));`,
  "1 -1 ",
);

prints(
  "%u and %z survive a round trip",
  `integer f, n; reg [39:0] a, b; initial begin
  f = $fopen("data", "wb+"); $fwrite(f, "%z%u", 40'h1x_0000_z002, 40'h1x_0000_z002);
  n = $rewind(f); n = $fscanf(f, "%z%u", a, b); $display("%h %h", a, b); end`,
  "1x0000z002 1000000002",
);

Deno.test("a multichannel descriptor writes to each file, and files are complete after $fatal", async () => {
  const { status, stdout, file } = await run(
    `integer a, b; initial begin a = $fopen("a"); b = $fopen("b");
    $fdisplay(a | b | 1, "%0d %0d", a, b); $fclose(a); $fwrite(b, "more"); $fatal; end`,
    "-g2012",
  );
  assertEquals([status, stdout.split("\n")[0], file("a"), file("b")], [1, "2 4", "2 4\n", "2 4\nmore"]);
});

Deno.test("$fmonitor stops when its file is closed", async () => {
  const { file } = await run(`integer f, n = 0; initial begin f = $fopen("a", "w"); $fmonitor(f, "%0d", n);
    #1 n = 1; #1 $fclose(f); f = $fopen("b", "w"); n = 2; end`);
  assertEquals([file("a"), file("b")], ["0\n1\n", ""]);
});

Deno.test("a descriptor that is not open gets a warning", async () => {
  assertStringIncludes(
    (await run(`initial $fdisplay(32'h80000009, "a");`)).stdout,
    "WARNING: test.v:1: $fdisplay was given 'h80000009",
  );
});

prints(
  "plusargs",
  `reg [15:0] a, b, c; real r; initial $display("%0d %0d %0d %0d %0d %0d %0d", $test$plusargs("fa"), $test$plusargs("slow"),
  $value$plusargs("n=%d", a), $value$plusargs("h=%h", b), $value$plusargs("s=%s", c), $value$plusargs("r=%f", r), $value$plusargs("q=%d", a));
  initial #1 $display("%h %h %s %g", a, b, c, r);`,
  ["1 0 1 1 1 1 0", "fffe xxx1 ok 2500"],
  "+fast +n=-2 +n=3 +h=x1 +s=ok +r=2.5e3",
);

prints(
  "the width of %u counts bits",
  `reg [31:0] a; integer n; initial begin n = $sscanf("abcd", "%16u", a); $display("%h", a); end`,
  "00006261",
);

Deno.test("a net cannot take what is read", async () => {
  const { status, stdout } = await run(`wire [7:0] w; integer n; initial n = $sscanf("1", "%d", w);`);
  assertEquals([status, stdout], [
    1,
    "ERROR: test.v:1: the third argument of $sscanf must be a variable, to take what is read.\n",
  ]);
});

Deno.test("a file name may be joined from padded variables", async () => {
  const { file } = await run(
    `reg [79:0] name = "b"; integer f; initial begin #1 f = $fopen({"a_", name, ".txt"}, "w"); $fwrite(f, "in"); end`,
  );
  assertEquals(file("a_b.txt"), "in");
});
prints(
  "a file opened to append starts at its end",
  `integer f; initial begin f = $fopen("log", "a"); $display("%0d", $ftell(f)); end`,
  "5",
  { files: { log: "12345" } },
);
prints(
  "the standard output stays open",
  `initial begin $fclose(1); $display("open"); end`,
  ["WARNING: test.v:1: $fclose leaves the standard streams open.", "open"],
);

Deno.test("$fread fills memories of any shape from a long file, whose last word is cut short", async () => {
  const bytes = Uint8Array.from({ length: 100_003 }, (_, i) => i * 7 % 251);
  const hex = (from: number, count: number) => bytes.subarray(from, from + count).toHex();
  const source = `reg [39:0] down [20009:3], grid [0:199][0:100]; integer f, n;
    initial begin
      f = $fopen("data", "rb"); n = $fread(down, f, 4);
      $display("%0d %h %h %h %h", n, down[3], down[4], down[15004], down[20004]);
      n = $rewind(f); n = $fread(grid, f, 1, 15000);
      $display("%0d %h %h %h", n, grid[1][0], grid[149][51], grid[149][52]);
    end`;
  const none = "x".repeat(10);
  assertEquals((await output(source, { files: { data: bytes } })).trim().split("\n"), [
    `100003 ${none} ${hex(0, 5)} ${hex(75000, 5)} ${hex(100000, 3)}xxxx`,
    `75000 ${hex(0, 5)} ${hex(74995, 5)} ${none}`,
  ]);
});
