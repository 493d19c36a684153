/** Takes the body of a block apart into its *actions*: the statements that its plain blocks and choices lead to. */
import type { Signal } from "../../ir/design.ts";
import { hasEffects, mayWrite } from "../../ir/effects.ts";
import type { Expression } from "../../ir/expression.ts";
import type { Block, Case, If, Statement } from "../../ir/statement.ts";
import { forEachTargetPart, Walker } from "../../ir/walk.ts";
import type { Layout, Storage } from "./layout.ts";
import { inlinePart } from "./parts.ts";

/** A static variable, or an automatic one. */
export type Variable = Storage | Signal;

/** An assignment, a loop or a call of a system task. */
export interface Action {
  statement: Statement;
  writes: Variable[];
  /** What it reads, and what each choice around it does. */
  reads: Variable[][];
  /** How many expressions it has. */
  size: number;
  /** It calls a system task or function that must keep its place in the order. */
  reports: boolean;
}

/** The actions of a body, in order. */
export interface Actions {
  all: Action[];
  /** The targets of blocking assignments. */
  assigned: Set<Variable>;
}

function testsOf(choice: If | Case): Expression[] {
  if (choice.kind === "if") return choice.branches.map(({ condition }) => condition);
  return [choice.subject, ...choice.items.flatMap(({ labels }) => labels)];
}

/** The statements directly within a block or a choice. */
export function innerStatements(statement: Block | If | Case): Statement[] {
  if (statement.kind === "block") return statement.statements.map(inlinePart);
  const bodies = (statement.kind === "if" ? statement.branches : statement.items).map(({ body }) => body);
  return statement.otherwise ? [...bodies, statement.otherwise] : bodies;
}

function nothingFound(): Pick<Action, "writes" | "size" | "reports"> & { reads: Variable[] } {
  return { writes: [], reads: [], size: 0, reports: false };
}

class ActionFinder implements Actions {
  readonly all: Action[] = [];
  readonly assigned = new Set<Variable>();
  /** The body jumps, or may use variables that its own text does not show as read or written. */
  isOpaque = false;
  /** What the walker has found since it last began. */
  private found = nothingFound();
  private readonly walker = new Walker(this.noteStatement.bind(this), this.noteExpression.bind(this));

  constructor(private readonly layout: Layout) {}

  /** @param guards What the choices around the statement read. */
  search(statement: Statement, guards: Variable[][]): void {
    const isChoice = statement.kind === "if" || statement.kind === "case";
    if (statement.kind === "block") {
      for (const inner of innerStatements(statement)) this.search(inner, guards);
    } else if (isChoice && !testsOf(statement).some(hasEffects)) {
      this.found = nothingFound();
      for (const test of testsOf(statement)) this.walker.value(test);
      const innerGuards = [...guards, this.found.reads];
      for (const inner of innerStatements(statement)) this.search(inner, innerGuards);
    } else this.add(statement, guards);
  }

  private add(statement: Statement, guards: Variable[][]): void {
    this.found = nothingFound();
    this.walker.statement(statement);
    const { writes, reads, size, reports } = this.found;
    this.all.push({ statement, writes, reads: [...guards, reads], size, reports });
  }

  private variableOf(signal: Signal): Variable {
    return this.layout.storageOf(signal) ?? signal;
  }

  private noteStatement(statement: Statement): void {
    if (statement.kind === "disable") this.isOpaque = true;
    if (statement.kind !== "assignment" && statement.kind !== "nonBlocking") return;
    const noteRoot = (root: Expression): void => {
      if (root.kind !== "reference") return;
      const variable = this.variableOf(root.signal);
      this.found.writes.push(variable);
      if (statement.kind === "assignment") this.assigned.add(variable);
    };
    forEachTargetPart(statement.target, noteRoot, () => {});
  }

  private noteExpression(expression: Expression): void {
    const { found } = this;
    found.size++;
    if (expression.kind === "reference") found.reads.push(this.variableOf(expression.signal));
    else if (expression.kind === "systemCall") found.reports ||= !expression.signature.isUnordered;
    else if (expression.kind === "call") this.isOpaque = true;
    else if (expression.kind === "builtin") this.isOpaque ||= mayWrite(expression, 0);
  }
}

/** Those of a body that only computes signals and reports. Undefined if it calls a subroutine, or jumps. */
export function findActions(body: Statement, layout: Layout): Actions | undefined {
  const finder = new ActionFinder(layout);
  finder.search(body, []);
  return finder.isOpaque ? undefined : finder;
}
