import fc from "fast-check";
import { ObjectMapper, t } from "polymapper";
import * as java from "polymapper/java";
import { expect, test } from "vitest";

const mapper = new ObjectMapper();
const numeric = new ObjectMapper({ writeDatesAsTimestamps: true, writeDurationsAsTimestamps: true });
const runs = { seed: 310, numRuns: 500 };

test("the calendar agrees with Date", () => {
  fc.assert(
    fc.property(
      fc.oneof(
        fc.date({ noInvalidDate: true }),
        fc.integer({ min: -7e13, max: 26e13 }).map((time) => new Date(time)),
      ),
      (date) => {
        const text = date.toISOString().replace(/^([-+])0+(?=\d{4})/, "$1");
        expect(mapper.writeValueAsString(new Map([[date, date]]), t.map(t.date, t.date))).toBe(
          JSON.stringify({ [date.toISOString()]: date }),
        );
        const instant = mapper.readValue(`"${text}"`, java.instant);
        expect(instant).toBe(text.replace(".000", ""));
        expect(mapper.readValue(numeric.writeValueAsString(instant, java.instant), java.instant)).toBe(instant);
        expect(mapper.readValue(`${Math.floor(date.getTime() / 86_400_000)}`, java.localDate)).toBe(text.split("T")[0]);
      },
    ),
    runs,
  );
});

test("a duration keeps every nanosecond through its text", () => {
  fc.assert(
    fc.property(
      fc.bigInt(-(2n ** 63n) + 1n, 2n ** 63n - 1n),
      fc.integer({ min: 1, max: 999_999_999 }),
      (whole, nanos) => {
        const seconds = `${whole}.${String(nanos).padStart(9, "0")}`;
        expect(numeric.writeValueAsString(mapper.readValue(seconds, java.duration), java.duration)).toBe(seconds);
      },
    ),
    runs,
  );
});

test("a float keeps its 32 bits", () => {
  fc.assert(
    fc.property(fc.float(), (value) => {
      expect(Math.fround(mapper.readValue(mapper.writeValueAsString(value, java.float), java.float))).toBe(value);
    }),
    runs,
  );
});

test("text that is already normal is read as it would be through the parser", () => {
  const field = (max: number): fc.Arbitrary<string> => fc.nat(max).map((value) => String(value).padStart(2, "0"));
  const date = fc.tuple(field(13), field(32)).map((fields) => `2031-${fields.join("-")}`);
  const time = fc.tuple(field(24), field(60), field(60), fc.stringMatching(/^(\.[01]{1,10})?$/));
  fc.assert(
    fc.property(date, time, (day, [hour, minute, second, fraction]) => {
      const local = `${day}T${hour}:${minute}:${second}${fraction}`;
      for (const [type, text] of [
        [java.localDateTime, local],
        [java.instant, `${local}Z`],
        [java.offsetDateTime, `${local}Z`],
      ] as const) {
        // Padding is trimmed, but only on the way to the parser.
        const [plain, padded] = [text, ` ${text}`].map((each) => mapper.tryReadValue(`"${each}"`, type));
        expect(plain.ok && plain.value).toBe(padded.ok && padded.value);
      }
    }),
    runs,
  );
});

test("bytes are base64 as the host has it, and nothing else", () => {
  const damage = fc.tuple(fc.nat(), fc.constantFrom("", "=", "-", "é", "A"));
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 400, size: "max" }), damage, (bytes, [place, character]) => {
      const text = Buffer.from(bytes).toString("base64");
      expect(mapper.writeValueAsString(bytes, t.bytes)).toBe(`"${text}"`);
      expect(mapper.readValue(`"${text.replace(/.{76}/g, "$&\\n")}"`, t.bytes)).toEqual(bytes);
      const at = place % (text.length + 1);
      const other = text.slice(0, at) + character + text.slice(at + 1);
      const isValid = other.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(other);
      const result = mapper.tryReadValue(`"${other}"`, t.bytes);
      expect(result.ok && result.value).toEqual(isValid && new Uint8Array(Buffer.from(other, "base64")));
    }),
    runs,
  );
});

test("a region's remembered offsets are those of Intl", () => {
  const keeping = new ObjectMapper({ adjustDatesToContextTimeZone: false });
  const regions = fc.constantFrom("Europe/Berlin", "America/Boa_Vista", "Africa/Casablanca", "Australia/Lord_Howe");
  const dates = fc.date({ min: new Date("1975-01-01"), max: new Date("2035-01-01"), noInvalidDate: true });
  fc.assert(
    fc.property(regions, dates, (timeZone, date) => {
      const name = date.toLocaleString("en", { timeZone, timeZoneName: "longOffset" });
      const offset = name.replace(/.*GMT/, "").replace(/^(\+00:00)?$/, "Z");
      expect(keeping.readValue(`"${date.toISOString()}[${timeZone}]"`, java.zonedDateTime).slice(-offset.length)).toBe(
        offset,
      );
    }),
    runs,
  );
});

test("a decimal is spelled the same with and without an exponent of zero", () => {
  const plain = fc.stringMatching(/^-?(0|[1-9]\d{0,2})(\.0{0,8}\d{1,3})?$/);
  fc.assert(
    fc.property(plain, (text) => {
      expect(mapper.readValue(text, java.bigDecimal)).toBe(mapper.readValue(`${text}e0`, java.bigDecimal));
    }),
    { seed: 1, numRuns: 2000 },
  );
});
