// The constraints of a class, gathered once from all that it inherits.
import { lineageOf, type MetadataSource } from "../model/lineage.js";
import { redefinitions, usedMetadata } from "../model/metadata.js";
import { isClass, nodeOf, type Node } from "../model/node.js";
import type { PropertyOptions } from "../model/options.js";
import type { Class } from "../model/type.js";
import { rulesOf, type Rule } from "./constraint.js";

export interface BeanProperty {
  readonly key: string;
  readonly rules: readonly Rule[];
  /** Whether a rule has anything to say about `null` and `undefined`. */
  readonly seesNull: boolean;
  /** An `Optional` or a `JsonNode`, for which `null` is a value. */
  readonly isBox: boolean;
  readonly isWriteOnly: boolean;
  read(instance: object): unknown;
}

export interface Bean {
  readonly target: Class;
  readonly rules: readonly Rule[];
  readonly properties: readonly BeanProperty[];
}

let beans = /* @__PURE__ */ new WeakMap<MetadataSource, WeakMap<Class, Bean>>();
let redefinitionsOfBeans = 0;

function isBox(node: Node): boolean {
  if (node.kind === "lazy") return isBox(node.get());
  return node.kind === "nullable" || node.kind === "optional" ? isBox(node.inner) : node.kind === "box";
}

/** `declarations` has the most derived first: its getter and its type win, and the constraints of all add up. */
function propertyOf(key: string, declarations: readonly PropertyOptions[], where: string): BeanProperty[] {
  const rules = declarations.toReversed().flatMap(({ constraints = [] }) => rulesOf(constraints, where));
  if (rules.length === 0) return [];
  const getter = declarations.find((options) => options.getter)?.getter;
  const type = declarations.find((options) => options.type)?.type;
  const isWriteOnly = declarations.find((options) => options.access)?.access === "WRITE_ONLY";
  const read = (instance: object): unknown => {
    if (typeof getter === "function") return getter(instance as never);
    return getter === undefined
      ? (instance as Record<string, unknown>)[key]
      : (instance as Record<string, () => unknown>)[getter]();
  };
  const seesNull = rules.some((rule) => (rule.kind === "check" ? rule.validatesNull : rule.kind === "OptionalValue"));
  return [{ key, rules, seesNull, isBox: type !== undefined && isBox(nodeOf(type, where)), isWriteOnly, read }];
}

function describe(target: Class, metadataOf: MetadataSource): Bean {
  const lineage = lineageOf(target, metadataOf).flatMap((member) => metadataOf(member) ?? []);
  const fromTheTop = lineage.toReversed();
  const keys = new Set(fromTheTop.flatMap(({ properties }) => [...properties.keys()]));
  return {
    target,
    rules: fromTheTop.flatMap(({ options }) => rulesOf(options.constraints ?? [], `The class ${target.name}`)),
    properties: [...keys].flatMap((key) => {
      const declarations = lineage.flatMap(({ properties }) => properties.get(key) ?? []);
      return propertyOf(key, declarations, `The property ${target.name}.${key}`);
    }),
  };
}

/** The class is taken from the prototype, since the instance may have a property named `constructor`. */
export function beanOf(instance: object, metadataOf: MetadataSource = usedMetadata): Bean | undefined {
  const target = (Object.getPrototypeOf(instance) as object | null)?.constructor as Class;
  if (redefinitionsOfBeans !== redefinitions.count)
    [beans, redefinitionsOfBeans] = [new WeakMap(), redefinitions.count];
  let known = beans.get(metadataOf);
  if (!known) beans.set(metadataOf, (known = new WeakMap()));
  let bean = known.get(target);
  if (!bean && isClass(target)) known.set(target, (bean = describe(target, metadataOf)));
  return bean;
}
