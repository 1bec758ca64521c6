// Immutables and AutoValue implement an abstract type during Java's build. Here the type itself becomes that
// implementation, and the name of the generated class stands for it.
import { annotationNamed, strings, text } from "./annotations.js";
import { implementAutoValue } from "./auto-value.js";
import { IMMUTABLES, implementImmutable, starOf } from "./immutables.js";
import { enclosingTypes, type TypeIndex } from "./lookup.js";
import type { Annotation, NamedType, TypeDeclaration } from "./syntax.js";

/** The innermost style, which may stand on an annotation of the project's own. */
function styleOf(declaration: TypeDeclaration, index: TypeIndex): Annotation | undefined {
  const around = index.annotationsAround(declaration, true);
  return annotationNamed(
    around.flatMap((each) => [each, ...(each.declaration?.annotations ?? [])]),
    `${IMMUTABLES}.Style`,
  );
}

function immutableName({ name }: TypeDeclaration, style: Annotation | undefined): string {
  const templates = strings(style, "typeAbstract");
  const stem = starOf(name, templates.length > 0 ? templates : ["Abstract*"]) ?? name;
  return (text(style, "typeImmutable") ?? "Immutable*").replace("*", () => stem);
}

/** Projects mark their types with an annotation of their own that is marked in its turn. */
function isImmutable({ annotations }: TypeDeclaration): boolean {
  return annotations.some((each) =>
    annotationNamed([each, ...(each.declaration?.annotations ?? [])], `${IMMUTABLES}.Immutable`),
  );
}

export function addValueTypes(index: TypeIndex, unresolved: readonly NamedType[]): void {
  const byGeneratedName = new Map<string, TypeDeclaration>();
  const finders: (() => () => void)[] = [];
  for (const declaration of index.declarations) {
    if (!declaration.modifiers.has("abstract")) continue;
    const isAutoValue = annotationNamed(declaration.annotations, "com.google.auto.value.AutoValue") !== undefined;
    if (!isAutoValue && !isImmutable(declaration)) continue;
    const style = styleOf(declaration, index);
    const path = enclosingTypes(declaration)
      .toReversed()
      .map(({ name }) => name);
    const name = isAutoValue ? `AutoValue_${path.join("_")}` : immutableName(declaration, style);
    const qualifiedName = [declaration.unit.package, name].filter(Boolean).join(".");
    // The sources may include what the build has generated.
    if (index.find(qualifiedName).declaration?.unit.file.includes(name)) continue;
    byGeneratedName.set(qualifiedName, declaration);
    // The output has the name that Java code uses, unless that only adds a prefix.
    if (!isAutoValue && !name.endsWith(declaration.name)) declaration.publicName = name;
    finders.push(() => (isAutoValue ? implementAutoValue(declaration) : implementImmutable(declaration, style)));
  }
  const units = new Map(index.declarations.map(({ unit }) => [unit.file, unit]));
  for (const type of byGeneratedName.size > 0 ? unresolved : []) {
    const name = type.name.replace(/\.Builder$/, "");
    const unit = units.get(type.position.file);
    const packages = [
      unit?.package,
      ...(unit?.imports.filter(({ wildcard }) => wildcard).map((each) => each.name) ?? []),
    ];
    const declaration = [name, ...packages.map((each) => `${each}.${name}`)]
      .map((each) => byGeneratedName.get(each))
      .find(Boolean);
    const meant = name === type.name ? declaration : declaration?.nested.find((each) => each.name === "Builder");
    if (meant) Object.assign(type, { name: meant.qualifiedName, declaration: meant });
  }
  // Each type finds its attributes while its supertypes are still as they are written.
  for (const implement of finders.map((find) => find())) implement();
}
