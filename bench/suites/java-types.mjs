// Each of Java's types by itself: messages with six properties of that type, as Jackson writes it.
import { defineClass, ObjectMapper, t } from "polymapper";
import * as java from "polymapper/java";
import { assertSameData } from "../harness/compare.mjs";
import { race } from "../harness/race.mjs";
import { formatRatio, printTable, speedup } from "../harness/report.mjs";
import { randomSource } from "../workloads/documents.mjs";
import { classSchema } from "../workloads/schema.mjs";

const NAMES = ["opening", "closing", "lowest", "highest", "earlier", "later"];
const DAY_MS = 86_400_000;
const { below, pick, times } = randomSource(23);
const hex = (length) => times(length, () => below(16).toString(16)).join("");
/** Its fraction does not end in a zero, so each class writes it alike. */
const moment = (days) =>
  new Date(1_800_000_000_000 + below(days) * DAY_MS + below(8_640_000) * 10 + 1 + below(9)).toISOString();

/** The type, and a maker of its JSON. */
export const TYPES = {
  "`String`": [t.string, () => `item-${hex(8)}`],
  "`Long`": [t.long, () => below(2 ** 31)],
  "`Double`": [java.double, () => below(1e6) / 100 + 0.001],
  "`Float`": [java.float, () => below(1e4) / 8 + 0.0625],
  "`BigDecimal`": [java.bigDecimal, () => below(1e6) / 100],
  "`UUID`": [java.uuid, () => [8, 4, 4, 4, 12].map(hex).join("-")],
  "`Instant`": [java.instant, () => moment(9000)],
  "`LocalDate`": [java.localDate, () => moment(9000).slice(0, 10)],
  "`Duration`": [java.duration, () => `PT${1 + below(40)}H${1 + below(59)}M`],
  "`Date`, within a week": [t.date, () => moment(7)],
  "`Date`, over decades": [t.date, () => moment(9000)],
  "an enum": [t.enum(["OPEN", "CLOSED", "SUSPENDED"]), () => pick(["OPEN", "CLOSED", "SUSPENDED"])],
  "`Set<String>`": [t.set(t.string), () => [`r${hex(5)}`, `w${hex(5)}`]],
  "`Map<String, String>`": [
    t.map(t.string, t.string),
    () => ({ zone: hex(4), [pick(["rack", "row", "site"])]: hex(3) }),
  ],
  "`Map<String, Object>`": [t.map(t.string, t.json), () => ({ tries: below(9), reason: hex(6), final: false })],
  "`JsonNode`": [java.jsonTree, () => ({ tries: below(9), reasons: [hex(6)] })],
};

export function prepare(name) {
  const [type, make] = TYPES[name];
  const { Class } = classSchema(
    "Row",
    NAMES.map((key) => [key]),
  );
  defineClass(Class, { properties: Object.fromEntries(NAMES.map((key) => [key, t.nullable(type)])) });
  const documents = times(2000, () => Object.fromEntries(NAMES.map((key) => [key, make()])));
  const inputs = documents.map((document) => Buffer.from(JSON.stringify(document)));
  const mapper = new ObjectMapper();
  const reader = mapper.readerFor(Class);
  const tasks = {
    polymapper: () => inputs.map((bytes) => reader.readValue(bytes)),
    "JSON.parse": () => inputs.map((bytes) => JSON.parse(bytes.toString())),
  };
  const written = tasks.polymapper().map((row) => JSON.parse(mapper.writeValueAsString(row)));
  // A float is held by its shortest text, and a Date is written in Jackson's own.
  const comparable = (rows) =>
    rows.map((row) =>
      Object.values(row).map((value) =>
        type === java.float ? Math.fround(value) : type === t.date ? Date.parse(value) : value,
      ),
    );
  assertSameData(name, comparable(written), comparable(documents));
  return { inputs, tasks };
}

export function run(options) {
  const row = (name) => [
    name,
    formatRatio(speedup(race(import.meta.url, name, options.time), "polymapper", "JSON.parse"), options),
  ];
  printTable("Reading bytes: times as fast as `JSON.parse` alone.", [
    ["", "speed"],
    ...Object.keys(TYPES)
      .filter((name) => name.includes(options.only))
      .map(row),
  ]);
}
