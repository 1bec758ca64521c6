// The method of a Lombok builder that adds one element to a `@Singular` collection.
import { text } from "./annotations.js";
import { rawName } from "./inheritance.js";
import { lombok } from "./lombok.js";
import type { Field, Method } from "./syntax.js";
import { nameExpression, setterFor } from "./synthetic.js";

/** The first that fits applies. For a name that has no singular, Lombok wants one spelled out. */
const ENDINGS: readonly (readonly [RegExp, string])[] = [
  [/(quiz)zes$|(status|alias|sex|bus)es$/i, "$1$2"],
  [/(matr)ices$/i, "$1ix"],
  [/(ind|vert)ices$/i, "$1ex"],
  [/(synop|progno|the|diagno|analy|cri)ses$/i, "$1sis"],
  [/(child)ren$/i, "$1"],
  [/(^m|M|^wom|Wom)en$/, "$1an"],
  [/(axe|movie|shoe|zombie)s$/i, "$1"],
  [/ies$/, "y"],
  [/(o|ss|ch|x|sh)es$/, "$1"],
  [/(l|r|[lL]ea)ves$/, "$1f"],
  [/s$/, ""],
];

/** `undefined` for a field without `@Singular`, and for a map, whose method takes two arguments. */
export function singularSetter(field: Field, plural: string, nameOf: (property: string) => string): Method | undefined {
  const { type, position } = field;
  const annotation = lombok(field, "Singular");
  const ending = ENDINGS.find(([pattern]) => pattern.test(plural));
  const name = annotation && (text(annotation) ?? (ending && plural.replace(...ending)));
  if (!name || type.kind !== "named" || type.args.length !== 1 || rawName(type).endsWith("Map")) return undefined;
  const add = {
    kind: "call",
    target: nameExpression("this", field.name),
    name: "add",
    text: `${field.name}.add(${name})`,
  } as const;
  return {
    ...setterFor({ ...field, name, type: type.args[0], annotations: [] }, nameOf(name), "public"),
    body: [{ kind: "expression", position, value: { ...add, args: [nameExpression(name)] } }],
  };
}
