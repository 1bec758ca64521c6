// The types of Java's values, as far as they decide what code does with them.
import { lineageOf } from "../java/inheritance.js";
import type { TypeDeclaration } from "../java/syntax.js";
import { NUMBERS, type JavaType, type Kind, type NumberKind } from "../model/java-type.js";
import { CONTAINERS, FIXED_CONTENTS, PRIMITIVES, SCALARS } from "../model/library-types.js";
import { isBox, type ValueType } from "../model/model.js";

export function typeOf(kind: Kind, ...args: JavaType[]): JavaType {
  return { kind, args, nullable: false };
}

export const [BOOLEAN, CHAR, INT, LONG, DOUBLE, STRING, VOID] = (
  ["boolean", "char", "int", "long", "double", "string", "void"] as const
).map((kind) => typeOf(kind));
export const [NULL, ANY, OPEN] = (["null", "any", "open"] as const).map((kind) => nullable(typeOf(kind)));

/** What an empty collection or `Optional` holds. */
export const NOTHING = typeOf("null");

export function nullable(type: JavaType): JavaType {
  return { ...boxed(type), nullable: true };
}

export function nonNull(type: JavaType): JavaType {
  return type.kind === "null" ? type : { ...type, nullable: false };
}

export function boxed(type: JavaType): JavaType {
  return PRIMITIVES.has(type.kind) ? { ...type, boxed: true } : type;
}

export function isPrimitive(type: JavaType): boolean {
  return PRIMITIVES.has(type.kind) && !type.boxed;
}

export function isNumeric({ kind }: JavaType): boolean {
  return (NUMBERS as readonly string[]).includes(kind);
}

export function isIntegral(type: JavaType): boolean {
  return isNumeric(type) && type.kind !== "float" && type.kind !== "double";
}

/** Higher for a wider type of number, and negative for what is none. */
export function widthOf(kind: Kind): number {
  return NUMBERS.indexOf(kind as NumberKind);
}

/** Whether Java converts the one number to the other without a cast. */
export function widens(from: Kind, to: Kind): boolean {
  return from === to || (to !== "char" && widthOf(from) >= 0 && widthOf(from) < widthOf(to));
}

/** Scalars that have one spelling for each value, as `equals` sees it. */
const CANONICAL = /\.(UUID|BigDecimal|BigInteger|Instant|Local\w+|Duration|Year|YearMonth|DayOfWeek|Month)$/;

/** Whether `===` does what `equals` does. */
export function hasPlainEquality(type: JavaType): boolean {
  if (type.kind === "scalar") return CANONICAL.test(type.name ?? "");
  return isIntegral(type) || /^(boolean|string|enum|class|null)$/.test(type.kind);
}

export function declaredType(declaration: TypeDeclaration): JavaType {
  return { ...typeOf(declaration.kind === "enum" ? "enum" : "object"), declaration };
}

export function scalarType(name: string): JavaType {
  return { ...typeOf("scalar"), name, scalar: SCALARS.get(name) };
}

const OWN_KINDS = new Map<string, Kind>([
  ["void", "void"],
  ["java.lang.String", "string"],
  ["java.lang.CharSequence", "string"],
  ["java.lang.Object", "any"],
  ["java.lang.Class", "class"],
  ["java.lang.Enum", "open"],
  ["java.util.regex.Pattern", "pattern"],
]);

/** A type that the sources do not declare. */
export function libraryType(name: string, args: readonly JavaType[]): JavaType {
  if (PRIMITIVES.has(name) || name === "void") return typeOf(name as Kind);
  const [own, scalar, container] = [OWN_KINDS.get(name), SCALARS.get(name), CONTAINERS.get(name)];
  if (own) return nullable(typeOf(own));
  if (name === "java.lang.StringBuilder") return nullable(typeOf("builder", STRING));
  if (name === "java.util.regex.Matcher") return { ...nullable(typeOf("pattern")), name };
  if (scalar && PRIMITIVES.has(scalar) && name.startsWith("java.lang.")) return nullable(typeOf(scalar as Kind));
  if (scalar && !/Atomic|StringBu/.test(name)) return nullable(scalarType(name));
  const [first = OPEN, second = OPEN] = args;
  if (name === "java.util.Map.Entry") return nullable(typeOf("entry", first, second));
  if (!container) return { ...nullable(typeOf("opaque")), name };
  const fixed = FIXED_CONTENTS.get(name);
  if (container === "optional") return nullable(typeOf("optional", fixed ? typeOf(fixed as Kind) : nonNull(first)));
  const kind = container.replace("sorted", "").toLowerCase() as Kind;
  const type = kind === "map" ? typeOf(kind, first, second) : typeOf(kind, first);
  return { ...nullable(type), name, sorted: container.startsWith("sorted") };
}

/** What a member's value is to code that declares it as `declared`. It is opaque if the model holds something else. */
export function heldType(declared: JavaType, model: ValueType, long: "number" | "bigint"): JavaType {
  const base = { ...declared, nullable: model.nullable, model };
  const parts = "key" in model ? [model.key, model.element] : "element" in model ? [model.element] : [];
  const kind = model.kind.replace("sorted", "").toLowerCase();
  if (parts.length > 0 && declared.kind === kind) {
    const args = parts.map((part, index) => heldType(declared.args[index], part, long));
    return { ...base, args: kind === "optional" ? args.map(nonNull) : args, sorted: model.kind.startsWith("sorted") };
  }
  // An Optional is its content or null, so a field and its property need not agree on having one.
  if (model.kind === "optional" && declared.kind !== "opaque") {
    const content = heldType(declared, model.element, long);
    if (content.kind !== "opaque") return { ...content, nullable: true, model, mayBeUndefined: model.nullable };
  } else if (declared.kind === "optional" && model.nullable) {
    const content = heldType(declared.args[0], model, long);
    if (content.kind !== "opaque") return { ...declared, nullable: false, args: [nonNull(content)] };
  }
  if ("model" in model && model.model.declaration === declared.declaration) return base;
  if (model.kind === "scalar" && (model.name === declared.kind || model.name === declared.scalar) && !isBox(model)) {
    const held = model.name === "float" || (model.name === "long" && long === "number");
    if (declared.kind !== "object") return { ...base, held };
  }
  if (model.kind === "scalar" && model.name === "object" && declared.kind === "any") return base;
  if (model.kind === "scalar" && model.runtimeName === "long" && declared.kind === "long")
    return { ...base, held: false };
  return { ...typeOf("opaque"), nullable: model.nullable, name: declared.name ?? declared.declaration?.name, model };
}

export function isBytes({ kind, name, model }: JavaType): boolean {
  return kind === "opaque" && name === undefined && model?.kind === "scalar" && model.name === "bytes";
}

export function isCollection({ kind }: JavaType): boolean {
  return kind === "list" || kind === "set" || kind === "array";
}

/** The type of a variable that is declared as `declared` and gets a value of `actual`. */
export function refined(declared: JavaType, actual: JavaType): JavaType {
  if (actual.kind === "null" || actual.kind === "open") return declared;
  if (declared.kind === "open") return { ...boxed(actual), nullable: declared.nullable };
  const isKept =
    actual.kind === declared.kind ||
    (actual.kind === "opaque" && !isPrimitive(declared)) ||
    (actual.kind === "enum" && declared.kind === "object") ||
    (actual.kind === "json" && declared.kind === "map") ||
    (actual.kind === "set" && /\.(Collection|Iterable)$/.test(declared.name ?? ""));
  if (!isKept || (actual.kind === "object" && declared.declaration !== actual.declaration)) return declared;
  const args = actual.args.map((arg, index) => (declared.args[index] ? refined(declared.args[index], arg) : arg));
  return { ...actual, args, boxed: declared.boxed, nullable: declared.nullable };
}

/** Whether the values of `from` are those of `to` as they stand, null aside. */
export function fits(from: JavaType, to: JavaType): boolean {
  if (from.kind === "null" || to.kind === "open") return true;
  if (to.kind === "any") {
    const isJson = /^(any|json|string|boolean|int)$/.test(from.kind);
    return isJson || (from.kind === "list" && fits(from.args[0], to));
  }
  if (
    from.kind !== to.kind ||
    Boolean(from.held) !== Boolean(to.held) ||
    (from.sorted && !to.sorted && from.args[0].kind !== "null")
  )
    return false;
  if (from.kind === "scalar") return from.name === to.name;
  if (from.kind === "opaque") return from.name === to.name && from.model?.kind === to.model?.kind;
  if (from.declaration) return lineageOf(from.declaration).includes(to.declaration as TypeDeclaration);
  return from.args.every((arg, index) => fits(arg, to.args[index]));
}

/** A type for the values of both, if there is one. */
export function merged(a: JavaType, b: JavaType): JavaType | undefined {
  const isNullable = a.nullable || b.nullable;
  if (a.kind !== b.kind || a.declaration !== b.declaration) {
    const wider = fits(a, b) ? b : fits(b, a) ? a : undefined;
    return wider && (isNullable ? nullable(wider) : wider);
  }
  const args = a.args.map((arg, index) => merged(arg, b.args[index]));
  if (!args.every((arg) => arg !== undefined)) return undefined;
  return {
    ...a,
    args,
    nullable: isNullable,
    boxed: a.boxed || b.boxed,
    held: a.held && b.held,
    sorted: [a, b].some((each) => each.sorted && each.args[0].kind !== "null"),
    shared: a.shared || b.shared,
    immutable: a.immutable === b.immutable ? a.immutable : Boolean(a.immutable || b.immutable),
    model: a.model ?? b.model,
  };
}

/** A name for messages. */
export function describe(type: JavaType): string {
  const name = type.declaration?.name ?? type.name?.slice(type.name.lastIndexOf(".") + 1);
  if (name !== undefined) return name;
  if (type.kind === "any" || type.kind === "open" || type.kind === "opaque") return "Object";
  if (isPrimitive(type) || type.kind === "null") return type.kind;
  if (type.kind === "int") return "Integer";
  return type.kind === "char" ? "Character" : type.kind[0].toUpperCase() + type.kind.slice(1);
}
