// Gives each name in the declarations its meaning, and each annotation its values.
import type { Evaluator } from "./constants.js";
import { directSupertypes } from "./inheritance.js";
import { bodyOf, enclosingTypes, type Place, type TypeIndex } from "./lookup.js";
import type {
  Annotation,
  Expression,
  Method,
  NamedType,
  Statement,
  TypeDeclaration,
  TypeParameter,
  TypeRef,
  Value,
} from "./syntax.js";
import { operandsOf } from "./walk.js";

interface Context {
  readonly place?: Place;
  /** The innermost first. */
  readonly variables: readonly TypeParameter[];
}

export class Linker {
  /** The uses of types that the sources do not declare, with their names as they are written. */
  readonly unresolved = new Map<NamedType, string>();
  readonly #index: TypeIndex;
  readonly #isIgnored: (annotationName: string) => boolean;
  readonly #done = new Set<object>();
  readonly #annotations = new Map<Annotation, Place>();

  constructor(index: TypeIndex, isIgnored: (annotationName: string) => boolean) {
    this.#index = index;
    this.#isIgnored = isIgnored;
  }

  /** Names come first everywhere, because a value may hold a class literal of any other file. */
  linkNames(): void {
    for (const declaration of this.#index.declarations) this.#declaration(declaration);
  }

  evaluateAnnotations(evaluator: Evaluator): void {
    for (const [annotation, place] of this.#annotations) {
      const attributes = new Map<string, Value>();
      for (const { name, defaultValue, owner } of annotation.declaration?.methods ?? []) {
        if (defaultValue) attributes.set(name, evaluator.evaluate(defaultValue, bodyOf(owner)));
      }
      for (const [name, expression] of annotation.written) attributes.set(name, evaluator.evaluate(expression, place));
      annotation.attributes = attributes;
    }
  }

  /** For a type that stands in no file. */
  linkType(type: TypeRef): void {
    this.#type(type, { variables: [], place: { unit: { file: "", package: "", imports: [], types: [] } } });
  }

  #declaration(declaration: TypeDeclaration): void {
    const variables = enclosingTypes(declaration).flatMap((each) => each.typeParameters);
    const header = { variables, place: { unit: declaration.unit, within: declaration.outer } };
    const body = { variables, place: bodyOf(declaration) };
    this.#annotated(declaration, header);
    for (const { bound } of declaration.typeParameters) this.#type(bound, body);
    for (const arg of directSupertypes(declaration).flatMap((type) => type.args)) this.#type(arg, header);
    for (const member of [...declaration.components, ...declaration.fields]) {
      this.#annotated(member, body);
      this.#type(member.type, body);
    }
    for (const { initializer } of declaration.fields) this.#expression(initializer, body);
    for (const constant of declaration.constants) {
      this.#annotated(constant, body);
      for (const arg of constant.args) this.#expression(arg, body);
      for (const method of constant.methods) this.#method(method, body);
    }
    for (const method of [...declaration.methods, ...declaration.constructors]) this.#method(method, body);
    this.#statements(declaration.initializers, body);
  }

  #method(method: Method, outer: Context): void {
    const context = { ...outer, variables: [...method.typeParameters, ...outer.variables] };
    for (const { bound } of method.typeParameters) this.#type(bound, context);
    for (const part of [method, ...method.parameters]) {
      this.#annotated(part, context);
      this.#type(part.type, context);
    }
    this.#expression(method.defaultValue, context);
    this.#statements(method.body ?? [], context);
  }

  #statements(statements: readonly Statement[], context: Context): void {
    for (const statement of statements) {
      if ("value" in statement) this.#expression(statement.value, context);
      if ("args" in statement) for (const arg of statement.args) this.#expression(arg, context);
    }
  }

  #expression(expression: Expression | undefined, context: Context): void {
    if (!expression) return;
    if (expression.kind === "annotation") this.#annotation(expression.annotation, context);
    if ("type" in expression) this.#type(expression.type, context);
    for (const part of operandsOf(expression)) this.#expression(part, context);
  }

  #type(type: TypeRef | undefined, context: Context): void {
    if (!type || !this.#firstTime(type)) return;
    this.#annotated(type, context);
    if (type.kind !== "named") return this.#type(type.kind === "array" ? type.element : type.bound, context);
    for (const arg of type.args) this.#type(arg, context);
    const written = type.name;
    type.variable = context.variables.find(({ name }) => name === written);
    if (!type.variable && !type.declaration) Object.assign(type, this.#index.find(written, context.place));
    if (!type.variable && !type.declaration) this.unresolved.set(type, written);
  }

  #annotated(target: { annotations: readonly Annotation[] }, context: Context): void {
    for (const annotation of target.annotations) this.#annotation(annotation, context);
    target.annotations = target.annotations.filter(({ name }) => !this.#isIgnored(name));
  }

  #annotation(annotation: Annotation, context: Context): void {
    if (!context.place || !this.#firstTime(annotation)) return;
    Object.assign(annotation, this.#index.find(annotation.name, context.place));
    this.#annotations.set(annotation, context.place);
    for (const expression of annotation.written.values()) this.#expression(expression, context);
  }

  /** A record and its compact constructor share their parameters, and a qualified name must not be looked up again. */
  #firstTime(node: object): boolean {
    return !this.#done.has(node) && Boolean(this.#done.add(node));
  }
}
