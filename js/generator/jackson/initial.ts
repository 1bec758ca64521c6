// What initializers and constant expressions give, as values of the model.
import type { Written } from "../java/effects.js";
import { instanceFields, lineageOf } from "../java/inheritance.js";
import type { Expression, Field, TypeDeclaration } from "../java/syntax.js";
import { instantiate } from "../model/compatibility.js";
import type { JavaType } from "../model/java-type.js";
import {
  isBox,
  isNumber,
  literal,
  type ClassModel,
  type ClassType,
  type Constant,
  type LiteralValue,
  type ScalarName,
  type ValueType,
} from "../model/model.js";
import { shortestFloat } from "../model/java-support.js";
import { DECIMAL_TEXT } from "../translate/library/defaults.js";
import { excerpt, Refusal } from "../translate/refusal.js";
import { MadeObject } from "../translate/run.js";
import { constantOf, type Known } from "../translate/standalone.js";
import { INT, isCollection } from "../translate/types.js";
import { containerSupertype } from "./container-classes.js";
import type { Context } from "./context.js";
import { UNTRANSLATED } from "./untranslated.js";

const INTEGER_TEXT = /^[+-]?\d+$/;

const BYTE: ValueType = { kind: "scalar", name: "byte", primitive: true, nullable: false, annotations: [] };
const SET_IT = "Set the value yourself where the input may lack it.";

/** `undefined` if the scalar cannot hold the value. */
function scalarValue({ value, type: actual }: Known, name: ScalarName, { job }: Context): LiteralValue {
  if (typeof value === "object" || actual.declaration || ["bytes", "date", "jsonNode"].includes(name)) return undefined;
  const exact = actual.kind === "float" ? shortestFloat(value as number) : value;
  if (name === "object") {
    const isLong = actual.kind === "long" && Number.isSafeInteger(Number(value));
    return isLong ? Number(value) : /^(scalar|long)$/.test(actual.kind) ? undefined : (exact as LiteralValue);
  }
  if (name === "boolean") return String(value).toLowerCase() === "true";
  if (name === "char") return typeof value === "number" ? String.fromCharCode(value) : (value as string);
  if (!isNumber(name) && name !== "long" && name !== "bigInteger") return String(value);

  const number = actual.kind === "char" ? (value as string).charCodeAt(0) : name === "number" ? exact : value;
  const isFraction = ["float", "double", "number"].includes(name);
  if (!(isFraction ? DECIMAL_TEXT : INTEGER_TEXT).test(String(number))) return undefined;
  if (name === "bigInteger" || (name === "long" && job.long === "bigint")) return BigInt(String(number));
  if (name === "long" && !Number.isSafeInteger(Number(number))) return undefined;
  return name === "float" ? shortestFloat(Math.fround(Number(number))) : Number(number);
}

/** The elements of a sorted collection, or the entries of a sorted map, in the order of their keys. */
function inOrder<T>(items: readonly T[], { sorted, args: [key] }: JavaType, keyOf: (item: T) => unknown): readonly T[] {
  const rank = (item: T): string | number =>
    key.declaration?.constants.findIndex(({ name }) => name === keyOf(item)) ?? (keyOf(item) as string | number);
  return sorted ? items.toSorted((a, b) => (rank(a) < rank(b) ? -1 : 1)) : items;
}

function collectionOf(items: readonly (Constant | undefined)[], type: ValueType): Constant | undefined {
  if (!items.every((item) => item !== undefined)) return undefined;
  return { kind: type.kind === "scalar" ? "bytes" : /set/i.test(type.kind) ? "set" : "list", items };
}

/** The type of the elements, if the type is a list, a set or an array. */
function elementOf(type: ValueType): ValueType | undefined {
  if (type.kind === "scalar") return type.name === "bytes" ? BYTE : undefined;
  return "element" in type && !("key" in type) && type.kind !== "optional" ? type.element : undefined;
}

type ClassOf = (declaration: TypeDeclaration) => ClassModel | undefined;

/** Converts expressions for the members of a model. */
export class Initials {
  readonly #context: Context;
  readonly #classOf: ClassOf;

  /** Without `classOf`, the class of a default is added to the model. */
  constructor(context: Context, classOf: ClassOf = context.classModel) {
    this.#context = context;
    this.#classOf = classOf;
  }

  /** What a field holds that nothing sets. A type without `null` has nothing to offer. */
  zero(type: ValueType): Constant {
    if (type.kind !== "scalar" || !type.primitive) return literal(type.nullable && !isBox(type) ? null : undefined);
    return literal(scalarValue({ value: 0, type: INT }, type.name, this.#context));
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
    this.#context.diagnostics.warn(position, problem, SET_IT, UNTRANSLATED);
    return this.zero(type);
  }

  ofField(field: Field | undefined, type: ValueType): Constant {
    if (!field?.initializer) return this.zero(type);
    return this.orZero({ expression: field.initializer, owner: field.owner, position: field.position }, type);
  }

  of(expression: Expression, owner: TypeDeclaration, type: ValueType): Constant | undefined {
    const element = elementOf(type);
    // The items of `{1, 2.5}` have no type in common but that of the member's elements.
    if (expression.kind === "array" && element) {
      const items = expression.items.map((item) => this.of(item, owner, element));
      return collectionOf(items, type);
    }
    const known = constantOf(expression, owner, this.#context.program);
    return known instanceof Refusal ? undefined : this.converted(known, type);
  }

  /** What running the code has given, as a value of the type. */
  converted(known: Known, type: ValueType): Constant | undefined {
    const { value, type: actual } = known;
    const [first, second] = actual.args;
    if (actual.kind === "optional")
      return value === null ? this.absent(type) : this.converted({ value, type: first }, type);
    if (value === null || value === undefined) return this.zero(type);
    if (type.kind === "optional") return this.converted(known, type.element);
    if (type.kind === "class") return value instanceof MadeObject ? this.#instance(value, type) : undefined;
    if (type.kind === "enum") {
      const isKept =
        type.model.declaration === actual.declaration && type.model.constants.some(({ name }) => name === value);
      return isKept ? { kind: "enum", model: type.model, name: value as string } : undefined;
    }
    if ("key" in type && value instanceof Map) {
      const entries = inOrder([...value], actual, ([key]) => key).map(([key, item]) => [
        this.converted({ value: key, type: first }, type.key),
        this.converted({ value: item, type: second }, type.element),
      ]);
      return entries.flat().includes(undefined)
        ? undefined
        : { kind: "map", entries: entries as [Constant, Constant][] };
    }
    const element = elementOf(type);
    if (element && isCollection(actual)) {
      const items = inOrder([...(value as Iterable<unknown>)], actual, (item) => item);
      const constants = items.map((item) => this.converted({ value: item, type: first }, element));
      return collectionOf(constants, type);
    }
    const held = type.kind === "scalar" ? scalarValue(known, type.name, this.#context) : undefined;
    return held === undefined ? undefined : literal(held);
  }

  #instance({ declaration, fields }: MadeObject, type: ClassType): Constant | undefined {
    const isPlain = !this.#context.obstacleOf(declaration) && !containerSupertype(declaration);
    const isFit = lineageOf(declaration).includes(type.model.declaration);
    const model = isFit && (isPlain || !fields) ? this.#classOf(declaration) : undefined;
    if (!model || !fields) return model && { kind: "instance", model };
    const members: [string, Constant][] = [];
    // The class may have no members yet, since classes refer to each other.
    this.#context.whenComplete((classOf) => {
      const args = model === type.model ? type.args : [];
      members.push(...new Initials(this.#context, classOf).#membersOf(model, fields, args));
    });
    return { kind: "instance", model, members };
  }

  #membersOf(model: ClassModel, values: ReadonlyMap<Field, Known>, args: readonly ValueType[]): [string, Constant][] {
    const fields = instanceFields(model.declaration);
    return model.members.flatMap(({ key, type, storage, position }): [string, Constant][] => {
      if (storage.kind !== "field") return storage.kind === "constant" ? [[key, storage.value]] : [];
      const known = values.get(fields.get(storage.javaName) as Field);
      const constant = known ? this.converted(known, instantiate(type, args)) : storage.initial;
      if (constant) return [[key, constant]];
      const problem = `A default of the class ${model.declaration.name} lacks its ${key}, because that is no constant that the member's type can hold.`;
      this.#context.diagnostics.warn(position, problem, SET_IT, UNTRANSLATED);
      return [[key, this.zero(type)]];
    });
  }
}
