// Jackson's features. Most have an option of their name; the others change a model, change nothing, or cannot be followed.
import { DEFAULT_FEATURES } from "../../model/features.js";
import { STRICT_SYNTAX } from "../../model/syntax.js";
import type { MapperVisibility } from "../job.js";
import { doubt } from "./doubts.js";
import type { Call } from "./flow/values.js";
import { relaxed } from "./project/application.js";
import { settle, type Settings } from "./settings.js";

export const OPTION_DEFAULTS: Readonly<Record<string, unknown>> = { ...DEFAULT_FEATURES, ...STRICT_SYNTAX };

function byRelaxedName<T>(table: Readonly<Record<string, T>>): Map<string, T> {
  return new Map(
    Object.entries(table).flatMap(([names, meaning]) =>
      names.split(/\s+/).map((name) => [relaxed(name), meaning] as const),
    ),
  );
}

const OPTIONS = byRelaxedName({
  ...Object.fromEntries(
    Object.keys(OPTION_DEFAULTS).flatMap((name) => (typeof OPTION_DEFAULTS[name] === "boolean" ? [[name, name]] : [])),
  ),
  ALLOW_COMMENTS: "allowJavaComments",
  ALLOW_UNQUOTED_CONTROL_CHARS: "allowUnescapedControlChars",
  ALLOW_NUMERIC_LEADING_ZEROS: "allowLeadingZerosForNumbers",
  ALLOW_UNQUOTED_PROPERTY_NAMES: "allowUnquotedFieldNames",
});

const DETECTED = byRelaxedName<keyof MapperVisibility>({
  AUTO_DETECT_FIELDS: "field",
  AUTO_DETECT_GETTERS: "getter",
  AUTO_DETECT_IS_GETTERS: "isGetter",
  AUTO_DETECT_SETTERS: "setter",
  AUTO_DETECT_CREATORS: "creator",
});

/** They have no option. Each changes what is written, unless it has this state. */
const WRITING = byRelaxedName({
  [`USE_STATIC_TYPING USE_WRAPPER_NAME_AS_PROPERTY_NAME ALLOW_EXPLICIT_PROPERTY_RENAMING REQUIRE_SETTERS_FOR_GETTERS
    PROPAGATE_TRANSIENT_MARKER USE_STD_BEAN_NAMING ALLOW_IS_GETTERS_FOR_NON_BOOLEAN WRITE_ENUMS_USING_INDEX
    WRITE_ENUM_KEYS_USING_INDEX WRITE_ENUMS_TO_LOWERCASE WRITE_SINGLE_ELEM_ARRAYS_UNWRAPPED WRITE_CHAR_ARRAYS_AS_JSON_ARRAYS
    INFER_RECORD_GETTERS_FROM_COMPONENTS_ONLY INVERSE_READ_WRITE_ACCESS`]: false,
  "USE_ANNOTATIONS QUOTE_FIELD_NAMES QUOTE_PROPERTY_NAMES": true,
});

/** The same for those that change only what is accepted, or how a value that we read rightly is spelt. */
const MINOR = byRelaxedName({
  [`ACCEPT_EMPTY_ARRAY_AS_NULL_OBJECT UNWRAP_SINGLE_VALUE_ARRAYS FAIL_ON_READING_DUP_TREE_KEY
    USE_BASE_TYPE_AS_DEFAULT_IMPL WRITE_DATES_WITH_ZONE_ID WRITE_DATE_KEYS_AS_TIMESTAMPS WRITE_BIGDECIMAL_AS_PLAIN ESCAPE_NON_ASCII
    ESCAPE_FORWARD_SLASHES WRITE_SELF_REFERENCES_AS_NULL READ_ENUM_KEYS_USING_INDEX TRUNCATE_TO_MSECS_ON_WRITE
    TRUNCATE_TO_MSECS_ON_READ WRITE_PROPERTIES_SORTED ALWAYS_ALLOW_STRINGIFIED_DATE_TIMESTAMPS
    FAIL_ON_NAN_TO_BIG_DECIMAL_COERCION FAIL_ON_SUBTYPE_CLASS_NOT_REGISTERED`]: false,
  [`WRITE_EMPTY_JSON_ARRAYS QUOTE_NON_NUMERIC_NUMBERS WRITE_NAN_AS_STRINGS SORT_CREATOR_PROPERTIES_FIRST
    WRITE_DATES_WITH_CONTEXT_TIME_ZONE READ_NULL_PROPERTIES WRITE_NULL_PROPERTIES INFER_CREATOR_FROM_CONSTRUCTOR_PROPERTIES
    SORT_PROPERTIES_BY_INDEX DETECT_PARAMETER_NAMES APPLY_DEFAULT_VALUES`]: true,
});

/** They concern streams, errors, caches or reflection. */
const WITHOUT_EFFECT =
  /^(autoclose|flush|close|eager|wrapexceptions|includesource|ignoreundefined|ignoreunknown|ignoreduplicate|ignoremerge|usefast|usethreadlocal|intern|canonicalize|failonsymbol|failonself|failonunwrapped|failonorder|failonunknowninject|\w*override\w*access|blockunsafe|striptrailing|usejavaarray|useequality|allowvoid|requirehandlers|normalize|inferbuilder|clearcurrent|charsetdet|writehex|combineunicode)/;

export const NUMBER_TYPES = [
  ..."byte short int long float double".split(" "),
  ...["Byte", "Short", "Integer", "Long", "Float", "Double"].map((name) => `java.lang.${name}`),
  ...["BigInteger", "BigDecimal"].map((name) => `java.math.${name}`),
];

export function isFeature(name: string): boolean {
  const key = relaxed(name);
  return (
    [OPTIONS, DETECTED, WRITING, MINOR].some((table) => table.has(key)) ||
    /^write(numbersasstrings|nullmapvalues)$/.test(key)
  );
}

export function setFeature(settings: Settings, name: string, isOn: boolean, call: Call): void {
  const key = relaxed(name);
  const [option, detected] = [OPTIONS.get(key), DETECTED.get(key)];
  const setting = `features.${key}`;
  settle(settings, setting);
  if (option) settings.features.set(option, isOn);
  else if (detected)
    settings.visibility = {
      ...settings.visibility,
      [detected]: isOn ? (settings.visibility[detected] ?? "DEFAULT") : "NONE",
    };
  else if (key === "writenullmapvalues") {
    if (!isOn) settings.inclusion = { value: settings.inclusion?.value ?? "ALWAYS", content: "NON_NULL" };
  } else if (key === "writenumbersasstrings") {
    if (isOn)
      for (const type of NUMBER_TYPES)
        settings.formats.set(type, { format: { shape: "STRING" }, position: call.position });
  } else if (!WITHOUT_EFFECT.test(key) && (WRITING.get(key) ?? MINOR.get(key)) !== isOn) {
    const problem = `The mapper has ${name} ${isOn ? "on" : "off"}, which has no counterpart.`;
    doubt(settings, call, problem, { id: name, setting, stops: !MINOR.has(key) });
  }
}
