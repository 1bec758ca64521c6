import { JsonIgnore, JsonIgnoreProperties, JsonProperty } from "polymapper";
import { int, list, ref, text, type Ref } from "../java.js";

class Recipient {
  @JsonProperty(text) name = null;
  @JsonProperty(text) city = null;
}

export class Parcel {
  @JsonProperty(text) code = null;
  @JsonProperty(int) grams = 0;
  @JsonProperty(ref(Recipient)) recipient = null;
}

@JsonIgnoreProperties({ ignoreUnknown: true })
export class Scan {
  @JsonProperty(text) depot = null;
  @JsonProperty(ref(Recipient)) signedBy = null;
}

export class DoorScan extends Scan {
  @JsonProperty(text) door = null;
}

@JsonIgnoreProperties(["legacyCode", "checksum"])
export class Label {
  @JsonProperty(text) text = null;
  @JsonProperty(text) checksum = null;
}

@JsonIgnoreProperties({ value: ["etag"], allowGetters: true })
export class Manifest {
  @JsonProperty(text) id = null;
  @JsonProperty(text) etag = "unset";
}

export class Courier {
  @JsonProperty(text) name = null;
  @JsonIgnore() pin = null;
  private phone: Ref<string> = null;
  shift = null;
  cacheKey = null;
  @JsonIgnore() getPhone() {
    return this.phone;
  }
  @JsonProperty(text) setPhone(phone: Ref<string>) {
    this.phone = phone;
  }
}

export class Pickup {
  @JsonProperty(ref(Recipient)) @JsonIgnoreProperties({ ignoreUnknown: true }) sender = null;
  @JsonProperty(list(Recipient)) @JsonIgnoreProperties(["city"]) contacts = null;
}
