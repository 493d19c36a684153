/** Lowers `case`, `casez` and `casex`: to a jump table where the labels allow it, else to a chain of tests. */
import { type Logic, logicType } from "../../../runtime/values/mod.ts";
import type { Constant, Expression } from "../../ir/expression.ts";
import type { Case } from "../../ir/statement.ts";
import { constant, type Word, zero } from "../words/form.ts";
import { hasPieces } from "./addresses.ts";
import { operate } from "./boxes.ts";
import { tabulate } from "./case_tables.ts";
import { isCheap } from "./conditions.ts";
import type { Context } from "./context.ts";
import { evaluate } from "./expressions.ts";
import { lowerStatement } from "./statements.ts";
import { truthWord } from "./stored.ts";
import { and, matches } from "./vectors/logic.ts";
import { bit, type Vector, vectorWidth } from "./vectors/vector.ts";
import { reduceInMemory } from "./wide_vectors.ts";

const fewestInTable = 4;

/** Lowers the statement. */
export function lowerCase(context: Context, statement: Case): void {
  const { code } = context, { items, otherwise } = statement;
  const labels = items.flatMap((item) => item.labels);
  const width = vectorWidth(statement.subject.type);
  const isNumber = (label: Expression): boolean => label.kind === "constant" && (label.value as Logic).unknown === 0n;
  if (width > 0 && width <= 32 && labels.length >= fewestInTable && labels.every(isNumber)) {
    return lowerSwitch(context, statement, evaluate(context, statement.subject) as Vector);
  }
  const match = matcherInMemory(context, statement, labels) ?? matcher(context, statement);
  code.block((end) => {
    for (const { labels, body } of items) {
      code.scope(() =>
        code.if(matchesAny(context, match, labels), () => {
          lowerStatement(context, body);
          code.break(end);
        })
      );
    }
    if (otherwise) lowerStatement(context, otherwise);
  });
}

/** Gives 1 if a label matches the subject. */
type Match = (label: Expression) => Word;

/** For a subject that is too wide for words. It is computed again for each label, so nothing may have an effect. */
function matcherInMemory(context: Context, { subject, wildcards }: Case, labels: Expression[]): Match | undefined {
  if (!hasPieces(context, subject) || !labels.every((label) => hasPieces(context, label))) return undefined;
  const matchPiece = ([first, second]: Vector[]): Vector => bit(matches(context.code, wildcards, first, second));
  return (label) => reduceInMemory(context, [subject, label], matchPiece, and).values[0];
}

function matcher(context: Context, statement: Case): Match {
  const { code } = context,
    { wildcards, subject: { type } } = statement,
    subject = evaluate(context, statement.subject);
  return (label) => {
    const value = evaluate(context, label);
    if (vectorWidth(type) > 0) return matches(code, wildcards, subject as Vector, value as Vector);
    if (type.kind === "string") return truthWord(context, code.host`${subject as Word}===${value as Word}`);
    return (operate(context, "matches", wildcards, [subject, value], [type, type], logicType) as Vector).values[0];
  };
}

function matchesAny({ code }: Context, match: Match, labels: Expression[]): Word {
  return labels.reduce((found, label) => {
    if (found === zero || isCheap(label)) return code.or(found, match(label));
    const result = code.variable(found, 1);
    code.if(code.isZero(found), () => code.set(result, match(label)));
    return code.get(result);
  }, zero);
}

function lowerSwitch(context: Context, statement: Case, subject: Vector): void {
  const { code } = context, { items, otherwise, wildcards } = statement;
  const taken = new Set<number>();
  const arms = items.map(({ labels, body }) => {
    const numbers = new Set(labels.map((label) => Number(((label as Constant).value as Logic).value) | 0));
    const values = [...numbers].filter((value) => !taken.has(value));
    for (const value of values) taken.add(value);
    return { values, build: () => lowerStatement(context, body) };
  });
  let unmatched = -1;
  while (taken.has(unmatched)) unmatched--;
  const [value] = subject.values, [unknown] = subject.unknowns;
  const key = code.variable(code.select(unknown, constant(unmatched), value));
  // A subject with wildcards goes the way of the first label that it matches.
  code.if(wildcards === "none" ? zero : unknown, () => {
    const list = constant(context.data.image.list([...taken]));
    const cursor = code.variable(code.load(list));
    code.loop((end) => {
      const position = code.get(cursor);
      code.breakIf(code.isZero(position), end);
      const label = code.load(code.add(code.left(position, 2), list));
      const found = matches(code, wildcards, subject, { ...subject, values: [label], unknowns: [zero] });
      code.set(key, code.select(found, label, code.get(key)));
      code.set(cursor, code.subtract(position, constant(1)));
    });
  });
  if (tabulate(context, statement, arms.map(({ values }) => values), code.get(key))) return;
  code.switch(code.get(key), arms, () => otherwise && lowerStatement(context, otherwise));
}
