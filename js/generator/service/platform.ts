// What the service runs on, as its build, its properties and its imports show: Spring Boot or not, and which JSON library.
import { dirname, sep } from "node:path";
import type { TypeDeclaration } from "../java/syntax.js";
import type { Job } from "../job.js";
import { marked, roleOf } from "./flow/roles.js";
import { Application } from "./project/application.js";
import type { Build, Version } from "./project/build.js";
import type { ProjectFiles } from "./project/files.js";
import { beansOf, type Bean } from "./spring/beans.js";

export type Library = "jackson" | "gson" | "fastjson";

const THIRD = /^tools\.jackson\.|^org\.springframework\.boot\.jackson\.(Jackson(Component|Mixin)|autoconfigure)/;
const SPRING = /^org\.springframework\.(boot|web\.(bind|servlet)|http\.converter\.json)\b/;
const PREFERRED = ["http", "mvc"].map((area) => `spring.${area}.converters.preferred-json-mapper`);

function imports({ unit }: TypeDeclaration, prefix: RegExp): boolean {
  return unit.imports.some(({ name }) => prefix.test(name));
}

export class Platform {
  /** Without those of tests, whose mappers are not the service's, unless the sources are nothing but tests. */
  readonly declarations: readonly TypeDeclaration[];
  readonly beans: readonly Bean[];
  /** By their folders of resources. Sources that have no such folder share an empty one. */
  readonly applications = new Map<string | undefined, Application>();
  /** Those of `applications` that set up Jackson. */
  readonly configured: readonly (readonly [string | undefined, Application])[];
  /** Absent if nothing shows Spring. */
  readonly boot?: Version;
  readonly library: Library;
  readonly version: 2 | 3;
  readonly #files: ProjectFiles;
  readonly #stated: Job["jackson"];
  readonly #resources = new Map<string, string | undefined>();

  constructor(all: readonly TypeDeclaration[], job: Job, build: Build, files: ProjectFiles) {
    const main = all.filter(({ unit }) => !unit.file.includes(`${sep}src${sep}test${sep}`));
    this.declarations = main.length > 0 ? main : all;
    this.#files = files;
    this.#stated = job.jackson;
    this.beans = beansOf(this.declarations);
    for (const folder of new Set([...this.declarations.map((each) => this.resourcesOf(each)), undefined]))
      this.applications.set(folder, new Application(folder, files, build.variables));
    this.configured = [...this.applications].filter(([, each]) =>
      ["spring.jackson", "spring.jackson2"].some((prefix) => each.below(prefix).length > 0),
    );
    const hasSpring =
      this.configured.length > 0 ||
      this.uses(SPRING) ||
      this.beans.some(({ site, type }) =>
        site.member ? roleOf(type) : marked(site.owner, /^(RestController|SpringBootApplication)$/),
      );
    this.boot = build.boot ?? (hasSpring ? [] : undefined);
    const preferred = [...this.applications.values()]
      .flatMap((each) => PREFERRED.map((name) => each.get(name)))
      .find(Boolean);
    this.library = job.mapperSettings.library ?? (preferred === "gson" ? preferred : this.#libraryOf(build));
    this.version = job.jackson ?? ((build.jackson?.[0] === 3 || this.uses(THIRD)) && preferred !== "jackson2" ? 3 : 2);
  }

  /** Whether a source imports such a name, or spells it out in an annotation of a field. */
  uses(prefix: RegExp): boolean {
    return this.declarations.some(
      (each) =>
        imports(each, prefix) ||
        each.fields.some(({ annotations }) => annotations.some(({ name }) => prefix.test(name))),
    );
  }

  resourcesOf({ unit }: TypeDeclaration): string | undefined {
    const folder = dirname(unit.file);
    if (!this.#resources.has(folder)) this.#resources.set(folder, this.#files.resourcesOf(folder));
    return this.#resources.get(folder);
  }

  applicationOf(declaration: TypeDeclaration): Application {
    return this.applications.get(this.resourcesOf(declaration)) ?? (this.applications.get(undefined) as Application);
  }

  moduleOf({ unit }: TypeDeclaration): string | undefined {
    return this.#files.moduleOf(dirname(unit.file));
  }

  /** The version of a mapper that this class makes. Sources may have mappers of both. */
  versionIn(owner: TypeDeclaration): 2 | 3 {
    const [second, third] = [imports(owner, /^com\.fasterxml\.jackson\.databind\b/), imports(owner, THIRD)];
    return this.#stated ?? (second === third ? this.version : third ? 3 : 2);
  }

  #libraryOf(build: Build): Library {
    if (this.boot || build.jackson || this.uses(/^(com\.fasterxml|tools)\.jackson\./)) return "jackson";
    return this.uses(/^com\.google\.gson\b/) ? "gson" : this.uses(/^com\.alibaba\.fastjson/) ? "fastjson" : "jackson";
  }
}
