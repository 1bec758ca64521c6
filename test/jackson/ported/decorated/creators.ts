import { JsonClass, JsonCreator, JsonProperty, t } from "polymapper";
import { bool, double, int, long, ref, text, type Ref } from "../java.js";

abstract class Audited {
  @JsonProperty(text) createdBy = null;
  @JsonProperty(int) revision = 1;
}

@JsonCreator(["cents", "reason"])
export class CreditNote extends Audited {
  @JsonProperty(text) readonly reason: Ref<string>;
  @JsonProperty(int) readonly cents: number;
  constructor(cents: number, reason: Ref<string> = null) {
    super();
    this.cents = cents;
    this.reason = reason;
  }
}

@JsonCreator(["number", "totalCents", "paid"])
export class Invoice {
  @JsonProperty(text, { required: true }) readonly number: Ref<string>;
  @JsonProperty(long, { name: "total_cents" }) readonly totalCents: bigint;
  @JsonProperty(bool) readonly paid: boolean;
  private memo: Ref<string> = null;
  constructor(number: Ref<string>, totalCents: bigint, paid: boolean) {
    this.number = number;
    this.totalCents = totalCents;
    this.paid = paid;
  }
  @JsonProperty(text) getMemo() {
    return this.memo;
  }
  @JsonProperty(t.optional(text)) setMemo(memo: Ref<string>) {
    this.memo = memo;
  }
}

@JsonClass({ abstract: true })
export abstract class Payable {}

@JsonCreator(["name", "vatId"])
export class Payer {
  @JsonProperty(text) readonly name: Ref<string>;
  @JsonProperty(text) readonly vatId: Ref<string>;
  constructor(name: Ref<string> = null, vatId: Ref<string> = null) {
    this.name = name;
    this.vatId = vatId;
  }
}

export class TaxRate {
  @JsonProperty(text) readonly country: Ref<string>;
  @JsonProperty(double) readonly percent: number;
  private constructor(percent: number, country: Ref<string>) {
    this.country = country;
    this.percent = percent;
  }
  @JsonCreator(["country", "percent"]) static of(country: Ref<string> = null, percent: number) {
    return new this(percent, country);
  }
}

export class Terms {
  @JsonProperty(ref(t.int), { final: true }) readonly days = 30;
  @JsonProperty(text) note = "net";
}
