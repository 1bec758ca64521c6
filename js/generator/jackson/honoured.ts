// Reports the annotations whose effect the output would lack.
import { CAUSES } from "../causes.js";
import { simpleName } from "../java/annotations.js";
import type { Annotation } from "../java/syntax.js";
import { isJackson, isMarked, unknownValue } from "./annotations.js";
import type { Context } from "./context.js";

const CONVERSION = "using contentUsing keyUsing converter contentConverter as contentAs keyAs";

/** The attributes that are honoured, or that change nothing in JSON. */
const HONOURED = new Map(
  Object.entries({
    JacksonAnnotationsInside: "",
    JacksonInject: "value useInput optional",
    JsonAlias: "value",
    JsonAnyGetter: "enabled",
    JsonAnySetter: "enabled",
    JsonAutoDetect: "getterVisibility isGetterVisibility setterVisibility creatorVisibility fieldVisibility",
    JsonBackReference: "value",
    JsonClassDescription: "value",
    JsonCreator: "mode",
    JsonDeserialize: `${CONVERSION} builder`,
    JsonEnumDefaultValue: "",
    JsonFilter: "value",
    JsonFormat: "shape pattern timezone locale lenient with without",
    JsonGetter: "value",
    JsonIdentityInfo: "generator property scope resolver",
    JsonIdentityReference: "alwaysAsId",
    JsonIgnore: "value",
    JsonIgnoreProperties: "value ignoreUnknown allowGetters allowSetters",
    JsonIgnoreType: "value",
    JsonInclude: "value content valueFilter contentFilter",
    JsonIncludeProperties: "value",
    JsonManagedReference: "value",
    JsonMerge: "value",
    JsonNaming: "value",
    JsonPOJOBuilder: "withPrefix buildMethodName",
    JsonProperty: "value required isRequired index access defaultValue namespace",
    JsonPropertyDescription: "value",
    JsonPropertyOrder: "value alphabetic",
    JsonRawValue: "value",
    JsonRootName: "value namespace",
    JsonSerialize: `${CONVERSION} include typing`,
    JsonSetter: "value nulls contentNulls",
    JsonSubTypes: "value failOnRepeatedNames",
    JsonTypeInfo: "use include property visible defaultImpl requireTypeIdForSubtypes",
    JsonTypeId: "",
    JsonTypeIdResolver: "value",
    JsonTypeResolver: "value",
    JsonTypeName: "value",
    JsonUnwrapped: "enabled prefix suffix",
    JsonValue: "value",
    JsonView: "value",
  }).map(([name, attributes]) => [name, attributes.split(" ")]),
);

/** These leave the names and types of the properties as they are, so the class is of use without them. */
const KEEPS_TYPES = /^@(JsonSerialize\(nullsUsing\)|JsonKey|JsonFormat\(with)/;

/** An unknown constant in one of these changes no JSON, or is dealt with by the rule that reads the annotation. */
const CHECKED_ELSEWHERE =
  /^Json(\w+Description|Filter|PropertyOrder|Format|TypeInfo|SubTypes|(Managed|Back)Reference)$/;
export const NAMING_ANNOTATIONS = ["JsonProperty", "JsonGetter", "JsonSetter"];

/** `what` is a use of `annotation` in the type being modelled, such as `@JsonFormat(shape = ARRAY)`. */
export function cannotHonour(annotation: Annotation, what: string, context: Context): void {
  const { position, name } = annotation;
  if (!KEEPS_TYPES.test(what)) return context.keepWhole(context.subject(), position, `${what} has no counterpart.`);
  const remedy = `Do its work in your own code, and list ${name} under "ignoreAnnotations".`;
  context.diagnostics.warn(position, `${what} is not applied.`, remedy, CAUSES.unapplied);
}

function checkValues(annotation: Annotation, context: Context): void {
  const name = simpleName(annotation.name);
  const isName = NAMING_ANNOTATIONS.includes(name);
  // A property of an unknown name goes among the others of its class. An enum has no such place.
  if (CHECKED_ELSEWHERE.test(name) || (isName && context.subject().kind !== "enum")) return;
  const unknown = unknownValue(annotation, isName ? "value" : undefined);
  if (unknown === undefined) return;
  context.keepWhole(
    context.subject(),
    annotation.position,
    `The value of ${unknown} in @${name} is not in the sources.`,
  );
}

function checkJackson(annotation: Annotation, context: Context): void {
  const name = simpleName(annotation.name);
  const honoured = HONOURED.get(name);
  if (!honoured) return isMarked([annotation], name) ? cannotHonour(annotation, `@${name}`, context) : undefined;
  for (const attribute of annotation.attributes.keys()) {
    if (!honoured.includes(attribute)) cannotHonour(annotation, `@${name}(${attribute})`, context);
  }
  checkValues(annotation, context);
}

/** Jackson 3 shares the annotations of `com.fasterxml.jackson.annotation`, but not those of databind. */
function checkVersion({ name, position }: Annotation, context: Context): void {
  const { file, imports } = context.subject().unit;
  if (context.jackson === 2 || !name.includes(".databind.") || file !== position.file) return;
  const wildcard = name.slice(0, name.lastIndexOf("."));
  if (!imports.some((each) => each.name === name || each.name === wildcard)) return;
  context.diagnostics.warn(
    position,
    `@${simpleName(name)} is from Jackson 2. It is applied here, but Jackson 3 ignores it.`,
    "Import it from tools.jackson.databind.annotation, or pass --jackson 2 if that is what the service runs.",
    CAUSES.jacksonVersion,
  );
}

export function checkAnnotations(annotations: readonly Annotation[], context: Context): void {
  for (const annotation of annotations) {
    const { name, position, declaration } = annotation;
    // Sources that serve both versions have each annotation twice.
    if (isJackson(annotation) && !annotations.some((each) => each !== annotation && each.name === name))
      checkVersion(annotation, context);
    if (isJackson(annotation)) checkJackson(annotation, context);
    else if (name.startsWith("com.infobip.jackson.")) checkValues(annotation, context);
    else if (name.startsWith("org.codehaus.jackson.")) {
      const problem = `@${name} is from Jackson 1. Jackson 2 ignores it, and so does the output.`;
      const remedy = "Import its counterpart from com.fasterxml.jackson, or remove it.";
      context.diagnostics.warn(position, problem, remedy, CAUSES.unapplied);
    } else if (/^lombok\.(experimental\.)?Delegate$/.test(name)) cannotHonour(annotation, "@Delegate", context);
    else if (!declaration && /^(Json|Jackson)[A-Z][^.]*$/.test(name)) {
      context.keepWhole(context.subject(), position, `@${name} is neither imported nor in the sources.`);
    }
  }
}
