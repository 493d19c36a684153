/**
 * `roll-assignments`: makes a loop over tables of the statements that generated sources have by the thousand, to fill a
 * memory or to apply test vectors. Each template (`templates.ts`) gets its code once.
 *
 *     a = 3; #5 b = 1; a = 7; a = 2; #9 b = 0; …
 *     →   for (i = 0; i < n; i++) case (arm[i]) 0: a = first[row[i]]; 1: #(second[row[i]]) b = third[row[i]]; endcase
 *
 * The same things happen in the same order, so that is always legal. Only a trace of statements could tell.
 */
import { sameValue } from "../../../runtime/values/data.ts";
import { Logic } from "../../../runtime/values/logic.ts";
import { type ArrayType, type Type, vectorType } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { binary, constant, element, integerConstant, reference, select } from "../../builders/expressions.ts";
import { addHiddenSignal } from "../../builders/signals.ts";
import { assignment, block, increment } from "../../builders/statements.ts";
import { intType } from "../../builders/types.ts";
import type { Design, Scope } from "../../ir/design.ts";
import type { Constant, Expression, SystemCall } from "../../ir/expression.ts";
import type { Statement } from "../../ir/statement.ts";
import { DataRewriter, type TemplateFinder } from "./templates.ts";

/** An arm with its tables costs the compiler about as much as this many statements. */
const leastRepeats = 16;
/** A loop is one function. With more arms than this has values, or more places to wait at, V8 is slow on it. */
const armBits = 10;
const mostPauses = 900;

/** One entry for each statement: its row, above the number of its arm. */
const stepType = vectorType(40, false, false);
const armType = vectorType(armBits, false, false);
const rowType = vectorType(stepType.width - armBits, false, false);

/** The statements of a run that have one template. */
interface Arm {
  number: number;
  first: Statement;
  rows: number;
  /** The data of those statements, one after another. */
  constants: Constant[];
  calls: SystemCall[];
}

/** Statements that follow each other, and that all have templates. */
class Run {
  readonly arms = new Map<number, Arm>();
  readonly steps: number[] = [];
  private pauses = 0;

  /** Adds the statement that the finder has just seen, if there is room for its template, and says whether it did. */
  add(statement: Statement, template: number, { constants, calls, pauses }: TemplateFinder): boolean {
    const { arms } = this;
    if (!arms.has(template)) {
      if (arms.size === 2 ** armBits || this.pauses + pauses > mostPauses) return false;
      arms.set(template, { number: arms.size, first: statement, rows: 0, constants: [], calls: [] });
      this.pauses += pauses;
    }
    const arm = arms.get(template)!;
    this.steps.push(arm.rows * 2 ** armBits + arm.number);
    arm.rows++;
    for (let i = 0; i < constants.length; i++) arm.constants.push(constants[i]);
    for (let i = 0; i < calls.length; i++) arm.calls.push(calls[i]);
    return true;
  }

  get isWorthRolling(): boolean {
    return this.steps.length >= Math.max(1, this.arms.size) * leastRepeats;
  }
}

function lookUp(type: Type, values: Value[], position: Expression): Expression {
  const tableType: ArrayType = { kind: "array", left: 0, right: values.length - 1, element: type };
  return element(constant(tableType, values), position);
}

/** Makes the code of an arm from its first statement. */
class ArmWriter extends DataRewriter {
  private constantCount = 0;
  private callCount = 0;

  constructor(private readonly arm: Arm, private readonly row: Expression) {
    super();
  }

  protected constant(first: Constant): Expression {
    const values = this.column(this.arm.constants, this.constantCount++).map(({ value }) => value);
    return values.every((value) => sameValue(value, first.value)) ? first : lookUp(first.type, values, this.row);
  }

  protected call(call: SystemCall): Expression {
    return { ...call, rolled: { calls: this.column(this.arm.calls, this.callCount++), row: this.row } };
  }

  private column<Item>(data: Item[], position: number): Item[] {
    const { rows } = this.arm, stride = data.length / rows, items = new Array<Item>(rows);
    for (let row = 0; row < rows; row++) items[row] = data[row * stride + position];
    return items;
  }
}

function bodyOf({ arms, steps }: Run, position: Expression): Statement {
  const [first] = arms.values();
  if (arms.size === 1) return new ArmWriter(first, position).statement(first.first);
  const step = lookUp(stepType, steps.map((each) => new Logic(stepType.width, BigInt(each))), position);
  const subject = select(step, 0, armType), row = select(step, armBits, rowType);
  const items = Array.from(arms.values(), (arm) => ({
    labels: [integerConstant(arm.number, armType)],
    body: new ArmWriter(arm, row).statement(arm.first),
  }));
  return { kind: "case", span: first.first.span, wildcards: "none", subject, items };
}

function loopOf(run: Run, design: Design, scope: Scope): Statement {
  const [{ first: { span } }] = run.arms.values();
  const counter = addHiddenSignal(design, { scope, span }, intType, "automatic"), position = reference(counter);
  const condition = binary("<", position, integerConstant(run.steps.length)), body = bodyOf(run, position);
  const loop: Statement = { kind: "loop", span, testFirst: true, condition, body, step: increment(position, span) };
  return block([assignment(position, integerConstant(0), span), loop], span, [counter]);
}

/** Where some statements are, and which of them may be rolled. */
export interface Rolling {
  design: Design;
  scope: Scope;
  finder: TemplateFinder;
  /** Whether a statement may go into a loop. */
  admits(statement: Statement): boolean;
}

/** The statements of a block, with a loop in place of each long run. */
export function rollStatements(
  statements: Statement[],
  { design, scope, finder, admits }: Rolling,
): Statement[] {
  const rolled: Statement[] = [];
  const joins = (run: Run, statement: Statement): boolean => {
    const template = admits(statement) ? finder.templateOf(statement) : undefined;
    return template !== undefined && run.add(statement, template, finder);
  };
  for (let start = 0; start < statements.length;) {
    const run = new Run();
    let end = start;
    while (end < statements.length && joins(run, statements[end])) end++;
    end = Math.max(end, start + 1);
    if (run.isWorthRolling) rolled.push(loopOf(run, design, scope));
    else for (let position = start; position < end; position++) rolled.push(statements[position]);
    start = end;
  }
  return rolled;
}
