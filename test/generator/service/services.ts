// Small services, each with its own job in one run of the generator.
import type { MapperOptions } from "polymapper";
import { beforeAll, describe, expect, test } from "vitest";
import { roundTrip } from "../rules.js";
import { javaFile, Workspace, type Exports } from "../workspace.js";

export interface Service {
  readonly title: string;
  readonly java: string;
  /** By their paths from the service's folder. Its Java lies in `src/main/java`. */
  readonly files?: Record<string, string | Uint8Array>;
  readonly job?: object;
  /** What is written after reading the input with `mapperOptions`. Default: the input. */
  readonly cases?: readonly (readonly [type: string, input: string, written?: string])[];
  readonly options?: MapperOptions;
  readonly says?: RegExp;
  readonly warns?: RegExp;
}

const IMPORTS = `com.fasterxml.jackson.databind.module.* com.fasterxml.jackson.databind.json.* java.text.* java.time.format.*
  com.fasterxml.jackson.databind.ser.std.* com.fasterxml.jackson.datatype.jsr310.ser.* com.fasterxml.jackson.datatype.jsr310.deser.*`;

export function filesOf(
  { java, files }: Pick<Service, "java" | "files">,
  folder = ".",
): Record<string, string | Uint8Array> {
  const imports = IMPORTS.split(/\s+/).map((name) => `import ${name};`);
  const source = java.startsWith("package") ? java : javaFile(`${imports.join(" ")} ${java}`);
  const all = { "src/main/java/p/Service.java": source, ...files };
  return Object.fromEntries(Object.entries(all).map(([path, text]) => [`${folder}/${path}`, text]));
}

export function bootPom(version: string, more = ""): Record<string, string> {
  const parent = `<groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-parent</artifactId>`;
  return { "pom.xml": `<project><parent>${parent}<version>${version}</version></parent>${more}</project>` };
}

export function checkServices(services: readonly Service[]): void {
  let workspace: Workspace;
  let summaries: string[];
  let stderr: string;
  beforeAll(() => {
    const jobs = services.map(({ job }, at) => ({ sources: [`s${at}/src/main/java`], out: `src/m${at}`, ...job }));
    workspace = new Workspace(Object.assign({}, ...services.map((service, at) => filesOf(service, `s${at}`))));
    workspace.write({ "polymapper.config.json": JSON.stringify({ jobs }) });
    const outcome = workspace.run("generate", "--verbose");
    if (outcome.status !== 0) throw new Error(outcome.stderr);
    stderr = outcome.stderr;
    summaries = outcome.stdout
      .split(/^Generated /m)
      .slice(1)
      .map((text) => text.trim().split("\n").at(-1) ?? "");
    workspace.compile();
  });
  describe.each([true, false])("with codegen %s", (codegen) => {
    services.forEach(({ title, cases = [], options, says = /mapper/, warns }, at) => {
      test(title, async () => {
        const model = await workspace.load<Exports & { mapperOptions: MapperOptions }>(`m${at}/index.js`);
        for (const [type, input, written = input] of cases)
          expect(roundTrip(model[type], input, { ...model.mapperOptions, codegen })).toBe(written);
        if (options) expect(model.mapperOptions).toEqual(options);
        expect(summaries[at]).toMatch(says);
        const warnings = stderr.split("\n").filter((line) => line.startsWith(`s${at}/`));
        expect(warnings.join("\n")).toMatch(warns ?? /^$/);
      });
    });
  });
}
