// Java's zone ids. The rules of a region are those of the host's `Intl`.
import { epochSecondOf, SECONDS_PER_DAY, type OffsetDateTime } from "./calendar.js";
import { formatOffset, parseOffset } from "./iso.js";

export interface Zone {
  /** `ZoneId.getId()`. */
  readonly id: string;
  /** Whether its offset never changes. */
  readonly isFixed: boolean;
  offsetAt(moment: OffsetDateTime): number;
  offsetAtSecond(epochSecond: number): number;
}

type Rules = (epochSecond: number) => number;

const MAX_DATE_SECONDS = 8.64e12;
/** Six days. No region has changed its offset and changed it back sooner. */
const SECONDS_PER_PERIOD = 518_400;
/** For all regions together: 500 years of one. */
const MAX_KNOWN_OFFSETS = 30_000;
/** There are some 600 regions, but input can spell an id in many ways. */
const MAX_KNOWN_IDS = 2000;
const MAX_ID_LENGTH = 64;
const RECENT_PLACES = 64;

interface Region {
  readonly format: Intl.DateTimeFormat;
  /** The offset at the start of each period that has been met. `Intl` takes microseconds to tell one. */
  readonly offsets: Map<number, number>;
}

/** Keyed in lower case, and only for regions that exist, so input cannot make it grow without bound. */
const regions = /* @__PURE__ */ new Map<string, Region>();
const zones = /* @__PURE__ */ new Map<string, Zone>();
const recent: (Zone | undefined)[] = /* @__PURE__ */ Array.from({ length: RECENT_PLACES }, () => undefined);
let knownOffsets = 0;

function regionOf(id: string): Region | undefined {
  let region = regions.get(id.toLowerCase());
  try {
    region ??= {
      format: new Intl.DateTimeFormat("en", { timeZone: id, timeZoneName: "longOffset" }),
      offsets: new Map(),
    };
  } catch {
    return undefined;
  }
  regions.set(id.toLowerCase(), region);
  return region;
}

/** The rules repeat every 400 years after the range of a `Date`, and have not begun before it. */
function withinDates(epochSecond: number): number {
  const cycle = 146_097 * SECONDS_PER_DAY;
  return epochSecond > MAX_DATE_SECONDS ? cycle + (epochSecond % cycle) : Math.max(epochSecond, -MAX_DATE_SECONDS);
}

function rulesOf({ format, offsets }: Region): Rules {
  const lookUp: Rules = (epochSecond) => {
    const parts = format.formatToParts(withinDates(epochSecond) * 1000);
    const name = parts.find(({ type }) => type === "timeZoneName")?.value ?? "";
    return parseOffset(name.replace("GMT", "").replace("\u2212", "-")) ?? 0;
  };
  const atStartOf = (period: number): number => {
    let offset = offsets.get(period);
    if (offset !== undefined) return offset;
    if (++knownOffsets > MAX_KNOWN_OFFSETS) {
      for (const region of regions.values()) region.offsets.clear();
      knownOffsets = 1;
    }
    offsets.set(period, (offset = lookUp(period * SECONDS_PER_PERIOD)));
    return offset;
  };
  return (epochSecond) => {
    const period = Math.floor(epochSecond / SECONDS_PER_PERIOD);
    const offset = atStartOf(period);
    return offset === atStartOf(period + 1) ? offset : lookUp(epochSecond);
  };
}

function zoneOf(id: string, isFixed: boolean, offsetAtSecond: Rules): Zone {
  return { id, isFixed, offsetAtSecond, offsetAt: (moment) => offsetAtSecond(epochSecondOf(moment, moment.offset)) };
}

/** `Intl` takes any case, and abbreviations such as PST, where Java takes neither. */
function parseRegion(id: string): Zone | undefined {
  if (!/^[A-Z][\w~/.+-]{1,63}$/.test(id) || /^(?![CEMW]ET|UCT|PRC|ROK)\w{3}$/.test(id)) return undefined;
  const region = regionOf(id);
  const known = region?.format.resolvedOptions().timeZone;
  if (!region || (known !== id && known?.toLowerCase() === id.toLowerCase())) return undefined;
  return zoneOf(id, false, rulesOf(region));
}

function parseNewZone(text: string): Zone | undefined {
  const prefix = /^(?:UTC|GMT|UT)(?=[-+]|$)/.exec(text)?.[0] ?? "";
  const offset = prefix && prefix === text ? 0 : parseOffset(text, prefix.length);
  if (offset === undefined) return prefix ? undefined : parseRegion(text);
  return zoneOf(prefix && offset === 0 ? prefix : prefix + formatOffset(offset), true, () => offset);
}

/** `ZoneId.of`: an offset, an offset after `UTC`, `GMT` or `UT`, or a region. */
export function parseZone(text: string): Zone | undefined {
  if (text.length === 0) return undefined;
  // Comparing with one id costs far less than hashing the text for a `Map`.
  const place =
    (text.length + text.charCodeAt(text.length >> 1) * 3 + text.charCodeAt(text.length - 1)) % RECENT_PLACES;
  if (recent[place]?.id === text) return recent[place];
  return (recent[place] = findZone(text));
}

function findZone(text: string): Zone | undefined {
  const known = zones.get(text);
  if (known) return known;
  // A slice of the input would keep all of it alive, so what is remembered is a copy.
  const id = text.length > MAX_ID_LENGTH ? "" : [...text].join("");
  const zone = parseNewZone(id);
  if (zones.size >= MAX_KNOWN_IDS) zones.clear();
  if (zone) zones.set(id, zone);
  return zone;
}

/**
 * The offset of a local time, given in seconds as if it were UTC. One that the clocks skipped has the offset from
 * before the change. One that they showed twice is the earlier or the later of the two instants.
 */
export function offsetOfLocal(zone: Zone, localSecond: number, ifTwice: "earlier" | "later"): number {
  if (zone.isFixed) return zone.offsetAtSecond(0);
  const before = zone.offsetAtSecond(localSecond - SECONDS_PER_DAY);
  const after = zone.offsetAtSecond(localSecond + SECONDS_PER_DAY);
  if (before === after || zone.offsetAtSecond(localSecond - after) !== after) return before;
  return ifTwice === "earlier" && zone.offsetAtSecond(localSecond - before) === before ? before : after;
}
