// The set-up of the service's mapper, as data: one of the mappers that were found, with what the job states on top.
import { readFileSync, existsSync } from "node:fs";
import { presets, type MapperOptions } from "polymapper";
import { compareText, UsageError, type Diagnostics } from "../diagnostics.js";
import { rawName, typeOfDeclaration } from "../java/inheritance.js";
import type { Program } from "../java/program.js";
import type { TypeDeclaration, TypeRef } from "../java/syntax.js";
import type { Job } from "../job.js";
import { namesOf, RANKS, type Candidate } from "./candidates.js";
import { codecBase } from "./codecs.js";
import { doubt, reportDoubts } from "./doubts.js";
import { OPTION_DEFAULTS } from "./features.js";
import { roleOf } from "./flow/roles.js";
import { libraryDefaults } from "./gson.js";
import { callAt } from "./mappers.js";
import { Platform, type Library } from "./platform.js";
import { isAtLeast, type Build } from "./project/build.js";
import { lineIn, type ProjectFiles } from "./project/files.js";
import { copyOf, emptySettings, fingerprintOf, type Settings } from "./settings.js";
import { applyStatedValues, statedCalls } from "./stated.js";
import { survey } from "./survey.js";

export interface Setup extends Readonly<Settings> {
  /** Whose annotations name the properties. */
  readonly library: Library;
  /** The major version of Jackson whose rules apply. */
  readonly jackson: 2 | 3;
  /** Whether `@JsonInclude(content)` on a class applies to its maps, as it does from Jackson 3.1 on. */
  readonly hasClassContent: boolean;
  /** The features, for `new ObjectMapper`. */
  readonly options: MapperOptions;
  /** Which mapper was followed, for the user. */
  readonly summary: string;
}

/** Whether the class is a part of a mapper's set-up, and so no model: a mapper, a module, a serializer or a mix-in. */
export function isSetupCode(declaration: TypeDeclaration, { mixIns }: Setup): boolean {
  const type = typeOfDeclaration(declaration);
  return (
    Boolean(roleOf(type) ?? codecBase(type)) || [...mixIns.values()].some((each) => each.declaration === declaration)
  );
}

const SETS_UP_MAPPER =
  /\b(new (Object|Json)Mapper\b|JsonMapper\.builder|MapperBuilder|SimpleModule|J(son|ackson)(Component|Mixin)\b)/;

function nameOf({ names, label }: Candidate): string {
  return names[0] ?? label;
}

/** Its name, and the settings by which a user is likeliest to know it. */
function describe(candidate: Candidate): string {
  const { naming, inclusion, features } = candidate.settings;
  const traits = [naming, inclusion?.value, features.get("wrapRootValue") && "WRAP_ROOT_VALUE"].filter(Boolean);
  return nameOf(candidate) + (traits.length > 0 ? ` (${traits.join(", ")})` : "");
}

function hasTime(type: TypeRef): boolean {
  if (type.kind === "array") return hasTime(type.element);
  return (
    /^java\.(time\.|util\.(Date|\w*Calendar)$|sql\.)/.test(rawName(type)) ||
    (type.kind === "named" && type.args.some(hasTime))
  );
}

function asked(candidates: readonly Candidate[], wanted: string): Candidate[] {
  const isWanted = (name: string): boolean =>
    [name, name.split("#")[0]].some((each) => each === wanted || each.endsWith(`.${wanted}`));
  // The name that is shown for one mapper may be among the further names of others.
  const shown = candidates.filter((each) => nameOf(each) === wanted);
  const found = shown.length > 0 ? shown : candidates.filter(({ names }) => names.some(isWanted));
  if (found.length > 0) return found;
  const known = [...new Set(candidates.flatMap(({ names }) => names.slice(0, 1)))];
  const advice =
    known.length > 0 ? `These do: ${known.join(", ")}.` : 'Add the file that does to the sources, or use "none".';
  throw new UsageError(`"mapper" is ${wanted}, which sets up no mapper in the sources. ${advice}`);
}

function choose(
  candidates: readonly Candidate[],
  job: Job,
  kindOf: (candidate: Candidate) => string,
): Candidate | undefined {
  const pool =
    job.mapper === undefined ? candidates.filter(({ rank }) => rank !== "none") : asked(candidates, job.mapper);
  const best = RANKS.map((rank) => pool.filter((each) => each.rank === rank)).find((list) => list.length > 0) ?? [];
  const kinds = new Map(best.toReversed().map((each) => [kindOf(each), each]));
  // Of mappers that write the same, the one that has been told the most is the likeliest to face other services.
  if (kinds.size <= 1) return best.toSorted((a, b) => b.settings.features.size - a.settings.features.size)[0];
  const rivals = [...kinds.values()].toSorted((a, b) => compareText(nameOf(a), nameOf(b)));
  throw new UsageError(
    `The sources set up mappers that give a model different JSON:${rivals.map((each) => `\n  ${describe(each)}`).join("")}\n` +
      `Name the one to follow with --mapper, or with "mapper": ${JSON.stringify(nameOf(rivals[0]))} in the job. "none" follows none of them.`,
  );
}

function optionsOf({ features, inclusion, defaultTyping, limits }: Settings, version: 2 | 3): MapperOptions {
  const base: MapperOptions = version === 3 ? presets.jackson3 : {};
  const all = Object.entries({ ...base, ...Object.fromEntries(features) });
  const isPlain =
    !inclusion || [inclusion.value, inclusion.content].every((rule) => /^(ALWAYS|USE_DEFAULTS)$/.test(rule));
  return {
    ...Object.fromEntries(all.filter(([name, value]) => value !== OPTION_DEFAULTS[name])),
    ...(!isPlain && { serializationInclusion: inclusion.value === inclusion.content ? inclusion.value : inclusion }),
    ...(defaultTyping && { defaultTyping }),
    ...(limits && { limits: { ...base.limits, ...limits } }),
  };
}

/** A file that does not compile costs only itself, unless it is the one that decides every model's JSON. */
function checkUnreadable({ unreadable }: Program, diagnostics: Diagnostics): void {
  for (const fault of unreadable) {
    const { file } = fault.position;
    if (existsSync(file) && SETS_UP_MAPPER.test(readFileSync(file, "latin1")))
      diagnostics.add({
        ...fault,
        remedy: `${fault.remedy} It seems to set up a mapper, so no model can be trusted without it.`,
      });
  }
}

function summaryOf(chosen: Candidate | undefined, job: Job, library: Library, version: 2 | 3): string {
  const isStated = Object.keys(job.mapperSettings).some((key) => key !== "ignore");
  const stated = isStated ? ' and the job\'s "mapperSettings"' : "";
  const rules = library === "jackson" ? `Jackson ${version}` : library === "gson" ? "Gson" : "Fastjson";
  if (chosen) {
    const followed = `Followed ${chosen.label}${chosen.names[0] ? ` of ${chosen.names[0]}` : ""} (${rules})${stated}.`;
    return chosen.note ? `${followed} ${chosen.note}` : followed;
  }
  const assumed =
    library === "jackson"
      ? `${rules} with Java's names, ISO dates in UTC and nulls written`
      : `the defaults of ${rules}`;
  return `${job.mapper === "none" ? "Followed no mapper of the sources" : "Found no mapper in the sources"}, and assumed ${assumed}${stated}.`;
}

export function readSetup(
  program: Program,
  job: Job,
  build: Build,
  files: ProjectFiles,
  diagnostics: Diagnostics,
): Setup {
  const isFollowed = job.mapper !== "none";
  const platform = new Platform(program.declarations, job, build, files);
  const { library } = platform;
  const { candidates, looseModules, reader } = survey(program, platform);
  const calls = statedCalls(job, program.evaluator.index);
  const withStated = (earlier: Settings): Settings => {
    const settings = copyOf(earlier);
    reader.apply(settings, calls);
    applyStatedValues(settings, job);
    settings.doubts = settings.doubts.filter(({ id }) => !job.mapperSettings.ignore?.includes(id));
    return settings;
  };
  const hasTimes = program.declarations.some(({ fields, methods }) =>
    [...fields, ...methods].some(({ type }) => hasTime(type)),
  );
  const kindOf = ({ settings }: Candidate): string => fingerprintOf(withStated(settings), hasTimes);
  const chosen = isFollowed ? choose(candidates, job, kindOf) : undefined;
  const found =
    chosen?.settings ??
    (library === "jackson" ? { ...emptySettings(), isOpen: true } : libraryDefaults(library, lineIn(job.sources[0])));
  const version = chosen?.version ?? platform.version;
  const notes: string[] = [];
  if (isFollowed) checkUnreadable(program, diagnostics);
  if (chosen && job.mapper === undefined) {
    const rivals = candidates.filter((each) => each.rank === "text" && kindOf(each) !== kindOf(chosen));
    if (rivals.length > 0) notes.push(`--mapper can choose another, such as ${nameOf(rivals[0])}.`);
  }
  if (isFollowed && chosen?.label !== "the module") {
    if (found.isOpen)
      for (const module of looseModules) reader.addModule(found, module, callAt(module, "registerModule"));
    const names = [...new Set(looseModules.map((module) => namesOf(module)[0]))].join(", ");
    if (names)
      notes.push(
        `Nothing is seen to register ${names}, which is ${found.isOpen ? "applied all the same" : "left out"}.`,
      );
  }
  // Boot 4.0 has Jackson 3.0 and 4.1 has 3.1, so a later Boot is taken to have a later Jackson.
  if (version === 3 && (isAtLeast(build.jackson, 3, 2) || (build.jackson?.length === 1 && isAtLeast(build.boot, 4, 2))))
    found.features.set("allowAbsentPrimitives", true);
  const settings = withStated(found);
  const { dateFormat, timeZone } = settings;
  if (dateFormat && "pattern" in dateFormat && !dateFormat.timeZone && !timeZone) {
    const problem = "This date format has the time zone of the service's machine, which is taken to be UTC.";
    doubt(settings, { ...dateFormat, name: "", args: [], caller: "" }, problem, { setting: "timeZone", stops: false });
  }
  reportDoubts(settings, diagnostics);
  if (settings.defaultTyping)
    notes.push("For its default typing, pass the generated module to registerSubtypes(Object, …).");
  const summary = [summaryOf(chosen, job, library, version), ...notes].join(" ");
  const minor = build.jackson?.[0] === 3 ? (build.jackson[1] ?? build.boot?.[1]) : undefined;
  const hasClassContent = version === 3 && minor !== 0;
  return { ...settings, library, jackson: version, hasClassContent, options: optionsOf(settings, version), summary };
}
