// The objects of one document that have ids. The core has scanned all of it before any value is made, so a reference
// that comes before its object has that made at once, and no placeholder ever reaches a setter or a creator.
import { TAG_FIRST } from "../../../assembly/layout.js";
import { recordOf, slotAt } from "../../core/records.js";
import type { Scan } from "../../core/scan.js";
import { highOf, lowOf } from "../../core/slots.js";
import { SHAPES, spellingOf } from "../../core/tables.js";
import type { Edge, ObjectPlan, Plan } from "../../plan/plan.js";

/** The object that has an id. */
export interface Definition {
  readonly plan: ObjectPlan;
  readonly scan: Scan;
  readonly slot: number;
  /** Its offset in the document. */
  readonly at: number;
  instance: object | undefined;
  /** Its creator's arguments are being read. */
  isBeingCreated: boolean;
  isFilled: boolean;
  /** What its creation has thrown. */
  failure: unknown;
}

const GRAPH: unique symbol = /* @__PURE__ */ Symbol.for("polymapper.readObjects");

export class Graph {
  readonly #scopes = new Map<unknown, Map<string, Map<unknown, Definition>>>();
  /** Steps that wait for the creators which are running. */
  readonly deferred: (() => void)[] = [];
  /** How many creators are running. */
  creating = 0;
  /** How many references are having their objects made. */
  following = 0;
  /** One of them stands in a part of the input that a resolver reads, whose slots do not last. */
  followsFromPart = false;
  isIndexed = false;

  constructor(readonly scan: Scan) {}

  /** By id. */
  definitionsIn(scope: unknown, kind: string): Map<unknown, Definition> {
    let kinds = this.#scopes.get(scope);
    if (!kinds) this.#scopes.set(scope, (kinds = new Map()));
    let definitions = kinds.get(kind);
    if (!definitions) kinds.set(kind, (definitions = new Map()));
    return definitions;
  }

  isPart(scan: Scan): boolean {
    return scan !== this.scan || Boolean(scan.workspace?.openParts);
  }
}

export function graphOf(scan: Scan): Graph {
  if (!scan.root && scan.origin) return graphOf(scan.origin.scan);
  const state = (scan.state ??= new Map());
  if (!state.has(GRAPH)) state.set(GRAPH, new Graph(scan));
  return state.get(GRAPH) as Graph;
}

/** Follows the slots of the whole document, without making a value. */
export function forEachObject(scan: Scan, found: (plan: ObjectPlan, slot: number) => void): void {
  const contents = new Map<ObjectPlan, Map<number, Plan>>();
  const visitEntries = (plan: Plan, slot: number): void => {
    const count = highOf(scan, slot);
    for (let index = 0; index < count && count < TAG_FIRST; index++) visit(plan, lowOf(scan, slot) + 2 * index + 1);
  };
  const visitObject = (plan: ObjectPlan, record: number): void => {
    const { inputs, any } = plan.reading.record;
    // A property and its aliases have one slot.
    if (!contents.has(plan))
      contents.set(plan, new Map(inputs.flatMap((input) => ("slot" in input ? [[input.slot, input.plan]] : []))));
    contents.get(plan)?.forEach((content, offset) => visit(content, slotAt(scan, record + offset)));
    if (any) visitEntries(any.plan, slotAt(scan, record + any.slot));
  };
  const visit = (plan: Plan, slot: number): void => {
    const [low, high] = [lowOf(scan, slot), highOf(scan, slot)];
    if (high >= TAG_FIRST || spellingOf(plan)) return;
    switch (plan.kind) {
      case "object":
        found(plan, slot);
        return visitObject(plan, recordOf(scan, slot));
      case "array":
        for (let index = 0; index < high; index++) visit(plan.element.plan, low + index);
        return;
      case "map":
        return visitEntries(plan.value.plan, slot);
      case "convert":
        return visit(plan.inner.plan, slot);
      case "hierarchy":
        return visit(plan.variants[high].edge.plan, low);
      case "shapes":
        return visit((plan.cases[SHAPES[high]] as Edge).plan, low);
    }
  };
  if (scan.root) visit(scan.root, scan.item);
}
