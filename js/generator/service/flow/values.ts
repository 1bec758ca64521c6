// What the tracer knows of a value. It runs no library code: it only notes how an object was made and what was called on it.
import type { Position } from "../../diagnostics.js";
import { simpleName } from "../../java/annotations.js";
import type { Field, Method, NamedType, Statement, TypeDeclaration, TypeRef } from "../../java/syntax.js";

export type Value =
  | Thing
  | Lambda
  | { readonly kind: "constant"; readonly value: string | number | boolean | null }
  /** A constant of an enum or of a library, such as `SerializationFeature.INDENT_OUTPUT`. */
  | { readonly kind: "name"; readonly owner: string; readonly name: string; readonly declaration?: TypeDeclaration }
  /** A class literal, or with `isQualifier` the name of a class before one of its static members. */
  | { readonly kind: "class"; readonly type: TypeRef; readonly isQualifier?: boolean }
  /** An array or a collection. A map is the list of its entries, each a list of two. */
  | { readonly kind: "list"; readonly items: Value[]; readonly depth: number; readonly isMap?: boolean }
  /** `isParameter` marks what a caller outside the sources would pass. */
  | { readonly kind: "unknown"; readonly text: string; readonly type?: TypeRef; readonly isParameter?: boolean };

export interface Lambda {
  readonly kind: "lambda";
  readonly parameters: readonly string[];
  readonly body: readonly Statement[];
  readonly frame: Frame;
}

/** A builder of Jackson's counts as the mapper that it builds. `otherFormat` is a mapper for XML, YAML or the like. */
export type Role = "mapper" | "springBuilder" | "module" | "gson" | "otherFormat";

/** A member of the sources, or an initializer block of a class. */
export interface Site {
  readonly owner: TypeDeclaration;
  readonly member?: Field | Method;
}

export interface Thing {
  readonly kind: "thing";
  /** Of a constructor or a static method: its class. */
  readonly type: NamedType;
  /** `new`, the name of the method that gave it, `given` for a parameter or an injected field, or `handed` for a customizer's. */
  readonly made: string;
  /** What that method was called on. */
  readonly target?: Value;
  args: readonly Value[];
  role?: Role;
  readonly calls: Call[];
  /** Of a copy or a built mapper: how many of its target's calls came before it. */
  readonly inherited?: number;
  /** The code that was running when it was made, the outermost first, and the fields that hold it. */
  readonly sites: Site[];
  /** How many undecided conditions stood around the place where it was made. */
  readonly depth: number;
  /** Of an anonymous class: the variables that it sees. */
  readonly outer?: Frame;
  /** Code outside the sources can get hold of it. */
  isShared?: boolean;
}

export interface Call {
  readonly name: string;
  readonly args: readonly Value[];
  readonly position: Position;
  /** The class or the file that makes the call. */
  readonly caller: string;
  /** The sources do not show whether it is made. */
  readonly isConditional?: boolean;
  readonly result?: Value;
}

export interface Local {
  value: Value;
  readonly depth: number;
  readonly type?: TypeRef;
}

export interface Frame {
  /** The named class whose imports and members the code sees. */
  readonly owner: TypeDeclaration;
  readonly self?: Thing;
  readonly locals: Map<string, Local>;
  readonly outer?: Frame;
}

export function constant(value: string | number | boolean | null): Value {
  return { kind: "constant", value };
}

export function textIn(value: Value | undefined): string | undefined {
  return value?.kind === "constant" && typeof value.value === "string" ? value.value : undefined;
}

export function isNull(value: Value | undefined): boolean {
  return value?.kind === "constant" && value.value === null;
}

export function nameIn(value: Value | undefined): string | undefined {
  return value?.kind === "name" ? value.name : undefined;
}

/** The arguments of a method that takes them one by one, or as an array or a collection. */
export function spread(values: readonly Value[]): Value[] {
  return values.flatMap((value) => (value.kind === "list" ? value.items : [value]));
}

/** What a chain such as `a.b().c()` starts from, and its calls in order. A constructor is a call too. */
export function chainOf(value: Value): { root: Value; steps: Thing[] } {
  if (value.kind !== "thing") return { root: value, steps: [] };
  if (!value.target || value.role) return { root: value, steps: [value] };
  const { root, steps } = chainOf(value.target);
  return { root, steps: [...steps, value] };
}

/** The calls on a value, and on what those calls gave. */
export function callsAfter(value: Value | undefined): Call[] {
  if (value?.kind !== "thing" || value.role) return [];
  return value.calls.flatMap((call) => [call, ...callsAfter(call.result)]);
}

/** The qualified name of the class that a value is of or comes from, for a message. */
export function originOf(value: Value | undefined): string {
  const root = value && chainOf(value).root;
  if (root?.kind === "thing")
    return root.outer
      ? `an anonymous ${simpleName(root.type.declaration?.superclass?.name ?? "class")}`
      : root.type.name;
  if (root?.kind === "name") return `${root.owner}.${root.name}`;
  if (root?.kind === "class" && root.type.kind === "named") return root.type.name;
  if (root?.kind === "constant") return JSON.stringify(root.value);
  return root?.kind === "unknown" ? root.text.replace(/\s+/g, " ").slice(0, 60) : "its argument";
}

export function siteName({ owner, member }: Site): string {
  // An anonymous class goes by the name of its file.
  const name = owner.qualifiedName || owner.unit.types[0].qualifiedName;
  return member && member.kind !== "constructor" ? `${name}#${member.name}` : name;
}

export function unknown(text: string, type?: TypeRef): Value {
  return { kind: "unknown", text, type };
}

export function hasRole(value: Value | undefined): value is Thing & { role: Role } {
  return value?.kind === "thing" && value.role !== undefined;
}

/** Whether the value comes from a caller that is not in the sources. */
export function holdsParameter(value: Value): boolean {
  if (value.kind === "thing") return value.role ? value.made === "given" : value.args.some(holdsParameter);
  return value.kind === "unknown" && value.isParameter === true;
}
