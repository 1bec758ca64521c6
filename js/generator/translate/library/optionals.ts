// `Optional`, which is its content or null.
import { isPure, variableOf, type Term, type Typed } from "../../model/code.js";
import { not } from "../../model/steps.js";
import { assigned, checked, isNull, primitive, raise } from "../conversions.js";
import type { Frame } from "../frame.js";
import { invoke } from "../functions.js";
import { truth } from "../operators.js";
import { refuse } from "../refusal.js";
import { bind, conditional, literal, orElse, support } from "../terms.js";
import { describe, boxed, isPrimitive, merged, nonNull, NOTHING, typeOf, VOID } from "../types.js";
import type { Call, Methods } from "./handlers.js";

export function optionalOf({ term, type }: Typed): Typed {
  if (type.kind === "optional" || (type.kind === "opaque" && type.name === undefined))
    refuse(`an Optional of ${describe(type)}`);
  return { term, type: typeOf("optional", type.kind === "null" ? NOTHING : nonNull(boxed(type))) };
}

function contentOf({ term, type }: Typed): Typed {
  return { term, type: { ...type.args[0], nullable: true } };
}

/** `value ?? other`, where `other` is evaluated only if it is needed. */
export function lazyDefault(value: Typed, other: Typed): Typed {
  const type = merged(nonNull(value.type), boxed(other.type)) ?? refuse("a default of another type");
  if (!value.type.nullable) return value;
  if (value.type.kind === "optional") refuse("a default for an Optional");
  const isBare = isPrimitive(value.type);
  const left = assigned(value, { ...type, nullable: true });
  return { term: orElse(left.term, assigned(other, type).term), type: isBare ? { ...type, boxed: false } : type };
}

/** The same, where Java evaluates `other` in any case. */
export function eagerDefault(value: Typed, other: Typed): Typed {
  return isPure(other.term) ? lazyDefault(value, other) : bind([value, other], lazyDefault);
}

/** What the function at `index` gives, which is called only if `value` is null. */
export function supplied({ bindings, frame: { flow } }: Call, index: number, value: Typed): Typed {
  return flow.perhaps(() => {
    if (variableOf(value.term)) flow.assume(isNull(value), true);
    return invoke(bindings[index], []);
  });
}

function orThrow(target: Typed, failure: Term): Typed {
  return { term: orElse(target.term, failure), type: target.type.args[0] };
}

/** What `use` gives for the content, or `otherwise`. */
function ifPresent(target: Typed, frame: Frame, otherwise: Term, use: (content: Typed) => Typed): Typed {
  return bind([contentOf(target)], (atom) => {
    const { term, type } = frame.flow.perhaps(() => use({ term: atom.term, type: nonNull(atom.type) }));
    return { term: conditional(isNull(atom), otherwise, term), type };
  });
}

export const OPTIONAL_METHODS: Methods = {
  "isPresent/0": ({ target }) => truth(not(isNull(contentOf(target)))),
  "isEmpty/0": ({ target }) => truth(isNull(contentOf(target))),
  "get/0 orElseThrow/0 getAsInt/0 getAsLong/0 getAsDouble/0": ({ target }) =>
    orThrow(target, raise("NoSuchElementException", literal("No value present"))),
  "orElseThrow/1": (call) =>
    orThrow(
      call.target,
      support("raise", assigned(supplied(call, 0, contentOf(call.target)), typeOf("exception")).term),
    ),
  "orElse/1": ({ target, arg }) => eagerDefault(contentOf(target), arg(0, target.type.args[0])),
  "orElseGet/1": (call) => lazyDefault(contentOf(call.target), supplied(call, 0, contentOf(call.target))),
  "map/1": ({ target, bindings, frame }) =>
    ifPresent(target, frame, literal(null), (content) => optionalOf(invoke(bindings[0], [content]))),
  "flatMap/1": ({ target, bindings, frame }) =>
    ifPresent(target, frame, literal(null), (content) => checked(invoke(bindings[0], [content]))),
  "filter/1": ({ target, bindings, frame }) =>
    ifPresent(target, frame, literal(null), (content) => ({
      term: conditional(primitive(invoke(bindings[0], [content]), "boolean").term, content.term, literal(null)),
      type: target.type,
    })),
  "ifPresent/1": ({ target, bindings, frame }) =>
    ifPresent(target, frame, literal(undefined), (content) => invoke(bindings[0], [content], VOID)),
};

export const OPTIONAL_STATICS: Methods = {
  "empty/0": () => ({ term: literal(null), type: typeOf("optional", NOTHING) }),
  "of/1": ({ arg }) => optionalOf(checked(arg(0))),
  "ofNullable/1": ({ arg }) => optionalOf(arg(0)),
};
