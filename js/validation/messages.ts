// The words of a violation.

/** In the words of Hibernate Validator, so that both sides of a service say the same. */
export const DEFAULT_MESSAGES = {
  AssertFalse: "must be false",
  AssertTrue: "must be true",
  DecimalMax: "must be less than or equal to {value}",
  "DecimalMax.exclusive": "must be less than {value}",
  DecimalMin: "must be greater than or equal to {value}",
  "DecimalMin.exclusive": "must be greater than {value}",
  Digits: "numeric value out of bounds (<{integer} digits>.<{fraction} digits> expected)",
  Email: "must be a well-formed email address",
  Future: "must be a future date",
  FutureOrPresent: "must be a date in the present or in the future",
  Length: "length must be between {min} and {max}",
  Max: "must be less than or equal to {value}",
  Min: "must be greater than or equal to {value}",
  Negative: "must be less than 0",
  NegativeOrZero: "must be less than or equal to 0",
  NotBlank: "must not be blank",
  NotEmpty: "must not be empty",
  NotNull: "must not be null",
  Null: "must be null",
  Past: "must be a past date",
  PastOrPresent: "must be a date in the past or in the present",
  Pattern: 'must match "{regexp}"',
  Positive: "must be greater than 0",
  PositiveOrZero: "must be greater than or equal to 0",
  Range: "must be between {min} and {max}",
  Size: "size must be between {min} and {max}",
} as const;

export type MessageKey = keyof typeof DEFAULT_MESSAGES;

/** Templates by a constraint's name, or by a key that other templates name in braces. */
export type Messages = { readonly [key: string]: string };

/** An escaped character, or a name in braces with or without a dollar sign. */
const PLACEHOLDER = /\\([\\{}$])|(\$?)\{([^{}]*)\}/g;

/** The key of a constraint's default message in Java's resource bundles. */
const BUNDLE_KEY = /^(?:(?:jakarta|javax)\.validation|org\.hibernate\.validator)\.constraints\.(\w+)\.message$/;
const BUNDLES = ["jakarta.validation", "javax.validation", "org.hibernate.validator"];

/** The caller's template for a constraint: under its key here, or else under its key in Java. */
export function overrideOf(key: string, messages: Messages): string | undefined {
  const [name] = key.split(".");
  const keys = [key, ...BUNDLES.map((bundle) => `${bundle}.constraints.${name}.message`)];
  const found = keys.find((candidate) => Object.hasOwn(messages, candidate));
  return found === undefined ? undefined : messages[found];
}

/** The template that a name in braces stands for. */
function templateOf(name: string, isExclusive: boolean, messages: Messages): string | undefined {
  if (Object.hasOwn(messages, name)) return messages[name];
  const constraint = BUNDLE_KEY.exec(name)?.[1];
  if (constraint === undefined) return undefined;
  const keys = isExclusive ? [`${constraint}.exclusive`, constraint] : [constraint];
  const key = keys.find((candidate) => Object.hasOwn(DEFAULT_MESSAGES, candidate)) as MessageKey | undefined;
  return key && (overrideOf(key, messages) ?? DEFAULT_MESSAGES[key]);
}

/** A value as Java prints it. An object's own `toString` is not run, since it may be missing or throw. */
export function display(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map((item) => (Array.isArray(item) ? "[…]" : display(item))).join(", ")}]`;
  if (value instanceof Date) return value.toJSON() ?? "Invalid Date";
  return typeof value === "object" && value !== null ? Object.prototype.toString.call(value) : String(value ?? null);
}

/** Fills a template in one pass, so that nothing in an attribute or in the validated value is taken for a template. */
export function interpolate(
  template: string,
  attributes: { readonly [name: string]: unknown },
  validatedValue: unknown,
  messages: Messages,
): string {
  const fill = (text: string, open: readonly string[]): string =>
    text.replace(PLACEHOLDER, (whole, escaped: string | undefined, dollar: string, name: string) => {
      if (escaped) return escaped;
      if (dollar && name === "validatedValue") return display(validatedValue);
      const named = open.includes(name) ? undefined : templateOf(name, attributes.inclusive === false, messages);
      if (named !== undefined) return dollar + fill(named, [...open, name]);
      return Object.hasOwn(attributes, name) ? dollar + display(attributes[name]) : whole;
    });
  return fill(template, []);
}
