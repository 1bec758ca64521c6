// What every page does with the library. The result is plain data, so that it can leave a page or a worker.

export function scenario({ defineClass, InvalidTypeIdError, ObjectMapper, t }, options) {
  class Payment {
    cents = 0;
  }
  class Card extends Payment {}
  class Cash extends Payment {}
  defineClass(Payment, {
    typeInfo: { use: "NAME", property: "kind" },
    subtypes: () => ({ card: Card, cash: Cash }),
    properties: { cents: t.long },
  });
  defineClass(Card, { properties: { holder: t.string, fee: t.number } });
  defineClass(Cash, { properties: { serial: t.bigint } });

  const mapper = new ObjectMapper(options);
  const Payments = t.array(Payment);
  const json =
    '[{"cents":5,"holder":"Zo\\u00eb \u{1f600}","fee":2.2250738585072014e-308,"kind":"card"},' +
    '{"kind":"cash","serial":12345678901234567890}]';
  const [card, cash] = mapper.readValue(new TextEncoder().encode(json), Payments);
  const { error } = mapper.tryReadValue('[\n  {"kind":"cheque"}]', Payments);
  return {
    areInstances: card instanceof Card && cash instanceof Cash,
    fields: [card.holder, card.fee, String(cash.serial)],
    written: mapper.writeValueAsString(mapper.readValue(json, Payments), Payments),
    error: [error instanceof InvalidTypeIdError, error.name, error.path, error.line, error.knownTypeIds],
    shortened: mapper.tryReadValue(JSON.stringify("x".repeat(99)), t.int).error.originalMessage.includes("x\u2026"),
  };
}
