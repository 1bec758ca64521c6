// Collections, scalars and `Object` with their class ids, as hierarchies that the core reads.
import { SHAPE_NUMBER } from "../../../assembly/layout.js";
import { highOf, lowOf, type Read } from "../../core/slots.js";
import { nodeOf, type Node } from "../../model/node.js";
import { NO_CONTEXT, UNTYPED, type Planning } from "../../plan/context.js";
import { emptyHierarchy } from "../../plan/hierarchy.js";
import {
  isExactPlan,
  strictEdge,
  type Edge,
  type HierarchyPlan,
  type Lowering,
  type ObjectPlan,
  type Plan,
  type ShapesPlan,
  type Variant,
} from "../../plan/plan.js";
import { moveSpelling } from "../../read/held-numbers.js";
import {
  builtInsOf,
  CACHED_NULL,
  collectionIds,
  dateIds,
  inPackage,
  javaTypeOf,
  mapWithin,
  PROPERTY,
  readAs,
  SCALARS,
  type JavaType,
} from "./java-types.js";
import { JavaValue } from "./java-value.js";
import { namedTypesOf } from "./named-types.js";

function variantOf(plan: Plan, ids: string[]): Variant {
  return { edge: strictEdge(plan), class: undefined, ids, hidesId: plan.kind === "object", receivesId: false };
}

function convertedVariant(plan: Plan, id: string, convert: (value: never) => unknown): Variant {
  return variantOf({ kind: "convert", convert, inner: strictEdge(plan) }, [id]);
}

/** For a value that is an object, and is to be written as the class `kept`. */
function keepingVariant(plan: Plan, id: string, kept = id): Variant {
  return convertedVariant(plan, id, (value: object) => (readAs.set(value, kept), value));
}

export function acceptCachedNull(planning: Planning, plan: HierarchyPlan): void {
  // The copy only gives this step a place of its own in the planner's queue.
  planning.later({ ...plan }, () => {
    planning.finish(plan);
    plan.choices = new Map([...plan.choices, [CACHED_NULL, "null"]]);
  });
}

/** A map has its id among its entries, so the core reads it as an object with an any-setter. */
function mapAsObject(planning: Planning, plan: Plan): ObjectPlan {
  const read: Lowering["read"] = (_, materializing) => {
    const { cell } = materializing.loadOf(strictEdge(plan));
    return { kind: "call", plan, read: (scan, slot) => cell.read(scan, lowOf(scan, slot)) };
  };
  const object = { kind: "object", label: "a map", class: undefined, lowerings: [{ read }] } as unknown as ObjectPlan;
  planning.later(object, () => {
    const any = { slot: 0, plan: mapWithin(planning, plan).value.plan };
    const inputs = [{ name: PROPERTY, ignore: "skip" as const }];
    const record = { inputs, slotCount: 1, ignoresUnknown: false, foldCase: false, any, externals: [] };
    object.reading = { properties: [], creator: { properties: [], requiredCount: 0 }, record };
  });
  return object;
}

function collectionVariants(planning: Planning, plan: Plan, kind: Node["kind"], ids = collectionIds(kind)): Variant[] {
  const inner = kind === "map" || kind === "record" ? mapAsObject(planning, plan) : plan;
  return ids.map((id) => {
    // Jackson makes an unmodifiable collection of an immutable one, and an ArrayList of what Arrays.asList gave.
    const made = id
      .replace(/ImmutableCollections\$(List|Set|Map).*/, (_, kind: string) => `Collections$Unmodifiable${kind}`)
      .replace("UnmodifiableList", "UnmodifiableRandomAccessList")
      .replace("Arrays$", "");
    return keepingVariant(inner, id, made);
  });
}

function hierarchyOf(
  planning: Planning,
  label: string,
  hasProperty: boolean,
  variantsOf: () => Variant[],
): HierarchyPlan {
  // Where Spring Data Redis has stored a list, it may also have stored the object for a null.
  const placement =
    hasProperty || planning.features.defaultTyping === "SPRING_DATA_REDIS" ? "property" : "wrapperArray";
  const plan = { ...emptyHierarchy(label, placement, PROPERTY), acceptsArray: true };
  planning.later(plan, () => {
    plan.variants = variantsOf();
    plan.choices = new Map(plan.variants.flatMap(({ ids }, index) => ids.map((id) => [id, index] as const)));
  });
  acceptCachedNull(planning, plan);
  return plan;
}

export function readerPlan(planning: Planning, bare: Edge, { name, collection }: JavaType): Plan {
  if (!collection) {
    const variants = (): Variant[] =>
      name === SCALARS.date ? dateIds().map((id) => keepingVariant(bare.plan, id)) : [variantOf(bare.plan, [name])];
    return hierarchyOf(planning, name, false, variants);
  }
  // A list may have been declared as a Collection, which a set is too.
  const ids = collection === "array" ? [...collectionIds("array"), ...collectionIds("set")] : undefined;
  const isMap = collection === "map" || collection === "record";
  const variants = (): Variant[] => collectionVariants(planning, bare.plan, collection, ids);
  return Object.assign(hierarchyOf(planning, isMap ? "a map" : "a collection", isMap, variants), { untyped: bare });
}

function objectVariants(planning: Planning, object: Node): Variant[] {
  const { registry } = planning;
  const { record: _, bigint: __, Date: date, ...builtIns } = builtInsOf(object);
  const { scalars, arrays } = namedTypesOf(planning, object);
  const planOf = (node: Node): Plan => planning.edge(node, UNTYPED).plan;
  const withTypedContent = (node: Node): Plan => planning.edge(node, { bare: NO_CONTEXT }).plan;
  const others = [
    ...Object.values(builtIns).flatMap((node) => {
      const { name, collection } = javaTypeOf(planning, node) as JavaType;
      return collection
        ? collectionVariants(planning, withTypedContent(node), collection)
        : variantOf(planOf(node), [name]);
    }),
    ...dateIds().map((id) => keepingVariant(planOf(date), id)),
    ...[...arrays].map(([id, node]) => keepingVariant(withTypedContent(node), id)),
    ...[...scalars].map(([id, node]) =>
      convertedVariant(planOf(node), id, (value: unknown) =>
        // Only a BigInteger is too large for a Long.
        typeof value === "bigint" && BigInt.asIntN(64, value) !== value ? value : new JavaValue(id, value),
      ),
    ),
  ];
  const classes = registry.namedSubtypes(Object).map(({ id, class: target }) => {
    const { plan } = planning.edge(nodeOf(target, "A subtype"), { role: "concrete", typeProperties: [PROPERTY] });
    return { ...variantOf(plan, [id as string]), class: target };
  });
  return [variantOf(planOf(object), inPackage("lang", "String Boolean Integer Double")), ...others, ...classes];
}

/** A string, a number and a boolean stand for themselves. */
export function objectReaderPlan(planning: Planning, object: Node, natural: Edge): Plan {
  const typed = strictEdge(hierarchyOf(planning, "Object", true, () => objectVariants(planning, object)));
  const cases = { string: natural, number: natural, boolean: natural, array: typed, object: typed };
  const plan: ShapesPlan = { kind: "shapes", label: "any value", cases };
  if (!isExactPlan(natural.plan)) return plan;
  // Only its spelling tells the Double 1.0 from the Integer 1.
  const read: Lowering["read"] = (program, materializing, own) => {
    if ((own as ShapesPlan).isUnheld) return program;
    const [others, numbers] = [plan, natural.plan].map((each) => materializing.loadOf(strictEdge(each)).cell);
    const readValue: Read = (scan, slot) => {
      if (highOf(scan, slot) !== SHAPE_NUMBER) return others.read(scan, slot);
      const value = numbers.read(scan, lowOf(scan, slot));
      moveSpelling(scan, lowOf(scan, slot), slot);
      return value;
    };
    return { kind: "call", plan: own, read: readValue };
  };
  return { ...plan, isExact: true, lowerings: [{ read }] };
}

/** Where Java declares a `Number`, all but an `Integer` and a `Double` have an id. */
export function numberReaderPlan(planning: Planning, natural: Edge): Plan {
  const ids = [...inPackage("lang", "Long Float Short Byte"), ...inPackage("math", "BigInteger BigDecimal")];
  const array = strictEdge(hierarchyOf(planning, "a number", false, () => [variantOf(natural.plan, ids)]));
  return { kind: "shapes", label: "a number", cases: { string: natural, number: natural, boolean: natural, array } };
}
