// Where code may not be generated, a loop over a table takes the usual slots, which saves several calls for each.
// Every other slot goes to the closures, so no rule is stated here.
import { CHUNK_BITS, CHUNK_LIMIT, TAG_ABSENT, TAG_FIRST, TAG_NULL } from "../../assembly/layout.js";
import type { Scan } from "../core/scan.js";
import { NO_VALUE } from "../model/node.js";
import type { ArrayPlan, Edge, ObjectPlan } from "../plan/plan.js";
import type { Cell, Materializing } from "./context.js";
import type { ObjectSteps } from "./objects.js";
import type { Read } from "./slots.js";
import {
  FORM_BOOLEAN,
  FORM_DOUBLE,
  FORM_INT,
  FORM_OTHER,
  FORM_STRING,
  formOf,
  isAssigned,
  keepsNull,
  stepFailure,
} from "./usual.js";

function cellFor(materializing: Materializing, edge: Edge): Cell {
  return formOf(edge.plan) === FORM_OTHER ? { read: materializing.edgeReader(edge) } : materializing.cellOf(edge.plan);
}

/** `high` is the slot's high word, which is below TAG_FIRST. */
function valueIn(scan: Scan, slot: number, high: number, form: number, cell: Cell): unknown {
  if (form === FORM_STRING)
    return scan.chunks[high >> CHUNK_BITS].substring(high & (CHUNK_LIMIT - 1), scan.i32[slot * 2]);
  if (form === FORM_DOUBLE) return scan.f64[slot];
  if (form === FORM_INT) return scan.i32[slot * 2];
  return form === FORM_BOOLEAN ? scan.i32[slot * 2] === 1 : cell.read(scan, slot);
}

export function tabulateObjectReader(materializing: Materializing, plan: ObjectPlan, steps: ObjectSteps): Read {
  const { create, binders } = steps;
  const rows = plan.reading.properties.map((property) => {
    const { key, slot, edge, required } = property;
    const isUsual = isAssigned(property);
    return {
      key,
      offset: slot,
      isUsual,
      form: formOf(edge.plan),
      cell: cellFor(materializing, edge),
      takesNull: keepsNull(edge),
      mayBeAbsent: edge.optional && !required,
    };
  });
  return (scan, slot) => {
    const { i32 } = scan;
    if (i32[slot * 2 + 1] >= TAG_FIRST) return NO_VALUE;
    const record = i32[slot * 2];
    const instance = create(scan, slot, record) as Record<string, unknown>;
    let step = 0;
    try {
      for (; step < rows.length; step++) {
        const row = rows[step];
        if (row.isUsual === true) {
          const at = record + row.offset;
          const high = i32[at * 2 + 1];
          if (high < TAG_FIRST || (high === TAG_NULL && row.takesNull)) {
            instance[row.key] = high === TAG_NULL ? null : valueIn(scan, at, high, row.form, row.cell);
            continue;
          }
          if (high === TAG_ABSENT && row.mayBeAbsent) continue;
        }
        binders[step](scan, slot, record, instance);
      }
    } catch (cause) {
      throw stepFailure(plan, cause, scan, record, step);
    }
    // The any-setter's.
    if (step < binders.length) binders[step](scan, slot, record, instance);
    return instance;
  };
}

export function tabulateArrayReader(materializing: Materializing, { element, container }: ArrayPlan): Read | undefined {
  if (container !== "array" || element.nulls === "skip") return undefined;
  const form = formOf(element.plan);
  const cell = cellFor(materializing, element);
  const readUnusual = materializing.edgeReader(element);
  const readAny: Read = (scan, slot) => {
    const { i32 } = scan;
    const count = i32[slot * 2 + 1];
    if (count >= TAG_FIRST) return NO_VALUE;
    // Without `new`: what the engine would learn here from one model's arrays halves the speed of others.
    const array = Array<unknown>(count);
    for (let index = 0, at = i32[slot * 2]; index < count; index++, at++) {
      const high = i32[at * 2 + 1];
      array[index] = high < TAG_FIRST ? valueIn(scan, at, high, form, cell) : readUnusual(scan, at);
    }
    return array;
  };
  if (form !== FORM_DOUBLE) return readAny;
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
