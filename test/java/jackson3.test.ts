// Where Jackson's versions differ in a way that no model can say.
import { defineClass, ObjectMapper, presets, t } from "polymapper";
import * as java from "polymapper/java";
import { describe, expect, test } from "vitest";

class Stamp {
  constructor(
    readonly count: number,
    readonly at: Date | null = null,
    readonly id: string | null = null,
  ) {}
}
defineClass(Stamp, {
  creator: ["count", "at", "id"],
  properties: {
    count: t.primitive(t.int),
    at: { type: t.nullable(java.date), format: { timezone: "UTC" }, include: "NON_NULL" },
    id: { type: t.nullable(java.uuid), include: "NON_EMPTY" },
  },
});

describe.each([true, false])("with codegen %s", (codegen) => {
  const [second, third] = [{}, presets.jackson3].map((preset) => new ObjectMapper({ ...preset, codegen }));

  test("Jackson 3 ends a date in UTC with Z", () => {
    const stamp = new Stamp(1, new Date(0), null);
    expect(second.writeValueAsString(stamp)).toBe('{"count":1,"at":"1970-01-01T00:00:00.000+00:00"}');
    expect(third.writeValueAsString(stamp)).toBe('{"count":1,"at":"1970-01-01T00:00:00.000Z"}');
  });

  test("the nil UUID is empty in both", () => {
    const stamp = new Stamp(1, null, "00000000-0000-0000-0000-000000000000");
    for (const mapper of [second, third]) expect(mapper.writeValueAsString(stamp)).toBe('{"count":1}');
  });

  test("Jackson 3.2 reads an absent primitive as zero, and still refuses null", () => {
    const newer = new ObjectMapper({ ...presets.jackson3, allowAbsentPrimitives: true, codegen });
    expect(() => third.readValue("{}", Stamp)).toThrow(/allowAbsentPrimitives/);
    expect(newer.readValue("{}", Stamp).count).toBe(0);
    expect(() => newer.readValue('{"count":null}', Stamp)).toThrow(/failOnNullForPrimitives/);
  });
});
