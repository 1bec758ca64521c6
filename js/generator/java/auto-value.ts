// The class that AutoValue generates, and that class's builder.
import { annotationNamed, classLiteral, text } from "./annotations.js";
import {
  accessorsIn,
  callOf,
  decapitalize,
  emptyValueOf,
  implement,
  isOptional,
  isPrimitive,
  makeConcrete,
} from "./attributes.js";
import { MANDATORY } from "./immutables.js";
import { declarationOf, isStatic, typeOfDeclaration } from "./inheritance.js";
import { JACKSON } from "./lombok.js";
import { isNullable } from "./nullness.js";
import type { Expression, Field, Method, Statement, TypeDeclaration } from "./syntax.js";
import { annotationFor, constructorFor, nameExpression, parameterFor } from "./synthetic.js";
import { reachable, syntaxWithin } from "./walk.js";

const GETTER_PREFIX = /^(get|is)(?=\p{Lu})/u;

function withBody(method: Method, body: Statement[]): Method {
  return { ...method, body, modifiers: new Set([...method.modifiers].filter((name) => name !== "abstract")) };
}

/** The names of the methods that the builder's own code calls, which may give a property its value. */
function callsWithin(builder: TypeDeclaration, built: TypeDeclaration): Set<string> {
  const isUsed = (method: Method): boolean =>
    !isStatic(method) || method.annotations.some(({ name }) => name === `${JACKSON}.JsonCreator`);
  const own = [...builder.constructors, ...builder.methods.filter(isUsed)];
  const code = syntaxWithin(reachable(own, [...builder.methods, ...built.methods].filter(isStatic)));
  return new Set(code.flatMap((node) => (node.kind === "call" ? [node.name] : [])));
}

/** A collection with a builder of its own, such as `tagsBuilder()`, is empty unless it is given. */
function startOf({ name, type }: Property, { methods }: TypeDeclaration): Expression | undefined {
  if (isOptional(type)) return callOf("java.util.Optional", "empty");
  return methods.some((each) => each.name === `${name}Builder` && !each.body) ? emptyValueOf(type) : undefined;
}

type Property = Pick<Field, "name" | "type" | "position">;

function implementBuilder(builder: TypeDeclaration, built: TypeDeclaration, fields: readonly Property[]): void {
  makeConcrete(builder);
  const called = callsWithin(builder, built);
  const propertyOf = ({ name }: Method): Property | undefined =>
    fields.find((each) => each.name === name || each.name === decapitalize(name.replace(/^set/, "")));
  const preset = new Set(builder.methods.filter(({ name }) => called.has(name)).map(propertyOf));
  for (const field of fields) {
    const { name, type, position } = field;
    const initializer = startOf(field, builder);
    builder.fields.push({
      kind: "field",
      name,
      type,
      position,
      initializer,
      owner: builder,
      modifiers: new Set(["private"]),
      annotations: [],
    });
  }
  builder.methods = builder.methods.map((method) => {
    const { position, parameters, type } = method;
    if (method.body || isStatic(method)) return method;
    if (parameters.length === 0 && declarationOf(type) === built) {
      const args = fields.map((field) => nameExpression("this", field.name));
      return withBody(method, [
        {
          kind: "return",
          position,
          value: { kind: "new", type: typeOfDeclaration(built), args, text: `new ${built.name}(…)` },
        },
      ]);
    }
    const field = propertyOf(method);
    if (!field || parameters.length !== 1) return method;
    const given: Expression = nameExpression(parameters[0].name);
    const value =
      isOptional(field.type) && !isOptional(parameters[0].type)
        ? callOf("java.util.Optional", "ofNullable", given)
        : given;
    // The constructor refuses an unset reference, and could not tell an unset primitive from zero.
    const rules = isPrimitive(field.type) && !preset.has(field) ? [annotationFor(MANDATORY, position)] : [];
    return withBody({ ...method, annotations: [...method.annotations, ...rules] }, [
      { kind: "assign", position, target: nameExpression("this", field.name), value },
      { kind: "return", position, value: nameExpression("this") },
    ]);
  });
}

/** Finds the properties now, and gives the function that rewrites the type. */
export function implementAutoValue(owner: TypeDeclaration): () => void {
  const builder = owner.nested.find(({ annotations }) =>
    annotations.some(({ name }) => name.endsWith("AutoValue.Builder")),
  );
  const accessors = accessorsIn(owner).filter(
    ({ method, type }) => !method.body && (!builder || declarationOf(type) !== builder),
  );
  const isBean = accessors.every(({ method }) => GETTER_PREFIX.test(method.name));
  return () => {
    makeConcrete(owner);
    const checks: Statement[] = [];
    const fields = accessors.map((accessor): Field => {
      const { method, type } = accessor;
      const { position, doc } = method;
      const name = isBean ? decapitalize(method.name.replace(GETTER_PREFIX, "")) : method.name;
      const field: Field = {
        kind: "field",
        name,
        type,
        position,
        doc,
        owner,
        modifiers: new Set(["private", "final"]),
        annotations: [],
      };
      if (!isPrimitive(type) && !isNullable([...method.annotations, ...type.annotations])) {
        checks.push({
          kind: "expression",
          position,
          value: callOf("java.util.Objects", "requireNonNull", nameExpression(name)),
        });
      }
      implement(accessor, field);
      return field;
    });
    // Jackson looks for creators in the abstract class, which does not have this one.
    const disabled = annotationFor(`${JACKSON}.JsonIgnore`, owner.position);
    const constructor = constructorFor(owner, fields.map(parameterFor), "private");
    owner.constructors = [{ ...constructor, annotations: [disabled], body: [...checks, ...(constructor.body ?? [])] }];
    if (builder) implementBuilder(builder, owner, fields);
  };
}

/** The record that an `@AutoBuilder` builds, if it calls the canonical constructor of one in the sources. */
export function autoBuilt(builder: TypeDeclaration): TypeDeclaration | undefined {
  const annotation = annotationNamed(builder.annotations, "com.google.auto.value.AutoBuilder");
  if (!annotation || text(annotation, "callMethod")) return undefined;
  const built = annotation.attributes.has("ofClass") ? classLiteral(annotation, "ofClass")?.declaration : builder.outer;
  return built?.kind === "record" ? built : undefined;
}

export function implementAutoBuilder(builder: TypeDeclaration, built: TypeDeclaration): () => void {
  return () => implementBuilder(builder, built, built.components);
}
