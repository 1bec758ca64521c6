import { InvalidTypeIdError, presets, t, UnrecognizedPropertyError } from "polymapper";
import { expect, test } from "vitest";
import { errorOf, inBothTiers, instance, model } from "../support.js";

const Address = model("Address", { properties: { city: t.string } });
const Flat = model("Flat", { properties: { floor: t.int } }, Address);
const Pet = model("Pet", { typeInfo: { property: "kind" }, subtypes: () => ({ cat: Cat, dog: Dog }) });
const Cat: any = model("Cat", { properties: { size: t.int } }, Pet);
const Dog: any = model("Dog", { properties: { size: t.string } }, Pet);
const Named = model("Named", { properties: { id: t.optional(t.int), name: t.string } });
const rest = { member: "rest", type: t.json };
const Open = t.union({ property: "kind", subtypes: { bag: model("Bag", { anySetter: rest, anyGetter: rest }) } });

const owner = (type: any, unwrapped: any = true) =>
  model("Owner", { properties: { id: t.int, it: { type, unwrapped } } });

inBothTiers("an unwrapped value", (mapper) => {
  // prettier-ignore
  test.each([
    ["is null if nothing of it is there", t.nullable(Address), '{"id":1}', null],
    ["is made of nothing if it can be, as in Jackson", t.nullable(t.object({ a: t.optional(t.int) })), '{"id":1}', {}],
    ["leaves a name to its owner", Named, '{"id":1,"name":"a"}', instance(Named, { name: "a" })],
    ["is a subtype", Cat, '{"id":1,"kind":"cat","size":2}', instance(Cat, { size: 2 })],
    ["is a hierarchy", Pet, '{"id":1,"kind":"dog","size":"}\\""}', instance(Dog, { size: '}"' })],
    ["is a hierarchy that is null", t.nullable(Pet), '{"id":1}', null],
    ["is a hierarchy that is absent", t.optional(Pet), '{"id":1}', undefined],
    ["is a union", t.union({ property: "k", subtypes: { a: t.object({ n: t.int }) } }), '{"id":1,"k":"a","n":2}', { k: "a", n: 2 }],
    ["is deduced", t.union({ use: "DEDUCTION", subtypes: { a: Address, n: Named } }), '{"id":1,"city":"a"}', instance(Address, { city: "a" })],
    ["holds a hierarchy in turn", model("Middle", { properties: { pet: { type: Pet, unwrapped: true } } }), '{"id":1,"kind":"cat","size":2}', expect.objectContaining({ pet: instance(Cat, { size: 2 }) })],
  ])("%s", (_, type, json, it) => {
    const list = t.array(owner(type));
    for (const options of [{}, presets.strict]) {
      const values: any = mapper(options).readValue(`[${json},${json}]`, list);
      expect(values.map((value: any) => [value.id, value.it])).toStrictEqual([[1, it], [1, it]]);
      expect(mapper(options).writeValueAsString(values, list)).toBe(`[${json},${json}]`);
    }
  });

  test("is written with the properties of its subclass", () => {
    const value = instance(owner(Address, { prefix: "to_" }), { id: 1, it: instance(Flat, { city: "a", floor: 3 }) });
    expect(mapper().writeValueAsString(value)).toBe('{"id":1,"to_city":"a","to_floor":3}');
  });

  test.each([Promise.resolve(), new Map(), new Cat(), 1])("is refused if it is no such value (row %#)", (it) => {
    for (const type of [Address, t.object({ a: t.optional(t.int) })].slice(0, it instanceof Cat ? 1 : 2))
      expect(errorOf(() => mapper().writeValueAsString(instance(owner(type), { id: 1, it }))).message).toMatch(
        /^Expected/,
      );
  });

  test("loses nothing under its owner's name", () => {
    const write = (id: number) =>
      mapper().writeValueAsString(instance(owner(Named), { id: 1, it: instance(Named, { id, name: "a" }) }));
    expect(write(1)).toBe('{"id":1,"name":"a"}');
    expect(errorOf(() => write(2)).message).toContain("its owner writes that name");
  });

  test("that is partly there is not null", () => {
    expect(errorOf(() => mapper().readValue('{"id":1,"floor":1}', owner(t.nullable(Flat)))).path).toEqual(["city"]);
  });

  test("of a hierarchy has the places of its faults", () => {
    const read = (json: string) => errorOf(() => mapper().readValue(json, t.array(owner(Pet))));
    expect(read('[{"id":1,"kind":"cat","size":"big"}]')).toMatchObject({ path: [0, "size"], column: 30 });
    expect(read('[{"id":1,"kind":"cow"}]')).toBeInstanceOf(InvalidTypeIdError);
    expect(read('[{"id":1}]')).toBeInstanceOf(InvalidTypeIdError);
  });

  test.each([
    [Address, '{"id":1,"city":"a","ctiy":"b"}'],
    [Pet, '{"id":1,"kind":"cat","size":1,"ctiy":"b"}'],
  ])("hides unknown properties only by default (row %#)", (type, json) => {
    expect(mapper().tryReadValue(json, owner(type)).ok).toBe(true);
    expect(errorOf(() => mapper(presets.strict).readValue(json, owner(type)))).toBeInstanceOf(
      UnrecognizedPropertyError,
    );
  });

  test("may ignore unknown properties itself", () => {
    const Lax = model("Lax", { ignoreProperties: { ignoreUnknown: true } });
    expect(mapper(presets.strict).tryReadValue('{"id":1,"x":1}', owner(Lax)).ok).toBe(true);
  });

  test.each([
    ["a prefix or a suffix", owner(Pet, { prefix: "p" })],
    ["cannot be unwrapped", owner(t.union({ include: "WRAPPER_OBJECT", subtypes: { a: Address } }))],
    ["cannot be unwrapped", owner(t.union({ subtypes: { a: t.string } }))],
    ["an any-setter or an object id", owner(Open)],
    ["both named", owner(t.object({ id: t.int }))],
    [
      "both named",
      model("Two", { properties: { a: { type: Pet, unwrapped: true }, b: { type: Cat, unwrapped: true } } }),
    ],
  ])("is refused as a model: %s (row %#)", (words, type) => {
    expect(errorOf(() => mapper().readerFor(type)).message).toContain(words);
  });
});
