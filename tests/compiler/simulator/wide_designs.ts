// Random expressions on vectors that are too wide for words, in each place where they are computed in linear memory.
import { Random } from "../../differential/random.ts";

const wideNames = ["a", "b", "s", "t", "m[n[1:0]]", "longer", "two"];
const amounts = ["k", "k[4:0]", "k[2:0] * 32", "n", "7", "64", "W - 1", "W", "{n, k}", "12'bx"];

function narrow(random: Random): string {
  return random.pick(["n", "k", "$signed(n)", "1", "-1", "3", "'1", "'0", "{W / 32 {n}}"]);
}

function wide(random: Random, depth: number): string {
  if (depth === 0) return random.pick(wideNames);
  const inner = () => wide(random, random.below(depth)), either = () => random.chance(70) ? inner() : narrow(random);
  return random.weighted<string>([
    [4, () => `(${inner()} ${random.pick(["+", "-", "-", "*"])} ${either()})`],
    [4, () => `(${either()} ${random.pick(["<<", ">>", ">>>", ">>>"])} ${random.pick(amounts)})`],
    [2, () => `(${either()} ${random.pick(["&", "|", "^", "~^"])} ${inner()})`],
    [2, () => `${random.pick(["-", "~", "$signed", "$unsigned"])}(${inner()})`],
    [1, () => `(${test(random, depth - 1)} ? ${inner()} : ${either()})`],
  ]);
}

function test(random: Random, depth: number): string {
  const [left, right] = [wide(random, depth), wide(random, depth)];
  return random.weighted<string>([
    [4, () => `(${left} ${random.pick(["<", "<=", ">", ">=", "==", "==?", "!=?", "&&", "||"])} ${right})`],
    [1, () => `(${left} ${random.pick(["<=", ">="])} ${left})`],
    [2, () => `${random.pick(["$countones", "$onehot", "$onehot0", "$isunknown", "^", "!"])}(${left})`],
    [1, () => left],
  ]);
}

/** Declarations and statements that leave a result in `y<position>`. */
function use(random: Random, position: number): string {
  const y = `y${position}`, value = wide(random, 3), type = random.pick(["logic", "logic", "bit"]);
  const declared = `${type} [W-1:0] ${y};`, word = `logic [39:0] ${y};`;
  return random.pick([
    `${declared} always @(posedge clock) ${y} <= ${value};`,
    `${declared} always @(posedge clock) begin ${y} = ${value}; ${y} = ${y} + (${y} >> k); end`,
    `wire [W-1:0] ${y} = ${value};`,
    `${word} always @(posedge clock) ${y} <= ${value};`,
    `${word} always @(posedge clock) ${y} <= {${wide(random, 2)} ^ a}[k +: 40];`,
    `${word} always @(posedge clock) ${y} <= ${test(random, 2)} ? 1 : 2;`,
    `${word} always @(posedge clock) if (${test(random, 2)}) ${y} <= 1; else ${y} <= {${test(random, 1)}};`,
    `${word} always @(posedge clock) ${random.pick(["case", "casez", "casex"])} (${value})
      ${wide(random, 1)}, 0: ${y} <= 1; ${value}: ${y} <= 2; default: ${y} <= 3; endcase`,
    `${declared} function automatic logic [W-1:0] f${position}(logic [W-1:0] a); return ${value}; endfunction
      always @(posedge clock) ${y} <= f${position}(b) - f${position}(t);`,
  ]);
}

/** A design that prints `count` results for each of some inputs, among them long carries and bits that are x or z. */
export function wideDesign(seed: number, width: number, count: number): string {
  const random = new Random(seed), positions = Array.from({ length: count }, (_, position) => position);
  return `module top; localparam W = ${width};
    logic [W-1:0] a, b, m [0:2]; logic signed [W-1:0] s, t; logic [W+40:0] longer; bit signed [W-1:0] two;
    logic [31:0] n; logic [11:0] k; logic clock = 0; integer seed = ${seed};
    function automatic logic [W+40:0] draw(int round);
      for (int i = 0; i < W + 41; i += 32) draw = {draw, $random(seed)};
      case ($random(seed) & 15)
        0: draw = '1;
        1: draw = 0;
        2: draw = draw[39:0];
        3: draw = ~draw[7:0];
        4: begin draw = 0; draw[W-1] = 1; end
        5: if (round > 8) draw[W-1] = 1'bz;
        6: if (round > 8) draw[draw[10:0]] = 1'bx;
      endcase
    endfunction
    ${positions.map((position) => use(random, position)).join("\n")}
    initial for (int round = 0; round < 16; round++) begin
      a = draw(round); b = draw(round); s = draw(round); t = draw(round); longer = draw(round); two = draw(round);
      foreach (m[i]) m[i] = draw(round);
      n = draw(round); k = draw(round);
      #1 clock = 1;
      #1 clock = 0;
      ${positions.map((position) => `$display("${position} %h", y${position});`).join(" ")}
    end
  endmodule`;
}
