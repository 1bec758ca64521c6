import { InvalidDefinitionError } from "../errors/errors.js";
import { defineConstraint, type Constraint, type ConstraintOptions } from "./constraint.js";

/**
 * Stands for a constraint of the Java sources that the model cannot check, so that no value passes for valid.
 * @throws {InvalidDefinitionError} when it is validated.
 */
export function Unchecked(name: string, options?: ConstraintOptions): Constraint {
  const isValid = (): never => {
    throw new InvalidDefinitionError(
      `The generator's report says why. To validate without it, list "${name}(unsupported)" under "ignoreAnnotations" in the generator's config.`,
    );
  };
  return defineConstraint({ name, message: "cannot be checked", validatesNull: true, isValid }, options);
}
