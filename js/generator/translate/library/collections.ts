// Lists, sets, maps and arrays, of the JDK and of Guava.
import { isConstant, isPure, variableOf, type Term, type Typed } from "../../model/code.js";
import type { JavaType } from "../../model/java-type.js";
import { not } from "../../model/steps.js";
import { callOn } from "../calls.js";
import { assigned, checked, isNull } from "../conversions.js";
import { elementType } from "../expressions.js";
import type { Frame } from "../frame.js";
import { lambda } from "../functions.js";
import { truth } from "../operators.js";
import { refuse } from "../refusal.js";
import {
  array,
  arrow,
  assert,
  bind,
  construct,
  global,
  isNullLiteral,
  literal,
  logical,
  method,
  operator,
  property,
  read,
  support,
} from "../terms.js";
import {
  ANY,
  boxed,
  describe,
  hasPlainEquality,
  INT,
  isCollection,
  isIntegral,
  isPrimitive,
  merged,
  nonNull,
  NOTHING,
  nullable,
  STRING,
  typeOf,
  VOID,
} from "../types.js";
import { allArguments, fixed, type Call, type Handler, type Methods } from "./handlers.js";

export type Container = "list" | "set" | "map";

/** A collection to iterate over. */
export function elementsOf(value: Typed): Typed {
  if (!isCollection(value.type)) refuse(`the elements of ${describe(value.type)}`);
  return value.type.sorted ? refuse("the order of a sorted collection") : value;
}

/** The same as an array. */
export function asArray(value: Typed): Term {
  return elementsOf(value).type.kind === "set" ? global("Array.from", value.term) : value.term;
}

export function requireEquality(type: JavaType): JavaType {
  return hasPlainEquality(type) ? type : refuse(`the equality of ${describe(type)}`);
}

/** A collection of its own, with the same elements. */
export function copied(value: Typed): Typed {
  const { term, type } = value;
  if (type.kind === "optional" || type.args.length === 0 || isNullLiteral(term)) return value;
  if (type.nullable || type.args.some(({ args }) => args.length > 0)) refuse("a constant collection as a value");
  const own = { ...type, shared: false };
  if (term.op === "shared") return { term: term.shared.term, type: own };
  return {
    term: type.kind === "set" || type.kind === "map" ? construct(own, term) : global("Array.from", term),
    type: own,
  };
}

/** What a collection of `element` is asked for. Java finds no `Integer` among `Long`s, which JavaScript might. */
function sought({ target, arg }: Call, element: JavaType): Term {
  const given = arg(0);
  if (element.kind !== "null" && given.type.kind !== "null" && requireEquality(element).kind !== given.type.kind) {
    refuse(`a search for ${describe(given.type)} among ${describe(element)}`);
  }
  const value = element.kind === "null" ? given : assigned(given, nullable(element));
  const refusesNull =
    target.type.immutable === "strictly" || /Tree|Sorted|Concurrent|Hashtable|Deque/.test(target.type.name ?? "");
  return refusesNull ? checked(value).term : value.term;
}

function changing(handler: Handler): Handler {
  return (call) => {
    const { immutable, shared, sorted } = call.target.type;
    return immutable || shared || (sorted && !call.frame.statics)
      ? refuse("a change to this collection")
      : handler(call);
  };
}

const sizeOf = ({ term, type }: Typed): Term => property(term, type.kind === "list" ? "length" : "size");
const isEmpty = (value: Typed): Term => operator("===", sizeOf(value), literal(0));
const effect = (term: Term): Typed => ({ term, type: VOID });

const SIZES: Methods = {
  "size/0": ({ target }) => ({ term: sizeOf(target), type: INT }),
  "isEmpty/0": ({ target }) => truth(isEmpty(target)),
};

export const COLLECTION_METHODS: Methods = {
  ...SIZES,
  "contains/1": (call) => truth(support("contains", call.target.term, sought(call, call.target.type.args[0]))),
  "get/1": (call) =>
    fixed([INT], call.target.type.args[0], (...terms) =>
      support("elementAt", ...terms, literal("IndexOutOfBoundsException")),
    )(call),
  "add/1": changing(({ target: { term, type }, arg }) => {
    const element = type.kind === "set" ? requireEquality(type.args[0]) : type.args[0];
    return effect(method(term, type.kind === "set" ? "add" : "push", assigned(arg(0), element).term));
  }),
  "addAll/1": changing(({ target: { term, type }, arg }) => {
    const items = elementsOf(checked(arg(0)));
    const element = type.kind === "set" ? requireEquality(type.args[0]) : type.args[0];
    return effect(support("addAll", term, assigned(items, typeOf(items.type.kind, element)).term));
  }),
  "clear/0": changing(({ target: { term, type } }) =>
    effect(type.kind === "set" ? method(term, "clear") : method(term, "splice", literal(0))),
  ),
  "stream/0": ({ target }) => ({ term: asArray(target), type: typeOf("stream", target.type.args[0]) }),
  "forEach/1": ({ target, bindings, frame }) =>
    effect(method(elementsOf(target).term, "forEach", lambda(bindings[0], target.type.args, frame, VOID).term)),
  "toArray/1": ({ target, sources }) => {
    if (!/::\s*new$|\[\s*(0|[\w.]+\.size\(\))\s*]$/.test(sources[0].text)) refuse("toArray");
    return { term: global("Array.from", elementsOf(target).term), type: typeOf("array", target.type.args[0]) };
  },
};

/** A `byte[]`, which the model holds as a `Uint8Array`. */
export const BYTES_METHODS: Methods = {
  "clone/0": ({ target, frame }) =>
    frame.flow.skipsCopies ? target : { ...target, term: method(target.term, "slice") },
};

export const ARRAY_METHODS: Methods = {
  "clone/0": ({ target, frame }) =>
    frame.flow.skipsCopies && !target.type.shared
      ? target
      : { term: global("Array.from", target.term), type: { ...target.type, shared: false } },
};

function view(name: string, element: (type: JavaType) => JavaType): Handler {
  return ({ target: { term, type } }) => ({
    term: global("Array.from", method(term, name)),
    type: { ...typeOf("list", element(type)), immutable: true, sorted: type.sorted },
  });
}

function lookUp(call: Call, other: Typed): Typed {
  const [key, value] = call.target.type.args;
  const type = merged(value, boxed(other.type)) ?? refuse("a default of another type");
  return {
    term: support("getOrDefault", call.target.term, sought(call, key), assigned(other, type).term),
    type: { ...type, shared: call.target.type.shared },
  };
}

export const MAP_METHODS: Methods = {
  ...SIZES,
  "containsKey/1": (call) => truth(support("contains", call.target.term, sought(call, call.target.type.args[0]))),
  "get/1": (call) => lookUp(call, { term: literal(null), type: nullable(NOTHING) }),
  "getOrDefault/2": (call) => lookUp(call, call.arg(1)),
  "put/2": changing(({ target: { term, type }, arg }) =>
    effect(
      method(term, "set", assigned(arg(0), requireEquality(type.args[0])).term, assigned(arg(1), type.args[1]).term),
    ),
  ),
  "forEach/1": ({ target, bindings, frame }) => {
    if (target.type.sorted) refuse("the order of a sorted collection");
    const { term } = lambda(bindings[0], target.type.args, frame, VOID);
    // JavaScript passes the value first.
    const swapped =
      term.op === "function"
        ? { ...term, routine: { ...term.routine, parameters: term.routine.parameters.toReversed() } }
        : term;
    return effect(method(target.term, "forEach", swapped));
  },
  "putAll/1": changing(({ target, arg }) => effect(support("putAll", target.term, assigned(arg(0), target.type).term))),
  "clear/0": changing(({ target }) => effect(method(target.term, "clear"))),
  "keySet/0": view("keys", ({ args }) => args[0]),
  "values/0": view("values", ({ args }) => args[1]),
  "entrySet/0": view("entries", ({ args }) => typeOf("entry", ...args)),
};

export const ENTRY_METHODS: Methods = {
  "getKey/0": ({ target }) => ({ term: property(target.term, "0"), type: target.type.args[0] }),
  "getValue/0": ({ target }) => ({ term: property(target.term, "1"), type: target.type.args[1] }),
};

/** An object in untyped JSON, which Java has as a map. */
export const JSON_METHODS: Methods = {
  "get/1": fixed([STRING], ANY, (...terms) => support("entryOf", ...terms)),
  "getOrDefault/2": ({ target, arg }) =>
    bind([target, assigned(arg(0), STRING), assigned(arg(1), ANY)], (object, key, other) => ({
      term: operator(
        "?:",
        global("Object.hasOwn", object.term, key.term),
        support("entryOf", object.term, key.term),
        other.term,
      ),
      type: ANY,
    })),
  "containsKey/1": ({ target, arg }) => truth(global("Object.hasOwn", target.term, assigned(arg(0), STRING).term)),
  "size/0": fixed([], INT, (term) => property(global("Object.keys", term), "length")),
  "isEmpty/0": ({ target }) => truth(isEmpty({ term: global("Object.keys", target.term), type: typeOf("list") })),
  "keySet/0": fixed([], typeOf("list", STRING), (term) => global("Object.keys", term)),
};

export function empty(kind: Container, traits: Partial<JavaType> = {}, expected?: JavaType): Typed {
  const args =
    expected?.kind === kind && !expected.model ? expected.args : kind === "map" ? [NOTHING, NOTHING] : [NOTHING];
  const type = { ...typeOf(kind, ...args), ...traits };
  return { term: kind === "list" ? array([]) : construct(type), type };
}

/** A collection with the elements of `source`. An immutable one takes no null. */
export function collected(kind: Container, source: Typed, traits: Partial<JavaType> = {}): Typed {
  const from = source.type;
  if (kind === "map" ? from.kind !== "map" : !isCollection(from)) refuse(`a copy of ${describe(from)}`);
  if (from.sorted && kind === "list") refuse("the order of a sorted collection");
  if (kind === "set" && from.kind !== "set") requireEquality(from.args[0]);
  const isChecked = Boolean(traits.immutable) && from.args.some((arg) => arg.nullable);
  const args = from.args.map((arg) => (isChecked ? nonNull(arg) : arg));
  const type = { ...typeOf(kind, ...args), sorted: from.sorted, ...traits };
  const items = isChecked ? support(kind === "map" ? "copyOfMap" : "copyOf", source.term) : checked(source).term;
  if (kind === "set" || (kind === "map" && !isChecked)) return { term: construct(type, items), type };
  return { term: isChecked || items.op === "array" ? items : global("Array.from", items), type };
}

function listOf(items: readonly Typed[]): Typed {
  if (items.length === 1 && items[0].type.kind === "array" && !isPrimitive(items[0].type.args[0])) {
    const { term, type } = checked(items[0]);
    return { term, type: { ...typeOf("list", ...type.args), shared: type.shared } };
  }
  const element = boxed(elementType(items));
  return { term: array(items.map((item) => assigned(item, element).term)), type: typeOf("list", element) };
}

/** `List.of` and its like. */
function of(kind: Container, immutable: JavaType["immutable"]): Handler {
  return (call) => {
    const items = allArguments(call);
    if (items.length === 0) return empty(kind, { immutable });
    if (kind === "map") {
      const [keys, values] = [0, 1].map((side) => boxed(elementType(items.filter((_, index) => index % 2 === side))));
      const terms = items.map((item, index) => assigned(item, index % 2 ? values : requireEquality(keys)).term);
      const pairs = array(terms.flatMap((term, index) => (index % 2 ? [] : [array([term, terms[index + 1]])])));
      const type = { ...typeOf("map", nonNull(keys), nonNull(values)), immutable };
      return { term: { op: "support", name: "copyOfMap", types: type.args, parts: [pairs] }, type };
    }
    const list = listOf(items);
    const result = collected(kind, list, { immutable });
    const isDistinct = list.term.op === "array" && (items.length === 1 || list.term.parts.every(isConstant));
    return kind === "set" && immutable === "strictly" && !isDistinct
      ? { ...result, term: support("setOf", list.term) }
      : result;
  };
}

/** `List`, `Set` and `Map`, or Guava's immutable counterparts. */
export function factories(kind: Container, immutable: JavaType["immutable"]): Methods {
  return { of: of(kind, immutable), "copyOf/1": ({ arg }) => collected(kind, arg(0), { immutable }) };
}

/** The elements or the entries of a collection as an array, in the natural order of the elements or the keys. */
export function sortedItems(source: Typed, frame: Frame): Term {
  const { kind, args } = source.type;
  const [key] = args;
  if (key.kind !== "string" && key.kind !== "enum" && !isIntegral(key)) refuse(`the order of ${describe(key)}`);
  const item = { name: "item", type: kind === "map" ? typeOf("entry", ...args) : key, mutable: false };
  const own = checked(kind === "map" ? { term: property(read(item).term, "0"), type: key } : read(item));
  return support(
    "sortedBy",
    checked(source).term,
    arrow([item], key.kind === "enum" ? callOn(own, "ordinal", [], frame) : own),
  );
}

/** A `TreeSet`, a `TreeMap` or their like for enums. It is sorted once, so nothing may be added to it. */
export function sortedCopy(kind: Container, source: Typed, frame: Frame): Typed {
  if (source.type.sorted || (kind === "map") !== (source.type.kind === "map"))
    return collected(kind, source, { sorted: true });
  const type = { ...typeOf(kind, ...source.type.args), immutable: "strictly" as const };
  return { term: construct(type, sortedItems(source, frame)), type };
}

/** `new ArrayList<>(…)` and its like. A capacity or an enum's class leaves it empty. */
export function constructors(kind: Container, traits: Partial<JavaType> = {}): Methods {
  const create: Handler = (call) => {
    const args = allArguments(call);
    const isSame =
      args.length === 1 && args[0].type.kind === kind && Boolean(args[0].type.sorted) === Boolean(traits.sorted);
    if (isSame && call.frame.flow.skipsCopies && variableOf(args[0].term)) return checked(args[0]);
    if (args.length === 1 && args[0].type.args.length > 0) {
      return traits.sorted ? sortedCopy(kind, args[0], call.frame) : collected(kind, args[0], traits);
    }
    const isIdle = args.every(
      ({ term }) => term.op === "class" || typeof (term.op === "literal" && term.value) === "number",
    );
    const isSized = args.length === 1 && /^[\w.]+\.(size\(\)|length|values\(\)\.length)$/.test(call.sources[0].text);
    return isIdle || isSized ? empty(kind, traits, call.expected) : refuse("this constructor of a collection");
  };
  return { new: create };
}

const unmodifiable: Handler = ({ arg }) => {
  const { term, type } = checked(arg(0));
  return { term, type: { ...type, immutable: type.immutable || true } };
};

function singleton(kind: Container): Handler {
  return ({ arg }) => {
    const list = { term: array([arg(0).term]), type: typeOf("list", boxed(arg(0).type)) };
    const type = { ...typeOf(kind, ...list.type.args), immutable: true };
    return { term: kind === "set" ? construct(type, list.term) : list.term, type };
  };
}

export const COLLECTIONS: Methods = {
  "emptyList/0": () => empty("list", { immutable: true }),
  "emptySet/0": () => empty("set", { immutable: true }),
  "emptyMap/0": () => empty("map", { immutable: true }),
  "emptySortedSet/0 emptyNavigableSet/0": () => empty("set", { immutable: true }),
  "emptySortedMap/0 emptyNavigableMap/0": () => empty("map", { immutable: true }),
  "singletonMap/2": of("map", true),
  "synchronizedList/1 synchronizedSet/1 synchronizedMap/1 synchronizedCollection/1": ({ arg }) => checked(arg(0)),
  "synchronizedSortedSet/1 synchronizedSortedMap/1": ({ arg }) => checked(arg(0)),
  "singletonList/1": singleton("list"),
  "singleton/1": singleton("set"),
  "unmodifiableList/1 unmodifiableSet/1 unmodifiableMap/1 unmodifiableCollection/1": unmodifiable,
  "unmodifiableSortedSet/1 unmodifiableSortedMap/1": unmodifiable,
};

export const streamOf: Handler = (call) => {
  const items = allArguments(call);
  const { term, type } = items.length === 1 && items[0].type.kind === "array" ? checked(items[0]) : listOf(items);
  return { term, type: typeOf("stream", type.args[0]) };
};

export const ARRAYS: Methods = {
  asList: (call) => {
    const { term, type } = listOf(allArguments(call));
    return { term, type: { ...type, immutable: true } };
  },
  "stream/1": streamOf,
  "copyOf/2": (call) =>
    call.sources[1].text === `${call.sources[0].text}.length` &&
    isPure(call.arg(0).term) &&
    call.arg(0).type.kind === "array"
      ? ARRAY_METHODS["clone/0"]({ ...call, target: checked(call.arg(0)) })
      : refuse("a copy of another length"),
};

const isNullOrEmpty: Handler = ({ arg }) => {
  if (!/^(list|set|map)$/.test(arg(0).type.kind)) refuse(`isEmpty of ${describe(arg(0).type)}`);
  return bind([arg(0)], (value) =>
    truth(logical("||", isNull(value), isEmpty(value.type.nullable ? { ...value, term: assert(value.term) } : value))),
  );
};

/** Of Spring and of Apache Commons. */
export const COLLECTION_UTILS: Methods = {
  "isEmpty/1": isNullOrEmpty,
  "isNotEmpty/1": (call) => truth(not(isNullOrEmpty(call).term)),
};
