// Finds the subtype that a value is. A value that could be several is an error: a guess would change its type id.
import { InvalidDefinitionError, JsonMappingError } from "../errors/errors.js";
import type { Node } from "../model/node.js";
import type { Edge, HierarchyPlan, ObjectPlan, Plan, Variant } from "../plan/plan.js";
import { propertyNamed } from "../plan/unwrapping.js";
import { describeValue, listOf } from "../errors/wording.js";
import { classOf, isBuiltIn, isPlainObject } from "../model/values.js";
import { Failure } from "../compile/write-failure.js";
import { PRIMITIVES } from "../types/primitives.js";
import { idGetter, jsonOf, namesVariant, textOfId } from "./type-ids.js";

type Members = Record<string, unknown>;

// How much speaks for a value being of a type: nothing, its kind, or its class or tag.
const UNLIKE = 0;
const ALIKE = 1;
const PROVEN = 2;

/** How far into a value look-alikes are compared. Each level multiplies the work for unions within it. */
const MAX_COMPARED_DEPTH = 4;

function objectLikeness(plan: ObjectPlan, value: unknown): number {
  if (plan.class) return value instanceof plan.class ? PROVEN : UNLIKE;
  if (typeof value !== "object" || value === null) return UNLIKE;
  if (plan.writing.isArray && Array.isArray(value)) return ALIKE;
  // The tags of outer unions may be left out, where the innermost is enough.
  const contradicts = ([key, id]: readonly [string, unknown]): boolean =>
    (textOfId((value as Members)[key]) ?? String(id)) !== String(id);
  if (plan.outerTags?.some(contradicts)) return UNLIKE;
  if (!plan.tag) return isPlainObject(value) ? ALIKE : UNLIKE;
  const [key, id] = plan.tag;
  return textOfId((value as Members)[key] ?? idGetter(plan, key)?.(value)) === String(id) ? PROVEN : UNLIKE;
}

/** `open` are the unions that are being searched for this same value: one of them may be a member of itself. */
function likeness(plan: Plan, value: unknown, open: readonly HierarchyPlan[]): number {
  switch (plan.kind) {
    case "object":
      return objectLikeness(plan, value);
    case "hierarchy":
      if (open.some((other) => (other.union ?? other) === (plan.union ?? plan))) return UNLIKE;
      return Math.max(UNLIKE, ...candidatesOf(plan, value, open).values());
    case "scalar":
      return Number(PRIMITIVES[plan.name].fits(value));
    case "enum":
      return Number(plan.constants.some((constant) => constant.value === value));
    case "array":
      return Number(plan.container === "set" ? isBuiltIn(value, "Set") : Array.isArray(value));
    case "map":
      return Number(plan.container === "map" ? isBuiltIn(value, "Map") : isPlainObject(value));
    case "shapes":
      return Math.max(UNLIKE, ...Object.values(plan.cases).map((edge) => likeness(edge.plan, value, open)));
    case "convert":
      try {
        return Math.min(ALIKE, likeness(plan.inner.plan, plan.convert(value as never), []));
      } catch {
        return UNLIKE;
      }
    default:
      return UNLIKE;
  }
}

/** Whether a value is of a plan's kind, without a look at its content. */
export function resembles(plan: Plan, value: unknown, open: readonly HierarchyPlan[] = []): boolean {
  return likeness(plan, value, open) !== UNLIKE;
}

/** The members of a union that may be `null`, themselves or by a member of their own. */
export function nullMembers(plan: Plan, open: readonly Node[] = []): Variant[] {
  if (plan.kind !== "hierarchy" || !plan.union || open.includes(plan.union)) return [];
  const within = [...open, plan.union];
  return plan.variants.filter(
    ({ edge, ids }) => ids.length > 0 && (edge.nullable || nullMembers(edge.plan, within).length > 0),
  );
}

/** The variants that a value may be, each with its likeness. */
function candidatesOf(plan: HierarchyPlan, value: unknown, open: readonly HierarchyPlan[]): Map<Variant, number> {
  if (value === null) return new Map(nullMembers(plan).map((variant) => [variant, ALIKE]));
  const target = typeof value === "object" && !isPlainObject(value) ? classOf(value) : undefined;
  const found = new Map<Variant, number>();
  // A class is listed more than once for other type arguments, or else only for another id of the same.
  for (const variant of target ? plan.variants : []) {
    const isNew = ![...found.keys()].some(({ node }) => node === variant.node);
    if (variant.class === target && isNew) found.set(variant, PROVEN);
  }
  const unlisted = target && found.size === 0 ? plan.variantFor(target) : undefined;
  if (unlisted) found.set(unlisted, PROVEN);
  if (found.size > 0) return found;

  const within = [...open, plan];
  for (const variant of plan.variants) {
    const inner = variant.edge.plan;
    // An instance of an unlisted subclass is not written as its superclass: it would be read back as that.
    if (variant.class && inner.kind !== "hierarchy") continue;
    const degree = likeness(inner, value, within);
    // A default without a property for the id would drop an id that the value states.
    const dropsId = degree === ALIKE && inner.kind === "object" && !idGetter(inner, plan.property);
    if (degree !== UNLIKE && !(dropsId && (value as Members)[plan.property] !== undefined)) found.set(variant, degree);
  }
  if (isPlainObject(value) && Math.max(UNLIKE, ...found.values()) < PROVEN) {
    for (const variant of plan.variants) if (isNamedCopy(plan, variant, value)) found.set(variant, PROVEN);
  }
  return found;
}

/** Whether a plain object, such as a spread of an instance, has the id of this class. */
function isNamedCopy(plan: HierarchyPlan, variant: Variant, value: Members): boolean {
  const inner = variant.edge.plan;
  if (inner.kind !== "object" || !inner.class) return false;
  // No getter is asked, since that would give its own class's id for any value.
  const own = plan.placement === "property" ? propertyNamed(inner.writing.properties, plan.property) : undefined;
  if (!own) return variant.ids.includes(textOfId(value[plan.property]) as string);
  // An unknown id names the default, whose property keeps it.
  return resembles(own.edge.plan, value[own.key]) && namesVariant(plan, variant, jsonOf(own.edge.plan, value[own.key]));
}

/** The class of a plain object that has no id of its own: the one that its owner names, or the declared one. */
function variantOfCopy(plan: HierarchyPlan, value: Members, stated: unknown): Variant | undefined {
  const { variants, property } = plan;
  const id = textOfId(stated);
  const left = id === undefined ? variants : variants.filter(({ ids }) => ids.includes(id));
  const target = left.length === 1 ? left[0].class : undefined;
  if (!target || (id === undefined && target.name !== plan.label)) return undefined;
  const inner = left[0].edge.plan;
  // An id that names another class would be dropped.
  const isKept = inner.kind === "object" && idGetter(inner, property) !== undefined;
  return isKept || (value[property] ?? undefined) === undefined ? left[0] : undefined;
}

/** Whether the content of a value fits too, down to `depth` levels. */
function fits({ plan, nullable, optional }: Edge, value: unknown, depth: number): boolean {
  if (value === null || value === undefined) return value === null ? nullable : optional;
  if (depth === 0) return true;
  if (!resembles(plan, value) && !(plan.kind === "object" && isPlainObject(value))) return false;
  const all = (edge: Edge, items: Iterable<unknown>): boolean =>
    [...items].every((item) => fits(edge, item, depth - 1));
  switch (plan.kind) {
    case "array":
      return all(plan.element, value as Iterable<unknown>);
    case "map":
      if (isPlainObject(value)) return all(plan.value, Object.values(value));
      return [...(value as Map<unknown, unknown>)].every(
        ([key, item]) => resembles(plan.key, key) && fits(plan.value, item, depth - 1),
      );
    case "object":
      return plan.writing.properties.every(({ edge, get }) => fits(edge, get(value as object), depth - 1));
    case "hierarchy":
      return [...candidatesOf(plan, value, []).keys()].some(({ edge }) => fits(edge, value, depth - 1));
    case "convert":
      return fits(plan.inner, plan.convert(value as never), depth - 1);
    default:
      return true;
  }
}

/** A `t.custom` may write anything, as `String` does. What it reads shows which kind of value it is for. */
function comesBack({ node }: Variant, value: unknown): boolean {
  if (node?.kind !== "convert" || !node.read) return true;
  try {
    return Object.getPrototypeOf(node.read(node.write(value as never) as never)) === Object.getPrototypeOf(value);
  } catch {
    return false;
  }
}

/** The id that a value has for itself, if the id's place is among its properties. */
function ownIdOf({ placement, property }: HierarchyPlan, { edge: { plan } }: Variant, value: unknown): unknown {
  if (placement !== "property" || typeof value !== "object" || value === null) return undefined;
  return (plan.kind === "object" ? idGetter(plan, property)?.(value) : undefined) ?? (value as Members)[property];
}

function decide(plan: HierarchyPlan, candidates: Map<Variant, number>, value: unknown, stated: unknown): Variant {
  const best = Math.max(...candidates.values());
  const isNamed = (variant: Variant, id: unknown): boolean => namesVariant(plan, variant, id);
  const tests: ((variant: Variant) => boolean)[] = [
    (variant) => isNamed(variant, stated),
    (variant) => candidates.get(variant) === best,
    (variant) => isNamed(variant, ownIdOf(plan, variant, value)),
    (variant) => comesBack(variant, value) && fits(variant.edge, value, MAX_COMPARED_DEPTH),
    // A default takes only what no listed member does.
    (variant) => variant.ids.length > 0,
  ];
  let left = [...candidates.keys()];
  for (const test of tests) {
    const passed = left.length > 1 ? left.filter(test) : left;
    if (passed.length > 0) left = passed;
  }
  // What fits none of them is refused by the first, which says where.
  if (left.length === 1 || !fits(left[0].edge, value, MAX_COMPARED_DEPTH)) return left[0];
  throw new Failure(
    InvalidDefinitionError,
    `Cannot write ${describeValue(value)} as ${plan.label}: it could be any of ${listOf(left.flatMap(({ ids }) => ids))}. Make each of these members a t.object or a class of its own, so that a value shows which it is.`,
  );
}

/** Whether the JSON of a variant would be read as that variant. Without an id, it can only be the default. */
function isIdentified(plan: HierarchyPlan, variant: Variant): boolean {
  const { placement, idPosition, ifMissing, variants } = plan;
  if (variant.ids.length > 0 || placement === "deduction" || placement === "presentProperty") return true;
  return idPosition === "existing" || (placement !== "wrapperObject" && variants[ifMissing as number] === variant);
}

function unlisted(plan: HierarchyPlan, value: unknown, variant: Variant | undefined): Failure {
  const start = `Cannot write ${describeValue(value)} as ${plan.label}`;
  if (variant && plan.variants[plan.ifMissing as number] === variant)
    return new Failure(InvalidDefinitionError, `${start}: its wrapper needs a type id. List the default under one.`);
  const ids = listOf(plan.variants.flatMap((candidate) => candidate.ids));
  const hasTags = plan.variants.some(({ edge }) => edge.plan.kind === "object" && edge.plan.tag);
  const advice = !isPlainObject(value)
    ? "List or register its class as a subtype."
    : hasTags
      ? `Its ${plan.property} must be one of them.`
      : "Pass an instance of a subtype, or declare which subtype it is.";
  return new Failure(JsonMappingError, `${start}: it is not a registered subtype; known ids: ${ids}. ${advice}`);
}

/** The members by their tags. There are none if an inner union keeps its own tags under the same key. */
function variantsByTag({ variants, property }: HierarchyPlan): Map<unknown, Variant> {
  const byTag = new Map<unknown, Variant>();
  for (const variant of variants) {
    const { plan } = variant.edge;
    if (plan.kind === "hierarchy" && plan.property === property) return new Map();
    if (plan.kind === "object" && plan.tag) byTag.set(plan.tag[1], variant);
  }
  return byTag;
}

/** `stated` is an id that stands outside the value, and decides among look-alikes. */
export function variantChooser(plan: HierarchyPlan): (value: unknown, stated?: unknown) => Variant {
  const byPrototype = new WeakMap<object, Variant>();
  const byTag = variantsByTag(plan);
  return (value, stated) => {
    const prototype = value === null || value === undefined ? null : (Object.getPrototypeOf(value) as object | null);
    const known =
      prototype === Object.prototype && stated === undefined
        ? byTag.get((value as Members)[plan.property])
        : prototype && byPrototype.get(prototype);
    if (known) return known;
    const candidates = candidatesOf(plan, value, []);
    let variant = candidates.size > 0 ? decide(plan, candidates, value, stated) : undefined;
    if (!variant && isPlainObject(value)) variant = variantOfCopy(plan, value, stated);
    if (!variant || !isIdentified(plan, variant)) throw unlisted(plan, value, variant);
    if (variant.class && candidates.size === 1 && prototype && !isPlainObject(value))
      byPrototype.set(prototype, variant);
    return variant;
  };
}
