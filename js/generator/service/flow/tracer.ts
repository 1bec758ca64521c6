// Follows mappers, builders and modules through the variables, fields and methods of the sources, and notes each call
// on them. It decides no value itself: constant expressions go to the translator.
import { text as attributeText } from "../../java/annotations.js";
import { isStatic, rawName, typeOfDeclaration } from "../../java/inheritance.js";
import { bodyOf, type TypeIndex } from "../../java/lookup.js";
import type {
  Declaration,
  Expression,
  Field,
  Method,
  NamedType,
  Statement,
  TypeDeclaration,
  TypeRef,
} from "../../java/syntax.js";
import { assignedWithin } from "../../java/walk.js";
import { collectionMade } from "./collections.js";
import { Library } from "./library.js";
import { bestOf, fieldOf, methodOf, resolved, scopesOf, staticImports } from "./members.js";
import { isOfInterest, marked, mayChangeMapper, roleOf } from "./roles.js";
import { Trail } from "./trail.js";
import {
  constant,
  hasRole,
  isNull,
  unknown,
  type Frame,
  type Lambda,
  type Local,
  type Role,
  type Site,
  type Thing,
  type Value,
} from "./values.js";

/** What the tracer asks of the project. */
export interface Surroundings {
  readonly index: TypeIndex;
  /** The result of an operator, all of whose operands are constants. */
  fold(
    source: Extract<Expression, { kind: "operator" }>,
    operands: readonly Value[],
    owner: TypeDeclaration,
  ): Value | undefined;
  /** The text of Spring's `@Value`, with its placeholders filled in. */
  property(text: string, owner: TypeDeclaration): string | undefined;
  /** The `@Bean` method that Spring takes for this parameter or field, if its name or qualifier picks one. */
  beanFor(wanted: Declaration & { readonly type: TypeRef }, owner: TypeDeclaration): Method | undefined;
}

type Kind<K extends Expression["kind"]> = Extract<Expression, { kind: K }>;

/** Whether the value is surely not null. What a library's method gives may be, unless it is a setting. */
function isPresent(value: Value): boolean {
  if (value.kind !== "thing") return value.kind !== "unknown" && value.kind !== "constant";
  return value.role !== undefined || value.made === "new" || (!value.target && isOfInterest(value.type));
}

export class Tracer {
  readonly #trail = new Trail();
  readonly #library = new Library(this.#trail, (...args) => this.apply(...args));
  readonly things: readonly Thing[] = this.#trail.things;
  readonly lambdas: Lambda[] = [];
  /** The methods and lambdas that have been followed at least once. */
  readonly visited = new Set<Method | Lambda>();
  readonly #around: Surroundings;
  /** A field has one value, whichever instance it is of. */
  readonly #fields = new Map<Field, Value>();
  readonly #results = new Map<Method | TypeDeclaration, Value>();
  /** For a method that only hands mappers on: those that it has been followed with. */
  readonly #passed = new Map<Method, Set<Value>>();

  constructor(around: Surroundings) {
    this.#around = around;
  }

  /** Follows a method, once, as if code outside the sources called it. */
  enter(method: Method): Value {
    return this.#once(method, { owner: method.owner, member: method }, () => {
      const args = method.parameters.map((parameter) => this.#given(parameter, method.owner));
      if (method.kind === "constructor")
        return this.#construct(typeOfDeclaration(method.owner), args, undefined, method);
      const result = this.#run(method, args, undefined, this.#frame(method.owner));
      if (hasRole(result) && !method.modifiers.has("private")) result.isShared = true;
      return result;
    });
  }

  /** Follows the initializer blocks of a class, once. A mapper or a module runs its own when it is made. */
  prepare(owner: TypeDeclaration): void {
    const blocks = [...owner.staticInitializers, ...(roleOf(typeOfDeclaration(owner)) ? [] : owner.initializers)];
    this.#once(owner, { owner }, () => this.#body(blocks, this.#frame(owner)));
  }

  field(field: Field): Value {
    const known = this.#fields.get(field);
    if (known) return known;
    const { owner, name, type, initializer, modifiers } = field;
    this.#fields.set(field, unknown(name, type));
    this.#trail.afresh({ owner, member: field }, () => {
      const methods = [...owner.constructors, ...owner.methods];
      const assigners = (): Method[] =>
        methods.filter(({ body = [] }) => [...assignedWithin(body)].some((each) => each.split(".").at(-1) === name));
      if (marked(field, /^Value$/)) return this.#fields.set(field, this.#given(field, owner));
      const isWanted = isOfInterest(type);
      if (initializer && (isWanted || modifiers.has("final") || assigners().length === 0))
        this.#store(field, this.#trail.typed(this.#evaluate(initializer, this.#frame(owner)), type));
      if (!isWanted) return undefined;
      this.prepare(owner);
      const isEmpty = (): boolean => this.#fields.get(field)?.kind === "unknown" || isNull(this.#fields.get(field));
      for (const method of assigners()) if (isEmpty()) this.enter(method);
      return isEmpty() && this.#fields.set(field, this.#given(field, owner));
    });
    return this.#fields.get(field) as Value;
  }

  /** Calls a lambda, or the method `name` of an object of the sources. */
  apply(callee: Value, name: string, args: readonly Value[]): Value | undefined {
    if (callee.kind === "lambda") {
      if (!this.#trail.canEnter(undefined)) return undefined;
      this.visited.add(callee);
      const values = callee.parameters.map((each, at) => [each, args[at] ?? unknown(each)] as const);
      const locals = new Map(values.map(([each, value]) => [each, { value, depth: this.#trail.depth }]));
      return this.#trail.at({ owner: callee.frame.owner }, () =>
        this.#body(callee.body, { ...callee.frame, locals, outer: callee.frame }),
      );
    }
    if (callee.kind !== "thing" || !callee.type.declaration) return undefined;
    const method = methodOf(callee.type.declaration, name, args);
    return method && this.#inline(method, args, callee);
  }

  /** Follows code that a framework would call: a lambda, or a method of an anonymous class. */
  callBack(callee: Lambda | Thing, method?: Method): void {
    const frame = callee.kind === "lambda" ? callee.frame : callee.outer;
    if (!frame) return;
    this.#trail.afresh(callee.kind === "thing" ? callee.sites[0] : { owner: frame.owner }, () => {
      const args = method?.parameters.map((each) => this.#given(each, frame.owner)) ?? [];
      const result = this.apply(callee, method?.name ?? "", args);
      if (hasRole(result)) result.isShared = true;
    });
  }

  /** Calls a method without parameters, as Spring does once it has made a bean. */
  start(bean: Thing, name: string): void {
    this.#trail.afresh(bean.sites[0], () => this.apply(bean, name, []));
  }

  /** Calls `name` of an object, as a framework does, with a new object of that role or else with the object itself. */
  handTo(callee: Value, name: string, site: Site, role?: Role): Value {
    return this.#trail.afresh(site, () => {
      const argument = role ? this.#trail.thing(this.#trail.libraryType(role), "handed", [], { role }) : callee;
      return this.apply(callee, name, [argument]) ? argument : unknown(name);
    });
  }

  /** Calls a lambda that changes a setting, with an object that stands for the earlier one. */
  probe(lambda: Value, role?: Role): { result?: Value; argument: Value } {
    if (lambda.kind !== "lambda") return { argument: unknown("code that is no lambda") };
    return this.#trail.afresh({ owner: lambda.frame.owner }, () => {
      const argument = this.#trail.thing(this.#trail.libraryType("the earlier setting"), "handed", [], { role });
      return { result: this.apply(lambda, "", [argument]), argument };
    });
  }

  #once(key: Method | TypeDeclaration, site: Site, follow: () => Value): Value {
    if (!this.#results.has(key)) {
      this.#results.set(key, unknown(key.name));
      this.#results.set(key, this.#trail.afresh(site, follow));
    }
    return this.#results.get(key) as Value;
  }

  #frame(owner: TypeDeclaration, self?: Thing, outer?: Frame): Frame {
    return { owner: outer?.owner ?? owner, self, locals: new Map(), outer };
  }

  #given(wanted: Declaration & { readonly type: TypeRef }, owner: TypeDeclaration): Value {
    const type = resolved(wanted.type, owner, this.#around.index);
    const property = attributeText(marked(wanted, /^Value$/));
    if (property !== undefined) {
      const text = this.#around.property(property, owner);
      return text === undefined
        ? unknown(property)
        : constant(/boolean$/i.test(rawName(type)) ? /^true$/i.test(text) : text);
    }
    const bean = isOfInterest(type) ? this.#around.beanFor({ ...wanted, type }, owner) : undefined;
    if (bean) return this.enter(bean);
    const customizer = owner.interfaces.find(({ name }) => name.endsWith(".ObjectMapperCustomizer"));
    if (customizer && roleOf(type) === "mapper") return this.#library.ofFramework(customizer, "given");
    const isFollowed =
      type.kind === "named" &&
      (roleOf(type) || [type, ...type.args].some((each) => rawName(each).endsWith("MessageConverter")));
    if (isFollowed) return this.#trail.thing(type, "given", [], { role: roleOf(type) });
    return {
      kind: "unknown",
      text: wanted.name,
      type,
      isParameter: !marked(this.#trail.sites[0].member, /^(Bean|Autowired|Inject)$/),
    };
  }

  #store(field: Field, value: Value): void {
    const held = this.#fields.get(field);
    // A setter that callers may use does not take away the mapper that the class makes for itself.
    if (hasRole(held) && held.made !== "given" && (!hasRole(value) || value.made === "given")) return;
    this.#fields.set(field, value);
    if (!hasRole(value)) return;
    value.sites.push({ owner: field.owner, member: field });
    value.isShared ||= !field.modifiers.has("private");
  }

  /** What the statements return. Of several results, a mapper or a module counts before others. */
  #body(body: readonly Statement[], frame: Frame): Value {
    const results: Value[] = [];
    const depth = this.#trail.depth;
    this.#statements(body, frame, results);
    this.#trail.depth = depth;
    return this.#either(results, "what a method returns");
  }

  #either(values: readonly Value[], text: string): Value {
    const distinct = [...new Set(values)];
    const made = distinct.filter(hasRole).filter(({ role }) => role !== "otherFormat");
    return distinct.length === 1
      ? distinct[0]
      : (made.findLast((each) => each.made !== "given") ?? made[0] ?? unknown(text));
  }

  /** Says whether the statements surely leave their method. */
  #statements(body: readonly Statement[], frame: Frame, results: Value[]): boolean {
    return body.some((statement) => this.#statement(statement, frame, results));
  }

  #statement(statement: Statement, frame: Frame, results: Value[]): boolean {
    this.#trail.steps++;
    this.#trail.position = statement.position;
    const value = (source: Expression): Value => this.#evaluate(source, frame);
    const run = (body: readonly Statement[]): boolean => this.#statements(body, frame, results);
    const declare = (name: string, written: TypeRef, given: Value): unknown => {
      const type = resolved(written, frame.owner, this.#around.index);
      return frame.locals.set(name, { value: this.#trail.typed(given, type), depth: this.#trail.depth, type });
    };
    switch (statement.kind) {
      case "local":
        declare(statement.name, statement.type, statement.value ? value(statement.value) : constant(null));
        return false;
      case "assign":
        this.#assign(
          statement.target,
          statement.operator ? unknown(statement.target.text) : value(statement.value),
          frame,
        );
        return false;
      case "return":
        results.push(statement.value ? value(statement.value) : constant(null));
        return true;
      case "expression":
      case "yield":
        value(statement.value);
        return false;
      case "this":
      case "super":
        this.#chain(statement.kind, statement.args.map(value), frame);
        return false;
      case "block":
      case "try":
        return run(statement.body);
      case "if": {
        const test = value(statement.test);
        if (test.kind === "constant") return run(test.value ? statement.body : statement.otherwise);
        const returned = results.length;
        const [first, second] = [statement.body, statement.otherwise].map((body) => this.#trail.maybe(() => run(body)));
        // What follows an early return may not run either.
        if (results.length > returned && first !== second) this.#trail.depth++;
        return first && second;
      }
      case "forEach":
        this.#trail.each(
          value(statement.value),
          (item) => declare(statement.name, statement.type, item) && run(statement.body),
        );
        return false;
      case "loop":
        this.#trail.maybe(() => run(statement.body));
        return false;
      case "switch":
        for (const { body } of statement.cases) this.#trail.maybe(() => run(body));
        return false;
      case "other":
        return run(statement.runs ?? []);
      default:
        return statement.kind === "throw";
    }
  }

  #assign(target: Expression, value: Value, frame: Frame): void {
    if (target.kind !== "name") return;
    const local = target.parts.length === 1 ? this.#local(target.parts[0], frame) : undefined;
    if (local) {
      const held = hasRole(value) || this.#trail.depth <= local.depth ? value : unknown(target.text);
      local.value = local.type ? this.#trail.typed(held, local.type) : held;
      return;
    }
    const name = target.parts[target.parts.length - 1];
    const owners =
      target.parts.length === 1 || target.parts[0] === "this"
        ? this.#scopes(name, frame)
        : [this.#classOf(this.#name(target.parts.slice(0, -1), frame))];
    const field = owners.map((owner) => owner && fieldOf(owner, name)).find(Boolean);
    if (field && isOfInterest(field.type)) this.#store(field, this.#trail.typed(value, field.type));
  }

  #local(name: string, frame: Frame | undefined): Local | undefined {
    return frame && (frame.locals.get(name) ?? this.#local(name, frame.outer));
  }

  #scopes(name: string, { owner, self }: Frame): TypeDeclaration[] {
    return [...(self?.type.declaration ? [self.type.declaration] : []), ...scopesOf(owner, name, this.#around.index)];
  }

  #classOf(value: Value): TypeDeclaration | undefined {
    if (value.kind === "name") return value.declaration;
    const type =
      value.kind === "unknown" || value.kind === "class" || (value.kind === "thing" && !value.target)
        ? value.type
        : undefined;
    return type?.kind === "named" ? type.declaration : undefined;
  }

  #name(parts: readonly string[], frame: Frame): Value {
    const name = parts[parts.length - 1];
    const { index } = this.#around;
    if (name === "this" || name === "super") return frame.self ?? unknown(name, typeOfDeclaration(frame.owner));
    const left = parts.length > 1 ? this.#name(parts.slice(0, -1), frame) : undefined;
    const local = left ? undefined : this.#local(name, frame);
    if (local) return local.value;
    for (const owner of left ? [this.#classOf(left)] : this.#scopes(name, frame)) {
      const field = owner && fieldOf(owner, name);
      if (field) return this.field(field);
      if (owner?.constants.some((each) => each.name === name))
        return { kind: "name", owner: owner.qualifiedName, name, declaration: owner };
    }
    if (left && left.kind !== "class") return unknown(parts.join("."));
    const found = index.find(parts.join("."), bodyOf(frame.owner));
    const isMember = !found.declaration && /^([A-Z][A-Z\d_]+|instance)$/.test(name) && !/^(UUID|URI|URL)$/.test(name);
    if (!isMember)
      return { kind: "class", type: { ...this.#trail.libraryType(found.name), ...found }, isQualifier: true };
    const owner = left ? rawName(left.type) : index.find(staticImports(frame.owner, name)[0] ?? "").name;
    return owner === "java.lang.Boolean" && name !== "TYPE" ? constant(name === "TRUE") : { kind: "name", owner, name };
  }

  #evaluate(source: Expression, frame: Frame): Value {
    const value = (part: Expression): Value => this.#evaluate(part, frame);
    const typeOf = <T extends TypeRef>(type: T): T => resolved(type, frame.owner, this.#around.index);
    switch (source.kind) {
      case "literal":
        if (source.value.kind === "null") return constant(null);
        if (!("value" in source.value)) break;
        return constant(typeof source.value.value === "bigint" ? Number(source.value.value) : source.value.value);
      case "name": {
        const found = this.#name(source.parts, frame);
        return found.kind === "class" && found.isQualifier ? unknown(source.text) : found;
      }
      case "class":
        return { kind: "class", type: typeOf(source.type) };
      case "array":
        return { kind: "list", items: source.items.map(value), depth: this.#trail.depth };
      case "cast":
        return this.#trail.typed(value(source.operand), typeOf(source.type));
      case "instanceof": {
        const operand = value(source.operand);
        if (source.binding) frame.locals.set(source.binding, { value: operand, depth: this.#trail.depth });
        return operand.kind === "thing" && operand.made === "element" ? constant(true) : unknown(source.text);
      }
      case "operator":
        return this.#operate(source, frame);
      case "new":
        if (source.type.kind !== "named") break;
        return this.#construct(typeOf(source.type), source.args.map(value));
      case "call":
        return this.#call(source, frame);
      case "lambda":
        return this.#lambda(source.parameters, source.body, frame);
      case "methodReference":
        return this.#reference(source, frame);
      case "other": {
        if (!source.anonymous) break;
        const { declaration, args } = source.anonymous;
        const named = { ...declaration, superclass: declaration.superclass && typeOf(declaration.superclass) };
        return this.#construct(typeOfDeclaration(named), args.map(value), frame);
      }
    }
    return unknown(source.text);
  }

  #lambda(parameters: readonly string[], body: readonly Statement[], frame: Frame): Lambda {
    this.lambdas.push({ kind: "lambda", parameters, body, frame });
    return this.lambdas[this.lambdas.length - 1];
  }

  /** A method reference is the lambda that hands on its arguments, of which `#call` drops those that it did not get. */
  #reference({ target, name, text }: Kind<"methodReference">, frame: Frame): Value {
    const parameters = ["#1", "#2"];
    const args = parameters.map((each): Expression => ({ kind: "name", parts: [each], text: each }));
    const type = this.#trail.libraryType(target.text);
    const value: Expression =
      name === "new" ? { kind: "new", type, args: [], text } : { kind: "call", target, name, args, text };
    return this.#lambda(parameters, [{ kind: "return", value, position: this.#trail.position }], frame);
  }

  #operate(source: Kind<"operator">, frame: Frame): Value {
    const { operator, operands, text } = source;
    const first = this.#evaluate(operands[0], frame);
    if (operator === "?:") {
      if (first.kind === "constant") return this.#evaluate(operands[first.value ? 1 : 2], frame);
      return this.#either(
        operands.slice(1).map((each) => this.#trail.maybe(() => this.#evaluate(each, frame))),
        text,
      );
    }
    const values = [first, ...operands.slice(1).map((each) => this.#evaluate(each, frame))];
    if (/^[!=]=$/.test(operator) && values.some(isNull) && values.some(isPresent)) return constant(operator === "!=");
    return (
      (values.every(({ kind }) => kind === "constant") && this.#around.fold(source, values, frame.owner)) ||
      unknown(text)
    );
  }

  #construct(type: NamedType, args: readonly Value[], outer?: Frame, chosen?: Method): Value {
    const { declaration } = type;
    const collection = declaration ? undefined : collectionMade(type.name, "new", args, this.#trail.depth);
    if (collection) return collection;
    const thing = this.#trail.thing(type, "new", args, { role: roleOf(type), outer });
    if (!declaration) return thing;
    const constructor = chosen ?? bestOf(declaration.constructors, args);
    if (chosen || thing.role || args.some(hasRole) || (constructor?.body && mayChangeMapper(constructor.body))) {
      this.#initialize(declaration, constructor, args, thing);
    }
    return thing;
  }

  #initialize(owner: TypeDeclaration, constructor: Method | undefined, args: readonly Value[], self: Thing): void {
    if (!this.#trail.canEnter(constructor)) return;
    const frame = this.#frame(owner, self, owner === self.type.declaration ? self.outer : undefined);
    const [first, ...rest] = constructor?.body ?? [];
    const isChained = first?.kind === "this" || first?.kind === "super";
    const blocks = self.role && first?.kind !== "this" ? owner.initializers : [];
    const body = isChained ? [first, ...blocks, ...rest] : [...blocks, ...(constructor?.body ?? [])];
    this.#trail.at({ owner: frame.owner, member: constructor }, () => {
      const above = owner.superclass?.declaration;
      const passed = frame.outer ? args : [];
      if (above && !isChained) this.#initialize(above, bestOf(above.constructors, passed), passed, self);
      if (constructor) this.#run({ ...constructor, body }, args, self, frame, constructor);
      else this.#body(body, frame);
    });
  }

  #chain(kind: "this" | "super", args: readonly Value[], { owner, self }: Frame): void {
    const next = kind === "this" ? owner : owner.superclass?.declaration;
    if (self && next) this.#initialize(next, bestOf(next.constructors, args), args, self);
    else if (self) self.args = args;
  }

  #run(method: Method, args: readonly Value[], self: Thing | undefined, frame: Frame, original = method): Value {
    this.visited.add(original);
    const typeOf = (type: TypeRef): TypeRef => resolved(type, frame.owner, this.#around.index);
    method.parameters.forEach(({ name, type }, at) => {
      const isSpread = method.varargs && at === method.parameters.length - 1 && !/list|unknown/.test(args[at]?.kind);
      const value: Value = isSpread ? { kind: "list", items: args.slice(at), depth: this.#trail.depth } : args[at];
      frame.locals.set(name, { value: this.#trail.typed(value, typeOf(type)), depth: this.#trail.depth });
    });
    const result = this.#body(method.body ?? [], { ...frame, self });
    return method.kind === "constructor" ? result : this.#trail.typed(result, typeOf(method.type));
  }

  #inline(method: Method, args: readonly Value[], receiver: Thing | undefined): Value {
    const self = isStatic(method) ? undefined : receiver;
    const outer = self?.type.declaration?.methods.includes(method) ? self.outer : undefined;
    if (!this.#trail.canEnter(method)) return unknown(`${method.name}()`, method.type);
    const frame = this.#frame(method.owner, self, outer);
    return this.#trail.at({ owner: frame.owner, member: outer ? undefined : method }, () =>
      this.#run(method, args, self, frame),
    );
  }

  /** A call of a method of the sources is followed only if a mapper or a setting may go in or come out. */
  #follow(method: Method, args: readonly Value[], receiver: Thing | undefined): Value {
    if (marked(method, /^Bean$/)) return this.enter(method);
    const { type, body = [] } = method;
    const isConstant = args.length === 0 && body.length === 1 && /^(boolean|java\.lang\.String)$/.test(rawName(type));
    const passed = this.#passed.get(method) ?? new Set();
    const fresh = [receiver, ...args].filter(hasRole).filter((each) => !passed.has(each));
    this.#passed.set(method, new Set([...passed, ...fresh]));
    const isWanted = fresh.length > 0 || isConstant || receiver?.outer || isOfInterest(type) || mayChangeMapper(body);
    return isWanted ? this.#inline(method, args, receiver) : unknown(`${method.name}()`, type);
  }

  #call({ target, name, args: sources }: Kind<"call">, frame: Frame): Value {
    const isAbsent = (value: Value): boolean => value.kind === "unknown" && /^#\d$/.test(value.text);
    const receiver =
      target && (target.kind === "name" ? this.#name(target.parts, frame) : this.#evaluate(target, frame));
    const args = sources.map((each) => this.#evaluate(each, frame)).filter((each) => !isAbsent(each));
    const self = receiver ? (receiver.kind === "thing" ? receiver : undefined) : frame.self;
    const above = (frame.self?.outer ? frame.self.type.declaration : frame.owner)?.superclass?.declaration;
    const owners = receiver ? [target?.text === "super" ? above : this.#classOf(receiver)] : this.#scopes(name, frame);
    const method = owners.map((owner) => owner && methodOf(owner, name, args)).find(Boolean);
    if (method) return this.#follow(method, args, self);
    if (receiver?.kind === "class" && receiver.isQualifier && receiver.type.kind === "named") {
      // `Type::method` takes its receiver from the first argument.
      const isUnbound = sources[0]?.text === "#1" && args[0]?.kind === "thing";
      return isUnbound
        ? this.#library.libraryCall(args[0], name, args.slice(1))
        : this.#library.staticCall(receiver.type, name, args);
    }
    if (receiver) return this.#library.libraryCall(receiver, name, args);
    const imported = staticImports(frame.owner, name).at(0);
    if (self && (self.role || imported === undefined)) return this.#library.libraryCall(self, name, args);
    return this.#library.staticCall(
      this.#trail.libraryType(this.#around.index.find(imported ?? frame.owner.qualifiedName).name),
      name,
      args,
    );
  }
}
