// The keys and shapes that the core has learned from maps and untyped objects: see assembly/scan/keys.ts.
import { KEY_LENGTH, KEY_PARENT, KEY_SIZE, NO_KEY, TAG_KEY } from "../../assembly/layout.js";
import type { Scan } from "./scan.js";
import { highOf, lowOf, stringOf } from "./slots.js";

/** Gives the values of a run of untyped slots, one after the other. */
export interface ValueSource {
  nextValue(scan: Scan): unknown;
}

/** An object that gets more properties by computed keys may become a dictionary. */
export const MAX_FAST_KEYS = 12;

/** The keys of an untyped object, in their order. */
export class Shape {
  /** How many objects have been made of it without `build`. */
  uses = 0;
  /** Makes an object in one step. Only a shape that is used often gets it. */
  build: ((source: ValueSource, scan: Scan) => object) | undefined = undefined;
  /** Whether an assignment makes each key an own property, and leaves it in its place. */
  readonly isOrdinary: boolean;

  /**
   * An object that gets many properties by computed keys becomes a slow dictionary, unless the engine has met that
   * sequence of keys. It knows the sequence for as long as this object lives.
   */
  readonly #specimen = {};

  constructor(readonly keys: readonly string[]) {
    const member = { value: undefined, writable: true, enumerable: true, configurable: true };
    if (keys.length > MAX_FAST_KEYS) for (const key of keys) Object.defineProperty(this.#specimen, key, member);
    this.isOrdinary = keys.every((key) => !(key in Object.prototype) && !/^\d+$/.test(key));
  }
}

const MAX_SHARED_SHAPES = 4096;
/** By their keys. What has been compiled for a shape thus outlives a core, and serves each worker's records. */
const sharedShapes = /* @__PURE__ */ new Map<string, Shape>();

function shapeWith(keys: readonly string[]): Shape {
  // No learned key has a quote.
  const signature = `${keys.length}"${keys.join('"')}`;
  let shape = sharedShapes.get(signature);
  if (shape) return shape;
  if (sharedShapes.size === MAX_SHARED_SHAPES) sharedShapes.clear();
  sharedShapes.set(signature, (shape = new Shape(keys)));
  return shape;
}

/** Stores by an index leave no gap, which would make a dictionary of the array. */
function put<T>(list: (T | undefined)[], index: number, value: T): T {
  while (list.length < index) list.push(undefined);
  return (list[index] = value);
}

export class LearnedKeys {
  /** Both by the number of a key, and filled as they are needed. */
  readonly #texts: (string | undefined)[] = [];
  readonly #shapes: (Shape | undefined)[] = [];

  /** `entries` gives the memory that has the KEY_* fields. */
  constructor(readonly entries: () => Uint8Array) {}

  textOf(key: number): string {
    return this.#texts[key] ?? this.#decode(key);
  }

  shapeOf(lastKey: number): Shape {
    return this.#shapes[lastKey] ?? this.#trace(lastKey);
  }

  forget(): void {
    this.#texts.length = this.#shapes.length = 0;
  }

  #decode(key: number): string {
    const entry = this.entries().subarray(key * KEY_SIZE);
    const text = String.fromCharCode(...entry.subarray(0, entry[KEY_LENGTH]));
    // The name of a property is the engine's own copy of a string, which it needs no look-up to use as one again.
    return put(this.#texts, key, Object.keys({ [text]: 0 })[0]);
  }

  #trace(lastKey: number): Shape {
    const entries = this.entries();
    const keys: string[] = [];
    for (let key = lastKey; key !== NO_KEY;) {
      keys.push(this.textOf(key));
      key = entries[key * KEY_SIZE + KEY_PARENT] | (entries[key * KEY_SIZE + KEY_PARENT + 1] << 8);
    }
    return put(this.#shapes, lastKey, shapeWith(keys.reverse()));
  }
}

/** The string in a key slot. */
export function keyOf(scan: Scan, slot: number): string {
  return highOf(scan, slot) === TAG_KEY ? scan.keys.textOf(lowOf(scan, slot)) : stringOf(scan, slot);
}
