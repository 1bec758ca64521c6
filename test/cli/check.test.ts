import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { runCommand } from "../command.mjs";
import { COMMAND, Workspace } from "../generator/workspace.js";

const MODEL = `
  import { defineClass, t } from "polymapper";
  import { Min } from "polymapper/validation";
  export class Payment {}
  export class Card extends Payment {}
  export class Cash extends Payment {}
  defineClass(Payment, {
    typeInfo: { property: "kind" },
    subtypes: { card: Card, cash: Cash },
    properties: { cents: { type: t.int, constraints: [Min(1)] }, note: t.optional(t.string) },
  });
  export const Payments = t.array(Payment);
  export const Shape = t.nullable(t.union({ property: "is", subtypes: { dot: t.object({}), box: t.object({}) } }));
  export const Wrapped = t.union({ include: "WRAPPER_ARRAY", subtypes: { card: t.object({ cents: t.int }) } });
  export class Undeclared {}`;

const VALUES = [
  { kind: "card", cents: 5, note: "é€😀" },
  { kind: "cash", cents: 7 },
  { kind: "card", cents: 9 },
];
const LINES = VALUES.map((value) => `${JSON.stringify(value)}\n`).join("");
const BAD = `{"kind":"card","cents":5}\n\n{"kind":"gift"}\n{"kind":"cash","cents":"x"}\n`;
const ALL = { Card: 2, Cash: 1 };

const workspace = new Workspace({
  "model.js": MODEL,
  "own.js": `
    import { ObjectMapper } from "polymapper";
    import { Cash, Payment } from "./model.js";
    export { Payment };
    export const mapper = new ObjectMapper().registerSubtypes(Payment, { gift: class Gift extends Cash {} });`,
  "options.js": `export { Payment } from "./model.js"; export const mapperOptions = { failOnUnknownProperties: false };`,
  "common.cjs": `module.exports = { ["Id"]: require("polymapper").t.int };`,
  "model.ts": "export enum A {} import './missing.js';",
  "terminal.cjs": "process.stderr.isTTY = true;",
  "good.ndjson": LINES,
  "bad.ndjson": BAD,
  "empty.jsonl": "",
});
const PAYMENT = ["--model", "model.js", "--type", "Payment"];

function check(args: string[], input?: string | Uint8Array) {
  return runCommand(workspace.folder, ["check", ...args], input);
}

function checkInOwnProcess(args: string[], input?: string, nodeArgs: string[] = []) {
  const options = { cwd: workspace.folder, encoding: "utf8", input, env: { ...process.env, TERM: "xterm" } } as const;
  return spawnSync(process.execPath, [...nodeArgs, COMMAND, "check", ...args], options);
}

function report(args: string[], input?: string | Uint8Array) {
  const { status, stdout, stderr } = check([...PAYMENT, "--json", ...args], input);
  expect(stderr).toBe("");
  const parsed = JSON.parse(stdout);
  return { status, ...parsed, places: parsed.errors.map(({ line, column }: any) => `${line}:${column}`) };
}

test("prints each error, the counts and the throughput", () => {
  const { status, stdout, stderr } = checkInOwnProcess(["good.ndjson", "bad.ndjson", ...PAYMENT]);
  expect([status, stderr]).toEqual([1, ""]);
  expect(stdout.split("\n")).toEqual([
    expect.stringMatching(/^bad\.ndjson:3:9: .*"gift".*"card", "cash"/),
    expect.stringMatching(/^ {4}at \$.*: {"kind":"gift"}$/),
    expect.stringMatching(/^bad\.ndjson:4:24: .*"x"/),
    '    at $.cents: {"kind":"cash","cents":"x"}',
    "",
    "good.ndjson: 3 valid, 0 errors (a value on each line)",
    "bad.ndjson: 1 valid, 2 errors (a value on each line)",
    "  3  Card",
    "  1  Cash",
    "2 files: 4 valid, 2 errors",
    expect.stringMatching(/^0\.000 MB in [\d.]+ s: [\d.]+ MB\/s, \d+ values\/s$/),
    "",
  ]);
});

test("--json has the same", () => {
  expect(report(["bad.ndjson", "-", "empty.jsonl"], LINES)).toMatchObject({
    status: 1,
    errors: [
      { file: "bad.ndjson", line: 3, column: 9, name: "InvalidTypeIdError", excerpt: '{"kind":"gift"}' },
      { line: 4, column: 24, path: ["cents"], message: expect.stringContaining('"x"') },
    ],
    valid: 4,
    invalid: 2,
    bytes: Buffer.byteLength(BAD + LINES),
    seconds: expect.any(Number),
    subtypes: { Card: 3, Cash: 1 },
    files: [
      { file: "bad.ndjson", format: "lines", bytes: BAD.length, valid: 1, invalid: 2 },
      { file: "<stdin>", valid: 3 },
      { file: "empty.jsonl", valid: 0, invalid: 0 },
    ],
  });
});

describe("tells the format", () => {
  const pretty = (value: unknown): string => JSON.stringify(value, null, 2);
  const utf16 = (text: string): Buffer => Buffer.from(`\ufeff${text}`, "utf16le");
  const long = JSON.stringify({ ...VALUES[0], note: "x".repeat(1_200_000) });
  test.each<[string, string | Uint8Array, string, object, string[], string[]?]>([
    ["lines", LINES, "lines", ALL, []],
    ["lines as Windows saves them", utf16(`\n${LINES.replaceAll("\n", "\r\n\r\n").trim()}`), "lines", ALL, []],
    ["a long first line", `${long}\n${LINES}`, "lines", { Card: 3, Cash: 1 }, []],
    ["a first line that is cut off", `{"kind":"card",\n${LINES}`, "lines", ALL, ["1:16"]],
    ["an indented document", pretty(VALUES[0]), "document", { Card: 1 }, []],
    ["an indented document in UTF-16", utf16(pretty({ ...VALUES[1], cents: [] })), "document", {}, ["3:12"]],
    ["an array", pretty(VALUES), "array", ALL, []],
    ["an array with a bad element", pretty([null, ...VALUES]), "array", ALL, ["2:3"]],
    ["an array that is cut off", `[${JSON.stringify(VALUES[1])},\n`, "array", { Cash: 1 }, ["2:1"]],
    ["a type that is an array", pretty(VALUES), "document", { Payments: 1 }, [], ["--type", "Payments"]],
    ["wrapper arrays", '["card",{"cents":1}]\n["card",{"cents":2}]', "lines", { card: 2 }, [], ["-t", "Wrapped"]],
    ["plain objects", '{"is":"dot"}\nnull\n{"is":"box"}', "lines", { dot: 1, box: 1, null: 1 }, [], ["-t", "Shape"]],
    ["indented values", VALUES.map(pretty).join("\n"), "values", ALL, []],
    ["indented values, the first bad", `{\n  "kind": oops\n}\n${VALUES.map(pretty).join("")}`, "values", ALL, ["2:11"]],
    ["values with nothing between them", LINES.replaceAll("\n", ""), "values", ALL, []],
    ["a document that lacks a comma", '{\n  "note": [\n    {}\n    {}\n  ]\n}', "document", {}, ["4:5"]],
    ["events", `:hello\n\n${LINES.replace(/.+/g, "id:1\ndata:$&\n")}data: 5\n\n`, "sse", ALL, ["12:7"]],
    ["fields without data", "id: 1\nname: x\n", "document", {}, ["1:1"]],
    ["a text sequence", LINES.replace(/.+/g, "\x1e$&"), "json-seq", ALL, []],
    ["an array at a path", pretty({ "a.b": [0, { c: VALUES }] }), "array", ALL, [], ["--path", '$["a.b"][1].c']],
    ["unless it is given", LINES, "document", {}, ["2:1"], ["--format", "document"]],
  ])("%s", (_, input, format, subtypes, places, args = []) => {
    const found = report(args, input);
    expect([found.files[0].format, found.subtypes, found.places]).toEqual([format, subtypes, places]);
    expect(found.status).toBe(places.length > 0 ? 1 : 0);
  });
});

test.each<[string, string | Uint8Array, RegExp]>([
  ["nothing", "", /empty/],
  ["gzip", gzipSync(LINES), /compressed.*gunzip/],
  ["Latin-1", Buffer.from('{"kind":"card","cents":5,"note":"é"}', "latin1"), /UTF-8/],
])("names the cause for %s", (_, input, message) => {
  expect(report([], input)).toMatchObject({ status: 1, errors: [{ message: expect.stringMatching(message) }] });
});

test.each<[string, string[], string]>([
  [LINES, ["--format", "document"], "Use --format values."],
  [LINES, ["--format", "array"], "--format lines"],
  [LINES.replaceAll("\n", ""), ["--format", "lines"], "--format values"],
  [`data:${LINES}`, ["--format", "document"], "Use --format sse."],
  [`\x1e${LINES}`, ["--format", "sse"], "--format json-seq"],
  [JSON.stringify(VALUES), ["--format", "values"], "--format array"],
  [JSON.stringify({ items: VALUES }), [], "with --path"],
  [JSON.stringify({ items: VALUES }, null, 1), [], "with --path"],
])("%j with %j names the right flag", (input, args, advice) => {
  for (const text of [report(args, input).errors[0].message, check([...PAYMENT, ...args], input).stdout]) {
    expect(text).toContain(advice);
    expect(text).not.toMatch(/readValues|format: /);
  }
});

test("takes a preset, the model's own mapper, constraints and CommonJS", () => {
  const odd = '{"kind":"card","cents":0,"extra":1}';
  expect(report([], odd).errors).toMatchObject([{ name: "UnrecognizedPropertyError" }]);
  expect(report(["--preset", "springBoot"], odd).status).toBe(0);
  expect(report(["--preset", "springBoot", "--validate"], `${LINES}${odd}`).errors).toMatchObject([
    { name: "ConstraintViolationError", line: 4, column: 1, excerpt: odd },
  ]);
  expect(report(["-m", "options.js"], odd).status).toBe(0);
  expect(report(["-m", "own.js"], '{"kind":"gift","cents":1}').subtypes).toEqual({ Gift: 1 });
  expect(report(["-m", "common.cjs", "-t", "Id"], "1\n2\n").subtypes).toEqual({ Id: 2 });
});

test.each([[[]], [["--json"]]])("input cannot steer the terminal with %j", (args) => {
  const input = '{"kind":"\u009b2J\u202e\\u001b"}\n{"kind":"card","\u007f\u0085":1}\n\u001b[2J\n';
  const { stdout } = checkInOwnProcess([...PAYMENT, ...args], input);
  expect(stdout).toContain("\\u009b2J\\u202e");
  expect(stdout.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
});

test("shows progress on a terminal, and clears it", () => {
  const { stderr } = checkInOwnProcess(["good.ndjson", ...PAYMENT], undefined, ["--require", "./terminal.cjs"]);
  expect(stderr.split("\r\u001b[K")).toEqual(["", "0.000 MB (100%), 3 valid, 0 errors: good.ndjson", ""]);
});

test("reports a live pipe as it flows, and stops when its output is closed", async () => {
  const child = spawn(process.execPath, [COMMAND, "check", ...PAYMENT], { cwd: workspace.folder });
  let stderr = "";
  child.stderr.on("data", (chunk) => (stderr += chunk));
  child.stdin.write('{"kind":"gift"}\n');
  expect(String(await once(child.stdout, "data"))).toContain("<stdin>:1:9: ");
  await once(child.stdout.destroy(), "close");
  child.stdin.write('{"kind":"gift"}\n');
  expect([(await once(child, "close"))[0], stderr]).toEqual([1, ""]);
});

test.each<[string[], RegExp]>([
  [["good.ndjson"], /Name the model/],
  [["-m", "model.js"], /Name the type with --type.*"Payment"/],
  [[...PAYMENT, "-t", "payment"], /exports no type "payment"\. Did you mean "Payment"/],
  [[...PAYMENT, "-t", "Undeclared"], /Undeclared is not declared/],
  [[...PAYMENT, "-m", "none.js"], /no file none\.js/],
  [[...PAYMENT, "-m", "model.ts"], /cannot be loaded[^]*Compile it/],
  [[...PAYMENT, "-m", "own.js", "--preset", "strict"], /own mapper/],
  [[...PAYMENT, "--format", "csv"], /--format is lines or array or document/],
  [[...PAYMENT, "--path", "a..b"], /--path is like/],
  [[...PAYMENT, "--path", "a", "--format", "sse"], /--path leads to an array/],
  [[...PAYMENT, "--jsno"], /Did you mean "json"/],
  [[...PAYMENT, "bad.ndjson", "none.json"], /no file none\.json/],
  [[...PAYMENT, "."], /is a folder/],
  [[...PAYMENT, "-", "-"], /only once/],
])("refuses %j", (args, message) => {
  expect(check(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test("--help", () => {
  expect(check(["--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("--model <module>") });
});
