import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { roundTrip } from "./rules.js";
import { javaFile, Workspace } from "./workspace.js";

test("a generated class keeps its name in a bundle", async () => {
  const java = "class Node { public Node next; } class Leaf extends Node { public int size; }";
  const workspace = new Workspace({ "java/Node.java": javaFile(java) });
  workspace.generate({ sources: ["java"], out: "src" });
  const [entry, outfile] = ["src/index.ts", "out/bundle.js"].map((path) => join(workspace.folder, path));
  buildSync({ entryPoints: [entry], outfile, bundle: true, packages: "external", format: "esm", target: "es2022" });
  const { Node, Leaf } = await workspace.load("bundle.js");
  expect([Node, Leaf].map((each) => (each as { name: string }).name)).toEqual(["Node", "Leaf"]);
  const json = '{"next":{"next":null},"size":1}';
  expect(roundTrip(Leaf, json)).toBe(json);
});
