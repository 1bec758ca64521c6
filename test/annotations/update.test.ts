import { defineClass, InvalidDefinitionError, JsonMappingError, JsonMerge, t } from "polymapper";
import * as java from "polymapper/java";
import { expect, test } from "vitest";
import { errorOf, inBothTiers, instance, model } from "../support.js";

const merged = (type: any): any => ({ type, annotations: [JsonMerge()] });

class Alerts {
  email = true;
  perDay = 10;
}
defineClass(Alerts, { properties: { email: t.boolean, perDay: t.int } });

class Preferences {
  theme = "light";
  alerts: Alerts | null = new Alerts();
  digest = new Alerts();
  pinned = ["inbox"];
  hidden = ["spam"];
}
defineClass(Preferences, {
  properties: {
    theme: t.string,
    alerts: merged(t.nullable(Alerts)),
    digest: Alerts,
    pinned: merged(t.array(t.string)),
    hidden: t.array(t.string),
  },
});

const Pet: any = model("Pet", {
  abstract: true,
  typeInfo: { property: "type" },
  subtypes: () => ({ dog: Dog, cat: Cat }),
});
const Dog = model("Dog", { properties: { name: t.string, age: t.int } }, Pet);
const Cat = model("Cat", { properties: { lives: t.int } }, Pet);
const DOG = '{"type":"dog","name":"a","age":1}';

inBothTiers("updating and merging", (newMapper) => {
  const mapper = newMapper();

  test.each<[string, any, string, string, string]>([
    ["a list grows", t.array(t.int), "[1]", "[2,1]", "[1,2,1]"],
    ["a set grows", t.set(t.int), "[1]", "[2,1]", "[1,2]"],
    ["a sorted set grows", java.sortedSet(t.int), "[2]", "[1]", "[1,2]"],
    ["a map", t.map(t.int, t.array(t.int)), '{"1":[1],"2":[2]}', '{"2":[3],"4":[]}', '{"1":[1],"2":[2,3],"4":[]}'],
    [
      "objects in a record",
      t.record(Alerts),
      '{"a":{"email":false}}',
      '{"a":{"perDay":1}}',
      '{"a":{"email":false,"perDay":1}}',
    ],
    [
      "untyped values",
      t.json,
      '{"a":{"b":[1],"c":1},"d":[1]}',
      '{"a":{"b":[2],"e":null},"d":2}',
      '{"a":{"b":[1,2],"c":1,"e":null},"d":2}',
    ],
    [
      "a plain object",
      t.object({ a: t.int, b: t.date }),
      '{"a":1,"b":0}',
      '{"a":2}',
      '{"a":2,"b":"1970-01-01T00:00:00.000Z"}',
    ],
    ["null for the whole", t.array(t.int), "[1]", "null", "[1]"],
    ["a subtype without its id", Pet, DOG, '{"age":2}', '{"type":"dog","name":"a","age":2}'],
    [
      "a subtype in a map",
      t.record(Pet),
      `{"a":${DOG}}`,
      '{"a":{"age":2,"type":"dog"}}',
      '{"a":{"type":"dog","name":"a","age":2}}',
    ],
    [
      "another subtype in a map",
      t.record(Pet),
      `{"a":${DOG}}`,
      '{"a":{"type":"cat","lives":9}}',
      '{"a":{"type":"cat","lives":9}}',
    ],
  ])("%s", (_, type, before, input, after) => {
    const target = mapper.readValue(before, type);
    expect(mapper.updateValue(target, input, type)).toBe(target);
    expect(mapper.writeValueAsString(target, type)).toBe(after);
  });

  test("what cannot be updated is replaced", () => {
    expect(mapper.updateValue(1, "2", t.int)).toBe(2);
    expect(mapper.updateValue(mapper.readValue(DOG, Pet), '{"type":"cat","lives":9}', Pet)).toBeInstanceOf(Cat);
  });

  test("only a merged property keeps its value", () => {
    const target = mapper.readValue(
      '{"theme":"dark","alerts":{"email":false},"digest":{"email":false},"pinned":["a"]}',
      Preferences,
    );
    const { alerts } = target;
    mapper.updateValue(
      target,
      '{"alerts":{"perDay":1},"digest":{"perDay":1},"pinned":["b"],"hidden":["c"]}',
      Preferences,
    );
    expect(target.alerts).toBe(alerts);
    expect(target).toEqual({
      theme: "dark",
      alerts: { email: false, perDay: 1 },
      digest: { email: true, perDay: 1 },
      pinned: ["inbox", "a", "b"],
      hidden: ["c"],
    });
    expect(mapper.updateValue(target, '{"alerts":null}', Preferences).alerts).toBe(null);
    expect(mapper.updateValue(target, '{"alerts":{}}', Preferences).alerts).toEqual(new Alerts());
    expect(mapper.convertValue({ pinned: ["z"] }, Preferences).pinned).toEqual(["inbox", "z"]);
  });

  test.each([
    [1, [["digest", "perDay"]]],
    [9, [["digest", "perDay"]]],
  ])("bad input changes nothing, with maxErrors %i", (maxErrors, paths) => {
    const target = new Preferences();
    const json = '{"theme":"dark","alerts":{"perDay":1},"pinned":["a"],"digest":{"perDay":"x"}}';
    const { issues } = errorOf(() => newMapper({ maxErrors }).updateValue(target, json, Preferences));
    expect(issues.map(({ path }: any) => path)).toEqual(paths);
    expect(target).toEqual(new Preferences());
  });

  test("maxErrors lists the faults of an update, and misses no property", () => {
    const target = instance(Dog, { name: "a", age: 1 });
    const json = '{"x":1,"age":"old"}';
    const { issues } = errorOf(() => newMapper({ maxErrors: 9 }).updateValue(target, json, Pet));
    expect(issues.map(({ path }: any) => path)).toEqual([["age"], ["x"]]);
  });

  test("a name of Object.prototype stays a plain entry", () => {
    for (const type of [t.unknown, t.record(t.record(t.int))]) {
      const target: any = mapper.updateValue({}, '{"__proto__":{"polluted":1},"constructor":{"a":1}}', type as any);
      expect([Object.keys(target), ({} as any).polluted, (Object as any).a]).toEqual([
        ["__proto__", "constructor"],
        undefined,
        undefined,
      ]);
    }
  });

  test("a creator's property is assigned, but not that of a record", () => {
    const point = (final: boolean): any => model("Point", { final, creator: ["x"], properties: { x: t.int } });
    const [Open, Record] = [point(false), point(true)];
    expect(mapper.updateValue(instance(Open, { x: 1 }), '{"x":2}', Open)).toEqual({ x: 2 });
    const error = errorOf(() => mapper.updateValue(instance(Record, { x: 1 }), '{"x":2}', Record));
    expect([error.constructor, error.path]).toEqual([InvalidDefinitionError, ["x"]]);
  });

  test("unwrapped values, any-setters and root names", () => {
    const Page = model("Page", {
      rootName: "page",
      anySetter: { member: "other", type: t.int },
      properties: { alerts: { type: Alerts, unwrapped: true } },
    });
    const target = instance(Page, { alerts: instance(Alerts, { email: false }), other: new Map([["a", 1]]) });
    newMapper({ unwrapRootValue: true }).updateValue(target, '{"page":{"perDay":2,"b":2}}', Page);
    expect(target).toEqual({ alerts: { email: false, perDay: 2 }, other: new Map(Object.entries({ a: 1, b: 2 })) });
  });

  test("a frozen value is an error with its path", () => {
    const target = instance(Preferences, { pinned: Object.freeze([]) });
    const error = errorOf(() => mapper.updateValue(target, '{"pinned":["a"]}', Preferences));
    expect([error.constructor, error.path]).toEqual([JsonMappingError, ["pinned"]]);
  });

  test("an object that has only a getter is merged into", () => {
    const Fixed = model("Fixed", { properties: { alerts: { getterOnly: true } } }, Preferences);
    const { alerts } = mapper.readValue('{"alerts":{"perDay":1}}', Fixed) as Preferences;
    expect(alerts).toEqual({ email: true, perDay: 1 });
  });

  test("a subclass turns merging off", () => {
    const Plain = model("Plain", { properties: { pinned: { annotations: [JsonMerge(false)] } } }, Preferences);
    expect((mapper.readValue('{"pinned":["a"]}', Plain) as Preferences).pinned).toEqual(["a"]);
  });
});
