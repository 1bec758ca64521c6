// A case is one random model and the documents that its readers get in turn.
import { damage, loosen } from "./damage.mjs";
import { Producer } from "./documents.mjs";
import { extendModel, moreOptions } from "./features.mjs";
import { randomModel, randomOptions } from "./models.mjs";
import { Finding } from "./outcome.mjs";
import { Random } from "./random.mjs";
import { shrink } from "./shrink.mjs";
import { checkStreams } from "./streams.mjs";
import { Subject } from "./subject.mjs";
import { checkBatches } from "./ways.mjs";

const DOCUMENTS_PER_CASE = 25;
/** Starting a pool costs as much as several cases. */
const CASES_PER_POOL = 10;
const MAX_PRINTED = 1500;

/** `random` is left where the model ends. */
export function createModel(seed, number) {
  const random = new Random(seed, number);
  const isPlain = random.chance(0.15);
  const options = randomOptions(random, isPlain);
  const schema = randomModel(random, isPlain, options);
  if (isPlain || random.chance(0.35)) return { random, schema, isPlain, options };
  return {
    random,
    ...extendModel(random, schema),
    isExtended: true,
    isValidated: random.chance(0.3),
    options: { ...options, ...moreOptions(random) },
  };
}

function createInputs({ random, schema, options }, subject) {
  const producer = new Producer(random, options);
  const document = (slips) => {
    const text = subject.withDefaultTyping(producer.document(schema, slips));
    return options.allowJavaComments && random.chance(0.5) ? loosen(random, text) : text;
  };
  return random.list(DOCUMENTS_PER_CASE, () =>
    random.oneOf(
      [5, () => document()],
      [2, () => document(random.pick([0.01, 0.05, 0.15]))],
      [3, () => damage(random, document())],
    ),
  );
}

function describeModel(schema, seen = new Set()) {
  const { kind, inner, target, fields, members, Class, values, creator, any } = schema;
  const describe = (other) => describeModel(other, seen);
  const more = (options = {}) =>
    Object.entries(options)
      .filter(([name, value]) => name !== "className" && value.length !== 0)
      .map(
        ([name, value]) =>
          ` @${name === "annotations" ? value.map((each) => each["~annotation"].name) : `${name}=${JSON.stringify(value)}`}`,
      )
      .join("");
  const list = (entries) =>
    entries
      .map(([name, other, settings]) => `${JSON.stringify(name)}${more(settings?.more)}: ${describe(other)}`)
      .join(", ");
  if (schema.items) return `${kind}(${schema.items.map(describe).join(", ")})`;
  if (!fields && !members)
    return (
      (schema.isExact ? "json" : (schema.name ?? kind)) +
      (inner || target ? `(${describe(inner ?? target)})` : values ? JSON.stringify(values) : "")
    );
  const name = members ? `union by ${schema.placement} ${JSON.stringify(schema.property)}` : (Class?.name ?? "object");
  if (seen.has(schema)) return name;
  seen.add(schema);
  return `${name}${more(schema.more)}${creator?.length ? " with creator" : ""} { ${list(fields ?? members)}${any ? `, …${describe(any)}` : ""} }`;
}

function report({ schema, options }, { input, error }) {
  const cut = (text) => (text.length > MAX_PRINTED ? `${text.slice(0, MAX_PRINTED)}…` : text);
  const lines = [
    cut(error instanceof Finding ? error.message : error.stack),
    `  model:   ${cut(describeModel(schema))}`,
    `  options: ${JSON.stringify(options)}`,
  ];
  if (input !== undefined) {
    const form = typeof input === "string" ? "" : " as latin1";
    lines.push(`  input:   ${cut(JSON.stringify(input.toString("latin1")))}${form}`);
  }
  return lines.join("\n");
}

/** Resolves to the report of the case's first finding, if it has one. */
export async function runCase(seed, number, tally = {}) {
  const model = createModel(seed, number);
  let subject;
  let input;
  try {
    // A resolver's classes are planned only when it names them, so a wrong one would be refused in the middle of a read.
    const hasResolver = model.isExtended && describeModel(model.schema).includes("by RESOLVER");
    subject = new Subject(model, tally, hasResolver ? model.classes : []);
    const all = createInputs(model, subject);
    for (input of all) subject.check(input);
    input = undefined;
    const inputs = all.filter((each) => !subject.undecided.has(each));
    checkBatches(model.random, subject, inputs);
    const task = new URL(`task.mjs?${new URLSearchParams({ seed, number })}`, import.meta.url);
    await checkStreams(model.random, subject, inputs, number % CASES_PER_POOL === 0 ? task : undefined);
    return undefined;
  } catch (error) {
    if (!subject && model.isExtended && error.name === "InvalidDefinitionError") {
      tally["models refused"] = (tally["models refused"] ?? 0) + 1;
      return undefined;
    }
    if (input === undefined) return report(model, { error, input: error.input });
    subject.tally = {};
    return report(model, shrink(subject, input, error));
  }
}
