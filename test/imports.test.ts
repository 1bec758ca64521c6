// Imports point one way. A part is a folder of js/, or a file at its top. Imports of types count too.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./compiler.js";

const ADD_ONS = ["cli", "generator", "java", "messaging", "pool", "validation"];

const partOf = (path: string): string => path.split("/")[0].replace(/\.[jt]s$/, "");

const graph = new Map<string, Set<string>>();
for (const name of readdirSync(join(ROOT, "js"), { recursive: true, encoding: "utf8" })) {
  const file = name.replaceAll("\\", "/");
  if (!file.endsWith(".ts")) continue;
  const imported = graph.get(partOf(file)) ?? new Set();
  const source = readFileSync(join(ROOT, "js", file), "utf8");
  for (const [, path] of source.matchAll(/(?:^(?:import|export|})[^"\n]*|import\()"(\.\.?\/[^"]*)"/gm)) {
    const target = posix.join(posix.dirname(file), path);
    imported.add(target.startsWith("../") ? target.slice("../".length) : partOf(target));
  }
  imported.delete(partOf(file));
  graph.set(partOf(file), imported);
}

/** A shortest chain of imports to each part that `start` depends on. */
function chainsFrom(start: string): Map<string, string> {
  const chains = new Map([...(graph.get(start) ?? [])].map((part) => [part, `${start} > ${part}`]));
  for (const [part, chain] of chains) {
    for (const next of graph.get(part) ?? []) if (!chains.has(next)) chains.set(next, `${chain} > ${next}`);
  }
  return chains;
}

test("no part depends on itself", () => {
  expect([...graph.keys()].flatMap((part) => chainsFrom(part).get(part) ?? [])).toEqual([]);
});

test("the main entry depends on no add-on", () => {
  const chains = chainsFrom("index");
  expect([...chains.keys()]).toEqual(expect.arrayContaining(["model", "plan", "core", "read", "write"]));
  expect(ADD_ONS.flatMap((part) => chains.get(part) ?? [])).toEqual([]);
});

test("the layouts are all that the facade imports of the core", () => {
  const imported = new Set([...graph.values()].flatMap((parts) => [...parts]));
  const ofTheCore = [...imported].filter((part) => part.startsWith("assembly/"));
  expect(ofTheCore).toContain("assembly/layout.js");
  expect(ofTheCore.filter((part) => !part.endsWith("/layout.js"))).toEqual([]);
});
