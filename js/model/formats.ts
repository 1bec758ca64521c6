// A pattern that cannot be followed is reported where it is declared, and not first when a message has the property.
import { InvalidDefinitionError } from "../errors/errors.js";
import { DEFAULT_FEATURES } from "./features.js";
import type { Node } from "./node.js";
import type { FormatOptions } from "./options.js";

export const PATTERN_ON_PLAIN_DATE =
  't.date has no pattern or timezone. Use java.date from "polymapper/java", which holds a Date too.';

/**
 * Looks through containers, as a format does. What is behind a `t.lazy` or a converter is checked when it is planned.
 * @throws {InvalidDefinitionError} if the type cannot follow the pattern or the timezone. `where` starts its message.
 */
export function checkFormat(type: Node, format: FormatOptions | undefined, where?: string): void {
  if (!format?.pattern && !format?.timezone) return;
  let node = type;
  while ("inner" in node) node = node.inner;
  try {
    if (node.kind === "configured") node.choose(DEFAULT_FEATURES, { ...node.format, ...format });
    if (node.kind === "scalar" && node.name === "date") throw new InvalidDefinitionError(PATTERN_ON_PLAIN_DATE);
  } catch (error) {
    if (!where || !(error instanceof Error)) throw error;
    throw new InvalidDefinitionError(`${where} cannot have its format. ${error.message}`, { cause: error });
  }
}
