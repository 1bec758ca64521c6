// No name stands twice, and no value is lost or changed on the way through JSON.
import { InputCoercionError, JsonIdentityInfo, t } from "polymapper";
import * as java from "polymapper/java";
import { expect, test } from "vitest";
import { errorOf, inBothTiers, instance, model } from "../support.js";

inBothTiers("nothing is lost", (newMapper) => {
  const mapper = newMapper();

  const Lower = t.custom(t.string, { read: (text) => text, write: (text) => text.toLowerCase() });
  test.each<[any, unknown[], string]>([
    [t.map(Lower, t.int), ["a", "b", "A"], "a"],
    [t.map(Lower, t.int), ["A", "a"], "a"],
    [t.map(t.date, t.int), [new Date(0), new Date(0)], "1970-01-01T00:00:00.000Z"],
    [t.json, ["1", 1], "1"],
  ])("keys that collide are refused (row %#)", (type, keys, name) => {
    const error = errorOf(() => mapper.writeValueAsString(new Map(keys.map((key) => [key, 0])), type));
    expect([error.path, error.message]).toEqual([[name], expect.stringContaining("Two keys")]);
  });

  test("an any-getter repeats no name", () => {
    const rest = { member: "rest", type: t.json };
    const properties = { net: t.int, gross: { type: t.int, getterOnly: true }, note: t.optional(t.string) };
    const Invoice = model("Invoice", { anySetter: rest, anyGetter: rest, properties });
    const write = (entries: object) =>
      mapper.writeValueAsString(instance(Invoice, { net: 1, gross: 2, rest: entries }));
    expect(write({ gross: 9, net: 1, note: "n", x: 3 })).toBe('{"net":1,"gross":2,"note":"n","x":3}');
    expect(errorOf(() => write(new Map([["net", 5]]))).message).toContain('another value for "net"');
  });

  test("a container of the wrong kind is named", () => {
    expect(errorOf(() => mapper.writeValueAsString(["a"] as any, t.set(t.string))).message).toMatch(/^Expected a Set/);
  });

  test("two instances with one object id are refused, unless their scopes differ", () => {
    const withId = (scope: string) =>
      model("Item", {
        annotations: [JsonIdentityInfo({ generator: "PropertyGenerator", property: "id", scope })],
        properties: { id: t.int },
      });
    const [a, b] = [withId("a"), withId("b")].map((Item) => () => instance(Item, { id: 1 }));
    const one = a();
    expect(mapper.writeValueAsString([one, b(), one])).toBe('[{"id":1},{"id":1},1]');
    expect(errorOf(() => mapper.writeValueAsString([one, a()])).path).toEqual([1]);
  });

  test("of two external ids the first decides", () => {
    const Amount = t.object({ cents: t.int });
    const body = t.union({ include: "EXTERNAL_PROPERTY", property: "op", subtypes: { credit: Amount, debit: Amount } });
    const json = '{"op":"credit","body":{"cents":5},"op":"debit"}';
    for (const type of [t.object({ body }), t.object({ op: t.string, body })])
      expect(JSON.stringify(mapper.readValue(`[${json},${json}]`, t.array(type)))).not.toContain("debit");
  });

  test("convertValue takes no double beyond 2^53 for an exact integer", () => {
    for (const type of [java.long, t.bigint, t.string]) {
      const error = errorOf(() => mapper.convertValue({ ids: [2 ** 53] }, t.object({ ids: t.array(type) })));
      expect([error.constructor, error.path]).toEqual([InputCoercionError, ["ids", 0]]);
    }
    const Row = t.object({ id: java.long, size: t.number, any: t.unknown });
    const row = { id: 2n ** 53n + 1n, size: 2 ** 60, any: 1e300 };
    expect(mapper.convertValue(row, Row)).toEqual(row);
  });

  test("convertValue keeps write-only values only where they stay in their class", () => {
    const User = model("User", { properties: { name: t.string, password: { type: t.string, access: "WRITE_ONLY" } } });
    const user = instance(User, { name: "Ada", password: "hunter2" });
    expect(mapper.convertValue(user, User)).toStrictEqual(user);
    const both = mapper.convertValue({ users: [user], log: user }, t.object({ users: t.array(User), log: t.json }));
    expect(both).toEqual({ users: [user], log: { name: "Ada" } });
    const Envelope = model("Envelope", { properties: { user: User, log: t.json } });
    expect(mapper.convertValue(instance(Envelope, { user, log: user }), Envelope)).toEqual({
      user,
      log: { name: "Ada" },
    });
  });
});
