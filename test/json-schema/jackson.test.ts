// Holds the schemas of generated models to what the mapper writes for Jackson's recorded cases, and to what it refuses.
import { ObjectMapper, presets, type Class, type TypeLike } from "polymapper";
import { toJsonSchema, type JsonSchemaOptions } from "polymapper/json-schema";
import { validate } from "polymapper/validation";
import { beforeAll, describe, expect, test } from "vitest";
import { Workspace, type Exports } from "../generator/workspace.js";
import { optionsOf, rootType, SUITES } from "../jackson/recorded.js";
import { validatorOf } from "./validator.js";

const suites = SUITES.filter(({ generatable }) => generatable);
const models = new Map<string, Exports>();

beforeAll(async () => {
  const workspace = new Workspace();
  workspace.generate(...suites.map(({ name, folder }) => ({ sources: [folder], out: `src/${name}`, long: "bigint" })));
  workspace.compile();
  for (const { name } of suites) models.set(name, await workspace.load(`${name}/index.js`));
});

/** Copies of a document with one fault each: a part of another kind, a missing name, or one name more. */
function* damaged(json: unknown): Generator<unknown> {
  yield* [[[[{}]]], null].filter((other) => other !== json);
  if (typeof json !== "object" || json === null) return;
  if (!Array.isArray(json)) yield { ...json, unheardOf: 1 };
  for (const [key, part] of Object.entries(json)) {
    if (!Array.isArray(json)) yield Object.fromEntries(Object.entries(json).filter(([name]) => name !== key));
    for (const other of damaged(part))
      yield Array.isArray(json) ? json.with(Number(key), other) : { ...json, [key]: other };
  }
}

const validators = new Map<string, ReturnType<typeof validatorOf>>();

function faultsOf(type: TypeLike, mapper: ObjectMapper, options: JsonSchemaOptions): ReturnType<typeof validatorOf> {
  const schema = toJsonSchema(type, mapper, options);
  const text = JSON.stringify(schema);
  if (!validators.has(text)) validators.set(text, validatorOf(schema));
  return validators.get(text) as ReturnType<typeof validatorOf>;
}

/**
 * Why the mapper may refuse what a schema takes: the model allows that null, `JSON.parse` has rounded that long, or it
 * takes a guard, a conversion or the other objects to know.
 */
const BEYOND_SCHEMAS =
  /sorted set cannot hold null|found -?9223372036854776000|cannot be (created|set)|Expected a valid|has the id|nresolved/;
/** The constraints for which JSON Schema has no exact keywords. */
const UNEXPRESSED = /Past|Future|Digits|Email|Decimal/;
/** What Jackson writes in these cases, it cannot read either. */
const NOT_READ_BACK = [
  "visible type id twice",
  "existing property that is not visible",
  "existing property that the subtype lacks",
  "a raw string is written without quotes",
];

for (const suite of suites) {
  const cases = suite.cases.filter(({ expect: { written, violations } }) => written !== undefined || violations);
  describe.runIf(cases.length > 0)(suite.name, () => {
    for (const item of cases) {
      test(item.name, () => {
        const model = models.get(suite.name) as Exports;
        const type = rootType(item.root, model);
        const { view, writeView = view, update: _, randomIds: __, ...features } = item.options ?? {};
        const [reading, writing] = [view, writeView].map((name) => ({
          view: model[name as string] as Class | undefined,
        }));
        const mapper = new ObjectMapper({
          ...(suite.jackson && presets.jackson3),
          ...optionsOf({ ...item, options: features }),
        });
        if (features.defaultTyping) mapper.registerSubtypes(Object, model);
        const value = mapper.readValue(item.input, type, reading);
        const written = mapper.writeValueAsString(value, type, writing);
        const violations = validate(value).map(({ constraint }) => constraint);
        const ofBoth = faultsOf(type, mapper, writing);
        if (violations.some((name) => !UNEXPRESSED.test(name))) return expect(ofBoth(written), written).not.toBe("");
        expect(ofBoth(written), written).toBe("");
        expect(faultsOf(type, mapper, { ...writing, io: "output", target: "draft-07" })(written), written).toBe("");

        // Whatever the schema of the input takes, the mapper reads.
        const ofInput = faultsOf(type, mapper, { ...reading, io: "input" });
        const refusalOf = (json: string): string[] => {
          const result = mapper.tryReadValue(json, type, reading);
          return result.ok || BEYOND_SCHEMAS.test(result.error.message) ? [] : [`${json}: ${result.error.message}`];
        };
        expect(refusalOf(written)).toHaveLength(NOT_READ_BACK.includes(item.name) ? 1 : 0);
        if (NOT_READ_BACK.includes(item.name)) return;
        const documents = [...damaged(JSON.parse(written))].map((json) => JSON.stringify(json));
        expect(documents.filter((json) => !ofInput(json)).flatMap(refusalOf)).toEqual([]);
      });
    }
  });
}
