// Java's zone ids. The rules of a region are those of the host's `Intl`.
import { epochNanoOf, type OffsetDateTime } from "./calendar.js";
import { formatOffset, parseOffset } from "./iso.js";

export interface Zone {
  /** `ZoneId.getId()`. */
  readonly id: string;
  offsetAt(moment: OffsetDateTime): number;
}

const MAX_DATE_MILLISECONDS = 8.64e15;

/** Keyed in lower case, and only for regions that exist, so input cannot make it grow without bound. */
const regions = /* @__PURE__ */ new Map<string, Intl.DateTimeFormat>();

function rulesOf(id: string): Intl.DateTimeFormat | undefined {
  let rules = regions.get(id.toLowerCase());
  try {
    rules ??= new Intl.DateTimeFormat("en", { timeZone: id, timeZoneName: "longOffset" });
  } catch {
    return undefined;
  }
  regions.set(id.toLowerCase(), rules);
  return rules;
}

/** `Intl` takes any case, and abbreviations such as PST, where Java takes neither. */
function parseRegion(id: string): Zone | undefined {
  if (!/^[A-Z][\w~/.+-]{1,63}$/.test(id) || /^(?![CEMW]ET|UCT|PRC|ROK)\w{3}$/.test(id)) return undefined;
  const rules = rulesOf(id);
  const known = rules?.resolvedOptions().timeZone;
  if (!rules || (known !== id && known?.toLowerCase() === id.toLowerCase())) return undefined;
  const offsetAt = (moment: OffsetDateTime): number => {
    const milliseconds = Number(
      epochNanoOf({ ...moment, time: { ...moment.time, nano: 0 } }, moment.offset) / 1_000_000n,
    );
    if (Math.abs(milliseconds) > MAX_DATE_MILLISECONDS) return moment.offset;
    const name = rules.formatToParts(milliseconds).find(({ type }) => type === "timeZoneName")?.value ?? "";
    return parseOffset(name.replace("GMT", "").replace("\u2212", "-")) ?? 0;
  };
  return { id, offsetAt };
}

/** `ZoneId.of`: an offset, an offset after `UTC`, `GMT` or `UT`, or a region. */
export function parseZone(text: string): Zone | undefined {
  const prefix = /^(?:UTC|GMT|UT)(?=[-+]|$)/.exec(text)?.[0] ?? "";
  const offset = prefix && prefix === text ? 0 : parseOffset(text.slice(prefix.length));
  if (offset === undefined) return prefix ? undefined : parseRegion(text);
  return { id: prefix && offset === 0 ? prefix : prefix + formatOffset(offset), offsetAt: () => offset };
}
