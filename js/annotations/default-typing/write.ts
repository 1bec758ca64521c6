// Writes the class ids of collections, of scalars, and of whatever stands where `Object` is declared.
import { Failure, tooDeep } from "../../compile/write-failure.js";
import { OPEN_BRACE, OPEN_BRACKET } from "../../core/ascii.js";
import { enclose, writeAscii, type Write } from "../../core/output.js";
import { writeString } from "../../core/print.js";
import { JsonMappingError } from "../../errors/errors.js";
import { quote } from "../../errors/wording.js";
import { nodeOf, type Node } from "../../model/node.js";
import { classOf, isBuiltIn, isPlainObject } from "../../model/values.js";
import type { Planning } from "../../plan/context.js";
import { isExactPlan, strictEdge, type Edge, type Lowering, type Plan } from "../../plan/plan.js";
import { exactTextOf } from "../../types/json.js";
import { entryRules, writeEntries } from "../../write/containers.js";
import { writeName } from "../../write/labels.js";
import { wrapped } from "../../write/hierarchies.js";
import { ALWAYS, builtInsOf, CACHED_NULL, mapWithin, PROPERTY, readAs, SCALARS, type JavaType } from "./java-types.js";
import { isJavaValue } from "./java-value.js";
import { namedTypesOf, type NamedTypes } from "./named-types.js";

export function writerPlan(bare: Edge, write: Lowering["write"]): Plan {
  const isExact = isExactPlan(bare.plan);
  return { kind: "convert", convert: (value) => value, inner: strictEdge(bare.plan), isExact, lowerings: [{ write }] };
}

/** For the root. Spring's cache takes the JSON `null` for an entry that is missing. */
export function withCachedNull(write: Write, { nullable }: Edge): Write {
  return (out, at, value) =>
    value === null && nullable ? writeAscii(out, at, `{"${PROPERTY}":"${CACHED_NULL}"}`) : write(out, at, value);
}

/** An empty or a singleton collection that has been changed needs another class. */
function keptClassOf(collection: unknown): string | undefined {
  const kept = readAs.get(collection as object);
  // What was read as an array is written as a list where the model declares one.
  if (kept?.startsWith("[")) return undefined;
  const wanted = kept?.includes("$Empty") ? 0 : kept?.includes("$Singleton") ? 1 : undefined;
  if (wanted === undefined) return kept;
  const isCounted = isBuiltIn(collection, "Set") || isBuiltIn(collection, "Map");
  const size = isCounted ? (collection as Set<unknown>).size : Object.keys(collection as object).length;
  return size === wanted ? kept : undefined;
}

export function idWriter(planning: Planning, { plan }: Edge, { name, collection }: JavaType): Lowering["write"] {
  const keepsClass = collection ? !name.startsWith("java.util.Tree") : name === SCALARS.date;
  const classNameOf = (value: unknown): string => (keepsClass && keptClassOf(value)) || name;
  if (collection !== "map" && collection !== "record")
    return (write) => (out, at, value) => wrapped(classNameOf(value), OPEN_BRACKET, write)(out, at, value);
  return (write, serializing) => {
    const rules = entryRules(serializing, mapWithin(planning, plan));
    return (out, start, given) => {
      const value = plan.kind === "convert" ? plan.convert(given as never) : given;
      if (collection === "map" ? !isBuiltIn(value, "Map") : !isPlainObject(value)) return write(out, start, given);
      if (out.depth-- === 0) throw tooDeep();
      const at = writeString(out, writeName(out, start, PROPERTY), classNameOf(value));
      const end = writeEntries(out, at, value as object, collection === "map", rules);
      out.depth++;
      return enclose(out, start, end, OPEN_BRACE);
    };
  };
}

/** Undefined for what Jackson writes without an id, or cannot write. */
function nodeOfValue(value: unknown, builtIns: Record<string, Node>): Node | undefined {
  if (typeof value === "bigint") return BigInt.asIntN(64, value) === value ? builtIns.long : builtIns.bigint;
  if (typeof value !== "object" || value === null) return undefined;
  if (exactTextOf(value) !== undefined) return builtIns.decimal;
  if (isPlainObject(value)) return builtIns.record;
  if (Array.isArray(value)) return builtIns.array;
  const builtIn = (["Set", "Map", "Date", "Uint8Array"] as const).find((name) => isBuiltIn(value, name));
  const target = classOf(value);
  return builtIn ? builtIns[builtIn] : target && nodeOf(target, "A value");
}

export function objectWriter(planning: Planning, object: Node): Lowering["write"] {
  const builtIns = builtInsOf(object);
  let named: NamedTypes | undefined;
  const namedType = (kind: keyof NamedTypes, name: string): Node => {
    const node = (named ??= namedTypesOf(planning, object))[kind].get(name);
    if (node) return node;
    throw new Failure(JsonMappingError, `The class ${quote(name)} is not known. Register its type for Object.`);
  };
  return (writeNatural, serializing) => {
    const writers = new WeakMap<Node, Write>();
    const writerOf = (node: Node): Write => {
      if (!writers.has(node)) writers.set(node, serializing.edgeWriter(planning.finishedEdge(node, ALWAYS)));
      return writers.get(node) as Write;
    };
    return (out, at, value) => {
      if (typeof value === "object" && value !== null && isJavaValue(value))
        return writerOf(namedType("scalars", value.className))(out, at, value.value);
      const kept = Array.isArray(value) ? readAs.get(value) : undefined;
      const node = kept?.startsWith("[") ? namedType("arrays", kept) : nodeOfValue(value, builtIns);
      return node ? writerOf(node)(out, at, value) : writeNatural(out, at, value);
    };
  };
}
