// Java types to the types of the model.
import { CAUSES } from "../causes.js";
import { UsageError } from "../diagnostics.js";
import { choice } from "../java/annotations.js";
import { declarationOf, rawName, substitute } from "../java/inheritance.js";
import type { Annotation, NamedType, TypeDeclaration, TypeParameter, TypeRef } from "../java/syntax.js";
import { ONE_OR_MANY } from "../model/library-classes.js";
import {
  CONTAINERS,
  FIXED_CONTENTS,
  isTemporal,
  LIBRARY_SCALARS,
  MAP_ENTRIES,
  MULTIMAPS,
  PRIMITIVES,
  SCALARS,
  type ContainerKind,
  type LibraryScalar,
} from "../model/library-types.js";
import { isBox, scalar, type ScalarName, type ValueShape, type ValueType } from "../model/model.js";
import { markedMembers, membersOf } from "./accessors.js";
import { isMarked, jackson } from "./annotations.js";
import { containerAnnotations, containerSupertype } from "./container-classes.js";
import type { Context, Obstacle } from "./context.js";
import {
  convertedType,
  customClasses,
  customClassesOf,
  replacement,
  writesAsString,
  type Part,
} from "./conversions.js";
import { checkTimestampUnit, formatObstacle, isPatterned, valueFormat } from "./formats.js";
import { isNonNull } from "./non-null.js";
import { customCodeObstacle, objectIdObstacle, reportObstacle, scalarIdObstacle, typeIdObstacle } from "./obstacles.js";
import { mapperFormatOf, registeredFor } from "./registered.js";

/** Stands in for a type that cannot be known. */
export function fallback(problem?: string): ValueType {
  return {
    kind: "scalar",
    name: "object",
    primitive: false,
    nullable: true,
    annotations: [],
    isFallback: true,
    problem,
  };
}

/** Jackson writes a key that has no `@JsonValue` by its `toString()`, whatever it is as a value. */
function isKeptAsText(key: ValueType): boolean {
  if (key.kind === "class") return markedMembers(membersOf(key.model.declaration), "JsonValue").length === 0;
  return "element" in key || (key.kind === "scalar" && (key.name === "object" || key.name === "jsonNode"));
}

function unwrapsParameter({ fields }: TypeDeclaration): boolean {
  return fields.some(
    ({ type, annotations }) => type.kind === "named" && type.variable && isMarked(annotations, "JsonUnwrapped"),
  );
}

/** The key of the mapping that stands in for one of these custom classes. */
function mappingFor(classes: readonly NamedType[], { job }: Context): string | undefined {
  return classes.find(({ name }) => job.mappings.has(name))?.name;
}

/** Whether a mapping takes the place of the type, which then gets no class. */
export function isReplaced(declaration: TypeDeclaration, context: Context): boolean {
  const custom = customClassesOf(declaration, context);
  return context.job.mappings.has(declaration.qualifiedName) || mappingFor(custom, context) !== undefined;
}

const JODA = "org.joda.";

/** Converts the types that the members of one class have. */
export class TypeConverter {
  readonly #context: Context;
  readonly #parameters: readonly TypeParameter[];
  /** The bounds, mappings and container classes being converted. Any of them may mention itself. */
  readonly #open = new Set<unknown>();

  constructor(owner: TypeDeclaration, context: Context) {
    this.#context = context;
    this.#parameters = owner.typeParameters;
  }

  /** `overrides` are the annotations of the property, which may replace the type or a `part` of it. */
  convert(type: TypeRef, overrides: readonly Annotation[] = [], part: Part = "value"): ValueType {
    const shape = this.#overridden(type, overrides, part);
    const isPrimitive = shape.kind === "scalar" && shape.primitive;
    const nullable = !isPrimitive && !(this.#context.job.nonNull && isNonNull(type.annotations));
    return { ...shape, nullable, annotations: type.annotations };
  }

  /**
   * A class's type argument. Whether it may be null is decided where the class uses its parameter, but only the
   * argument can bring the `undefined` of an `Optional`.
   */
  argument(type: TypeRef): ValueType {
    const converted = this.convert(type);
    return { ...converted, nullable: converted.nullable && isBox(converted) };
  }

  /** A bound outside the sources, such as `Comparable`, says nothing about JSON unless it is a scalar. */
  bound(parameter: TypeParameter): ValueType | undefined {
    const { bound } = parameter;
    if (bound?.kind !== "named" || (!bound.declaration && !SCALARS.has(bound.name))) return undefined;
    return this.#unlessOpen(parameter, () => this.argument({ ...bound, args: [] }));
  }

  #unlessOpen<T>(key: unknown, convert: () => T): T | undefined {
    if (this.#open.has(key)) return undefined;
    this.#open.add(key);
    const result = convert();
    this.#open.delete(key);
    return result;
  }

  #overridden(type: TypeRef, overrides: readonly Annotation[], part: Part): ValueShape {
    const custom = customClasses(overrides, part);
    const mapping = mappingFor(custom, this.#context);
    if (mapping !== undefined) return this.#mapped(mapping);
    const converted = convertedType(overrides, part);
    if (converted) return this.#shape(converted, []);
    const obstacle =
      custom.length > 0
        ? customCodeObstacle(custom[0])
        : part === "value" && (typeIdObstacle(overrides) ?? objectIdObstacle(overrides));
    if (obstacle) return this.#keptWhole(obstacle);
    const ofScalar = part !== "key" && scalarIdObstacle(overrides, type);
    if (ofScalar) return this.#keptWhole(ofScalar);
    const narrowed = replacement(jackson(overrides, "JsonDeserialize"), part);
    const actual = narrowed && type.kind === "named" ? { ...narrowed, args: type.args } : (narrowed ?? type);
    // What a property says of its elements' JSON holds at any depth.
    const inner =
      part === "content"
        ? overrides.filter(({ name }) => name.endsWith(".JsonFormat") || writesAsString(overrides))
        : [];
    const shape = this.#shape(actual, part === "value" ? overrides : inner);
    if (part === "key" && this.#context.setup.keys.has(rawName(actual))) return scalar("string");
    // A service quotes a long because a JavaScript number would round it.
    if (part !== "key" && shape.kind === "scalar" && shape.name === "long" && this.#quotes(overrides))
      return { ...shape, name: "bigInteger", runtimeName: "long" };
    // The mapper's formats are for the JDK's classes.
    if (rawName(actual).startsWith(JODA)) return shape;
    // Of all keys, only a date has the mapper's format.
    if (shape.kind !== "scalar" || (part === "key" && shape.name !== "date")) return shape;
    return this.#formatted(
      actual.kind === "wildcard" ? (actual.bound ?? actual) : actual,
      shape,
      part === "key" ? [] : overrides,
    );
  }

  #formatted(
    type: TypeRef,
    plain: Extract<ValueShape, { kind: "scalar" }>,
    overrides: readonly Annotation[],
  ): ValueShape {
    const format = mapperFormatOf(type, plain.name, valueFormat(jackson(overrides, "JsonFormat")), this.#context);
    if (format && "problem" in format) return this.#keptWhole(format);
    const shape = format ? { ...plain, format } : plain;
    // Without a mapper, a number that the service quotes arrives as text.
    if (!isTemporal(shape.name))
      return format?.shape === "STRING" && this.#context.job.target !== "polymapper" ? scalar("string") : shape;
    const unformatted = formatObstacle(overrides, shape, format);
    if (unformatted) return this.#keptWhole(unformatted);
    checkTimestampUnit(overrides, shape.name, this.#context);
    if (!isPatterned(overrides) && !format?.pattern && !format?.timezone) return shape;
    // Without a mapper, nothing would apply the pattern.
    return this.#context.job.target === "polymapper" ? { ...shape, isPatterned: true } : scalar("string");
  }

  #quotes(overrides: readonly Annotation[]): boolean {
    const { long, quotedLong, target } = this.#context.job;
    const isQuoted = writesAsString(overrides) || choice(jackson(overrides, "JsonFormat"), "shape") === "STRING";
    return isQuoted && long !== quotedLong && target === "polymapper";
  }

  #shape(type: TypeRef, overrides: readonly Annotation[]): ValueShape {
    if (type.kind === "wildcard") return type.bound ? this.#shape(type.bound, overrides) : scalar("object");
    if (type.kind === "array") {
      const replaced = this.#registered(type, []);
      if (replaced) return replaced;
      const element = rawName(type.element);
      if (element === "byte" || element === "char") return scalar(element === "byte" ? "bytes" : "string");
      return { kind: "array", element: this.convert(type.element, overrides, "content") };
    }
    const { name, variable, declaration } = type;
    if (variable) {
      const [index, bound] = [this.#parameters.indexOf(variable), this.bound(variable)];
      return index < 0 ? (bound ?? scalar("object")) : { kind: "parameter", index, name, bound };
    }
    if (this.#context.job.mappings.has(name)) return this.#mapped(name, type.args);
    if (declaration) return this.#declared(type, declaration, overrides);
    const replaced = this.#registered(type, type.args);
    if (replaced) return replaced;
    if (PRIMITIVES.has(name)) return { kind: "scalar", name: name as ScalarName, primitive: true };
    const [scalarName, container] = [SCALARS.get(name), CONTAINERS.get(name)];
    if (container) return this.#container(container, type, overrides);
    const library = LIBRARY_SCALARS.get(name);
    if (library) return this.#libraryScalar(library, name, overrides);
    if (scalarName) return scalar(scalarName);
    if (MAP_ENTRIES.has(name)) return this.#container("map", type, overrides);
    if (name === ONE_OR_MANY) return { kind: "list", element: this.argument(type.args[0]), mayBeBare: true };
    if (MULTIMAPS.test(name)) {
      const values: NamedType = { ...type, name: "java.util.List", args: type.args.slice(1), annotations: [] };
      return this.#container("map", { ...type, args: type.args.length > 0 ? [type.args[0], values] : [] }, overrides);
    }
    if (this.#context.program.reportIfUnreadable(type, this.#context.diagnostics)) return fallback();
    const problem = `The type ${name} is not in the sources.`;
    return this.#keptWhole({ position: type.position, problem, cause: CAUSES.outside, mappingKey: name });
  }

  /** What stands for a type outside the sources, if the mapper has custom code for it. */
  #registered(type: TypeRef, args: readonly TypeRef[]): ValueShape | undefined {
    const registered = registeredFor(type, this.#context);
    const mapping = mappingFor(registered, this.#context);
    // A mapping may say that the JSON is that of the type itself.
    if (mapping !== undefined) return this.#open.has(mapping) ? undefined : this.#mapped(mapping, args);
    return registered.length > 0 ? this.#keptWhole(customCodeObstacle(registered[0])) : undefined;
  }

  #libraryScalar(library: LibraryScalar, name: string, overrides: readonly Annotation[]): ValueShape {
    // The letters of Joda's patterns are not quite the JDK's, so such a text stays as it is.
    const isText = name.startsWith(JODA) && isPatterned(overrides);
    return isText ? scalar("string") : { kind: "scalar", primitive: false, ...library };
  }

  #keptWhole(obstacle: Obstacle): ValueShape {
    return fallback(reportObstacle(obstacle, this.#context));
  }

  #container(kind: ContainerKind, { name, args }: NamedType, overrides: readonly Annotation[]): ValueShape {
    const content = (arg: TypeRef | undefined, part: Part): ValueType =>
      arg
        ? this.convert(arg, overrides, part)
        : { ...scalar(FIXED_CONTENTS.get(name) ?? "object"), ...(FIXED_CONTENTS.has(name) && { isUnboxed: true }) };
    // Jackson 3 reads a Set or a Map of an enum's constants as an EnumSet or an EnumMap.
    const first = declarationOf(args.at(0));
    const isOfEnum = first?.kind === "enum" && !this.#context.obstacleOf(first);
    const isOrdered = isOfEnum && this.#context.jackson === 3 && /^java\.util\.(Set|Map)$/.test(name);
    if (kind !== "map" && kind !== "sortedMap")
      return { kind: isOrdered ? "sortedSet" : kind, element: content(args.at(0), "content") };
    const given = content(args.at(0), "key");
    const key = isKeptAsText(given) ? scalar("string") : given;
    return {
      kind: isOrdered ? "sortedMap" : kind,
      key: { ...key, nullable: false },
      element: content(args.at(1), "content"),
    };
  }

  #declared(type: NamedType, declaration: TypeDeclaration, overrides: readonly Annotation[]): ValueShape {
    const mapping = mappingFor(customClassesOf(declaration, this.#context), this.#context);
    if (mapping !== undefined) return this.#mapped(mapping);
    const obstacle = this.#context.obstacleOf(declaration);
    if (obstacle) return this.#keptWhole(obstacle);
    if (declaration.kind === "enum") return { kind: "enum", model: this.#context.enumModel(declaration) };
    const container = containerSupertype(declaration);
    if (container) {
      const given = declaration.typeParameters.slice(0, type.args.length);
      const actual = substitute(container, new Map(given.map((parameter, index) => [parameter, type.args[index]])));
      return (
        this.#unlessOpen(declaration, () => this.#shape(actual, [...overrides, ...containerAnnotations(type)])) ??
        scalar("object")
      );
    }
    const isOpen = (arg: TypeRef): boolean => arg.kind === "wildcard" && !arg.bound;
    const isRaw = type.args.every(isOpen) || type.args.length !== declaration.typeParameters.length;
    const args = isRaw ? [] : type.args.map((arg) => this.argument(arg));
    // The properties of an unwrapped value have no place unless that is of a class.
    if (unwrapsParameter(declaration) && !args.some(({ kind }) => kind === "class" || kind === "parameter")) {
      const problem = `${declaration.name} unwraps a value whose class is not known here.`;
      return this.#keptWhole({ position: type.position, problem, cause: CAUSES.unfollowed });
    }
    return { kind: "class", model: this.#context.classModel(declaration), args };
  }

  /** A substitute without type arguments gets those of the type that it replaces. */
  #mapped(key: string, args: readonly TypeRef[] = []): ValueShape {
    const source = this.#context.job.mappings.get(key);
    if (typeof source === "object") return { kind: "external", source };
    const type = this.#context.program.substitutes.get(key) as TypeRef;
    const reached = this.#unlessOpen(key, () => this.#shape(type, []));
    if (!reached) throw new UsageError(`The mapping for ${key} leads back to itself.`);
    if (type.kind !== "named" || type.args.length > 0 || args.length === 0) return reached;
    const container = CONTAINERS.get(type.name);
    return container ? this.#container(container, { ...type, args }, []) : this.#shape({ ...type, args }, []);
  }
}
