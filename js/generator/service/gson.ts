// The calls on a `GsonBuilder`, for sources that have no sign of Jackson.
import type { NamingStrategy } from "../../model/options.js";
import { register } from "./codecs.js";
import { doubt, unknownArgument, wholeValue } from "./doubts.js";
import { nameIn, textIn, type Call, type Thing } from "./flow/values.js";
import { sourceOf } from "./mappers.js";
import { emptySettings, type Settings } from "./settings.js";

const POLICIES = new Map<string | undefined, NamingStrategy>([
  ["IDENTITY", "LOWER_CAMEL_CASE"],
  ["UPPER_CAMEL_CASE", "UPPER_CAMEL_CASE"],
  ["LOWER_CASE_WITH_UNDERSCORES", "SNAKE_CASE"],
  ["UPPER_CASE_WITH_UNDERSCORES", "UPPER_SNAKE_CASE"],
  ["LOWER_CASE_WITH_DASHES", "KEBAB_CASE"],
  ["LOWER_CASE_WITH_DOTS", "LOWER_DOT_CASE"],
]);
const WITHOUT_EFFECT = /^set(PrettyPrinting|Lenient|Strictness|FormattingStyle|(ObjectTo)?Number\w+)$/;

/** Gson and Fastjson both leave out nulls, and pass over unknown properties. Gson sees fields, and nothing else. */
export function libraryDefaults(library: "gson" | "fastjson", position: Call["position"]): Settings {
  const settings: Settings = { ...emptySettings(), inclusion: { value: "NON_NULL", content: "NON_NULL" } };
  settings.features.set("failOnUnknownProperties", false).set("failOnEmptyBeans", false);
  if (library === "fastjson") return settings;
  settings.features.set("readUnknownEnumValuesAsNull", true);
  settings.visibility = { field: "ANY", getter: "NONE", isGetter: "NONE", setter: "NONE" };
  settings.dateFormat = wholeValue(
    "java.util.Date",
    { position },
    "Gson writes a Date in the way of the machine's JDK and time zone.",
  );
  return settings;
}

function applyGsonCall(settings: Settings, call: Call): void {
  const { name, args, position } = call;
  const [naming, pattern] = [POLICIES.get(nameIn(args[0])), textIn(args[0])];
  if (name.startsWith("setFieldNaming")) {
    if (naming) settings.naming = naming;
    else unknownArgument(settings, call, args[0], { setting: "propertyNamingStrategy" });
  } else if (name === "serializeNulls") settings.inclusion = undefined;
  else if (name === "setDateFormat" && pattern) settings.dateFormat = { pattern, position };
  else if (/^registerType(Hierarchy)?Adapter$/.test(name) && args[0]?.kind === "class")
    register(settings, "writers", args, call);
  else if (/^(set|register|exclude|add)/.test(name) && !WITHOUT_EFFECT.test(name)) {
    doubt(settings, call, `Gson's ${name} is not followed.`, { stops: !name.startsWith("register") });
  }
}

export function gsonSettings(gson: Thing, position: Call["position"]): Settings {
  const source = sourceOf(gson);
  const settings = source ? gsonSettings(source, position) : libraryDefaults("gson", position);
  for (const call of gson.calls) applyGsonCall(settings, call);
  return settings;
}
