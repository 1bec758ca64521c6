import { nameErrorClass } from "../errors/ancestry.js";
import { JsonMappingError } from "../errors/errors.js";
import type { MapperModule } from "../model/module.js";
import { shorten } from "../errors/wording.js";
import { checkValidationOptions, validate, type ValidationOptions, type Violation } from "./validate.js";

const MAX_LISTED = 10;

function summarize(violations: readonly Violation[]): string {
  const lines = violations.slice(0, MAX_LISTED).map(({ path, message }) => {
    // A map's keys come from the input, and must not bring line breaks into a log.
    const place = path === "" ? "the value" : JSON.stringify(shorten(path)).slice(1, -1);
    return `\n  ${place}: ${message}`;
  });
  const rest = violations.length > MAX_LISTED ? `\n  and ${violations.length - MAX_LISTED} more` : "";
  return `The value breaks ${violations.length} constraint${violations.length === 1 ? "" : "s"}:${lines.join("")}${rest}`;
}

/** The input fits the model, but breaks its constraints. Each violation has its own path; the error's is empty. */
export class ConstraintViolationError extends JsonMappingError {
  readonly violations: readonly Violation[];

  constructor(violations: readonly Violation[]) {
    super(summarize(violations));
    this.violations = violations;
  }

  static {
    nameErrorClass(this, "ConstraintViolationError");
  }
}

/**
 * Makes a mapper validate all that it reads, and throw the violations as one `ConstraintViolationError`.
 * @example mapper.registerModule(validationModule());
 */
export function validationModule(options: ValidationOptions = {}): MapperModule {
  checkValidationOptions(options, "validationModule");
  return {
    afterRead(value: unknown): void {
      const violations = validate(value, options);
      if (violations.length > 0) throw new ConstraintViolationError(violations);
    },
  };
}
