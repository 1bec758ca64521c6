// Java's statements.
import { fieldOf, isStatic } from "../java/inheritance.js";
import type { Expression, Statement } from "../java/syntax.js";
import { assignedWithin, namesWithin, syntaxWithin } from "../java/walk.js";
import {
  isConstant,
  nodesWithin,
  variableOf,
  type Steps,
  type Term,
  type Typed,
  type Variable,
} from "../model/code.js";
import type { JavaType } from "../model/java-type.js";
import { branch, evaluation } from "../model/steps.js";
import { callSteps, construction } from "./calls.js";
import { assigned, checked, primitive } from "./conversions.js";
import { catches } from "./exceptions.js";
import { argument, condition, expression, meaning } from "./expressions.js";
import { joined, type Facts } from "./flow.js";
import { block, isInstance, isTyped, valueIn, type Binding, type Frame } from "./frame.js";
import { copied, elementsOf } from "./library/collections.js";
import { resolve } from "./names.js";
import { binary } from "./operators.js";
import { attempt, excerpt, Refusal, refuse, unlessRefused } from "./refusal.js";
import { switchSteps } from "./switches.js";
import { literal, literalOf, read } from "./terms.js";
import { isNumeric, isPrimitive, refined, typeOf } from "./types.js";

type Of<K extends Statement["kind"]> = Extract<Statement, { kind: K }>;

const LOG_CALL =
  /^(\w+\.)*(\w*log(ger)?|out|err)\.(trace|debug|info|warn(ing)?|error|fine[rst]*|severe|log|print(ln|f)?)$/i;

/** Whether no path leaves the steps at their end. */
export function endsAbruptly(steps: Steps): boolean {
  const last = steps.at(-1);
  if (last?.op === "if" || last?.op === "try") return endsAbruptly(last.body) && endsAbruptly(last.other);
  if (last?.op !== "loop") return /^(return|throw|break|continue)$/.test(last?.op ?? "");
  return literalOf(last.term) === true && !nodesWithin(last.body).some((node) => node.op === "break" && !node.label);
}

/** The type of a variable that other values may be assigned to. */
function assignable(type: JavaType): JavaType {
  const args = type.args.map((arg) => (type.kind === "optional" ? arg : { ...arg, nullable: !isPrimitive(arg) }));
  return { ...type, args, held: false, immutable: undefined, nullable: !isPrimitive(type) };
}

/** Gives `name` its first value. One that never changes needs no variable if it is a constant or another variable. */
export function declaration(name: string, declared: JavaType, given: Binding | undefined, frame: Frame): Steps {
  const mutable = frame.assigned.has(name) || given === undefined;
  if (given && !isTyped(given) && (!mutable || given instanceof Refusal)) {
    frame.locals.set(name, given);
    return [];
  }
  const first = given && valueIn(given);
  const narrow = !first ? declared : declared.kind === "open" ? first.type : refined(declared, first.type);
  const value = first && assigned(first, mutable ? assignable(narrow) : narrow);
  const source = value && variableOf(value.term);
  if (value && !mutable && (isConstant(value.term) || value.term.op === "shared" || source?.mutable === false)) {
    const isSame = source && source.type.kind === value.type.kind && source.type.boxed === value.type.boxed;
    frame.locals.set(name, isSame && source.type.declaration === value.type.declaration ? source : value);
    return [];
  }
  const variable: Variable = { name, mutable, type: mutable || !value ? assignable(narrow) : value.type };
  frame.locals.set(name, variable);
  if (value) frame.flow.assign(variable, value);
  return [{ op: "declare", variable, term: value?.term }];
}

/** The variable that an assignment sets; `undefined` for a field that cannot change the JSON. */
function targetOf(target: Expression, frame: Frame): Variable | undefined {
  if (target.kind !== "name") return refuse(`the assignment to ${excerpt(target.text)}`);
  const [name, path] = [target.parts.at(-1) as string, target.parts.slice(0, -1)];
  const local = path.length === 0 ? frame.locals.get(name) : undefined;
  if (local) return "mutable" in local ? local : refuse(unlessRefused(local) && `the assignment to ${name}`);
  const object = path.length === 0 ? frame.self : meaning({ ...target, parts: path }, frame);
  const instance = object && isInstance(object) ? object : undefined;
  const field = fieldOf(instance && instance !== frame.self ? instance.declaration : frame.owner, name);
  if (field && isStatic(field))
    return frame.statics?.get(field) ?? refuse(`the assignment to the static field ${name}`);
  return field && instance?.target ? instance.target(field) : refuse(`the assignment to ${excerpt(target.text)}`);
}

export function store(variable: Variable, given: Typed, { flow }: Frame): Steps {
  // A constant that every instance had would change with any of them.
  const own = variable.isMember && given.type.shared ? copied(given) : given;
  // The member has the type of its property, which may be narrower than that of Java's field.
  const isPassedOn = variable.type.kind === "opaque" && own.type.model === variable.type.model && !isNumeric(own.type);
  const value = isPassedOn && own.type.model ? own : assigned(own, variable.type);
  if (variableOf(value.term) === variable) return [];
  flow.assign(variable, value);
  return [{ op: "assign", variable, term: value.term, mayBeNull: value.type.nullable }];
}

function assignment({ target, value: source, operator }: Of<"assign">, frame: Frame): Steps {
  const variable = targetOf(target, frame);
  if (!variable) {
    const given = argument(source, frame);
    if (isTyped(given)) return effects(given.term, frame);
    // What does not depend on the input throws always or never.
    const dependsOnInput = [...namesWithin([source])].some((name) => frame.locals.has(name));
    return given instanceof Refusal && dependsOnInput ? unlessRefused<Steps>(given) : [];
  }
  if (!operator) return store(variable, expression(source, frame, variable.type), frame);
  const result = binary(operator, frame.flow.read(variable), expression(source, frame), frame);
  return store(variable, isNumeric(variable.type) ? primitive(result, variable.type.kind) : result, frame);
}

export function effects(term: Term, { flow }: Frame): Steps {
  flow.learn(term);
  return evaluation(term);
}

/** `if`, for a test that has been translated. */
export function alternatives(test: Term, frame: Frame, body: () => Steps, other: () => Steps): Steps {
  if (test.op === "literal") return test.value ? body() : other();
  const { flow } = frame;
  const paths: Facts[] = [];
  const [first, second] = [body, other].map((translate, index) => {
    let steps: Steps = [];
    const facts = flow.after(() => {
      flow.assume(test, index === 0);
      steps = translate();
    });
    if (!endsAbruptly(steps)) paths.push(facts);
    return steps;
  });
  flow.facts = joined(paths);
  return branch(test, first, second);
}

/** Forgets what `code` may change before it has ended, and gives the facts that hold all through it. */
function throughout(code: readonly Statement[], { flow, locals }: Frame): Facts {
  const names = assignedWithin(code);
  const changed = new Set([...names].map((name) => locals.get(name)));
  const callsOwn = syntaxWithin(code).some((node) => node.kind === "call" && (node.target?.text ?? "this") === "this");
  const mayChangeFields = callsOwn || [...names].some((name) => !locals.has(name));
  const own = new Set(locals.values());
  flow.forget((variable) => changed.has(variable) || (mayChangeFields && variable.mutable && !own.has(variable)));
  return flow.facts;
}

function loop(statement: Of<"loop" | "forEach">, outer: Frame): Steps {
  const { flow } = outer;
  const frame = block(outer, { onBreak: () => [{ op: "break" }], creates: undefined });
  const items = statement.kind === "forEach" ? elementsOf(checked(expression(statement.value, outer))) : undefined;
  if (items) flow.learn(items.term);
  if (items?.type.args[0].kind === "null" && !items.type.args[0].nullable) return evaluation(items.term);
  const always = throughout([statement], frame);
  let steps: Steps = [];
  const pinned = flow.after(() => {
    if (items && statement.kind === "forEach") {
      const variable: Variable = { name: statement.name, type: items.type.args[0], mutable: false };
      const first = declaration(statement.name, resolve(statement.type, frame), read(variable), frame);
      const body = [...first, ...statements(statement.body, frame)];
      steps = body.length > 0 ? [{ op: "forOf", variable, term: items.term, body }] : evaluation(items.term);
    } else if (statement.kind === "loop") {
      const term = statement.test ? condition(statement.test, frame) : literal(true);
      flow.assume(term, true);
      const body = statements(statement.body, block(frame));
      flow.facts = joined([always, flow.facts]);
      const other = statements(statement.update, { ...frame, onGap: undefined });
      if (other.some(({ op }) => op !== "assign" && op !== "evaluate")) refuse("the update of a loop");
      steps = literalOf(term) === false ? [] : [{ op: "loop", term, body, other }];
    }
  });
  flow.facts = joined([always, pinned]);
  return steps;
}

function tryStatement(statement: Of<"try">, frame: Frame): Steps {
  const { flow } = frame;
  const always = throughout(statement.body, frame);
  // Whether a handler runs depends on every statement, so none may be left out.
  const body = statements(statement.body, block(frame, { onGap: undefined }));
  const succeeded = flow.facts;
  flow.facts = joined([always, succeeded]);
  const variable: Variable = { name: "error", type: typeOf("exception"), mutable: false };
  const handlers = ([first, ...rest]: Of<"try">["catches"]): Steps => {
    if (!first) return [{ op: "throw", term: read(variable).term }];
    const inner = block(frame);
    inner.locals.set(first.name, variable);
    const test = catches(first.types, read(variable).term, frame);
    return alternatives(
      test,
      frame,
      () => statements(first.body, inner),
      () => handlers(rest),
    );
  };
  const other = handlers(statement.catches);
  flow.facts = joined([...(endsAbruptly(body) ? [] : [succeeded]), ...(endsAbruptly(other) ? [] : [flow.facts])]);
  return [{ op: "try", variable, body, other }];
}

function local({ name, type, value }: Of<"local">, frame: Frame): Steps {
  const { creates, flow } = frame;
  if (creates && value?.kind === "new" && resolve(value.type, frame).declaration === creates.declaration) {
    if (flow.hasCreated || frame.assigned.has(name)) refuse("a second instance");
    flow.hasCreated = true;
    frame.locals.set(name, creates);
    return construction(creates, value.args, frame);
  }
  const declared = resolve(type, frame);
  const given = value && argument(value, frame, declared);
  return declaration(name, declared, given && unlessRefused(given), frame);
}

function translate(statement: Statement, frame: Frame): Steps {
  switch (statement.kind) {
    case "local":
      return local(statement, frame);
    case "assign":
      return assignment(statement, frame);
    case "expression": {
      const { value } = statement;
      if (value.kind !== "call") return effects(expression(value, frame).term, frame);
      return LOG_CALL.test(`${value.target?.text}.${value.name}`) ? [] : callSteps(value, frame);
    }
    case "block":
      return statements(statement.body, block(frame));
    case "if": {
      if (/^\w*log(ger)?\.is\w+\([\w.]*\)$/i.test(statement.test.text))
        return statements(statement.otherwise, block(frame));
      const test = condition(statement.test, frame);
      const side = (code: readonly Statement[]) => (): Steps => statements(code, block(frame));
      return alternatives(test, frame, side(statement.body), side(statement.otherwise));
    }
    case "forEach":
    case "loop":
      return loop(statement, frame);
    case "switch":
      return switchSteps(statement, frame, false);
    case "try":
      return tryStatement(statement, frame);
    case "throw":
      return [{ op: "throw", term: assigned(expression(statement.value, frame), typeOf("exception")).term }];
    case "return":
      return (frame.onReturn ?? refuse("return"))(statement.value, frame);
    case "yield":
      return (frame.onYield ?? refuse("yield"))(statement.value, frame);
    case "break":
      return (frame.onBreak ?? refuse("break"))();
    case "continue":
      return [{ op: "continue" }];
    default:
      return refuse(statement.kind === "other" ? excerpt(statement.text) : `${statement.kind}(…)`);
  }
}

/** Leaves a statement out. What it would have set is unknown from here on. */
function leaveOut(statement: Statement, reason: Refusal, frame: Frame): void {
  const parts = syntaxWithin([statement], ({ kind }) => kind !== "lambda");
  const isJump = (part: (typeof parts)[number]): boolean =>
    part.kind === "other" ? /\b(return|break|continue)\b/.test(part.text) : /^(return|break|continue)$/.test(part.kind);
  const isLocalJump = /^(switch|forEach|loop)$/.test(statement.kind) && !parts.some(({ kind }) => kind === "return");
  if (!frame.onGap || (parts.some(isJump) && !isLocalJump)) throw reason;
  frame.onGap(reason, statement);
  if (statement.kind === "local") frame.locals.set(statement.name, reason);
  for (const text of assignedWithin([statement])) {
    const variable = attempt(() => targetOf({ kind: "name", text, parts: text.split(".") }, frame));
    if (variable && !(variable instanceof Refusal)) frame.flow.unknown.set(variable, reason);
  }
}

export function statements(list: readonly Statement[], frame: Frame): Steps {
  const steps: Steps[number][] = [];
  for (const statement of list) {
    const before = frame.flow.facts;
    const own = attempt(() => {
      frame.flow.count();
      return frame.world.nested(() => translate(statement, frame));
    });
    if (own instanceof Refusal) {
      frame.flow.facts = before;
      leaveOut(statement, own, frame);
    } else steps.push(...own);
    if (endsAbruptly(steps)) break;
  }
  return steps;
}
