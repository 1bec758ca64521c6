// `@JsonSerialize` and `@JsonDeserialize` with classes of their own, whose code we cannot run.
import { classLiteral } from "../java/annotations.js";
import { bindingsOf, outsideSupertypes, rawName, substitute } from "../java/inheritance.js";
import type { Annotation, NamedType, TypeDeclaration, TypeRef } from "../java/syntax.js";
import { classAnnotations, jackson } from "./annotations.js";
import type { Context } from "./context.js";
import { registeredForClass } from "./registered.js";

/** The value itself, the elements of a container, or the keys of a map. */
export type Part = "value" | "content" | "key";

const ATTRIBUTES = {
  value: { code: ["using", "converter"], as: "as" },
  content: { code: ["contentUsing", "contentConverter"], as: "contentAs" },
  key: { code: ["keyUsing"], as: "keyAs" },
};

/** Jackson's own classes that do what it would do without them, or that an option stands for. */
const UNDERSTOOD =
  /^com\.fasterxml\.jackson\.(datatype\.(jsr310|joda)\.|databind\.ext\.javatime\.|.*\.None$|.*\.ToStringSerializer$)/;

const CONVERTER = /^com\.fasterxml\.jackson\.databind\.util\.(Std)?Converter$/;

function namedClasses(annotations: readonly Annotation[], part: Part): NamedType[] {
  return ["JsonDeserialize", "JsonSerialize"].flatMap((name) =>
    ATTRIBUTES[part].code.flatMap((attribute) => classLiteral(jackson(annotations, name), attribute) ?? []),
  );
}

export function writesAsString(annotations: readonly Annotation[]): boolean {
  const classes = [...namedClasses(annotations, "value"), ...namedClasses(annotations, "content")];
  return classes.some(({ name }) => name.endsWith(".std.ToStringSerializer"));
}

export function customClasses(annotations: readonly Annotation[], part: Part): NamedType[] {
  return namedClasses(annotations, part).filter(({ name }) => !UNDERSTOOD.test(name));
}

/** Those that the class's annotations name, and those that code registers for it. */
export function customClassesOf(declaration: TypeDeclaration, context: Context): NamedType[] {
  const registered = registeredForClass(declaration, context);
  return [...customClasses(classAnnotations(declaration), "value"), ...registered];
}

/** The type in JSON, where a converter in each direction says that it is the same. */
export function convertedType(annotations: readonly Annotation[], part: Part): TypeRef | undefined {
  const types = ["JsonDeserialize", "JsonSerialize"].map((name, side) => {
    const attribute = ATTRIBUTES[part].code.at(1);
    const converter = attribute && classLiteral(jackson(annotations, name), attribute)?.declaration;
    if (!converter) return undefined;
    const given = outsideSupertypes(converter).find((type) => CONVERTER.test(type.name))?.args[side];
    return given && substitute(given, bindingsOf(converter));
  });
  const [read, written] = types.map((type) => type && spelling(type));
  return read === written && customClasses(annotations, part).length === types.length ? types[0] : undefined;
}

function spelling(type: TypeRef): string {
  return rawName(type) + (type.kind === "named" ? `<${type.args.map(spelling).join()}>` : "");
}

/** `as`, `contentAs` or `keyAs`. */
export function replacement(annotation: Annotation | undefined, part: Part): NamedType | undefined {
  const type = classLiteral(annotation, ATTRIBUTES[part].as);
  return type?.name === "java.lang.Void" ? undefined : type;
}
