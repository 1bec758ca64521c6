// A value is read by the core, by a regular expression for the usual text, or by the parser. All must agree, on valid,
// nearly valid and damaged input. Set SPELLING_RUNS for a long run.
import fc from "fast-check";
import { ObjectMapper, t, type Type } from "polymapper";
import * as java from "polymapper/java";
import { describe, expect, test } from "vitest";

const runs = { seed: 9, numRuns: Number(process.env.SPELLING_RUNS ?? 200) };
const timeout = 60_000 + runs.numRuns * 5;

type Texts = fc.Arbitrary<string>;

const joined = (...parts: (Texts | string)[]): Texts =>
  fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((all) => all.join(""));
const mostly = (usual: Texts, ...rare: string[]): Texts =>
  fc.oneof({ arbitrary: usual, weight: 5 }, { arbitrary: fc.constantFrom(...rare), weight: 1 });
const number = (min: number, max: number, width = 1): Texts =>
  fc.integer({ min, max }).map((value) => String(value).padStart(width, "0"));
const maybe = (part: Texts): Texts => fc.oneof(fc.constant(""), part);
const digits = (min: number, max: number): Texts =>
  fc.string({ unit: fc.constantFrom(..."0000123456789"), minLength: min, maxLength: max, size: "max" });

/** One in four has a character changed, added or dropped. */
function damaged(texts: Texts, characters = "0129:-+.,TtZzPSg/é "): Texts {
  const edit = fc.tuple(texts, fc.nat(40), fc.constantFrom("", ...characters), fc.nat(1));
  const broken = edit.map(([text, place, added, dropped]) => {
    const at = place % (text.length + 1);
    return text.slice(0, at) + added + text.slice(at + dropped);
  });
  return fc.oneof({ arbitrary: texts, weight: 3 }, { arbitrary: broken, weight: 1 });
}

const year = mostly(number(1960, 2110), "0000", "0001", "1900", "1969", "1970", "2000", "2400", "9999");
const monthAndDay = mostly(
  joined(number(1, 12, 2), "-", number(1, 31, 2)),
  "01-01",
  "02-29",
  "12-31",
  "13-01",
  "00-00",
);
const date = joined(year, "-", monthAndDay);
const sixtieth = mostly(number(0, 59, 2), "00", "59", "60");
const fraction = maybe(joined(".", digits(0, 10)));
const time = joined(mostly(number(0, 23, 2), "00", "23", "24"), ":", sixtieth, ":", sixtieth, fraction);
const signedOffset = joined(fc.constantFrom("+", "-"), number(0, 19, 2), mostly(fc.constant(":"), ""), sixtieth);
const offset = fc.oneof(
  fc.constant("Z"),
  mostly(signedOffset, "+00:00", "-00:00", "+0000", "-0000", "+18:00", "+00", ""),
);
const moment = joined(date, "T", time, offset);
const amount = (unit: string, tail: Texts | string = ""): Texts =>
  maybe(joined(mostly(number(0, 61), "0", "007", "-1", "999999999", "9999999999"), tail, unit));
const hex = (count: number): Texts =>
  fc.string({ unit: fc.constantFrom(..."0123456789abcdef"), minLength: count, maxLength: count });

const texts: [name: string, type: Type, texts: Texts][] = [
  ["uuid", java.uuid, joined(hex(8), "-", hex(4), "-", hex(4), "-", hex(4), "-", hex(12))],
  ["localDate", java.localDate, date],
  ["localTime", java.localTime, time],
  ["localDateTime", java.localDateTime, joined(date, "T", time)],
  ["instant", java.instant, moment],
  ["offsetDateTime", java.offsetDateTime, moment],
  ["zonedDateTime", java.zonedDateTime, moment],
  ["date", t.date, fc.oneof(moment, moment, date)],
  ["zoned date", java.formatted(java.date, { timezone: "GMT+8" }), fc.oneof(moment, moment, date)],
  ["SQL date", java.sqlDate, date],
  ["duration", java.duration, joined("PT", amount("H"), amount("M"), amount("S", fraction))],
  ["period", java.period, joined("P", amount("Y"), amount("M"), amount("D"))],
  ["offsetTime", java.offsetTime, joined(time, offset)],
  ["zoneOffset", java.zoneOffset, offset],
  ["year", java.year, year],
  ["yearMonth", java.yearMonth, date.map((text) => text.slice(0, 7))],
  ["monthDay", java.monthDay, joined("--", monthAndDay)],
];

const whole = fc.oneof(fc.constant("0"), joined(number(1, 9), digits(0, 16)), number(1, 9999));
const decimal = joined(
  mostly(fc.constant(""), "-"),
  whole,
  maybe(joined(".", fc.oneof(digits(1, 12), joined("00000", digits(1, 4))))),
  mostly(fc.constant(""), "e0", "E+3", "e-7", "e-45"),
);
const float = fc.oneof(decimal, fc.float({ noNaN: true, noDefaultInfinity: true }).map(String));
const timestamp = joined(number(1, 3), digits(8, 12), maybe(joined(".", digits(1, 10))));

const numbers: [name: string, type: Type, texts: Texts][] = [
  ["bigDecimal", java.bigDecimal, decimal],
  ["float", java.float, float],
  [
    "date",
    t.date,
    joined(
      mostly(fc.constant(""), "-"),
      whole.filter((text) => text !== "0"),
    ),
  ],
  ["instant", java.instant, timestamp],
  ["offsetDateTime", java.offsetDateTime, timestamp],
];

const dateItems = joined(mostly(number(1960, 2110), "0", "31", "-1", "12031"), ",", number(0, 13), ",", number(0, 32));
const nanos = mostly(number(0, 999_999_999), "0", "999", "1000", "120000000", "1000000000", "5,5");
const timeItems = joined(
  number(0, 24),
  ",",
  number(0, 60),
  maybe(joined(",", number(0, 60), maybe(joined(",", nanos)))),
);

const arrays: [name: string, type: Type, items: Texts][] = [
  ["localDate", java.localDate, dateItems],
  ["localTime", java.localTime, timeItems],
  ["localDateTime", java.localDateTime, joined(dateItems, ",", timeItems)],
];

/** The shortest text that gives the same float, by trying each length. */
function nearestFloat(value: number): number {
  const exact = Math.fround(value);
  if (exact === 0 || !Number.isFinite(exact)) return exact;
  const lengths = [2, 3, 4, 5, 6, 7, 8, 9];
  return lengths.map((length) => Number(exact.toPrecision(length))).find((each) => Math.fround(each) === exact)!;
}

const holders = new Map<Type, [Type, Type<unknown[]>]>();

function holdersOf(type: Type): [Type, Type<unknown[]>] {
  if (!holders.has(type))
    holders.set(type, [t.object({ a: t.nullable(type), b: t.string }), t.array(t.nullable(type))]);
  return holders.get(type)!;
}

const keeps = new ObjectMapper({ adjustDatesToContextTimeZone: false });

describe.each([
  ["the defaults", {}],
  ["offsets kept, and milliseconds", { adjustDatesToContextTimeZone: false, readDateTimestampsAsNanoseconds: false }],
])("with %s", (_, options) => {
  const mapper = new ObjectMapper(options);

  /** As a property, which the core's fast path reads, and as an element. `undefined` is a refusal. */
  function read(json: string, type: Type): unknown {
    const [inObject, inArray] = holdersOf(type);
    const property = mapper.tryReadValue(`{"a":${json},"b":"end"}`, inObject);
    const element = mapper.tryReadValue(`[${json}]`, inArray);
    expect(property.ok ? property.value : undefined).toEqual(
      element.ok ? { a: element.value[0], b: "end" } : undefined,
    );
    return element.ok ? element.value[0] : undefined;
  }

  function written(value: unknown, type: Type): string | undefined {
    try {
      return mapper.writeValueAsString(value, type);
    } catch {
      return undefined;
    }
  }

  /** Fails if the input is so bad that the comparison would prove nothing. */
  function forMany(inputs: Texts, check: (input: string) => unknown): void {
    let valid = 0;
    fc.assert(
      fc.property(inputs, (input) => void (valid += Number(check(input) !== undefined))),
      runs,
    );
    expect(valid).toBeGreaterThan(runs.numRuns / 8);
  }

  test.each(texts)("the text of a %s", { timeout }, (name, type, valid) => {
    forMany(damaged(valid).filter(Boolean), (text) => {
      const value = read(`"${text}"`, type);
      // The core passes on a string with an escape, and the regular expression on one with padding.
      const escaped = `\\u${text.charCodeAt(0).toString(16).padStart(4, "0")}${text.slice(1)}`;
      expect(read(`"${escaped}"`, type)).toEqual(value);
      expect(read(`" ${text}"`, type)).toEqual(value);
      if (value === undefined || value === null) {
        expect(written(text, type)).toBeUndefined();
        return undefined;
      }
      const json = written(value, type) as string;
      if (!name.endsWith(" date")) expect(json).toBe(JSON.stringify(value));
      expect(read(json, type)).toEqual(value);
      // Text that the program holds is written as it would be after reading it, if at all.
      if (typeof value === "string")
        expect([undefined, JSON.stringify(keeps.readValue(`" ${text}"`, type))]).toContain(written(text, type));
      return value;
    });
  });

  test.each(numbers)("the number of a %s", { timeout }, (name, type, valid) => {
    forMany(valid, (text) => {
      const value = read(text, type);
      expect(read(`"${text}"`, type)).toEqual(value);
      if (name === "float") expect(value).toBe(nearestFloat(Number(text)));
      return value;
    });
  });

  const quotable = [t.int, t.long, t.bigint, t.decimal, t.number, java.long, java.bigDecimal, java.float, java.short];
  test.each<Type>(quotable)("a number in quotes, of the type %#", { timeout }, (type) => {
    const bounds = [
      "2147483647",
      "2147483648",
      "-2147483648",
      "9007199254740992",
      "9223372036854775808",
      "-0",
      "1e400",
    ];
    forMany(fc.oneof(whole, damaged(mostly(decimal, ...bounds), "0.-+eEx")), (text) => {
      // The core passes on a string with padding.
      const value = read(`"${text}"`, type);
      expect(read(`" ${text}"`, type)).toEqual(value);
      return value;
    });
  });

  test.each(numbers)("a damaged number is no %s", { timeout }, (__, type, valid) => {
    const isJson = (text: string): boolean => /^-?(0|[1-9]\d*)(\.\d+)?(e[-+]?\d+)?$/i.test(text);
    const broken = damaged(valid, "0.-+eEx").filter((text) => text !== "" && !isJson(text));
    fc.assert(
      fc.property(broken, (text) => void expect(read(text, type)).toBeUndefined()),
      { ...runs, numRuns: Math.ceil(runs.numRuns / 8) },
    );
  });

  test.each(arrays)("the array of a %s", { timeout }, (__, type, items) => {
    // The core passes on an array with white space.
    forMany(damaged(items, "019,-.e"), (text) => {
      const value = read(`[${text}]`, type);
      expect(read(`[ ${text}]`, type)).toBe(value);
      return value;
    });
  });
});

test("the limits hold for what the core reads by itself", () => {
  const limited = new ObjectMapper({ limits: { maxNumberLength: 12, maxStringLength: 22, maxDepth: 1 } });
  const refusals: [string, Type][] = [
    ["1930367167.120000000", java.instant],
    ['"2031-03-04T05:06:07+02:00"', java.instant],
    ['"2031-03-04T05:06:07.120"', java.localDateTime],
    ["[[2031,3,4]]", t.array(java.localDate)],
  ];
  for (const [json, type] of refusals)
    expect(limited.tryReadValue(json, type)).toMatchObject({ error: { name: "StreamConstraintsError" } });
});

test("a document of nothing but short forms has room for their texts", () => {
  const count = 50_000;
  const forms: [string, Type, string][] = [
    ["[1,1,1,1,1]", java.localDateTime, "0001-01-01T01:01:00"],
    ["1000000000.1", java.instant, "2001-09-09T01:46:40.100Z"],
  ];
  for (const [json, type, value] of forms) {
    const values = new ObjectMapper().readValue(`[${Array(count).fill(json).join()}]`, t.array(type));
    expect(new Set(values)).toEqual(new Set([value]));
  }
});
