// Gives the sources' uses of library types their meaning. The sources, the config and the service's own serializers
// all come first.
import { Diagnostics } from "../diagnostics.js";
import { annotationNamed } from "../java/annotations.js";
import { addImpliedMembers } from "../java/implied.js";
import { directSupertypes, namedWithin, rawName } from "../java/inheritance.js";
import { Linker } from "../java/link.js";
import { TypeIndex } from "../java/lookup.js";
import type { JavaParser } from "../java/parser.js";
import type { Program } from "../java/program.js";
import type { Annotation, CompilationUnit, Field, NamedType, TypeDeclaration } from "../java/syntax.js";
import { annotationFor } from "../java/synthetic.js";
import type { Job } from "../job.js";
import { LIBRARY_FILE, LIBRARY_PACKAGES } from "../model/library-classes.js";
import { LIBRARY_SCALARS, MAP_ENTRIES, PRIMITIVES } from "../model/library-types.js";
import type { Setup } from "../service/setup.js";
import { evaluatorFor } from "../translate/evaluator.js";
import { isMarked, jackson } from "./annotations.js";

const ANNOTATIONS = "com.fasterxml.jackson.annotation";

/** The annotations stand on the field, since those of a class would pass to the subclasses of the sources. */
function marksOf({ annotations, position, type }: Field): Annotation[] {
  if (isMarked(annotations, "JsonAnySetter")) return [];
  const nonNull = { kind: "enum", owner: `${ANNOTATIONS}.JsonInclude.Include`, name: "NON_NULL" } as const;
  const isAlways = PRIMITIVES.has(rawName(type)) || annotationNamed(annotations, "Always");
  return [
    ...(jackson(annotations, "JsonProperty") ? [] : [annotationFor(`${ANNOTATIONS}.JsonProperty`, position)]),
    ...(isAlways ? [] : [annotationFor(`${ANNOTATIONS}.JsonInclude`, position, nonNull)]),
  ];
}

/** By each name that they go by. Each job gets its own, since the sources add subtypes to them. */
function loadClasses(parser: JavaParser): Map<string, TypeDeclaration> {
  const diagnostics = new Diagnostics();
  const units = LIBRARY_PACKAGES.map(({ name, java }) => {
    const text = `package ${name}; import ${ANNOTATIONS}.*; import java.util.*; ${java}`;
    return parser.parse(text, LIBRARY_FILE, diagnostics) as CompilationUnit;
  });
  const index = new TypeIndex(units, new Set(), diagnostics);
  const linker = new Linker(index, () => false);
  linker.linkNames();
  linker.evaluateAnnotations(evaluatorFor(index));
  const classes = new Map<string, TypeDeclaration>();
  for (const declaration of index.declarations) {
    addImpliedMembers(declaration);
    for (const field of declaration.fields) field.annotations = [...field.annotations, ...marksOf(field)];
    const aliases = LIBRARY_PACKAGES[units.indexOf(declaration.unit)].aliases?.[declaration.name]?.split(/\s+/) ?? [];
    for (const name of [declaration.qualifiedName, ...aliases]) classes.set(name, declaration);
  }
  return classes;
}

/** The types that the members and the header of a declaration name, but for its supertypes themselves. */
function signatureTypes(declaration: TypeDeclaration): NamedType[] {
  const { fields, components, methods, constructors, typeParameters } = declaration;
  const callables = [...methods, ...constructors];
  return [
    ...[...fields, ...components, ...callables, ...callables.flatMap(({ parameters }) => parameters)].map(
      ({ type }) => type,
    ),
    ...directSupertypes(declaration).flatMap(({ args }) => args),
    ...typeParameters.map(({ bound }) => bound),
  ].flatMap(namedWithin);
}

/**
 * Links the program to the library classes that it names. Those of frameworks join its declarations, since a `Page` is
 * mostly the result of a controller's method and no model's property.
 */
export function withLibraries(program: Program, setup: Setup, job: Job, parser: JavaParser): Program {
  // These classes have the JSON of Jackson, and need a mapper to keep it.
  if (job.target !== "polymapper" || setup.library !== "jackson") return program;
  const classes = loadClasses(parser);
  const isConverted = (name: string): boolean =>
    [job.mappings, setup.writers, setup.readers, setup.mixIns].some((each) => each.has(name));
  const converted = new Set([...classes].filter(([name]) => isConverted(name)).map(([, each]) => each));
  const isKnown = (name: string): boolean => classes.has(name) || LIBRARY_SCALARS.has(name) || MAP_ENTRIES.has(name);
  const used = new Set<TypeDeclaration>();
  const link = (type: NamedType, { imports }: CompilationUnit): TypeDeclaration | undefined => {
    if (type.declaration || type.variable || isConverted(type.name)) return undefined;
    const packages = [...imports.filter(({ wildcard }) => wildcard).map(({ name }) => name), "java.lang"];
    type.name = [type.name, ...packages.map((each) => `${each}.${type.name}`)].find(isKnown) ?? type.name;
    const found = classes.get(type.name);
    if (!found || converted.has(found)) return undefined;
    if (!found.qualifiedName.startsWith("java.")) used.add(found);
    return (type.declaration = found);
  };
  for (const declaration of program.declarations) {
    for (const type of signatureTypes(declaration)) link(type, declaration.unit);
    if (declaration.superclass) link(declaration.superclass, declaration.unit)?.subtypes.push(declaration);
  }
  return { ...program, declarations: [...program.declarations, ...used] };
}
