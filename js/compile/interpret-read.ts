// Runs read operations on slots, where code may not be generated.
import { CHUNK_BITS, CHUNK_LIMIT, TAG_ABSENT, TAG_FIRST, TAG_NULL } from "../../assembly/layout.js";
import { keyOf } from "../core/keys.js";
import type { Scan } from "../core/scan.js";
import { highOf, lowOf, type Read } from "../core/slots.js";
import { NO_VALUE } from "../model/node.js";
import { putOwn } from "../plan/members.js";
import { LOAD_BOOLEAN, LOAD_CONSTANT, LOAD_DATE, LOAD_DOUBLE, LOAD_INT, LOAD_NESTED, LOAD_STRING } from "./forms.js";
import type {
  ArrayProgram,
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

/** `high` is the slot's high word. */
export function runLoad(load: Load, scan: Scan, slot: number, high: number): unknown {
  if (high >= TAG_FIRST) return high === TAG_NULL && load.keepsNull ? null : load.general(scan, slot);
  switch (load.form) {
    case LOAD_STRING:
      return scan.chunks[high >> CHUNK_BITS].substring(high & (CHUNK_LIMIT - 1), scan.i32[slot * 2]);
    case LOAD_DOUBLE:
      return scan.f64[slot];
    case LOAD_INT:
      return scan.i32[slot * 2];
    case LOAD_BOOLEAN:
      return scan.i32[slot * 2] === 1;
    case LOAD_CONSTANT:
      return load.constants[scan.i32[slot * 2]];
    case LOAD_DATE:
      return new Date(scan.f64[slot]);
    case LOAD_NESTED:
      return load.cell.read(scan, slot);
    default:
      return load.general(scan, slot);
  }
}

export function interpretCreate({ args, make, failure }: Create): InRecord<object> {
  const noArguments: unknown[] = [];
  return (scan, slot, record) => {
    const values = args.length === 0 ? noArguments : Array<unknown>(args.length);
    let hasOmissions = false;
    for (let index = 0; index < args.length; index++) {
      const argument = args[index];
      let value: unknown;
      if (argument.kind === "call") value = argument.run(scan, slot, record);
      else {
        const at = record + argument.slot;
        const high = at < 0 ? TAG_ABSENT : scan.i32[at * 2 + 1];
        value = high === TAG_ABSENT ? argument.ifAbsent?.(scan, slot, record) : runLoad(argument.load, scan, at, high);
      }
      values[index] = value;
      hasOmissions ||= value === undefined;
    }
    let instance: object;
    try {
      instance = make(values);
    } catch (cause) {
      throw failure(cause, scan, slot);
    }
    if (!hasOmissions) return instance;
    for (let index = 0; index < args.length; index++)
      if (values[index] === undefined) args[index].ifOmitted?.run(scan, slot, record, instance);
    return instance;
  };
}

export function interpretSteps(steps: readonly Step[]): OnInstance {
  return (scan, slot, record, instance) => {
    const { i32 } = scan;
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index];
      if (step.kind === "call") {
        step.run(scan, slot, record, instance);
        continue;
      }
      const at = record + step.slot;
      const high = at < 0 ? TAG_ABSENT : i32[at * 2 + 1];
      if (high === TAG_ABSENT) {
        step.ifAbsent?.run(scan, slot, record, instance);
        continue;
      }
      const value = runLoad(step.load, scan, at, high);
      try {
        if (step.set === undefined) (instance as Members)[step.key] = value;
        else step.set(instance, value);
      } catch (cause) {
        throw step.failure(cause, scan, slot, record);
      }
    }
  };
}

/** Makes the object of a record, which may lie within its owner's. */
export function interpretRecord({ create, steps }: ObjectProgram): InRecord<object> {
  const [make, fill] = [interpretCreate(create), interpretSteps(steps)];
  return (scan, slot, record) => {
    const instance = make(scan, slot, record);
    fill(scan, slot, record, instance);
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

export function interpretRead(program: ReadProgram): Read {
  switch (program.kind) {
    case "object": {
      const build = interpretRecord(program);
      return (scan, slot) => (highOf(scan, slot) >= TAG_FIRST ? NO_VALUE : build(scan, slot, lowOf(scan, slot)));
    }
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
