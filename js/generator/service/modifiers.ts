// A `BeanSerializerModifier` may change every class, unless each of its methods first asks for certain ones.
import type { TypeIndex } from "../java/lookup.js";
import type { Method, NamedType, TypeDeclaration } from "../java/syntax.js";
import { syntaxWithin } from "../java/walk.js";
import { resolved } from "./flow/members.js";

const ASKS_FOR_CLASS = /\.(getBeanClass|getType)\(\)/;

/** It knows `if (isOther) return …; …` and `if (isOurs) { … } return …;`, where a plain `return` hands back what came in. */
function classesAskedFor({ body = [] }: Method, owner: TypeDeclaration, index: TypeIndex): NamedType[] {
  const [guard, ...rest] = body;
  if (guard?.kind !== "if" || guard.otherwise.length > 0 || !ASKS_FOR_CLASS.test(guard.test.text)) return [];
  const isNegated = /^!|!=/.test(guard.test.text);
  const [other, ...more] = isNegated ? guard.body : rest;
  const handsBack =
    other?.kind === "return" && (other.value?.kind === "name" || other.value?.text.startsWith("super."));
  const classes = syntaxWithin([guard.test]).flatMap((node) =>
    node.kind === "class" && node.type.kind === "named" ? [node.type] : [],
  );
  const hasOtherCases = guard.test.text.split(isNegated ? "&&" : "||").some((part) => !part.includes(".class"));
  return handsBack && more.length === 0 && !hasOtherCases ? classes.map((type) => resolved(type, owner, index)) : [];
}

/** The only classes that the modifier changes, with their subclasses, if its code shows that. `owner` is the named class that it stands in. */
export function modifiedClasses(
  modifier: TypeDeclaration,
  owner: TypeDeclaration,
  index: TypeIndex,
): NamedType[] | undefined {
  if (modifier.superclass?.declaration) return undefined;
  const hooks = modifier.methods.filter(({ name }) =>
    /^(modify\w+|changeProperties|orderProperties|updateBuilder)$/.test(name),
  );
  const asked = hooks.map((method) => classesAskedFor(method, owner, index));
  const isLimited = asked.every((types) => types.length > 0 && types.every(({ name }) => name !== "java.lang.Object"));
  return isLimited ? asked.flat() : undefined;
}
