// How a method of the JDK or of a well-known library is described.
import type { Expression } from "../../java/syntax.js";
import type { Term, Typed } from "../../model/code.js";
import type { JavaType } from "../../model/java-type.js";
import { assigned } from "../conversions.js";
import type { Binding, Frame } from "../frame.js";
import { refuse } from "../refusal.js";
import { literalOf } from "../terms.js";

export interface Call {
  readonly frame: Frame;
  /** Checked for null already. A static method has none. */
  readonly target: Typed;
  readonly sources: readonly Expression[];
  readonly bindings: readonly Binding[];
  /** The type that the result is wanted as. */
  readonly expected?: JavaType;
  arg(index: number, expected?: JavaType): Typed;
}

/** The term that it gives must evaluate the target and the arguments once and in order, unless they are pure. */
export type Handler = (call: Call) => Typed;

/** By `name/count`, or by the name alone for any number of arguments. A key may list several, with spaces between. */
export type Methods = Readonly<Record<string, Handler>>;

/** A method whose parameters have fixed types. `make` gets the target first, if there is one. */
export function fixed(parameters: readonly JavaType[], type: JavaType, make: (...terms: Term[]) => Term): Handler {
  return ({ target, arg }) => {
    const terms = parameters.map((parameter, index) => assigned(arg(index), parameter).term);
    return { term: make(...(target ? [target.term] : []), ...terms), type };
  };
}

export function allArguments({ sources, arg }: Call): Typed[] {
  return sources.map((_, index) => arg(index));
}

export function constantText({ term }: Typed, what: string): string {
  const value = literalOf(term);
  return typeof value === "string" ? value : refuse(`${what} that is no constant`);
}
