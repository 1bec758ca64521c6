import type { Features } from "../model/features.js";
import type { Node } from "../model/node.js";
import type { Annotation, Include, PropertySettings } from "../model/options.js";
import type { Class } from "../model/type.js";
import type { ConvertPlan, Direction, Edge, ObjectPlan, Plan, Tag } from "./plan.js";
import type { Registry } from "./registry.js";

/** The settings of a property that reach into its type, through any containers, as far as the next object. */
export interface Context extends Pick<
  PropertySettings,
  "typeInfo" | "subtypes" | "ignoreProperties" | "includeProperties" | "format" | "enumDefaultValue" | "contentNulls"
> {
  readonly contentInclude?: Include;
  /** The value is a map's key. */
  readonly isKey?: boolean;
  /** The property's annotations that count as the class's. */
  readonly reaching?: { readonly annotations: readonly Annotation[]; toJSON(): unknown };
  /** Set where default typing has had its turn: the context for the type's content. */
  readonly bare?: Context;
  /** Types whose converters are being applied, and so mean themselves. */
  readonly converting?: readonly Node[];
  /** The type properties of the hierarchies that led here, which are no unknown properties. */
  readonly typeProperties?: readonly string[];
  /** The union's tag for a plain object, and those of the unions around that one. */
  readonly tag?: Tag;
  readonly outerTags?: readonly Tag[];
  /** A class is read as itself, or else only by a hierarchy that it declares itself. */
  readonly role?: "concrete" | "member";
  /** The declared type, where the levels above it are written too: only its subtypes fit. */
  readonly within?: Class;
  /** The class whose type information chose this one. */
  readonly base?: Class;
}

declare module "../model/node.js" {
  interface ConvertNode {
    /** Finishes the conversion's plan, in place of the planner. */
    readonly replan?: (planning: Planning, plan: ConvertPlan, node: ConvertNode, context: Context) => void;
  }
}

export const NO_CONTEXT: Context = {};

/** Default typing leaves out a type and all its content, as far as the next object. */
export const UNTYPED: Context = {
  get bare() {
    return UNTYPED;
  },
};

/** Plans the use of a type in place of the planner, which it calls with a `bare` context. */
export type Typing = (planning: Planning, node: Node, context: Context) => Edge;

/** The part of a context that changes the properties of the object it leads to, and so passes through hierarchies. */
export function filtersOf({ ignoreProperties, includeProperties, reaching }: Context): Context {
  return { ignoreProperties, includeProperties, reaching };
}

/** The planner, as the modules that it calls see it. */
export interface Planning {
  readonly direction: Direction;
  readonly features: Features;
  readonly registry: Registry;
  readonly view: Class | undefined;
  /** The use of a type. Objects and hierarchies in it may be unfinished. */
  edge(node: Node, context: Context): Edge;
  /** What a type says of null and absence, without planning it. */
  rulesOf(node: Node): Omit<Edge, "plan">;
  /** `rulesOf`, and the type within what says that. */
  declarationOf(node: Node): { readonly node: Node; readonly rules: Omit<Edge, "plan"> };
  /** `edge`, with everything finished: for plans that are asked for in the middle of a read or a write. */
  finishedEdge(node: Node, context: Context): Edge;
  /** Finishes `plan` after the present one, which keeps the stack flat for large and recursive models. */
  later(plan: Plan, finish: () => void): void;
  /** Finishes the plan of an object only when its `reading` is first needed. */
  onDemand(plan: ObjectPlan, finish: () => void): void;
  /** Finishes a plan now, because its content is needed. */
  finish(plan: Plan): void;
  /** One plan for each class and variation, whichever context asks for it. */
  shared<P extends Plan>(node: Node, variation: string, create: () => P): P;
}
