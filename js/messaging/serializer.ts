import { JsonMappingError } from "../errors/errors.js";
import { describeValue, listOf, quote, suggestion } from "../errors/wording.js";
import type { Infer, ObjectMapper, ObjectWriter, TypeLike } from "../index.js";
import { interfaceOf, MAP, splitId } from "./containers.js";
import { checkArguments, headerNamesOf, type HeaderNames, type HeaderOptions, type TypeMappings } from "./options.js";

export interface MessageSerializerOptions<Mappings extends TypeMappings = TypeMappings> extends HeaderOptions {
  /** The type for each value of the type header, as for `MessageDeserializer`. */
  readonly typeMappings: Mappings;
}

type Headers = { [name: string]: string };

/** The value is a string, since KafkaJS would send a plain `Uint8Array` as a list of its numbers. */
interface OutgoingMessage {
  value: string;
  headers: Headers;
}

interface Mapping {
  readonly writer: ObjectWriter<unknown>;
  readonly headers: Headers;
}

const ANY_OBJECT = "java.lang.Object";

/** Spring's consumer refuses a container whose contents have no header. */
function headersOf(id: string, names: HeaderNames): Headers {
  const [className, contents] = splitId(id);
  const container = interfaceOf(className);
  const erased = container === undefined ? [] : container === MAP ? [ANY_OBJECT, ANY_OBJECT] : [ANY_OBJECT];
  const [content, key] = contents === "" ? erased : contents.slice(1, -1).split(",").toReversed();
  return {
    [names.type]: className,
    ...(content !== undefined && { [names.content]: content }),
    ...(key !== undefined && { [names.key]: key }),
  };
}

/**
 * Writes a value with the headers that name its type, like Spring Kafka's `JsonSerializer`.
 * @example await producer.send({ topic, messages: [{ key, ...serializer.serialize(order) }] })
 */
export class MessageSerializer<Mappings extends TypeMappings = TypeMappings> {
  readonly #byId = new Map<string, Mapping>();
  readonly #byPrototype = new Map<unknown, Mapping>();

  /** @throws {InvalidDefinitionError} at once if an option or one of the models is wrong. */
  constructor(mapper: ObjectMapper, options: MessageSerializerOptions<Mappings>) {
    checkArguments("MessageSerializer", mapper, options, []);
    const names = headerNamesOf(options);
    for (const [id, type] of Object.entries<TypeLike>(options.typeMappings)) {
      const mapping = { writer: mapper.writerFor(type), headers: headersOf(id, names) };
      this.#byId.set(id, mapping);
      if (typeof type === "function" && !this.#byPrototype.has(type.prototype)) {
        this.#byPrototype.set(type.prototype, mapping);
      }
    }
  }

  /**
   * Without a `typeId`, the first mapping of the value's own class is taken. That of a superclass is not, since the
   * consumer might then lose what the subclass adds.
   * @throws {JsonMappingError} if there is no such mapping, or the value does not fit its type.
   */
  serialize<Id extends keyof Mappings & string>(value: Infer<Mappings[Id]>, typeId?: Id): OutgoingMessage {
    const mapping =
      typeId === undefined ? this.#byPrototype.get(Object.getPrototypeOf(value ?? {})) : this.#byId.get(typeId);
    if (!mapping) this.#refuse(value, typeId);
    return { value: mapping.writer.writeValueAsString(value), headers: { ...mapping.headers } };
  }

  #refuse(value: unknown, typeId: unknown): never {
    const ids = [...this.#byId.keys()];
    throw new JsonMappingError(
      typeId === undefined
        ? `typeMappings has no class for ${describeValue(value)}. Add it, or pass one of these ids: ${listOf(ids)}.`
        : `typeMappings has no id ${quote(String(typeId))}; known ids: ${listOf(ids)}.${suggestion(String(typeId), ids)}`,
    );
  }
}
