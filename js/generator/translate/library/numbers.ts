// The boxes of primitives, `Math`, `BigDecimal`, and the times that can be compared.
import type { Term, Typed } from "../../model/code.js";
import type { Kind } from "../../model/java-type.js";
import { assigned, checked, primitive } from "../conversions.js";
import { expression } from "../expressions.js";
import { binary, promoted, textOf, truth, unary } from "../operators.js";
import { excerpt, refuse } from "../refusal.js";
import { valueOf } from "../run.js";
import { bind, conditional, global, literal, literalOf, method, operator, support } from "../terms.js";
import { BOOLEAN, boxed, DOUBLE, INT, isIntegral, LONG, nullable, scalarType, STRING, typeOf } from "../types.js";
import { allArguments, constantText, fixed, type Call, type Handler, type Methods } from "./handlers.js";

const BITS = new Map<Kind, number>([
  ["byte", 8],
  ["short", 16],
  ["int", 32],
  ["long", 64],
]);

const valueAs =
  (kind: Kind): Handler =>
  ({ target }) =>
    primitive(target, kind);

function comparison(a: Typed, b: Typed): Typed {
  if (a.type.kind !== "int" && a.type.kind !== "long") refuse("this comparison");
  return { term: support("compare", ...[a, b].map((each) => primitive(each, a.type.kind).term)), type: INT };
}

export const BOX_METHODS: Methods = {
  ...Object.fromEntries(
    (["boolean", "byte", "short", "char", "int", "long", "float", "double"] as const).map((kind) => [
      `${kind}Value/0`,
      valueAs(kind),
    ]),
  ),
  "compareTo/1": ({ target, arg }) => comparison(target, arg(0)),
  "isNaN/0": ({ target }) => truth(global("Number.isNaN", target.term)),
};

function parsed(kind: Kind, text: Typed): Typed {
  const { term } = assigned(text, nullable(STRING));
  if (kind === "boolean") return truth(support("equalsIgnoreCase", literal("true"), term));
  const whole = support("parseInteger", term, literal(BITS.get(kind) ?? refuse(`the parsing of a ${kind}`)));
  return { term: kind === "long" ? whole : global("Number", whole), type: typeOf(kind) };
}

function extreme(name: "min" | "max", kind?: Kind): Handler {
  return (call) => {
    const args = allArguments(call);
    const sides = args.map((arg) => primitive(arg, kind ?? promoted(...args.map(({ type }) => type))));
    const { type } = sides[0];
    if (type.kind !== "long") return { term: global(`Math.${name}`, ...sides.map(({ term }) => term)), type };
    return bind(sides, (a, b) => ({
      term: conditional(operator(name === "min" ? "<" : ">", a.term, b.term), a.term, b.term),
      type,
    }));
  };
}

/** The static methods of `Integer` and its like. */
export function boxStatics(kind: Kind): Methods {
  const own = ({ arg }: Call, index = 0): Typed => assigned(arg(index), typeOf(kind));
  return {
    [`parse${kind[0].toUpperCase()}${kind.slice(1)}/1`]: ({ arg }) => parsed(kind, arg(0)),
    "valueOf/1": (call) => {
      const { term, type } = call.arg(0).type.kind === "string" ? parsed(kind, call.arg(0)) : own(call);
      return { term, type: boxed(type) };
    },
    "toString/1": (call) => textOf(own(call), call.frame),
    "compare/2": (call) => comparison(own(call), own(call, 1)),
    "min/2": extreme("min", kind),
    "max/2": extreme("max", kind),
    "sum/2": (call) => binary("+", own(call), own(call, 1), call.frame),
    "isNaN/1": (call) => truth(global("Number.isNaN", own(call).term)),
    "isFinite/1": (call) => truth(global("Number.isFinite", own(call).term)),
    "isInfinite/1": (call) => truth(operator("===", global("Math.abs", own(call).term), literal(Infinity))),
  };
}

function exactly(kind: Kind, term: Term): Typed {
  const whole = support("exact", term, literal(BITS.get(kind)));
  return { term: kind === "long" ? whole : global("Number", whole), type: typeOf(kind) };
}

function exactOperation(name: string): Handler {
  return ({ arg }) =>
    exactly(
      promoted(arg(0).type, arg(1).type),
      operator(name, primitive(arg(0), "long").term, primitive(arg(1), "long").term),
    );
}

export const MATH: Methods = {
  "min/2": extreme("min"),
  "max/2": extreme("max"),
  "abs/1": ({ arg, frame }) => {
    const value = primitive(arg(0), promoted(arg(0).type));
    if (!isIntegral(value.type)) return { ...value, term: global("Math.abs", value.term) };
    if (value.type.kind === "int") return { ...value, term: operator("|", global("Math.abs", value.term), literal(0)) };
    const isNegative = (atom: Typed): Term => binary("<", atom, { term: literal(0), type: INT }, frame).term;
    return bind([value], (atom) => ({
      ...atom,
      term: conditional(isNegative(atom), unary("-", atom).term, atom.term),
    }));
  },
  "floor/1": fixed([DOUBLE], DOUBLE, (term) => global("Math.floor", term)),
  "ceil/1": fixed([DOUBLE], DOUBLE, (term) => global("Math.ceil", term)),
  "sqrt/1": fixed([DOUBLE], DOUBLE, (term) => global("Math.sqrt", term)),
  "round/1": ({ arg }) => {
    const isDouble = arg(0).type.kind === "double";
    const rounded = global("Math.round", primitive(arg(0), isDouble ? "double" : "float").term);
    return primitive({ term: rounded, type: DOUBLE }, isDouble ? "long" : "int");
  },
  "addExact/2": exactOperation("+"),
  "subtractExact/2": exactOperation("-"),
  "multiplyExact/2": exactOperation("*"),
  "toIntExact/1": ({ arg }) => exactly("int", primitive(arg(0), "long").term),
};

export const DECIMAL = scalarType("java.math.BigDecimal");

function roundingMode({ sources }: Call): Term {
  const { text } = sources[sources.length - 1];
  const [, mode] = /(?:^|\.)(?:ROUND_)?(UP|DOWN|CEILING|FLOOR|HALF_(?:UP|DOWN|EVEN)|UNNECESSARY)$/.exec(text) ?? [];
  return literal(mode ?? refuse(`the rounding ${excerpt(text)}`));
}

const decimalPart = (term: Term, index: number): Term => ({
  op: "assert",
  parts: [method(support("decimalParts", term), "at", literal(index))],
});
const decimalOrder = (a: Term, b: Term): Term => support("compareDecimals", a, b);

function decimalExtreme(name: string): Handler {
  return ({ target, arg }) =>
    bind([target, assigned(arg(0), DECIMAL)], (a, b) => ({
      term: conditional(operator(name, decimalOrder(a.term, b.term), literal(0)), a.term, b.term),
      type: DECIMAL,
    }));
}

export const DECIMAL_METHODS: Methods = {
  "compareTo/1": fixed([DECIMAL], INT, decimalOrder),
  "signum/0": fixed([], INT, (term) => decimalOrder(term, literal("0"))),
  "scale/0": fixed([], INT, (term) => global("Number", decimalPart(term, 1))),
  "add/1": fixed([DECIMAL], DECIMAL, (a, b) => support("addDecimals", a, b)),
  "subtract/1": fixed([DECIMAL], DECIMAL, (a, b) => support("addDecimals", a, b, literal(-1n))),
  "multiply/1": fixed([DECIMAL], DECIMAL, (a, b) => support("multiplyDecimals", a, b)),
  "negate/0": fixed([], DECIMAL, (term) => support("multiplyDecimals", term, literal("-1"))),
  "abs/0": fixed([], DECIMAL, (term) => method(term, "replace", literal(/^-/), literal(""))),
  "min/1": decimalExtreme("<="),
  "max/1": decimalExtreme(">="),
  "doubleValue/0": fixed([], DOUBLE, (term) => global("Number", term)),
  "divide/3": (call) =>
    fixed([DECIMAL, INT], DECIMAL, (...terms) => support("divideDecimals", ...terms, roundingMode(call)))(call),
  "setScale/1 setScale/2": (call) => {
    const mode = call.sources.length > 1 ? roundingMode(call) : literal("UNNECESSARY");
    return fixed([INT], DECIMAL, (term, scale) => support("divideDecimals", term, literal("1"), scale, mode))(call);
  },
};

function decimalFrom(text: Term): Typed {
  return { term: support("addDecimals", text, text, literal(0n)), type: DECIMAL };
}

function wholeDecimal(value: Typed): Typed {
  return { term: global("String", assigned(value, LONG).term), type: DECIMAL };
}

export const DECIMAL_STATICS: Methods = {
  "valueOf/1": ({ arg }) => {
    const fraction = literalOf(arg(0).term);
    const isFraction = arg(0).type.kind === "double" && Number.isFinite(fraction);
    return isFraction ? decimalFrom(support("doubleText", arg(0).term)) : wholeDecimal(arg(0));
  },
  "valueOf/2": fixed([LONG, INT], DECIMAL, (...terms) => support("decimalOf", ...terms)),
  "new/1": ({ arg }) => {
    if (arg(0).type.kind !== "string") return wholeDecimal(arg(0));
    const text = constantText(arg(0), "a decimal");
    return /^[-+]?\d+(\.\d+)?(e[-+]?\d{1,4})?$/i.test(text)
      ? decimalFrom(literal(text))
      : refuse(`the decimal ${excerpt(text)}`);
  },
};

export const BIG_INTEGER_METHODS: Methods = {
  "signum/0": fixed([], INT, (term) => support("compare", term, literal(0n))),
  "compareTo/1": fixed([scalarType("java.math.BigInteger")], INT, (...terms) => support("compare", ...terms)),
};

function timeOrder(name: string): Handler {
  return ({ target, arg }) => {
    const other = assigned(arg(0), { ...target.type, model: undefined });
    return truth(operator(name, support("epochNanos", target.term), support("epochNanos", other.term)));
  };
}

export const TIME_METHODS: Methods = {
  "isBefore/1": timeOrder("<"),
  "isAfter/1": timeOrder(">"),
  "isEqual/1": timeOrder("==="),
};

export const DATE_STATICS: Methods = {
  // Code here cannot change a date, so it is as good as its copy.
  "new/1": ({ sources: [source], frame }) => {
    const date =
      source.kind === "call" && source.name === "getTime" && source.target && expression(source.target, frame);
    return date && date.type.scalar === "date" ? checked(date) : refuse(`new Date(${excerpt(source.text)})`);
  },
};

export const DURATION = scalarType("java.time.Duration");

export const DURATION_METHODS: Methods = {
  "isNegative/0": fixed([], BOOLEAN, (term) => method(term, "includes", literal("-"))),
  "isZero/0": ({ target, frame }) => truth(frame.flow.compare(target, { term: literal("PT0S"), type: DURATION })),
};

function duration(millis: bigint): Handler {
  return ({ arg }) => {
    const count = valueOf(assigned(arg(0), LONG).term)?.value;
    if (typeof count !== "bigint" || count < 0n) return refuse("a duration that is no constant");
    return { term: support("durationText", literal(count * millis)), type: DURATION };
  };
}

export const DURATION_STATICS: Methods = {
  "ofMillis/1": duration(1n),
  "ofSeconds/1": duration(1000n),
  "ofMinutes/1": duration(60_000n),
  "ofHours/1": duration(3_600_000n),
  "ofDays/1": duration(86_400_000n),
};
