// The core prints the strings and doubles of a long document in runs. The text must not depend on where they are cut.
import fc from "fast-check";
import { t } from "polymapper";
import { expect, test } from "vitest";
import { errorOf, inBothTiers } from "../support.js";

/** Jackson's escapes have upper-case digits. */
const expected = (value: unknown) =>
  JSON.stringify(value).replace(/\\(?:u(.{4})|.)/g, (escape, hex) => (hex ? `\\u${hex.toUpperCase()}` : escape));
const unit = fc.constantFrom("a", "b", '"', "\\", "\n", "\x01", "\x7f", "é", "あ", "\ud83d", "\ude00");
const item = fc.oneof(
  fc.string({ unit, maxLength: 90, size: "max" }),
  fc.double({ noNaN: true, noDefaultInfinity: true }).filter(Boolean),
  fc.boolean(),
);

inBothTiers("a long document", (mapper) => {
  test("is written as a short one is", () => {
    const agrees = fc.property(
      fc.array(item, { maxLength: 40, size: "max" }),
      fc.constantFrom(1, 10, 150),
      (items, times) => {
        const value = Array.from({ length: times }, () => items);
        expect(mapper().writeValueAsString(value)).toBe(expected(value));
      },
    );
    fc.assert(agrees, { seed: 2, numRuns: 150 });
  });

  test.each<[string, unknown]>([
    [
      "a pair of surrogates at each offset of long text",
      [8190, 8191, 8192, 16383].map((size) => `${"x".repeat(size)}😀y`),
    ],
    ["halves of a pair in neighbouring strings", Array(500).fill(["text\ud83d", "\ude00text"])],
    ["strings that are all escapes", Array(9).fill("\x00".repeat(8192))],
    [
      "many bytes between its strings",
      ["first".repeat(200), Array(20_000).fill(true), "later", Array(20_000).fill(1), 0.5],
    ],
  ])("may have %s", (_, value) => {
    expect(mapper().writeValueAsString(value)).toBe(expected(value));
  });

  test("leaves nothing behind when it fails, and lets a getter write", () => {
    const writing = mapper();
    const texts = Array(300).fill("some text");
    expect(errorOf(() => writing.writeValueAsString([...texts, 1] as any, t.array(t.string))).path).toStrictEqual([
      300,
    ]);
    const value = {
      texts,
      get inner() {
        return writing.writeValueAsString(texts);
      },
      last: "last",
    };
    expect(writing.writeValueAsString(value)).toBe(expected({ texts, inner: expected(texts), last: "last" }));
  });
});
