// Collections, scalars and `Object` with their class ids, as hierarchies that the core reads.
import { lowOf } from "../../core/slots.js";
import { nodeOf, type Node } from "../../model/node.js";
import { NO_CONTEXT, UNTYPED, type Planning } from "../../plan/context.js";
import { emptyHierarchy } from "../../plan/hierarchy.js";
import {
  strictEdge,
  type Edge,
  type HierarchyPlan,
  type Lowering,
  type ObjectPlan,
  type Plan,
  type Variant,
} from "../../plan/plan.js";
import {
  builtInsOf,
  collectionIds,
  inPackage,
  javaTypeOf,
  mapWithin,
  PROPERTY,
  readAs,
  SCALARS,
  type JavaType,
} from "./java-types.js";

const ANY_VALUE: Node = { kind: "scalar", name: "unknown", isExact: true };

function variantOf(plan: Plan, ids: string[]): Variant {
  return { edge: strictEdge(plan), class: undefined, ids, hidesId: plan.kind === "object", receivesId: false };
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
    const convert = (value: object): object => (readAs.set(value, made), value);
    return variantOf({ kind: "convert", convert, inner: strictEdge(inner) }, [id]);
  });
}

function hierarchyOf(
  planning: Planning,
  label: string,
  hasProperty: boolean,
  variantsOf: () => Variant[],
): HierarchyPlan {
  const plan = { ...emptyHierarchy(label, hasProperty ? "property" : "wrapperArray", PROPERTY), acceptsArray: true };
  planning.later(plan, () => {
    plan.variants = variantsOf();
    plan.choices = new Map(plan.variants.flatMap(({ ids }, index) => ids.map((id) => [id, index] as const)));
  });
  return plan;
}

export function readerPlan(planning: Planning, bare: Edge, { name, collection }: JavaType): Plan {
  if (!collection) {
    const ids = name === SCALARS.date ? [name, ...inPackage("sql", "Timestamp Date")] : [name];
    return hierarchyOf(planning, name, false, () => [variantOf(bare.plan, ids)]);
  }
  // A list may have been declared as a Collection, which a set is too.
  const ids = collection === "array" ? [...collectionIds("array"), ...collectionIds("set")] : undefined;
  const isMap = collection === "map" || collection === "record";
  const variants = (): Variant[] => collectionVariants(planning, bare.plan, collection, ids);
  return Object.assign(hierarchyOf(planning, isMap ? "a map" : "a collection", isMap, variants), { untyped: bare });
}

function objectVariants(planning: Planning, object: Node): Variant[] {
  const { registry } = planning;
  const { record: _, ...builtIns } = builtInsOf(object);
  const plain = [
    ...inPackage("lang", "String Boolean Integer Double Float Short Byte Character"),
    ...inPackage(
      "time",
      "Instant Duration Period LocalDate LocalTime LocalDateTime OffsetDateTime OffsetTime ZonedDateTime",
    ),
    "java.util.UUID",
  ];
  const others = [...Object.values(builtIns), ...registry.namedTypes].flatMap((node) => {
    const { name, collection } = javaTypeOf(planning, node) as JavaType;
    const { plan } = planning.edge(node, collection ? { bare: NO_CONTEXT } : UNTYPED);
    if (!collection) return variantOf(plan, [name]);
    const arrays = collection === "array" ? ["[Ljava.lang.Object;", "[Ljava.lang.String;"] : [];
    return collectionVariants(planning, plan, collection, [...collectionIds(collection), ...arrays]);
  });
  const classes = registry.namedSubtypes(Object).map(({ id, class: target }) => {
    const { plan } = planning.edge(nodeOf(target, "A subtype"), { role: "concrete", typeProperties: [PROPERTY] });
    return { ...variantOf(plan, [id as string]), class: target };
  });
  return [variantOf(planning.edge(ANY_VALUE, UNTYPED).plan, plain), ...others, ...classes];
}

/** A string, a number and a boolean stand for themselves. */
export function objectReaderPlan(planning: Planning, object: Node, natural: Edge): Plan {
  const typed = strictEdge(hierarchyOf(planning, "Object", true, () => objectVariants(planning, object)));
  const cases = { string: natural, number: natural, boolean: natural, array: typed, object: typed };
  return { kind: "shapes", label: "any value", cases };
}

/** Where Java declares a `Number`, all but an `Integer` and a `Double` have an id. */
export function numberReaderPlan(planning: Planning, natural: Edge): Plan {
  const ids = [...inPackage("lang", "Long Float Short Byte"), ...inPackage("math", "BigInteger BigDecimal")];
  const array = strictEdge(hierarchyOf(planning, "a number", false, () => [variantOf(natural.plan, ids)]));
  return { kind: "shapes", label: "a number", cases: { string: natural, number: natural, boolean: natural, array } };
}
