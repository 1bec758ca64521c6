// The hierarchies of the Infobip Jackson extension.
import type { CaseFormat } from "../../model/options.js";
import type { Position } from "../diagnostics.js";
import { annotationNamed, classLiteral, flag, simpleName, text } from "../java/annotations.js";
import {
  bindingsOf,
  classChainOf,
  declarationOf,
  lineageOf,
  outsideSupertypes,
  substitute,
} from "../java/inheritance.js";
import { bodyOf } from "../java/lookup.js";
import type { Annotation, NamedType, TypeDeclaration } from "../java/syntax.js";
import { nodesWithin, type Routine } from "../model/code.js";
import type { ClassBody, ClassModel, InfobipHierarchy } from "../model/model.js";
import { Refusal } from "../translate/refusal.js";
import { EnumValues, resolverOf as translatedResolver, type Known } from "../translate/standalone.js";
import type { Context } from "./context.js";

const PACKAGE = "com.infobip.jackson.";

/** Each marker interface carries `@JsonTypeResolveWith` for one of the extension's resolvers. */
const RESOLVER_OF_MARKER = new Map([
  [`${PACKAGE}SimpleJsonHierarchy`, `${PACKAGE}SimpleJsonTypeResolver`],
  [`${PACKAGE}PresentPropertyJsonHierarchy`, `${PACKAGE}PresentPropertyJsonTypeResolver`],
  [`${PACKAGE}SealedSimpleJsonHierarchies`, `${PACKAGE}SealedJsonHierarchiesTypeResolver`],
]);

/** Gives the subtype for a constant. */
type Converter = (constant: EnumValues) => Known | Refusal;

const PROVIDED_TYPE: Converter = (constant) => constant.call("getType");

/** Why a hierarchy cannot be turned into a table. */
class Unreadable extends Error {
  readonly position: Position;

  constructor(position: Position, problem: string) {
    super(problem);
    this.position = position;
  }
}

export function usesInfobip(declaration: TypeDeclaration): boolean {
  return declaration.unit.imports.some(({ name }) => `${name}.`.startsWith(PACKAGE));
}

/** The extension's search: the type itself, then a marker among its own interfaces, then each supertype. */
function resolverOf(declaration: TypeDeclaration): NamedType | undefined {
  const annotations = classChainOf(declaration).flatMap((each) => each.annotations);
  const own = classLiteral(annotationNamed(annotations, `${PACKAGE}JsonTypeResolveWith`));
  if (own) return own;
  const isPreferred = ({ name }: NamedType): boolean => RESOLVER_OF_MARKER.has(name) && name.endsWith("Hierarchy");
  const { interfaces, superclass } = declaration;
  for (const type of [...interfaces.filter(isPreferred), ...interfaces, ...(superclass ? [superclass] : [])]) {
    const name = RESOLVER_OF_MARKER.get(type.name);
    const found = name === undefined ? type.declaration && resolverOf(type.declaration) : { ...type, name };
    if (found) return found;
  }
  return undefined;
}

/** The search stops at a type that has the marker among its own interfaces, even if a supertype is annotated. */
function settingOf(declaration: TypeDeclaration, name: string): Annotation | undefined {
  const own = annotationNamed(declaration.annotations, PACKAGE + name);
  if (own || declaration.interfaces.some((type) => type.name === `${PACKAGE}SimpleJsonHierarchy`)) return own;
  const supertypes = [...declaration.interfaces, declaration.superclass].flatMap((type) => type?.declaration ?? []);
  return supertypes.map((each) => settingOf(each, name)).find(Boolean);
}

function markerEnum(declaration: TypeDeclaration, marker: string): TypeDeclaration | undefined {
  const arg = outsideSupertypes(declaration).find(({ name }) => name === PACKAGE + marker)?.args[0];
  return arg && declarationOf(substitute(arg, bindingsOf(declaration)));
}

function isNull(known: Known | Refusal): boolean {
  return !(known instanceof Refusal) && known.value === null;
}

class HierarchyReader {
  readonly #base: TypeDeclaration;
  readonly #context: Context;

  constructor(base: TypeDeclaration, context: Context) {
    this.#base = base;
    this.#context = context;
  }

  read(resolver: NamedType): InfobipHierarchy | undefined {
    const base = this.#base;
    if (resolver.declaration) return this.#custom(resolver.declaration);
    if (resolver.name === `${PACKAGE}SealedJsonHierarchiesTypeResolver`) {
      const parts = base.subtypes.filter((each) => each.modifiers.has("abstract"));
      return { kind: "sealed", hierarchies: parts.map((each) => this.#context.classModel(each)) };
    }
    const marker = [...RESOLVER_OF_MARKER].find(([, name]) => name === resolver.name)?.[0];
    if (!marker) throw new Unreadable(resolver.position, `The resolver ${resolver.name} is not in the sources.`);
    const constants = markerEnum(base, simpleName(marker));
    // A generic base leaves the enum to its subtypes.
    if (!constants && base.typeParameters.length > 0) return undefined;
    if (!constants) throw new Unreadable(resolver.position, `The enum of ${base.name} is not in the sources.`);
    if (marker.includes("Present")) return this.#presentProperty(constants, "LOWER_CAMEL");
    const property = text(settingOf(base, "JsonTypePropertyName")) ?? "type";
    const inUpperCase = flag(settingOf(base, "JsonTypePropertyValue"), "inUpperCase") ?? true;
    return this.#simple(constants, property, inUpperCase, PROVIDED_TYPE);
  }

  /** A subclass of one of the extension's resolvers, whose constructor does nothing but call `super`. */
  #custom(resolver: TypeDeclaration): InfobipHierarchy {
    const fail = (): never => {
      throw new Unreadable(resolver.position, `The resolver ${resolver.name} does more than pass constants to super.`);
    };
    const constructor = resolver.constructors.toSorted((a, b) => a.parameters.length - b.parameters.length).at(0);
    const [call, ...rest] = constructor?.body ?? [];
    if (call?.kind !== "super" || rest.length > 0) return fail();

    const values = call.args.map((arg) => this.#context.program.evaluator.evaluate(arg, bodyOf(resolver)));
    const [first, second] = values;
    const given = first?.kind === "class" ? declarationOf(first.type) : undefined;
    const parent = resolver.superclass?.name.replace(PACKAGE, "");
    if (parent === "PresentPropertyJsonTypeResolver") {
      const constants = given ?? markerEnum(this.#base, "PresentPropertyJsonHierarchy") ?? fail();
      const caseFormat = !second ? "LOWER_CAMEL" : second.kind === "enum" ? second.name : fail();
      return this.#presentProperty(constants, caseFormat as CaseFormat);
    }
    const accessor = parent === "CompositeJsonTypeResolver" ? call.args.at(2) : undefined;
    if (!given || (!accessor && parent !== "SimpleJsonTypeResolver")) return fail();
    const property = !second ? "type" : second.kind === "string" ? second.value : fail();
    const upper = values.at(accessor ? 3 : 2);
    const inUpperCase = !upper ? true : upper.kind === "boolean" ? upper.value : fail();
    return this.#simple(
      given,
      property,
      inUpperCase,
      accessor ? (constant) => constant.applied(accessor, resolver) : PROVIDED_TYPE,
    );
  }

  #simple(constants: TypeDeclaration, property: string, inUpperCase: boolean, converter: Converter): InfobipHierarchy {
    const [types, defaultType] = [this.#types(constants, converter), this.#defaultType(constants)];
    return { kind: "simple", enum: this.#context.enumModel(constants), types, property, inUpperCase, defaultType };
  }

  #defaultType(constants: TypeDeclaration): ClassModel | undefined {
    const methods = lineageOf(constants).flatMap((each) => each.methods);
    const [method, first] = [methods.find(({ name }) => name === "getDefaultType"), constants.constants.at(0)];
    if (!method || !first) return undefined;
    const value = new EnumValues(constants, first, this.#context.program).call(method.name);
    if (isNull(value)) return undefined;
    return this.#classOf(value, method.position, `The default type of ${constants.name}`);
  }

  #presentProperty(constants: TypeDeclaration, caseFormat: CaseFormat): InfobipHierarchy {
    const types = this.#types(constants, PROVIDED_TYPE);
    return { kind: "presentProperty", enum: this.#context.enumModel(constants), types, caseFormat };
  }

  #types(constants: TypeDeclaration, converter: Converter): Map<string, ClassModel> {
    return new Map(
      constants.constants.flatMap((constant): [string, ClassModel][] => {
        const value = converter(new EnumValues(constants, constant, this.#context.program));
        // An enum that serves parallel hierarchies may have no class for one of them.
        if (isNull(value)) return [];
        return [[constant.name, this.#classOf(value, constant.position, `The type of ${constant.name}`)]];
      }),
    );
  }

  #classOf(known: Known | Refusal, position: Position, what: string): ClassModel {
    const declaration =
      !(known instanceof Refusal) && typeof known.value === "object" && (known.value as TypeDeclaration);
    if (!declaration) throw new Unreadable(position, `${what} is not the literal of a class in the sources.`);
    return this.#context.classModel(declaration);
  }
}

/** The translation of a resolver's own `resolve`, if it has one. The classes that it may give join the model. */
function resolvingCode(resolver: TypeDeclaration, context: Context): Routine | undefined {
  const methods = classChainOf(resolver).flatMap((each) => each.methods);
  const method = methods.find(({ name, parameters, body }) => name === "resolve" && parameters.length === 1 && body);
  if (!method) return undefined;
  const routine =
    context.job.target === "polymapper"
      ? translatedResolver(resolver, method, context.program)
      : new Refusal("the target");
  if (routine instanceof Refusal) {
    throw new Unreadable(
      method.position,
      `The resolver ${resolver.name} is not translated because of ${routine.message}.`,
    );
  }
  const nodes = nodesWithin(routine.steps, true);
  for (const node of nodesWithin([
    ...nodes,
    ...nodes.flatMap((each) => (each.op === "shared" ? [each.shared.term] : [])),
  ])) {
    if (node.op === "class" && node.declaration.kind !== "enum") context.classModel(node.declaration);
  }
  return routine;
}

/** The extension resolves abstract types only. */
export function infobipOf(declaration: TypeDeclaration, context: Context): Pick<ClassBody, "infobip" | "resolver"> {
  const type = declaration.modifiers.has("abstract") ? resolverOf(declaration) : undefined;
  try {
    const resolver = type?.declaration && resolvingCode(type.declaration, context);
    return resolver ? { resolver } : { infobip: type && new HierarchyReader(declaration, context).read(type) };
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    context.keepWhole(declaration, error.position, error.message);
    return {};
  }
}
