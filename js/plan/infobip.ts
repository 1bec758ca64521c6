// The hierarchies of Infobip's Jackson extension. They rule only the class that declares them.
import { InvalidDefinitionError } from "../errors/errors.js";
import { enumEntries } from "../model/enum.js";
import type { ClassNode } from "../model/lineage.js";
import type { SimpleHierarchyOptions, TypeProvider } from "../model/options.js";
import type { Class } from "../model/type.js";
import { listOf } from "../errors/wording.js";
import { filtersOf, type Context, type Planning } from "./context.js";
import type { Family, Member, Roster } from "./family.js";
import { subtypeNode } from "./generics.js";
import { formatConstant } from "./naming.js";
import { namedClasses, requireClass, type Registry } from "./registry.js";

const DEFAULT_PROPERTY = "type";

type Constants = [constant: string, target: Class][];

function constantsOf(owner: Class, options: { types: TypeProvider; enum?: object }): Constants {
  const constants = namedClasses(options.types, owner.name).map(({ id, class: target }): Constants[number] => {
    if (id === undefined)
      throw new InvalidDefinitionError(`The types of ${owner.name} must be classes by their constants.`);
    return [id, target];
  });
  if (!options.enum) return constants;
  const wanted = enumEntries(options.enum).map(([name]) => name);
  const given = constants.map(([name]) => name);
  const odd = [...wanted.filter((name) => !given.includes(name)), ...given.filter((name) => !wanted.includes(name))];
  if (odd.length > 0) {
    throw new InvalidDefinitionError(
      `The types of ${owner.name} must have exactly the constants of its enum, but differ in ${listOf(odd)}.`,
    );
  }
  return constants.sort(([a], [b]) => wanted.indexOf(a) - wanted.indexOf(b));
}

/** The options by which one property's value picks a subtype of this very class, if it has such a hierarchy. */
function simpleOptions(registry: Registry, target: Class): SimpleHierarchyOptions | undefined {
  const dynamic = registry.dynamicHierarchies.get(target);
  if (dynamic) return { types: () => dynamic.types, property: dynamic.property, writeId: false };
  const { simpleHierarchy, sealedHierarchies } = registry.ownOptions(target);
  if (simpleHierarchy || !sealedHierarchies) return simpleHierarchy;

  const branches = sealedHierarchies().map((branch) => {
    const options = simpleOptions(registry, requireClass(branch, `A sealed hierarchy of ${target.name}`));
    if (!options)
      throw new InvalidDefinitionError(
        `${branch.name} needs a simpleHierarchy to be a sealed hierarchy of ${target.name}.`,
      );
    return { branch, options };
  });
  const properties = [...new Set(branches.map(({ options }) => options.property ?? DEFAULT_PROPERTY))];
  if (properties.length !== 1) {
    throw new InvalidDefinitionError(
      `The sealed hierarchies of ${target.name} must share one type property, but have ${listOf(properties)}.`,
    );
  }
  const entries = branches.flatMap(({ branch, options }) => constantsOf(branch, options));
  const twice = entries.find(([constant], index) => entries.findIndex(([other]) => other === constant) < index);
  if (twice)
    throw new InvalidDefinitionError(
      `Two sealed hierarchies of ${target.name} have the constant ${listOf([twice[0]])}. Rename one.`,
    );
  return {
    types: () => Object.fromEntries(entries),
    property: properties[0],
    writeId: branches.every(({ options }) => options.writeId !== false),
  };
}

/** The type properties of the hierarchies that a class is in. Its JSON has them even when it is read as itself. */
export function typePropertiesOf(registry: Registry, target: Class): string[] {
  return registry.lineage(target).flatMap((ancestor) => {
    const options = simpleOptions(registry, ancestor);
    return options ? [options.property ?? DEFAULT_PROPERTY] : [];
  });
}

/** The topmost hierarchy that writes an id for this class, and so for every level below. */
export function writtenRootOf(registry: Registry, target: Class): Class | undefined {
  return registry.lineage(target).findLast((ancestor) => {
    const options = simpleOptions(registry, ancestor);
    return options !== undefined && options.writeId !== false;
  });
}

/** The hierarchy that `owner` declares, limited to the subtypes of `node`. */
export function infobipFamily(planning: Planning, owner: Class, node: ClassNode, context: Context): Family | undefined {
  const { registry } = planning;
  const simple = simpleOptions(registry, owner);
  const present = registry.ownOptions(owner).presentPropertyHierarchy;
  const options = simple ?? present;
  if (!options) return undefined;

  const property = simple?.property ?? DEFAULT_PROPERTY;
  const typeProperties = [...(context.typeProperties ?? []), ...(simple ? [property] : [])];
  const within = context.within ?? (owner === node.class ? undefined : node.class);
  const memberOf = (target: Class, ids: string[]): Member => ({
    node: subtypeNode(node, target, registry.metadataOf),
    ids,
    context: {
      ...filtersOf(context),
      typeProperties,
      within,
      role: target === owner ? "concrete" : "member",
    },
  });
  const fits = (target: Class): boolean =>
    !within || registry.isSubtype(target, within) || registry.isSubtype(within, target);

  const roster = (): Roster => {
    const constants = constantsOf(owner, options).filter(([, target]) => fits(target));
    const idOf = (constant: string): string =>
      simple ? constant : formatConstant(constant, present?.caseFormat ?? "LOWER_CAMEL");
    const members = constants.map(([constant, target]) => memberOf(target, [idOf(constant)]));
    const fallback = simple?.defaultType && requireClass(simple.defaultType(), `The defaultType of ${owner.name}`);
    const ifMissing =
      fallback && (members[constants.findIndex(([, target]) => target === fallback)] ?? memberOf(fallback, []));
    // A subclass is written under its superclass's constant, as the getter that it inherits in Java would have it.
    const memberFor = (target: Class): Member | undefined => {
      const index = constants.findIndex(([, listed]) => listed !== owner && registry.isSubtype(target, listed));
      if (index >= 0) return members[index];
      return simple && simple.writeId !== false
        ? undefined
        : registry.isSubtype(target, owner)
          ? memberOf(target, [])
          : undefined;
    };
    return { members, ifMissing, memberFor };
  };
  return {
    label: node.class.name,
    placement: simple ? "property" : "presentProperty",
    property,
    foldCase: simple?.inUpperCase === false,
    acceptsArray: false,
    idPosition: simple?.writeId === false ? "existing" : "last",
    visible: true,
    roster,
  };
}
