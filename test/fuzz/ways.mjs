// The other ways in and out of a mapper. Each must give what `readValue` or a lone write gives, for any model.
import { ObjectMapper, t, toJsonValue } from "polymapper";
import { ConstraintViolationError } from "polymapper/validation";
import { loosen, spoil } from "./damage.mjs";
import { VIEWS } from "./features.mjs";
import { Finding, outcomeOf, requireSame, show, tried } from "./outcome.mjs";
import { Random } from "./random.mjs";

export const MAX_ERRORS = 8;

/** The size of the last document decides from where on the core prints the strings and doubles of the next. */
const PRIMERS = { "a short document": 0, "a long document": "x".repeat(1000) };
const primed = new ObjectMapper();

/** An outcome without the place in the text. */
const placeless = ({ error, shown }) =>
  error ? `${error.name} at ${JSON.stringify(error.path)}: ${error.originalMessage}` : shown;

function requireAlike(subject, kind, outcomeBy) {
  const [first, ...others] = subject.tiers.map(outcomeBy);
  for (const other of others) requireSame(`The tiers differ in ${kind}`, other.shown, first.shown);
  return first;
}

/** `maxErrors` changes no verdict, and loses no issue before its list is full. Gives the issues. */
export function checkIssues(subject, input, expected) {
  const { error, shown } = outcomeOf(() => subject.listing.readValue(input));
  // A module lists its violations by its own limit.
  if (!error || !expected.error || expected.error instanceof ConstraintViolationError)
    return (requireSame("maxErrors changes the verdict", shown, expected.shown), []);
  const issues = error.issues.map((issue) => JSON.stringify(issue));
  const plain = JSON.stringify(expected.error.issues[0]);
  if (issues.length < MAX_ERRORS && !issues.includes(plain))
    throw new Finding("maxErrors loses the plain error", `  plain:  ${plain}\n  issues: ${issues}`);
  if (issues.length > MAX_ERRORS) throw new Finding("There are more issues than maxErrors");
  if (new Set(issues).size < issues.length) throw new Finding("An issue is listed twice", `  ${issues}`);
  requireSame(
    "The error is not that of the first issue",
    JSON.stringify(error.path),
    JSON.stringify(error.issues[0].path),
  );
  if (issues.length > 1) subject.count("with several issues");
  return error.issues;
}

function checkConversion(subject, value) {
  const before = show(value);
  const { mapper, reader } = subject.compact;
  const expected = outcomeOf(() => reader.readValue(mapper.writeValueAsString(value, t.unknown)), true);
  for (const tier of subject.tiers) {
    const outcome = outcomeOf(() => tier.mapper.convertValue(value, subject.type), true);
    // Only convertValue knows that a long integer may have been rounded.
    if (outcome.error?.message.includes("may have been rounded")) return;
    requireSame(
      `convertValue by ${tier.name} differs from writing and reading`,
      placeless(outcome),
      placeless(expected),
    );
  }
  const result = subject.tiers[0].reader["~standard"].validate(value);
  const verdict = result.issues ? "a refusal" : show(result.value);
  requireSame(
    "The Standard Schema differs from writing and reading",
    verdict,
    expected.error ? "a refusal" : expected.shown,
  );
  requireSame("Converting changes the parsed value", show(value), before);
  subject.count(expected.error ? "parsed values refused" : "parsed values");
}

/** `text` is JSON. */
export function checkParsed(subject, text) {
  // With default typing, an untyped value is written with ids of its own.
  if (subject.options.defaultTyping) return;
  checkConversion(subject, JSON.parse(text));
  const spoiled = spoil(new Random(text), JSON.parse(text));
  if (spoiled !== undefined) checkConversion(subject, spoiled);
}

/** `text` is JSON, whose lenient spelling must change nothing but the places. */
export function checkLenient(subject, text, expected) {
  if (subject.options.limits) return;
  const loose = loosen(new Random(text), text);
  const outcome = outcomeOf(() => subject.loose.readValue(loose));
  requireSame(`Lenient syntax changes the outcome`, placeless(outcome), placeless(expected));
  subject.count("in lenient syntax");
}

/** A cycle through a converter that writes in turn ends with the stack, and the error depends on where that happens. */
const endsTheStack = ({ error }) => error.message.includes("Maximum call stack size exceeded");

/** The outcome of writing, which is the same in each tier, as text and as bytes, and after any other document. */
export function checkWritten(subject, value, options) {
  const { type } = subject;
  const first = requireAlike(subject, "writing", ({ mapper }) => {
    const [text, bytes] = Object.values(PRIMERS).map((primer, index) => {
      primed.writeValueAsString(primer);
      const write = () =>
        index === 0
          ? mapper.writeValueAsString(value, type, options)
          : Buffer.from(mapper.writeValueAsBytes(value, type, options)).toString();
      // Spoiling may put an instance of an undeclared class into an untyped value.
      return outcomeOf(write, true);
    });
    const isWordedByChance = text.error && bytes.error && [text, bytes].some(endsTheStack);
    if (!isWordedByChance) requireSame("Writing differs after a long document", bytes.shown, text.shown);
    return text;
  });
  if (!first.error && !tried(() => JSON.parse(first.value)))
    throw new Finding("What is written is not JSON", first.value);
  subject.count(first.error ? "writes refused" : "writes");
  return first;
}

const STRING_OR_SPACE = /("(?:[^"\\]|\\.)*")|\s+/g;
/** With the escapes of `JSON.stringify`, and without a raw value's white space. Numbers and the order of names stay. */
const respelled = (json) =>
  json.replace(STRING_OR_SPACE, (_, string) => (string ? JSON.stringify(JSON.parse(string)) : ""));

/** `JSON.stringify` prints what the mapper writes. A host without `JSON.rawJSON` cannot keep a number's spelling. */
export function checkStringified(subject, value) {
  const { options, compact } = subject;
  if (options.defaultTyping || options.limits || !JSON.rawJSON) return;
  const expected = outcomeOf(() => respelled(compact.mapper.writeValueAsString(value)), true);
  const outcome = outcomeOf(() => JSON.stringify(toJsonValue(value, options)), true);
  requireSame("JSON.stringify differs from writing", outcome.shown, expected.shown);
  subject.count("through JSON.stringify");
}

export function checkViews(subject, input) {
  const options = { view: VIEWS[input.length % VIEWS.length] };
  const read = ({ mapper }) => outcomeOf(() => mapper.readValue(input, subject.type, options));
  const { value, error } = requireAlike(subject, "reading a view", read);
  if (!error) checkWritten(subject, value, options);
  subject.count("in a view");
}

/** `earlier` is a document that fits. */
export function checkUpdate(subject, earlier, input) {
  const { error } = requireAlike(subject, "updating", ({ mapper, reader }) => {
    const target = reader.readValue(earlier);
    const before = show(target);
    // A property that only the creator sets cannot be updated.
    const outcome = outcomeOf(() => mapper.updateValue(target, input, subject.type), true);
    // Modules see the target only once it has been changed.
    if (outcome.error && !outcome.error.violations)
      requireSame("An update that fails changes its target", show(target), before);
    return outcome;
  });
  subject.count(error ? "updates refused" : "updates");
}

export function checkBatches(random, subject, inputs) {
  for (const { name, reader } of subject.tiers) {
    const messages = random
      .shuffled([...inputs, "", Buffer.alloc(0), Buffer.from(" "), null])
      .map((input) => (typeof input === "string" && random.chance(0.8) ? Buffer.from(input) : input));
    const expected = messages.map((message) => outcomeOf(() => reader.readValue(message)));
    const results = reader.tryReadAll(messages);
    for (const [index, { shown }] of expected.entries()) {
      const outcome = outcomeOf(() => {
        if (!results[index].ok) throw results[index].error;
        return results[index].value;
      });
      requireSame(`tryReadAll by ${name} differs from readValue`, outcome.shown, shown);
    }
    const fitting = messages.filter((_, index) => !expected[index].error);
    const values = expected.filter(({ error }) => !error).map(({ value }) => value);
    requireSame(`readAll by ${name} differs from readValue`, show(reader.readAll(fitting)), show(values));
    const firstFailure = expected.find(({ error }) => error).shown;
    requireSame(
      `readAll by ${name} throws another error`,
      outcomeOf(() => reader.readAll(messages)).shown,
      firstFailure,
    );
    subject.count("batches");
  }
}
