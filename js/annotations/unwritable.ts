import { JsonMappingError } from "../errors/errors.js";
import type { Annotation } from "../model/options.js";
import { annotation, requireArgument } from "./annotation.js";
import type { Decoration } from "./decorate.js";

/**
 * Refuses to write a class and its subclasses, or a property that has a value. A generated model has it where Java
 * filters what is written, since writing all might leak. Reading is not affected.
 * @throws {JsonMappingError} with `reason`, on writing.
 */
export function Unwritable(reason: string): Annotation & Decoration {
  requireArgument(reason, "string", "Unwritable");
  const refuse = (): never => {
    throw new JsonMappingError(reason);
  };
  return annotation({
    name: "Unwritable",
    property: ({ direction }, plan) => {
      const get = (instance: object): unknown => {
        const value = plan.get(instance);
        return value === null || value === undefined ? value : refuse();
      };
      return direction === "write" ? { ...plan, get, isDirect: false } : plan;
    },
    object: ({ direction }, plan) => {
      if (direction !== "write") return;
      const { properties, anyGetter } = plan.writing;
      plan.writing = {
        ...plan.writing,
        properties: properties.map((property) => ({ ...property, get: refuse, isDirect: false })),
        anyGetter: anyGetter && { ...anyGetter, get: refuse },
      };
    },
  });
}
