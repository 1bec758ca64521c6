// Makes the value of a run of untyped slots: plain objects, arrays and scalars.
import * as L from "../../assembly/layout.js";
import { emitShape } from "../compile/emit-shape.js";
import { keyOf, type Shape, type ValueSource } from "../core/keys.js";
import type { Scan } from "../core/scan.js";
import { highOf, lowOf, stringOf, type Read } from "../core/slots.js";
import type { Features } from "../model/features.js";
import { NO_VALUE } from "../model/node.js";
import { putOwn } from "../plan/members.js";
import { isDigit } from "../types/digits.js";
import { ExactNumber, exactNumberOf, isKeptByDouble } from "../types/json.js";
import { keepNotes, NOTE_SIZE, ORDER, type Notes, type Spelling } from "../types/spellings.js";
import { conversionError } from "./conversions.js";
import { leaveSpelling } from "./held-numbers.js";
import { nonNumericAt } from "./lenient.js";
import { offsetOf, tokenEndOf, wholeOffsetOf } from "./source.js";

/** Compiling a shape costs as much as building some hundreds of its objects key by key. */
const USES_BEFORE_COMPILING = 200;

/** Replaces the index in each note by the name that stands there. */
function byNames(notes: Notes, names: readonly string[]): Notes {
  for (let at = 0; at < notes.length; at += NOTE_SIZE) notes[at] = names[notes[at] as number];
  return notes;
}

/** A plain object puts names that are indexes first, in ascending order. */
function isReordered(object: object, names: readonly string[]): boolean {
  if (!names.some((name) => isDigit(name.charCodeAt(0)))) return false;
  const distinct = [...new Set(names)];
  return Object.keys(object).some((key, index) => key !== distinct[index]);
}

/** How many digits follow the point of a number such as `1.50`, which a double does not show. It is 0 for any other value. */
function scaleOf({ i32 }: Scan, slot: number): number {
  return i32[slot * 2 + 1] === L.TAG_SPELLED_NUMBER ? i32[slot * 2] & ((1 << L.SCALE_BITS) - 1) : 0;
}

/** No user code runs within a value, so one builder serves all reads. */
export class UntypedBuilder implements ValueSource {
  /** The slot after the last value that was made. */
  #next = 0;
  /** For the numbers so far of the innermost open container, by their indexes. */
  #notes: Notes | undefined = undefined;
  /** The options of `t.json`; undefined for what `JSON.parse` would give. */
  readonly #exact: Features | undefined;
  readonly #codegen: boolean;
  /** Unless it is undefined, it gets the objects within a value by their offsets. It is `null` until the first. */
  innerObjects: Map<number, unknown> | null | undefined = undefined;
  /** The slot of the whole value. */
  #first = 0;

  constructor(exact: Features | undefined, codegen: boolean) {
    this.#exact = exact;
    this.#codegen = codegen;
  }

  readonly read: Read = (scan, slot) => {
    if (highOf(scan, slot) >= L.TAG_FIRST) return NO_VALUE;
    const first = lowOf(scan, slot);
    this.#notes = undefined;
    if (highOf(scan, first) === L.TAG_STRING && scan.original === undefined) return stringOf(scan, first + 1);
    this.#next = this.#first = first;
    const value = this.nextValue(scan);
    if (this.#notes === undefined) return value;
    leaveSpelling(scan, slot, value as number, this.#notes[NOTE_SIZE - 1]);
    return value;
  };

  /** `read`, where nothing may take the spelling of a lone number. If a double changes that, it stays an object. */
  readonly readUnheld: Read = (scan, slot) => {
    const value = this.read(scan, slot);
    const spelling = value === NO_VALUE ? undefined : this.#notes?.[NOTE_SIZE - 1];
    return typeof spelling === "string" && !isKeptByDouble(spelling) ? new ExactNumber(spelling) : value;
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
      const outer = this.#notes;
      this.#notes = undefined;
      const object = isCompiled ? shape.build!(this, scan) : this.#object(scan, shape, high === L.TAG_OPEN_OBJECT);
      if (this.#notes !== undefined) keepNotes(object, byNames(this.#notes, shape.keys));
      this.#notes = outer;
      if (this.innerObjects !== undefined && slot !== this.#first)
        (this.innerObjects ??= new Map()).set(wholeOffsetOf(scan, slot), object);
      return object;
    }
    if (high === L.TAG_ARRAY) return this.#array(scan, lowOf(scan, slot));
    if (high === L.TAG_DOUBLES) return this.#doubles(scan, lowOf(scan, slot));
    if (high === L.TAG_SPELLED_NUMBER) return this.#spelledNumber(scan, slot);
    return high === L.TAG_NULL ? null : high === L.TAG_TRUE;
  }

  // Each kind of array has its own `new`, where the engine learns what its elements are.
  /* oxlint-disable unicorn/no-new-array */
  #array(scan: Scan, count: number): unknown[] {
    if (count === 2 && scaleOf(scan, this.#next) !== 0 && scaleOf(scan, this.#next + 2) !== 0) return this.#pair(scan);
    const outer = this.#notes;
    this.#notes = undefined;
    const array = new Array<unknown>(count);
    for (let index = 0; index < count; index++) array[index] = this.nextValue(scan);
    if (this.#notes !== undefined) keepNotes(array, this.#notes);
    this.#notes = outer;
    return array;
  }

  /** Coordinates such as `[100.0,5.0]`, in one step. */
  #pair(scan: Scan): number[] {
    const slot = this.#next;
    const first = scan.f64[slot + 1];
    const second = scan.f64[slot + 3];
    const pair = new Array(first, second);
    keepNotes(pair, new Array(0, first, scaleOf(scan, slot), 1, second, scaleOf(scan, slot + 2)));
    this.#next = slot + 4;
    return pair;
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

  /** It keeps its notes itself, since its shape may not have all its names. */
  #unusualObject(scan: Scan, { keys }: Shape, isOpen: boolean): object {
    const object = {};
    for (const key of keys) putOwn(object, key, this.nextValue(scan));
    const names = [...keys];
    for (let left = isOpen ? lowOf(scan, this.#next++) : 0; left > 0; left--) {
      const name = keyOf(scan, this.#next++);
      names.push(name);
      putOwn(object, name, this.nextValue(scan));
    }
    const notes = byNames(this.#notes ?? [], names);
    this.#notes = undefined;
    if (this.#exact !== undefined && isReordered(object, names)) notes.push(ORDER, names, undefined);
    if (notes.length > 0) keepNotes(object, notes);
    return object;
  }

  #spelledNumber(scan: Scan, slot: number): unknown {
    this.#next = slot + 2;
    const index = lowOf(scan, slot) >>> L.SCALE_BITS;
    const scale = scaleOf(scan, slot);
    if (scale !== 0) return this.#noted(index, scan.f64[slot + 1], scale);
    const text = scan.text.latin1Slice(offsetOf(scan, slot), tokenEndOf(scan, slot + 1));
    let value: unknown;
    try {
      value = this.#exact ? exactNumberOf(text, this.#exact) : Number(text);
    } catch (cause) {
      throw conversionError(cause, scan, slot);
    }
    return this.#exact && typeof value === "number" && String(value) !== text ? this.#noted(index, value, text) : value;
  }

  #noted(index: number, value: number, spelling: Spelling): number {
    if (this.#notes === undefined) this.#notes = [index, value, spelling];
    else this.#notes.push(index, value, spelling);
    return value;
  }
}
