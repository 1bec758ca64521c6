// Makes terms. What is constant is worked out on the way.
import type { TypeDeclaration } from "../java/syntax.js";
import {
  isAtom,
  isConstant,
  isPure,
  nodesWithin,
  type Literal,
  type SupportName,
  type Term,
  type Typed,
  type Variable,
} from "../model/code.js";
import type { JavaType } from "../model/java-type.js";
import { MadeObject, valueOf } from "./run.js";
import { nonNull } from "./types.js";

/** A longer string is left to be computed when the model runs. */
const MAX_FOLDED_LENGTH = 1000;

export function literal(value: Literal): Term {
  return { op: "literal", value, parts: [] };
}

export function literalOf(term: Term): Literal {
  return term.op === "literal" ? term.value : undefined;
}

export function isNullLiteral(term: Term): boolean {
  return term.op === "literal" && (term.value ?? null) === null;
}

export function read(variable: Variable): Typed {
  return { term: { op: "variable", variable, parts: [] }, type: variable.type };
}

function simplified(term: Term): Term {
  const result = term.parts.every(({ op }) => op === "literal") ? valueOf(term) : undefined;
  const value = result?.value;
  const isShort = typeof value === "string" && value.length <= MAX_FOLDED_LENGTH;
  return isShort || /^(number|bigint|boolean)$/.test(typeof value) ? literal(value as Literal) : term;
}

export function operator(name: string, ...parts: Term[]): Term {
  return simplified({ op: "operator", name, parts });
}

export function property(target: Term, name: string): Term {
  return simplified({ op: "property", name, parts: [target] });
}

export function method(target: Term, name: string, ...args: Term[]): Term {
  return simplified({ op: "method", name, parts: [target, ...args] });
}

export function global(name: string, ...parts: Term[]): Term {
  return simplified({ op: "global", name, parts });
}

export function support(name: SupportName, ...parts: Term[]): Term {
  return simplified({ op: "support", name, parts });
}

export function array(parts: readonly Term[]): Term {
  return { op: "array", parts };
}

/** A `Set` or a `Map`. */
export function construct(type: JavaType, ...parts: Term[]): Term {
  return { op: "new", type: nonNull(type), parts };
}

/** `term as type`, or `term!`. */
export function assert(term: Term, type?: JavaType): Term {
  return { op: "assert", type, parts: [term] };
}

export function arrow(parameters: readonly Variable[], { term, type }: Typed): Term {
  return { op: "function", routine: { parameters, steps: [{ op: "return", term }], result: type }, parts: [] };
}

export function logical(name: "&&" | "||", left: Term, right: Term): Term {
  const neutral = name === "&&";
  if (left.op === "literal") return left.value === neutral ? right : left;
  if (literalOf(right) === neutral) return left;
  return right.op === "literal" && isPure(left) ? right : operator(name, left, right);
}

function isSameAtom(a: Term, b: Term): boolean {
  if (a.op === "assert" || b.op === "assert") return a.op === "assert" ? isSameAtom(a.parts[0], b) : isSameAtom(b, a);
  return a.op === "variable" && b.op === "variable" && a.variable === b.variable;
}

/** Whether the form of the term shows that it is not null. The compiler then refuses a `??` after it. */
function isEvident(term: Term): boolean {
  if (term.op === "assert") return isEvident(term.parts[0]);
  if (term.op === "operator" && term.name.startsWith("?")) return term.parts.slice(1).every(isEvident);
  return isConstant(term) ? !isNullLiteral(term) : /^(operator|array|new|instance)$/.test(term.op);
}

/** `value ?? other`. */
export function orElse(value: Term, other: Term): Term {
  if (isNullLiteral(value)) return other;
  return isEvident(value) || literalOf(other) === null ? value : operator("??", value, other);
}

export function conditional(test: Term, whenTrue: Term, whenFalse: Term): Term {
  if (test.op === "literal") return test.value ? whenTrue : whenFalse;
  if (
    isNullLiteral(whenTrue) &&
    literalOf(whenTrue) === literalOf(whenFalse) &&
    whenFalse.op === "literal" &&
    isPure(test)
  )
    return whenTrue;
  if (test.op === "operator" && (test.name === "==" || test.name === "!=")) {
    const [value, other] = test.name === "==" ? [whenFalse, whenTrue] : [whenTrue, whenFalse];
    if (isSameAtom(test.parts[0], value)) return orElse(test.parts[0], other);
  }
  return operator("?:", test, whenTrue, whenFalse);
}

/** What `use` makes of the values, each of which is evaluated once and in order, however `use` places them. */
export function bind(values: readonly Typed[], use: (...atoms: Typed[]) => Typed): Typed {
  const isSettled = values.every(({ term }) => isPure(term));
  const variables = values.map(({ term, type }): Variable | undefined =>
    isConstant(term) || (isSettled && isAtom(term)) ? undefined : { name: "value", type, mutable: false },
  );
  const result = use(...values.map((value, index) => (variables[index] ? read(variables[index]) : value)));
  const parameters = variables.filter((variable) => variable !== undefined);
  if (parameters.length === 0) return result;
  const routine = { parameters, steps: [{ op: "return", term: result.term } as const], result: result.type };
  const parts = values.filter((_, index) => variables[index]).map(({ term }) => term);
  return { term: { op: "call", routine, parts }, type: result.type };
}

function objectTerm({ declaration, fields = new Map() }: MadeObject): Term | undefined {
  const parts = [...fields.values()].map(({ value, type }) => termOf(value, type));
  const held = [...fields].map(([field, { type }]) => ({ field, type }));
  return parts.every((part) => part !== undefined) ? { op: "instance", declaration, fields: held, parts } : undefined;
}

/** The term that gives `value`, which running code of this type has given. */
export function termOf(value: unknown, type: JavaType): Term | undefined {
  if (value === null || value === undefined) return literal(value);
  if (type.kind === "optional") return termOf(value, type.args[0]);
  if (type.kind === "enum") return { op: "enum", declaration: type.declaration!, name: value as string, parts: [] };
  if (type.kind === "class") return { op: "class", declaration: value as TypeDeclaration, parts: [] };
  if (value instanceof MadeObject) return objectTerm(value);
  if (typeof value !== "object" || value instanceof RegExp) return literal(value as Literal);
  if (!(Symbol.iterator in value) || type.args.length === 0) return undefined;
  const items = [...(value as Iterable<unknown>)].map((item) => {
    if (type.kind !== "map") return termOf(item, type.args[0]);
    const pair = (item as unknown[]).map((part, index) => termOf(part, type.args[index]));
    return pair.every((part) => part !== undefined) ? array(pair) : undefined;
  });
  if (!items.every((item) => item !== undefined)) return undefined;
  return Array.isArray(value) ? array(items) : construct(type, ...(items.length > 0 ? [array(items)] : []));
}

/** Whether the term has the same value wherever it stands. */
export function isClosed(term: Term): boolean {
  const nodes = nodesWithin([term]);
  const bound = new Set(
    nodes.flatMap((node) =>
      "routine" in node
        ? node.routine.parameters
        : "parts" in node || node.op === "assign" || !("variable" in node)
          ? []
          : [node.variable],
    ),
  );
  return nodes.every((node) => node.op !== "this" && (!("variable" in node) || bound.has(node.variable)));
}

/** The constant that the term gives, if it gives one that is no collection. */
export function folded(typed: Typed): Typed {
  const { term, type } = typed;
  const content = type.kind === "optional" ? type.args[0] : type;
  if (isConstant(term) || content.args.length > 0 || type.kind === "void" || !isClosed(term)) return typed;
  const result = valueOf(term);
  const constant = result && termOf(result.value, type);
  if (!constant || String(literalOf(constant)).length > MAX_FOLDED_LENGTH) return typed;
  return { term: constant, type: isNullLiteral(constant) ? type : nonNull(type) };
}
