/**
 * Moves parts of blocks into tasks of their own.
 *
 *     begin s1; s2; … s9000; end   →   begin part1; part2; … end
 *     fork s1; s2; join            →   fork part1; part2; join
 *
 * V8 is slow on a long function, such as a table of test vectors. And a branch that stays in its function is a
 * JavaScript closure, while a task can be WebAssembly.
 *
 * That is legal for statements that use no automatic variable from around them, and jump nowhere.
 */
import { searchCode } from "../../ir/copy/search.ts";
import type { Design, Process, Signal, Subroutine } from "../../ir/design.ts";
import type { Block, Case, If, Statement } from "../../ir/statement.ts";
import { forEachPart, type PartVisitor, Walker } from "../../ir/walk.ts";
import { isEnabled } from "../../passes.ts";
import { hasNoEffect } from "./bulk_copies.ts";
import { callOf, taskOfBranch } from "./parts.ts";
import { isTraced, type PlanInputs } from "./plan.ts";
import type { ProgramData } from "./program_data.ts";
import { rollStatements } from "./rolled_statements.ts";
import { tracksCalls } from "./subroutines.ts";
import { TemplateFinder } from "./templates.ts";

// These limits count statements. In a thread, nested statements count too.
const longestBlock = 1000;
const longestPart = 250;
const shortestArm = 16;
const mostItemsInPart = 50;
const shortestRolledInThread = 32;

/**
 * Gives a test of whether a statement can be moved. A branch's `disable` is no jump, so it means the same in a task.
 * Only a thread's statements may take their own variables along.
 */
function movabilityTest(from: "logic" | "thread" | "fork"): (statement: Statement) => boolean {
  let movable = true;
  const declared = new Set<Signal>();
  const walker = new Walker((statement) => {
    const { kind } = statement;
    if (kind === "break" || kind === "continue" || kind === "return") movable = false;
    if (kind === "disable" && from !== "fork") movable = false;
    if (kind === "block" && from === "thread") statement.locals.forEach((local) => declared.add(local));
  }, (expression) => {
    if (expression.kind === "reference" && expression.signal.automatic) movable &&= declared.has(expression.signal);
  });
  return (statement) => {
    movable = true;
    if (declared.size > 0) declared.clear();
    walker.statement(statement);
    return movable;
  };
}

function assignsConstant(statement: Statement): boolean {
  return (statement.kind === "assignment" || statement.kind === "nonBlocking") && statement.value?.kind === "constant";
}

function takesTime(statement: Statement): boolean {
  return statement.kind === "timed" || (statement.kind === "evaluate" && statement.expression.kind === "call" &&
    statement.expression.subroutine.kind === "task");
}

/**
 * Goes through the body of one process or subroutine after another. It tells *threads*, which mostly run once, from
 * logic, which runs often and gains from being one function that names the very elements that it reads.
 */
class Splitter implements PartVisitor {
  private owner!: Process | Subroutine;
  private isChanged = false;
  /** How many statements have been passed that stay where they are, and how many waits. */
  private size = 0;
  private waits = 0;
  private readonly canMove = {
    logic: movabilityTest("logic"),
    thread: movabilityTest("thread"),
    fork: movabilityTest("fork"),
  };

  /** Without a `finder`, nothing is rolled. */
  constructor(private readonly design: Design, private readonly finder: TemplateFinder | undefined) {}

  /** Says whether it has changed anything. */
  split(owner: Process | Subroutine): boolean {
    this.owner = owner;
    this.isChanged = false;
    this.statement(owner.body);
    return this.isChanged;
  }

  statement(statement: Statement): void {
    const { size, waits } = this;
    if (statement.kind === "block") this.block(statement);
    else forEachPart(statement, this);
    if (statement.kind === "timed") this.waits++;
    // A function may run where there is no thread for a branch to belong to.
    if (statement.kind === "fork" && this.owner.kind !== "function") {
      statement.branches = statement.branches.map(this.branch, this);
    }
    const isChoice = statement.kind === "if" || statement.kind === "case";
    if (isChoice && this.size - size > longestBlock && this.isThreadSince(waits)) {
      this.moveArms(statement);
      this.size = size + countStatements(statement);
    } else this.size++;
  }

  value(): void {}
  target(): void {}
  control(): void {}

  private isThreadSince(waits: number): boolean {
    return this.owner.kind === "initial" || this.waits > waits;
  }

  private block(block: Block): void {
    const { size, waits } = this;
    this.roll(block);
    forEachPart(block, this);
    const isThread = this.isThreadSince(waits);
    if ((isThread ? this.size - size : block.statements.length) <= longestBlock) return;
    this.cut(block, isThread);
    this.size = size + countStatements(block);
  }

  private roll(block: Block): void {
    const { design, finder, owner: { kind, scope } } = this, { statements } = block;
    if (!finder || statements.length < shortestRolledInThread) return;
    const isThread = kind === "initial" ||
      statements.some((each) => kind === "task" ? takesTime(each) : each.kind === "timed");
    if (!isThread && statements.length <= longestBlock) return;
    const admits = isThread ? (): boolean => true : assignsConstant;
    block.statements = rollStatements(statements, { design, scope, finder, admits });
    this.isChanged ||= block.statements.length < statements.length;
  }

  private cut(block: Block, isThread: boolean): void {
    const statements: Statement[] = [], part: Statement[] = [], canMove = this.canMove[isThread ? "thread" : "logic"];
    let partSize = 0;
    const closePart = (): void => {
      if (part.length > 0) statements.push(callOf(part.splice(0), this.owner.scope));
      partSize = 0;
    };
    block.statements.forEach((statement) => {
      const movable = canMove(statement), size = isThread ? countStatements(statement) : 1;
      if (!movable || partSize + size > longestPart) closePart();
      (movable ? part : statements).push(statement);
      if (movable) partSize += size;
    });
    closePart();
    block.statements = statements;
    this.isChanged = true;
  }

  private moveArms(choice: If | Case): void {
    const moved = (arm: Statement): Statement =>
      countStatements(arm) >= shortestArm && this.canMove.thread(arm) ? callOf([arm], this.owner.scope) : arm;
    for (const arm of choice.kind === "if" ? choice.branches : choice.items) arm.body = moved(arm.body);
    choice.otherwise &&= moved(choice.otherwise);
    if (choice.kind === "case" && countStatements(choice) > longestBlock) this.groupItems(choice);
    this.isChanged = true;
  }

  /** Splits a `case` of many short arms in two levels. The outer `case` picks a part, and that part picks the arm. */
  private groupItems(choice: Case): void {
    const { subject, items } = choice, groups: Case["items"] = [];
    const hasFixedLabels = items.every(({ labels }) => labels.every(({ kind }) => kind === "constant"));
    if (!hasFixedLabels || !hasNoEffect(subject)) return;
    for (let start = 0; start < items.length; start += mostItemsInPart) {
      const inner: Case = { ...choice, items: items.slice(start, start + mostItemsInPart), otherwise: undefined };
      const labels = inner.items.flatMap((item) => item.labels);
      if (this.canMove.thread(inner)) groups.push({ labels, body: callOf([inner], this.owner.scope) });
      else groups.push(...inner.items);
    }
    choice.items = groups;
  }

  private branch(branch: Statement): Statement {
    this.isChanged = true;
    return this.canMove.fork(branch) && !taskOfBranch(branch) ? callOf([branch], this.owner.scope, true) : branch;
  }
}

/** Counts a statement and all those within it. */
function countStatements(root: Statement): number {
  let size = 0;
  const ignore = (): void => {};
  const counter: PartVisitor = {
    statement(statement) {
      size++;
      forEachPart(statement, counter);
    },
    value: ignore,
    target: ignore,
    control: ignore,
  };
  counter.statement(root);
  return size;
}

/** Changes the design in place. */
export function splitOffParts({ design, options }: PlanInputs, { pools }: ProgramData): void {
  const rolls = isEnabled("roll-assignments", options) && !isTraced(options);
  const splitter = new Splitter(design, rolls ? new TemplateFinder(pools, tracksCalls(design)) : undefined);
  searchCode(design.processes, (process) => splitter.split(process));
  searchCode(design.subroutines, (subroutine) => splitter.split(subroutine));
}
