import { JsonClass, JsonFormat, JsonInclude, JsonProperty, t } from "polymapper";
import * as java from "polymapper/java";
import { int, list, map, ref, text, type Ref } from "../java.js";

export class Envelope<T> {
  @JsonProperty(text) requestId = null;
  @JsonProperty(ref(t.param(0))) data: Ref<T> = null;
}

export class Item {
  @JsonProperty(text) sku = null;
  @JsonProperty(int) quantity = 0;
}

@JsonClass({ supertypes: () => [t.generic(Envelope, list(Item))] })
export class ItemsEnvelope extends Envelope<Item[]> {
  @JsonProperty(int) total = 0;
}

export class Page<K, V> {
  @JsonProperty(list(t.param(1))) items: Ref<V[]> = null;
  @JsonProperty(map(t.param(0), t.param(1))) byKey: Ref<Map<K, V>> = null;
}

@JsonInclude("NON_NULL")
export class Shelf {
  @JsonProperty(list(Item)) items = null;
  @JsonProperty(ref(t.set(text))) zones = null;
  @JsonProperty(ref(java.sortedSet(t.int))) rows = null;
  @JsonProperty(list(t.array(int))) grid = null;
  @JsonProperty(list(t.string)) @JsonFormat({ acceptSingleValueAsArray: true }) notes = null;
  @JsonProperty(t.json) extra: unknown = null;
  @JsonProperty(t.optional(java.jsonTree)) raw: unknown;
}
