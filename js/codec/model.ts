// Everything that has been worked out for one set of options and registrations: plans, tables and compiled functions.
import { defaultTyping } from "../annotations/default-typing/index.js";
import { withCachedNull } from "../annotations/default-typing/write.js";
import type { Write } from "../core/output.js";
import { InvalidDefinitionError } from "../errors/errors.js";
import { definitionCount } from "../model/metadata.js";
import { nodeOf, type Node } from "../model/node.js";
import type { Class } from "../model/type.js";
import { classOf, isPlainObject } from "../model/values.js";
import { objectPlanOf } from "../plan/unwrapping.js";
import { WITH_WRITE_ONLY } from "../plan/bean.js";
import { wrapInRootName } from "../plan/hierarchy.js";
import { withoutLazies } from "../plan/lazy.js";
import { javaNames } from "../plan/naming.js";
import type { Direction, Edge, Plan, ReadProperty } from "../plan/plan.js";
import { Planner } from "../plan/planner.js";
import { reachablePlans } from "../plan/reach.js";
import { Registry } from "../plan/registry.js";
import { variantsOf, withDefaultVariants } from "../plan/own-variant.js";
import { Roots, type Root } from "../read/roots.js";
import { updatingEdge, type UpdateCall } from "../read/update.js";
import { Serializer } from "../write/serializer.js";
import { Conversion } from "./conversion.js";
import type { Settings } from "./options.js";

const UNKNOWN: Node = { kind: "scalar", name: "unknown" };
/** How many sets of options keep their model for mappers that are still to be made. */
const MAX_SHARED_MODELS = 32;

/** A root that reads into the target of `call`, which each call sets. */
export interface UpdateRoot {
  readonly root: Root;
  call: UpdateCall | undefined;
}

export class CompiledModel {
  readonly roots: Roots;
  readonly #readPlanner: Planner;
  readonly #wrappedRoots = new WeakMap<Node, Root>();
  readonly #bareRoots = new WeakMap<Node, Root>();
  readonly #writers = new WeakMap<Node, Write>();
  readonly #checked = new WeakSet<Plan>();
  #updateRoots: WeakMap<Node, Map<string, UpdateRoot>> | undefined;
  #views: WeakMap<Class, CompiledModel> | undefined;
  #serializer: Serializer | undefined;
  #conversion: Conversion | undefined;

  constructor(
    readonly settings: Settings,
    readonly registry: Registry,
    readonly view?: Class,
  ) {
    this.#readPlanner = this.#newPlanner("read", settings.features);
    this.roots = new Roots(settings);
  }

  #newPlanner(direction: Direction, features: Settings["features"]): Planner {
    return new Planner(direction, features, this.registry, this.view, features.defaultTyping && defaultTyping);
  }

  /** A view has plans of its own, so no read or write has to ask what is visible. */
  inView(view: Class): CompiledModel {
    let model = (this.#views ??= new WeakMap()).get(view);
    if (!model) this.#views.set(view, (model = new CompiledModel(this.settings, this.registry, view)));
    return model;
  }

  #rootName(node: Node): string {
    if (node.kind === "lazy") return this.#rootName(node.get());
    if (node.kind === "nullable" || node.kind === "optional" || (node.kind === "convert" && node.replan))
      return this.#rootName(node.inner);
    // Jackson falls back to the simple name of the Java type.
    const javaName = { array: "List", set: "Set", map: "Map", record: "Map" }[node.kind as string];
    if (javaName) return javaName;
    const target = node.kind === "class" ? node.class : undefined;
    const className = target && this.registry.ownOptions(target).className;
    const name = (target && this.registry.inherited(target, "rootName")) ?? (className && javaNames(className).simple);
    if (name) return name;
    throw new InvalidDefinitionError(
      `A wrapped root value needs a name: ${target ? `give ${target.name} a rootName` : "use a class that has a rootName"}.`,
    );
  }

  /** `converts` is for `convertValue`, which has no root wrapper. */
  rootOf(node: Node, converts = false): Root {
    const isWrapped = this.settings.features.unwrapRootValue && !converts;
    const roots = isWrapped ? this.#wrappedRoots : this.#bareRoots;
    let root = roots.get(node);
    if (!root) {
      const edge = this.#readPlanner.finishedEdge(withoutLazies(node, this.registry));
      roots.set(node, (root = this.roots.rootOf(isWrapped ? wrapInRootName(edge, this.#rootName(node)) : edge)));
    }
    return root;
  }

  /** `rootOf`, with nothing left to plan on demand, so that a wrong model fails now. */
  checkedRootOf(node: Node): Root {
    const root = this.rootOf(node);
    for (const plan of reachablePlans(root.plan, (each) => !this.#checked.has(each))) this.#checked.add(plan);
    return root;
  }

  /** The input of an update need not repeat the type ids of its target. */
  updateRootOf(node: Node, target: unknown): UpdateRoot {
    let known = (this.#updateRoots ??= new WeakMap()).get(node);
    if (!known) this.#updateRoots.set(node, (known = new Map()));
    const { edge: declared } = this.rootOf(node, true);
    const variants = variantsOf(declared.plan, target) ?? [];
    const kept = known.get(variants.join());
    if (kept) return kept;
    const edge = { ...declared, plan: withDefaultVariants(declared.plan, variants) };
    const whole = this.settings.features.unwrapRootValue ? wrapInRootName(edge, this.#rootName(node)) : edge;
    const root = this.roots.rootOf(updatingEdge(whole, () => update.call as UpdateCall));
    const update: UpdateRoot = { root, call: undefined };
    known.set(variants.join(), update);
    return update;
  }

  /** The properties that are read of a class, by which a module gives its findings their JSON names. */
  readonly propertiesOf = (target: Class): ReadProperty[] => {
    const planner = this.#readPlanner;
    const reading = objectPlanOf(
      planner,
      planner.finishedEdge(nodeOf(target, "A value"), { role: "concrete" }).plan,
    )?.reading;
    return reading ? [...reading.creator.properties.filter((property) => !!property), ...reading.properties] : [];
  };

  #newSerializer(features = this.settings.features, specialEdgeOf?: (node: Node) => Edge | undefined): Serializer {
    const planner = this.#newPlanner("write", features);
    return new Serializer(
      features,
      this.settings.limits.maxDepth,
      this.settings.codegen,
      (node): Edge => specialEdgeOf?.(node) ?? planner.finishedEdge(node),
    );
  }

  get serializer(): Serializer {
    return (this.#serializer ??= this.#newSerializer());
  }

  get conversion(): Conversion {
    if (this.#conversion) return this.#conversion;
    const features = { ...this.settings.features, indentOutput: false };
    const whole = this.#newPlanner("write", Object.assign({ [WITH_WRITE_ONLY]: true }, features));
    return (this.#conversion = new Conversion(
      (specialEdgeOf) => this.#newSerializer(features, specialEdgeOf),
      (node) => whole.finishedEdge(node),
    ));
  }

  /** The type that a value is written as when the caller names none. */
  typeOfValue(value: unknown): Node {
    const { wrapRootValue, defaultTyping: typing } = this.settings.features;
    if ((!wrapRootValue && !typing) || typeof value !== "object" || value === null) return UNKNOWN;
    if (Array.isArray(value) && wrapRootValue) return { kind: "array", inner: UNKNOWN };
    const target = isPlainObject(value) ? undefined : classOf(value);
    return target && (wrapRootValue || this.registry.metadataOf(target)) ? nodeOf(target, "A value") : UNKNOWN;
  }

  /** A type as it is written at the root. */
  writtenEdgeOf(node: Node): Edge {
    const edge = this.serializer.edgeOf(withoutLazies(node, this.registry));
    return this.settings.features.wrapRootValue ? wrapInRootName(edge, this.#rootName(node)) : edge;
  }

  writerOf(node: Node): Write {
    let write = this.#writers.get(node);
    if (write) return write;
    const edge = this.writtenEdgeOf(node);
    write = this.serializer.edgeWriter(edge);
    if (this.settings.features.defaultTyping === "SPRING_DATA_REDIS") write = withCachedNull(write, edge);
    this.#writers.set(node, write);
    return write;
  }
}

const shared = /* @__PURE__ */ new Map<string, CompiledModel>();
let definitionsWhenShared = 0;

/** The model of all mappers that have these settings and no registrations. */
export function sharedModel(settings: Settings): CompiledModel {
  // A new mapper has to see each definition that was made before it.
  if (definitionsWhenShared !== definitionCount()) shared.clear();
  definitionsWhenShared = definitionCount();
  let model = shared.get(settings.key);
  if (!model) {
    if (shared.size === MAX_SHARED_MODELS) shared.delete(shared.keys().next().value as string);
    shared.set(settings.key, (model = new CompiledModel(settings, new Registry())));
  }
  return model;
}
