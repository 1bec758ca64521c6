import { JsonCreator, JsonProperty, JsonSetter, t } from "polymapper";
import { bool, int, list, map, ref, text, type Ref } from "../java.js";

export class Thermostat {
  @JsonProperty(text) name = "hall";
  @JsonProperty(int) target = 20;
  @JsonProperty(bool) eco = true;
  @JsonProperty(text) @JsonSetter({ nulls: "SKIP" }) mode = "auto";
  @JsonProperty(text) @JsonSetter({ nulls: "FAIL" }) zone = "ground";
  @JsonProperty(text) @JsonSetter({ nulls: "AS_EMPTY" }) note = null;
  @JsonProperty(ref(t.int)) @JsonSetter({ nulls: "AS_EMPTY" }) offset = null;
  @JsonProperty(list(t.string)) @JsonSetter({ nulls: "AS_EMPTY" }) rooms = null;
}

export class Schedule {
  @JsonProperty(list(t.int)) @JsonSetter({ contentNulls: "SKIP" }) hours = null;
  @JsonProperty(list(t.string)) @JsonSetter({ contentNulls: "FAIL" }) days = null;
  @JsonProperty(map(t.string, t.string)) @JsonSetter({ contentNulls: "AS_EMPTY" }) labels = null;
  @JsonProperty(ref(t.array(int))) minutes = null;
}

@JsonCreator(["name", "lamps", "level"])
export class Scene {
  @JsonProperty(text) @JsonSetter({ nulls: "FAIL" }) readonly name: Ref<string>;
  @JsonProperty(list(t.string)) @JsonSetter({ nulls: "AS_EMPTY" }) readonly lamps: string[];
  @JsonProperty(int) readonly level: number;
  constructor(name: Ref<string>, lamps: string[], level: number) {
    this.name = name;
    this.lamps = lamps;
    this.level = level;
  }
}
