import { defineClass, t } from "polymapper";
import { int, text } from "../java.js";

enum Stage {
  CAPTURE = "CAPTURE",
  EXPORT = "EXPORT",
}
enum Medium {
  SOUND = "SOUND",
  FILM = "FILM",
}

export abstract class Job {}
defineClass(Job, {
  simpleHierarchy: { property: "stage", enum: Stage, types: () => ({ CAPTURE: Capture, EXPORT: Export }) },
  propertyOrder: ["stage", "medium"],
  properties: { stage: t.enum(Stage), medium: t.enum(Medium) },
});

export abstract class Capture extends Job {
  get stage() {
    return Stage.CAPTURE;
  }
}
defineClass(Capture, {
  simpleHierarchy: { property: "medium", enum: Medium, types: () => ({ SOUND: SoundCapture, FILM: FilmCapture }) },
});

abstract class Export extends Job {
  get stage() {
    return Stage.EXPORT;
  }
}
defineClass(Export, {
  simpleHierarchy: { property: "medium", enum: Medium, types: () => ({ SOUND: SoundExport, FILM: FilmExport }) },
});

class SoundCapture extends Capture {}
defineClass(SoundCapture, { properties: { hertz: int } });

class FilmCapture extends Capture {}
defineClass(FilmCapture, { properties: { fps: int } });

class SoundExport extends Export {}
defineClass(SoundExport, { properties: { codec: text } });

class FilmExport extends Export {}
defineClass(FilmExport, { properties: { container: text } });

export abstract class Effect {}
defineClass(Effect, { simpleHierarchy: { types: () => ({ ECHO: Echo, GAIN: Gain }), defaultType: () => Gain } });

class Echo extends Effect {}
defineClass(Echo, { properties: { millis: int } });

class Gain extends Effect {}
defineClass(Gain, { properties: { decibels: int } });

export abstract class Cue {}
defineClass(Cue, {
  naming: "SNAKE_CASE",
  presentPropertyHierarchy: {
    caseFormat: "LOWER_UNDERSCORE",
    types: () => ({ AT_FRAME: FrameCue, AT_MARKER: MarkerCue }),
  },
});

class FrameCue extends Cue {}
defineClass(FrameCue, { properties: { atFrame: int } });

class MarkerCue extends Cue {}
defineClass(MarkerCue, { properties: { atMarker: text } });

export abstract class Gear {}

export class Microphone extends Gear {}
defineClass(Microphone, { properties: { pattern: text } });

export class Lamp extends Gear {}
defineClass(Lamp, { properties: { watts: int } });

export const GearType = { MICROPHONE: Microphone, LAMP: Lamp };
