// A case is one random model and the documents that its readers get in turn.
import { damage } from "./damage.mjs";
import { Producer } from "./documents.mjs";
import { randomModel, randomOptions } from "./models.mjs";
import { Finding } from "./outcome.mjs";
import { Random } from "./random.mjs";
import { shrink } from "./shrink.mjs";
import { checkStreams } from "./streams.mjs";
import { Subject } from "./subject.mjs";

const DOCUMENTS_PER_CASE = 40;
/** Starting a pool costs as much as several cases. */
const CASES_PER_POOL = 10;
const MAX_PRINTED = 1500;

/** `random` is left where the model ends. */
export function createModel(seed, number) {
  const random = new Random(seed, number);
  const isPlain = random.chance(0.3);
  const options = randomOptions(random, isPlain);
  return { random, schema: randomModel(random, isPlain, options), isPlain, options };
}

function createInputs({ random, schema, options }) {
  const producer = new Producer(random, options);
  return random.list(DOCUMENTS_PER_CASE, () =>
    random.oneOf(
      [5, () => producer.document(schema)],
      [2, () => producer.document(schema, random.pick([0.01, 0.05, 0.15]))],
      [3, () => damage(random, producer.document(schema))],
    ),
  );
}

function describeModel(schema, seen = new Set()) {
  const { kind, inner, target, fields, members, Class, values, creator, any } = schema;
  const describe = (other) => describeModel(other, seen);
  const list = (entries) => entries.map(([name, other]) => `${JSON.stringify(name)}: ${describe(other)}`).join(", ");
  if (!fields && !members)
    return kind + (inner || target ? `(${describe(inner ?? target)})` : values ? JSON.stringify(values) : "");
  const name = members ? `union by ${schema.placement} ${JSON.stringify(schema.property)}` : (Class?.name ?? "object");
  if (seen.has(schema)) return name;
  seen.add(schema);
  return `${name}${creator?.length ? " with creator" : ""} { ${list(fields ?? members)}${any ? `, …${describe(any)}` : ""} }`;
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
  const inputs = createInputs(model);
  let subject;
  let input;
  try {
    subject = new Subject(model, tally);
    for (input of inputs) subject.check(input);
    input = undefined;
    const task = new URL(`task.mjs?${new URLSearchParams({ seed, number })}`, import.meta.url);
    await checkStreams(model.random, subject, inputs, number % CASES_PER_POOL === 0 ? task : undefined);
    return undefined;
  } catch (error) {
    if (input === undefined) return report(model, { error, input: error.input });
    subject.tally = {};
    return report(model, shrink(subject, input, error));
  }
}
