import { JsonCreator, JsonProperty, JsonValue, t } from "polymapper";
import * as java from "polymapper/java";
import { map, ref, text, type Ref } from "../java.js";

export class Bank {
  @JsonProperty(text) readonly bic: Ref<string>;
  constructor(bic: Ref<string>) {
    this.bic = bic;
  }
}

export class Cents {
  @JsonValue(java.long) readonly amount: bigint;
  constructor(amount: bigint) {
    this.amount = amount;
  }
}

@JsonCreator({ mode: "DELEGATING", type: t.string })
export class Iban {
  constructor(private readonly text: string) {}
  @JsonValue(t.string) toString() {
    return this.text;
  }
}

@JsonCreator({ mode: "DELEGATING", type: t.array(text) })
class Labels {
  @JsonValue(t.array(text)) readonly values: Ref<string>[];
  constructor(values: Ref<string>[]) {
    this.values = values;
  }
}

/** Read from a string or from an object. */
@JsonCreator([])
export class Party {
  @JsonProperty(text) name: Ref<string> = null;
  @JsonProperty(text) country = null;
  @JsonCreator({ mode: "DELEGATING", type: t.string }) static named(name: string) {
    return Object.assign(new this(), { name });
  }
}

export class Reference {
  @JsonProperty(text) readonly code: string;
  constructor(code: string) {
    this.code = code;
  }
}

export class Transfer {
  @JsonProperty(ref(Iban)) from = null;
  @JsonProperty(ref(Cents)) amount = null;
  @JsonProperty(ref(Labels)) labels = null;
  @JsonProperty(map(Iban, Cents)) fees = null;
}
