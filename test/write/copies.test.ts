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
