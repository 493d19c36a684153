/** Messages about tasks, functions and their calls. */
import { error, warning } from "../entry.ts";

/** A call of a variable, an instance or the like. */
export const notCallable = error("not-callable", (name: string) => `'${name}' is not a task or function`);

/** A task in an expression. */
export const taskInExpression = error(
  "task-in-expression",
  (name: string) => `'${name}' is a task, so it cannot be called in an expression`,
);

/** A function as a statement, in Verilog. */
export const functionAsStatement = error(
  "function-as-statement",
  (name: string) => `'${name}' is a function, so its value must be used`,
);

/** A function as a statement, in SystemVerilog. */
export const valueDiscarded = warning(
  "value-discarded",
  (name: string) => `the value of the function '${name}' is not used`,
  (name) => `write void'(${name}(...)) if that is meant`,
);

/** `void'(task())`. */
export const needlessVoidCast = error(
  "needless-void-cast",
  () => "only a function that gives a value can be cast to 'void'",
);

/** More arguments than parameters. */
export const tooManyArguments = error(
  "too-many-arguments",
  (name: string, wanted: number, given: number) =>
    `'${name}' takes ${wanted} argument${wanted === 1 ? "" : "s"}, not ${given}`,
);

/** No argument for a parameter without a default. */
export const missingArgument = error(
  "missing-argument",
  (name: string, parameter: string) => `this call of '${name}' gives no value for '${parameter}'`,
);

/** `.name(…)` for a parameter that does not exist. */
export const noSuchArgument = error(
  "no-such-argument",
  (name: string, parameter: string) => `'${name}' has no argument '${parameter}'`,
);

/** One parameter given twice. */
export const argumentGivenTwice = error(
  "argument-given-twice",
  (parameter: string) => `the argument '${parameter}' is given twice`,
);

/** `f(.a(1), 2)`. */
export const positionalAfterNamed = error(
  "positional-after-named",
  () => "an argument by position cannot follow one by name",
);

/** A `ref` argument that is not a variable of the same type. */
export const badReferenceArgument = error(
  "bad-reference-argument",
  (parameter: string, type: string) =>
    `the 'ref' argument '${parameter}' needs a variable, element or member of type '${type}'`,
);

/** An automatic variable, a property of an object or an element of a queue for a `ref static` argument. */
export const fleetingReference = error(
  "fleeting-reference",
  (parameter: string) => `the 'ref static' argument '${parameter}' needs a static variable, or a fixed part of one`,
);

/** `ref` in a static task or function. */
export const staticReference = warning(
  "static-reference",
  (name: string) => `'${name}' has a 'ref' argument, so it should be automatic`,
);

/** An output of a Verilog function. */
export const functionOutput = error(
  "function-output",
  (parameter: string) => `the argument '${parameter}' of a function must be an input`,
  "compile with -g2012 to allow other directions",
);

/** A default value that calls its own function without that argument, or a `let` that uses itself. */
export const endlessExpansion = error("endless-expansion", (name: string) => `'${name}' is defined in terms of itself`);

/** `$bits` of an event or a handle. */
export const noBitCount = error("no-bit-count", (type: string) => `the type '${type}' has no size in bits`);
