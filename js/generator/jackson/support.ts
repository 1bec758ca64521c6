// Reports the annotations whose effect the output would lack.
import type { Diagnostics } from "../diagnostics.js";
import { simpleName } from "../java/annotations.js";
import type { Annotation, Value } from "../java/syntax.js";
import { isJackson, isMarked } from "./annotations.js";

const CONVERSION = "using contentUsing keyUsing converter contentConverter as contentAs keyAs";

/** The attributes that are honoured, or that change nothing in JSON. */
const HONOURED = new Map(
  Object.entries({
    JacksonAnnotationsInside: "",
    JsonAlias: "value",
    JsonAnyGetter: "enabled",
    JsonAnySetter: "enabled",
    JsonAutoDetect: "getterVisibility isGetterVisibility setterVisibility creatorVisibility fieldVisibility",
    JsonBackReference: "value",
    JsonClassDescription: "value",
    JsonCreator: "mode",
    JsonDeserialize: `${CONVERSION} builder`,
    JsonEnumDefaultValue: "",
    JsonFormat: "shape pattern timezone locale lenient with without",
    JsonGetter: "value",
    JsonIgnore: "value",
    JsonIgnoreProperties: "value ignoreUnknown allowGetters allowSetters",
    JsonIgnoreType: "value",
    JsonInclude: "value content",
    JsonIncludeProperties: "value",
    JsonManagedReference: "value",
    JsonNaming: "value",
    JsonPOJOBuilder: "withPrefix buildMethodName",
    JsonProperty: "value required isRequired index access defaultValue namespace",
    JsonPropertyDescription: "value",
    JsonPropertyOrder: "value alphabetic",
    JsonRootName: "value namespace",
    JsonSerialize: `${CONVERSION} include`,
    JsonSetter: "value nulls contentNulls",
    JsonSubTypes: "value failOnRepeatedNames",
    JsonTypeInfo: "use include property visible defaultImpl requireTypeIdForSubtypes",
    JsonTypeName: "value",
    JsonUnwrapped: "enabled prefix suffix",
    JsonValue: "value",
    JsonView: "value",
  }).map(([name, attributes]) => [name, attributes.split(" ")]),
);

/** The attributes that take an enum constant. In any other, an outside name is a constant that we cannot see. */
const ENUM_ATTRIBUTES =
  /^(use|include|mode|access|shape|with|without|lenient|requireType\w+|isRequired|\w*[nN]ulls|\w+Visibility)$/;

const PARTLY_HONOURED = new Map([
  ["JsonView", ["Views are not applied: every property is read and written.", "Strip a value yourself to send less."]],
  ["JsonBackReference", ["A back reference is left out of the class.", "Keep track of the parent where you read it."]],
]);

/** `what` is a use of `annotation`, such as `@JsonFormat(shape = ARRAY)`. */
export function cannotHonour(annotation: Annotation, what: string, diagnostics: Diagnostics): void {
  diagnostics.error(
    annotation.position,
    `${what} has no counterpart in polymapper.`,
    `Give the class a converter under "mappings" in the config, or list ${annotation.name} under "ignoreAnnotations".`,
  );
}

function unknownIn(value: Value, takesEnum: boolean): string | undefined {
  if (value.kind === "unknown") return value.text;
  if (value.kind === "enum") return takesEnum ? undefined : `${value.owner}.${value.name}`;
  const parts = value.kind === "annotation" ? [...value.annotation.attributes.values()] : [];
  return (value.kind === "array" ? value.items : parts).map((part) => unknownIn(part, takesEnum)).find(Boolean);
}

function checkValues(annotation: Annotation, diagnostics: Diagnostics): void {
  const name = simpleName(annotation.name);
  for (const [attribute, value] of annotation.attributes) {
    const unknown = unknownIn(value, name === "JsonInclude" || ENUM_ATTRIBUTES.test(attribute));
    if (unknown === undefined) continue;
    const problem = `The value of ${unknown} in @${name} is not in the sources.`;
    diagnostics.error(annotation.position, problem, "Add the file that declares the constant, or write its value.");
  }
}

function checkJackson(annotation: Annotation, diagnostics: Diagnostics): void {
  const name = simpleName(annotation.name);
  const honoured = HONOURED.get(name);
  if (!honoured) return isMarked([annotation], name) ? cannotHonour(annotation, `@${name}`, diagnostics) : undefined;
  for (const attribute of annotation.attributes.keys()) {
    if (!honoured.includes(attribute)) cannotHonour(annotation, `@${name}(${attribute})`, diagnostics);
  }
  const warning = PARTLY_HONOURED.get(name);
  if (warning) diagnostics.warn(annotation.position, warning[0], warning[1]);
  checkValues(annotation, diagnostics);
}

export function checkAnnotations(annotations: readonly Annotation[], diagnostics: Diagnostics): void {
  for (const annotation of annotations) {
    const { name, position, declaration } = annotation;
    if (isJackson(annotation)) checkJackson(annotation, diagnostics);
    else if (name.startsWith("com.infobip.jackson.")) checkValues(annotation, diagnostics);
    else if (name.startsWith("org.codehaus.jackson.")) {
      const problem = `@${name} is from Jackson 1. Jackson 2 ignores it, and so does the output.`;
      diagnostics.warn(position, problem, "Import its counterpart from com.fasterxml.jackson, or remove it.");
    } else if (/^lombok\.(experimental\.)?Delegate$/.test(name)) cannotHonour(annotation, "@Delegate", diagnostics);
    else if (!declaration && /^(Json|Jackson)[A-Z][^.]*$/.test(name)) {
      diagnostics.error(position, `@${name} is not imported.`, "Import it by its name.");
    }
  }
}
