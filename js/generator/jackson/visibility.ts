import { choice } from "../java/annotations.js";
import { visibilityOf } from "../java/implied.js";
import type { Declaration, Method, TypeDeclaration } from "../java/syntax.js";
import { classAnnotations, jackson } from "./annotations.js";
import type { Context } from "./context.js";

/** What the service's mapper goes by where a class has no annotation. */
export type MapperRules = Pick<Context, "jackson" | "job">;

const DEFAULTS = {
  field: "PUBLIC_ONLY",
  getter: "PUBLIC_ONLY",
  isGetter: "PUBLIC_ONLY",
  setter: "ANY",
  creator: "ANY",
};

const SEEN: Readonly<Record<string, readonly string[]>> = {
  ANY: ["public", "protected", "package", "private"],
  NON_PRIVATE: ["public", "protected", "package"],
  PROTECTED_AND_PUBLIC: ["public", "protected"],
  PUBLIC_ONLY: ["public"],
  NONE: [],
};

export type Visibility = (kind: keyof typeof DEFAULTS, member: Declaration) => boolean;

function defaultFor(kind: keyof typeof DEFAULTS, member: Declaration | Method, version: 2 | 3): string {
  if (kind !== "creator" || version === 2) return DEFAULTS[kind];
  const isScalarConstructor = "parameters" in member && member.kind === "constructor" && member.parameters.length === 1;
  return isScalarConstructor ? "NON_PRIVATE" : "PUBLIC_ONLY";
}

/** Whether Jackson finds a member that no annotation marks: by `@JsonAutoDetect`, the mapper's settings, or default. */
export function visibilityIn(declaration: TypeDeclaration, { job, jackson: version }: MapperRules): Visibility {
  const autoDetect = jackson(classAnnotations(declaration), "JsonAutoDetect");
  return (kind, member) => {
    const levels = [choice(autoDetect, `${kind}Visibility`), job.visibility[kind], defaultFor(kind, member, version)];
    return SEEN[levels.find((level) => level && level in SEEN) as string].includes(visibilityOf(member));
  };
}
