// An enum with `@JsonFormat(shape = OBJECT)`, whose constants Jackson writes as it would a class.
import { translateName } from "../../plan/naming.js";
import { flag, simpleName, strings } from "../java/annotations.js";
import type { Annotation, TypeDeclaration } from "../java/syntax.js";
import { Refusal, refuse, unlessRefused } from "../translate/refusal.js";
import { EnumValues } from "../translate/standalone.js";
import { accessorsOf, membersOf } from "./accessors.js";
import { classAnnotations, isJackson, jackson } from "./annotations.js";
import type { Context } from "./context.js";
import { propertiesOf } from "./properties.js";

export type EnumObject = Readonly<Record<string, string | number | boolean | null>>;

/** The objects are fixed while generating, so no annotation may leave a choice to the mapper. */
function requirePlain(annotations: readonly Annotation[], allowed: RegExp): void {
  const other = annotations.find((each) => isJackson(each) && !allowed.test(simpleName(each.name)));
  if (other) refuse(`@${simpleName(other.name)}`);
}

/** By the names of the constants. @throws {Refusal} */
export function objectsOf(declaration: TypeDeclaration, context: Context): Map<string, EnumObject> {
  const annotations = classAnnotations(declaration);
  requirePlain(annotations, /^Json(Format|PropertyOrder|AutoDetect)$/);
  const order = jackson(annotations, "JsonPropertyOrder");
  const found = [...propertiesOf(accessorsOf(membersOf(declaration), "write", context), "write").found.values()];
  const isSorted = flag(order, "alphabetic") ?? context.jackson === 3;
  const rest = isSorted ? found.toSorted((a, b) => (a.name < b.name ? -1 : 1)) : found;
  const first = strings(order, "value").flatMap((name) => found.filter((each) => each.name === name));
  const properties = [...new Set([...first, ...rest])];
  for (const property of properties) requirePlain(property.annotations, /^Json(Property\w*|Getter)$/);
  const { naming, inclusion } = context.setup;
  const omitsNull = inclusion?.value.startsWith("NON_");

  return new Map(
    declaration.constants.map((constant) => {
      const values = new EnumValues(declaration, constant, context.program);
      const entries = properties.map(({ name, isNamed, primary }) => {
        const known = primary.role === "parameter" ? new Refusal(`the property ${name}`) : values.of(primary.member);
        const { value, type } = unlessRefused(known);
        const isPlain = value === null || /^(string|char|boolean|byte|short|int)$/.test(type.kind);
        const isSafe = type.kind === "long" && Number.isSafeInteger(Number(value));
        return [
          isNamed ? name : translateName(name, naming),
          isPlain ? value : isSafe ? Number(value) : refuse(`the type of the property ${name}`),
        ];
      });
      return [
        constant.name,
        Object.fromEntries(entries.filter(([, value]) => value !== null || !omitsNull)) as EnumObject,
      ];
    }),
  );
}
