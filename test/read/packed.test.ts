// A packed record must change no result. This file has a core of its own, whose memory no larger document has grown.
import { JsonIdentityInfo, t } from "polymapper";
import { expect, test } from "vitest";
import { errorOf, inBothTiers, model } from "../support.js";

inBothTiers("many small objects of a wide class", (mapper) => {
  const wide = Object.fromEntries(Array.from({ length: 400 }, (_, index) => [`p${index}`, t.optional(t.int)]));
  const Wide = model("Wide", { properties: wide });
  const Kind = model("Kind", { typeInfo: { property: "kind" }, subtypes: () => ({ leaf: Leaf }), abstract: true });
  const Leaf = model("Leaf", { properties: { ...wide, kind: t.optional(t.string) } }, Kind);
  const external = { include: "EXTERNAL_PROPERTY", property: "kind", visible: true } as const;
  const rest = { member: "rest", type: t.json };
  const Node = model("Node", {
    annotations: [JsonIdentityInfo({ generator: "PropertyGenerator", property: "id" })],
    properties: { ...wide, id: t.int, next: t.optional(t.lazy(() => Node)) },
  });
  const Row = model(
    "Row",
    {
      anySetter: rest,
      properties: {
        child: t.optional(t.lazy(() => Row)),
        flat: { type: t.optional(Wide), unwrapped: { prefix: "flat_" } },
        some: t.optional(Kind),
        outer: { type: t.optional(Kind), typeInfo: external },
        pair: t.optional(model("Pair", { format: { shape: "ARRAY" }, properties: wide })),
        node: t.optional(Node),
      },
    },
    Wide,
  );
  const filler = Array(4000).fill("{}");

  test("are read as each is alone", () => {
    const rows = [
      '{"p399":1,"p0":2,"p200":4,"p0":3}',
      '{"x":1.0,"child":{"child":{"p7":"7"},"y":[]},"p1":1}',
      '{"flat_p399":1,"some":{"p3":3,"kind":"leaf"}}',
      '{"outer":{"p9":9},"kind":"leaf","pair":[1,2]}',
      '{"node":{"next":{"id":2,"next":1},"id":1}}',
    ];
    const alone = rows.map((json) => mapper().readValue(json, Row));
    const read = mapper().readValue(`[${[...rows, ...filler]}]`, t.array(Row));
    expect([read.length, ...read.slice(0, rows.length)]).toStrictEqual([rows.length + filler.length, ...alone]);
  });

  test("have their errors in the right place", () => {
    const json = `[${[...filler, '{"p5":"x"}', '{"pair":[[]]}', '{"p9":[],"kind":"leaf"}']}]`;
    const { issues } = errorOf(() => mapper({ maxErrors: 9 }).readValue(json, t.array(Row)));
    expect(issues.map(({ path }: any) => path.join())).toEqual(
      expect.arrayContaining(["4000,p5", "4001,pair,0", "4002,p9"]),
    );
  });
});
