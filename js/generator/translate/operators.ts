// Java's operators on values that have been translated.
import type { Term, Typed } from "../model/code.js";
import type { JavaType, Kind } from "../model/java-type.js";
import { not } from "../model/steps.js";
import { callOn } from "./calls.js";
import { checked, equal, isNull, primitive, smallLong, toInt32, unlessNull } from "./conversions.js";
import type { Frame } from "./frame.js";
import { refuse } from "./refusal.js";
import { bind, global, isNullLiteral, literal, literalOf, logical, method, operator, support } from "./terms.js";
import { BOOLEAN, describe, isIntegral, isNumeric, isPrimitive, nullable, STRING, typeOf } from "./types.js";

/** The kind that arithmetic on these types has. */
export function promoted(...types: JavaType[]): Kind {
  return (["double", "float", "long"] as const).find((kind) => types.some((type) => type.kind === kind)) ?? "int";
}

export function truth(term: Term): Typed {
  return { term, type: BOOLEAN };
}

/** Whether JavaScript spells the value as Java does. */
function hasSameText(type: JavaType): boolean {
  const isText = /\.(UUID|URI|BigDecimal|BigInteger|Instant|LocalDate|Duration|DayOfWeek|Month)$/.test(type.name ?? "");
  return isIntegral(type) || /^(boolean|string|null)$/.test(type.kind) || (type.kind === "scalar" && isText);
}

/** A term that becomes the value's text where JavaScript makes a string of it. */
function spelled(value: Typed, frame: Frame): Typed {
  const { term, type } = value;
  if (hasSameText(type)) return value;
  if (type.kind === "double" || (type.kind === "float" && type.held)) {
    return { term: support("doubleText", term), type: STRING };
  }
  if (type.kind === "float") {
    return unlessNull(value, nullable(STRING), (present) =>
      support("doubleText", support("shortestFloat", present.term)),
    );
  }
  const isList = type.kind === "list" && (hasSameText(type.args[0]) || type.args[0].kind === "any");
  if (isList || type.kind === "any" || type.kind === "json") return { term: support("textOf", term), type: STRING };
  if (type.kind === "builder")
    return unlessNull(value, nullable(STRING), (parts) => method(parts.term, "join", literal("")));
  if (!type.declaration) return refuse(`the text of ${describe(type)}`);
  const text = unlessNull(value, nullable(STRING), (present) => callOn(present, "toString", [], frame).term);
  return { term: text.term, type: nullable(STRING) };
}

/** `String.valueOf`. */
export function textOf(value: Typed, frame: Frame): Typed {
  const { term, type } = spelled(value, frame);
  const isString = (type.kind === "string" || type.kind === "char") && !type.nullable;
  return { term: isString ? term : global("String", term), type: STRING };
}

export function concatenation(left: Typed, right: Typed, frame: Frame): Typed {
  const [a, b] = [spelled(left, frame), spelled(right, frame)];
  const isString = [a, b].some(({ type }) => type.kind === "string" && !type.nullable);
  if (literalOf(a.term) === "") return textOf(b, frame);
  // The compiler takes no bare null as an operand.
  const [first, second] = [a, b].map((side, index) =>
    isNullLiteral(side.term) || (index === 0 && !isString) ? textOf(side, frame).term : side.term,
  );
  return { term: operator("+", first, second), type: STRING };
}

/** `Objects.equals`. */
export function equality(a: Typed, b: Typed, { flow }: Frame): Typed {
  return truth(equal(a, b, (left, right) => flow.compare(left, right)));
}

/** Both numbers in the type that they are compared in. */
export function comparable(left: Typed, right: Typed): [Typed, Typed] {
  const kind = promoted(left.type, right.type);
  const [a, b] = [primitive(left, kind), primitive(right, kind)];
  const [x, y] = kind === "long" ? [smallLong(a.term), smallLong(b.term)] : [];
  const type = typeOf("double");
  return x && y
    ? [
        { term: x, type },
        { term: y, type },
      ]
    : [a, b];
}

/** `==`. */
function identity(left: Typed, right: Typed, frame: Frame): Term {
  if (isPrimitive(left.type) || isPrimitive(right.type)) {
    if (left.type.kind === "char" && right.type.kind === "char")
      return frame.flow.compare(checked(left), checked(right));
    if (isNumeric(left.type)) {
      const [a, b] = comparable(left, right);
      // The compiler refuses a comparison with NaN, which is never true.
      const [first, second] = [a, b].map(({ term }) => Number.isNaN(literalOf(term)));
      return first || second ? operator("<", a.term, b.term) : frame.flow.compare(a, b);
    }
    return frame.flow.compare(primitive(left, "boolean"), primitive(right, "boolean"));
  }
  if (isNullLiteral(right.term) && right.type.nullable)
    return isNullLiteral(left.term) ? literal(left.type.nullable) : isNull(left);
  if (isNullLiteral(left.term) && left.type.nullable) return isNull(right);
  if (left.type.kind === "enum" || left.type.kind === "class") return equality(left, right, frame).term;
  return refuse(`the identity of two ${describe(left.type)} objects`);
}

function wrapped(term: Term, kind: Kind): Term {
  if (kind === "int") return toInt32(term);
  if (kind === "long") return global("BigInt.asIntN", literal(64), term);
  return kind === "float" ? global("Math.fround", term) : term;
}

function shift(name: string, left: Typed, right: Typed): Typed {
  const kind = promoted(left.type);
  const [{ term, type }, count] = [primitive(left, kind), primitive(right, "int").term];
  if (kind === "int")
    return { term: name === ">>>" ? toInt32(operator(name, term, count)) : operator(name, term, count), type };
  const bits = global("BigInt", operator("&", count, literal(63)));
  const shifted =
    name === ">>>" ? operator(">>", global("BigInt.asUintN", literal(64), term), bits) : operator(name, term, bits);
  return { term: name === ">>" ? shifted : wrapped(shifted, kind), type };
}

/** An operator that evaluates both of its operands. */
export function binary(name: string, left: Typed, right: Typed, frame: Frame): Typed {
  if (name === "+" && (left.type.kind === "string" || right.type.kind === "string"))
    return concatenation(left, right, frame);
  if (name === "==") return truth(identity(left, right, frame));
  if (name === "!=") return truth(not(identity(left, right, frame)));
  if (left.type.kind === "boolean") {
    if (name === "^") return truth(not(frame.flow.compare(primitive(left, "boolean"), primitive(right, "boolean"))));
    const sides = [primitive(left, "boolean"), primitive(right, "boolean")];
    return bind(sides, (a, b) => truth(logical(name === "&" ? "&&" : "||", a.term, b.term)));
  }
  if (/^[<>]=?$/.test(name)) return truth(operator(name, ...comparable(left, right).map(({ term }) => term)));
  if (/^(<<|>>)/.test(name)) return shift(name, left, right);
  const kind = promoted(left.type, right.type);
  const [{ term: a, type }, { term: b }] = [primitive(left, kind), primitive(right, kind)];
  if (/^[&|^]$/.test(name)) return { term: operator(name, a, b), type };
  if (name === "*" && kind === "int") return { term: global("Math.imul", a, b), type };
  const mayBeZero = (name === "/" || name === "%") && isIntegral(type) && !literalOf(b);
  return { term: wrapped(operator(name, a, mayBeZero ? support("nonZero", b) : b), kind), type };
}

export function unary(name: string, operand: Typed): Typed {
  if (name === "!") return truth(not(primitive(operand, "boolean").term));
  const { term, type } = primitive(operand, promoted(operand.type));
  if (name === "+") return { term, type };
  return {
    term: name === "-" && isIntegral(type) ? wrapped(operator(name, term), type.kind) : operator(name, term),
    type,
  };
}
