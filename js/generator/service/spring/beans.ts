// Spring's beans, as far as they have to do with its mapper.
import { flag, itemsOf, strings, text } from "../../java/annotations.js";
import { typeOfDeclaration } from "../../java/inheritance.js";
import { enclosingTypes } from "../../java/lookup.js";
import type { Declaration, Method, TypeDeclaration, TypeRef } from "../../java/syntax.js";
import { libraryNames, marked } from "../flow/roles.js";
import type { Site } from "../flow/values.js";
import { profileHolds, type Application } from "../project/application.js";

const COMPONENT =
  /^(Component|Service|Repository|(Rest)?Controller(Advice)?|(Auto)?Configuration|SpringBoot(Application|Configuration)|J(son|ackson)Component|Named|Singleton|ApplicationScoped)$/;

export interface Bean {
  readonly site: Site;
  readonly type: TypeRef;
  /** The `@Bean` method, or the constructor of the component. */
  readonly maker: Method;
}

export function isComponent(declaration: TypeDeclaration): boolean {
  const isStereotype = ({ declaration: own }: Declaration["annotations"][number]): boolean =>
    marked(own, COMPONENT) !== undefined;
  const hasBeans = declaration.methods.some((method) => marked(method, /^Bean$/));
  return marked(declaration, COMPONENT) !== undefined || hasBeans || declaration.annotations.some(isStereotype);
}

export function beansOf(declarations: readonly TypeDeclaration[]): Bean[] {
  return declarations.flatMap((owner): Bean[] => {
    const made = owner.methods.filter((method) => marked(method, /^Bean$/));
    const isBean = marked(owner, COMPONENT) ?? (owner.outer && marked(owner.outer, /^J(son|ackson)Component$/));
    const [maker] = isBean && !owner.modifiers.has("abstract") ? owner.constructors : [];
    const own = maker ? [{ site: { owner }, type: typeOfDeclaration(owner), maker }] : [];
    return [...own, ...made.map((member) => ({ site: { owner, member }, type: member.type, maker: member }))];
  });
}

export function isOfType({ type }: Bean, pattern: RegExp): boolean {
  return libraryNames(type).some((name) => pattern.test(name));
}

export function beanMarked({ site }: Bean, name: RegExp): Declaration["annotations"][number] | undefined {
  return marked(site.member ?? site.owner, name);
}

export function beanNames(method: Method): string[] {
  const [bean, qualifier] = [marked(method, /^Bean$/), marked(method, /^Qualifier$/)];
  return [method.name, ...strings(bean, "value"), ...strings(bean, "name"), ...strings(qualifier, "value")];
}

/** Boot's own customizer has 0, and one without an order comes last. */
export function orderOf(bean: Bean): number {
  const [order] = itemsOf(beanMarked(bean, /^Order$/), "value");
  if (order?.kind === "int") return Number(order.value);
  return order && /HIGHEST/.test("name" in order ? order.name : "text" in order ? order.text : "")
    ? -Infinity
    : Number.MAX_VALUE;
}

/** Whether `@Profile` and `@ConditionalOnProperty` let the code run. Any other condition is taken to hold. */
export function isActive({ owner, member }: Site, application: Application): boolean {
  return [member, ...enclosingTypes(owner)].every((each) => {
    const profiles = strings(marked(each, /^Profile$/), "value");
    if (profiles.length > 0 && !profileHolds(profiles.join(), application.profiles)) return false;
    const condition = marked(each, /^ConditionalOn(Boolean)?Property$/);
    const prefix = text(condition, "prefix")?.replace(/\.?$/, ".") ?? "";
    const wanted = text(condition, "havingValue") ?? flag(condition, "havingValue")?.toString();
    return [...strings(condition, "name"), ...strings(condition, "value")].every((name) => {
      const value = application.get(prefix + name)?.toLowerCase();
      if (value === undefined) return flag(condition, "matchIfMissing") === true;
      return wanted === undefined ? value !== "false" : value === wanted.toLowerCase();
    });
  });
}
