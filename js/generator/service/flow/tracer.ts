// Follows mappers, builders and modules through the fields, constructors and methods of the sources.
import { text as attributeText } from "../../java/annotations.js";
import { isStatic, rawName, typeOfDeclaration } from "../../java/inheritance.js";
import type { Declaration, Field, Method, NamedType, TypeDeclaration, TypeRef } from "../../java/syntax.js";
import { assignedWithin } from "../../java/walk.js";
import { collectionMade } from "./collections.js";
import { Library } from "./library.js";
import { bestOf, methodOf, resolved } from "./members.js";
import { isOfInterest, marked, mayChangeMapper, roleOf } from "./roles.js";
import { Trail } from "./trail.js";
import {
  constant,
  hasRole,
  isNull,
  unknown,
  type Frame,
  type Lambda,
  type Role,
  type Site,
  type Thing,
  type Value,
} from "./values.js";
import { Walker, type Surroundings } from "./walker.js";

export class Tracer {
  readonly #trail = new Trail();
  readonly #library = new Library(this.#trail, (...args) => this.apply(...args));
  readonly things: readonly Thing[] = this.#trail.things;
  readonly lambdas: readonly Lambda[];
  /** The methods and lambdas that have been followed at least once. */
  readonly visited = new Set<Method | Lambda>();
  readonly #around: Surroundings;
  readonly #walker: Walker;
  /** A field has one value, whichever instance it is of. */
  readonly #fields = new Map<Field, Value>();
  readonly #results = new Map<Method | TypeDeclaration, Value>();
  /** For a method that only hands mappers on: those that it has been followed with. */
  readonly #passed = new Map<Method, Set<Value>>();

  constructor(around: Surroundings) {
    this.#around = around;
    this.#walker = new Walker(this.#trail, this.#library, around, {
      field: (field) => this.field(field),
      store: (...args) => this.#store(...args),
      construct: (...args) => this.#construct(...args),
      chain: (...args) => this.#chain(...args),
      follow: (...args) => this.#follow(...args),
    });
    this.lambdas = this.#walker.lambdas;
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
    this.#once(owner, { owner }, () => this.#walker.body(blocks, this.#frame(owner)));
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
        this.#store(field, this.#trail.typed(this.#walker.evaluate(initializer, this.#frame(owner)), type));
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
        this.#walker.body(callee.body, { ...callee.frame, locals, outer: callee.frame }),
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
      else this.#walker.body(body, frame);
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
    const result = this.#walker.body(method.body ?? [], { ...frame, self });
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
}
