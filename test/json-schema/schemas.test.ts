import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import {
  defineClass,
  InvalidDefinitionError,
  JacksonInject,
  JsonIdentityInfo,
  JsonRawValue,
  JsonView,
  ObjectMapper,
  t,
  type MapperOptions,
  type TypeInfoOptions,
  type TypeLike,
} from "polymapper";
import * as java from "polymapper/java";
import { toJsonSchema, toStandardJsonSchema, type JsonSchema } from "polymapper/json-schema";
import * as v from "polymapper/validation";
import { describe, expect, test } from "vitest";
import { model } from "../support.js";
import { validatorOf } from "./validator.js";

function pets(typeInfo: TypeInfoOptions): TypeLike {
  const Pet = model("Pet", { typeInfo, subtypes: () => ({ cat: Cat, dog: Dog }) });
  const Cat = model("Cat", { properties: { lives: t.int } }, Pet);
  const Dog = model("Dog", { properties: { good: t.boolean } }, Pet);
  return Pet;
}

const holder = (type: TypeLike, settings: object = {}): TypeLike =>
  model("Holder", { properties: { a: { type, ...settings } } });
const checked = (type: TypeLike, ...constraints: v.Constraint[]): TypeLike => holder(type, { constraints });

const Box = model("Box", { properties: { content: t.param(0) } });
const Folder = model("Folder", { properties: { children: t.array(t.lazy(() => Folder)) } });
const Lists: TypeLike = t.array(t.lazy(() => Lists));
const Chain: TypeLike = t.object({ next: t.nullable(t.lazy(() => Chain)) });
const Place = model("Place", { properties: { city: { type: t.string, constraints: [v.NotBlank()] } } });
const Other = model("Other", { properties: {} });
const Shape = model("Shape", { abstract: true });
defineClass(Shape, { deserialize: { as: model("Circle", { properties: { radius: t.int } }, Shape) } });
const identity = JsonIdentityInfo({ generator: "IntSequenceGenerator" });
const Person = model("Person", { annotations: [identity], properties: { boss: t.nullable(t.lazy(() => Person)) } });
const Tagged = model("Tagged", {
  annotations: [identity],
  typeInfo: { include: "WRAPPER_OBJECT" },
  subtypes: () => ({ tag: Tag }),
});
const Tag = model("Tag", {}, Tagged);
const Cached = model("Cached", {
  final: true,
  properties: { list: t.array(t.int), map: t.record(t.int), any: t.unknown },
});
const Message = t.union({
  property: "way",
  subtypes: {
    out: t.union({ property: "by", subtypes: { sms: t.object({ to: t.int }), fax: t.object({}) } }),
    in: Place,
  },
});

class Account {
  id!: number;
  plan = "free";
  password!: string;
  get label(): string {
    return `#${this.id}`;
  }
}
defineClass(Account, {
  properties: {
    id: t.int,
    plan: t.string,
    password: { type: t.string, access: "WRITE_ONLY" },
    label: { type: t.string, access: "READ_ONLY" },
  },
});

/** The mapper reads each of `right`, and refuses each of `wrong`. Documents are separated by spaces. */
// prettier-ignore
const rows: [name: string, type: TypeLike, right: string, wrong: string, options?: MapperOptions][] = [
  ["int", t.int, "1 -2147483648", "1.5 2147483648 null []"],
  ["long", t.long, "9007199254740991", "9007199254740992"],
  ["enum or null", t.nullable(t.enum(["a", "b"], { aliases: { a: ["A"] } })), '"a" "A" null', '"c" true'],
  ["unknown", holder(t.unknown), '{"a":[1]} {"a":null}', "{}"],
  ["date", t.date, '"2031-03-04T05:06:07Z"', '"soon" true'],
  ["date as a timestamp", t.date, "5", "1.5", { writeDatesAsTimestamps: true }],
  ["bytes", t.bytes, '"AQL/+w=="', '"*"'],
  ["Java's types", t.tuple(java.uuid, java.localDate, java.short, java.double), '["0f8fad5b-d9cb-469f-a165-70867728950e","2031-03-04",1,"NaN"]',
    '["x","2031-03-04",1,1] ["0f8fad5b-d9cb-469f-a165-70867728950e","2031-02-30",1,1] ["0f8fad5b-d9cb-469f-a165-70867728950e","2031-03-04",32768,1]'],
  ["a quoted number", holder(t.int, { format: { shape: "STRING" } }), '{"a":"-1"}', '{"a":"x"}'],
  ["keys", t.map(t.int, t.map(t.enum(["a"]), t.boolean)), '{"1":{"a":true}}', '{"x":{}} {"1":{"b":true}} {"1":null}'],
  ["tuple", t.tuple(t.string, t.int), '["a",1]', '["a"] ["a",1,1] ["a","b"]'],
  ["oneOf", t.oneOf(t.literal("auto"), t.int), '"auto" 1', '"none" true'],
  ["naming", t.object({ userId: t.int }), '{"user_id":1}', '{"userId":1} {"user_id":1,"b":1}', { propertyNamingStrategy: "SNAKE_CASE" }],
  ["unknown properties", Place, '{"city":"a","b":1}', "{}", { failOnUnknownProperties: false }],
  ["alias", holder(t.int, { alias: ["b"] }), '{"a":1} {"b":1}', '{} {"b":[]}'],
  ["any-setter", model("Bag", { anySetter: { member: "m", type: t.int }, anyGetter: { member: "m", type: t.int } }), '{"x":1}', '{"x":[]}'],
  ["unwrapped", holder(Place, { unwrapped: { prefix: "at_" } }), '{"at_city":"a"}', '{} {"a":{"city":"a"}}'],
  ["root name", model("Named", { rootName: "n", properties: { a: t.int } }), '{"n":{"a":1}}', '{"a":1} {"m":{"a":1}}', { wrapRootValue: true, unwrapRootValue: true }],
  ["generics", t.tuple(t.generic(Box, t.int), t.generic(Box, Place)), '[{"content":1},{"content":{"city":"a"}}]', '[{"content":{"city":"a"}},{"content":1}]'],
  ["a recursive class", t.array(Folder), '[{"children":[{"children":[]}]}]', '[{"children":[{}]}]'],
  ["a recursive array", Lists, "[[],[[]]]", "[[[1]]]"],
  ["a recursive object", Chain, '{"next":{"next":null}}', '{"next":{"next":1}}'],
  ["id as a property", pets({ property: "is" }), '{"is":"cat","lives":9} {"is":"dog","good":true}', '{"lives":9} {"is":"cow"} {"is":"dog","lives":9}'],
  ["a default subtype", pets({ property: "is", defaultImpl: Other }), '{"is":"cat","lives":9} {"is":"cow"} {}', '{"is":"cat"}'],
  ["wrapper object", pets({ include: "WRAPPER_OBJECT" }), '{"cat":{"lives":9}}', '{} {"dog":{"lives":9}} {"lives":9}'],
  ["wrapper array", pets({ include: "WRAPPER_ARRAY" }), '["cat",{"lives":9}]', '["cat"] ["dog",{"lives":9}]'],
  ["external id", holder(pets({ use: "NONE" }), { typeInfo: { include: "EXTERNAL_PROPERTY", property: "is" } }), '{"a":{"lives":9},"is":"cat"}', '{"a":{"lives":9}} {"a":{"lives":9},"is":"dog"} {"is":"cat"}'],
  ["deduction", pets({ use: "DEDUCTION" }), '{"lives":9} {"good":true}', '{} {"lives":true}'],
  ["ids that are no texts", t.union({ property: "ok", subtypes: { true: t.object({ ok: t.literal(true) }), 2: t.object({ ok: t.int }) } }), '{"ok":true} {"ok":2}', '{"ok":false} {"ok":3}'],
  ["an unwrapped hierarchy", holder(pets({ property: "is" }), { unwrapped: true }), '{"is":"cat","lives":9}', '{} {"is":"dog","lives":9}'],
  ["a class as an array", model("Row", { format: { shape: "ARRAY" }, properties: { a: t.int, b: t.optional(t.int) } }), "[1] [1,2]", '[] [1,2,3] {"a":1}'],
  ["an abstract class that is read as its subclass", Shape, '{"radius":1}', '{} {"radius":[]} {"radius":1,"b":1}'],
  ["object identity", Person, '{"@id":1,"boss":1} {"@id":1,"boss":{"@id":2,"boss":null}}', '1 {"@id":1,"boss":true} {"@id":[],"boss":null}'],
  ["identity in a hierarchy", t.array(Tagged), '[{"tag":{"@id":1}},1]', '[{"tab":{"@id":1}}] [true]'],
  ["an injected value", holder(t.string, { annotations: [JacksonInject("tenant")] }), '{} {"a":"south"}', '{"a":[]}', { inject: { tenant: "north" } }],
  ["a raw value", holder(t.string, { annotations: [JsonRawValue()] }), '{"a":"[1]"}', "{}"],
  ["default typing", Cached, '{"list":["java.util.ArrayList",[1]],"map":{"@class":"java.util.HashMap","k":1},"any":["java.lang.Long",1]}',
    '{"list":[1],"map":{"@class":"java.util.HashMap"},"any":1} {"list":["java.util.ArrayList",[]],"map":{},"any":1}', { defaultTyping: "NON_FINAL" }],
  ["nested unions", Message, '{"way":"out","by":"sms","to":1} {"way":"in","city":"a"}', '{"way":"out"} {"way":"in","by":"fax"} {"by":"fax"}'],
  ["NotNull", checked(t.optional(t.nullable(t.int)), v.NotNull()), '{"a":1}', '{"a":null} {}'],
  ["bounds", checked(t.number, v.Positive(), v.DecimalMax("2.5", { inclusive: false })), '{"a":2}', '{"a":0} {"a":2.5}'],
  ["a Java type's bounds", checked(java.bigDecimal, v.Min(1), v.Digits({ integer: 2, fraction: 2 })), '{"a":99.5}', '{"a":0.5} {"a":100}'],
  ["texts", checked(t.string, v.Size({ max: 3 }), v.Pattern("\\p{Lower}+"), v.Pattern(/a.*/)), '{"a":"abc"}', '{"a":"abcd"} {"a":"aB"} {"a":"ba"}'],
  ["Email", checked(t.string, v.Email()), '{"a":"root@localhost"} {"a":""}', '{"a":"root"}'],
  ["elements and keys", checked(t.record(t.nullable(t.int)), v.NotEmpty(), v.Keys(v.Size({ max: 1 })), v.Elements(v.NotNull(), v.Max(1))), '{"a":{"k":1}}', '{"a":{}} {"a":{"kk":1}} {"a":{"k":2}} {"a":{"k":null}}'],
  ["an Optional", checked(java.optional(t.int), v.NotNull(), v.OptionalValue(v.Min(1))), '{"a":null} {"a":1}', '{} {"a":0}'],
  ["another group", checked(t.int, v.Min(1, { groups: ["Later"] })), '{"a":0}', "{}"],
  ["a converted value", checked(t.bytes, v.Size({ max: 1 })), '{"a":"AQ=="}', "{}"],
  ["with and without Valid", t.tuple(holder(Place), checked(t.array(Place), v.Valid())), '[{"a":{"city":""}},{"a":[{"city":"a"}]}]', '[{"a":{"city":""}},{"a":[{"city":""}]}]'],
];

describe.each(["draft-2020-12", "draft-07"] as const)("%s", (target) => {
  test.each(rows)("agrees with the mapper on %s", (_, type, right, wrong, options) => {
    const mapper = new ObjectMapper(options).registerModule(v.validationModule());
    const [ofBoth, ofInput, ofOutput] = ([undefined, "input", "output"] as const).map((io) =>
      validatorOf(toJsonSchema(type, mapper, { io, target })),
    );
    for (const json of right.split(" ")) {
      const written = mapper.writeValueAsString(mapper.readValue(json, type), type);
      expect([ofInput(json), ofBoth(json), ofOutput(written), ofBoth(written)], json).toEqual(["", "", "", ""]);
    }
    for (const json of wrong.split(" ")) {
      expect(mapper.tryReadValue(json, type).ok, json).toBe(false);
      expect([ofInput(json), ofBoth(json), ofOutput(json)], json).not.toContain("");
    }
  });
});

const INT = { type: "integer", minimum: -2147483648, maximum: 2147483647 };

test("a class in each direction", () => {
  const string = { type: "string" };
  expect(toJsonSchema(Account)).toStrictEqual({
    $schema: "https://json-schema.org/draft/2020-12/schema",
    type: "object",
    properties: {
      id: INT,
      plan: string,
      label: { ...string, readOnly: true },
      password: { ...string, writeOnly: true },
    },
    required: ["id"],
    additionalProperties: false,
  });
  const [input, output] = (["input", "output"] as const).map((io) => toJsonSchema(Account, undefined, { io }));
  expect([input.properties, input.required]).toEqual([{ id: INT, plan: string, password: string }, ["id", "password"]]);
  expect([output.properties, output.required]).toEqual([
    { id: INT, plan: string, label: string },
    ["id", "plan", "label"],
  ]);
});

test.each([
  ["ALWAYS", ["text", "count"], ["string", "null"]],
  ["NON_NULL", ["count"], "string"],
  ["NON_EMPTY", ["count"], "string"],
  ["NON_DEFAULT", undefined, "string"],
] as const)("output under %s", (serializationInclusion, required, type) => {
  const Row = t.object({ text: t.nullable(t.string), count: t.int, note: t.optional(t.string) });
  const schema = toJsonSchema(Row, new ObjectMapper({ serializationInclusion }), { io: "output" });
  expect(schema.required).toEqual(required);
  expect(schema.properties).toMatchObject({ text: { type } });
});

test("each class is defined once, and another of its name gets a number", () => {
  const Odd = model("Ä/b~c", { properties: { a: t.int } });
  const type = t.object({ a: Folder, b: holder(Folder), c: holder(t.int), d: holder(t.int), e: Odd, f: t.object({}) });
  expect(Object.keys(toJsonSchema(type).$defs as object)).toEqual(["Folder", "Holder", "Holder_2", "__b_c"]);
  expect(toJsonSchema(Folder).properties).toEqual({ children: { type: "array", items: { $ref: "#" } } });
});

test("an abstract class is written with whatever its subclass adds", () => {
  const Base = model("Base", { abstract: true, properties: { a: t.int } });
  const faultsOf = validatorOf(toJsonSchema(Base));
  expect([faultsOf('{"a":1,"b":2}'), faultsOf('{"b":2}')]).toEqual(["", expect.stringContaining("required")]);
});

test("a root that is always an object says so", () => {
  expect([toJsonSchema(Message).type, toJsonSchema(t.nullable(Message)).type]).toEqual(["object", undefined]);
});

test("a view has only its properties", () => {
  const [Summary, Payroll] = [model("Summary", {}), model("Payroll", {})];
  const Employee = model("Employee", {
    properties: { name: t.string, salary: { type: t.int, annotations: [JsonView(Payroll)] } },
  });
  const namesIn = (schema: JsonSchema): string[] => Object.keys(schema.properties as object);
  for (const mapper of [undefined, new ObjectMapper()]) {
    expect(namesIn(toJsonSchema(Employee, mapper, { view: Summary }))).toEqual(["name"]);
    expect(namesIn(toJsonSchema(Employee, mapper, { view: Payroll }))).toEqual(["name", "salary"]);
  }
  const { jsonSchema } = toStandardJsonSchema(Employee, new ObjectMapper(), { view: Summary })["~standard"];
  expect(namesIn(jsonSchema.input({ target: "draft-07" }))).toEqual(["name"]);
});

test("a chain of 3,000 classes needs no deep stack", () => {
  let last: TypeLike = t.int;
  for (let index = 0; index < 3000; index++) last = model(`C${index}`, { properties: { next: last } });
  expect(Object.keys(toJsonSchema(last).$defs as object)).toHaveLength(2999);
});

test("the output of a Standard JSON Schema is what validate gives", () => {
  const Shape = t.union({ property: "kind", subtypes: { dot: t.object({ atX: t.tuple(t.int, t.decimal) }) } });
  const Owner = model("Owner", { properties: { fullName: { type: t.string, name: "name", access: "WRITE_ONLY" } } });
  const type = t.object({ allShapes: t.array(Shape), madeAt: t.date, ownedBy: t.nullable(Owner) });
  const mapper = new ObjectMapper({ propertyNamingStrategy: "SNAKE_CASE" });
  const { validate, jsonSchema } = toStandardJsonSchema(type, mapper)["~standard"];
  const input = { all_shapes: [{ kind: "dot", at_x: [1, 2.5] }], made_at: 0, owned_by: { name: "Ola" } };
  const { value }: any = validate(input);
  const faultsOf = (json: unknown) => validatorOf(jsonSchema.output({ target: "draft-2020-12" }))(JSON.stringify(json));
  expect(faultsOf({ ...value, ownedBy: { ...value.ownedBy } })).toBe("");
  for (const wrong of [input, { ...value, ownedBy: { name: "Ola" } }]) expect(faultsOf(wrong)).not.toBe("");
});

test.each([{ login: {} }, { count: "many", login: {} }])("a Standard Schema throws a wrong model: %j", (input) => {
  const Login = model("Login", { properties: { tenant: { annotations: [JacksonInject("tenant")] } } });
  const reader = new ObjectMapper().readerFor(t.object({ count: t.optional(t.int), login: Login }));
  expect(() => reader["~standard"].validate(input)).toThrow(InvalidDefinitionError);
});

test("Standard JSON Schema follows the mapper's registrations", () => {
  const mapper = new ObjectMapper();
  const Pet = pets({ property: "is" });
  const schema = toStandardJsonSchema(Pet, mapper) satisfies StandardJSONSchemaV1 & StandardSchemaV1;
  const { validate, jsonSchema } = schema["~standard"];
  const fish = () => validatorOf(jsonSchema.input({ target: "draft-07" }))('{"is":"fish"}');
  expect(fish()).not.toBe("");
  const Fish = model("Fish", {}, Pet);
  mapper.registerSubtypes(Pet as never, { fish: Fish });
  expect(fish()).toBe("");
  expect(validate({ is: "fish" })).toStrictEqual({ value: new Fish() });
  expect(() => jsonSchema.input({ target: "openapi-3.0" })).toThrow('"draft-2020-12", "draft-07"');
});

test.each([
  () => toJsonSchema({} as never),
  () => toJsonSchema(t.int, { io: "input" } as never),
  () => toJsonSchema(t.int, undefined, { io: "both" } as never),
  () => toJsonSchema(class Undeclared {}),
  () => toStandardJsonSchema(t.int, undefined as never),
])("a wrong argument is an InvalidDefinitionError (%#)", (call) => {
  expect(call).toThrow(InvalidDefinitionError);
});
