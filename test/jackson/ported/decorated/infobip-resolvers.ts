// The second level has resolver functions here, and tables in ../defined.
import {
  JsonNaming,
  JsonProperty,
  JsonPropertyOrder,
  JsonTypeResolveWith,
  PresentPropertyJsonHierarchy,
  SimpleJsonHierarchy,
  t,
  type Class,
} from "polymapper";
import { int, text } from "../java.js";

@SimpleJsonHierarchy({ property: "stage", types: () => ({ CAPTURE: Capture, EXPORT: Export }) })
@JsonPropertyOrder(["stage", "medium"])
export abstract class Job {
  @JsonProperty(t.string, { access: "READ_ONLY" }) readonly stage!: string;
  @JsonProperty(t.string, { access: "READ_ONLY" }) readonly medium!: string;
}

function byMedium(json: Record<string, unknown>, sound: Class, film: Class): Class {
  if (json.medium !== "SOUND" && json.medium !== "FILM") throw new RangeError(`No medium ${String(json.medium)}`);
  return json.medium === "SOUND" ? sound : film;
}

@JsonTypeResolveWith((json) => byMedium(json, SoundCapture, FilmCapture))
export abstract class Capture extends Job {
  override readonly stage: string = "CAPTURE";
}

@JsonTypeResolveWith((json) => byMedium(json, SoundExport, FilmExport))
abstract class Export extends Job {
  override readonly stage: string = "EXPORT";
}

class SoundCapture extends Capture {
  override readonly medium: string = "SOUND";
  @JsonProperty(int) hertz = 0;
}

class FilmCapture extends Capture {
  override readonly medium: string = "FILM";
  @JsonProperty(int) fps = 0;
}

class SoundExport extends Export {
  override readonly medium: string = "SOUND";
  @JsonProperty(text) codec = null;
}

class FilmExport extends Export {
  override readonly medium: string = "FILM";
  @JsonProperty(text) container = null;
}

@SimpleJsonHierarchy({ types: () => ({ ECHO: Echo, GAIN: Gain }), defaultType: () => Gain })
export abstract class Effect {}

class Echo extends Effect {
  @JsonProperty(int) millis = 0;
}

class Gain extends Effect {
  @JsonProperty(int) decibels = 0;
}

@JsonNaming("SNAKE_CASE")
@PresentPropertyJsonHierarchy({
  caseFormat: "LOWER_UNDERSCORE",
  types: () => ({ AT_FRAME: FrameCue, AT_MARKER: MarkerCue }),
})
export abstract class Cue {}

class FrameCue extends Cue {
  @JsonProperty(int) atFrame = 0;
}

class MarkerCue extends Cue {
  @JsonProperty(text) atMarker = null;
}

export abstract class Gear {}

export class Microphone extends Gear {
  @JsonProperty(text) pattern = null;
}

export class Lamp extends Gear {
  @JsonProperty(int) watts = 0;
}

export const GearType = { MICROPHONE: Microphone, LAMP: Lamp };
