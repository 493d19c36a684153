import { assertEquals } from "@std/assert";
import { header } from "../../runtime/memory_map.ts";
import { bench } from "./support.ts";

bench(
  "a recording has each change once, also when its count of time steps wraps",
  "reg a, b; initial begin #1 a = 0; #2 b = 0; b = 1; #1 b = 0; #1 b = 1; a = 1; b = 0; end",
  async (sim) => {
    const seen: number[][] = [];
    const signals = ["top.a", "top.b"].map((name) => sim.signal(name));
    const { words } = sim.record(signals, (changed, count) => seen.push([...changed.subarray(0, count)]));
    await sim.delay(2);
    words[header.logRound >> 2] = -2;
    await sim.delay(4);
    assertEquals(seen, [[0], [1], [1], [1, 0]]);
  },
);
