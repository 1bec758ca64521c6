// The files for pages without a bundler.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as node from "polymapper";
import { expect, test } from "vitest";

const DIST = join(import.meta.dirname, "../../dist");
const FOLDER = join(DIST, "esm");
const textOf = (file: string) => readFileSync(join(FOLDER, file), "utf8");

test("browser.js has every export", async () => {
  expect(Object.keys(await import(join(FOLDER, "browser.js"))).sort()).toEqual(Object.keys(node).sort());
});

test.each(["browser", "java", "validation", "messaging", "json-schema"])("%s.js needs nothing of Node", (entry) => {
  const files = new Set([`${entry}.js`]);
  for (const file of files) {
    expect(textOf(file)).not.toMatch(/["'`]node:|\brequire\(|\bprocess\.|(?<![.\w])Buffer\b/);
    if (entry === "browser") expect(textOf(file)).not.toMatch(/[\x80-\uffff]/);
    for (const [, imported] of textOf(file).matchAll(/"\.\/([\w-]+\.js)"/g)) files.add(imported);
  }
  expect(files.size).toBeLessThanOrEqual(4);
});

test.each(["esm", "cjs"])("dist/%s has the core once", (format) => {
  const texts = readdirSync(join(DIST, format))
    .filter((name) => name.endsWith(".js"))
    .map((name) => readFileSync(join(DIST, format, name), "utf8"));
  expect(texts.filter((text) => text.includes("AGFzbQ"))).toHaveLength(1);
});

test("the modules for bundlers and the build for Node use each other's models", async () => {
  const browser = await import(join(DIST, "modules/browser.js"));
  for (const [declaring, reading] of [
    [node, browser],
    [browser, node],
  ]) {
    const { defineClass, defineEnum, t } = declaring;
    class Box {}
    const Size = defineEnum({ S: "S", L: "L" }, { aliases: { L: ["large"] } });
    const Either = t.union({ property: "k", subtypes: { a: t.object({ n: t.custom(t.int, { read: String }) }) } });
    defineClass(Box, { properties: { sizes: t.map(t.string, Size), either: t.lazy(() => Either), item: t.param(0) } });
    const json = '{"sizes":{"x":"large"},"either":{"n":1,"k":"a"},"item":0}';
    expect(new reading.ObjectMapper().readValue(json, t.generic(Box, t.date))).toStrictEqual(
      Object.assign(new Box(), { sizes: new Map([["x", "L"]]), either: { k: "a", n: "1" }, item: new Date(0) }),
    );
  }
});
