// A time that a model writes is read back as the same time, or is refused.
import { InvalidFormatError, JsonMappingError, type MapperOptions } from "polymapper";
import * as java from "polymapper/java";
import { expect, test } from "vitest";
import { errorOf, inBothTiers, instance, model } from "../support.js";

type Row = [keyof typeof java, object, unknown, MapperOptions?];

const AT = "2031-03-04T15:06:07.120Z";
const MILLISECONDS = {
  writeDatesAsTimestamps: true,
  writeDurationsAsTimestamps: true,
  writeDateTimestampsAsNanoseconds: false,
};
const IN_PARIS = { pattern: "yyyy-MM-dd HH:mm", timezone: "Europe/Paris" };
const holder = (name: Row[0], format: object) =>
  model("Holder", { properties: { at: { type: java[name] as any, format } } });

inBothTiers("reading back", (newMapper) => {
  test.each<Row>([
    ["instant", { shape: "NUMBER_INT" }, AT],
    ["zonedDateTime", { shape: "NUMBER_INT" }, "1931-03-04T15:06:07Z"],
    ["instant", { shape: "NUMBER", writeDateTimestampsAsNanoseconds: false }, AT],
    ["instant", {}, AT, MILLISECONDS],
    ["localTime", {}, "15:06:07.12", MILLISECONDS],
    ["localDateTime", {}, "2031-03-04T15:06:07.12", MILLISECONDS],
    ["duration", {}, "PT1M30.5S", MILLISECONDS],
    ["localDate", { pattern: "dd.MM.yy" }, "2031-03-04"],
    ["instant", IN_PARIS, "2031-10-26T00:30:00Z"],
    ["date", { pattern: "yyyy-MM-dd hh:mm a" }, new Date("2031-03-04T15:06Z")],
    ["date", { timezone: "Africa/Monrovia" }, new Date(0)],
  ])("%s %j keeps %s", (name, format, at, options) => {
    const [Holder, mapper] = [holder(name, format), newMapper(options)];
    expect(mapper.readValue(mapper.writeValueAsString(instance(Holder, { at })), Holder)).toEqual({ at });
  });

  test.each<Row>([
    ["instant", { shape: "NUMBER_INT", readDateTimestampsAsNanoseconds: true }, AT],
    ["duration", { readDateTimestampsAsNanoseconds: true }, "PT1S", MILLISECONDS],
    ["localTime", { shape: "ARRAY", readDateTimestampsAsNanoseconds: false }, "15:06:07.0000005"],
    ["localDate", { pattern: "dd.MM.yy" }, "1985-03-04"],
    ["localDate", { pattern: "yyyy-MM-dd" }, "-0005-03-04"],
    ["instant", IN_PARIS, "2031-10-26T01:30:00Z"],
    ["date", IN_PARIS, new Date("2031-10-26T00:30Z")],
    ["date", { pattern: "yyyy-MM-dd hh:mm" }, new Date(AT)],
    ["date", { pattern: "yyyy-mm-dd" }, new Date(AT)],
    ["date", { pattern: "yyyy-MM-dd HH:mmX", timezone: "Asia/Kolkata" }, new Date(AT)],
  ])("%s %j refuses %s", (name, format, at, options) => {
    const error = errorOf(() => newMapper(options).writeValueAsString(instance(holder(name, format), { at })));
    expect([error instanceof JsonMappingError, error.path]).toEqual([true, ["at"]]);
    expect(error.message).toContain("read back as another one");
  });

  test("what looks like seconds is no time in 1970, unless the mapper reads milliseconds", () => {
    const read = (options = {}): any =>
      newMapper(options).readValue('{"at":1930367167}', holder("instant", { shape: "NUMBER_INT" }));
    expect(errorOf(read)).toBeInstanceOf(InvalidFormatError);
    expect(read({ readDateTimestampsAsNanoseconds: false }).at).toBe("1970-01-23T08:12:47.167Z");
  });
});
