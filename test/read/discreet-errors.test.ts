// What an error shows of its input.
import { JsonIdentityInfo, t } from "polymapper";
import * as java from "polymapper/java";
import { Elements, Min, validationModule } from "polymapper/validation";
import { inspect } from "node:util";
import { expect, test } from "vitest";
import { errorOf, inBothTiers, model } from "../support.js";

const logged = (error: any): string => inspect(error, { depth: 9 }) + JSON.stringify([error, error.issues]);
const Url = t.custom(t.string, { read: (text) => new URL(text), write: (url) => url.href });
const withSecret = (type: any, more = {}): any =>
  model("Login", {
    properties: { pin: { type, access: "WRITE_ONLY", alias: ["code"], ...more }, age: t.optional(t.int) },
  });

inBothTiers("discreet errors", (newMapper) => {
  const mapper = newMapper();
  const quoting = newMapper({ includeSourceInLocation: true, maxErrors: 9 });

  test("the excerpt is opt-in", () => {
    const [type, json] = [t.object({ a: t.string, b: t.int }), '{"a":"hunter2","b":"x"}'];
    expect(logged(errorOf(() => mapper.readValue(json, type)))).not.toContain("hunter2");
    expect(errorOf(() => quoting.readValue(json, type)).excerpt).toBe(json);
  });

  const refuse = (_: unknown, value: string) => {
    throw new Error(`${value} is too weak`);
  };
  const Pin = withSecret(t.int);
  test.each<[string, any, string]>([
    ["a neighbour", withSecret(t.string), '{"pin":"hunter2","age":"x"}'],
    ["a later neighbour", withSecret(t.string), '{"age":{},"pin":"hunter2"}'],
    ["a mismatch", Pin, '{"pin":"hunter2"}'],
    ["an alias", Pin, '{"code":"hunter2"}'],
    ["a long value", Pin, `{"pin":"${"hunter2\\n".repeat(99)}"}`],
    ["a number", Pin, '{"pin":99887766554433}'],
    ["a syntax error", Pin, '{"pin":hunter2}'],
    ["an element", withSecret(t.array(t.int)), '{"pin":[1,"hunter2"]}'],
    ["a converter", withSecret(java.uuid), '{"pin":"hunter2"}'],
    ["a cause's field", withSecret(Url), '{"pin":"hunter2"}'],
    ["a setter", withSecret(t.string, { setter: refuse }), '{"pin":"hunter2"}'],
    ["a subtype", t.array(t.union({ include: "WRAPPER_OBJECT", subtypes: { a: Pin } })), '[{"a":{"pin":"hunter2"}}]'],
    ["a resolver", model("Any", { resolveWith: () => Pin }), '{"pin":"hunter2"}'],
    [
      "allowSetters",
      model("Old", { ignoreProperties: { value: ["pin"], allowSetters: true }, properties: { pin: t.int } }),
      '{"pin":"hunter2"}',
    ],
  ])("a write-only value is never shown: %s", (_, type, json) => {
    for (const each of [mapper, quoting])
      expect(logged(errorOf(() => each.readValue(json, type)))).not.toMatch(/hunter2|99887766/);
  });

  test("a constraint's message does not show it either", () => {
    const Login = withSecret(t.int, { constraints: [Min(1000, { message: "${validatedValue} is too short" })] });
    const error = errorOf(() => newMapper().registerModule(validationModule()).readValue('{"pin":42}', Login));
    expect(error.violations[0].message).toBe("*** is too short");
  });

  test("the rest of such a message stays", () => {
    expect(errorOf(() => mapper.convertValue({ pin: "hunter2" }, Pin)).originalMessage).toBe(
      'Expected an integer of 32 bits, but found the string "***".',
    );
    expect(errorOf(() => mapper.readValue('{"pin":1,"age":"old"}', Pin)).message).toContain('"old"');
  });

  test("long names and many violations leave an error small", () => {
    const name = "k".repeat(10_000);
    const constraints = [Elements(Elements(Min(1)))];
    const Order = model("Order", { properties: { counts: { type: t.record(t.array(t.int)), constraints } } });
    const validating = newMapper().registerModule(validationModule());
    const broken = errorOf(() => validating.readValue(`{"counts":{"${name}":[${Array(500).fill(0)}]}}`, Order));
    expect([broken.violations.length, broken.message]).toEqual([100, expect.stringContaining("500 constraints")]);
    expect(JSON.stringify(broken).length).toBeLessThan(80_000);
    expect(JSON.stringify(errorOf(() => mapper.readValue(`{"${name}":1}`, Order))).length).toBeLessThan(2000);
  });

  const Point = model("Point", { creator: ["x"], properties: { x: t.primitive(t.int) } });
  const Entry = t.object({ body: t.union({ include: "EXTERNAL_PROPERTY", property: "op", subtypes: { a: Point } }) });
  const Node = model("Node", { annotations: [JsonIdentityInfo({ generator: "IntSequenceGenerator" })] });
  test.each<[string, any, string]>([
    ["failOnNullForPrimitives", Point, "{}"],
    ["failOnMissingCreatorProperties", Point, "{}"],
    ["failOnMissingExternalTypeIdProperty", Entry, '{"op":"a"}'],
    ["failOnUnresolvedObjectIds", Node, "{ }"],
  ])("an error names %s", (option, type, json) => {
    expect(errorOf(() => newMapper({ [option]: true }).readValue(json, type)).message).toContain(option);
  });

  test.each<[any, string]>([
    [new Response("1"), "Read its body first"],
    [new Blob(["1"]).stream(), "readValues"],
    [{ id: 1 }, "convertValue"],
  ])("input of the wrong kind gets its cure (row %#)", (input, advice) => {
    expect(errorOf(() => mapper.readValue(input, t.int)).message).toContain(advice);
  });
});
