// The job's "mapperSettings", as the calls that would make them. They come after those of the sources, and so win.
import { UsageError } from "../diagnostics.js";
import type { TypeIndex } from "../java/lookup.js";
import type { Job } from "../job.js";
import { strategyNamed } from "./arguments.js";
import { isFeature } from "./features.js";
import { constant, type Call, type Value } from "./flow/values.js";
import { lineIn } from "./project/files.js";
import { settle, type Settings } from "./settings.js";
import { featureCall } from "./spring/properties.js";

const CALLER = "mapperSettings";

export function statedCalls({ mapperSettings: stated, configFile = "" }: Job, index: TypeIndex): Call[] {
  const position = lineIn(configFile);
  const call = (name: string, ...args: Value[]): Call => ({ name, args, position, caller: CALLER });
  const ifStated = (name: string, text: string | undefined): Call[] =>
    text === undefined ? [] : [call(name, constant(text))];
  const classNamed = (name: string, mustBeInSources: boolean): Value => {
    const found = index.find(name);
    if (mustBeInSources && !found.declaration)
      throw new UsageError(`"${CALLER}" names the class ${name}, which is not in the sources.`);
    return { kind: "class", type: { kind: "named", args: [], annotations: [], position, ...found } };
  };
  const { propertyNamingStrategy: naming, features = new Map(), mixIns = new Map(), subtypes = new Map() } = stated;
  if (naming !== undefined && !strategyNamed(naming))
    throw new UsageError(`"${naming}" is none of Jackson's naming strategies, such as SNAKE_CASE.`);
  const unknown = [...features.keys()].find((name) => !isFeature(name));
  if (unknown !== undefined)
    throw new UsageError(`"${unknown}" is no feature that the generator knows, such as FAIL_ON_UNKNOWN_PROPERTIES.`);
  return [
    ...ifStated("propertyNamingStrategy", naming),
    ...ifStated("timeZone", stated.timeZone),
    ...ifStated("dateFormat", stated.dateFormat),
    ...(stated.dateFormat === undefined ? [] : [call("#dateFormatZone", constant("UTC"))]),
    ...(stated.defaultTyping ? [call("defaultTyping", constant(stated.defaultTyping), constant("@class"))] : []),
    ...[...features].map(([name, isOn]) => featureCall(name, constant(isOn), position, CALLER)),
    ...[...mixIns].map(([target, mixIn]) => call("addMixIn", classNamed(target, false), classNamed(mixIn, true))),
    ...[...subtypes].map(([id, name]) => call("#subtype", classNamed(name, true), constant(id))),
  ];
}

/** The settings that the config has in the very form that they take here. */
export function applyStatedValues(
  settings: Settings,
  { mapperSettings: stated, visibility, configFile = "" }: Job,
): void {
  const { serializationInclusion: given, formats = new Map() } = stated;
  if (given !== undefined) {
    const { value = "ALWAYS", content = "ALWAYS" } =
      typeof given === "string" ? { value: given, content: given } : given;
    settings.inclusion = { value, content };
    settle(settings, "serializationInclusion");
  }
  if (Object.keys(visibility).length > 0) settle(settings, "visibility");
  settings.visibility = { ...settings.visibility, ...visibility };
  for (const [type, format] of formats) {
    settings.readers.delete(type);
    settings.writers.set(type, { format, position: lineIn(configFile) });
  }
}
