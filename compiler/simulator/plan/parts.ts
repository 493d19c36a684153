/** A *part* is a piece of a block that has been moved into a task of its own; see `splitting.ts`. */
import { voidType } from "../../../runtime/values/mod.ts";
import type { Scope, Subroutine } from "../../ir/design.ts";
import type { Block, Statement } from "../../ir/statement.ts";

/** Makes a part of some statements, and gives its call. */
export function callOf(statements: Statement[], scope: Scope, isBranch?: true): Statement {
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
