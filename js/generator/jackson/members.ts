// Jackson's properties, and the fields behind its other annotations, as members of a TypeScript class.
import { text } from "../java/annotations.js";
import { isOptional } from "../java/attributes.js";
import { effectsOf, fieldStoring, returnedField } from "../java/effects.js";
import { familyOf, rawName } from "../java/inheritance.js";
import type { Annotation, Field, Method, TypeRef } from "../java/syntax.js";
import { directSupertypesOf } from "../model/family.js";
import {
  holdsFallback,
  isBox,
  isNullConstant,
  type ClassType,
  type Constant,
  type ConstraintSite,
  type Member,
  type PropertyModel,
  type ValueType,
} from "../model/model.js";
import type { Accessor, Annotated } from "./accessors.js";
import { jackson } from "./annotations.js";
import { backingOf, type Backing } from "./backing.js";
import { containerAnnotations } from "./container-classes.js";
import type { Context } from "./context.js";
import { customClasses } from "./conversions.js";
import { anySetterIndex } from "./creators.js";
import { Initials } from "./initial.js";
import type { Introspection, Sides } from "./introspection.js";
import { MemberTable } from "./member-table.js";
import { isNonNull } from "./non-null.js";
import { isRequired, propertySettings } from "./settings.js";
import type { TypeConverter } from "./types.js";

function hasAnnotations(type: TypeRef | undefined): boolean {
  if (!type) return false;
  const parts = type.kind === "named" ? type.args : [type.kind === "array" ? type.element : type.bound];
  return type.annotations.length > 0 || parts.some(hasAnnotations);
}

function wrapsInOptional(getter: Accessor | undefined, field: TypeRef): boolean {
  return (
    getter?.role === "getter" &&
    isOptional(getter.type) &&
    !isOptional(field) &&
    returnedField(getter.member) !== undefined
  );
}

function accessOf({ read, write, isMuted }: Sides, backing: Backing): PropertyModel {
  if (backing.kind === "computed") return { access: isMuted ? "READ_ONLY" : undefined };
  if (!read) return isMuted ? { access: "READ_ONLY" } : { getterOnly: true };
  if (backing.kind === "constant") return { access: "READ_ONLY" };
  const { primary } = read;
  const isField = primary.role === "field";
  return {
    access: write ? undefined : "WRITE_ONLY",
    final: (isField && !primary.marked && primary.member.modifiers.has("final")) || undefined,
    inferred: (isField && !primary.visible) || undefined,
  };
}

/** The names of the properties by which the Infobip hierarchies above a class choose it. */
function discriminators(supertypes: readonly ClassType[]): string[] {
  return supertypes.flatMap(({ model: { infobip, superclass, interfaces } }) => [
    ...(infobip?.kind === "simple" ? [infobip.property] : []),
    ...discriminators(directSupertypesOf({ superclass, interfaces })),
  ]);
}

export class MemberBuilder {
  readonly table: MemberTable;
  readonly initials: Initials;
  readonly types: TypeConverter;
  readonly #owner: Introspection;
  readonly #context: Context;
  readonly #discriminators: readonly string[];

  constructor(
    owner: Introspection,
    superclass: ClassType | undefined,
    interfaces: readonly ClassType[],
    types: TypeConverter,
    context: Context,
  ) {
    this.initials = new Initials(context);
    this.table = new MemberTable(superclass, interfaces, this.initials, context.diagnostics);
    this.types = types;
    this.#owner = owner;
    this.#context = context;
    this.#discriminators = discriminators(directSupertypesOf({ superclass, interfaces }));
  }

  fieldNamed(name: string | undefined): Annotated<Field> | undefined {
    return this.#owner.members.fields.find(({ member }) => member.name === name);
  }

  property(sides: Sides): Member {
    const { read, write, main } = sides;
    const written = this.#javaType(sides);
    const [readAnnotations, writeAnnotations] = [read, write].map((side) =>
      side ? [...side.annotations, ...containerAnnotations(written)] : [],
    );
    const annotations = [...readAnnotations, ...writeAnnotations];
    let type = this.types.convert(written, annotations);
    let backing = backingOf(sides, type, this.#owner, this.initials, this.types);
    const field = backing.kind === "field" ? this.fieldNamed(backing.name) : undefined;
    const getters = main.accessors.flatMap((each) => (each.role === "getter" ? [each.member, ...each.overridden] : []));
    const declared = field ? [field.member, ...getters] : getters;

    // A getter that wraps its field in an Optional never gives null, so NON_NULL does not leave it out.
    if (field && wrapsInOptional(write?.primary, field.type) && !holdsFallback(type)) {
      const content = type.kind === "optional" ? type.element : type;
      if (content.nullable && !isBox(content))
        type = { kind: "optional", element: content, nullable: false, annotations: [] };
    }
    // What input cannot set may stay null whatever its annotations say.
    const isSettable = backing.kind === "constant" ? !isNullConstant(backing.value) : read !== undefined;
    if (this.#context.job.nonNull && isSettable && isNonNull([...annotations, ...(field?.annotations ?? [])])) {
      type = { ...type, nullable: false };
    }
    // The initializer of a field with a converter is of the Java type, not of the converter's.
    const initial = this.#initial(customClasses(annotations, "value").length > 0 ? undefined : field?.member, type);
    const isId =
      this.#discriminators.includes(main.name) && initial.kind === "enum" && field?.member.modifiers.has("final");
    if (isId) backing = { kind: "constant", value: initial };

    const description = text(jackson(annotations, "JsonPropertyDescription"));
    const lacksDefault =
      backing.kind === "field" && !type.nullable && initial.kind === "literal" && initial.value === undefined;
    const settings: PropertyModel = {
      name: read?.isNamed || write?.isNamed ? main.name : undefined,
      required:
        (read?.primary.role === "parameter" && isRequired(readAnnotations)) ||
        (lacksDefault && read !== undefined) ||
        undefined,
      ...accessOf(sides, backing),
      ...propertySettings(readAnnotations, writeAnnotations, written, type, this.#context),
    };
    return this.table.add({
      type,
      javaProperty: main.implicitName,
      storage: backing.kind === "field" ? fieldStorage(backing.name, field?.member, initial) : backing,
      settings,
      sites: backing.kind === "abstract" ? [] : this.#sites(declared, type),
      position: (field ?? main.primary).member.position,
      doc: [...declared, main.primary.member].find(({ doc }) => doc)?.doc ?? (description && `/** ${description} */`),
    });
  }

  /** An interface's `String id();` is no getter to Jackson, but the records that implement it have the member. */
  componentAccessors(): void {
    const { declaration, methods } = this.#owner.members;
    const classes = familyOf(declaration).filter(({ kind }) => kind !== "interface");
    for (const { member, type } of classes.length > 0 ? methods : []) {
      const { name, position, doc } = member;
      const isComponent =
        member.parameters.length === 0 &&
        classes.every(({ components }) => components.some((each) => each.name === name));
      if (!isComponent || this.#owner.properties.some(({ main }) => main.implicitName === name)) continue;
      this.table.add({
        javaProperty: name,
        type: this.types.convert(type),
        storage: { kind: "abstract" },
        sites: [],
        position,
        doc,
      });
    }
  }

  /** The member for a field that need not be a property. `type` is for one that Java does not have. */
  holder(name: string, type?: ValueType, emptyValue?: Constant): Member {
    const existing = this.table.holderOf(name);
    if (existing) return existing;
    const field = this.fieldNamed(name);
    const actual = type ?? this.types.convert(field?.type as TypeRef, field?.annotations);
    const initial = emptyValue ?? this.initials.ofField(field?.member, actual);
    return this.table.add({
      type: actual,
      storage: fieldStorage(name, field?.member, initial),
      sites: this.#sites(field ? [field.member] : [], actual),
      position: (field?.member ?? this.#owner.members.declaration).position,
      doc: field?.member.doc,
    });
  }

  /** The field that gets a creator's other properties has an empty map if there are none. */
  #initial(field: Field | undefined, type: ValueType): Constant {
    const creator = this.#owner.creators.forObjects;
    const index = anySetterIndex(creator);
    const getsOthers = creator && field && index >= 0 && fieldStoring(effectsOf(creator), index) === field.name;
    if (getsOthers && "key" in type) return { kind: "map", entries: [] };
    const initial = this.initials.ofField(field, type);
    const isUnset = initial.kind === "literal" && initial.value === undefined;
    return isUnset && type.kind === "optional" && !type.nullable && field && !isOptional(field.type)
      ? this.initials.absent(type)
      : initial;
  }

  /** That of the accessor that takes the value, unless another spells the same type with annotations in it. */
  #javaType({ read, write, main }: Sides): TypeRef {
    // A builder's type variables are not those of its class.
    const { type } = ((this.#owner.builder?.declaration ? write : read) ?? main).primary;
    const same = main.accessors.filter((accessor) => rawName(accessor.type) === rawName(type));
    return same.find((accessor) => hasAnnotations(accessor.type))?.type ?? type;
  }

  /** A record's accessor and a Lombok getter repeat their field, and are no sites of their own. */
  #sites(declared: readonly (Field | Method)[], memberType: ValueType): ConstraintSite[] {
    const seen = new Set<Annotation | TypeRef>();
    return declared.flatMap(({ annotations: all, type, position }): ConstraintSite[] => {
      const annotations = all.filter((annotation) => !seen.has(annotation));
      const isAnnotatedType = !seen.has(type) && hasAnnotations(type);
      for (const each of [type, ...all]) seen.add(each);
      if (annotations.length === 0 && !isAnnotatedType) return [];
      const siteType = isAnnotatedType
        ? this.types.convert(this.#owner.members.specialize(type), all)
        : unannotated(memberType);
      return [{ annotations, type: siteType, position }];
    });
  }
}

function fieldStorage(javaName: string, field: Field | undefined, initial: Constant): Member["storage"] {
  return { kind: "field", javaName, initial, final: field?.modifiers.has("final") ?? false };
}

function unannotated(type: ValueType): ValueType {
  const bare = { ...type, annotations: [] };
  if ("key" in bare) return { ...bare, key: unannotated(bare.key), element: unannotated(bare.element) };
  if ("element" in bare) return { ...bare, element: unannotated(bare.element) };
  return bare.kind === "class" ? { ...bare, args: bare.args.map(unannotated) } : bare;
}
