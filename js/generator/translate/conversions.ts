// Java's conversions: null checks, boxing, numbers to numbers, and assignment.
import { isPure, type Term, type Typed } from "../model/code.js";
import type { JavaType, Kind } from "../model/java-type.js";
import { isBox } from "../model/model.js";
import { refuse } from "./refusal.js";
import {
  assert,
  bind,
  conditional,
  global,
  isNullLiteral,
  literal,
  literalOf,
  method,
  operator,
  support,
} from "./terms.js";
import { describe, fits, hasPlainEquality, isNumeric, isPrimitive, nonNull, typeOf, widens } from "./types.js";

/** Whether JSON's `null` is a value of the type, so that Java's is `undefined`. */
function hasOwnNull({ kind, model }: JavaType): boolean {
  return kind === "optional" || (kind === "opaque" && model !== undefined && isBox(model));
}

export function nullOf(type: JavaType): Term {
  return literal(hasOwnNull(type) ? undefined : null);
}

export function isNull({ term, type }: Typed): Term {
  if (!type.nullable && isPure(term)) return literal(false);
  if (type.kind === "null" && isPure(term)) return literal(true);
  // The compiler refuses to compare an array literal.
  const operand = term.op === "array" ? assert(term, { ...type, nullable: true }) : term;
  return operator(hasOwnNull(type) ? "===" : "==", operand, nullOf(type));
}

export function raise(name: string, message?: Term): Term {
  return support("raise", support("exception", literal(name), ...(message ? [message] : [])));
}

/** The value, or a `NullPointerException`. */
export function checked(value: Typed, message?: Term): Typed {
  const isMessageIdle = !message || isPure(message);
  if (!value.type.nullable && isMessageIdle) return value;
  const type = nonNull(value.type);
  if (hasOwnNull(type)) {
    if (!isMessageIdle) refuse("a message that may throw");
    return bind([value], (atom) => ({
      term: assert(conditional(isNull(atom), raise("NullPointerException", message), atom.term), type),
      type,
    }));
  }
  // From a bare null the compiler would infer a type that has no members.
  const types = isNullLiteral(value.term) ? [type] : undefined;
  const parts = message ? [value.term, message] : [value.term];
  return { term: { op: "support", name: "requireNonNull", types, parts }, type };
}

/** What `change` makes of the value, or null for null. */
export function unlessNull(value: Typed, type: JavaType, change: (present: Typed) => Term): Typed {
  if (!value.type.nullable) return { term: change(value), type: nonNull(type) };
  return bind([value], (atom) => ({
    term: conditional(isNull(atom), nullOf(type), change({ term: atom.term, type: nonNull(atom.type) })),
    type: { ...type, nullable: true },
  }));
}

function unwrapped(term: Term, name: string): Term | undefined {
  return (term.op === "global" || term.op === "support") && term.name === name ? term.parts[0] : undefined;
}

/** The number that a `long` was made from, which it equals. */
export function smallLong(term: Term): Term | undefined {
  const value = literalOf(term);
  if (typeof value !== "bigint") return unwrapped(term, "BigInt");
  return Number.isSafeInteger(Number(value)) ? literal(Number(value)) : undefined;
}

export function toInt32(term: Term): Term {
  return operator("|", term, literal(0));
}

function convertExact(term: Term, from: Kind, to: Kind): Term {
  if (from === to) return term;
  if (from === "char") return convertExact(method(term, "charCodeAt", literal(0)), "int", to);
  const isFraction = from === "float" || from === "double";
  switch (to) {
    case "double":
      return from === "long" ? (smallLong(term) ?? global("Number", term)) : term;
    case "float":
      // Through a double, a long would be rounded twice.
      return global("Math.fround", from === "long" ? (smallLong(term) ?? refuse("a long as a float")) : term);
    case "long":
      return isFraction ? support("doubleToLong", term) : global("BigInt", term);
    case "int": {
      if (from !== "long") return isFraction ? support("doubleToInt", term) : term;
      const small = smallLong(term);
      return small ? toInt32(small) : global("Number", global("BigInt.asIntN", literal(32), term));
    }
    case "char":
      return global("String.fromCharCode", convertExact(term, from, "int"));
    default: {
      if (from === "byte") return term;
      const shift = literal(to === "byte" ? 24 : 16);
      return operator(">>", operator("<<", convertExact(term, from, "int"), shift), shift);
    }
  }
}

/** A number that is not null, as one of the type `to`. */
function convertNumber({ term, type }: Typed, to: JavaType): Term {
  if (type.kind === to.kind && Boolean(type.held) === Boolean(to.held)) return term;
  const exact = type.held ? global(type.kind === "long" ? "BigInt" : "Math.fround", term) : term;
  const result = convertExact(exact, type.kind, to.kind);
  if (!to.held) return result;
  return to.kind === "long" ? (smallLong(result) ?? support("longToNumber", result)) : support("shortestFloat", result);
}

/** The value as the primitive `kind`, unboxed and cast. */
export function primitive(value: Typed, kind: Kind): Typed {
  const isFit = kind === "boolean" ? value.type.kind === kind : isNumeric(value.type);
  if (!isFit) refuse(`${describe(value.type)} as ${kind}`);
  return { term: convertNumber(checked(value), typeOf(kind)), type: typeOf(kind) };
}

/** Whether the compiler would find an element of `from` too wide for `to`. */
function needsAssertion(from: JavaType, to: JavaType): boolean {
  if (to.model?.kind === "class" && to.model.args.length > 0 && !from.model) return true;
  return from.args.some((arg, index) => {
    const other = to.args.at(index);
    return other && ((arg.nullable && !other.nullable && arg.kind !== "open") || needsAssertion(arg, other));
  });
}

/** The value as a variable of the type `to` gets it. The result may be known not to be null, though `to` allows that. */
export function assigned(value: Typed, to: JavaType): Typed {
  const from = value.type;
  if (from.kind === "null" && isNullLiteral(value.term)) {
    return to.nullable
      ? { term: nullOf(to), type: to }
      : checked({ term: nullOf(to), type: { ...to, nullable: true } });
  }
  const given = isPrimitive(to) || !to.nullable ? checked(value) : value;
  const type = { ...to, nullable: given.type.nullable };
  if (isNumeric(from) && isNumeric(to)) {
    if (!widens(from.kind, to.kind) && value.term.op !== "literal") refuse(`${describe(from)} as ${describe(to)}`);
    const isSame = from.kind === to.kind && Boolean(from.held) === Boolean(to.held);
    return isSame ? { term: given.term, type } : unlessNull(given, type, (present) => convertNumber(present, to));
  }
  if (!fits(from, to)) {
    const isHeldOtherwise = [from, to].some(({ kind, model }) => kind === "opaque" && model);
    refuse(
      isHeldOtherwise
        ? "a value that the model holds as another type than Java does"
        : `${describe(from)} as ${describe(from) === describe(to) ? "one with other type arguments" : describe(to)}`,
    );
  }
  return { term: needsAssertion(from, to) ? assert(given.term, type) : given.term, type };
}

/** `Objects.equals`. `plain` makes the comparison of two terms that `===` suits. */
export function equal(a: Typed, b: Typed, plain: (left: Typed, right: Typed) => Term): Term {
  if (a.type.kind === "null" || b.type.kind === "null") {
    if (isNullLiteral(a.term) || isNullLiteral(b.term)) return isNull(isNullLiteral(a.term) ? b : a);
  } else if (a.type.kind === "any" || b.type.kind === "any") {
    const [untyped, other] = a.type.kind === "any" ? [a, b] : [b, a];
    if (/^(string|boolean|int)$/.test(other.type.kind) || isNullLiteral(untyped.term)) return plain(a, b);
  } else if (a.type.kind === b.type.kind && a.type.name === b.type.name && a.type.declaration === b.type.declaration) {
    const [left, right] = [a, b].map((side) => (a.type.held && b.type.held ? side : exactly(side)));
    if (hasPlainEquality(a.type)) return plain(left, right);
    if (isNumeric(a.type)) return global("Object.is", left.term, right.term);
  }
  return refuse(`the equality of ${describe(a.type)} and ${describe(b.type)}`);
}

/** The value as code computes with it, rather than as a member holds it. */
export function exactly(value: Typed): Typed {
  return value.type.held ? assigned(value, { ...value.type, held: false, model: undefined }) : value;
}

/** What a field holds before anything is assigned. */
export function zeroOf(type: JavaType): Term {
  if (!isPrimitive(type)) return nullOf(type);
  return type.kind === "boolean" ? literal(false) : convertExact(literal(0), "int", type.kind);
}

/** What a member holds, with null for `undefined`. */
export function defined({ term, type }: Typed): Typed {
  if (!type.mayBeUndefined) return { term, type };
  return { term: operator("??", term, literal(null)), type: { ...type, mayBeUndefined: false, model: undefined } };
}
