/** Copies statements and expressions from one instance to another. */
import type { Parameter, Scope, Signal, Subroutine } from "../design.ts";
import type { Binary, Conditional, Expression, Reference, SystemArgument } from "../expression.ts";
import type { Block, Delay, EventTerm, Statement, TimingControl } from "../statement.ts";

/** What stands in the copy for each thing that code can name. Whatever is outside the instance stands for itself. */
export interface Counterparts {
  scope(scope: Scope): Scope;
  signal(signal: Signal): Signal;
  reference(reference: Reference): Reference;
  subroutine(subroutine: Subroutine): Subroutine;
  parameter(parameter: Parameter): Parameter;
}

/** Constants are shared, not copied. The members of the literals are in the elaborator's order, which V8 is told by. */
export class CodeCopier {
  constructor(private readonly counterparts: Counterparts) {}

  expression(node: Expression): Expression {
    const { kind, type } = node;
    switch (kind) {
      case "reference":
        return this.counterparts.reference(node);
      case "constant":
      case "allocate":
        return node;
      case "select": {
        const { offset, scale, index } = node, base = this.expression(node.base);
        return { kind, type, base, offset, scale, index: this.optional(index) };
      }
      case "element":
        return { kind, type, base: this.expression(node.base), index: this.expression(node.index) };
      case "unary":
        return { kind, type, operator: node.operator, operand: this.expression(node.operand) };
      case "binary":
        return this.binary(node);
      case "conditional":
        return this.conditional(node);
      case "convert":
        return { kind, type, operand: this.expression(node.operand) };
      case "concatenation":
      case "aggregate":
        return { kind, type, parts: this.expressions(node.parts) };
      case "replication":
        return { ...node, operand: this.expression(node.operand) };
      case "member":
        return { ...node, base: this.expression(node.base) };
      case "property":
        return { ...node, object: this.expression(node.object) };
      case "call": {
        const subroutine = this.counterparts.subroutine(node.subroutine);
        return { ...node, subroutine, arguments: this.expressions(node.arguments) };
      }
      case "builtin":
        return { ...node, arguments: this.expressions(node.arguments) };
      case "systemCall": {
        const scope = this.counterparts.scope(node.scope);
        return { ...node, scope, arguments: node.arguments.map(this.argument, this) };
      }
      case "sequence": {
        const locals = this.locals(node.locals), statements = this.statements(node.statements);
        return { kind, type, locals, statements, result: this.expression(node.result) };
      }
    }
  }

  expressions(nodes: Expression[]): Expression[] {
    return nodes.map(this.expression, this);
  }

  optional(node: Expression | undefined): Expression | undefined {
    return node && this.expression(node);
  }

  statement(node: Statement): Statement {
    const { kind, span } = node;
    switch (kind) {
      case "block":
        return this.block(node);
      case "assignment":
        return { kind, span, target: this.expression(node.target), value: this.expression(node.value) };
      case "nonBlocking": {
        const target = this.expression(node.target), value = this.optional(node.value);
        if (!node.control) return { kind, span, target, value };
        return { kind, span, target, value, control: this.control(node.control), count: this.optional(node.count) };
      }
      case "if": {
        const branches = node.branches.map(({ condition, body }) => ({
          condition: this.expression(condition),
          body: this.statement(body),
        }));
        return { kind, span, branches, otherwise: node.otherwise && this.statement(node.otherwise) };
      }
      case "case": {
        const { wildcards, otherwise } = node, subject = this.expression(node.subject);
        const items = node.items.map(({ labels, body }) => ({
          labels: this.expressions(labels),
          body: this.statement(body),
        }));
        return { kind, span, wildcards, subject, items, otherwise: otherwise && this.statement(otherwise) };
      }
      case "timed":
        return { kind, span, control: this.control(node.control), body: this.statement(node.body) };
      case "loop": {
        const { condition, body, step } = node;
        return {
          ...node,
          condition: this.optional(condition),
          body: this.statement(body),
          step: step && this.statement(step),
        };
      }
      case "repeat":
        return { ...node, count: this.expression(node.count), body: this.statement(node.body) };
      case "wait":
        return { ...node, condition: this.expression(node.condition), body: this.statement(node.body) };
      case "fork": {
        const scope = node.scope && this.counterparts.scope(node.scope);
        return { ...node, scope, branches: this.statements(node.branches) };
      }
      case "override":
        return { ...node, target: this.expression(node.target), value: this.optional(node.value) };
      case "evaluate":
        return { kind, span, expression: this.expression(node.expression) };
      case "trigger":
        return { kind, span, event: this.expression(node.event) };
      case "disable":
        return { kind, span, scope: this.counterparts.scope(node.scope) };
      case "break":
      case "continue":
      case "return":
      case "waitFork":
      case "disableFork":
        return { kind, span };
    }
  }

  block({ kind, span, scope, locals, statements, attributes }: Block): Block {
    const copy: Block = { kind, span, locals: this.locals(locals), statements: this.statements(statements) };
    if (scope) copy.scope = this.counterparts.scope(scope);
    if (attributes) copy.attributes = attributes;
    return copy;
  }

  delay(delay: Delay): Delay {
    return delay.amount.kind === "constant" ? delay : { ...delay, amount: this.expression(delay.amount) };
  }

  private statements(nodes: Statement[]): Statement[] {
    return nodes.map(this.statement, this);
  }

  private locals(signals: Signal[]): Signal[] {
    return signals.length === 0 ? signals : signals.map(this.counterparts.signal, this.counterparts);
  }

  private control(control: TimingControl): TimingControl {
    if (control.kind === "delay") return this.delay(control);
    return { kind: "event", terms: control.terms.map(this.term, this), implicit: control.implicit };
  }

  private term({ edge, expression, guard }: EventTerm): EventTerm {
    return { edge, expression: this.expression(expression), guard: this.optional(guard) };
  }

  private argument(argument: SystemArgument): SystemArgument {
    if (argument.kind === "empty") return argument;
    if (argument.kind === "scope") return { kind: "scope", scope: this.counterparts.scope(argument.scope) };
    if (argument.kind !== "constant" || !argument.parameter) return this.expression(argument);
    return { ...argument, parameter: this.counterparts.parameter(argument.parameter) };
  }

  /** Long chains lean to the left; a loop keeps them off the stack. */
  private binary(root: Binary): Binary {
    const link = ({ kind, type, operator, left, right }: Binary): Binary => {
      return { kind, type, operator, left, right: this.expression(right) };
    };
    const first = link(root);
    let last = first;
    while (last.left.kind === "binary") last = last.left = link(last.left);
    last.left = this.expression(last.left);
    return first;
  }

  /** Chains of `?:` lean to the right. */
  private conditional(root: Conditional): Conditional {
    const link = ({ kind, type, condition, whenTrue, whenFalse }: Conditional): Conditional => {
      return { kind, type, condition: this.expression(condition), whenTrue: this.expression(whenTrue), whenFalse };
    };
    const first = link(root);
    let last = first;
    while (last.whenFalse.kind === "conditional") last = last.whenFalse = link(last.whenFalse);
    last.whenFalse = this.expression(last.whenFalse);
    return first;
  }
}
