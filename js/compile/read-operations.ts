// What a plan is lowered to for reading. Each rule has been decided by then, and what is rare or fails is a function
// among the operands. So the emitter and the interpreter have no rules of their own, whether they read slots or values.
import type { Scan } from "../core/scan.js";
import type { Read } from "../core/slots.js";
import type { Class } from "../model/type.js";
import type { Edge, HierarchyPlan, ObjectPlan, Plan, Setter, ShapesPlan } from "../plan/plan.js";

/** A plan's reader. It is compiled at its first call, which is also what lets a model refer to itself. */
export interface ReadCell {
  read: Read;
}

/** Makes the value of one slot. It gives NO_VALUE for a `null` that is to be skipped. */
export interface Load {
  readonly edge: Edge;
  /** A LOAD_*, for a slot without a tag. */
  readonly form: number;
  readonly constants: readonly unknown[];
  readonly cell: ReadCell;
  /** A `null` is its own value. */
  readonly keepsNull: boolean;
  /** Whether it may give NO_VALUE. */
  readonly skipsNull: boolean;
  /** For a slot that counts as `null`. */
  readonly ifNull: Read;
  /** For any slot. */
  readonly general: Read;
}

/** `slot` is the object's own, which places errors, and `record` has its properties: see core/records.ts. */
export type InRecord<Result, More extends unknown[] = []> = (
  scan: Scan,
  slot: number,
  record: number,
  ...more: More
) => Result;
export type OnInstance = InRecord<void, [instance: object]>;

/** Where a property's value comes from. Its `load` skips only in a step without `ifAbsent`, which then does nothing. */
export interface Source {
  readonly name: string;
  readonly slot: number;
  readonly load: Load;
}

/** Runs for a property that got no value. If `unlessSet` is the key of a member that has one, it would do nothing. */
export interface Fallback {
  readonly run: OnInstance;
  readonly unlessSet: string | undefined;
}

export type Argument =
  /** Without `ifAbsent`, an absent argument is `undefined`. */
  (
    | (Source & { readonly kind: "load"; readonly ifAbsent: InRecord<unknown> | undefined })
    | { readonly kind: "call"; readonly run: InRecord<unknown> }
  ) & {
    /** Runs after the creator, if the argument was `undefined`. */
    readonly ifOmitted: Fallback | undefined;
  };

/** The argument for an ignored property. */
export const GAP: Argument = { kind: "call", run: () => undefined, ifOmitted: undefined };

/** A field of a new instance, and what the constructor leaves in it. */
export interface Field {
  readonly key: string;
  readonly value: unknown;
  /** Set if each instance gets an empty collection of its own. */
  readonly collection: "array" | "set" | "map" | undefined;
}

/** Makes the instance. */
export interface Create {
  readonly args: readonly Argument[];
  /** Makes it of the arguments. */
  readonly make: (args: unknown[]) => object;
  /** Set if `make` does no more than `new`. */
  readonly class: Class | undefined;
  /** Set if `new` does no more than give the instance these fields, in this order. */
  readonly fields: readonly Field[] | undefined;
  /** Set if it makes a plain object: the properties that this is sure to have, and the value of the one that it starts with. */
  readonly literal:
    { readonly keys: readonly string[]; readonly tag: readonly [string, unknown] | undefined } | undefined;
  /** The error for what `make` throws. */
  readonly failure: (cause: unknown, scan: Scan, slot: number) => Error;
}

export interface Assign extends Source {
  readonly kind: "assign";
  /** Without a `set`, it is `instance[key] = value`. */
  readonly key: string;
  readonly set: Setter | undefined;
  readonly ifAbsent: Fallback | undefined;
  /** The error for what the assignment throws. */
  readonly failure: (cause: unknown, scan: Scan, slot: number, record: number) => Error;
}

/** What an any-setter takes: the offset of its map, and how each entry gets into the instance. */
export interface Entries {
  readonly slot: number;
  readonly load: Load;
  readonly put: (instance: object, name: string, value: unknown) => void;
}

export interface Call {
  readonly kind: "call";
  readonly run: OnInstance;
  /** Set if `run` does no more than put these entries, or than call `build`. */
  readonly entries?: Entries;
  readonly build?: (instance: never) => void;
  /** Set if `run` does no more than run these, in the order of the input. */
  readonly parts?: readonly Step[];
  /** `run` does nothing unless the scan has a `state`. */
  readonly needsState?: boolean;
}

/** One thing that is done to the instance. */
export type Step = Assign | Call;

export function ungrouped(steps: readonly Step[]): Step[] {
  return steps.flatMap((step) => (step.kind === "call" && step.parts) || step);
}

export interface ObjectProgram {
  readonly kind: "object";
  readonly plan: ObjectPlan;
  readonly create: Create;
  readonly steps: readonly Step[];
}

/** Runs when the value of a slot has been made, if the scan has a `state`. */
export type AfterRead = (scan: Scan, slot: number, value: unknown) => void;

export interface ArrayProgram {
  readonly kind: "array";
  readonly after?: AfterRead;
  readonly container: "array" | "set";
  readonly element: Load;
}

export interface MapProgram {
  readonly kind: "map";
  readonly after?: AfterRead;
  readonly container: "map" | "record";
  /** Undefined where the name is the key. It gives NO_VALUE for an entry that is left out. */
  readonly readKey: Read | undefined;
  readonly value: Load;
}

/** The slot's high word picks the case, and its low word is the slot that the case loads. */
export interface ChoiceProgram {
  readonly kind: "choice";
  readonly plan: HierarchyPlan | ShapesPlan;
  readonly cases: readonly (Load | undefined)[];
}

export interface ConvertProgram {
  readonly kind: "convert";
  readonly after?: AfterRead;
  /** What it skips is not converted. */
  readonly input: Load;
  readonly convert: (json: never) => unknown;
  readonly failure: (cause: unknown, scan: Scan, slot: number) => Error;
}

export interface CallProgram {
  readonly kind: "call";
  readonly plan: Plan;
  readonly read: Read;
}

/** It gives NO_VALUE for `null` and for what counts as that. */
export type ReadProgram = ObjectProgram | ArrayProgram | MapProgram | ChoiceProgram | ConvertProgram | CallProgram;
