import { JsonAlias, JsonNaming, JsonProperty, JsonPropertyOrder } from "polymapper";
import { int, ref, text } from "../java.js";

class Fields {
  @JsonProperty(int) userID = 0;
  @JsonProperty(int) theURL = 0;
  @JsonProperty(int) x1Y = 0;
  @JsonProperty(int) _id = 0;
  @JsonProperty(int) maxHTTPRetries = 0;
  @JsonProperty(int) URLPath = 0;
  @JsonProperty(int) already_snake = 0;
  @JsonProperty(int) aB = 0;
}

@JsonNaming("SNAKE_CASE")
export class Snake extends Fields {}

@JsonNaming("UPPER_SNAKE_CASE")
export class UpperSnake extends Fields {}

@JsonNaming("KEBAB_CASE")
export class Kebab extends Fields {}

@JsonNaming("LOWER_DOT_CASE")
export class LowerDot extends Fields {}

@JsonNaming("LOWER_CASE")
export class Lower extends Fields {}

@JsonNaming("UPPER_CAMEL_CASE")
export class UpperCamel extends Fields {}

@JsonNaming("LOWER_CAMEL_CASE")
export class LowerCamel extends Fields {}

class Mount {
  @JsonProperty(text) rackName = null;
}

@JsonNaming("SNAKE_CASE")
@JsonPropertyOrder(["probeID", "sampleRate"])
export class Probe {
  @JsonProperty(text) probeID = null;
  @JsonProperty(int, { name: "sampleRate" }) sampleRate = 0;
  @JsonProperty(text) @JsonAlias("fwVersion") firmwareVersion = null;
  @JsonProperty(ref(Mount)) mountPoint = null;
}

@JsonPropertyOrder({ alphabetic: true })
export class Accessors {
  private xAxis = 0;
  private URLPath = 0;
  @JsonProperty(int) getXAxis() {
    return this.xAxis;
  }
  @JsonProperty(int) setXAxis(xAxis: number) {
    this.xAxis = xAxis;
  }
  @JsonProperty(int) getURLPath() {
    return this.URLPath;
  }
  @JsonProperty(int) setURLPath(path: number) {
    this.URLPath = path;
  }
}
