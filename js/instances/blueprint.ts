// How a class makes an instance from its members. No option of a mapper bears on that.
import { InvalidDefinitionError } from "../errors/errors.js";
import { DEFAULT_FEATURES } from "../model/features.js";
import type { ClassNode } from "../model/lineage.js";
import { definitionCount } from "../model/metadata.js";
import { nodeOf } from "../model/node.js";
import type { Class } from "../model/type.js";
import type { Bean, BeanProperty } from "../plan/bean-shape.js";
import { describeBean, memberOption } from "../plan/bean.js";
import { NO_CONTEXT } from "../plan/context.js";
import { delegatesOf, type DeclaredCreator } from "../plan/creators.js";
import { typePropertyOf } from "../plan/family.js";
import { descriptorOf } from "../plan/members.js";
import { creatorOf } from "../plan/reading.js";
import { Registry } from "../plan/registry.js";

export interface Blueprint {
  readonly label: string;
  /** The members that the creator takes, in its order, and how many of them it has no default for. */
  readonly keys: readonly string[];
  readonly requiredCount: number;
  readonly construct: (args: readonly unknown[]) => object;
  readonly properties: ReadonlyMap<string, BeanProperty>;
  /** The member that has the type id, unless that is one of the properties. */
  readonly idKey: string | undefined;
  /** What a builder does once the members are set. */
  readonly build: ((instance: object) => void) | undefined;
}

/** A class that is read from one value has a member for it, if that is what it writes. */
function delegatingCreator(registry: Registry, node: ClassNode): DeclaredCreator | undefined {
  const delegates = delegatesOf(registry, node);
  if (delegates.length === 0 || registry.ownOptions(node.class).creator) return undefined;
  const member = memberOption(registry, node, "value")?.member;
  if (delegates.length === 1 && member !== undefined && typeof descriptorOf(node.class, member)?.value !== "function")
    return { keys: [member], factory: delegates[0].create, requiredCount: node.class.length };
  throw new InvalidDefinitionError(
    `${node.class.name} is made from a whole JSON value, and not from members. Use its constructor, or convertValue.`,
  );
}

function describe(registry: Registry, node: ClassNode): Bean {
  return describeBean({ registry, features: DEFAULT_FEATURES, direction: "read" }, node, node.class.name, NO_CONTEXT);
}

function draw(target: Class): Blueprint {
  const registry = new Registry();
  const node = nodeOf(target, "create") as ClassNode;
  const { abstract, build } = registry.ownOptions(target);
  const bean = describe(registry, node);
  const { label } = bean;
  if (abstract) throw new InvalidDefinitionError(`${label} is abstract, or has no creator. Name one of its subtypes.`);
  if (registry.lineage(target).every((each) => !registry.metadataOf(each)))
    throw new InvalidDefinitionError(`${label} is not declared. Decorate it, or pass it to defineClass.`);

  const { keys, factory, requiredCount } = delegatingCreator(registry, node) ?? creatorOf({ registry }, bean);
  const properties = new Map(bean.properties.map((property) => [property.key, property]));
  const typeInfo = bean.option("typeInfo");
  const idKey = typeInfo && typePropertyOf(typeInfo);
  return {
    label,
    keys,
    requiredCount,
    construct: (args) => (factory ? Reflect.apply(factory, target, args) : Reflect.construct(target, args)) as object,
    properties,
    idKey: idKey !== undefined && properties.has(idKey) ? undefined : idKey,
    build,
  };
}

const known = /* @__PURE__ */ new WeakMap<Class, { readonly definitions: number; readonly blueprint: Blueprint }>();

export function blueprintOf(target: Class): Blueprint {
  const definitions = definitionCount();
  let entry = known.get(target);
  if (entry?.definitions !== definitions) known.set(target, (entry = { definitions, blueprint: draw(target) }));
  return entry.blueprint;
}
