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
  Call,
  Create,
  InRecord,
  Load,
  MapProgram,
  ObjectProgram,
  ReadProgram,
  Source,
  Step,
} from "./read-operations.js";

type Members = Record<string, unknown>;

const NO_ARGUMENTS: unknown[] = [];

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

// What the loops need of an operation is one small integer, its code: a LOAD_* or one of the kinds below, two flags, and
// the offset of its slot.
const KIND_MASK = 15;
const OTHER = 13;
/** An any-setter, which has nothing to do while its slot counts no entries. */
const ENTRIES = 14;
const NEEDS_STATE = 15;
const IS_OPTIONAL = 16;
const KEEPS_NULL = 32;
const OFFSET_SHIFT = 6;

function codeOf(operation: Step | Argument): number {
  if (operation.kind === "call") {
    const { entries, needsState } = operation as Call;
    return entries ? (entries.slot << OFFSET_SHIFT) | ENTRIES : needsState ? NEEDS_STATE : OTHER;
  }
  const { slot, load, ifAbsent } = operation;
  const isPlain = !(operation as Assign).set && !(load.skipsNull && load.form === LOAD_CONVERTED);
  const kind = isPlain ? load.form | (load.keepsNull ? KEEPS_NULL : 0) : OTHER;
  return (slot << OFFSET_SHIFT) | (ifAbsent ? 0 : IS_OPTIONAL) | kind;
}

/** The first code from `index` on that has something to do. A loop without calls keeps its state in registers. */
function nextInWhole(codes: readonly number[], index: number, i32: Int32Array, record: number): number {
  for (const { length } = codes; index < length; index++) {
    const code = codes[index];
    if (i32[((record + (code >> OFFSET_SHIFT)) << 1) | 1] !== TAG_ABSENT || !(code & IS_OPTIONAL)) break;
  }
  return index;
}

/** The same for a record that is not whole. */
function nextInPacked(codes: readonly number[], index: number, scan: Scan, record: number): number {
  // The offsets from `start` to `end` are known to be absent.
  for (let start = 0, end = 0; index < codes.length && codes[index] & IS_OPTIONAL; index++) {
    const offset = codes[index] >> OFFSET_SHIFT;
    if (offset >= start && offset < end) continue;
    start = offset;
    end = offset + absentFrom(scan, record + offset);
    if (end === start) break;
  }
  return index;
}

function runArgument(argument: Argument, scan: Scan, slot: number, record: number): unknown {
  if (argument.kind === "call") return argument.run(scan, slot, record);
  const at = slotAt(scan, record + argument.slot);
  const high = tagOf(scan, at);
  return high === TAG_ABSENT ? argument.ifAbsent?.(scan, slot, record) : runLoad(argument.load, scan, at, high);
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
  if (value === NO_VALUE) return;
  try {
    if (step.set) step.set(instance, value);
    else (instance as Members)[step.key] = value;
  } catch (cause) {
    throw step.failure(cause, scan, slot, record);
  }
}

/** Makes an instance of its arguments. It is a class, because the engine optimizes methods better than closures. */
export class Maker {
  private readonly create: Create;
  private readonly construct: Create["make"];
  private readonly codes: readonly number[];
  private readonly loads: readonly Load[];
  /** The indexes of the arguments that have an `ifOmitted`. */
  private readonly checked: readonly number[];

  constructor(create: Create) {
    this.create = create;
    this.construct = create.make;
    this.codes = Array.from(create.args, codeOf);
    this.loads = Array.from(create.args, (argument) => (argument as Source).load);
    this.checked = create.args.flatMap(({ ifOmitted }, index) => (ifOmitted ? index : []));
  }

  make(scan: Scan, slot: number, record: number): object {
    const values = this.codes.length === 0 ? NO_ARGUMENTS : this.#argumentsIn(scan, slot, record);
    let instance: object;
    try {
      instance = this.construct(values);
    } catch (cause) {
      throw this.create.failure(cause, scan, slot);
    }
    const checked = this.checked;
    for (let each = 0; each < checked.length; each++)
      if (values[checked[each]] === undefined)
        this.create.args[checked[each]].ifOmitted?.run(scan, slot, record, instance);
    return instance;
  }

  #argumentsIn(scan: Scan, slot: number, record: number): unknown[] {
    const codes = this.codes;
    const values = Array<unknown>(codes.length);
    if (!isWhole(record)) {
      for (let index = 0; (index = nextInPacked(codes, index, scan, record)) < codes.length; index++)
        values[index] = runArgument(this.create.args[index], scan, slot, record);
      return values;
    }
    const { i32 } = scan;
    for (let index = 0; (index = nextInWhole(codes, index, i32, record | 0)) < codes.length; index++) {
      const code = codes[index];
      const at = (record + (code >> OFFSET_SHIFT)) | 0;
      const high = i32[(at << 1) | 1];
      const kind = code & KIND_MASK;
      if (high < TAG_FIRST && kind < OTHER) values[index] = untagged(kind, this.loads[index], scan, at, high);
      else if (high === TAG_NULL && code & KEEPS_NULL) values[index] = null;
      else values[index] = runArgument(this.create.args[index], scan, slot, record);
    }
    return values;
  }
}

/** Runs the steps on an instance. */
class Filler {
  private readonly steps: readonly Step[];
  private readonly codes: readonly number[];
  private readonly loads: readonly Load[];
  private readonly keys: readonly string[];

  constructor(steps: readonly Step[]) {
    this.steps = steps;
    this.codes = Array.from(steps, codeOf);
    this.loads = Array.from(steps, (step) => (step as Assign).load);
    this.keys = Array.from(steps, (step) => (step as Assign).key);
  }

  fill(scan: Scan, slot: number, record: number, instance: object): void {
    const codes = this.codes;
    if (!isWhole(record)) {
      for (let index = 0; (index = nextInPacked(codes, index, scan, record)) < codes.length; index++)
        runStep(this.steps[index], scan, slot, record, instance);
      return;
    }
    const { i32 } = scan;
    for (let index = 0; (index = nextInWhole(codes, index, i32, record | 0)) < codes.length; index++) {
      const code = codes[index];
      const at = (record + (code >> OFFSET_SHIFT)) | 0;
      const high = i32[(at << 1) | 1];
      const kind = code & KIND_MASK;
      let value: unknown = null;
      if (high < TAG_FIRST && kind < OTHER) value = untagged(kind, this.loads[index], scan, at, high);
      else if (high !== TAG_NULL || !(code & KEEPS_NULL)) {
        const isIdle = kind === ENTRIES ? high === 0 : kind === NEEDS_STATE && scan.state === undefined;
        if (!isIdle) runStep(this.steps[index], scan, slot, record, instance);
        continue;
      }
      try {
        (instance as Members)[this.keys[index]] = value;
      } catch (cause) {
        throw (this.steps[index] as Assign).failure(cause, scan, slot, record);
      }
    }
  }
}

/** Makes the object of a record, which may lie within its owner's. */
export function interpretRecord({ create, steps }: ObjectProgram): InRecord<object> {
  const [maker, filler] = [new Maker(create), new Filler(steps)];
  return (scan, slot, record) => {
    const instance = maker.make(scan, slot, record);
    filler.fill(scan, slot, record, instance);
    return instance;
  };
}

function interpretObject({ create, steps }: ObjectProgram): Read {
  const [maker, filler] = [new Maker(create), steps.length > 0 ? new Filler(steps) : undefined];
  return (scan, slot) => {
    const high = scan.i32[slot * 2 + 1];
    if (high >= TAG_FIRST) return NO_VALUE;
    const record = high === 0 ? scan.i32[slot * 2] : recordOf(scan, slot);
    const instance = maker.make(scan, slot, record);
    filler?.fill(scan, slot, record, instance);
    return instance;
  };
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
      return interpretObject(program);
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
