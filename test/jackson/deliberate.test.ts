// The differences that docs/jackson.md lists and that no recorded case shows. differences.ts has the others.
import { defineClass, t } from "polymapper";
import * as java from "polymapper/java";
import { expect, test } from "vitest";
import { errorOf, inBothTiers, instance, model } from "../support.js";

const Animal: any = model("Animal", { typeInfo: { property: "kind" }, subtypes: () => ({ dog: Dog, bird: Bird }) });
const Dog = model("Dog", {}, Animal);
const Bird: any = model("Bird", { typeInfo: { property: "species" }, subtypes: () => ({ owl: Owl }) }, Animal);
const Owl = model("Owl", {}, Bird);

inBothTiers("unlike Jackson", (mapper) => {
  test("setters run once each, in the declared order", () => {
    const calls: string[] = [];
    const property = (name: string) => ({ type: t.int, setter: (_: never, value: number) => calls.push(name + value) });
    mapper().readValue('{"b":1,"a":2,"b":3}', model("Pair", { properties: { a: property("a"), b: property("b") } }));
    expect(calls).toEqual(["a2", "b3"]);
  });

  test("an error is at its token, whatever stands before the type id, and wrappers are steps of its path", () => {
    const Toy = t.object({ size: t.int });
    const late = errorOf(() => mapper().readValue('{"size":[],\n"@type":"toy"}', t.union({ subtypes: { toy: Toy } })));
    expect(late).toMatchObject({ path: ["size"], line: 1, column: 9 });
    const wrapped = t.union({ include: "WRAPPER_OBJECT", subtypes: { toy: Toy } });
    expect(errorOf(() => mapper().readValue('{"toy":{"size":[]}}', wrapped)).path).toEqual(["toy", "size"]);
  });

  test("no id or root name comes from a class's JavaScript name", () => {
    const Shape: any = model("Shape", { typeInfo: {}, subtypes: () => [Circle] });
    const Circle = model("Circle", {}, Shape);
    expect(errorOf(() => mapper().readerFor(Shape)).message).toContain("typeName");
    expect(errorOf(() => mapper({ wrapRootValue: true }).writeValueAsString(new Dog())).message).toContain("rootName");
  });

  test("a class that is neither listed nor registered is not read, even if it names itself", () => {
    const Cat = model("Cat", { typeName: "cat" }, Animal);
    expect(errorOf(() => mapper().readValue('{"kind":"cat"}', Animal)).typeId).toBe("cat");
    expect(mapper().writeValueAsString(new Cat(), Animal)).toBe('{"kind":"cat"}');
  });

  test("a typed write has the declared type's type information", () => {
    expect(mapper().writeValueAsString(new Owl(), Animal)).toBe('{"kind":"owl"}');
    expect(mapper().writeValueAsString(new Owl())).toBe('{"species":"owl"}');
  });

  test("an untyped property with type information takes no scalar", () => {
    const Box = model("Box", { properties: { content: { type: t.unknown, typeInfo: {}, subtypes: { dog: Dog } } } });
    expect(errorOf(() => mapper().readValue('{"content":1}', Box))).toMatchObject({
      name: "InvalidTypeIdError",
      path: ["content"],
    });
    expect(errorOf(() => mapper().writeValueAsString(instance(Box, { content: 1 }))).path).toEqual(["content"]);
  });

  test("t.number is written as JavaScript prints it, and java.double as Java does", () => {
    expect(mapper().writeValueAsString([1, 1e7], t.array(t.number))).toBe("[1,10000000]");
    expect(mapper().writeValueAsString([1, 1e7], t.array(java.double))).toBe("[1.0,1.0E7]");
  });

  test("t.decimal keeps its text, and java.bigDecimal respells it", () => {
    expect([t.decimal, java.bigDecimal].map((type) => mapper().readValue("1e3", type))).toEqual(["1e3", "1E+3"]);
  });

  test("an inclusion that has only `content` leaves the property to the mapper's", () => {
    const Cell = model("Cell", {
      properties: { a: { type: t.nullable(t.record(t.int)), include: { content: "NON_NULL" } } },
    });
    expect(mapper({ serializationInclusion: "NON_NULL" }).writeValueAsString(instance(Cell, { a: null }))).toBe("{}");
  });

  test("only declared members are properties", () => {
    const Account = defineClass(
      class {
        id = 1;
        secret = 2;
      },
      { properties: { id: t.int } },
    );
    expect(mapper().writeValueAsString(new Account())).toBe('{"id":1}');
    expect(errorOf(() => mapper().readValue('{"secret":3}', Account)).name).toBe("UnrecognizedPropertyError");
  });

  test("`writeId: false` leaves out Infobip's type property", () => {
    const Task: any = model("Task", { simpleHierarchy: { types: () => ({ WASH: Wash }), writeId: false } });
    const Wash = model("Wash", { properties: {} }, Task);
    expect(mapper().writeValueAsString(mapper().readValue('{"type":"WASH"}', Task), Task)).toBe("{}");
  });

  test("a set keeps equal instances", () => {
    expect(mapper().readValue("[{},{}]", t.set(t.object({}))).size).toBe(2);
  });

  test("inclusion looks neither into an Optional nor into an untyped value", () => {
    const type = t.object({ a: java.optional(t.string), b: t.unknown });
    const json = mapper({ serializationInclusion: "NON_EMPTY" }).writeValueAsString({ a: "", b: { c: null } }, type);
    expect(json).toBe('{"a":"","b":{"c":null}}');
  });

  test("a path has the alias that the input used", () => {
    const Box = model("Box", { properties: { a: { type: t.int, alias: ["b"] } } });
    expect(errorOf(() => mapper().readValue('{"b":[]}', Box)).path).toEqual(["b"]);
  });

  test("an ignored argument is never missing", () => {
    const Box = model("Box", { creator: ["a"], properties: { a: { ignore: true } } });
    const strict = mapper({ failOnMissingCreatorProperties: true, failOnNullCreatorProperties: true });
    expect(strict.readValue("{}", Box)).toBeInstanceOf(Box);
  });
});
