// Arrays, sets, maps and records.
import { TAG_FIRST } from "../../assembly/layout.js";
import type { Workspace } from "../core/memory.js";
import { InvalidFormatError } from "../errors.js";
import { NO_VALUE } from "../model/node.js";
import { putOwn } from "../plan/members.js";
import type { ArrayPlan, EnumPlan, MapPlan, Plan } from "../plan/plan.js";
import { quote } from "../wording.js";
import { applyConversion } from "./conversions.js";
import type { Materializing } from "./materializing.js";
import { parseEnum, parseScalar } from "./scalars.js";
import { highOf, lowOf, stringOf, type Read } from "./slots.js";
import { locateSlot } from "./source.js";

export function arrayReader(materializing: Materializing, plan: ArrayPlan): Read {
  const readElement = materializing.edgeReader(plan.element);
  return (work, slot) => {
    const count = highOf(work, slot);
    if (count >= TAG_FIRST) return NO_VALUE;
    const first = lowOf(work, slot);
    const elements: unknown[] = [];
    for (let index = 0; index < count; index++) {
      const element = readElement(work, first + index);
      if (element !== NO_VALUE) elements.push(element);
    }
    return plan.container === "set" ? new Set(elements) : elements;
  };
}

function parseKey(materializing: Materializing, plan: Plan, text: string, work: Workspace, slot: number): unknown {
  if (plan.kind === "scalar") return parseScalar(plan, materializing, text, work, slot);
  if (plan.kind !== "convert") return parseEnum(plan as EnumPlan, materializing, text, true, work, slot);
  const json = parseKey(materializing, plan.inner.plan, text, work, slot);
  return json === NO_VALUE ? json : applyConversion(plan, json, work, slot);
}

function keyReader(materializing: Materializing, plan: Plan): Read {
  if (plan.kind === "scalar" && plan.name === "string") return stringOf;
  return (work, slot) => {
    const text = stringOf(work, slot);
    const key = parseKey(materializing, plan, text, work, slot);
    // Jackson leaves out the entry of an unknown constant that it would read as null.
    if (key !== NO_VALUE || plan.kind === "enum") return key;
    throw new InvalidFormatError(
      `The key ${quote(text)} reads as null, which a key cannot be.`,
      locateSlot(work, slot),
    );
  };
}

/** Calls `put` for each entry of the map in `slot`, with the slot of the entry's name. */
export function forEachEntry<T>(
  work: Workspace,
  slot: number,
  readValue: Read,
  target: T,
  put: (target: T, value: unknown, work: Workspace, nameSlot: number) => void,
): T {
  const end = lowOf(work, slot) + 2 * highOf(work, slot);
  for (let entry = lowOf(work, slot); entry < end; entry += 2) {
    const value = readValue(work, entry + 1);
    if (value !== NO_VALUE) put(target, value, work, entry);
  }
  return target;
}

export function mapReader(materializing: Materializing, plan: MapPlan): Read {
  const readKey = keyReader(materializing, plan.key);
  const readValue = materializing.edgeReader(plan.value);
  if (plan.container === "record") {
    const put = (record: object, value: unknown, work: Workspace, name: number): void =>
      putOwn(record, readKey(work, name) as string, value);
    return (work, slot) => (highOf(work, slot) >= TAG_FIRST ? NO_VALUE : forEachEntry(work, slot, readValue, {}, put));
  }
  const put = (map: Map<unknown, unknown>, value: unknown, work: Workspace, name: number): void => {
    const key = readKey(work, name);
    if (key !== NO_VALUE) map.set(key, value);
  };
  return (work, slot) =>
    highOf(work, slot) >= TAG_FIRST ? NO_VALUE : forEachEntry(work, slot, readValue, new Map(), put);
}
