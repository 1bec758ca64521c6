import { defineClass, ObjectMapper, t } from "polymapper";
import { describe, expect, test } from "vitest";
import { model } from "../support.js";

const readCold = (mapper: ObjectMapper, n: number) =>
  mapper.readValue(`{"p${n}":${n}}`, t.object({ [`p${n}`]: t.int }))[`p${n}`];

describe("the type cache", () => {
  test("counts a miss for the first read of a type, and a hit for each after", () => {
    const mapper = new ObjectMapper();
    expect(mapper.typeCache.stats()).toStrictEqual({ size: 0, capacity: 5120, hits: 0, misses: 0, evictions: 0 });
    for (const n of [1, 1, 2, 1]) readCold(mapper, n);
    expect(mapper.typeCache.stats()).toStrictEqual({ size: 2, capacity: 5120, hits: 2, misses: 2, evictions: 0 });
    expect(new ObjectMapper().typeCache.stats().size).toBe(0);
  });

  test.each([1, 2, 8])("of capacity %d evicts one entry at a time, and reloads what it evicted", (capacity) => {
    const mapper = new ObjectMapper({ typeCache: { capacity } });
    for (let i = 0; i < 40; i++) {
      expect(readCold(mapper, i % 20)).toBe(i % 20);
      expect(mapper.typeCache.stats()).toMatchObject({
        size: Math.min(i + 1, capacity),
        evictions: Math.max(0, i + 1 - capacity),
      });
    }
  });

  test("keeps hot types through a flood of cold ones", () => {
    const mapper = new ObjectMapper({ typeCache: { capacity: 16 } });
    const hot = [1, 2, 3, 4, 5];
    for (const n of [...hot, ...hot]) readCold(mapper, n);
    for (let n = 100; n < 2000; n++) readCold(mapper, n);
    const { misses } = mapper.typeCache.stats();
    for (const n of hot) readCold(mapper, n);
    expect(mapper.typeCache.stats()).toMatchObject({ misses, size: 16 });
  });

  const Box = model("Box", { properties: { a: t.optional(t.param(0)) } });
  test.each<[string, () => any, number?]>([
    ["[]", () => t.array(t.nullable(Box))],
    ["{}", () => t.map(t.enum(["a", "b"]), t.literal(1))],
    ["{}", () => t.generic(Box, t.set(t.date))],
    ["{}", () => t.lazy(() => Box)],
    ['{"k":"a"}', () => t.union({ property: "k", subtypes: { a: t.object({ n: t.optional(t.int) }) } }), 2],
    ["[{}]", () => t.array(t.nullable(t.lazy(() => Box))), 2],
    ['{"a":{}}', () => t.object({ a: t.lazy(() => Box) }), 2],
  ])("is hit by a type that is built in a loop (row %#)", (json, build, size = 1) => {
    const mapper = new ObjectMapper();
    for (let i = 0; i < 50; i++) mapper.readValue(json, build());
    expect(mapper.typeCache.stats()).toMatchObject({ size, misses: 1, hits: 49 });
  });

  test("works for each of more mappers than stay resident", () => {
    const mappers = Array.from({ length: 700 }, () => new ObjectMapper());
    for (const round of [1, 2]) {
      expect(mappers.map((mapper) => readCold(mapper, 7))).toStrictEqual(mappers.map(() => 7));
      const { hits, misses } = mappers[0].typeCache.stats();
      expect(hits + misses).toBe(round);
    }
  });
});

/** Classes of 15 properties, which all reach each other. */
function connectedClasses(count: number, nameLength = 12): any[] {
  const classes = Array.from({ length: count }, () => class {});
  const fields = Array.from({ length: 14 }, (_, index) => [`p${index}`.padEnd(nameLength, "x"), t.optional(t.string)]);
  for (const [index, target] of classes.entries()) {
    const next = t.optional(t.lazy(() => classes[(index + 1) % count]));
    defineClass(target, { properties: { next, ...Object.fromEntries(fields) } });
  }
  return classes;
}
const chain = (length: number) => '{"next":'.repeat(length - 1) + "{}" + "}".repeat(length - 1);

describe("the type cache with a connected model", () => {
  test("holds 2,000 classes, each read as a root", () => {
    const [mapper, classes] = [new ObjectMapper(), connectedClasses(2000)];
    // The core may move to a larger memory on the way, and the tables are then loaded again.
    for (let round = 0; round < 3; round++) for (const target of classes) mapper.readValue("{}", target);
    const { misses } = mapper.typeCache.stats();
    for (const target of classes) mapper.readValue("{}", target);
    expect(mapper.typeCache.stats()).toMatchObject({ size: 2000, misses, hits: 8000 - misses, evictions: 0 });
  });

  test("loads what the input reaches, in one read", () => {
    const [mapper, [first]] = [new ObjectMapper(), connectedClasses(100)];
    for (const json of [chain(30), chain(30), "{}"]) mapper.readValue(json, first);
    expect(mapper.typeCache.stats()).toMatchObject({ size: 30, misses: 1, hits: 2 });
  });

  test("reads a document that reaches more types than it holds", () => {
    const [mapper, classes] = [new ObjectMapper({ typeCache: { capacity: 2 } }), connectedClasses(7)];
    for (let round = 0; round < 3; round++) {
      const found = [];
      for (let link: any = mapper.readValue(chain(20), classes[0]); link; link = link.next)
        found.push(classes.indexOf(link.constructor));
      expect(found).toStrictEqual(Array.from({ length: 20 }, (_, index) => index % 7));
      expect(mapper.typeCache.stats().size).toBe(2);
    }
  });

  test("keeps the types that a hot one reaches through a flood of cold ones", () => {
    const [mapper, [first]] = [new ObjectMapper({ typeCache: { capacity: 16 } }), connectedClasses(5)];
    for (const _ of [1, 2]) mapper.readValue(chain(5), first);
    for (let n = 0; n < 200; n++) readCold(mapper, n);
    const { misses } = mapper.typeCache.stats();
    mapper.readValue(chain(5), first);
    expect(mapper.typeCache.stats().misses).toBe(misses);
  });

  test("is bounded by its bytes too", () => {
    // Each table has its names twice, and so takes a block of 1 MiB.
    const [mapper, classes] = [new ObjectMapper({ codegen: false }), connectedClasses(80, 20_000)];
    for (let count = 0; mapper.typeCache.stats().evictions < 16 && count < 300; count++)
      mapper.readValue("{}", classes[count % classes.length]);
    expect(mapper.typeCache.stats()).toMatchObject({ size: 64, evictions: 16 });
  });

  test("is resident for at most 512 mappers, among them a busy one", () => {
    const [first] = connectedClasses(20);
    const busy = new ObjectMapper();
    const mappers = Array.from({ length: 900 }, () => {
      const mapper = new ObjectMapper();
      for (const reading of [busy, mapper]) reading.readValue(chain(5), first);
      return mapper;
    });
    const resident = mappers.filter((mapper) => mapper.typeCache.stats().size > 0).length;
    expect(resident).toBeGreaterThan(100);
    expect(resident).toBeLessThan(512);
    expect(busy.typeCache.stats().misses).toBe(1);
  });

  test("stays in one instance of the core after large nested reads", () => {
    const inner = new ObjectMapper();
    const Nested = t.custom(t.string, { read: (json) => inner.readValue(json, t.string).length, write: String });
    for (const size of [2e6, 4e6, 8e6])
      expect(inner.readValue(JSON.stringify(`"${"x".repeat(size)}"`), Nested)).toBe(size);
    const mapper = new ObjectMapper();
    for (let count = 0; count < 20; count++) mapper.readValue("1", t.int);
    expect(mapper.typeCache.stats()).toMatchObject({ misses: 1, hits: 19 });
  });
});

describe("mappers", () => {
  let plannings = 0;
  const naming = (key: string) => (plannings++, key);

  test("share their plans if their options are equal, and they have no registrations", () => {
    const Order = model("Order", { naming, properties: { id: t.int } });
    const countFor = (mapper: ObjectMapper) => ((plannings = 0), mapper.readValue('{"id":1}', Order), plannings);
    expect([
      countFor(new ObjectMapper({ acceptFloatAsInt: true, limits: { maxDepth: 9 } })),
      countFor(new ObjectMapper({ limits: { maxDepth: 9 }, failOnEmptyBeans: true, acceptFloatAsInt: true })),
      countFor(new ObjectMapper({ acceptFloatAsInt: true, limits: { maxDepth: 8 } })),
      countFor(new ObjectMapper({ acceptFloatAsInt: true, limits: { maxDepth: 9 } }).registerModule({})),
    ]).toStrictEqual([1, 0, 1, 1]);
  });

  test("see each definition that was made before them", () => {
    const Order = model("Order", { properties: { id: t.int } });
    new ObjectMapper().readValue('{"id":1}', Order);
    defineClass(Order, { properties: { note: t.string } });
    expect(new ObjectMapper().readValue('{"id":1,"note":"a"}', Order)).toMatchObject({ note: "a" });
  });

  test("keep their registrations to themselves", () => {
    const Base = model("Base", { abstract: true, typeInfo: { property: "k" } });
    const [one, other] = [new ObjectMapper(), new ObjectMapper()];
    one.registerSubtypes(Base, { a: model("A", {}, Base) });
    expect([one, other, new ObjectMapper()].map((mapper) => mapper.tryReadValue('{"k":"a"}', Base).ok)).toStrictEqual([
      true,
      false,
      false,
    ]);
  });
});
