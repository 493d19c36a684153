/** Walks over the typed design. */
import type { AssertionBody } from "./assertions.ts";
import type { Design } from "./design.ts";
import type { Expression } from "./expression.ts";
import type { Statement, TimingControl } from "./statement.ts";

/** Calls `visit` on each direct operand of an expression. The statements of a `sequence` are not among them. */
export function forEachOperand(expression: Expression, visit: (operand: Expression) => void): void {
  switch (expression.kind) {
    case "constant":
    case "reference":
    case "allocate":
      return;
    case "select":
    case "element":
      visit(expression.base);
      if (expression.index) visit(expression.index);
      return;
    case "member":
      return visit(expression.base);
    case "property":
      return visit(expression.object);
    case "interfaceMember":
      return visit(expression.handle);
    case "unary":
    case "replication":
    case "convert":
    case "intrinsic":
      return visit(expression.operand);
    case "binary":
      visit(expression.left);
      return visit(expression.right);
    case "conditional":
      visit(expression.condition);
      visit(expression.whenTrue);
      return visit(expression.whenFalse);
    case "concatenation":
    case "aggregate":
      for (let i = 0, { parts } = expression; i < parts.length; i++) visit(parts[i]);
      return;
    case "call":
      if (expression.handle) visit(expression.handle);
      /* falls through */
    case "builtin":
    case "runtimeCall":
    case "systemCall":
      for (let i = 0; i < expression.arguments.length; i++) {
        const argument = expression.arguments[i];
        if (argument.kind !== "scope" && argument.kind !== "empty") visit(argument);
      }
      if (expression.kind === "systemCall" && expression.rolled) visit(expression.rolled.row);
      return;
    case "sequence":
    case "callback":
      return visit(expression.result);
  }
}

/** What `forEachPart` calls: `target` for l-values that are written, `value` for expressions that are read. */
export interface PartVisitor {
  statement(statement: Statement): void;
  value(expression: Expression): void;
  target(expression: Expression): void;
  control(control: TimingControl): void;
}

/** Visits the direct parts of a statement, in the order in which they run. */
export function forEachPart(statement: Statement, visitor: PartVisitor): void {
  switch (statement.kind) {
    case "block":
      for (let i = 0, { statements } = statement; i < statements.length; i++) visitor.statement(statements[i]);
      return;
    case "fork":
      for (const inner of statement.branches) visitor.statement(inner);
      return;
    case "nonBlocking":
      if (statement.count) visitor.value(statement.count);
      if (statement.control) visitor.control(statement.control);
      /* falls through */
    case "assignment":
    case "override":
      if (statement.value) visitor.value(statement.value);
      return visitor.target(statement.target);
    case "if":
      for (let i = 0, { branches } = statement; i < branches.length; i++) {
        visitor.value(branches[i].condition);
        visitor.statement(branches[i].body);
      }
      if (statement.otherwise) visitor.statement(statement.otherwise);
      return;
    case "case":
      visitor.value(statement.subject);
      for (const item of statement.items) {
        for (const label of item.labels) visitor.value(label);
        visitor.statement(item.body);
      }
      if (statement.otherwise) visitor.statement(statement.otherwise);
      return;
    case "loop":
      if (statement.condition) visitor.value(statement.condition);
      visitor.statement(statement.body);
      if (statement.step) visitor.statement(statement.step);
      return;
    case "repeat":
      visitor.value(statement.count);
      return visitor.statement(statement.body);
    case "timed":
      visitor.control(statement.control);
      return visitor.statement(statement.body);
    case "wait":
      visitor.value(statement.condition);
      return visitor.statement(statement.body);
    case "concurrentAssertion":
      return statement.body && forEachAssertionPart(statement.body, visitor);
    case "assertionControl":
      return [statement.control, statement.types, statement.directives].forEach((value) => visitor.value(value));
    case "evaluate":
      return visitor.value(statement.expression);
    case "trigger":
      return visitor.target(statement.event);
  }
}

function forEachAssertionPart({ captures, property, pass, fail }: AssertionBody, visitor: PartVisitor): void {
  for (const terms of property.clocks) visitor.control({ kind: "event", terms, implicit: false });
  if (property.disable) visitor.value(property.disable);
  for (const condition of property.conditions) visitor.value(condition);
  for (const statement of [captures, ...property.items, pass, fail]) if (statement) visitor.statement(statement);
}

/** Calls `written` on each reference or property that an l-value writes, and `read` on each index that it reads. */
export function forEachTargetPart(
  target: Expression,
  written: (root: Expression) => void,
  read: (index: Expression) => void,
): void {
  switch (target.kind) {
    case "select":
    case "element":
      if (target.index) read(target.index);
      return forEachTargetPart(target.base, written, read);
    case "member":
      return forEachTargetPart(target.base, written, read);
    case "concatenation":
    case "aggregate":
      for (const part of target.parts) forEachTargetPart(part, written, read);
      return;
    case "property":
      read(target.object);
      return written(target);
    case "interfaceMember":
      read(target.handle);
      return written(target);
    default:
      return written(target);
  }
}

/** Visits statements and expressions with all that is within them, parents first. Called bodies are not entered. */
export class Walker implements PartVisitor {
  /** Long chains of operators would overflow the call stack. */
  private readonly pending: Expression[] = [];
  private readonly postpone = (operand: Expression): void => {
    this.pending.push(operand);
  };

  constructor(
    private readonly onStatement: (statement: Statement) => void,
    private readonly onExpression: (expression: Expression) => void,
  ) {}

  statement(statement: Statement): void {
    this.onStatement(statement);
    forEachPart(statement, this);
  }

  /** Operands come in no promised order. */
  value(root: Expression): void {
    const { pending } = this, outer = pending.length;
    for (let expression = root;; expression = pending.pop()!) {
      this.onExpression(expression);
      if (expression.kind === "sequence") expression.statements.forEach(this.statement, this);
      forEachOperand(expression, this.postpone);
      if (pending.length === outer) return;
    }
  }

  target(target: Expression): void {
    this.value(target);
  }

  control(control: TimingControl): void {
    if (control.kind === "delay") return this.value(control.amount);
    for (const { expression, guard } of control.terms) {
      this.value(expression);
      if (guard) this.value(guard);
    }
  }
}

/** Has a `Walker` visit one statement. */
export function walkStatement(
  root: Statement,
  onStatement: (statement: Statement) => void,
  onExpression: (expression: Expression) => void,
): void {
  new Walker(onStatement, onExpression).statement(root);
}

/** The same for an expression. */
export function walkExpression(
  root: Expression,
  onStatement: (statement: Statement) => void,
  onExpression: (expression: Expression) => void,
): void {
  new Walker(onStatement, onExpression).value(root);
}

/** Whether `test` holds for an expression or for any within it, those in the statements of a sequence too. */
export function contains(root: Expression, test: (node: Expression) => boolean): boolean {
  return containsNode(root, (node) => "type" in node && test(node));
}

/** Visits all code of a design: its processes, subroutines and initialisers, and what its drivers read. */
export function walkDesign(
  design: Design,
  onStatement: (statement: Statement) => void,
  onExpression: (expression: Expression) => void,
): void {
  const walker = new Walker(onStatement, onExpression);
  for (const { body } of [...design.processes, ...design.subroutines]) walker.statement(body);
  for (const statement of design.initializers) walker.statement(statement);
  for (const { value } of [...design.assignments, ...design.connections]) walker.value(value);
  for (const { inputs } of [...design.gates, ...design.tables]) inputs.forEach(walker.value, walker);
}

/** Whether `test` holds for any statement or expression in some code. */
export function containsNode(code: Statement | Expression, test: (node: Statement | Expression) => boolean): boolean {
  let found = false;
  const look = (node: Statement | Expression): void => {
    found ||= test(node);
  };
  if ("type" in code) walkExpression(code, look, look);
  else walkStatement(code, look, look);
  return found;
}
