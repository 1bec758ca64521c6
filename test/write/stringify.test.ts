import { defineClass, JsonIgnore, JsonProperty, ObjectMapper, t, toJsonValue } from "polymapper";
import { NotNull, validate } from "polymapper/validation";
import { describe, expect, test } from "vitest";
import { errorOf, instance, model } from "../support.js";

const mapper = new ObjectMapper();
const { rawJSON } = JSON as any;

describe("JSON.stringify", () => {
  const User = model("User", {
    typeInfo: { property: "kind" },
    typeName: "user",
    properties: { email: { type: t.string, name: "e_mail" }, password: { type: t.string, access: "WRITE_ONLY" } },
  });
  const holding = (type: any, value: unknown) => instance(model("Holder", { properties: { value: type } }), { value });

  test("gives the model's JSON, wherever the instance stands", () => {
    const user = instance(User, { email: "a@b.c", password: "hunter2" });
    expect(JSON.stringify({ users: [user] })).toBe('{"users":[{"kind":"user","e_mail":"a@b.c"}]}');
    expect(Object.keys(User.prototype)).toEqual([]);
  });

  test.each<[any, string]>([
    [t.map(t.string, t.set(t.int)), '{"2031":[1],"s":[],"2030":[2],"__proto__":[3]}'],
    [t.array(t.string), '["n1.0","\\\\","\\":1.0,\\"2\\":","\\ud800"]'],
    [t.array(t.number), "[1.5,-2,1e+21,1e-7]"],
    [t.bytes, '"AQI="'],
  ])("prints what the mapper writes (row %#)", (type, json) => {
    expect(JSON.stringify(holding(type, mapper.readValue(json, type)))).toBe(`{"value":${json}}`);
  });

  test("keeps every digit, or throws where the host cannot", () => {
    const [long, scaled] = [holding(t.bigint, 2n ** 63n), holding(t.decimal, "1.50")];
    if (rawJSON) expect(JSON.stringify([long, scaled])).toBe('[{"value":9223372036854775808},{"value":1.50}]');
    try {
      (JSON as any).rawJSON = undefined;
      expect(errorOf(() => JSON.stringify(long)).message).toMatch(/would round.*writeValueAsString/);
      expect(JSON.stringify(scaled)).toBe('{"value":1.5}');
    } finally {
      (JSON as any).rawJSON = rawJSON;
    }
  });

  test("follows decorators, also if a subclass has the first instance", () => {
    class Account {
      @JsonProperty(t.string, { name: "user_name" }) name = "Ada";
      @JsonIgnore() token = "secret";
    }
    class Admin extends Account {}
    expect(JSON.stringify([new Admin(), new Account()])).toBe('[{"user_name":"Ada"},{"user_name":"Ada"}]');
  });

  test("leaves alone a class with its own toJSON, or with only constraints", () => {
    class Custom {
      toJSON() {
        return "mine";
      }
    }
    defineClass(Custom, { properties: {} });
    const Form = model("Form", { properties: { a: { constraints: [NotNull()] } } });
    expect(JSON.stringify([new Custom(), instance(Form, { a: 1 })])).toBe('["mine",{"a":1}]');
  });

  test("toJsonValue takes a mapper's options", () => {
    const Row = model("Row", { properties: { rowId: t.int } });
    expect(toJsonValue(instance(Row, { rowId: 1 }), { propertyNamingStrategy: "SNAKE_CASE" })).toEqual({ row_id: 1 });
  });
});

test("a late definition reaches mappers, readers, writers, mix-ins, validation and JSON.stringify", () => {
  const Base = model("Base", { properties: { name: t.string, password: t.string } });
  class User extends Base {}
  const user = instance(User, { name: null, password: "hunter2" });
  defineClass(Base, { properties: { name: t.nullable(t.string) } } as any);
  const mixed = new ObjectMapper().registerModule({ mixIns: [[User, { naming: "LOWER_CASE" }]] });
  const [writer, reader] = [mapper.writerFor(User), mapper.readerFor(User)];
  const outputs = () => [writer.writeValueAsString(user), mixed.writeValueAsString(user), JSON.stringify(user)];
  expect([new Set(outputs()), validate(user)]).toEqual([new Set(['{"name":null,"password":"hunter2"}']), []]);

  defineClass(User, { properties: { password: { ignore: true }, name: { constraints: [NotNull()] } } } as any);
  expect([new Set(outputs()), validate(user).length]).toEqual([new Set(['{"name":null}']), 1]);
  expect(reader.readValue('{"name":"a"}')).toEqual({ name: "a" });
});
