// Managed and back references: a parent's property holds its children, and theirs points back without being written.
import type { OnInstance } from "../compile/read-operations.js";
import { isAbsent } from "../core/records.js";
import { InvalidDefinitionError, JsonMappingError } from "../errors/errors.js";
import { describeThrown, quote } from "../errors/wording.js";
import type { ClassNode } from "../model/lineage.js";
import { nodeOf, type Node } from "../model/node.js";
import type { Annotation } from "../model/options.js";
import type { Class } from "../model/type.js";
import { classOf, isBuiltIn, isPlainObject } from "../model/values.js";
import { addLowering, hooksOf, type Hooks } from "../plan/annotations.js";
import type { BeanProperty } from "../plan/bean-shape.js";
import { describeBean } from "../plan/bean.js";
import { NO_CONTEXT, type Planning } from "../plan/context.js";
import type { Setter } from "../plan/plan.js";
import { locateSlot } from "../read/source.js";
import { propertyAnnotation, requireArgument } from "./annotation.js";
import type { MemberDecoration } from "./decorate.js";

const BACK = "JsonBackReference";
const DEFAULT_NAME = "defaultReference";

/** The class that a type holds, through any containers. */
function classWithin(given: Node | undefined): Class | undefined {
  const seen = new Set<Node>();
  for (let node = given; node && !seen.has(node);) {
    if (node.kind === "class") return node.class;
    seen.add(node);
    node = node.kind === "lazy" ? node.get() : "inner" in node ? node.inner : undefined;
  }
  return undefined;
}

function backReferenceOf(planning: Planning, child: Class, name: string): BeanProperty | undefined {
  const { properties } = describeBean(planning, nodeOf(child, "A child") as ClassNode, child.name, NO_CONTEXT);
  return properties.find(({ settings }) => hooksOf(settings.annotations).get(BACK)?.options === name);
}

function lacksBackReference(child: Class, name: string): InvalidDefinitionError {
  return new InvalidDefinitionError(`${child.name} has no property with the JsonBackReference ${quote(name)}.`);
}

/** Gives each instance in a value its parent. */
function linker(planning: Planning, name: string): Setter {
  const setters = new WeakMap<Class, Setter>();
  const link: Setter = (parent, value) => {
    if (typeof value !== "object" || value === null) return;
    const isIterable = Array.isArray(value) || isBuiltIn(value, "Set") || isBuiltIn(value, "Map");
    if (isIterable || isPlainObject(value)) {
      for (const child of isIterable ? (value as Set<unknown>).values() : Object.values(value)) link(parent, child);
      return;
    }
    const child = classOf(value) as Class;
    let set = setters.get(child);
    if (!set) {
      set = backReferenceOf(planning, child, name)?.access.set;
      if (!set) throw lacksBackReference(child, name);
      setters.set(child, set);
    }
    set(value, parent);
  };
  return link;
}

function requireCounterpart(planning: Planning, parent: Class, { key, node }: BeanProperty, name: string): void {
  const { registry } = planning;
  const child = classWithin(node);
  const back = child && backReferenceOf(planning, child, name);
  // The subtypes may have what their base lacks.
  if (child && !back && !registry.ownOptions(child).abstract) throw lacksBackReference(child, name);
  const declared = classWithin(back?.node);
  if (declared && !registry.isSubtype(parent, declared)) {
    throw new InvalidDefinitionError(
      `${child?.name}.${back?.key} is a ${declared.name}, so it cannot be the back reference of ${parent.name}.${key}.`,
    );
  }
}

/** The children in this property get their parent, in the property that has the `JsonBackReference` of this name. */
export function JsonManagedReference(name: string = DEFAULT_NAME): Annotation & MemberDecoration {
  requireArgument(name, "string", "JsonManagedReference");
  const owner: Hooks["owner"] = (planning, plan, _bean, declared) => {
    if (planning.direction === "write") return;
    const { reading } = plan;
    const property = [...reading.properties, ...reading.creator.properties].find((each) => each?.key === declared.key);
    if (!property) return;
    requireCounterpart(planning, plan.class as Class, declared, name);
    const link = linker(planning, name);
    if ((property.route === "field" || property.route === "setter") && !property.merges) {
      // As in Jackson, a setter gets children that have their parent.
      const set: Setter = (parent, value) => (link(parent, value), property.set(parent, value));
      const properties = reading.properties.map((each) =>
        each === property ? { ...each, set, isDirect: false } : each,
      );
      plan.reading = { ...reading, properties };
      // The children can see all of their parent. A plan with a lowering is one that `pick` reads whole.
      return addLowering(plan, {});
    }
    const after: OnInstance = (scan, slot, record, parent) => {
      try {
        if (!isAbsent(scan, record + property.slot)) link(parent, property.get(parent));
      } catch (cause) {
        const message = `The children in ${plan.label}.${property.key} cannot get their parent: ${describeThrown(cause)}`;
        throw new JsonMappingError(message, { ...locateSlot(scan, slot, property.name), cause });
      }
    };
    addLowering(plan, { after });
  };
  return propertyAnnotation({ name: "JsonManagedReference", owner });
}

/** The property gets the parent that has the `JsonManagedReference` of this name, and is never written. */
export function JsonBackReference(name: string = DEFAULT_NAME): Annotation & MemberDecoration {
  requireArgument(name, "string", BACK);
  return propertyAnnotation({
    name: BACK,
    options: name,
    standsAlone: true,
    member: ({ direction }, property) => (direction === "write" ? { ...property, node: undefined } : property),
    property: (_, plan) => ({ ...plan, edge: { ...plan.edge, optional: true } }),
  });
}
