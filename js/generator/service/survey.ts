// Looks through the sources and the files beside them, and lists the mappers that it finds with their settings.
import { dirname, sep } from "node:path";
import { text } from "../java/annotations.js";
import { rawName } from "../java/inheritance.js";
import type { Program } from "../java/program.js";
import type { Expression, TypeDeclaration } from "../java/syntax.js";
import type { Job } from "../job.js";
import { constantOf } from "../translate/standalone.js";
import { mappersAmong, namesOf, servingModels } from "./candidates.js";
import { traceAll } from "./flow/entries.js";
import { marked, roleOf } from "./flow/roles.js";
import { Tracer, type Surroundings } from "./flow/tracer.js";
import { constant, type Thing, type Value } from "./flow/values.js";
import { frameworkPropertyCalls, isOfDropwizard, isOfFramework } from "./frameworks.js";
import { gsonSettings } from "./gson.js";
import { callAt, isCreated, MapperReader } from "./mappers.js";
import { Application } from "./project/application.js";
import type { Build } from "./project/build.js";
import type { ProjectFiles } from "./project/files.js";
import { emptySettings, type Settings } from "./settings.js";
import { beanNames, beansOf, type Bean } from "./spring/beans.js";
import { followCustomizers, SpringContext } from "./spring/context.js";

export type Library = "jackson" | "gson" | "fastjson";

export interface Candidate {
  /** What `--mapper` may call it. The first is shown. Boot's own has none if its application class is not in the sources. */
  readonly names: readonly string[];
  readonly label: string;
  /** The lowest wins: that of a framework, one that serves models, any other. */
  readonly rank: 0 | 1 | 2;
  readonly version: 2 | 3;
  readonly settings: Settings;
  /** What the run adds when it says that it has followed this one. */
  readonly note?: string;
}

export interface Survey {
  readonly library: Library;
  readonly version: 2 | 3;
  readonly candidates: readonly Candidate[];
  /** The modules that no mapper is seen to get. */
  readonly looseModules: readonly Thing[];
  readonly reader: MapperReader;
}

function imports({ unit }: TypeDeclaration, prefix: RegExp): boolean {
  return unit.imports.some(({ name }) => prefix.test(name));
}

function literalFor(value: Value): Expression {
  const held = value.kind === "constant" ? value.value : null;
  if (typeof held === "string") return { kind: "literal", text: "", value: { kind: "string", value: held } };
  if (typeof held === "boolean") return { kind: "literal", text: "", value: { kind: "boolean", value: held } };
  return {
    kind: "literal",
    text: "",
    value:
      held === null
        ? { kind: "null" }
        : Number.isInteger(held)
          ? { kind: "int", value: BigInt(held) }
          : { kind: "double", value: held },
  };
}

function surroundings(
  program: Program,
  beans: readonly Bean[],
  applicationOf: (owner: TypeDeclaration) => Application,
): Surroundings {
  return {
    index: program.evaluator.index,
    fold(source, operands, owner) {
      const result = constantOf({ ...source, operands: operands.map(literalFor) }, owner, program);
      const value = "value" in result ? result.value : undefined;
      return typeof value === "string" || typeof value === "boolean" || typeof value === "number"
        ? constant(value)
        : undefined;
    },
    property: (given, owner) => (given.includes("#{") ? undefined : applicationOf(owner).resolve(given)),
    beanFor(wanted, owner) {
      const qualifier = text(marked(wanted, /^(Qualifier|Named)$/));
      // Without a qualifier, Spring gives its own mapper or builder, which is worked out later.
      if (qualifier === undefined && /mapper|Builder/.test(roleOf(wanted.type) ?? "")) return undefined;
      const fitting = beans.filter(
        ({ site, type }) => site.member && (qualifier !== undefined || rawName(type) === rawName(wanted.type)),
      );
      const named = fitting.find(({ maker }) => beanNames(maker).includes(qualifier ?? wanted.name));
      return (
        named ??
        (fitting.length === 1 && qualifier === undefined && beans.some(({ site }) => site.owner === owner)
          ? fitting[0]
          : undefined)
      )?.maker;
    },
  };
}

function libraryOf(declarations: readonly TypeDeclaration[], hasSpring: boolean, build: Build): Library {
  const names = (prefix: RegExp): boolean =>
    declarations.some(
      (each) =>
        imports(each, prefix) ||
        each.fields.some(({ annotations }) => annotations.some(({ name }) => prefix.test(name))),
    );
  if (hasSpring || build.jackson || names(/^(com\.fasterxml|tools)\.jackson\./)) return "jackson";
  return names(/^com\.google\.gson\./) ? "gson" : names(/^com\.alibaba\.fastjson/) ? "fastjson" : "jackson";
}

/** The mappers of tests are not the service's, unless the sources are nothing but tests. */
function withoutTests(declarations: readonly TypeDeclaration[]): readonly TypeDeclaration[] {
  const main = declarations.filter(({ unit }) => !unit.file.includes(`${sep}src${sep}test${sep}`));
  return main.length > 0 ? main : declarations;
}

export function survey(program: Program, job: Job, build: Build, files: ProjectFiles): Survey {
  const declarations = withoutTests(program.declarations);
  const homes = new Map<string, string | undefined>();
  const resourcesOf = ({ unit }: TypeDeclaration): string | undefined => {
    const folder = dirname(unit.file);
    if (!homes.has(folder)) homes.set(folder, files.resourcesOf(folder));
    return homes.get(folder);
  };
  const folders = new Set([...declarations.map(resourcesOf), undefined]);
  const applications = new Map([...folders].map((folder) => [folder, new Application(folder, files, build.variables)]));
  const applicationOf = (owner: TypeDeclaration): Application => applications.get(resourcesOf(owner)) as Application;
  const configured = [...applications].filter(
    ([, each]) => [...each.below("spring.jackson"), ...each.below("spring.jackson2")].length > 0,
  );

  const any = (prefix: RegExp): boolean => declarations.some((each) => imports(each, prefix));
  const hasWeb =
    any(/^org\.springframework\.(web\.(bind|servlet)|http\.converter\.json)\b/) ||
    declarations.some((each) => marked(each, /^RestController$/));
  const beans = beansOf(declarations);
  const hasMapperBean = beans.some(({ site, type }) => site.member && roleOf(type));
  const boot =
    build.boot ??
    (configured.length > 0 || any(/^org\.springframework\.boot\./) || hasWeb || hasMapperBean ? [] : undefined);
  const preferred = [...applications.values()]
    .map(
      (each) =>
        each.get("spring.http.converters.preferred-json-mapper") ??
        each.get("spring.mvc.converters.preferred-json-mapper"),
    )
    .find(Boolean);
  const library =
    job.mapperSettings.library ??
    (preferred === "gson" ? preferred : libraryOf(declarations, boot !== undefined, build));
  const isThird =
    build.jackson?.[0] === 3 ||
    any(/^tools\.jackson\.|^org\.springframework\.boot\.jackson\.(Jackson(Component|Mixin)|autoconfigure)/);
  const version = job.jackson ?? (isThird && preferred !== "jackson2" ? 3 : 2);
  const versionOf = ({ sites }: Thing): 2 | 3 => {
    const { owner } = sites[sites.length - 1];
    const [second, third] = [
      /^com\.fasterxml\.jackson\.databind\.(\*|(json\.Json|Object)Mapper)?/,
      /^tools\.jackson\./,
    ].map((each) => imports(owner, each));
    return job.jackson ?? (second === third ? version : third ? 3 : 2);
  };

  const tracer = new Tracer(surroundings(program, beans, applicationOf));
  const customized = followCustomizers(beans, tracer);
  traceAll(declarations, tracer);
  const reader = new MapperReader(
    tracer,
    program.evaluator.index,
    versionOf,
    any(/^ja(vax|karta)\.xml\.bind\.annotation\b/),
  );

  const starters = declarations.filter((each) => marked(each, /^(SpringBootApplication|EnableAutoConfiguration)$/));
  const moduleOf = ({ unit }: TypeDeclaration): string | undefined => files.moduleOf(dirname(unit.file));
  const starts: [TypeDeclaration | undefined, Application, string | undefined][] =
    starters.length > 0
      ? starters.map((each) => [
          each,
          resourcesOf(each) || !configured[0] ? applicationOf(each) : configured[0][1],
          undefined,
        ])
      : (configured.length > 0 ? configured : [...applications].slice(0, 1)).map(([folder, each]) => [
          undefined,
          each,
          configured.length > 1 ? folder : undefined,
        ]);
  const ofSpring = (boot && library === "jackson" && declarations.length > 0 ? starts : []).flatMap(
    ([starter, application, folder]) => {
      const owns = (each: TypeDeclaration): boolean =>
        !starter ||
        moduleOf(each) === moduleOf(starter) ||
        !starters.some((other) => moduleOf(other) === moduleOf(each));
      const context = new SpringContext(
        { declarations, beans, customized, tracer, reader, version, boot },
        application,
        owns,
      );
      return context.mappers().map(({ thing, label, settings }): Candidate => {
        const names = [
          ...(thing ? namesOf(thing) : []),
          ...(starter ? [starter.qualifiedName] : folder ? [folder] : []),
        ];
        const profiles =
          application.profiles.join() === "default" ? "" : `The profile is ${application.profiles.join(", ")}.`;
        const note =
          starter || thing
            ? profiles
            : `${profiles} Its application class is not in the sources: add that module if it sets up more.`.trim();
        return {
          names,
          label,
          rank: 0,
          version: thing && isCreated(thing) ? versionOf(thing) : version,
          settings: { ...settings, isOpen: settings.isOpen || !starter },
          note,
        };
      });
    },
  );

  const mappers = mappersAmong(
    library === "fastjson" ? [] : tracer.things,
    library === "gson" ? "gson" : "mapper",
  ).filter((thing) => !reader.container?.gives(thing));
  const serving = new Set(servingModels(mappers));
  const others = mappers.map((thing): Candidate => {
    return {
      names: namesOf(thing),
      label: library === "gson" ? "the Gson" : "the mapper",
      rank: isOfFramework(thing) && ofSpring.length === 0 ? 0 : serving.has(thing) ? 1 : 2,
      version: versionOf(thing),
      settings: library === "gson" ? gsonSettings(thing, callAt(thing, "").position) : reader.settingsOf(thing),
      note:
        isCreated(thing) || isOfDropwizard(thing) || library === "gson"
          ? undefined
          : "It is made elsewhere, so polymapper's defaults are assumed for the rest.",
    };
  });
  const ofProperties = boot ? [] : [...applications.values()].flatMap(frameworkPropertyCalls);
  if (ofProperties.length > 0) {
    const customized = mappers.find((thing) => thing.made === "given" && isOfFramework(thing));
    const settings = emptySettings();
    reader.apply(settings, [...ofProperties, ...(customized?.calls ?? [])]);
    if (customized) others.splice(mappers.indexOf(customized), 1);
    others.push({
      names: customized ? namesOf(customized) : [],
      label: "the framework's mapper",
      rank: 0,
      version,
      settings,
    });
  }
  const taken = new Set(tracer.things.flatMap(({ role, calls }) => (role ? calls.flatMap(({ args }) => args) : [])));
  const isLoose = (thing: Thing): boolean =>
    thing.role === "module" && !reader.registered.has(thing) && !taken.has(thing);
  const used = new Set(
    [...reader.registered, ...taken].map((each) => (each.kind === "thing" ? each.type.declaration : undefined)),
  );
  const isBean = ({ sites: [entry] }: Thing): boolean => beans.some(({ maker }) => maker === entry.member);
  const looseModules = tracer.things.filter(
    (thing) =>
      isLoose(thing) &&
      !isBean(thing) &&
      (thing.type.declaration
        ? !used.has(thing.type.declaration)
        : thing.calls.some(({ name }) => /^(add|set|register)/.test(name))),
  );
  return { library, version, candidates: [...ofSpring, ...others], looseModules, reader };
}
