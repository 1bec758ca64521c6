// Decides what a class is in JSON: a hierarchy, a single value, or an object of properties.
import { InvalidDefinitionError } from "../errors/errors.js";
import { idOf } from "../model/intern.js";
import type { ClassNode } from "../model/lineage.js";
import { isGenerated } from "../model/metadata.js";
import type { JsonShape, Node } from "../model/node.js";
import type { Class } from "../model/type.js";
import { withClass } from "../model/values.js";
import { PRIMITIVES } from "../types/primitives.js";
import { classAnnotations, hooksOf } from "./annotations.js";
import type { Bean } from "./bean-shape.js";
import { CONVERSION, declaredType, describeBean, memberOption } from "./bean.js";
import { filtersOf, NO_CONTEXT, type Context, type Planning } from "./context.js";
import { declaredCreator, delegatesOf } from "./creators.js";
import { shapeAsArray } from "./array-shape.js";
import { typeInfoFamily } from "./family.js";
import { argumentDepth, subtypeNode } from "./generics.js";
import { planHierarchy } from "./hierarchy.js";
import { infobipFamily, typePropertiesOf, writtenRootOf } from "./infobip.js";
import { memberGetter } from "./members.js";
import { strictEdge, type ConvertPlan, type Edge, type ObjectPlan, type Plan, type ShapesPlan } from "./plan.js";
import { planReading } from "./reading.js";
import { applyView } from "./views.js";
import { planWriting } from "./writing.js";

/** No model nests its type arguments this deeply, unless a class passes itself ever larger ones. */
const MAX_ARGUMENT_DEPTH = 24;

const NATIVE_TYPES = new Map<unknown, string>([
  [String, "t.string"],
  [Number, "t.number"],
  [Boolean, "t.boolean"],
  [BigInt, "t.bigint"],
  [Date, "t.date"],
  [Uint8Array, "t.bytes"],
  [Array, "t.array(…)"],
  [Set, "t.set(…)"],
  [Map, "t.map(…)"],
  [Object, "t.unknown or t.object({ … })"],
]);

/** The view comes last, so that annotations find the properties which it hides. */
function applyAnnotations(planning: Planning, plan: ObjectPlan, bean: Bean, context: Context): void {
  for (const property of bean.properties)
    for (const { owner } of hooksOf(property.settings.annotations).values()) owner?.(planning, plan, bean, property);
  const annotations = classAnnotations(planning.registry, plan.class, context);
  for (const { object } of annotations.values()) object?.(planning, plan, annotations);
  if (planning.view) applyView(planning, planning.view, plan, bean, annotations);
}

export function planObject(
  planning: Planning,
  node: ClassNode | Extract<Node, { kind: "object" }>,
  context: Context,
): ObjectPlan {
  const { registry, features, direction } = planning;
  const target = node.kind === "class" ? node.class : undefined;
  const typeProperties = [
    ...new Set([...(context.typeProperties ?? []), ...(target ? typePropertiesOf(registry, target) : [])]),
  ];
  const foldCase =
    context.format?.acceptCaseInsensitiveProperties ??
    (target && registry.inherited(target, "format")?.acceptCaseInsensitiveProperties) ??
    features.acceptCaseInsensitiveProperties;
  const { tag, outerTags } = context;
  const shapes = [context.format?.shape, target && registry.inherited(target, "format")?.shape];
  const isArray = shapes.find((shape) => shape !== undefined && shape !== "ANY") === "ARRAY";
  const variation = JSON.stringify([typeProperties.sort(), foldCase, tag, outerTags, isArray, filtersOf(context)]);

  return planning.shared(node, variation, () => {
    const label = target
      ? target.name || "an anonymous class"
      : tag
        ? `the object ${JSON.stringify(tag[1])}`
        : "the object";
    const build = target && registry.ownOptions(target).build;
    const plan = {
      kind: "object",
      label,
      class: target,
      isPure: target && isGenerated(target),
      build,
      tag: target ? undefined : tag,
      outerTags,
    } as ObjectPlan;
    const finish = (): void => {
      const bean = describeBean(planning, node, label, context);
      if (direction === "read") plan.reading = planReading(planning, bean, typeProperties, foldCase);
      else plan.writing = planWriting(planning, bean, { ...filtersOf(context), format: context.format });
      if (isArray)
        shapeAsArray(planning, plan, (way) =>
          describeBean({ registry, features, direction: way }, node, label, context),
        );
      if (target) applyAnnotations(planning, plan, bean, context);
    };
    // The generator has planned its classes already, and a message reaches few of a large model's. An annotation of
    // the class may change the plans that lead to it.
    const mayWait = direction === "read" && plan.isPure && classAnnotations(registry, target, context).size === 0;
    if (mayWait) planning.onDemand(plan, finish);
    else planning.later(plan, finish);
    return plan;
  });
}

/** A conversion whose inner type is planned late, since that may contain the class itself. */
function planConversion(
  planning: Planning,
  inner: Node,
  convert: ConvertPlan["convert"],
  instantiates?: string,
  context: Context = NO_CONTEXT,
): ConvertPlan {
  const plan = { kind: "convert", convert, instantiates } as ConvertPlan;
  planning.later(plan, () => (plan.inner = planning.edge(inner, context)));
  return plan;
}

/** What writes an instance as one value may call its methods, which a spread or a clone has lost. */
function alsoOfCopies(node: ClassNode, convert: ConvertPlan["convert"]): ConvertPlan["convert"] {
  return (value) => convert(withClass(value, node.class));
}

/** The kinds of JSON value that pick a delegate. */
export function shapesOf(planning: Planning, plan: Plan): readonly JsonShape[] {
  if (plan.kind === "convert" || plan.kind === "shapes") planning.finish(plan);
  switch (plan.kind) {
    case "scalar":
      return PRIMITIVES[plan.name].shapes;
    case "enum":
      return plan.constants.map(({ json }) => typeof json as JsonShape);
    case "array":
      return ["array"];
    case "shapes":
      return Object.keys(plan.cases) as JsonShape[];
    case "convert":
      return shapesOf(planning, plan.inner.plan);
    default:
      return ["object"];
  }
}

function planDelegating(planning: Planning, node: ClassNode, context: Context): Plan | undefined {
  const delegates = delegatesOf(planning.registry, node);
  if (delegates.length === 0) return undefined;
  const label = node.class.name;
  const hasProperties = declaredCreator(planning.registry, node.class) !== undefined;
  const [{ node: only, create, context: inside }] = delegates;
  // A lone delegate coerces as its type does, except that a creator from a string takes nothing else.
  if (delegates.length === 1 && !hasProperties && !(only.kind === "scalar" && only.name === "string")) {
    return planning.shared(node, "delegate", () => planConversion(planning, only, create, label, inside));
  }
  return planning.shared(node, `delegates ${idOf(context)}`, () => {
    const plan = { kind: "shapes", label: "", cases: {} } as { -readonly [K in keyof ShapesPlan]: ShapesPlan[K] };
    planning.later(plan, () => {
      if (hasProperties) plan.cases.object = strictEdge(planObject(planning, node, context));
      for (const delegate of delegates) {
        const inner = planning.edge(delegate.node, delegate.context ?? NO_CONTEXT);
        const edge = strictEdge({ kind: "convert", convert: delegate.create, instantiates: label, inner });
        for (const shape of shapesOf(planning, inner.plan)) plan.cases[shape] ??= edge;
      }
      plan.label = `${Object.keys(plan.cases)
        .map((shape) => `${/^[ao]/.test(shape) ? "an" : "a"} ${shape}`)
        .join(" or ")} for ${label}`;
    });
    return plan;
  });
}

/** `@JsonSerialize` and `@JsonDeserialize` on the class. Subclasses inherit only a serializer. */
function planCustom(planning: Planning, node: ClassNode): Plan | undefined {
  const { registry, direction } = planning;
  const option = CONVERSION[direction];
  const declarer = registry.declarerOf(node.class, option);
  const { as, using } = (declarer && registry.ownOptions(declarer)[option]) ?? {};
  if (!declarer || (!as && !using) || (declarer !== node.class && (direction === "read" || !using))) return undefined;
  const json = as
    ? declaredType(as, `The option ${option} of ${declarer.name}`, node, declarer, registry)
    : { kind: "scalar" as const, name: "unknown" as const };
  const convert = using && direction === "write" ? alsoOfCopies(node, using) : using;
  if (convert) return planning.shared(node, option, () => planConversion(planning, json, convert));
  if (json.kind !== "class") {
    const later = json.kind === "lazy" && node.args.length > 0 ? json.get() : undefined;
    const isRaw = later?.kind === "class" && later.args.length === 0;
    return planning.edge(isRaw ? subtypeNode(node, later.class, registry.metadataOf) : json, NO_CONTEXT).plan;
  }
  const replacement = json.args.length > 0 ? json : subtypeNode(node, json.class, registry.metadataOf);
  if (json.class === node.class) return undefined;
  return direction === "read"
    ? planConcrete(planning, replacement, NO_CONTEXT)
    : planObject(planning, replacement, NO_CONTEXT);
}

/** A class as itself, whatever hierarchy it is in. */
function planConcrete(planning: Planning, node: ClassNode, context: Context): Plan {
  const { registry } = planning;
  const custom = planCustom(planning, node);
  if (custom) return custom;
  if (planning.direction === "write") {
    const value = memberOption(registry, node, "value");
    if (!value) return planObject(planning, node, context);
    const { format, ignoreProperties, includeProperties } = registry.inherited(node.class, "value") ?? {};
    const inside = (format ?? ignoreProperties ?? includeProperties) && { format, ignoreProperties, includeProperties };
    const get = alsoOfCopies(node, memberGetter(value.member));
    return planning.shared(node, "value", () => planConversion(planning, value.node, get, undefined, inside));
  }
  const delegating = planDelegating(planning, node, context);
  if (delegating) return delegating;

  const { abstract, creator, typeInfo, subtypes } = registry.ownOptions(node.class);
  const hasFactory = creator !== undefined && "factory" in creator && creator.factory !== undefined;
  // A class that starts a hierarchy of its own inside another is a second level, which Jackson does not follow.
  const isSecondLevel = typeInfo !== undefined && subtypes !== undefined && (context.base ?? node.class) !== node.class;
  if ((abstract && !hasFactory) || (abstract === undefined && isSecondLevel)) {
    const advice = isSecondLevel
      ? "A second type property is not followed: list its subtypes in the first level, or use simpleHierarchy or a nested t.union."
      : "Give it typeInfo and subtypes, or read one of its subclasses.";
    return { kind: "unusable", reason: `${node.class.name} is abstract, so it cannot be instantiated. ${advice}` };
  }
  return planObject(planning, node, context);
}

function requireDeclared({ registry }: Planning, node: ClassNode, context: Context): void {
  const { name } = node.class;
  if (argumentDepth(node) > MAX_ARGUMENT_DEPTH) {
    throw new InvalidDefinitionError(`${name} passes itself ever larger type arguments, so its type has no end.`);
  }
  if (context.typeInfo || registry.dynamicHierarchies.has(node.class)) return;
  if (registry.lineage(node.class).some((target) => registry.metadataOf(target))) return;
  const native = NATIVE_TYPES.get(node.class);
  const advice = native
    ? `Use ${native} for it.`
    : `Describe it with defineClass(${name}, { properties: { … } }) or @JsonProperty, or register a mix-in or a converter for it.`;
  throw new InvalidDefinitionError(`The class ${name || "without a name"} is not declared. ${advice}`);
}

function planResolver(planning: Planning, node: ClassNode): Plan | undefined {
  const { registry } = planning;
  const resolve = registry.ownOptions(node.class).resolveWith;
  if (!resolve || planning.direction === "write") return undefined;
  const edges = new WeakMap<Class, Edge>();
  const planFor = (target: Class): Edge => {
    let edge = edges.get(target);
    if (edge) return edge;
    const context: Context = { role: target === node.class ? "concrete" : "member" };
    edges.set(target, (edge = planning.finishedEdge(subtypeNode(node, target, registry.metadataOf), context)));
    return edge;
  };
  return { kind: "resolver", label: node.class.name, resolve, planFor };
}

export function planClass(planning: Planning, node: ClassNode, context: Context): Plan {
  let plan = planDeclared(planning, node, context);
  if (context.role) return plan;
  const annotations = classAnnotations(planning.registry, node.class, context);
  for (const { type } of annotations.values()) plan = type?.(planning, plan, node, annotations) ?? plan;
  return plan;
}

function planDeclared(planning: Planning, node: ClassNode, context: Context): Plan {
  const { registry, direction } = planning;
  requireDeclared(planning, node, context);
  if (context.role === "concrete" || context.typeInfo?.use === "NONE") return planConcrete(planning, node, context);

  if (!context.typeInfo) {
    const owner = (direction === "write" && !context.role && writtenRootOf(registry, node.class)) || node.class;
    const family = infobipFamily(planning, owner, node, context);
    if (family) return planHierarchy(planning, family);
    const resolver = planResolver(planning, node);
    if (resolver) return resolver;
  }
  const declared =
    context.role === "member" ? registry.ownOptions(node.class).typeInfo : registry.inherited(node.class, "typeInfo");
  const info = context.typeInfo ?? declared;
  if (info && info.use !== "NONE") return planHierarchy(planning, typeInfoFamily(planning, node, info, context));
  return planConcrete(planning, node, context);
}
