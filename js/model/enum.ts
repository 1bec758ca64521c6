import { InvalidDefinitionError } from "../errors/errors.js";
import { describeValue, listOf } from "../errors/wording.js";
import { checkOptions, CLASS_RULES } from "./check.js";
import { intern } from "./intern.js";
import { nodeOf, TYPE_KEY, type Constant, type EnumConstant, type Node } from "./node.js";
import type { FormatOptions } from "./options.js";
import type { Type, TypeLike } from "./type.js";

/** A TypeScript `enum`, or an object of constants. */
export type EnumObject = { readonly [name: string]: string | number };

/** The values of an enum object, also of one from `defineEnum`. */
export type EnumValue<E> = E[Exclude<keyof E, typeof TYPE_KEY | number>];

/** Constants are named by their key in an enum object, and by their value in a list. */
export interface EnumOptions<Name extends PropertyKey = string> {
  /** `@JsonProperty` or `@JsonValue` of a constant: what JSON has in place of its value. */
  readonly names?: { readonly [N in Name]?: string | number };
  /** `@JsonAlias` of a constant. */
  readonly aliases?: { readonly [N in Name]?: readonly string[] };
  /** `@JsonEnumDefaultValue`: used with `readUnknownEnumValuesUsingDefaultValue`. */
  readonly default?: Name;
  /** `toString()` of a constant, for `readEnumsUsingToString` and `writeEnumsUsingToString`. `names` outrank it. */
  readonly texts?: { readonly [N in Name]?: string };
  /**
   * `@JsonCreator`: any JSON but `null` is read as `type`, and `factory` gives the constant for it, or `null`. It must
   * be pure, since its results are kept. An error named `IllegalArgumentException` means an unknown value.
   */
  readonly creator?: {
    readonly type: TypeLike;
    readonly factory: (value: never) => unknown;
    /** A second creator, which gets each JSON object in place of `factory`. */
    readonly fromObject?: (json: never) => unknown;
  };
  /** `@JsonFormat` of the enum. That of a property outranks it. */
  readonly format?: FormatOptions;
  /** `@JsonFormat(shape = OBJECT)`: what is written for each constant. Only a `creator` can read that. */
  readonly objects?: { readonly [N in Name]: object };
  /** Java's `Class.getName()`, for `defaultTyping`. */
  readonly className?: string;
}

/** An enum with what only its plan needs. The lists are in the order of the constants. */
export type EnumNode = Extract<Node, { kind: "enum" }> & {
  readonly texts?: readonly (string | undefined)[];
  readonly creator?: { readonly node: Node } & Omit<NonNullable<EnumOptions["creator"]>, "type">;
  readonly format?: FormatOptions;
  readonly objects?: readonly unknown[];
  readonly className?: string;
};

/** The names and values of an enum object, without the reverse mapping that a numeric TypeScript enum has. */
export function enumEntries(source: object): [string, string | number][] {
  const all = source as EnumObject;
  return Object.entries(all).filter(
    ([name, value]) => typeof value !== "string" || String(all[value]) !== name || typeof all[value] !== "number",
  );
}

function creatorOf({ creator }: EnumOptions): EnumNode["creator"] {
  if (creator === undefined) return undefined;
  const where = "The creator of an enum";
  checkOptions(creator, { type: "any", factory: "function", fromObject: "function" }, where);
  if (!creator.factory) throw new InvalidDefinitionError(`${where} needs a factory.`);
  return { node: nodeOf(creator.type, where), factory: creator.factory, fromObject: creator.fromObject };
}

export function enumNode(source: object, options: EnumOptions = {}): Node {
  if (typeof source !== "object" || source === null) {
    throw new InvalidDefinitionError(`t.enum needs an enum or a list of constants, but got ${describeValue(source)}.`);
  }
  if (TYPE_KEY in source && Object.keys(options).length === 0) return source[TYPE_KEY] as Node;
  const isList = Array.isArray(source);
  const entries = isList ? (source as Constant[]).map((value) => [String(value), value] as const) : enumEntries(source);
  const names = entries.map(([name]) => name);
  const tables = [options.names, options.aliases, options.texts, options.objects];
  for (const name of [...tables.flatMap((table) => Object.keys(table ?? {})), options.default]) {
    if (name === undefined || names.includes(String(name))) continue;
    throw new InvalidDefinitionError(`The enum has no constant ${listOf([name])}; its constants are ${listOf(names)}.`);
  }

  const own = <V>(table: { readonly [name: string]: V } | undefined, name: string): V | undefined =>
    table && Object.hasOwn(table, name) ? table[name] : undefined;
  const constants = entries.map(([name, value], index): EnumConstant => {
    if (typeof value !== "string" && !Number.isFinite(value)) {
      throw new InvalidDefinitionError(
        `An enum's constants are strings or numbers, but one is ${describeValue(value)}.`,
      );
    }
    // A numeric TypeScript enum is a Java enum: JSON has its names, and its numbers are their ordinals.
    const isOrdinal = !isList && typeof value === "number";
    const json = own(options.names, name) ?? (isOrdinal ? name : value);
    return { value, json, aliases: own(options.aliases, name) ?? [], ordinal: isOrdinal ? value : index };
  });
  const spellings = new Set<Constant>();
  for (const { json } of constants) {
    if (spellings.has(json))
      throw new InvalidDefinitionError(`Two constants of an enum are both ${listOf([json])} in JSON. Rename one.`);
    spellings.add(json);
  }
  const defaultValue = entries[names.indexOf(String(options.default))]?.[1];
  const parts = constants.flatMap(({ value, json, ordinal, aliases }) => [
    value,
    json,
    ordinal,
    aliases.length,
    ...aliases,
  ]);
  const { format, className } = options;
  checkOptions({ format, className }, { format: CLASS_RULES.format, className: "string" }, "an enum");
  const texts =
    options.texts &&
    names.map((name) => (own(options.names, name) === undefined ? own(options.texts, name) : undefined));
  const objects = options.objects && names.map((name) => own(options.objects, name));
  if (objects?.includes(undefined)) {
    throw new InvalidDefinitionError(`The objects of an enum lack ${listOf([names[objects.indexOf(undefined)]])}.`);
  }
  const creator = creatorOf(options);
  const node: EnumNode = { kind: "enum", constants, defaultValue, texts, creator, format, objects, className };
  const details = [
    JSON.stringify([texts, format, className]),
    creator?.node,
    creator?.factory,
    creator?.fromObject,
    options.objects,
  ];
  return intern([defaultValue, ...details, ...parts], node);
}

/**
 * An object of constants that is also a type, as a Java enum is. If `options` is a function, the enum is worked out
 * and checked only when it is first used as a type.
 * @example
 * const State = defineEnum({ OPEN: "OPEN", OTHER: "OTHER" }, { names: { OPEN: "open" }, default: "OTHER" });
 * type State = Infer<typeof State>;
 * mapper.readValue('"open"', State) === State.OPEN;
 */
export function defineEnum<const E extends EnumObject>(
  constants: E,
  options?: EnumOptions<NoInfer<keyof E>> | (() => EnumOptions<NoInfer<keyof E>>),
): E & Type<EnumValue<E>> {
  let node: Node | undefined;
  const type =
    typeof options === "function"
      ? { get: () => (node ??= enumNode(constants, options() as EnumOptions)) }
      : { value: enumNode(constants, options as EnumOptions | undefined) };
  return Object.freeze(Object.defineProperty({ ...constants }, TYPE_KEY, type)) as E & Type<EnumValue<E>>;
}
