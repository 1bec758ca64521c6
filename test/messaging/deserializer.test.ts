import { createRequire } from "node:module";
import { headers as natsHeaders } from "@nats-io/transport-node";
import { build } from "esbuild";
import { InvalidDefinitionError, InvalidTypeIdError, JsonParseError, MismatchedInputError, t } from "polymapper";
import { MessageDeserializer } from "polymapper/messaging";
import { describe, expect, test } from "vitest";
import { errorOf, inBothTiers, instance, model } from "../support.js";

const require = createRequire(import.meta.url);
const Order = model("Order", { properties: { id: t.int } });
const Refund = model("Refund", { properties: { id: t.int } });
const Other = model("Other", { properties: { id: t.int } });
const typeMappings = { order: Order, "com.acme.Billing$Refund": Refund, größe: Refund };
const BODY = Buffer.from('{"id":7}');

type Pairs = [string, string][];

/** What KafkaJS's own decoder makes of a record that its encoder wrote. */
async function throughKafkaJs(pairs: Pairs) {
  const protocol = (path: string) => require(`kafkajs/src/protocol/${path}`);
  const headers = {};
  for (const [name, value] of pairs) (headers[name] ??= []).push(value);
  const decoder = new (protocol("decoder"))(protocol("recordBatch/record/v0")({ value: BODY, headers }).buffer);
  const record = new (protocol("decoder"))(decoder.readVarIntBytes());
  return (await protocol("recordBatch/record/v0/decoder")(record, { firstOffset: "0", firstTimestamp: "0" })).headers;
}

const SHAPES: Record<string, (pairs: Pairs) => any> = {
  KafkaJS: throughKafkaJs,
  "Confluent's callback API": (pairs) => pairs.map(([name, value]) => ({ [name]: Buffer.from(value) })),
  NATS(pairs) {
    const headers = natsHeaders();
    for (const [name, value] of pairs) headers.append(name, value);
    return headers;
  },
  "a Map": (pairs) => new Map(pairs),
  "an object of strings": Object.fromEntries,
};

inBothTiers("MessageDeserializer", (mapper) => {
  const make = (options: any) => new MessageDeserializer(mapper(), options);

  describe.each(Object.entries(SHAPES))("with the headers of %s", (_, shape) => {
    // prettier-ignore
    test.each<[string, Pairs, any]>([
      ["a token", [["trace", "1"], ["__TypeId__", "order"]], Order],
      ["a Java class name", [["__TypeId__", "com.acme.Billing$Refund"], ["trace", "1"]], Refund],
      ["a token in UTF-8", [["__TypeId__", "größe"]], Refund],
      ["the last of several", [["__TypeId__", "größe"], ["__TypeId__", "x"], ["__TypeId__", "order"]], Order],
      ["no header", [], Other],
      ["a name in another case", [["__typeid__", "order"]], Other],
      ["the key's header", [["__Key_TypeId__", "order"]], Other],
      ["names like methods", [["values", "a"], ["length", "1"], ["get", "b"], ["__TypeId__", "order"]], Order],
    ])("%s", async (_name, pairs, Expected) => {
      const value = make({ typeMappings, defaultType: Other }).deserialize(BODY, await shape(pairs));
      expect(value).toStrictEqual(instance(Expected, { id: 7 }));
    });
  });

  test.each([
    [undefined],
    [null],
    [{ __TypeId__: null }],
    [{ __TypeId__: ["order", null] }],
    [{ __TypeId__: [] }, { __TypeId__: Buffer.alloc(0) }],
  ])("the headers %j name no type", (headers) => {
    expect(make({ typeMappings, defaultType: Other }).deserialize(BODY, headers)).toBeInstanceOf(Other);
    const error = errorOf(() => make({ typeMappings }).deserialize(BODY, headers));
    expect(error).toBeInstanceOf(InvalidTypeIdError);
    expect(error).toMatchObject({ typeId: null, knownTypeIds: Object.keys(typeMappings) });
    expect(error.message).toMatch(/no __TypeId__ header.*set defaultType/);
  });

  test.each(
    ["Order", "\ufefforder", "__proto__", "constructor", "node:fs", "a\nb", "x".repeat(1e5)].map((id, row) => [
      row,
      id,
    ]),
  )("unknown id %i is refused, also with a default type", (_, typeId: any) => {
    const deserializer = make({ typeMappings, defaultType: Other });
    const error = errorOf(() => deserializer.deserialize(BODY, { __TypeId__: Buffer.from(typeId) }));
    expect(error).toBeInstanceOf(InvalidTypeIdError);
    expect(error).toMatchObject({
      typeId: typeId.replace(/(?<=^.{256}).+/, "…"),
      knownTypeIds: Object.keys(typeMappings),
    });
    expect(error.message).toMatch(/^Unknown type id .{2,70} in the __TypeId__ header; known ids: "order", .*$/);
    expect(deserializer.deserialize(BODY, { __TypeId__: "order" })).toBeInstanceOf(Order);
  });

  test("a tombstone passes whatever its headers say, and an empty value is none", () => {
    const deserializer = make({ typeMappings });
    expect(deserializer.deserialize(null, { __TypeId__: "unknown" })).toBeNull();
    expect(deserializer.deserialize(undefined)).toBeNull();
    const error = errorOf(() => deserializer.deserialize(Buffer.alloc(0), { __TypeId__: "order" }));
    expect(error.message).toMatch(/empty/i);
  });

  test("a bad value gets the reader's error", () => {
    const read = (body: string) => errorOf(() => make({ typeMappings }).deserialize(body, { __TypeId__: "order" }));
    expect(read('{"id":7,}')).toBeInstanceOf(JsonParseError);
    expect(read('{"id":[]}')).toMatchObject({ path: ["id"], line: 1, column: 7 });
  });

  test("without mappings the headers are ignored, and later subtypes are seen", () => {
    const Base = model("Base", { abstract: true, typeInfo: { property: "kind" } });
    const Late = model("Late", {}, Base);
    const own = mapper();
    const deserializer = new MessageDeserializer(own, { defaultType: Base });
    own.registerSubtypes(Base, { late: Late });
    expect(deserializer.deserialize('{"kind":"late"}', { __TypeId__: "com.acme.Late" })).toBeInstanceOf(Late);
  });

  describe.each([
    [false, "__"],
    [true, "__Key_"],
  ])("containers, with forKeys: %s", (forKeys, prefix) => {
    const containers = {
      "java.util.ArrayList<order>": t.array(Order),
      "java.util.ArrayList": t.array(Other),
      "java.util.HashMap<java.lang.Integer,order>": t.map(t.int, Order),
      "[Lcom.acme.Refund;": t.array(Refund),
    };
    const read = (body: string, type: string, content?: string, key?: string) =>
      make({ typeMappings: containers, forKeys }).deserialize(body, {
        [`${prefix}TypeId__`]: type,
        [`${prefix}ContentTypeId__`]: content,
        [`${prefix}KeyTypeId__`]: key,
      });

    test.each([
      ["java.util.ArrayList", "order", Order],
      ["java.util.ArrayList", "java.lang.Object", Other],
      ["java.util.ArrayList", undefined, Other],
      ["[Lcom.acme.Refund;", undefined, Refund],
    ])("%s of %s", (type, content, Expected) => {
      expect(read('[{"id":7}]', type, content)).toStrictEqual([instance(Expected, { id: 7 })]);
    });

    test("a map", () => {
      const map = (key: string) => read('{"1":{"id":7}}', "java.util.HashMap", "order", key);
      expect(map("java.lang.Integer")).toStrictEqual(new Map([[1, instance(Order, { id: 7 })]]));
      expect(errorOf(() => map("java.lang.Long")).typeId).toBe("java.util.HashMap<java.lang.Long,order>");
    });
  });

  test.each([["order"], [[null]], [{ __TypeId__: 5 }]])("the headers %j are of no known shape", (headers: any) => {
    expect(errorOf(() => make({ typeMappings }).deserialize(BODY, headers)).name).toBe(MismatchedInputError.name);
  });

  test.each([
    [undefined, /needs typeMappings, a defaultType, or both/],
    [{ typeMappings: {} }, /needs typeMappings, a defaultType, or both/],
    [{ typeMapping: typeMappings }, /Did you mean "typeMappings"/],
    [{ typeMappings: "order:com.acme.Order" }, /such as \{ order: Order \}/],
    [{ typeMappings: [Order] }, /but got an array/],
    [{ typeMappings: { order: "com.acme.Order" } }, /needs a type/],
    [{ defaultType: class Undeclared {} }, /Undeclared/],
    [{ typeMappings, forKeys: "yes" }, /true or false/],
  ])("wrong options %# are refused at once", (options, message) => {
    const error = errorOf(() => make(options));
    expect(error).toBeInstanceOf(InvalidDefinitionError);
    expect(error.message).toMatch(message);
  });
});

test("the require build throws errors that the import build recognizes", () => {
  const { ObjectMapper } = require("polymapper");
  const deserializer = new (require("polymapper/messaging").MessageDeserializer)(new ObjectMapper(), { typeMappings });
  expect(deserializer.deserialize(BODY, { __TypeId__: "order" })).toBeInstanceOf(Order);
  expect(errorOf(() => deserializer.deserialize(BODY))).toBeInstanceOf(InvalidTypeIdError);
});

test.each([
  ["polymapper", false],
  ["polymapper/messaging", true],
])("a bundle of %s has the deserializer: %s", async (entry, expected) => {
  const stdin = { contents: `export * from "${entry}";`, resolveDir: import.meta.dirname };
  const { outputFiles } = await build({ stdin, bundle: true, write: false, format: "esm" });
  expect(outputFiles[0].text.includes("__TypeId__")).toBe(expected);
});
