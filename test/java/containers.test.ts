import {
  defineClass,
  MismatchedInputError,
  JsonMappingError,
  ObjectMapper,
  t,
  type Infer,
  type Type,
} from "polymapper";
import * as java from "polymapper/java";
import { describe, expect, expectTypeOf, test } from "vitest";

class Version {
  major = 0;

  compareTo(other: Version): number {
    return this.major - other.major;
  }
}
defineClass(Version, { properties: { major: t.int } });

const low = '"00000000-0000-0000-0000-000000000000"';
const high = '"80000000-0000-0000-0000-000000000000"';

const orders: [label: string, element: Type, json: string, sorted: string][] = [
  ["numbers", t.nullable(t.int), "[30,4,30,-1]", "[-1,4,30]"],
  ["NaN last", java.double, '["NaN",2,"-Infinity"]', '["-Infinity",2.0,"NaN"]'],
  ["longs", java.long, "[10,9]", "[9,10]"],
  ["strings by UTF-16 unit", t.string, '["b","10","9","B","ﬁ","😀"]', '["10","9","B","b","😀","ﬁ"]'],
  ["booleans", t.boolean, "[true,false]", "[false,true]"],
  ["decimals by value", java.bigDecimal, "[10,9.0,9.00,-1e1]", "[-1E+1,9.0,10]"],
  ["enums by ordinal", t.lazy(() => t.enum(["LOW", "HIGH"])), '["HIGH","LOW"]', '["LOW","HIGH"]'],
  ["UUIDs as signed halves", java.uuid, `[${low},${high}]`, `[${high},${low}]`],
  ["instants", java.instant, "[0.5,0]", '["1970-01-01T00:00:00Z","1970-01-01T00:00:00.500Z"]'],
  ["durations", java.duration, '["PT1H","PT9M"]', '["PT9M","PT1H"]'],
  ["by compareTo", t.lazy(() => Version), '[{"major":2},{"major":1},{"major":2}]', '[{"major":1},{"major":2}]'],
  ["not at all", t.object({ n: t.int }), '[{"n":2},{"n":1},{"n":2}]', '[{"n":2},{"n":1},{"n":2}]'],
];

describe.each([true, false])("codegen: %s", (codegen) => {
  const mapper = new ObjectMapper({ codegen });

  test.each(orders)("a sorted set orders %s", (_, element, json, sorted) => {
    const set = mapper.readValue(json, java.sortedSet(element));
    expect(mapper.writeValueAsString([...set], t.array(element))).toBe(sorted);
  });

  test("of equal keys, a sorted map keeps the first key and the last value", () => {
    const map = mapper.readValue('{"10":"a","9.0":"b","9.00":"c"}', java.sortedMap(java.bigDecimal, t.string));
    expect([...map].flat()).toEqual(["9.0", "c", "10", "a"]);
  });

  test("writing sorts too, and leaves the value as it is", () => {
    const set = new Set([2, 1]);
    expect(mapper.writeValueAsString(set, java.sortedSet(t.int))).toBe("[1,2]");
    expect([...set]).toEqual([2, 1]);
    expect(() => mapper.writeValueAsString([1] as never, java.sortedSet(t.int))).toThrow(JsonMappingError);
  });

  test("a sorted set holds no null", () => {
    expect(() => mapper.readValue("[1,null]", java.sortedSet(t.nullable(t.int)))).toThrow(MismatchedInputError);
  });

  test("a property's settings apply to a sorted collection", () => {
    class Shelf {
      rows = new Set<number>();
    }
    const settings = {
      include: "NON_EMPTY",
      contentNulls: "SKIP",
      format: { acceptSingleValueAsArray: true },
    } as const;
    defineClass(Shelf, { properties: { rows: { type: java.sortedSet(t.nullable(t.int)), ...settings } } });
    const rewritten = ['{"rows":[]}', '{"rows":7}', '{"rows":[2,null,1]}'].map((json) =>
      mapper.writeValueAsString(mapper.readValue(json, Shelf)),
    );
    expect(rewritten).toEqual(["{}", '{"rows":[7]}', '{"rows":[1,2]}']);
  });

  test.each([
    ["{}", undefined, undefined],
    ['{"seat":null,"raw":null}', null, null],
    ['{"seat":"7A","raw":{"a":[1]}}', "7A", { a: [1] }],
  ])("for an Optional and a JsonNode, null is a value: %s", (json, seat, raw) => {
    class Booking {
      seat?: string | null;
      raw?: unknown;
    }
    defineClass(Booking, { include: "NON_NULL", properties: { seat: java.optional(t.string), raw: java.jsonNode } });
    const booking = mapper.readValue(json, Booking);
    expect([booking.seat, booking.raw]).toEqual([seat, raw]);
    expect(mapper.writeValueAsString(booking)).toBe(json);
  });
});

test("equal types are one type, so that the type cache finds them", () => {
  expect(java.sortedSet(t.int)).toBe(java.sortedSet(t.int));
  expect(java.sortedMap(t.int, Version)).toBe(java.sortedMap(t.int, Version));
  const shape = t.object({ seat: java.optional(t.string), rows: java.sortedSet(java.long) });
  expectTypeOf<Infer<typeof shape>>().toEqualTypeOf<{ seat?: string | null | undefined; rows: Set<bigint> }>();
});
