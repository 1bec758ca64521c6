// The schema of a class, a plain object or a tuple.
import { ownMetadata } from "../model/metadata.js";
import { isClass } from "../model/node.js";
import type {
  Affixes,
  Edge,
  HierarchyPlan,
  ObjectPlan,
  Plan,
  PropertyPlan,
  ReadProperty,
  RecordLayout,
} from "../plan/plan.js";
import { demandsOfProperties, refusesNull, UNVALIDATED, type Demands } from "./constraints.js";
import type { Describing, TypeProperty } from "./context.js";
import { idSchema } from "./hierarchies.js";
import { defaultsOf, isAlwaysWritten, isNullWritten, isRequiredInInput } from "./presence.js";
import {
  ANYTHING,
  hasNull,
  mapObjects,
  NULL,
  objectWith,
  withNull,
  type Form,
  type Property,
  type Schema,
} from "./schema.js";

/** A property whose type id stands beside it. */
interface External {
  readonly name: string;
  readonly idName: string;
  readonly plan: HierarchyPlan;
  readonly demands: Demands;
}

/** An object's JSON while its properties, and those of its unwrapped values, are gathered. */
interface Draft {
  readonly properties: Map<string, Property>;
  readonly externals: External[];
  readonly rules: Map<string, Schema>;
  others: Schema;
}

/** Where an unwrapped value's properties stand in their owner. */
interface Placement extends Affixes {
  /** Its first slot in the owner's record. */
  readonly slot: number;
  readonly mayBeAbsent: boolean;
}

const IN_PLACE: Placement = { prefix: "", suffix: "", slot: 0, mayBeAbsent: false };

function within(outer: Placement, affixes: Affixes, mayBeAbsent: boolean, slot = 0): Placement {
  return {
    prefix: outer.prefix + affixes.prefix,
    suffix: affixes.suffix + outer.suffix,
    slot: outer.slot + slot,
    mayBeAbsent: outer.mayBeAbsent || mayBeAbsent,
  };
}

function valueSchema(
  describing: Describing,
  draft: Draft,
  property: PropertyPlan,
  at: Placement,
  demands: Demands,
): Schema {
  const { edge, external: plan } = property;
  const schema = describing.edge(edge, demands);
  if (!plan) return schema;
  // A read property of an unwrapped value has its affixes already.
  const name = describing.direction === "read" ? property.name : at.prefix + property.name + at.suffix;
  draft.externals.push({ name, idName: at.prefix + plan.property + at.suffix, plan, demands });
  const variants = plan.variants.flatMap((variant) => describing.plan(variant.edge.plan, demands));
  return withNull(variants, hasNull(schema));
}

/** An unwrapped value does not get a name that its owner has too. */
function addProperty({ properties }: Draft, at: Placement, name: string, property: Property): void {
  if (at === IN_PLACE || !properties.has(name)) properties.set(name, property);
}

/** Which names the owner has depends on the subtype, so it takes any, and fits one of the subtypes as well. */
function addSubtypes(describing: Describing, draft: Draft, plan: HierarchyPlan, demands: Demands, at: Placement): void {
  const spell = (name: string): string => at.prefix + name + at.suffix;
  const subtypes = mapObjects(describing.plan(plan, demands), ({ properties }) => ({
    ...objectWith(),
    properties: new Map([...properties].map(([name, property]) => [spell(name), property])),
  }));
  const absent = at.mayBeAbsent ? [objectWith([spell(plan.property), [], false])] : [];
  draft.rules.set(`subtypes of ${spell(plan.label)}`, [...subtypes, ...absent]);
  draft.others = ANYTHING;
}

function gatherWritten(describing: Describing, draft: Draft, plan: ObjectPlan, reach: number, at: Placement): void {
  const demandsOf = demandsOfProperties(plan.class, reach);
  for (const property of plan.writing.properties) {
    const { edge, unwrapped, unwrappedHierarchy: family } = property;
    const demands = demandsOf(property.key);
    if (family) {
      addSubtypes(describing, draft, family.plan, demands, within(at, family, edge.nullable || edge.optional));
      continue;
    }
    if (unwrapped) {
      const inner = within(at, unwrapped, edge.nullable || edge.optional);
      gatherWritten(describing, draft, unwrapped.plan, demands.reach, inner);
      continue;
    }
    const values = valueSchema(describing, draft, property, at, demands);
    const written = plan.writing.isArray ? { ...property, include: "ALWAYS" as const } : property;
    addProperty(draft, at, at.prefix + property.name + at.suffix, {
      schema: withNull(values, hasNull(values) && isNullWritten(written)),
      required: !at.mayBeAbsent && isAlwaysWritten(written, values, refusesNull(demands)),
    });
  }
  const { anyGetter } = plan.writing;
  if (anyGetter) draft.others = [...draft.others, ...describing.edge(anyGetter.plan.value, UNVALIDATED)];
}

/** The names of each slot: a property's own, and then its aliases. */
function namesBySlot({ inputs }: RecordLayout): Map<number, string[]> {
  const names = new Map<number, string[]>();
  for (const input of inputs) {
    if ("slot" in input) names.set(input.slot, [...(names.get(input.slot) ?? []), input.name]);
  }
  return names;
}

function readProperties({ reading }: ObjectPlan): ReadProperty[] {
  return [...reading.creator.properties.filter((property) => !!property), ...reading.properties];
}

function gatherRead(describing: Describing, draft: Draft, root: ObjectPlan, rootReach: number): void {
  const { features } = describing;
  const names = namesBySlot(root.reading.record);
  const gather = (plan: ObjectPlan, reach: number, at: Placement): void => {
    const [demandsOf, defaultOf] = [demandsOfProperties(plan.class, reach), defaultsOf(plan)];
    for (const property of readProperties(plan)) {
      const { edge, unwrapped, unwrappedHierarchy: family, route, name } = property;
      const demands = demandsOf(property.key);
      if (family) {
        addSubtypes(describing, draft, family.plan, demands, within(at, family, edge.nullable || edge.optional));
        continue;
      }
      if (unwrapped) {
        gather(unwrapped.plan, demands.reach, within(at, unwrapped, edge.optional, property.slot));
        continue;
      }
      const spellings = names.get(at.slot + property.slot);
      // No name leads to a property that a view hides.
      if (!spellings) continue;
      const values = valueSchema(describing, draft, property, at, demands);
      const isNullRefused = route === "creator" && features.failOnNullCreatorProperties && !edge.boxed;
      addProperty(draft, at, name, {
        schema: isNullRefused ? withNull(values, false) : values,
        required: !at.mayBeAbsent && isRequiredInInput(features, plan, property, defaultOf, refusesNull(demands)),
        aliases: spellings.filter((other) => other !== name),
      });
    }
    const any: Edge | undefined = plan.reading.anySetter?.edge;
    if (any && (plan === root || draft.others.length === 0)) draft.others = describing.edge(any, UNVALIDATED);
  };
  gather(root, rootReach, IN_PLACE);
  const { identity, reading } = root;
  if (identity && !draft.properties.has(identity.name))
    draft.properties.set(identity.name, { schema: describing.edge(identity.edge, UNVALIDATED), required: false });
  if (draft.others.length > 0) return;
  const { any, ignoresUnknown } = reading.record;
  if (any) draft.others = withNull(describing.plan(any.plan, UNVALIDATED), true);
  else if (ignoresUnknown) draft.others = ANYTHING;
}

/** Adds the id that stands beside a value, and gives the pairs of them that are allowed. */
function placeExternalId(describing: Describing, { properties }: Draft, external: External): Schema {
  const { name, idName, plan, demands } = external;
  const isRead = describing.direction === "read";
  const value = properties.get(name) as Property;
  const hasOwnId = properties.has(idName);
  const ids = plan.variants.map((_, index) => idSchema(describing, plan, index, hasOwnId));
  if (!hasOwnId) properties.set(idName, { schema: ids.flat(), required: false });

  const pairs = plan.variants.map(({ edge }, index) => {
    const mayLackId = isRead ? plan.ifMissing === index : ids[index].length === 0;
    const id = hasOwnId && ids[index].length === 0 ? ANYTHING : withNull(ids[index], mayLackId);
    return objectWith([idName, id, !mayLackId], [name, describing.plan(edge.plan, demands), true]);
  });
  const needsValue = isRead && describing.features.failOnMissingExternalTypeIdProperty;
  return [
    ...pairs,
    ...(hasNull(value.schema) ? [objectWith([name, [NULL], true])] : []),
    ...(value.required ? [] : [objectWith([name, [], false], [idName, needsValue ? [NULL] : ANYTHING, false])]),
  ];
}

/** An id that is left to the object is whatever its property holds. A free text is taken to be some id of the hierarchy. */
function placeTypeProperty(
  own: Property | undefined,
  { ids, required, ofAnyVariant }: TypeProperty,
): Property | undefined {
  if (!ofAnyVariant) return { schema: ids, required };
  return own && { ...own, schema: own.schema.flatMap((form) => (form.kind === "string" ? ofAnyVariant : form)) };
}

/** An element cannot be left out before another, so one without a value is written as `null`. */
function asTuple(names: readonly (string | undefined)[], { properties, others }: Draft, isWritten: boolean): Form {
  const items = names.map((name) => (name === undefined ? undefined : properties.get(name)));
  const schemaOf = ({ schema, required }: Property): Schema =>
    isWritten && !required ? withNull(schema, true) : schema;
  return {
    kind: "tuple",
    items: items.map((item) => (item ? schemaOf(item) : ANYTHING)),
    minItems: items.findLastIndex((item) => item?.required) + 1,
    others,
  };
}

export function isArray({ reading, writing }: ObjectPlan): boolean {
  return Boolean(reading?.record.elements ?? writing?.isArray);
}

/** An abstract class is written as its subclass. That is known only if the class says what it is read as. */
export function writtenPlanOf(plan: ObjectPlan): Plan {
  const { abstract, deserialize } = (plan.class && ownMetadata(plan.class)?.options) ?? {};
  const target = abstract && !deserialize?.using ? deserialize?.as : undefined;
  return (isClass(target) && target !== plan.class && plan.writing.planForSubclass(target)) || plan;
}

export function objectSchema(
  describing: Describing,
  plan: ObjectPlan,
  reach: number,
  typeProperties: readonly TypeProperty[],
): Schema {
  const draft: Draft = { properties: new Map(), externals: [], rules: new Map(), others: [] };
  const isRead = describing.direction === "read";
  if (isRead) gatherRead(describing, draft, plan, reach);
  else gatherWritten(describing, draft, plan, reach, IN_PLACE);
  if (!isRead && plan.class && ownMetadata(plan.class)?.options.abstract) draft.others = ANYTHING;
  if (isArray(plan)) return [asTuple(plan.reading?.record.elements ?? [...draft.properties.keys()], draft, !isRead)];

  const { rules } = draft;
  for (const found of draft.externals) rules.set(`id of ${found.name}`, placeExternalId(describing, draft, found));
  const ids = typeProperties.flatMap((given) => {
    const property = placeTypeProperty(draft.properties.get(given.name), given);
    draft.properties.delete(given.name);
    return property ? [[given.name, property] as const] : [];
  });
  return [{ kind: "object", properties: new Map([...ids, ...draft.properties]), others: draft.others, rules }];
}
