// Walks a value and collects its violations.
import { InvalidDefinitionError, JsonMappingError } from "../errors/errors.js";
import { HIDDEN } from "../errors/secrets.js";
import { parseZone } from "../java/zones.js";
import { checkOptions, type Rules } from "../model/check.js";
import type { MetadataSource } from "../model/lineage.js";
import type { Class } from "../model/type.js";
import { describeThrown, describeValue, quote } from "../errors/wording.js";
import { beanOf, type BeanProperty } from "./bean.js";
import { unexpectedType } from "./built-in.js";
import { checkGroups, rulesOf, type Check, type Constraint, type ConstraintContext, type Rule } from "./constraint.js";
import { elementsOf, keysOf, type Part } from "./containers.js";
import { Location, ROOT } from "./location.js";
import { interpolate, overrideOf, type Messages } from "./messages.js";
import { isNull } from "./presence.js";
import { Visits, type Visit } from "./visits.js";

export interface Violation {
  /** By the properties' keys, not their JSON names: `steps[1].minutes`, `swaps[rye].name`. Empty for the root. */
  readonly path: string;
  /** The constraint's name, such as `Min`. */
  readonly constraint: string;
  readonly message: string;
}

/** A violation whose location can still be put in either way. */
export interface Finding extends Omit<Violation, "path"> {
  readonly location: Location;
}

export interface ValidationOptions {
  /** Default: `["Default"]`, which has the constraints that name no group. */
  readonly groups?: readonly string[];
  /** Templates that replace the default ones, by a constraint's name, and those that a message names as `{key}`. */
  readonly messages?: Messages;
  /** The present, for `Past` and `Future`. It is asked once for each validation. */
  readonly clock?: () => Date;
  /** The zone of dates and times that have none, such as `Europe/Paris`. Default: the host's. */
  readonly timeZone?: string;
}

const DEFAULT_GROUP = "Default";
const DEFAULT_GROUPS = [DEFAULT_GROUP];

/** What `NotNull` and `Null` see in an empty `Optional`. */
const EMPTY_BOX = {};

function checkMessages(messages: unknown, where: string): void {
  const isTable = typeof messages === "object" && messages !== null;
  if (isTable && Object.values(messages).every((template) => typeof template === "string")) return;
  throw new InvalidDefinitionError(`${where} must be an object of strings, but is ${describeValue(messages)}.`);
}

function checkTimeZone(zone: unknown, where: string): void {
  if (typeof zone === "string" && parseZone(zone)) return;
  throw new InvalidDefinitionError(`${where} must be a zone such as "Europe/Paris", but is ${describeValue(zone)}.`);
}

export function checkValidationOptions(options: unknown, where: string): void {
  const rules: Rules<ValidationOptions> = {
    groups: checkGroups,
    messages: checkMessages,
    clock: "function",
    timeZone: checkTimeZone,
  };
  checkOptions(options, rules, where);
}

function contextOf({ clock, timeZone }: ValidationOptions): ConstraintContext {
  const now = clock ? clock() : new Date();
  if (now instanceof Date && !Number.isNaN(now.getTime())) return { now, timeZone };
  throw new InvalidDefinitionError(`The clock must give a valid Date, but gave ${describeValue(now)}.`);
}

/** A misapplied constraint is the model's fault, and anything else that is thrown comes from the user's code. */
function failure(what: string, { text }: Location, thrown: unknown): JsonMappingError {
  const place = `${what} at ${text === "" ? "the root" : quote(text)}`;
  return thrown instanceof InvalidDefinitionError
    ? new InvalidDefinitionError(`${place} cannot be checked. ${thrown.originalMessage}`)
    : new JsonMappingError(`${place} threw: ${describeThrown(thrown)}`, { cause: thrown });
}

/** One run. */
class Validation {
  readonly #findings: Finding[] = [];
  readonly #visits = new Visits();
  readonly #groups: readonly string[];
  readonly #hasDefault: boolean;
  readonly #messages: Messages;
  readonly #context: ConstraintContext;
  /** The property in hand is write-only, so no message shows its value. */
  #isSecret = false;

  constructor(
    options: ValidationOptions,
    readonly metadataOf?: MetadataSource,
  ) {
    this.#groups = options.groups?.length ? options.groups : DEFAULT_GROUPS;
    this.#hasDefault = this.#groups.includes(DEFAULT_GROUP);
    this.#messages = options.messages ?? {};
    this.#context = contextOf(options);
  }

  ofRoot(value: unknown): Finding[] {
    this.#visits.add(value, ROOT);
    return this.#finish(true);
  }

  ofValue(value: unknown, rules: readonly Rule[]): Finding[] {
    this.#apply(rules, value, ROOT, false);
    return this.#finish(false);
  }

  #finish(isOpen: boolean): Finding[] {
    for (let visit; (visit = this.#visits.next(isOpen));) {
      this.#visitBean(visit);
      isOpen = visit.open && this.#cascadeToParts(visit.value, visit.path);
    }
    return this.#findings;
  }

  /** Returns whether the value is a container. */
  #cascadeToParts(value: unknown, path: Location): boolean {
    const parts = elementsOf(value, path);
    if (parts) for (const [place, part] of parts) this.#visits.add(part, place);
    return parts !== undefined;
  }

  #visitBean({ value, path }: Visit): void {
    const bean = beanOf(value, this.metadataOf);
    if (!bean) return;
    this.#apply(bean.rules, value, path, false);
    for (const property of bean.properties) {
      const held = readProperty(property, value, path, bean.target);
      if (isNull(held) && !property.seesNull) continue;
      this.#isSecret = property.isWriteOnly;
      this.#apply(property.rules, held, new Location(path, bean.target, property.key), property.isBox);
    }
    this.#isSecret = false;
  }

  #apply(rules: readonly Rule[], value: unknown, path: Location, isBox: boolean): void {
    this.#visits.steps++;
    for (const rule of rules) {
      if (rule.kind === "check") {
        const seesBox = isBox && value === null && (rule.name === "NotNull" || rule.name === "Null");
        this.#check(rule, seesBox ? EMPTY_BOX : value, path);
      } else if (rule.kind === "Valid") {
        this.#visits.add(value, path);
        this.#cascadeToParts(value, path);
      } else if (rule.kind === "OptionalValue") {
        if (value !== undefined) this.#apply(rule.rules, value, path, false);
      } else if (!isNull(value)) {
        for (const [place, part] of partsOf(rule.kind, value, path)) this.#apply(rule.rules, part, place, false);
      }
    }
  }

  #check(rule: Check, value: unknown, path: Location): void {
    const { message, groups } = rule.options;
    if (isNull(value) && !rule.validatesNull) return;
    if (!(groups?.length ? groups.some((group) => this.#groups.includes(group)) : this.#hasDefault)) return;
    try {
      if (isSatisfied(rule, value, this.#context)) return;
      const fallback = overrideOf(rule.messageKey, this.#messages) ?? rule.message;
      const template = typeof message === "function" ? message() : (message ?? fallback);
      const text = interpolate(template, rule.attributes ?? {}, this.#isSecret ? HIDDEN : value, this.#messages);
      this.#findings.push({ location: path, constraint: rule.name, message: text });
    } catch (thrown) {
      throw failure(`The constraint ${rule.name}`, path, thrown);
    }
  }
}

/** A promise is truthy, so an async validator would let everything pass. */
function isSatisfied(rule: Check, value: unknown, context: ConstraintContext): boolean {
  const result: unknown = rule.isValid(value as never, context);
  if (typeof result === "boolean") return result;
  throw new InvalidDefinitionError(`Its isValid must give a boolean, but gave ${describeValue(result)}.`);
}

function readProperty(property: BeanProperty, instance: object, owner: Location, target: Class): unknown {
  try {
    return property.read(instance);
  } catch (thrown) {
    throw failure("The getter", new Location(owner, target, property.key), thrown);
  }
}

function partsOf(kind: "Elements" | "Keys", value: unknown, path: Location): readonly Part[] {
  try {
    if (kind === "Keys") return keysOf(value, path) ?? unexpectedType("a map", value);
    return elementsOf(value, path) ?? unexpectedType("a collection or a map", value);
  } catch (thrown) {
    throw failure(kind, path, thrown);
  }
}

export function violationOf({ location, constraint, message }: Finding): Violation {
  return { path: location.text, constraint, message };
}

/** `validate`, for options that have been checked. A mapper's `metadataOf` has its mix-ins. */
export function findingsOf(value: unknown, options: ValidationOptions, metadataOf?: MetadataSource): Finding[] {
  return new Validation(options, metadataOf).ofRoot(value);
}

/**
 * Every violation of an instance, or of the instances in an array, a `Set`, a `Map` or a plain object.
 * @example validate(recipe) // [{ path: "steps[1].minutes", constraint: "Min", message: "must be …" }]
 * @throws {InvalidDefinitionError} when a constraint meets a kind of value that it does not apply to.
 */
export function validate(value: unknown, options: ValidationOptions = {}): Violation[] {
  checkValidationOptions(options, "validate");
  return findingsOf(value, options).map(violationOf);
}

/**
 * The violations of one value against these constraints, with no class around it.
 * @example validateValue("", [NotBlank()]) // [{ path: "", constraint: "NotBlank", message: "must not be blank" }]
 */
export function validateValue(
  value: unknown,
  constraints: readonly Constraint[],
  options: ValidationOptions = {},
): Violation[] {
  checkValidationOptions(options, "validateValue");
  return new Validation(options).ofValue(value, rulesOf(constraints, "validateValue")).map(violationOf);
}
