// `String`, `Character` and `Pattern`, and the string utilities of Apache Commons, Spring and Guava.
import { translatePattern } from "../../../validation/regex/translate.js";
import { isPure, type Term, type Typed } from "../../model/code.js";
import { not } from "../../model/steps.js";
import { assigned, checked, isNull, primitive, unlessNull } from "../conversions.js";
import { concatenation, textOf, truth } from "../operators.js";
import { excerpt, refuse } from "../refusal.js";
import {
  array,
  bind,
  conditional,
  literal,
  literalOf,
  logical,
  method,
  operator,
  orElse,
  property,
  support,
} from "../terms.js";
import { BOOLEAN, CHAR, INT, isCollection, isIntegral, nullable, STRING, typeOf } from "../types.js";
import { allArguments, constantText, fixed, type Call, type Handler, type Methods } from "./handlers.js";

const TEXT = nullable(STRING);
const PATTERN = typeOf("pattern");

function regexOf(pattern: string, flags: readonly string[] = []): RegExp {
  try {
    return translatePattern(pattern, flags);
  } catch {
    return refuse(`the pattern ${excerpt(pattern)}`);
  }
}

/** A pattern to search for. It has no anchors or groups and matches something, so both languages find the same. */
function searched(pattern: string, flags: string): RegExp {
  const bare = pattern.replace(/\\[^bBAzZG]|\[\^/g, "x").replaceAll("(?:", "");
  const whole = regexOf(pattern);
  if (/[$^(\\]/.test(bare) || whole.test("")) refuse(`the search for ${excerpt(pattern)}`);
  return new RegExp(whole.source.slice(1, -1), flags);
}

/** A `String` or a `char`, which are both strings here. */
function text(value: Typed): Term {
  return value.type.kind === "char" ? checked(value).term : assigned(value, STRING).term;
}

/** The locales in which the case of a letter is changed as in JavaScript. */
const NEUTRAL_LOCALE = /^(java\.util\.)?(Locale\.)?(ROOT|ENGLISH|US|UK|getDefault\(\))$/;

function changeCase(name: string): Handler {
  return ({ target, sources }) => {
    if (sources.length > 0 && !NEUTRAL_LOCALE.test(sources[0].text)) refuse(`the locale ${excerpt(sources[0].text)}`);
    return { term: method(target.term, name), type: STRING };
  };
}

function format(template: Typed, args: readonly Typed[], { frame }: Call): Typed {
  const pieces = constantText(template, "a format").split(/(%.?)/s);
  if (
    args.some(({ type }) => type.kind === "array") ||
    pieces.filter((piece) => /^%[sd]$/.test(piece)).length !== args.length
  ) {
    refuse("this format");
  }
  const rest = [...args];
  const partOf = (piece: string): Typed => {
    if (piece === "%s" || (piece === "%d" && isIntegral(rest[0].type) && rest[0].type.kind !== "char"))
      return rest.shift() as Typed;
    return piece.startsWith("%") && piece !== "%%"
      ? refuse(`the format ${piece}`)
      : { term: literal(piece.replace("%%", "%")), type: STRING };
  };
  return pieces
    .filter(Boolean)
    .map(partOf)
    .reduce((all, part) => concatenation(all, part, frame), { term: literal(""), type: STRING });
}

function split({ target, arg, sources }: Call): Typed {
  const pattern = constantText(arg(0), "a pattern");
  const isPlain = /^([^.$|()[{^?*+\\\ud800-\udfff]|\\[^\w\ud800-\udfff])+$/.test(pattern);
  const separator = isPlain ? pattern.replace(/\\(.)/gs, "$1") : searched(pattern, "u");
  const limit = sources.length > 1 ? [primitive(arg(1), "int").term] : [];
  if (!isPlain && limit.length > 0 && Number(literalOf(limit[0]) ?? 1) > 0) refuse("a split with a limit");
  return { term: support("split", target.term, literal(separator), ...limit), type: typeOf("array", STRING) };
}

function replacePattern(flags: string): Handler {
  return ({ target, arg }) => {
    const replacement = constantText(arg(1), "a replacement");
    if (/[$\\]/.test(replacement)) refuse(`the replacement ${excerpt(replacement)}`);
    const pattern = literal(searched(constantText(arg(0), "a pattern"), flags));
    return { term: method(target.term, "replace", pattern, literal(replacement)), type: STRING };
  };
}

const isEmpty = (term: Term): Term => operator("===", property(term, "length"), literal(0));
const matches = (pattern: Typed, subject: Typed): Typed =>
  truth(method(literal(regexOf(constantText(pattern, "a pattern"))), "test", text(subject)));

export const STRING_METHODS: Methods = {
  "length/0": fixed([], INT, (term) => property(term, "length")),
  "isEmpty/0": fixed([], BOOLEAN, isEmpty),
  "isBlank/0": fixed([], BOOLEAN, (term) => support("isBlank", term)),
  "trim/0": fixed([], STRING, (term) => support("trim", term)),
  "strip/0": fixed([], STRING, (term) => support("strip", term)),
  "intern/0": ({ target }) => target,
  toLowerCase: changeCase("toLowerCase"),
  toUpperCase: changeCase("toUpperCase"),
  "equalsIgnoreCase/1": fixed([TEXT], BOOLEAN, (...terms) => support("equalsIgnoreCase", ...terms)),
  "compareTo/1": fixed([STRING], INT, (...terms) => support("compareText", ...terms)),
  "startsWith/1": fixed([STRING], BOOLEAN, (term, part) => method(term, "startsWith", part)),
  "endsWith/1": fixed([STRING], BOOLEAN, (term, part) => method(term, "endsWith", part)),
  "contains/1": fixed([STRING], BOOLEAN, (term, part) => method(term, "includes", part)),
  "concat/1": fixed([STRING], STRING, (...terms) => operator("+", ...terms)),
  "indexOf/1": ({ target, arg }) => ({ term: method(target.term, "indexOf", text(arg(0))), type: INT }),
  "indexOf/2": ({ target, arg }) => ({
    term: method(target.term, "indexOf", text(arg(0)), assigned(arg(1), INT).term),
    type: INT,
  }),
  "lastIndexOf/1": ({ target, arg }) => ({ term: method(target.term, "lastIndexOf", text(arg(0))), type: INT }),
  "charAt/1": fixed([INT], CHAR, (...terms) =>
    support("elementAt", ...terms, literal("StringIndexOutOfBoundsException")),
  ),
  "substring/1": fixed([INT], STRING, (...terms) => support("substring", ...terms)),
  "substring/2": fixed([INT, INT], STRING, (...terms) => support("substring", ...terms)),
  "repeat/1": fixed([INT], STRING, (...terms) => support("repeat", ...terms)),
  "toCharArray/0": fixed([], typeOf("array", CHAR), (term) => method(term, "split", literal(""))),
  "replace/2": ({ target, arg }) => ({
    term: support("replace", target.term, text(arg(0)), text(arg(1))),
    type: STRING,
  }),
  "replaceAll/2": replacePattern("gu"),
  "replaceFirst/2": replacePattern("u"),
  "matches/1": ({ target, arg }) => matches(arg(0), target),
  "split/1 split/2": split,
  formatted: (call) => format(call.target, allArguments(call), call),
};

export const STRING_STATICS: Methods = {
  "valueOf/1": ({ arg, frame }) => textOf(arg(0), frame),
  format: (call) => format(call.arg(0), allArguments(call).slice(1), call),
  join: (call) => {
    const [separator, ...items] = allArguments(call);
    const isWhole = items.length === 1 && isCollection(items[0].type);
    if (isWhole && items[0].type.sorted) refuse("the order of a sorted set");
    const all = isWhole
      ? assigned(items[0], typeOf(items[0].type.kind, TEXT)).term
      : array(items.map((item) => assigned(item, TEXT).term));
    return { term: support("join", text(separator), all), type: STRING };
  },
};

const BUILDER = typeOf("builder", STRING);

export const BUILDER_STATICS: Methods = {
  "new/0": () => ({ term: array([]), type: BUILDER }),
  "new/1": ({ arg }) => {
    if (arg(0).type.kind === "string") return { term: array([text(arg(0))]), type: BUILDER };
    return isPure(arg(0).term) ? { term: array([]), type: BUILDER } : refuse("a capacity that may throw");
  },
};

export const BUILDER_METHODS: Methods = {
  "append/1": ({ target, arg, frame }) =>
    target.type.shared
      ? refuse("a change to a constant")
      : { term: support("append", target.term, textOf(arg(0), frame).term), type: BUILDER },
  "length/0": ({ target, frame }) => ({ term: property(textOf(target, frame).term, "length"), type: INT }),
  "isEmpty/0": ({ target, frame }) => truth(isEmpty(textOf(target, frame).term)),
};

function characterTest(pattern: RegExp): Handler {
  return ({ arg }) => truth(method(literal(pattern), "test", assigned(arg(0), CHAR).term));
}

export const CHARACTER_STATICS: Methods = {
  "isDigit/1": characterTest(/\p{Nd}/u),
  "isLetter/1": characterTest(/\p{L}/u),
  "isLetterOrDigit/1": characterTest(/[\p{L}\p{Nd}]/u),
  "isUpperCase/1": characterTest(/\p{Uppercase}/u),
  "isLowerCase/1": characterTest(/\p{Lowercase}/u),
  "toUpperCase/1": fixed([CHAR], CHAR, (term) => support("upperCaseOf", term)),
  "toLowerCase/1": fixed([CHAR], CHAR, (term) => method(method(term, "toLowerCase"), "charAt", literal(0))),
  "isWhitespace/1": fixed([CHAR], BOOLEAN, (term) => support("isWhitespace", term)),
};

export const PATTERN_STATICS: Methods = {
  "compile/1 compile/2": ({ arg, sources }) => {
    const flags = sources
      .at(1)
      ?.text.split("|")
      .map((flag) => flag.trim().replace(/.*\./, ""));
    return { term: literal(regexOf(constantText(arg(0), "a pattern"), flags)), type: PATTERN };
  },
  "matches/2": ({ arg }) => matches(arg(0), arg(1)),
};

/** Of a matcher, only whether it matches is known, so that is what it is. */
const MATCHER = { ...typeOf("pattern"), name: "java.util.regex.Matcher" };

export const PATTERN_METHODS: Methods = {
  "matcher/1": fixed([STRING], MATCHER, (pattern, subject) => method(pattern, "test", subject)),
  "matches/0": ({ target }) => truth(target.term),
};

function onText(make: (value: Typed) => Typed): Handler {
  return ({ arg }) => bind([assigned(arg(0), TEXT)], make);
}

const lacksLength = (value: Typed): Term =>
  logical("||", isNull(value), value.term.op === "literal" ? literal(!literalOf(value.term)) : isEmpty(value.term));
const IS_EMPTY = onText((value) => truth(lacksLength(value)));
const HAS_LENGTH = onText((value) => truth(not(lacksLength(value))));
const HAS_TEXT = fixed([TEXT], BOOLEAN, (term) => not(support("isBlank", term)));
const NULL_TO_EMPTY = onText((value) =>
  value.type.nullable ? { term: orElse(value.term, literal("")), type: STRING } : value,
);
const EMPTY_TO_NULL = onText((value) => ({
  term: conditional(lacksLength(value), literal(null), value.term),
  type: TEXT,
}));
const trimmed = (value: Typed): Typed => unlessNull(assigned(value, TEXT), TEXT, ({ term }) => support("trim", term));

function defaultIf(isUnusable: (value: Typed) => Term): Handler {
  return (call) =>
    bind(
      allArguments(call).map((each) => assigned(each, TEXT)),
      (value, other) => ({
        term: conditional(
          isUnusable(value),
          other.term,
          value.type.nullable ? { op: "assert", parts: [value.term] } : value.term,
        ),
        type: other.type,
      }),
    );
}

export const COMMONS_STRING_UTILS: Methods = {
  "isEmpty/1": IS_EMPTY,
  "isNotEmpty/1": HAS_LENGTH,
  "isBlank/1": fixed([TEXT], BOOLEAN, (term) => support("isBlank", term)),
  "isNotBlank/1": HAS_TEXT,
  "defaultString/1": NULL_TO_EMPTY,
  "defaultIfEmpty/2": defaultIf(lacksLength),
  "defaultIfBlank/2": defaultIf(({ term }) => support("isBlank", term)),
  "trim/1": ({ arg }) => trimmed(arg(0)),
  "trimToEmpty/1": (call) => NULL_TO_EMPTY({ ...call, arg: () => trimmed(call.arg(0)) }),
  "trimToNull/1": (call) => EMPTY_TO_NULL({ ...call, arg: () => trimmed(call.arg(0)) }),
};

export const SPRING_STRING_UTILS: Methods = { "hasText/1": HAS_TEXT, "hasLength/1": HAS_LENGTH, "isEmpty/1": IS_EMPTY };

export const GUAVA_STRINGS: Methods = {
  "isNullOrEmpty/1": IS_EMPTY,
  "nullToEmpty/1": NULL_TO_EMPTY,
  "emptyToNull/1": EMPTY_TO_NULL,
};
