import { choice } from "../java/annotations.js";
import { visibilityOf } from "../java/implied.js";
import type { Declaration, TypeDeclaration } from "../java/syntax.js";
import { classAnnotations, jackson } from "./annotations.js";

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

/** Whether Jackson finds a member that no annotation marks, by its defaults and `@JsonAutoDetect`. */
export function visibilityIn(declaration: TypeDeclaration): Visibility {
  const autoDetect = jackson(classAnnotations(declaration), "JsonAutoDetect");
  return (kind, member) =>
    (SEEN[choice(autoDetect, `${kind}Visibility`) ?? ""] ?? SEEN[DEFAULTS[kind]]).includes(visibilityOf(member));
}
