// What the mapper adds to the annotations of the sources: mix-ins and registered subtypes. They are written into the
// declarations once, before any rule looks at those.
import { itemsOf, simpleName } from "../java/annotations.js";
import { directSupertypes, lineageOf, rawName } from "../java/inheritance.js";
import { JACKSON } from "../java/lombok.js";
import type { Program } from "../java/program.js";
import type { Annotation, Declaration, Field, Method, TypeDeclaration, Value } from "../java/syntax.js";
import { annotationWith } from "../java/synthetic.js";
import type { Setup } from "../service/setup.js";
import { isJackson, jackson, unbundled } from "./annotations.js";

/** For each class, the annotations that its mix-in has for members of its supertypes. */
const ofInherited = new WeakMap<TypeDeclaration, Map<Field | Method, Annotation[]>>();

/** The member's annotations as `declaration` sees them: those of a subclass's mix-in first. */
export function annotationsIn(declaration: TypeDeclaration, member: Field | Method): Annotation[] {
  const mixedIn =
    member.owner === declaration
      ? []
      : lineageOf(declaration).flatMap((each) => ofInherited.get(each)?.get(member) ?? []);
  return [...mixedIn, ...unbundled(member.annotations)];
}

function forJackson({ annotations }: Declaration): Annotation[] {
  return unbundled(annotations).filter(
    (each) => (isJackson(each) && !each.name.endsWith("Mixin")) || each.name.startsWith("java.beans."),
  );
}

function mixInto(target: Declaration, source: Declaration): void {
  target.annotations = [...forJackson(source), ...target.annotations];
}

/** Jackson compares erased types, and a mix-in often spells a type variable as `Object`. */
function isSameMember(a: Field | Method, b: Field | Method): boolean {
  const erased = (method: Method): string =>
    method.parameters
      .map(({ type }) => (type.kind === "named" && type.variable ? type.variable.bound : type))
      .map((type) => (type ? rawName(type) : "java.lang.Object"))
      .join();
  if (a.kind === "field" || b.kind === "field") return a.kind === b.kind && a.name === b.name;
  return a.kind === b.kind && (a.kind === "constructor" || a.name === b.name) && erased(a) === erased(b);
}

function applyMixIn(target: TypeDeclaration, source: TypeDeclaration): void {
  mixInto(target, source);
  for (const constant of target.constants) {
    for (const twin of [...source.constants, ...source.fields])
      if (twin.name === constant.name) mixInto(constant, twin);
  }
  const inherited = ofInherited.get(target) ?? new Map<Field | Method, Annotation[]>();
  ofInherited.set(target, inherited);
  const members = [
    ...target.constructors,
    ...lineageOf(target).flatMap(({ fields, methods }) => [...fields, ...methods]),
  ];
  for (const twin of [...source.fields, ...source.methods, ...source.constructors]) {
    const member = members.find((each) => isSameMember(each, twin));
    if (member && member.owner !== target)
      inherited.set(member, [...forJackson(twin), ...(inherited.get(member) ?? [])]);
    else if (member) mixInto(member, twin);
    if (member?.owner === target && member.kind !== "field" && twin.kind !== "field")
      member.parameters.forEach((parameter, at) => mixInto(parameter, twin.parameters[at]));
  }
}

/** A class outside the sources counts through the classes that extend it, whose own annotations win. */
function applyToOutside(name: string, source: TypeDeclaration, { declarations }: Program): void {
  const extendsIt = (each: TypeDeclaration): boolean =>
    directSupertypes(each).some((type) => type.name === name) ||
    (name === "java.lang.Object" && !each.superclass?.declaration && /class|record/.test(each.kind));
  for (const each of declarations.filter(extendsIt)) each.annotations = [...each.annotations, ...forJackson(source)];
}

/** Jackson offers a registered class wherever a supertype of it is read. */
function addSubtype({ type, name }: Setup["subtypes"][number]): void {
  const { declaration, position } = type;
  if (!declaration) return;
  const bases = lineageOf(declaration).filter(({ annotations }) => jackson(unbundled(annotations), "JsonTypeInfo"));
  const id: Record<string, Value> = name ? { name: { kind: "string", value: name } } : {};
  const entry = annotationWith(`${JACKSON}.JsonSubTypes.Type`, position, { value: { kind: "class", type }, ...id });
  for (const base of bases.length > 0 ? bases : lineageOf(declaration).slice(1)) {
    const items: Value[] = [
      { kind: "annotation", annotation: entry },
      ...itemsOf(jackson(unbundled(base.annotations), "JsonSubTypes"), "value"),
    ];
    const others = base.annotations.filter((each) => simpleName(each.name) !== "JsonSubTypes");
    base.annotations = [
      annotationWith(`${JACKSON}.JsonSubTypes`, position, { value: { kind: "array", items } }),
      ...others,
    ];
  }
}

export function applyMixIns(program: Program, { mixIns, subtypes }: Setup): void {
  for (const [name, { declaration: mixIn }] of mixIns) {
    const target = program.evaluator.index.find(name).declaration;
    const inTarget = target ? lineageOf(target) : [];
    // The nearest is applied last, and so wins.
    for (const source of (mixIn ? lineageOf(mixIn) : []).filter((each) => !inTarget.includes(each)).toReversed()) {
      if (target) applyMixIn(target, source);
      else applyToOutside(name, source, program);
    }
  }
  subtypes.forEach(addSubtype);
}
