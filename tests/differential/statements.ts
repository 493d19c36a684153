/** Random procedural code that takes no time. */
import { condition, lowBits, randomExpression, select, word } from "./expressions.ts";
import { fixed, type Fragment, item, joined, statement, type Text } from "./fragment.ts";
import type { Routine, Signal, Visible } from "./signals.ts";

/** What a statement may use and write. */
export interface Procedure extends Visible {
  /** Written with `=`. */
  variables: Signal[];
  /** Written with `<=`. */
  registers: Signal[];
  /** Each has one output after its inputs. */
  tasks: Routine[];
  /** The named blocks around the statement that it may disable. */
  blocks: string[];
  /** Whether it may disable blocks at all. */
  disables: boolean;
}

function target(procedure: Procedure, choices: Signal[]): Text {
  const { random } = procedure.style;
  const part = (signal: Signal): Text => random.chance(35) ? select(procedure, signal, 1) : word(procedure, signal, 1);
  if (choices.length < 2 || random.chance(88)) return part(random.pick(choices));
  // The standard does not say whether an index sees what another part has just written, so none reads a target.
  const parts = random.shuffled(choices).slice(0, 3);
  procedure = { ...procedure, signals: procedure.signals.filter((signal) => !parts.includes(signal)) };
  return fixed`{${joined(parts.map(part))}}`;
}

function assignment(procedure: Procedure): Fragment {
  const { variables, registers, style: { random, portable } } = procedure;
  const value = randomExpression(procedure, random.between(0, 3));
  if (registers.length && (!variables.length || random.chance(70))) {
    return statement`${target(procedure, registers)} <= ${random.chance(4) ? "#3 " : ""}${value};\n`;
  }
  const operator = !portable && random.chance(10) ? random.pick(["+=", "-=", "^=", "|=", ">>>="]) : "=";
  return statement`${target(procedure, variables)} ${operator} ${value};\n`;
}

/** An `if` whose arms assign the same targets. */
function twins(procedure: Procedure): Fragment {
  const { variables, registers, style: { random } } = procedure;
  const targets = random.some(1, 3, () => {
    const isQueued = registers.length && (!variables.length || random.chance(70));
    return fixed`${target(procedure, isQueued ? registers : variables)} ${isQueued ? "<=" : "="}`;
  });
  const arm = (): Text => targets.map((start) => fixed`${start} ${randomExpression(procedure, 1)};\n`);
  return statement`if (${condition(procedure, 1)}) begin ${arm()}end else begin ${arm()}end\n`;
}

function choice(procedure: Procedure, depth: number): Fragment {
  const { random } = procedure.style;
  const keyword = random.pick(["case", "case", "casez", "casex"]);
  const width = random.pick([1, 2, 2, 3, 3, 4, 33]);
  const digits = keyword === "case" ? "0101010101010101xz" : keyword === "casez" ? "010101??x" : "010101?x";
  const label = (): Text =>
    random.chance(10)
      ? randomExpression(procedure, 1)
      : `${width}'b${random.some(width, width, () => random.pick([...digits])).join("")}`;
  const arm = (): Fragment => item`${joined(random.some(1, 2, label))}: ${randomStatement(procedure, depth - 1)}`;
  const otherwise = random.chance(60) ? item`default: ${randomStatement(procedure, depth - 1)}` : "";
  const subject = lowBits(procedure, width, randomExpression(procedure, 1));
  return statement`${keyword} (${subject})\n${random.some(1, 6, arm)}${otherwise}endcase\n`;
}

function loop(procedure: Procedure, depth: number): Fragment {
  const { style } = procedure;
  const { random } = style;
  const count = random.chance(70) ? random.between(0, 5) : lowBits(procedure, 2, randomExpression(procedure, 1));
  // Icarus 11 repeats for ever when an unsigned count is unknown.
  if (random.chance(25) && (typeof count === "number" || !style.portable)) {
    return statement`repeat (${count}) ${randomStatement(procedure, depth - 1)}`;
  }
  const name = style.name("k");
  const counter: Signal = { name, width: 32, signed: true, low: 0, ascending: false, dimensions: [] };
  const body = randomStatement({ ...procedure, signals: [...procedure.signals, counter] }, depth - 1);
  return statement`begin : ${style.name("loop")} integer ${name};
for (${name} = 0; ${name} < ${count}; ${name} = ${name} + 1) ${body}end\n`;
}

/** Any statement. */
export function randomStatement(procedure: Procedure, depth: number): Fragment {
  const { style, tasks, variables, blocks } = procedure;
  const { random } = style;
  if (depth <= 0) return assignment(procedure);
  const inner = (): Fragment => randomStatement(procedure, depth - 1);
  const named = (): Fragment => {
    const name = style.name("block");
    return statement`begin : ${name}\n${randomStatements({ ...procedure, blocks: [...blocks, name] }, depth)}end\n`;
  };
  const call = (): Fragment => {
    const { name, inputs } = random.pick(tasks);
    const values = random.some(inputs, inputs, () => randomExpression(procedure, 1));
    return statement`${name}(${joined([...values, word(procedure, random.pick(variables), 0)])});\n`;
  };
  return random.weighted([
    [8, () => assignment(procedure)],
    [3, () => statement`if (${condition(procedure, 2)}) begin ${inner()}end\n`],
    [3, () => statement`if (${condition(procedure, 2)}) begin ${inner()}end else ${inner()}`],
    [2, () => twins(procedure)],
    [2, () => choice(procedure, depth)],
    [2, () => loop(procedure, depth)],
    [2, () => statement`begin\n${randomStatements(procedure, depth - 1)}end\n`],
    [procedure.disables && !blocks.length ? 1 : 0, named],
    [
      blocks.length ? 4 : 0,
      () => statement`begin if (${condition(procedure, 1)}) disable ${random.pick(blocks)}; end\n`,
    ],
    [tasks.length && variables.length ? 2 : 0, call],
  ]);
}

/** A few statements. */
export function randomStatements(procedure: Procedure, depth: number): Text {
  return procedure.style.random.some(1, 3, () => item`${randomStatement(procedure, depth)}`);
}
