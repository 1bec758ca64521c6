import { InvalidDefinitionError } from "../errors/errors.js";
import { trim } from "../java/convert.js";
import { describeValue } from "../errors/wording.js";
import { builtIn, textOf } from "./built-in.js";
import type { Constraint, ConstraintOptions } from "./constraint.js";
import { isEmail } from "./email.js";
import { isNull } from "./presence.js";
import { translatePattern, type PatternFlag } from "./regex/translate.js";

interface PatternOptions extends ConstraintOptions {
  /** For a Java expression. A `RegExp` has its own. */
  readonly flags?: readonly PatternFlag[];
}

interface EmailOptions extends PatternOptions {
  /** The address must match this as well. */
  readonly regexp?: string | RegExp;
}

function wholeMatch(regexp: unknown, flags: unknown, name: string): RegExp {
  if (typeof regexp === "string" && (flags === undefined || Array.isArray(flags)))
    return translatePattern(regexp, flags);
  if (regexp instanceof RegExp && flags === undefined) {
    // Unlike ^ and $, these anchors mean the same under the flag m. The flags g and y would make `test` keep state.
    return new RegExp(`(?<![\\s\\S])(?:${regexp.source})(?![\\s\\S])`, regexp.flags.replace(/[gy]/g, ""));
  }
  const found = describeValue(regexp) + (flags === undefined ? "" : ` with ${describeValue(flags)} as flags`);
  throw new InvalidDefinitionError(
    `${name} needs a RegExp, or a Java expression and a list of flags, but got ${found}.`,
  );
}

function attributesOf(regexp: string | RegExp, flags: readonly PatternFlag[] = []): Record<string, unknown> {
  return { regexp: typeof regexp === "string" ? regexp : regexp.source, flags };
}

/** Any but those that Java's `Character.isWhitespace` takes, which leaves out the spaces that do not break. */
// oxlint-disable-next-line no-control-regex
const NOT_WHITE_SPACE = /[^\t-\r\x1c-\x20\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]/;

/** Hibernate Validator 9 asks `String.isBlank`, and earlier versions `String.trim`. What either refuses is blank. */
function isBlank(text: string): boolean {
  return trim(text) === "" || !NOT_WHITE_SPACE.test(text);
}

/** Not `null`, and neither white space alone nor ASCII's controls alone. */
export function NotBlank(options?: ConstraintOptions): Constraint {
  return builtIn("NotBlank", options, {
    validatesNull: true,
    isValid: (value) => !isNull(value) && !isBlank(textOf(value)),
  });
}

/**
 * The whole string matches. A string is an expression in Java's syntax, and a `RegExp` one in JavaScript's.
 * @throws {InvalidDefinitionError} for a Java expression that is wrong, or that has no equal in JavaScript.
 */
export function Pattern(regexp: string | RegExp, options?: PatternOptions): Constraint {
  const pattern = wholeMatch(regexp, options?.flags, "Pattern");
  return builtIn("Pattern", options, {
    own: { flags: "any" },
    pattern,
    attributes: attributesOf(regexp, options?.flags),
    isValid: (value) => pattern.test(textOf(value)),
  });
}

/** A well-formed address, or the empty string. */
export function Email(options?: EmailOptions): Constraint {
  const { regexp, flags } = options ?? {};
  const pattern = regexp === undefined ? undefined : wholeMatch(regexp, flags, "Email");
  const isValid = (text: string): boolean => (text === "" || isEmail(text)) && (pattern?.test(text) ?? true);
  return builtIn("Email", options, {
    own: { regexp: "any", flags: "any" },
    pattern,
    attributes: attributesOf(regexp ?? ".*", flags),
    isValid: (value) => isValid(textOf(value)),
  });
}
