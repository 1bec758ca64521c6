import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { t } from "polymapper";
import { expect, test } from "vitest";
import { compile, ROOT } from "../compiler.js";
import { Workspace } from "../generator/workspace.js";

const source = (name: string): string => readFileSync(join(import.meta.dirname, name), "utf8");
const claims = source("exact.ts");

test.each([
  ["strict", { skipLibCheck: false }],
  ["the strictest options", { exactOptionalPropertyTypes: true, noUncheckedIndexedAccess: true }],
  ["a bundler's resolution and legacy decorators", { module: "preserve", experimentalDecorators: true }],
])("static types are exact under %s", (_, options) => {
  const { folder } = new Workspace({ "src/exact.ts": claims, "src/members.ts": source("members.ts") });
  expect(compile(folder, { ...options, noEmit: true })).toEqual([]);
});

test.each([false, true])("strictNulls compares null and undefined too, with legacy decorators %s", (isLegacy) => {
  const { folder } = new Workspace({ "src/strict-nulls.ts": source("strict-nulls.ts") });
  expect(compile(folder, { experimentalDecorators: isLegacy, noEmit: true })).toEqual([]);
});

test("a model's declarations can be emitted", () => {
  const model = `import { JsonProperty, t } from "polymapper";
    export const Text = JsonProperty(t.string);
    export const Method = t.union({ subtypes: { cash: t.object({}) } });`;
  expect(compile(new Workspace({ "src/model.ts": model }).folder, { declaration: true })).toEqual([]);
});

test("each of t's types has a claim", () => {
  expect(Object.keys(t).filter((name) => !new RegExp(`\\bt\\.${name}\\b`).test(claims))).toEqual([]);
});

test("the declarations have no `any`", () => {
  const folder = join(ROOT, "dist/cjs");
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".d.ts"));
  const code = (name: string) => readFileSync(join(folder, name), "utf8").replace(/\/\*[\s\S]*?\*\/|".*?"/g, "");
  expect(files).toContain(join("js", "index.d.ts"));
  expect(files.filter((name) => /\bany\b(?!\??:)/.test(code(name)))).toEqual([]);
});

test("the Fastify example compiles, and stops compiling when its union gains a member", () => {
  const workspace = new Workspace();
  cpSync(join(ROOT, "examples/fastify"), join(workspace.folder, "src"), { recursive: true });
  const server = workspace.read("src")["server.ts"];
  workspace.write({ "src/grown.ts": server.replace("subtypes: {", "subtypes: { close: t.object({}),") });
  const errors = compile(workspace.folder, { noEmit: true });
  expect(errors.filter((error) => !error.startsWith("src/grown.ts"))).toEqual([]);
  expect(errors).toContainEqual(expect.stringContaining("does not satisfy the expected type 'never'"));
});
