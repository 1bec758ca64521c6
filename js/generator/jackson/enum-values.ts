// What an enum's fields and simple methods give for one of its constants.
import { effectsOfNew, fieldName, returned, unwrapped } from "../java/bodies.js";
import { enumValue, type Evaluator, type Locals } from "../java/constants.js";
import { isStatic, lineageOf, rawName } from "../java/inheritance.js";
import { bodyOf } from "../java/lookup.js";
import { cast, textOf } from "../java/operators.js";
import type { EnumConstant, Expression, TypeDeclaration, Value } from "../java/syntax.js";

export class EnumInstance {
  readonly #declaration: TypeDeclaration;
  readonly #constant: EnumConstant;
  readonly #evaluator: Evaluator;
  readonly #open = new Set<string>();

  constructor(declaration: TypeDeclaration, constant: EnumConstant, evaluator: Evaluator) {
    this.#declaration = declaration;
    this.#constant = constant;
    this.#evaluator = evaluator;
  }

  field(name: string | undefined): Value | undefined {
    const owner = this.#declaration;
    const field = owner.fields.find((each) => each.name === name && !isStatic(each));
    if (!field) return undefined;
    const origin = effectsOfNew(owner, this.#constant.args, this.#constant.position).stored.get(field.name);
    const value = this.#once(field.name, origin?.kind === "written" ? origin.expression : field.initializer, owner);
    return value && cast(value, rawName(field.type));
  }

  call(name: string): Value | undefined {
    const methods = [...this.#constant.methods, ...lineageOf(this.#declaration).flatMap((owner) => owner.methods)];
    const method = methods.find((each) => each.name === name && each.parameters.length === 0 && each.body);
    if (method) return this.#once(`${name}()`, returned(method), method.owner);
    if (name === "ordinal") return { kind: "int", value: BigInt(this.#declaration.constants.indexOf(this.#constant)) };
    return name === "name" || name === "toString" ? { kind: "string", value: this.#constant.name } : undefined;
  }

  /** The value of `expression`, in which `self` names the constant. An `Optional` counts as what it holds. */
  evaluate(expression: Expression, owner: TypeDeclaration, self = "this"): Value {
    const locals: Locals = (part) => {
      if (part.kind === "name" && part.text === self) return enumValue(this.#declaration, this.#constant);
      if (part.kind === "name") return this.field(part.parts[0] === self ? part.parts[1] : fieldName(part));
      if (part.kind !== "call") return undefined;
      const callee = `${part.target?.text ?? self}.${part.name}`;
      if (part.args.length === 0) return callee === `${self}.${part.name}` ? this.call(part.name) : undefined;
      const inner = this.evaluate(part.args[0], owner, self);
      const value = callee === "String.valueOf" ? textOf(inner) : undefined;
      return value === undefined ? (callee.endsWith("Optional.of") ? inner : undefined) : { kind: "string", value };
    };
    return this.#evaluator.evaluate(unwrapped(expression), bodyOf(owner), locals);
  }

  #once(key: string, expression: Expression | undefined, owner: TypeDeclaration): Value | undefined {
    if (!expression || this.#open.has(key)) return undefined;
    this.#open.add(key);
    const value = this.evaluate(expression, owner);
    this.#open.delete(key);
    return value;
  }
}
