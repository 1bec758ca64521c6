import { BINDING, type Binding, type Codec } from "../codec/codec.js";
import { viewIn, type CallOptions } from "../codec/options.js";
import { InvalidDefinitionError, JsonProcessingError, MismatchedInputError, type PathStep } from "../errors/errors.js";
import { describeValue } from "../errors/wording.js";
import type { Node } from "../model/node.js";
import type { JsonInput } from "../read/encoding.js";
import { readMessages } from "../read/messages.js";
import type { Streamed, StreamOptions } from "../stream/options.js";
import { readBatches, readValues } from "../stream/reading.js";
import type { JsonSource } from "../stream/source.js";

export type ReadResult<T> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly error: JsonProcessingError };

export interface StandardIssue {
  readonly message: string;
  readonly path: readonly PathStep[];
}

/** Reads one type. It is also a Standard Schema, which checks and converts values that are already parsed. */
export interface ObjectReader<T> {
  /**
   * A number for `options` is passed over, so that the method may be given to `map`.
   * @throws {JsonProcessingError} for any input that is not a `T`.
   */
  readValue(input: JsonInput, options?: CallOptions | number): T;
  tryReadValue(input: JsonInput, options?: CallOptions | number): ReadResult<T>;
  /**
   * Reads each message of a batch. Those that are bytes share one call into the core.
   * @throws {JsonProcessingError} that of the first message which is not a `T`.
   */
  readAll(messages: Iterable<JsonInput>, options?: CallOptions | number): T[];
  /** `readAll`, with a result as from `tryReadValue` for each message. */
  tryReadAll(messages: Iterable<JsonInput>, options?: CallOptions | number): ReadResult<T>[];
  /** See `ObjectMapper.readValues`. */
  readValues(source: JsonSource, options?: StreamOptions): AsyncGenerator<Streamed<T>, void>;
  /** See `ObjectMapper.readBatches`. */
  readBatches(source: JsonSource, options?: StreamOptions): AsyncGenerator<Streamed<T>[], void>;
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: "polymapper";
    readonly validate: (
      value: unknown,
    ) => { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly StandardIssue[] };
    readonly types?: { readonly input: unknown; readonly output: T };
  };
}

/**
 * The mapper's present codec. Readers and writers look here each time, so that later registrations reach them.
 * @internal
 */
export interface CodecHolder {
  codec: Codec;
}

/**
 * The holder for the options of a call.
 * @internal
 */
export function holderWith(holder: CodecHolder, options: unknown): CodecHolder {
  const view = options === undefined ? undefined : viewIn(options);
  if (!view) return holder;
  return {
    get codec() {
      return holder.codec.inView(view);
    },
  };
}

export function attempt<T>(read: () => T): ReadResult<T> {
  try {
    return { ok: true, value: read() };
  } catch (error) {
    if (error instanceof JsonProcessingError) return { ok: false, error };
    throw error;
  }
}

/** A Standard Schema lists this many issues, unless the mapper has a `maxErrors` above 1. */
const MAX_STANDARD_ISSUES = 100;

function rethrow(error: JsonProcessingError): never {
  throw error;
}

function listOfMessages(messages: unknown): readonly unknown[] {
  if (Array.isArray(messages)) return messages;
  // Text and bytes are iterable too.
  if (typeof messages === "object" && messages && Symbol.iterator in messages && !ArrayBuffer.isView(messages))
    return [...(messages as Iterable<unknown>)];
  throw new MismatchedInputError(`A batch must be a list of messages, but is ${describeValue(messages)}.`);
}

/** @internal */
export class Reader<T> implements ObjectReader<T> {
  readonly #holder: CodecHolder;
  readonly #node: Node;
  #binding: Binding;

  constructor(holder: CodecHolder, node: Node) {
    this.#holder = holder;
    this.#node = node;
    this.#binding = { codec: holder.codec, root: holder.codec.model.checkedRootOf(node) };
  }

  [BINDING](): Binding {
    const { codec } = this.#holder;
    if (codec !== this.#binding.codec) this.#binding = { codec, root: codec.model.rootOf(this.#node) };
    return this.#binding;
  }

  #bindingWith(options: unknown): Binding {
    const { codec } = holderWith(this.#holder, options);
    return codec === this.#binding.codec ? this.#binding : { codec, root: codec.model.rootOf(this.#node) };
  }

  readValue(input: JsonInput, options?: CallOptions | number): T {
    const { codec, root } = options === undefined ? this[BINDING]() : this.#bindingWith(options);
    return codec.read(root, input) as T;
  }

  readAll(messages: Iterable<JsonInput>, options?: CallOptions | number): T[] {
    const { codec, root } = this.#bindingWith(options);
    return readMessages(codec.engine, root, listOfMessages(messages), (value) => codec.checked(value) as T, rethrow);
  }

  tryReadAll(messages: Iterable<JsonInput>, options?: CallOptions | number): ReadResult<T>[] {
    const { codec, root } = this.#bindingWith(options);
    return readMessages<ReadResult<T>>(
      codec.engine,
      root,
      listOfMessages(messages),
      (value) => ({ ok: true, value: codec.checked(value) as T }),
      (error) => ({ ok: false, error }),
    );
  }

  /** A stream checks its own options. */
  #boundFor(options: unknown): Reader<T> {
    const view = (options as CallOptions | null)?.view;
    return view === undefined ? this : new Reader(holderWith(this.#holder, { view }), this.#node);
  }

  readValues(source: JsonSource, options: StreamOptions = {}): AsyncGenerator<Streamed<T>, void> {
    return readValues(this.#boundFor(options), source, options) as AsyncGenerator<Streamed<T>, void>;
  }

  readBatches(source: JsonSource, options: StreamOptions = {}): AsyncGenerator<Streamed<T>[], void> {
    return readBatches(this.#boundFor(options), source, options) as AsyncGenerator<Streamed<T>[], void>;
  }

  tryReadValue(input: JsonInput, options?: CallOptions | number): ReadResult<T> {
    return attempt(() => this.readValue(input, options));
  }

  readonly "~standard": ObjectReader<T>["~standard"] = {
    version: 1,
    vendor: "polymapper",
    validate: (value) => {
      const { codec } = this.#holder;
      const limit = codec.settings.maxErrors > 1 ? codec.settings.maxErrors : MAX_STANDARD_ISSUES;
      try {
        const isLeftOut = value === undefined && codec.model.rootOf(this.#node, true).edge.optional;
        return { value: (isLeftOut ? undefined : codec.convert(value, this.#node, limit)) as T };
      } catch (error) {
        // Issues go to the client, but a wrong model is the program's fault.
        if (!(error instanceof JsonProcessingError) || error instanceof InvalidDefinitionError) throw error;
        return { issues: error.issues.slice(0, limit).map(({ message, path }) => ({ message, path })) };
      }
    },
  };
}
