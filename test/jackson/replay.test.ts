// Generates each suite's models with the built command, and holds them to what Jackson did.
import * as polymapper from "polymapper";
import { validate } from "polymapper/validation";
import { beforeAll, describe, expect, test } from "vitest";
import { Workspace, type Exports } from "../generator/workspace.js";
import { DIFFERENCES as SHARED_DIFFERENCES, GENERATED_DIFFERENCES } from "./differences.js";
import { expectRecorded } from "./expectations.js";
import { optionsOf, rootType, SUITES, type Case, type Recorded, type Suite } from "./recorded.js";

const DIFFERENCES = { ...SHARED_DIFFERENCES, ...GENERATED_DIFFERENCES };
const suites = SUITES.filter(({ generatable }) => generatable);
const models = new Map<string, Exports>();

beforeAll(async () => {
  const workspace = new Workspace();
  const warnings = workspace.generate(
    ...suites.map(({ name, folder }) => ({ sources: [folder], out: `src/${name}`, long: "bigint" })),
  );
  // One needs default typing, one is refused by Jackson too, and one has a setter that turns a tree into text.
  expect(warnings.match(/\w+(?=\.java:\d+:\d+: warning)/g)?.toSorted()).toEqual(["Cart", "Destinations", "Snapshot"]);
  workspace.compile();
  for (const { name } of suites) models.set(name, await workspace.load(`${name}/index.js`));
});

test("each difference is of a recorded case", () => {
  const names = suites.flatMap((suite) => suite.cases.map(({ name }) => `${suite.name}: ${name}`));
  expect(names).toEqual(expect.arrayContaining(Object.keys(DIFFERENCES)));
});

/** The options of a case that are about its calls, and not about the mapper. */
interface CallOptions {
  readonly view?: string;
  readonly writeView?: string;
  readonly update?: string;
  readonly randomIds?: boolean;
}

function numberUuids(text: string): string {
  const uuid = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/g;
  const found = [...new Set(text.match(uuid))];
  return text.replace(uuid, (id) => `uuid-${found.indexOf(id) + 1}`);
}

function replay(item: Case, suite: Suite, recorded: Recorded, codegen: boolean): unknown {
  const model = models.get(suite.name) as Exports;
  const type = rootType(item.root, model);
  const { view, writeView = view, update, randomIds, ...options } = optionsOf(item) as CallOptions;
  const mapper = new polymapper.ObjectMapper({
    ...(suite.jackson && polymapper.presets.jackson3),
    ...options,
    codegen,
  });
  if ("defaultTyping" in options) mapper.registerSubtypes(Object, model);
  const inView = (name: string | undefined) => (name ? { view: model[name] as polymapper.Class } : undefined);
  const target = update === undefined ? undefined : mapper.readValue(update, type);
  return expectRecorded(mapper, item.input, type, recorded, {
    read: () =>
      target ? mapper.updateValue(target, item.input, type) : mapper.readValue(item.input, type, inView(view)),
    write: (value) => (randomIds ? numberUuids : String)(mapper.writeValueAsString(value, type, inView(writeView))),
  });
}

for (const codegen of [true, false]) {
  for (const suite of suites) {
    describe(`${suite.name}, codegen ${codegen}`, () => {
      for (const item of suite.cases) {
        test(item.name, () => {
          const recorded = { ...item.expect, ...DIFFERENCES[`${suite.name}: ${item.name}`] };
          const value = replay(item, suite, recorded, codegen);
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
