// Calls. A static method of the sources becomes a function, and any other is inlined.
import { annotationNamed } from "../java/annotations.js";
import { isStatic, lineageOf } from "../java/inheritance.js";
import { rawName } from "../java/inheritance.js";
import { enclosingTypes, type Found } from "../java/lookup.js";
import type { Expression, Method, Statement, TypeDeclaration } from "../java/syntax.js";
import { assignedWithin, splitAtChained, syntaxWithin } from "../java/walk.js";
import { isConstant, type Label, type Routine, type Steps, type Typed, type Variable } from "../model/code.js";
import type { JavaType } from "../model/java-type.js";
import { isLibraryClass } from "../model/library-classes.js";
import { byConstant } from "./constants.js";
import { assigned, checked, defined } from "./conversions.js";
import { newException } from "./exceptions.js";
import { argument, condition, expression, inOrder, meaning } from "./expressions.js";
import { isPresent, joined, type Facts } from "./flow.js";
import { isClosure, isInstance, isTyped, valueIn, type Binding, type Frame, type Instance } from "./frame.js";
import { invoke, routineOf, valueOfSteps } from "./functions.js";
import { instanceOf, memberType, mentionsParameter } from "./instances.js";
import { enumMethod, libraryMethod, libraryStatic, type Handler } from "./library/index.js";
import { isTypeName, resolve, staticImports, typeNamed } from "./names.js";
import { newObject } from "./objects.js";
import { chosen, inherited, isOverridden, takes } from "./overloads.js";
import { attempt, excerpt, Refusal, refuse, unlessRefused } from "./refusal.js";
import { alternatives, declaration, effects, endsAbruptly, statements } from "./statements.js";
import { bind, folded, literal, read } from "./terms.js";
import { labelled } from "./tidy.js";
import { declaredType, isPrimitive, OPEN, refined } from "./types.js";

type Call = Extract<Expression, { kind: "call" }>;
type Creation = Extract<Expression, { kind: "new" }>;

/** A method of the sources, and what it is called with. */
interface Invocation {
  readonly method: Method;
  readonly self?: Instance;
  /** A variable is the parameter itself. */
  readonly args: readonly (Binding | Variable)[];
}

function frameFor({ method, self }: Invocation, caller: Frame): Frame {
  if (caller.methods.includes(method)) refuse(`the recursion of ${method.name}`);
  return {
    ...caller,
    owner: method.owner,
    methods: [method, ...caller.methods],
    self,
    locals: new Map(),
    assigned: assignedWithin(method.body ?? refuse(`the abstract method ${method.name}`)),
    onYield: undefined,
    onBreak: undefined,
  };
}

/** Gives the parameters their values, and makes the null checks that Lombok would add. */
function entrance({ method, args }: Invocation, frame: Frame): Steps {
  const declarations = method.parameters.flatMap(({ name, type }, index) => {
    const arg = args[index];
    const isOwn = "mutable" in arg && arg.mutable === frame.assigned.has(name);
    if (isOwn) frame.locals.set(name, arg);
    const given = "mutable" in arg ? defined(read(arg)) : arg;
    const steps = isOwn ? [] : attempt(() => declaration(name, resolve(type, frame), given, frame));
    if (!(steps instanceof Refusal)) return steps;
    frame.locals.set(name, frame.onGap ? steps : unlessRefused<Binding>(steps));
    return [];
  });
  const checks = method.parameters.flatMap(({ name, annotations }) => {
    const given =
      annotationNamed(annotations, "lombok.NonNull") && argument({ kind: "name", parts: [name], text: name }, frame);
    return given && isTyped(given)
      ? effects(checked(given, literal(`${name} is marked non-null but is null`)).term, frame)
      : [];
  });
  return [...declarations, ...checks];
}

/** The arguments of a call, for the one of `methods` that it means. */
function invocation(
  methods: readonly Method[],
  sources: readonly Expression[],
  frame: Frame,
  self?: Instance,
): Invocation {
  const only = methods.length === 1 && !methods[0].varargs ? methods[0] : undefined;
  const inner = only && { ...frame, owner: only.owner, methods: [only] };
  const args = sources.map((source, index) =>
    argument(source, frame, inner && resolve(only.parameters[index].type, inner)),
  );
  return { ...chosen(methods, args, frame), self };
}

/** The steps of a method whose result is not used, or of a factory, whose result is `frame.creates`. */
export function inlined(called: Invocation, caller: Frame, creates?: Instance): Steps {
  const { method, self } = called;
  const { flow } = caller;
  const label: Label = { name: method.name };
  const paths: Facts[] = [];
  const onReturn = (value: Expression | undefined, inner: Frame): Steps => {
    const result =
      !value || value.text === "this"
        ? []
        : creates
          ? creating(value, inner, creates)
          : effects(expression(value, inner).term, inner);
    if (endsAbruptly(result)) return result;
    paths.push(flow.facts);
    return [...result, { op: "break", label }];
  };
  const frame: Frame = { ...frameFor(called, caller), onReturn, creates };
  const body = method.body as readonly Statement[];
  const start = entrance(called, frame);
  const rest = self && method.kind === "constructor" ? constructorSteps(self, body, frame) : statements(body, frame);
  if (!endsAbruptly(rest)) paths.push(flow.facts);
  flow.facts = joined(paths);
  return [...start, ...labelled(label, rest)];
}

function constructorSteps(self: Instance, body: readonly Statement[], frame: Frame): Steps {
  const { owner } = frame;
  const [prologue, chained, epilogue] = splitAtChained(body);
  const first = statements(prologue, frame);
  if (endsAbruptly(first)) return first;
  const above = owner.superclass?.declaration;
  // A library's class has the same JSON as ours, but code that we do not know.
  const target = chained?.kind === "this" ? owner : isLibraryClass(above) ? undefined : above;
  if (!target && chained?.args.length) {
    const reason = new Refusal(`the constructor of ${owner.superclass?.name}`);
    (frame.onGap ?? unlessRefused)(reason, chained);
  }
  const before = [...first, ...(target ? construction(self, chained?.args ?? [], frame, target) : [])];
  const blocks = chained?.kind === "this" ? [] : owner.initializers;
  const initial = statements(blocks, { ...frame, locals: new Map(), assigned: assignedWithin(blocks) });
  return endsAbruptly(before) ? before : [...before, ...initial, ...statements(epilogue, frame)];
}

/** The steps of `new`, on an instance that exists already. */
export function construction(
  self: Instance,
  sources: readonly Expression[],
  frame: Frame,
  owner = self.declaration,
): Steps {
  const constructors = owner.constructors.filter((each) => takes(each, sources.length));
  if (constructors.length === 0) refuse(`the constructor of ${owner.name}`);
  return inlined(invocation(constructors, sources, frame, self), frame);
}

/** The methods that the call may mean, if each of them gives back its own object. */
function fluentMethods(self: Instance, { name, args }: Call, frame: Frame): Method[] {
  const methods = candidates(self, name, args.length, frame);
  const isFluent = ({ body = [] }: Method): boolean => {
    const results = syntaxWithin(body).filter((node) => node.kind === "return");
    return results.length > 0 && results.every(({ value }) => value?.text === "this");
  };
  return methods.every(isFluent) ? methods : [];
}

/** What a factory returns, which must be a new instance of its class. */
function creating(value: Expression, frame: Frame, self: Instance): Steps {
  if (value.kind === "name" && frame.locals.get(value.text) === self) return [];
  if (value.kind === "operator" && value.operator === "?:") {
    const [test, first, second] = value.operands;
    return alternatives(
      condition(test, frame),
      frame,
      () => creating(first, frame, self),
      () => creating(second, frame, self),
    );
  }
  if (!frame.flow.hasCreated && value.kind === "new" && resolve(value.type, frame).declaration === self.declaration) {
    return construction(self, value.args, frame);
  }
  const fluent = value.kind === "call" && value.target && fluentMethods(self, value, frame);
  if (fluent && fluent.length > 0) {
    const before = creating(value.target as Expression, frame, self);
    return [...before, ...inlined(invocation(fluent, value.args, frame, self), frame)];
  }
  const called = value.kind === "call" && !frame.flow.hasCreated ? callee(value, frame) : undefined;
  return called && "method" in called ? inlined(called, frame, self) : refuse(`the result ${excerpt(value.text)}`);
}

function signatureOf(type: JavaType): string {
  const { args, declaration: declared, model, ...plain } = type;
  const own =
    type.kind === "opaque" || type.kind === "object"
      ? JSON.stringify(model, (key, value: unknown) =>
          key === "annotations" ? undefined : key === "model" ? (value as { name: string }).name : value,
        )
      : "";
  return `${JSON.stringify(
    Object.entries(plain)
      .filter(([, value]) => value)
      .toSorted(),
  )}${declared?.qualifiedName}${own}<${args.map(signatureOf).join()}>`;
}

/** A static method as a function for arguments of these types. */
function routineFor(method: Method, types: readonly JavaType[], { world }: Frame): Routine {
  return world.once(method, types.map(signatureOf).join(), () => {
    const changed = assignedWithin(method.body ?? []);
    const parameters = method.parameters.map(({ name }, index): Variable => ({
      name,
      type: types[index],
      mutable: changed.has(name) && !types[index].held,
    }));
    const called = { method, args: parameters };
    const frame = frameFor(called, world.frame(method.owner));
    const body = routineOf(frame, resolve(method.type, frame), (inner) => [
      ...entrance(called, inner),
      ...statements(method.body as readonly Statement[], inner),
    ]);
    return {
      name: method.name,
      parameters,
      ...body,
      proves: parameters.filter((each) => !each.mutable && isPresent(frame.flow.facts, each)),
    };
  });
}

/** The call as one of a function, unless an argument has to be known inside. */
function functionCall({ method, args }: Invocation, frame: Frame): Typed | undefined {
  if (!args.every(isTyped) || args.some(({ type }) => type.kind === "class" || mentionsParameter(type.model)))
    return undefined;
  const inner = { ...frame, owner: method.owner, methods: [method] };
  const declared = method.parameters.map(({ type }) => resolve(type, inner));
  const exact = declared.map((type, index) => ({ ...refined(type, args[index].type), nullable: !isPrimitive(type) }));
  const callWith = (types: readonly JavaType[]): Typed => {
    const parts = args.map((arg, index) => assigned(arg, types[index]).term);
    const routine = routineFor(method, types, frame);
    return { term: { op: "call", routine, parts }, type: routine.result };
  };
  if (!declared.some(({ kind }) => kind === "any")) return callWith(exact);
  // Most that take an Object only compare it with null, and one function then serves every type.
  const general = attempt(() => callWith(exact.map((type, index) => (declared[index].kind === "any" ? OPEN : type))));
  return general instanceof Refusal
    ? callWith(exact.map((type, index) => (declared[index].kind === "any" ? refined(OPEN, args[index].type) : type)))
    : general;
}

export function resultOf(called: Invocation, caller: Frame): Typed {
  return (isStatic(called.method) ? functionCall(called, caller) : undefined) ?? inlinedResult(called, caller);
}

export function inlinedResult(called: Invocation, caller: Frame): Typed {
  const { method } = called;
  const frame = frameFor(called, caller);
  return valueOfSteps(frame, resolve(method.type, frame), (inner) => [
    ...entrance(called, inner),
    ...statements(method.body as readonly Statement[], inner),
  ]);
}

/** The methods that a call on `self` may mean. `from` is where `super` starts the search. */
function candidates(self: Instance, name: string, count: number, frame: Frame, from?: TypeDeclaration): Method[] {
  const isMeant = (method: Method): boolean => method.name === name && takes(method, count);
  const own =
    self === frame.self ? frame.owner.methods.filter((each) => isMeant(each) && each.modifiers.has("private")) : [];
  return inherited([...own, ...(from ? [] : (self.methods ?? [])).filter(isMeant)], from ?? self.declaration, isMeant);
}

function applyHandler(
  handler: Handler,
  target: Typed | undefined,
  sources: readonly Expression[],
  frame: Frame,
  expected?: JavaType,
): Typed {
  const args = sources
    .map((source) => argument(source, frame))
    .map((arg) => (isInstance(arg) ? attempt(() => arg.value()) : arg));
  return inOrder([...(target ? [target] : []), ...args.filter(isTyped)], (...operands) => {
    const receiver = target && checked(operands.shift() as Typed);
    const bindings = args.map((arg) => (isTyped(arg) ? (operands.shift() as Typed) : arg));
    const arg = (index: number, wanted?: JavaType): Typed =>
      wanted && bindings[index] instanceof Refusal
        ? expression(sources[index], frame, wanted)
        : valueIn(bindings[index]);
    return handler({ frame, expected, sources, bindings, target: receiver as Typed, arg });
  });
}

function onInstance(
  self: Instance,
  name: string,
  sources: readonly Expression[],
  frame: Frame,
  from?: TypeDeclaration,
): Invocation | Typed {
  const { declaration: owner, isExact } = self;
  const methods = candidates(self, name, sources.length, frame, from);
  const isOpen = !isExact && !from && isOverridden(owner, name, sources.length);
  if (owner.kind === "enum" && !isExact && sources.length === 0 && (methods.length > 0 || isOpen)) {
    const table = attempt(() =>
      byConstant(self.value(), `${name}()`, frame.world, (constant) =>
        callOn(constant, name, [], frame.world.frame(owner)),
      ),
    );
    if (!(table instanceof Refusal) || isOpen) return unlessRefused(table);
  }
  if (isOpen) refuse(`${owner.name}.${name}, which subclasses override`);
  const builtIn = owner.kind === "enum" && !methods.some(({ body }) => body) && enumMethod(name, sources.length);
  if (builtIn) return applyHandler(builtIn, self.value(), sources, frame);
  if (methods.length > 0) return invocation(methods, sources, frame, self);
  if (name !== "getClass" || !isExact || owner.kind === "enum") return refuse(`the method ${owner.name}.${name}`);
  return expression(
    {
      kind: "class",
      text: name,
      type: { kind: "named", name: "", args: [], annotations: [], position: owner.position, declaration: owner },
    },
    frame,
  );
}

/** `target.name(…)`. */
export function callOn(
  target: Typed | Instance,
  name: string,
  sources: readonly Expression[],
  frame: Frame,
  expected?: JavaType,
): Typed {
  const finish = (called: Invocation | Typed): Typed => folded("method" in called ? resultOf(called, frame) : called);
  if (isInstance(target)) return finish(onInstance(target, name, sources, frame));
  const handler = libraryMethod(target.type, name, sources.length);
  if (handler) return applyHandler(handler, target, sources, frame, expected);
  if (!target.type.declaration) refuse(`the method ${name}`);
  return bind([checked(target)], (atom) => finish(onInstance(instanceOf(atom, frame.world), name, sources, frame)));
}

function staticsOf(declared: TypeDeclaration | undefined, name: string, count: number): Method[] {
  const methods = declared ? lineageOf(declared).flatMap((each) => each.methods) : [];
  return methods.filter((method) => method.name === name && isStatic(method) && takes(method, count));
}

export function hasStatic(owner: Found, name: string, count: number, { world }: Frame): boolean {
  return staticsOf(owner.declaration, name, count).length > 0 || libraryStatic(owner, name, count, world) !== undefined;
}

function callee({ target, name, args, text }: Call, frame: Frame, expected?: JavaType): Invocation | Typed {
  const { self, owner } = frame;
  if (target?.text === "super" && self) {
    const above =
      frame.methods.at(0) && self.methods?.includes(frame.methods[0]) ? owner : owner.superclass?.declaration;
    const builtIn = !above && owner.kind === "enum" && enumMethod(name, args.length);
    return builtIn
      ? applyHandler(builtIn, self.value(), args, frame)
      : onInstance(self, name, args, frame, above ?? refuse(excerpt(text)));
  }
  if (target?.text.endsWith(".super") && self) {
    const { declaration: above } = typeNamed(target.text.slice(0, -".super".length), frame);
    return onInstance(self, name, args, frame, above ?? refuse(excerpt(text)));
  }
  const found = target && meaning(target, frame);
  if (found && !isTypeName(found)) {
    const known = unlessRefused(found);
    if (isClosure(known))
      return invoke(
        known,
        args.map((arg) => expression(arg, frame)),
        expected,
      );
    return isInstance(known) ? onInstance(known, name, args, frame) : callOn(known, name, args, frame, expected);
  }
  if (!found && self) {
    const methods = candidates(self, name, args.length, frame);
    const isBuiltIn = name === "getClass" || (self.declaration.kind === "enum" && enumMethod(name, args.length));
    if (methods.some((method) => !isStatic(method)) || (isBuiltIn && methods.length === 0))
      return onInstance(self, name, args, frame);
  }
  const around = enclosingTypes(owner).map((each): Found => ({ name: each.qualifiedName, declaration: each }));
  const home = (found ? [found] : [...around, ...staticImports(name, frame)]).find((each) =>
    hasStatic(each, name, args.length, frame),
  );
  if (!home) return refuse(`the call ${excerpt(text)}`);
  const methods = staticsOf(home.declaration, name, args.length);
  const handler = libraryStatic(home, name, args.length, frame.world);
  const isBuiltIn = handler && (methods.length === 0 || attempt(() => isStringArgument(args, frame)) === true);
  return isBuiltIn ? applyHandler(handler, undefined, args, frame, expected) : invocation(methods, args, frame);
}

/** An enum may have a `valueOf` of its own beside the one that takes a name. */
function isStringArgument([first]: readonly Expression[], frame: Frame): boolean {
  let isString = false;
  frame.flow.after(() => (isString = expression(first, frame).type.kind === "string"));
  return isString;
}

export function call(source: Call, frame: Frame, expected?: JavaType): Typed {
  const called = callee(source, frame, expected);
  return "method" in called ? resultOf(called, frame) : called;
}

/** A call whose result is not used. */
export function callSteps(source: Call, frame: Frame): Steps {
  const called = callee(source, frame);
  if (!("method" in called)) return effects(called.term, frame);
  const isFunction = isStatic(called.method) && called.args.every(isTyped);
  if (!isFunction) return inlined(called, frame);
  const { term } = resultOf(called, frame);
  return isConstant(term) ? [] : effects(term, frame);
}

/** `undefined` unless the class's TypeScript constructor does what the Java one does. */
function newInstance(made: TypeDeclaration, sources: readonly Expression[], frame: Frame): Typed | undefined {
  const model = frame.world.models?.classOf(made);
  const constructors = made.constructors.filter((each) => takes(each, sources.length));
  const primary = frame.world.models?.creatorOf(made);
  if (!model || !primary || made.typeParameters.length > 0 || constructors.length === 0) return undefined;
  const called = invocation(constructors, sources, frame);
  const { method } = called;
  const [first, ...rest] = method.body ?? [];
  // The constructor has the code of the only creator of a class that has no subclass.
  const isSole = made.subtypes.length === 0 && model.delegates.length === 0;
  if (!isSole || model.creator?.parameters.length !== primary.parameters.length) return undefined;
  if (method !== primary) {
    if (first?.kind !== "this" || rest.length > 0) return undefined;
    const inner = { ...frameFor(called, frame), onGap: undefined };
    const start = entrance(called, inner);
    return start.length === 0 ? newInstance(made, first.args, inner) : undefined;
  }
  const parts = model.creator.parameters.map(({ type }, index) => {
    const declared = resolve(method.parameters[index].type, frame.world.frame(made));
    return assigned(valueIn(called.args[index] as Binding), memberType(declared, type, frame.world)).term;
  });
  return { term: { op: "instance", declaration: made, parts }, type: declaredType(made) };
}

export function creation({ type, args, text }: Creation, frame: Frame, expected?: JavaType): Typed {
  const thrown = newException(type, args, frame);
  if (thrown) return thrown;
  const { declaration: made } = typeNamed(rawName(type), frame);
  if (made && frame.world.isForDefaults) return newObject(made, args, frame);
  if (made) return newInstance(made, args, frame) ?? refuse(excerpt(text));
  const handler =
    libraryStatic(typeNamed(rawName(type), frame), "new", args.length, frame.world) ?? refuse(excerpt(text));
  const written = resolve(type, frame);
  const isWritten = written.args.length > 0 && written.args.every(({ kind }) => kind !== "open");
  return applyHandler(handler, undefined, args, frame, isWritten && !expected?.model ? written : expected);
}
