/** Lowers tests of truth, and `?:`. */
import { logicType, type Type } from "../../../runtime/values/mod.ts";
import type { Conditional, Expression } from "../../ir/expression.ts";
import { forEachOperand } from "../../ir/walk.ts";
import { one, Word, zero } from "../words/form.ts";
import { coerce, defaultOperand, operate } from "./boxes.ts";
import type { Context } from "./context.ts";
import { evaluate } from "./expressions.ts";
import { LocalLocation } from "./locations/variables.ts";
import { reduceWide } from "./operators.ts";
import { isEqual, isNotFalse, isTrue, merge, reduceOr } from "./vectors/logic.ts";
import { choose, defaultVector, type Operand, type Vector, vectorWidth } from "./vectors/vector.ts";

// In nodes times words. Computing this much costs less than a branch that is hard to predict.
const mostEagerWork = 12;
const deepestTest = 32;
const longestNestedChain = 48;

/** Whether an expression has no effect, cannot fail, and is so small that it may as well be computed unasked. */
export function isCheap(root: Expression): boolean {
  let budget = mostEagerWork;
  const visit = (expression: Expression): void => {
    const { kind, type } = expression;
    if (budget < 0 || (kind === "constant" && vectorWidth(type) > 0)) return;
    const isCostly = kind === "call" || kind === "systemCall" || kind === "sequence" || kind === "builtin" ||
      kind === "property" || kind === "interfaceMember" || kind === "runtimeCall" ||
      (kind === "binary" && ["/", "%", "**"].includes(expression.operator));
    if (isCostly || (vectorWidth(type) === 0 && !(kind === "reference" && type.kind === "array"))) budget = -1;
    else if (kind !== "convert") budget -= Math.max(1, Math.ceil(vectorWidth(type) / 32));
    forEachOperand(expression, visit);
  };
  visit(root);
  return budget >= 0;
}

/** An integral operand as 0, 1 or x. */
export function truthOf(context: Context, operand: Operand): Vector {
  if (!(operand instanceof Word)) return reduceOr(context.code, operand as Vector);
  return operate(context, "unary", "|", [operand], [logicType], logicType) as Vector;
}

/** An integral expression in words. Of one that is too wide for that, only the truth is kept. */
function evaluateVector(context: Context, expression: Expression): Vector {
  const operand = reduceWide(context, "|", expression) ?? evaluate(context, expression);
  return operand instanceof Word ? truthOf(context, operand) : operand as Vector;
}

/** An integral expression as 0, 1 or x. */
export function evaluateTruth(context: Context, expression: Expression): Vector {
  return truthOf(context, evaluateVector(context, expression));
}

/** 1 if an expression is known to be `wanted`, else 0. It skips the x that its value would have to keep apart. */
export function test(context: Context, expression: Expression, wanted = true, depth = 0): Word {
  const { code } = context;
  const isPlain = depth < deepestTest && expression.type.kind === "integral" && expression.type.fourState;
  if (isPlain && expression.kind === "unary" && expression.operator === "!") {
    if (expression.operand.type.kind === "integral") return test(context, expression.operand, !wanted, depth + 1);
  } else if (isPlain && expression.kind === "binary") {
    const { operator, left, right } = expression;
    if ((operator === "&&" || operator === "||") && isCheap(right)) {
      const first = test(context, left, wanted, depth + 1), second = test(context, right, wanted, depth + 1);
      return (operator === "&&") === wanted ? code.and(first, second) : code.or(first, second);
    }
    if (operator === (wanted ? "==" : "!=") && vectorWidth(left.type) > 0 && vectorWidth(right.type) > 0) {
      return isEqual(code, evaluateVector(context, left), evaluateVector(context, right));
    }
  }
  const vector = evaluateVector(context, expression);
  return wanted ? isTrue(code, vector) : code.isZero(isNotFalse(code, vector));
}

/** `?:`. Under an unknown condition both arms are computed, and merged. */
export function lowerConditional(context: Context, conditional: Conditional): Operand {
  const { code } = context, { type, condition, whenTrue, whenFalse } = conditional;
  if (isLongChain(conditional)) return lowerChain(context, conditional);
  const truth = evaluateTruth(context, condition);
  const [notFalse] = truth.values, [unknown] = truth.unknowns;
  const merged = (first: Operand, second: Operand): Operand => mergeArms(context, first, second, type);

  if (vectorWidth(type) > 0 && isCheap(whenTrue) && isCheap(whenFalse)) {
    const first = evaluate(context, whenTrue) as Vector, second = evaluate(context, whenFalse) as Vector;
    const chosen = choose(code, notFalse, first, second);
    if (unknown === zero) return coerce(context, chosen, type);
    const result = new LocalLocation(context, type, chosen);
    code.if(unknown, () => result.write(merged(first, second)));
    return result.read();
  }
  const result = new LocalLocation(context, type, placeholder(context, type));
  code.block((done) => {
    code.if(notFalse, () => {
      result.write(evaluate(context, whenTrue));
      code.breakIf(code.isZero(unknown), done);
    });
    const second = evaluate(context, whenFalse);
    code.if(unknown, () => result.write(merged(result.read(), second)), () => result.write(second));
  });
  return result.read();
}

/** What a result holds before an arm is chosen. A boxed default would be made in vain. */
function placeholder(context: Context, type: Type): Operand {
  return vectorWidth(type) > 0
    ? defaultVector(vectorWidth(type), false)
    : type.kind === "real"
    ? defaultOperand(context, type)
    : zero;
}

function mergeArms(context: Context, first: Operand, second: Operand, type: Type): Operand {
  if (vectorWidth(type) === 0) return operate(context, "merge", "", [first, second], [type, type], type);
  return merge(context.code, first as Vector, second as Vector);
}

function isLongChain(expression: Expression): boolean {
  let length = 0;
  for (; expression.kind === "conditional" && length <= longestNestedChain; length++) expression = expression.whenFalse;
  return length > longestNestedChain;
}

/** `a ? b : c ? d : …` as a flat list. Merging is associative, so the arms under unknown conditions gather as it goes. */
function lowerChain(context: Context, chain: Conditional): Operand {
  const { code } = context, { type } = chain;
  const result = new LocalLocation(context, type, placeholder(context, type));
  const gathering = code.variable(zero, 1);
  const take = (arm: Expression): void => {
    const value = coerce(context, evaluate(context, arm), type);
    const merged = (): void => result.write(mergeArms(context, result.read(), value, type));
    code.if(code.get(gathering), merged, () => result.write(value));
  };
  code.block((done) => {
    let rest: Expression = chain;
    for (; rest.kind === "conditional"; rest = rest.whenFalse) {
      const { condition, whenTrue } = rest;
      code.scope(() => {
        const { values: [notFalse], unknowns: [unknown] } = evaluateTruth(context, condition);
        code.if(notFalse, () => {
          take(whenTrue);
          code.breakIf(code.isZero(unknown), done);
          code.set(gathering, one);
        });
      });
    }
    take(rest);
  });
  return result.read();
}
