// Which types and which code may have to do with a mapper. A wildcard import leaves a library's name unqualified.
import { simpleName } from "../../java/annotations.js";
import { outsideSupertypes } from "../../java/inheritance.js";
import type { Declaration, Statement, TypeRef } from "../../java/syntax.js";
import { syntaxWithin } from "../../java/walk.js";
import type { Role } from "./values.js";

const LIBRARY = /^(?:com\.fasterxml\.jackson|org\.springframework|com\.google\.gson)\.(?:[a-z]\w*\.)*/;

const ROLES: readonly (readonly [RegExp, Role])[] = [
  [/^(ObjectMapper|JsonMapper(\.Builder)?|MapperBuilder)$/, "mapper"],
  [/^Jackson2ObjectMapper(Builder|FactoryBean)$/, "springBuilder"],
  [/^(Xml|YAML|CBOR|Smile|Csv|Toml|JavaProps|Avro|Protobuf|Ion\w*)Mapper(\.Builder)?$/, "otherFormat"],
  [/^(Simple|Jackson|JavaTime|Jdk8|Guava|ParameterNames|JSR310|Joda)?Module$/, "module"],
  [/^Gson(Builder)?$/, "gson"],
];

const SETTING =
  /(Serializers?|Modifier|Strategy|Introspector|Customizer|MessageConverter|Format|Formatter|Feature|Checker|Module|Factory)$|^(Class|TimeZone|ZoneId|ZoneOffset|Locale|NamedType|JsonInclude\.\w+|Include)$/;

/** The calls that only a mapper has. */
export const MAPPER_CALL =
  /^(set(PropertyNamingStrategy|(Serialization|DefaultProperty|Property)Inclusion|AnnotationIntrospector|MixIns)|addMixIn|(activate|enable)DefaultTyping\w*|configOverride|findAndRegisterModules|registerSubtypes)$/;

export const MODULE_CALL = /^(add(Key)?(Des|S)erializer|setMixInAnnotations?)$/;

const CHANGES =
  /Feature\b|\b(set(PropertyNaming|Serialization|Default|DateFormat|TimeZone|Visibility|Annotation|MixIn|Serializer|Config)|add(MixIn|Module|(Key)?(Des|S)erializer)|register(Module|Subtypes)|(activate|enable)DefaultTyping|configOverride)/;
const MENTIONS =
  /Mapper|Module|Gson|MessageConverter|\b(readValue|writeValue|convertValue|treeToValue|valueToTree|readTree|reader|writer)/;

/** The names of the type, if it is a library's, or else of its supertypes in libraries. They have no package of Jackson's or Spring's. */
export function libraryNames(type: TypeRef | undefined): string[] {
  if (type?.kind !== "named") return [];
  return (type.declaration ? outsideSupertypes(type.declaration) : [type]).map(({ name }) => name.replace(LIBRARY, ""));
}

export function roleOf(type: TypeRef | undefined): Role | undefined {
  const names = libraryNames(type);
  const role = ROLES.find(([pattern]) => names.some((name) => pattern.test(name)))?.[1];
  // Guice has modules too, so one from a library counts only by what its name says of it.
  const isOutsideModule =
    type?.kind === "named" && !type.declaration && /(jackson|json|problem).*Module$/i.test(type.name);
  return role ?? (isOutsideModule ? "module" : undefined);
}

/** Whether a value of the type may be a mapper, a part of its set-up, or a holder of one. */
export function isOfInterest(type: TypeRef | undefined): boolean {
  if (!type) return false;
  if (type.kind !== "named") return isOfInterest(type.kind === "array" ? type.element : type.bound);
  const isSetting = libraryNames(type).some((name) => SETTING.test(name) || SETTING.test(simpleName(name)));
  return isSetting || roleOf(type) !== undefined || type.args.some(isOfInterest);
}

const texts = new WeakMap<readonly Statement[], string>();

function textOf(body: readonly Statement[]): string {
  if (!texts.has(body)) {
    const parts = syntaxWithin(body, (node) => "position" in node);
    texts.set(body, parts.map((node) => ("text" in node ? node.text : "")).join("\n"));
  }
  return texts.get(body) as string;
}

export function mayChangeMapper(body: readonly Statement[]): boolean {
  return CHANGES.test(textOf(body));
}

export function mayUseMapper(body: readonly Statement[]): boolean {
  return MENTIONS.test(textOf(body)) || mayChangeMapper(body);
}

/** An annotation of Spring's or of another framework, by its simple name. */
export function marked(
  declaration: Declaration | undefined,
  name: RegExp,
): Declaration["annotations"][number] | undefined {
  return declaration?.annotations.find((annotation) => name.test(simpleName(annotation.name)));
}
