// Which creator a class has: by properties, delegating, or both.
import { superclassOf, type ClassNode } from "../model/lineage.js";
import { isTypeLike, type Node } from "../model/node.js";
import type { CreatorOptions, DelegateOptions } from "../model/options.js";
import type { Class } from "../model/type.js";
import { declaredType, memberOption } from "./bean.js";
import type { Registry } from "./registry.js";

export interface DeclaredCreator {
  readonly keys: readonly string[];
  readonly factory?: (...args: never[]) => unknown;
  /** The function's `length`: its parameters before the first that has a default. */
  readonly requiredCount: number;
}

export interface Delegate {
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

export function delegatesOf(registry: Registry, node: ClassNode): Delegate[] {
  const target = node.class;
  const construct = (value: never): unknown => Reflect.construct(target, [value]);
  const declared = registry.ownOptions(target).delegate;
  if (declared === undefined) {
    // What is written as one value is read from one, if the constructor can take it.
    const value = memberOption(registry, node, "value");
    return value && target.length === 1 && !declaredCreator(registry, target)
      ? [{ node: value.node, create: construct }]
      : [];
  }
  const list = (isTypeLike(declared) ? [{ type: declared }] : [declared].flat()) as DelegateOptions[];
  return list.map(({ type, factory }) => ({
    node: declaredType(type, `The delegate of ${target.name}`, node, target, registry),
    create: factory ? (value) => factory.call(target, value) : construct,
  }));
}
