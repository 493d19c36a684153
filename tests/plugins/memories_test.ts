import { assertEquals, assertMatch } from "@std/assert";
import { output, prints, run } from "../support/mod.ts";

const load = (contents: string | Uint8Array, range = "", task = "$readmemh") =>
  output(
    `reg [7:0] m [3:0]; initial begin ${task}("m", m${range}); $display("%h %h %h %h", m[0], m[1], m[2], m[3]); end`,
    { files: { m: contents } },
  );

Deno.test("words fill a memory from its lowest address", async () => {
  assertEquals(await load("1 /* two */ 0_2 // three\nz X4"), "01 02 0z x4\n");
  assertEquals(await load("@2 aa @0 bb"), "bb xx aa xx\n");
  assertEquals(await load("1 10", ", 2, 1", "$readmemb"), "xx 02 01 xx\n");
});

Deno.test("each word may have its address, whether or not that is the next one", async () => {
  assertEquals(await load("@0 a\n@1 b // next\n@3 d\n@2\nc"), "0a 0b 0c 0d\n");
  assertEquals(await load("@0 a @01 b"), "0a 0b xx xx\n");
  assertMatch(await load("@0 a @1 b @2 c @3 d @4 e"), /^ERROR: .*m:1: .*\n0a 0b 0c 0d/);
});

Deno.test("a file reads the same however it was saved", async () => {
  const utf16 = Uint8Array.from([255, 254, ...[..."1 2\r\n3 4"].flatMap((character) => [character.charCodeAt(0), 0])]);
  for (const contents of ["\ufeff1 2\r\n3 4", "1 2 // é\r3 4", utf16]) {
    assertEquals(await load(contents), "01 02 03 04\n");
  }
});

Deno.test("a file in another format is never read in silence", async () => {
  assertMatch(await load("0x01 0x02 0x03 0x04"), /^WARNING: test.v:1: \$readmemh: m:1: .*0x prefixes/);
  assertMatch(await load("1\n2, 3"), /^ERROR: test.v:1: \$readmemh: m:2: "," .*\n01 xx xx xx/);
  assertMatch(await load(":0400000001020304F2"), /^ERROR: .*Intel HEX/);
  assertMatch(await load("1ff 0 0 0"), /^WARNING: .*does not fit/);
  assertMatch(await load("1 /* 2"), /^ERROR: .*never closed/);
});

Deno.test("a file that does not match the range is reported", async () => {
  assertMatch(await load("1"), /^WARNING: .*too few words.*\n01 xx/);
  assertMatch(await load("1 2 3 4 5"), /^WARNING: .*too many words/);
  assertMatch(await load("@4 1"), /^ERROR: .*@4 lies outside/);
  assertMatch(await load("1", ", 4"), /^ERROR: .*address 4 lies outside/);
});

prints(
  "memories of several dimensions, dynamic and automatic ones",
  `reg [7:0] grid [1:0][1:0], list [];
  task automatic own; reg [7:0] local_words [3:0]; $readmemh("m", local_words); $display("%0d", local_words[3]); endtask
  initial begin list = new[4]; $readmemh("m", grid); $readmemh("m", list); $display("%0d %0d %0d", grid[0][1], grid[1][0], list[2]); own; end`,
  "2 3 3\n4",
  { flags: "-g2012", files: { m: "1 2 3 4" } },
);

prints("$readmempath", `reg m [0:0]; initial begin $readmempath("a:b"); $readmemb("m", m); $display(m[0]); end`, "1", {
  files: { "b/m": "1", m: "0" },
});

Deno.test("$writememh", async () => {
  const { file } = await run(`reg [7:0] m [0:2]; initial begin m[1] = 10; m[2] = 11; $writememh("m", m, 2, 0); end`);
  assertEquals(file("m"), "// 0x00000000\n0b\n0a\nxx\n");
});

prints(
  "an associative array gains entries",
  `byte m [bit [39:0]]; initial begin m[7] = 9; $readmemh("m", m); $display("%p", m); end`,
  "'{0:1, 7:9, 68719476736:2, 68719476737:3}",
  { flags: "-g2012", files: { m: "1 @1000000000 2 3" } },
);

Deno.test("$writememh gives each entry of an associative array its address", async () => {
  const { file } = await run(
    `byte m [int]; initial begin m[300] = 10; m[2] = 11; m[-1] = 12; $writememh("all", m); $writememh("some", m, 0, 9); end`,
    "-g2012",
  );
  assertEquals(file("all"), "@ffffffff\n0c\n@2\n0b\n@12c\n0a\n");
  assertEquals(file("some"), "@2\n0b\n");
});

Deno.test("long runs of words fill memories of every shape, between words that are not plain", async () => {
  const words = Array.from({ length: 20_000 }, (_, i) => (BigInt(i) * 0x9e3779b97f4a7c15n % 2n ** 70n).toString(16));
  const file = ["@5", ...words.with(1500, "x_1").with(9000, "/* */ 7")].join("\n");
  const shown = [0, 1018, 1019, 1500, 1501, 9000, 19_999].map((i) => `m[${i + 5}]`);
  const expected = [0, 1018, 1019, "x1", 1501, "7", 19_999].map((i) => typeof i === "number" ? words[i] : i).join(" ");
  // The second and third are large enough to be kept in pages.
  for (const range of ["[0:20004]", "[3:1000000]", "[1000000:0]"]) {
    const source = `reg [69:0] m ${range}; wire [69:0] last = m[20004];
      initial begin #1 $readmemh("m", m); #1 $write("${shown.map(() => "%0h").join(" ")} %0h", ${shown}, last); end`;
    assertEquals(await output(source, { files: { m: file } }), `${expected} ${words.at(-1)}`);
  }
});
