import { t } from "polymapper";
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

  test("leaves the other values of a resolved class in the message", () => {
    const type = model("Any", { resolveWith: () => Counter });
    const Counter = model("Counter", { properties: { count: t.int } });
    expect(errorOf(() => makeMapper().readValue('{"count":"many"}', type)).message).toContain('"many"');
  });
});
