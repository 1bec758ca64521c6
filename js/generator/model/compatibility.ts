// Java lets an override differ from what it overrides in ways that TypeScript does not.
import { lineageOf } from "../java/inheritance.js";
import { isNumber, scalar, type ValueType } from "./model.js";

/** A supertype's member type as a subtype sees it, given the subtype's arguments for that supertype. */
export function instantiate(type: ValueType, args: readonly ValueType[], other?: ValueType): ValueType {
  if (type.kind === "parameter") {
    return {
      ...(args[type.index] ?? other ?? type.bound ?? scalar("object")),
      nullable: type.nullable,
      annotations: type.annotations,
    };
  }
  if (type.kind === "class") return { ...type, args: type.args.map((arg) => instantiate(arg, args, other)) };
  if ("key" in type)
    return { ...type, key: instantiate(type.key, args, other), element: instantiate(type.element, args, other) };
  return "element" in type ? { ...type, element: instantiate(type.element, args, other) } : type;
}

/** The type with `Object` for each type parameter, as code outside its class has to spell it. */
export function erased(type: ValueType): ValueType {
  return instantiate(type, [], scalar("object"));
}

function family({ kind }: ValueType): string {
  return kind === "array" ? "list" : kind.replace("sorted", "").toLowerCase();
}

/** Whether every `value` is also a `target` to the compiler. It may say no where the compiler says yes. */
export function isAssignable(value: ValueType, target: ValueType): boolean {
  if (target.kind === "scalar" && target.name === "object") return true;
  if (target.kind === "optional" && value.kind !== "optional") {
    return isAssignable(value, { ...target.element, nullable: true });
  }
  if ((value.nullable && !target.nullable) || family(value) !== family(target)) return false;
  if ("key" in value && "key" in target && !isAssignable(value.key, target.key)) return false;
  if ("element" in value && "element" in target) return isAssignable(value.element, target.element);
  if (value.kind === "class" && target.kind === "class") {
    if (!lineageOf(value.model.declaration).includes(target.model.declaration)) return false;
    if (target.args.length === 0 || value.model !== target.model) return true;
    return value.args.length > 0 && value.args.every((arg, index) => isAssignable(arg, target.args[index]));
  }
  if (value.kind === "scalar" && target.kind === "scalar" && isNumber(value.name) && isNumber(target.name)) return true;
  if ("name" in value && "name" in target) return value.name === target.name;
  if ("model" in value && "model" in target) return value.model === target.model;
  return "source" in value && "source" in target && value.source === target.source;
}

/** Whether the two differ in more than `null` or the elements of a container. */
export function clashes(value: ValueType, target: ValueType): boolean {
  if (value.kind === "optional") return clashes(value.element, target);
  if (target.kind === "optional") return clashes(value, target.element);
  const areContainers = "element" in value && family(value) === family(target);
  return !areContainers && !isAssignable({ ...value, nullable: false }, target);
}
