import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { describe, expect, test } from "vitest";
import { COMMAND, javaFile, Workspace } from "./workspace.js";

const GENERATE = ["generate", "java", "--out", "model"];
const SOURCES = { "java/A.java": javaFile("record A(B b) {}"), "java/B.java": javaFile("record B(long n) {}") };

function generated(): Workspace {
  const workspace = new Workspace(SOURCES);
  expect(workspace.run(...GENERATE).stdout).toMatch(
    /^Generated 2 types in model \(3 files changed\)\.\nFound no mapper.*\n$/,
  );
  return workspace;
}

function configOf(job: object): string {
  return JSON.stringify({ jobs: [{ sources: ["java"], out: "model", ...job }] }, undefined, 2);
}

describe("a wrong command or config", () => {
  const workspace = new Workspace({ ...SOURCES, "empty/note.txt": "" });
  test.each<[args: string, expected: RegExp, config?: string]>([
    ["generat", /no command "generat".*"generate"/],
    ["generate", /no polymapper\.config\.json/],
    ["generate java", /--out/],
    ["generate java --out model --nonnull", /Unknown option.*"non-null"/],
    ["generate java --out model --long string", /number or bigint/],
    ["generate java --out model --encoding klingon", /not an encoding/],
    ["generate java --out model --check --watch", /Choose one/],
    ["generate java --out model --include Missing", /No type in the sources matches "Missing"/],
    ["generate java --out model --jackson 4", /2 or 3/],
    ["generate java --out model --import-extension mjs", /js or ts or none/],
    ["generate -c c.json", /"jackson" is 2 or 3/, configOf({ jackson: 1 })],
    ["generate -c c.json", /"ANY"[^]*"ALL"/, configOf({ visibility: { field: "ALL" } })],
    ["generate missing --out model", /missing does not exist/],
    ["generate empty --out model", /no \.java file/],
    ["generate java --out java/A.java", /is a file/],
    ["generate -c c.json", /c\.json: .*"nonnull".*"nonNull"[^]*line 8/, configOf({ nonnull: true })],
    ["generate -c c.json", /c\.json: .*comma/, '{"jobs":[],}'],
    ["generate -c c.json", /has no jobs/, '{"jobs":[]}'],
    ["generate -c c.json", /version 2.*Upgrade/, '{"version":2,"tasks":[]}'],
    [
      "generate -c c.json",
      /Two jobs write to/,
      '{"jobs":[{"sources":["java"],"out":"m"},{"sources":["java"],"out":"./m"}]}',
    ],
    ["generate -c c.json", /not a Java type/, configOf({ mappings: { "p.B": "int x; int" } })],
    ["generate -c c.json", /leads back to itself/, configOf({ mappings: { "p.B": "p.B[]" } })],
    ["generate -c c.json", /"export"/, configOf({ mappings: { "p.B": { from: "./b.ts" } } })],
    ["generate -c c.json", /no identifier/, configOf({ rename: { "p.B": "a b" } })],
  ])("%s: %s", (args, expected, config = "") => {
    workspace.write({ "c.json": config });
    expect(workspace.run(...args.split(" "))).toMatchObject({ status: 2, stderr: expect.stringMatching(expected) });
    expect(workspace.read("model")).toEqual({});
  });
});

test.each([
  ["--help", /generate +Write TypeScript/],
  ["--version", /^\d+\.\d+\.\d+/],
  ["generate --help", /--watch/],
])("%s", (args, expected) => {
  expect(new Workspace().run(...args.split(" "))).toMatchObject({ status: 0, stdout: expect.stringMatching(expected) });
});

test("the same sources give the same bytes in another folder, and a second run touches nothing", () => {
  const [first, second] = [generated(), generated()];
  expect(second.read("model")).toEqual(first.read("model"));
  const writtenAt = (): number => statSync(join(first.folder, "model/A.ts")).mtimeMs;
  const before = writtenAt();
  expect(first.run(...GENERATE).stdout).toContain("0 files changed");
  expect(writtenAt()).toBe(before);
});

test("--check fails for a changed, a missing and a left-over file, but not for CRLF, and writes nothing", () => {
  const workspace = generated();
  const files = workspace.read("model");
  workspace.write({ "model/A.ts": files["A.ts"].replaceAll("\n", "\r\n") });
  expect(workspace.run(...GENERATE, "--check").status).toBe(0);

  workspace.write({ "java/B.java": javaFile("record B(int n) {}"), "model/Old.ts": files["A.ts"] });
  rmSync(join(workspace.folder, "model/index.ts"));
  const before = workspace.read("model");
  const { status, stderr } = workspace.run(...GENERATE, "--check");
  expect([status, stderr.match(/\w+\.ts(?= is stale)/g)]).toEqual([1, ["B.ts", "index.ts", "Old.ts"]]);
  expect(workspace.read("model")).toEqual(before);
});

test("a removed type loses its file, and the user's own files stay", () => {
  const workspace = generated();
  workspace.write({ "model/mine.ts": "export {};" });
  rmSync(join(workspace.folder, "java/A.java"));
  workspace.run(...GENERATE);
  expect(Object.keys(workspace.read("model"))).toEqual(["B.ts", "index.ts", "mine.ts"]);
});

test("a file that was not generated is never overwritten", () => {
  const workspace = new Workspace({ ...SOURCES, "model/index.ts": "export {};" });
  expect(workspace.run(...GENERATE)).toMatchObject({ status: 2, stderr: expect.stringContaining("was not generated") });
  expect(workspace.read("model")).toEqual({ "index.ts": "export {};" });
});

test.each([
  ["an error", "class C extends C {}", []],
  ["a warning, with --fail-on-warnings", "class C { public long t = now(); }", ["--fail-on-warnings"]],
])("%s in one job leaves the output of all as it was", (_, source, args) => {
  const workspace = generated();
  const before = workspace.read("model");
  const jobs = [
    { sources: ["java"], out: "model", long: "bigint" },
    { sources: ["other"], out: "second" },
  ];
  workspace.write({ "other/C.java": javaFile(source), "polymapper.config.json": JSON.stringify({ jobs }) });
  expect(workspace.run("generate", ...args).status).toBe(1);
  expect([workspace.read("model"), workspace.read("second")]).toEqual([before, {}]);
});

test("sources without a type leave the output as it was", () => {
  const workspace = generated();
  const before = workspace.read("model");
  workspace.write({ "blank/A.java": "" });
  const { status, stderr } = workspace.run("generate", "blank", "--out", "model");
  expect([status, stderr, workspace.read("model")]).toEqual([2, expect.stringContaining("no type"), before]);
});

test("paths start from the config, which may be saved by Windows, and options apply to its jobs", () => {
  const config = `\uFEFF${configOf({ sources: ["..\\java"], out: "..\\model" }).replaceAll("\n", "\r\n")}`;
  const workspace = new Workspace({ ...SOURCES, "conf/c.json": Buffer.from(config, "utf16le") });
  expect(workspace.run("generate", "--config", "conf/c.json", "--long", "bigint").status).toBe(0);
  expect(workspace.read("model")["B.ts"]).toContain("readonly n: bigint;");
});

describe("root types", () => {
  const files = {
    "java/Api.java": javaFile("class Order { public p.core.Item item; class Note {} } class Draft {}", "p.api"),
    "java/V2.java": javaFile("sealed interface Reply {} record Done() implements Reply {}", "p.api.v2"),
    "java/Core.java": javaFile("class Item {} class Service { public org.acme.Pool pool; }", "p.core"),
  };
  const rows: [job: object, files: string][] = [
    [{ include: ["Order"] }, "Item Order"],
    [{ include: ["Reply"] }, "Reply"],
    [{ include: ["p.api.*"] }, "Draft Item Order"],
    [{ include: ["p.api.**"], exclude: ["Dr*"] }, "Item Order Reply"],
    [{ exclude: ["p.core.*", "v2.*"] }, "Draft Item Order"],
  ];
  test.each(rows)("%j", (job, expected) => {
    const workspace = new Workspace(files);
    workspace.generate({ sources: ["java"], out: "model", ...job });
    expect(Object.keys(workspace.read("model")).join(" ").replaceAll(".ts", "")).toBe(`${expected} index`);
  });
});

test.each([
  ["ts", ".ts"],
  ["none", ""],
])("--import-extension %s", (name, ending) => {
  const workspace = new Workspace({
    "java/A.java": javaFile("record A(@NotNull B b, org.acme.Money typed, org.acme.Id plain) {}"),
    "java/B.java": javaFile("class B { public String text = \"import x from './B.js'\"; }"),
    "money.ts": "",
    "id.js": "",
  });
  const mappings = {
    "org.acme.Money": { from: "./money.ts", export: "Money" },
    "org.acme.Id": { from: "./id.js", export: "Id" },
  };
  workspace.generate({ sources: ["java"], out: "model", importExtension: name, mappings });
  const code = Object.values(workspace.read("model")).join("");
  const specifiers = new Set(code.match(/(?<= from ")\.[^"]*/g));
  const stems = ["../money", "./A", "./B", "./CommonValidationMessages", "./Localization"];
  expect(specifiers).toEqual(new Set(["../id.js", ...stems.map((stem) => stem + ending)]));
  expect(code).toContain("import x from './B.js'");
});

test("--watch follows an edit, outlives an error, and sees a new file, a link and Lombok's config", async () => {
  const workspace = new Workspace({ ...SOURCES, "shared/D.java": javaFile("@Data class D { boolean isOn; }") });
  symlinkSync(join(workspace.folder, "shared"), join(workspace.folder, "java/shared"), "junction");
  const child = spawn(process.execPath, [COMMAND, ...GENERATE, "--watch"], { cwd: workspace.folder });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const runUntil = async (isDone: () => boolean): Promise<void> => {
    for (
      let line = await lines.next();
      !(line.value === "Watching for changes." && isDone());
      line = await lines.next()
    ) {
      expect(line.done).toBe(false);
    }
  };
  try {
    await runUntil(() => "B.ts" in workspace.read("model"));
    workspace.write({ "java/B.java": "record B(" });
    expect(String((await once(child.stderr, "data"))[0])).toContain("Syntax error");
    workspace.write({
      "java/B.java": javaFile("record B(String text) {}"),
      "java/new/C.java": javaFile("record C() {}"),
    });
    await runUntil(() => "C.ts" in workspace.read("model"));
    expect(workspace.read("model")["B.ts"]).toContain("readonly text");
    workspace.write({ "shared/D.java": javaFile("@Data class D { boolean isOn; int added; }") });
    await runUntil(() => workspace.read("model")["D.ts"].includes("added"));
    workspace.write({ "lombok.config": "lombok.getter.noIsPrefix = true" });
    await runUntil(() => !workspace.read("model")["D.ts"].includes("implicitName"));
  } finally {
    child.kill();
  }
});
