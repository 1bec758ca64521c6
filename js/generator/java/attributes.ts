// The abstract accessors of a value type, and the members that implement them.
import { bindingsOf, isStatic, lineageOf, rawName, substitute } from "./inheritance.js";
import type { Annotation, Expression, Field, Method, TypeDeclaration, TypeRef } from "./syntax.js";
import { getterFor } from "./synthetic.js";

export interface Accessor {
  /** The one that overrides the others. */
  readonly method: Method;
  /** With those of the methods that it overrides. */
  readonly annotations: readonly Annotation[];
  /** With the type's arguments filled in. */
  readonly type: TypeRef;
}

/** The methods without parameters that give a value, those of supertypes first. */
export function accessorsIn(declaration: TypeDeclaration): Accessor[] {
  const bindings = bindingsOf(declaration);
  const byName = new Map<string, Method[]>();
  const lineage = lineageOf(declaration);
  for (const method of [...lineage.slice(1), declaration].flatMap(({ methods }) => methods)) {
    if (isStatic(method) || method.parameters.length > 0 || rawName(method.type) === "void") continue;
    if (!/^(toString|hashCode|toBuilder)$/.test(method.name))
      byName.set(method.name, [...(byName.get(method.name) ?? []), method]);
  }
  return [...byName.values()].map((same) => {
    const method =
      same.find((each) => !same.some((other) => other !== each && lineageOf(other.owner).includes(each.owner))) ??
      same[0];
    const annotations = [...new Set([method, ...same])].flatMap((each) => each.annotations);
    return { method, annotations, type: substitute(method.type, bindings) };
  });
}

export function decapitalize(name: string): string {
  return name.replace(/^\p{Lu}(?!\p{Lu})/u, (capital) => capital.toLowerCase());
}

export function callOf(owner: string, name: string, ...args: Expression[]): Expression {
  const target: Expression = { kind: "name", parts: owner.split("."), text: owner };
  return { kind: "call", target, name, args, text: `${owner}.${name}(${args.map(({ text }) => text).join(", ")})` };
}

export function isOptional(type: TypeRef): boolean {
  return /\.Optional(Int|Long|Double)?$/.test(rawName(type));
}

/** The empty value of a collection, a map or an `Optional`. */
export function emptyValueOf(type: TypeRef): Expression | undefined {
  if (isOptional(type)) return callOf(rawName(type), "empty");
  const container =
    /^(?:java\.util|com\.google\.common\.collect)\.(?:Immutable)?(?:Sorted|Navigable)?(List|Set|Map)$/.exec(
      rawName(type),
    );
  return container ? callOf(`java.util.${container[1]}`, "of") : undefined;
}

export function isPrimitive(type: TypeRef): boolean {
  return /^(boolean|byte|short|int|long|float|double|char)$/.test(rawName(type));
}

export function makeConcrete(declaration: TypeDeclaration): void {
  const modifiers = new Set([...declaration.modifiers].filter((name) => name !== "abstract"));
  Object.assign(declaration, { kind: "class", modifiers });
}

/** Adds the field, and a getter of it in place of the accessor. */
export function implement({ method }: Accessor, field: Field, annotations: readonly Annotation[] = []): void {
  const { owner } = field;
  const own = method.owner === owner ? method.annotations : [];
  const getter = {
    ...getterFor(field, method.name, method.modifiers.has("public") ? "public" : "package"),
    doc: method.doc,
  };
  owner.fields.push(field);
  owner.methods = [
    ...owner.methods.filter((each) => each !== method),
    { ...getter, annotations: [...own, ...annotations] },
  ];
}
