/** Messages about expressions. */
import { classWarning, error, warning } from "../entry.ts";

/** An unsized number wider than an integer, under `-gstrict-expr-width`. */
export const numberTruncated = warning(
  "number-truncated",
  (width: number) => `this unsized number is truncated to ${width} bits`,
);

/** An unsized expression that would grow past `+width-cap`. */
export const widthCapped = warning(
  "width-capped",
  (width: number) => `this unsized expression is limited to ${width} bits`,
  "+width-cap+N in a command file sets the limit",
);

/** An operator on a type that it does not work on. */
export const badOperand = error(
  "bad-operand",
  (operator: string, type: string) => `the operator '${operator}' cannot take an operand of type '${type}'`,
);

/** A string, array or event as a condition. */
export const badCondition = error("bad-condition", (type: string) => `a value of type '${type}' cannot be a condition`);

/** A comparison of unrelated types. */
export const incomparable = error(
  "incomparable",
  (first: string, second: string) => `a value of type '${first}' cannot be compared with one of type '${second}'`,
);

/** `?:` with arms of unrelated types. */
export const incompatibleArms = error(
  "incompatible-arms",
  (first: string, second: string) => `the arms of '?:' have incompatible types, '${first}' and '${second}'`,
);

/** A task or void function where a value is needed. */
export const noValue = error("no-value", () => "this call gives no value");

/** An integer, or a value of another enumeration, assigned to an enumeration. */
export const enumerationNeedsCast = error(
  "enumeration-needs-cast",
  () => "only a value of the same enumeration can be assigned here without a cast",
  "write type'(value)",
);

/** An assignment between unrelated types. */
export const notAssignable = error(
  "not-assignable",
  (from: string, to: string) => `a value of type '${from}' cannot be assigned to '${to}'`,
);

/** A type or a range where a value is needed. */
export const notAValue = error("not-a-value", (what: string) => `a value is needed here, not ${what}`);

/** The name of a scope, type or task where a value is needed. */
export const nameNotAValue = error(
  "name-not-a-value",
  (name: string, what: string) => `'${name}' is ${what}, not a value`,
);

/** A real, string or array where bits are needed. */
export const notIntegral = error(
  "not-integral",
  (what: string, type: string) => `${what} must be integral, not '${type}'`,
);

/** A string or array where a number is needed. */
export const notNumeric = error(
  "not-numeric",
  (what: string, type: string) => `${what} must be integral or real, not '${type}'`,
);

/** An expression without a value at compile time, where one is needed. */
export const notConstant = error("not-constant", (reason: string) => `a constant is needed here, but ${reason}`);

/** A hierarchical name in a constant expression. */
export const hierarchicalConstant = error(
  "hierarchical-constant",
  (name: string) => `the hierarchical name '${name}' cannot be part of a constant expression`,
);

/** x or z in a bound, size or count. */
export const unknownConstant = error(
  "unknown-constant",
  () => "this constant has x or z bits, but a known number is needed",
);

/** A member that a structure or class does not have. */
export const noSuchMember = error(
  "no-such-member",
  (name: string, type: string) => `there is no member '${name}' in '${type}'`,
);

/** `a[7:4][1]`. */
export const selectAfterRange = error("select-after-range", () => "nothing can be selected from a part select");

/** A select of a scalar, a real or the like. */
export const notSelectable = error(
  "not-selectable",
  (name: string, type: string) => `nothing can be selected from '${name}', whose type here is '${type}'`,
  (_name, type) =>
    type === "logic" ? "it is a single bit; to have more, declare it with a range such as [7:0]" : undefined,
);

/** `a[i+:0]`. */
export const badSelectWidth = error(
  "bad-select-width",
  () => "the width of a part select must be a known number of at least 1",
);

/** `a[0:3]` of a `[7:0]` vector. */
export const reversedSelect = error(
  "reversed-select",
  (select: string, declared: string) => `the select ${select} runs the other way from the declared range ${declared}`,
);

/** `a[WIDTH-1:1]` with a `WIDTH` of 1. Such code is mostly never reached, and Verilator takes it. */
export const reversedByParameters = warning(
  "reversed-by-parameters",
  (select: string, declared: string) =>
    `the select ${select} runs the other way from the declared range ${declared}, so it counts up from its right bound`,
);

/** `===` on reals, which the standard forbids and other tools take. */
export const realCaseEquality = warning(
  "real-case-equality",
  (operator: string) => `a real has no x or z bits, so '${operator}' is taken as '${operator.slice(0, 2)}'`,
);

/** A constant index with x or z bits. */
export const unknownSelect = classWarning(
  "select-range",
  "unknown-select",
  () => "the index of this select has x or z bits",
);

/** A constant select outside the declared range. */
export const selectOutOfRange = classWarning(
  "select-range",
  "select-out-of-range",
  (select: string, declared: string) => `the select of ${select} reaches outside the declared range ${declared}`,
);

/** `$` outside the index of a queue. */
export const misplacedDollar = error("misplaced-dollar", () => "'$' can stand only in an index of a queue");

/** `new[…]` for something other than a dynamic array. */
export const misplacedNewArray = error("misplaced-new-array", () => "'new[]' can be assigned only to a dynamic array");

/** A pattern or concatenation of the wrong length. */
export const wrongElementCount = error(
  "wrong-element-count",
  (given: number, type: string, wanted: number) => `this gives ${given} values, but '${type}' takes ${wanted}`,
);

/** `{0{a}}` with nothing beside it. */
export const emptyConcatenation = error(
  "empty-concatenation",
  () => "this concatenation has no bits",
  "a replication of zero is allowed only beside a part that has some",
);

/** A real, array or handle within `{…}`. */
export const badConcatenationPart = error(
  "bad-concatenation-part",
  (type: string) => `a value of type '${type}' cannot be part of a concatenation`,
);

/** `{a, 1}`. */
export const unsizedConcatenationPart = error(
  "unsized-concatenation-part",
  () => "this part of a concatenation has no definite width",
  "give each number a size, as in 8'd1",
);

/** `{a, 1}` in a class. */
export const concatenationPartSized = warning(
  "concatenation-part-sized",
  (width: number) => `this part of a concatenation has no size, so it is given ${width} bits`,
  "the standard wants a size, as in 8'd1, so some simulators refuse this",
);

/** `{-1{a}}`. */
export const negativeReplication = error(
  "negative-replication",
  (count: number) => `a replication count cannot be negative, as ${count} is`,
);

/** `'{…}` where nothing says what it builds. */
export const patternWithoutType = error(
  "pattern-without-type",
  () => "this assignment pattern has no type here",
  "write type'{...}",
);

/** `'{a, x: b}`. */
export const mixedPattern = error("mixed-pattern", () => "a pattern cannot mix values by position with values by key");

/** A pattern for a type that has no such parts. */
export const badPatternType = error(
  "bad-pattern-type",
  (type: string) => `this pattern cannot build a value of type '${type}'`,
);

/** `'{default: 0}` for a dynamic array or a queue. */
export const patternWithoutLength = error(
  "pattern-without-length",
  () => "this pattern has no index, so it does not say how long the dynamic array or queue is",
  "write '{} for an empty one, or fill it with 'foreach'",
);

/** One member, index or `default` twice. */
export const duplicatePatternKey = error(
  "duplicate-pattern-key",
  () => "this pattern already has a value for this key",
);

/** `'{0: 1}` for a structure. */
export const structureKey = error(
  "structure-key",
  () => "a key in the pattern of a structure must be a member's name, a type or 'default'",
);

/** An index key outside the array. */
export const patternIndexOutOfRange = error(
  "pattern-index-out-of-range",
  (index: number, type: string) => `there is no index ${index} in '${type}'`,
);

/** A keyed pattern that leaves something out. */
export const incompletePattern = error(
  "incomplete-pattern",
  (what: string) => `this pattern gives no value for ${what}`,
  "add it, or a 'default:' entry",
);

/** `0'(a)`. */
export const badCastSize = error(
  "bad-cast-size",
  (size: number) => `the size of a cast must be at least 1, not ${size}`,
);

/** A cast between unrelated types. */
export const badCast = error(
  "bad-cast",
  (from: string, to: string) => `a value of type '${from}' cannot be cast to '${to}'`,
);

/** Something other than a variable or net on the left of an assignment. */
export const notWritable = error("not-writable", (what: string) => `${what} cannot be assigned to`);

/** A write to a `const` variable, or to an input of a modport. */
export const readOnlyTarget = error(
  "read-only-target",
  (name: string) => `'${name}' is read-only here, and cannot be assigned to`,
);

/** A procedural write to a net. */
export const proceduralNetTarget = error(
  "procedural-net-target",
  (name: string) => `'${name}' is a net, so a procedure cannot assign to it`,
  "declare it as 'reg', or drive it with 'assign'",
);

/** A constant select outside a packed dimension that is not the last. */
export const packedSelectOutOfRange = error(
  "packed-select-out-of-range",
  (select: string, declared: string) => `the select of ${select} reaches outside the packed dimension ${declared}`,
);

/** `words[1:2]` in Verilog. */
export const sliceNeedsSystemVerilog = error(
  "slice-needs-system-verilog",
  () => "an array takes a single index, not a range",
  "slices of arrays are SystemVerilog: compile with -g2012",
);

/** `assign ok = $cast(state, bits);`, which the standard forbids and other tools take. */
export const continuousCast = warning(
  "continuous-cast",
  () => "$cast changes its first argument, which a continuous assignment should not do",
  "call it in 'always_comb'",
);

/** `assign a = (b = 1);`. */
export const misplacedWrite = error(
  "misplaced-write",
  (name: string, place: string) => `the expression in ${place} cannot also change '${name}'`,
  "do that in a procedure, such as 'always_comb'",
);

/** An integer, or a value of another enumeration, assigned to an enumeration in a class. */
export const enumerationConverted = warning(
  "enumeration-converted",
  (from: string) => `a value of type '${from}' is converted to an enumeration without a cast`,
  "the standard wants type'(value), so some simulators refuse this",
);

/** A queue of `logic [7:0]` assigned to one of `byte`, in a class. */
export const elementsConverted = warning(
  "elements-converted",
  (from: string, to: string) => `the elements of '${from}' are converted to those of '${to}'`,
  "the standard wants equivalent elements, so some simulators refuse this",
);
