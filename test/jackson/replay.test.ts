// Generates each suite's models with the built command, and holds them to what Jackson did.
import * as polymapper from "polymapper";
import { validate } from "polymapper/validation";
import { beforeAll, describe, expect, test } from "vitest";
import { Workspace, type Exports } from "../generator/workspace.js";
import { DIFFERENCES } from "./differences.js";
import { expectRecorded } from "./expectations.js";
import { optionsOf, rootType, SUITES } from "./recorded.js";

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
          const value = expectRecorded(mapper, item.input, type, recorded);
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
