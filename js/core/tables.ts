// Encodes plans as the flat tables that steer the core. See assembly/layout.ts.
import * as L from "../../assembly/layout.js";
import type { Features } from "../model/features.js";
import type { Choice, HierarchyPlan, ObjectPlan, Plan, ScalarPlan } from "../plan/plan.js";
import { hasNumberOptions } from "../types/json.js";
import { PRIMITIVES } from "../types/primitives.js";
import type { CachedTable, Encoding } from "./cache.js";
import { encodeLosslessly } from "./text.js";

/** What an error is about. For an external type id, that is its hierarchy and the name of its value. */
export type Subject = Plan & { readonly valueName?: string };

/** An enum with more names gets a table of its own, so that the classes which use it do not each have a copy. */
const MAX_INLINE_NAMES = 12;
/** A double keeps any number of so many bytes. */
const MAX_EXACT_NUMBER_SIZE = 15;

let lastKey = 0;
let lastSubjectId = 0;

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

/** The SPELLING_* in which the core gives a plan's value itself. */
export function spellingOf(plan: Plan): number | undefined {
  if (plan.kind === "shapes") return plan.cases.string && spellingOf(plan.cases.string.plan);
  return plan.kind === "convert" ? plan.spelling : undefined;
}

/** The core does not see conversions, but for their spellings. */
function sourceOf(plan: Plan): Plan {
  return plan.kind === "convert" && !plan.spelling ? sourceOf(plan.inner.plan) : plan;
}

function hasOwnTable(plan: Plan): boolean {
  return (
    plan.kind === "object" || plan.kind === "hierarchy" || (plan.kind === "enum" && plan.names.size > MAX_INLINE_NAMES)
  );
}

function kindOf(plan: Plan): number {
  switch (plan.kind) {
    case "scalar":
      return PRIMITIVES[plan.name].kind;
    case "enum":
      return L.KIND_ENUM;
    case "array":
      return L.KIND_ARRAY;
    case "map":
      return L.KIND_MAP;
    case "object":
      return plan.reading.record.elements ? L.KIND_TUPLE : L.KIND_OBJECT;
    case "hierarchy":
      return L.KIND_POLYMORPHIC;
    case "shapes":
      return L.KIND_SHAPES;
    default:
      return L.KIND_DEFERRED;
  }
}

function choiceCode(choice: Choice): number {
  return choice === "fail" ? L.CHOICE_FAIL : choice === "null" ? L.CHOICE_NULL : choice;
}

const entryAt = (names: number, index: number): number => names + L.NAMES_ENTRIES + index * L.NAME_SIZE;

class Encoder {
  bytes = new Uint8Array(1024);
  size = 0;
  readonly pointers: number[] = [];
  readonly nameTables: number[] = [];
  readonly #nodes = new Map<Plan, number>();
  #view = new DataView(this.bytes.buffer);

  constructor(
    readonly table: Table,
    readonly features: Features,
  ) {}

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

  #identify(field: number, subject: Subject): void {
    this.#set(field, (lastSubjectId = (lastSubjectId + 1) | 0));
    this.table.subjects.set(lastSubjectId, subject);
  }

  #open(plan: Plan, kind: number): number {
    const isLarge = plan.kind === "object" || plan.kind === "hierarchy";
    const node = this.#allocate(
      kind === L.KIND_LINK ? L.LINK_SIZE : isLarge ? Math.max(L.OBJECT_SIZE, L.HIERARCHY_SIZE) : L.NODE_SIZE,
    );
    this.#set(node + L.NODE_KIND, kind);
    this.#identify(node + L.NODE_PLAN, plan);
    return node;
  }

  node(given: Plan): number {
    const plan = sourceOf(given);
    const known = this.#nodes.get(plan);
    if (known !== undefined) return known;
    const spelling = spellingOf(plan);
    const isLink = plan !== this.table.plan && hasOwnTable(plan);
    const node = this.#open(plan, isLink ? L.KIND_LINK : spelling ? L.KIND_SPELLED : kindOf(plan));
    this.#nodes.set(plan, node);
    if (isLink) {
      this.#set(node + L.LINK_KEY, this.table.linkTo(plan));
      this.#set(node + L.LINK_OWNER, this.table.key);
    } else if (spelling) {
      this.#set(node + L.NODE_FLAGS, spelling);
      const other =
        plan.kind === "convert" ? this.node(plan.inner.plan) : this.#fill(plan, this.#open(plan, kindOf(plan)));
      this.#point(node + L.NODE_CONTENT, other);
    } else this.#fill(plan, node);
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
    this.#point(table + L.NAMES_GUESS, entryAt(table, 0));
    // A mask bit beyond the 16 that a comparison gives can never be met.
    if (names.length === 0) this.#set(entryAt(table, 0) + L.NAME_SPELLING_MASK, -1);
    names.forEach((name, index) => this.#name(entryAt(table, index), name));
    this.nameTables.push(table);
    return table;
  }

  #indexedNames(values: ReadonlyMap<string, number>, foldCase: boolean): number {
    const table = this.#names([...values.keys()], foldCase);
    [...values.values()].forEach((value, index) => this.#set(entryAt(table, index) + L.NAME_VALUE, value));
    return table;
  }

  #properties(plan: ObjectPlan): number {
    const { inputs, foldCase } = plan.reading.record;
    const table = this.#names(
      inputs.map(({ name }) => name),
      foldCase,
    );
    inputs.forEach((input, index) => {
      const entry = entryAt(table, index);
      if ("ignore" in input)
        return this.#set(entry + L.NAME_KIND, input.ignore === "skip" ? L.KIND_SKIP : L.KIND_REFUSED);
      const node = this.node(input.plan);
      const special = input.skipsNull ? L.KIND_SKIPS_NULL : undefined;
      const kind = input.isTypeId ? L.KIND_KEEPS_FIRST_ID : (special ?? this.#view.getInt32(node + L.NODE_KIND, true));
      this.#set(entry + L.NAME_KIND, input.isDeferred ? L.KIND_DEFERRED : kind);
      this.#set(entry + L.NAME_VALUE, input.slot * L.SLOT_SIZE);
      this.#point(entry + L.NAME_NODE, node);
    });
    return table;
  }

  #object(node: number, plan: ObjectPlan): void {
    const { slotCount, ignoresUnknown, any, externals, inputs, elements } = plan.reading.record;
    const needsValues = this.features.failOnMissingExternalTypeIdProperty;
    const names = this.#properties(plan);
    this.#point(node + L.NODE_CONTENT, names);
    if (elements) {
      const entries = this.#allocate(elements.length * 4);
      this.#point(node + L.OBJECT_ELEMENTS, entries);
      this.#set(node + L.OBJECT_ELEMENT_COUNT, elements.length);
      elements.forEach((name, position) => {
        const index = inputs.findIndex((input) => input.name === name && "slot" in input);
        if (index >= 0) this.#point(entries + position * 4, entryAt(names, index));
      });
    }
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
      this.#identify(entry + L.NODE_PLAN, { ...external.plan, valueName: external.name });
      this.#set(entry + L.EXTERNAL_VALUE_SLOT, external.valueSlot * L.SLOT_SIZE);
      this.#set(entry + L.EXTERNAL_ID_SLOT, external.idSlot * L.SLOT_SIZE);
      link = entry + L.EXTERNAL_NEXT;
    }
  }

  #fingerprints({ foldCase, fingerprints, variants }: HierarchyPlan): number {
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
    this.#flag(node, plan.acceptsArray ? L.HIERARCHY_ACCEPTS_ARRAY : 0);
    this.#flag(node, plan.refusesMalformedId ? L.HIERARCHY_REFUSES_MALFORMED_ID : 0);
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
      if (edge.plan.kind !== "object") return;
      const { inputs, elements } = edge.plan.reading.record;
      this.#set(variant + L.VARIANT_HIDES_ID, hidesId && !elements);
      const receiver = inputs.findIndex((input) => input.name === plan.property && "slot" in input);
      if (receivesId && receiver >= 0) this.#set(variant + L.VARIANT_ID_ENTRY, entryAt(0, receiver));
    });
  }

  #scalar(node: number, { name, quoted, isExact }: ScalarPlan): void {
    const maxDoubleSize = !isExact ? L.ANY_SIZE : hasNumberOptions(this.features) ? 0 : MAX_EXACT_NUMBER_SIZE;
    this.#set(node + L.NODE_CONTENT, maxDoubleSize);
    const isNumber = name !== "string" && name !== "boolean" && name !== "unknown";
    if (isNumber && (quoted || this.features.allowCoercionOfScalars)) this.#flag(node, L.NODE_ACCEPTS_QUOTES);
  }

  #fill(plan: Plan, node: number): number {
    if (plan.kind === "object") this.#object(node, plan);
    else if (plan.kind === "scalar") this.#scalar(node, plan);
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
    if (this.features.acceptEmptyStringAsNullObject && kindOf(plan) > L.LAST_LEAF_KIND && plan.kind !== "scalar")
      this.#flag(node, L.NODE_BLANK_IS_NULL);
    return node;
  }
}

/** The table of one type. It is encoded when it is first loaded, and names other tables only by their keys. */
export class Table implements CachedTable {
  readonly key = (lastKey = (lastKey + 1) | 0 || 1);
  /** These two are filled by `encode`. */
  readonly links = new Map<number, Table>();
  readonly subjects = new Map<number, Subject>();
  readonly #tables: Tables;
  #encoding: Encoding | undefined;

  constructor(
    readonly plan: Plan,
    tables: Tables,
  ) {
    this.#tables = tables;
  }

  linkTo(plan: Plan): number {
    const table = this.#tables.tableOf(plan);
    this.links.set(table.key, table);
    return table.key;
  }

  linked(key: number): Table {
    return this.links.get(key) as Table;
  }

  encode(): Encoding {
    if (this.#encoding) return this.#encoding;
    const encoder = new Encoder(this, this.#tables.features);
    encoder.node(this.plan);
    const { bytes, size, pointers, nameTables } = encoder;
    return (this.#encoding = { bytes: bytes.slice(0, size), pointers, nameTables });
  }

  /** The subject with this NODE_PLAN, in a table that a scan has reached from this one. */
  subjectOf(id: number): Subject {
    const reached = new Set<Table>([this]);
    for (const { subjects, links } of reached) {
      const subject = subjects.get(id);
      // A stream may repeat one fault very often.
      if (subject) return (this.subjects.set(id, subject), subject);
      for (const table of links.values()) reached.add(table);
    }
    throw new Error("the core has reported an error in a table that it was never given");
  }
}

/** The tables for the plans of one planner. */
export class Tables {
  readonly #tables = new WeakMap<Plan, Table>();

  constructor(readonly features: Features) {}

  tableOf(given: Plan): Table {
    const plan = sourceOf(given);
    let table = this.#tables.get(plan);
    if (!table) this.#tables.set(plan, (table = new Table(plan, this)));
    return table;
  }
}
