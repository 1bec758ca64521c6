// Expected texts are those of Jackson 2.22 with jackson-datatype-jsr310, unless a row says otherwise.
import {
  defineClass,
  InputCoercionError,
  InvalidFormatError,
  JsonMappingError,
  MismatchedInputError,
  ObjectMapper,
  t,
  type Type,
} from "polymapper";
import * as java from "polymapper/java";
import { describe, expect, test } from "vitest";

type Name = Exclude<keyof typeof java, "array" | "optional" | "sortedSet" | "sortedMap" | "jsonNode">;

const typeNamed = (name: Name): Type => t.nullable(java[name] as Type);

/** `written` may be left out where it is the value as JSON. */
const accepted: [type: Name, json: string, value: unknown, written?: string][] = [
  ["byte", "255", -1],
  ["byte", '"-128"', -128],
  ["short", "-32768", -32768],
  ["short", '""', null],
  ["long", "-9223372036854775808", -(2n ** 63n), "-9223372036854775808"],
  ["long", '"9223372036854775807"', 2n ** 63n - 1n, "9223372036854775807"],
  ["double", "1e7", 1e7, "1.0E7"],
  ["float", "0.1234567891", 0.12345679],
  ["float", "16777217", 16777216, "1.6777216E7"],
  ["float", "1e-45", 1.4e-45, "1.4E-45"],
  ["float", "-0.0", -0, "-0.0"],
  ["float", "1e39", Infinity, '"Infinity"'],
  ["float", '"NaN"', NaN, '"NaN"'],
  ["char", '" "', " "],
  ["char", "65", "A"],
  ["char", '""', null],
  ["uuid", '" 0F8FAD5B-D9CB-469F-A165-70867728950E"', "0f8fad5b-d9cb-469f-a165-70867728950e"],
  ["uuid", '"D4+tW9nLRp+hZXCGdyiVDg=="', "0f8fad5b-d9cb-469f-a165-70867728950e"],
  ["uuid", '""', null],
  ["bigDecimal", "1.10", "1.10", "1.10"],
  ["bigDecimal", "1e3", "1E+3", "1E+3"],
  ["bigDecimal", '"123e-2"', "1.23", "1.23"],
  ["bigDecimal", "-0.0", "0.0", "0.0"],
  ["bigDecimal", "0.000001", "0.000001", "0.000001"],
  ["bigDecimal", "0.00000012", "1.2E-7", "1.2E-7"],
  ["instant", '"2031-03-04T05:06:07.1234+02:00"', "2031-03-04T03:06:07.123400Z"],
  ["instant", '"2031-03-04t05:06:07.000+0000"', "2031-03-04T05:06:07Z"],
  ["instant", '"2031-12-31T24:00:00Z"', "2032-01-01T00:00:00Z"],
  ["instant", '"2031-03-04T23:59:60Z"', "2031-03-04T23:59:59Z"],
  ["instant", "1930000000.1234567899", "2031-02-27T23:06:40.123456789Z"],
  ["instant", '"1930000000.5"', "2031-02-27T23:06:40.500Z"],
  ["instant", "1930000000000", "+63129-04-07T23:06:40Z"],
  ["instant", "-2.5", "1969-12-31T23:59:58.500Z"],
  ["instant", "1e-999999999", "1970-01-01T00:00:00Z"],
  ["instant", '" "', null],
  ["localDate", '"0000-02-29"', "0000-02-29"],
  ["localDate", '"2031-03-04T23:00:00.000Z"', "2031-03-04"],
  ["localDate", "[-1,3,4]", "-0001-03-04"],
  ["localDate", "22000", "2030-03-27"],
  ["localDate", "[]", null],
  ["localTime", '"05:06"', "05:06:00"],
  ["localTime", "[5,6,0,120000000]", "05:06:00.12"],
  ["localDateTime", '"2031-03-04T15:00:00.120Z"', "2031-03-04T15:00:00.12"],
  ["localDateTime", "[2031,3,4,5,6,7,8]", "2031-03-04T05:06:07.000000008"],
  ["offsetDateTime", '"2031-03-04T00:30+0200"', "2031-03-03T22:30:00Z"],
  ["offsetDateTime", "1930000000.12", "2031-02-27T23:06:40.12Z"],
  ["zonedDateTime", '"2031-03-04T00:30:00+01:00[Europe/Paris]"', "2031-03-03T23:30:00Z"],
  ["offsetTime", '"05:06:00+02:00"', "05:06+02:00"],
  ["offsetTime", '[5,6,7,120000000,"+2"]', "05:06:07.120+02:00"],
  ["duration", '"p1dt90m1,50s"', "PT25H30M1.5S"],
  ["duration", '"-PT1H-30M"', "PT-30M"],
  ["duration", '"PT-60.5S"', "PT-1M-0.5S"],
  ["duration", '"PT9223372036854775807S"', "PT2562047788015215H30M7S"],
  ["duration", "0", "PT0S"],
  // jackson-datatype-jsr310 2.17 reads this as PT-0.5S, though it writes PT-1.5S so.
  ["duration", "-1.5", "PT-1.5S"],
  ["period", '"-p1y-14m2w1d"', "P-1Y14M-15D"],
  ["period", '"P0Y"', "P0D"],
  ["year", "2031", "2031"],
  ["year", '"+0031"', "31"],
  ["yearMonth", "[5,3]", "0005-03"],
  ["monthDay", "[2,29]", "--02-29"],
  ["zoneId", '"Asia/Kolkata"', "Asia/Kolkata"],
  ["zoneId", '"UTC+2"', "UTC+02:00"],
  ["zoneId", '"GMT-00:00"', "GMT"],
  ["zoneOffset", '"+023015"', "+02:30:15"],
  ["zoneOffset", '"-00:00"', "Z"],
  ["instant", '"-2.5"', "1969-12-31T23:59:58.500Z"],
  ["month", '"MARCH"', "MARCH"],
  ["month", "2", "MARCH"],
  ["dayOfWeek", "0", "MONDAY"],
  ["number", "1.5e300", 1.5e300],
  ["number", '" 12"', 12],
  ["number", '"NaN"', NaN, '"NaN"'],
  ["bigNumber", "9007199254740991", 9007199254740991],
  ["bigNumber", "-9007199254740993", -9007199254740993n, "-9007199254740993"],
  ["bigNumber", '"-Infinity"', -Infinity, '"-Infinity"'],
];

const refused: [type: Name, error: typeof MismatchedInputError, ...json: string[]][] = [
  ["byte", InputCoercionError, "256", "-129"],
  ["short", InputCoercionError, "32768"],
  ["long", InputCoercionError, "9223372036854775808"],
  ["char", InvalidFormatError, '"AB"', '"😀"', "65536"],
  ["char", MismatchedInputError, "true"],
  ["uuid", InvalidFormatError, '"1-1-1-1-1"', '"null"', "5"],
  ["bigDecimal", InvalidFormatError, "1e2147483649", '"NaN"'],
  ["instant", InvalidFormatError, '"2031-03-04T05:06:07"', '"2031-03-04T05:06Z"', '"2031-03-04T05:06:07+0200"'],
  ["instant", InvalidFormatError, '"2031-03-04T05:06:07.1234567891Z"', '"2031-03-04T24:00:01Z"', "1e999999999"],
  ["instant", MismatchedInputError, "[]", "{}", "true"],
  ["localDate", InvalidFormatError, '"2031-02-29"', '"2031-3-4"', '"+2031-03-04"', '"2031-03-04T23:00:00+02:00"'],
  ["localDate", MismatchedInputError, "[2031,3]", "[2031,13,4]", '[2031,"3",4]', "1.5"],
  ["localTime", MismatchedInputError, '"24:00"', '"05:06Z"', "[5]", "[5,6,null]", "5"],
  ["localDateTime", MismatchedInputError, '"2031-03-04 15:00:00"', '"2031-03-04"', "[2031,3,4]", "[1,1,1,1,1,1,1,1]"],
  ["offsetDateTime", InvalidFormatError, '"2031-03-04T00:30:00+19:00"', '"2031-03-04T00:30:00+01:00[Europe/Paris]"'],
  ["zonedDateTime", InvalidFormatError, '"2031-03-04T00:30:00+01:00[Mars/Base]"', '"2031-03-04T00:30:00[UTC]"'],
  ["offsetTime", MismatchedInputError, '"05:06"', '"05:06+02"', "[5,6]"],
  ["duration", InvalidFormatError, '"P"', '"P1DT"', '"P1W"', '"90"', '"PT9223372036854775808S"'],
  ["period", InvalidFormatError, '"P"', '"PT1H"', '"P2147483648D"'],
  ["year", MismatchedInputError, "2031.0", "1000000000"],
  ["yearMonth", MismatchedInputError, '"2031-13"', "[2031]"],
  ["monthDay", InvalidFormatError, '"--02-30"', '"03-04"'],
  ["zoneId", InvalidFormatError, '"europe/paris"', '"Europe/PARIS"', '"PST"', '"Mars/Base"', '"UTCZ"'],
  ["month", InvalidFormatError, "12", '"March"'],
  ["number", InputCoercionError, "9007199254740993", '"-9007199254740993"'],
  ["bigNumber", MismatchedInputError, '"1x"', "true", "[]"],
  ["instant", InvalidFormatError, '"+1000000001-01-01T00:00:00Z"', "31556889864403200"],
  ["offsetDateTime", InvalidFormatError, '"+1000000000-01-01T00:00:00Z"', '"+999999999-12-31T23:59:59-18:00"'],
  ["zoneOffset", InvalidFormatError, '"+18:01"', '"+2:30"', '"UTC"'],
];

const timestamps: [type: Name, value: string, json: string][] = [
  ["instant", "2031-02-27T23:06:40.120Z", "1930000000.120000000"],
  ["instant", "1969-12-31T23:59:58.500Z", "-2.500000000"],
  ["instant", "1970-01-01T00:00:00Z", "0.0"],
  ["offsetDateTime", "2031-02-27T23:06:40Z", "1930000000.000000000"],
  ["zonedDateTime", "2031-02-27T23:06:40Z", "1930000000.000000000"],
  ["localDate", "2031-03-04", "[2031,3,4]"],
  ["localTime", "05:06:00", "[5,6]"],
  ["localDateTime", "2031-03-04T15:00:00.12", "[2031,3,4,15,0,0,120000000]"],
  ["offsetTime", "05:06:07Z", '[5,6,7,"Z"]'],
  ["duration", "PT-1M-1.5S", "-61.500000000"],
  ["year", "2031", "2031"],
  ["yearMonth", "2031-03", "[2031,3]"],
  ["monthDay", "--03-04", '"--03-04"'],
  ["period", "P1D", '"P1D"'],
  // MIN and MAX of each class.
  ["instant", "-1000000000-01-01T00:00:00Z", "-31557014167219200.000000000"],
  ["instant", "+1000000000-12-31T23:59:59.999999999Z", "31556889864403199.999999999"],
  ["offsetDateTime", "-999999999-01-01T00:00:00+18:00", "-31557014135661600.000000000"],
  ["offsetDateTime", "+999999999-12-31T23:59:59.999999999-18:00", "31556889832845599.999999999"],
  ["zonedDateTime", "+999999999-12-31T23:59:59.999999999Z", "31556889832780799.999999999"],
  ["localDate", "-999999999-01-01", "[-999999999,1,1]"],
  ["localDate", "+999999999-12-31", "[999999999,12,31]"],
  ["localTime", "23:59:59.999999999", "[23,59,59,999999999]"],
  ["localDateTime", "-999999999-01-01T00:00:00", "[-999999999,1,1,0,0]"],
  ["localDateTime", "+999999999-12-31T23:59:59.999999999", "[999999999,12,31,23,59,59,999999999]"],
  ["offsetTime", "00:00+18:00", '[0,0,"+18:00"]'],
  ["offsetTime", "23:59:59.999999999-18:00", '[23,59,59,999999999,"-18:00"]'],
  ["year", "-999999999", "-999999999"],
  ["yearMonth", "999999999-12", "[999999999,12]"],
  ["duration", "PT2562047788015215H30M7.999999999S", "9223372036854775807.999999999"],
  // Jackson reads this timestamp, but fails to write it.
  ["duration", "PT-2562047788015215H-30M-8S", "-9223372036854775808.000000000"],
  ["period", "P-2147483648Y2147483647D", '"P-2147483648Y2147483647D"'],
];

const keys: [type: Name, key: string, value: unknown, written?: string][] = [
  ["byte", "200", -56, "-56"],
  ["long", "9007199254740993", 9007199254740993n],
  ["float", "1e10", 1e10, "1.0E10"],
  ["char", "A", "A"],
  [
    "uuid",
    "0F8FAD5B-D9CB-469F-A165-70867728950E",
    "0f8fad5b-d9cb-469f-a165-70867728950e",
    "0f8fad5b-d9cb-469f-a165-70867728950e",
  ],
  ["bigDecimal", "1e3", "1E+3", "1E+3"],
  ["instant", "2031-03-04T05:06:07Z", "2031-03-04T05:06:07Z"],
  ["instant", "2031-03-04T24:00:00Z", "2031-03-05T00:00:00Z", "2031-03-05T00:00:00Z"],
  ["localDate", "2031-03-04", "2031-03-04"],
  ["localTime", "05:06:07.12", "05:06:07.12", "05:06:07.120"],
  ["localDateTime", "2031-03-04T15:00", "2031-03-04T15:00:00"],
  ["offsetDateTime", "2031-03-04T00:30+02:00", "2031-03-04T00:30:00+02:00"],
  ["duration", "PT90M", "PT1H30M", "PT1H30M"],
];

const unfit: [type: Name, ...values: unknown[]][] = [
  ["byte", 128, 1.5, "1", NaN],
  ["long", 2n ** 63n, 1],
  ["float", 1e39, "1"],
  ["char", "", "AB", 65],
  ["uuid", "", "0f8fad5b"],
  ["bigDecimal", 1.5, "1,5", "1}"],
  ["instant", "", "2031-03-04", new Date(0), 5],
  ["localDate", "2031-02-30", "2031-03-04T00:00:00Z"],
  ["duration", "90"],
  ["zoneId", "Mars/Base"],
];

describe.each([true, false])("codegen: %s", (codegen) => {
  const mapper = new ObjectMapper({ codegen });
  const numeric = new ObjectMapper({ codegen, writeDatesAsTimestamps: true, writeDurationsAsTimestamps: true });

  test.each(accepted)("%s reads %s", (name, json, value, written = JSON.stringify(value)) => {
    expect(mapper.readValue(json, typeNamed(name))).toBe(value);
    expect(mapper.writeValueAsString(value, typeNamed(name))).toBe(written);
  });

  test.each(refused.flatMap(([name, error, ...texts]) => texts.map((json) => [name, json, error] as const)))(
    "%s refuses %s",
    (name, json, error) => {
      const result = mapper.tryReadValue(`{"x":${json}}`, t.object({ x: typeNamed(name) }));
      expect(result).toEqual({ ok: false, error: expect.any(error) });
      expect(result).toMatchObject({ error: { path: ["x"], line: 1, column: 6 } });
    },
  );

  test.each(timestamps)("%s %s has the timestamp %s", (name, value, json) => {
    expect(numeric.writeValueAsString(value, typeNamed(name))).toBe(json);
    expect(mapper.readValue(json, typeNamed(name))).toBe(value);
    expect(mapper.readValue(`"${value}"`, typeNamed(name))).toBe(value);
    expect(mapper.writeValueAsString(value, typeNamed(name))).toBe(`"${value}"`);
  });

  test.each(keys)("%s is the key %s", (name, key, value, written = key) => {
    const type = t.map(java[name] as Type, t.int);
    const map = numeric.readValue(`{"${key}":1}`, type);
    expect([...map.keys()]).toEqual([value]);
    expect(numeric.writeValueAsString(map, type)).toBe(`{"${written}":1}`);
  });

  test.each<Name>(["uuid", "localDate", "char"])("the empty key is no %s", (name) => {
    expect(() => mapper.readValue('{"":1}', t.map(java[name] as Type, t.int))).toThrow(InvalidFormatError);
  });

  test.each(unfit.flatMap(([name, ...values]) => values.map((value) => [name, value] as const)))(
    "%s does not write %o",
    (name, x) => {
      const write = (): string => mapper.writeValueAsString({ x }, t.object({ x: typeNamed(name) }));
      expect(write).toThrow(JsonMappingError);
      expect(write).toThrow(expect.objectContaining({ path: ["x"] }));
    },
  );

  test("an error says what would have worked", () => {
    expect(() => mapper.readValue('"2031-02-30"', java.localDate)).toThrow(
      'Expected a valid date such as "2031-03-04", but found "2031-02-30".',
    );
  });

  test.each<[Name, string, string]>([
    ["offsetDateTime", "2031-03-04T00:30+02", "2031-03-04T00:30:00+02:00"],
    ["zonedDateTime", "2031-07-04T00:30:00+05:00[Europe/Paris]", "2031-07-03T21:30:00+02:00"],
    ["zonedDateTime", "2031-03-04T00:30:00Z[America/St_Johns]", "2031-03-03T21:00:00-03:30"],
    ["instant", "2031-03-04T00:30:00+02:00", "2031-03-03T22:30:00Z"],
  ])("without adjustDatesToContextTimeZone, %s reads %s", (name, text, value) => {
    const keeping = new ObjectMapper({ codegen, adjustDatesToContextTimeZone: false });
    expect(keeping.readValue(`"${text}"`, typeNamed(name))).toBe(value);
    expect(mapper.writeValueAsString(value, typeNamed(name))).toBe(`"${value}"`);
  });

  test("a property's shape wins over the mapper's features", () => {
    class Trip {
      start = "1970-01-01T00:00:01Z";
      length = "PT2S";
    }
    defineClass(Trip, {
      properties: {
        start: { type: java.instant, format: { shape: "NUMBER" } },
        length: { type: java.duration, format: { shape: "STRING" } },
      },
    });
    for (const each of [mapper, numeric]) {
      expect(each.writeValueAsString(new Trip())).toBe('{"start":1.000000000,"length":"PT2S"}');
    }
  });

  test("a primitive is zero for null", () => {
    const zeros = t.object({
      byte: t.primitive(java.byte),
      long: t.primitive(java.long),
      float: t.primitive(java.float),
      char: t.primitive(java.char),
    });
    expect(mapper.readValue('{"byte":null,"long":"","char":null}', zeros)).toEqual({
      byte: 0,
      long: 0n,
      float: 0,
      char: "\0",
    });
  });
});
