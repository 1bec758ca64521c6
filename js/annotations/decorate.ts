// Makes one decorator out of the calling conventions: the standard one, TypeScript's legacy one, and the draft of 2018.
import { InvalidDefinitionError } from "../errors/errors.js";
import { superclassOf } from "../model/lineage.js";
import type { IsMismatch, KnownMember, MemberOf, TypeMismatch } from "../model/member-check.js";
import { addOptions, addProperty, metadataToFill, standardMetadataOf, type Metadata } from "../model/metadata.js";
import type { ClassOptions, PropertyOptions } from "../model/options.js";
import type { Class } from "../model/type.js";

/** A decorator for a class, in either convention. */
export type ClassDecoration = (target: Function, context?: ClassDecoratorContext) => void;

/** A decorator for a field, an accessor or a method, in either convention. */
export interface MemberDecoration {
  (value: unknown, context: ClassMemberDecoratorContext): void;
  (target: object, key: string | symbol, descriptor?: PropertyDescriptor): void;
}

type ValueIn<Context> = Context extends { access: { get(instance: never): infer Value } }
  ? Value
  : Context extends { access: { set(instance: never, value: infer Value): void } }
    ? Value
    : unknown;

type IfMismatch<Declared, Member> = IsMismatch<Declared, Member> extends true ? unknown : never;

/**
 * A decorator for a member that holds a `T`. Its own signatures apply only to a proven mismatch, and give a result that
 * no decorator may have. What the compiler cannot decide, as for a type parameter, falls to the inherited ones.
 */
export interface PropertyDecoration<T> extends MemberDecoration {
  <Context extends ClassMemberDecoratorContext>(
    value: unknown,
    context: Context & IfMismatch<T, ValueIn<Context>>,
  ): TypeMismatch<T, ValueIn<Context>>;
  <Instance extends object, Key extends string>(
    target: Instance & IfMismatch<T, KnownMember<MemberOf<Instance, Key>>>,
    key: Key,
    descriptor?: PropertyDescriptor,
  ): TypeMismatch<T, MemberOf<Instance, Key>>;
}

export type Decoration = ClassDecoration & MemberDecoration;

/** What a decorator stands on. */
export interface Site {
  readonly metadata: Metadata;
  readonly kind: "class" | "field" | "accessor" | "method";
  /** The class's name, or the member's key. */
  readonly name: string;
  readonly isStatic: boolean;
  /** Calls `use` with the class: at once, or where the convention hides the class, before it has any instance to use. */
  readonly withClass: (use: (target: Function) => void) => void;
  readonly method?: Function;
  /** The only way to a `#private` member. */
  readonly access?: { get?(instance: never): unknown; set?(instance: never, value: never): void };
}

/** The metadata of the classes that wait for their first instance. */
const awaited = /* @__PURE__ */ new WeakSet<object>();

function laterClass(context: ClassMemberDecoratorContext, use: (target: Function) => void): void {
  const metadata = context.metadata as object;
  if (awaited.has(metadata)) return;
  awaited.add(metadata);
  let isDone = false;
  context.addInitializer(function (this: unknown): void {
    if (isDone) return;
    isDone = true;
    let target = context.static ? (this as Class) : (Object.getPrototypeOf(this) as { constructor: Class }).constructor;
    // The first instance may be one of a subclass.
    for (let above: Class | undefined = target; above; above = superclassOf(above))
      if (standardMetadataOf(above) === metadata) target = above;
    use(target);
  });
}

function standardSite(value: unknown, context: DecoratorContext): Site {
  if (!context.metadata) {
    throw new InvalidDefinitionError(
      "Standard decorators need decorator metadata: use TypeScript 5.2 or later, or defineClass.",
    );
  }
  const metadata = metadataToFill(context.metadata);
  const withClass: Site["withClass"] = (use) =>
    context.kind === "class" ? use(value as Function) : laterClass(context, use);
  if (context.kind === "class")
    return { metadata, kind: "class", name: context.name ?? "a class", isStatic: false, withClass };
  const kind = context.kind === "field" || context.kind === "method" ? context.kind : "accessor";
  const method = kind === "method" ? (value as Function) : undefined;
  const access = context.private ? (context.access as Site["access"]) : undefined;
  return { metadata, kind, name: memberName(context.name), isStatic: context.static, method, access, withClass };
}

function legacySite(
  target: object,
  key: string | symbol | undefined,
  descriptor: PropertyDescriptor | undefined,
): Site {
  const isStatic = typeof target === "function";
  const owner = isStatic ? (target as Function) : target.constructor;
  const metadata = metadataToFill(owner);
  const withClass: Site["withClass"] = (use) => use(owner);
  if (typeof descriptor === "number") {
    throw new InvalidDefinitionError(
      "A parameter cannot be decorated. Decorate the field, and name it in @JsonCreator.",
    );
  }
  if (key === undefined)
    return { metadata, kind: "class", name: (target as Function).name, isStatic: false, withClass };
  const method = typeof descriptor?.value === "function" ? (descriptor.value as Function) : undefined;
  const kind = method ? "method" : descriptor?.get || descriptor?.set ? "accessor" : "field";
  return { metadata, kind, name: memberName(key), isStatic, method, withClass };
}

function memberName(key: string | symbol): string {
  if (typeof key === "string") return key;
  throw new InvalidDefinitionError(`The member ${String(key)} has a symbol for its key. JSON needs a name.`);
}

/** The one argument of a decorator in the draft of 2018, which Next emits without `experimentalDecorators`. */
interface DraftElement {
  readonly kind: "class" | "field" | "method";
  readonly key?: string | symbol;
  readonly placement?: "own" | "prototype" | "static";
  readonly descriptor?: PropertyDescriptor;
}

/** The class does not exist yet, so the element asks to be called again with it. */
function withFinisher(element: DraftElement, apply: (site: Site) => void): object {
  const { kind, key, placement, descriptor } = element;
  const finisher = (made: Function): void => {
    const target = kind === "class" || placement === "static" ? made : (made.prototype as object);
    apply(legacySite(target, key, descriptor));
  };
  return { ...element, finisher };
}

export function decorator(apply: (site: Site) => void): Decoration {
  return (target: unknown, context?: unknown, descriptor?: PropertyDescriptor): object | void => {
    if (typeof context === "object" && context !== null)
      return apply(standardSite(target, context as DecoratorContext));
    if (context === undefined && Object.prototype.toString.call(target) === "[object Descriptor]")
      return withFinisher(target as DraftElement, apply);
    return apply(legacySite(target as object, context as string | symbol | undefined, descriptor));
  };
}

export function setClassOptions(site: Site, options: ClassOptions): void {
  addOptions(site.metadata, options, site.name);
}

/** A method that takes an argument or is named `setX` is the setter of the property it names, and any other is its getter. */
export function setPropertyOptions(site: Site, options: PropertyOptions): void {
  if (site.kind === "class" || site.isStatic) {
    throw new InvalidDefinitionError(`${site.name} is no instance member, so it cannot take a property's decorator.`);
  }
  let key = site.name.replace(/^#/, "");
  let route: PropertyOptions = { getter: site.access?.get, setter: site.access?.set };
  if (site.method) {
    const { method } = site;
    // A parameter with a default does not count in `length`.
    const isSetter = method.length > 0 || /^set\p{Lu}/u.test(key);
    key = key.replace(/^(?:get|set|is)(\p{Lu}+)/u, (_, capitals: string) => capitals.toLowerCase());
    const call = site.access ? (instance: never, ...args: never[]): unknown => method.apply(instance, args) : site.name;
    route = isSetter ? { setter: call } : { getter: call };
  }
  if (site.kind !== "field" && !site.metadata.properties.has(key)) site.metadata.accessors.add(key);
  if (site.kind === "field") site.metadata.accessors.delete(key);
  addProperty(site.metadata, key, { ...route, ...options }, `The property ${key}`);
}
