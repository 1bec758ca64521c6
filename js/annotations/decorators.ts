// Jackson's and Infobip's annotations. Each sets the `defineClass` option that its comment names, and no more.
import { InvalidDefinitionError } from "../errors/errors.js";
import {
  decorator,
  setClassOptions,
  setPropertyOptions,
  type ClassDecoration,
  type Decoration,
  type MemberDecoration,
  type PropertyDecoration,
  type Site,
} from "./decorate.js";
import type { Indirection } from "../model/member-check.js";
import { isTypeLike } from "../model/node.js";
import type {
  ClassOptions,
  ConversionOptions,
  DelegateOptions,
  FormatOptions,
  IgnorePropertiesOptions,
  IncludeOptions,
  NamingStrategy,
  PresentPropertyHierarchyOptions,
  PropertyOptions,
  PropertySettings,
  SimpleHierarchyOptions,
  Subtypes,
  TypeInfoOptions,
  TypeResolver,
} from "../model/options.js";
import { t } from "../types/t.js";
import type { Class, Infer, TypeLike } from "../model/type.js";
import { giveToJson } from "../write/stringify.js";

function jsonDecorator(apply: (site: Site) => void): Decoration {
  return decorator((site) => {
    apply(site);
    site.withClass(giveToJson);
  });
}

const onProperty = (options: PropertyOptions): MemberDecoration =>
  jsonDecorator((site) => setPropertyOptions(site, options));

function onClass(options: ClassOptions): ClassDecoration {
  return jsonDecorator((site) => {
    if (site.kind !== "class")
      throw new InvalidDefinitionError(
        `The decorator for ${Object.keys(options)[0]} belongs on a class, not on ${site.name}.`,
      );
    setClassOptions(site, options);
  });
}

function onEither(options: ClassOptions & PropertyOptions): Decoration {
  return jsonDecorator((site) =>
    site.kind === "class" ? setClassOptions(site, options) : setPropertyOptions(site, options),
  );
}

function onMember(option: "value" | "anySetter" | "anyGetter", type: TypeLike): MemberDecoration {
  return jsonDecorator((site) => {
    if (site.kind === "class" || site.isStatic || site.access) {
      throw new InvalidDefinitionError(
        `The decorator for ${option} belongs on an instance member that is not #private, which ${site.name} is not.`,
      );
    }
    setClassOptions(site, { [option]: { member: site.name, type } });
  });
}

/**
 * `properties`. On a field, an accessor, or a method such as `setSite(site)` or `getSite()`. It does not compile if the
 * member's type cannot be `type`.
 */
export function JsonProperty<X extends TypeLike>(
  type: X,
  settings?: PropertySettings & { readonly [Option in Indirection]?: undefined },
): PropertyDecoration<Infer<X>>;
export function JsonProperty(type: TypeLike, settings?: PropertySettings): MemberDecoration;
export function JsonProperty(type: TypeLike, settings: PropertySettings = {}): MemberDecoration {
  return onProperty({ ...settings, type });
}

/** `alias`. */
export function JsonAlias(...names: (string | readonly string[])[]): MemberDecoration {
  return onProperty({ alias: names.flat() });
}

/** `ignore`. */
export function JsonIgnore(): MemberDecoration {
  return onProperty({ ignore: true });
}

/** `name`, `nulls` and `contentNulls`. */
export function JsonSetter(settings: Pick<PropertySettings, "name" | "nulls" | "contentNulls">): MemberDecoration {
  return onProperty(settings);
}

/** `unwrapped`. */
export function JsonUnwrapped(affixes: { readonly prefix?: string; readonly suffix?: string } = {}): MemberDecoration {
  return onProperty({ unwrapped: affixes });
}

/** `enumDefaultValue`. A constant cannot be decorated, so this stands on the property. */
export function JsonEnumDefaultValue(constant: string | number): MemberDecoration {
  return onProperty({ enumDefaultValue: constant });
}

/** `value`. */
export function JsonValue(type: TypeLike): MemberDecoration {
  return onMember("value", type);
}

/** `anySetter`. */
export function JsonAnySetter(type: TypeLike = t.unknown): MemberDecoration {
  return onMember("anySetter", type);
}

/** `anyGetter`. */
export function JsonAnyGetter(type: TypeLike = t.unknown): MemberDecoration {
  return onMember("anyGetter", type);
}

function addDelegate(site: Site, delegate: DelegateOptions): void {
  const earlier = site.metadata.options.delegate ?? [];
  const list = (isTypeLike(earlier) ? [{ type: earlier }] : [earlier].flat()) as DelegateOptions[];
  setClassOptions(site, { delegate: [...list, delegate] });
}

/**
 * `creator`, or `delegate`. On the class for its constructor, or on a static factory.
 * @example `@JsonCreator(["amount", "currency"])`, `@JsonCreator({ mode: "DELEGATING", type: t.string })`
 */
export function JsonCreator(
  creator: readonly string[] | { readonly mode: "DELEGATING"; readonly type: TypeLike },
): Decoration {
  return jsonDecorator((site) => {
    if (site.kind !== "class" && !(site.isStatic && site.method)) {
      throw new InvalidDefinitionError(`@JsonCreator belongs on the class or on a static method, not on ${site.name}.`);
    }
    const factory = site.method as ((...args: never[]) => unknown) | undefined;
    if ("mode" in creator) addDelegate(site, { type: creator.type, factory });
    else setClassOptions(site, { creator: { properties: creator, factory } });
  });
}

/** `typeInfo`. */
export function JsonTypeInfo(typeInfo: TypeInfoOptions): Decoration {
  return onEither({ typeInfo });
}

/** `subtypes`. */
export function JsonSubTypes(subtypes: Subtypes | (() => Subtypes)): Decoration {
  return onEither({ subtypes });
}

/** `ignoreProperties`. */
export function JsonIgnoreProperties(ignoreProperties: IgnorePropertiesOptions): Decoration {
  return onEither({ ignoreProperties });
}

/** `includeProperties`. */
export function JsonIncludeProperties(includeProperties: readonly string[]): Decoration {
  return onEither({ includeProperties });
}

/** `include`. */
export function JsonInclude(include: IncludeOptions): Decoration {
  return onEither({ include });
}

/** `format`. */
export function JsonFormat(format: FormatOptions): Decoration {
  return onEither({ format });
}

/** `serialize`. */
export function JsonSerialize(serialize: ConversionOptions = {}): Decoration {
  return onEither({ serialize });
}

/** `deserialize`. */
export function JsonDeserialize(deserialize: ConversionOptions): Decoration {
  return onEither({ deserialize });
}

/** `typeName`. */
export function JsonTypeName(typeName: string): ClassDecoration {
  return onClass({ typeName });
}

/** `naming`. */
export function JsonNaming(naming: NamingStrategy): ClassDecoration {
  return onClass({ naming });
}

/** `propertyOrder`. */
export function JsonPropertyOrder(propertyOrder: NonNullable<ClassOptions["propertyOrder"]>): ClassDecoration {
  return onClass({ propertyOrder });
}

/** `rootName`. */
export function JsonRootName(rootName: string): ClassDecoration {
  return onClass({ rootName });
}

/** What Java knows of a class without an annotation: `className`, `abstract`, `final` and `supertypes`. */
export function JsonClass(
  options: Pick<ClassOptions, "className" | "abstract" | "final" | "supertypes">,
): ClassDecoration {
  return onClass(options);
}

/** `simpleHierarchy`. */
export function SimpleJsonHierarchy(simpleHierarchy: SimpleHierarchyOptions): ClassDecoration {
  return onClass({ simpleHierarchy });
}

/** `presentPropertyHierarchy`. */
export function PresentPropertyJsonHierarchy(
  presentPropertyHierarchy: PresentPropertyHierarchyOptions,
): ClassDecoration {
  return onClass({ presentPropertyHierarchy });
}

/** `sealedHierarchies`. */
export function SealedSimpleJsonHierarchies(sealedHierarchies: () => readonly Class[]): ClassDecoration {
  return onClass({ sealedHierarchies });
}

/** `resolveWith`. */
export function JsonTypeResolveWith(resolveWith: TypeResolver): ClassDecoration {
  return onClass({ resolveWith });
}
