// One model under test, with the readers that all documents of a case share, and the checks of a single document.
import { isUtf8 } from "node:buffer";
import { isDeepStrictEqual } from "node:util";
import { JsonMappingError, JsonParseError, ObjectMapper, StreamConstraintsError, t } from "polymapper";
import { validationModule } from "polymapper/validation";
import { pureReader } from "../../bench/contenders/pure-js.mjs";
import { spoil } from "./damage.mjs";
import { typeOf } from "./declare.mjs";
import { LENIENT_SYNTAX } from "./features.mjs";
import { describeError, Finding, outcomeOf, requireSame, show, tried } from "./outcome.mjs";
import { Random } from "./random.mjs";
import { verdictOn } from "./reference.mjs";
import { checkLongWay, checkPartial, WITHOUT_FAST_PATH } from "./shortcuts.mjs";
import { positionOf } from "./tree.mjs";
import {
  checkIssues,
  checkLenient,
  checkParsed,
  checkStringified,
  checkUpdate,
  checkViews,
  checkWritten,
  MAX_ERRORS,
} from "./ways.mjs";

const BYTE_ORDER_MARK = /^\ufeff/;
/** One document in this many is also read as UTF-16. */
const UTF16_SHARE = 16;
const NO_PROPERTIES = t.object({});
/** Without `codegen`, a mapper changes from the interpreter to generated code in the course of a case. */
const TIERS = {
  "generated code": { codegen: true },
  "the interpreter": { codegen: false },
  "a cache of one type": { typeCache: { capacity: 1 } },
};

/** The same document in each form that can hold it. `text` is missing if it is not UTF-8. */
export function formsOf(input) {
  const text = typeof input === "string" ? input : isUtf8(input) ? input.toString() : undefined;
  const bytes = typeof input !== "string" ? input : input.isWellFormed() ? Buffer.from(input) : undefined;
  // Such a start announces another encoding.
  const isUtf8Like = bytes && !bytes.subarray(0, 2).some((byte) => byte === 0 || byte >= 0xfe);
  const forms = { ...(text !== undefined && { string: text }), ...(isUtf8Like && { bytes }) };
  if (bytes && text?.length % UTF16_SHARE === 0 && /^[{["][^\0]/.test(text)) forms.utf16 = Buffer.from(text, "utf16le");
  return { text: text?.replace(BYTE_ORDER_MARK, ""), forms: Object.entries(forms) };
}

/** An error cuts a long name of the input. */
const asInErrors = (step) => (step?.length > 257 ? `${step.slice(0, 256)}…` : step);

function requireFault(error, faults, text) {
  const placeOf = ({ at, path }) => JSON.stringify([path.map(asInErrors), ...Object.values(positionOf(text, at))]);
  const place = JSON.stringify([error.path, error.line, error.column]);
  const atPath = faults.filter(
    ({ path }) => path.length === error.path.length && asInErrors(path.at(-1)) === error.path.at(-1),
  );
  if (!atPath.some((fault) => placeOf(fault) === place))
    throw new Finding(
      "An error names the wrong place",
      `${error.message}\n  faults: ${[...atPath, ...faults].slice(0, 5).map(placeOf)}`,
    );
}

/**
 * The quick look for a late type id checks nothing, and outside ASCII it finds more or less in UTF-16 units than in
 * UTF-8. A string is scanned as either, by what its mapper has read before.
 */
function mayMeetEitherFirst(one, other, input) {
  const isOfMapping = (error) => error instanceof JsonMappingError;
  return one && other && isOfMapping(one) !== isOfMapping(other) && /[^\0-\x7f]/.test(input);
}

export class Subject {
  /** The last document that was read without an error. */
  #fitting;
  /** The inputs whose error depends on their form. */
  undecided = new Set();

  /** `tally` counts the documents by what became of them. */
  constructor({ schema, options, isPlain, isExtended, isValidated, classes }, tally = {}, plannedAhead = []) {
    Object.assign(this, {
      schema,
      options,
      isExtended,
      isValidated,
      tally,
      type: typeOf(schema),
      pure: isPlain && pureReader(schema),
    });
    const mapperWith = (more) => {
      const mapper = new ObjectMapper({ ...options, ...more });
      if (options.defaultTyping) mapper.registerSubtypes(Object, classes);
      if (isValidated) mapper.registerModule(validationModule());
      return { mapper, reader: mapper.readerFor(this.type) };
    };
    this.tiers = Object.entries(TIERS).map(([name, more]) => ({ name, ...mapperWith(more) }));
    for (const each of plannedAhead) this.tiers[0].mapper.readerFor(each);
    this.compact = mapperWith({ indentOutput: false });
    this.listing = mapperWith({ maxErrors: MAX_ERRORS }).reader;
    this.longWay = mapperWith(WITHOUT_FAST_PATH).reader;
    this.loose = mapperWith(LENIENT_SYNTAX).reader;
    this.bare = options.defaultTyping && mapperWith({ defaultTyping: undefined }).reader;
    this.isLenient = Boolean(options.allowTrailingComma);
    this.untyped = new ObjectMapper({ failOnUnknownProperties: false, limits: options.limits });
  }

  count(what, amount = 1) {
    this.tally[what] = (this.tally[what] ?? 0) + amount;
  }

  /** The producer knows no default typing, so the mapper adds the ids. */
  withDefaultTyping(text) {
    const write = () => this.compact.mapper.writeValueAsString(this.bare.readValue(text), this.type);
    return (this.bare && tried(write)?.value) || text;
  }

  /** `input` is a string, or a Buffer of any bytes. */
  check(input) {
    const { maxDocumentLength = Infinity } = this.options.limits ?? {};
    const { text, forms: all } = formsOf(input);
    const forms = all.filter(([form]) => form !== "utf16" || maxDocumentLength === Infinity);
    if (forms.length === 0) return;
    const isReadable = text !== undefined && Buffer.byteLength(input) <= maxDocumentLength;
    const parsed = isReadable ? tried(() => JSON.parse(text)) : undefined;
    const verdict = parsed && verdictOn(text, this.isExtended ? { kind: "unknown" } : this.schema, this.options);
    const untyped = this.#checkUntyped(forms, verdict?.isPastLimit ? undefined : parsed);
    const outcome = this.#readEveryWay(forms);
    if (!outcome) return void this.undecided.add(input);
    const { error } = outcome;
    this.count("documents");
    checkLongWay(this, forms[0][1], outcome);
    if (!error) checkPartial(this, forms[0][1], outcome.value);
    if (!error) checkStringified(this, outcome.value);
    const issues = checkIssues(this, forms[0][1], outcome);
    if (parsed) checkParsed(this, text);
    if (parsed) checkLenient(this, text, outcome);
    if (this.isExtended) {
      if (!parsed && !error && !this.isLenient)
        throw new Finding("A typed read accepts what is not JSON", outcome.shown);
      return this.#checkExtended(forms[0][1], outcome);
    }

    // Whatever the type, the first fault of syntax is the same one, unless a fault of mapping comes before it.
    if (error instanceof JsonParseError || error instanceof StreamConstraintsError) {
      if (verdict?.isDecided !== false || error instanceof JsonParseError)
        requireSame(
          "Typed and untyped reads find different faults",
          describeError(error),
          untyped.error && describeError(untyped.error),
        );
    }
    if (!verdict || verdict.isPastLimit) {
      if (!error) throw new Finding("A typed read accepts what is not JSON, or is past a limit", outcome.shown);
      return this.count("not JSON or past a limit");
    }
    if (!verdict.isDecided) return this.count("without a verdict");
    this.#checkPure(text, outcome);
    if (verdict.faults.length > 0) {
      if (!error) throw new Finding("A misfit is accepted", `  at ${JSON.stringify(verdict.faults[0].path)}`);
      for (const issue of issues) requireFault(issue, verdict.faults, text);
      return this.count("misfits");
    }
    requireSame("The value differs from the reference's", outcome.shown, show(verdict.value));
    this.count("values");
    if (!verdict.isLossy) this.#checkWriting(outcome);
  }

  #checkUntyped(forms, parsed) {
    const expected = parsed && show(parsed.value);
    let outcome;
    for (const [form, input] of forms) {
      outcome = outcomeOf(() => this.untyped.readValue(input, t.unknown));
      if (parsed) requireSame(`An untyped read of ${form} differs from JSON.parse`, outcome.shown, expected);
      else if (!outcome.error) throw new Finding(`An untyped read of ${form} accepts what it must not`);

      const skipped = outcomeOf(() => this.untyped.readValue(input, NO_PROPERTIES));
      if (parsed ? expected.startsWith("Object{") === !!skipped.error : !skipped.error)
        throw new Finding(`Skipping in ${form} disagrees with JSON.parse`, skipped.shown);
    }
    return outcome;
  }

  /** Undefined if the forms rightly differ. */
  #readEveryWay(forms) {
    let first;
    for (const { name, reader } of this.tiers) {
      for (const [form, input] of forms) {
        const outcome = outcomeOf(() => reader.readValue(input));
        first ??= { ...outcome, way: `${forms[0][0]} by ${name}` };
        const mayBeScannedOtherwise = form === "string" || form !== forms[0][0];
        if (mayBeScannedOtherwise && mayMeetEitherFirst(outcome.error, first.error, input)) return undefined;
        requireSame(`Reading ${form} by ${name} differs from ${first.way}`, outcome.shown, first.shown);
      }
    }
    return first;
  }

  #checkPure(text, { value, error }) {
    // The pure-JS mapper knows no "NaN".
    if (!this.pure || /NaN|Infinity/.test(text)) return;
    const mapped = tried(() => this.pure(text));
    if (!mapped !== !!error) throw new Finding("The pure-JS mapper disagrees on what fits", error?.message);
    // Unlike `show`, this takes a Map in any order: the pure-JS mapper has an object's, with integers first.
    if (mapped && !isDeepStrictEqual(value, mapped.value))
      requireSame("The value differs from the pure-JS mapper's", show(value), show(mapped.value));
    this.count("also by the pure-JS mapper");
  }

  #checkWriting({ value, shown }) {
    // Numbers may be written longer than they were read.
    if (this.options.limits) return;
    const { value: json, error } = checkWritten(this, value);
    if (error) throw new Finding("What was read cannot be written", error.message);
    const verdict = verdictOn(json, this.schema, this.options);
    if (verdict.isDecided) requireSame("The reference reads back another value", show(verdict.value), shown);
    requireSame("Another value is read back", this.#readEveryWay([["string", json]]).shown, shown);
    this.count("written and read back");
    checkWritten(this, spoil(new Random(json.length), value));
  }

  /** The reference does not know the model, so the ways only have to agree. */
  #checkExtended(input, { value, error }) {
    this.count(error ? "of an extended model, refused" : "of an extended model");
    checkViews(this, input);
    if (this.#fitting !== undefined) checkUpdate(this, this.#fitting, input);
    if (error?.violations) this.count("with violations");
    if (error) return;
    this.#fitting = input;
    const written = checkWritten(this, value);
    if (!written.error) this.#readEveryWay([["string", written.value]]);
    checkWritten(this, spoil(new Random(input.length), value));
  }
}
