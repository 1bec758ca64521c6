// Arrays, sets, maps and records.
import { TAG_FIRST } from "../../assembly/layout.js";
import type { Scan } from "../core/scan.js";
import { InvalidFormatError } from "../errors/errors.js";
import { NO_VALUE } from "../model/node.js";
import { putOwn } from "../plan/members.js";
import type { ArrayPlan, EnumPlan, MapPlan, Plan } from "../plan/plan.js";
import { quote } from "../errors/wording.js";
import { applyConversion } from "./conversions.js";
import type { Materializing } from "./context.js";
import { parseEnum, parseScalar } from "./scalars.js";
import { highOf, lowOf, stringOf, type Read } from "./slots.js";
import { locateSlot } from "./source.js";

export function arrayReader(materializing: Materializing, plan: ArrayPlan): Read {
  const readElement = materializing.edgeReader(plan.element);
  return (scan, slot) => {
    const count = highOf(scan, slot);
    if (count >= TAG_FIRST) return NO_VALUE;
    const first = lowOf(scan, slot);
    const elements: unknown[] = [];
    for (let index = 0; index < count; index++) {
      const element = readElement(scan, first + index);
      if (element !== NO_VALUE) elements.push(element);
    }
    return plan.container === "set" ? new Set(elements) : elements;
  };
}

function parseKey(materializing: Materializing, plan: Plan, text: string, scan: Scan, slot: number): unknown {
  if (plan.kind === "scalar") return parseScalar(plan, materializing, text, scan, slot);
  if (plan.kind !== "convert") return parseEnum(plan as EnumPlan, materializing, text, true, scan, slot);
  const json = parseKey(materializing, plan.inner.plan, text, scan, slot);
  return json === NO_VALUE ? json : applyConversion(plan, json, scan, slot);
}

function keyReader(materializing: Materializing, plan: Plan): Read {
  if (plan.kind === "scalar" && plan.name === "string") return stringOf;
  return (scan, slot) => {
    const text = stringOf(scan, slot);
    const key = parseKey(materializing, plan, text, scan, slot);
    // Jackson leaves out the entry of an unknown constant that it would read as null.
    if (key !== NO_VALUE || plan.kind === "enum") return key;
    throw new InvalidFormatError(
      `The key ${quote(text)} reads as null, which a key cannot be.`,
      locateSlot(scan, slot),
    );
  };
}

/** Calls `put` for each entry of the map in `slot`, with the slot of the entry's name. */
export function forEachEntry<T>(
  scan: Scan,
  slot: number,
  readValue: Read,
  target: T,
  put: (target: T, value: unknown, scan: Scan, nameSlot: number) => void,
): T {
  const end = lowOf(scan, slot) + 2 * highOf(scan, slot);
  for (let entry = lowOf(scan, slot); entry < end; entry += 2) {
    const value = readValue(scan, entry + 1);
    if (value !== NO_VALUE) put(target, value, scan, entry);
  }
  return target;
}

export function mapReader(materializing: Materializing, plan: MapPlan): Read {
  const readKey = keyReader(materializing, plan.key);
  const readValue = materializing.edgeReader(plan.value);
  if (plan.container === "record") {
    const put = (record: object, value: unknown, scan: Scan, name: number): void =>
      putOwn(record, readKey(scan, name) as string, value);
    return (scan, slot) => (highOf(scan, slot) >= TAG_FIRST ? NO_VALUE : forEachEntry(scan, slot, readValue, {}, put));
  }
  const put = (map: Map<unknown, unknown>, value: unknown, scan: Scan, name: number): void => {
    const key = readKey(scan, name);
    if (key !== NO_VALUE) map.set(key, value);
  };
  return (scan, slot) =>
    highOf(scan, slot) >= TAG_FIRST ? NO_VALUE : forEachEntry(scan, slot, readValue, new Map(), put);
}
