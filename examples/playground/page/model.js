export function declareOrder({ defineClass, t }) {
  class Order {}
  class Item {}
  class Payment {}
  class Card extends Payment {}
  class Voucher extends Payment {}
  class Transfer extends Payment {}

  defineClass(Order, {
    properties: {
      id: t.bigint,
      state: t.enum(["OPEN", "PAID", "SENT"]),
      note: t.optional(t.nullable(t.string)),
      items: t.array(Item),
      payments: t.array(Payment),
    },
  });
  defineClass(Item, { properties: { name: t.string, count: t.int, price: t.number } });
  defineClass(Payment, {
    typeInfo: { use: "NAME", property: "kind" },
    subtypes: { card: Card, voucher: Voucher, transfer: Transfer },
    properties: { cents: t.long },
  });
  defineClass(Card, { properties: { last4: { type: t.string, name: "last_4" } } });
  defineClass(Voucher, { properties: { code: t.string } });
  defineClass(Transfer, { properties: { instant: t.boolean } });
  return Order;
}
