// Who belongs to a hierarchy, and under which ids: by Jackson's type information, or by a `t.union`.
import { InvalidDefinitionError } from "../errors/errors.js";
import type { ClassNode } from "../model/lineage.js";
import { isTypeLike, nodeOf, type Constant, type Node } from "../model/node.js";
import type { TypeInfoOptions } from "../model/options.js";
import type { Class } from "../model/type.js";
import { quote } from "../errors/wording.js";
import { PRIMITIVES } from "../types/primitives.js";
import { classAnnotations } from "./annotations.js";
import { filtersOf, NO_CONTEXT, type Context, type Planning } from "./context.js";
import { subtypeNode } from "./generics.js";
import { derivedIds } from "./naming.js";
import type { HierarchyPlan, Placement, Plan, Tag } from "./plan.js";
import { namedClasses, type NamedClass, type Registry } from "./registry.js";

export interface Member {
  readonly node: Node;
  readonly ids: readonly string[];
  /** More ids that are read, but not offered in error messages. */
  readonly synonyms?: readonly string[];
  readonly context: Context;
}

/** A hierarchy of any kind, before its members are planned. */
export interface Family extends Pick<
  HierarchyPlan,
  "label" | "union" | "placement" | "property" | "foldCase" | "acceptsArray" | "idPosition"
> {
  readonly visible: boolean;
  /** Called late, so that the functions that list subtypes run after all modules have loaded. */
  roster(): Roster;
}

export interface Roster {
  readonly members: readonly Member[];
  /** Ids of the wider hierarchy whose classes do not fit the declared type. */
  readonly foreignIds?: readonly string[];
  /** `null` reads `null`; `undefined` is an error. */
  readonly ifMissing?: Member | null;
  readonly ifUnknown?: Member | null;
  /** For writing an instance of a class that is not listed. */
  readonly memberFor?: (target: Class) => Member | undefined;
}

const PLACEMENTS: Record<NonNullable<TypeInfoOptions["include"]>, Placement> = {
  PROPERTY: "property",
  EXISTING_PROPERTY: "property",
  WRAPPER_OBJECT: "wrapperObject",
  WRAPPER_ARRAY: "wrapperArray",
  EXTERNAL_PROPERTY: "external",
};

export function typePropertyOf({ property, use }: TypeInfoOptions): string {
  return property ?? (use === "CLASS" ? "@class" : use === "MINIMAL_CLASS" ? "@c" : "@type");
}

function familyOf(planning: Planning, label: string, info: TypeInfoOptions, roster: () => Roster): Family {
  const placement = info.use === "DEDUCTION" ? "deduction" : PLACEMENTS[info.include ?? "PROPERTY"];
  return {
    label,
    placement,
    property: typePropertyOf(info),
    foldCase: planning.features.acceptCaseInsensitiveValues,
    acceptsArray: placement !== "wrapperObject" && placement !== "deduction",
    idPosition: info.include === "EXISTING_PROPERTY" ? "existing" : "first",
    visible: info.visible ?? false,
    roster,
  };
}

function defaultNode({ defaultImpl }: TypeInfoOptions, label: string): Node | null | undefined {
  if (defaultImpl === undefined || defaultImpl === null) return defaultImpl;
  const type: unknown =
    isTypeLike(defaultImpl) || typeof defaultImpl !== "function" ? defaultImpl : (defaultImpl as () => unknown)();
  return nodeOf(type, `The defaultImpl of ${label}`);
}

/** The ids that a class has without being given one. Its JavaScript name is never among them: minifiers change it. */
function ownIds(registry: Registry, target: Class, { use }: TypeInfoOptions, root: Class): string[] {
  return derivedIds(registry.ownOptions(target), use, registry.ownOptions(root).className);
}

/** The ids given to each class, following the lists of the listed classes as Jackson does. */
function collect(registry: Registry, base: Class, context: Context): Map<Class, string[]> {
  const given = new Map<Class, string[]>();
  const registered = registry.registeredSubtypes(base);
  // The last registration of an id has it, even if the model lists another class under it.
  const owners = new Map(registered.map((entry) => [entry.id, entry.class]));
  const add = ({ id, class: target }: NamedClass): void => {
    if (id !== undefined && (owners.get(id) ?? target) !== target) return;
    const known = given.get(target);
    given.set(target, [...new Set([...(known ?? []), ...(id === undefined ? [] : [id])])]);
    if (!known) namedClasses(registry.ownOptions(target).subtypes, target.name).forEach(add);
  };
  registered.forEach(add);
  namedClasses(context.subtypes, base.name).forEach(add);
  namedClasses(registry.inherited(base, "subtypes"), base.name).forEach(add);
  add({ id: undefined, class: base });
  return given;
}

/** A class with Jackson's type information, its own or a property's. */
export function typeInfoFamily(planning: Planning, node: ClassNode, info: TypeInfoOptions, context: Context): Family {
  const { registry, features } = planning;
  const base = node.class;
  const root = context.typeInfo ? base : (registry.declarerOf(base, "typeInfo") ?? base);
  const usesClassNames = info.use === "CLASS" || info.use === "MINIMAL_CLASS";
  const memberContext: Context = {
    ...filtersOf(context),
    format: context.format,
    typeProperties: context.typeProperties,
    role: "concrete",
    base,
  };
  const memberOf = (target: Class, given: readonly string[] = []): Member => {
    const own = ownIds(registry, target, info, root);
    const ids = (usesClassNames ? own.length > 0 : given.length === 0) ? own : given;
    // A subtype that is itself the declared type goes by its own name too, whatever name its base lists it under.
    const { typeName } = registry.ownOptions(target);
    const isRenamed = target === base && typeName !== undefined && !usesClassNames && !ids.includes(typeName);
    const synonyms = ids === own ? ids.slice(1) : isRenamed ? [typeName] : [];
    return {
      node: subtypeNode(node, target, registry.metadataOf),
      ids: ids === own ? ids.slice(0, 1) : ids,
      synonyms,
      context: memberContext,
    };
  };

  return familyOf(planning, base.name, info, () => {
    const given = collect(registry, base, context);
    const classes = [...given.keys()];
    const hasSubclass = (target: Class): boolean =>
      classes.some((other) => other !== target && registry.isSubtype(other, target));
    // A list that the base only inherits also names its siblings.
    const lister = registry.declarerOf(base, "subtypes");
    const fits = (target: Class): boolean => !lister || lister === base || registry.isSubtype(target, base);

    const members: Member[] = [];
    const foreignIds: string[] = [];
    for (const [target, ids] of given) {
      const { abstract, subtypes } = registry.ownOptions(target);
      const member = memberOf(target, ids);
      if (abstract && ids.length === 0) continue;
      if (member.ids.length === 0) {
        // Without an id, a class that others extend is taken for abstract. A deduced subtype never has an id.
        const isDeduced = info.use === "DEDUCTION" && target !== base;
        const isAbstract =
          abstract ??
          (subtypes !== undefined || (!isDeduced && hasSubclass(target)) || (target === base && root === base));
        if (isAbstract) continue;
        if (info.use !== "DEDUCTION" && target !== base) {
          const option = usesClassNames ? "className" : "typeName";
          throw new InvalidDefinitionError(
            `The subtype ${target.name} of ${base.name} has no type id. List it under one, as in { id: ${target.name} }, or give it a ${option}.`,
          );
        }
      }
      if (fits(target)) members.push(member);
      else foreignIds.push(...member.ids);
    }

    const find = (target: Class): Member =>
      members.find((member) => (member.node as ClassNode).class === target) ?? memberOf(target);
    const declared = defaultNode(info, base.name);
    let fallback: Member | null | undefined = declared === null || !features.failOnInvalidSubtype ? null : undefined;
    if (declared && declared.kind !== "class") fallback = { node: declared, ids: [], context: memberContext };
    else if (declared && (root === base || registry.isSubtype(declared.class, base))) fallback = find(declared.class);

    const isConcreteSubtype =
      root !== base && !registry.ownOptions(base).abstract && (!hasSubclass(base) || find(base).ids.length > 0);
    const needsNoId = isConcreteSubtype && !(info.requireTypeIdForSubtypes ?? features.requireTypeIdForSubtypes);
    const memberFor = (target: Class): Member | undefined => {
      const member = registry.isSubtype(target, base) ? memberOf(target) : undefined;
      return member?.ids.length ? member : undefined;
    };
    return {
      members,
      foreignIds,
      ifMissing: fallback ?? (needsNoId ? find(base) : fallback),
      ifUnknown: fallback,
      memberFor,
    };
  });
}

function resolved(node: Node): Node {
  return node.kind === "lazy" ? resolved(node.get()) : node;
}

/** An id as the number or boolean that a property of this plan holds, and else as text. */
export function typedId(plan: Plan, id: string): Constant {
  const fits = (json: Constant): boolean =>
    plan.kind === "enum"
      ? plan.constants.some((constant) => constant.json === json && constant.value === json)
      : plan.kind === "scalar" && !plan.quoted && plan.name !== "unknown" && PRIMITIVES[plan.name].fits(json);
  return [id, Number(id), id === "true"].find((json) => String(json) === id && fits(json)) ?? id;
}

/** What a member's plain objects get: its own tag, and those of the unions above for which it has no property. */
function tagsOf(planning: Planning, node: Node, own: Tag | undefined, { outerTags = [] }: Context): Context {
  const outer = outerTags.filter(([key]) => key !== own?.[0]);
  if (node.kind === "union") return { outerTags: own ? [...outer, own] : outer };
  if (node.kind !== "object") return {};
  const fields = new Map(node.fields);
  const declared = own && fields.get(own[0]);
  const tag: Tag | undefined = declared
    ? [own[0], typedId(planning.edge(declared, NO_CONTEXT).plan, `${own[1]}`)]
    : own;
  return { tag, outerTags: outer.filter(([key]) => !fields.has(key)) };
}

/** Such an annotation changes what stands where its class is declared, and a union is declared in its members' place. */
function refuseTypeHooks(planning: Planning, member: Node, label: string): void {
  const { node } = planning.declarationOf(member);
  if (node.kind !== "class") return;
  for (const { name, type } of classAnnotations(planning.registry, node.class, NO_CONTEXT).values()) {
    if (!type) continue;
    throw new InvalidDefinitionError(
      `${node.class.name} has ${name}, so it cannot be a member of ${label}. Give the members a base class that has both the type information and ${name}.`,
    );
  }
}

export function unionFamily(planning: Planning, union: Extract<Node, { kind: "union" }>, context: Context): Family {
  const { typeInfo: info } = union;
  const property = typePropertyOf(info);
  const label = `the union by ${info.use === "DEDUCTION" ? "deduction" : quote(property)}`;
  const memberOf = (node: Node, ids: string[]): Member => ({
    node,
    ids,
    context: {
      ...filtersOf(context),
      ...tagsOf(planning, node, ids.length > 0 ? [property, ids[0]] : undefined, context),
      typeProperties: context.typeProperties,
      role: "member",
    },
  });

  const family = familyOf(planning, label, info, () => {
    const members: Member[] = [];
    for (const [id, given] of union.members) {
      const node = resolved(given);
      refuseTypeHooks(planning, node, label);
      // Only a class has several ids. Equal types of other kinds are one node by accident.
      const known = node.kind === "class" ? members.find((member) => member.node === node) : undefined;
      if (known) (known.ids as string[]).push(id);
      else members.push(memberOf(node, [id]));
    }
    const declared = defaultNode(info, label);
    let fallback: Member | null | undefined =
      declared === null || !planning.features.failOnInvalidSubtype ? null : undefined;
    if (declared)
      fallback = members.find(({ node }) => node === resolved(declared)) ?? memberOf(resolved(declared), []);
    return { members, ifMissing: fallback, ifUnknown: fallback };
  });
  return { ...family, union };
}
