// Walks the statements and expressions of one body. It decides no value itself: constant expressions go to the translator.
import { fieldOf, rawName, typeOfDeclaration } from "../../java/inheritance.js";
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
import type { Library } from "./library.js";
import { methodOf, resolved, scopesOf, staticImports } from "./members.js";
import { isOfInterest } from "./roles.js";
import type { Trail } from "./trail.js";
import {
  constant,
  hasRole,
  isNull,
  unknown,
  type Frame,
  type Lambda,
  type Local,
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

/** What lies outside the body: fields, and the code that it calls. */
interface Outside {
  field(field: Field): Value;
  store(field: Field, value: Value): void;
  construct(type: NamedType, args: readonly Value[], outer?: Frame): Value;
  /** A constructor's call of another. */
  chain(kind: "this" | "super", args: readonly Value[], frame: Frame): void;
  follow(method: Method, args: readonly Value[], receiver: Thing | undefined): Value;
}

export class Walker {
  readonly lambdas: Lambda[] = [];
  readonly #trail: Trail;
  readonly #library: Library;
  readonly #around: Surroundings;
  readonly #outside: Outside;

  constructor(trail: Trail, library: Library, around: Surroundings, outside: Outside) {
    this.#trail = trail;
    this.#library = library;
    this.#around = around;
    this.#outside = outside;
  }

  /** What the statements return. Of several results, a mapper or a module counts before others. */
  body(body: readonly Statement[], frame: Frame): Value {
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
    const value = (source: Expression): Value => this.evaluate(source, frame);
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
        this.#outside.chain(statement.kind, statement.args.map(value), frame);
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
    if (field && isOfInterest(field.type)) this.#outside.store(field, this.#trail.typed(value, field.type));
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
      if (field) return this.#outside.field(field);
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

  evaluate(source: Expression, frame: Frame): Value {
    const value = (part: Expression): Value => this.evaluate(part, frame);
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
        return this.#outside.construct(typeOf(source.type), source.args.map(value));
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
        return this.#outside.construct(typeOfDeclaration(named), args.map(value), frame);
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
    const first = this.evaluate(operands[0], frame);
    if (operator === "?:") {
      if (first.kind === "constant") return this.evaluate(operands[first.value ? 1 : 2], frame);
      return this.#either(
        operands.slice(1).map((each) => this.#trail.maybe(() => this.evaluate(each, frame))),
        text,
      );
    }
    const values = [first, ...operands.slice(1).map((each) => this.evaluate(each, frame))];
    if (/^[!=]=$/.test(operator) && values.some(isNull) && values.some(isPresent)) return constant(operator === "!=");
    return (
      (values.every(({ kind }) => kind === "constant") && this.#around.fold(source, values, frame.owner)) ||
      unknown(text)
    );
  }

  #call({ target, name, args: sources }: Kind<"call">, frame: Frame): Value {
    const isAbsent = (value: Value): boolean => value.kind === "unknown" && /^#\d$/.test(value.text);
    const receiver =
      target && (target.kind === "name" ? this.#name(target.parts, frame) : this.evaluate(target, frame));
    const args = sources.map((each) => this.evaluate(each, frame)).filter((each) => !isAbsent(each));
    const self = receiver ? (receiver.kind === "thing" ? receiver : undefined) : frame.self;
    const above = (frame.self?.outer ? frame.self.type.declaration : frame.owner)?.superclass?.declaration;
    const owners = receiver ? [target?.text === "super" ? above : this.#classOf(receiver)] : this.#scopes(name, frame);
    const method = owners.map((owner) => owner && methodOf(owner, name, args)).find(Boolean);
    if (method) return this.#outside.follow(method, args, self);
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
