// A case is one random model and the documents that its readers get in turn.
import { damage } from "./damage.mjs";
import { Producer } from "./documents.mjs";
import { randomModel, randomOptions } from "./models.mjs";
import { Finding } from "./outcome.mjs";
import { Random } from "./random.mjs";
import { shrink } from "./shrink.mjs";
import { Subject } from "./subject.mjs";

const DOCUMENTS_PER_CASE = 40;
const MAX_PRINTED = 1500;

export function createCase(seed, number, tally) {
  const random = new Random(seed, number);
  const isPlain = random.chance(0.3);
  const schema = randomModel(random, isPlain);
  const options = randomOptions(random, isPlain);
  const producer = new Producer(random, !options.failOnUnknownProperties);
  const inputs = random.list(DOCUMENTS_PER_CASE, () =>
    random.oneOf(
      [5, () => producer.document(schema)],
      [2, () => producer.document(schema, random.pick([0.01, 0.05, 0.15]))],
      [3, () => damage(random, producer.document(schema))],
    ),
  );
  return { random, schema, options, inputs, createSubject: () => new Subject(schema, options, isPlain, tally) };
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
  const fuzzCase = createCase(seed, number, tally);
  let subject;
  let input;
  try {
    subject = fuzzCase.createSubject();
    for (input of fuzzCase.inputs) subject.check(input);
    return undefined;
  } catch (error) {
    return report(
      fuzzCase,
      input === undefined ? { error } : shrink(Object.assign(subject, { tally: {} }), input, error),
    );
  }
}
