import { defineClass, JsonInclude, JsonProperty, JsonPropertyOrder, JsonSerialize, t } from "polymapper";
import * as java from "polymapper/java";
import { bool, int, list, map, ref, text, type Ref } from "../java.js";

export class Row {
  @JsonProperty(text) text = null;
  @JsonProperty(int) count = 0;
  @JsonProperty(ref(t.int)) boxed = null;
  @JsonProperty(bool) flag = false;
  @JsonProperty(list(t.string)) tags = null;
  @JsonProperty(map(t.string, t.string)) meta = null;
  @JsonProperty(java.optional(t.string)) note?: Ref<string>;
}

@JsonInclude("NON_NULL")
export class NonNullRow extends Row {}

@JsonInclude("NON_ABSENT")
export class NonAbsentRow extends Row {}

@JsonInclude("NON_EMPTY")
export class NonEmptyRow extends Row {}

@JsonInclude("NON_DEFAULT")
export class Paging {
  @JsonProperty(int) size = 20;
  @JsonProperty(int) page = 0;
  @JsonProperty(text) sort = "date";
}

export class Cell {
  @JsonProperty(int) @JsonInclude("NON_DEFAULT") span = 1;
  @JsonProperty(text) @JsonInclude("ALWAYS") value = null;
  @JsonProperty(text) style = null;
  @JsonProperty(map(t.string, t.string)) @JsonInclude({ value: "ALWAYS", content: "NON_NULL" }) attrs = null;
}

@JsonPropertyOrder(["title", "missing", "pageCount"])
export class Cover {
  @JsonProperty(text) author = null;
  @JsonProperty(int, { name: "pages" }) pageCount = 0;
  @JsonProperty(text) title = null;
}

@JsonPropertyOrder({ value: ["id"], alphabetic: true })
export class Index {
  @JsonProperty(int) beta = 0;
  @JsonProperty(int) Zeta = 0;
  @JsonProperty(int) id = 0;
  @JsonProperty(int) alpha = 0;
}

export class Total {
  @JsonProperty(int) sum = 0;
  @JsonProperty(int) count = 0;
  @JsonProperty(map(t.string, t.int)) byDay = null;
}

export const Blank = defineClass(class Blank {});

@JsonSerialize()
export class MarkedBlank {}

export const Nothing = defineClass(class Nothing {}, { properties: {} });
