// What the arguments of a mapper's calls mean. Each function gives `undefined` for a value that it does not know.
import type { FormatOptions, Include, NamingStrategy } from "../../model/options.js";
import { simpleName } from "../java/annotations.js";
import { classChainOf } from "../java/inheritance.js";
import type { NamedType } from "../java/syntax.js";
import { VISIBILITIES, type MapperVisibility } from "../job.js";
import { libraryNames } from "./flow/roles.js";
import { callsAfter, chainOf, isNull, nameIn, textIn, type Thing, type Value } from "./flow/values.js";
import { relaxed } from "./project/application.js";
import type { Settings } from "./settings.js";

/** By the name of the strategy's class, without `Strategy`, or of its constant. */
const NAMING_STRATEGIES = new Map<string, NamingStrategy>([
  ["propertynaming", "LOWER_CAMEL_CASE"],
  ["lowercamelcase", "LOWER_CAMEL_CASE"],
  ["uppercamelcase", "UPPER_CAMEL_CASE"],
  ["pascalcase", "UPPER_CAMEL_CASE"],
  ["pascalcasetocamelcase", "UPPER_CAMEL_CASE"],
  ["snakecase", "SNAKE_CASE"],
  ["lowercasewithunderscores", "SNAKE_CASE"],
  ["camelcasetolowercasewithunderscores", "SNAKE_CASE"],
  ["uppersnakecase", "UPPER_SNAKE_CASE"],
  ["lowercase", "LOWER_CASE"],
  ["kebabcase", "KEBAB_CASE"],
  ["lowerdotcase", "LOWER_DOT_CASE"],
]);

export const INCLUSIONS = ["ALWAYS", "NON_NULL", "NON_ABSENT", "NON_EMPTY", "NON_DEFAULT", "USE_DEFAULTS"] as const;

/** One of Jackson's strategies, by the qualified name of its class or by the name of its constant. */
export function strategyNamed(name: string): NamingStrategy | undefined {
  if (/^[a-z].*\./.test(name) && !/^(com\.fasterxml|tools)\.jackson\./.test(name)) return undefined;
  return NAMING_STRATEGIES.get(relaxed(name.split(/[.$]/).at(-1) ?? "").replace(/strategy$/, ""));
}

export function namingIn(value: Value): NamingStrategy | undefined {
  if (isNull(value)) return "LOWER_CAMEL_CASE";
  if (value.kind === "name") return strategyNamed(value.name === "INSTANCE" ? value.owner : value.name);
  if (value.kind !== "thing" || value.made !== "new") return strategyNamed(textIn(value) ?? "");
  const chain = value.type.declaration ? classChainOf(value.type.declaration) : [];
  return chain.some(({ methods }) => methods.length > 0)
    ? undefined
    : strategyNamed((chain.at(-1)?.superclass ?? value.type).name);
}

/** A constant of an enum, which Spring's properties may spell in any case. */
export function constantAmong<T extends string>(names: readonly T[], value: Value | undefined): T | undefined {
  const given = relaxed(nameIn(value) ?? textIn(value) ?? "");
  return names.find((name) => relaxed(name) === given);
}

/** `earlier` is what a chain such as `old.withValueInclusion(…)` starts from. */
export function inclusionIn(value: Value, earlier: Settings["inclusion"]): Settings["inclusion"] {
  const single = constantAmong(INCLUSIONS, value);
  if (single || value.kind !== "thing") return single && { value: single, content: single };
  const rules: { value: Include; content: Include } = { value: "ALWAYS", content: "ALWAYS" };
  for (const { made, args } of chainOf(value).steps) {
    const [first, second] = args.map((arg) => (isNull(arg) ? "ALWAYS" : constantAmong(INCLUSIONS, arg)));
    if (made === "handed") Object.assign(rules, earlier);
    else if (made === "construct" && first && second) Object.assign(rules, { value: first, content: second });
    else if (/^with(Value|Content)Inclusion$/.test(made) && first)
      rules[made.includes("Value") ? "value" : "content"] = first;
    else if (made !== "empty") return undefined;
  }
  return rules;
}

const ACCESSORS = ["field", "getter", "isGetter", "setter", "creator"] as const;
/** The parameters of `new VisibilityChecker.Std`. `JsonAutoDetect.Value.construct` has the order of `ACCESSORS`. */
const CHECKER_ORDER = ["getter", "isGetter", "setter", "creator", "field"] as const;

function levels(kinds: readonly string[], values: readonly (Value | undefined)[]): MapperVisibility | undefined {
  const entries = kinds.map((kind, at) => [kind, constantAmong(VISIBILITIES, values[at] ?? values[0])]);
  return entries.every(([, level]) => level) ? Object.fromEntries(entries) : undefined;
}

/** For `setVisibility(PropertyAccessor.FIELD, Visibility.ANY)`. */
export function accessorVisibility([accessor, level]: readonly Value[]): MapperVisibility | undefined {
  const kind = constantAmong([...ACCESSORS, "all", "none", "scalarConstructor"], accessor);
  if (kind === "none" || kind === "scalarConstructor") return {};
  return kind && levels(kind === "all" ? ACCESSORS : [kind], [level]);
}

function visibilityStep({ made, args }: Thing, earlier: MapperVisibility): MapperVisibility | undefined {
  const kind = ACCESSORS.find((each) => relaxed(made) === relaxed(`with${each}Visibility`));
  if (kind) return levels([kind], args);
  if (/^(handed|get(Default)?VisibilityChecker)$/.test(made)) return earlier;
  if (/^(default(Instance|Visibility)|noOverrides|(get)?(des|s)erializationConfig)$/i.test(made)) return {};
  if (args.length === 2 && /^(withVisibility|construct)$/.test(made)) return accessorVisibility(args);
  if (made === "new" || made === "with") return levels(CHECKER_ORDER, args);
  return made === "construct" ? levels(ACCESSORS, args) : undefined;
}

/** For a `VisibilityChecker`, or a `JsonAutoDetect.Value`. */
export function checkerIn(value: Value, earlier: MapperVisibility): MapperVisibility | undefined {
  const steps = chainOf(value).steps.filter(({ role }) => !role);
  const changes = steps.map((step) => visibilityStep(step, earlier));
  return steps.length > 0 && changes.every(Boolean) ? Object.assign({}, ...changes) : undefined;
}

/** The id of a `TimeZone` or a `ZoneId`. */
export function zoneIn(value: Value | undefined): string | undefined {
  if (value?.kind === "name") return /^(UTC|TIMEZONE_UTC)$/.test(value.name) ? "UTC" : undefined;
  if (value?.kind !== "thing") return textIn(value);
  const [first] = value.args;
  if (value.made === "ofHours" && first?.kind === "constant")
    return `GMT${Number(first.value) < 0 ? "" : "+"}${first.value}`;
  const id = /^(getTimeZone|of|parseTimeZoneString)$/.test(value.made) ? zoneIn(first) : undefined;
  // A `TimeZone` has no id that is only an offset, but it can be made from a `ZoneId` that is.
  return value.made === "of" && id !== undefined ? id.replace(/^(UTC|UT)?(?=[-+])/, "GMT").replace(/^Z$/, "UTC") : id;
}

const LOCALES: Readonly<Record<string, string>> = { ROOT: "en", ENGLISH: "en", US: "en_US", UK: "en_GB" };

/** Only English has words here, so any other tag serves to refuse a pattern that has some. */
export function localeIn(value: Value | undefined): string | undefined {
  if (value?.kind === "name") return LOCALES[value.name] ?? value.name.toLowerCase();
  return value?.kind === "thing" ? textIn(value.args[0]) : textIn(value);
}

export function classIn(value: Value | undefined): NamedType | undefined {
  return value?.kind === "class" && value.type.kind === "named" ? value.type : undefined;
}

/** The pattern of a `SimpleDateFormat`, with the zone that it is given. The pattern of Jackson's own format is empty. */
export function dateFormatIn(value: Value): { pattern: string; zone?: Value } | undefined {
  const { root, steps } = chainOf(value);
  const zone = [...steps.map(({ made: name, args }) => ({ name, args })), ...callsAfter(root)].findLast(({ name }) =>
    /^(set|with)TimeZone$/.test(name),
  )?.args[0];
  if (root.kind === "name") return root.owner.endsWith("StdDateFormat") ? { pattern: "", zone } : undefined;
  if (root.kind !== "thing" || root.type.declaration?.methods.length) return undefined;
  const names = libraryNames(root.type).map(simpleName);
  if (names.includes("StdDateFormat")) return { pattern: "", zone };
  if (names.includes("ISO8601DateFormat"))
    return { pattern: "yyyy-MM-dd'T'HH:mm:ss'Z'", zone: { kind: "constant", value: "UTC" } };
  const pattern =
    names.includes("SimpleDateFormat") && !callsAfter(root).some(({ name }) => name.startsWith("apply"))
      ? textIn(root.args[0])
      : undefined;
  return pattern ? { pattern, zone } : undefined;
}

/** The formatters whose text is what Jackson writes anyway. */
const ISO_FORMATTER = /^ISO_(LOCAL_(DATE|TIME|DATE_TIME)|DATE|TIME|DATE_TIME|OFFSET_(DATE_)?TIME|INSTANT)$/;

/** For a `DateTimeFormatter`, or a `JsonFormat.Value`. */
export function formatIn(value: Value): FormatOptions | undefined {
  if (value.kind === "name") return ISO_FORMATTER.test(value.name) ? { shape: "STRING" } : undefined;
  const { root, steps } = chainOf(value);
  const parts = steps.map(({ made, args: [first, second] }): FormatOptions | undefined => {
    const [pattern, timezone, locale] = [
      textIn(first),
      zoneIn(first),
      localeIn(made.endsWith("Locale") ? first : second),
    ];
    const shape = constantAmong(["STRING", "NUMBER", "NUMBER_INT", "NUMBER_FLOAT", "ARRAY", "OBJECT"] as const, first);
    if (/^(of|for|with)Pattern$/.test(made)) return pattern ? { pattern, ...(locale && { locale }) } : undefined;
    if (/^with(Time)?Zone$/.test(made)) return timezone ? { timezone } : undefined;
    if (/^(for|with)Shape$/.test(made)) return shape && { shape };
    if (/^(forLeniency|withLenient)$/.test(made) && first?.kind === "constant")
      return { lenient: first.value === true };
    return made === "withLocale" && locale ? { locale } : made === "empty" ? {} : undefined;
  });
  return root.kind === "thing" && parts.every(Boolean) ? Object.assign({}, ...parts) : undefined;
}
