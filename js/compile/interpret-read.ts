// Runs read operations on slots, where code may not be generated.
import { CHUNK_BITS, CHUNK_LIMIT, TAG_ABSENT, TAG_FIRST, TAG_NULL } from "../../assembly/layout.js";
import { keyOf } from "../core/keys.js";
import { absentFrom, isWhole, recordOf, slotAt, tagOf } from "../core/records.js";
import type { Scan } from "../core/scan.js";
import { highOf, lowOf, type Read } from "../core/slots.js";
import { NO_VALUE } from "../model/node.js";
import { putOwn } from "../plan/members.js";
import {
  LOAD_BIGINT,
  LOAD_BOOLEAN,
  LOAD_CONSTANT,
  LOAD_CONVERTED,
  LOAD_DATE,
  LOAD_DOUBLE,
  LOAD_INT,
  LOAD_NESTED,
  LOAD_STRING,
} from "./forms.js";
import type {
  Argument,
  ArrayProgram,
  Assign,
  Create,
  InRecord,
  Load,
  MapProgram,
  ObjectProgram,
  OnInstance,
  ReadProgram,
  Step,
} from "./read-operations.js";

type Members = Record<string, unknown>;

/** The value in a slot whose `high` word is no tag. */
function untagged(form: number, load: Load, scan: Scan, slot: number, high: number): unknown {
  if (form === LOAD_STRING)
    return scan.chunks[high >> CHUNK_BITS].substring(high & (CHUNK_LIMIT - 1), scan.i32[slot * 2]);
  if (form === LOAD_NESTED) return load.cell.read(scan, slot);
  if (form === LOAD_DOUBLE) return scan.f64[slot];
  if (form === LOAD_INT) return scan.i32[slot * 2];
  if (form === LOAD_BOOLEAN) return scan.i32[slot * 2] === 1;
  if (form === LOAD_CONSTANT) return load.constants[scan.i32[slot * 2]];
  if (form === LOAD_BIGINT) return scan.i64[slot];
  return form === LOAD_DATE ? new Date(scan.f64[slot]) : load.general(scan, slot);
}

/** `high` is the slot's high word. */
export function runLoad(load: Load, scan: Scan, slot: number, high: number): unknown {
  if (high < TAG_FIRST) return untagged(load.form, load, scan, slot, high);
  return high === TAG_NULL && load.keepsNull ? null : load.general(scan, slot);
}

/** What the loops need of an operation, in one shape for all, so that the engine tests for none. */
class Row<Operation extends Step | Argument> {
  /** Set if the operation does no more than load a slot and, as a step, assign that to `key`. */
  readonly load: Load | undefined;
  readonly form: number;
  readonly offset: number;
  readonly key: string;

  constructor(readonly operation: Operation) {
    const plain: Step | Argument = operation;
    const source = plain.kind === "call" || (plain.kind === "assign" && plain.set) ? undefined : plain;
    this.load = source?.load;
    this.form = source?.load.form ?? LOAD_CONVERTED;
    this.offset = plain.kind === "call" ? 0 : plain.slot;
    this.key = plain.kind === "assign" ? plain.key : "";
  }
}

/** The operations of a creator, or the steps. */
class Rows<Operation extends Step | Argument> {
  readonly rows: readonly Row<Operation>[];
  /**
   * Most properties of a wide class are absent, and passing them over should touch little memory. For each row that then
   * does nothing, this has the offset of its slot, and else -1.
   */
  readonly optionalSlots: Int32Array;

  constructor(operations: readonly Operation[]) {
    this.rows = operations.map((operation) => new Row(operation));
    this.optionalSlots = Int32Array.from(operations, (operation: Step | Argument) =>
      operation.kind === "call" || operation.ifAbsent ? -1 : operation.slot,
    );
  }

  /** The first row from `index` on that has something to do. */
  nextFrom(index: number, scan: Scan, record: number): number {
    if (!isWhole(record)) return this.#nextInPacked(index, scan, record);
    const { optionalSlots } = this;
    const { i32 } = scan;
    for (const words = record * 2 + 1; index < optionalSlots.length; index++) {
      const offset = optionalSlots[index];
      if (offset < 0 || i32[words + offset * 2] !== TAG_ABSENT) break;
    }
    return index;
  }

  #nextInPacked(index: number, scan: Scan, record: number): number {
    const { optionalSlots } = this;
    // The offsets from `start` to `end` are known to be absent.
    for (let start = 0, end = 0; index < optionalSlots.length; index++) {
      const offset = optionalSlots[index];
      if (offset >= start && offset < end) continue;
      if (offset < 0) break;
      start = offset;
      end = offset + absentFrom(scan, record + offset);
      if (end === start) break;
    }
    return index;
  }
}

function runArgument(argument: Argument, scan: Scan, slot: number, record: number): unknown {
  if (argument.kind === "call") return argument.run(scan, slot, record);
  const at = slotAt(scan, record + argument.slot);
  const high = tagOf(scan, at);
  return high === TAG_ABSENT ? argument.ifAbsent?.(scan, slot, record) : runLoad(argument.load, scan, at, high);
}

export function interpretCreate({ args, make, failure }: Create): InRecord<object> {
  const table = new Rows(args);
  const { rows } = table;
  const noValues = Array.from(args, (): unknown => undefined);
  const checked = args.flatMap(({ ifOmitted }, index) => (ifOmitted ? index : []));
  return (scan, slot, record) => {
    const values = rows.length === 0 ? noValues : noValues.slice();
    for (let index = 0; (index = table.nextFrom(index, scan, record)) < rows.length; index++) {
      const { load, form, offset, operation } = rows[index];
      const at = slotAt(scan, record + offset);
      const high = load === undefined ? TAG_ABSENT : tagOf(scan, at);
      values[index] =
        high < TAG_FIRST ? untagged(form, load as Load, scan, at, high) : runArgument(operation, scan, slot, record);
    }
    let instance: object;
    try {
      instance = make(values);
    } catch (cause) {
      throw failure(cause, scan, slot);
    }
    for (let each = 0; each < checked.length; each++)
      if (values[checked[each]] === undefined) args[checked[each]].ifOmitted?.run(scan, slot, record, instance);
    return instance;
  };
}

export function runStep(step: Step, scan: Scan, slot: number, record: number, instance: object): void {
  if (step.kind === "call") {
    if (step.needsState !== true || scan.state !== undefined) step.run(scan, slot, record, instance);
    return;
  }
  const at = slotAt(scan, record + step.slot);
  const high = tagOf(scan, at);
  if (high === TAG_ABSENT) return step.ifAbsent?.run(scan, slot, record, instance);
  const value = runLoad(step.load, scan, at, high);
  try {
    if (step.set) step.set(instance, value);
    else (instance as Members)[step.key] = value;
  } catch (cause) {
    throw step.failure(cause, scan, slot, record);
  }
}

function runSteps(table: Rows<Step>, scan: Scan, slot: number, record: number, instance: object): void {
  const { rows } = table;
  for (let index = 0; (index = table.nextFrom(index, scan, record)) < rows.length; index++) {
    const row = rows[index];
    const { load } = row;
    const at = slotAt(scan, record + row.offset);
    const high = tagOf(scan, at);
    let value: unknown = null;
    if (high < TAG_FIRST && load !== undefined) value = untagged(row.form, load, scan, at, high);
    else if (high !== TAG_NULL || load?.keepsNull !== true) {
      runStep(row.operation, scan, slot, record, instance);
      continue;
    }
    try {
      (instance as Members)[row.key] = value;
    } catch (cause) {
      throw (row.operation as Assign).failure(cause, scan, slot, record);
    }
  }
}

export function interpretSteps(steps: readonly Step[]): OnInstance {
  const rows = new Rows(steps);
  return (scan, slot, record, instance) => runSteps(rows, scan, slot, record, instance);
}

/** Makes the object of a record. Without one it is that of `slot`, and NO_VALUE if that has none. */
function objectReader({ create, steps }: ObjectProgram): (scan: Scan, slot: number, record?: number) => unknown {
  const make = interpretCreate(create);
  const rows = new Rows(steps);
  return (scan, slot, given) => {
    if (given === undefined && highOf(scan, slot) >= TAG_FIRST) return NO_VALUE;
    const record = given ?? recordOf(scan, slot);
    const instance = make(scan, slot, record);
    if (steps.length > 0) runSteps(rows, scan, slot, record, instance);
    return instance;
  };
}

/** Makes the object of a record, which may lie within its owner's. */
export function interpretRecord(program: ObjectProgram): InRecord<object> {
  return objectReader(program) as InRecord<object>;
}

function interpretArray({ container, element }: ArrayProgram): Read {
  const readAny: Read = (scan, slot) => {
    const { i32 } = scan;
    const count = i32[slot * 2 + 1];
    if (count >= TAG_FIRST) return NO_VALUE;
    // Without `new`: what the engine would learn here from one model's arrays halves the speed of others.
    const array = Array<unknown>(count);
    for (let index = 0, at = i32[slot * 2]; index < count; index++, at++)
      array[index] = runLoad(element, scan, at, i32[at * 2 + 1]);
    const kept = element.skipsNull ? array.filter((value) => value !== NO_VALUE) : array;
    return container === "set" ? new Set(kept) : kept;
  };
  if (element.form !== LOAD_DOUBLE || container === "set") return readAny;
  return (scan, slot) => {
    const { i32, f64 } = scan;
    const count = i32[slot * 2 + 1];
    if (count >= TAG_FIRST) return NO_VALUE;
    // oxlint-disable-next-line unicorn/no-new-array -- with `new`, the engine learns to keep these doubles unboxed
    const array = new Array<number>(count);
    for (let index = 0, at = i32[slot * 2]; index < count; index++, at++) {
      if (i32[at * 2 + 1] >= TAG_FIRST) return readAny(scan, slot);
      array[index] = f64[at];
    }
    return array;
  };
}

function interpretMap({ container, readKey = keyOf, value: load }: MapProgram): Read {
  return (scan, slot) => {
    const count = highOf(scan, slot);
    if (count >= TAG_FIRST) return NO_VALUE;
    const entries = container === "map" ? new Map<unknown, unknown>() : undefined;
    const result = entries ?? {};
    for (let at = lowOf(scan, slot), end = at + 2 * count; at < end; at += 2) {
      const value = runLoad(load, scan, at + 1, highOf(scan, at + 1));
      const key = value === NO_VALUE ? value : readKey(scan, at);
      if (key === NO_VALUE) continue;
      if (entries) entries.set(key, value);
      else putOwn(result, key as string, value);
    }
    return result;
  };
}

function readerOf(program: ReadProgram): Read {
  switch (program.kind) {
    case "object":
      return objectReader(program);
    case "array":
      return interpretArray(program);
    case "map":
      return interpretMap(program);
    case "choice":
      return (scan, slot) => {
        const chosen = highOf(scan, slot);
        const box = lowOf(scan, slot);
        return chosen >= TAG_FIRST ? NO_VALUE : runLoad(program.cases[chosen] as Load, scan, box, highOf(scan, box));
      };
    case "convert": {
      const { input, convert, failure } = program;
      return (scan, slot) => {
        const json = runLoad(input, scan, slot, highOf(scan, slot));
        try {
          return json === NO_VALUE ? json : convert(json as never);
        } catch (cause) {
          throw failure(cause, scan, slot);
        }
      };
    }
    case "call":
      return program.read;
  }
}

export function interpretRead(program: ReadProgram): Read {
  const read = readerOf(program);
  const after = "after" in program ? program.after : undefined;
  if (!after) return read;
  return (scan, slot) => {
    const value = read(scan, slot);
    if (scan.state !== undefined) after(scan, slot, value);
    return value;
  };
}
