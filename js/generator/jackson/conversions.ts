// `@JsonSerialize` and `@JsonDeserialize` with classes of their own, whose code we cannot run.
import { classLiteral } from "../java/annotations.js";
import type { Annotation, NamedType, TypeDeclaration } from "../java/syntax.js";
import { classAnnotations, jackson } from "./annotations.js";
import type { Context } from "./context.js";

/** The value itself, the elements of a container, or the keys of a map. */
export type Part = "value" | "content" | "key";

const ATTRIBUTES = {
  value: { code: ["using", "converter"], as: "as" },
  content: { code: ["contentUsing", "contentConverter"], as: "contentAs" },
  key: { code: ["keyUsing"], as: "keyAs" },
};

/** Jackson's own classes that do what it would do without them, or that an option stands for. */
const UNDERSTOOD = /^com\.fasterxml\.jackson\.(datatype\.jsr310\.|.*\.None$|.*\.ToStringSerializer$)/;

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
export function customClassesOf(declaration: TypeDeclaration, { program }: Context): NamedType[] {
  const registered = program.registrations.get(declaration.qualifiedName) ?? [];
  return [...customClasses(classAnnotations(declaration), "value"), ...registered];
}

/** `as`, `contentAs` or `keyAs`. */
export function replacement(annotation: Annotation | undefined, part: Part): NamedType | undefined {
  const type = classLiteral(annotation, ATTRIBUTES[part].as);
  return type?.name === "java.lang.Void" ? undefined : type;
}
