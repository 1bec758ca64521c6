// Streams, which are arrays here. Each stage runs over all elements, so one that Java might cut short must be pure.
import type { Expression } from "../../java/syntax.js";
import { isPure, type Term, type Typed } from "../../model/code.js";
import type { JavaType, Kind } from "../../model/java-type.js";
import { not } from "../../model/steps.js";
import { assigned, primitive } from "../conversions.js";
import { argument } from "../expressions.js";
import { valueIn } from "../frame.js";
import { lambda } from "../functions.js";
import { binary, truth } from "../operators.js";
import { excerpt, refuse } from "../refusal.js";
import { arrow, construct, global, literal, method, property, read, support } from "../terms.js";
import { boxed, isIntegral, LONG, nonNull, nullable, STRING, typeOf, VOID } from "../types.js";
import { collected, requireEquality, sortedItems } from "./collections.js";
import type { Call, Handler, Methods } from "./handlers.js";
import { optionalOf } from "./optionals.js";

function isStage(term: Term): boolean {
  return term.op === "method" && (term.name === "map" || term.name === "filter");
}

/** The elements for an operation that may stop early, or not look at them at all. */
function unhurried(term: Term): Term {
  for (let stage = term; stage.parts.length > 0; stage = stage.parts[0]) {
    if (isStage(stage) && !isPure(stage.parts[1])) refuse("a stream that may throw and may end early");
  }
  return term;
}

function predicate({ target, bindings, frame }: Call): Term {
  return lambda(bindings[0], target.type.args, frame, undefined, (result) => primitive(result, "boolean")).term;
}

function mapping(kind?: Kind): Handler {
  return ({ target, bindings, frame }) => {
    const { term, type } = lambda(bindings[0], target.type.args, frame, undefined, (result) =>
      kind ? assigned(result, typeOf(kind)) : result,
    );
    return { term: method(target.term, "map", term), type: typeOf("stream", kind ? type : boxed(type)) };
  };
}

function asList({ term, type }: Typed, traits?: Partial<JavaType>): Typed {
  return {
    term: isStage(term) ? term : global("Array.from", term),
    type: { ...typeOf("list", ...type.args), ...traits },
  };
}

function toMap({ target, frame }: Call, sources: readonly Expression[]): Typed {
  const [keys, values] = sources.map((source) => lambda(argument(source, frame), target.type.args, frame));
  const type = typeOf("map", requireEquality(boxed(keys.type)), nonNull(boxed(values.type)));
  return { term: support("toMap", target.term, keys.term, values.term), type };
}

const collect: Handler = (call) => {
  const { target, frame } = call;
  const [source] = call.sources;
  const collector =
    source.kind === "call" && /^((java\.util\.stream\.)?Collectors)?$/.test(source.target?.text ?? "")
      ? source
      : undefined;
  const list = { term: target.term, type: typeOf("list", ...target.type.args) };
  switch (`${collector?.name}/${collector?.args.length}`) {
    case "toList/0":
      return asList(target);
    case "toSet/0":
      return collected("set", list);
    case "toUnmodifiableList/0":
      return collected("list", list, { immutable: "strictly" });
    case "toUnmodifiableSet/0":
      return collected("set", list, { immutable: "strictly" });
    case "toMap/2":
      return toMap(call, collector!.args);
    case "toUnmodifiableMap/2":
      return collected("map", toMap(call, collector!.args), { immutable: "strictly" });
    case "joining/0":
    case "joining/1": {
      const separator =
        collector!.args.map((arg) => assigned(valueIn(argument(arg, frame)), STRING).term).at(0) ?? literal("");
      if (!isPure(separator)) break;
      return { term: support("join", separator, assigned(list, typeOf("list", nullable(STRING))).term), type: STRING };
    }
  }
  return refuse(`the collector ${excerpt(source.text)}`);
};

export const STREAM_METHODS: Methods = {
  "filter/1": (call) => ({ term: method(call.target.term, "filter", predicate(call)), type: call.target.type }),
  "map/1 mapToObj/1": mapping(),
  "mapToInt/1": mapping("int"),
  "mapToLong/1": mapping("long"),
  "distinct/0": ({ target: { term, type } }) => ({
    term: global("Array.from", construct(typeOf("set", requireEquality(type.args[0])), term)),
    type,
  }),
  "sorted/0": ({ target, frame }) =>
    target.type.args[0].nullable
      ? refuse("sorting what may be null")
      : { term: sortedItems(target, frame), type: target.type },
  "anyMatch/1": (call) => truth(method(unhurried(call.target.term), "some", predicate(call))),
  "noneMatch/1": (call) => truth(not(method(unhurried(call.target.term), "some", predicate(call)))),
  "allMatch/1": (call) => truth(method(unhurried(call.target.term), "every", predicate(call))),
  "findFirst/0 findAny/0": ({ target: { term, type } }) => {
    const [items, ...test] = term.op === "method" && term.name === "filter" ? term.parts : [term];
    return optionalOf({ term: support("findFirst", unhurried(items), ...test), type: type.args[0] });
  },
  "count/0": ({ target: { term } }) => {
    // Java runs no stage if it knows the number without them.
    const items = (term.op === "method" && term.name === "filter") || term.op === "global" ? term : unhurried(term);
    return { term: global("BigInt", property(items, "length")), type: LONG };
  },
  "sum/0": ({ target, frame }) => {
    const type = target.type.args[0];
    const [total, item] = ["total", "item"].map((name) => ({ name, type, mutable: false }));
    if (!isIntegral(type)) refuse("a sum of fractions");
    const sum = assigned(binary("+", read(total), read(item), frame), type);
    return {
      term: method(
        target.term,
        "reduce",
        arrow([total, item], sum),
        assigned({ term: literal(0), type: typeOf("int") }, type).term,
      ),
      type,
    };
  },
  "reduce/2": ({ target, arg, bindings, frame }) => {
    const type = { ...target.type.args[0], model: undefined };
    const step = lambda(bindings[1], [type, type], frame, undefined, (result) => ({
      term: assigned(result, type).term,
      type,
    }));
    return { term: method(target.term, "reduce", step.term, assigned(arg(0), type).term), type };
  },
  "forEach/1": ({ target, bindings, frame }) => ({
    term: method(target.term, "forEach", lambda(bindings[0], target.type.args, frame, VOID).term),
    type: VOID,
  }),
  "toList/0": ({ target }) => asList(target, { immutable: true }),
  "toArray/1": ({ target }) => ({ term: asList(target).term, type: typeOf("array", ...target.type.args) }),
  "collect/1": collect,
};
