// The benchmark compares its contenders' results before it times them. This runs those comparisons, and no timing.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { assertSameData, assertSameInstances } from "../../bench/harness/compare.mjs";
import { TYPES } from "../../bench/suites/java-types.mjs";
import { javaModels } from "../../bench/workloads/generated.mjs";
import { CASES } from "../../bench/suites/models.mjs";
import { ROOT, runNode } from "../compiler.js";
import { javaFile, Workspace } from "../generator/workspace.js";
import { instance, model } from "../support.js";

const [Cat, Dog] = [model("Cat", {}), model("Dog", {})];

test.each([
  ["a value", [{ a: [1, "2"] }], [{ a: [1, 2] }]],
  ["a missing property", [{}], [{ a: null }]],
  ["a property too many", [{ a: null }], [{}]],
  ["an element too many", [[1, 2]], [[1]]],
  ["an array for an object", [[]], [{}]],
  ["a rounded number", [2 ** 60], [2n ** 60n + 1n]],
  ["the sign of zero", [0], [-0]],
  ["a map's entry", [new Map([["a", 1]])], [new Map([["a", 2]])]],
  ["a lost document", [], [1]],
])("the comparison notices %s", (_, actual, expected) => {
  expect(() => assertSameData("The rival", actual, expected)).toThrow(/^The rival/);
});

test("the comparison of instances notices a class", () => {
  const [cats, dogs] = [[{ pet: instance(Cat, { a: 1 }) }], [{ pet: instance(Dog, { a: 1 }) }]];
  expect(() => assertSameData("The rival", cats, dogs)).not.toThrow();
  expect(() => assertSameInstances("The rival", cats, dogs)).toThrow(/Cat[^]*instead of[^]*Dog/);
});

// Node runs the suites as they are. They share one process, which generates each model once. The suite java is run by
// the command below.
describe("the contenders agree", () => {
  const cases = {
    service: ["service"],
    ways: ["calls", "streams"],
    "java-types": Object.keys(TYPES),
    models: Object.keys(CASES),
    floor: ["events", "webhooks", "numbers", "non-ascii"],
    "bad-messages": ["readValues", "readBatches"],
  };
  const script = `
    const outcomes = {};
    for (const [suite, names] of Object.entries(${JSON.stringify(cases)})) {
      const { prepare } = await import(\`./bench/suites/\${suite}.mjs\`);
      const outcomeOf = async (name) => (await prepare(name)).inputs.length > 0 && name;
      outcomes[suite] = [];
      for (const name of names) outcomes[suite].push(await outcomeOf(name).catch((error) => error.stack));
    }
    console.log(JSON.stringify(outcomes));`;
  let outcomes: Record<string, unknown>;
  beforeAll(() => void (outcomes = JSON.parse(runNode(ROOT, "--input-type=module", "--eval", script))));

  test.each(Object.entries(cases))("in the suite %s", (suite, names) => expect(outcomes[suite]).toEqual(names));
});

test("the command races a file, prints tables, and draws the chart", () => {
  const folder = mkdtempSync(join(tmpdir(), "polymapper-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [file, chart] = [join(folder, "a&b.json"), join(folder, "chart.svg")];
  writeFileSync(file, '{"pets":[{"name":"Réx","age":3},{"name":null}],"byId":{"1":{"tame":true}}}');
  const output = runNode(ROOT, "bench/main.mjs", file, "cold-start", "bundles", "--time", "0", "--chart-file", chart);
  expect(output).toMatch(/^\| +\| a&b\.json \|$/m);
  expect(output).toMatch(/^\| class-transformer +\| +\d+\.\d\d \|$/m);
  expect(output).toMatch(/^\| `require` (\| +-?\d+\.\d ){3}\|$/m);
  expect(output).toMatch(/^\| a reader +(\| +\d+ ){2}\|$/m);
  for (const name of Object.keys(javaModels)) expect(readFileSync(chart, "utf8")).toContain(`>${name}<`);
  expect(readFileSync(chart, "utf8")).not.toMatch(/NaN|Infinity|undefined/);
});

test("the command races a user's model on a folder, and names a message that does not fit", () => {
  const workspace = new Workspace({
    "java/Pet.java": javaFile("public record Pet(String name, int age) {}"),
    "messages/one.json": '\ufeff{"name":"Réx",\r\n"age":3}',
    "messages/more/pets.ndjson": '{"name":"Tom"}\r\n\r\n{"age":1}\r\n',
  });
  workspace.generate({ sources: ["java"], out: "model" });
  const paths = ["--model", "model/index.ts", "--type", "Pet", "--messages", "messages"];
  const env = { ...process.env, INIT_CWD: workspace.folder };
  const bench = () =>
    spawnSync(process.execPath, ["bench/main.mjs", ...paths, "--time", "0"], { cwd: ROOT, env, encoding: "utf8" });
  expect(bench().stdout).toMatch(/^\| documents +\| +3 × \d+ B \|$[^]*^\| polymapper +\| +\d+\.\d\d \|$/m);
  workspace.write({ "messages/bad.jsonl": '{"age":1}\n{"age":[]}' });
  expect(bench()).toMatchObject({ status: 1, stderr: expect.stringContaining("Line 2 of bad.jsonl cannot be read") });
});

test("the command lists the suites for a name that it does not know", () => {
  const { status, stderr } = spawnSync(process.execPath, ["bench/main.mjs", "modles"], { cwd: ROOT, encoding: "utf8" });
  expect(status).toBe(2);
  expect(stderr).toMatch(/^modles is not a suite[^]*\* models /);
});
