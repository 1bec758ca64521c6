// Decides how an object is read: where each value goes, and which slot of the record holds it until then.
import { defaultInclusion } from "../model/features.js";
import { InvalidDefinitionError } from "../errors/errors.js";
import { listOf, quote } from "../errors/wording.js";
import type { Bean, BeanProperty } from "./bean-shape.js";
import { includeRule, memberOption, planProperty, requireDistinctNames } from "./bean.js";
import { NO_CONTEXT, type Planning } from "./context.js";
import { constructorOf, takesOther } from "./constructors.js";
import { callableCreator, type DeclaredCreator } from "./creators.js";
import { mayHoldBareId } from "./enums.js";
import { entrySetter } from "./members.js";
import { comparedName } from "./naming.js";
import type { Input, ObjectReading, Plan, PropertyPlan, ReadProperty, RecordLayout, Route } from "./plan.js";
import { place, placeExternalIds, placeHierarchy, withAffixes, type Draft } from "./record.js";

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

export function creatorOf(planning: Pick<Planning, "registry">, bean: Bean): DeclaredCreator {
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

/** An enum that holds a type id takes it as the hierarchy does: by its text, in quotes or not, and never as an ordinal. */
function acceptingId(property: PropertyPlan, idNames: readonly string[]): PropertyPlan {
  const { edge, name } = property;
  if (!mayHoldBareId(edge.plan) || !idNames.includes(name)) return property;
  const names = new Map([
    ...edge.plan.constants.map(({ json }, index) => [`${json}`, index] as const),
    ...edge.plan.names,
  ]);
  return { ...property, edge: { ...edge, plan: { ...edge.plan, names, holdsId: true } } };
}

/** Whether writing leaves out the property's `null`, so that its absence has to mean that. */
function omitsNull({ features }: Planning, bean: Bean, { settings }: BeanProperty, { edge }: PropertyPlan): boolean {
  const rule =
    includeRule(settings.include, "value") ??
    includeRule(bean.option("include"), "value") ??
    defaultInclusion(features, "value");
  return edge.nullable && (rule === "NON_NULL" || rule === "NON_ABSENT");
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
  const planned = bean.properties.flatMap((property) =>
    property.node ? [[property, planProperty(planning, bean, property, property.node)] as const] : [],
  );
  const idNames = [...typeProperties, ...planned.flatMap(([, { external }]) => external?.property ?? [])];
  for (const [property, declared] of planned) {
    const isArgument = keys.includes(property.key);
    const plan = { ...acceptingId(declared, idNames), isWriteOnly: bean.writeOnly.has(property.name) };
    const route = isArgument ? "creator" : routeOf(planning, property, plan);
    if (!route) continue;
    const { alias: aliases = [], required = false } = property.settings;
    const slot = plan.unwrappedHierarchy
      ? placeHierarchy(draft, plan, plan.unwrappedHierarchy)
      : place(draft, plan, aliases);
    const unwrapped = plan.unwrapped && withAffixes(plan.unwrapped, plan.unwrapped);
    const isNullIfAbsent = omitsNull(planning, bean, property, plan);
    const {
      settings: accessors,
      access: { set },
    } = property;
    bound.push({ ...plan, unwrapped, aliases, required, isNullIfAbsent, route, set, accessors, slot });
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
    member: declaredAny.member,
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
    ...[...bean.ignored].map((name): Input => ({ name, ignore, isWriteOnly: bean.writeOnly.has(name) })),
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
