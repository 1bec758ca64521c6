// Writes out the accessors and constructors that Lombok would generate.
import { annotationNamed, choice, flag, nestedAnnotations, simpleName, strings, text } from "./annotations.js";
import { visibilityOf } from "./implied.js";
import { isStatic, rawName } from "./inheritance.js";
import type { LombokConfig } from "./lombok-config.js";
import { enclosingTypes } from "./lookup.js";
import type { Annotation, Declaration, Field, Method, Statement, TypeDeclaration, Value } from "./syntax.js";
import {
  annotationFor,
  constructorFor,
  emptyClass,
  getterFor,
  nameExpression,
  parameterFor,
  setterFor,
} from "./synthetic.js";

export const JACKSON = "com.fasterxml.jackson.annotation";
const COPIES = "copyJacksonAnnotationsToAccessors";
const COPIED_TO = {
  Getter: /\.Json(Format|Ignore|IgnoreProperties|Property|SubTypes|TypeInfo|Unwrapped|View)$/,
  Setter:
    /\.(JacksonInject|Json(Alias|Deserialize|Format|Ignore|IgnoreProperties|Property|Setter|SubTypes|TypeInfo|Unwrapped|View))$/,
};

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

/** The innermost `@Accessors` around the field that has the attribute. */
function accessorsSetting(field: Field, attribute: string): Annotation | undefined {
  const all = [field, ...enclosingTypes(field.owner)].map((target) => lombok(target, "experimental.Accessors"));
  return all.find((annotation) => annotation?.attributes.has(attribute));
}

/** The name that the field's accessors and its builder's method are made from. */
export function propertyName(field: Field, config: LombokConfig): string | undefined {
  const setting = accessorsSetting(field, "prefix");
  return baseName(field, setting ? strings(setting, "prefix") : (config.get("lombok.accessors.prefix") ?? []));
}

/** `@Jacksonized` marks the fields of a class with fluent accessors, which Jackson would not find. */
function withFluentMark(field: Field): Field {
  const { owner, annotations, position, name } = field;
  const isFluent =
    lombok(owner, "extern.jackson.Jacksonized") && flag(lombok(owner, "experimental.Accessors"), "fluent");
  if (!isFluent || isStatic(field) || annotations.some((each) => /\.Json(Property|Ignore)$/.test(each.name)))
    return field;
  const mark = field.modifiers.has("transient")
    ? annotationFor(`${JACKSON}.JsonIgnore`, position)
    : annotationFor(`${JACKSON}.JsonProperty`, position, { kind: "string", value: name });
  return { ...field, annotations: [...annotations, mark] };
}

/** The field's annotations that the config has Lombok copy. `standard` is for those of Jackson's that it knows. */
function copiedFrom({ annotations }: Field, config: LombokConfig, standard?: RegExp): Annotation[] {
  const listed = config.get("lombok.copyableannotations") ?? [];
  return annotations.filter(({ name }) => listed.includes(name) || (isOn(config, COPIES) && standard?.test(name)));
}

function accessorNames(field: Field, config: LombokConfig): { getter: string; setter: string } | undefined {
  const name = propertyName(field, config);
  if (name === undefined) return undefined;
  if (flag(accessorsSetting(field, "fluent"), "fluent") ?? isOn(config, "accessors.fluent")) {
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
  const mayCopyFrom = config.has(`lombok.${COPIES}`.toLowerCase()) ? undefined : field.name;
  const add = (kind: "Getter" | "Setter", name: string, implying: Annotation | undefined): void => {
    const annotation = lombok(field, kind) ?? lombok(owner, kind);
    const level = annotation ? levelOf(annotation, "value") : implying && "public";
    if (!level) return;
    const method = (kind === "Getter" ? getterFor : setterFor)(field, name, level);
    const isSame = (other: Method): boolean =>
      other.name.toLowerCase() === name.toLowerCase() &&
      other.parameters.length === method.parameters.length &&
      !lombok(other, "experimental.Tolerate");
    if (owner.methods.some(isSame)) return;
    const annotations = [...passedOn(annotation, "onMethod"), ...copiedFrom(field, config, COPIED_TO[kind])];
    owner.methods.push({ ...method, annotations, mayCopyFrom });
  };
  if (!names) return;
  add("Getter", names.getter, lombok(owner, "Data") ?? lombok(owner, "Value"));
  if (!field.modifiers.has("final")) add("Setter", names.setter, lombok(owner, "Data"));
}

function addConstructors(declaration: TypeDeclaration, config: LombokConfig): void {
  const all = assignableFields(declaration);
  const needed = all.filter(
    (field) =>
      !field.initializer && !field.builderDefault && (field.modifiers.has("final") || lombok(field, "NonNull")),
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
    const parameters = fields.map((field) => {
      const parameter = parameterFor(field);
      return { ...parameter, annotations: [...parameter.annotations, ...copiedFrom(field, config)] };
    });
    const constructor = constructorFor(declaration, parameters, isHidden ? "private" : level);
    const defaults = all.flatMap((field): Statement[] => {
      const { builderDefault: value, position, name } = field;
      return value && !fields.includes(field)
        ? [{ kind: "assign", position, target: nameExpression("this", name), value }]
        : [];
    });
    declaration.constructors.push({ ...constructor, annotations, body: [...(constructor.body ?? []), ...defaults] });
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

/** Only the builder and Lombok's own constructors apply a `@Builder.Default`. */
function withoutBuilderDefault(field: Field): Field {
  if (!lombok(field, "Builder.Default") || field.owner.constructors.length === 0) return field;
  return { ...field, initializer: undefined, builderDefault: field.initializer };
}

export function addLombokMembers(declaration: TypeDeclaration, config: LombokConfig): void {
  if (declaration.kind !== "class" && declaration.kind !== "enum") return;
  declaration.fields = declaration.fields.map((field) =>
    withFluentMark(withoutBuilderDefault(withDefaultModifiers(field, config))),
  );
  for (const field of generatedFor(declaration)) addAccessors(field, config);
  addConstructors(declaration, config);
}

/** The class `Fields` of `@FieldNameConstants`. Annotations name its constants, so it is added before any linking. */
export function addFieldNames(declaration: TypeDeclaration): void {
  declaration.nested.forEach(addFieldNames);
  const annotation = declaration.annotations.find(({ name }) => simpleName(name) === "FieldNameConstants");
  if (!annotation || annotation.written.has("asEnum") || annotation.written.has("innerTypeName")) return;
  const { qualifiedName, position, unit, nested } = declaration;
  if (nested.some(({ name }) => name === "Fields")) return;
  const owner: TypeDeclaration = { ...emptyClass(`${qualifiedName}.Fields`, position), unit, outer: declaration };
  for (const { name } of [...declaration.components, ...generatedFor(declaration)]) {
    const initializer = { kind: "literal", value: { kind: "string", value: name }, text: name } as const;
    const type = { kind: "named", name: "String", args: [], annotations: [], position } as const;
    owner.fields.push({
      kind: "field",
      name,
      owner,
      position,
      type: { ...type },
      initializer,
      annotations: [],
      modifiers: new Set(["public", "static", "final"]),
    });
  }
  nested.push(owner);
}
