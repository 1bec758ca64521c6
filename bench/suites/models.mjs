// Kinds of model and of formatting, each against the pure-JS mapper for the same classes.
import { readingRace } from "../contenders/lineup.mjs";
import { race } from "../harness/race.mjs";
import { formatRatio, formatSize, printTable, speedup } from "../harness/report.mjs";
import { withCreator, withLegacyDecorators, withStandardDecorators } from "../workloads/declarations.mjs";
import { placements } from "../workloads/placements.mjs";
import { inferSchema } from "../workloads/schema.mjs";
import { randomSource, workloads } from "../workloads/documents.mjs";

const SUBTYPE_COUNT = 500;
const MESSAGES_PER_SUBTYPE = 10;

/** Every subtype is as frequent as any other, and they come in no order: the worst case for caches. */
function manySubtypes() {
  const { below, next, pick, times } = randomSource(19);
  const token = (length) => times(length, () => below(36).toString(36)).join("");
  const values = [() => token(12), () => below(10 ** 6), () => below(10_000) / 100, () => below(2) === 0];
  const kinds = times(SUBTYPE_COUNT, (_, index) => ({
    type: `${pick(["Account", "Order", "Shipment", "Ticket"])}${pick(["Opened", "Changed", "Closed"])}V${index}`,
    fields: times(3 + below(5), () => [`f${token(3 + below(8))}`, pick(values)]),
  }));
  const documents = times(SUBTYPE_COUNT * MESSAGES_PER_SUBTYPE, (_, index) => [next(), kinds[index % SUBTYPE_COUNT]])
    .sort(([a], [b]) => a - b)
    .map(([, { type, fields }]) => ({
      type,
      id: token(32),
      at: 1_800_000_000_000 + below(2 ** 30),
      ...Object.fromEntries(fields.map(([name, value]) => [name, value()])),
    }));
  return { documents, property: "type" };
}

function variant(workload, { declareClass, indent } = {}) {
  return () => {
    const { documents, property } = workload();
    return {
      texts: documents.map((document) => JSON.stringify(document, null, indent)),
      model: () => ({ schema: inferSchema(documents, property, declareClass) }),
      expected: documents,
      property,
    };
  };
}

export const CASES = {
  ...placements,
  creators: variant(workloads.events, { declareClass: withCreator }),
  "legacy decorators": variant(workloads.events, { declareClass: withLegacyDecorators }),
  "standard decorators": variant(workloads.events, { declareClass: withStandardDecorators }),
  "pretty-printed events": variant(workloads.events, { indent: 2 }),
  "pretty-printed webhooks": variant(workloads.webhooks, { indent: 2 }),
  [`${SUBTYPE_COUNT} subtypes`]: variant(manySubtypes),
};

export const prepare = (name) => readingRace(CASES[name]());

export function run(options) {
  const row = (name) => {
    const result = race(import.meta.url, name, options.time);
    const ratio = (task, baseline) => formatRatio(speedup(result, task, baseline), options);
    return [
      name,
      formatSize(result),
      ratio("polymapper", "pure-JS mapper"),
      ratio("polymapper, no codegen", "pure-JS mapper"),
      ratio("polymapper", "JSON.parse"),
    ];
  };
  printTable("Reading bytes: how many times as fast polymapper is.", [
    ["", "documents", "against the pure-JS mapper", "the same, no codegen", "against `JSON.parse`"],
    ...Object.keys(CASES)
      .filter((name) => name.includes(options.only))
      .map(row),
  ]);
}
