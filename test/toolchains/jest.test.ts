// Jest's jsdom has no TextDecoder or TextEncoder, and its Buffer is of another realm than its Uint8Array.
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, runNode } from "../compiler.js";
import { application } from "./application.js";

const SUITE = String.raw`
const { ObjectMapper, t } = require("polymapper");
const java = require("polymapper/java");
const { toJsonSchema } = require("polymapper/json-schema");
const { MessageDeserializer } = require("polymapper/messaging");
const { Email, Size, validateValue } = require("polymapper/validation");

const Note = t.object({ text: t.string, at: java.instant, data: t.bytes, rest: t.unknown });
const JSON_TEXT = '{"text":"Zoë 😀","at":"2031-03-04T05:06:07Z","data":"AQI=","rest":{"a":[1.5]}}';

test("the web's codecs are missing", () => expect(typeof TextDecoder + typeof TextEncoder).toBe("undefinedundefined"));

describe.each([true, false])("codegen: %s", (codegen) => {
  const mapper = new ObjectMapper({ codegen });

  test.each([[JSON_TEXT], [Buffer.from(JSON_TEXT)], [Buffer.from(JSON_TEXT, "utf16le")]])("round trip %#", (input) => {
    const note = mapper.convertValue(JSON.parse(mapper.writeValueAsString(mapper.readValue(input, Note), Note)), Note);
    expect(Buffer.from(mapper.writeValueAsBytes(note, Note)).toString()).toBe(JSON_TEXT);
  });

  test("a lone surrogate", () => expect(mapper.readValue('"é\ud800"', t.string)).toBe("é\ud800"));

  test("a Buffer is written as bytes", () => expect(mapper.writeValueAsString(Buffer.of(1, 2), t.bytes)).toBe('"AQI="'));

  test("an error", () => expect(() => mapper.readValue(Buffer.from('{"text":["é"]}'), Note)).toThrow(/text.*column 9/));

  test.each([
    ["lines", ['"é"\n"', Buffer.from('b"\n')]],
    ["array", ['["é","', Buffer.from('b"]')]],
  ])("a stream of %s", async (format, chunks) => {
    const values = [];
    const options = format === "array" ? { format } : {};
    for await (const value of mapper.readValues((async function* () { yield* chunks; })(), t.string, options)) values.push(value);
    expect(values).toEqual(["é", "b"]);
  });

  test("a broker's message", () => {
    const deserializer = new MessageDeserializer(mapper, { typeMappings: { "größe": t.int } });
    expect(deserializer.deserialize(Buffer.from("7"), { __TypeId__: Buffer.from("größe") })).toBe(7);
  });
});

test("validation", () => {
  expect([...validateValue("a@[IPv6:::1]", [Email()]), ...validateValue(Buffer.of(1), [Size({ max: 1 })])]).toEqual([]);
});

test("a schema", () => expect(toJsonSchema(t.string).type).toBe("string"));`;

test("every entry but the pool works in Jest's jsdom", () => {
  const folder = application({ "package.json": "{}", "library.test.js": SUITE });
  const environment = join(ROOT, "node_modules/jest-environment-jsdom");
  const config = JSON.stringify({ testEnvironment: environment, transform: {}, watchman: false, cache: false });
  const report = runNode(folder, join(ROOT, "node_modules/jest/bin/jest.js"), "--json", "--config", config);
  expect(JSON.parse(report)).toMatchObject({ numPassedTests: 21, numFailedTests: 0 });
});
