// What the core learns from input, and the longs that it reads itself, must change no result.
import fc from "fast-check";
import { t } from "polymapper";
import * as java from "polymapper/java";
import { expect, test } from "vitest";
import { errorOf, inBothTiers } from "../support.js";

inBothTiers("learned keys", (mapper) => {
  const NAMES = [
    "a",
    "b",
    "",
    "0",
    "__proto__",
    "toString",
    "é",
    "a'b",
    "k".repeat(47),
    "k".repeat(48),
    "k".repeat(46),
  ];
  const { object } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, fc.constantFrom("1", "2.5", '"x"', "null", "[1,2]", "[]"), tie("object")),
    object: fc
      .array(fc.tuple(fc.constantFrom(...NAMES), fc.constantFrom(":", " : "), tie("value")), { maxLength: 4 })
      .map((members) => `{${members.map(([name, colon, value]) => `"${name}"${colon}${value}`)}}`),
  }));

  test("give what JSON.parse does, before and after a shape has been compiled", () => {
    const reader = mapper().readerFor(t.array(t.unknown));
    const maps = mapper().readerFor(t.map(t.string, t.unknown));
    const check = (json: string) => {
      const expected = JSON.stringify(JSON.parse(json));
      const values = reader.readValue(`[${Array(210).fill(json)}]`);
      expect(new Set(values.map((value) => JSON.stringify(value)))).toStrictEqual(new Set([expected]));
      expect(Object.getPrototypeOf(values.at(-1))).toBe(Object.prototype);
      expect(JSON.stringify(Object.fromEntries(maps.readValue(json)))).toBe(expected);
    };
    fc.assert(fc.property(object as fc.Arbitrary<string>, check), { seed: 16, numRuns: 300 });
  });

  test("may be more than the core keeps, also while an outer read is open", () => {
    const [reading, inner] = [mapper(), mapper().readerFor(t.map(t.string, t.int))];
    let count = 0;
    /** The keys come twice, so that they are worth learning. Then a million find no room, which makes those stale. */
    const flood = () => {
      const keys = Array.from({ length: 10_000 }, () => `k${count++}`);
      const json = `{${keys.map((key) => `"${key}":1,"${key}":2`)}${`,"z":3`.repeat(1_100_000)}}`;
      expect([...inner.readValue(json).keys()].join()).toBe([...keys, "z"].join());
    };
    const flooding = t.custom(t.int, { read: (n) => (flood(), inner.readValue('{"a":1,"a":2}'), n), write: (n) => n });
    const json = '[1,[{"x":{"y":1}},{"x":{"y":2}},{"x":{"y":3}}]]';
    expect(reading.readValue(json, t.tuple(flooding, t.unknown))).toStrictEqual(JSON.parse(json));
    flood();
    expect(reading.readValue(json, t.unknown)).toStrictEqual(JSON.parse(json));
  });

  test("are held against a low limit on strings", () => {
    const json = `{"${"k".repeat(20)}":1}`;
    for (const type of [t.unknown, t.map(t.string, t.int)]) {
      mapper().readValue(`[${Array(5).fill(json)}]`, t.array(type));
      const limited = mapper({ limits: { maxStringLength: 10 } });
      expect(errorOf(() => limited.readValue(json, type)).name).toBe("StreamConstraintsError");
    }
  });
});

inBothTiers("a long", (mapper) => {
  test("is read by the core as it is from a string", () => {
    const reader = mapper().readerFor(t.object({ n: java.long }));
    const edges = fc.constantFrom(0x7ff80000n << 32n, (0x7ff80000n << 32n) - 1n, 2n ** 63n - 1n, -(2n ** 63n), 0n);
    const check = (n: bigint) => [`${n}`, `"${n}"`].every((json) => reader.readValue(`{"n":${json}}`).n === n);
    const longs = fc.tuple(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), fc.bigInt(0n, 63n)).map(([n, by]) => n >> by);
    fc.assert(fc.property(fc.oneof(longs, edges), check), { seed: 3, numRuns: 2000 });
    const errors = ["9223372036854775808", "-9223372036854775809", "01", "-", "1.5"];
    expect(errors.filter((json) => reader.tryReadValue(`{"n":${json}}`).ok)).toStrictEqual([]);
  });
});
