/**
 * The built-in operations that work on stored containers directly. Any other operation has its containers converted to
 * `Value`s first, which takes time in proportion to their size. So every operation that changes one must be here.
 */
import { elementOf } from "../../../runtime/values/builtins/operation.ts";
import type { Type } from "../../../runtime/values/mod.ts";
import type { Builtin, Expression } from "../../ir/expression.ts";
import { type Word, zero } from "../words/form.ts";
import { coerce } from "./boxes.ts";
import type { Context } from "./context.ts";
import { evaluate, evaluateOwned } from "./expressions.ts";
import { dictionaryIndex, limitOf, numberOf } from "./locations/elements.ts";
import { evaluateIndex, locate } from "./locations/locate.ts";
import { callRuntime, queryRuntime } from "./runtime_calls.ts";
import { pack, truthWord, unpack } from "./stored.ts";
import { known, type Operand, resize, vectorWidth } from "./vectors/vector.ts";

/** Gives `undefined`, before it has lowered anything, if it leaves the operation to the general way. */
type Lowering = (context: Context, operation: Builtin) => Operand | undefined;

/** Whether the data of one type can be taken as that of another, as it is. */
export function isStoredAlike(first: Type, second: Type): boolean {
  if (first.kind === "integral" && second.kind === "integral") {
    return first.width === second.width && first.fourState === second.fourState;
  }
  if (first.kind === "structure" && second.kind === "structure") return first.id === second.id;
  return first === second || (first.kind === second.kind && !("element" in first));
}

/** Whether a list can become one of another type by copying alone, with no check of its length. */
export function isPlainListCopy(from: Type, to: Type): boolean {
  const isList = from.kind === "array" || from.kind === "dynamicArray" || from.kind === "queue";
  const takesAnyLength = to.kind === "dynamicArray" || (to.kind === "queue" && to.bound === undefined);
  return isList && takesAnyLength && isStoredAlike(from.element, elementOf(to));
}

/** The number of the type of the elements. */
function elementType({ data }: Context, array: Type): number {
  return data.pools.type(elementOf(array));
}

function integer({ code }: Context, word: Word, type: Type): Operand {
  return resize(code, known(32, [word]), vectorWidth(type), false);
}

/** An index as a position in a list. */
export function position(context: Context, index: Expression): Word {
  return numberOf(context, evaluateIndex(context, index));
}

function newElement(context: Context, array: Type, value: Expression): Word {
  return pack(context, coerce(context, evaluateOwned(context, value), elementOf(array)));
}

function indexInto(context: Context, array: Expression, index: Expression): Word {
  return dictionaryIndex(context, array.type, evaluate(context, index));
}

/** An operation that changes its first argument. `prepare` computes the others, and gives what does the change. */
function changing(
  prepare: (context: Context, operation: Builtin, place: () => number) => (container: Word) => Word,
): Lowering {
  return (context, operation) => {
    const { code } = context, { type, span } = operation;
    const target = locate(context, operation.arguments[0], true);
    const change = prepare(context, operation, () => context.place(span));
    if (type.kind === "void") {
      target.mutate(change);
      return zero;
    }
    // With a bad index on the way to the container, nothing is changed.
    const result = code.variable(code.host`undefined`);
    target.mutate((container) => code.set(result, change(container)));
    const taken = code.get(result), fallback = context.data.pools.type(type);
    return unpack(context, queryRuntime(context, "support.orDefault", taken, fallback), type);
  };
}

/** An insertion into a queue, which may be bounded. */
function inserting(prepare: Parameters<typeof changing>[0]): Lowering {
  return changing((context, operation, place) => {
    const insert = prepare(context, operation, place), { type } = operation.arguments[0];
    const isBounded = type.kind === "queue" && type.bound !== undefined;
    return (list) => {
      const done = insert(list);
      return isBounded ? callRuntime(context, "containers.keepWithin", list, limitOf(type), place()) : done;
    };
  });
}

function pushing(name: "containers.pushBack" | "containers.pushFront"): Lowering {
  return inserting((context, { arguments: [queue, value] }) => {
    const element = newElement(context, queue.type, value);
    return (list) => callRuntime(context, name, list, element);
  });
}

/** An operation on a whole associative array that gives a list of its indices or elements. */
function listing(name: `containers.${"indices" | "elements" | "firstKey" | "lastKey"}`): Lowering {
  return (context, { type, arguments: [array, ...others] }) => {
    if (array.type.kind !== "associativeArray" || others.length > 0) return undefined;
    const listed = name === "containers.elements" ? array.type.element : array.type.key;
    if (!listed || !isStoredAlike(listed, elementOf(type))) return undefined;
    return callRuntime(context, name, elementType(context, type), evaluate(context, array) as Word);
  };
}

function stepping(name: "containers.nextKey" | "containers.previousKey"): Lowering {
  return (context, { type, arguments: [array, index] }) => {
    const dictionary = evaluate(context, array) as Word;
    return callRuntime(context, name, elementType(context, type), dictionary, indexInto(context, array, index));
  };
}

/** The elements of some lists as one new list. */
export function joinLists(context: Context, type: Type, lists: Word[]): Word {
  return callRuntime(context, "containers.join", elementType(context, type), lists);
}

const lowerings: Record<string, Lowering> = {
  size(context, { type, arguments: [container] }) {
    const { code } = context, value = evaluate(context, container) as Word;
    const size = container.type.kind === "associativeArray" ? code.host`${value}.size` : code.host`${value}.length`;
    return integer(context, code.truncate(size, 31), type);
  },
  clear: changing((context) => (container) => callRuntime(context, "containers.clear", container)),
  newArray(context, { type, span, arguments: [size, initial] }) {
    if (initial && !isStoredAlike(elementOf(initial.type), elementOf(type))) return undefined;
    const length = position(context, size), kept = initial ? evaluate(context, initial) as Word : null;
    return callRuntime(context, "containers.newArray", elementType(context, type), length, kept, context.place(span));
  },
  slice(context, { arguments: [array, low, high] }) {
    const list = evaluate(context, array) as Word;
    return callRuntime(context, "containers.slice", list, position(context, low), position(context, high));
  },
  join(context, { type, arguments: parts }) {
    if (!parts.every((part) => isPlainListCopy(part.type, type))) return undefined;
    return joinLists(context, type, parts.map((part) => evaluate(context, part) as Word));
  },
  pushBack: pushing("containers.pushBack"),
  pushFront: pushing("containers.pushFront"),
  insert: inserting((context, { arguments: [queue, index, value] }, place) => {
    const at = position(context, index), element = newElement(context, queue.type, value);
    return (list) => callRuntime(context, "containers.insert", list, at, element, place());
  }),
  deleteElement: changing((context, { arguments: [, index] }, place) => {
    const at = position(context, index);
    return (list) => callRuntime(context, "containers.deleteElement", list, at, place());
  }),
  popBack: changing((context, _, place) => (list) => callRuntime(context, "containers.popBack", list, place())),
  popFront: changing((context, _, place) => (list) => callRuntime(context, "containers.popFront", list, place())),
  exists(context, { type, arguments: [array, index] }) {
    const dictionary = evaluate(context, array) as Word;
    const found = queryRuntime(context, "containers.exists", dictionary, indexInto(context, array, index));
    return integer(context, truthWord(context, found), type);
  },
  deleteEntry: changing((context, { arguments: [array, index] }) => {
    const at = indexInto(context, array, index);
    return (dictionary) => callRuntime(context, "containers.deleteEntry", dictionary, at);
  }),
  keys: listing("containers.indices"),
  indices: listing("containers.indices"),
  elements(context, operation) {
    const { type, arguments: [array, ...others] } = operation;
    if (others.length > 0 || !isPlainListCopy(array.type, type)) {
      return listing("containers.elements")(context, operation);
    }
    return joinLists(context, type, [evaluate(context, array) as Word]);
  },
  firstKey: listing("containers.firstKey"),
  lastKey: listing("containers.lastKey"),
  nextKey: stepping("containers.nextKey"),
  previousKey: stepping("containers.previousKey"),
};

/** Lowers an operation, if it is one of these. */
export function lowerContainerOperation(context: Context, operation: Builtin): Operand | undefined {
  return Object.hasOwn(lowerings, operation.name) ? lowerings[operation.name](context, operation) : undefined;
}
