// Makes the value of a run of untyped slots: plain objects, arrays and scalars.
import * as L from "../../assembly/layout.js";
import { emitShape } from "../compile/emit-shape.js";
import { ZERO } from "../core/ascii.js";
import { keyOf, type Shape, type ValueSource } from "../core/keys.js";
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

/** Compiling a shape costs as much as building some hundreds of its objects key by key. */
const USES_BEFORE_COMPILING = 200;

/** No user code runs within a value, so one builder serves all reads. */
export class UntypedBuilder implements ValueSource {
  /** The slot after the last value that was made. */
  #next = 0;
  /** The options of `t.json`; undefined for what `JSON.parse` would give. */
  readonly #exact: Features | undefined;
  readonly #codegen: boolean;
  /** Gets each object by its offset. */
  readonly #objects: Map<number, unknown> | undefined;

  constructor(exact: Features | undefined, codegen: boolean, objects?: Map<number, unknown>) {
    this.#exact = exact;
    this.#codegen = codegen;
    this.#objects = objects;
  }

  readonly read: Read = (scan, slot) => {
    if (highOf(scan, slot) >= L.TAG_FIRST) return NO_VALUE;
    this.#next = lowOf(scan, slot);
    return this.nextValue(scan);
  };

  nextValue(scan: Scan): unknown {
    const slot = this.#next;
    const high = highOf(scan, slot);
    if (high === L.TAG_STRING) {
      this.#next = slot + 2;
      const text = stringOf(scan, slot + 1);
      return scan.original === undefined ? text : (nonNumericAt(scan, offsetOf(scan, slot), text) ?? text);
    }
    this.#next = slot + 1;
    if (high < L.TAG_FIRST) return scan.f64[slot];
    if (high === L.TAG_OBJECT || high === L.TAG_OPEN_OBJECT) {
      const shape = scan.keys.shapeOf(lowOf(scan, slot));
      const isCompiled = shape.build !== undefined && high === L.TAG_OBJECT && this.#codegen === true;
      const object = isCompiled ? shape.build!(this, scan) : this.#object(scan, shape, high === L.TAG_OPEN_OBJECT);
      this.#objects?.set(wholeOffsetOf(scan, slot), object);
      return object;
    }
    if (high === L.TAG_ARRAY) return this.#array(scan, lowOf(scan, slot));
    if (high === L.TAG_DOUBLES) return this.#doubles(scan, lowOf(scan, slot));
    if (high === L.TAG_TOKEN) return this.#number(scan, slot);
    return high === L.TAG_NULL ? null : high === L.TAG_TRUE;
  }

  // Each kind of array has its own `new`, where the engine learns what its elements are.
  /* oxlint-disable unicorn/no-new-array */
  #array(scan: Scan, count: number): unknown[] {
    const array = new Array<unknown>(count);
    for (let index = 0; index < count; index++) array[index] = this.nextValue(scan);
    return array;
  }

  #doubles({ f64 }: Scan, count: number): number[] {
    const first = this.#next;
    this.#next = first + count;
    if (count === 2) return new Array(f64[first], f64[first + 1]);
    const array = new Array<number>(count);
    for (let index = 0; index < count; index++) array[index] = f64[first + index];
    return array;
  }
  /* oxlint-enable unicorn/no-new-array */

  #object(scan: Scan, shape: Shape, isOpen: boolean): object {
    if (isOpen || shape.isOrdinary === false) return this.#unusualObject(scan, shape, isOpen);
    if (this.#codegen === true && ++shape.uses === USES_BEFORE_COMPILING) shape.build = emitShape(shape);
    const { keys } = shape;
    const object: Record<string, unknown> = {};
    for (let index = 0; index < keys.length; index++) object[keys[index]] = this.nextValue(scan);
    return object;
  }

  #unusualObject(scan: Scan, { keys }: Shape, isOpen: boolean): object {
    const object = {};
    let entries: Map<string, unknown> | undefined;
    // An index keeps its place only after smaller ones, and before any other name.
    let leastIndex = 0;
    const put = (key: string): void => {
      if (this.#exact !== undefined) {
        if (!isArrayIndex(key)) leastIndex = MAX_ARRAY_INDEX + 1;
        else if (Number(key) >= leastIndex) leastIndex = Number(key);
        else entries ??= new Map(Object.entries(object));
      }
      if (entries) entries.set(key, this.nextValue(scan));
      else putOwn(object, key, this.nextValue(scan));
    };
    for (const key of keys) put(key);
    for (let left = isOpen ? lowOf(scan, this.#next++) : 0; left > 0; left--) put(keyOf(scan, this.#next++));
    return entries ?? object;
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
