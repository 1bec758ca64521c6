// A constraint is a decorator that carries its rule, so the same value also serves in `defineClass`.
import { InvalidDefinitionError } from "../errors/errors.js";
import { checkOptions, type Rules } from "../model/check.js";
import { decorator, setClassOptions, setPropertyOptions, type Decoration } from "../annotations/decorate.js";
import type { ConstraintLike } from "../model/options.js";
import { describeValue } from "../errors/wording.js";

/** Goes into the `constraints` of a class or a property, or decorates one, in either convention. */
export type Constraint = Decoration & ConstraintLike;

/** What every constraint takes. */
export interface ConstraintOptions {
  /** A template such as `"at most {max}"`, or a function that gives one for each violation. */
  readonly message?: string | (() => string);
  /** The constraint is checked when one of these is asked for. Default: `["Default"]`. */
  readonly groups?: readonly string[];
}

/** The same for all constraints of one validation. */
export interface ConstraintContext {
  /** The present. */
  readonly now: Date;
  /** The zone of dates and times that have none; `undefined` is the host's. */
  readonly timeZone: string | undefined;
}

export interface ConstraintDefinition<T = unknown> {
  /** The `constraint` of its violations. */
  readonly name: string;
  /** The template to use when the options have none. */
  readonly message: string;
  /** What a template may name in braces. */
  readonly attributes?: { readonly [name: string]: unknown };
  /** `isValid` also gets `null` and `undefined`, which are otherwise valid. */
  readonly validatesNull?: boolean;
  readonly isValid: (value: T, context: ConstraintContext) => boolean;
}

export interface Check extends ConstraintDefinition<never> {
  readonly kind: "check";
  /** Its entry in the caller's `messages`. */
  readonly messageKey: string;
  readonly options: ConstraintOptions;
  /** What the whole text has to match, for a JSON Schema. */
  readonly pattern?: RegExp;
}

/** Plain data under a registered symbol, so that one copy of the library understands another's constraints. */
export type Rule =
  | Check
  | { readonly kind: "Valid" }
  | { readonly kind: "Elements" | "Keys" | "OptionalValue"; readonly rules: readonly Rule[] };

const RULE: unique symbol = /* @__PURE__ */ Symbol.for("polymapper.constraint");

export function checkGroups(groups: unknown, where: string): void {
  if (Array.isArray(groups) && groups.every((group) => typeof group === "string")) return;
  throw new InvalidDefinitionError(`${where} must be a list of names, but is ${describeValue(groups)}.`);
}

function checkMessage(message: unknown, where: string): void {
  if (typeof message === "string" || typeof message === "function") return;
  throw new InvalidDefinitionError(`${where} must be a string or a function, but is ${describeValue(message)}.`);
}

/** `own` has the rules for the options that this constraint adds to the common ones. */
export function checkConstraintOptions(name: string, options: unknown, own: Rules<Record<string, unknown>> = {}): void {
  // A decorator that lacks its call gets the class's prototype or `undefined`, and would silently do nothing.
  if (typeof options === "object" && options !== null && Object.hasOwn(options, "constructor")) {
    throw new InvalidDefinitionError(`The constraint ${name} must be called: write @${name}().`);
  }
  checkOptions(options, { ...own, message: checkMessage, groups: checkGroups }, name);
}

export function constraintOf(rule: Rule): Constraint {
  const decoration = decorator((site) =>
    (site.kind === "class" ? setClassOptions : setPropertyOptions)(site, { constraints: [constraint] }),
  );
  const constraint = Object.assign(decoration, {
    constraint: rule.kind === "check" ? rule.name : rule.kind,
    [RULE]: rule,
  });
  return constraint;
}

export function ruleOf(constraint: unknown, where: string): Rule {
  const rule = (constraint as { [RULE]?: Rule } | null | undefined)?.[RULE];
  if (rule) return rule;
  throw new InvalidDefinitionError(
    `${where} needs constraints such as NotNull(), with the call, but got ${describeValue(constraint)}.`,
  );
}

export function rulesOf(constraints: unknown, where: string): Rule[] {
  if (!Array.isArray(constraints)) {
    throw new InvalidDefinitionError(`${where} needs a list of constraints, but got ${describeValue(constraints)}.`);
  }
  return constraints.map((constraint) => ruleOf(constraint, where));
}

/**
 * Makes a constraint of your own. What `isValid` throws becomes the `cause` of a `JsonMappingError`.
 * @example
 * const Even = (options?: ConstraintOptions) =>
 *   defineConstraint({ name: "Even", message: "must be even", isValid: (n: number) => n % 2 === 0 }, options);
 */
export function defineConstraint<T>(definition: ConstraintDefinition<T>, options: ConstraintOptions = {}): Constraint {
  const rules: Rules<ConstraintDefinition> = {
    name: "string",
    message: "string",
    attributes: "any",
    validatesNull: "boolean",
    isValid: "function",
  };
  checkOptions(definition, rules, "defineConstraint");
  if (!definition.name || definition.message === undefined || !definition.isValid) {
    throw new InvalidDefinitionError("defineConstraint needs a name, a message and the function isValid.");
  }
  checkConstraintOptions(definition.name, options);
  return constraintOf({ ...definition, kind: "check", messageKey: definition.name, options });
}

/** Validates the instance that the property holds, or the instances that are its elements or its map's values. */
export function Valid(): Constraint {
  return constraintOf({ kind: "Valid" });
}

/** For each element of an array or a `Set`, or each value of a `Map` or a record: `List<@NotNull String>`. */
export function Elements(...constraints: readonly Constraint[]): Constraint {
  return constraintOf({ kind: "Elements", rules: rulesOf(constraints, "Elements") });
}

/** For each key of a `Map` or a record: `Map<@NotBlank String, V>`. */
export function Keys(...constraints: readonly Constraint[]): Constraint {
  return constraintOf({ kind: "Keys", rules: rulesOf(constraints, "Keys") });
}

/** For what a `java.optional` holds, which is `null` when it is empty: `Optional<@NotBlank String>`. */
export function OptionalValue(...constraints: readonly Constraint[]): Constraint {
  return constraintOf({ kind: "OptionalValue", rules: rulesOf(constraints, "OptionalValue") });
}
