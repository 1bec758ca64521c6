// Exit status 0 means that the output compiles. POLYMAPPER_TANGLES=first,count tries other seeds.
import { expect, test } from "vitest";
import { SHARED, tangle } from "./tangles.js";
import { javaFile, Workspace } from "./workspace.js";

const [first, count] = (process.env.POLYMAPPER_TANGLES ?? "0,40").split(",").map(Number);

test(
  "the models of tangled hierarchies compile, with and without --non-null",
  { timeout: 60_000 + count * 1000 },
  () => {
    const files = Array.from({ length: count }, (_, index) => [
      `java/T${first + index}.java`,
      javaFile(tangle(first + index)),
    ]);
    const workspace = new Workspace({ ...Object.fromEntries(files), "java/Shared.java": javaFile(SHARED) });
    workspace.generate(
      { sources: ["java"], out: "src/plain" },
      { sources: ["java"], out: "src/strict", nonNull: true },
    );
    expect(Object.keys(workspace.read("src/plain")).length).toBeGreaterThan(count);
    workspace.compile();
  },
);
