// Immutables and AutoValue implement an abstract type during Java's build. Here the type itself becomes that
// implementation, and the name of the generated class stands for it.
import { CAUSES } from "../causes.js";
import type { Diagnostics } from "../diagnostics.js";
import { annotationNamed, strings, text } from "./annotations.js";
import { autoBuilt, implementAutoBuilder, implementAutoValue } from "./auto-value.js";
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

/** Only its name shows that an annotation from a dependency is a style. Each is reported at its first use. */
function reportUnseenStyles(
  declarations: readonly TypeDeclaration[],
  index: TypeIndex,
  diagnostics: Diagnostics,
): void {
  const reported = new Set<string>();
  for (const { name, declaration, position } of declarations.flatMap((each) => index.annotationsAround(each, true))) {
    if (declaration || name.startsWith(IMMUTABLES) || !/(Style|Immutable)\w*$/.test(name) || reported.has(name))
      continue;
    if (name.startsWith("javax.annotation.") || name.startsWith("com.google.errorprone.")) continue;
    reported.add(name);
    diagnostics.warn(
      position,
      `@${name} is not in the sources. If it is a style of Immutables, the names of classes and properties may differ from Java's.`,
      "Add the file that declares it to the sources, or one that gives it the same @Value.Style.",
      CAUSES.unapplied,
    );
  }
}

/** Finds the type's attributes, and gives the function that rewrites it. */
type ValueType = () => () => void;

/** Also gives the names of their generated classes a meaning. */
export function findValueTypes(
  index: TypeIndex,
  unresolved: ReadonlyMap<NamedType, string>,
  diagnostics: Diagnostics,
): ValueType[] {
  const withoutStyle: TypeDeclaration[] = [];
  const finders: ValueType[] = [];
  for (const declaration of index.declarations) {
    // Immutables also extends a class that has nothing abstract.
    if (declaration.kind !== "class" && declaration.kind !== "interface") continue;
    const isAutoValue = annotationNamed(declaration.annotations, "com.google.auto.value.AutoValue") !== undefined;
    const built = autoBuilt(declaration);
    const prefix = isAutoValue ? "AutoValue" : built && "AutoBuilder";
    if (!prefix && !isImmutable(declaration)) continue;
    const style = styleOf(declaration, index);
    if (!prefix && !style) withoutStyle.push(declaration);
    const path = enclosingTypes(declaration)
      .toReversed()
      .map(({ name }) => name);
    const name = prefix ? `${prefix}_${path.join("_")}` : immutableName(declaration, style);
    const qualifiedName = [declaration.unit.package, name].filter(Boolean).join(".");
    // The sources may include what the build has generated.
    if (index.find(qualifiedName).declaration?.unit.file.includes(name)) continue;
    index.addGenerated(qualifiedName, declaration);
    // The output has the name that Java code uses, unless that only adds a prefix.
    if (!prefix && !name.endsWith(declaration.name)) declaration.publicName = name;
    if (built) finders.push(() => implementAutoBuilder(declaration, built));
    else finders.push(() => (isAutoValue ? implementAutoValue(declaration) : implementImmutable(declaration, style)));
  }
  reportUnseenStyles(withoutStyle, index, diagnostics);
  const units = new Map(index.declarations.map(({ unit }) => [unit.file, unit]));
  for (const [type, written] of unresolved) {
    const name = written.replace(/\.Builder$/, "");
    const declaration = index.originOf(name, units.get(type.position.file));
    const meant = name === written ? declaration : declaration?.nested.find((each) => each.name === "Builder");
    if (meant) Object.assign(type, { name: meant.qualifiedName, declaration: meant });
  }
  return finders;
}

export function implementValueTypes(types: readonly ValueType[]): void {
  // Each type finds its attributes while its supertypes are still as they are written.
  for (const implement of types.map((find) => find())) implement();
}
