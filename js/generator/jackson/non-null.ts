// The annotations that take `null` out of a type under `--non-null`.
import { choice, flag, itemsOf, simpleName, strings } from "../java/annotations.js";
import type { Annotation } from "../java/syntax.js";

/** OpenAPI lets a property be both required and nullable. One that goes only one way is absent in the other. */
function isRequiredBySchema(schema: Annotation): boolean {
  const mode = choice(schema, "requiredMode") ?? "AUTO";
  const isRequired = mode === "AUTO" ? flag(schema, "required") === true : mode === "REQUIRED";
  const isNullable = flag(schema, "nullable") === true || strings(schema, "types").includes("null");
  const isOneWay =
    choice(schema, "accessMode")?.endsWith("_ONLY") || flag(schema, "readOnly") || flag(schema, "writeOnly");
  return isRequired && !isNullable && !isOneWay;
}

/** A constraint with groups holds only sometimes, so it cannot change a type. */
export function isNonNull(annotations: readonly Annotation[]): boolean {
  return annotations.some((annotation) => {
    const name = simpleName(annotation.name);
    if (name === "Schema") return isRequiredBySchema(annotation);
    return /^(No[tn][Nn]ull|NotBlank|NotEmpty)$/.test(name) && itemsOf(annotation, "groups").length === 0;
  });
}
