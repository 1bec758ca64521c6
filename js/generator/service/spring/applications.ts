// The Spring applications in the sources, each with the mapper that it uses.
import type { TypeDeclaration } from "../../java/syntax.js";
import { namesOf, type Candidate } from "../candidates.js";
import { marked } from "../flow/roles.js";
import { siteName } from "../flow/values.js";
import { isCreated } from "../mappers.js";
import type { Platform } from "../platform.js";
import type { Application } from "../project/application.js";
import { SpringContext, type SpringProject } from "./context.js";

interface Start {
  readonly application: Application;
  /** The class that starts it, if that is in the sources. */
  readonly starter?: TypeDeclaration;
  readonly name?: string;
}

function startersOf({ declarations }: Platform): TypeDeclaration[] {
  return declarations.filter((each) => marked(each, /^(SpringBootApplication|EnableAutoConfiguration)$/));
}

/** Without a class that starts one, each folder of resources that sets up Jackson stands for an application. */
function startsOf(platform: Platform, starters: readonly TypeDeclaration[]): Start[] {
  const { configured, applications } = platform;
  if (starters.length === 0) {
    const found = configured.length > 0 ? configured : [...applications].slice(0, 1);
    return found.map(([folder, application]) => ({ application, name: found.length > 1 ? folder : undefined }));
  }
  return starters.map((starter) => {
    // A module without resources gets those of a module that it depends on.
    const borrowed = platform.resourcesOf(starter) === undefined ? configured.at(0)?.[1] : undefined;
    return { application: borrowed ?? platform.applicationOf(starter), starter, name: starter.qualifiedName };
  });
}

export function springCandidates(platform: Platform, project: SpringProject): Candidate[] {
  const starters = startersOf(platform);
  const homes = new Set(starters.map((each) => platform.moduleOf(each)));
  return startsOf(platform, starters).flatMap(({ application, starter, name }) => {
    const owns = (each: TypeDeclaration): boolean =>
      !starter || platform.moduleOf(each) === platform.moduleOf(starter) || !homes.has(platform.moduleOf(each));
    const context = new SpringContext(project, application, owns);
    const helpers = context.contributors().map(siteName);
    return context.mappers().map(({ thing, label, settings }): Candidate => {
      const notes = [
        application.profiles.join() !== "default" && `The profile is ${application.profiles.join(", ")}.`,
        !starter && !thing && "Its application class is not in the sources: add that module if it sets up more.",
      ];
      return {
        names: [...(thing ? namesOf(thing) : []), ...(name ? [name] : []), ...helpers],
        label,
        rank: "framework",
        version: thing && isCreated(thing) ? project.reader.versionOf(thing) : platform.version,
        settings: { ...settings, isOpen: settings.isOpen || !starter },
        note: notes.filter(Boolean).join(" "),
      };
    });
  });
}
