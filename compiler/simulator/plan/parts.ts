/**
 * Moves parts of blocks into tasks of their own.
 *
 *     begin s1; s2; … s9000; end   →   begin part1; part2; … end
 *     fork s1; s2; join            →   fork part1; part2; join
 *
 * V8 is slow on a long function, such as a table of test vectors. And a branch that stays in its function is a
 * JavaScript closure, while a task can be WebAssembly.
 *
 * That is legal for statements that use no automatic variable and jump nowhere.
 */
import { voidType } from "../../../runtime/values/mod.ts";
import { searchCode } from "../../ir/copy/search.ts";
import type { Design, Process, Scope, Signal, Subroutine } from "../../ir/design.ts";
import type { Block, Statement } from "../../ir/statement.ts";
import { forEachPart, type PartVisitor, Walker } from "../../ir/walk.ts";
import { isEnabled } from "../../passes.ts";
import { isTraced, type PlanInputs } from "./plan.ts";
import type { ProgramData } from "./program_data.ts";
import { rollStatements } from "./rolled_statements.ts";
import { tracksCalls } from "./subroutines.ts";
import { TemplateFinder } from "./templates.ts";

const longestBlock = 1000;
const longestPart = 250;

/**
 * Gives a test of whether a statement can be moved. A branch's `disable` is no jump, so it means the same in a task.
 *
 * @param own The automatic variables that move with it.
 */
function movabilityTest(isBranch: boolean, own: Signal[] = []): (statement: Statement) => boolean {
  let movable = true;
  const walker = new Walker(({ kind }) => {
    if (kind === "break" || kind === "continue" || kind === "return") movable = false;
    if (kind === "disable" && !isBranch) movable = false;
  }, (expression) => {
    if (expression.kind === "reference" && expression.signal.automatic && !own.includes(expression.signal)) {
      movable = false;
    }
  });
  return (statement) => {
    movable = true;
    walker.statement(statement);
    return movable;
  };
}

function callOf(statements: Statement[], scope: Scope, isBranch?: true): Statement {
  const { span } = statements[0], body: Block = { kind: "block", span, locals: [], statements };
  const subroutine: Subroutine = { kind: "task", scope, span, parameters: [], body, isPart: true, isBranch };
  return { kind: "evaluate", span, expression: { kind: "call", type: voidType, subroutine, arguments: [], span } };
}

/** The task that a branch of a fork has been moved into, if it has. */
export function taskOfBranch(branch: Statement): Subroutine | undefined {
  const call = branch.kind === "evaluate" && branch.expression.kind === "call" ? branch.expression : undefined;
  return call?.subroutine.isBranch && call.subroutine;
}

/** The statements of a part of a long block in place of its call. Any other statement stays as it is. */
export function inlinePart(statement: Statement): Statement {
  const call = statement.kind === "evaluate" && statement.expression.kind === "call" ? statement.expression : undefined;
  return call?.subroutine.isPart ? call.subroutine.body : statement;
}

function isLongBlock(statement: Statement): statement is Block {
  return statement.kind === "block" && statement.statements.length > longestBlock;
}

function split(block: Block, scope: Scope): void {
  const statements: Statement[] = [], part: Statement[] = [], canMove = movabilityTest(false);
  const closePart = (): void => {
    if (part.length > 0) statements.push(callOf(part.splice(0), scope));
  };
  block.statements.forEach((statement) => {
    const movable = canMove(statement);
    if (!movable || part.length === longestPart) closePart();
    (movable ? part : statements).push(statement);
  });
  closePart();
  block.statements = statements;
}

function assignsConstant(statement: Statement): boolean {
  return (statement.kind === "assignment" || statement.kind === "nonBlocking") && statement.value?.kind === "constant";
}

/** Logic runs often, and is woken by the very elements that it reads. So of a block of logic only fills are rolled. */
function roll(block: Block, { kind, scope }: Process | Subroutine, design: Design, finder: TemplateFinder): void {
  const isThread = kind === "initial" || kind === "task" || block.statements.some(({ kind }) => kind === "timed");
  block.statements = rollStatements(block.statements, {
    design,
    scope,
    finder,
    admits: isThread ? () => true : assignsConstant,
    place: (loop) => isThread && movabilityTest(false, loop.locals)(loop) ? callOf([loop], scope) : loop,
  });
}

/** Changes the design in place. */
export function splitOffParts({ design, options }: PlanInputs, { pools }: ProgramData): void {
  const { processes, subroutines } = design, rolls = isEnabled("roll-assignments", options) && !isTraced(options);
  const ignore = (): void => {}, canMove = movabilityTest(true);
  const finder = new TemplateFinder(pools, tracksCalls(design));
  const search = (owner: Process | Subroutine): boolean => {
    const { kind, body, scope } = owner;
    let found = false;
    const visitor: PartVisitor = {
      statement(statement) {
        if (rolls && isLongBlock(statement)) {
          roll(statement, owner, design, finder);
          found = true;
        }
        forEachPart(statement, visitor);
        // A function may run where there is no thread for a branch to belong to.
        if (statement.kind === "fork" && kind !== "function") {
          statement.branches = statement.branches.map((each) =>
            canMove(each) && !taskOfBranch(each) ? callOf([each], scope, true) : each
          );
          found = true;
        }
        if (!isLongBlock(statement)) return;
        split(statement, scope);
        found = true;
      },
      value: ignore,
      target: ignore,
      control: ignore,
    };
    visitor.statement(body);
    return found;
  };
  searchCode(processes, search);
  searchCode(subroutines, search);
}
