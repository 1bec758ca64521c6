import assert from "node:assert/strict";
import fc from "fast-check";
import { t } from "polymapper";
import { test } from "vitest";
import { Random } from "../fuzz/random.mjs";
import { halfwayText } from "../fuzz/tokens.mjs";
import { inBothTiers } from "../support.js";

const RUNS = { seed: 754, numRuns: 200 };
const many = <T>(arbitrary: fc.Arbitrary<T>) => fc.array(arbitrary, { maxLength: 60, size: "max" });

const anyBits = fc
  .tuple(fc.noBias(fc.integer()), fc.noBias(fc.integer()))
  .map((words) => new Float64Array(Int32Array.from(words).buffer)[0])
  .filter(Number.isFinite);
const double = fc.oneof(
  anyBits,
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.tuple(fc.maxSafeInteger(), fc.nat(22)).map(([digits, places]) => digits / 10 ** places),
);
const spelling = fc.oneof(
  double.map(String),
  fc.tuple(double, fc.nat(30)).map(([value, digits]) => value.toExponential(digits)),
  fc.stringMatching(/^-?(0|[1-9][0-9]{0,22})(\.0{0,20}[0-9]{1,22})?([eE][+-]?[0-3]?[0-9]{1,2})?$/),
  fc.nat().map((seed) => halfwayText(new Random(seed))),
);

inBothTiers("numbers", (createMapper) => {
  const mapper = createMapper();
  const doubles = t.array(t.number);

  test("a double is read as by JSON.parse, bit for bit, and a decimal as it is spelled", () => {
    const property = fc.property(many(spelling), (texts) => {
      const json = `[${texts}]`;
      assert.deepEqual(mapper.readValue(json, doubles), JSON.parse(json));
      assert.deepEqual(mapper.readValue(json, t.array(t.decimal)), texts);
    });
    fc.assert(property, RUNS);
  });

  test("a double is written as by JSON.stringify, but for the sign of zero, and read back", () => {
    const property = fc.property(many(double), (values) => {
      const json = mapper.writeValueAsString(values, doubles);
      assert.equal(json, `[${values.map((value) => (Object.is(value, -0) ? "-0.0" : JSON.stringify(value)))}]`);
      assert.deepEqual(mapper.readValue(json, doubles), values);
    });
    fc.assert(property, RUNS);
  });

  test.each([
    ["int", -(2n ** 31n), 2n ** 31n - 1n, Number],
    ["long", 1n - 2n ** 53n, 2n ** 53n - 1n, Number],
    ["bigint", -Infinity, Infinity, BigInt],
  ] as const)("t.%s keeps every digit within its range, and refuses the rest", (name, least, most, convert) => {
    const nearPower = fc
      .tuple(fc.constantFrom(1n, -1n, 3n), fc.constantFrom(0n, 31n, 32n, 53n, 63n, 64n), fc.bigInt(-2n, 2n))
      .map(([factor, power, offset]) => factor * 2n ** power + offset);
    const property = fc.property(
      fc.array(fc.oneof(nearPower, fc.bigInt(), fc.maxSafeInteger().map(BigInt))),
      (values) => {
        for (const value of values) {
          const result = mapper.tryReadValue(String(value), t[name]);
          const expected = value >= least && value <= most ? convert(value) : "InputCoercionError";
          assert.equal(result.ok ? result.value : result.error.name, expected);
          if (result.ok) assert.equal(mapper.writeValueAsString(result.value, t[name]), String(value));
        }
      },
    );
    fc.assert(property, RUNS);
  });
});
