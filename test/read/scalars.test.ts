import { defineEnum, presets, t } from "polymapper";
import { expect, test } from "vitest";
import { errorOf, inBothTiers } from "../support.js";

enum Colour {
  Red = "red",
  Green = "green",
}
enum Level {
  LOW,
  HIGH = 5,
}
const State = defineEnum(
  { OPEN: "OPEN", BUSY: "BUSY", OTHER: "OTHER" },
  { names: { BUSY: "in-progress" }, aliases: { BUSY: ["wip"] }, default: "OTHER" },
);
const url = t.custom(t.string, { read: (text) => new URL(text), write: (value) => value.href });
const int = t.primitive(t.int);

// prettier-ignore
const accepted: [json: string, type: any, value: unknown, options?: object][] = [
  ['"a\\n\\u00e9\\ud83d\\ude00\\/"', t.string, "a\né😀/"],
  ['"\\ud800 \\u0000"', t.string, "\ud800 \0"],
  ['"\ufeffé\ufffd"', t.string, "\ufeffé\ufffd"],
  ["1.50", t.string, "1.50"],
  ["true", t.string, "true"],
  ["-0", t.number, -0],
  ["1e999", t.number, Infinity],
  ["5e-324", t.number, 5e-324],
  ["9007199254740993", t.number, 9007199254740992],
  ["2.2250738585072011e-308", t.number, 2.225073858507201e-308],
  ["0.000000000000000000000000000001", t.number, 1e-30],
  ['" 1e2 "', t.number, 100],
  ['"NaN"', t.number, Number.NaN, presets.strict],
  ['"-Infinity"', t.number, -Infinity],
  ["-0", t.int, 0],
  ["-2147483648", t.int, -2147483648],
  ['"+007"', t.int, 7],
  ["-3.9", t.int, -3, { acceptFloatAsInt: true }],
  ["-0.9", t.int, 0, { acceptFloatAsInt: true }],
  ["1.2e3", t.long, 1200],
  ["12.0", t.int, 12],
  ["-0.0", t.int, 0],
  ["0e999999999", t.int, 0],
  ["0.0120E+3", t.int, 12],
  ["1200e-2", t.int, 12],
  ["1e2", t.bigint, 100n],
  ["9007199254740993.000", t.bigint, 9007199254740993n],
  ["9007199254740993.9", t.bigint, 9007199254740993n, { acceptFloatAsInt: true }],
  ["-9007199254740991", t.long, -9007199254740991],
  ["123456789012345678901234567890", t.bigint, 123456789012345678901234567890n],
  ['"-9007199254740993"', t.bigint, -9007199254740993n],
  ["12345678901234567890.100e-2", t.decimal, "12345678901234567890.100e-2"],
  ['"+.50"', t.decimal, "0.50"],
  ['"True"', t.boolean, true],
  ["-5", t.boolean, true],
  ["0", t.boolean, false],
  ['""', t.nullable(t.int), null],
  ['"null"', t.nullable(t.long), null],
  ['"null"', t.nullable(t.string), "null"],
  ["null", int, 0],
  ['""', t.primitive(t.boolean), false],
  ['"2031-03-04T05:06:07.1239+02:00"', t.date, new Date("2031-03-04T03:06:07.123Z")],
  ['"2031-03-04T05:06:07.000+0000"', t.date, new Date("2031-03-04T05:06:07Z")],
  ['"2031-03-04T05:06"', t.date, new Date("2031-03-04T05:06:00Z")],
  ['"0050-01-01"', t.date, new Date("0050-01-01T00:00:00Z")],
  ["-1", t.date, new Date(-1)],
  ['"AQL/+w=="', t.bytes, Uint8Array.of(1, 2, 255, 251)],
  ['""', t.bytes, new Uint8Array()],
  ["[1,-1]", t.bytes, Uint8Array.of(1, 255)],
  ['{"__proto__":[1,null]}', t.unknown, JSON.parse('{"__proto__":[1,null]}')],
  ["null", t.unknown, null],
  ['"x"', t.literal("x"), "x"],
  ["2.0", t.literal(2), 2],
  ["false", t.literal(false), false],
  ['"gr\\u0065en"', t.enum(Colour), Colour.Green],
  ["1", t.enum(Colour), Colour.Green],
  ['" red "', t.enum(Colour), Colour.Red],
  ['"RED"', t.enum(Colour), Colour.Red, { acceptCaseInsensitiveEnums: true }],
  ['"HIGH"', t.enum(Level), Level.HIGH],
  ["5", t.enum(Level), Level.HIGH],
  ["20", t.enum([10, 20]), 20],
  ['"toString"', t.enum(["constructor", "toString"]), "toString"],
  ['"wip"', State, State.BUSY],
  ['"parked"', State, State.OTHER, { readUnknownEnumValuesUsingDefaultValue: true }],
  ['"parked"', t.nullable(State), null, { readUnknownEnumValuesAsNull: true }],
  ['"http://a.example/"', url, new URL("http://a.example/")],
  ["null", t.nullable(url), null],
  ["null", t.custom(t.nullable(t.int), { read: (n) => n ?? -1, write: (n) => n }), -1],
  ["1", t.custom(t.int, { read: () => null, write: () => 1 }), null],
];

// prettier-ignore
const refused: [json: string, type: any, error: string, words: string, options?: object][] = [
  ["null", t.string, "InvalidNullError", "t.nullable"],
  ["null", t.optional(t.string), "InvalidNullError", "t.nullable"],
  ["null", url, "InvalidNullError", "Expected a string"],
  ["{}", t.string, "MismatchedInputError", "Expected a string, but found an object"],
  ["1", t.string, "MismatchedInputError", "found the number 1", presets.strict],
  ["true", t.int, "MismatchedInputError", "found true"],
  ["1.5", t.int, "InvalidFormatError", "acceptFloatAsInt"],
  ["15e-1", t.bigint, "InvalidFormatError", "acceptFloatAsInt"],
  ["1.00000000000000000001", t.int, "InvalidFormatError", "acceptFloatAsInt"],
  ["1e-999999999", t.int, "InvalidFormatError", "acceptFloatAsInt"],
  ["12.0", t.int, "InvalidFormatError", "allowCoercionOfScalars", presets.strict],
  ["3e9", t.int, "InputCoercionError", "t.long"],
  ["9007199254740993.0", t.long, "InputCoercionError", "t.bigint"],
  ["1e999999999", t.bigint, "InputCoercionError", "1e999999999", { acceptFloatAsInt: true }],
  ["2147483648", t.int, "InputCoercionError", "t.long"],
  ['"2147483648"', t.int, "InputCoercionError", "t.long"],
  ["9007199254740992", t.long, "InputCoercionError", "t.bigint"],
  ["18446744073709551617", t.long, "InputCoercionError", "t.bigint"],
  ['"0x10"', t.number, "InvalidFormatError", '"0x10"'],
  ['"0x10"', t.bigint, "InvalidFormatError", '"0x10"'],
  ['""', t.int, "InvalidFormatError", "reads as null"],
  ['"42"', t.int, "MismatchedInputError", "allowCoercionOfScalars", { allowCoercionOfScalars: false }],
  ['"yes"', t.boolean, "InvalidFormatError", "true or false"],
  ["1.0", t.boolean, "MismatchedInputError", "true or false"],
  ["null", int, "InvalidNullError", "failOnNullForPrimitives", { failOnNullForPrimitives: true }],
  ['"2031-02-30"', t.date, "InvalidFormatError", "no such day"],
  ['"March 4, 2031"', t.date, "InvalidFormatError", "ISO"],
  ["9000000000000000", t.date, "InvalidFormatError", "range"],
  ["true", t.date, "MismatchedInputError", "an ISO date or epoch milliseconds"],
  ['"AQL/+w"', t.bytes, "InvalidFormatError", "padded"],
  ['"A=L/"', t.bytes, "InvalidFormatError", "base64"],
  ["[256]", t.bytes, "InvalidFormatError", "255"],
  ['" x"', t.literal("x"), "InvalidFormatError", 'Expected "x"'],
  ["0", t.literal("x"), "InvalidFormatError", 'Expected "x"'],
  ['"2"', t.literal(2), "InvalidFormatError", "Expected 2"],
  ['"gren"', t.enum(Colour), "InvalidFormatError", 'Did you mean "green"?'],
  ['"valueOf"', t.enum(Colour), "InvalidFormatError", '"red", "green"'],
  ["2", t.enum(Colour), "InvalidFormatError", "the number 2"],
  ["1", t.enum(Colour), "InvalidFormatError", "the number 1", { failOnNumbersForEnums: true }],
  ["1", t.enum([10, 20]), "InvalidFormatError", "10, 20"],
  ['"BUSY"', State, "InvalidFormatError", '"in-progress"'],
  ['"parked"', State, "InvalidFormatError", "reads as null", { readUnknownEnumValuesAsNull: true }],
  ['"no url"', url, "InvalidFormatError", "Invalid URL"],
];

inBothTiers("scalars", (mapper) => {
  test.each(accepted)("%s is read (row %#)", (json, type, value, options?) => {
    const holder = t.object({ one: type, many: t.array(type) });
    expect(mapper(options).readValue(json, type)).toStrictEqual(value);
    expect(mapper(options).readValue(`{"many":[${json},${json}],"one":${json}}`, holder)).toStrictEqual({
      one: value,
      many: [value, value],
    });
  });

  test.each(refused)("%s is refused (row %#)", (json, type, name, words, options?) => {
    const error = errorOf(() => mapper(options).readValue(`{\n "a": [${json}]}`, t.object({ a: t.array(type) })));
    expect(error).toMatchObject({ name, path: ["a", 0], line: 2, column: 8 });
    expect(error.message).toContain(words);
  });
});
