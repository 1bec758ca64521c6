// Exceptions are errors that have the simple name of Java's class.
import { simpleName } from "../java/annotations.js";
import { classChainOf, rawName } from "../java/inheritance.js";
import type { Expression, TypeRef } from "../java/syntax.js";
import type { Term, Typed } from "../model/code.js";
import { isLibraryClass } from "../model/library-classes.js";
import { argument } from "./expressions.js";
import { isTyped, type Frame } from "./frame.js";
import { typeNamed } from "./names.js";
import { Refusal } from "./refusal.js";
import { literal, support } from "./terms.js";
import { typeOf } from "./types.js";

/** The superclasses of those that the JDK's own methods throw here. */
const SUPERCLASSES = new Map([
  ["NumberFormatException", "IllegalArgumentException"],
  ["ArrayIndexOutOfBoundsException", "IndexOutOfBoundsException"],
  ["StringIndexOutOfBoundsException", "IndexOutOfBoundsException"],
]);

/** The simple names of the class and of its superclasses, as far as they are known. */
function lineageOf(type: TypeRef, frame: Frame): string[] {
  const { name, declaration } = typeNamed(rawName(type), frame);
  const chain = declaration ? classChainOf(declaration).filter((each) => !isLibraryClass(each)) : [];
  const outside = simpleName(declaration ? (chain.at(-1)?.superclass?.name ?? "Object") : name);
  return [...chain.map((each) => each.name), outside, SUPERCLASSES.get(outside) ?? outside];
}

/** A message that cannot be translated is no reason not to throw, so it stays as it is written. */
export function messageOf(sources: readonly Expression[], frame: Frame): Term | undefined {
  for (const source of sources) {
    const value = argument(source, frame);
    if (value instanceof Refusal) return literal(source.text.replace(/\s+/g, " "));
    if (isTyped(value) && value.type.kind === "string") return value.term;
  }
  return undefined;
}

/** `undefined` if the type is no exception. */
export function newException(type: TypeRef, args: readonly Expression[], frame: Frame): Typed | undefined {
  const names = lineageOf(type, frame);
  if (!/(Exception|Error|Throwable)$/.test(names.at(-1) as string)) return undefined;
  frame.world.exceptions.set(names[0], names);
  const message = messageOf(args, frame);
  return { term: support("exception", literal(names[0]), ...(message ? [message] : [])), type: typeOf("exception") };
}

/** Whether a `catch` of these types takes the error. */
export function catches(types: readonly TypeRef[], error: Term, frame: Frame): Term {
  const caught = types.map((type) => lineageOf(type, frame)[0]);
  if (caught.some((name) => /^(Throwable|(Runtime)?Exception)$/.test(name))) return literal(true);
  const known = [...SUPERCLASSES].map(([name, above]): [string, readonly string[]] => [name, [above]]);
  const below = [...known, ...frame.world.exceptions].filter(([, names]) =>
    names.some((name) => caught.includes(name)),
  );
  return support("isException", error, ...[...new Set([...caught, ...below.map(([name]) => name)])].map(literal));
}
