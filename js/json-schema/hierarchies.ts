// The schema of a hierarchy: its variants, each with the ids that choose it.
import type { Constant } from "../model/node.js";
import { typedId } from "../plan/family.js";
import type { HierarchyPlan, Plan, Variant } from "../plan/plan.js";
import { isInline } from "../plan/unwrapping.js";
import { idGetter, idsOf } from "../write/type-ids.js";
import { UNVALIDATED, type Demands } from "./constraints.js";
import type { Describing, TypeProperty } from "./context.js";
import { constants, mapObjects, objectWithSome, type Form, type Schema } from "./schema.js";

/** What is written for an object that has been written before. It stands without a type id. */
export function writtenObjectId(describing: Describing, plan: Plan): Schema {
  const identity = describing.direction === "write" && plan.kind === "object" && plan.identity;
  return identity ? describing.plan(identity.edge.plan, UNVALIDATED) : [];
}

export function wrapperArray(ids: Schema, value: Schema): Schema {
  return [{ kind: "tuple", items: [ids, value], minItems: 2, others: [] }];
}

function wrapperObject(ids: Schema, value: Schema): Schema {
  return ids.flatMap((form): Form | Form[] =>
    form.kind === "constants"
      ? form.values.map((id) => ({
          kind: "object",
          properties: new Map([[String(id), { schema: value, required: true }]]),
          others: [],
        }))
      : {
          kind: "object",
          properties: new Map(),
          others: value,
          names: [form],
          keywords: { minProperties: 1, maxProperties: 1 },
        },
  );
}

/** Whether the variant can hold its id, which is then written whichever of its ids that is. */
function holdsId({ edge: { plan } }: Variant, name: string): boolean {
  return plan.kind === "hierarchy" || (plan.kind === "object" && idGetter(plan, name) !== undefined);
}

/** An id is a number or a boolean if the variant declares its property as one. */
function asDeclared(ids: Schema, { edge: { plan } }: Variant, name: string): Schema {
  if (plan.kind !== "object") return ids;
  const properties = plan.writing?.properties ?? [...plan.reading.properties, ...plan.reading.creator.properties];
  const own = properties.find((property) => property?.name === name);
  const typed = (id: Constant): Constant => {
    if (plan.tag?.[0] === name && String(plan.tag[1]) === id) return plan.tag[1];
    return own ? typedId(own.edge.plan, String(id)) : id;
  };
  return ids.flatMap((form) => (form.kind === "constants" ? constants(form.values.map(typed)) : form));
}

/** The ids of a variant. Only the first is written, unless a property holds the id. */
export function idSchema({ direction }: Describing, plan: HierarchyPlan, index: number, isHeld: boolean): Schema {
  const { ids } = plan.variants[index];
  if (direction === "write" && (!isHeld || ids.length === 0)) return constants(ids.slice(0, 1));
  const known = constants([...ids, ...namesThatChoose(plan, index)]);
  if (plan.ifUnknown !== index) return known;
  return [...known, { kind: "string", keywords: { except: [...plan.choices.keys()] } }];
}

function namesThatChoose({ choices }: HierarchyPlan, index: number): string[] {
  return [...choices].filter(([, choice]) => choice === index).map(([name]) => name);
}

/** Lists of names, one of each of which an object has to have for its properties to choose this variant. */
function decidingNames(plan: HierarchyPlan, index: number): string[][] {
  if (plan.ifMissing === index || plan.ifEmpty === index) return [];
  if (plan.placement === "presentProperty") return [namesThatChoose(plan, index)];
  const own = [...plan.fingerprints].filter(([, variants]) => variants.includes(index));
  const rivals = new Set([...plan.fingerprints.values()].flat().filter((other) => other !== index));
  const lists = [...rivals].map((rival) =>
    own.filter(([, variants]) => !variants.includes(rival)).map(([name]) => name),
  );
  // Whoever satisfies a list satisfies each that contains it.
  const needed: string[][] = [];
  for (const list of lists.sort((a, b) => a.length - b.length)) {
    if (!needed.some((shorter) => shorter.every((name) => list.includes(name)))) needed.push(list);
  }
  return needed;
}

function requiring(schema: Schema, lists: readonly string[][]): Schema {
  if (lists.length === 0) return schema;
  const added = lists.map((names) => [JSON.stringify(names), objectWithSome(names)] as const);
  return mapObjects(schema, (object) => ({ ...object, rules: new Map([...(object.rules ?? []), ...added]) }));
}

function variantSchema(
  describing: Describing,
  plan: HierarchyPlan,
  index: number,
  demands: Demands,
  outer: readonly TypeProperty[],
): Schema {
  const { placement, property: name } = plan;
  const variant = plan.variants[index];
  const { edge } = variant;
  const isRead = describing.direction === "read";
  if (placement === "deduction" || placement === "presentProperty")
    return requiring(describing.plan(edge.plan, demands, outer), isRead ? decidingNames(plan, index) : []);

  const ids = idSchema(describing, plan, index, !isRead && isInline(plan) && holdsId(variant, name));
  const mayLackId = isRead ? plan.ifMissing === index : ids.length === 0;
  if (!isInline(plan)) {
    const value = describing.edge(edge, demands);
    const wrap = placement === "wrapperArray" ? wrapperArray : wrapperObject;
    return [
      ...(ids.length > 0 ? wrap(ids, value) : []),
      ...(mayLackId ? value : writtenObjectId(describing, edge.plan)),
    ];
  }
  if (ids.length === 0 || outer.some((id) => id.name === name)) return describing.plan(edge.plan, demands, outer);
  const isLeftToObject = !isRead && idsOf(plan, variant, []).length === 0;
  const ofAnyVariant = !isLeftToObject
    ? undefined
    : plan.ifUnknown === index
      ? ([{ kind: "string" }] as const)
      : constants(plan.choices.keys());
  const id = { name, ids: asDeclared(ids, variant, name), required: !mayLackId, ofAnyVariant };
  return describing.plan(edge.plan, demands, [...outer, id]);
}

export function hierarchySchema(
  describing: Describing,
  plan: HierarchyPlan,
  demands: Demands,
  outer: readonly TypeProperty[],
): Schema {
  return plan.variants.flatMap((_, index) => variantSchema(describing, plan, index, demands, outer));
}
