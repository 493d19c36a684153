/** The command lines of other tools, and what a shell does to ours, against the built executable. */
import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { inScratch, type Scratch } from "../support/executable.ts";
import { hasProgram } from "../support/mod.ts";

const hello = { "a.v": 'initial $display("hello");' };

inScratch("an editor's linter gets FILE:LINE lines, and silence for clean code", {
  ...hello,
  "warned.v": "\nassign w = 1;",
  "broken.v": "\nwire w = ;",
  "unbound.v": "absent u();",
}, async (scratch) => {
  const lint = (name: string) => scratch.shell(`iverilog -t null -Wall ${name}`);
  assertEquals(await lint("a.v"), { status: 0, stdout: "", stderr: "" });
  assertMatch((await lint("warned.v")).stderr, /^warned\.v:2: warning: .*\n( .*\n)*$/);
  assertMatch((await lint("broken.v")).stderr, /^broken\.v:2: syntax error: .*\n( .*\n)*$/);
  assertMatch((await lint("unbound.v")).stderr, /^unbound\.v:1: error: Unknown module type/);
});

inScratch("FuseSoC's commands", {
  "N.scr": '+define+WORD="hi"\n+parameter+TOP.N=3\n+parameter+TOP.ABSENT=1\n+incdir+.\nsrc/top.v\n',
  "src/top.v": `module TOP; parameter N = 0; reg [7:0] k;
    initial begin $dumpfile("w.fst"); $dumpvars; if ($value$plusargs("k=%s", k)) $display(\`WORD, "%0d%s", N, k); end endmodule`,
}, async (scratch) => {
  const compilation = await scratch.shell("iverilog -sTOP -c N.scr -o N");
  assertEquals(compilation.status, 0);
  assertMatch(compilation.stderr, /warning: .*ABSENT/);
  const stdout = await scratch.output("vvp -n -M. -l icarus.log N -fst +k=v");
  assertEquals(stdout, "FST info: dumpfile w.fst opened for output.\nhi3v\n");
  assertEquals(scratch.read("icarus.log"), stdout);
});

inScratch(
  "apio's commands",
  { "a.v": "reg a = 0; initial begin $dumpvars(0, test); #30 $finish; end" },
  async (scratch) => {
    assertEquals(
      await scratch.output("iverilog -g2012 -o N a.v; vvp N -dumpfile=N.vcd"),
      "VCD info: dumpfile N.vcd opened for output.\na.v:1: $finish called at 30 (1s)\n",
    );
    assertStringIncludes(scratch.read("N.vcd")!, "$enddefinitions");
  },
);

inScratch("each name and subcommand is its tool", hello, async (scratch) => {
  const script = `daedalus link --suffix -13 links >/dev/null
    links/iverilog-13 a.v; links/vvp-13 a.out; ./a.out
    daedalus compile -o b a.v; daedalus sim b; daedalus run a.v`;
  assertEquals(await scratch.output(script), "hello\n".repeat(4));
  assertStringIncludes((await scratch.shell("daedalus rnu")).stderr, "did you mean 'daedalus run'?");
});

inScratch("pipes and devices stand for files", hello, async (scratch) => {
  const script = `cat a.v | iverilog -o - /dev/stdin | vvp /dev/stdin
    iverilog -o /dev/null a.v; daedalus run <(cat a.v)`;
  assertEquals(await scratch.output(script), "hello\nhello\n");
});

inScratch(
  "paths may have spaces and accents",
  { "mon désign/é t.v": "initial $display(`__FILE__);" },
  async (scratch) => {
    assertEquals(await scratch.output(`iverilog -o "l'été x" mon*/*.v; "./l'été x"`), "mon désign/é t.v\n");
  },
);

inScratch("a closed pipe ends the run quietly", { "a.v": 'initial forever #1 $display("line");' }, async (scratch) => {
  for (const flag of ["", "--sandbox"]) {
    assertEquals(await scratch.shell(`daedalus run ${flag} a.v | head -1`), {
      status: 0,
      stdout: "line\n",
      stderr: "",
    });
  }
});

inScratch({ name: "a full disk is an error", ignore: Deno.build.os !== "linux" }, hello, async (scratch) => {
  for (
    const script of ["daedalus run a.v >/dev/full", "iverilog -o /dev/full a.v", "iverilog a.v; vvp -l /dev/full a.out"]
  ) {
    const { status, stderr } = await scratch.shell(script);
    assertEquals(status, 1);
    assertMatch(stderr, /^[^\n]*error: .*no space left on device\n$/i);
  }
});

inScratch(
  "a write that fails half-way leaves the earlier output whole",
  { ...hello, "a.out": "earlier" },
  async (scratch) => {
    await scratch.output("iverilog -V");
    const { status } = await scratch.shell("trap '' XFSZ; ulimit -f 0; iverilog a.v");
    assertEquals([status, scratch.read("a.out"), await scratch.output("ls -A")], [1, "earlier", "a.out\na.v\n"]);
  },
);

const endless = {
  "a.v": `integer file; reg clock = 0; always #1 clock = !clock;
    initial begin file = $fopen("notes"); $fdisplay(file, "noted"); $dumpvars; #1000 $dumpoff; end
    always #1000000 begin $display("running"); $fflush(1); end`,
};

/** Signals a run once it has said `running` twice, by when it is listening. */
async function signalled(scratch: Scratch, command: string, signal: Deno.Signal): Promise<number> {
  const child = scratch.start(`exec ${command} 2>&1`);
  let text = "";
  let sent = false;
  // These runs are endless, so a signal that is not sent or not heard must fail the test rather than hang it.
  const deadline = setTimeout(() => child.kill("SIGKILL"), 120_000);
  for await (const chunk of child.stdout.pipeThrough(new TextDecoderStream())) {
    if (sent || (text += chunk).split("running").length < 3) continue;
    child.kill(signal);
    sent = true;
  }
  clearTimeout(deadline);
  await child.stderr.cancel();
  return (await child.status).code;
}

for (const flags of ["", "--timeout=100"]) {
  for (const [signal, status] of [["SIGINT", 0], ["SIGTERM", 143], ["SIGHUP", 129]] as const) {
    inScratch(`files are complete after ${signal} ${flags}`, endless, async (scratch) => {
      assertEquals(await signalled(scratch, `daedalus run -n ${flags} a.v`, signal), status);
      assertEquals(scratch.read("notes"), "noted\n");
      assertMatch(scratch.read("dump.vcd")!, /#1000\n[^]*\$dumpoff[^]*\$end\n(#\d+\n)?$/);
    });
  }
}

inScratch("a plugin that waits for the end is called after SIGTERM, although the run has written nothing", {
  "a.v": "reg clock = 0; always #1 clock = !clock;",
  "p.vpi": `export default {
    setup(sim) {
      // The run looks for signals once it has been busy for a while. Timers are no guide: they fire only if it yields.
      sim.after(1, () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100));
      sim.after(100000, () => console.log("running\\nrunning"));
      sim.on("end", () => Deno.writeTextFileSync("notes", "ended"));
    },
  };`,
}, async (scratch) => {
  assertEquals(await signalled(scratch, "daedalus run a.v p.vpi", "SIGTERM"), 143);
  assertEquals(scratch.read("notes"), "ended");
});

inScratch(
  { name: "on a terminal a long run shows progress, and Ctrl-C opens the prompt", ignore: !hasProgram("tmux") },
  {
    "a.v": "reg clock = 0; always #1 clock = !clock;",
  },
  async (scratch) => {
    const screen = await scratch.output(`
    terminal() { tmux -S socket -f /dev/null "$@"; }
    await() { for try in $(seq 600); do terminal capture-pane -p | grep "$1" && return; sleep 0.1; done; return 1; }
    trap 'terminal kill-server' EXIT
    terminal new-session -d "trap : INT; daedalus run a.v; echo status \\$?; sleep 60"
    await "simulated .* per second"
    terminal send-keys C-c
    await "^>"
    terminal send-keys finish Enter
    await "status"`);
    assertMatch(screen, /status 0\n$/);
  },
);

inScratch({ name: "a design can use files in /dev/shm", ignore: Deno.build.os !== "linux" }, {
  "a.v": `integer file, n; initial begin
    file = $fopen("notes", "w+"); repeat (100000) $fdisplay(file, "42"); n = $fseek(file, -3, 2); n = $fscanf(file, "%d", n);
    $display("%0d %0d", $ftell(file), $fopen("absent", "r")); end`,
  "full.v": 'initial $fdisplay($fopen("/dev/full"), "text");',
}, async (scratch) => {
  const script =
    `cd "$(mktemp -d -p /dev/shm)"; trap 'rm -r "$PWD"' EXIT; cp ${scratch.path}/a.v .; iverilog a.v; vvp a.out; wc -c notes`;
  assertEquals(await scratch.output(script), "299999 0\n300000 notes\n");
  const { status, stderr } = await scratch.shell("daedalus run full.v");
  assertEquals([status, stderr], [1, "error: cannot write /dev/full: No space left on device\n"]);
});
