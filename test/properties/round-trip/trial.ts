// One trial: a random model, a random mapper, and documents for them.
import assert from "node:assert/strict";
import * as polymapper from "polymapper";
import * as java from "polymapper/java";
import { Random } from "../../fuzz/random.mjs";
import { ModelMaker, type Evaluate } from "./models.js";

const { InvalidDefinitionError, JsonProcessingError, ObjectMapper, t } = polymapper;

const VALUES_PER_MODEL = 3;
const CHANGES_PER_DOCUMENT = 6;
const MAX_DEPTH = 3;

/** Options that are not meant to lose anything between writing and reading. */
const OPTIONS: readonly polymapper.MapperOptions[] = [
  { codegen: false },
  { defaultTyping: "NON_FINAL" },
  { allowJavaComments: true, allowTrailingComma: true, maxErrors: 5 },
  { indentOutput: true },
  { propertyNamingStrategy: "SNAKE_CASE" },
  { failOnUnknownProperties: false },
  { sortPropertiesAlphabetically: true },
  { writeDatesAsTimestamps: true, writeDurationsAsTimestamps: true },
  { acceptCaseInsensitiveValues: true, acceptCaseInsensitiveEnums: true },
  { readUnknownEnumValuesUsingDefaultValue: true },
  polymapper.presets.jackson3,
  polymapper.presets.strict,
];
const REPLACEMENTS = [null, "", "a", "b", "A", "other", "2", 1, 2, true, false, [], {}];
const NAMES = ["a", "type", "myKind", "my_kind", "other"];

const PRELUDE = `
  class Summary {}
  class Boxed { constructor(value) { this.value = value; } }
  const boxing = { read: (value) => new Boxed(value), write(box) { if (box instanceof Boxed) return box.value; throw new Error("no box"); } };
  class Box { constructor(data) { this.data = data; } }
  defineClass(Box, { properties: { data: t.param(0) } });`;

export interface Tally {
  refusedModels: number;
  ambiguousValues: number;
  compared: number;
  changed: number;
}

const plain = new ObjectMapper();

function scopeOf(declarations: readonly string[]): Evaluate {
  const given = { ...polymapper, java, read: (json: string, type: polymapper.TypeLike) => plain.readValue(json, type) };
  const body = `${PRELUDE}\n${declarations.join("\n")}\nreturn (source) => eval(source);`;
  return new Function(...Object.keys(given), body)(...Object.values(given));
}

/** The document with one member or element removed, replaced or added. */
function changed(random: Random, json: string): string {
  const root = [plain.readValue(json, t.json)];
  const containers: any[] = [root];
  for (const container of containers)
    for (const item of Object.values(container))
      if (Array.isArray(item) || item?.constructor === Object) containers.push(item);
  const container = random.pick(containers);
  const key = random.pick(Object.keys(container));
  const replacement = random.pick(REPLACEMENTS);
  if (key === undefined || (container !== root && random.chance(0.2)))
    container[Array.isArray(container) ? container.length : random.pick(NAMES)] = replacement;
  else if (container === root || random.chance(0.6)) container[key] = replacement;
  else if (Array.isArray(container)) container.splice(Number(key), 1);
  else delete container[key];
  return plain.writeValueAsString(root[0], t.json);
}

/** Undefined if `action` fails with an error that `isAllowed`. */
function attempt<T>(action: () => T, isAllowed: (error: Error) => boolean): { value: T } | undefined {
  try {
    return { value: action() };
  } catch (error) {
    if (error instanceof JsonProcessingError && isAllowed(error)) return undefined;
    throw error;
  }
}

/** Throws with the model and the documents if the property does not hold. */
export function runTrial(seed: number, tally: Tally): void {
  const random = new Random("round trip", seed);
  // A value of a wild model may contradict it, so only what has been read counts. In others, each value does.
  const maker = new ModelMaker(random, random.chance(0.5));
  const root = maker.type(random.int(1, MAX_DEPTH));
  const options = Object.assign({}, ...OPTIONS.filter(() => random.chance(0.15)));
  const log: string[] = [];

  const run = (): void => {
    const evaluate = scopeOf(maker.declarations);
    const [mapper, type] = [new ObjectMapper(options), evaluate(root.source)];
    if (options.defaultTyping) mapper.registerSubtypes(Object, evaluate(`[${maker.classes}]`));
    const isDefinition = (error: Error): boolean => error instanceof InvalidDefinitionError;
    const made = attempt(() => [mapper.readerFor(type), mapper.writerFor(type)] as const, isDefinition);
    if (!made) return void tally.refusedModels++;
    const [reader, writer] = made.value;

    const write = (value: unknown, mayMisfit = false): string | undefined => {
      const isAmbiguous = ({ message }: Error): boolean =>
        message.includes("it could be any of") && ++tally.ambiguousValues > 0;
      const json = attempt(
        () => writer.writeValueAsString(value),
        (error) => mayMisfit || isAmbiguous(error),
      )?.value;
      log.push(`wrote ${json}`);
      return json;
    };
    const requireRoundTrip = (value: unknown): string | undefined => {
      const json = write(value);
      if (json === undefined) return json;
      new ObjectMapper({ strictDuplicateDetection: true }).readValue(json, t.json);
      assert.deepStrictEqual(reader.readValue(json), value);
      const parsed: unknown = JSON.parse(json);
      const asText = reader.tryReadValue(plain.writeValueAsString(parsed));
      // Only convertValue knows that a long integer may have been rounded.
      if (asText.ok && !/\d{16}|e\+?\d\d/i.test(json))
        assert.deepStrictEqual(mapper.convertValue(parsed, type), asText.value);
      tally.compared++;
      return json;
    };

    for (let count = 0; count < VALUES_PER_MODEL; count++) {
      log.length = 0;
      const json = write(root.make(evaluate), maker.isWild);
      if (json === undefined) continue;
      const read = attempt(
        () => reader.readValue(json),
        () => maker.isWild,
      );
      const again = read && requireRoundTrip(read.value);
      if (!maker.isWild) assert.equal(again ?? json, json);
      for (let change = 0; change < CHANGES_PER_DOCUMENT; change++) {
        const input = changed(random, json);
        log.splice(0, log.length, `read ${input}`);
        const result = reader.tryReadValue(input);
        if (result.ok && requireRoundTrip(result.value)) tally.changed++;
      }
    }
  };

  try {
    run();
  } catch (cause) {
    const model = [
      ...maker.declarations,
      `const type = ${root.source};`,
      `const options = ${JSON.stringify(options)};`,
    ];
    throw new Error([`Seed ${seed}: ${(cause as Error).message}`, ...model, ...log].join("\n"), { cause });
  }
}
