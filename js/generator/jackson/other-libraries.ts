// The annotations of Gson, Fastjson and Dropwizard, written as those of Jackson that mean the same.
import { CAUSES } from "../causes.js";
import type { Diagnostics } from "../diagnostics.js";
import { annotationNamed, flag, annotatedPartsOf, simpleName, text } from "../java/annotations.js";
import { JACKSON } from "../java/lombok.js";
import type { Program } from "../java/program.js";
import type { Annotation, Value } from "../java/syntax.js";
import { annotationWith } from "../java/synthetic.js";
import type { Setup } from "../service/setup.js";

const DATABIND = "com.fasterxml.jackson.databind.annotation";

/** By the annotation and its attribute: Jackson's annotation and attribute. */
const COUNTERPARTS: Readonly<Record<string, readonly [string, string]>> = {
  "SerializedName.value": [`${JACKSON}.JsonProperty`, "value"],
  "SerializedName.alternate": [`${JACKSON}.JsonAlias`, "value"],
  "JsonAdapter.value": [`${DATABIND}.JsonDeserialize`, "using"],
  "JSONField.name": [`${JACKSON}.JsonProperty`, "value"],
  "JSONField.alternateNames": [`${JACKSON}.JsonAlias`, "value"],
  "JSONField.format": [`${JACKSON}.JsonFormat`, "pattern"],
  "JSONField.unwrapped": [`${JACKSON}.JsonUnwrapped`, "enabled"],
  "JSONField.serializeUsing": [`${DATABIND}.JsonSerialize`, "using"],
  "JSONField.deserializeUsing": [`${DATABIND}.JsonDeserialize`, "using"],
  "JSONType.ignores": [`${JACKSON}.JsonIgnoreProperties`, "value"],
  "JSONType.includes": [`${JACKSON}.JsonIncludeProperties`, "value"],
  "JSONType.orders": [`${JACKSON}.JsonPropertyOrder`, "value"],
  "JSONType.serializer": [`${DATABIND}.JsonSerialize`, "using"],
  "JSONType.deserializer": [`${DATABIND}.JsonDeserialize`, "using"],
};
const OWN = { gson: /^(SerializedName|JsonAdapter)$/, fastjson: /^JSON(Field|Type|Creator)$/ };
/** These are read elsewhere, or change no value. */
const WITHOUT_COUNTERPART = /^(serialize|deserialize|ordinal|nullSafe|label|alphabetic|asm)$/;

function counterpartsOf(annotation: Annotation, diagnostics: Diagnostics): Annotation[] {
  const { position, attributes } = annotation;
  const name = simpleName(annotation.name);
  if (name === "JSONCreator") return [annotationWith(`${JACKSON}.JsonCreator`, position, {})];
  const [isWritten, isRead] = [flag(annotation, "serialize") ?? true, flag(annotation, "deserialize") ?? true];
  if (!isWritten && !isRead) return [annotationWith(`${JACKSON}.JsonIgnore`, position, {})];
  const access: Value = {
    kind: "enum",
    owner: `${JACKSON}.JsonProperty.Access`,
    name: isRead ? "WRITE_ONLY" : "READ_ONLY",
  };
  const value: Value = { kind: "string", value: text(annotation, "name") ?? "" };
  const limited = isWritten && isRead ? [] : [annotationWith(`${JACKSON}.JsonProperty`, position, { value, access })];
  const rest = [...attributes].flatMap(([attribute, given]) => {
    const [counterpart, key] = COUNTERPARTS[`${name}.${attribute}`] ?? [];
    if (!counterpart && !WITHOUT_COUNTERPART.test(attribute))
      diagnostics.warn(
        position,
        `@${name}(${attribute}) is not applied.`,
        "Do its work in your own code.",
        CAUSES.unapplied,
      );
    return counterpart && key ? [annotationWith(counterpart, position, { [key]: given })] : [];
  });
  return [...limited, ...rest];
}

export function applyOtherLibrary({ declarations }: Program, { library }: Setup, diagnostics: Diagnostics): void {
  const parts = new Set(declarations.flatMap(annotatedPartsOf));
  if (library !== "jackson") {
    for (const part of parts) {
      const own = part.annotations.filter(
        ({ name, declaration }) => !declaration && OWN[library].test(simpleName(name)),
      );
      part.annotations = [
        ...own.flatMap((each) => counterpartsOf(each, diagnostics)),
        ...part.annotations.filter((each) => !own.includes(each)),
      ];
    }
    return;
  }
  for (const declaration of declarations) {
    // Dropwizard's mapper has a naming strategy that looks for this.
    const { position } = annotationNamed(declaration.annotations, "io.dropwizard.jackson.JsonSnakeCase") ?? {};
    if (!position) continue;
    const value: Value = {
      kind: "class",
      type: { kind: "named", name: "SnakeCaseStrategy", args: [], annotations: [], position },
    };
    declaration.annotations = [
      ...declaration.annotations,
      annotationWith(`${DATABIND}.JsonNaming`, position, { value }),
    ];
  }
  // One warning serves all: either these names never count, or the wrong library has been assumed.
  const naming = /^com\.(google\.gson|alibaba\.fastjson2?)\..*\.(SerializedName|JSONField)$/;
  const lone = [...parts].filter(({ annotations }) => !annotations.some(({ name }) => name.startsWith(JACKSON)));
  const first = lone.flatMap(({ annotations }) => annotations).find(({ name }) => naming.test(name));
  if (!first) return;
  const problem = `The sources show Jackson, which ignores @${simpleName(first.name)}, and so does the output.`;
  const remedy = `If the JSON is that library's, put "mapperSettings": { "library": "${first.name.includes("gson") ? "gson" : "fastjson"}" } in the job.`;
  diagnostics.warn(first.position, problem, remedy, CAUSES.unapplied);
}
