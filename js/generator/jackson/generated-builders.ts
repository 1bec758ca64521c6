// The builders that Lombok and Immutables generate.
import { strings, text } from "../java/annotations.js";
import { callOf } from "../java/attributes.js";
import { checksOf } from "../java/immutables.js";
import {
  classChainOf,
  declarationOf,
  instanceFields,
  isStatic,
  rawName,
  typeOfDeclaration,
} from "../java/inheritance.js";
import { singularSetter } from "../java/lombok-singular.js";
import { assignableFields, builderAnnotation, JACKSON, lombok, propertyName } from "../java/lombok.js";
import type { Annotation, Expression, Field, Method, Statement, TypeDeclaration } from "../java/syntax.js";
import { annotationFor, nameExpression, setterFor } from "../java/synthetic.js";
import { capitalize } from "../model/names.js";
import { accessorsOf, type ClassMembers } from "./accessors.js";
import { jackson, unbundled } from "./annotations.js";
import type { Builder } from "./builder-shape.js";
import type { Context } from "./context.js";

/** The class itself, a constructor or a static method: what has Lombok's `@Builder`. */
export function lombokBuilderSource(declaration: TypeDeclaration): TypeDeclaration | Method | undefined {
  const factories = declaration.methods.filter(
    (method) => isStatic(method) && declarationOf(method.type) === declaration,
  );
  const sources = [declaration, ...declaration.constructors, ...factories].filter(builderAnnotation);
  return sources.find((each) => lombok(each, "extern.jackson.Jacksonized")) ?? sources.at(0);
}

/** The part of the builder that is written by hand. */
function writtenPart(
  owner: TypeDeclaration,
  annotation: Annotation | undefined,
  { program }: Context,
): TypeDeclaration | undefined {
  const template = program.lombokConfig(owner).get("lombok.builder.classname")?.[0] ?? "*Builder";
  const name = text(annotation, "builderClassName") ?? template.replace("*", () => owner.name);
  return owner.nested.find((each) => each.name === name);
}

/** The field whose initializer is what the builder holds for `field` until it is set. */
function defaultOf(field: Field, context: Context): Field | undefined {
  const { owner, name } = field;
  if (lombok(field, "Singular"))
    return { ...field, initializer: callOf(`java.util.${rawName(field.type).endsWith("Map") ? "Map" : "List"}`, "of") };
  if (lombok(field, "Builder.Default")) return { ...field, initializer: field.builderDefault ?? field.initializer };
  const part = writtenPart(owner, builderAnnotation(lombokBuilderSource(owner) ?? owner), context);
  return part?.fields.find((each) => each.name === name && !isStatic(each));
}

/** Adds what Lombok would to a builder that has methods of its own, which is then like any that is written by hand. */
function complete(
  part: TypeDeclaration,
  fields: readonly Field[],
  setters: readonly Method[],
  source: TypeDeclaration | Method,
  prefix: string,
  context: Context,
): void {
  const { position } = part;
  const built = "owner" in source ? source.owner : source;
  const buildName = text(builderAnnotation(source), "buildMethodName") ?? "build";
  const has = (name: string): boolean =>
    part.methods.some((each) => each.name === name && !lombok(each, "experimental.Tolerate"));
  const self: Statement = { kind: "return", position, value: nameExpression("this") };
  fields.forEach((field, index) => {
    const initializer = defaultOf(field, context)?.initializer;
    if (!part.fields.some(({ name }) => name === field.name)) {
      part.fields.push({ ...field, owner: part, initializer, annotations: [], modifiers: new Set(["private"]) });
    }
    const setter = setters[index];
    if (!has(setter.name))
      part.methods.push({
        ...setter,
        owner: part,
        type: typeOfDeclaration(part),
        body: [...(setter.body ?? []), self],
      });
  });
  const args = fields.map(({ name }) => nameExpression("this", name));
  const type = typeOfDeclaration(built);
  const value: Expression =
    source.kind === "method"
      ? { kind: "call", target: nameExpression(built.name), name: source.name, args, text: `${source.name}(…)` }
      : { kind: "new", type, args, text: `new ${built.name}(…)` };
  const build: Method = {
    ...setters[0],
    name: buildName,
    owner: part,
    type,
    parameters: [],
    annotations: [],
    body: [{ kind: "return", position, value }],
  };
  if (!has(buildName)) part.methods.push(build);
  if (jackson(part.annotations, "JsonPOJOBuilder")) return;
  const attributes = new Map(
    Object.entries({ withPrefix: prefix, buildMethodName: buildName }).map(([name, given]) => [
      name,
      { kind: "string", value: given } as const,
    ]),
  );
  part.annotations = [...part.annotations, { ...annotationFor(`${JACKSON}.JsonPOJOBuilder`, position), attributes }];
}

/** Gives the builder's declaration in place of a `Builder` if some of its methods are written by hand. */
export function lombokBuilder(
  members: ClassMembers,
  source: TypeDeclaration | Method,
  context: Context,
): Builder | TypeDeclaration {
  const { declaration } = members;
  const annotation = builderAnnotation(source);
  const isInheriting = lombok(declaration, "experimental.SuperBuilder") !== undefined;
  const held = instanceFields(declaration);
  const fields =
    "parameters" in source
      ? source.parameters.map((parameter): Field => {
          const annotations = [...parameter.annotations, ...(held.get(parameter.name)?.annotations ?? [])];
          return { kind: "field", ...parameter, owner: declaration, annotations };
        })
      : (isInheriting ? classChainOf(declaration).toReversed() : [declaration]).flatMap(assignableFields);
  const prefix = strings(annotation, "setterPrefix").at(0) ?? "";
  const setters = fields.map((field): Method => {
    const name = propertyName(field, context.program.lombokConfig(field.owner)) ?? field.name;
    return { ...setterFor(field, prefix ? prefix + capitalize(name) : name, "public"), annotations: field.annotations };
  });
  const part = writtenPart(declaration, annotation, context);
  if (
    part &&
    !isInheriting &&
    fields.length > 0 &&
    part.methods.some((method) => !isStatic(method) && method.name !== "toString")
  ) {
    complete(part, fields, setters, source, prefix, context);
    return part;
  }
  const methods = setters.map((member, index) => ({
    member,
    annotations: unbundled(member.annotations),
    type: members.specialize(fields[index].type),
    overridden: [],
  }));
  for (const field of fields) {
    const plural = propertyName(field, context.program.lombokConfig(field.owner)) ?? field.name;
    const member = singularSetter(field, plural, (name) => (prefix ? prefix + capitalize(name) : name));
    if (member)
      methods.push({ member, annotations: [], type: members.specialize(member.parameters[0].type), overridden: [] });
  }
  const accessors = accessorsOf({ ...members, fields: [], methods }, "read", context, prefix);
  return {
    accessors: accessors.map((setter) => ({ ...setter, visible: true })),
    defaults: new Map(fields.map((field) => [field.name, defaultOf(field, context)])),
  };
}

/** The attributes are fields here, so the builder only has to bring the checks. */
export function immutablesBuilder(members: ClassMembers, context: Context): Builder | undefined {
  const checks = checksOf(members.declaration);
  if (checks.length === 0 || members.declaration.constructors.some(({ parameters }) => parameters.length > 0))
    return undefined;
  return { accessors: accessorsOf(members, "read", context), defaults: instanceFields(members.declaration), checks };
}
