import { InvalidDefinitionError, InvalidTypeIdError } from "../errors/errors.js";
import type { Infer, JsonInput, ObjectMapper, ObjectReader, TypeLike } from "../index.js";
import { describeValue, listOf, quote, suggestion } from "../errors/wording.js";
import { lastHeader, type MessageHeaders } from "./headers.js";

export interface MessageDeserializerOptions {
  /**
   * The type for each value of the `__TypeId__` header: a token of the producer's `spring.json.type.mapping`, or a Java
   * class name. A container's id may name its contents, as in `java.util.ArrayList<com.acme.Order>`. Without
   * mappings, headers are ignored.
   */
  readonly typeMappings?: { readonly [id: string]: TypeLike };
  /** For a message without the header, but not for one with an unknown id. */
  readonly defaultType?: TypeLike;
  /** Reads keys, whose type is in the `__Key_TypeId__` header. */
  readonly forKeys?: boolean;
}

type InferAny<Mappings> = Mappings extends object ? Infer<Mappings[keyof Mappings]> : never;

/** Any of the types that the options name. */
type MessageValue<O extends MessageDeserializerOptions> =
  | ("typeMappings" extends keyof O ? InferAny<O["typeMappings"]> : never)
  | ("defaultType" extends keyof O ? Infer<O["defaultType"]> : never);

const OPTIONS: readonly string[] = ["typeMappings", "defaultType", "forKeys"];
const VALUE_HEADERS = { type: "__TypeId__", content: "__ContentTypeId__", key: "__KeyTypeId__" };
const KEY_HEADERS = { type: "__Key_TypeId__", content: "__Key_ContentTypeId__", key: "__Key_KeyTypeId__" };

function checkOptions(options: MessageDeserializerOptions | undefined): void {
  const { typeMappings = {}, defaultType, forKeys = false } = options ?? {};
  const unknown = Object.keys(options ?? {}).find((name) => !OPTIONS.includes(name));
  let fault: string | undefined;
  if (unknown !== undefined) {
    fault = `has no option ${quote(unknown)}.${suggestion(unknown, OPTIONS)} Its options: ${listOf(OPTIONS)}.`;
  } else if (typeof typeMappings !== "object" || typeMappings === null || Symbol.iterator in typeMappings) {
    fault = `needs typeMappings such as { order: Order }, but got ${describeValue(typeMappings)}.`;
  } else if (typeof forKeys !== "boolean") {
    fault = `needs true or false for forKeys, but got ${describeValue(forKeys)}.`;
  } else if (Object.keys(typeMappings).length === 0 && defaultType === undefined) {
    fault = "needs typeMappings, a defaultType, or both.";
  }
  if (fault) throw new InvalidDefinitionError(`MessageDeserializer ${fault}`);
}

/**
 * Reads a broker's message as the type that its headers name, like Spring Kafka's `JsonDeserializer`. An id only ever
 * selects one of `typeMappings`: input loads no code.
 * @example new MessageDeserializer(mapper, { typeMappings: { order: Order } }).deserialize(message.value, message.headers)
 */
export class MessageDeserializer<Options extends MessageDeserializerOptions = MessageDeserializerOptions> {
  readonly #readers = new Map<string, ObjectReader<unknown>>();
  readonly #defaultReader: ObjectReader<unknown> | undefined;
  readonly #names: typeof VALUE_HEADERS;
  /** Whether any mapping names a container's contents. If none does, those headers are not even looked up. */
  readonly #hasContainers: boolean;

  /** @throws {InvalidDefinitionError} at once if an option or one of the models is wrong. */
  constructor(mapper: ObjectMapper, options: Options) {
    if (typeof mapper?.readerFor !== "function") {
      throw new InvalidDefinitionError(`MessageDeserializer needs an ObjectMapper, but got ${describeValue(mapper)}.`);
    }
    checkOptions(options);
    const { typeMappings = {}, defaultType, forKeys } = options;
    for (const [id, type] of Object.entries(typeMappings)) this.#readers.set(id, mapper.readerFor(type));
    this.#defaultReader = defaultType === undefined ? undefined : mapper.readerFor(defaultType);
    this.#names = forKeys ? KEY_HEADERS : VALUE_HEADERS;
    this.#hasContainers = Object.keys(typeMappings).some((id) => id.includes("<"));
  }

  /**
   * A tombstone, which has no value, gives `null` whatever its headers say. The headers are left as they are.
   * @throws {InvalidTypeIdError} if the header names no mapping, or is missing and there is no `defaultType`.
   * @throws {JsonProcessingError} if the value is not JSON of that type.
   */
  deserialize(value: JsonInput | null | undefined, headers?: MessageHeaders | null): MessageValue<Options> | null {
    if (value === null || value === undefined) return null;
    return this.#readerFor(headers).readValue(value) as MessageValue<Options>;
  }

  #readerFor(headers: MessageHeaders | null | undefined): ObjectReader<unknown> {
    const id = this.#readers.size > 0 ? lastHeader(headers, this.#names.type) : undefined;
    if (id === undefined) return this.#defaultReader ?? this.#refuse(null);
    const fullId = this.#hasContainers ? this.#withContents(id, headers) : id;
    return this.#readers.get(fullId) ?? this.#readers.get(id) ?? this.#refuse(fullId);
  }

  /** Jackson's canonical name for a container: `List<Content>` or `Map<Key,Content>`. */
  #withContents(id: string, headers: MessageHeaders | null | undefined): string {
    const content = lastHeader(headers, this.#names.content);
    if (content === undefined) return id;
    const key = lastHeader(headers, this.#names.key);
    return key === undefined ? `${id}<${content}>` : `${id}<${key},${content}>`;
  }

  #refuse(typeId: string | null): never {
    const knownTypeIds = [...this.#readers.keys()];
    const known = `known ids: ${listOf(knownTypeIds)}.`;
    const message =
      typeId === null
        ? `The message has no ${this.#names.type} header; ${known} Send one, or set defaultType.`
        : `Unknown type id ${quote(typeId)} in the ${this.#names.type} header; ${known}${suggestion(typeId, knownTypeIds) || " Add it to typeMappings."}`;
    throw new InvalidTypeIdError(message, { typeId, knownTypeIds });
  }
}
