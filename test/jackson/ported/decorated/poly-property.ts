import { JsonProperty, JsonSubTypes, JsonTypeInfo } from "polymapper";
import * as java from "polymapper/java";
import { list, long, ref, text } from "../java.js";

@JsonTypeInfo({ use: "NAME", include: "PROPERTY", property: "method" })
@JsonSubTypes(() => ({ card: CardPayment, bank: BankPayment, 7: VoucherPayment }))
export abstract class Payment {
  @JsonProperty(long) cents = 0n;
}

class CardPayment extends Payment {
  @JsonProperty(text) last4 = null;
  @JsonProperty(ref(java.bigDecimal)) fee = null;
}

class BankPayment extends Payment {
  @JsonProperty(text) iban = null;
  @JsonProperty(ref(Payment)) fallback = null;
}

class VoucherPayment extends Payment {}

export class Checkout {
  @JsonProperty(list(Payment)) payments = null;
}
