// The run-time side of types. Nodes are plain data, so that one copy of the library understands another's.
import { InvalidDefinitionError } from "../errors/errors.js";
import { describeValue } from "../errors/wording.js";
import type { Features } from "./features.js";
import type { FormatOptions, TypeInfoOptions } from "./options.js";
import type { Class, Type } from "./type.js";

export type ScalarName =
  | "string"
  | "boolean"
  | "number"
  /** A `number` that is written as Java's `Double.toString` does: `1.0`, `1.0E7`. */
  | "javaDouble"
  | "int"
  | "long"
  | "bigint"
  | "decimal"
  | "date"
  | "bytes"
  | "unknown";

export type Constant = string | number | boolean;

export interface EnumConstant {
  /** What the program holds. */
  readonly value: Constant;
  /** What is written. */
  readonly json: Constant;
  readonly aliases: readonly string[];
  /** The number that also names this constant. */
  readonly ordinal: number;
}

/** The kinds of JSON value that a `shapes` node tells apart. */
export type JsonShape = "string" | "number" | "boolean" | "array" | "object";

/** What a converter's `read` returns for input that counts as `null`, such as `""` for a UUID. */
export const NO_VALUE: unique symbol = Symbol.for("polymapper.noValue");

/** Keywords of JSON Schema that hold for each value that a conversion writes, beyond what its inner type says. */
export interface SchemaHint {
  /** Only one that JSON Schema defines, such as `uuid` or `date-time`. */
  readonly format?: string;
  readonly pattern?: string;
  readonly contentEncoding?: string;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly minimum?: number;
  readonly maximum?: number;
  /** The types of an array's elements. */
  readonly items?: readonly ("integer" | "string")[];
}

export interface ConvertNode {
  readonly kind: "convert";
  readonly inner: Node;
  /** What it throws becomes an `InvalidFormatError`, unless it is a `JsonMappingError`, which keeps its class. */
  readonly read: (json: never) => unknown;
  /** What it throws becomes a `JsonMappingError`. */
  readonly write: (value: never) => unknown;
  /**
   * The SPELLING_* of assembly/layout.ts that Jackson writes, if the core knows it. For input in that spelling the core
   * gives the result itself, so `read` has to give the same.
   */
  readonly spelling?: number;
  readonly schema?: SchemaHint;
  /** Its string is a document of its own, which may have secrets. */
  readonly holdsJson?: boolean;
}

/** `className` is the Java class that the type stands for, which `defaultTyping` writes. `format` lies under that of a property. */
export type Node = NodeOfAnyKind & { readonly className?: string; readonly format?: FormatOptions };

type NodeOfAnyKind =
  /** `isExact` tells `t.json` from `t.unknown`. */
  | { readonly kind: "scalar"; readonly name: ScalarName; readonly isExact?: boolean }
  | {
      readonly kind: "enum";
      readonly constants: readonly EnumConstant[];
      readonly defaultValue?: Constant;
      /** A literal takes no ordinal, padding or other case. */
      readonly literal?: boolean;
    }
  /**
   * `box` is a Java `Optional` or `JsonNode`, for which JSON's `null` is a value: the program holds `null` for that,
   * and `undefined` for Java's own `null`.
   */
  | { readonly kind: "nullable" | "optional" | "primitive" | "box" | "array" | "set" | "record"; readonly inner: Node }
  | { readonly kind: "map"; readonly key: Node; readonly inner: Node }
  | { readonly kind: "tuple" | "oneOf"; readonly items: readonly Node[] }
  | { readonly kind: "lazy"; readonly get: () => Node }
  | { readonly kind: "object"; readonly fields: readonly (readonly [string, Node])[] }
  | {
      readonly kind: "union";
      readonly typeInfo: TypeInfoOptions;
      readonly members: readonly (readonly [string, Node])[];
    }
  | { readonly kind: "class"; readonly class: Class; readonly args: readonly Node[] }
  | { readonly kind: "param"; readonly index: number; readonly bound?: Node }
  | ConvertNode
  /**
   * Reads with the case for the kind of value that it meets, and writes as `written`. A map's key is a `key`
   * both ways, or else is read by the string case. `label` completes "Expected …".
   */
  | {
      readonly kind: "shapes";
      readonly label: string;
      readonly cases: { readonly [shape in JsonShape]?: Node };
      readonly written: Node;
      readonly key?: Node;
    }
  /** A type that depends on the mapper's features and the property's format. `choose` runs when a plan is made. */
  | { readonly kind: "configured"; readonly choose: (features: Features, format: FormatOptions) => Node };

export const TYPE_KEY = "~polymapper";

const types = new WeakMap<Node, Type>();
const classNodes = new WeakMap<Class, Node>();

/** The public face of a node; always the same one. */
export function typeOf<T>(node: Node): Type<T> {
  let type = types.get(node);
  if (!type) types.set(node, (type = Object.freeze({ [TYPE_KEY]: node }) as unknown as Type));
  return type as Type<T>;
}

/** Arrow functions and methods have no prototype, so a function that has one is taken for a class. */
export function isClass(value: unknown): value is Class {
  return typeof value === "function" && value.prototype !== undefined;
}

export function isTypeLike(value: unknown): boolean {
  return isClass(value) || (typeof value === "object" && value !== null && TYPE_KEY in value);
}

/** The node behind a `t.*` or a class. `where` names the place of a wrong one. */
export function nodeOf(type: unknown, where: string): Node {
  if (isClass(type)) {
    let node = classNodes.get(type);
    if (!node) classNodes.set(type, (node = { kind: "class", class: type, args: [] }));
    return node;
  }
  if (isTypeLike(type)) return (type as Record<string, Node>)[TYPE_KEY];
  const advice =
    type === undefined || typeof type === "function"
      ? "For a class that is defined later, or in a file that imports this one, write t.lazy(() => TheClass)."
      : "Use a t.* type or a class, such as t.object({ … }), t.array(Order) or t.enum(Colour).";
  throw new InvalidDefinitionError(`${where} needs a type, but got ${describeValue(type)}. ${advice}`);
}
