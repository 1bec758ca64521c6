import { InvalidDefinitionError } from "polymapper";
import * as v from "polymapper/validation";
import { describe, expect, test } from "vitest";

type Row = [label: string, constraint: v.Constraint, valid: unknown[], invalid: unknown[]];

const NULLS = [null, undefined];

const rows: Row[] = [
  ["NotNull", v.NotNull(), ["", 0, false, []], NULLS],
  ["Null", v.Null(), NULLS, ["", 0, false]],
  ["AssertTrue", v.AssertTrue(), [true, ...NULLS], [false]],
  ["AssertFalse", v.AssertFalse(), [false, ...NULLS], [true]],
  ["Min", v.Min(1), [1, 1n, "1.0", "1e0", Infinity, ...NULLS], [0.999, 0n, "0.99999999999999999999", NaN, "x", ""]],
  ["Max", v.Max(10), [10, -Infinity, "10.00", "-1e999999999"], [10.5, 11n, "10.000000000000000001", "1e999999999"]],
  ["Max beyond 2^53", v.Max(9007199254740992n), [9007199254740992, 9007199254740992n], [9007199254740993n, Infinity]],
  ["DecimalMin", v.DecimalMin("0.1"), [0.1, "0.10", "+.1", 1n, Infinity], [0.09999999999999999, "-0.1", 0n, NaN]],
  ["DecimalMin, exclusive", v.DecimalMin("0", { inclusive: false }), ["1E-400", 5e-324], ["0.00", "-0", -0, 0n]],
  ["DecimalMax", v.DecimalMax("-1.5"), ["-1.50", -2, "-15e-1"], ["-1.49", -1n, 0, NaN]],
  ["DecimalMax, exclusive", v.DecimalMax("500.00", { inclusive: false }), ["499.999"], [500, "5E+2", NaN]],
  ["Positive", v.Positive(), [1, "0.01", 1n], [0, -0, "0.0", -1n, NaN]],
  ["PositiveOrZero", v.PositiveOrZero(), [0, -0, "0.0"], [-1e-9, NaN]],
  ["Negative", v.Negative(), [-1, "-0.01"], [0, -0, "-0.0", NaN]],
  ["NegativeOrZero", v.NegativeOrZero(), [0, -1n], [1e-9, NaN]],
  ["Range", v.Range({ min: 1, max: 3 }), [1, 3n, "2.5"], [0, 3.5]],
  ["Range by default", v.Range({}), [0, 2n ** 63n - 1n], [-1, 2n ** 63n]],
  [
    "Digits",
    v.Digits({ integer: 3, fraction: 2 }),
    ["999.99", -999.99, 100, 0, "0.05", "1E+2", "007", 999n, ...NULLS],
    ["1000", "1E+3", "12.345", "12.340", 1e-7, 1e21, Infinity, NaN, "x"],
  ],
  [
    "Size",
    v.Size({ min: 1, max: 2 }),
    ["ab", "😀", [null], new Set([1, 2]), new Map([[1, 1]]), { a: 1 }, new Uint8Array(2), ...NULLS],
    ["", "a😀", [], new Set([1, 2, 3]), new Map(), {}, new Uint8Array(3)],
  ],
  ["Length", v.Length({ max: 1 }), ["", "a", null], ["ab"]],
  ["NotEmpty", v.NotEmpty(), [" ", [null], { a: 1 }], ["", [], new Set(), new Map(), {}, ...NULLS]],
  ["NotBlank", v.NotBlank(), ["a", " a ", "\u00a0"], ["", " \t\n", "\u0000", ...NULLS]],
  [
    "NotBlank beyond ASCII",
    v.NotBlank(),
    ["\u2007", "\u202f", "\u200b", "\u0085"],
    ["\u3000", " \u2003\u2028", "\u1680"],
  ],
  ["Pattern", v.Pattern("[a-z]+|\\d"), ["abc", "1", ...NULLS], ["ab1", "1a", "", "abc\n"]],
  ["Pattern with flags", v.Pattern("a.", { flags: ["CASE_INSENSITIVE", "DOTALL"] }), ["A\n"], ["b\n"]],
  ["Pattern as a RegExp", v.Pattern(/a|b/gim), ["A", "A", "b"], ["ab", "a\nb"]],
  [
    "Email",
    v.Email(),
    ["", "a@b", "a.b+c@example.com", '"a b@c"@example.com', "žofia@příklad.cz", "a@[127.0.0.1]", "a@[IPv6:::1]", null],
    ["a", "@b", "a@", "a..b@c", ".a@c", "a b@c", "a@b.", "a@-b", "a@b-.c", "a@b@c", "a@b\n", "a@[IPv6:1]"],
  ],
  [
    "Email by its lengths",
    v.Email(),
    [`${"a".repeat(64)}@${"b".repeat(63)}`],
    [`${"a".repeat(65)}@b`, `a@${"b".repeat(64)}`],
  ],
  // The verdicts on domains are those of java.net.IDN in JDK 17, where every host's URL agrees.
  [
    "Email by IDNA",
    v.Email(),
    [
      "a@stra\u00dfe.de",
      "a@b\u00adc.de",
      "a@\u4e2d\u6587\u3002cn",
      "a@\u05d0\u05d1.il",
      "\u200ea@b",
      `a@${"ü".repeat(57)}.de`,
    ],
    ["a@b.com\u200e", "a@b\ufffd.c", "a@b\u00a0c\u1680", "a@\ue000", "a@\u00ad.de", "a@xn--ü"],
  ],
  ["Email beyond U+FFFF", v.Email(), [], ["😀@a.com", '"😀"@a.com', "a@😀.com"]],
  [
    "Email by its length in ASCII",
    v.Email(),
    [`a@${"ü.".repeat(31)}de`],
    [`a@${"ü".repeat(58)}.de`, `a@${"ü.".repeat(32)}de`],
  ],
  [
    "Email at an IPv6 address",
    v.Email(),
    ["1:2:3:4:5:6:7:8", "1::", "::ffff:1.2.3.4", "fe80::1%eth0"].map((address) => `a@[IPv6:${address}]`),
    ["1::2::3", "1:2:3:4:5:6:1.2.3.4", "::1.2.3.256", "12345::"].map((address) => `a@[IPv6:${address}]`),
  ],
  ["Email with a pattern", v.Email({ regexp: ".*\\.org" }), ["a@b.org"], ["a@b.com", "b.org", ""]],
];

test.each(rows)("%s", (_, constraint, valid, invalid) => {
  const broken = (value: unknown): string[] => v.validateValue(value, [constraint]).map((found) => found.constraint);
  expect(valid.filter((value) => broken(value).length > 0)).toEqual([]);
  expect(invalid.map(broken)).toEqual(invalid.map(() => [constraint.constraint]));
});

describe("at 23:30 UTC on 4 March 2031, which is 00:30 on the 5th in Paris", () => {
  const options = { clock: () => new Date("2031-03-04T23:30:00Z"), timeZone: "Europe/Paris" };
  const constraints = [v.Past(), v.PastOrPresent(), v.FutureOrPresent(), v.Future()];
  const broken = (value: unknown): string[] =>
    v.validateValue(value, constraints, options).map(({ constraint }) => constraint);

  test.each<[past: unknown, present: unknown, future: unknown]>([
    [new Date("2031-03-04T23:29:59.999Z"), new Date("2031-03-04T23:30:00Z"), new Date("2031-03-04T23:30:00.001Z")],
    ["2031-03-04T23:29:59.999999999Z", "2031-03-04T23:30:00Z", "2031-03-04T23:30:00.000000001Z"],
    ["2031-03-05T01:29:00+02:00", "2031-03-05T00:30:00+01:00[Europe/Paris]", "2031-03-04T18:31:00-05:00"],
    ["2031-03-05T00:29:59", "2031-03-05T00:30:00", "2031-03-05T00:30:01"],
    ["2031-03-04", "2031-03-05", "+12031-01-01"],
    ["00:29:59", "00:30:00", "23:00:00"],
    ["00:29+01:00", "01:30+02:00", "00:00Z"],
    ["2030-12", "2031-03", "2031-04"],
    ["--03-04", "--03-05", "--12-01"],
    ["-5", "2031", "2032"],
  ])("%s is past, %s present and %s future", (past, present, future) => {
    expect(broken(past)).toEqual(["FutureOrPresent", "Future"]);
    expect(broken(present)).toEqual(["Past", "Future"]);
    expect(broken(future)).toEqual(["Past", "PastOrPresent"]);
  });

  test.each(["soon", "2031-02-30", new Date(NaN)])("%s is none of them", (value) => {
    expect(broken(value)).toHaveLength(4);
  });
});

test("the clock is the host's by default", () => {
  expect(v.validateValue("2001-01-01", [v.Past(), v.Future()])).toMatchObject([{ constraint: "Future" }]);
});

test.each<[v.Constraint, unknown, string]>([
  [v.Size({ max: 1 }), 5, "The constraint Size at the root cannot be checked. It applies to a string, a collection"],
  [v.Min(1), true, "but the value is the boolean true"],
  [v.Pattern("a"), 5, "It applies to a string"],
  [v.AssertTrue(), "true", "It applies to a boolean"],
  [v.Past(), 5, "It applies to a Date"],
  [v.Elements(v.NotNull()), "text", "Elements at the root cannot be checked"],
  [v.Keys(v.NotNull()), [], "It applies to a map"],
])("a constraint on the wrong kind of value is a fault of the model (%#)", (constraint, value, message) => {
  expect(() => v.validateValue(value, [constraint])).toThrow(InvalidDefinitionError);
  expect(() => v.validateValue(value, [constraint])).toThrow(message);
});

test.each<[string, () => unknown]>([
  ['"max" of Size is 1, which is less than its "min", 2', () => v.Size({ min: 2, max: 1 })],
  ['"min" of Size must be a whole number', () => v.Size({ min: -1 })],
  ['Size has no option "mix". Did you mean', () => v.Size({ mix: 1 } as never)],
  ['"fraction" of Digits', () => v.Digits({ integer: 1 } as never)],
  ["DecimalMin needs a number", () => v.DecimalMin("1,5")],
  ["Min needs a number", () => v.Min(NaN)],
  ['"groups" of NotNull must be a list of names', () => v.NotNull({ groups: "Create" as never })],
  ['"message" of NotNull must be a string or a function', () => v.NotNull({ message: 1 as never })],
  ["Pattern needs a RegExp, or", () => v.Pattern(/a/, { flags: ["DOTALL"] })],
  ["A pattern's flag must be one of", () => v.Pattern("a", { flags: ["CANON_EQ" as never] })],
  ["Elements needs constraints such as NotNull(), with the call", () => v.Elements(v.NotNull as never)],
  [
    "defineConstraint needs a name, a message and the function isValid",
    () => v.defineConstraint({ name: "A" } as never),
  ],
  ['validate has no option "group"', () => v.validate({}, { group: [] } as never)],
  ['"timeZone" of validationModule must be a zone', () => v.validationModule({ timeZone: "Mars/Base" })],
  ["The clock must give a valid Date", () => v.validate({}, { clock: Date.now as never })],
])("refuses a wrong declaration: %s", (message, declare) => {
  expect(declare).toThrow(InvalidDefinitionError);
  expect(declare).toThrow(message);
});
