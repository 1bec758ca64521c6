// Decides how an object is read: where each value goes, and which slot of the record holds it until then.
import { InvalidDefinitionError } from "../errors/errors.js";
import { listOf, quote } from "../errors/wording.js";
import { memberOption, planProperty, requireDistinctNames, type Bean, type BeanProperty } from "./bean.js";
import { NO_CONTEXT, type Planning } from "./context.js";
import { constructorOf, takesOther } from "./constructors.js";
import { callableCreator, type DeclaredCreator } from "./creators.js";
import { isBareLiteral } from "./enums.js";
import { entrySetter } from "./members.js";
import { comparedName } from "./naming.js";
import type {
  HierarchyPlan,
  Input,
  ObjectPlan,
  ObjectReading,
  Plan,
  PropertyPlan,
  ReadProperty,
  RecordLayout,
  Route,
} from "./plan.js";
import { affixedHierarchy, layoutsOf } from "./unwrapping.js";

const ANY_JSON: Plan = { kind: "scalar", name: "unknown", quoted: false };

function isCollection(planning: Planning, plan: Plan): boolean {
  if (plan.kind !== "convert") return plan.kind === "array" || plan.kind === "map";
  planning.finish(plan);
  // An instance that a delegate makes of a collection cannot be filled.
  return plan.instantiates === undefined && isCollection(planning, plan.inner.plan);
}

/** Jackson's order: a setter, else a field that may be assigned, else a getter whose collection can be filled. */
function routeOf(
  planning: Planning,
  { access, settings }: BeanProperty,
  { edge, merges }: PropertyPlan,
): Route | undefined {
  const { features } = planning;
  if (access.mutator === "setter") return "setter";
  const isBarred =
    (settings.final && !features.allowFinalFieldsAsMutators) || (settings.inferred && !features.inferPropertyMutators);
  if (access.mutator === "field" && !isBarred) return "field";
  const hasGetter = access.mutator === "none" || settings.inferred;
  if (hasGetter && merges && edge.plan.kind === "object") return "collection";
  return hasGetter && features.useGettersAsSetters && isCollection(planning, edge.plan) ? "collection" : undefined;
}

function creatorOf(planning: Planning, bean: Bean): DeclaredCreator {
  const target = bean.node?.class;
  const declared = target && callableCreator(planning.registry, target);
  if (declared) return declared;
  const typed = bean.properties.filter(({ node }) => node);
  const candidates = typed.length === 1 ? typed : typed.filter(({ access }) => access.mutator !== "none");
  const none = { keys: [], requiredCount: 0 };
  if (target?.length !== 1 || candidates.length !== 1) return none;
  // A constructor with one parameter takes the one property, unless it plainly takes something else.
  const [{ key, access }] = candidates;
  const own = constructorOf(target);
  const isOther = own && access.mutator !== "none" && takesOther(own, key, access.mutator === "field");
  return isOther ? none : { keys: [key], requiredCount: 1 };
}

interface Draft {
  inputs: (Input & { key: string })[];
  aliases: Input[];
  externals: RecordLayout["externals"][number][];
  any: RecordLayout["any"];
  slotCount: number;
  /** The names of the owner's own properties, which its unwrapped values do not get. */
  readonly ownNames: ReadonlySet<string>;
  /** An unwrapped value takes or passes over any name. */
  hasOpenMember: boolean;
}

/** Whether a property of an unwrapped value can do without input, because its owner has its name. */
function canBeHidden({ reading }: ObjectPlan, slot: number): boolean {
  const owner = [...reading.properties, ...reading.creator.properties].findLast((found) => {
    const size = found?.unwrapped?.plan.reading.record.slotCount ?? 1;
    return found && found.slot <= slot && slot < found.slot + size;
  });
  if (owner?.unwrapped) return canBeHidden(owner.unwrapped.plan, slot - owner.slot);
  return !!owner && !owner.required && (owner.edge.nullable || owner.edge.optional || owner.edge.primitive);
}

/** Gives all that an unwrapped hierarchy may read one slot, which only has to show that some of it is there. */
function placeHierarchy(planning: Planning, draft: Draft, plan: HierarchyPlan, where: string): number {
  const slot = draft.slotCount++;
  const [idNames, layouts] = layoutsOf(planning, plan, where);
  const inputs = layouts.flatMap((layout) => layout.inputs);
  for (const name of [...idNames, ...inputs.flatMap((input) => ("slot" in input ? input.name : []))])
    draft.aliases.push({ name, slot, plan: ANY_JSON, isDeferred: true });
  draft.aliases.push(...inputs.filter((input) => "ignore" in input));
  draft.hasOpenMember ||= layouts.some(({ any }) => any);
  return slot;
}

/** Gives a property its slots, and returns the first. */
function place(
  draft: Draft,
  { key, name, edge, unwrapped, external }: PropertyPlan,
  aliases: readonly string[],
): number {
  const slot = draft.slotCount;
  if (!unwrapped) {
    const input = { name, slot, plan: edge.plan, isDeferred: external !== undefined, skipsNull: edge.nulls === "skip" };
    draft.inputs.push({ ...input, key });
    draft.aliases.push(...aliases.map((alias) => ({ ...input, name: alias })));
    if (external) draft.externals.push({ name, plan: external, valueSlot: slot, idSlot: -1 });
    draft.slotCount++;
    return slot;
  }
  const inner = unwrapped.plan.reading.record;
  for (const input of inner.inputs) {
    const renamed = { ...input, name: unwrapped.prefix + input.name + unwrapped.suffix };
    if (!("slot" in renamed)) draft.aliases.push(renamed);
    else if (!draft.ownNames.has(renamed.name) || !canBeHidden(unwrapped.plan, renamed.slot))
      draft.inputs.push({ ...renamed, slot: slot + renamed.slot, key: `${key}.${input.name}` });
  }
  for (const link of inner.externals) {
    draft.externals.push({ ...link, valueSlot: slot + link.valueSlot, idSlot: slot + link.idSlot });
  }
  draft.hasOpenMember ||= inner.ignoresUnknown;
  draft.any ??= inner.any && { ...inner.any, slot: slot + inner.any.slot };
  draft.slotCount += inner.slotCount;
  return slot;
}

type Unwrapped = NonNullable<PropertyPlan["unwrapped"]>;

/** An error names an unwrapped value's property as the input spells it, with the affixes of each of its owners. */
function withAffixes(unwrapped: Unwrapped, affixes: Unwrapped): Unwrapped {
  const rename = (property: ReadProperty): ReadProperty => {
    if (property.unwrappedHierarchy && (affixes.prefix || affixes.suffix))
      throw affixedHierarchy(`${unwrapped.plan.label}.${property.key}`);
    return {
      ...property,
      name: affixes.prefix + property.name + affixes.suffix,
      unwrapped: property.unwrapped && withAffixes(property.unwrapped, affixes),
    };
  };
  const { reading } = unwrapped.plan;
  const creator = { ...reading.creator, properties: reading.creator.properties.map((found) => found && rename(found)) };
  const plan = { ...unwrapped.plan, reading: { ...reading, creator, properties: reading.properties.map(rename) } };
  return { ...unwrapped, plan };
}

/** An external id shares the slot of a property with its name, and else gets one of its own. */
function placeExternalIds(draft: Draft): void {
  for (const link of draft.externals.filter(({ idSlot }) => idSlot < 0)) {
    const name = link.plan.property;
    const declared = draft.inputs.find((input) => input.name === name);
    link.idSlot = declared && "slot" in declared ? declared.slot : draft.slotCount++;
    if (!declared) draft.inputs.push({ name, key: name, slot: link.idSlot, plan: ANY_JSON, isDeferred: false });
  }
}

/** A literal that holds a type id takes that in quotes too. */
function acceptingId(property: PropertyPlan, typeProperties: readonly string[]): PropertyPlan {
  const { edge, name } = property;
  if (!isBareLiteral(edge.plan) || !typeProperties.includes(name)) return property;
  const names = new Map([[String(edge.plan.constants[0].json), 0]]);
  return { ...property, edge: { ...edge, plan: { ...edge.plan, names } } };
}

/** Subtypes that nothing chooses show only as properties that their base does not know. */
function adviceFor({ registry }: Planning, { node, label, option }: Bean): string | undefined {
  if (!node || !registry.ownOptions(node.class).subtypes || option("typeInfo")) return undefined;
  return `${label} has subtypes, but no type information to choose one by. Add @JsonTypeInfo or the option typeInfo, such as { property: "type" }.`;
}

export function planReading(
  planning: Planning,
  bean: Bean,
  typeProperties: readonly string[],
  foldCase: boolean,
): ObjectReading {
  const { features } = planning;
  const { keys, factory, requiredCount } = creatorOf(planning, bean);
  const ownNames = new Set(
    bean.properties.flatMap(({ name, node, settings }) => (node && !settings.unwrapped ? name : [])),
  );
  const draft: Draft = {
    inputs: [],
    aliases: [],
    externals: [],
    any: undefined,
    slotCount: 0,
    ownNames,
    hasOpenMember: false,
  };
  const bound: ReadProperty[] = [];
  for (const property of bean.properties) {
    if (!property.node) continue;
    const isArgument = keys.includes(property.key);
    const plan = acceptingId(planProperty(planning, bean, property, property.node), typeProperties);
    const route = isArgument ? "creator" : routeOf(planning, property, plan);
    if (!route) continue;
    const { alias: aliases = [], required = false } = property.settings;
    const slot = plan.unwrappedHierarchy
      ? placeHierarchy(planning, draft, plan.unwrappedHierarchy.plan, `${bean.label}.${plan.key}`)
      : place(draft, plan, aliases);
    const unwrapped = plan.unwrapped && withAffixes(plan.unwrapped, plan.unwrapped);
    bound.push({ ...plan, unwrapped, aliases, required, route, set: property.access.set, slot });
  }
  placeExternalIds(draft);
  requireDistinctNames(bean.label, draft.inputs, foldCase);

  const args = keys.map((key) => {
    if (bean.properties.some((property) => property.key === key)) return bound.find((property) => property.key === key);
    const known = listOf(bean.properties.map((property) => property.key));
    throw new InvalidDefinitionError(
      `The creator of ${bean.label} takes ${quote(key)}, which is not among its properties: ${known}.`,
    );
  });

  const declaredAny = memberOption(planning.registry, bean.node, "anySetter");
  const included = bean.option("includeProperties");
  const put = declaredAny && entrySetter(declaredAny.member);
  const anySetter: ObjectReading["anySetter"] = put && {
    slot: draft.slotCount++,
    edge: planning.edge(declaredAny.node, NO_CONTEXT),
    put: included ? (instance, name, value) => included.includes(name) && put(instance, name, value) : put,
  };

  // Of two inputs with one name the first counts: a property, then an alias, then what is only passed over.
  const ignore = features.failOnIgnoredProperties ? "refuse" : "skip";
  const inputs = new Map<string, Input>();
  for (const input of [
    ...draft.inputs,
    ...draft.aliases,
    ...typeProperties.map((name): Input => ({ name, ignore: "skip" })),
    ...[...bean.ignored].map((name): Input => ({ name, ignore })),
  ]) {
    const name = comparedName(input.name, foldCase);
    if (!inputs.has(name)) inputs.set(name, input);
  }

  // Jackson hands what it does not know to the unwrapped values, which pass over it.
  const passesOn = features.failOnUnknownPropertiesWithUnwrapped
    ? draft.hasOpenMember
    : bound.some(({ unwrapped, unwrappedHierarchy }) => unwrapped ?? unwrappedHierarchy);
  const record: RecordLayout = {
    inputs: [...inputs.values()],
    slotCount: draft.slotCount,
    ignoresUnknown: bean.ignoresUnknown || !features.failOnUnknownProperties || passesOn,
    foldCase,
    any: anySetter ? { slot: anySetter.slot, plan: anySetter.edge.plan } : draft.any,
    externals: draft.externals,
  };
  const properties = bound.filter(({ route }) => route !== "creator");
  const creator = { properties: args, factory, requiredCount };
  return { properties, creator, anySetter, record, advice: adviceFor(planning, bean) };
}
