// The custom serializers and deserializers that code registers on a mapper, where no annotation names them.
import { simpleName } from "./annotations.js";
import { bindingsOf, outsideSupertypes, rawName, substitute, typeOfDeclaration } from "./inheritance.js";
import { enclosingTypes } from "./lookup.js";
import type { NamedType, TypeDeclaration } from "./syntax.js";

const REGISTRATION =
  /\b(?:add(?:Des|S)erializer|(?:des|s)erializerByType)\s*\(\s*(?:[\w.]+\.class\s*,\s*)?(?:new\s+)?([\w.]+)/g;
const CUSTOM_CODE = /^com\.fasterxml\.jackson\..*(?<!Key)(Des|S)erializer$/;

/** Code for these changes values, such as by trimming them, and not their form. */
const KEEPS_FORM = /^java\.lang\.(String|Object)$/;

/** The words in calls such as `module.addSerializer(Money.class, new MoneySerializer())` that may name a class. */
export function registeredNames(source: string): string[] {
  return [...source.matchAll(REGISTRATION)].flatMap(([, name]) => name.split("."));
}

/** The classes with custom code, by the qualified name of the type that they are for. */
export function registrationsAmong(
  declarations: readonly TypeDeclaration[],
  names: ReadonlySet<string>,
): Map<string, NamedType[]> {
  const found = new Map<string, NamedType[]>();
  for (const declaration of declarations) {
    const marks = enclosingTypes(declaration).flatMap(({ annotations }) => annotations);
    if (!names.has(declaration.name) && !marks.some(({ name }) => /^(Json|Jackson)Component$/.test(simpleName(name))))
      continue;
    const given = outsideSupertypes(declaration).find(({ name }) => CUSTOM_CODE.test(name))?.args[0];
    const type = given && substitute(given, bindingsOf(declaration));
    if (type?.kind !== "named" || type.variable || KEEPS_FORM.test(type.name)) continue;
    found.set(rawName(type), [...(found.get(rawName(type)) ?? []), typeOfDeclaration(declaration)]);
  }
  return found;
}
