// Everything that one mapper has worked out for its present registrations. A new registration replaces it whole.
import { LAYOUT_VERSION } from "../../assembly/layout.js";
import type { CacheHandle } from "../core/cache.js";
import { InvalidDefinitionError, JsonMappingError, JsonProcessingError } from "../errors/errors.js";
import { nodeOf, type Node } from "../model/node.js";
import type { Settings } from "./options.js";
import { wrapInRootName } from "../plan/hierarchy.js";
import { javaNames } from "../plan/naming.js";
import type { Edge } from "../plan/plan.js";
import { Planner } from "../plan/planner.js";
import type { Registry } from "../plan/registry.js";
import { ReadEngine, type Provenance, type Root } from "../read/engine.js";
import { describeThrown } from "../errors/wording.js";
import { isPlainObject } from "../write/inclusion.js";
import type { Output, Write } from "../write/output.js";
import { Serializer } from "../write/serializer.js";
import { classOf } from "../write/variants.js";

const UNKNOWN: Node = { kind: "scalar", name: "unknown" };
const SYNTHETIC: Provenance = { isSynthetic: true };

export const asString = (out: Output, size: number): string => out.text.utf8Slice(0, size);
export const asBytes = (out: Output, size: number): Uint8Array<ArrayBuffer> => out.bytes.slice(0, size);

/** A type as its mapper reads it at present. */
export interface Binding {
  readonly codec: Codec;
  readonly root: Root;
}

/** The method by which streams and pools get a reader's binding. A pool may come from another copy of the library. */
export const BINDING: unique symbol = Symbol.for(`polymapper.binding.${LAYOUT_VERSION}`);

export interface Bound {
  [BINDING](): Binding;
}

export class Codec {
  readonly engine: ReadEngine;
  readonly #readPlanner: Planner;
  readonly #wrappedRoots = new WeakMap<Node, Root>();
  readonly #bareRoots = new WeakMap<Node, Root>();
  readonly #writers = new WeakMap<Node, Write>();
  #serializer: Serializer | undefined;
  #converter: Serializer | undefined;

  constructor(
    readonly settings: Settings,
    readonly registry: Registry,
    cache: CacheHandle,
  ) {
    this.#readPlanner = new Planner("read", settings.features, registry);
    this.engine = new ReadEngine(settings, cache);
  }

  #rootName(node: Node): string {
    if (node.kind === "lazy") return this.#rootName(node.get());
    if (node.kind === "nullable" || node.kind === "optional") return this.#rootName(node.inner);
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
      const edge = this.#readPlanner.finishedEdge(node);
      roots.set(node, (root = this.engine.rootOf(isWrapped ? wrapInRootName(edge, this.#rootName(node)) : edge)));
    }
    return root;
  }

  read(root: Root, input: unknown, provenance?: Provenance): unknown {
    return this.checked(this.engine.read(root, input, provenance));
  }

  /** Lets the modules refuse a value that has been read. */
  checked(value: unknown): unknown {
    if (this.registry.afterRead.length > 0) this.#check(value);
    return value;
  }

  #check(value: unknown): void {
    try {
      for (const check of this.registry.afterRead) check(value);
    } catch (cause) {
      throw cause instanceof JsonProcessingError
        ? cause
        : new JsonMappingError(`A module refused the value: ${describeThrown(cause)}`, { cause });
    }
  }

  #newSerializer(features = this.settings.features): Serializer {
    const planner = new Planner("write", features, this.registry);
    return new Serializer(features, this.settings.limits.maxDepth, this.settings.codegen, (node): Edge =>
      planner.finishedEdge(node),
    );
  }

  get serializer(): Serializer {
    return (this.#serializer ??= this.#newSerializer());
  }

  /** The type that a value is written as when the caller names none. */
  typeOfValue(value: unknown): Node {
    if (!this.settings.features.wrapRootValue || typeof value !== "object" || value === null) return UNKNOWN;
    if (Array.isArray(value)) return { kind: "array", inner: UNKNOWN };
    const target = isPlainObject(value) ? undefined : classOf(value);
    return target ? nodeOf(target, "A value") : UNKNOWN;
  }

  writerOf(node: Node): Write {
    let write = this.#writers.get(node);
    if (!write) {
      const { serializer } = this;
      const edge = serializer.edgeOf(node);
      const root = this.settings.features.wrapRootValue ? wrapInRootName(edge, this.#rootName(node)) : edge;
      this.#writers.set(node, (write = serializer.edgeWriter(root)));
    }
    return write;
  }

  /** As in Jackson, the value is written and then read, so nothing of it is changed or shared. */
  convert(value: unknown, node: Node): unknown {
    const root = this.rootOf(node, true);
    const converter = (this.#converter ??= this.#newSerializer({ ...this.settings.features, indentOutput: false }));
    return this.read(root, converter.document(converter.writeUntyped, value, asBytes), SYNTHETIC);
  }
}
