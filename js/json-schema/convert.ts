import { BINDING, type Bound } from "../codec/codec.js";
import type { CallOptions } from "../codec/options.js";
import { InvalidDefinitionError } from "../errors/errors.js";
import { describeValue } from "../errors/wording.js";
import type { ObjectMapper } from "../mapper/mapper.js";
import { checkOptions } from "../model/check.js";
import { DEFAULT_FEATURES, type Features } from "../model/features.js";
import { nodeOf, typeOf, type Node } from "../model/node.js";
import type { Class, Infer, TypeLike } from "../model/type.js";
import type { ObjectReader } from "../mapper/reader.js";
import type { Direction, Edge } from "../plan/plan.js";
import { Planner } from "../plan/planner.js";
import { Registry } from "../plan/registry.js";
import { Describer } from "./describe.js";
import { printDocument } from "./document.js";
import { Merger } from "./merge.js";
import { DRAFTS, type JsonSchema, type Target } from "./print.js";
import type { Schema } from "./schema.js";
import { valueSchema } from "./values.js";

export interface JsonSchemaOptions extends CallOptions {
  /** `"input"` describes only what the mapper reads, and `"output"` only what it writes. Default: both. */
  readonly io?: "input" | "output";
  /** Default: `"draft-2020-12"`. */
  readonly target?: Target;
}

/** A Standard Schema that is also a Standard JSON Schema. */
export interface StandardJsonSchema<T> {
  readonly "~standard": ObjectReader<T>["~standard"] & {
    readonly jsonSchema: {
      readonly input: (options: { readonly target: string }) => JsonSchema;
      readonly output: (options: { readonly target: string }) => JsonSchema;
    };
  };
}

interface Plans {
  readonly features: Features;
  edgeOf(node: Node, direction: Direction): Edge;
}

/** Any mapper can read it, also one that needs a root name. */
const ANY_LIST: Node = { kind: "array", inner: { kind: "scalar", name: "unknown" } };

function requireMapper(mapper: unknown, where: string): void {
  if (typeof (mapper as Partial<ObjectMapper> | null | undefined)?.readerFor === "function") return;
  throw new InvalidDefinitionError(
    `${where} needs an ObjectMapper as its second argument, but got ${describeValue(mapper)}.`,
  );
}

/** `converts` is for input that is parsed already, which has no root wrapper. */
function plansOf(mapper: ObjectMapper, view: Class | undefined, converts: boolean): Plans {
  const binding = (mapper.readerFor(typeOf(ANY_LIST), { view }) as Partial<Bound>)[BINDING]?.();
  if (!binding) throw new InvalidDefinitionError("The mapper is from another version of polymapper.");
  const { model, settings } = binding.codec;
  return {
    features: settings.features,
    edgeOf: (node, direction) => (direction === "read" ? model.rootOf(node, converts).edge : model.writtenEdgeOf(node)),
  };
}

/** What a mapper without options would plan, but with no need for the core. */
function defaultPlans(view: Class | undefined): Plans {
  return {
    features: DEFAULT_FEATURES,
    edgeOf: (node, direction) => new Planner(direction, DEFAULT_FEATURES, new Registry(), view).finishedEdge(node),
  };
}

/** With `converts`, the input is a parsed value, and the output is what reading makes of it. */
function convert(
  node: Node,
  mapper: ObjectMapper | undefined,
  options: JsonSchemaOptions,
  converts: boolean,
): JsonSchema {
  checkOptions(options, { io: ["input", "output"], target: Object.keys(DRAFTS), view: "function" }, "toJsonSchema");
  const { io, target = "draft-2020-12", view } = options;
  const plans = mapper ? plansOf(mapper, view, converts) : defaultPlans(view);
  if (converts && io === "output") return printDocument(valueSchema(plans.edgeOf(node, "read")), target);
  const describe = (direction: Direction): Schema =>
    new Describer(direction, plans.features).root(plans.edgeOf(node, direction));
  const schema = io
    ? describe(io === "input" ? "read" : "write")
    : new Merger().merge(describe("read"), describe("write"));
  return printDocument(schema, target);
}

/**
 * The JSON Schema of the documents that `mapper` reads and writes as `type`. Coercions, such as `"1"` for a number,
 * are not among them.
 * @example toJsonSchema(Payment, mapper, { io: "input" })
 * @throws {InvalidDefinitionError} if the model is wrong, or for an unknown option.
 */
export function toJsonSchema(type: TypeLike, mapper?: ObjectMapper, options: JsonSchemaOptions = {}): JsonSchema {
  const node = nodeOf(type, "toJsonSchema");
  if (mapper !== undefined) requireMapper(mapper, "toJsonSchema");
  return convert(node, mapper, options, false);
}

/**
 * The Standard Schema of `mapper.readerFor(type)`, with Standard JSON Schema for the tools that ask for it.
 * @example tool({ inputSchema: toStandardJsonSchema(Order, mapper) })
 * @throws {InvalidDefinitionError} if the model is wrong. Its functions throw one for a target that is not supported.
 */
export function toStandardJsonSchema<X extends TypeLike>(
  type: X,
  mapper: ObjectMapper,
  options: CallOptions = {},
): StandardJsonSchema<Infer<X>> {
  const node = nodeOf(type, "toStandardJsonSchema");
  requireMapper(mapper, "toStandardJsonSchema");
  const converter =
    (io: JsonSchemaOptions["io"]) =>
    (asked: { readonly target: string }): JsonSchema =>
      convert(node, mapper, { ...options, io, target: asked?.target as Target }, true);
  const jsonSchema = { input: converter("input"), output: converter("output") };
  return { "~standard": { ...mapper.readerFor(type, options)["~standard"], jsonSchema } };
}
