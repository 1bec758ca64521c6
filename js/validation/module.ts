import { nameErrorClass } from "../errors/ancestry.js";
import { JsonMappingError, type Issue } from "../errors/errors.js";
import type { MetadataSource } from "../model/lineage.js";
import type { MapperModule } from "../model/module.js";
import { boundedName, boundedPath, shorten } from "../errors/wording.js";
import { jsonPathOf, type PropertiesOf } from "./location.js";
import { checkValidationOptions, findingsOf, violationOf, type ValidationOptions, type Violation } from "./validate.js";

const MAX_LISTED = 10;
/** An error goes to a log and back to the sender, who must not make it larger by sending more faults. */
const MAX_ISSUES = 100;

function summarize(violations: readonly Violation[], count: number): string {
  const lines = violations.slice(0, MAX_LISTED).map(({ path, message }) => {
    // A map's keys come from the input, and must not bring line breaks into a log.
    const place = path === "" ? "the value" : JSON.stringify(shorten(path)).slice(1, -1);
    return `\n  ${place}: ${message}`;
  });
  const rest = count > MAX_LISTED ? `\n  and ${count - MAX_LISTED} more` : "";
  return `The value breaks ${count} constraint${count === 1 ? "" : "s"}:${lines.join("")}${rest}`;
}

/** The input fits the model, but breaks its constraints. Each violation has its own path; the error's is empty. */
export class ConstraintViolationError extends JsonMappingError {
  /** A mapper lists the first 100. */
  readonly violations: readonly Violation[];

  /** `issues` has the violations by their paths in the JSON. `count` includes those that are not listed. */
  constructor(violations: readonly Violation[], issues?: readonly Issue[], count = violations.length) {
    super(summarize(violations, count));
    this.violations = violations;
    this.issues = issues ?? violations.map(({ path, message }) => ({ path: path === "" ? [] : [path], message }));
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
    afterRead(value: unknown, propertiesOf?: PropertiesOf, metadataOf?: MetadataSource): void {
      const findings = findingsOf(value, options, metadataOf);
      if (findings.length === 0) return;
      const listed = findings.slice(0, MAX_ISSUES);
      const issues = listed.map(({ location, message }) => ({
        path: boundedPath(jsonPathOf(location, propertiesOf)),
        message,
      }));
      const violations = listed.map(violationOf).map((each) => ({ ...each, path: boundedName(each.path) }));
      throw new ConstraintViolationError(violations, issues, findings.length);
    },
  };
}
