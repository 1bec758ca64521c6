// Which field a method stores an argument in, or returns. That decides where a property's value lives, before any
// code is translated.
import type { Position } from "../diagnostics.js";
import { declarationOf, instanceFields, rawName } from "./inheritance.js";
import type { Expression, Method, Statement, TypeDeclaration, TypeRef } from "./syntax.js";
import { operandsOf, splitAtChained } from "./walk.js";

/** An expression, with the class whose names it uses. */
export interface Written {
  readonly kind: "written";
  readonly expression: Expression;
  readonly owner: TypeDeclaration;
  readonly position: Position;
}

/** Where a stored value comes from. `orElse` takes the place of a null argument. */
export type Origin =
  /** `from` are the arguments that it is made of. */
  { readonly kind: "computed"; readonly from: readonly Argument[] } | Argument | Written;

interface Argument {
  readonly kind: "argument";
  readonly index: number;
  readonly type: TypeRef;
  readonly orElse?: Written;
}

export interface Effects {
  /** By the field's name. */
  readonly stored: Map<string, Origin>;
  /** The fields that get an argument only sometimes, or something of its type that is made of it alone. */
  readonly derived: Map<string, Argument>;
  /** The statements that do something else. */
  readonly unread: Position[];
}

/** Calls that give back their first argument, a copy or a view of it, or an `Optional` around it. */
const TRANSPARENT_CALLS = /^(requireNonNull|checkNotNull|copyOf|unmodifiable\w+|ofNullable)$/;

/** `expression` without the casts, null checks and defensive copies around it. */
export function unwrapped(expression: Expression): Expression {
  if (expression.kind === "cast" && declarationOf(expression.type)) return unwrapped(expression.operand);
  if (expression.kind === "call" && expression.name === "clone" && expression.target) return expression.target;
  const isCopy = expression.kind === "new" && /^java\.util\..*(List|Set|Map|Deque)$/.test(rawName(expression.type));
  const isTransparent = isCopy || (expression.kind === "call" && TRANSPARENT_CALLS.test(expression.name));
  const inner = isTransparent && expression.args.length > 0 ? unwrapped(expression.args[0]) : undefined;
  return inner?.kind === "name" ? inner : expression;
}

/** The `x` of `x` or `this.x`. */
export function fieldName(expression: Expression | undefined): string | undefined {
  if (expression?.kind !== "name") return undefined;
  const { parts } = expression;
  return parts.length === 1 || (parts.length === 2 && /^(this|super)$/.test(parts[0])) ? parts.at(-1) : undefined;
}

/** The expression of a body that is one `return`. */
export function returned(method: Method): Expression | undefined {
  const [only, ...others] = method.body ?? [];
  return only?.kind === "return" && others.length === 0 ? only.value : undefined;
}

/** The field that a getter gives. */
export function returnedField(getter: Method): string | undefined {
  const expression = returned(getter);
  const name = expression && fieldName(unwrapped(expression));
  return name !== undefined && instanceFields(getter.owner).has(name) ? name : undefined;
}

/** The two sides of `x == null ? other : x`, however it is spelled. */
function withDefault(expression: Expression): [value: Expression, other: Expression] | undefined {
  if (expression.kind === "call" && expression.name === "requireNonNullElse" && expression.args.length === 2) {
    return [expression.args[0], expression.args[1]];
  }
  if (expression.kind !== "operator" || expression.operator !== "?:") return undefined;
  const [test, whenTrue, whenFalse] = expression.operands;
  if (test.kind !== "operator" || !["==", "!="].includes(test.operator)) return undefined;
  const [value, other] = test.operator === "==" ? [whenFalse, whenTrue] : [whenTrue, whenFalse];
  const sides = test.operands.map((side) => side.text);
  return sides.includes("null") && sides.includes(unwrapped(value).text) ? [value, other] : undefined;
}

class EffectFinder {
  readonly effects: Effects = { stored: new Map(), derived: new Map(), unread: [] };
  readonly #entered = new Set<Method>();

  run(method: Method, args: readonly Origin[]): void {
    if (this.#entered.has(method)) return;
    this.#entered.add(method);
    const { owner, position, body = [] } = method;
    const locals = new Map(method.parameters.map(({ name }, index) => [name, args[index]]));
    const followAll = (statements: readonly Statement[]): void => {
      for (const statement of statements) {
        const frame = { owner, position: statement.position, locals };
        if (!this.#follow(statement, frame)) this.effects.unread.push(statement.position);
      }
    };
    const [before, chained, after] = splitAtChained(body);
    followAll(before);
    if (method.kind === "constructor") {
      const target = chained?.kind === "this" ? owner : owner.superclass?.declaration;
      if (target) this.#construct(target, chained?.args ?? [], { owner, position, locals });
    }
    const initializers = method.kind === "constructor" && chained?.kind !== "this" ? owner.initializers : [];
    followAll([...initializers, ...after]);
  }

  #construct(target: TypeDeclaration, args: readonly Expression[], frame: Frame): void {
    const origins = args.map((arg) => originOf(arg, frame));
    const constructor = constructorFor(target, origins);
    if (constructor) this.run(constructor, origins);
    else this.effects.unread.push(frame.position);
  }

  /** Whether the statement is understood. */
  #follow(statement: Statement, frame: Frame): boolean {
    if (statement.kind === "expression") return unwrapped(statement.value) !== statement.value;
    if (statement.kind === "return") {
      const { value } = statement;
      const made = value?.kind === "new" ? declarationOf(value.type) : undefined;
      if (value?.kind === "new" && made === frame.owner) this.#construct(made, value.args, frame);
      return made === frame.owner || value?.text === "this";
    }
    if (statement.kind === "if") {
      for (const inner of [...statement.body, ...statement.otherwise]) this.#derive(inner, frame);
    }
    if (statement.kind === "local" && statement.value)
      frame.locals.set(statement.name, originOf(statement.value, frame));
    if (statement.kind !== "assign" || statement.operator) return false;
    const name = fieldName(statement.target);
    const origin = originOf(statement.value, frame);
    if (name === undefined) return false;
    const isLocal = frame.locals.has(statement.target.text);
    const isComputed = origin.kind === "computed";
    if (isComputed) this.#derive(statement, frame);
    else (isLocal ? frame.locals : this.effects.stored).set(name, origin);
    return !isComputed;
  }

  #derive(statement: Statement, frame: Frame): void {
    if (statement.kind !== "assign" || frame.locals.has(statement.target.text)) return;
    const field = instanceFields(frame.owner).get(fieldName(statement.target) ?? "");
    const [first, ...others] = argumentsIn(statement.value, frame);
    const isSole = first && others.every(({ index }) => index === first.index);
    if (field && isSole && rawName(field.type) === rawName(first.type)) this.effects.derived.set(field.name, first);
  }
}

interface Frame {
  readonly owner: TypeDeclaration;
  readonly position: Position;
  readonly locals: Map<string, Origin>;
}

function mentionsLocal(expression: Expression, frame: Frame): boolean {
  if (expression.kind === "name") return frame.locals.has(expression.parts[0]);
  return operandsOf(expression).some((part) => mentionsLocal(part, frame));
}

function argumentsIn(expression: Expression, frame: Frame): readonly Argument[] {
  if (expression.kind !== "name") return operandsOf(expression).flatMap((part) => argumentsIn(part, frame));
  const local = frame.locals.get(expression.parts[0]);
  return local?.kind === "argument" ? [local] : local?.kind === "computed" ? [...new Set(local.from)] : [];
}

function originOf(expression: Expression, frame: Frame): Origin {
  const written = (part: Expression): Written => ({
    kind: "written",
    expression: part,
    owner: frame.owner,
    position: frame.position,
  });
  const [value, other] = withDefault(expression) ?? [expression];
  const local = frame.locals.get(unwrapped(value).text);
  if (!local)
    return mentionsLocal(expression, frame)
      ? { kind: "computed", from: argumentsIn(expression, frame) }
      : written(expression);
  return local.kind === "argument" && other && other.text !== "null" ? { ...local, orElse: written(other) } : local;
}

/** Overloads are told apart by their number of parameters, then by the types of the arguments that show theirs. */
function constructorFor(target: TypeDeclaration, args: readonly Origin[]): Method | undefined {
  const fits = (type: TypeRef, arg: Origin): boolean => {
    if (arg.kind === "argument") return rawName(arg.type) === rawName(type);
    if (arg.kind === "computed" || arg.expression.kind !== "literal") return false;
    return rawName(type).toLowerCase().includes(arg.expression.value.kind);
  };
  const score = ({ parameters }: Method): number => parameters.filter(({ type }, at) => fits(type, args[at])).length;
  const candidates = target.constructors.filter(({ parameters }) => parameters.length === args.length);
  return candidates.toSorted((a, b) => score(b) - score(a)).at(0);
}

/** What a constructor, a factory or a setter stores. */
export function effectsOf(method: Method): Effects {
  const finder = new EffectFinder();
  finder.run(
    method,
    method.parameters.map(({ type }, index) => ({ kind: "argument", index, type })),
  );
  return finder.effects;
}

/** The field that gets the argument at `index`. Of several that are made of it, none does. */
export function fieldStoring({ stored, derived }: Effects, index: number): string | undefined {
  const [sole, ...others] = [...derived].filter(([, origin]) => origin.index === index);
  const plain = [...stored].find(([, origin]) => origin.kind === "argument" && origin.index === index);
  return (plain ?? (others.length === 0 ? sole : undefined))?.[0];
}
