import { JsonClass, JsonProperty, JsonRootName, t } from "polymapper";
import { int, list, text } from "../java.js";

@JsonClass({ className: "example.notes.Notes$Note" })
export class Note {
  @JsonProperty(text) text = null;
  @JsonProperty(list(t.string)) tags = null;
}

@JsonClass({ className: "example.notes.Notes$Pin" })
export class Pin {
  @JsonProperty(int) x = 0;
  @JsonProperty(int) y = 0;
}

@JsonRootName("notebook")
export class Notebook {
  @JsonProperty(text) title = null;
}
