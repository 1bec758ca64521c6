// Lists the mappers of the sources, each with its settings.
import type { Program } from "../java/program.js";
import { mappersAmong, namesOf, ranksOf, withOwnNamesFirst, type Candidate } from "./candidates.js";
import { traceAll } from "./flow/entries.js";
import { Tracer } from "./flow/tracer.js";
import type { Thing } from "./flow/values.js";
import { frameworkPropertyCalls, isOfDropwizard, isOfFramework } from "./frameworks.js";
import { gsonSettings } from "./gson.js";
import { callAt, isCreated, MapperReader } from "./mappers.js";
import type { Platform } from "./platform.js";
import { emptySettings } from "./settings.js";
import { springCandidates } from "./spring/applications.js";
import { followCustomizers } from "./spring/context.js";
import { surroundingsOf } from "./surroundings.js";

export interface Survey {
  readonly candidates: readonly Candidate[];
  /** The modules that no mapper is seen to get. */
  readonly looseModules: readonly Thing[];
  readonly reader: MapperReader;
}

/** The mappers that the code makes or changes, other than Spring's own. */
function plainCandidates(things: readonly Thing[], platform: Platform, reader: MapperReader): Candidate[] {
  const { library, boot, applications, version } = platform;
  if (library === "fastjson") return [];
  const mappers = mappersAmong(things, library === "gson" ? "gson" : "mapper").filter(
    (thing) => !reader.container?.gives(thing),
  );
  const ranks = ranksOf(mappers);
  const ofProperties = boot ? [] : [...applications.values()].flatMap(frameworkPropertyCalls);
  const customized =
    ofProperties.length > 0 ? mappers.find((thing) => thing.made === "given" && isOfFramework(thing)) : undefined;
  const candidates = mappers.map((thing, at): Candidate => {
    const isKnown = isCreated(thing) || isOfDropwizard(thing) || library === "gson";
    return {
      names: namesOf(thing),
      label: library === "gson" ? "the Gson" : "the mapper",
      rank: isOfFramework(thing) && !boot ? "framework" : ranks[at],
      version: reader.versionOf(thing),
      settings: library === "gson" ? gsonSettings(thing, callAt(thing, "").position) : reader.settingsOf(thing),
      note: isKnown ? undefined : "It is made elsewhere, so polymapper's defaults are assumed for the rest.",
    };
  });
  if (ofProperties.length === 0) return candidates;
  const settings = emptySettings();
  reader.apply(settings, [...ofProperties, ...(customized?.calls ?? [])]);
  const names = customized ? namesOf(customized) : [];
  return [
    ...candidates.filter((_, at) => mappers[at] !== customized),
    { names, label: "the framework's mapper", rank: "framework", version, settings },
  ];
}

/** It is for after every mapper has been read. A bean is left to Spring, which may have reasons not to use it. */
function looseModulesAmong(things: readonly Thing[], { beans }: Platform, reader: MapperReader): Thing[] {
  const handedOver = things.flatMap(({ role, calls }) => (role ? calls.flatMap(({ args }) => args) : []));
  const taken = new Set([...reader.registered, ...handedOver]);
  const classes = new Set([...taken].map((each) => each.kind === "thing" && each.type.declaration));
  return things.filter((thing) => {
    const { role, sites, type, calls } = thing;
    if (role !== "module" || taken.has(thing) || beans.some(({ maker }) => maker === sites[0].member)) return false;
    return (
      !(type.declaration && classes.has(type.declaration)) &&
      calls.some(({ name }) => /^(add|set|register|insert|append)/.test(name))
    );
  });
}

export function survey(program: Program, platform: Platform): Survey {
  const { declarations, beans, version, boot, library } = platform;
  const tracer = new Tracer(surroundingsOf(program, platform));
  const customized = followCustomizers(beans, tracer);
  traceAll(declarations, tracer);
  const reader = new MapperReader(tracer, program.evaluator.index, platform);
  const hasSpring = boot && library === "jackson" && declarations.length > 0;
  const ofSpring = hasSpring
    ? springCandidates(platform, { declarations, beans, customized, tracer, reader, version, boot })
    : [];
  const mappers = [...ofSpring, ...plainCandidates(tracer.things, platform, reader)];
  const looseModules = looseModulesAmong(tracer.things, platform, reader);
  const ofModules = looseModules.map((module): Candidate => {
    const settings = emptySettings();
    reader.addModule(settings, module, callAt(module, "registerModule"));
    return { names: namesOf(module), label: "the module", rank: "none", version, settings };
  });
  return { candidates: [...withOwnNamesFirst(mappers), ...ofModules], looseModules, reader };
}
