// Jakarta Bean Validation for polymapper's models.
export { defineConstraint, Elements, Keys, OptionalValue, Valid } from "./constraint.js";
export type { Constraint, ConstraintContext, ConstraintDefinition, ConstraintOptions } from "./constraint.js";
export { ConstraintViolationError, validationModule } from "./module.js";
export {
  DecimalMax,
  DecimalMin,
  Digits,
  Max,
  Min,
  Negative,
  NegativeOrZero,
  Positive,
  PositiveOrZero,
  Range,
} from "./numbers.js";
export { AssertFalse, AssertTrue, NotNull, Null } from "./presence.js";
export type { PatternFlag } from "./regex/translate.js";
export { Length, NotEmpty, Size } from "./sizes.js";
export { Email, NotBlank, Pattern } from "./texts.js";
export { Future, FutureOrPresent, Past, PastOrPresent } from "./times.js";
export { Unchecked } from "./unchecked.js";
export { validate, validateValue } from "./validate.js";
export type { ValidationOptions, Violation } from "./validate.js";
