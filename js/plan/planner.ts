// Turns types into plans, for one mapper and one direction.
import { InvalidDefinitionError, JsonProcessingError } from "../errors/errors.js";
import { defaultInclusion, type Features } from "../model/features.js";
import type { ClassNode } from "../model/lineage.js";
import type { JsonShape, Node } from "../model/node.js";
import type { Class } from "../model/type.js";
import { describeThrown } from "../errors/wording.js";
import { applyNulls } from "./bean.js";
import { planClass, planObject } from "./classes.js";
import { filtersOf, NO_CONTEXT, UNTYPED, type Context, type Planning, type Typing } from "./context.js";
import { planEnum } from "./enums.js";
import { unionFamily } from "./family.js";
import { planHierarchy } from "./hierarchy.js";
import { withKeyFilter } from "./map-keys.js";
import { planOneOf } from "./one-of.js";
import type { ArrayPlan, ConvertPlan, Direction, Edge, MapPlan, ObjectPlan, Plan, ShapesPlan } from "./plan.js";
import type { Registry } from "./registry.js";
import { conversionOf, planScalar } from "./scalars.js";
import { planTuple } from "./tuple.js";

/** For a type parameter without an argument. Nobody has chosen to have its numbers rounded. */
const UNKNOWN: Node = { kind: "scalar", name: "unknown", isExact: true };
/** What an untyped property is once it has type information, as Java's `Object` is the base of any subtype. */
const ANY_OBJECT: ClassNode = {
  kind: "class",
  // Messages show the name, which a minifier would take from the class.
  class: Object.defineProperty(class {}, "name", { value: "AnyObject" }),
  args: [],
};
const STRING: Node = { kind: "scalar", name: "string" };
/** A key is text, so a date is never a timestamp there. */
const KEY_CONTEXT: Context = { format: { shape: "STRING" }, isKey: true, bare: UNTYPED };
/** Only a type that is nothing but itself, such as a lazy that returns itself, has this many wrappers. */
const MAX_WRAPPERS = 1000;

type Rules = Omit<Edge, "plan">;

export class Planner implements Planning {
  #plans = new WeakMap<Context, WeakMap<Node, Plan>>();
  #shared = new WeakMap<Node, Map<string, Plan>>();
  readonly #unfinished = new Map<Plan, () => void>();
  readonly #finishing = new Set<Plan>();
  readonly #waiting = new WeakMap<Plan, () => void>();
  /** The plans that the present attempt has taken from `#waiting`. They go back if it fails: finished plans lead to them. */
  readonly #woken = new Map<ObjectPlan, () => void>();

  constructor(
    readonly direction: Direction,
    readonly features: Features,
    readonly registry: Registry,
    readonly view: Class | undefined = undefined,
    readonly typing: Typing | undefined = undefined,
  ) {}

  finishedEdge(node: Node, context: Context = NO_CONTEXT): Edge {
    return this.#attempt(() => this.edge(node, context));
  }

  /** Runs `start`, and finishes all that it leaves for later. */
  #attempt<T>(start: () => T): T {
    try {
      const result = start();
      for (const plan of this.#unfinished.keys()) this.#finishOnce(plan);
      return result;
    } catch (error) {
      for (const [plan, finish] of this.#woken) this.onDemand(plan, finish);
      // Half-made plans must not be found again. Finished ones stay valid for those who hold them.
      this.#plans = new WeakMap();
      this.#shared = new WeakMap();
      this.#unfinished.clear();
      this.#finishing.clear();
      if (error instanceof JsonProcessingError) throw error;
      const advice = error instanceof ReferenceError ? " Use the mapper only after every model file has loaded." : "";
      throw new InvalidDefinitionError(`The model cannot be worked out: ${describeThrown(error)}.${advice}`, {
        cause: error,
      });
    } finally {
      this.#woken.clear();
    }
  }

  onDemand(plan: ObjectPlan, finish: () => void): void {
    this.#waiting.set(plan, finish);
    plan.lowerings = undefined;
    const get = (): unknown => {
      if (this.#finishing.size > 0) this.#finishOnce(plan);
      else this.#attempt(() => this.#finishOnce(plan));
      return plan.reading;
    };
    Object.defineProperty(plan, "reading", { get, enumerable: true, configurable: true });
  }

  #wake(plan: ObjectPlan, finish: () => void): void {
    this.#waiting.delete(plan);
    this.#woken.set(plan, finish);
    this.#unfinished.set(plan, finish);
    Object.defineProperty(plan, "reading", { value: undefined, writable: true });
  }

  later(plan: Plan, finish: () => void): void {
    this.#unfinished.set(plan, finish);
  }

  finish(plan: Plan): void {
    if (this.#finishing.has(plan)) {
      const fault = plan.kind === "object" ? `${plan.label} is unwrapped into itself` : "A class is its own delegate";
      throw new InvalidDefinitionError(`${fault}, so it has no end.`);
    }
    this.#finishOnce(plan);
  }

  #finishOnce(plan: Plan): void {
    const waiting = this.#waiting.get(plan);
    if (waiting) this.#wake(plan as ObjectPlan, waiting);
    const finish = this.#unfinished.get(plan);
    if (!finish) return;
    this.#unfinished.delete(plan);
    this.#finishing.add(plan);
    finish();
    this.#finishing.delete(plan);
  }

  shared<P extends Plan>(node: Node, variation: string, create: () => P): P {
    let known = this.#shared.get(node);
    if (!known) this.#shared.set(node, (known = new Map()));
    if (!known.has(variation)) known.set(variation, create());
    return known.get(variation) as P;
  }

  rulesOf(node: Node): Rules {
    return this.#peel(node, NO_CONTEXT).rules;
  }

  declarationOf(given: Node): { node: Node; rules: Rules } {
    const { declared, rules } = this.#peel(given, NO_CONTEXT);
    return { node: declared, rules };
  }

  edge(given: Node, givenContext: Context): Edge {
    if (this.typing && !givenContext.bare && !givenContext.role) return this.typing(this, given, givenContext);
    const { node, context, rules } = this.#peel(given, givenContext);
    let known = this.#plans.get(context);
    if (!known) this.#plans.set(context, (known = new WeakMap()));
    let plan = known.get(node);
    if (!plan) known.set(node, (plan = this.#plan(node, context)));
    return { ...rules, plan };
  }

  /** Takes off everything around a type that only says something about its use, or that stands for another type. */
  #peel(node: Node, context: Context): { node: Node; declared: Node; context: Context; rules: Rules } {
    let declared: Node | undefined;
    const marks = new Set<Node["kind"]>();
    for (let count = 0; ; count++) {
      if (count > MAX_WRAPPERS) throw new InvalidDefinitionError("A t.lazy refers to nothing but itself.");
      if (node.format) context = { ...context, format: { ...node.format, ...context.format } };
      const replacement = this.registry.converters.get(node);
      if (replacement && !context.converting?.includes(node)) {
        context = { ...context, converting: [...(context.converting ?? []), node] };
        node = replacement;
      } else if (
        node.kind === "nullable" ||
        node.kind === "optional" ||
        node.kind === "primitive" ||
        node.kind === "box"
      ) {
        marks.add(node.kind);
        node = node.inner;
      } else if (node.kind === "lazy") node = node.get();
      else if (node.kind === "param") node = node.bound ?? UNKNOWN;
      else {
        declared ??= node;
        if (node.kind === "configured") node = node.choose(this.features, context.format ?? {});
        else if (node.kind === "shapes" && node.key && context.isKey) node = node.key;
        else if (node.kind === "shapes" && this.direction === "write") node = node.written;
        else {
          const conversion = node.kind === "scalar" && conversionOf(node, this.features, context.format ?? {});
          if (!conversion) break;
          node = conversion;
        }
      }
    }
    const boxed = marks.has("box");
    const nullable = boxed || marks.has("nullable") || (node.kind === "scalar" && node.name === "unknown");
    const primitive = marks.has("primitive") && !nullable;
    const zero = this.features.failOnNullForPrimitives ? "forbid" : "zero";
    const nulls = nullable ? "allow" : primitive ? zero : "forbid";
    return {
      node,
      declared,
      context,
      rules: { nulls, nullable, primitive, boxed, optional: boxed || marks.has("optional") },
    };
  }

  #plan(node: Node, context: Context): Plan {
    // What a hierarchy says of its member does not hold for that member's content.
    const inside = context.bare ?? (context.role ? NO_CONTEXT : context);
    const content = (inner: Node): Edge => applyNulls(this.edge(inner, inside), context.contentNulls);
    switch (node.kind) {
      case "scalar": {
        if (node.name === "unknown" && context.typeInfo && context.typeInfo.use !== "NONE")
          return planClass(this, ANY_OBJECT, context);
        return planScalar(node, context);
      }
      case "enum":
        return planEnum(this, node, context);
      case "array":
      case "set": {
        const acceptsSingle = context.format?.acceptSingleValueAsArray ?? this.features.acceptSingleValueAsArray;
        const plan = { kind: "array", container: node.kind, acceptsSingle } as ArrayPlan;
        this.later(plan, () => (plan.element = content(node.inner)));
        return plan;
      }
      case "map":
      case "record": {
        const plan = {
          kind: "map",
          container: node.kind,
          include: context.contentInclude ?? defaultInclusion(this.features, "content"),
        } as MapPlan;
        this.later(plan, () => {
          plan.key = this.#planKey(node.kind === "map" ? node.key : STRING);
          plan.value = content(node.inner);
        });
        return withKeyFilter(plan, this.direction, context);
      }
      case "convert": {
        const convert = node[this.direction];
        if (typeof convert !== "function")
          throw new InvalidDefinitionError(
            `A t.custom has no ${this.direction} function, so it cannot be used to ${this.direction}.`,
          );
        const isCollection = node.className !== undefined && (node.inner.kind === "set" || node.inner.kind === "map");
        const plan = {
          kind: "convert",
          convert,
          isCollection,
          spelling: node.spelling,
          schema: node.schema,
          holdsJson: node.holdsJson,
        } as ConvertPlan;
        this.later(plan, () =>
          node.replan ? node.replan(this, plan, node, context) : (plan.inner = this.edge(node.inner, context)),
        );
        return plan;
      }
      case "shapes": {
        const written = (Object.keys(node.cases) as JsonShape[]).find((shape) => node.cases[shape] === node.written);
        const plan: ShapesPlan = { kind: "shapes", label: node.label, cases: {}, written };
        for (const [shape, inner] of Object.entries(node.cases))
          plan.cases[shape as JsonShape] = this.edge(inner, context.bare ? UNTYPED : NO_CONTEXT);
        return plan;
      }
      case "tuple":
        return planTuple(this, node.items, inside);
      case "oneOf":
        return planOneOf(this, node.items);
      case "object":
        return planObject(this, node, context);
      case "union": {
        // Each member gets a new context, so only sharing ends a union that is a member of itself.
        const variation = JSON.stringify([context.typeProperties, context.outerTags, filtersOf(context)]);
        return this.shared(node, variation, () => planHierarchy(this, unionFamily(this, node, context)));
      }
      case "class":
        return planClass(this, node, context);
      default:
        throw new InvalidDefinitionError(
          "This type is from a newer copy of polymapper. Use the same version for the model and the mapper.",
        );
    }
  }

  /** The plan that turns a name into a key, or back: scalars and enums, under any conversions. */
  #planKey(node: Node): Plan {
    const reduce = (plan: Plan, depth: number): Plan => {
      this.#finishOnce(plan);
      if (plan.kind === "scalar" || (plan.kind === "enum" && plan.create)) return plan;
      // A key is always text, so a number in it is no coercion.
      if (plan.kind === "enum")
        return {
          ...plan,
          names: new Map([...plan.constants.map(({ json }, at) => [`${json}`, at] as const), ...plan.names]),
        };
      const scalarCase =
        plan.kind === "shapes" ? (plan.cases.string ?? plan.cases.number ?? plan.cases.boolean) : undefined;
      if (scalarCase) return reduce(scalarCase.plan, depth + 1);
      if (plan.kind === "convert" && plan.inner && depth < MAX_WRAPPERS) {
        return { ...plan, inner: { ...plan.inner, plan: reduce(plan.inner.plan, depth + 1) } };
      }
      throw new InvalidDefinitionError(
        "The key of a t.map must be a scalar in JSON: a string, number, boolean, enum or date, a t.custom of one, or a class with a value and a delegate.",
      );
    };
    return reduce(this.edge(node, KEY_CONTEXT).plan, 0);
  }
}
