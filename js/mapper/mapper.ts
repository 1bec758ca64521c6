import { asBytes, asString } from "../write/document.js";
import { PresentCodec } from "../codec/present-codec.js";
import { CacheHandle, type TypeCacheStats } from "../core/cache.js";
import type { DynamicHierarchy, MapperModule } from "../model/module.js";
import { nodeOf } from "../model/node.js";
import type { Subtypes } from "../model/options.js";
import type { Class, Infer, TypeLike } from "../model/type.js";
import { resolveOptions, type CallOptions, type MapperOptions } from "../codec/options.js";
import type { Registry } from "../plan/registry.js";
import type { JsonInput } from "../read/encoding.js";
import { attempt, holderWith, Reader, type ObjectReader, type ReadResult } from "./reader.js";
import type { Streamed, StreamOptions } from "../stream/options.js";
import type { JsonSource } from "../stream/source.js";
import type { Output } from "../core/output.js";
import { Writer, type ObjectWriter } from "./writer.js";

/**
 * Reads JSON into checked instances, and writes them back, like Jackson's `ObjectMapper`. Mappers with
 * equal options and no registrations share what they have worked out, but each loads its own type cache.
 * @example new ObjectMapper().readValue('{"kind":"card","cents":5}', Payment) instanceof Card // true
 */
export class ObjectMapper {
  protected static readonly codegenByDefault: boolean = true;

  readonly #holder: PresentCodec;
  readonly #cache: CacheHandle;

  readonly typeCache: { stats(): TypeCacheStats } = { stats: () => this.#cache.stats() };

  /** @throws {InvalidDefinitionError} for an unknown option or a wrong value. */
  constructor(options: MapperOptions = {}) {
    const settings = resolveOptions(options, new.target.codegenByDefault);
    this.#cache = new CacheHandle({
      ...settings.limits,
      capacity: settings.capacity,
    });
    this.#holder = new PresentCodec(settings, this.#cache, options.inject);
  }

  /**
   * Reads `input` as `type`, or as the subtype that its type id names.
   * @throws {JsonParseError} if it is not JSON.
   * @throws {JsonMappingError} if it does not fit the type, or the model is wrong.
   * @throws {StreamConstraintsError} if it is past a limit.
   */
  readValue<X extends TypeLike>(input: JsonInput, type: X, options?: CallOptions): Infer<X> {
    const { codec } = holderWith(this.#holder, options);
    return codec.read(codec.model.rootOf(nodeOf(type, "readValue")), input) as Infer<X>;
  }

  /** `readValue`, with the error as a result. */
  tryReadValue<X extends TypeLike>(input: JsonInput, type: X, options?: CallOptions): ReadResult<Infer<X>> {
    return attempt(() => this.readValue(input, type, options));
  }

  /**
   * Reads `input` into `target`, which keeps what the input does not name, like Jackson's `readerForUpdating`. An
   * update that fails leaves it as it was. Returns `target`, or the value that replaces a scalar or another subtype.
   * @example mapper.updateValue(settings, '{"fontSize":16}', Settings) === settings // true
   */
  updateValue<X extends TypeLike>(target: Infer<X>, input: JsonInput, type: X, options?: CallOptions): Infer<X> {
    return holderWith(this.#holder, options).codec.update(target, input, nodeOf(type, "updateValue")) as Infer<X>;
  }

  /**
   * Reads a value from each line of NDJSON or, with `format: "array"`, each element of one array. It asks the source
   * for more only when the loop does, and releases it when the loop ends in any way.
   * @example for await (const payment of mapper.readValues(createReadStream("payments.ndjson"), Payment)) {}
   * @throws {JsonProcessingError} for the first bad value, after the values before it, unless there is an `onError`.
   */
  readValues<X extends TypeLike>(
    source: JsonSource,
    type: X,
    options?: StreamOptions,
  ): AsyncGenerator<Streamed<Infer<X>>, void> {
    return this.readerFor(type).readValues(source, options);
  }

  /** `readValues`, with all the values of a chunk in one array, which is never empty. It saves an `await` a value. */
  readBatches<X extends TypeLike>(
    source: JsonSource,
    type: X,
    options?: StreamOptions,
  ): AsyncGenerator<Streamed<Infer<X>>[], void> {
    return this.readerFor(type).readBatches(source, options);
  }

  /** @throws {InvalidDefinitionError} at once if the model is wrong. */
  readerFor<X extends TypeLike>(type: X, options?: CallOptions): ObjectReader<Infer<X>> {
    return new Reader(holderWith(this.#holder, options), nodeOf(type, "readerFor"));
  }

  /** Reads a value that is already parsed, or an instance of another class, as `type`. The value is left as it is. */
  convertValue<X extends TypeLike>(value: unknown, type: X, options?: CallOptions): Infer<X> {
    return holderWith(this.#holder, options).codec.convert(value, nodeOf(type, "convertValue")) as Infer<X>;
  }

  /**
   * Without a `type`, an instance is written as its class, and anything else by what it is.
   * @throws {JsonMappingError} for a cycle, an unregistered subtype, or a value that does not fit its type.
   */
  writeValueAsString<X extends TypeLike>(value: Infer<X>, type: X, options?: CallOptions): string;
  writeValueAsString(value: unknown, type: undefined, options?: CallOptions): string;
  writeValueAsString(value: unknown): string;
  writeValueAsString(value: unknown, type?: TypeLike, options?: CallOptions): string {
    return this.#write(value, type, options, asString);
  }

  /** `writeValueAsString` as UTF-8. */
  writeValueAsBytes<X extends TypeLike>(value: Infer<X>, type: X, options?: CallOptions): Uint8Array<ArrayBuffer>;
  writeValueAsBytes(value: unknown, type: undefined, options?: CallOptions): Uint8Array<ArrayBuffer>;
  writeValueAsBytes(value: unknown): Uint8Array<ArrayBuffer>;
  writeValueAsBytes(value: unknown, type?: TypeLike, options?: CallOptions): Uint8Array<ArrayBuffer> {
    return this.#write(value, type, options, asBytes);
  }

  #write<T>(value: unknown, type: TypeLike | undefined, options: unknown, finish: (out: Output, size: number) => T): T {
    const { model } = holderWith(this.#holder, options).codec;
    const node = type === undefined ? model.typeOfValue(value) : nodeOf(type, "Writing");
    return model.serializer.document(model.writerOf(node), value, finish);
  }

  /** @throws {InvalidDefinitionError} at once if the model is wrong. */
  writerFor<X extends TypeLike>(type: X, options?: CallOptions): ObjectWriter<Infer<X>> {
    return new Writer(holderWith(this.#holder, options), nodeOf(type, "writerFor"));
  }

  /**
   * Adds subtypes for this mapper alone: by their ids, as a list, or all that an imported module exports. Those
   * without an id bring their own `typeName`. For the base `Object`, they are what `defaultTyping` may read.
   * @example mapper.registerSubtypes(Payment, { voucher: Voucher }).registerSubtypes(Plugin, await import("./plugins.js"))
   */
  registerSubtypes(base: Class, subtypes: Subtypes | object): this {
    return this.#register((registry) => registry.addSubtypes(base, subtypes));
  }

  /** Infobip's dynamic hierarchy: `base` needs no type information of its own, and no id is written. */
  registerDynamicHierarchy(base: Class, hierarchy: DynamicHierarchy): this {
    return this.#register((registry) => registry.addDynamicHierarchy(base, hierarchy));
  }

  registerModule(module: MapperModule): this {
    return this.#register((registry) => registry.addModule(module));
  }

  #register(change: (registry: Registry) => void): this {
    this.#holder.register(change);
    return this;
  }
}
