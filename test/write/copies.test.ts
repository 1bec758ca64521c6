// A spread or a structured clone has the fields of an instance, but not its class.
import { defineClass, t } from "polymapper";
import { expect, test } from "vitest";
import { errorOf, inBothTiers } from "../support.js";

abstract class Pay {}
class Card extends Pay {
  readonly kind = "card";
  last4 = "4242";
  get masked() {
    return `*${this.last4}`;
  }
}
class Cash extends Pay {
  cents = 5;
}
defineClass(Pay, { typeInfo: { property: "kind" }, subtypes: { card: Card, cash: Cash } });
defineClass(Card, { properties: { last4: t.string, masked: t.string } });
defineClass(Cash, { properties: { cents: t.int } });

const CARD = '{"kind":"card","last4":"4242","masked":"*4242"}';

inBothTiers("a copy", (mapper) => {
  test.each([
    ["its id", { ...new Card() }, Pay, CARD],
    ["its id, in a list", structuredClone([new Card()]), t.array(Pay), `[${CARD}]`],
    ["its declared type", { ...new Cash() }, Cash, '{"kind":"cash","cents":5}'],
    [
      "its id, in a union",
      { ...new Card() },
      t.union({ property: "kind", subtypes: { card: Card, cash: Cash } }),
      CARD,
    ],
  ])("is written as the subtype that %s names", (_, value, type, json) => {
    expect(mapper().writeValueAsString(value as never, type)).toBe(json);
  });

  class Sku {
    constructor(readonly code: string) {}
    toString() {
      return `sku-${this.code}`;
    }
    parts() {
      return [this.code];
    }
  }
  test.each([
    [{ value: { member: "toString", type: t.string } }, '"sku-7"'],
    [{ value: { member: "parts", type: t.array(t.string) } }, '["7"]'],
    [{ serialize: { as: t.string, using: String } }, '"sku-7"'],
  ])("of a class that is written as one value has its methods: %j", (options, json) => {
    const Own = defineClass(class extends Sku {}, options as {});
    expect(mapper().writeValueAsString(structuredClone(new Own("7")), Own)).toBe(json);
  });

  test.each([
    [{ useBigDecimalForFloats: true }, '{"price":19.90,"all":[1e400]}'],
    [{ useBigDecimalForFloats: true, orderMapEntriesByKeys: true }, '{"price":19.90}'],
    [{}, "0.12345678901234567890123"],
    [{}, '{"~exactNumber":null,"text":"1.5"}'],
    [{ defaultTyping: "NON_FINAL" }, '["java.math.BigDecimal",19.90]'],
    [{ defaultTyping: "EVERYTHING" }, '["java.util.UUID","123e4567-e89b-12d3-a456-426614174000"]'],
  ])("of an untyped value keeps its exact numbers and its Java values, with %j: %s", (options, json) => {
    const using = mapper(options as {});
    const clone = structuredClone(using.readValue(json, t.json));
    expect(using.writeValueAsString(clone, t.json)).toBe(json);
    if (!("defaultTyping" in options))
      expect(using.writeValueAsString(using.convertValue(clone, t.json), t.json)).toBe(json);
  });

  test("is written as the subtype that its owner names", () => {
    const typeInfo = { include: "EXTERNAL_PROPERTY", property: "via" } as const;
    const Order = defineClass(class {}, { properties: { via: t.string, pay: { type: Pay, typeInfo } } } as {});
    const json = mapper().writeValueAsString({ via: "cash", pay: { ...new Cash() } }, Order);
    expect(JSON.parse(json)).toEqual({ via: "cash", pay: { cents: 5 } });
  });

  test("is not taken for a class whose getter gives an id for any value", () => {
    class Base {}
    class Fixed extends Base {
      getType() {
        return "fixed";
      }
    }
    class Other extends Base {
      type = "brand-new";
    }
    const typeInfo = { include: "EXISTING_PROPERTY", property: "type", visible: true, defaultImpl: Other } as const;
    defineClass(Base, { typeInfo, subtypes: { fixed: Fixed, other: Other } });
    defineClass(Fixed, { properties: { type: { type: t.string, getter: "getType" } } } as {});
    defineClass(Other, { properties: { type: t.string } });
    expect(mapper().writeValueAsString({ ...new Other() }, Base)).toBe('{"type":"brand-new"}');
    expect(errorOf(() => mapper().writeValueAsString({}, Base)).message).toContain("known ids");
  });

  test("is written as the one implementation that its declared type is read as", () => {
    class Rule {}
    class Threshold extends Rule {
      limit = 5;
    }
    defineClass(Rule, { abstract: true, deserialize: { as: t.lazy(() => Threshold) } });
    defineClass(Threshold, { properties: { limit: t.int } });
    expect(mapper().writeValueAsString(structuredClone([new Threshold()]), t.array(Rule))).toBe('[{"limit":5}]');
  });

  test("does not lose its members as an abstract class that has no type ids", () => {
    const Base = defineClass(class {}, { abstract: true, properties: {} });
    expect(errorOf(() => mapper().writeValueAsString({ ...new Cash() }, Base)).message).toContain(
      '"cents" would be lost',
    );
  });

  test.each([
    ["no id", { ...new Cash() }, Pay],
    ["an unknown id", { ...new Card(), kind: "gold" }, Pay],
    ["the id of another subtype than the declared one", { ...new Card(), cents: 1 }, Cash],
  ])("with %s is refused", (_, value, type) => {
    expect(errorOf(() => mapper().writeValueAsString(value as never, type)).message).toContain("known ids");
  });
});
