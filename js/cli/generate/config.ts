// The config file, and the jobs that it describes. Released files must keep working: add keys, and change none.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { JsonProcessingError, ObjectMapper, presets, t, type Infer, type TypeLike } from "polymapper";
import { UsageError } from "../../generator/diagnostics.js";
import { VISIBILITIES, type Job } from "../../generator/job.js";
import { INCLUSIONS } from "../../generator/service/arguments.js";
import { DEFAULT_TYPINGS } from "../../model/features.js";

export const CONFIG_FILE = "polymapper.config.json";
const VERSION = 1;

const names = t.optional(t.array(t.string));
const moduleExport = t.object({ from: t.string, export: t.string });

const visibility = t.optional(t.enum(VISIBILITIES));

const text = t.optional(t.string);
const inclusion = t.enum(INCLUSIONS);
const inclusionParts = t.object({ value: t.optional(inclusion), content: t.optional(inclusion) });

const mapperSettings = t.object({
  library: t.optional(t.enum(["jackson", "gson", "fastjson"])),
  propertyNamingStrategy: text,
  serializationInclusion: t.optional(t.custom(t.unknown, { read: readInclusion, write: (rule) => rule })),
  dateFormat: text,
  timeZone: text,
  defaultTyping: t.optional(t.enum(DEFAULT_TYPINGS)),
  features: t.optional(t.map(t.string, t.boolean)),
  formats: t.optional(
    t.map(t.string, t.object({ pattern: text, timezone: text, shape: t.optional(t.enum(["STRING", "NUMBER"])) })),
  ),
  mixIns: t.optional(t.map(t.string, t.string)),
  subtypes: t.optional(t.map(t.string, t.string)),
  ignore: names,
});

const jobSettings = t.object({
  sources: t.array(t.string),
  out: t.string,
  target: t.optional(t.enum(["polymapper", "class-validator"])),
  long: t.optional(t.enum(["number", "bigint"])),
  nonNull: t.optional(t.boolean),
  mapper: text,
  mapperSettings: t.optional(mapperSettings),
  jackson: t.optional(t.int),
  visibility: t.optional(
    t.object({ field: visibility, getter: visibility, isGetter: visibility, setter: visibility, creator: visibility }),
  ),
  importExtension: t.optional(t.enum(["js", "ts", "none"])),
  encoding: t.optional(t.string),
  include: names,
  exclude: names,
  mappings: t.optional(t.map(t.string, t.custom(t.unknown, { read: readMapping, write: (mapping) => mapping }))),
  rename: t.optional(t.map(t.string, t.string)),
  ignoreAnnotations: names,
  customConstraints: t.optional(
    t.map(t.string, t.object({ file: t.string, export: t.optional(t.string), arguments: names })),
  ),
  validators: names,
  failOnWarnings: t.optional(t.boolean),
});

/** A job as the config and the command line give it. */
export type JobSettings = Infer<typeof jobSettings>;

const mapper = new ObjectMapper({ ...presets.strict, strictDuplicateDetection: true });

function readMapping(json: unknown): string | Infer<typeof moduleExport> {
  return typeof json === "string" ? json : mapper.convertValue(json, moduleExport);
}

function readInclusion(json: unknown): Infer<typeof inclusion> | Infer<typeof inclusionParts> {
  return typeof json === "string" ? mapper.convertValue(json, inclusion) : mapper.convertValue(json, inclusionParts);
}

function checkedEncoding(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new UsageError(`"${label}" is not an encoding. Use a name such as utf-8, windows-1252 or shift_jis.`);
  }
}

function mapValues<A, B>(map: ReadonlyMap<string, A> | undefined, change: (value: A) => B): Map<string, B> {
  return new Map([...(map ?? [])].map(([key, value]) => [key, change(value)]));
}

/** Paths start from the config file's folder, or else from the current one. */
export function jobFor(settings: JobSettings, configFile?: string): Job {
  // A config that was written on Windows works everywhere.
  const locate = (path: string): string =>
    configFile ? resolve(dirname(configFile), path.replaceAll("\\", "/")) : resolve(path);
  if (settings.sources.length === 0) throw new UsageError(`The job for ${settings.out} has no sources.`);
  const { jackson } = settings;
  if (jackson !== undefined && jackson !== 2 && jackson !== 3)
    throw new UsageError(`"jackson" is 2 or 3, not ${jackson}.`);
  return {
    sources: settings.sources.map(locate),
    out: locate(settings.out),
    target: settings.target ?? "polymapper",
    long: settings.long ?? "number",
    quotedLong: settings.long ?? "bigint",
    mapper: settings.mapper,
    mapperSettings: settings.mapperSettings ?? {},
    nonNull: settings.nonNull ?? false,
    jackson,
    visibility: settings.visibility ?? {},
    importExtension: settings.importExtension ?? "js",
    encoding: checkedEncoding(settings.encoding ?? "utf-8"),
    include: settings.include ?? [],
    exclude: settings.exclude ?? [],
    mappings: mapValues(settings.mappings, (mapping) =>
      typeof mapping === "object" && mapping.from.startsWith(".")
        ? { ...mapping, from: locate(mapping.from) }
        : mapping,
    ),
    rename: settings.rename ?? new Map(),
    ignoreAnnotations: settings.ignoreAnnotations ?? [],
    customConstraints: mapValues(settings.customConstraints, (each) => ({ ...each, file: locate(each.file) })),
    validators: (settings.validators ?? []).map(locate),
    failOnWarnings: settings.failOnWarnings ?? false,
    configFile,
  };
}

function parse<X extends TypeLike>(bytes: Uint8Array, type: X, file: string): Infer<X> {
  try {
    return mapper.readValue(bytes, type);
  } catch (error) {
    throw error instanceof JsonProcessingError ? new UsageError(`${file}: ${error.message}`) : error;
  }
}

/** `overrides` are the command line's options, which apply to every job. */
export function readConfig(file: string, overrides: Partial<JobSettings>): Job[] {
  const bytes = readFileSync(file);
  // Before the rest, whose keys a later version may have changed.
  const { version = VERSION } = parse(bytes, t.record(t.unknown), file);
  if (typeof version === "number" && version !== VERSION) {
    throw new UsageError(`${file} has version ${version}, and this polymapper reads version ${VERSION}. Upgrade it.`);
  }
  const config = parse(bytes, t.object({ version: t.optional(t.int), jobs: t.array(jobSettings) }), file);
  const jobs = config.jobs.map((settings) => jobFor({ ...settings, ...overrides }, file));
  if (jobs.length === 0) throw new UsageError(`${file} has no jobs. Add one with "sources" and "out".`);
  const shared = jobs.find(({ out }, index) => jobs.findIndex((other) => other.out === out) < index);
  if (shared) throw new UsageError(`Two jobs write to ${shared.out}, and each would remove the other's files.`);
  return jobs;
}
