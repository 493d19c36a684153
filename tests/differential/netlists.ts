/** Random netlists, large enough to be run in batches: gates, primitives and one-bit assignments between flip-flops. */
import { fixed, type Fragment, item, type Text } from "./fragment.ts";
import type { Random } from "./random.ts";

const busWidth = 40;
const gateCount = 2400;

function primitives(seed: number): string {
  return `primitive choice${seed}(y, a, b, s);
output y; input a, b, s;
table 0 ? 0 : 0; 1 ? 0 : 1; ? 0 1 : 0; ? 1 1 : 1; 0 0 x : 0; 1 1 x : 1; endtable
endprimitive
primitive flop${seed}(q, d, clock);
output q; reg q; input d, clock;
table 0 r : ? : 0; 1 r : ? : 1; ? (?0) : ? : -; * ? : ? : -; endtable
endprimitive
`;
}

function bitExpression(random: Random, input: () => string, depth: number): string {
  const operand = () => depth === 0 || random.chance(60) ? input() : `(${bitExpression(random, input, depth - 1)})`;
  return random.weighted([
    [6, () => `${operand()} ${random.pick(["&", "|", "^", "^", "~^", "&&", "||", "==", "!="])} ${operand()}`],
    [3, () => `${operand()} ? ${operand()} : ${random.chance(10) ? `1'b${random.pick([..."01xz"])}` : operand()}`],
    [2, () => `${random.pick(["~", "!", ""])}${operand()}`],
    [1, () => `${operand()} ${random.pick(["===", "<", "+"])} ${operand()}`],
  ]);
}

function driver(random: Random, seed: number, target: string, input: () => string): string {
  const inputs = (least: number, most: number) => random.some(least, most, input).join(", ");
  return random.weighted([
    [8, () => `${random.pick(["and", "nand", "or", "nor", "xor", "xnor", "xor"])} (${target}, ${inputs(2, 4)});`],
    [2, () => `${random.pick(["buf", "not"])} (${target}, ${input()});`],
    [3, () => `choice${seed} (${target}, ${inputs(3, 3)});`],
    [6, () => `assign ${target} = ${bitExpression(random, input, 1)};`],
  ]);
}

/** The netlist of a seed, with its testbench. One that is not `portable` also counts changes, to show any glitch. */
export function randomNetlist(random: Random, seed: number, portable: boolean, dumps: boolean): Fragment {
  const bits = (name: string, count: number) => Array.from({ length: count }, (_, bit) => `${name}[${bit}]`);
  const nets = [...bits("in", busWidth), ...bits("state", 16)], items: string[] = [], shown = ["state"];
  const input = () => nets[random.below(nets.length)];
  for (let count = 0; count < gateCount;) {
    const name = `n${count}`, isBus = random.chance(1), targets = isBus ? bits(name, busWidth) : [name];
    items.push(`wire ${isBus ? `[${busWidth - 1}:0] ` : ""}${name};\n`);
    if (isBus && random.chance(30)) items.push(`assign ${name} = in + {${random.some(5, 9, input).join(", ")}};\n`);
    else for (const target of targets) items.push(`${driver(random, seed, target, input)}\n`);
    nets.push(...targets);
    if (isBus || random.chance(70)) shown.push(name);
    count += targets.length;
  }
  const flops = bits("state", 16).map((state, at) =>
    `wire d${at} = (${input()} === 1'b1) & !reset; ${
      at < 8
        ? `flop${seed} (${state}, d${at}, clock);`
        : `reg q${at}; always @(posedge clock) q${at} <= d${at}; assign ${state} = q${at};`
    }\n`
  );
  const counters = portable ? [] : random.some(30, 30, (at) => {
    shown.push(`changes${at}`);
    return `reg [7:0] changes${at} = 0; always @(${input()}) if ($time > 50) changes${at} = changes${at} + 1;\n`;
  });
  const forced = `n${shown.find((name) => nets.includes(name) && random.chance(1))?.slice(1) ?? 0}`;
  const steps = random.some(10, 10, (step): Text => {
    const digits = random.some(
      busWidth,
      busWidth,
      () => random.pick([...step % 3 === 2 && random.chance(20) ? "xz" : "01"]),
    );
    const override = step === 4 ? `force ${forced} = 1; #10` : step === 7 ? `release ${forced}; #10` : "";
    return item`${override} in <= ${busWidth}'b${digits.join("")}; #10 show; clock = 1; #10 show; clock = 0; #10;\n`;
  });
  return fixed`${primitives(seed)}module test${seed};
reg clock, reset; reg [${busWidth - 1}:0] in; wire [15:0] state;
${items}${flops}${counters}\
task show; $display("${seed} %0d %b", $time, {${shown.join(", ")}}); endtask
${dumps ? `initial #950 $dumpvars(0, test${seed});\n` : ""}initial begin
#900 in <= 0; reset = 1; clock = 0; #10 clock = 1; #10 clock = 0; #10 reset = 0; #30;
${steps}end
endmodule\n`;
}
