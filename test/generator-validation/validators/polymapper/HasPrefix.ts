import { defineConstraint, type Constraint, type ConstraintOptions } from "polymapper/validation";
import { hasPrefix } from "./prefix.js";

export function HasPrefix(prefix: string, digits: number, options?: ConstraintOptions): Constraint {
  const isValid = (text: string): boolean => hasPrefix(text, prefix, digits);
  return defineConstraint({ name: "Sku", message: "is no SKU", isValid }, options);
}
