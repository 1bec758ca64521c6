// Setters are methods here, and accessors in ../defined.
import { JsonCreator, JsonIgnore, JsonProperty, JsonPropertyOrder, JsonSetter, t } from "polymapper";
import { bool, int, list, text, type Ref } from "../java.js";

@JsonCreator(["serial"])
@JsonPropertyOrder(["serial", "site", "unit"])
export class Meter {
  @JsonIgnore() readonly trace: string[] = [];
  @JsonProperty(text) serial: Ref<string>;
  @JsonProperty(text) site: Ref<string> = null;
  @JsonProperty(text) unit = null;
  constructor(serial: Ref<string> = null) {
    this.trace.push(`constructor:${serial}`);
    this.serial = serial;
  }
  @JsonSetter({}) setSerial(serial: Ref<string>) {
    this.trace.push(`setSerial:${serial}`);
    this.serial = serial;
  }
  @JsonSetter({}) setSite(site: Ref<string>) {
    this.trace.push(`setSite:${site}`);
    this.site = site;
  }
}

abstract class Asset {
  @JsonIgnore() readonly trace: string[] = [];
  @JsonProperty(text) owner = null;
  private region: Ref<string> = null;
  @JsonProperty(text) getRegion() {
    return this.region;
  }
  @JsonProperty(text) protected setRegion(region: Ref<string>) {
    this.trace.push(`setRegion:${region}`);
    this.region = region;
  }
}

@JsonCreator(["tag", "bore"])
export class Valve extends Asset {
  @JsonProperty(text) readonly tag: Ref<string>;
  @JsonProperty(int) readonly bore: number;
  constructor(tag: Ref<string> = null, bore: number) {
    super();
    this.trace.push(`constructor:${tag},${bore}`);
    this.tag = tag;
    this.bore = bore;
  }
}

export class Route {
  private readonly store = ["depot"];
  @JsonProperty(list(t.string)) getStops() {
    return this.store;
  }
}

export class Round {
  @JsonProperty(list(t.string), { inferred: true }) stops = ["depot"];
}

export class FrozenRoute {
  private readonly store: string[] = [];
  @JsonProperty(list(t.string)) getStops() {
    return Object.freeze([...this.store]);
  }
}

export class NullRoute {
  private readonly store = null;
  @JsonProperty(list(t.string)) getStops() {
    return this.store;
  }
}

export class Tariff {
  private cents = 0;
  @JsonProperty(int) getCents() {
    return this.cents;
  }
  @JsonProperty(int) setCents(cents: number) {
    if (cents < 0) throw new RangeError("negative tariff");
    this.cents = cents;
  }
  @JsonProperty(bool) isFree() {
    return this.cents === 0;
  }
}

@JsonCreator(["low", "high"])
export class Band {
  @JsonProperty(int) readonly low: number;
  @JsonProperty(int) readonly high: number;
  constructor(low: number, high: number) {
    if (low > high) throw new RangeError("empty band");
    this.low = low;
    this.high = high;
  }
}
