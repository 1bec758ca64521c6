import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { t } from "polymapper";
import { expect, test } from "vitest";
import { compile, ROOT } from "../compiler.js";
import { Workspace } from "../generator/workspace.js";

const claims = readFileSync(join(import.meta.dirname, "exact.ts"), "utf8");

test.each([
  ["strict", { skipLibCheck: false }],
  ["the strictest options", { exactOptionalPropertyTypes: true, noUncheckedIndexedAccess: true }],
  ["a bundler's resolution and legacy decorators", { module: "preserve", experimentalDecorators: true }],
])("static types are exact under %s", (_, options) => {
  const { folder } = new Workspace({ "src/exact.ts": claims });
  expect(compile(folder, { ...options, noEmit: true })).toEqual([]);
});

test("each of t's types has a claim", () => {
  expect(Object.keys(t).filter((name) => !new RegExp(`\\bt\\.${name}\\b`).test(claims))).toEqual([]);
});

test("the declarations have no `any`", () => {
  const folder = join(ROOT, "dist/esm");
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
