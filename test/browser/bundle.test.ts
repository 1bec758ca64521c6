// The files for pages without a bundler.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as node from "polymapper";
import { expect, test } from "vitest";

const FOLDER = join(import.meta.dirname, "../../dist/browser");
const textOf = (file: string) => readFileSync(join(FOLDER, file), "utf8");

test.each(["index.js", "fast.js"])("%s is one file of ASCII with every export", async (file) => {
  expect(textOf(file)).not.toMatch(/[\x80-\uffff]|\bimport\s*[({*]/);
  expect(Object.keys(await import(join(FOLDER, file))).sort()).toEqual(Object.keys(node).sort());
});

test.each(readdirSync(FOLDER))("%s needs nothing of Node", (file) => {
  expect(textOf(file)).not.toMatch(/["'`]node:|\brequire\(|\bprocess\.|(?<![.\w])Buffer\b/);
});

test.each(["index.js", "fast.js"])("%s and the build for Node use each other's models", async (file) => {
  const browser = await import(join(FOLDER, file));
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
