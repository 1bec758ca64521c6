// Adds to a random model and its options what the reference does not know. The additions to its schemas:
//   { kind: "sampled", name, type, samples }, { kind: "tuple" | "oneOf", items }, { kind: "primitive" | "delegate", inner }
//   an unknown: isExact; a class: more (options), isArray, idName, or a `generic` class around its one field
//   a field: more (options)
import {
  JacksonInject,
  JsonBackReference,
  JsonIdentityInfo,
  JsonManagedReference,
  JsonMerge,
  JsonRawValue,
  JsonView,
  presets,
  t,
} from "polymapper";
import * as java from "polymapper/java";
import { NotNull, Size, Valid } from "polymapper/validation";
import { externalOf } from "./models.mjs";

export class Summary {}
export class Detail extends Summary {}
export const VIEWS = [Summary, Detail];

/** The first of each is as Jackson writes it. */
// prettier-ignore
const JAVA_SAMPLES = {
  instant: ["2024-02-29T12:00:00.120Z", "2024-02-29T13:00:00+01:00", 1709208000.5],
  localDate: ["2024-02-29", [2024, 2, 29], "+12024-01-01"],
  localDateTime: ["2024-02-29T12:00:00.12", "2024-02-29T12:00", [2024, 2, 29, 12, 0]],
  offsetDateTime: ["2024-02-29T12:00:00Z", "2024-02-29T12:00:00-05:30"],
  duration: ["PT1H2M3.5S", "P1D", 1.5],
  uuid: ["123e4567-e89b-12d3-a456-426614174000", "123E4567-E89B-12D3-A456-426614174000"],
  bigDecimal: [19.9, 1e-9, "1.10", 0],
  float: [0.1, 16777217, "NaN"],
  double: [1, 1e21, 0.001],
  long: [7, 2 ** 62, "-1"],
  char: ["é", "a", 65],
};
const PATTERNS = {
  localDate: ["dd.MM.yyyy", "29.02.2024", "31.04.2024"],
  localDateTime: ["yyyy-MM-dd HH:mm", "2024-02-29 12:00"],
};
const RAW_SAMPLES = ['{"a": [1, "é"]}', '"text"', "1.50"];

// prettier-ignore
const FLAGS = [
  "failOnIgnoredProperties", "failOnInvalidSubtype", "failOnNullForPrimitives", "failOnNumbersForEnums", "failOnMissingCreatorProperties",
  "failOnNullCreatorProperties", "failOnMissingExternalTypeIdProperty", "failOnUnexpectedViewProperties", "defaultViewInclusion", "acceptFloatAsInt",
  "acceptCaseInsensitiveEnums", "acceptCaseInsensitiveValues", "readUnknownEnumValuesAsNull", "useBigDecimalForFloats", "useBigIntegerForInts",
  "useLongForInts", "strictDuplicateDetection", "writeDatesAsTimestamps", "sortPropertiesAlphabetically", "orderMapEntriesByKeys", "indentOutput",
];
// prettier-ignore
export const LENIENT_SYNTAX = Object.fromEntries([
  "JavaComments", "YamlComments", "TrailingComma", "SingleQuotes", "UnquotedFieldNames", "BackslashEscapingAnyCharacter", "UnescapedControlChars",
  "LeadingZerosForNumbers", "LeadingPlusSignForNumbers", "LeadingDecimalPointForNumbers", "TrailingDecimalPointForNumbers", "NonNumericNumbers",
].map((name) => [`allow${name}`, true]));
const INCLUDES = ["NON_NULL", "NON_EMPTY", "NON_DEFAULT"];
const NULLS = ["SKIP", "FAIL", "AS_EMPTY"];
const TYPINGS = ["JAVA_LANG_OBJECT", "NON_CONCRETE_AND_ARRAYS", "NON_FINAL", "EVERYTHING"];

/** Calls each action with its probability, and merges the results. */
const some = (random, ...choices) =>
  Object.assign({}, ...choices.map(([probability, create]) => random.chance(probability) && create()));

export function moreOptions(random) {
  return some(
    random,
    [0.05, () => presets.strict],
    ...FLAGS.map((name) => [0.1, () => ({ [name]: random.chance(0.5) })]),
    [0.1, () => ({ serializationInclusion: random.pick(INCLUDES) })],
    [0.2, () => ({ maxErrors: random.pick([2, 5, 50]) })],
    [0.15, () => LENIENT_SYNTAX],
    [0.1, () => ({ allowTrailingComma: true, allowNonNumericNumbers: true })],
    [0.1, () => ({ defaultTyping: random.pick(TYPINGS) })],
    [1, () => ({ inject: { tenant: "north" } })],
  );
}

const sampled = (name, type, samples) => ({ kind: "sampled", name, type, samples });
const isContainer = ({ kind }) => ["array", "set", "map", "record"].includes(kind);

class Extender {
  /** Counts within the model, so that a worker which makes it again gives its classes the same names. */
  #delegates = 0;

  #seen = new Set();
  #count = 0;
  classes = [];

  constructor(random) {
    this.random = random;
  }

  #otherLeaf(leaf) {
    const { random } = this;
    const name = random.pick(Object.keys(JAVA_SAMPLES));
    const scalars = [random.pick(["string", "date"]), random.pick(["int", "number", "bigint"]), "boolean"];
    const members = [...scalars.map((kind) => ({ kind })), { kind: "array", inner: leaf }];
    return random.oneOf(
      [4, () => sampled(name, java[name], JAVA_SAMPLES[name])],
      [1, () => ({ kind: "custom", inner: { kind: "string" } })],
      [2, () => ({ kind: "unknown", isExact: true })],
      [2, () => ({ kind: "primitive", inner: { kind: random.pick(["int", "number", "boolean"]) } })],
      [1, () => ({ kind: "oneOf", items: random.shuffled(members).slice(random.int(0, 2)) })],
    );
  }

  #around(inner) {
    return this.random.pick([
      { kind: "tuple", items: this.random.shuffled([inner, { kind: "int" }, { kind: "string" }]) },
      { kind: "delegate", inner, number: this.#delegates++ },
      { kind: "custom", inner },
      { kind: "class", generic: true, fields: [["content", inner]] },
    ]);
  }

  /** Gives the schema that takes the place of `schema`. Classes and unions are changed where they stand. */
  value(schema) {
    const { random } = this;
    if (schema.kind === "class") this.#class(schema);
    else if (schema.kind === "union") this.#union(schema);
    else if (schema.inner) schema.inner = this.value(schema.inner);
    else if (schema.kind !== "lazy" && random.chance(0.3)) return this.#otherLeaf(schema);
    const staysBare = ["optional", "lazy"].includes(schema.kind) || externalOf(schema);
    return !staysBare && random.chance(0.06) ? this.#around(schema) : schema;
  }

  #isNew(schema) {
    return !this.#seen.has(schema) && this.#seen.add(schema);
  }

  #union(schema) {
    if (!this.#isNew(schema)) return;
    if (schema.base) this.#class(schema.base, { isMember: true, isBase: true });
    for (const [, member] of schema.members) this.#class(member, { isMember: true });
  }

  #class(schema, { isMember, isBase } = {}) {
    if (!this.#isNew(schema)) return;
    const { random } = this;
    const { Class, base, fields, ownFields = fields } = schema;
    if (base) this.#class(base, { isMember: true, isBase: true });
    for (const field of ownFields) this.#field(field, schema);
    if (!Class) return;
    this.classes.push(Class);
    const isFlat = !schema.any && fields.every(([, type, settings]) => !settings?.unwrapped && !externalOf(type));
    schema.isArray = !isMember && isFlat && random.chance(0.1);
    schema.idName = base?.idName;
    const hasId = !schema.isArray && !base?.idName && random.chance(isBase || !isMember ? 0.2 : 0);
    if (hasId) schema.idName = "@id#";
    schema.more = some(
      random,
      [1, () => ({ className: `fuzz.${Class.name}` })],
      [0.1, () => ({ include: random.pick(INCLUDES) })],
      [0.05, () => ({ build: (instance) => void (instance.timesBuilt = (instance.timesBuilt ?? 0) + 1) })],
      [+schema.isArray, () => ({ format: { shape: "ARRAY" }, propertyOrder: fields.map(([name]) => name) })],
      [
        hasId ? 1 : 0,
        () => ({ annotations: [JsonIdentityInfo({ generator: "IntSequenceGenerator", property: "@id#" })] }),
      ],
    );
  }

  /** Gives the class that `schema` holds a property for its owner, and the owner's annotation for that. */
  #reference(schema, owner) {
    const child = schema.inner ?? schema;
    if (child.kind !== "class" || !child.creator || child.isArray) return [];
    const name = `parent${this.#count++}`;
    const back = { type: t.optional(t.lazy(() => owner.Class)), annotations: [JsonBackReference(name)] };
    child.moreProperties = { ...child.moreProperties, [name]: back };
    return [JsonManagedReference(name)];
  }

  #field(field, owner) {
    const { random } = this;
    const [, , settings] = field;
    if (settings?.unwrapped) return void (field[1].more = { className: `fuzz.${field[1].Class.name}` });
    // An initial value has to fit the type, and so has a type id.
    const keepsType = settings?.initial !== undefined || (field[1].kind === "string" && owner.ownFields?.length === 1);
    if (!keepsType) field[1] = this.value(field[1]);
    if (!settings) return;
    const schema = field[1];
    const [pattern, ...samples] = (random.chance(0.5) && PATTERNS[schema.name]) || [];
    if (pattern) schema.samples = samples;
    const isRaw = schema.kind === "string" && !keepsType && random.chance(0.1);
    if (isRaw) field[1] = sampled("raw", t.string, RAW_SAMPLES);
    const annotations = [
      isRaw && JsonRawValue(),
      random.chance(0.15) && JsonView(random.pick(VIEWS)),
      random.chance(0.1) && JsonMerge(),
      schema.kind === "string" && random.chance(0.1) && JacksonInject("tenant"),
      ...(random.chance(0.2) ? this.#reference(schema, owner) : []),
    ].filter(Boolean);
    settings.more = some(
      random,
      [1, () => ({ annotations })],
      [0.1, () => ({ nulls: random.pick(NULLS) })],
      [isContainer(schema) ? 0.2 : 0, () => ({ contentNulls: random.pick(NULLS) })],
      [0.2, () => ({ constraints: [schema.kind === "array" ? Size({ max: 2 }) : NotNull()] })],
      [schema.kind === "class" ? 0.7 : 0, () => ({ constraints: [Valid()] })],
      [0.05, () => ({ required: true })],
      [0.05, () => ({ access: "WRITE_ONLY" })],
      [0.1, () => ({ include: random.pick(INCLUDES) })],
      [0.05, () => ({ format: { shape: random.pick(["STRING", "NUMBER"]) } })],
      [0.03, () => ({ format: { acceptSingleValueAsArray: true } })],
      [pattern ? 1 : 0, () => ({ format: { pattern } })],
    );
  }
}

/** `{ schema, classes }`. */
export function extendModel(random, given) {
  const extender = new Extender(random);
  return { schema: extender.value(given), classes: extender.classes };
}
