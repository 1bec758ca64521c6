import { BINDING, type Binding, type Codec } from "./codec.js";
import { JsonProcessingError, type PathStep } from "../errors/errors.js";
import type { Node } from "../model/node.js";
import type { JsonInput } from "../read/encoding.js";
import type { StreamOptions } from "../stream/options.js";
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
  /** @throws {JsonProcessingError} for any input that is not a `T`. */
  readValue(input: JsonInput): T;
  tryReadValue(input: JsonInput): ReadResult<T>;
  /** See `ObjectMapper.readValues`. */
  readValues(source: JsonSource, options?: StreamOptions): AsyncGenerator<T, void>;
  /** See `ObjectMapper.readBatches`. */
  readBatches(source: JsonSource, options?: StreamOptions): AsyncGenerator<T[], void>;
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: "polymapper";
    readonly validate: (
      value: unknown,
    ) => { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly StandardIssue[] };
    readonly types?: { readonly input: unknown; readonly output: T };
  };
}

/** The mapper's present codec. Readers and writers look here each time, so that later registrations reach them. */
export interface CodecHolder {
  codec: Codec;
}

export function attempt<T>(read: () => T): ReadResult<T> {
  try {
    return { ok: true, value: read() };
  } catch (error) {
    if (error instanceof JsonProcessingError) return { ok: false, error };
    throw error;
  }
}

/** An error that stands for several faults, as the validation module's does, gives an issue for each. */
function issuesOf(error: JsonProcessingError): StandardIssue[] {
  return (error as { issues?: StandardIssue[] }).issues ?? [{ message: error.originalMessage, path: error.path }];
}

export class Reader<T> implements ObjectReader<T> {
  readonly #holder: CodecHolder;
  readonly #node: Node;
  #binding: Binding;

  constructor(holder: CodecHolder, node: Node) {
    this.#holder = holder;
    this.#node = node;
    this.#binding = { codec: holder.codec, root: holder.codec.rootOf(node) };
  }

  [BINDING](): Binding {
    const { codec } = this.#holder;
    if (codec !== this.#binding.codec) this.#binding = { codec, root: codec.rootOf(this.#node) };
    return this.#binding;
  }

  readValue(input: JsonInput): T {
    const { codec, root } = this[BINDING]();
    return codec.read(root, input) as T;
  }

  readValues(source: JsonSource, options: StreamOptions = {}): AsyncGenerator<T, void> {
    return readValues(this, source, options) as AsyncGenerator<T, void>;
  }

  readBatches(source: JsonSource, options: StreamOptions = {}): AsyncGenerator<T[], void> {
    return readBatches(this, source, options) as AsyncGenerator<T[], void>;
  }

  tryReadValue(input: JsonInput): ReadResult<T> {
    return attempt(() => this.readValue(input));
  }

  readonly "~standard": ObjectReader<T>["~standard"] = {
    version: 1,
    vendor: "polymapper",
    validate: (value) => {
      const result = attempt(() => this.#holder.codec.convert(value, this.#node) as T);
      return result.ok ? { value: result.value } : { issues: issuesOf(result.error) };
    },
  };
}
