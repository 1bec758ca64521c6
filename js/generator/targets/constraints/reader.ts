// Finds the constraints among the annotations of members and classes, and reports each one that cannot be checked.
import { CAUSES } from "../../causes.js";
import type { Position } from "../../diagnostics.js";
import { itemsOf, nestedAnnotations, simpleName } from "../../java/annotations.js";
import { isStatic } from "../../java/inheritance.js";
import type { Annotation } from "../../java/syntax.js";
import type { JobContext } from "../../job.js";
import type { ClassModel, Member, ValueType } from "../../model/model.js";
import { howToWaive, isWaived } from "../../model/waivers.js";
import type { OutputFile } from "../target.js";
import { groupsOf } from "./attributes.js";
import { builtInName, builtInUse } from "./built-ins.js";
import { customUse } from "./custom.js";
import { Unsupported, type Check, type PartUse, type UncheckedUse, type Use } from "./uses.js";
import { Validators } from "./validators.js";

const LINK =
  'Link it to a TypeScript validator, with @CustomTypeScriptDecorator or under "customConstraints" in the config.';

/** These say how a custom constraint is declared, and constrain nothing themselves. */
const DECLARING = ["Constraint", "ReportAsSingleViolation", "SupportedValidationTarget"];
const REGROUPING = ["GroupSequence", "GroupSequenceProvider", "ConvertGroup"];

/** The name of an annotation of Bean Validation or Hibernate Validator without its package; else `undefined`. */
function standardName({ name }: Annotation): string | undefined {
  return /^(?:(?:jakarta|javax)\.validation|org\.hibernate\.validator)\.(?:[a-z]+\.)*(.+)$/.exec(name)?.[1];
}

function standardAmong(annotations: readonly Annotation[] | undefined, name: string): Annotation | undefined {
  return annotations?.find((annotation) => standardName(annotation) === name);
}

/** A repeated constraint may stand in its container, such as `@Pattern.List({…})`. */
function unpack(annotation: Annotation): Annotation[] {
  const isConstraint = standardAmong(annotation.declaration?.annotations, "Constraint") !== undefined;
  const inner = isConstraint ? [] : nestedAnnotations(annotation, "value");
  return inner.length > 0 ? inner : [annotation];
}

/** A field and its getter are one property, and both may say `@Valid` or bring the same annotation. */
function withoutRepeats(uses: readonly Use[]): Use[] {
  const identify = (use: Use): string =>
    JSON.stringify(use, (key, value: unknown) =>
      key === "position" ? undefined : typeof value === "bigint" ? `${value}n` : value,
    );
  return [...new Map(uses.map((use) => [identify(use), use])).values()];
}

/** Groups that are not known count as the default one. */
function knownGroupsOf(annotation: Annotation): Check["groups"] {
  try {
    return groupsOf(annotation);
  } catch (error) {
    if (error instanceof Unsupported) return undefined;
    throw error;
  }
}

function placeOf({ file, line, column }: Position): string {
  return `${file}:${line}:${column}`;
}

export class ConstraintReader {
  readonly #context: JobContext;
  readonly #validators: Validators;

  constructor(context: JobContext) {
    this.#context = context;
    this.#validators = new Validators(context);
  }

  ofMember({ sites, storage }: Member): Use[] {
    if (storage.kind === "computed") {
      const annotations = sites.flatMap((site) => site.annotations);
      return withoutRepeats(this.#refuseAll(annotations, "stands on a value that Java code computes"));
    }
    return withoutRepeats(sites.flatMap(({ annotations, type }) => this.#ofType(type, annotations)));
  }

  /** The class's own constraints. Those on fields and getters that are no members of it cannot be checked. */
  ofClass({ declaration, members, isWrapper }: ClassModel): Use[] {
    if (isWrapper) return [];
    const uses = this.#ofAnnotations(declaration.annotations, undefined, []);
    if (declaration.kind !== "interface") {
      const sites = members.flatMap((member) => member.sites);
      const seen = new Set(sites.flatMap(({ annotations }) => annotations.map(({ position }) => placeOf(position))));
      const getters = declaration.methods.filter(
        ({ name, parameters }) => /^(?:get|is|has)./.test(name) && parameters.length === 0,
      );
      const annotations = [...declaration.fields, ...getters].flatMap((each) =>
        isStatic(each) ? [] : each.annotations,
      );
      const lost = annotations.filter(({ position }) => !seen.has(placeOf(position)));
      uses.push(...this.#refuseAll(lost, "stands on a member that the TypeScript class does not have"));
    }
    return withoutRepeats(uses);
  }

  /** The validators of the constraints given so far. */
  files(): OutputFile[] {
    return this.#validators.files();
  }

  #ofType(type: ValueType, declared: readonly Annotation[] = []): Use[] {
    const part = (kind: PartUse["kind"], inner: ValueType): Use[] => {
      const uses = this.#ofType(inner);
      return uses.length > 0 ? [{ kind, uses }] : [];
    };
    const own = this.#ofAnnotations([...declared, ...type.annotations], type, []);
    // Bean Validation applies the constraints of an OptionalInt, OptionalLong or OptionalDouble to its value.
    const isUnwrapped = type.kind === "optional" && type.element.kind === "scalar" && type.element.isUnboxed === true;
    const uses: Use[] = isUnwrapped && own.length > 0 ? [{ kind: "OptionalValue", uses: own }] : own;
    if ("key" in type) uses.push(...part("Keys", type.key));
    if ("element" in type) uses.push(...part(type.kind === "optional" ? "OptionalValue" : "Elements", type.element));
    if (type.kind === "class") uses.push(...type.args.flatMap((arg) => this.#ofArgument(arg)));
    return uses;
  }

  #ofArgument(type: ValueType): Use[] {
    const inner = [
      ...("key" in type ? [type.key] : []),
      ...("element" in type ? [type.element] : []),
      ...(type.kind === "class" ? type.args : []),
    ];
    return [
      ...this.#refuseAll(type.annotations, "stands on a type argument of a class that is no container"),
      ...inner.flatMap((each) => this.#ofArgument(each)),
    ];
  }

  #isConstraint(annotation: Annotation): boolean {
    const isDeclared = standardAmong(annotation.declaration?.annotations, "Constraint") !== undefined;
    return isDeclared || standardName(annotation) !== undefined || this.#validators.isLinked(annotation);
  }

  #refuseAll(annotations: readonly Annotation[], problem: string): Use[] {
    const constraints = annotations.flatMap(unpack).filter((annotation) => this.#isConstraint(annotation));
    return constraints.flatMap((annotation) => this.refuse(annotation, problem, "Check this rule in your own code."));
  }

  /** Reports a constraint that cannot be checked, and gives what stands for it. `problem` follows its name. */
  refuse(
    annotation: Annotation | Pick<Annotation, "name" | "position">,
    problem: string,
    remedy: string,
  ): UncheckedUse[] {
    const { job, diagnostics } = this.#context;
    if (isWaived(annotation, job)) return [];
    const { position } = annotation;
    const name = simpleName(annotation.name);
    diagnostics.warn(
      position,
      `@${name} ${problem}. Validating refuses it.`,
      `${remedy} To validate without it, ${howToWaive(annotation)}.`,
      CAUSES.constraint,
    );
    return [
      { kind: "unchecked", name, position, groups: "attributes" in annotation ? knownGroupsOf(annotation) : undefined },
    ];
  }

  #orRefused(annotation: Annotation, find: () => Use[]): Use[] {
    try {
      return find();
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      return this.refuse(annotation, error.message, error.remedy);
    }
  }

  /** `composing` has the annotations whose declarations these stand on, the outermost first. */
  #ofAnnotations(
    annotations: readonly Annotation[],
    type: ValueType | undefined,
    composing: readonly Annotation[],
  ): Use[] {
    return annotations.flatMap(unpack).flatMap((annotation) => {
      if (!this.#isConstraint(annotation) || composing.some(({ name }) => name === annotation.name)) return [];
      return this.#orRefused(annotation, () => {
        const uses = this.#ofConstraint(annotation, type, composing);
        this.#checkMessage(annotation, uses.at(-1));
        return uses;
      });
    });
  }

  #ofConstraint(annotation: Annotation, type: ValueType | undefined, composing: readonly Annotation[]): Use[] {
    if (this.#validators.isLinked(annotation)) {
      const linked = (): Use[] => [customUse(annotation, this.#validators.find(annotation), this.#context)];
      return [...this.#partsOf(annotation, type, composing), ...this.#orRefused(annotation, linked)];
    }
    const builtIn = builtInName(annotation);
    if (builtIn) return [builtInUse(builtIn, annotation, type)];
    const standard = standardName(annotation);
    if (standard === "Valid") return type ? [{ kind: "Valid" }] : [];
    if (DECLARING.includes(standard ?? "")) return [];
    if (REGROUPING.includes(standard ?? "")) {
      throw new Unsupported("is not supported", "Pass the groups to validate yourself.");
    }
    if (standard !== undefined) throw new Unsupported("has no built-in equal", LINK);

    const parts = this.#partsOf(annotation, type, composing);
    const marks = annotation.declaration?.annotations;
    if (itemsOf(standardAmong(marks, "Constraint"), "validatedBy").length > 0 || parts.length === 0) {
      parts.push(...this.refuse(annotation, "is checked by Java code", LINK));
    } else if (standardAmong(marks, "ReportAsSingleViolation")) {
      const problem = `@${simpleName(annotation.name)} is reported as the constraints it is made of, not as one.`;
      this.#context.diagnostics.warn(annotation.position, problem, LINK, CAUSES.constraint);
    }
    return parts;
  }

  /** The constraints that a custom one is composed of. They take its groups. */
  #partsOf(annotation: Annotation, type: ValueType | undefined, composing: readonly Annotation[]): Use[] {
    const { annotations = [], methods = [] } = annotation.declaration ?? {};
    const marks = methods.flatMap((method) => method.annotations.flatMap(unpack));
    const changesParts = marks.some(({ name }) => simpleName(name) === "OverridesAttribute");
    if (changesParts || standardAmong(annotations, "ConstraintComposition")) {
      // A linked validator is then the whole rule.
      if (this.#validators.isLinked(annotation)) return [];
      throw new Unsupported("uses @OverridesAttribute or @ConstraintComposition, which are not supported", LINK);
    }
    const groups = groupsOf(annotation);
    const parts = this.#ofAnnotations(annotations, type, [...composing, annotation]);
    return parts.map((use) => ("position" in use ? { ...use, groups } : use));
  }

  #checkMessage(annotation: Annotation, use: Use | undefined): void {
    const written = annotation.attributes.get("message");
    if (!use || use.kind === "unchecked" || written === undefined) return;
    const known = ["validatedValue", ...Object.keys((use as Partial<Check>).attributes ?? {})];
    const expressions = written.kind === "string" ? [...written.value.matchAll(/(?<!\\)\$\{([^}]*)\}/g)] : [];
    const problem =
      written.kind !== "string"
        ? "is no constant of the sources, so the default is used"
        : expressions.some(([, name]) => !known.includes(name)) && "has an expression, which is shown as it is written";
    if (!problem) return;
    const subject = `The message of @${simpleName(annotation.name)}`;
    this.#context.diagnostics.warn(
      annotation.position,
      `${subject} ${problem}.`,
      "Write it as plain text with {attributes}.",
    );
  }
}
