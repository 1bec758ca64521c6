// Java's rules for what a name means where it stands.
import type { Diagnostics } from "../diagnostics.js";
import { directSupertypes, lineageOf } from "./inheritance.js";
import { canonicalName, libraryType } from "./library.js";
import type { Annotation, CompilationUnit, NamedType, TypeDeclaration } from "./syntax.js";

/** A type's qualified name, and its declaration if the sources have it. */
export interface Found {
  readonly name: string;
  readonly declaration?: TypeDeclaration;
}

/** Where a name stands: in the body of `within`, or else at the top of the file. */
export interface Place {
  readonly unit: CompilationUnit;
  readonly within?: TypeDeclaration;
}

export function bodyOf(declaration: TypeDeclaration): Place {
  return { unit: declaration.unit, within: declaration };
}

/** `declaration` and the types around it, from the inside out. */
export function enclosingTypes(declaration: TypeDeclaration | undefined): TypeDeclaration[] {
  return declaration ? [declaration, ...enclosingTypes(declaration.outer)] : [];
}

function found(declaration: TypeDeclaration | undefined): Found | undefined {
  return declaration && { name: declaration.qualifiedName, declaration };
}

export class TypeIndex {
  readonly #declarations = new Map<string, TypeDeclaration>();
  readonly #generated = new Map<string, TypeDeclaration>();
  readonly #configured: ReadonlySet<string>;
  readonly #diagnostics: Diagnostics;
  readonly #linked = new Set<TypeDeclaration>();

  /** `configured` has the outside types that the config names, so that wildcard imports find them too. */
  constructor(units: readonly CompilationUnit[], configured: ReadonlySet<string>, diagnostics: Diagnostics) {
    this.#configured = configured;
    this.#diagnostics = diagnostics;
    for (const declaration of units.flatMap((unit) => unit.types)) this.#add(declaration);
    for (const declaration of this.#declarations.values()) this.#linkSupertypes(declaration);
  }

  /** In the order of their files, each before those that it nests. */
  get declarations(): TypeDeclaration[] {
    return [...this.#declarations.values()];
  }

  /** The annotations of the type, of those around it and of its package, the innermost first. */
  annotationsAround(declaration: TypeDeclaration, withParentPackages = false): Annotation[] {
    const parts = declaration.unit.package.split(".");
    const packages = parts
      .map((_, up) => parts.slice(0, parts.length - up).join("."))
      .slice(0, withParentPackages ? undefined : 1);
    const holders = packages.flatMap((name) => this.#declarations.get(`${name}.package-info`) ?? []);
    return [...enclosingTypes(declaration), ...holders].flatMap(({ annotations }) => annotations);
  }

  /** What a simple or dotted name means. One that nothing explains comes back as it is. */
  find(written: string, place?: Place): Found {
    const [first, ...rest] = written.split(".");
    const start = (place && this.#simple(first, place)) ?? this.#qualified(first);
    return rest.reduce((owner, name) => this.#member(owner, name) ?? this.#qualified(`${owner.name}.${name}`), start);
  }

  /** Notes the name of a class that Java's build generates from `declaration`. */
  addGenerated(qualifiedName: string, declaration: TypeDeclaration): void {
    this.#generated.set(qualifiedName, declaration);
  }

  /**
   * The type from which the class of this name is generated. `find` does not give it, because that class has methods
   * which the sources do not show.
   */
  originOf(written: string, unit?: CompilationUnit): TypeDeclaration | undefined {
    if (this.#generated.size === 0) return undefined;
    const imports = unit?.imports ?? [];
    const imported = imports.find(({ wildcard, name }) => !wildcard && name.endsWith(`.${written}`));
    // A class of the package hides one of java.lang, such as `Error`.
    const packages = [unit?.package, ...imports.filter(({ wildcard }) => wildcard).map(({ name }) => name)];
    const names = imported ? [imported.name] : [...packages.map((each) => `${each}.${written}`), written];
    return names.map((name) => this.#generated.get(name)).find(Boolean);
  }

  #add(declaration: TypeDeclaration): void {
    const earlier = this.#declarations.get(declaration.qualifiedName);
    if (earlier) {
      const problem = `${declaration.qualifiedName} is also declared in ${earlier.unit.file}.`;
      return this.#diagnostics.error(declaration.position, problem, "Leave one of the two files out of the sources.");
    }
    this.#declarations.set(declaration.qualifiedName, declaration);
    for (const nested of declaration.nested) this.#add(nested);
  }

  /** On demand, because a supertype may be a member that an enclosing class inherits. */
  #linkSupertypes(declaration: TypeDeclaration): void {
    if (this.#linked.has(declaration)) return;
    this.#linked.add(declaration);
    for (const type of directSupertypes(declaration)) this.#linkSupertype(type, declaration);
  }

  #linkSupertype(type: NamedType, subtype: TypeDeclaration): void {
    const { name, declaration } = this.find(type.name, { unit: subtype.unit, within: subtype.outer });
    type.name = name;
    if (!declaration) return;
    this.#linkSupertypes(declaration);
    if (lineageOf(declaration).includes(subtype)) {
      return this.#diagnostics.error(type.position, `${subtype.name} inherits from itself.`, "Break the cycle.");
    }
    type.declaration = declaration;
    declaration.subtypes.push(subtype);
  }

  #qualified(name: string): Found {
    return found(this.#declarations.get(name)) ?? { name: canonicalName(name) };
  }

  #member({ declaration }: Found, name: string): Found | undefined {
    if (!declaration) return undefined;
    const own = this.#declarations.get(`${declaration.qualifiedName}.${name}`);
    if (own) return found(own);
    this.#linkSupertypes(declaration);
    const inherited = lineageOf(declaration).map((owner) => this.#declarations.get(`${owner.qualifiedName}.${name}`));
    return found(inherited.find((member) => member && !member.modifiers.has("private")));
  }

  #simple(name: string, { unit, within }: Place): Found | undefined {
    for (const declaration of enclosingTypes(within)) {
      const member = this.#member({ name: declaration.qualifiedName, declaration }, name);
      if (member) return member;
    }
    const imported = unit.imports.find((entry) => !entry.wildcard && entry.name.endsWith(`.${name}`));
    if (imported) return this.find(imported.name);

    const wildcards = (ofModule: boolean): string[] =>
      unit.imports.filter((entry) => entry.wildcard && Boolean(entry.ofModule) === ofModule).map((entry) => entry.name);
    return this.#among([unit.package, ...wildcards(false), "java.lang"], name) ?? this.#among(wildcards(true), name);
  }

  #among(containers: readonly string[], name: string): Found | undefined {
    for (const container of containers) {
      const candidate = container ? `${container}.${name}` : name;
      if (this.#declarations.has(candidate) || this.#configured.has(candidate)) return this.#qualified(candidate);
    }
    const library = libraryType(containers, name);
    return library === undefined ? undefined : { name: library };
  }
}
