// A `pom.xml`, together with those of its parents that lie in the same project.
import { dirname, join } from "node:path";
import { parseXml, XmlElement } from "@rgrove/parse-xml";
import type { Artifact, Declared } from "./artifacts.js";
import type { ProjectFiles } from "./files.js";

function childrenOf(element: XmlElement | undefined): XmlElement[] {
  return element?.children.filter((child) => child instanceof XmlElement) ?? [];
}

function childNamed(element: XmlElement | undefined, name: string): XmlElement | undefined {
  return childrenOf(element).find((child) => child.name === name);
}

function textOf(element: XmlElement | undefined, name: string): string | undefined {
  return childNamed(element, name)?.text.trim();
}

function artifactsIn(element: XmlElement): Artifact[] {
  if (/^(profiles|exclusions)$/.test(element.name) || textOf(element, "scope") === "test") return [];
  const [group, name, version] = ["groupId", "artifactId", "version"].map((part) => textOf(element, part));
  const own = group && name && element.name !== "project" ? [{ group, name, version }] : [];
  return [...own, ...childrenOf(element).flatMap(artifactsIn)];
}

function parsePom(text: string): XmlElement {
  // Maven knows the entities of HTML, which stand in the names of developers.
  const { root } = parseXml(text.trimStart(), { ignoreUndefinedEntities: true });
  if (root?.name !== "project") throw new Error("its root element is not <project>");
  return root;
}

export function readMaven(file: string, files: ProjectFiles): Declared {
  const chain = new Map<string, XmlElement>();
  for (let next: string | undefined = file, wanted: string | undefined; next !== undefined && !chain.has(next);) {
    // Only names and versions matter, and those are ASCII in every encoding.
    const project: XmlElement | undefined = files.parsed(next, "latin1", parsePom);
    if (!project || (wanted !== undefined && textOf(project, "artifactId") !== wanted)) break;
    chain.set(next, project);
    const parent = childNamed(project, "parent");
    const path: string = textOf(parent, "relativePath") ?? "..";
    wanted = textOf(parent, "artifactId");
    next = parent && path ? files.existing(dirname(next), [path, join(path, "pom.xml")]).at(0) : undefined;
  }
  const projects = [...chain.values()];
  const properties = projects.toReversed().flatMap((project) => childrenOf(childNamed(project, "properties")));
  return {
    artifacts: projects.flatMap(artifactsIn),
    variables: new Map(properties.map(({ name, text }) => [name, text.trim()])),
  };
}
