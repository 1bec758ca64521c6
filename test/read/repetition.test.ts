// The core learns from each document what the next may look like. None of that may show in a result.
import { t } from "polymapper";
import { expect, test } from "vitest";
import { inBothTiers, model } from "../support.js";

inBothTiers("after other documents", (mapper) => {
  const outcome = (result: any) => (result.ok ? result.value : result.error.message);

  const Row = t.object({
    a: t.optional(t.nullable(t.number)),
    b: t.optional(t.string),
    c: t.optional(t.int),
    d: t.optional(t.boolean),
    e: t.optional(t.array(t.long)),
  });
  const numbers = ["0", "-0", "-0.0", "00", "-", "1.", ".5", "1e2", "1.5E2", "2147483648", "-2147483648", "1-2", "--1"];
  const longNumbers = Array.from({ length: 8 }, (_, more) => "9".repeat(12 + more)).flatMap((digits) => [
    digits,
    `-${digits}`,
    `0.${digits}`,
    `${digits}.5`,
  ]);
  const values = [
    ...numbers,
    ...longNumbers,
    "null",
    "nul",
    "true",
    "false",
    "falsy",
    "[]",
    "[ ]",
    " 1",
    '""',
    '"é\\n"',
  ];
  const documents = [
    ...Object.keys({ a: 0, b: 0, c: 0, d: 0, e: 0 }).flatMap((name) => values.map((value) => `{"${name}":${value}}`)),
    '{"a":1{"a":2}',
    '{,"b":"x"}',
    '{"a":1,"b":"x",}',
    '{"a":1,"b":"x"',
    '{"a":1,"b":"x',
    '{"a":1,"b":',
  ];

  test.each([
    ["the default limits", {}],
    ["tight limits", { maxNumberLength: 3, maxStringLength: 1, maxDepth: 1 }],
  ])("a document reads as it does at first, with %s", (_, limits) => {
    const used = mapper({ limits }).readerFor(Row);
    for (const document of documents) {
      const expected = outcome(mapper({ limits }).tryReadValue(document, Row));
      used.tryReadValue('{"a":1,"b":"x"}');
      expect(
        [1, 2].map(() => outcome(used.tryReadValue(document))),
        document,
      ).toStrictEqual([expected, expected]);
    }
  });

  test("a type id stays hidden from a property that has just been read under the same name", () => {
    const Base = model("Base", { typeInfo: { use: "NAME", property: "kind" }, subtypes: () => ({ sub: Sub }) });
    const Sub = model("Sub", { properties: { n: t.int, kind: t.optional(t.string) } }, Base);
    const reader = mapper().readerFor(t.array(Base));
    const [seen, hidden] = reader.readValue('[{"kind":"sub","n":1,"kind":"own"},{"n":2,"kind":"sub"}]') as any[];
    expect([seen.kind, hidden.kind, hidden.n]).toStrictEqual(["own", undefined, 2]);
  });
});
