// Decides how an object is written: which properties, in which order, and when each is left out.
import { InvalidDefinitionError } from "../errors/errors.js";
import { defaultInclusion } from "../model/features.js";
import { wrap } from "../model/intern.js";
import { nodeOf } from "../model/node.js";
import type { Class } from "../model/type.js";
import type { Bean, BeanProperty } from "./bean-shape.js";
import { includeRule, memberOption, planProperty, requireDistinctNames } from "./bean.js";
import { NO_CONTEXT, type Context, type Planning } from "./context.js";
import { declaredCreator } from "./creators.js";
import { subtypeNode } from "./generics.js";
import { memberGetter } from "./members.js";
import type { ObjectWriting, Plan, WriteProperty } from "./plan.js";
import { writtenNames } from "./unwrapping.js";

/** The options that any class may have without anyone having thought about its JSON. */
const INCIDENTAL_OPTIONS = new Set([
  "className",
  "abstract",
  "final",
  "interface",
  "supertypes",
  "declarationOrder",
  "constraints",
]);

function isList(order: object): order is readonly string[] {
  return Array.isArray(order);
}

/** Jackson's order. Each step puts its properties ahead of the result of the steps before. */
export function ordered(planning: Planning, bean: Bean, properties: readonly BeanProperty[]): BeanProperty[] {
  if (!bean.node && !planning.features.sortPropertiesAlphabetically) return [...properties];
  const given = bean.option("propertyOrder") ?? [];
  const { value: listed = [], alphabetic = undefined } = isList(given) ? { value: given } : given;
  const isSorted = alphabetic ?? planning.features.sortPropertiesAlphabetically;

  // Jackson takes out each property that has an explicit name, and puts it back at the end.
  const isFinalOrder = bean.node && planning.registry.ownOptions(bean.node.class).declarationOrder !== undefined;
  const isRenamed = ({ settings }: BeanProperty): boolean => settings.name !== undefined && !isFinalOrder;
  const base = isSorted
    ? [...properties].sort((a, b) => (a.name < b.name ? -1 : 1))
    : [...properties].sort((a, b) => Number(isRenamed(a)) - Number(isRenamed(b)));

  const keys = (bean.node && declaredCreator(planning.registry, bean.node.class)?.keys) ?? [];
  const fromCreator = base.filter(({ key }) => keys.includes(key));
  if (!isSorted || planning.features.sortCreatorPropertiesByDeclarationOrder)
    fromCreator.sort((a, b) => keys.indexOf(a.key) - keys.indexOf(b.key));
  const indexed = base.filter(({ settings }) => settings.index !== undefined);
  indexed.sort((a, b) => Number(a.settings.index) - Number(b.settings.index));
  const named = listed.flatMap(
    (name) =>
      base.find((property) => property.name === name) ??
      base.find(({ key, settings }) => (settings.implicitName ?? key) === name) ??
      [],
  );
  return [...new Set([...named, ...indexed, ...fromCreator, ...base])];
}

/** The instance whose values a class's NON_DEFAULT compares with, if the class can be made without arguments. */
function defaultInstance(planning: Planning, target: Class | undefined): (() => object) | undefined {
  if (!target || target.length > 0 || declaredCreator(planning.registry, target)?.keys.length) return undefined;
  let instance: object | undefined;
  return () => (instance ??= Reflect.construct(target, []) as object);
}

function anyGetterOf(planning: Planning, bean: Bean): ObjectWriting["anyGetter"] {
  const declared = memberOption(planning.registry, bean.node, "anyGetter");
  if (!declared) return undefined;
  const contentInclude = includeRule(bean.option("include"), "content");
  const context = contentInclude ? { contentInclude } : NO_CONTEXT;
  const { plan } = planning.edge(wrap("record", declared.node), { ...context, bare: context });
  if (plan.kind !== "map")
    throw new InvalidDefinitionError(`A converter has replaced the map of ${bean.label}'s any-getter.`);
  return { get: memberGetter(declared.member), plan };
}

export function planWriting(planning: Planning, bean: Bean, context: Context): ObjectWriting {
  const { registry, features } = planning;
  const classRule = includeRule(bean.option("include"), "value");
  const fresh = classRule === "NON_DEFAULT" ? defaultInstance(planning, bean.node?.class) : undefined;
  const readable = bean.properties.filter(({ node, access }) => node && access.hasGetter);
  const properties = ordered(planning, bean, readable).flatMap((property): WriteProperty[] => {
    if (!property.node) return [];
    const plan = planProperty(planning, bean, property, property.node);
    const ownRule = includeRule(property.settings.include, "value");
    const defaultValue = fresh && !ownRule ? (): unknown => plan.get(fresh()) : undefined;
    const { access, settings } = property;
    const isComputed = access.mutator === "none" || settings.final || settings.inferred;
    return [
      { ...plan, isComputed, include: ownRule ?? classRule ?? defaultInclusion(features, "value"), defaultValue },
    ];
  });
  requireDistinctNames(bean.label, writtenNames(properties));

  const { node } = bean;
  const isConsidered = (target: Class): boolean =>
    registry.metadataOf(target)?.hasEmptyProperties ||
    Object.keys(registry.ownOptions(target)).some((option) => !INCIDENTAL_OPTIONS.has(option));
  const isEmptyBean =
    features.failOnEmptyBeans && node !== undefined && !registry.lineage(node.class).some(isConsidered);
  const planForSubclass = (target: Class): Plan | undefined =>
    node && registry.isSubtype(target, node.class)
      ? planning.finishedEdge(subtypeNode(node, target, registry.metadataOf), { ...context, role: "concrete" }).plan
      : undefined;
  const implementation = (): Class | undefined => {
    const readAs = node && registry.ownOptions(node.class).deserialize?.as;
    const declared = readAs && planning.declarationOf(nodeOf(readAs, bean.label)).node;
    return declared?.kind === "class" && declared.class !== node?.class ? declared.class : undefined;
  };
  return { properties, anyGetter: anyGetterOf(planning, bean), isEmptyBean, implementation, planForSubclass };
}
