/**
 * A statement's *template* is all of it but its *data*: its numbers and strings, and which calls of system tasks it has.
 * `a = 3;` and `a = 7;` have one template. `rolled_statements.ts` makes one piece of code for each.
 */
import { widestInWords } from "../../../runtime/memory_map.ts";
import type { Subroutine } from "../../ir/design.ts";
import { isDispatched } from "../../ir/effects.ts";
import type { Constant, Expression, SystemArgument, SystemCall } from "../../ir/expression.ts";
import { Rewriter } from "../../ir/rewrite.ts";
import type { Delay, EventTerm, NonBlockingAssignment, Statement, TimingControl } from "../../ir/statement.ts";
import type { Pools } from "./pools.ts";
import { Shapes } from "./shapes.ts";
import { keepsArguments, onlyReports } from "./system_arguments.ts";

const dataKinds = new Set(["integral", "real", "string"]);

/** Visits the data of a statement, always in one order, and puts something else in its place. */
export abstract class DataRewriter extends Rewriter {
  /** Events, waits and the delays of updates are planned by their constants, so within those nothing is data. */
  private fixedDepth = 0;

  protected abstract constant(constant: Constant): Expression;
  protected abstract call(call: SystemCall): Expression;

  /** Gets each expression that is not data, after its operands. */
  protected fixed(node: Expression): Expression {
    return node;
  }

  override statement(node: Statement): Statement {
    if (node.kind === "wait") {
      return {
        ...node,
        condition: this.withoutData(() => this.expression(node.condition)),
        body: this.statement(node.body),
      };
    }
    if (node.kind !== "nonBlocking" || !node.control) return super.statement(node);
    const update = super.statement({ ...node, control: undefined }) as NonBlockingAssignment;
    return {
      ...update,
      ...this.withoutData(() => ({ control: this.control(node.control!), count: this.optional(node.count) })),
    };
  }

  override terms(terms: EventTerm[]): EventTerm[] {
    return this.withoutData(() => super.terms(terms));
  }

  override delay(delay: Delay): Delay {
    const amount = this.expression(delay.amount);
    return amount === delay.amount ? delay : { ...delay, amount };
  }

  /** A constant argument reaches a system task from the record of its call. */
  protected override argument(argument: SystemArgument): SystemArgument {
    return argument.kind === "constant" ? argument : super.argument(argument);
  }

  protected override rebuilt(node: Expression): Expression {
    if (node.kind === "constant" && this.fixedDepth === 0 && dataKinds.has(node.type.kind)) return this.constant(node);
    const rest = this.fixed(node);
    return rest.kind === "systemCall" ? this.call(rest) : rest;
  }

  private withoutData<Result>(rewrite: () => Result): Result {
    this.fixedDepth++;
    const result = rewrite();
    this.fixedDepth--;
    return result;
  }
}

/** Whether a call needs no code of its own. Some functions have their constant arguments compiled in. */
function isPlainCall(call: SystemCall): boolean {
  const hasNoResultOrArguments = call.type.kind === "void" || call.arguments.length === 0;
  return hasNoResultOrArguments && onlyReports(call) && !keepsArguments(call) && !call.signature.dpi;
}

/** Operations on any other type can fail, and the message would have to name the statement's own line. */
function hasPlainType({ kind, type }: Expression): boolean {
  if (type.kind === "string") return kind === "constant" || kind === "reference";
  if (type.kind === "integral") return type.width <= widestInWords;
  return type.kind === "real" || type.kind === "void" || type.kind === "array" || type.kind === "event";
}

/** Finds the templates of statements, one after another. */
export class TemplateFinder extends DataRewriter {
  /** The data of the latest statement. */
  readonly constants: Constant[] = [];
  readonly calls: SystemCall[] = [];
  /** At how many places it may have to wait. */
  pauses = 0;
  private readonly shapes: Shapes;
  private readonly subroutines = new Map<Subroutine, number>();
  private hasTemplate = true;

  /** @param tracksCalls A fault is reported with the places of the calls that led to it. */
  constructor(pools: Pools, private readonly tracksCalls: boolean) {
    super();
    this.shapes = new Shapes(pools);
  }

  /** A number that is the same for statements of one template, or `undefined` for one that must stay as it is. */
  templateOf(statement: Statement): number | undefined {
    this.constants.length = 0;
    this.calls.length = 0;
    this.pauses = 0;
    this.hasTemplate = true;
    this.statement(statement);
    const template = this.shapes.finish([]);
    return this.hasTemplate ? template : undefined;
  }

  override statement(node: Statement): Statement {
    const { shapes } = this;
    shapes.text(node.kind);
    switch (node.kind) {
      case "block":
        this.hasTemplate &&= !node.scope && node.locals.length === 0;
        shapes.add(node.statements.length);
        break;
      case "if":
        shapes.add(node.branches.length * 2 + (node.otherwise ? 1 : 0));
        break;
      case "nonBlocking":
        this.hasTemplate &&= node.value !== undefined && node.control?.kind !== "event";
        shapes.add(node.control ? 1 : 0);
        break;
      case "wait":
        this.pauses++;
        break;
      case "assignment":
      case "timed":
      case "repeat":
      case "evaluate":
      case "trigger":
        break;
      default:
        this.hasTemplate = false;
    }
    return this.hasTemplate ? super.statement(node) : node;
  }

  override control(control: TimingControl): TimingControl {
    const { shapes } = this;
    this.pauses++;
    if (control.kind === "delay") {
      shapes.text(control.region ?? "delay");
      shapes.add(control.timescale.unit * 64 + control.timescale.precision);
    } else {
      this.hasTemplate &&= !control.implicit;
      shapes.text(control.terms.map(({ edge, guard }) => guard ? `${edge} iff` : edge).join());
    }
    return super.control(control);
  }

  protected constant(constant: Constant): Expression {
    this.hasTemplate &&= hasPlainType(constant);
    this.shapes.text("data");
    this.shapes.type(constant.type);
    this.constants.push(constant);
    return constant;
  }

  protected call(call: SystemCall): Expression {
    this.calls.push(call);
    return call;
  }

  protected override fixed(node: Expression): Expression {
    const { shapes } = this;
    this.hasTemplate &&= hasPlainType(node);
    if (!this.hasTemplate) return node;
    shapes.text(node.kind);
    shapes.type(node.type);
    switch (node.kind) {
      case "reference":
        shapes.add(node.signal.id);
        break;
      case "constant":
        this.hasTemplate = node.type.kind !== "array";
        if (this.hasTemplate) shapes.constant(node);
        break;
      case "select":
        shapes.number(node.offset);
        shapes.number(node.index ? node.scale : 0);
        break;
      case "unary":
      case "binary":
        shapes.text(node.operator);
        break;
      case "concatenation":
        shapes.add(node.parts.length);
        break;
      case "call":
        this.hasTemplate = !isDispatched(node) && !node.handle && !node.subroutine.isPart;
        // A thread may let others run before it enters a task.
        if (node.subroutine.kind === "task") this.pauses += 2;
        shapes.add(this.subroutines.getOrInsert(node.subroutine, this.subroutines.size));
        shapes.add(this.tracksCalls ? node.span : 0);
        break;
      case "systemCall":
        this.hasTemplate = isPlainCall(node) && !node.rolled;
        shapes.text(node.name);
        shapes.add(node.scope.id);
        node.arguments.forEach((argument) => shapes.add("type" in argument && argument.kind !== "constant" ? 1 : 0));
        shapes.add(node.arguments.length);
        break;
      case "element":
      case "conditional":
      case "convert":
      case "replication":
        break;
      default:
        this.hasTemplate = false;
    }
    return node;
  }
}
