// Types and constants for a target whose values are those of `JSON.parse`: no Set, Map, bigint or bytes.
import { type Constant, type ValueType } from "../../model/model.js";
import { identifierFor } from "../../model/names.js";
import { categoryOf } from "../constraints/built-ins.js";
import { access, flat, literal, object } from "../typescript/code.js";
import { typeArguments } from "../typescript/values.js";
import type { Output } from "./output.js";
import { propertiesOf } from "./properties.js";

function bareType(type: ValueType, output: Output): string {
  const { imports } = output;
  switch (type.kind) {
    case "scalar": {
      if (type.name === "object" || type.name === "jsonNode") return "unknown";
      if (type.name === "date") return imports.global("Date");
      const category = categoryOf(type);
      return category === "number" || category === "boolean" ? category : "string";
    }
    case "optional":
      return bareType(type.element, output);
    case "map":
    case "sortedMap":
      return `{ [key: string]: ${plainType(type.element, output)} }`;
    case "class": {
      const { name, union, typeParameters } = type.model;
      if (union?.exhaustive && typeParameters.length === 0) return union.name;
      return name + typeArguments(type.args.map((arg) => plainType(arg, output)));
    }
    case "enum":
      return type.model.name;
    case "parameter":
      return identifierFor(type.name);
    case "external":
      // A converter needs polymapper's mapper, so here the value is the JSON that it would get.
      return "unknown";
    default: {
      const element = plainType(type.element, output);
      return element.endsWith(" | null") ? `(${element})[]` : `${element}[]`;
    }
  }
}

export function plainType(type: ValueType, output: Output): string {
  const bare = bareType(type, output);
  return bare !== "unknown" && (type.nullable || type.kind === "optional") ? `${bare} | null` : bare;
}

/** What lies inside the lists and maps of a type, and those containers from the outermost on. */
export function unwrap(type: ValueType): {
  readonly leaf: ValueType;
  readonly containers: readonly ("list" | "map")[];
} {
  if (!("element" in type)) return { leaf: type, containers: [] };
  const inner = unwrap(type.element);
  return type.kind === "optional"
    ? inner
    : { ...inner, containers: ["key" in type ? "map" : "list", ...inner.containers] };
}

function keyText(constant: Constant): string {
  if (constant.kind === "enum")
    return String(constant.model.constants.find(({ name }) => name === constant.name)?.json);
  return constant.kind === "literal" ? String(constant.value) : "";
}

/** `undefined` where the value cannot be written: a field then starts without one. */
export function plainConstant(constant: Constant, type: ValueType): string | undefined {
  if (type.kind === "optional" && constant.kind !== "literal") return plainConstant(constant, type.element);
  const element = "element" in type ? type.element : type;
  switch (constant.kind) {
    case "literal": {
      const { value } = constant;
      if (value === null || value === undefined) return type.nullable || type.kind === "optional" ? "null" : undefined;
      return literal(typeof value === "bigint" || categoryOf(type) === "number" ? Number(value) : value);
    }
    case "enum":
      return access(constant.model.name, constant.name);
    case "bytes":
      return literal(Buffer.from(constant.items.map((item) => Number(keyText(item)))).toString("base64"));
    case "map":
      return flat(object(constant.entries.map(([key, value]) => [keyText(key), plainConstant(value, element)])));
    case "instance": {
      const { model } = constant;
      const members = new Map(constant.members);
      const blank = model.value ? undefined : `new ${model.name}()`;
      const values = propertiesOf(model).map(({ name, member }) => {
        const value = members.get(member.key);
        return [name, value && plainConstant(value, member.type)] as const;
      });
      return blank && members.size > 0 ? `Object.assign(${blank}, ${flat(object(values))})` : blank;
    }
    default:
      return `[${constant.items.flatMap((item) => plainConstant(item, element) ?? []).join(", ")}]`;
  }
}
