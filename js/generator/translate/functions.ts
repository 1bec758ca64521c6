// Statements that give a value: the bodies of methods and lambdas, and switch expressions.
import type { Expression } from "../java/syntax.js";
import { nameExpression } from "../java/synthetic.js";
import { assignedWithin } from "../java/walk.js";
import type { Routine, Steps, Term, Typed, Variable } from "../model/code.js";
import type { JavaType } from "../model/java-type.js";
import { call, hasStatic } from "./calls.js";
import { assigned } from "./conversions.js";
import { expression, meaning } from "./expressions.js";
import { joined, type Facts } from "./flow.js";
import { block, isClosure, isTyped, type Binding, type Frame } from "./frame.js";
import { isTypeName } from "./names.js";
import { promoted, unary } from "./operators.js";
import { excerpt, refuse, unlessRefused } from "./refusal.js";
import { declaration, endsAbruptly, statements } from "./statements.js";
import { folded, read } from "./terms.js";
import { tidied } from "./tidy.js";
import { isNumeric, isPrimitive, merged, NOTHING, OPEN, refined, typeOf, VOID } from "./types.js";

/** Translates a `return` or a `yield`. */
export type Give = (value: Expression | undefined, frame: Frame) => Steps;
type Body = (frame: Frame, give: Give) => Steps;

function resultType(given: readonly JavaType[], declared: JavaType | undefined): JavaType {
  const isDeclared = declared && declared.kind !== "open";
  if (isDeclared && isPrimitive(declared))
    return { ...declared, held: given.length > 0 && given.every((type) => type.held && type.kind === declared.kind) };
  if (!isDeclared && given.length > 1 && given.every(isNumeric) && given.some(({ kind }) => kind !== given[0].kind)) {
    return typeOf(promoted(...given));
  }
  const common = given.reduce<JavaType | undefined>((all, type) => all && merged(all, type), NOTHING);
  const type = isDeclared ? refined(declared, common ?? declared) : (common ?? refuse("results of several types"));
  return { ...type, nullable: given.some(({ nullable }) => nullable) };
}

/** The steps of a function, and its result. That is as narrow as the values that it gives allow. */
export function routineOf(frame: Frame, declared: JavaType | undefined, body: Body): Pick<Routine, "steps" | "result"> {
  const exits: { readonly op: "return"; term?: Term }[] = [];
  const values: Typed[] = [];
  const paths: Facts[] = [];
  const give: Give = (source, inner) => {
    const isVoid = declared?.kind === "void";
    // A lambda that gives nothing may still be an expression.
    const effect =
      isVoid && source
        ? statements([{ kind: "expression", value: source, position: inner.owner.position }], inner)
        : [];
    const value = source && !isVoid ? expression(source, inner, declared) : undefined;
    const exit = { op: "return" as const, term: value?.term };
    if (value) {
      inner.flow.learn(value.term);
      exits.push(exit);
      values.push(value);
    }
    paths.push(inner.flow.facts);
    return [...effect, exit];
  };
  const inner = block(frame, { onReturn: give, onBreak: undefined, onGap: undefined, creates: undefined });
  const steps = body(inner, give);
  if (!endsAbruptly(steps)) paths.push(frame.flow.facts);
  if (paths.length > 0) frame.flow.facts = joined(paths);
  const result =
    declared?.kind === "void"
      ? VOID
      : resultType(
          values.map(({ type }) => type),
          declared,
        );
  exits.forEach((exit, index) => (exit.term = assigned(values[index], result).term));
  return { steps: tidied(steps), result };
}

/** Steps in the place of an expression. */
export function valueOfSteps(frame: Frame, declared: JavaType | undefined, body: Body): Typed {
  const { steps, result } = routineOf(frame, declared, body);
  const [only] = steps;
  if (steps.length === 1 && only.op === "return" && only.term) return { term: only.term, type: result };
  return { term: { op: "call", routine: { parameters: [], steps, result }, parts: [] }, type: result };
}

/** A method reference as the call that it stands for. */
function referencedCall(
  source: Extract<Expression, { kind: "methodReference" }>,
  names: string[],
  frame: Frame,
): Expression {
  const { name, text } = source;
  const args = names.map((each) => nameExpression(each));
  const target = meaning(source.target, frame);
  if (name === "new") {
    const type = {
      kind: "named",
      name: source.target.text,
      args: [],
      annotations: [],
      position: frame.owner.position,
    } as const;
    return { kind: "new", text, type: { ...type }, args };
  }
  if (isTypeName(target) && !hasStatic(target, name, args.length, frame)) {
    return { kind: "call", text, target: args[0], name, args: args.slice(1) };
  }
  // Java checks the object where the reference stands, even if it is never called.
  if (!isTypeName(target) && isTyped(target) && target.type.nullable) refuse(excerpt(text));
  return { kind: "call", text, target: source.target, name, args };
}

/** `Function.identity()` and `Predicate.not(…)`. */
export function isCombinator({ target, name, args: [first] }: Extract<Expression, { kind: "call" }>): boolean {
  const isOfFunction = /^((java\.util\.function\.)?(Function|Predicate))?$/.test(target?.text ?? "");
  return (
    isOfFunction && (name === "not" ? /^(lambda|methodReference)$/.test(first?.kind) : name === "identity" && !first)
  );
}

/** What a lambda or a method reference gives for the arguments. */
export function invoke(callee: Binding, args: readonly Typed[], expected?: JavaType): Typed {
  const closure = unlessRefused(callee);
  if (!isClosure(closure)) return refuse("a function that is a value");
  const { expression: source, frame } = closure;
  if (source.kind === "call") {
    return source.name === "not" ? unary("!", invoke({ ...closure, expression: source.args[0] }, args)) : args[0];
  }
  if (source.kind === "methodReference") {
    const inner = block(frame);
    const names = args.map((_, index) => `${index}`);
    names.forEach((name, index) => inner.locals.set(name, args[index]));
    const value = referencedCall(source, names, inner);
    return value.kind === "call" ? folded(call(value, inner, expected)) : expression(value, inner, expected);
  }
  if (source.kind !== "lambda" || source.parameters.length !== args.length) return refuse(excerpt(source.text));
  const scope = { ...frame, assigned: assignedWithin(source.body) };
  return valueOfSteps(scope, expected, (inner) => [
    ...source.parameters.flatMap((name, index) => declaration(name, OPEN, args[index], inner)),
    ...statements(source.body, inner),
  ]);
}

/** A lambda or a method reference as a function, and its result's type. `finish` converts the result. */
export function lambda(
  callee: Binding,
  types: readonly JavaType[],
  frame: Frame,
  expected?: JavaType,
  finish: (result: Typed) => Typed = (result) => result,
): Typed {
  const names = isClosure(callee) && callee.expression.kind === "lambda" ? callee.expression.parameters : [];
  const parameters = types.map((type, index): Variable => ({ name: names[index] ?? "item", type, mutable: false }));
  const { term, type } = frame.flow.deferred(() => finish(invoke(callee, parameters.map(read), expected)));
  if (type.kind === "void") frame.flow.forget(({ isMember }) => isMember === true);
  const routine = { parameters, steps: tidied([{ op: "return", term }]), result: type };
  return { term: { op: "function", routine, parts: [] }, type };
}
