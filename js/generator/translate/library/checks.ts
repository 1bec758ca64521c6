// `Objects`, and the argument checks of Guava, Spring and Apache Commons.
import { isPure, type Step, type Term, type Typed } from "../../model/code.js";
import { branch, not } from "../../model/steps.js";
import { checked, isNull, primitive } from "../conversions.js";
import { isTyped } from "../frame.js";
import { equality, textOf, truth } from "../operators.js";
import { Refusal, refuse } from "../refusal.js";
import { bind, conditional, literal, logical, support } from "../terms.js";
import { nonNull, VOID } from "../types.js";
import { COLLECTION_UTILS } from "./collections.js";
import type { Call, Handler, Methods } from "./handlers.js";
import { eagerDefault, lazyDefault, supplied } from "./optionals.js";
import { COMMONS_STRING_UTILS } from "./strings.js";

/** The message among the later arguments. Java evaluates them all, so they must not throw. */
function messageOf({ bindings, sources }: Call): Term | undefined {
  if (bindings.slice(1).some((each) => isTyped(each) && !isPure(each.term))) refuse("a message that may throw");
  const message = bindings.at(1);
  if (message && isTyped(message) && message.type.kind === "string") return message.term;
  return (
    message &&
    literal(message instanceof Refusal || !isTyped(message) ? sources[1].text.replace(/\s+/g, " ") : sources[0].text)
  );
}

const requireNonNull: Handler = (call) => {
  const [value, message] = [call.arg(0), call.bindings.at(1)];
  return checked(
    value,
    message && isTyped(message) && message.type.kind === "string" && call.sources.length === 2
      ? message.term
      : messageOf(call),
  );
};

/** Throws each exception whose test holds for the first argument. */
function guard(...checks: (readonly [exception: string, fails: (call: Call) => Term])[]): Handler {
  return (call) =>
    bind([call.arg(0)], (atom) => {
      const message = messageOf(call) ?? literal(call.sources[0].text.replace(/\s+/g, " "));
      const steps = checks.flatMap(([name, fails]) => {
        const thrown: Step = { op: "throw", term: support("exception", literal(name), message) };
        return branch(fails({ ...call, arg: () => atom }), [thrown], []);
      });
      return { term: { op: "call", routine: { parameters: [], steps, result: VOID }, parts: [] }, type: VOID };
    });
}

/** The same for a test, which needs no variable as it is evaluated once. */
function condition(name: string): Handler {
  return (call) => {
    const message = messageOf(call) ?? literal(call.sources[0].text.replace(/\s+/g, " "));
    const thrown: Step = { op: "throw", term: support("exception", literal(name), message) };
    const steps = branch(not(primitive(call.arg(0), "boolean").term), [thrown], []);
    return { term: { op: "call", routine: { parameters: [], steps, result: VOID }, parts: [] }, type: VOID };
  };
}

const [ARGUMENT, STATE] = ["IllegalArgumentException", "IllegalStateException"];
const isAbsent = ({ arg }: Call): Term => isNull(arg(0));
const isBlank = (call: Call): Term => logical("||", isAbsent(call), COMMONS_STRING_UTILS["isBlank/1"](call).term);
const isEmpty = (call: Call): Term =>
  (call.arg(0).type.kind === "string" ? COMMONS_STRING_UTILS : COLLECTION_UTILS)["isEmpty/1"](call).term;

function firstNonNull({ arg }: Call): Typed {
  return checked(eagerDefault(arg(0), arg(1, arg(0).type)));
}

export const OBJECTS: Methods = {
  requireNonNull,
  "requireNonNullElse/2": firstNonNull,
  "requireNonNullElseGet/2": (call) => checked(lazyDefault(call.arg(0), supplied(call, 1, call.arg(0)))),
  "isNull/1": ({ arg }) => truth(isNull(arg(0))),
  "nonNull/1": ({ arg }) => truth(not(isNull(arg(0)))),
  "equals/2": ({ arg, frame }) => equality(arg(0), arg(1), frame),
  "toString/1": ({ arg, frame }) => textOf(arg(0), frame),
  "toString/2": ({ arg, frame }) =>
    bind([arg(0), arg(1)], (value, other) => {
      const text = textOf({ term: value.term, type: nonNull(value.type) }, frame);
      return {
        term: conditional(isNull(value), other.term, text.term),
        type: { ...text.type, nullable: other.type.nullable },
      };
    }),
};

export const MORE_OBJECTS: Methods = { "firstNonNull/2": firstNonNull };

export const PRECONDITIONS: Methods = {
  checkNotNull: requireNonNull,
  checkArgument: condition(ARGUMENT),
  checkState: condition(STATE),
};

export const SPRING_ASSERT: Methods = {
  isTrue: condition(ARGUMENT),
  state: condition(STATE),
  notNull: guard([ARGUMENT, isAbsent]),
  isNull: guard([ARGUMENT, (call) => not(isAbsent(call))]),
  hasText: guard([ARGUMENT, isBlank]),
  "hasLength notEmpty": guard([ARGUMENT, isEmpty]),
};

/** These give their argument back. */
function validating(fails: (call: Call) => Term): Handler {
  return (call) =>
    bind([checked(call.arg(0), messageOf(call))], (atom) => {
      const failure = support(
        "raise",
        support("exception", literal(ARGUMENT), messageOf(call) ?? literal(call.sources[0].text)),
      );
      return { term: conditional(fails({ ...call, arg: () => atom }), failure, atom.term), type: atom.type };
    });
}

export const COMMONS_VALIDATE: Methods = {
  isTrue: condition(ARGUMENT),
  validState: condition(STATE),
  notNull: requireNonNull,
  notBlank: validating(isBlank),
  notEmpty: validating(isEmpty),
};
