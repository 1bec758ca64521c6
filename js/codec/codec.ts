// One mapper's reads with its present registrations. A new registration replaces it whole.
import { LAYOUT_VERSION } from "../../assembly/layout.js";
import type { Detour } from "../compile/parsed.js";
import type { CacheHandle } from "../core/cache.js";
import { JsonMappingError, JsonProcessingError } from "../errors/errors.js";
import { describeThrown } from "../errors/wording.js";
import type { MetadataSource } from "../model/lineage.js";
import { DEFAULT_LIMITS } from "../model/limits.js";
import { NO_VALUE, type Node } from "../model/node.js";
import type { Class } from "../model/type.js";
import { isExactPlan } from "../plan/plan.js";
import { Changes } from "../read/changes.js";
import { ReadEngine } from "../read/engine.js";
import type { Root } from "../read/roots.js";
import { exactTextOf } from "../types/json.js";
import type { CompiledModel } from "./model.js";
import type { MapperOptions, Settings } from "./options.js";

/** A type as its mapper reads it at present. */
export interface Binding {
  readonly codec: Codec;
  readonly root: Root;
}

/** The method by which streams and pools get a reader's binding. A pool may come from another copy of the library. */
export const BINDING: unique symbol = /* @__PURE__ */ Symbol.for(`polymapper.binding.${LAYOUT_VERSION}`);

export interface Bound {
  [BINDING](): Binding;
}

const SIZE_LIMITS = ["maxNumberLength", "maxStringLength", "maxDocumentLength"] as const;

interface RootConverter {
  readonly root: Root;
  /** Gives NO_VALUE for a value that has to go through JSON as a whole. */
  readonly direct: (value: unknown) => unknown;
}

export class Codec {
  readonly engine: ReadEngine;
  readonly settings: Settings;
  readonly #checks: readonly ((value: unknown, propertiesOf: unknown, metadataOf: unknown) => void)[];
  /** A registration makes a new codec, so a module may keep what it has worked out from this function. */
  readonly #metadataOf: MetadataSource = (target) => this.model.registry.metadataOf(target);
  readonly #converters = new WeakMap<Node, RootConverter>();
  #views: WeakMap<Class, Codec> | undefined;

  constructor(
    readonly model: CompiledModel,
    readonly cache: CacheHandle,
    /** Only the mapper has these, since its model may be shared. */
    readonly injectables: MapperOptions["inject"],
  ) {
    this.settings = model.settings;
    this.engine = new ReadEngine(model.roots, cache, (value) => this.checked(value), injectables);
    this.#checks = model.registry.afterRead;
  }

  read(root: Root, input: unknown): unknown {
    return this.checked(this.engine.read(root, input));
  }

  inView(view: Class): Codec {
    let codec = (this.#views ??= new WeakMap()).get(view);
    if (!codec) this.#views.set(view, (codec = new Codec(this.model.inView(view), this.cache, this.injectables)));
    return codec;
  }

  update(target: unknown, input: unknown, node: Node): unknown {
    const update = this.model.updateRootOf(node, target);
    const changes = new Changes(true);
    // A setter may start another update.
    const outer = update.call;
    update.call = { target, changes };
    try {
      return this.read(update.root, input);
    } catch (error) {
      changes.undo();
      throw error;
    } finally {
      update.call = outer;
    }
  }

  /** Lets the modules refuse a value that has been read. */
  checked(value: unknown): unknown {
    if (this.#checks.length > 0) this.#check(value);
    return value;
  }

  #check(value: unknown): void {
    try {
      for (const check of this.#checks) check(value, this.model.propertiesOf, this.#metadataOf);
    } catch (cause) {
      throw cause instanceof JsonProcessingError
        ? cause
        : new JsonMappingError(`A module refused the value: ${describeThrown(cause)}`, { cause });
    }
  }

  /** Gives what writing the value and reading that would, as in Jackson. So nothing of it is changed or shared. */
  convert(value: unknown, node: Node, maxErrors = this.settings.maxErrors): unknown {
    let converter = this.#converters.get(node);
    if (!converter) this.#converters.set(node, (converter = this.#converterFor(node)));
    const { root, direct } = converter;
    const made = direct(value);
    if (made !== NO_VALUE) return this.checked(made);
    const { json } = this.model.conversion.write(value, root.plan, this.settings.limits.maxDepth);
    return this.checked(this.engine.readWritten(root, json, maxErrors));
  }

  #converterFor(node: Node): RootConverter {
    const { model, settings } = this;
    const root = model.rootOf(node, true);
    // Only JSON has sizes to hold against a limit that the user has lowered, and slots by which a view hides.
    const isDirect = !model.view && SIZE_LIMITS.every((name) => settings.limits[name] >= DEFAULT_LIMITS[name]);
    if (!isDirect) return { root, direct: () => NO_VALUE };
    return { root, direct: model.roots.converter.forRoot(root.plan, settings.limits.maxDepth, this.#detour) };
  }

  readonly #detour: Detour = (edge, value, depth) => {
    const { json, hasState } = this.model.conversion.write(value, edge.plan, depth);
    // The spelling of a lone number is kept by its holder, which this read would lack.
    if (hasState || (isExactPlan(edge.plan) && exactTextOf(Object(value)))) throw NO_VALUE;
    return this.engine.readWritten(this.model.roots.rootOf(edge), json, 1);
  };
}
