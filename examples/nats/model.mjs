// The messages, as a Spring service would send them: the type is in the __TypeId__ header, not in the JSON.
import { defineClass, t } from "polymapper";

export class Payment {
  id;
  cents;
}
export class Charge extends Payment {
  card;
  get change() {
    return this.cents;
  }
}
export class Refund extends Payment {
  reason = "none given";
  get change() {
    return -this.cents;
  }
}

defineClass(Payment, { abstract: true, properties: { id: t.int, cents: t.long } });
defineClass(Charge, { properties: { card: t.string } });
defineClass(Refund, { properties: { reason: t.string } });

/** One id is a token of the producer's spring.json.type.mapping, and the other a Java class name. */
export const typeMappings = { charge: Charge, "com.acme.billing.Refund": Refund };
