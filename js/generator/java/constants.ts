// Folds constant expressions, following names through fields, static imports and other classes.
import { isStatic, lineageOf, rawName } from "./inheritance.js";
import { bodyOf, enclosingTypes, type Place, type TypeIndex } from "./lookup.js";
import { cast, operate, textOf } from "./operators.js";
import type { EnumConstant, Expression, Field, TypeDeclaration, Value } from "./syntax.js";

function limits(type: string, kind: "int" | "long", bits: bigint): [string, Value][] {
  return [
    [`java.lang.${type}.MIN_VALUE`, { kind, value: -(1n << (bits - 1n)) }],
    [`java.lang.${type}.MAX_VALUE`, { kind, value: (1n << (bits - 1n)) - 1n }],
  ];
}

const LIBRARY_CONSTANTS = new Map<string, Value>([
  ...limits("Byte", "int", 8n),
  ...limits("Short", "int", 16n),
  ...limits("Integer", "int", 32n),
  ...limits("Long", "long", 64n),
  ["java.lang.Boolean.TRUE", { kind: "boolean", value: true }],
  ["java.lang.Boolean.FALSE", { kind: "boolean", value: false }],
  ["java.lang.Double.MAX_VALUE", { kind: "double", value: Number.MAX_VALUE }],
  ["java.lang.Double.MIN_VALUE", { kind: "double", value: Number.MIN_VALUE }],
  ["java.lang.Double.NaN", { kind: "double", value: NaN }],
  ["java.lang.Double.POSITIVE_INFINITY", { kind: "double", value: Infinity }],
  ["java.lang.Double.NEGATIVE_INFINITY", { kind: "double", value: -Infinity }],
  ["com.infobip.jackson.JsonTypePropertyName.DEFAULT_TYPE_PROPERTY_NAME", { kind: "string", value: "type" }],
  ["com.fasterxml.jackson.annotation.JsonProperty.USE_DEFAULT_NAME", { kind: "string", value: "" }],
]);

/** Methods without arguments whose result the receiver settles. `Locale.ROOT` as an argument changes nothing. */
const STRING_METHODS = new Map<string, (text: string) => string>([
  ["name", (text) => text],
  ["toLowerCase", (text) => text.toLowerCase()],
  ["toUpperCase", (text) => text.toUpperCase()],
]);

export class Evaluator {
  readonly index: TypeIndex;
  readonly #fieldValues = new Map<Field, Value | undefined>();

  constructor(index: TypeIndex) {
    this.index = index;
  }

  /** The types and annotations in `expression` must be linked. */
  evaluate(expression: Expression, place: Place): Value {
    return this.#fold(expression, place) ?? { kind: "unknown", text: expression.text };
  }

  /** The final field or the enum constant that a name means. */
  memberNamed(parts: readonly string[], place: Place): Field | Value | undefined {
    const name = parts[parts.length - 1];
    if (parts.length > 1) return this.#memberOf(parts.slice(0, -1).join("."), name, place);
    for (const declaration of enclosingTypes(place.within)) {
      const member = declaredMember(declaration, name);
      if (member) return member;
    }
    const statics = place.unit.imports.filter((entry) => entry.static);
    const single = statics.find((entry) => !entry.wildcard && entry.name.endsWith(`.${name}`));
    if (single) return this.#memberOf(single.name.slice(0, -name.length - 1), name);
    const candidates = statics.flatMap((entry) => (entry.wildcard && this.#memberOf(entry.name, name)) || []);
    return candidates.find((member) => member.kind !== "enum" || member.declaration) ?? candidates[0];
  }

  #memberOf(typeName: string, name: string, place?: Place): Field | Value | undefined {
    const { name: owner, declaration = this.index.originOf(typeName, place?.unit) } = this.index.find(typeName, place);
    if (declaration) return declaredMember(declaration, name);
    return LIBRARY_CONSTANTS.get(`${owner}.${name}`) ?? { kind: "enum", owner, name };
  }

  #fold(expression: Expression, place: Place): Value | undefined {
    const evaluate = (part: Expression): Value => this.evaluate(part, place);
    switch (expression.kind) {
      case "literal":
        return expression.value;
      case "class":
        return { kind: "class", type: expression.type };
      case "annotation":
        return { kind: "annotation", annotation: expression.annotation };
      case "array":
        return { kind: "array", items: expression.items.map(evaluate) };
      case "operator":
        return operate(expression.operator, expression.operands.map(evaluate));
      case "cast":
        return cast(evaluate(expression.operand), rawName(expression.type));
      case "name": {
        const member = expression.parts[0] === "this" ? undefined : this.memberNamed(expression.parts, place);
        return member?.kind === "field" ? this.#fieldValue(member) : member;
      }
      case "call": {
        const method = STRING_METHODS.get(expression.name);
        const text = method && expression.target && textOf(evaluate(expression.target));
        return method && text !== undefined ? { kind: "string", value: method(text) } : undefined;
      }
      default:
        return undefined;
    }
  }

  #fieldValue(field: Field): Value | undefined {
    if (!this.#fieldValues.has(field) && field.initializer) {
      // Entered first, so that constants which name each other end as unknown.
      this.#fieldValues.set(field, undefined);
      this.#fieldValues.set(field, cast(this.evaluate(field.initializer, bodyOf(field.owner)), rawName(field.type)));
    }
    return this.#fieldValues.get(field);
  }
}

function enumValue(declaration: TypeDeclaration, { name }: EnumConstant): Value {
  return { kind: "enum", owner: declaration.qualifiedName, name, declaration };
}

function declaredMember(declaration: TypeDeclaration, name: string): Field | Value | undefined {
  const constant = declaration.constants.find((each) => each.name === name);
  if (constant) return enumValue(declaration, constant);
  const fields = lineageOf(declaration).flatMap((owner) => owner.fields);
  return fields.find((field) => field.name === name && isStatic(field) && field.modifiers.has("final"));
}
