import { defineClass, t } from "polymapper";
import * as java from "polymapper/java";
import { expect, test } from "vitest";
import { errorOf, inBothTiers, model } from "../support.js";

class Money {
  constructor(
    readonly cents: number,
    readonly currency: string,
  ) {
    if (currency.length !== 3) throw new Error("no currency");
  }
}
defineClass(Money, { creator: ["cents", "currency"], properties: { cents: t.int, currency: t.string } });
const Payment = t.union({ property: "kind", subtypes: { card: t.object({ last4: t.string }) } });
const Order = model("Order", {
  properties: {
    id: java.uuid,
    count: t.optional(t.int),
    prices: t.optional(t.array(Money)),
    sizes: t.optional(t.map(t.int, t.array(t.int))),
    payment: t.optional(Payment),
    url: t.optional(
      t.custom(t.object({ host: t.string }), { read: ({ host }) => host.trim(), write: (host) => ({ host }) }),
    ),
  },
});
const ID = '"id":"0f8fad5b-d9cb-469f-a165-70867728950e"';
const pathsOf = (issues: readonly any[]) => issues.map(({ path }) => path.join("."));

const cases: [string, string[]][] = [
  [`{${ID},"count":"x"}`, ["count"]],
  ['{"id":"x","count":[],"payment":{"kind":"cash"}}', ["id", "count", "payment"]],
  ['{"extra":1,"count":null,"more":{}}', ["id", "count", "extra", "more"]],
  [
    '{"id":{},"prices":[{"cents":"x"},{"cents":1,"currency":"EURO"},7,{"cents":1,"currency":"EUR"}]}',
    ["id", "prices.0.cents", "prices.0.currency", "prices.1", "prices.2"],
  ],
  [`{${ID},"sizes":{"2":[1,{},"x"],"3":4,"one":[1]}}`, ["sizes.2.1", "sizes.2.2", "sizes.3", "sizes.one"]],
  [`{${ID},"payment":{"last4":[],"kind":"card"},"url":{"host":{}}}`, ["payment.last4", "url.host"]],
];

inBothTiers("all errors at once", (mapper) => {
  test.each(cases)("%s", (json, paths) => {
    const reader = mapper({ maxErrors: 20 }).readerFor(Order);
    const error = errorOf(() => reader.readValue(json));
    expect(pathsOf(error.issues)).toStrictEqual(paths);
    expect(error.issues[0]).toMatchObject({ path: error.path, line: 1, column: error.column });
    expect(pathsOf(mapper().readerFor(Order)["~standard"].validate(JSON.parse(json)).issues!)).toStrictEqual(paths);
    expect(errorOf(() => mapper().readValue(json, Order)).issues).toHaveLength(1);
  });

  test("end with a syntax error", () => {
    const { issues } = errorOf(() => mapper({ maxErrors: 9 }).readValue('{"id":[],\n"count":{},,}', Order));
    expect(issues.map(({ line, column }: any) => [line, column])).toStrictEqual([
      [1, 7],
      [2, 9],
      [2, 12],
    ]);
  });

  test("stop at the limit, and are each in their place", () => {
    const json = JSON.stringify(
      Array.from({ length: 5000 }, (_, index) => (index % 2 ? "x" : [])),
      null,
      1,
    );
    const { issues } = errorOf(() => mapper({ maxErrors: 3000 }).readValue(json, t.array(t.int)));
    expect(issues.map(({ path, line }: any) => [path[0], line])).toStrictEqual(
      Array.from({ length: 3000 }, (_, index) => [index, index + 2]),
    );
    expect(mapper().readerFor(t.array(t.int))["~standard"].validate(JSON.parse(json)).issues).toHaveLength(100);
  });

  test("have the lines of their stream", async () => {
    const found: unknown[] = [];
    const onError = ({ issues }: any) => found.push(issues.map(({ path, line }: any) => [...path, line]));
    for await (const _ of mapper({ maxErrors: 5 }).readValues(`{${ID}}\n{"count":[]}`, Order, { onError }))
      found.push("value");
    expect(found).toStrictEqual([
      "value",
      [
        ["id", 2],
        ["count", 2],
      ],
    ]);
  });

  test.each([
    ["{}", "t.optional"],
    ['{"id":null}', "t.nullable"],
    [`{${ID},"extra":1}`, "failOnUnknownProperties"],
    [`{${ID},"count":1.5}`, "acceptFloatAsInt"],
    [`{${ID},"payment":{"kind":"voucher"}}`, "Register"],
  ])("leave the advice for %s to the error", (json, advice) => {
    const error = errorOf(() => mapper().readValue(json, Order));
    expect(error.message).toContain(advice);
    expect(error.issues[0].message).not.toContain(advice);
  });

  test("a Standard Schema takes undefined for an optional type", () => {
    expect(mapper().readerFor(t.optional(Order))["~standard"].validate(undefined)).toStrictEqual({ value: undefined });
  });
});
