// The class that Immutables generates for a `@Value.Immutable`, as far as Jackson sees it.
import { annotationNamed, choice, flag, simpleName, strings } from "./annotations.js";
import {
  accessorsIn,
  emptyValueOf,
  decapitalize,
  implement,
  isOptional,
  isPrimitive,
  makeConcrete,
  type Accessor,
} from "./attributes.js";
import { lineageOf } from "./inheritance.js";
import { JACKSON } from "./lombok.js";
import { isNullable } from "./nullness.js";
import type { Annotation, Expression, Field, Method, TypeDeclaration, Value } from "./syntax.js";
import { annotationFor, constructorFor, nonNullAt, parameterFor } from "./synthetic.js";
import { operandsOf } from "./walk.js";

export const IMMUTABLES = "org.immutables.value.Value";

/** Marks the field or the setter of an attribute that the builder insists on. */
export const MANDATORY = `${IMMUTABLES}.Mandatory`;

/** What stands for the `*` of the first template that fits. */
export function starOf(name: string, templates: readonly string[]): string | undefined {
  for (const [prefix, suffix = ""] of templates.map((template) => template.split("*"))) {
    const stem = name.slice(prefix.length, name.length - suffix.length);
    if (name === prefix + stem + suffix && (prefix === "" ? stem !== "" : /^\p{Lu}/u.test(stem))) return stem;
  }
  return undefined;
}

function has(annotations: readonly Annotation[], name: string): boolean {
  return annotationNamed(annotations, `${IMMUTABLES}.${name}`) !== undefined;
}

/** The methods that refuse an instance by throwing. */
export function checksOf(declaration: TypeDeclaration): Method[] {
  return lineageOf(declaration)
    .toReversed()
    .flatMap(({ methods }) => methods.filter(({ annotations }) => has(annotations, "Check")));
}

function usesInstance(expression: Expression): boolean {
  if (expression.kind === "call" && !expression.target) return true;
  return (expression.kind === "name" && expression.parts[0] === "this") || operandsOf(expression).some(usesInstance);
}

/** A default that needs other attributes cannot be an initializer, and is reported as one that is not followed. */
function defaultOf({ name, body = [] }: Method): Expression {
  const [only, ...rest] = body;
  const value = only?.kind === "return" && rest.length === 0 ? only.value : undefined;
  return value && !usesInstance(value) ? value : { kind: "other", text: `${name}()` };
}

/** The value of `@Value.Default.Int` or its like. */
function constantDefault(annotations: readonly Annotation[]): Expression | undefined {
  const annotation = annotations.find(({ name }) => name.startsWith(`${IMMUTABLES}.Default.`));
  const [value, written] = [annotation?.attributes.get("value"), annotation?.written.get("value")];
  return value && written && "value" in value ? { kind: "literal", value, text: written.text } : written;
}

/** What the builder does with a null element of a collection, or a null value of a map. */
function contentNullsOf({ annotations, type }: Accessor): "FAIL" | "SKIP" | undefined {
  const content = type.kind === "named" && !isOptional(type) && emptyValueOf(type) ? type.args.at(-1) : undefined;
  const names = new Set([...annotations, ...(content?.annotations ?? [])].map(({ name }) => simpleName(name)));
  if (!content || isNullable(content.annotations) || names.has("AllowNulls")) return undefined;
  return names.has("SkipNulls") ? "SKIP" : "FAIL";
}

/** What a style says of each attribute. */
interface Rules {
  readonly isNamed: boolean;
  readonly checksNull: boolean;
  readonly checksPresence: boolean;
  /** Collections and `Optional`s are empty unless they are given. */
  readonly knowsContainers: boolean;
}

function rulesOf(style: Annotation | undefined): Rules {
  const validation = choice(style, "validationMethod") ?? "SIMPLE";
  return {
    isNamed: flag(style, "forceJacksonPropertyNames") ?? true,
    checksNull: validation === "SIMPLE",
    checksPresence: validation === "SIMPLE" || validation === "MANDATORY_ONLY",
    knowsContainers: flag(style, "builtinContainerAttributes") ?? true,
  };
}

function enumConstant(owner: string, name: string): Value {
  return { kind: "enum", owner: `${JACKSON}.${owner}`, name };
}

function implementAttribute(accessor: Accessor, name: string, style: Rules, owner: TypeDeclaration): void {
  const { isNamed, checksNull, checksPresence, knowsContainers } = style;
  const { method, annotations, type } = accessor;
  const { position, doc } = method;
  const jackson = (kind: string, attributes: Record<string, Value>): Annotation => ({
    ...annotationFor(`${JACKSON}.${kind}`, position),
    attributes: new Map(Object.entries(attributes)),
  });
  const role = annotations.find((each) => /\.Json(AnyGetter|Value)$/.test(each.name));
  const isIgnored = annotationNamed(annotations, `${JACKSON}.JsonIgnore`) !== undefined;
  const given = annotationNamed(annotations, `${JACKSON}.JsonProperty`);
  const named: Record<string, Value> = isNamed ? { value: { kind: "string", value: name } } : {};
  if (has(method.annotations, "Derived")) {
    const property = jackson("JsonProperty", {
      ...named,
      ...Object.fromEntries(given?.attributes ?? []),
      access: enumConstant("Access", "READ_ONLY"),
    });
    if (!isIgnored && !role) method.annotations = [property, ...method.annotations];
    return;
  }

  const mayBeNull = isNullable([...method.annotations, ...type.annotations]);
  const initializer = method.body
    ? defaultOf(method)
    : (constantDefault(annotations) ?? (mayBeNull || !knowsContainers ? undefined : emptyValueOf(type)));
  const marks: Annotation[] = role || isIgnored ? [] : [given ?? jackson("JsonProperty", named)];
  const rules: Annotation[] = role?.name.endsWith("AnyGetter") ? [jackson("JsonAnySetter", {})] : [];
  const nulls: Record<string, Value> = {};
  if (!mayBeNull && !(isOptional(type) && knowsContainers) && !isIgnored) {
    if (checksNull) rules.push(nonNullAt(position));
    if (checksPresence && !initializer) rules.push(annotationFor(MANDATORY, position));
    // A primitive's setter gets zero for null. Any other null counts as absent.
    if (!isPrimitive(type) && (initializer || checksPresence))
      nulls.nulls = enumConstant("Nulls", initializer ? "SKIP" : "FAIL");
  }
  const contentNulls = checksNull && knowsContainers && !role && !isIgnored ? contentNullsOf(accessor) : undefined;
  if (contentNulls) nulls.contentNulls = enumConstant("Nulls", contentNulls);
  if (Object.keys(nulls).length > 0) rules.push(jackson("JsonSetter", nulls));
  const ignored = annotations.filter((each) => each.name === `${JACKSON}.JsonIgnore`);
  const modifiers = new Set(["private"]);
  const field: Field = {
    kind: "field",
    name,
    position,
    doc,
    owner,
    type,
    modifiers,
    initializer,
    annotations: [...marks, ...ignored, ...rules],
  };
  implement(accessor, field, marks);
  if (role?.name.endsWith("JsonValue"))
    addDelegate(field, jackson("JsonCreator", { mode: enumConstant("Mode", "DELEGATING") }));
}

function addDelegate(field: Field, creator: Annotation): void {
  field.owner.constructors.push({
    ...constructorFor(field.owner, [parameterFor(field)], "public"),
    annotations: [creator],
  });
}

/** Finds the attributes now, and gives the function that rewrites the type. */
export function implementImmutable(declaration: TypeDeclaration, style: Annotation | undefined): () => void {
  const templates = style?.attributes.has("get") ? strings(style, "get") : ["get*"];
  const isAttribute = ({ method: { body, annotations, modifiers, owner } }: Accessor): boolean => {
    if (has(annotations, "NonAttribute") || has(annotations, "Lazy") || has(annotations, "Check")) return false;
    const isDefault =
      flag(style, "defaultAsDefault") === true && owner.kind === "interface" && !modifiers.has("private");
    return !body || isDefault || has(annotations, "Default") || has(annotations, "Derived");
  };
  const attributes = accessorsIn(declaration).filter(isAttribute);
  return () => {
    makeConcrete(declaration);
    declaration.isImmutable = true;
    for (const attribute of attributes) {
      const { name } = attribute.method;
      implementAttribute(attribute, decapitalize(starOf(name, templates) ?? name), rulesOf(style), declaration);
    }
  };
}
