// A made-up service whose model is like those of real ones: some hundreds of classes, wide and sparse, with maps, untyped
// values, unknown properties and many roots. Everything comes from a seed: its Java sources, the schema of its rivals,
// and its messages.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { randomSource } from "./documents.mjs";
import { generate } from "./load.mjs";

const PART_COUNT = 200;
const FAMILY_COUNT = 6;
const FAMILY_SIZE = 8;
const ROOT_COUNT = 50;
const MESSAGE_COUNT = 300;
/** A message's objects are nested at most this deep. */
const LEVELS = 3;

const { below, pick, times } = randomSource(29);
const chance = (percent) => below(100) < percent;

const WORDS =
  `account action address amount author balance billing branch buyer channel city code comment country created
  currency customer delivery detail device email event expiry group holder label limit locale merchant method mode name
  network number order origin owner parent payment phone policy price reason reference region result review risk role
  scope session source status store target title token total type update user version`.split(/\s+/);
const CONSTANTS = ["ACTIVE", "PENDING", "CLOSED", "FAILED", "UNKNOWN"];
const capitalized = (word) => word[0].toUpperCase() + word.slice(1);
const newName = () => pick(WORDS) + times(pick([1, 1, 2]), () => capitalized(pick(WORDS))).join("");
const distinctNames = (count) => [...new Set(times(count, newName))];
const hex = (length) => times(length, () => below(16).toString(16)).join("");

const TEXTS = [
  () => pick(WORDS),
  () => pick(WORDS),
  () => hex(16),
  () => times(2 + below(5), () => pick([...WORDS, "café"])).join(" "),
  () => `https://example.com/${pick(WORDS)}/${below(100_000)}`,
];
const SCALARS = [...TEXTS, () => below(5000), () => chance(50)];

/** Gives a function for objects of a few fixed names, of which each object has most. */
function objectsOf(valueFor) {
  const members = distinctNames(2 + below(4)).map((name) => [name, valueFor()]);
  return () => Object.fromEntries(members.filter(() => chance(85)).map(([name, value]) => [name, value()]));
}
const untypedObjects = () => objectsOf(() => (chance(20) ? objectsOf(() => pick(SCALARS)) : pick(SCALARS)));

// A type has its `java`, its `schema` for some classes, and `value`, which gives [what is sent, what the model keeps].
const leaf = (java, schema, make) => ({ java, schema: () => schema, value: () => Array(2).fill(make()) });
const nullable = (inner) => ({ kind: "nullable", inner });
const listOf = (element) => ({
  java: `List<${element.java}>`,
  schema: (classes) => ({ kind: "array", inner: nullable(element.schema(classes)) }),
  value() {
    const pairs = times(below(4), element.value);
    return [pairs.map(([sent]) => sent), pairs.map(([, kept]) => kept)];
  },
});
const text = () => leaf("String", { kind: "string" }, pick(TEXTS));
const INSTANT = { kind: "pattern", pattern: /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?Z$/ };
const newInstant = () => new Date(1.8e12 + below(3e7) * 1000).toISOString().replace(".000", "");

/** Each kind of type, as often as it is in a hundred properties. */
const KINDS = [
  [48, text],
  [9, () => leaf("Integer", { kind: "integer" }, () => below(2000))],
  [4, () => leaf("Long", { kind: "integer" }, () => below(2 ** 40))],
  [9, () => leaf("Boolean", { kind: "boolean" }, () => chance(50))],
  [2, () => leaf("Double", { kind: "number" }, () => below(9000) / 100)],
  [5, () => leaf("State", { kind: "enum", values: CONSTANTS }, () => pick(CONSTANTS))],
  [2, () => leaf("Instant", INSTANT, newInstant)],
  [3, () => listOf(text())],
  [
    3,
    () =>
      leaf(
        "Map<String, String>",
        { kind: "map", inner: nullable({ kind: "string" }) },
        objectsOf(() => pick(TEXTS)),
      ),
  ],
  [3, () => leaf("Map<String, Object>", { kind: "map", inner: { kind: "unknown" } }, untypedObjects())],
  [2, () => leaf("Object", { kind: "unknown" }, untypedObjects())],
  [7, (parts) => pick(parts) ?? text()],
  [3, (parts) => listOf(pick(parts) ?? text())],
].flatMap(([count, make]) => Array(count).fill(make));

const BASE_PROPERTIES = ["id", "url"].map((name) => ({ name, type: text(), percent: name === "id" ? 100 : 30 }));
const sources = [
  `enum State { ${CONSTANTS.join(", ")} }`,
  `abstract class Entity { ${BASE_PROPERTIES.map(({ name }) => `public String ${name};`).join(" ")} }`,
];

/** What a request's class has: each that is always there is required, texts have a size, and parts are validated in turn. */
function constraintsOf({ type: { java }, percent }) {
  const size = java === "String" && percent > 2 ? "@Size(max = 200) " : "";
  return `${percent === 100 ? "@NotNull " : ""}${size}${/Part|Choice/.test(java) ? "@Valid " : ""}`;
}

/** A class whose properties may be `parts`. The wider it is, the fewer of them a message has. */
function newClass(name, parts, family) {
  const width = pick([3, 4, 6, 8, 10, 12, 16, 24, 40, 80]);
  const own = distinctNames(width).map((key) => ({
    name: key,
    type: pick(KINDS)(parts),
    percent: chance(100 * Math.min(0.8, 6 / width)) ? pick([100, 100, 60]) : 2,
  }));
  const isRecord = width <= 16 && chance(50);
  const isEntity = !isRecord && chance(40);
  const properties = [...(isEntity ? BASE_PROPERTIES : []), ...own];
  const unknown = chance(25) ? objectsOf(() => pick(SCALARS)) : () => ({});
  const sendsNulls = chance(15);
  const heritage = `${isEntity ? "extends Entity " : ""}${family ? `implements ${family} ` : ""}`;
  const declared = own.map((property) => `${constraintsOf(property)}${property.type.java} ${property.name}`);
  sources.push(
    isRecord
      ? `record ${name}(${declared.join(", ")}) ${heritage}{}`
      : `class ${name} ${heritage}{ ${declared.map((each) => `public ${each};`).join(" ")} }`,
  );
  const schemas = new WeakMap();
  const schemaFor = (classes) => ({
    kind: "class",
    Class: classes[name],
    hasCreator: isRecord,
    fields: properties.map(({ name: key, type }) => [key, { kind: "optional", inner: nullable(type.schema(classes)) }]),
  });
  return {
    java: name,
    /** The first of its strings that each message has. */
    strings: properties
      .filter(({ type, percent }) => type.java === "String" && percent === 100)
      .map((each) => each.name)
      .slice(0, 3),
    schema: (classes) => schemas.get(classes) ?? schemas.set(classes, schemaFor(classes)).get(classes),
    value() {
      const [sent, kept] = [{}, {}];
      for (const { name: key, type, percent } of properties) {
        if (chance(percent)) [sent[key], kept[key]] = type.value();
        else if (sendsNulls && percent > 2) sent[key] = null;
      }
      const others = Object.entries(unknown()).map(([key, value]) => [`x_${key}`, value]);
      return [{ ...sent, ...Object.fromEntries(others) }, kept];
    },
  };
}

function newFamily(name, parts) {
  const members = times(FAMILY_SIZE, (_, index) => newClass(`${name}Kind${index}`, parts, name));
  const subtypes = members.map(({ java }) => `@JsonSubTypes.Type(value = ${java}.class, name = "${java}")`);
  sources.push(`@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type") @JsonSubTypes({ ${subtypes.join(", ")} })
    interface ${name} {}`);
  return {
    java: name,
    strings: [],
    schema: (classes) => ({
      kind: "union",
      property: "type",
      members: members.map((each) => [each.java, each.schema(classes)]),
    }),
    value() {
      const member = pick(members);
      return member.value().map((object) => ({ type: member.java, ...object }));
    },
  };
}

function newRoots() {
  let parts = [];
  for (let level = 1; level < LEVELS; level++) {
    const lower = parts;
    const classes = times(PART_COUNT / (LEVELS - 1), (_, index) => newClass(`Part${level}x${index}`, lower));
    const families = times(FAMILY_COUNT / (LEVELS - 1), (_, index) => newFamily(`Choice${level}x${index}`, lower));
    parts = [...classes, ...times(8, () => families).flat()];
  }
  const classes = times(ROOT_COUNT, (_, index) => newClass(`Message${index}`, parts));
  return [...classes, ...new Set(parts.filter(({ java }) => java.startsWith("Choice")))];
}

export const OPTIONS = {
  failOnUnknownProperties: false,
  serializationInclusion: "NON_NULL",
  writeDatesAsTimestamps: false,
};

/** Each message has its `root`, its `text`, and what the model `keeps` of that. `load` gives new classes each time. */
let made;

export function service() {
  return (made ??= newService());
}

function newService() {
  const roots = newRoots();
  const messages = times(MESSAGE_COUNT, () => {
    const root = pick(roots);
    const [sent, keeps] = root.value();
    return { root, text: JSON.stringify(sent), keeps };
  });
  const packages = ["com.fasterxml.jackson.annotation", "jakarta.validation", "jakarta.validation.constraints"];
  const imports = [...packages, "java.time", "java.util"].map((name) => `import ${name}.*;`);
  const load = generate((folder) => {
    writeFileSync(join(folder, "Service.java"), ["package service;", ...imports, ...sources].join("\n"));
    return folder;
  });
  return { messages, load };
}
