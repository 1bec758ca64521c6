// The versions of Spring Boot, Jackson and Lombok that the build files of the sources name.
import { filledIn, type Artifact, type Declared } from "./artifacts.js";
import type { ProjectFiles } from "./files.js";
import { readGradle } from "./gradle.js";
import { readMaven } from "./maven.js";

/** Its numbers, the major one first. It is empty if the build uses the library and does not show which version. */
export type Version = readonly number[];

export interface Build {
  readonly boot?: Version;
  readonly jackson?: Version;
  /** Whether Lombok copies Jackson's annotations from a field to its accessors, if its version is known. */
  readonly lombokCopies?: boolean;
  /** Of the Maven or Gradle build, which may fill them into resources. */
  readonly variables: ReadonlyMap<string, string>;
}

/** Whether the version is known, and is `wanted` or a later one. */
export function isAtLeast(version: Version | undefined, ...wanted: number[]): boolean {
  const order = wanted.map((number, index) => (version?.[index] ?? 0) - number).find((difference) => difference !== 0);
  return version !== undefined && version.length > 0 && (order ?? 0) >= 0;
}

function numbersOf(text: string | undefined): Version {
  return (
    /^[[(]?(\d+(?:\.\d+)*)/
      .exec(text ?? "")?.[1]
      .split(".")
      .map(Number) ?? []
  );
}

/** `overrides` are the variables by which a build replaces the version that Boot manages. */
function versionOf(
  builds: readonly Declared[],
  matches: (artifact: Artifact) => boolean,
  overrides: readonly string[] = [],
): Version | undefined {
  const versions = builds.flatMap(({ artifacts, variables }) => {
    const found = artifacts.filter(matches).map(({ version }) => version);
    const texts = [...found, ...overrides.flatMap((name) => variables.get(name) ?? [])];
    return texts.map((text) => numbersOf(text && filledIn(text, variables)));
  });
  return versions.find((version) => version.length > 0) ?? versions.at(0);
}

function jacksonOf(builds: readonly Declared[], boot: Version | undefined): Version | undefined {
  const inGroup = (group: RegExp): Version | undefined =>
    versionOf(builds, (each) => group.test(each.group) && /^jackson-(databind|bom)$/.test(each.name));
  const [second, third] = [inGroup(/^com\.fasterxml\.jackson/), inGroup(/^tools\.jackson/)];
  const staysWithSecond = versionOf(builds, ({ name }) => name === "spring-boot-jackson2") !== undefined;
  if (isAtLeast(boot, 4) ? !staysWithSecond : third && !second) {
    const stated = third?.length ? third : versionOf(builds, () => false, ["jackson-bom.version"]);
    return stated?.[0] === 3 ? stated : [3];
  }
  return second?.length ? second : (second || boot?.length) && !third ? [2] : undefined;
}

/** Lombok copies from 1.18.16 to 1.18.38. Boot has managed those from 2.3.5 until 3.4.9 and 3.5.5. */
function lombokCopies(builds: readonly Declared[], boot: Version | undefined): boolean | undefined {
  const lombok = versionOf(builds, ({ group, name }) => group === "org.projectlombok" && name === "lombok", [
    "lombok.version",
  ]);
  if (lombok?.length) return isAtLeast(lombok, 1, 18, 16) && !isAtLeast(lombok, 1, 18, 40);
  if (!lombok || !boot?.length) return undefined;
  return isAtLeast(boot, 2, 3, 5) && !isAtLeast(boot, 3, 5, 6) && !(boot[1] === 4 && isAtLeast(boot, 3, 4, 10));
}

/** `folders` are those that hold the Java files. */
export function readBuild(folders: readonly string[], files: ProjectFiles): Build {
  const builds = [...new Set(folders.flatMap((folder) => files.moduleOf(folder) ?? []))].map((module) => {
    const [pom] = files.existing(module, ["pom.xml"]);
    return pom ? readMaven(pom, files) : readGradle(module, files);
  });
  const boot = versionOf(
    builds,
    ({ group, name }) => group === "org.springframework.boot" && !/test|processor/.test(name),
  );
  return {
    boot,
    jackson: jacksonOf(builds, boot),
    lombokCopies: lombokCopies(builds, boot),
    variables: new Map(builds.flatMap(({ variables }) => [...variables])),
  };
}
