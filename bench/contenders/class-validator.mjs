// class-transformer makes the instances, and class-validator checks them.
import * as rules from "class-validator";
import { memoized } from "../workloads/schema.mjs";
import { classTransformerReader } from "./class-transformer.mjs";

/** The decorators for a property. `each` says that they are for the elements of its collection. */
function decoratorsOf(schema, declare, each = false) {
  switch (schema.kind) {
    case "optional":
    case "nullable":
      return [...(each ? [] : [rules.IsOptional()]), ...decoratorsOf(schema.inner, declare, each)];
    case "array":
    case "map":
      return [
        schema.kind === "array" ? rules.IsArray() : rules.IsInstance(Map),
        ...decoratorsOf(schema.inner, declare, true),
      ];
    case "class":
      declare(schema);
      return [rules.ValidateNested({ each })];
    case "enum":
      return [rules.IsIn(schema.values, { each })];
    case "pattern":
      return [rules.Matches(schema.pattern, { each })];
    case "unknown":
      return [];
    case "number":
    case "decimal":
      return [rules.IsNumber({}, { each })];
    default:
      return [{ string: rules.IsString, boolean: rules.IsBoolean, integer: rules.IsInt }[schema.kind]({ each })];
  }
}

const declare = memoized((schema, visit) => {
  for (const [, member] of schema.members ?? []) visit(member);
  for (const [name, field] of schema.fields ?? [])
    for (const decorate of decoratorsOf(field, visit)) decorate(schema.Class.prototype, name);
});

export function classValidatorReader(schema) {
  declare(schema);
  const read = classTransformerReader(schema);
  return (text) => {
    const instance = read(text);
    if (rules.validateSync(instance).length > 0) throw new Error("The instance does not fit its rules.");
    return instance;
  };
}
