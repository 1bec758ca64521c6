// Writes out the accessors and constructors that Lombok would generate.
import { annotationNamed, choice, flag, nestedAnnotations, strings, text } from "./annotations.js";
import { isStatic, rawName } from "./inheritance.js";
import { visibilityOf } from "./implied.js";
import type { LombokConfig } from "./lombok-config.js";
import type { Annotation, Declaration, Field, Method, TypeDeclaration, Value } from "./syntax.js";
import { annotationFor, constructorFor, getterFor, parameterFor, setterFor } from "./synthetic.js";

/** `name` is relative to the package `lombok`. */
export function lombok(target: Declaration, name: string): Annotation | undefined {
  return annotationNamed(target.annotations, `lombok.${name}`);
}

export function builderAnnotation(target: Declaration): Annotation | undefined {
  return lombok(target, "Builder") ?? lombok(target, "experimental.SuperBuilder");
}

/** The fields that an all-arguments constructor, and so a builder, sets. */
export function assignableFields(declaration: TypeDeclaration): Field[] {
  const isFixed = (field: Field): boolean =>
    field.modifiers.has("final") && field.initializer !== undefined && !lombok(field, "Builder.Default");
  return generatedFor(declaration).filter((field) => !isFixed(field));
}

function generatedFor({ fields }: TypeDeclaration): Field[] {
  return fields.filter((field) => !isStatic(field) && !field.name.startsWith("$"));
}

function isOn(config: LombokConfig, key: string): boolean {
  return config.get(`lombok.${key}`.toLowerCase())?.[0]?.toLowerCase() === "true";
}

/** `undefined` for `AccessLevel.NONE`. */
function levelOf(annotation: Annotation, attribute: string): string | undefined {
  const level = choice(annotation, attribute) ?? "PUBLIC";
  return level === "NONE" ? undefined : level.toLowerCase();
}

/** Those of `onMethod_ = @X`, or of `onMethod = @__(@X)`. */
function passedOn(annotation: Annotation | undefined, attribute: string): Annotation[] {
  const wrapped = nestedAnnotations(annotation, attribute).flatMap((wrapper) => nestedAnnotations(wrapper, "value"));
  return [...wrapped, ...nestedAnnotations(annotation, `${attribute}_`)];
}

function withDefaultModifiers(field: Field, config: LombokConfig): Field {
  const { owner } = field;
  if (isStatic(field)) return field;
  const defaults = lombok(owner, "experimental.FieldDefaults");
  const isValue = lombok(owner, "Value") !== undefined;
  const modifiers = new Set(field.modifiers);
  const isFinal = flag(defaults, "makeFinal") ?? (isValue || isOn(config, "fieldDefaults.defaultFinal"));
  if (isFinal && !lombok(field, "experimental.NonFinal")) modifiers.add("final");
  const isPrivate = isValue || isOn(config, "fieldDefaults.defaultPrivate");
  const level = choice(defaults, "level")?.toLowerCase() ?? (isPrivate ? "private" : "package");
  if (visibilityOf(field) === "package" && !lombok(field, "experimental.PackagePrivate")) modifiers.add(level);
  return { ...field, modifiers };
}

/** The field's name without the prefix that `@Accessors` names; `undefined` if it has none of them. */
function baseName(field: Field, prefixes: readonly string[]): string | undefined {
  if (prefixes.length === 0) return field.name;
  const prefix = prefixes.find(
    (each) => field.name.startsWith(each) && !(/\p{L}$/u.test(each) && /^\p{Ll}/u.test(field.name.slice(each.length))),
  );
  return prefix === undefined ? undefined : field.name.slice(prefix.length).replace(/^./u, (c) => c.toLowerCase());
}

function accessorNames(field: Field, config: LombokConfig): { getter: string; setter: string } | undefined {
  const [own, shared] = [field, field.owner].map((target) => lombok(target, "experimental.Accessors"));
  const prefixes = [strings(own, "prefix"), strings(shared, "prefix"), config.get("lombok.accessors.prefix") ?? []];
  const name = baseName(field, prefixes.find((list) => list.length > 0) ?? []);
  if (name === undefined) return undefined;
  if (flag(own, "fluent") ?? flag(shared, "fluent") ?? isOn(config, "accessors.fluent")) {
    return { getter: name, setter: name };
  }
  const hasIs = rawName(field.type) === "boolean" && !isOn(config, "getter.noIsPrefix");
  const stem = hasIs ? name.replace(/^is(?=\P{Ll})/u, "") : name;
  const keepsCase = config.get("lombok.accessors.capitalization")?.[0] === "beanspec" && /^.\p{Lu}/u.test(stem);
  const suffix = keepsCase ? stem : stem.replace(/^./u, (first) => first.toUpperCase());
  return { getter: (hasIs ? "is" : "get") + suffix, setter: `set${suffix}` };
}

function addAccessors(field: Field, config: LombokConfig): void {
  const { owner } = field;
  const names = accessorNames(field, config);
  const copied = isOn(config, "copyJacksonAnnotationsToAccessors")
    ? field.annotations.filter(({ name }) => name.startsWith("com.fasterxml.jackson."))
    : [];
  const add = (kind: "Getter" | "Setter", name: string, implying: Annotation | undefined): void => {
    const annotation = lombok(field, kind) ?? lombok(owner, kind);
    const level = annotation ? levelOf(annotation, "value") : implying && "public";
    if (!level) return;
    const method = (kind === "Getter" ? getterFor : setterFor)(field, name, level);
    const isSame = (other: Method): boolean =>
      other.name.toLowerCase() === name.toLowerCase() && other.parameters.length === method.parameters.length;
    if (owner.methods.some(isSame)) return;
    owner.methods.push({ ...method, annotations: [...passedOn(annotation, "onMethod"), ...copied] });
  };
  if (!names) return;
  add("Getter", names.getter, lombok(owner, "Data") ?? lombok(owner, "Value"));
  if (!field.modifiers.has("final")) add("Setter", names.setter, lombok(owner, "Data"));
}

function addConstructors(declaration: TypeDeclaration, config: LombokConfig): void {
  const all = assignableFields(declaration);
  const needed = all.filter(
    (field) => !field.initializer && (field.modifiers.has("final") || lombok(field, "NonNull")),
  );
  const add = (fields: readonly Field[], level: string, annotation?: Annotation): void => {
    const isHidden = (text(annotation, "staticName") ?? text(annotation, "staticConstructor")) !== undefined;
    const annotations = passedOn(annotation, "onConstructor");
    if (fields.length > 0 && !isHidden && isOn(config, "anyConstructor.addConstructorProperties")) {
      const items = fields.map(({ name }): Value => ({ kind: "string", value: name }));
      annotations.push(
        annotationFor("java.beans.ConstructorProperties", declaration.position, { kind: "array", items }),
      );
    }
    const constructor = constructorFor(declaration, fields.map(parameterFor), isHidden ? "private" : level);
    declaration.constructors.push({ ...constructor, annotations });
  };

  const kinds = { NoArgsConstructor: [], RequiredArgsConstructor: needed, AllArgsConstructor: all };
  for (const [name, fields] of Object.entries(kinds)) {
    const annotation = lombok(declaration, name);
    const level = annotation && levelOf(annotation, "access");
    if (level) add(fields, level, annotation);
  }
  const [value, data] = [lombok(declaration, "Value"), lombok(declaration, "Data")];
  // Its constructor takes the builder, which is of no use to Jackson, but it takes the default constructor away.
  if (lombok(declaration, "experimental.SuperBuilder") && declaration.constructors.length === 0) {
    const builder = {
      ...declaration,
      name: "builder",
      annotations: [],
      type: constructorFor(declaration, [], "").type,
    };
    declaration.constructors.push({ ...constructorFor(declaration, [builder], "protected"), body: [] });
  }
  if (declaration.constructors.length === 0) {
    if (lombok(declaration, "Builder")) add(all, "package");
    else if (value ?? data) add(value ? all : needed, "public", value ?? data);
  }
  const lacksDefault = declaration.constructors.every(({ parameters }) => parameters.length > 0);
  if ((value ?? data) && lacksDefault && !declaration.superclass && isOn(config, "noArgsConstructor.extraPrivate")) {
    add([], "private");
  }
}

export function addLombokMembers(declaration: TypeDeclaration, config: LombokConfig): void {
  if (declaration.kind !== "class" && declaration.kind !== "enum") return;
  declaration.fields = declaration.fields.map((field) => withDefaultModifiers(field, config));
  for (const field of generatedFor(declaration)) addAccessors(field, config);
  addConstructors(declaration, config);
}
