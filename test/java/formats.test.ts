// `@JsonFormat` on values. The tables have the results of Jackson 2.20 with jackson-datatype-jsr310 2.19 on Java 17,
// but for the differences in docs/java-types.md.
import fc from "fast-check";
import {
  defineClass,
  InvalidDefinitionError,
  JsonFormat,
  JsonProperty,
  MismatchedInputError,
  ObjectMapper,
  presets,
  t,
  type FormatOptions,
  type Type,
} from "polymapper";
import * as java from "polymapper/java";
import { expect, test } from "vitest";
import { errorOf, inBothTiers, instance, model } from "../support.js";

type Name = Exclude<keyof typeof java, "array" | "optional" | "sortedSet" | "sortedMap" | "jsonNode" | "jsonTree">;
type Row = [type: Name, format: FormatOptions, json: string, value: string, written?: string];

const STAMP = "yyyy-MM-dd HH:mm:ss";
const MILLISECONDS = { readDateTimestampsAsNanoseconds: false, writeDateTimestampsAsNanoseconds: false };
const BERLIN = { pattern: STAMP, timezone: "Europe/Berlin" };

/** The value of a `date` is its ISO text. `written` may be left out where it is `json`. */
// prettier-ignore
const rows: Row[] = [
  ["localDate", { pattern: "dd/MM/yyyy" }, '"04/03/2031"', "2031-03-04"],
  ["localDate", { pattern: "dd/MM/yyyy" }, '"30/02/2031"', "2031-02-28", '"28/02/2031"'],
  ["localDate", { pattern: "dd/MM/yyyy" }, "[2031,3,4]", "2031-03-04", '"04/03/2031"'],
  ["localDate", { pattern: "dd/MM/uuuu", lenient: false }, '"29/02/2032"', "2032-02-29"],
  ["localDate", { pattern: "yyyyMMdd" }, '"+120310304"', "+12031-03-04"],
  ["localDate", { pattern: "d.M.yy" }, '"4.3.99"', "2099-03-04"],
  ["localDate", { pattern: "yyyy-DDD" }, '"2032-366"', "2032-12-31"],
  ["localDate", { pattern: "EEEE, MMMM d, y G", locale: "en" }, '"Friday, March 15, 44 BC"', "-0043-03-15"],
  ["localDate", { pattern: "d MMM ''yy", acceptCaseInsensitiveValues: true }, '"4 MAR \'31"', "2031-03-04", '"4 Mar \'31"'],
  ["localDate", { pattern: "yyyy年M月d日", locale: "zh" }, '"2031年3月4日"', "2031-03-04"],
  ["localDate", { shape: "NUMBER_INT" }, "22342", "2031-03-04"],
  ["localDate", { shape: "ARRAY", pattern: "d/M/y" }, '"4/3/2031"', "2031-03-04", "[2031,3,4]"],
  ["localTime", { pattern: "h:mm a" }, '"12:05 AM"', "00:05:00"],
  ["localTime", { pattern: "HH:mm[:ss[.SSS]]" }, '"07:05"', "07:05:00", '"07:05:00.000"'],
  ["localTime", { shape: "ARRAY", ...MILLISECONDS }, "[7,5,0,120]", "07:05:00.12"],
  ["localDateTime", { pattern: STAMP }, '"2031-12-31 24:00:00"', "2032-01-01T00:00:00", '"2032-01-01 00:00:00"'],
  ["localDateTime", { pattern: "yyyyMMddHHmmssSSS" }, '"20310304050607120"', "2031-03-04T05:06:07.12"],
  ["localDateTime", BERLIN, '"2031-03-04 05:06:07"', "2031-03-04T05:06:07"],
  ["instant", BERLIN, '"2031-07-15 23:00:00"', "2031-07-15T21:00:00Z"],
  ["instant", BERLIN, '"2031-03-30 02:30:00"', "2031-03-30T01:30:00Z", '"2031-03-30 03:30:00"'],
  ["instant", BERLIN, '"2031-10-26 02:30:00"', "2031-10-26T00:30:00Z"],
  ["instant", { pattern: `${STAMP} z`, timezone: "GMT+8" }, '"2031-03-04 13:06:07 GMT+08:00"', "2031-03-04T05:06:07Z"],
  ["instant", { shape: "NUMBER_INT" }, "1930367167000", "2031-03-04T05:06:07Z"],
  ["instant", { shape: "NUMBER", ...MILLISECONDS }, "-1", "1969-12-31T23:59:59.999Z"],
  ["instant", { shape: "NUMBER_FLOAT", readDateTimestampsAsNanoseconds: false }, "1.500000000", "1970-01-01T00:00:01.500Z"],
  ["offsetDateTime", { pattern: `${STAMP}Z` }, '"2031-03-04 05:06:07-0330"', "2031-03-04T08:36:07Z", '"2031-03-04 08:36:07+0000"'],
  ["offsetDateTime", { pattern: `${STAMP} O`, adjustDatesToContextTimeZone: false }, '"2031-03-04 05:06:07 GMT+2"', "2031-03-04T05:06:07+02:00"],
  ["zonedDateTime", { pattern: `${STAMP} VV`, timezone: "Asia/Tokyo" }, '"2031-03-04 14:06:07 Asia/Tokyo"', "2031-03-04T05:06:07Z"],
  ["offsetTime", { pattern: "HHmmx" }, '"0506+0545"', "05:06+05:45"],
  ["year", { pattern: "yy" }, '"31"', "2031"],
  ["yearMonth", { pattern: "MM/yyyy" }, '"03/2031"', "2031-03"],
  ["monthDay", { pattern: "d MMM" }, '"29 Feb"', "--02-29"],
  ["monthDay", { shape: "ARRAY" }, "[2,29]", "--02-29"],
  ["duration", { pattern: "MINUTES", shape: "NUMBER" }, "90", "PT1H30M"],
  ["duration", { pattern: "MINUTES" }, "90", "PT1H30M", '"PT1H30M"'],
  ["duration", { shape: "NUMBER", ...MILLISECONDS }, "-1500", "PT-1.5S"],
  ["period", { pattern: "anything", shape: "NUMBER" }, '"P1D"', "P1D"],
  ["date", { pattern: STAMP, timezone: "GMT+8" }, '"2031-03-04 06:30:00"', "2031-03-03T22:30:00Z"],
  ["date", { pattern: STAMP, timezone: "GMT+8" }, "0", "1970-01-01T00:00:00Z", '"1970-01-01 08:00:00"'],
  ["date", BERLIN, '"2031-10-26 02:30:00"', "2031-10-26T01:30:00Z"],
  ["date", BERLIN, '"1850-07-01 01:00:00"', "1850-07-01T00:00:00Z"],
  ["date", { pattern: "yyyy-MM-dd" }, '"2031-2-30T10:00"', "2031-03-02T00:00:00Z", '"2031-03-02"'],
  ["date", { pattern: "HH:mm:ss.S" }, '"05:06:07.5"', "1970-01-01T05:06:07.005Z"],
  ["date", { pattern: "EEE MMM dd hh:mm a zzz yyyy" }, '"tuesday mar 04 09:06 pm PST 2031"', "2031-03-05T05:06:00Z", '"Wed Mar 05 05:06 AM UTC 2031"'],
  ["date", { pattern: "yyyyMMddHHmmXXX" }, '"203103040706+02:00"', "2031-03-04T05:06:00Z", '"203103040506Z"'],
  ["date", { pattern: "dd.MM.yy" }, '"04.03.31"', "2031-03-04T00:00:00Z"],
  ["date", { pattern: "dd.MM.yy" }, '"17.63.24"', "2029-03-17T00:00:00Z", '"17.03.29"'],
  ["date", { pattern: "dd.MM.yyyy", shape: "NUMBER_INT" }, '"02.01.1970"', "1970-01-02T00:00:00Z", "86400000"],
  ["date", { timezone: "Asia/Kolkata" }, '"2031-03-04T10:36"', "2031-03-04T05:06:00Z", '"2031-03-04T10:36:00.000+05:30"'],
];

// prettier-ignore
const refused: [type: Name, format: FormatOptions, ...json: string[]][] = [
  ["localDate", { pattern: "dd/MM/yyyy" }, '"2031-03-04"', '"4/3/2031"', '"32/01/2031"', '"01/13/2031"', '"04/03/2031x"'],
  ["localDate", { pattern: "dd/MM/uuuu", lenient: false }, '"29/02/2031"', '""', "22342"],
  ["localDate", { pattern: "dd/MM/yyyy", lenient: false }, '"04/03/2031"'],
  ["localDate", { pattern: "EEE d MMM yyyy" }, '"Mon 4 Mar 2031"', '"Tue 4 MAR 2031"'],
  ["localDate", { lenient: false }, '"2031-03-04T00:00:00"'],
  ["localDateTime", { pattern: "yyyy-MM-dd hh:mm" }, '"2031-03-04 05:06"'],
  ["localDateTime", { pattern: "yyyy-MM-dd" }, '"2031-03-04"'],
  ["instant", { pattern: STAMP }, '"2031-03-04 05:06:07"'],
  ["instant", BERLIN, '"1930367167"'],
  ["offsetDateTime", { pattern: `${STAMP}XXX` }, '"2031-03-04 05:06:07+0200"', '"2031-03-04 05:06:07+19:00"'],
  ["duration", { pattern: "DAYS" }, "106751991167303"],
  ["date", { pattern: STAMP }, '"2031-03-04T06:30:00Z"', '"2031-03-04"', '"999999-01-01 00:00:00"'],
  ["date", { pattern: "dd.MM.yyyy", lenient: false }, '"30.02.1990"'],
  ["date", { ...BERLIN, lenient: false }, '"2031-03-30 02:30:00"'],
];

const undefinable: [type: Type, format: FormatOptions, message: string][] = [
  [java.localDate, { pattern: "YYYY-MM-dd" }, "y is that of the day"],
  [t.array(t.nullable(java.localDate)), { pattern: "yyyy-ww" }, '"ww", which is not supported'],
  [java.localDateTime, { pattern: "yyyy-MM-ddTHH:mm" }, "single quotes"],
  [java.localDate, { pattern: "yyyy-MM-ddd" }, '"ddd"'],
  [java.localDate, { pattern: "yyyy 'year" }, "not closed"],
  [java.localDate, { pattern: "yyyy]" }, "without its ["],
  [java.localDate, { pattern: "yyyy#" }, "reserves"],
  [java.localDate, { pattern: "d MMMM yyyy", locale: "de" }, 'in the locale "en" only'],
  [java.instant, { pattern: STAMP, timezone: "UTC+8" }, "GMT+8"],
  [java.instant, { pattern: STAMP, timezone: "Mars/Base" }, "is not known"],
  [java.instant, { pattern: `${STAMP} z`, timezone: "Europe/Paris" }, "Use XXX"],
  [java.duration, { pattern: "HH:mm" }, '"MINUTES"'],
  [java.date, { pattern: "yyyy-MM-dd VV" }, '"VV"'],
  [java.date, { pattern: "yyyy-MM-DD" }, "A month's day is d"],
  [java.date, { pattern: "yyyy-MM-dd", locale: "th_TH" }, "locale"],
  [t.date, { pattern: "yyyy-MM-dd" }, "Use java.date"],
  [t.optional(t.date), { timezone: "UTC" }, "Use java.date"],
];

// prettier-ignore
const dates: [text: string, value: string | null | undefined][] = [
  ["Tue, 04 Mar 2031 05:06:07 GMT", "2031-03-04T05:06:07Z"],
  ["tuesday, 4 march 2031 0:6:7 EST", "2031-03-04T05:06:07Z"],
  ["Tue, 04 Mar 2031 06:06:07 +0100 (CET)", "2031-03-04T05:06:07Z"],
  ["Tue, 04 Mar 2031 10:36:07 GMT+5:30", "2031-03-04T05:06:07Z"],
  [" 2031-03-04T07:06:07+02\\t", "2031-03-04T05:06:07Z"],
  ["2031-03-04T05:06.5", "2031-03-04T05:06:00.500Z"],
  ["2031-03-04T24:00:00Z", "2031-03-05T00:00:00Z"],
  ["2016-12-31T23:59:60Z", "2017-01-01T00:00:00Z"],
  ["+12031-03-04T00:00:00.000+00:00", "+012031-03-04T00:00:00Z"],
  ["-271821-04-20T00:00:00.000Z", "-271821-04-20T00:00:00Z"],
  ["+275760-09-13T00:00:00.000Z", "+275760-09-13T00:00:00Z"],
  ["-1", "1969-12-31T23:59:59.999Z"],
  ["null", null],
  [" ", null],
  ["+275760-09-13T00:00:00.001Z", undefined],
  ["Tue, 04 Mar 2031 05:06:07 IST", undefined],
  ["Sun, 30 Feb 2031 05:06:07 GMT", undefined],
  ["2031-03-04T24:00:01Z", undefined],
];

function holder(type: Type, format: FormatOptions): any {
  return model("Holder", { properties: { x: { type, format } } });
}

inBothTiers("formats", (mapper) => {
  test.each(rows)("%s with %j reads %s", (name, format, json, text, written = json) => {
    const Holder = holder(java[name], format);
    const value = name === "date" ? new Date(text) : text;
    expect(mapper().readValue(`{"x":${json}}`, Holder)).toEqual(instance(Holder, { x: value }));
    // A pattern or a shape wins over this feature.
    for (const writeDatesAsTimestamps of [false, true])
      expect(mapper({ writeDatesAsTimestamps }).writeValueAsString(instance(Holder, { x: value }))).toBe(
        `{"x":${written}}`,
      );
  });

  test.each(refused.flatMap(([name, format, ...texts]) => texts.map((json) => [name, format, json] as const)))(
    "%s with %j refuses %s",
    (name, format, json) => {
      const error = errorOf(() => mapper().readValue(`{"x":${json}}`, holder(t.nullable(java[name] as Type), format)));
      expect(error).toBeInstanceOf(MismatchedInputError);
      expect(error).toMatchObject({ path: ["x"], column: 6 });
    },
  );

  test.each(dates)("a Date reads %s", (text, value) => {
    const result = mapper().tryReadValue(`"${text}"`, t.nullable(t.date));
    expect(result.ok ? result.value : undefined).toEqual(value && new Date(value));
  });

  test("a lenient Date carries what a field has too much", () => {
    expect(mapper().readValue('{"x":"2031-02-30T25:00"}', holder(t.date, { lenient: true }))).toEqual({
      x: new Date("2031-03-03T01:00Z"),
    });
  });

  test.each<[Name, string, string, string]>([
    ["instant", STAMP, "2031-03-04T05:06:07Z", "Give the format a timezone"],
    ["localDate", STAMP, "2031-03-04", "has a field that a date lacks"],
  ])("a %s cannot be written as %s", (name, pattern, x, message) => {
    const write = (): string => mapper().writeValueAsString(instance(holder(java[name], { pattern }), { x }));
    expect(errorOf(write)).toMatchObject({ path: ["x"], message: expect.stringContaining(message) });
  });

  test("a pattern reaches the values of containers, but not their keys", () => {
    const Holder = holder(t.map(java.localDate, t.array(java.optional(java.localDate))), { pattern: "dd/MM/yyyy" });
    const json = '{"x":{"2031-03-04":["05/03/2031",null]}}';
    const value = mapper().readValue(json, Holder);
    expect(value).toEqual({ x: new Map([["2031-03-04", ["2031-03-05", null]]]) });
    expect(mapper().writeValueAsString(value)).toBe(json);
  });

  test("the mapper's features choose milliseconds, and a property's format wins over them", () => {
    const numeric = mapper({ ...MILLISECONDS, writeDatesAsTimestamps: true });
    expect(numeric.readValue("1500", java.instant)).toBe("1970-01-01T00:00:01.500Z");
    expect(numeric.writeValueAsString("1970-01-01T00:00:01.500999Z", java.instant)).toBe("1500");
    expect(errorOf(() => numeric.writeValueAsString("+999999999-01-01T00:00:00Z", java.instant)).message).toContain(
      "long",
    );
    const Holder = holder(java.instant, { readDateTimestampsAsNanoseconds: true });
    expect(numeric.readValue('{"x":2}', Holder)).toEqual({ x: "1970-01-01T00:00:02Z" });
  });

  test("a boolean with a numeric shape is 1 or 0, also for a strict mapper", () => {
    const Holder = holder(t.array(t.primitive(t.boolean)), { shape: "NUMBER_INT" });
    const value = mapper(presets.strict).readValue('{"x":[1,0,true]}', Holder);
    expect(value).toEqual({ x: [true, false, true] });
    expect(mapper().writeValueAsString(value)).toBe('{"x":[1,0,1]}');
    expect(mapper().readValue('{"x":["true",null]}', Holder)).toEqual({ x: [true, false] });
    expect(errorOf(() => mapper().writeValueAsString(instance(Holder, { x: [1] }))).path).toEqual(["x", 0]);
  });

  test("Jackson 3 writes a year and a month as numbers", () => {
    const Term = t.object({ year: java.year, months: t.map(java.month, java.month) });
    const term = mapper(presets.jackson3).readValue('{"year":"2031","months":{"MARCH":3,"MAY":"JUNE"}}', Term);
    expect([...term.months.values()]).toEqual(["MARCH", "JUNE"]);
    expect(JSON.parse(mapper(presets.jackson3).writeValueAsString(term, Term))).toEqual({
      year: 2031,
      months: { MARCH: 3, MAY: 6 },
    });
    expect(mapper().writeValueAsString(term, Term)).toBe('{"year":"2031","months":{"MARCH":"MARCH","MAY":"JUNE"}}');
    expect(mapper(presets.jackson3).tryReadValue("0", java.month).ok).toBe(false);
  });
});

test.each(undefinable)("definition %#: a format that cannot be followed is refused", (type, format, message) => {
  const error = errorOf(() => holder(type, format));
  expect(error).toBeInstanceOf(InvalidDefinitionError);
  expect(error.message).toContain(message);
  expect(error.message).toContain("Holder.x");
  // Behind a lazy type, it shows when the class is first used.
  const Lazy = holder(
    t.lazy(() => type),
    format,
  );
  expect(errorOf(() => new ObjectMapper().readValue("{}", Lazy)).message).toContain(message);
});

test("decorators give the type and the format in either order", () => {
  const decorations = [JsonProperty(java.localDate), JsonFormat({ pattern: "yyyy-ww" })];
  for (const order of [decorations, [...decorations].reverse()]) {
    const { prototype } = defineClass(class {});
    expect(() => order.forEach((decorate) => decorate(prototype, "day"))).toThrow(InvalidDefinitionError);
  }
});

test.each<[Name, string, FormatOptions?]>([
  ["localDate", "dd/MM/yyyy"],
  ["localDate", "uuuuMMdd", { lenient: false }],
  ["yearMonth", "MM.yyyy"],
  ["localTime", "HH:mm"],
  ["localDateTime", "MM/dd/yyyy HH:mm:ss.SSS"],
  ["instant", "yyyy-MM-dd'T'HH:mm:ss.SSS'Z'", { timezone: "UTC" }],
  ["offsetDateTime", "yyyy-MM-dd HH:mm:ssXXX"],
  ["date", "dd.MM.yyyy HH:mm:ss.SSS", { timezone: "Europe/Berlin" }],
  ["date", "yyyy-MM-dd HH:mm", { timezone: "GMT+8", lenient: false }],
])("a %s in the fixed layout %s is what the general parser makes of it", (name, pattern, more) => {
  const mapper = new ObjectMapper();
  // Neither an empty section nor a shorter run of a letter changes what fits, but either rules out the fast path.
  const slowPattern = name === "date" ? pattern.replace("yyyy", "yyy") : `${pattern}[]`;
  const [Quick, General] = [pattern, slowPattern].map((each) => holder(java[name], { ...more, pattern: each }));
  const most: Record<string, number> = { y: 9999, u: 9999, M: 13, d: 32, H: 24, m: 60, s: 60, S: 999 };
  let valid = 0;
  fc.assert(
    fc.property(fc.array(fc.nat(), { minLength: 7, maxLength: 7 }), (numbers) => {
      const left = [...numbers];
      const text = pattern
        .replace(/([yuMdHmsS])\1+/g, (run) => String(left.pop()! % (most[run[0]] + 1)).padStart(run.length, "0"))
        .replaceAll("'", "")
        .replace("XXX", "Z");
      const [quick, general] = [Quick, General].map((type) => mapper.tryReadValue<any>(`{"x":"${text}"}`, type));
      expect(quick.ok && quick.value.x).toEqual(general.ok && general.value.x);
      if (!quick.ok || !general.ok) return;
      valid++;
      if (name !== "date")
        expect(mapper.writeValueAsString(quick.value)).toBe(mapper.writeValueAsString(general.value));
    }),
    { seed: 10, numRuns: Number(process.env.SPELLING_RUNS ?? 300) },
  );
  expect(valid).toBeGreaterThan(100);
});
