// The supertypes that a class has in the output.
import { CAUSES } from "../causes.js";
import { bindingsOf, classChainOf, directSupertypes, substitute } from "../java/inheritance.js";
import type { NamedType, TypeDeclaration } from "../java/syntax.js";
import { CONTAINERS } from "../model/library-types.js";
import type { ClassBody, ClassType } from "../model/model.js";
import type { Context } from "./context.js";
import { hasLostTypeInfo, isOfJdk } from "./obstacles.js";
import { isProjection } from "./projections.js";
import type { TypeConverter } from "./types.js";

/** The interfaces of these libraries have no getters and no annotations of Jackson's. */
const PLAIN_INTERFACES = /^(java|javax|jakarta|com\.infobip\.jackson|com\.fasterxml\.jackson)\./;

/** Those that are kept whole are passed over, since a wrapper has none of their members. `passed` gets them. */
function typedSupertypes(declaration: TypeDeclaration, context: Context, passed: Set<TypeDeclaration>): NamedType[] {
  return directSupertypes(declaration).flatMap((type) => {
    const above = type.declaration;
    if (!above || !context.obstacleOf(above)) return [type];
    if (passed.has(above)) return [];
    passed.add(above);
    return typedSupertypes(above, context, passed);
  });
}

/** The supertypes whose annotations the class cannot inherit at run time. */
export function passedSupertypes(declaration: TypeDeclaration, context: Context): TypeDeclaration[] {
  const passed = new Set<TypeDeclaration>();
  typedSupertypes(declaration, context, passed);
  return [...passed];
}

function isUnknown({ name, declaration }: NamedType, { job }: Context): boolean {
  return !declaration && !job.mappings.has(name) && name !== "java.lang.Object" && !CONTAINERS.has(name);
}

/** Whether the class inherits from one whose properties the sources do not show. */
export function hasUnknownSuperclass(declaration: TypeDeclaration, context: Context): boolean {
  return classChainOf(declaration).some(({ superclass }) => superclass && isUnknown(superclass, context));
}

function reportOutside(type: NamedType, isSuperclass: boolean, context: Context): void {
  const { name, position } = type;
  if (!isUnknown(type, context)) return;
  if (context.program.reportIfUnreadable(type, context.diagnostics)) return;
  const adding = isOfJdk(name) ? "" : `${context.program.whereUnread(name) ?? "Add its folder to the sources."} `;
  const remedy = `${adding}If it has no properties, map it to "Object" under "mappings" in the config.`;
  if (isSuperclass) {
    context.keepOtherProperties();
    const problem = `The supertype ${name} is not in the sources. Its properties are kept in otherProperties, as t.json.`;
    context.diagnostics.warn(position, problem, remedy, CAUSES.outside);
  } else if (!PLAIN_INTERFACES.test(name)) {
    const problem = `The supertype ${name} is not in the sources, so its properties and annotations are unknown.`;
    context.diagnostics.warn(position, problem, remedy, CAUSES.outsideInterface);
  }
}

export function supertypesOf(
  declaration: TypeDeclaration,
  types: TypeConverter,
  context: Context,
): Pick<ClassBody, "superclass" | "interfaces"> {
  const passed = new Set<TypeDeclaration>();
  const supertypes = typedSupertypes(declaration, context, passed);
  const superclasses = [declaration, ...passed].map(({ superclass }) => superclass);
  const bindings = bindingsOf(declaration);
  const found = new Map<TypeDeclaration, ClassType>();
  for (const type of supertypes) {
    const above = type.declaration;
    if (!above) {
      if (!context.obstacleOf(declaration)) reportOutside(type, superclasses.includes(type), context);
      continue;
    }
    const isRaw = type.args.length !== above.typeParameters.length;
    const args = isRaw ? [] : type.args.map((arg) => types.argument(substitute(arg, bindings)));
    found.set(above, { kind: "class", model: context.completeModel(above), args, nullable: false, annotations: [] });
  }
  // What stands behind a projection may have more properties than the interface.
  if (hasLostTypeInfo(declaration, context) || isProjection(declaration)) context.keepOtherProperties();
  const isInterface = ({ model }: ClassType): boolean => model.declaration.kind === "interface";
  const all = [...found.values()];
  return { superclass: all.find((type) => !isInterface(type)), interfaces: all.filter(isInterface) };
}
