// The values of a constraint's attributes, as JavaScript values.
import { itemsOf, simpleName, strings } from "../../java/annotations.js";
import { familyOf, rawName } from "../../java/inheritance.js";
import type { Annotation, Value } from "../../java/syntax.js";
import { Unsupported, type Check } from "./uses.js";

/** Every constraint has these, and they are no arguments of its validator. */
export const COMMON_ATTRIBUTES = ["message", "groups", "payload"];

export function notConstant(name: string, value: Value): Unsupported {
  const text =
    value.kind === "unknown" ? value.text : value.kind === "enum" ? `${value.owner}.${value.name}` : value.kind;
  return new Unsupported(
    `has ${text} as its "${name}", which is no constant of the sources`,
    "Add the file that declares it to the sources, or write the value out.",
  );
}

/** An enum constant and a class become their names. A `long` is a bigint only where a number would round it. */
function valueOf(name: string, value: Value): unknown {
  switch (value.kind) {
    case "int":
    case "long":
      return Number.isSafeInteger(Number(value.value)) ? Number(value.value) : value.value;
    case "enum":
      return value.name;
    case "class":
      return simpleName(rawName(value.type));
    case "array":
      return value.items.map((item) => valueOf(name, item));
    case "annotation":
      return Object.fromEntries(
        [...value.annotation.attributes.keys()].map((key) => [key, attributeOf(value.annotation, key)]),
      );
    case "null":
    case "unknown":
      throw notConstant(name, value);
    default:
      return value.value;
  }
}

/** A constant from outside the sources looks like an enum's, so only the declared type tells them apart. */
function isEnumType(typeName: string): boolean {
  return !/^(?:(?:java\.lang\.)?String|boolean|byte|char|short|int|long|float|double)(?:\[\])?$/.test(typeName);
}

/** `type` is the attribute's Java type, such as `int` or `Flag[]`. By default it is the declared one. */
export function attributeOf(annotation: Annotation, name: string, type?: string): unknown {
  if (!annotation.attributes.has(name)) return undefined;
  const element = annotation.declaration?.methods.find((method) => method.name === name);
  const typeName = type ?? (element ? rawName(element.type) : "");
  const items = itemsOf(annotation, name).map((item) => {
    if (item.kind === "enum" && !isEnumType(typeName)) throw notConstant(name, item);
    return valueOf(name, item);
  });
  return typeName.endsWith("[]") || annotation.attributes.get(name)?.kind === "array" ? items : items[0];
}

/** A message that is not a constant costs only its words, so `undefined` stands for that too. */
export function messageOf(annotation: Annotation): string | undefined {
  const [message] = strings(annotation, "message");
  return /^\{(?:jakarta\.validation|javax\.validation|org\.hibernate\.validator)\.[\w.]+\}$/.test(message)
    ? undefined
    : message;
}

/** A group that extends another has the other's constraints too, so those name it as well. */
export function groupsOf(annotation: Annotation): Check["groups"] {
  const names = itemsOf(annotation, "groups").flatMap((group) => {
    if (group.kind !== "class" || group.type.kind !== "named") throw notConstant("groups", group);
    const { declaration, name } = group.type;
    const family = declaration && familyOf(declaration).filter(({ kind }) => kind === "interface");
    return family?.map((member) => member.name) ?? [simpleName(name)];
  });
  return names.every((name) => name === "Default") ? undefined : [...new Set(names)];
}
