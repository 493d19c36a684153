import { assert, assertEquals } from "@std/assert";
import { compareSeeds, pairings } from "./compare.ts";
import { randomDesign } from "./design.ts";
import { render } from "./fragment.ts";
import { reduce } from "./reduce.ts";
import { hasIcarus } from "./simulators.ts";

const seeds = Array.from({ length: 20 }, (_, i) => i + 1);
const seedsWithWaves = seeds.map((seed) => seed + 150);

Deno.test("random designs print the same with and without the optimiser", async () => {
  assertEquals(await compareSeeds(pairings.plain, seeds), []);
  assertEquals(await compareSeeds(pairings.plain, seedsWithWaves), []);
  assertEquals(await compareSeeds(pairings.shared, seeds), []);
});

Deno.test("a plugin finds the same values in random designs as they print without the optimiser", async () => {
  assertEquals(await compareSeeds(pairings.plugin, seeds), []);
});

Deno.test("random designs print the same as under Icarus", { ignore: !await hasIcarus() }, async () => {
  assertEquals(await compareSeeds(pairings.icarus, seeds), []);
  assertEquals(await compareSeeds(pairings.icarus, seedsWithWaves), []);
});

Deno.test("a simulator that gets an operator wrong is caught", async () => {
  const { reference } = pairings.plain;
  const subject = (source: string) => reference(source.replaceAll(" ^ ", " | "));
  const findings = await compareSeeds({ reference, subject, portable: true }, seeds.slice(0, 10));
  assert(findings.some(({ kind }) => kind === "outputs differ"));
});

Deno.test("reduction keeps what matters and little else", async () => {
  const design = randomDesign(1, true);
  const before = render(design);
  await reduce(design, (source) => Promise.resolve(source.includes(" + ")));
  assert(render(design).includes(" + ") && render(design).length < before.length / 3);
});
