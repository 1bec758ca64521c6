// `spring.jackson.*`, as the calls that Boot makes for it on its builder.
import type { Position } from "../../diagnostics.js";
import { constant, type Call, type Value } from "../flow/values.js";
import type { Application, Property } from "../project/application.js";
import { isAtLeast, type Version } from "../project/build.js";

const FEATURE =
  /^(serialization|deserialization|mapper|parser|generator|read|write|factory|json\.(read|write)|datatype\.\w+)\.\w+$/;
const OTHER_FORMAT = /^(xml|cbor|yaml|smile)\.|^(jodadatetimeformat|findandaddmodules|usejackson2defaults)$/;

const SETTERS = new Map([
  ["propertynamingstrategy", "propertyNamingStrategy"],
  ["defaultpropertyinclusion", "serializationInclusion"],
  ["serializationinclusion", "serializationInclusion"],
  ["timezone", "timeZone"],
  ["dateformat", "dateFormat"],
  ["locale", "locale"],
  ["defaultleniency", "defaultLeniency"],
  ["constructordetector", "constructorDetector"],
]);

export function flagIn(text: string | undefined): Value | undefined {
  const isOn = /^(true|on|yes|1)$/i.test(text ?? "");
  return isOn || /^(false|off|no|0)$/i.test(text ?? "") ? constant(isOn) : undefined;
}

export function featureCall(name: string, state: Value, position: Position, caller: string): Call {
  return { name: "configure", args: [{ kind: "name", owner: "", name }, state], position, caller };
}

export function callFor(key: string, { name, value, position }: Property, application: Application): Call[] {
  const text = application.resolve(value);
  if (text === "" || OTHER_FORMAT.test(key)) return [];
  const unknown: Value = { kind: "unknown", text: value };
  const given = text === undefined ? unknown : constant(text);
  const last = name.split(/[.[\]]/).findLast(Boolean) ?? name;
  if (FEATURE.test(key))
    return [featureCall(last.toUpperCase().replaceAll("-", "_"), flagIn(text) ?? unknown, position, name)];
  if (key.startsWith("visibility."))
    return [{ name: "visibility", args: [constant(last), given], position, caller: name }];
  // Boot passes over a name that it does not know.
  return SETTERS.has(key) ? [{ name: SETTERS.get(key) as string, args: [given], position, caller: name }] : [];
}

export function propertyCalls(
  application: Application,
  boot: Version | undefined,
  version: 2 | 3,
  position: Position,
): Call[] {
  const prefix = version === 2 && isAtLeast(boot, 4) ? "spring.jackson2" : "spring.jackson";
  const off = (...names: string[]): Call[] =>
    names.map((name) => featureCall(name, constant(false), position, "Spring Boot"));
  const asSecond = version === 3 && /^true$/i.test(application.get(`${prefix}.use-jackson2-defaults`) ?? "");
  const isOld = boot !== undefined && boot.length > 0;
  const defaults = [
    ...(asSecond
      ? [
          { name: "configureForJackson2", args: [], position, caller: prefix },
          ...off("FAIL_ON_UNKNOWN_PROPERTIES", "DEFAULT_VIEW_INCLUSION"),
        ]
      : []),
    ...(isOld && !isAtLeast(boot, 2) ? [] : off("WRITE_DATES_AS_TIMESTAMPS", "WRITE_DURATIONS_AS_TIMESTAMPS")),
  ];
  const calls = application.below(prefix).flatMap(([key, property]) => callFor(key, property, application));
  // Boot gives its date format the mapper's zone, so that of the machine plays no part.
  const [format] = calls.filter(({ name }) => name === "dateFormat");
  const hasZone = calls.some(({ name }) => name === "timeZone");
  const zone: Call[] = format && !hasZone ? [{ ...format, name: "#dateFormatZone", args: [constant("UTC")] }] : [];
  return [...defaults, ...calls.filter((call) => call !== format), ...(format ? [format, ...zone] : [])];
}
