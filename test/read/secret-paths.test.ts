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
});
