// Turns the plans of one direction into a schema.
import type { Features } from "../model/features.js";
import type { JsonShape } from "../model/node.js";
import type { ConvertPlan, Direction, Edge, HierarchyPlan, ObjectPlan, Plan, ShapesPlan } from "../plan/plan.js";
import { isInline } from "../plan/unwrapping.js";
import { constrained, demandsOfParts, OF_THE_ROOT, withoutRefusedNull, type Demands } from "./constraints.js";
import type { Describing, TypeProperty } from "./context.js";
import { hierarchySchema, wrapperArray, writtenObjectId } from "./hierarchies.js";
import { isArray, objectSchema, writtenPlanOf } from "./objects.js";
import { asText, enumSchema, scalarSchema, withHint } from "./scalars.js";
import { ANYTHING, hasNull, objectWith, referenceTo, withNull, type Form, type Schema } from "./schema.js";

/** Only a class or a hierarchy has a label that is a name. */
function nameOf({ label }: ObjectPlan | HierarchyPlan): string | undefined {
  return label.includes(" ") ? undefined : label;
}

/** A built-in conversion, after which a number, a text or a collection is still the one that constraints are about. */
function keepsValue({ schema, spelling }: ConvertPlan): boolean {
  return schema ? schema.contentEncoding === undefined : Boolean(spelling);
}

/** A type with several spellings is described by the one that it is written in. */
function casesOf({ cases, written }: ShapesPlan): [JsonShape, Edge][] {
  return (Object.entries(cases) as [JsonShape, Edge][]).filter(([shape]) => !written || shape === written);
}

/** A case that takes any value gets only those of its own kind. */
function ofShape(shape: JsonShape, form: Form): Form {
  if (form.kind !== "any") return form;
  return shape === "object" ? objectWith() : shape === "array" ? { kind: shape, items: ANYTHING } : { kind: shape };
}

/** What `defaultTyping` writes for a value that is no instance: a map has its class among its entries. */
function withClassName(schema: Schema): Schema {
  const className: Schema = [{ kind: "string" }];
  const [form] = schema;
  if (form?.kind === "any") return schema;
  if (form?.kind === "object") return [{ ...objectWith(["@class", className, true]), others: form.others }];
  return wrapperArray(className, schema);
}

export class Describer implements Describing {
  readonly #references = new Map<Plan, Map<string, Schema>>();
  /** The plans that are being described in place. One that meets itself becomes a definition. */
  readonly #open = new Set<Plan>();

  constructor(
    readonly direction: Direction,
    readonly features: Features,
  ) {}

  /** The root is the first of its objects, so it is not an id that refers to one. */
  root(edge: Edge): Schema {
    const { plan } = edge;
    const whole = plan.kind === "shapes" && plan.lowerings && !plan.isExact && plan.cases.object;
    const schema = this.edge(whole ? { ...edge, plan: whole.plan } : edge, OF_THE_ROOT);
    const isWhole = plan.kind === "object" && plan.identity?.alwaysAsId === false;
    return isWhole ? schema.filter(({ kind }) => kind === "reference" || kind === "null") : schema;
  }

  edge(edge: Edge, demands: Demands): Schema {
    const values = this.plan(edge.plan, demands);
    // A zero for `null` is a coercion, but a rule that skips or replaces it is the model's own.
    const takesNull = this.direction === "read" ? ["allow", "skip", "empty"].includes(edge.nulls) : edge.nullable;
    const isRefused = this.direction === "read" && edge.nulls === "fail";
    const schema = constrained(withNull(values, !isRefused && (takesNull || hasNull(values))), {
      ...demands,
      rules: edge.plan.kind === "convert" || edge.plan.kind === "shapes" ? [] : demands.rules,
    });
    const holdsNull = this.direction === "write" || edge.nulls === "allow";
    return holdsNull ? withoutRefusedNull(schema, demands, edge.boxed) : schema;
  }

  plan(plan: Plan, demands: Demands, ids: readonly TypeProperty[] = []): Schema {
    if (ids.length > 0 && !this.#hasRoomForIds(plan)) return this.#besideIds(plan, demands, ids);
    const { reach } = demands;
    if (plan.kind === "object") {
      const subclass = this.direction === "write" ? writtenPlanOf(plan) : plan;
      if (subclass !== plan) return this.plan(subclass, demands, ids);
      // Of a class that has a name, it only matters whether it is validated.
      const own = plan.class && nameOf(plan) ? Math.min(reach, 0) : reach;
      const whole = this.#reference(plan, nameOf(plan), own, ids, () => objectSchema(this, plan, own, ids));
      return [...(plan.identity?.alwaysAsId ? [] : whole), ...writtenObjectId(this, plan)];
    }
    const isFamily = plan.kind === "hierarchy" && plan.variants.length > 1;
    if (!isFamily && !this.#open.has(plan)) return this.#opened(plan, demands, ids);
    // A definition is shared, so it cannot have the rules of one use.
    const describe = (): Schema => this.#opened(plan, { rules: [], reach }, ids);
    return this.#reference(plan, isFamily ? nameOf(plan) : undefined, reach, ids, describe);
  }

  #opened(plan: Exclude<Plan, ObjectPlan>, demands: Demands, ids: readonly TypeProperty[]): Schema {
    this.#open.add(plan);
    const schema = this.#inPlace(plan, demands, ids);
    this.#open.delete(plan);
    return schema;
  }

  #reference(
    plan: Plan,
    name: string | undefined,
    reach: number,
    ids: readonly TypeProperty[],
    describe: () => Schema,
  ): Schema {
    let known = this.#references.get(plan);
    if (!known) this.#references.set(plan, (known = new Map()));
    const key = JSON.stringify([String(reach), ids]);
    if (!known.has(key)) known.set(key, referenceTo(name, "label" in plan ? plan.label : plan.kind, describe));
    return known.get(key) as Schema;
  }

  #hasRoomForIds(plan: Plan): boolean {
    if (plan.kind === "object") return !isArray(plan);
    return plan.kind === "hierarchy" ? isInline(plan) : plan.kind === "shapes" || plan.kind === "unusable";
  }

  /** A value that is no object with properties is wrapped in an array. A delegate may still be read from an object. */
  #besideIds(plan: Plan, demands: Demands, ids: readonly TypeProperty[]): Schema {
    const alone = this.plan(plan, demands);
    const wrapped = ids.reduceRight((value, id) => (id.ofAnyVariant ? value : wrapperArray(id.ids, value)), alone);
    if (this.direction === "write") return wrapped;
    if (plan.kind === "convert" && plan.inner.plan.kind === "object" && !isArray(plan.inner.plan))
      return [...wrapped, ...this.plan(plan.inner.plan, { ...demands, rules: [] }, ids)];
    const object = objectWith(...ids.map(({ name, ids: schema, required }) => [name, schema, required] as const));
    const mayBeObject = alone.some(({ kind }) => kind === "object" || kind === "reference" || kind === "any");
    return [...wrapped, ...(ids.some(({ required }) => required) ? [] : alone), ...(mayBeObject ? [object] : [])];
  }

  #inPlace(plan: Exclude<Plan, ObjectPlan>, demands: Demands, ids: readonly TypeProperty[]): Schema {
    switch (plan.kind) {
      case "scalar":
        return scalarSchema(plan);
      case "enum":
        return enumSchema(plan, this.direction);
      case "array": {
        const items = this.edge(plan.element, demandsOfParts(demands, "Elements"));
        const single = plan.acceptsSingle && this.direction === "read" ? withNull(items, false) : [];
        return [{ kind: "array", items }, ...single];
      }
      case "map": {
        const ofKeys = demandsOfParts(demands, "Keys");
        const names = asText(constrained(this.plan(plan.key, ofKeys), ofKeys));
        const others = this.edge(plan.value, demandsOfParts(demands, "Elements"));
        return [{ kind: "object", properties: new Map(), names, others }];
      }
      case "convert": {
        if (plan.isRaw) return ANYTHING;
        if (plan.lowerings && this.direction === "write") return withClassName(this.edge(plan.inner, demands));
        const inner = this.edge(plan.inner, keepsValue(plan) ? demands : { ...demands, rules: [] });
        return withHint(withNull(inner, hasNull(inner) && plan.inner.nullable), plan.schema ?? {});
      }
      case "shapes":
        return casesOf(plan).flatMap(([shape, edge]) => {
          const schema = ids.length > 0 ? this.plan(edge.plan, demands, ids) : this.edge(edge, demands);
          return schema.map((form) => ofShape(shape, form));
        });
      case "hierarchy":
        return hierarchySchema(this, plan, demands, ids);
      case "resolver":
        return [objectWith()];
      case "unusable":
        return [];
    }
  }
}
