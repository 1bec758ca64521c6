// Java's expressions.
import { fieldOf, lineageOf } from "../java/inheritance.js";
import type { Expression, Value } from "../java/syntax.js";
import { namesWithin } from "../java/walk.js";
import { effectOf, isAtom, type Term, type Typed } from "../model/code.js";
import type { JavaType, Kind } from "../model/java-type.js";
import { isNullConstant } from "../model/model.js";
import { call, creation } from "./calls.js";
import { assigned, checked, primitive } from "./conversions.js";
import { joined } from "./flow.js";
import { valueIn, type Binding, type Frame } from "./frame.js";
import { isCombinator, valueOfSteps } from "./functions.js";
import { isTypeName, meaningOf, memberOf, resolve, type TypeName } from "./names.js";
import { binary, promoted, truth, unary } from "./operators.js";
import { attempt, excerpt, Refusal, refuse } from "./refusal.js";
import { switchSteps } from "./switches.js";
import { array, assert, bind, conditional, folded, literal, literalOf, logical, operator, support } from "./terms.js";
import {
  ANY,
  declaredType,
  fits,
  isBytes,
  isNumeric,
  isPrimitive,
  merged,
  nonNull,
  NULL,
  nullable,
  typeOf,
} from "./types.js";

type Of<K extends Expression["kind"]> = Extract<Expression, { kind: K }>;

function literalValue(value: Value, text: string): Typed {
  if (value.kind === "null") return { term: literal(null), type: NULL };
  if (!("value" in value)) return refuse(excerpt(text));
  const exact = value.kind === "float" ? Math.fround(value.value) : value.value;
  return { term: literal(value.kind === "int" ? Number(exact) : exact), type: typeOf(value.kind) };
}

export function condition(source: Expression, frame: Frame): Term {
  return primitive(expression(source, frame), "boolean").term;
}

/** The type of `?:`, by Java's rules where both sides are numbers or booleans. */
function choiceType(sides: readonly Typed[], sources: readonly Expression[], expected?: JavaType): JavaType {
  const [a, b] = sides.map(({ type }) => type);
  if (a.kind === b.kind && (isPrimitive(a) || isPrimitive(b))) {
    const isHeld = sides.every(({ type }) => type.held);
    return { ...typeOf(a.kind), held: isHeld };
  }
  if (a.kind !== b.kind && isNumeric(a) && isNumeric(b)) {
    const small = [a, b].findIndex(({ kind }) => /^(byte|short|char)$/.test(kind));
    const other = sides.at(1 - small);
    if (small < 0 || !other) return typeOf(promoted(a, b));
    if ([a.kind, b.kind].toSorted().join() === "byte,short") return typeOf("short");
    // An int that is a constant takes the smaller type, if it fits that.
    if (other.type.kind !== "int" || other.term.op !== "literal") return typeOf(promoted(a, b));
    if (!/^-?\s*[\d_]+$/.test(sources[1 - small].text))
      refuse(`a choice between an int and a ${sides[small].type.kind}`);
    const kind = sides[small].type.kind;
    const isKept = literalOf(primitive(primitive(other, kind), "int").term) === literalOf(other.term);
    return typeOf(isKept ? kind : "int");
  }
  const type = merged(a, b) ?? expected ?? refuse("a choice between two types");
  return a.nullable || b.nullable ? nullable(type) : type;
}

function choice([test, ...sources]: readonly Expression[], frame: Frame, expected?: JavaType): Typed {
  const { flow } = frame;
  const term = condition(test, frame);
  const sides: Typed[] = [];
  const paths = sources.map((source, index) =>
    flow.after(() => {
      flow.assume(term, index === 0);
      sides.push(expression(source, frame, expected));
    }),
  );
  flow.facts = joined(paths);
  const type = choiceType(sides, sources, expected);
  const [a, b] = sides.map((side) => assigned(side, type));
  const taken = term.op === "literal" ? [term.value ? a : b] : [a, b];
  const isNullable = taken.some((side) => side.type.nullable);
  return { term: conditional(term, a.term, b.term), type: { ...type, nullable: isNullable } };
}

function operation({ operator: name, operands }: Of<"operator">, frame: Frame, expected?: JavaType): Typed {
  if (name === "?:") return choice(operands, frame, expected);
  if (name === "&&" || name === "||") {
    const left = condition(operands[0], frame);
    if (literalOf(left) === (name === "||")) return truth(left);
    const right = frame.flow.perhaps(() => {
      frame.flow.assume(left, name === "&&");
      return condition(operands[1], frame);
    });
    return truth(logical(name, left, right));
  }
  const [first, second] = operands.map((operand) => expression(operand, frame));
  if (name !== "[]") return second ? binary(name, first, second, frame) : unary(name, first);
  if (first.type.kind !== "array") refuse("an element of an array that the model holds otherwise");
  return inOrder([first, primitive(second, "int")], (items, index) => ({
    term: support("elementAt", checked(items).term, index.term, literal("ArrayIndexOutOfBoundsException")),
    type: first.type.args[0],
  }));
}

/** Java evaluates all operands before it finds that one is null. That shows only if a later one throws something else. */
export function inOrder(operands: readonly Typed[], use: (...operands: Typed[]) => Typed): Typed {
  const first = operands.findIndex(({ type }) => type.nullable);
  const matters = first >= 0 && effectOf(operands.slice(first + 1).map(({ term }) => term)) === "any";
  return matters ? bind(operands, use) : use(...operands);
}

const JSON_TYPES = new Map<Kind, [name: string, type: JavaType]>([
  ["string", ["String", typeOf("string")]],
  ["boolean", ["Boolean", typeOf("boolean")]],
  ["int", ["Integer", typeOf("int")]],
  ["list", ["List", typeOf("list", ANY)]],
  ["map", ["Map", typeOf("json")]],
]);

/** Untyped JSON as a value of `to`, or a `ClassCastException`. `undefined` if JSON does not show that type. */
export function fromUntyped(value: Typed, to: JavaType): Typed | undefined {
  const [name, type] = JSON_TYPES.get(to.kind) ?? [];
  if (!type) return undefined;
  const term: Term = { op: "support", name: "cast", types: [nullable(type)], parts: [value.term, literal(name)] };
  return isPrimitive(to) ? primitive({ term, type: nullable(type) }, to.kind) : { term, type: nullable(type) };
}

function cast({ type: written, operand, text }: Of<"cast">, frame: Frame): Typed {
  const to = resolve(written, frame);
  const value = expression(operand, frame, to);
  const typed = value.type.kind === "any" ? fromUntyped(value, to) : undefined;
  if (typed) return typed;
  if (isPrimitive(to)) return primitive(value, to.kind);
  if (to.kind === "open" || to.kind === "any") return value;
  const isSame = value.type.kind === to.kind && value.type.declaration === to.declaration && to.kind !== "opaque";
  if (isSame) return { term: value.term, type: { ...value.type, boxed: to.boxed } };
  return value.type.kind === "null" || to.declaration ? assigned(value, to) : refuse(`the cast ${excerpt(text)}`);
}

function instanceTest({ operand, type: written, binding, text }: Of<"instanceof">, frame: Frame): Typed {
  const [value, to] = [expression(operand, frame), resolve(written, frame)];
  const [name, json] = (value.type.kind === "any" && JSON_TYPES.get(to.kind)) || [];
  const declaration = to.kind === "object" && value.type.kind === "object" ? to.declaration : undefined;
  const isModelled = declaration && frame.world.models?.classOf(declaration)?.typeParameters.length === 0;
  if (!json && !isModelled) return refuse(excerpt(text));
  if (binding !== undefined) {
    // The variable stays in scope here where Java's does not, so it must hide nothing.
    if (effectOf([value.term]) !== "none" || fieldOf(frame.owner, binding) || frame.assigned.has(operand.text))
      refuse(excerpt(text));
    const type = json ?? nonNull(to);
    frame.locals.set(binding, {
      term: assert(isAtom(value.term) || json ? value.term : refuse(excerpt(text)), type),
      type,
    });
  }
  if (!declaration) return truth(support("isInstance", value.term, literal(name)));
  return truth(operator("instanceof", value.term, { op: "class", declaration, parts: [] }));
}

/** An expression that may also name a class, an object that is looked into, or a function. */
export function meaning(source: Expression, frame: Frame, expected?: JavaType): Binding | TypeName {
  frame.flow.count();
  return frame.world.nested((): Binding | TypeName => {
    switch (source.kind) {
      case "literal":
        return literalValue(source.value, source.text);
      case "name":
        return meaningOf(source.parts, frame);
      case "member":
        return memberOf(meaning(source.target, frame), source.name, frame);
      case "class": {
        const { declaration } = resolve(source.type, frame);
        return declaration
          ? { term: { op: "class", declaration, parts: [] }, type: typeOf("class") }
          : refuse(source.text);
      }
      case "array": {
        if (expected && isBytes(expected)) refuse(excerpt(source.text));
        const declared = expected?.kind === "array" ? expected.args[0] : undefined;
        const items = source.items.map((item) => expression(item, frame, declared));
        const element = declared && declared.kind !== "open" ? declared : elementType(items);
        return { term: array(items.map((item) => assigned(item, element).term)), type: typeOf("array", element) };
      }
      case "operator":
        return folded(operation(source, frame, expected));
      case "cast":
        return folded(cast(source, frame));
      case "instanceof":
        return instanceTest(source, frame);
      case "call":
        if (isCombinator(source)) return { kind: "closure", expression: source, frame };
        return folded(call(source, frame, expected));
      case "new":
        return folded(creation(source, frame, expected));
      case "switch":
        return folded(
          valueOfSteps(frame, expected, (inner, give) => switchSteps(source, { ...inner, onYield: give }, true)),
        );
      case "lambda":
      case "methodReference":
        return { kind: "closure", expression: source, frame };
      default:
        return refuse(excerpt(source.text));
    }
  });
}

function commonSupertype(a: JavaType, b: JavaType): JavaType {
  const classes = a.kind === "object" && a.declaration ? lineageOf(a.declaration) : [];
  const candidates = [...classes.map((each) => nullable(declaredType(each))), ANY];
  return candidates.find((type) => fits(a, type) && fits(b, type)) ?? refuse("a collection of several types");
}

/** One type for the items of a collection. */
export function elementType(items: readonly Typed[]): JavaType {
  return items.reduce((all, { type }) => merged(all, type) ?? commonSupertype(all, type), typeOf("null"));
}

function binding(source: Expression, frame: Frame, expected?: JavaType): Binding {
  const found = meaning(source, frame, expected);
  return isTypeName(found) ? refuse(excerpt(source.text)) : found;
}

/** A default such as `Duration.parse("PT5S")`, which is known as a value of the member that gets it. */
function modelConstant(source: Expression, frame: Frame, expected: JavaType | undefined): Typed | undefined {
  if (!expected?.model || [...namesWithin([source])].some((name) => frame.locals.has(name))) return undefined;
  const { model } = expected;
  const constant = attempt(() => frame.world.models?.constantOf(source, frame.owner, model));
  if (!constant || constant instanceof Refusal) return undefined;
  return {
    term: { op: "default", constant, parts: [] },
    type: isNullConstant(constant) ? expected : nonNull(expected),
  };
}

/** What an argument or an initializer stands for. It is refused only where it is used. */
export function argument(source: Expression, frame: Frame, expected?: JavaType): Binding {
  const before = frame.flow.facts;
  const result = attempt(() => binding(source, frame, expected));
  if (!(result instanceof Refusal)) return result;
  frame.flow.facts = before;
  return modelConstant(source, frame, expected) ?? result;
}

/** `expected` is the type that the value is wanted as, which settles that of `new ArrayList<>()` and its like. */
export function expression(source: Expression, frame: Frame, expected?: JavaType): Typed {
  return valueIn(argument(source, frame, expected));
}
