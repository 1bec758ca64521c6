// The properties of a class or a plain object, with their JSON names: what reading and writing have in common.
import { InvalidDefinitionError } from "../errors/errors.js";
import type { ClassNode } from "../model/lineage.js";
import { mergeSettings } from "../model/metadata.js";
import { nodeOf, type Node } from "../model/node.js";
import type {
  IgnorePropertiesOptions,
  IncludeOptions,
  Include,
  PropertyOptions,
  PropertySettings,
} from "../model/options.js";
import type { Class } from "../model/type.js";
import { quote } from "../errors/wording.js";
import { wrap } from "../model/intern.js";
import { hooksOf, reachingType } from "./annotations.js";
import type { Bean, BeanProperty } from "./bean-shape.js";
import { NO_CONTEXT, UNTYPED, type Context, type Planning } from "./context.js";
import { argumentsOf, substitute } from "./generics.js";
import { accessOf } from "./members.js";
import { comparedName, translateName } from "./naming.js";
import type { Edge, PropertyPlan } from "./plan.js";
import type { Registry } from "./registry.js";
import { planUnwrapped } from "./unwrapping.js";

export const CONVERSION = { read: "deserialize", write: "serialize" } as const;

/** Among the features of a planner for writing, this key lets it write what is write-only too. */
export const WITH_WRITE_ONLY: unique symbol = /* @__PURE__ */ Symbol("withWriteOnly");

/** A type from the options of `declarer`, with the type arguments that `node` gives that class. */
export function declaredType(type: unknown, where: string, node: ClassNode, declarer: Class, registry: Registry): Node {
  return substitute(nodeOf(type, where), argumentsOf(node, declarer, registry.metadataOf) ?? []);
}

/** An option such as `value` or `anySetter`, with its type resolved. */
export function memberOption(
  registry: Registry,
  node: ClassNode | undefined,
  option: "value" | "anySetter" | "anyGetter",
): { member: string; node: Node } | undefined {
  const declarer = node && registry.declarerOf(node.class, option);
  const found = declarer && registry.ownOptions(declarer)[option];
  if (!found) return undefined;
  const where = `The option ${option} of ${declarer.name}`;
  if (found.member === undefined) throw new InvalidDefinitionError(`${where} needs the name of a member.`);
  return { member: found.member, node: declaredType(found.type, where, node, declarer, registry) };
}

/** A member may have constraints, or get its value elsewhere, and still take no part in JSON. */
function needsNoType(settings: PropertySettings): boolean {
  return (
    Object.keys(settings).every((name) => /^(constraints|annotations|getter|setter)$/.test(name)) &&
    [...hooksOf(settings.annotations).values()].every(({ standsAlone }) => standsAlone) &&
    (settings.constraints ?? settings.annotations) !== undefined
  );
}

/** Describing a class plans nothing, so it can be done for the other direction too. */
type Describing = Pick<Planning, "registry" | "features" | "direction">;

function classProperties(planning: Describing, node: ClassNode): BeanProperty[] {
  const { registry, features, direction } = planning;
  const conversion = CONVERSION[direction];
  const merged = new Map<string, { settings: PropertyOptions; node: Node | undefined }>();
  const accessors = new Set<string>();
  for (const declarer of registry.lineage(node.class).reverse()) {
    const metadata = registry.metadataOf(declarer);
    for (const [key, options] of metadata?.properties ?? []) {
      const earlier = merged.get(key);
      const type = options[conversion]?.as ?? options.type;
      const own = type && declaredType(type, `The property ${declarer.name}.${key}`, node, declarer, registry);
      const keepsConversion = !options[conversion] && earlier?.settings[conversion]?.as;
      merged.set(key, {
        settings: mergeSettings(earlier?.settings, options),
        node: keepsConversion ? earlier?.node : (own ?? earlier?.node),
      });
      if (!metadata?.accessors.has(key)) accessors.delete(key);
      else if (!earlier) accessors.add(key);
    }
  }

  const found = registry.ownOptions(node.class).declarationOrder ?? [];
  const rank = (key: string): number =>
    found.includes(key) ? found.indexOf(key) : found.length + Number(accessors.has(key));
  const naming = registry.inherited(node.class, "naming") ?? features.propertyNamingStrategy;
  return [...merged]
    .sort(([a], [b]) => rank(a) - rank(b))
    .map(([key, { settings, node: type }]) => {
      if (!type && !settings.ignore && !needsNoType(settings)) {
        throw new InvalidDefinitionError(
          `The property ${node.class.name}.${key} has no type. Give it one, as in @JsonProperty(t.string).`,
        );
      }
      const name = settings.name ?? translateName(settings.implicitName ?? key, naming);
      let property: BeanProperty = { key, name, settings, node: type, access: accessOf(node.class, key, settings) };
      for (const { member } of hooksOf(settings.annotations).values())
        property = member?.(planning, property) ?? property;
      return property;
    });
}

function isNames(options: IgnorePropertiesOptions): options is readonly string[] {
  return Array.isArray(options);
}

export function describeBean(
  planning: Describing,
  node: ClassNode | Extract<Node, { kind: "object" }>,
  label: string,
  context: Context,
): Bean {
  const target = node.kind === "class" ? node.class : undefined;
  const option: Bean["option"] = (name) => target && planning.registry.inherited(target, name);
  const plainProperty = ([key, type]: readonly [string, Node]): BeanProperty => {
    const name = translateName(key, planning.features.propertyNamingStrategy);
    return { key, name, settings: {}, node: type, access: accessOf(undefined, key, {}) };
  };
  const all =
    node.kind === "class"
      ? classProperties(planning, node)
      : node.fields.filter(([key]) => key !== context.tag?.[0]).map(plainProperty);

  const ignored = new Set<string>();
  const writeOnly = new Set(all.flatMap(({ name, settings }) => (settings.access === "WRITE_ONLY" ? name : [])));
  const writesAll = WITH_WRITE_ONLY in planning.features;
  let ignoresUnknown = false;
  for (const given of [option("ignoreProperties"), context.ignoreProperties]) {
    if (!given) continue;
    const options = isNames(given) ? { value: given } : given;
    ignoresUnknown ||= options.ignoreUnknown ?? false;
    if (options.allowSetters && !options.allowGetters) for (const name of options.value ?? []) writeOnly.add(name);
    if (
      planning.direction === "read" ? options.allowSetters : options.allowGetters || (writesAll && options.allowSetters)
    )
      continue;
    for (const name of options.value ?? []) ignored.add(name);
  }
  for (const included of [option("includeProperties"), context.includeProperties]) {
    if (!included) continue;
    ignoresUnknown = true;
    for (const { name } of all) if (!included.includes(name)) ignored.add(name);
  }
  const hidden = planning.direction === "read" ? "READ_ONLY" : "WRITE_ONLY";
  const isHidden = ({ settings }: BeanProperty): boolean =>
    settings.ignore || (settings.access === hidden && !writesAll);
  for (const { name } of all.filter(isHidden)) {
    if (!all.some((other) => other.name === name && !isHidden(other))) ignored.add(name);
  }
  const properties = all.map((property) => {
    if (isHidden(property) || ignored.has(property.name)) return { ...property, node: undefined };
    // A setter may not have kept its value under the property's key.
    const mayLack = writesAll && writeOnly.has(property.name) && property.node;
    return mayLack ? { ...property, node: wrap("optional", mayLack) } : property;
  });
  return {
    label,
    node: node.kind === "class" ? node : undefined,
    properties,
    ignored,
    writeOnly,
    ignoresUnknown,
    option,
  };
}

export function includeRule(options: IncludeOptions | undefined, part: "value" | "content"): Include | undefined {
  const rule = typeof options === "string" ? (part === "value" ? options : undefined) : options?.[part];
  return rule === "USE_DEFAULTS" ? undefined : rule;
}

export function applyNulls(edge: Edge, nulls: PropertySettings["nulls"]): Edge {
  if (nulls === undefined || nulls === "SET" || nulls === "DEFAULT") return edge;
  return { ...edge, nulls: nulls === "SKIP" ? "skip" : nulls === "FAIL" ? "fail" : "empty" };
}

function contextOf(bean: Bean, settings: PropertySettings): Context {
  const { typeInfo, subtypes, ignoreProperties, includeProperties, format, enumDefaultValue, contentNulls } = settings;
  // As in Jackson, a property's own rule also keeps the mapper's away from its content.
  const contentInclude =
    includeRule(settings.include, "content") ??
    includeRule(bean.option("include"), "content") ??
    (includeRule(settings.include, "value") && "ALWAYS");
  const context = {
    typeInfo,
    subtypes,
    ignoreProperties,
    includeProperties,
    format,
    enumDefaultValue,
    contentNulls,
    contentInclude,
    reaching: reachingType(settings.annotations),
    // The class id among an object's properties is the owner's.
    bare: settings.unwrapped ? UNTYPED : undefined,
  };
  return Object.values(context).some((value) => value !== undefined) ? context : NO_CONTEXT;
}

/** A conversion does not see `null` and absence: those stay what the property's own type makes of them. */
function converted(planning: Planning, json: Node, settings: PropertyOptions, context: Context): Edge {
  const using = settings[CONVERSION[planning.direction]]?.using;
  const edge = planning.edge(json, context);
  if (!using) return edge;
  const outer = settings.type ? planning.rulesOf(nodeOf(settings.type, "A property")) : edge;
  const inner = planning.direction === "read" ? { ...edge, nulls: "forbid" as const, nullable: false } : edge;
  return { ...outer, plan: { kind: "convert", convert: using, inner } };
}

/** A record's components pass through its constructor, which may check them. A final field says so itself. */
function isAssignable({ features, registry }: Planning, { node }: Bean, { access, settings }: BeanProperty): boolean {
  if (access.mutator !== "field") return access.mutator === "setter";
  return settings.final ? features.allowFinalFieldsAsMutators : !(node && registry.ownOptions(node.class).final);
}

/** What a property is in either direction. */
export function planProperty(planning: Planning, bean: Bean, property: BeanProperty, node: Node): PropertyPlan {
  let plan = planDeclared(planning, bean, property, node);
  for (const hooks of hooksOf(property.settings.annotations).values()) plan = hooks.property?.(planning, plan) ?? plan;
  return plan;
}

function planDeclared(planning: Planning, bean: Bean, property: BeanProperty, node: Node): PropertyPlan {
  const { key, name, settings, access } = property;
  const context = contextOf(bean, settings);
  const edge = applyNulls(converted(planning, node, settings, context), settings.nulls);
  const base = {
    key,
    name,
    edge,
    get: access.get,
    isDirect: access.isDirect,
    isAssignable: isAssignable(planning, bean, property),
  };
  if (edge.plan.kind === "hierarchy" && edge.plan.placement === "external") return { ...base, external: edge.plan };
  if (!settings.unwrapped) return base;
  const names = bean.properties.flatMap((other) =>
    other.settings.unwrapped ? [] : [other.name, ...(other.settings.alias ?? [])],
  );
  const replan = (more: Context): Edge => planning.edge(node, { ...context, ...more });
  return { ...base, ...planUnwrapped(planning, `${bean.label}.${key}`, edge, settings, names, replan) };
}

export function requireDistinctNames(
  label: string,
  named: readonly { name: string; key: string }[],
  foldCase = false,
): void {
  const owners = new Map<string, string>();
  for (const { name, key } of named) {
    const owner = owners.get(comparedName(name, foldCase));
    if (owner !== undefined) {
      throw new InvalidDefinitionError(
        `The properties ${owner} and ${key} of ${label} are both named ${quote(name)} in JSON${foldCase ? ", whose case is ignored" : ""}. Give one of them another name, or ignore it.`,
      );
    }
    owners.set(comparedName(name, foldCase), key);
  }
}
