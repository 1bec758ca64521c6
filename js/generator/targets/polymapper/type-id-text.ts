// The members that tell the subtypes of a hierarchy from each other, and from anything else.
import type { ClassModel } from "../../model/model.js";
import { key, literal, WIDTH } from "../typescript/code.js";

function typeIdLines({ typeId, superclass }: ClassModel): string[] {
  if (!typeId) return [];
  const { own, all } = typeId;
  const modifiers = `${own === undefined ? "abstract " : ""}${superclass?.model.typeId ? "override " : ""}readonly`;
  const head = `${modifiers} ${key(typeId.key)}`;
  const end = own === undefined ? ";" : ` = ${literal(own)};`;
  if (own !== undefined && all?.length === 1) return [head + end];
  const parts = all?.map((id) => literal(id)) ?? ["string"];
  const line = `${head}: ${parts.join(" | ") || "never"}${end}`;
  if (line.length + 2 <= WIDTH || parts.length < 2) return [line];
  return [`${head}:`, ...parts.map((part, index) => `  | ${part}${index === parts.length - 1 ? end : ""}`)];
}

/** A base type that requires no member would accept any value, so it gets one that only the compiler sees. */
function isBranded({ union, typeId, abstract, members }: ClassModel): boolean {
  return union !== undefined && abstract && !typeId && members.length === 0;
}

/** The branded types among a class and all its supertypes. */
function brandsOf(model: ClassModel | undefined): ClassModel[] {
  if (!model) return [];
  const above = [model.superclass, ...model.interfaces].flatMap((type) => brandsOf(type?.model));
  return [...new Set([...above, ...(isBranded(model) ? [model] : [])])];
}

/** Without indentation. */
export function identityLines(model: ClassModel): string[] {
  const inherited = brandsOf(model.superclass?.model);
  const brands = brandsOf(model).filter((brand) => !inherited.includes(brand));
  return [...typeIdLines(model), ...brands.map(({ name }) => `declare readonly ${literal(`~${name}`)}: true;`)];
}
