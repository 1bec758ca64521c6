// Makes the value of a run of untyped slots: plain objects, arrays and scalars.
import { TAG_ARRAY, TAG_FIRST, TAG_NULL, TAG_OBJECT, TAG_STRING, TAG_TOKEN, TAG_TRUE } from "../../assembly/layout.js";
import { ZERO } from "../core/ascii.js";
import { keyOf } from "../core/keys.js";
import type { Scan } from "../core/scan.js";
import { highOf, lowOf, stringOf, type Read } from "../core/slots.js";
import type { Features } from "../model/features.js";
import { NO_VALUE } from "../model/node.js";
import { putOwn } from "../plan/members.js";
import { exactNumberOf } from "../types/json.js";
import { conversionError } from "./conversions.js";
import { nonNumericAt } from "./lenient.js";
import { offsetOf, tokenEndOf, wholeOffsetOf } from "./source.js";

/** A plain object puts such names first, in ascending order. */
const ARRAY_INDEX = /^(?:0|[1-9]\d{0,9})$/;
const MAX_ARRAY_INDEX = 2 ** 32 - 2;

function isArrayIndex(key: string): boolean {
  return key.charCodeAt(0) - ZERO < 10 && ARRAY_INDEX.test(key) && Number(key) <= MAX_ARRAY_INDEX;
}

/** No user code runs within a value, so one builder serves all reads. */
export class UntypedBuilder {
  /** The slot after the last value that was made. */
  #next = 0;
  /** The options of `t.json`; undefined for what `JSON.parse` would give. */
  readonly #exact: Features | undefined;
  /** Gets each object by its offset. */
  readonly #objects: Map<number, unknown> | undefined;

  constructor(exact: Features | undefined, objects?: Map<number, unknown>) {
    this.#exact = exact;
    this.#objects = objects;
  }

  readonly read: Read = (scan, slot) =>
    highOf(scan, slot) >= TAG_FIRST ? NO_VALUE : this.#value(scan, lowOf(scan, slot));

  #value(scan: Scan, slot: number): unknown {
    const high = highOf(scan, slot);
    if (high === TAG_STRING) {
      this.#next = slot + 2;
      const text = stringOf(scan, slot + 1);
      return scan.original === undefined ? text : (nonNumericAt(scan, offsetOf(scan, slot), text) ?? text);
    }
    this.#next = slot + 1;
    if (high < TAG_FIRST) return scan.f64[slot];
    if (high === TAG_OBJECT) return this.#object(scan, slot);
    if (high === TAG_ARRAY) return this.#array(scan, slot);
    if (high === TAG_TOKEN) return this.#number(scan, slot);
    return high === TAG_NULL ? null : high === TAG_TRUE;
  }

  #array(scan: Scan, slot: number): unknown[] {
    const count = lowOf(scan, slot);
    const array = Array<unknown>(count);
    for (let index = 0; index < count; index++) array[index] = this.#value(scan, this.#next);
    return array;
  }

  #object(scan: Scan, slot: number): object {
    const object = {};
    this.#objects?.set(wholeOffsetOf(scan, slot), object);
    // An index keeps its place only after smaller ones, and before any other name.
    let leastIndex = 0;
    for (let left = lowOf(scan, slot); left > 0; left--) {
      const key = keyOf(scan, this.#next);
      if (this.#exact !== undefined) {
        if (!isArrayIndex(key)) leastIndex = MAX_ARRAY_INDEX + 1;
        else if (Number(key) >= leastIndex) leastIndex = Number(key);
        else return this.#map(scan, new Map(Object.entries(object)), left);
      }
      putOwn(object, key, this.#value(scan, this.#next + 1));
    }
    return object;
  }

  #map(scan: Scan, entries: Map<string, unknown>, count: number): object {
    for (let left = count; left > 0; left--) entries.set(keyOf(scan, this.#next), this.#value(scan, this.#next + 1));
    return entries;
  }

  #number(scan: Scan, slot: number): unknown {
    const text = scan.text.latin1Slice(offsetOf(scan, slot), tokenEndOf(scan, slot));
    try {
      return this.#exact ? exactNumberOf(text, this.#exact) : Number(text);
    } catch (cause) {
      throw conversionError(cause, scan, slot);
    }
  }
}
