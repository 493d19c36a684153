import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { hasProgram, run } from "../support/mod.ts";

/** The changes of each name in a VCD text, with vectors at their full width and repeated values dropped. */
function changesIn(text: string): Record<string, string> {
  const [head, body] = text.split("$enddefinitions");
  const path: string[] = [],
    byCode = new Map<string, { width: number; names: string[]; changes: [string, string][] }>();
  for (const [, keyword, rest] of head.matchAll(/^\$(scope|upscope|var) (.*)\$end/gm)) {
    const words = rest.split(" ");
    if (keyword === "scope") path.push(words[1]);
    else if (keyword === "upscope") path.pop();
    else {
      if (!byCode.has(words[2])) byCode.set(words[2], { width: Number(words[1]), names: [], changes: [] });
      byCode.get(words[2])!.names.push([...path, words[3]].join("."));
    }
  }
  let time = /^#(\d+)/m.exec(body)![1];
  for (const line of body.split("\n")) {
    if (line[0] === "#") time = line.slice(1);
    const [, kind, digits, code] = /^([br])(\S+) (.+)/.exec(line) ?? /^()([01xz])(.+)/.exec(line) ?? [];
    if (!code) continue;
    const { width, changes } = byCode.get(code)!;
    const value = kind === "r" ? String(Number(digits)) : digits.padStart(width, digits[0] === "1" ? "0" : digits[0]);
    if (changes.at(-1)?.[0] === time) changes.pop();
    if (changes.at(-1)?.[1] !== value) changes.push([time, value]);
  }
  const entries = [...byCode.values()].flatMap(({ names, changes }) =>
    names.map((name) => [name, changes.map((change) => change.join("=")).join(" ")])
  );
  return Object.fromEntries(entries);
}

async function waves(source: string, flags = ""): Promise<Record<string, string>> {
  const { status, stderr, file } = await run(source, flags);
  assertEquals([status, stderr], [0, ""]);
  return changesIn(file("dump.vcd")!);
}

Deno.test("a VCD file has every digit of a value of two words", async () => {
  const zeros = "0".repeat(32),
    values = ["1", `1${zeros}`, `1${zeros.slice(1)}${zeros}`, `x${zeros}`, `101${zeros.slice(1)}z`, "10"];
  const steps = values.map((value) => `#1 r = 64'b${value};`).join(" ");
  const { file } = await run(`reg [63:0] r = 0; initial begin $dumpvars; ${steps} end`);
  assertEquals(file("dump.vcd")!.match(/(?<=^b)\w+/gm), ["0", ...values]);
});

Deno.test("a VCD file has every digit of its times", async () => {
  const times = Array.from({ length: 16 }, (_, zeros) => 10n ** BigInt(zeros + 1))
    .flatMap((power) => [power - 1n, power, power + 1n, power * 5n + 3n].map(String));
  const steps = times.map((time) => `#(64'd${time} - $time) r = ~r;`).join(" ");
  const { file } = await run(`reg r = 0; initial begin $dumpvars; ${steps} end`);
  assertEquals(file("dump.vcd")!.match(/(?<=^#).*/gm), ["0", ...times]);
});

Deno.test("a VCD file has the outline, the first values and each change", async () => {
  const { stdout, file } = await run(`parameter P = 2'd2; reg [0:3] r = 4'b0x01; real v = 0.1; wire low = r[3];
    initial begin $dumpfile("out"); $dumpvars; #1 r = 4'bzz10; #1 v = 1e30; #3; end`);
  assertEquals(stdout, "VCD info: dumpfile out.vcd opened for output.\n");
  assertStringIncludes(
    file("out.vcd")!,
    `$timescale\n\t1s\n$end\n$scope module test $end\n$var wire 1 ! low $end
$var parameter 2 " P $end\n$var reg 4 # r [0:3] $end\n$var real 1 $ v $end\n$upscope $end\n$enddefinitions $end`,
  );
  assertMatch(file("out.vcd")!, /\nb0x01 #\n[^]*\nbz10 #\n[^]*\n#5\n$/);
  assertEquals(changesIn(file("out.vcd")!), {
    "test.low": "0=1 1=0",
    "test.P": "0=10",
    "test.r": "0=0x01 1=zz10",
    "test.v": "0=0.1 2=1e+30",
  });
});

const tree = (call: string) =>
  `module leaf(input a); reg [1:0] m [0:1]; initial #1 m[1] = 2; endmodule
  module test; reg r = 0; leaf u(r); initial begin ${call}; #2 r = 1; end endmodule`;

Deno.test("$dumpvars takes levels, signals and words", async () => {
  assertEquals(await waves(tree("$dumpvars(1, test)")), { "test.r": "0=0 2=1" });
  assertEquals(await waves(tree("$dumpvars(0, u.a, u.m[1])")), { "test.u.a": "0=0 2=1", "test.u.\\m[1]": "0=xx 1=10" });
  assertEquals(Object.keys(await waves(tree("$dumpvars"))), ["test.r", "test.u.a"]);
  assertEquals(Object.keys(await waves(tree("$dumpvars(0, u)"), "--dump-arrays")), [
    "test.u.a",
    "test.u.\\m[0]",
    "test.u.\\m[1]",
  ]);
});

Deno.test("$dumpoff hides changes until $dumpon", async () => {
  assertEquals(
    await waves(`reg [1:0] r = 0; initial begin $dumpvars; #1 $dumpoff; #1 r = 1; #1 $dumpon; #1 r = 2; end`),
    { "test.r": "0=00 1=xx 3=01 4=10" },
  );
});

Deno.test("the step of $finish or $fatal is in the file", async () => {
  assertEquals(await waves(`reg r; initial begin $dumpvars; r = 1; $finish; end`), { "test.r": "0=1" });
  const { status, file } = await run(`reg r = 0; initial begin $dumpvars; #1 r = 1; $fatal; end`, "-g2012");
  assertEquals([status, changesIn(file("dump.vcd")!)], [1, { "test.r": "0=0 1=1" }]);
});

Deno.test("$dumplimit ends the file with a comment", async () => {
  const { file } = await run(`reg r = 0; initial begin $dumplimit(400); $dumpvars; repeat (1000) #1 r = !r; end`);
  assertMatch(file("dump.vcd")!, /^[^]{400,420}\$comment Dump file limit \(400 bytes\) exceeded. \$end\n$/);
});

Deno.test("the command line chooses the file and the format", async () => {
  const source = "reg r; initial $dumpvars;";
  assertEquals((await run(source, "-fst -dumpfile=w")).stdout, "FST info: dumpfile w.fst opened for output.\n");
  assertStringIncludes((await run(source, "-lxt2")).stderr, "dump.lx2 is written as FST");
  const { stdout, file } = await run(source, "-none");
  assertEquals([stdout, file("dump.vcd")], ["VCD info: dumping is suppressed.\n", undefined]);
});

Deno.test("GTKWave reads the same changes from the FST file", { ignore: !hasProgram("fst2vcd") }, async () => {
  const source = `module leaf(input [69:0] a); wire [32:0] part = a[40:8]; endmodule
    module test; parameter real P = 1.5; reg [69:0] wide; reg [4:0] narrow, idle; reg [63:0] even; reg one; real level; leaf u(wide);
    initial begin #3 $dumpvars; repeat (3) begin
      repeat (300) #7 begin wide = {$random, $random, $random}; narrow = wide; even = wide; one = wide[9]; level = narrow / 3.0; end
      #1 {wide[3], narrow[1], one} = 3'bzxz; $dumpflush; #1 one = 1'bx; #1 $dumpoff; #(64'd1 << 40) $dumpon;
    end #5; end endmodule`;
  const path = Deno.makeTempFileSync({ suffix: ".fst" });
  Deno.writeFileSync(path, (await run(source, "-fst")).bytes("dump.fst")!);
  const { stdout } = new Deno.Command("fst2vcd", { args: [path] }).outputSync();
  Deno.removeSync(path);
  assertEquals(changesIn(new TextDecoder().decode(stdout)), await waves(source));
});

Deno.test("$dumpports writes the ports of an instance with their directions and strengths", async () => {
  const { file } = await run(`module leaf(input [1:0] a, output y, inout pad); assign y = ^a; pullup (pad); endmodule
    module test; reg [1:0] r = 1; leaf u(r, , );
    initial begin $dumpports(u, "ports"); #1 r = 2'bz1; #1 $dumpportsoff; #1 r = 0; #1; end endmodule`);
  assertEquals(
    file("ports")!.split("\n").slice(3).join("|"),
    "$scope module test.u $end|$var port [1:0] <0 a $end|$var port 1 <1 y $end|$var port 1 <2 pad $end|$upscope $end|" +
      "$enddefinitions $end|#0|$dumpports|pDU 60 06 <0|pH 0 6 <1|p1 0 5 <2|$end|#1|pZU 00 06 <0|pX 6 6 <1|" +
      "#2|$dumpportsoff|pNN 66 66 <0|pX 6 6 <1|p? 6 6 <2|$end|$vcdclose #4 $end|",
  );
});

Deno.test("words of a huge memory are dumped under their own names, but the whole is skipped", async () => {
  const { stdout, file } = await run(`reg [1:0] m [0:(1 << 28) - 1]; integer i = 1 << 27;
    initial begin #1 m[i] = 1; m[5] = 2; $dumpvars(0, m[i], m[5], m); end`);
  assertEquals(changesIn(file("dump.vcd")!), { "test.\\m[134217728]": "1=01", "test.\\m[5]": "1=10" });
  assertStringIncludes(stdout, "VCD warning: skipping test.m, which has more than 65536 words.");
});

Deno.test("times of any size are written whole", async () => {
  const times = [999_999_999n, 1_000_000_000n, 4_000_000_007n, 2n ** 50n, 2n ** 53n - 1n, 2n ** 63n];
  const steps = times.map((time) => `#(64'd${time} - $time) r = r + 1;`).join(" ");
  const changes = await waves(`reg [2:0] r = 0; initial begin $dumpvars; ${steps} end`);
  assertEquals(
    changes["test.r"],
    [0n, ...times].map((time, i) => `${time}=${i.toString(2).padStart(3, "0")}`).join(" "),
  );
});
