import {
  JsonAnyGetter,
  JsonAnySetter,
  JsonCreator,
  JsonIgnoreProperties,
  JsonProperty,
  JsonUnwrapped,
  t,
} from "polymapper";
import { bool, int, ref, text, type Ref } from "../java.js";

@JsonIgnoreProperties(["internal"])
export class Product {
  private readonly extras = new Map<string, unknown>();
  @JsonProperty(text) sku = null;
  @JsonAnySetter() putExtra(key: string, value: unknown) {
    this.extras.set(key, value);
  }
  @JsonAnyGetter() getExtras() {
    return this.extras;
  }
}

@JsonIgnoreProperties({ ignoreUnknown: true })
export class Stock {
  @JsonProperty(text) sku = null;
  @JsonAnySetter(ref(t.int)) @JsonAnyGetter(ref(t.int)) byStore = new Map<string, number>();
}

export class Inbox {
  @JsonProperty(text) sku = null;
  @JsonAnySetter(text) rest = new Map<string, string>();
}

class Box {
  @JsonProperty(int) width = 0;
  @JsonProperty(int) height = 0;
}

export class Packed {
  @JsonProperty(text) sku = null;
  @JsonProperty(Box) @JsonUnwrapped() box!: Box;
  @JsonProperty(bool) fragile = false;
}

class Crated {
  @JsonProperty(Box) @JsonUnwrapped({ prefix: "in_" }) inner!: Box;
  @JsonUnwrapped({ prefix: "out_", suffix: "_mm" }) @JsonProperty(Box) outer!: Box;
}

export class Pallet {
  @JsonProperty(text) id = null;
  @JsonProperty(Crated) @JsonUnwrapped({ prefix: "crate." }) crate!: Crated;
}

@JsonCreator(["title", "box"])
export class Listing {
  @JsonProperty(text) readonly title: Ref<string>;
  @JsonProperty(Box) @JsonUnwrapped() readonly box: Box;
  constructor(title: Ref<string> = null, box: Box) {
    this.title = title;
    this.box = box;
  }
}
