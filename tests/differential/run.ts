/** `deno task differential`: compares simulators on random designs, and shrinks a design on which they disagree. */
import { parseArgs } from "@std/cli/parse-args";
import { compareSeeds, compareSource, type Pairing, pairings } from "./compare.ts";
import { randomDesign } from "./design.ts";
import { render } from "./fragment.ts";
import { reduce } from "./reduce.ts";

const usage =
  `usage: deno task differential [--against icarus|plain|shared|plugin|ghdl] [--from SEED] [--count N] [--batch N]
       deno task differential [--against icarus|plain|shared|plugin|ghdl] --show SEED | --reduce SEED`;

async function shrink(pairing: Pairing, seed: number): Promise<number> {
  const design = randomDesign(seed, pairing.portable, pairing.threads);
  let finding = await compareSource(pairing, seed, render(design));
  if (!finding) {
    console.error(`design ${seed} shows no fault by itself`);
    return 1;
  }
  const gist = ({ kind, detail }: { kind: string; detail: string }): string =>
    kind === "outputs differ" ? kind : kind + detail.replace(/\S*test\.v|\d+/g, "").slice(-60);
  const wanted = gist(finding);
  await reduce(design, async (source) => {
    const found = await compareSource(pairing, seed, source);
    if (!found || gist(found) !== wanted) return false;
    finding = found;
    return true;
  });
  console.log(`${render(design)}/* ${finding.kind}\n${finding.detail} */`);
  return 0;
}

async function survey(pairing: Pairing, from: number, count: number, batch: number): Promise<number> {
  let findings = 0;
  for (let done = 0; done < count; done += batch) {
    const seeds = Array.from({ length: Math.min(batch, count - done) }, (_, i) => from + done + i);
    for (const { seed, kind, detail } of await compareSeeds(pairing, seeds)) {
      findings++;
      console.log(`design ${seed}: ${kind}\n${detail}`);
    }
  }
  console.log(`${count - findings} of ${count} designs agree`);
  return findings ? 1 : 0;
}

function main(): Promise<number> | number {
  const { _: rest, against = "icarus", ...numbers } = parseArgs(Deno.args, { string: ["against"] });
  const { from = 1, count = 500, batch = 10, show, reduce: seed, ...unknown } = numbers;
  const wellFormed = Object.values(numbers).every((value) => Number.isInteger(value) && Number(value) > 0);
  if (!Object.hasOwn(pairings, against) || !wellFormed || rest.length || Object.keys(unknown).length) {
    console.error(usage);
    return 2;
  }
  const pairing = pairings[against as keyof typeof pairings];
  if (!show) return seed ? shrink(pairing, seed) : survey(pairing, from, count, batch);
  console.log(render(randomDesign(show, pairing.portable, pairing.threads)));
  return 0;
}

Deno.exit(await main());
