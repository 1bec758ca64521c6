// The types of the model as `t.*` expressions.
import { isBox, type ClassType, type ScalarName, type ValueType } from "../../model/model.js";
import { data, print } from "../typescript/code.js";
import type { FileScope } from "./file-scope.js";

/** The scalars that `t` has. `polymapper/java` has the others, under the model's names. */
const IN_T = new Map<ScalarName, string>([
  ["boolean", "boolean"],
  ["int", "int"],
  ["string", "string"],
  ["bigInteger", "bigint"],
  ["bytes", "bytes"],
  ["date", "date"],
  ["object", "json"],
]);

/** The times that `polymapper/java` also has without the code for patterns, which a page would download. */
const WITHOUT_PATTERNS = new Map<ScalarName, string>([
  ["instant", "isoInstant"],
  ["localDate", "isoLocalDate"],
  ["localDateTime", "isoLocalDateTime"],
  ["localTime", "isoLocalTime"],
  ["offsetDateTime", "isoOffsetDateTime"],
  ["zonedDateTime", "isoZonedDateTime"],
]);

/** For a type that a pattern may reach from elsewhere, as that of a property reaches a type argument. */
function mayBePatterned(type: ValueType): ValueType {
  if ("element" in type) return { ...type, element: mayBePatterned(type.element) };
  return type.kind === "scalar" && WITHOUT_PATTERNS.has(type.name) ? { ...type, isPatterned: true } : type;
}

/** For a place that runs later, such as the body of an arrow function. */
export function classReference({ model, args }: ClassType, scope: FileScope): string {
  const name = scope.name(model, "value");
  return args.length === 0
    ? name
    : `${scope.t("generic")}(${[name, ...args.map((arg) => runtimeType(mayBePatterned(arg), scope))].join(", ")})`;
}

function bareType(type: ValueType, scope: FileScope): string {
  const around = (callee: string, ...parts: ValueType[]): string =>
    `${callee}(${parts.map((part) => runtimeType(part, scope)).join(", ")})`;
  switch (type.kind) {
    case "scalar": {
      if (type.format) {
        const plain = bareType({ ...type, format: undefined, primitive: false }, scope);
        const formatted = `${scope.java("formatted")}(${plain}, ${print(data(type.format)).replace(/\n */g, " ")})`;
        return type.primitive ? `${scope.t("primitive")}(${formatted})` : formatted;
      }
      if (type.name === "date" && type.isPatterned) return scope.java(type.runtimeName ?? "date");
      const iso = type.isPatterned || type.runtimeName ? undefined : WITHOUT_PATTERNS.get(type.name);
      if (iso !== undefined) return scope.java(iso);
      if (type.name === "number" && scope.long === "bigint") return scope.java("bigNumber");
      const own = type.name === "long" && scope.long === "number" ? "long" : IN_T.get(type.name);
      const inJava = type.runtimeName ?? (type.name === "jsonNode" ? "jsonTree" : type.name);
      const name = own === undefined || type.runtimeName ? scope.java(inJava) : scope.t(own);
      return type.primitive ? `${scope.t("primitive")}(${name})` : name;
    }
    case "array":
      // Default typing names an array by its elements' class. The primitives' show in their type.
      return around(
        type.element.kind === "scalar" && type.element.primitive ? scope.t("array") : scope.java("array"),
        type.element,
      );
    case "list":
      if (!type.mayBeBare) return around(scope.t("array"), type.element);
      return around(scope.t("oneOf"), type.element, { ...type, mayBeBare: false, nullable: false });
    case "set":
      return around(scope.t("set"), type.element);
    case "map":
      return around(scope.t("map"), type.key, type.element);
    case "sortedSet":
      return around(scope.java("sortedSet"), type.element);
    case "sortedMap":
      return around(scope.java("sortedMap"), type.key, type.element);
    case "optional":
      return around(scope.java("optional"), { ...type.element, nullable: false });
    case "class":
      return scope.isReady(type.model)
        ? classReference(type, scope)
        : `${scope.t("lazy")}(() => ${classReference(type, scope)})`;
    case "enum":
      return scope.name(type.model, "value");
    case "parameter":
      // Under `?` and in a raw type, a parameter without a bound is Java's `Object`, which loses no digit.
      return `${scope.t("param")}(${type.index}, ${type.bound ? runtimeType(type.bound, scope) : scope.t("json")})`;
    case "external":
      return scope.externalValue(type.source);
  }
}

export function runtimeType(type: ValueType, scope: FileScope): string {
  const bare = bareType(type, scope);
  return type.nullable && !isBox(type) ? `${scope.t("nullable")}(${bare})` : bare;
}
