import { JsonClass, JsonProperty, JsonSubTypes, JsonTypeInfo, t } from "polymapper";
import { double, int, ref, text } from "../java.js";

@JsonTypeInfo({ use: "NAME", include: "EXISTING_PROPERTY", property: "kind", visible: true })
@JsonSubTypes(() => ({ MOTION: Motion, SMOKE: Smoke, FIRE: Smoke }))
@JsonClass({ className: "example.signals.Signals$Signal" })
export class Signal {
  @JsonProperty(text) sensor = null;
  @JsonProperty(text) kind = null;
}

class Motion extends Signal {
  @JsonProperty(int) zone = 0;
}

class Smoke extends Signal {
  @JsonProperty(double) density = 0;
}

@JsonTypeInfo({ use: "NAME", include: "EXISTING_PROPERTY", property: "op" })
@JsonSubTypes(() => ({ reboot: Reboot, sleep: Sleep }))
export abstract class Command {}

class Reboot extends Command {
  @JsonProperty(text) op = null;
  @JsonProperty(int) delay = 0;
}

class Sleep extends Command {
  @JsonProperty(int) minutes = 0;
}

@JsonTypeInfo({ use: "NAME", property: "level", visible: true })
@JsonSubTypes(() => ({ WARN: Warning, CLEAR: AllClear }))
export abstract class Alert {}

class Warning extends Alert {
  @JsonProperty(text) text = null;
  @JsonProperty(ref(t.enum(["WARN", "CLEAR"]))) level = null;
}

class AllClear extends Alert {
  @JsonProperty(text) text = null;
}
