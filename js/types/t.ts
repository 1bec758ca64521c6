import { InvalidDefinitionError } from "../errors/errors.js";
import { describeValue } from "../errors/wording.js";
import { checkTypeInfo } from "../model/check.js";
import { enumNode, type EnumOptions, type EnumValue } from "../model/enum.js";
import { classNode, intern, listNode, unionNode, wrap } from "../model/intern.js";
import { isClass, nodeOf, typeOf, type Node, type ScalarName } from "../model/node.js";
import type { TypeInfoOptions } from "../model/options.js";
import type {
  Class,
  Deferred,
  Infer,
  InferGeneric,
  InferPlain,
  InferShape,
  InferUnion,
  Like,
  ObjectType,
  OptionalType,
  Shape,
  Type,
  TypeLike,
  UnionType,
} from "../model/type.js";

/** The options of `t.union`: those of `typeInfo`, and the members by their ids. */
export interface UnionOptions extends TypeInfoOptions {
  readonly subtypes: Shape;
}

type TagKey<O> = O extends { property: infer P extends string }
  ? P
  : O extends { use: "CLASS" }
    ? "@class"
    : O extends { use: "MINIMAL_CLASS" }
      ? "@c"
      : "@type";

type InferDefault<O> = O extends { defaultImpl: infer D }
  ? D extends TypeLike<unknown> & ({ "~polymapper": unknown } | (abstract new (...args: never) => unknown))
    ? Infer<D>
    : D extends () => infer R
      ? Infer<R>
      : never
  : never;

type UnionValue<O extends UnionOptions> = InferUnion<O["subtypes"], TagKey<O>> | InferDefault<O>;

function scalar<T>(name: ScalarName): Type<T> {
  return typeOf({ kind: "scalar", name });
}

function entriesOf(shape: Shape, where: string): [string, Node][] {
  if (typeof shape !== "object" || shape === null || Array.isArray(shape)) {
    throw new InvalidDefinitionError(`${where} needs an object of types, but got ${describeValue(shape)}.`);
  }
  return Object.entries(shape).map(([key, type]) => [key, nodeOf(type, `${JSON.stringify(key)} of ${where}`)]);
}

function itemsOf(types: readonly TypeLike[], where: string): Node[] {
  if (types.length === 0 || Array.isArray(types[0]))
    throw new InvalidDefinitionError(`${where} takes its types as arguments, as in ${where}(t.string, t.int).`);
  return types.map((type, index) => nodeOf(type, `The argument ${index} of ${where}`));
}

function enumType<const V extends readonly (string | number)[]>(
  values: V,
  options?: EnumOptions<NoInfer<V[number]>>,
): Type<V[number]>;
function enumType<const E extends object>(constants: E, options?: EnumOptions<NoInfer<keyof E>>): Type<EnumValue<E>>;
function enumType(source: object, options?: EnumOptions<PropertyKey>): Type {
  return typeOf(enumNode(source, options as EnumOptions | undefined));
}

/** The types of JSON values. A class is a type as it is. */
export const t = {
  string: scalar<string>("string"),
  boolean: scalar<boolean>("boolean"),
  /** A double, bit for bit as `JSON.parse` gives it. */
  number: scalar<number>("number"),
  /** An integer of 32 bits. */
  int: scalar<number>("int"),
  /** An integer within ±(2^53 − 1). A larger one is an error: use `t.bigint` for it. */
  long: scalar<number>("long"),
  bigint: scalar<bigint>("bigint"),
  /** A number as its exact text. It is written back without quotes. */
  decimal: scalar<string>("decimal"),
  /** Read from ISO text or epoch milliseconds. */
  date: scalar<Date>("date"),
  /** Base64. */
  bytes: scalar<Uint8Array>("bytes"),
  /** Any JSON, as `JSON.parse` gives it. */
  unknown: scalar<unknown>("unknown"),
  /**
   * Any JSON, and nothing is lost between reading and writing. It is plain data, but an integer that a double would
   * change is a `bigint`. The order of names and the spelling of numbers are written back as they were read.
   */
  json: typeOf<unknown>({ kind: "scalar", name: "unknown", isExact: true }),

  /** Exactly this value. */
  literal<const V extends string | number | boolean>(value: V): Type<V> {
    if (typeof value !== "string" && typeof value !== "boolean" && !Number.isFinite(value)) {
      throw new InvalidDefinitionError(
        `t.literal needs a string, a number or a boolean, but got ${describeValue(value)}.`,
      );
    }
    const constants = [{ value, json: value, aliases: [], ordinal: 0 }];
    return typeOf(intern([true, value], { kind: "enum", constants, literal: true }));
  },

  /** One of the constants of an enum, or of a list. */
  enum: enumType,

  array<X extends TypeLike>(element: X): Type<Infer<X>[]> {
    return typeOf(wrap("array", nodeOf(element, "t.array")));
  },

  set<X extends TypeLike>(element: X): Type<Set<Infer<X>>> {
    return typeOf(wrap("set", nodeOf(element, "t.set")));
  },

  /**
   * An array with exactly one element of each type.
   * @example t.tuple(t.string, t.int) // [string, number]
   */
  tuple<const A extends readonly TypeLike[]>(...elements: A): Type<{ -readonly [I in keyof A]: Infer<A[I]> }> {
    return typeOf(listNode("tuple", itemsOf(elements, "t.tuple")));
  },

  /**
   * One of several types, told apart by the kind of JSON value. So only literals may share a kind.
   * @example t.oneOf(t.string, t.number) // string | number
   */
  oneOf<const A extends readonly TypeLike[]>(...members: A): Type<Infer<A[number]>> {
    return typeOf(listNode("oneOf", itemsOf(members, "t.oneOf")));
  },

  /** A JSON object as a `Map`. The keys may be of any type that is a scalar in JSON. */
  map<K extends TypeLike, V extends TypeLike>(keys: K, values: V): Type<Map<Infer<K>, Infer<V>>> {
    const key = nodeOf(keys, "The key of t.map");
    const inner = nodeOf(values, "The value of t.map");
    return typeOf(intern([key, inner], { kind: "map", key, inner }));
  },

  /** A JSON object with any names, as a plain object. */
  record<V extends TypeLike>(values: V): Type<Record<string, Infer<V>>> {
    return typeOf(wrap("record", nodeOf(values, "t.record")));
  },

  nullable<X extends TypeLike>(type: X): Like<X, Infer<X> | null> {
    return typeOf(wrap("nullable", nodeOf(type, "t.nullable"))) as Like<X, Infer<X> | null>;
  },

  /** A property that may be absent. It is left out of the output while it is `undefined`. */
  optional<X extends TypeLike>(type: X): OptionalType<Infer<X>> {
    return typeOf(wrap("optional", nodeOf(type, "t.optional"))) as OptionalType<Infer<X>>;
  },

  /** A Java primitive: `null`, `""` and absence give zero or `false`, unless `failOnNullForPrimitives` is on. */
  primitive<T extends number | bigint | boolean | string>(type: Type<T>): Type<T> {
    return typeOf(wrap("primitive", nodeOf(type, "t.primitive")));
  },

  /** A type that does not exist yet: for cycles, and for files that import each other. */
  lazy<X extends TypeLike>(get: () => X): Deferred<X> {
    if (typeof get !== "function" || (isClass(get) && /^class\b/.test(Function.prototype.toString.call(get)))) {
      throw new InvalidDefinitionError(`t.lazy needs a function such as () => Order, but got ${describeValue(get)}.`);
    }
    let node: Node | undefined;
    return typeOf({ kind: "lazy", get: () => (node ??= nodeOf(get(), "The result of t.lazy")) }) as Deferred<X>;
  },

  /** A plain object with these properties. */
  object<S extends Shape>(shape: S): ObjectType<InferShape<S>> {
    const fields = entriesOf(shape, "t.object");
    return typeOf(intern(fields.flat(), { kind: "object", fields })) as ObjectType<InferShape<S>>;
  },

  /**
   * One of several types, told apart as by `typeInfo`. A `t.object` member gets its id under the key `property`, so
   * that a `switch` over that is exhaustive.
   * @example t.union({ property: "kind", subtypes: { card: Card, cash: t.object({}) } })
   */
  union<const O extends UnionOptions>(options: O): UnionType<UnionValue<O>, InferPlain<O["subtypes"], TagKey<O>>> {
    const { subtypes, ...typeInfo } = options ?? {};
    const members = entriesOf(subtypes, "The subtypes of t.union");
    checkTypeInfo(typeInfo, "t.union");
    return typeOf(unionNode(typeInfo, members)) as never;
  },

  /**
   * A generic class with its type arguments; its properties refer to them as `t.param(0)` and so on.
   * @example t.generic(Envelope, Order) // Envelope<Order>
   * @example t.generic(Page<number, Item>, t.int, Item) // with several arguments, name them for the compiler too
   */
  generic<C extends Class, const A extends readonly TypeLike[]>(target: C, ...args: A): Type<InferGeneric<C, A>> {
    if (!isClass(target)) {
      throw new InvalidDefinitionError(
        `t.generic needs a class, but got ${describeValue(target)}. If the class is defined later, put t.lazy around t.generic.`,
      );
    }
    return typeOf(
      classNode(
        target,
        args.map((arg) => nodeOf(arg, "An argument of t.generic")),
      ),
    );
  },

  /** The class's type parameter at `index`. Where the class is used without arguments, it is `bound` or `t.unknown`. */
  param<T = unknown>(index: number, bound?: TypeLike): Type<T> {
    if (!Number.isInteger(index) || index < 0) {
      throw new InvalidDefinitionError(`t.param needs an index from 0, but got ${describeValue(index)}.`);
    }
    const node = bound === undefined ? undefined : nodeOf(bound, "The bound of t.param");
    return typeOf(intern([index, node], { kind: "param", index, bound: node }));
  },

  /**
   * Any value that converts from and to a `type`. What `read` throws becomes the `cause` of an `InvalidFormatError`.
   * @example t.custom(t.string, { read: (text) => new URL(text), write: (url) => url.href })
   */
  custom<X extends TypeLike, T>(
    type: X,
    converter: { readonly read: (json: Infer<X>) => T; readonly write: (value: T) => Infer<X> },
  ): Type<T> {
    const inner = nodeOf(type, "t.custom");
    const { read, write } = converter ?? {};
    if (typeof read !== "function" && typeof write !== "function") {
      throw new InvalidDefinitionError("t.custom needs the functions read and write: t.custom(type, { read, write }).");
    }
    return typeOf(intern([inner, read, write], { kind: "convert", inner, read, write }));
  },
} as const;
