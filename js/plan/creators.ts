// Which creator a class has: by properties, delegating, or both.
import { InvalidDefinitionError } from "../errors/errors.js";
import { superclassOf, type ClassNode } from "../model/lineage.js";
import { isTypeLike, type Node } from "../model/node.js";
import type { CreatorOptions, DelegateOptions } from "../model/options.js";
import type { Class } from "../model/type.js";
import { declaredType, memberOption } from "./bean.js";
import { constructorOf, keysHandedOn } from "./constructors.js";
import type { Context } from "./context.js";
import type { Registry } from "./registry.js";

export interface DeclaredCreator {
  readonly keys: readonly string[];
  readonly factory?: (...args: never[]) => unknown;
  /** The function's `length`: its parameters before the first that has a default. */
  readonly requiredCount: number;
}

export interface Delegate {
  /** What the delegate's own settings say of its type. */
  readonly context?: Context;
  readonly node: Node;
  readonly create: (value: never) => unknown;
}

function isKeys(options: CreatorOptions): options is readonly string[] {
  return Array.isArray(options);
}

/** A subclass shares its superclass's creator, as it shares the constructor; a factory makes only its own class. */
export function declaredCreator(registry: Registry, target: Class): DeclaredCreator | undefined {
  const own = registry.ownOptions(target).creator;
  if (own) {
    const { properties: keys = [], factory = undefined } = isKeys(own) ? { properties: own } : own;
    return { keys, factory, requiredCount: (factory ?? target).length };
  }
  const parent = superclassOf(target);
  const inherited = parent && declaredCreator(registry, parent);
  return inherited && !inherited.factory && target.length <= inherited.keys.length ? inherited : undefined;
}

/** The keys that the constructor of `target` takes, where it inherits its creator from a superclass. */
function inheritedKeys(registry: Registry, target: Class): readonly string[] {
  const declared = declaredCreator(registry, target) as DeclaredCreator;
  if (registry.ownOptions(target).creator) return declared.keys;
  const parent = superclassOf(target) as Class;
  const keys = inheritedKeys(registry, parent);
  const own = constructorOf(target);
  if (!own) return keys;
  const taken = keysHandedOn(own, keys);
  const count = taken.includes(undefined) ? taken.indexOf(undefined) : taken.length;
  if (count >= target.length) return taken.slice(0, count) as string[];
  throw new InvalidDefinitionError(
    `The constructor of ${target.name} has other parameters than the creator of ${parent.name}. Give ${target.name} a creator of its own, which lists the properties that it takes.`,
  );
}

/** The creator to call. A constructor that is not its superclass's gets only the arguments that it hands on to that. */
export function callableCreator(registry: Registry, target: Class): DeclaredCreator | undefined {
  const declared = declaredCreator(registry, target);
  if (!declared || registry.ownOptions(target).creator) return declared;
  const keys = inheritedKeys(registry, target);
  const isOptional = (key: string): boolean => declared.keys.indexOf(key) >= declared.requiredCount;
  return { keys, requiredCount: keys.findLastIndex((key) => !isOptional(key)) + 1 };
}

export function delegatesOf(registry: Registry, node: ClassNode): Delegate[] {
  const target = node.class;
  const construct = (value: never): unknown => Reflect.construct(target, [value]);
  const declared = registry.ownOptions(target).delegate;
  if (declared === undefined) {
    // What is written as one value is read from one, if the constructor can take it.
    const value = memberOption(registry, node, "value");
    const valueFormat = registry.inherited(target, "value")?.format;
    return value && target.length === 1 && !declaredCreator(registry, target)
      ? [{ node: value.node, create: construct, context: valueFormat && { format: valueFormat } }]
      : [];
  }
  const list = (isTypeLike(declared) ? [{ type: declared }] : [declared].flat()) as DelegateOptions[];
  return list.map(({ type, factory, format }) => ({
    context: format && { format },
    node: declaredType(type, `The delegate of ${target.name}`, node, target, registry),
    create: factory ? (value) => factory.call(target, value) : construct,
  }));
}
