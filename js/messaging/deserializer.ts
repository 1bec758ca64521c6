import { InvalidTypeIdError, JsonProcessingError, MismatchedInputError } from "../errors/errors.js";
import { describeValue, listOf, quote, suggestion } from "../errors/wording.js";
import type { Infer, JsonInput, ObjectMapper, ObjectReader, ReadResult, TypeLike } from "../index.js";
import { byInterface, standInsFor } from "./containers.js";
import { lastHeader, type MessageHeaders } from "./headers.js";
import { checkArguments, headerNamesOf, type HeaderNames, type HeaderOptions, type TypeMappings } from "./options.js";
import { afterRefusal, payloadOf } from "./payload.js";

export interface MessageDeserializerOptions extends HeaderOptions {
  /**
   * The type for each value of the type header: a token of the producer's `spring.json.type.mapping`, or a Java class
   * name. A container's id may name its contents, as in `java.util.List<com.acme.Order>`. Without mappings, headers
   * are ignored.
   */
  readonly typeMappings?: TypeMappings;
  /** For a message without the header, but not for one with an unknown id. */
  readonly defaultType?: TypeLike;
}

type InferAny<Mappings> = Mappings extends object ? Infer<Mappings[keyof Mappings]> : never;

/** Any of the types that the options name. */
type MessageValue<O extends MessageDeserializerOptions> =
  | ("typeMappings" extends keyof O ? InferAny<O["typeMappings"]> : never)
  | ("defaultType" extends keyof O ? Infer<O["defaultType"]> : never);

/** As Kafka's clients give it. */
interface Message {
  readonly value: JsonInput | null | undefined;
  readonly headers?: MessageHeaders | null;
}

type AnyReader = ObjectReader<unknown>;

/** The messages of a batch that have one type. */
interface Group {
  readonly indexes: number[];
  readonly payloads: JsonInput[];
}

function requireMessages(messages: unknown): void {
  if (Array.isArray(messages) && messages.every((each) => typeof each === "object" && each && "value" in each)) return;
  throw new MismatchedInputError(
    `tryDeserializeAll needs an array of { value, headers }, but got ${describeValue(messages)}.`,
  );
}

/**
 * Reads a broker's message as the type that its headers name, like Spring Kafka's `JsonDeserializer`. An id only ever
 * selects one of `typeMappings`: input loads no code. Spring's own mapper ignores unknown properties, so give this
 * one `presets.springBoot`, or `presets.jackson3` for Spring Boot 4.
 * @example new MessageDeserializer(mapper, { typeMappings: { order: Order } }).deserialize(message.value, message.headers)
 */
export class MessageDeserializer<Options extends MessageDeserializerOptions = MessageDeserializerOptions> {
  readonly #readers = new Map<string, AnyReader>();
  readonly #containerReaders: ReadonlyMap<string, AnyReader>;
  readonly #defaultReader: AnyReader | undefined;
  readonly #names: HeaderNames;
  /** Whether any mapping names a container's contents. If none does, those headers are not even looked up. */
  readonly #namesContents: boolean;
  readonly #forKeys: boolean;

  /** @throws {InvalidDefinitionError} at once if an option or one of the models is wrong. */
  constructor(mapper: ObjectMapper, options: Options) {
    checkArguments("MessageDeserializer", mapper, options, ["defaultType"]);
    const { typeMappings = {}, defaultType, forKeys = false } = options;
    for (const [id, type] of Object.entries(typeMappings)) this.#readers.set(id, mapper.readerFor(type));
    this.#containerReaders = byInterface(this.#readers);
    this.#defaultReader = defaultType === undefined ? undefined : mapper.readerFor(defaultType);
    this.#names = headerNamesOf(options);
    this.#namesContents = Object.keys(typeMappings).some((id) => id.includes("<"));
    this.#forKeys = forKeys;
  }

  /**
   * A tombstone, which has no value, gives `null` whatever its headers say. So does the JSON `null`, of any known type.
   * A Schema Registry frame is skipped. The headers are left as they are.
   * @throws {InvalidTypeIdError} if the header names no mapping, or is missing and there is no `defaultType`.
   * @throws {JsonProcessingError} if the value is not JSON of that type.
   */
  deserialize(value: JsonInput | null | undefined, headers?: MessageHeaders | null): MessageValue<Options> | null {
    if (value === null || value === undefined) return null;
    const read = this.#readerFor(headers).tryReadValue(payloadOf(value));
    const result = read.ok ? read : afterRefusal(value, read.error);
    if (!result.ok) throw result.error;
    return result.value as MessageValue<Options> | null;
  }

  /** `deserialize`, which gives the error of a bad message instead of throwing it. */
  tryDeserialize(
    value: JsonInput | null | undefined,
    headers?: MessageHeaders | null,
  ): ReadResult<MessageValue<Options> | null> {
    try {
      return { ok: true, value: this.deserialize(value, headers) };
    } catch (error) {
      if (!(error instanceof JsonProcessingError)) throw error;
      return { ok: false, error };
    }
  }

  /**
   * A result for each message, in their order, from one `tryReadAll` for each type. With `forKeys` it reads their keys.
   * @example deserializer.tryDeserializeAll(batch.messages)
   */
  tryDeserializeAll(
    messages: readonly (Message & { readonly key?: Message["value"] })[],
  ): ReadResult<MessageValue<Options> | null>[] {
    requireMessages(messages);
    const values = messages.map((message) => (this.#forKeys ? message.key : message.value));
    const results: ReadResult<unknown>[] = [];
    const groups = new Map<AnyReader, Group>();
    values.forEach((value, index) => {
      results.push({ ok: true, value: null });
      if (value === null || value === undefined) return;
      try {
        const reader = this.#readerFor(messages[index].headers);
        let group = groups.get(reader);
        if (!group) groups.set(reader, (group = { indexes: [], payloads: [] }));
        group.payloads.push(payloadOf(value));
        group.indexes.push(index);
      } catch (error) {
        if (!(error instanceof JsonProcessingError)) throw error;
        results[index] = { ok: false, error };
      }
    });
    for (const [reader, { indexes, payloads }] of groups) {
      reader.tryReadAll(payloads).forEach((read, at) => {
        const index = indexes[at];
        results[index] = read.ok ? read : afterRefusal(values[index] as JsonInput, read.error);
      });
    }
    return results as ReadResult<MessageValue<Options> | null>[];
  }

  #readerFor(headers: MessageHeaders | null | undefined): AnyReader {
    const id = this.#readers.size > 0 ? lastHeader(headers, this.#names.type) : undefined;
    if (id === undefined) return this.#defaultReader ?? this.#refuse(null);
    const contents = this.#namesContents ? this.#contentsOf(headers) : "";
    const reader = this.#readers.get(id + contents) ?? this.#readers.get(id);
    if (reader) return reader;
    const standIn = standInsFor(id, contents).find((name) => this.#containerReaders.has(name));
    return standIn ? (this.#containerReaders.get(standIn) as AnyReader) : this.#refuse(id + contents);
  }

  #contentsOf(headers: MessageHeaders | null | undefined): string {
    const content = lastHeader(headers, this.#names.content);
    if (content === undefined) return "";
    const key = lastHeader(headers, this.#names.key);
    return key === undefined ? `<${content}>` : `<${key},${content}>`;
  }

  #refuse(typeId: string | null): never {
    const knownTypeIds = [...this.#readers.keys()];
    const known = `known ids: ${listOf(knownTypeIds)}.`;
    const header = `${this.#names.type} header`;
    const [message, advice] =
      typeId === null
        ? [`The message has no ${header}; ${known}`, "Send one, or set defaultType."]
        : [
            `Unknown type id ${quote(typeId)} in the ${header}; ${known}`,
            suggestion(typeId, knownTypeIds).trim() || "Add it to typeMappings.",
          ];
    throw new InvalidTypeIdError(message, { typeId, knownTypeIds, advice });
  }
}
