// What a mapper has been told, as data.
import type { MapperOptions } from "polymapper";
import type { FormatOptions, Include, NamingStrategy } from "../../model/options.js";
import type { Position } from "../diagnostics.js";
import type { NamedType } from "../java/syntax.js";
import type { MapperVisibility } from "../job.js";

/** Code that decides a value's JSON. Its `name` is the key under "mappings" that would give the value a type. */
export interface CustomCode extends NamedType {
  /** What to tell the user, if the class is not simply a custom serializer or deserializer. */
  readonly problem?: string;
}

/** A registered serializer or deserializer: one of Jackson's own with its format, or any other. */
export type Codec =
  | { readonly format: FormatOptions; readonly position: Position; readonly custom?: undefined }
  | { readonly format?: undefined; readonly custom: CustomCode };

/** A part of the set-up that cannot be followed, and that belongs to no single type. */
export interface Doubt {
  readonly position: Position;
  readonly problem: string;
  /** Its name under "ignore" in the config. */
  readonly id: string;
  /** The key under "mapperSettings" that would settle it. */
  readonly setting?: string;
  /** It may change what the service writes, so no model can be trusted. */
  readonly stops: boolean;
}

/** A zone's id, or why it is not known. */
export type Zone = string | { readonly position: Position; readonly problem: string };

export interface Settings {
  /** By the names of polymapper's options. */
  readonly features: Map<string, boolean>;
  limits?: MapperOptions["limits"];
  inclusion?: { readonly value: Include; readonly content: Include };
  defaultTyping?: MapperOptions["defaultTyping"];
  naming?: NamingStrategy;
  visibility: MapperVisibility;
  timeZone?: Zone;
  locale?: string;
  /** For `Date` and `Calendar`. Without a zone of its own or of the mapper, it has that of the machine. */
  dateFormat?: { readonly pattern: string; readonly timeZone?: Zone; readonly position: Position } | CustomCode;
  /** These four are by the qualified name of a Java type. */
  readonly writers: Map<string, Codec>;
  readonly readers: Map<string, Codec>;
  readonly keys: Map<string, CustomCode>;
  readonly mixIns: Map<string, NamedType>;
  /** The formats of `configOverride`. */
  readonly formats: Map<string, Codec>;
  subtypes: readonly { readonly type: NamedType; readonly name?: string }[];
  doubts: readonly Doubt[];
  /** It may have modules that no code of the sources registers. */
  isOpen?: boolean;
}

export function emptySettings(): Settings {
  const maps = {
    features: new Map(),
    writers: new Map(),
    readers: new Map(),
    keys: new Map(),
    mixIns: new Map(),
    formats: new Map(),
  };
  return { ...maps, visibility: {}, subtypes: [], doubts: [] };
}

export function copyOf(settings: Settings): Settings {
  const entries = Object.entries(settings).map(([name, value]) => [
    name,
    value instanceof Map ? new Map(value) : value,
  ]);
  return Object.fromEntries(entries) as Settings;
}

/** A later call or the config has decided the setting, whatever came before. */
export function settle(settings: Settings, setting: string): void {
  settings.doubts = settings.doubts.filter((doubt) => doubt.setting !== setting);
}

const WRITES_OTHER_JSON = /^(writeEnumsUsingToString|wrapRootValue)$/;
const WRITES_OTHER_TIMES = /^write(Dates?|Durations|Years|Months)/;

/** Text that is equal for mappers that give each model the same JSON. What they only accept or lay out does not count. */
export function fingerprintOf(settings: Settings, hasTimes = true): string {
  const { features, inclusion, defaultTyping, naming, visibility, timeZone, dateFormat, doubts } = settings;
  const isShown = (name: string): boolean =>
    WRITES_OTHER_JSON.test(name) || (hasTimes && WRITES_OTHER_TIMES.test(name));
  const changed = [...features].filter(([name, isOn]) => isShown(name) && isOn !== name.endsWith("Nanoseconds"));
  const { writers, readers, keys, mixIns, formats, subtypes } = settings;
  const parts = [
    changed.map(([name]) => name).toSorted(),
    [
      inclusion?.value ?? "ALWAYS",
      inclusion?.content ?? "ALWAYS",
      defaultTyping,
      naming,
      Object.entries(visibility).toSorted(),
    ],
    hasTimes && [timeZone ?? "UTC", dateFormat],
    [writers, readers, keys, mixIns, formats].map((map) => [...map].toSorted()),
    subtypes,
    doubts.filter(({ stops }) => stops).map(({ id }) => id),
  ];
  return JSON.stringify(parts, (key, value) =>
    key === "position" ? undefined : value?.kind === "named" ? value.name : value,
  );
}
