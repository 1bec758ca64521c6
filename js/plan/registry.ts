// What has been registered with one mapper, and that mapper's view of class metadata.
import { InvalidDefinitionError } from "../errors/errors.js";
import { checkOptions } from "../model/check.js";
import { lineageOf, type MetadataSource } from "../model/lineage.js";
import {
  addOptions,
  definitionCount,
  emptyMetadata,
  redefinitions,
  usedMetadata,
  type Metadata,
} from "../model/metadata.js";
import type { DynamicHierarchy, MapperModule } from "../model/module.js";
import { isClass, isTypeLike, nodeOf, type Node } from "../model/node.js";
import type { ClassOptions, Subtypes } from "../model/options.js";
import type { Class } from "../model/type.js";
import { describeValue, quote } from "../errors/wording.js";

export type OwnOptions = Metadata["options"];

export interface NamedClass {
  readonly id: string | undefined;
  readonly class: Class;
}

export function requireClass(value: unknown, where: string): Class {
  if (isClass(value)) return value;
  const advice =
    value === undefined ? " If it is defined later or in a file that imports this one, use a function." : "";
  throw new InvalidDefinitionError(`${where} must be a class, but is ${describeValue(value)}.${advice}`);
}

export function namedClasses(subtypes: Subtypes | (() => Subtypes) | undefined, owner: string): NamedClass[] {
  const given: unknown = typeof subtypes === "function" ? subtypes() : (subtypes ?? []);
  return (Array.isArray(given) ? given : [given]).flatMap((entry: unknown): NamedClass[] =>
    typeof entry === "object" && entry !== null
      ? Object.entries(entry).map(([id, target]) => ({
          id,
          class: requireClass(target, `The subtype ${quote(id)} of ${owner}`),
        }))
      : [{ id: undefined, class: requireClass(entry, `A subtype of ${owner}`) }],
  );
}

function isModuleNamespace(value: object): boolean {
  return (value as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] === "Module" || "__esModule" in value;
}

function asOptions({ options, properties, hasEmptyProperties }: Metadata): ClassOptions {
  return properties.size > 0 || hasEmptyProperties
    ? { ...options, properties: Object.fromEntries(properties) }
    : options;
}

type MixIn = ClassOptions | Class;

function optionsOf(source: MixIn): ClassOptions {
  if (!isClass(source)) return source;
  const lent = usedMetadata(source);
  if (lent) return asOptions(lent);
  throw new InvalidDefinitionError(
    `The mix-in ${source.name} has no metadata. Decorate it, or pass it to defineClass.`,
  );
}

export class Registry {
  readonly converters = new Map<Node, Node>();
  readonly dynamicHierarchies = new Map<Class, DynamicHierarchy>();
  readonly afterRead: ((value: unknown) => void)[] = [];
  /** The enums and other types with a `className` that were registered for `Object`. */
  readonly namedTypes = new Set<Node>();
  /** The classes that were registered for `Object`, under each of their supertypes. */
  readonly #named = new Map<Class, Map<Class, string | undefined>>();
  readonly #subtypes: (NamedClass & { readonly base: Class })[] = [];
  /** Each class's mix-ins, and its metadata with them as that was at a count of redefinitions. */
  readonly #mixIns = new Map<Class, { sources: readonly MixIn[]; merged: Metadata; count: number }>();
  #lineages: { readonly definitions: number; readonly known: WeakMap<Class, Class[]> } | undefined;

  readonly metadataOf: MetadataSource = (target) => {
    const mixed = this.#mixIns.get(target);
    if (!mixed) return usedMetadata(target);
    return mixed.count === redefinitions.count ? mixed.merged : this.#mix(target, mixed.sources);
  };

  ownOptions(target: Class): OwnOptions {
    return this.metadataOf(target)?.options ?? {};
  }

  lineage(target: Class): Class[] {
    // Planning asks for it a dozen times for each class. A definition or a mix-in may add supertypes.
    if (this.#lineages?.definitions !== definitionCount())
      this.#lineages = { definitions: definitionCount(), known: new WeakMap() };
    const { known } = this.#lineages;
    if (!known.has(target)) known.set(target, lineageOf(target, this.metadataOf));
    return (known.get(target) as Class[]).slice();
  }

  isSubtype(target: Class, base: Class): boolean {
    return this.lineage(target).includes(base);
  }

  /** The nearest of a class and its supertypes that has the option. */
  declarerOf(target: Class, option: keyof OwnOptions): Class | undefined {
    return this.lineage(target).find((candidate) => this.ownOptions(candidate)[option] !== undefined);
  }

  inherited<K extends keyof OwnOptions>(target: Class, option: K): OwnOptions[K] | undefined {
    const declarer = this.declarerOf(target, option);
    return declarer && this.ownOptions(declarer)[option];
  }

  registeredSubtypes(base: Class): NamedClass[] {
    return this.#subtypes.filter((entry) => this.isSubtype(entry.base, base) || this.isSubtype(entry.class, base));
  }

  /** What default typing may read where `base` is declared, by class name. */
  namedSubtypes(base: Class): NamedClass[] {
    return [...(this.#named.get(base) ?? [])].flatMap(([target, given]) => {
      const { className: id = given, abstract } = this.ownOptions(target);
      return id === undefined || abstract ? [] : { id, class: target };
    });
  }

  #addNamed(classes: readonly NamedClass[]): void {
    for (const { id, class: target } of classes)
      for (const base of [Object, ...this.lineage(target)])
        this.#named.set(base, (this.#named.get(base) ?? new Map()).set(target, id));
  }

  addSubtypes(base: Class, subtypes: Subtypes | object): void {
    requireClass(base, "The base of registerSubtypes");
    if (typeof subtypes !== "object" || subtypes === null) {
      throw new InvalidDefinitionError(
        `registerSubtypes needs a map, a list or a module, but got ${describeValue(subtypes)}.`,
      );
    }
    if (base === Object) {
      const all: unknown[] = isModuleNamespace(subtypes) || Array.isArray(subtypes) ? Object.values(subtypes) : [];
      const isNamedType = (entry: unknown): boolean => !isClass(entry) && isTypeLike(entry);
      for (const node of all.filter(isNamedType).map((type) => nodeOf(type, "A type")))
        if (node.className) this.namedTypes.add(node);
      if (isModuleNamespace(subtypes)) return this.#addNamed(namedClasses(all.filter(isClass), "Object"));
      if (Array.isArray(subtypes)) subtypes = all.filter((entry) => !isNamedType(entry));
      this.#addNamed(namedClasses(subtypes as Subtypes, "Object"));
    }
    const found = isModuleNamespace(subtypes)
      ? this.#exportedSubtypes(base, subtypes)
      : namedClasses(subtypes as Subtypes, base.name);
    this.#subtypes.push(...found.map((entry) => ({ ...entry, base })));
  }

  /** An export's name is no id: a bundler may change it. */
  #exportedSubtypes(base: Class, namespace: object): NamedClass[] {
    const classes = [...new Set(Object.values(namespace))].filter(isClass);
    const found = classes.filter((target) => target !== base && this.isSubtype(target, base));
    if (found.length === 0) throw new InvalidDefinitionError(`The module exports no subclass of ${base.name}.`);
    return found.map((target) => ({ id: undefined, class: target }));
  }

  addDynamicHierarchy(base: Class, hierarchy: DynamicHierarchy): void {
    requireClass(base, "The base of a dynamic hierarchy");
    checkOptions(hierarchy, { types: "any", property: "string" }, `The dynamic hierarchy of ${base.name}`);
    namedClasses(hierarchy.types, base.name);
    const earlier = this.dynamicHierarchies.get(base);
    this.dynamicHierarchies.set(base, { ...earlier, ...hierarchy, types: { ...earlier?.types, ...hierarchy.types } });
  }

  addModule(module: MapperModule): void {
    const rules = {
      subtypes: "list",
      converters: "list",
      mixIns: "list",
      dynamicHierarchies: "list",
      afterRead: "function",
    } as const;
    checkOptions(module, rules, "A module");
    for (const [target, source] of module.mixIns ?? [])
      this.#addMixIn(requireClass(target, "The target of a mix-in"), source);
    for (const [base, subtypes] of module.subtypes ?? []) this.addSubtypes(base, subtypes);
    for (const [base, hierarchy] of module.dynamicHierarchies ?? []) this.addDynamicHierarchy(base, hierarchy);
    for (const [target, replacement] of module.converters ?? []) {
      this.converters.set(nodeOf(target, "The target of a converter"), nodeOf(replacement, "A converter"));
    }
    if (module.afterRead && !this.afterRead.includes(module.afterRead)) this.afterRead.push(module.afterRead);
  }

  #addMixIn(target: Class, source: MixIn): void {
    this.#mix(target, [...(this.#mixIns.get(target)?.sources ?? []), source]);
    this.#lineages = undefined;
  }

  #mix(target: Class, sources: readonly MixIn[]): Metadata {
    const merged = emptyMetadata();
    const own = usedMetadata(target);
    if (own) addOptions(merged, asOptions(own), target.name);
    for (const source of sources) addOptions(merged, optionsOf(source), target.name);
    for (const key of own?.accessors ?? []) merged.accessors.add(key);
    this.#mixIns.set(target, { sources, merged, count: redefinitions.count });
    return merged;
  }
}
