import { t } from "polymapper";
import { expect, test } from "vitest";
import { inBothTiers } from "../support.js";
import { all } from "./support.js";

inBothTiers("a coerced scalar in a stream", (makeMapper) => {
  test.each([false, true])("ends where its item ends, with lenient syntax: %s", async (allowTrailingComma) => {
    const mapper = makeMapper({ allowTrailingComma });
    expect(await all(mapper.readValues("[1,2,true]", t.string, { format: "array" }))).toEqual(["1", "2", "true"]);
    expect(await all(mapper.readValues("[1.0,2.0]", t.int, { format: "array" }))).toEqual([1, 2]);
    expect(await all(mapper.readValues("1\n2\n", t.string))).toEqual(["1", "2"]);
    expect(mapper.readerFor(t.string).readAll([Buffer.from("1"), Buffer.from("2")])).toEqual(["1", "2"]);
  });
});
