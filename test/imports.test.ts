// Imports point one way. A part is a folder of js/, or a file at its top. Imports of types count too.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT } from "./compiler.js";

const ADD_ONS = ["cli", "generator", "java", "messaging", "pool", "validation"];

const partOf = (path: string): string => path.split("/")[0].replace(/\.[jt]s$/, "");

/** Each import of js/, as the paths of its two files from there. */
const imports = readdirSync(join(ROOT, "js"), { recursive: true, encoding: "utf8" }).flatMap((name) => {
  const file = name.replaceAll("\\", "/");
  const source = file.endsWith(".ts") ? readFileSync(join(ROOT, "js", file), "utf8") : "";
  const found = source.matchAll(/(?:^(?:import|export|})[^"\n]*|import\()"(\.\.?\/[^"]*)"/gm);
  return [...found].map(([, path]) => [file, posix.join(posix.dirname(file), path)]);
});

const graph = new Map<string, Set<string>>();
for (const [file, target] of imports) {
  const [from, to] = [partOf(file), target.startsWith("../") ? target.slice("../".length) : partOf(target)];
  if (from !== to) graph.set(from, (graph.get(from) ?? new Set<string>()).add(to));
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

describe("the generator", () => {
  const SHARED = ["causes", "diagnostics", "graph", "job"];
  /** What each stage may import, besides itself and the shared files. The other files at the top run the stages. */
  const BELOW: Record<string, string[]> = {
    ...Object.fromEntries(SHARED.map((part) => [part, []])),
    java: [],
    model: ["java"],
    translate: ["java", "model"],
    service: ["java", "model", "translate"],
    jackson: ["java", "model", "translate", "service"],
    targets: ["java", "model"],
  };
  const own = imports
    .filter((pair) => pair.every((path) => path.startsWith("generator/")))
    .map((pair) => pair.map((path) => path.slice("generator/".length)));

  test("has no stage that imports a later one", () => {
    const upward = own.filter(([file, target]) => {
      const from = partOf(file);
      const allowed = BELOW[from] ?? (file.includes("/") ? [] : undefined);
      return allowed && ![from, ...SHARED, ...allowed].includes(partOf(target));
    });
    expect(own.map(([file]) => partOf(file))).toEqual(expect.arrayContaining(["java", "translate", "targets"]));
    expect(upward).toEqual([]);
  });

  test("has targets that take from java/ only what describes a declaration", () => {
    const used = own.filter(([file, target]) => /^(targets|model)\//.test(file) && target.startsWith("java/"));
    expect(used.filter(([, target]) => !/\/(syntax|annotations|inheritance|lookup)\.js$/.test(target))).toEqual([]);
  });
});
