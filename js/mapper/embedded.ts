import { InvalidDefinitionError } from "../errors/errors.js";
import { describeValue } from "../errors/wording.js";
import { nodeOf, typeOf } from "../model/node.js";
import type { Infer, Type, TypeLike } from "../model/type.js";
import { convert, scalar } from "../types/conversion.js";
import type { ObjectMapper } from "./mapper.js";

/**
 * JSON inside a string, as in an SNS message, an SQS body or an outbox table. `mapper` reads and writes the inner JSON,
 * whose rules are often not those of its envelope. The path of an error goes on inside the string.
 * @example t.object({ Message: embedded(Order, mapper) })
 */
export function embedded<X extends TypeLike>(type: X, mapper: ObjectMapper): Type<Infer<X>> {
  nodeOf(type, "embedded");
  if (typeof mapper?.readValue !== "function") {
    throw new InvalidDefinitionError(`embedded needs the mapper for the inner JSON, but got ${describeValue(mapper)}.`);
  }
  const read = (text: string): unknown => mapper.readValue(text, type);
  const write = (value: Infer<X>): string => mapper.writeValueAsString(value, type);
  return typeOf(convert(scalar("string"), read, write, { holdsJson: true }));
}
