// For the generator, which has to know beforehand whether a model can have a format.
import { InvalidDefinitionError } from "../errors/errors.js";
import { checkFormat } from "../model/formats.js";
import { isTypeLike, nodeOf } from "../model/node.js";
import type { FormatOptions } from "../model/options.js";
import * as java from "./index.js";

/** Why the type that `polymapper/java` exports as `name` cannot follow `format`; undefined if it can. */
export function formatFault(name: string, format: FormatOptions): string | undefined {
  const type = (java as Record<string, unknown>)[name];
  try {
    if (isTypeLike(type)) checkFormat(nodeOf(type, name), format);
    return undefined;
  } catch (error) {
    if (error instanceof InvalidDefinitionError) return error.originalMessage;
    throw error;
  }
}
