// The class that AutoValue generates, and that class's builder.
import { accessorsIn, callOf, decapitalize, implement, isOptional, isPrimitive, makeConcrete } from "./attributes.js";
import { declarationOf, isStatic, typeOfDeclaration } from "./inheritance.js";
import { JACKSON } from "./lombok.js";
import { isNullable } from "./nullness.js";
import type { Expression, Field, Method, Statement, TypeDeclaration } from "./syntax.js";
import { annotationFor, constructorFor, nameExpression, parameterFor } from "./synthetic.js";

const GETTER_PREFIX = /^(get|is)(?=\p{Lu})/u;

function withBody(method: Method, body: Statement[]): Method {
  return { ...method, body, modifiers: new Set([...method.modifiers].filter((name) => name !== "abstract")) };
}

function implementBuilder(builder: TypeDeclaration, built: TypeDeclaration, fields: readonly Field[]): void {
  makeConcrete(builder);
  for (const { name, type, position } of fields) {
    const initializer = isOptional(type) ? callOf("java.util.Optional", "empty") : undefined;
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
    const { name, position, parameters, type } = method;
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
    const field = fields.find((each) => each.name === name || each.name === decapitalize(name.replace(/^set/, "")));
    if (!field || parameters.length !== 1) return method;
    const given: Expression = nameExpression(parameters[0].name);
    const value =
      isOptional(field.type) && !isOptional(parameters[0].type)
        ? callOf("java.util.Optional", "ofNullable", given)
        : given;
    return withBody(method, [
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
