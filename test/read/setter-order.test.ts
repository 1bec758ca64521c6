import { defineClass, t } from "polymapper";
import { expect, test } from "vitest";
import { errorOf, inBothTiers } from "../support.js";

class Range {
  lo = 0;
  hi = 0;
  name = "";
  setLo(lo: number) {
    this.lo = lo;
    if (this.hi < lo) this.hi = lo;
  }
}
defineClass(Range, { properties: { lo: { type: t.int, setter: "setLo" }, hi: t.int, name: t.string } });

class Log {
  #lines: string[] = [];
  set a(value: number) {
    this.#lines.push(`a${value}`);
  }
  set b(value: number) {
    this.#lines.push(`b${value}`);
  }
  other(name: string, value: number) {
    this.#lines.push(name + value);
  }
  toString() {
    return this.#lines.join();
  }
}
defineClass(Log, {
  anySetter: { member: "other", type: t.int },
  properties: { a: t.optional(t.int), b: t.optional(t.int) },
});

inBothTiers("setters that depend on each other", (newMapper) => {
  const mapper = newMapper();
  const ways: [string, (json: string, type: any) => any][] = [
    ["readValue", (json, type) => mapper.readValue(json, type)],
    ["convertValue", (json, type) => mapper.convertValue(JSON.parse(json), type)],
    ["updateValue", (json, type) => mapper.updateValue(new type(), json, type)],
  ];

  test.each(ways)("run in the input's order in %s", (_, read) => {
    expect(read('{"hi":1,"name":"a","lo":5}', Range)).toEqual({ lo: 5, hi: 5, name: "a" });
    expect(read('{"lo":5,"hi":1}', Range)).toEqual({ lo: 5, hi: 1, name: "" });
    expect(String(read('{"x":1,"b":2,"y":3,"a":4,"z":5}', Log))).toBe("x1,b2,y3,a4,z5");
  });

  test("have all their faults listed", () => {
    const { issues } = errorOf(() => newMapper({ maxErrors: 9 }).readValue('{"hi":"x","lo":"y"}', Range));
    expect(issues.map(({ path }: any) => path)).toEqual([["lo"], ["hi"]]);
  });
});
