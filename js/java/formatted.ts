import { checkFormat } from "../model/formats.js";
import { nodeOf } from "../model/node.js";
import type { FormatOptions } from "../model/options.js";
import type { Type } from "../model/type.js";
import { naturalOrder, orderedType } from "./order.js";

/**
 * A number or a time that has `format` wherever it stands, as a serializer on a Java mapper would give it. What a
 * property's own `format` says wins.
 * @example java.formatted(java.localDate, { pattern: "dd.MM.yyyy" })
 * @throws {InvalidDefinitionError} if the type cannot follow the pattern or the time zone.
 */
export function formatted<T>(type: Type<T>, format: FormatOptions): Type<T> {
  const node = nodeOf(type, "java.formatted");
  checkFormat(node, format, "The type in java.formatted");
  return orderedType({ ...node, format: { ...node.format, ...format } }, naturalOrder(node) as (a: T, b: T) => number);
}
