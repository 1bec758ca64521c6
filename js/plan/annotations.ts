// What an annotation may do while a plan is made. An annotation brings these functions with it, so the planner knows none.
import { InvalidDefinitionError } from "../errors/errors.js";
import { idOf } from "../model/intern.js";
import type { ClassNode } from "../model/lineage.js";
import type { Annotation } from "../model/options.js";
import type { Class } from "../model/type.js";
import { LAYOUT_VERSION } from "../../assembly/layout.js";
import type { Bean, BeanProperty } from "./bean-shape.js";
import type { Context, Planning } from "./context.js";
import type { Lowered, Lowering, ObjectPlan, Plan, PropertyPlan } from "./plan.js";
import type { Registry } from "./registry.js";

export interface Hooks<Options = unknown> {
  /** Of two annotations with one name, that of the subclass or the mix-in counts. */
  readonly name: string;
  /** For the hooks of other annotations to look at. */
  readonly options?: Options;
  /** A member needs no type to have it. */
  readonly standsAlone?: boolean;
  /** On a property, it counts as if the property's class had it, or the class of its elements. */
  readonly reachesType?: boolean;

  /** On a property: changes its declaration. */
  member?(planning: Pick<Planning, "direction">, property: BeanProperty): BeanProperty;
  /** On a property: changes its plan. */
  property?(planning: Planning, plan: PropertyPlan): PropertyPlan;
  /** On a property: changes the finished plan of its owner. */
  owner?(planning: Planning, plan: ObjectPlan, bean: Bean, property: BeanProperty): void;
  /** On a class: changes the finished plan of its properties. */
  object?(planning: Planning, plan: ObjectPlan, annotations: Annotations): void;
  /** On a class: changes the plan where the class is declared as a type, which may be that of its hierarchy. */
  type?(planning: Planning, plan: Plan, node: ClassNode, annotations: Annotations): Plan;
}

/** By name. */
export type Annotations = ReadonlyMap<string, Hooks>;

const NONE: Annotations = /* @__PURE__ */ new Map();

/** Hooks read slots, so they work with any copy of the library that has the same layout. */
export function annotationOf(hooks: Hooks, isForProperties: boolean): Annotation {
  return {
    "~annotation": { name: hooks.name, isForProperties, layout: LAYOUT_VERSION, hooks } as Annotation["~annotation"],
  };
}

export function hooksOf(annotations: readonly Annotation[] | undefined): Annotations {
  if (!annotations?.length) return NONE;
  return new Map(
    annotations.map((annotation) => {
      const { layout, hooks } = annotation["~annotation"] as unknown as { layout: unknown; hooks: Hooks };
      if (layout === LAYOUT_VERSION) return [hooks.name, hooks];
      throw new InvalidDefinitionError(
        `${hooks.name} is from another version of polymapper. Use the same version for the model and the mapper.`,
      );
    }),
  );
}

/** What a class has and inherits, and what the property that leads to it adds. */
export function classAnnotations(registry: Registry, target: Class | undefined, context: Context): Annotations {
  const lineage = target ? registry.lineage(target).reverse() : [];
  const inherited = lineage.flatMap((each) => registry.ownOptions(each).annotations ?? []);
  return hooksOf([...inherited, ...(context.reaching?.annotations ?? [])]);
}

/** The annotations of a property that go on to its type. */
export function reachingType(all: readonly Annotation[] | undefined): Context["reaching"] {
  const annotations = all?.filter((annotation) => [...hooksOf([annotation]).values()][0].reachesType);
  // Plans are shared by the JSON of their contexts.
  return annotations?.length ? { annotations, toJSON: () => annotations.map(idOf) } : undefined;
}

export function addLowering(plan: Lowered, lowering: Lowering): void {
  plan.lowerings = [...(plan.lowerings ?? []), lowering];
}
