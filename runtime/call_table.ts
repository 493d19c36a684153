/**
 * The calls of system tasks and functions in a design. Generated testbenches have tens of thousands that differ only in
 * their places and constants, so what calls have in common is stored once, as their *form*.
 */
import type { CallRecord, PlaceRecord } from "./program.ts";

/** How one argument reaches a call: as nothing, a constant, a fixed part of a net, or in a buffer that the caller fills. */
export interface ArgumentAccess {
  /** What the call's operand is: the index in `Executable.constants`, or the address of an `argumentBuffer`. */
  operand?: "constant" | "buffer";
  /** The net that the argument is, or is part of. */
  net?: number;
  /** For a fixed part of a net. `bit` is set if it is only some bits of a vector. */
  address?: number;
  bit?: number;
  /** For a select from a fixed vector: that vector. */
  whole?: { address: number; type: number };
  writable?: true;
  /** The unit that computes it again, and the nets that it reads. */
  unit?: number;
  reads?: number[];
  /** It also reads objects, which that unit notes as it runs. */
  readsObjects?: true;
}

/** What calls in one scope have in common. */
export type CallScope = Pick<CallRecord, "scope" | "scopeName" | "unit" | "precision">;

/** All of a call but its place, its scope and its operands. */
export interface CallForm extends Omit<CallRecord, keyof CallScope | keyof PlaceRecord> {
  /** For each argument. */
  accesses: ArgumentAccess[];
}

/** The calls, by their numbers. */
export interface CallTable {
  forms: CallForm[];
  scopes: CallScope[];
  /** These have an entry for each call. The first two index the lists above. */
  form: number[];
  scope: number[];
  file: number[];
  line: number[];
  firstOperand: number[];
  /** One for each argument of each call; 0 where it has none. */
  operands: number[];
}

/** What plugins may know of a call. */
export function callRecordOf(table: CallTable, call: number): CallRecord {
  const { name, type, suspends, arguments: given, dpi } = table.forms[table.form[call]];
  const { scope, scopeName, unit, precision } = table.scopes[table.scope[call]];
  const file = table.file[call], line = table.line[call];
  return { file, line, name, type, suspends, scope, scopeName, unit, precision, arguments: given, dpi };
}
