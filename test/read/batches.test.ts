import { ObjectMapper, t } from "polymapper";
import { expect, test } from "vitest";
import { errorOf, inBothTiers, model } from "../support.js";

const bytes = (text: string) => new TextEncoder().encode(text);
const Order = model("Order", { properties: { id: t.int, note: t.optional(t.string), tags: t.optional(t.json) } });
const outcome = (result: any) => (result.ok ? result : { ...result.error, name: result.error.name });

const messages: unknown[] = [
  ...['{"id":1}', '{"id":2,"note":"Café ☕"}', ' {"id":3,"tags":{"a":[1]}}\n', '\ufeff{"id":4}'].map(bytes),
  ...['{"id":"x"}', '{"id":1', "{}", '{"id":1} 2', "  ", "", "1", "12", '{"id":5,"note":"open', '"}'].map(bytes),
  '{"id":6,"note":"\ud800"}',
  Uint8Array.of(0x7b, 0x22, 0xed, 0xa0, 0x80, 0x22, 0x7d),
  new Uint8Array(Uint16Array.from('{"id":7}', (char) => char.charCodeAt(0)).buffer),
  bytes('{"id":8}').buffer,
  null,
  bytes(`{"id":9,"note":"${"long ".repeat(300_000)}"}`),
  bytes('{\n"id":10,\n"extra":1}'),
];

inBothTiers("a batch", (mapper) => {
  test.each([
    {},
    { failOnTrailingTokens: false },
    { maxErrors: 5 },
    { strictDuplicateDetection: true },
    { limits: { maxDocumentLength: 12 } },
  ])("gives each message the result that it has alone, with %j", (options) => {
    const reader = mapper(options).readerFor(Order);
    const alone = messages.map((message) => outcome(reader.tryReadValue(message as any)));
    expect(reader.tryReadAll(messages as any).map(outcome)).toStrictEqual(alone);
    expect(new Set(alone.map((result) => result.ok))).toStrictEqual(new Set([true, undefined]));
  });

  test("keeps numbers apart that stand side by side", () => {
    expect(mapper().readerFor(t.int).readAll(["12", "34", "56"].map(bytes))).toStrictEqual([12, 34, 56]);
  });

  test("throws the first failure, and makes nothing after it", () => {
    const made: number[] = [];
    const reader = mapper().readerFor(t.custom(t.int, { read: (n) => made.push(n), write: (n) => n }));
    expect(errorOf(() => reader.readAll(["10", "[]", "20", "{}"].map(bytes))).message).toContain("an array");
    expect(made).toStrictEqual([10]);
    expect(reader.readAll(new Set([bytes("30")]))).toStrictEqual([2]);
  });

  test("may be larger than one scan takes, or empty", () => {
    const reader = mapper().readerFor(Order);
    const many = Array.from({ length: 30_000 }, (_, id) => bytes(`{"id":${id},"note":"${"x".repeat(80)}"}`));
    expect(reader.readAll(many).map((order: any) => order.id)).toStrictEqual(many.map((_, id) => id));
    expect(reader.readAll([])).toStrictEqual([]);
  });

  test("lets modules refuse single messages", () => {
    const afterRead = (value: any) => value.id === 2 && expect.fail("two");
    const reader = mapper().registerModule({ afterRead }).readerFor(Order);
    expect(reader.tryReadAll([1, 2, 3].map((id) => bytes(`{"id":${id}}`))).map(({ ok }) => ok)).toStrictEqual([
      true,
      false,
      true,
    ]);
  });
});

test("a batch of bytes takes one call into the core", () => {
  const mapper = new ObjectMapper();
  mapper.readerFor(Order).readAll(Array.from({ length: 500 }, () => bytes('{"id":1}')));
  expect(mapper.typeCache.stats()).toMatchObject({ hits: 0, misses: 1 });
});

test.each(["[1]", bytes("[1]"), undefined])("%s is no batch", (given) => {
  expect(errorOf(() => new ObjectMapper().readerFor(t.int).readAll(given as any)).message).toContain(
    "list of messages",
  );
});
