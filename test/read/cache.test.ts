import { ObjectMapper, t } from "polymapper";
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
