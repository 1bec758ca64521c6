// Notes what cannot be followed, and words it for the user.
import type { Diagnostics } from "../diagnostics.js";
import { originOf, type Call, type Value } from "./flow/values.js";
import type { CustomCode, Doubt, Settings } from "./settings.js";

const UNFOLLOWED = { title: "Parts of the mapper's set-up that are not followed", cost: "wrong" } as const;

export function doubt(settings: Settings, call: Call, problem: string, more: Partial<Doubt> = {}): void {
  settings.doubts = [
    ...settings.doubts,
    { position: call.position, problem, id: `${call.caller}#${call.name}`, stops: true, ...more },
  ];
}

/** The argument of a call that may change every model is not one that we know. */
export function unknownArgument(
  settings: Settings,
  call: Call,
  value: Value | undefined,
  more: Partial<Doubt> = {},
): void {
  doubt(settings, call, `The mapper gets ${originOf(value)} from ${call.name}, which cannot be followed.`, more);
}

/** Keeps the values of one type whole, for a reason other than a named serializer. */
export function wholeValue(type: string, { position }: Pick<Call, "position">, problem: string): CustomCode {
  return { kind: "named", name: type, args: [], annotations: [], position, problem };
}

export function reportDoubts({ doubts }: Settings, diagnostics: Diagnostics): void {
  for (const { position, problem, id, setting, stops } of doubts) {
    const ignore = `"mapperSettings": { "ignore": [${JSON.stringify(id)}] }`;
    const isStatable = setting !== undefined && !setting.startsWith("features.");
    const remedy = isStatable
      ? `State "${setting}" ${setting === "visibility" ? "in" : 'under "mapperSettings" in'} the job's config.`
      : `If your models' JSON does not depend on it, or the config states its effect, add ${ignore} to the job.`;
    if (stops) diagnostics.error(position, problem, remedy);
    else diagnostics.warn(position, problem, remedy, UNFOLLOWED);
  }
}
