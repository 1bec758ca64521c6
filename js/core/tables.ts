// Encodes a plan, and everything that it reaches, as the flat tables that steer the core. See assembly/layout.ts.
import * as L from "../../assembly/layout.js";
import type { Features } from "../model/features.js";
import type { Choice, HierarchyPlan, Input, ObjectPlan, Plan, Primitive } from "../plan/plan.js";
import { encodeLosslessly } from "./text.js";

/** Tables as if they started at address 0. */
export interface Tables {
  readonly bytes: Uint8Array;
  /** The offsets of the words that hold addresses. */
  readonly pointers: Iterable<number>;
  /** The offsets of the name tables, which the core has to index. */
  readonly nameTables: Iterable<number>;
}

const SCALAR_KINDS: Record<Primitive, number> = {
  string: L.KIND_STRING,
  boolean: L.KIND_BOOLEAN,
  number: L.KIND_DOUBLE,
  javaDouble: L.KIND_DOUBLE,
  int: L.KIND_INT,
  long: L.KIND_LONG,
  bigint: L.KIND_BIG_INTEGER,
  decimal: L.KIND_DECIMAL,
  unknown: L.KIND_UNKNOWN,
};

const PLACEMENTS: Record<HierarchyPlan["placement"], number> = {
  property: L.PLACEMENT_PROPERTY,
  // Where there is no owner for the id to stand in, as at the root or in a list, it stands in the value.
  external: L.PLACEMENT_PROPERTY,
  wrapperObject: L.PLACEMENT_WRAPPER_OBJECT,
  wrapperArray: L.PLACEMENT_WRAPPER_ARRAY,
  deduction: L.PLACEMENT_DEDUCTION,
  presentProperty: L.PLACEMENT_PRESENT_PROPERTY,
};

/** In the order of SHAPE_*. */
export const SHAPES = ["string", "number", "boolean", "array", "object"] as const;

/** The core does not see conversions. */
function sourceOf(plan: Plan): Plan {
  return plan.kind === "convert" ? sourceOf(plan.inner.plan) : plan;
}

function kindOf(given: Plan): number {
  const plan = sourceOf(given);
  switch (plan.kind) {
    case "scalar":
      return SCALAR_KINDS[plan.name];
    case "enum":
      return L.KIND_ENUM;
    case "array":
      return L.KIND_ARRAY;
    case "map":
      return L.KIND_MAP;
    case "object":
      return L.KIND_OBJECT;
    case "hierarchy":
      return L.KIND_POLYMORPHIC;
    case "shapes":
      return L.KIND_SHAPES;
    default:
      return L.KIND_UNKNOWN;
  }
}

function choiceCode(choice: Choice): number {
  return choice === "fail" ? L.CHOICE_FAIL : choice === "null" ? L.CHOICE_NULL : choice;
}

/** Equal for any two names that the core could match with each other. */
const folded = (name: string): string => name.toLowerCase().replace(/[^\0-\x7f]/g, "?");

const entryAt = (names: number, index: number): number => names + L.NAMES_ENTRIES + index * L.NAME_SIZE;

class Encoder {
  bytes = new Uint8Array(1024);
  size = 0;
  readonly pointers: number[] = [];
  readonly nameTables: number[] = [];
  /** Each plan's node. The map is also the list of nodes still to fill, which keeps the stack flat. */
  readonly nodes = new Map<Plan, number>();
  #view = new DataView(this.bytes.buffer);
  readonly #propertyTables = new Map<ObjectPlan, number>();

  constructor(readonly features: Features) {}

  #allocate(size: number): number {
    const start = this.size;
    this.size += (size + 15) & ~15;
    if (this.size > this.bytes.length) {
      const larger = new Uint8Array(2 * this.size);
      larger.set(this.bytes);
      this.bytes = larger;
      this.#view = new DataView(larger.buffer);
    }
    return start;
  }

  #set(field: number, value: number | boolean): void {
    this.#view.setInt32(field, Number(value), true);
  }

  #flag(node: number, flags: number): void {
    this.bytes[node + L.NODE_FLAGS] |= flags;
  }

  #point(field: number, target: number): void {
    this.#set(field, target);
    this.pointers.push(field);
  }

  node(given: Plan): number {
    const plan = sourceOf(given);
    let node = this.nodes.get(plan);
    if (node === undefined) {
      node = this.#allocate(
        plan.kind === "object" ? L.OBJECT_SIZE : plan.kind === "hierarchy" ? L.HIERARCHY_SIZE : L.NODE_SIZE,
      );
      this.#set(node + L.NODE_KIND, kindOf(plan));
      this.#set(node + L.NODE_PLAN, this.nodes.size);
      this.nodes.set(plan, node);
    }
    return node;
  }

  #name(entry: number, name: string): void {
    const json = JSON.stringify(name);
    const isAscii = /^[\0-\x7f]*$/.test(name);
    const spelling = isAscii ? Array.from(json, (char) => char.charCodeAt(0)) : encodeLosslessly(json);
    const copy = this.#allocate(spelling.length);
    this.bytes.set(spelling, copy);
    this.bytes.copyWithin(entry + L.NAME_SPELLING_HEAD, copy, copy + 16);
    this.#point(entry + L.NAME_SPELLING, copy);
    this.#set(entry + L.NAME_SPELLING_SIZE, spelling.length);
    this.#set(entry + L.NAME_SPELLING_MASK, (1 << Math.min(spelling.length, 16)) - 1);

    const unitSize = isAscii ? 1 : 2;
    const text = this.#allocate(name.length * unitSize + 8);
    for (let i = 0; i < name.length; i++) this.#view.setUint16(text + i * unitSize, name.charCodeAt(i), true);
    this.#point(entry + L.NAME_TEXT, text);
    this.#set(entry + L.NAME_TEXT_SIZE, ((name.length * unitSize) << 1) | Number(!isAscii));
  }

  #names(names: readonly string[], foldCase: boolean): number {
    this.size += -this.size & (L.NAMES_ALIGNMENT - 1);
    const table = this.#allocate(entryAt(0, Math.max(names.length, 1)));
    const bucketCount = 1 << (32 - Math.clz32(names.length * 3 + 1));
    this.#set(table + L.NAMES_COUNT, names.length);
    this.#set(table + L.NAMES_FOLD_CASE, foldCase);
    this.#point(table + L.NAMES_BUCKETS, this.#allocate(bucketCount * 4));
    this.#set(table + L.NAMES_BUCKET_MASK, bucketCount - 1);
    for (const guess of [L.NAMES_GUESS, L.NAMES_FIRST_STEP + L.STEP_NEXT, L.NAMES_LATER_STEP + L.STEP_NEXT])
      this.#point(table + guess, entryAt(table, 0));
    // A mask bit beyond the 16 that a comparison gives can never be met.
    if (names.length === 0) this.#set(entryAt(table, 0) + L.NAME_SPELLING_MASK, -1);
    names.forEach((name, index) => {
      this.#name(entryAt(table, index), name);
      this.#point(entryAt(table, index) + L.STEP_NEXT, entryAt(table, (index + 1) % names.length));
    });
    this.nameTables.push(table);
    return table;
  }

  #indexedNames(values: ReadonlyMap<string, number>, foldCase: boolean): number {
    const table = this.#names([...values.keys()], foldCase);
    [...values.values()].forEach((value, index) => this.#set(entryAt(table, index) + L.NAME_VALUE, value));
    return table;
  }

  #properties(plan: ObjectPlan): number {
    const known = this.#propertyTables.get(plan);
    if (known !== undefined) return known;
    const { inputs, foldCase } = plan.reading.record;
    const table = this.#names(
      inputs.map(({ name }) => name),
      foldCase,
    );
    inputs.forEach((input, index) => {
      const entry = entryAt(table, index);
      if ("ignore" in input)
        return this.#set(entry + L.NAME_KIND, input.ignore === "skip" ? L.KIND_SKIP : L.KIND_REFUSED);
      this.#set(entry + L.NAME_KIND, input.isDeferred ? L.KIND_DEFERRED : kindOf(input.plan));
      this.#set(entry + L.NAME_VALUE, input.slot * L.SLOT_SIZE);
      this.#point(entry + L.NAME_NODE, this.node(input.plan));
    });
    this.#propertyTables.set(plan, table);
    return table;
  }

  #object(node: number, plan: ObjectPlan): void {
    const { slotCount, ignoresUnknown, any, externals } = plan.reading.record;
    const needsValues = this.features.failOnMissingExternalTypeIdProperty;
    this.#point(node + L.NODE_CONTENT, this.#properties(plan));
    this.#flag(
      node,
      (ignoresUnknown ? L.OBJECT_IGNORES_UNKNOWN : 0) | (needsValues ? L.OBJECT_NEEDS_EXTERNAL_VALUES : 0),
    );
    this.#set(node + L.OBJECT_RECORD_SIZE, slotCount * L.SLOT_SIZE);
    if (any) {
      this.#point(node + L.OBJECT_ANY_NODE, this.node(any.plan));
      this.#set(node + L.OBJECT_ANY_SLOT, any.slot * L.SLOT_SIZE);
    }
    let link = node + L.OBJECT_EXTERNALS;
    for (const external of externals) {
      const entry = this.#allocate(L.EXTERNAL_SIZE);
      this.#point(link, entry);
      this.#point(entry + L.EXTERNAL_NODE, this.node(external.plan));
      this.#set(entry + L.EXTERNAL_VALUE_SLOT, external.valueSlot * L.SLOT_SIZE);
      this.#set(entry + L.EXTERNAL_ID_SLOT, external.idSlot * L.SLOT_SIZE);
      link = entry + L.EXTERNAL_NEXT;
    }
  }

  #fingerprints({ fingerprints, variants }: HierarchyPlan): number {
    const foldCase = variants.some(({ edge: { plan } }) => plan.kind === "object" && plan.reading.record.foldCase);
    const table = this.#names([...fingerprints.keys()], foldCase);
    [...fingerprints.values()].forEach((owners, index) => {
      const set = this.#allocate(Math.ceil(variants.length / 64) * 8);
      for (const owner of owners) this.bytes[set + (owner >> 3)] |= 1 << (owner & 7);
      this.#point(entryAt(table, index) + L.NAME_VALUE, set);
    });
    return table;
  }

  #hierarchy(node: number, plan: HierarchyPlan): void {
    const choices = new Map([...plan.choices].map(([id, choice]) => [id, choiceCode(choice)]));
    const ids = plan.placement === "deduction" ? this.#fingerprints(plan) : this.#indexedNames(choices, plan.foldCase);
    this.#point(node + L.NODE_CONTENT, ids);
    this.#set(node + L.NODE_FLAGS, plan.acceptsArray ? L.HIERARCHY_ACCEPTS_ARRAY : 0);
    this.#set(node + L.HIERARCHY_PLACEMENT, PLACEMENTS[plan.placement]);
    this.#point(
      node + L.HIERARCHY_PROPERTY,
      this.#names([plan.property], this.features.acceptCaseInsensitiveProperties),
    );
    this.#set(node + L.HIERARCHY_IF_MISSING, choiceCode(plan.ifMissing));
    this.#set(node + L.HIERARCHY_IF_UNKNOWN, choiceCode(plan.ifUnknown));
    this.#set(node + L.HIERARCHY_IF_EMPTY, choiceCode(plan.ifEmpty));
    this.#set(node + L.HIERARCHY_VARIANT_COUNT, plan.variants.length);

    const variants = this.#allocate(plan.variants.length * L.VARIANT_SIZE);
    this.#point(node + L.HIERARCHY_VARIANTS, variants);
    plan.variants.forEach(({ edge, hidesId, receivesId }, index) => {
      const variant = variants + index * L.VARIANT_SIZE;
      this.#point(variant + L.VARIANT_NODE, this.node(edge.plan));
      this.#set(variant + L.VARIANT_HIDES_ID, hidesId);
      if (edge.plan.kind !== "object") return;
      const isLikeId = ({ name }: Input): boolean => folded(name) === folded(plan.property);
      if (hidesId && edge.plan.reading.record.inputs.some(isLikeId))
        this.#flag(this.node(edge.plan), L.OBJECT_HAS_HIDDEN_PROPERTY);
      if (!receivesId) return;
      const receiver = edge.plan.reading.record.inputs.findIndex(
        (input) => input.name === plan.property && "slot" in input,
      );
      if (receiver >= 0) this.#point(variant + L.VARIANT_ID_ENTRY, entryAt(this.#properties(edge.plan), receiver));
    });
  }

  fill(plan: Plan, node: number): void {
    if (plan.kind === "object") this.#object(node, plan);
    else if (plan.kind === "hierarchy") this.#hierarchy(node, plan);
    else if (plan.kind === "enum") this.#point(node + L.NODE_CONTENT, this.#indexedNames(plan.names, false));
    else if (plan.kind === "map") this.#point(node + L.NODE_CONTENT, this.node(plan.value.plan));
    else if (plan.kind === "array") {
      this.#point(node + L.NODE_CONTENT, this.node(plan.element.plan));
      this.#set(node + L.NODE_FLAGS, plan.acceptsSingle ? L.ARRAY_ACCEPTS_SINGLE : 0);
    } else if (plan.kind === "shapes") {
      const cases = this.#allocate(SHAPES.length * 4);
      this.#point(node + L.NODE_CONTENT, cases);
      SHAPES.forEach(
        (shape, index) => plan.cases[shape] && this.#point(cases + index * 4, this.node(plan.cases[shape].plan)),
      );
    }
  }
}

/** `plans` is indexed by NODE_PLAN. */
export function encodeTables(root: Plan, features: Features): Tables & { readonly plans: readonly Plan[] } {
  const encoder = new Encoder(features);
  encoder.node(root);
  for (const [plan, node] of encoder.nodes) encoder.fill(plan, node);
  const { bytes, size, pointers, nameTables, nodes } = encoder;
  return { bytes: bytes.subarray(0, size), pointers, nameTables, plans: [...nodes.keys()] };
}
