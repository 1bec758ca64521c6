import { defineClass, t } from "polymapper";
import { bool, int, list, text, type Ref } from "../java.js";

export class Meter {
  readonly trace: string[] = [];
  site: Ref<string> = null;
  unit = null;
  constructor(public serial: Ref<string> = null) {
    this.trace.push(`constructor:${serial}`);
  }
  setSerial(serial: Ref<string>) {
    this.trace.push(`setSerial:${serial}`);
    this.serial = serial;
  }
  setSite(site: Ref<string>) {
    this.trace.push(`setSite:${site}`);
    this.site = site;
  }
}
defineClass(Meter, {
  creator: ["serial"],
  properties: {
    trace: { ignore: true },
    serial: { type: text, setter: "setSerial" },
    site: { type: text, setter: "setSite" },
    unit: text,
  },
});

abstract class Asset {
  readonly trace: string[] = [];
  owner = null;
  #region: Ref<string> = null;
  get region() {
    return this.#region;
  }
  set region(region) {
    this.trace.push(`setRegion:${region}`);
    this.#region = region;
  }
}
defineClass(Asset, { properties: { trace: { ignore: true }, owner: text, region: text } });

export class Valve extends Asset {
  constructor(
    readonly tag: Ref<string> = null,
    readonly bore: number,
  ) {
    super();
    this.trace.push(`constructor:${tag},${bore}`);
  }
}
defineClass(Valve, { creator: ["tag", "bore"], properties: { tag: text, bore: int } });

export class Route {
  private readonly store = ["depot"];
  get stops() {
    return this.store;
  }
}
defineClass(Route, { properties: { stops: list(t.string) } });

export class Round {
  stops = ["depot"];
}
defineClass(Round, { properties: { stops: { type: list(t.string), inferred: true } } });

export class FrozenRoute {
  private readonly store: string[] = [];
  get stops() {
    return Object.freeze([...this.store]);
  }
}
defineClass(FrozenRoute, { properties: { stops: list(t.string) } });

export class NullRoute {
  private readonly store = null;
  get stops() {
    return this.store;
  }
}
defineClass(NullRoute, { properties: { stops: list(t.string) } });

export class Tariff {
  #cents = 0;
  get cents() {
    return this.#cents;
  }
  set cents(cents) {
    if (cents < 0) throw new RangeError("negative tariff");
    this.#cents = cents;
  }
  get free() {
    return this.#cents === 0;
  }
}
defineClass(Tariff, { properties: { cents: int, free: bool } });

export class Band {
  constructor(
    readonly low: number,
    readonly high: number,
  ) {
    if (low > high) throw new RangeError("empty band");
  }
}
defineClass(Band, { creator: ["low", "high"], properties: { low: int, high: int } });
