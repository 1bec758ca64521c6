// Finds Jackson's annotations as Jackson does: through bundles, and through supertypes.
import { choice, flag, simpleName } from "../java/annotations.js";
import { lineageOf } from "../java/inheritance.js";
import type { Annotation, TypeDeclaration, Value } from "../java/syntax.js";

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

/** The attributes that take an enum constant. In any other, an outside name is a constant that we cannot see. */
const ENUM_ATTRIBUTES =
  /^(use|include|mode|access|shape|with|without|lenient|typing|useInput|optional|requireType\w+|isRequired|\w*[nN]ulls|\w+Visibility)$/;

function unknownIn(value: Value, takesEnum: boolean): string | undefined {
  if (value.kind === "unknown") return value.text;
  if (value.kind === "enum") return takesEnum ? undefined : `${value.owner}.${value.name}`;
  const parts = value.kind === "annotation" ? [...value.annotation.attributes.values()] : [];
  return (value.kind === "array" ? value.items : parts).map((part) => unknownIn(part, takesEnum)).find(Boolean);
}

/** A constant that the annotation names and the sources lack, as written. Without `attribute`, in any of them. */
export function unknownValue(annotation: Annotation | undefined, attribute?: string): string | undefined {
  const takesEnum = (name: string): boolean =>
    /\.Json(Include|Merge)$/.test(annotation?.name ?? "") || ENUM_ATTRIBUTES.test(name);
  const attributes = [...(annotation?.attributes ?? [])].filter(([name]) => name === (attribute ?? name));
  return attributes.map(([name, value]) => unknownIn(value, takesEnum(name))).find(Boolean);
}

/** An attribute of the type `OptBoolean`, whose `DEFAULT` is `undefined`. */
export function optBoolean(annotation: Annotation | undefined, attribute: string): boolean | undefined {
  const given = choice(annotation, attribute) ?? "DEFAULT";
  return given === "DEFAULT" ? undefined : given === "TRUE";
}
