import { embedded, JsonView, only, pick, t } from "polymapper";
import { inspect } from "node:util";
import { expect, test } from "vitest";
import { errorOf, inBothTiers, model } from "../support.js";

inBothTiers("a write-only value", (makeMapper) => {
  test("stays hidden after an error at a name that spells its path", () => {
    const User = model("User", { properties: { pin: { type: t.int, access: "WRITE_ONLY" } } });
    const reader = makeMapper().readerFor(t.object({ user: User }));
    expect(errorOf(() => reader.readValue('{"user,pin":1}')).path).toEqual(["user,pin"]);
    const error = errorOf(() => reader.readValue('{"user":{"pin":"hunter2"}}'));
    expect(error.path).toEqual(["user", "pin"]);
    expect(error.message).not.toContain("hunter2");
  });

  /** Each call makes new classes, of which no earlier read can have told the mapper. */
  function login() {
    return model("Login", { properties: { pin: { type: t.string, access: "WRITE_ONLY" } } });
  }
  function resolved() {
    const Login = login();
    return t.object({ user: model("Any", { resolveWith: () => Login }), age: t.optional(t.int) });
  }
  function unwrapped(subtype: any, more = {}) {
    const type = t.union({ property: "kind", subtypes: { login: subtype } });
    return model("Owner", { properties: { user: { type, unwrapped: true, ...more }, age: t.optional(t.int) } });
  }

  test.each<[string, () => any, string]>([
    ["a syntax error under a resolver", resolved, '{"user":{"pin":hunter2}}'],
    ["a limit under a resolver", resolved, `{"user":{"pin":"${"hunter2".repeat(9)}"}}`],
    ["a neighbour of a resolver", resolved, '{"age":[],"user":{"pin":"hunter2"}}'],
    ["a syntax error in an unwrapped subtype", () => unwrapped(login()), '{"kind":"login","pin":hunter2}'],
    ["a neighbour of an unwrapped subtype", () => unwrapped(login()), '{"age":[],"pin":"hunter2","kind":"login"}'],
    [
      "a syntax error below an unwrapped subtype",
      () => unwrapped(t.object({ inner: login() })),
      '{"kind":"login","inner":{"pin":hunter2}}',
    ],
    [
      "a mismatch in a write-only unwrapped hierarchy",
      () => unwrapped(t.object({ pin: t.int }), { access: "WRITE_ONLY" }),
      '{"kind":"login","pin":"hunter2"}',
    ],
  ])("is hidden in the first read: %s", (_, makeType, json) => {
    const mapper = makeMapper({ includeSourceInLocation: true, limits: { maxStringLength: 50 } });
    const error = errorOf(() => mapper.readValue(json, makeType()));
    expect(error.line).toBe(1);
    expect(`${error.message} ${error.excerpt}`).not.toContain("hunt");
  });

  class Public {}
  class Staff {}
  const Pin = model("Pin", {
    properties: { age: t.optional(t.int), pin: { type: t.int, access: "WRITE_ONLY", annotations: [JsonView(Staff)] } },
  });
  const Other = t.object({});
  const Wrapped = t.union({ include: "WRAPPER_ARRAY", subtypes: { pin: Pin, other: Other } });
  const Listed = model("Listed", {
    format: { shape: "ARRAY" },
    properties: { pin: { type: t.int, access: "WRITE_ONLY" }, age: t.int },
  });
  const Owner = model("Owner", { properties: { user: { type: Pin, ignoreProperties: ["pin"] } } });
  const FAULTS = [
    '{"pin":hunter2}',
    '{"pin":"hunter2","age":[]}',
    '{"age":x,"pin":"hunter2"}',
    '{"pin":"hunter2\\q"}',
    '{"pin":"hunter2',
    '{"pin":"a"hunter2"}',
    '{"pin" "hunter2"}',
  ];

  test.each<[string, (mapper: any, json: string) => unknown]>([
    ["pick", (mapper, json) => mapper.readValue(json, pick(Pin as any, { age: true }))],
    ["only", (mapper, json) => mapper.readValue(`["pin",${json}]x`, only(Wrapped, [Other]))],
    ["a view", (mapper, json) => mapper.readValue(json, Pin, { view: Public })],
    ["an owner that ignores it", (mapper, json) => mapper.readValue(`{"user":${json}}`, Owner)],
    ["a tuple", (mapper, json) => mapper.readValue(`[${json}]`, t.tuple(Pin))],
    ["the shape ARRAY", (mapper, json) => mapper.readValue(`[${json.replace(/"\w+":|[{}]/g, "")}]`, Listed)],
    ["a string", (mapper, json) => mapper.readValue(JSON.stringify(json), embedded(Pin, mapper))],
    ["a broken string", (mapper, json) => mapper.readValue(JSON.stringify(json).slice(0, -1), embedded(Pin, mapper))],
    ["a parsed string", (mapper, json) => mapper.convertValue({ json }, t.object({ json: embedded(Pin, mapper) }))],
  ])("stays hidden behind %s", (_, read) => {
    for (const includeSourceInLocation of [false, true]) {
      const mapper = makeMapper({ includeSourceInLocation, failOnUnexpectedViewProperties: true, maxErrors: 5 });
      for (const json of FAULTS) {
        const error = errorOf(() => read(mapper, json));
        expect(inspect(error, { depth: 9 }) + JSON.stringify(error.issues)).not.toMatch(/hunt|ter2/);
      }
    }
  });

  test("leaves the other values of a resolved class in the message, whatever has been read before", () => {
    const [Login, Counter] = [login(), model("Counter", { properties: { pin: t.int } })];
    const reader = makeMapper().readerFor(
      model("Any", { resolveWith: (json: any) => (json.pin === "1" ? Login : Counter) }),
    );
    expect(reader.readValue('{"pin":"1"}')).toBeInstanceOf(Login);
    expect(errorOf(() => reader.readValue('{"pin":"many"}')).message).toContain('"many"');
  });
});
