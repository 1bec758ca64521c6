// Finds Jackson's annotations as Jackson does: through bundles, and through supertypes.
import { flag, simpleName } from "../java/annotations.js";
import { lineageOf } from "../java/inheritance.js";
import type { Annotation, TypeDeclaration } from "../java/syntax.js";

export function isJackson({ name }: Annotation): boolean {
  return /^com\.fasterxml\.jackson\.(databind\.)?annotation\./.test(name);
}

/** The first one counts, so put the annotations that win first. */
export function jackson(annotations: readonly Annotation[], name: string): Annotation | undefined {
  return annotations.find((annotation) => simpleName(annotation.name) === name && isJackson(annotation));
}

/** A marker such as `@JsonIgnore`, unless an override turns it off with `false`. */
export function isMarked(annotations: readonly Annotation[], name: string): boolean {
  const marker = jackson(annotations, name);
  return marker !== undefined && (flag(marker, "value") ?? flag(marker, "enabled") ?? true);
}

/** With those inside each annotation that is marked `@JacksonAnnotationsInside`. */
export function unbundled(annotations: readonly Annotation[]): Annotation[] {
  const all = new Set(annotations);
  for (const { declaration } of all) {
    if (!declaration || !jackson(declaration.annotations, "JacksonAnnotationsInside")) continue;
    for (const inner of declaration.annotations) all.add(inner);
  }
  return [...all];
}

export function classAnnotations(declaration: TypeDeclaration): Annotation[] {
  return lineageOf(declaration).flatMap((each) => unbundled(each.annotations));
}
