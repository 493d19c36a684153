/** Prints the word-level form as JavaScript. `M` is linear memory as words, `K` the callees and `R` the support. */
import {
  type Callee,
  type Instruction,
  isConstant,
  type Variable,
  type Word,
  type WordFunction,
} from "../words/form.ts";
import { standsAlone } from "../words/uses.ts";

const operators: Record<string, (left: string, right: string) => string> = {
  add: (left, right) => `(${left}+${right}|0)`,
  subtract: (left, right) => `(${left}-${right}|0)`,
  multiply: (left, right) => `Math.imul(${left},${right})`,
  multiplyHigh: (left, right) => `R.multiplyHigh(${left},${right})`,
  multiplyHighSigned: (left, right) => `R.multiplyHighSigned(${left},${right})`,
  divide: (left, right) => `((${left}>>>0)/(${right}>>>0)|0)`,
  divideSigned: (left, right) => `(${left}/${right}|0)`,
  remainder: (left, right) => `((${left}>>>0)%(${right}>>>0)|0)`,
  remainderSigned: (left, right) => `(${left}%${right}|0)`,
  and: (left, right) => `(${left}&${right})`,
  or: (left, right) => `(${left}|${right})`,
  xor: (left, right) => `(${left}^${right})`,
  shiftLeft: (left, right) => `(${left}<<${right})`,
  shiftRight: (left, right) => `(${left}>>>${right}|0)`,
  shiftRightSigned: (left, right) => `(${left}>>${right})`,
};

const comparisons: Record<string, (left: string, right: string) => string> = {
  equal: (left, right) => `${left}===${right}`,
  unequal: (left, right) => `${left}!==${right}`,
  below: (left, right) => `${left}>>>0<${right}>>>0`,
  less: (left, right) => `${left}<${right}`,
};

/** A function as a JavaScript expression. One that has no frame may do without its first parameter. */
export function printJavaScript(source: WordFunction, hasFrame = true): string {
  const parameters = Array.from({ length: source.parameters }, (_, i) => `p${i}`).slice(hasFrame ? 0 : 1).join(",");
  const printer = new Printer(source.generator);
  const text = `function${source.generator ? "*" : ""}(${parameters}){\n${printer.body(source.body)}}`;
  return printer.kept.length > 0 ? `(()=>{let ${printer.kept.join(",")};return ${text}})()` : text;
}

// V8's time for a function grows with the square of its size, and a table of test vectors can be one block.
const longestBody = 100_000;
const longestPart = 20_000;
// At each wait V8 saves all the locals that a generator could have at once, and afterwards it restores them.
const mostGeneratorLocals = 64;

/** Whether an instruction is printed as a declaration, which braces around its body keep from outliving that. */
function declares(instruction: Instruction): boolean {
  if (instruction.kind === "word") return standsAlone(instruction) && instruction.uses > 0;
  return instruction.kind === "declare";
}

class Printer {
  /** The variables that keep the closures which use nothing around them. V8 makes a new generator function slowly. */
  readonly kept: string[] = [];
  private names = 0;
  /** How many of the names so far are declared in statements that became functions of their own. */
  private movedNames = 0;
  /** The earliest name that the closure being printed uses; -1 for a parameter. */
  private earliestUse = Infinity;
  /** The outermost label that the instruction being printed jumps to; -1 for a return. */
  private furthestJump = Infinity;

  constructor(private generator: boolean) {}

  /**
   * Past a length, runs of statements that declare nothing and jump nowhere become functions of their own. So does such
   * a statement of a generator that has many locals and never waits.
   */
  body(body: Instruction[]): string {
    let text = "", part = "";
    const closePart = (): void => {
      if (part) text += this.generator ? `yield* function*(){\n${part}}();\n` : `(()=>{\n${part}})();\n`;
      part = "";
    };
    for (const instruction of body) {
      const { names, movedNames, furthestJump } = this;
      this.furthestJump = Infinity;
      let printed = this.instruction(instruction);
      const staysWithin = this.furthestJump >= names, locals = this.names - names - (this.movedNames - movedNames);
      const isLargeInGenerator = this.generator && locals > mostGeneratorLocals;
      // A piece of host code may wait too, so only the text can tell.
      if (isLargeInGenerator && staysWithin && !declares(instruction) && !printed.includes("yield")) {
        printed = `(()=>{\n${printed}})();\n`;
        this.movedNames += locals;
      }
      const movable = text.length > longestBody && instruction.kind === "block" && staysWithin;
      this.furthestJump = Math.min(this.furthestJump, furthestJump);
      if (!movable || part.length > longestPart) closePart();
      if (movable) part += printed;
      else text += printed;
    }
    closePart();
    return text;
  }

  private closure({ value, detail }: Word): string {
    const { generator, furthestJump, names, earliestUse } = this;
    this.earliestUse = Infinity;
    this.generator = value !== 0;
    const text = `(${value ? "function*()" : "(given)=>"}{\n${this.body(detail as Instruction[])}})`;
    const isKept = this.earliestUse >= names;
    Object.assign(this, { generator, furthestJump, earliestUse: Math.min(earliestUse, this.earliestUse) });
    if (!isKept) return text;
    this.kept.push(`c${this.kept.length}`);
    return `(${this.kept.at(-1)}??=${text})`;
  }

  private name(letter: string, slot: number): string {
    this.earliestUse = Math.min(this.earliestUse, letter === "p" ? -1 : slot);
    return letter + slot;
  }

  private instruction(instruction: Instruction): string {
    switch (instruction.kind) {
      case "word": {
        if (!standsAlone(instruction)) return "";
        const text = this.compute(instruction);
        if (instruction.uses === 0) return `${text};\n`;
        instruction.slot = this.names++;
        return `const t${instruction.slot}=${text};\n`;
      }
      case "store":
        return `${this.memory(instruction.address, instruction.offset)}=${this.use(instruction.value)};\n`;
      case "declare":
        instruction.variable.slot = this.names++;
        return `let v${instruction.variable.slot}=${this.use(instruction.value)};\n`;
      case "set":
        return `${this.name("v", instruction.variable.slot)}=${this.use(instruction.value)};\n`;
      case "if": {
        const head = `if(${this.condition(instruction.condition)}){\n${this.body(instruction.then)}}`;
        return instruction.otherwise.length ? `${head}else{\n${this.body(instruction.otherwise)}}\n` : `${head}\n`;
      }
      case "block": {
        if (instruction.label) instruction.label.slot = this.names++;
        const label = instruction.label ? `b${instruction.label.slot}:` : "";
        const body = this.body(instruction.body);
        return label || instruction.body.some(declares) ? `${label}{\n${body}}\n` : body;
      }
      case "loop":
        return `for(;;){\n${this.body(instruction.body)}}\n`;
      case "break":
        this.furthestJump = Math.min(this.furthestJump, instruction.label.slot);
        return `break b${instruction.label.slot};\n`;
      case "switch": {
        let text = `switch(${this.use(instruction.value)}){\n`;
        for (const { values, body } of instruction.cases) {
          text += `${values.map((value) => `case ${value}:`).join("")}{\n${this.body(body)}break}\n`;
        }
        return `${text}default:{\n${this.body(instruction.otherwise)}}}\n`;
      }
      case "suspend":
        return "yield;\n";
      case "return":
        this.furthestJump = -1;
        return `return ${this.use(instruction.value)};\n`;
      case "catch":
        return `try{\n${this.body(instruction.body)}}catch(e){R.endUnwinding(e,${this.use(instruction.visit)})}\n`;
    }
  }

  private use(word: Word): string {
    if (isConstant(word)) return word.value < 0 ? `(${word.value})` : `${word.value}`;
    if (word.operation === "literal") return (word.detail as string[])[0];
    if (word.operation === "parameter") return this.name("p", word.value);
    return word.depth > 0 ? this.compute(word) : this.name("t", word.slot);
  }

  private condition(word: Word): string {
    const comparison = word.depth > 0 && comparisons[word.operation];
    return comparison ? comparison(this.use(word.operands[0]), this.use(word.operands[1])) : this.use(word);
  }

  private memory(address: Word, offset: number): string {
    if (isConstant(address)) return `M[${offset >> 2}]`;
    return offset === 0 ? `M[${this.use(address)}>>2]` : `M[(${this.use(address)}>>2)+${offset >> 2}]`;
  }

  private compute(word: Word): string {
    const [first, second, third] = word.operands;
    switch (word.operation) {
      case "get":
        return this.name("v", (word.detail as Variable).slot);
      case "load":
        return this.memory(first, word.value);
      case "move":
        return `R.movePair(${this.use(first)}+${word.operands[3].value},${this.use(second)}+${word.operands[4].value})`;
      case "divideLong":
        return `R.divideLong(${word.operands.map((operand) => this.use(operand)).join(",")},${word.value})`;
      case "pairDiffers":
        return `(${this.memory(first, word.value)}!==${this.use(second)}||${
          this.memory(third, word.value + 4)
        }!==0?1:0)`;
      case "select":
        return `(${this.condition(third)}?${this.use(first)}:${this.use(second)})`;
      case "trailingZeros":
      case "countOnes":
        return `R.${word.operation}(${this.use(first)})`;
      case "real": {
        const [one, two, three, four] = word.operands.map((operand) => this.use(operand));
        if (two === undefined) return `R.setReal(${one}${word.detail === "fromUnsigned" ? ">>>0" : ""})`;
        if (three === undefined) return `(R.real(${one},${two})|0)`;
        const result = `R.real(${one},${two})${word.detail}R.real(${three},${four})`;
        return word.effect ? `R.setReal(${result})` : `(${result}?1:0)`;
      }
      case "call":
        return `K.${(word.detail as Callee).name}(${word.operands.map((operand) => this.use(operand)).join(",")})`;
      case "host": {
        const pieces = word.detail as string[];
        return `(${pieces[0]}${word.operands.map((operand, i) => this.use(operand) + pieces[i + 1]).join("")})`;
      }
      case "closure":
        return this.closure(word);
    }
    const comparison = comparisons[word.operation];
    if (comparison) return `(${comparison(this.use(first), this.use(second))}?1:0)`;
    return operators[word.operation](this.use(first), this.use(second));
  }
}
