import { JsonProperty, JsonSubTypes, JsonTypeInfo, JsonTypeName } from "polymapper";
import { int, text } from "../java.js";

@JsonTypeInfo({ use: "NAME", property: "plugin" })
export abstract class Plugin {}

export class Cache extends Plugin {
  @JsonProperty(int) megabytes = 0;
}

@JsonTypeName("notify")
export class Notifier extends Plugin {
  @JsonProperty(text) channel = null;
}

@JsonTypeInfo({ use: "NAME", property: "store" })
@JsonSubTypes(() => ({ disk: Disk }))
export abstract class Store {}

class Disk extends Store {
  @JsonProperty(text) path = null;
}

export class Bucket extends Store {
  @JsonProperty(text) name = null;
}
