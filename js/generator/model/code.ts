// Translated code: a small part of JavaScript as a tree. All of Java's rules have been spelled out by the time that a
// tree exists, so printing it and running it know nothing of Java.
import type { Field, TypeDeclaration } from "../java/syntax.js";
import type { JavaType } from "./java-type.js";
import type { Constant } from "./model.js";
import type * as support from "./java-support.js";

export type Literal = string | number | bigint | boolean | null | undefined | RegExp;
export type SupportName = keyof typeof support;

export interface Variable {
  readonly name: string;
  readonly type: JavaType;
  /** It is assigned after its declaration. */
  readonly mutable: boolean;
  /** It is the member `name` of the instance that the code belongs to. */
  readonly isMember?: boolean;
}

/** A function. One with a name is a static method, which the output declares once in each file that calls it. */
export interface Routine {
  readonly name?: string;
  readonly parameters: readonly Variable[];
  readonly steps: readonly Step[];
  readonly result: JavaType;
  /** The parameters that are not null if it returns. */
  readonly proves?: readonly Variable[];
}

/** A constant collection, which the output declares once in each file that uses it. */
export interface Shared {
  readonly name: string;
  readonly type: JavaType;
  readonly term: Term;
}

export interface HeldField {
  readonly field: Field;
  readonly type: JavaType;
}

type Operation =
  | { readonly op: "literal"; readonly value: Literal }
  | { readonly op: "enum"; readonly declaration: TypeDeclaration; readonly name: string }
  | { readonly op: "class"; readonly declaration: TypeDeclaration }
  /** A default that the model has worked out. It is only ever printed. */
  | { readonly op: "default"; readonly constant: Constant }
  | { readonly op: "variable"; readonly variable: Variable }
  | { readonly op: "this" }
  | { readonly op: "shared"; readonly shared: Shared }
  /** Of one part, two, or the three of `?:`. */
  | { readonly op: "operator"; readonly name: string }
  /** These two are of the first part. */
  | { readonly op: "property" | "method"; readonly name: string }
  /** A built-in function such as `Math.min`. */
  | { readonly op: "global"; readonly name: string }
  /** A `Set` or a `Map`, by the kind of its type. */
  | { readonly op: "new"; readonly type: JavaType }
  /** `new`, for a class of the model. With `fields` it is only ever run, and its parts are the values of those. */
  | { readonly op: "instance"; readonly declaration: TypeDeclaration; readonly fields?: readonly HeldField[] }
  /** `types` are the function's type arguments. */
  | { readonly op: "support"; readonly name: SupportName; readonly types?: readonly JavaType[] }
  | { readonly op: "array" }
  | { readonly op: "function" | "call"; readonly routine: Routine }
  /** Only for the compiler: `as`, or without a type `!`. */
  | { readonly op: "assert"; readonly type?: JavaType };

export type Term = Operation & { readonly parts: readonly Term[] };

/** A term, and what it is to Java. */
export interface Typed {
  readonly term: Term;
  readonly type: JavaType;
}

/** What a `break` leaves. */
export interface Label {
  readonly name: string;
}

export type Step =
  | { readonly op: "declare"; readonly variable: Variable; readonly term?: Term }
  | { readonly op: "assign"; readonly variable: Variable; readonly term: Term; readonly mayBeNull: boolean }
  | { readonly op: "evaluate" | "throw"; readonly term: Term }
  | { readonly op: "return"; readonly term?: Term }
  | { readonly op: "if"; readonly term: Term; readonly body: Steps; readonly other: Steps }
  | { readonly op: "forOf"; readonly variable: Variable; readonly term: Term; readonly body: Steps }
  /** `other` ends each round. */
  | { readonly op: "loop"; readonly term: Term; readonly body: Steps; readonly other: Steps }
  /** `other` runs with the error in `variable`. */
  | { readonly op: "try"; readonly variable: Variable; readonly body: Steps; readonly other: Steps }
  | { readonly op: "block"; readonly label: Label; readonly body: Steps }
  | { readonly op: "break" | "continue"; readonly label?: Label };

export type Steps = readonly Step[];
export type Node = Term | Step;

function childrenOf(node: Node, entersNamed: boolean): readonly Node[] {
  if ("parts" in node) {
    const enters = "routine" in node && (entersNamed || node.routine.name === undefined);
    return enters ? [...node.parts, ...node.routine.steps] : node.parts;
  }
  return [
    ...("term" in node && node.term ? [node.term] : []),
    ...("body" in node ? node.body : []),
    ...("other" in node ? node.other : []),
  ];
}

/** `roots` and all that is within them, each once. That includes the named functions that they call, if asked. */
export function nodesWithin(roots: readonly Node[], entersNamed = false): Node[] {
  const found = new Set(roots);
  for (const node of found) for (const child of childrenOf(node, entersNamed)) found.add(child);
  return [...found];
}

/** `step` with `change` applied to the lists of steps in it. */
export function withBlocks(step: Step, change: (steps: Steps) => Steps): Step {
  if ("other" in step) return { ...step, body: change(step.body), other: change(step.other) };
  return "body" in step ? { ...step, body: change(step.body) } : step;
}

/** The variable that a term is, if it is one. */
export function variableOf(term: Term): Variable | undefined {
  if (term.op === "assert") return variableOf(term.parts[0]);
  return term.op === "variable" ? term.variable : undefined;
}

export function isConstant({ op }: Term): boolean {
  return op === "literal" || op === "enum" || op === "class";
}

/** Whether the term costs nothing and does nothing, so that it may be repeated or left out. */
export function isAtom(term: Term): boolean {
  if (term.op === "assert" || term.op === "property") return isAtom(term.parts[0]);
  return isConstant(term) || term.op === "variable" || term.op === "this" || term.op === "shared";
}

const NEVER_THROW = new Set<SupportName>([
  ...([
    "exception",
    "isException",
    "getOrDefault",
    "contains",
    "entryOf",
    "isInstance",
    "doubleToInt",
    "doubleToLong",
  ] as const),
  ...(["shortestFloat", "compare", "doubleText", "textOf", "join", "isWhitespace", "strip", "trim", "split"] as const),
  ...([
    "isBlank",
    "equalsIgnoreCase",
    "upperCaseOf",
    "compareText",
    "replace",
    "compareDecimals",
    "epochNanos",
  ] as const),
]);
const CHANGING_METHODS = new Set(["push", "add", "set", "delete", "clear", "splice"]);

/** What code may do besides giving a value. `nullCheck` is to throw a `NullPointerException`, and nothing else. */
export type Effect = "none" | "nullCheck" | "any";

export function effectOf(roots: readonly Node[]): Effect {
  let effect: Effect = "none";
  for (const node of nodesWithin(roots, true)) {
    if (node.op === "throw" || node.op === "instance" || (node.op === "assign" && node.variable.isMember)) return "any";
    if (node.op === "method" && CHANGING_METHODS.has(node.name)) return "any";
    if (node.op !== "support" || NEVER_THROW.has(node.name)) continue;
    if (node.name !== "requireNonNull" && node.name !== "copyOf") return "any";
    effect = "nullCheck";
  }
  return effect;
}

export function isPure(term: Term): boolean {
  return effectOf([term]) === "none";
}
