// Initializers and constant expressions as values of the model.
import { effectsOf, type Written } from "../java/bodies.js";
import { declarationOf, rawName } from "../java/inheritance.js";
import { bodyOf } from "../java/lookup.js";
import { textOf } from "../java/operators.js";
import type { Expression, Field, TypeDeclaration, Value } from "../java/syntax.js";
import {
  isBox,
  isNumber,
  literal,
  type Constant,
  type LiteralValue,
  type ScalarName,
  type ValueType,
} from "../model/model.js";
import { shortestFloat } from "../model/support.js";
import { excerpt, Refusal } from "../translate/refusal.js";
import { constantOf, type Known } from "../translate/standalone.js";
import { isCollection } from "../translate/types.js";
import { UNTRANSLATED } from "./bodies/reports.js";
import type { Context } from "./context.js";

const NAMED_LITERALS = new Map([
  ...["BigDecimal", "BigInteger"].flatMap((type) =>
    Object.entries({ ZERO: "0", ONE: "1", TWO: "2", TEN: "10" }).map(
      ([name, digits]) => [`java.math.${type}.${name}`, digits] as const,
    ),
  ),
  ["java.time.Duration.ZERO", "PT0S"],
  ["java.time.Period.ZERO", "P0D"],
  ["java.time.Instant.EPOCH", "1970-01-01T00:00:00Z"],
  ["java.time.ZoneOffset.UTC", "Z"],
]);

/** Calls that make a scalar from one constant, as `BigDecimal.valueOf(5)` and `UUID.fromString("…")` do. */
const SCALAR_FACTORY =
  /^(\w+\.)*(Big\w+|Integer|Long|Short|Byte|Double|Float|Boolean|UUID|URI|Instant|Duration|Period|Local\w+)\.(valueOf|parse|fromString|create)\(/;
const COLLECTION_FACTORY =
  /^((\w+\.)*(List|Set|Map|EnumSet|Immutable\w+)\.of|(\w+\.)*(asList|empty\w+|singleton\w*|new\w+(List|Set|Map)))\(/;

/** The texts that Java and `Number` both read, and as the same value. */
const INTEGER_TEXT = /^[+-]?\d+$/;
const DECIMAL_TEXT = /^[+-]?(NaN|Infinity|(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?)$/;

const BYTE: ValueType = { kind: "scalar", name: "byte", primitive: true, nullable: false, annotations: [] };

function isParsedOtherwise(text: string, name: ScalarName): boolean {
  if (!isNumber(name) && name !== "long") return false;
  return !(["float", "double", "number"].includes(name) ? DECIMAL_TEXT : INTEGER_TEXT).test(text);
}

function scalarConstant(value: Value, name: ScalarName, { job }: Context): Constant | undefined {
  const text = value.kind === "enum" ? NAMED_LITERALS.get(`${value.owner}.${value.name}`) : textOf(value);
  if (text === undefined) return undefined;
  if (value.kind === "string" && isParsedOtherwise(text, name)) return undefined;
  if (name === "bigInteger" || (name === "long" && job.long === "bigint")) {
    return /^-?\d+$/.test(text) ? literal(BigInt(text)) : undefined;
  }
  if (name === "long") return Number.isSafeInteger(Number(text)) ? literal(Number(text)) : undefined;
  if (isNumber(name)) {
    return literal(value.kind === "char" ? text.charCodeAt(0) : Number(text));
  }
  if (name === "boolean") return literal(text.toLowerCase() === "true");
  if (name === "char" && value.kind === "int") return literal(String.fromCharCode(Number(value.value)));
  if (name !== "object") return ["bytes", "date", "jsonNode"].includes(name) ? undefined : literal(text);
  return "value" in value ? literal(typeof value.value === "bigint" ? Number(value.value) : value.value) : undefined;
}

/** Converts expressions for the members of a model. */
export class Initials {
  readonly #context: Context;
  readonly #open = new Set<Field>();

  constructor(context: Context) {
    this.#context = context;
  }

  /** What a field holds that nothing sets. A type without `null` has nothing to offer. */
  zero(type: ValueType): Constant {
    if (type.kind !== "scalar" || !type.primitive) return literal(type.nullable && !isBox(type) ? null : undefined);
    return scalarConstant({ kind: "int", value: 0n }, type.name, this.#context) as Constant;
  }

  /** What a creator gets for an absent property: an empty `Optional`, where a field would stay null. */
  absent(type: ValueType): Constant {
    return type.kind === "optional" ? literal(null) : this.zero(type);
  }

  /** The value, or the type's zero after a warning. */
  orZero({ expression, owner, position }: Omit<Written, "kind">, type: ValueType): Constant {
    const constant = this.of(expression, owner, type);
    if (constant) return constant;
    const problem = `The default ${excerpt(expression.text)} is left out, because it is no constant that the member's type can hold.`;
    this.#context.diagnostics.warn(
      position,
      problem,
      "Set the value yourself where the input may lack it.",
      UNTRANSLATED,
    );
    return this.zero(type);
  }

  ofField(field: Field | undefined, type: ValueType): Constant {
    if (!field?.initializer) return this.zero(type);
    return this.orZero({ expression: field.initializer, owner: field.owner, position: field.position }, type);
  }

  of(expression: Expression, owner: TypeDeclaration, type: ValueType): Constant | undefined {
    return (
      this.#computed(constantOf(expression, owner, this.#context.program), type) ??
      this.#recognized(expression, owner, type)
    );
  }

  /** What running the code has given, as a value of the type. */
  #computed(known: Known | Refusal, type: ValueType): Constant | undefined {
    if (known instanceof Refusal) return undefined;
    const { value, type: actual } = known;
    const [first, second] = actual.args;
    if (actual.kind === "optional")
      return value === null ? this.absent(type) : this.#computed({ value, type: first }, type);
    if (value === null || value === undefined) return this.zero(type);
    if (type.kind === "optional") return this.#computed(known, type.element);
    if (type.kind === "enum") {
      const isKept =
        type.model.declaration === actual.declaration && type.model.constants.some(({ name }) => name === value);
      return isKept ? { kind: "enum", model: type.model, name: value as string } : undefined;
    }
    if ("key" in type && value instanceof Map && !actual.sorted) {
      const entries = [...value].map(([key, item]) => [
        this.#computed({ value: key, type: first }, type.key),
        this.#computed({ value: item, type: second }, type.element),
      ]);
      return entries.flat().includes(undefined)
        ? undefined
        : { kind: "map", entries: entries as [Constant, Constant][] };
    }
    if ("element" in type && isCollection(actual) && (!actual.sorted || type.kind === "sortedSet")) {
      const items = Array.from(value as Iterable<unknown>, (item) =>
        this.#computed({ value: item, type: first }, type.element),
      );
      return items.every((item) => item !== undefined)
        ? { kind: /set/i.test(type.kind) ? "set" : "list", items }
        : undefined;
    }
    const isScalar = type.kind === "scalar" && typeof value !== "object" && !actual.declaration;
    if (
      !isScalar ||
      (type.name === "object" && actual.kind !== "string" && actual.kind !== "boolean" && actual.kind !== "int")
    )
      return undefined;
    if (actual.kind === "string" && isParsedOtherwise(value as string, type.name)) return undefined;
    const number = actual.kind === "char" && type.name !== "char" ? (value as string).charCodeAt(0) : value;
    if (type.name === "float") return literal(shortestFloat(Math.fround(Number(number))));
    if (type.name === "object" || type.name === "double")
      return literal(type.name === "double" ? Number(number) : (value as LiteralValue));
    return scalarConstant({ kind: "string", value: String(number) }, type.name, this.#context);
  }

  /** The forms that defaults mostly have, among them values that code cannot compute with. */
  #recognized(expression: Expression, owner: TypeDeclaration, type: ValueType): Constant | undefined {
    const { evaluator } = this.#context.program;
    const value = evaluator.evaluate(expression, bodyOf(owner));
    if (value.kind === "null") return this.zero(type);
    if (expression.kind === "call" && expression.target?.text.match(/(^|\.)(Optional\w*|JsonNullable)$/)) {
      if (expression.name === "undefined") return this.zero(type);
      const content = type.kind === "optional" ? type.element : type;
      if (expression.args.length > 0) return this.of(expression.args[0], owner, content);
      return type.kind === "optional" ? literal(null) : this.zero(type);
    }
    const named = expression.kind === "name" ? evaluator.memberNamed(expression.parts, bodyOf(owner)) : undefined;
    if (named?.kind === "field" && (value.kind === "unknown" || value.kind === "array"))
      return this.#follow(named, type);
    if (type.kind === "optional") return this.of(expression, owner, type.element);
    if ("element" in type || (type.kind === "scalar" && type.name === "bytes"))
      return this.#filled(expression, owner, type);
    if (type.kind === "class") return this.#instance(expression);
    if (value.kind === "enum" && value.declaration && type.kind === "enum") {
      const isKept = type.model.constants.some(({ name }) => name === value.name);
      return isKept ? { kind: "enum", model: type.model, name: value.name } : undefined;
    }
    if (type.kind !== "scalar") return undefined;
    const isWrapped = expression.kind === "new" || (expression.kind === "call" && SCALAR_FACTORY.test(expression.text));
    if (isWrapped && expression.args.length === 1) return this.of(expression.args[0], owner, type);
    return scalarConstant(value, type.name, this.#context);
  }

  #follow(field: Field, type: ValueType): Constant | undefined {
    if (this.#open.has(field) || !field.initializer) return undefined;
    this.#open.add(field);
    const constant = this.of(field.initializer, field.owner, type);
    this.#open.delete(field);
    return constant;
  }

  /** `new Foo()` is the same in TypeScript only if that is Foo's one constructor. */
  #instance(expression: Expression): Constant | undefined {
    const declaration = expression.kind === "new" ? declarationOf(expression.type) : undefined;
    const [only, ...others] = declaration?.constructors ?? [];
    if (!declaration || others.length > 0 || only?.parameters.length !== 0) return undefined;
    return effectsOf(only).unread.length > 0
      ? undefined
      : { kind: "instance", model: this.#context.classModel(declaration) };
  }

  #filled(expression: Expression, owner: TypeDeclaration, type: ValueType): Constant | undefined {
    const parts = this.#elements(expression, owner);
    if (!parts) {
      const isCopy = expression.kind === "new" && expression.args.length === 1;
      return isCopy ? this.of(expression.args[0], owner, type) : undefined;
    }
    const element = "element" in type ? type.element : BYTE;
    const items = parts.map((part, index) =>
      this.of(part, owner, "key" in type && index % 2 === 0 ? type.key : element),
    );
    if (!items.every((item) => item !== undefined)) return undefined;
    if (!("key" in type))
      return { kind: type.kind === "scalar" ? "bytes" : /set/i.test(type.kind) ? "set" : "list", items };
    return { kind: "map", entries: items.flatMap((key, at) => (at % 2 ? [] : [[key, items[at + 1]] as const])) };
  }

  /** A map's keys and values take turns. */
  #elements(expression: Expression, owner: TypeDeclaration): readonly Expression[] | undefined {
    if (expression.kind === "array") return expression.items;
    if (expression.kind === "call" && expression.name === "noneOf") return [];
    if (expression.kind === "call") return COLLECTION_FACTORY.test(expression.text) ? expression.args : undefined;
    if (expression.kind !== "new" || !rawName(expression.type).startsWith("java.util.")) return undefined;
    // A capacity, a load factor or an enum's class leaves the collection empty.
    const kinds = expression.args.map((arg) => this.#context.program.evaluator.evaluate(arg, bodyOf(owner)).kind);
    return kinds.every((kind) => ["int", "float", "class"].includes(kind)) ? [] : undefined;
  }
}
