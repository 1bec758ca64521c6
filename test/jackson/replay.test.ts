// Generates each suite's models with the built command, and holds them to what Jackson did.
import * as polymapper from "polymapper";
import { validate } from "polymapper/validation";
import { beforeAll, describe, expect, test } from "vitest";
import { Workspace, type Exports } from "../generator/workspace.js";
import { DIFFERENCES } from "./differences.js";
import { optionsOf, rootType, SUITES, type Recorded } from "./recorded.js";

const suites = SUITES.filter(({ generatable }) => generatable);
const models = new Map<string, Exports>();

beforeAll(async () => {
  const workspace = new Workspace();
  const warnings = workspace.generate(
    ...suites.map(({ name, folder }) => ({ sources: [folder], out: `src/${name}`, long: "bigint" })),
  );
  expect(warnings).toBe("");
  workspace.compile();
  for (const { name } of suites) models.set(name, await workspace.load(`${name}/index.js`));
});

/** A Java field that is no part of JSON has no counterpart to compare. */
function expectValue(actual: unknown, recorded: unknown): void {
  if (recorded === null) return expect(actual ?? null).toBeNull();
  if (typeof recorded !== "object") return expect(typeof actual === "bigint" ? Number(actual) : actual).toBe(recorded);
  const { $class, ...fields } = recorded as Record<string, unknown>;
  if (typeof $class === "string") {
    expect((actual as object).constructor.name).toBe($class);
    const present = Object.keys(fields).filter((key) => key in (actual as object));
    return present.forEach((key) => expectValue((actual as Record<string, unknown>)[key], fields[key]));
  }
  if (Array.isArray(recorded) || "$map" in fields) {
    const [items, wanted] = [[...(actual as Iterable<unknown>)], (fields.$map ?? recorded) as unknown[]];
    expect(items).toHaveLength(wanted.length);
    return wanted.forEach((item, index) => expectValue(items[index], item));
  }
  if ("$any" in fields) expect(actual).toEqual(fields.$any);
  else if ("$bytes" in fields) expect(Buffer.from(actual as Uint8Array).toString("base64")).toBe(fields.$bytes);
  else if ("$enum" in fields) expect(actual).toBe(fields.$enum);
  else expect(String(actual)).toBe(fields.$bigint ?? fields.$decimal ?? fields.$double ?? fields.$date);
}

/** Jackson's catch-all and the extension's raw exceptions are met by any of ours, and our path may have more steps. */
function expectError(action: () => unknown, name: string, { path = [], knownTypeIds }: Recorded): void {
  const isVague = /^(JsonMapping|IllegalArgument|NullPointer)Exception$/.test(name);
  let error: unknown;
  try {
    action();
  } catch (thrown) {
    error = thrown;
  }
  const errorName = isVague ? "JsonProcessingError" : name.replace("Exception", "Error");
  expect(error).toBeInstanceOf(polymapper[errorName as keyof typeof polymapper]);
  if (isVague) return;
  const { path: steps, knownTypeIds: known } = error as polymapper.InvalidTypeIdError;
  const wanted = path.map(String);
  expect(steps.map(String).reduce((rest, step) => (step === rest[0] ? rest.slice(1) : rest), wanted)).toEqual([]);
  if (knownTypeIds) expect(known.toSorted()).toEqual(knownTypeIds.toSorted());
}

test("each difference is of a recorded case", () => {
  const names = suites.flatMap((suite) => suite.cases.map(({ name }) => `${suite.name}: ${name}`));
  expect(names).toEqual(expect.arrayContaining(Object.keys(DIFFERENCES)));
});

for (const codegen of [true, false]) {
  for (const suite of suites) {
    describe(`${suite.name}, codegen ${codegen}`, () => {
      for (const item of suite.cases) {
        test(item.name, () => {
          const recorded = { ...item.expect, ...DIFFERENCES[`${suite.name}: ${item.name}`] };
          const type = rootType(item.root, models.get(suite.name) as Exports);
          const mapper = new polymapper.ObjectMapper({ ...optionsOf(item), codegen });
          if (recorded.error) return expectError(() => mapper.readValue(item.input, type), recorded.error, recorded);

          const value = mapper.readValue(item.input, type);
          expectValue(value, recorded.value);
          if (recorded.writeError) expectError(() => mapper.writeValueAsString(value, type), recorded.writeError, {});
          else expect(mapper.writeValueAsString(value, type)).toBe(recorded.written);
          if (!recorded.violations) return;
          const found = validate(value).map(({ path, constraint }) => `${path} ${constraint}`);
          expect(found.toSorted()).toEqual(
            recorded.violations.map(({ path, constraint }) => `${path} ${constraint}`).toSorted(),
          );
        });
      }
    });
  }
}
