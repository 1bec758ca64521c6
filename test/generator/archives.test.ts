// Jars and zips among the sources, and what lies there that is not read.
import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { roundTrip } from "./rules.js";
import { javaFile, Workspace, type Files } from "./workspace.js";

function zip(files: Files): Uint8Array {
  const entries = Object.entries(files).map(([name, content]) => [
    name,
    typeof content === "string" ? strToU8(content) : content,
  ]);
  return zipSync(Object.fromEntries(entries), { level: 1 });
}

const OFFER = { "java/Offer.java": javaFile("record Offer(common.Price price) {}") };
const PRICE = javaFile("@Data public class Price { private long mCents; }", "common");

function run(files: Files, ...sources: string[]) {
  return new Workspace({ ...OFFER, ...files }).run("generate", ...sources, "-o", "src", "--verbose");
}

test("a sources jar counts as a folder, with its own lombok.config", async () => {
  const jar = zip({
    "common/Price.java": PRICE,
    "lombok.config": "lombok.accessors.prefix += m",
    "../Escape.java": "not Java",
    "__MACOSX/common/._Price.java": "not Java",
    "META-INF/versions/21/common/Price.java": "not Java",
  });
  const workspace = new Workspace({ ...OFFER, "common-sources.jar": jar });
  expect(workspace.generate({ sources: ["java", "common-sources.jar", "common-sources.jar"], out: "src" })).toBe("");
  workspace.compile();
  const json = '{"price":{"cents":5}}';
  expect(roundTrip((await workspace.load("index.js")).Offer, json)).toBe(json);
});

test("a finding in an archive names the archive and the file", () => {
  const files = { "lib.zip": zip({ "common/Price.java": "class Price {", "application.yml": "spring.jackson.x: 1" }) };
  const { status, stderr } = run(files, "java", "lib.zip");
  expect(status).toBe(1);
  expect(stderr).toMatch(/^lib\.zip!.common.Price\.java:1:\d+: error: Syntax error/m);
  expect(stderr).toMatch(/^lib\.zip!.application\.yml:1:1: warning: Spring's settings are not read/m);
});

describe("an archive that cannot be used is refused by its name", () => {
  const whole = zip({ "common/Price.java": PRICE });
  test.each([
    ["text", () => "not a zip", /lib\.jar cannot be unpacked/],
    ["cut off", () => whole.subarray(0, whole.length - 30), /lib\.jar cannot be unpacked/],
    ["too large", () => zip({ "A.java": new Uint8Array(101e6) }), /lib\.jar come to more than 100 MB/],
  ])("%s", (_, content, expected) => {
    const { status, stderr } = run({ "lib.jar": content() }, "java", "lib.jar");
    expect([status, stderr]).toEqual([2, expect.stringMatching(expected)]);
  });
});

describe("what is not read is named", () => {
  const classes = zip({ "common/Price.class": "" });
  const kotlin = "package common\n\ndata class Price(val cents: Long)";
  test.each([
    [{ "lib.jar": classes }, ["java", "lib.jar"], 0, /lib\.jar has compiled classes[^]*sources jar/],
    [{ "java/lib.jar": classes }, ["java"], 0, /common\.Price[^]*compiled in \S*lib\.jar/],
    [{ "java/lib.jar": zip({ "common/Price.java": PRICE }) }, ["java"], 0, /lib\.jar: name that file among/],
    [{ "notes.txt": "" }, ["java", "notes.txt"], 0, /no \.java file in \S*notes\.txt/],
    [{ "java/Money.kt": kotlin }, ["java"], 0, /declared in \S*Money\.kt, and Kotlin is not read/],
    [{ "java/App.kt": "fun main() {}" }, ["java"], 0, /App\.kt:1:1: warning: Kotlin is not read[^]*mapper/],
    [{ "kotlin/Money.kt": kotlin }, ["kotlin"], 2, /its Kotlin is not read/],
  ])("%#", (files, sources, expectedStatus, expected) => {
    const { status, stderr } = run(files, ...sources);
    expect([status, stderr]).toEqual([expectedStatus, expect.stringMatching(expected)]);
  });

  test("an archive that merely lies in a folder may be anything", () => {
    const files = { "java/Price.java": PRICE, "java/wrapper.jar": "not a zip" };
    expect(run(files, "java")).toMatchObject({ status: 0, stderr: "" });
  });
});

test("control characters of a source, or of its name, do not reach the terminal", () => {
  const java = javaFile(
    'record Banner(String text) { Banner { org.acme.Console.show(text + "\u001b[2J\u0007\u202e"); } }',
  );
  const named = run({ "java/B\u001b.java": java }, "java").stderr + run({}, "gone\u001b").stderr;
  expect(named).toContain("\\u001b[2J\\u0007\\u202e");
  expect(named.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
});
