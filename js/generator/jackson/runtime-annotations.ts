// The annotations that polymapper has under the same name: views, object ids, references, merging, raw and injected values.
import { CAUSES } from "../causes.js";
import { choice, classLiteral, flag, itemsOf, simpleName, text } from "../java/annotations.js";
import { declarationOf, familyOf, instanceFields, lineageOf, rawName } from "../java/inheritance.js";
import type { Annotation, TypeDeclaration, TypeRef } from "../java/syntax.js";
import { PRIMITIVES, SCALARS } from "../model/library-types.js";
import type { ClassBody, ClassModel, Member } from "../model/model.js";
import { freeName } from "../model/names.js";
import type { RuntimeAnnotation } from "../model/settings.js";
import { howToWaive, isWaived } from "../model/waivers.js";
import { classAnnotations, jackson, optBoolean, unbundled } from "./annotations.js";
import type { Context } from "./context.js";
import { Initials } from "./initial.js";
import { TypeConverter } from "./types.js";

const DEFAULT_REFERENCE = "defaultReference";

function viewsOf(annotation: Annotation, context: Context): ClassModel[] {
  return itemsOf(annotation, "value").flatMap((item) => {
    if (item.kind !== "class" || item.type.kind !== "named") return [];
    const view = item.type.declaration ?? context.program.outsideSubtype(item.type, undefined);
    if (view.kind === "enum") return [];
    // A view that extends this one shows the property too, so the user needs its class.
    for (const each of familyOf(view)) if (each.kind !== "enum") context.classModel(each);
    return [context.classModel(view)];
  });
}

function identityOf(annotation: Annotation): object {
  const scope = classLiteral(annotation, "scope");
  return {
    generator: simpleName(classLiteral(annotation, "generator")?.name ?? "None"),
    property: text(annotation, "property"),
    scope: scope?.name === "java.lang.Object" ? undefined : (scope?.declaration?.binaryName ?? scope?.name),
  };
}

/** The annotation by which Java code chooses what is written, with its name for messages. */
function filterAmong(annotations: readonly Annotation[], { job }: Context): [Annotation, string] | undefined {
  const [filter, include] = [jackson(annotations, "JsonFilter"), jackson(annotations, "JsonInclude")];
  // An empty id takes back the filter of a supertype.
  const isEmpty = filter?.attributes.get("value")?.kind === "string" && !text(filter);
  if (filter && !isEmpty && !isWaived(filter, job)) return [filter, "@JsonFilter"];
  const isCustom = choice(include) === "CUSTOM" || choice(include, "content") === "CUSTOM";
  return include && isCustom && !isWaived(include, job) ? [include, "@JsonInclude(CUSTOM)"] : undefined;
}

/** Without `annotation`, which messages call `what`, a model would write what the service keeps to itself. */
function refusal(annotation: Annotation, what: string, context: Context): RuntimeAnnotation[] {
  const problem = `${what} is not applied, so writing is refused.`;
  const remedy = `To write everything, ${howToWaive(annotation)}.`;
  context.diagnostics.warn(annotation.position, problem, remedy, CAUSES.unapplied);
  return [{ name: "Unwritable", data: [`${problem} ${remedy}`] }];
}

/**
 * Static typing, of a property or of its owner, writes a subtype's instance with only the properties of `declared`.
 * So it makes a difference only where that class has subtypes.
 */
export function staticTypingRefusal(
  annotations: readonly Annotation[],
  declared: TypeDeclaration | undefined,
  context: Context,
): RuntimeAnnotation[] {
  if (!declared?.subtypes.length) return [];
  const deciding = [annotations, classAnnotations(context.subject())]
    .map((each) => jackson(each, "JsonSerialize"))
    .find((annotation) => (choice(annotation, "typing") ?? "DEFAULT_TYPING") !== "DEFAULT_TYPING");
  const applies = deciding && choice(deciding, "typing") === "STATIC" && !isWaived(deciding, context.job);
  return applies ? refusal(deciding, "@JsonSerialize(typing = STATIC)", context) : [];
}

/** Those that may stand on a class too. */
export function sharedAnnotations(annotations: readonly Annotation[], context: Context): RuntimeAnnotation[] {
  const [view, identity, reference] = ["JsonView", "JsonIdentityInfo", "JsonIdentityReference"].map((name) =>
    jackson(annotations, name),
  );
  const filter = filterAmong(annotations, context);
  return [
    ...(filter ? refusal(...filter, context) : []),
    ...(view ? [{ name: "JsonView", classes: viewsOf(view, context) }] : []),
    ...(identity ? [{ name: "JsonIdentityInfo", data: [identityOf(identity)] }] : []),
    ...(reference
      ? [{ name: "JsonIdentityReference", data: [{ alwaysAsId: flag(reference, "alwaysAsId") ?? false }] }]
      : []),
  ];
}

/** Whether the mapper's `inject` can have the value. A client or a context is of no use outside Java. */
function isPlainValue(type: TypeRef): boolean {
  const name = rawName(type);
  return PRIMITIVES.has(name) || SCALARS.has(name) || declarationOf(type)?.kind === "enum";
}

/** Whether the member gets an object of the service's, which has nothing to do with JSON. */
export function injectsService(annotations: readonly Annotation[], type: TypeRef): boolean {
  const inject = jackson(annotations, "JacksonInject");
  return (
    inject !== undefined && !isPlainValue(type) && text(inject) === undefined && !jackson(annotations, "JsonProperty")
  );
}

function injectionOf(annotations: readonly Annotation[], type: TypeRef): RuntimeAnnotation[] {
  const inject = jackson(annotations, "JacksonInject");
  if (!inject || injectsService(annotations, type)) return [];
  const options = { useInput: optBoolean(inject, "useInput"), optional: optBoolean(inject, "optional") };
  const id = text(inject) ?? declarationOf(type)?.binaryName ?? rawName(type);
  return [
    { name: "JacksonInject", data: Object.values(options).some((each) => each !== undefined) ? [id, options] : [id] },
  ];
}

/** Only a field or a setter that holds one parent can take a back reference. Any other is merely never written. */
export function takesParent(type: TypeRef, owner: TypeDeclaration): boolean {
  return owner.kind !== "record" && type.kind === "named" && (type.declaration ?? type.variable) !== undefined;
}

/** Jackson writes a managed reference whether it has a counterpart or not, so services have such models. */
function hasBackReference(child: TypeDeclaration | undefined, name: string, context: Context): boolean {
  if (!child || context.obstacleOf(child)) return false;
  return lineageOf(child)
    .flatMap(({ fields, methods }) => [...fields, ...methods])
    .some((member) => {
      const back = jackson(unbundled(member.annotations), "JsonBackReference");
      const type = member.kind === "field" ? member.type : (member.parameters.at(0) ?? member).type;
      return back !== undefined && (text(back) ?? DEFAULT_REFERENCE) === name && takesParent(type, child);
    });
}

/** `content` is the class of the property's value, or of its elements. */
export function propertyAnnotations(
  annotations: readonly Annotation[],
  type: TypeRef,
  content: TypeDeclaration | undefined,
  context: Context,
): RuntimeAnnotation[] {
  const [managed, back, merge, raw] = ["JsonManagedReference", "JsonBackReference", "JsonMerge", "JsonRawValue"].map(
    (name) => jackson(annotations, name),
  );
  const named = (annotation: Annotation): RuntimeAnnotation => ({
    name: simpleName(annotation.name),
    data: [text(annotation) ?? DEFAULT_REFERENCE].filter((name) => name !== DEFAULT_REFERENCE),
  });
  const merges = merge && (choice(merge) ?? "TRUE");
  return [
    ...(managed && hasBackReference(content, text(managed) ?? DEFAULT_REFERENCE, context) ? [named(managed)] : []),
    ...(back ? [named(back)] : []),
    ...(merges && merges !== "DEFAULT" ? [{ name: "JsonMerge", data: merges === "TRUE" ? [] : [false] }] : []),
    ...(raw ? [{ name: "JsonRawValue", data: flag(raw, "value") === false ? [false] : [] }] : []),
    ...injectionOf(annotations, type),
  ];
}

/** Adds the fields that are injected and are no properties. */
export function withInjectedFields(body: ClassBody, declaration: TypeDeclaration, context: Context): ClassBody {
  const [members, ignored] = [[...body.members], new Map(body.ignored)];
  for (const field of instanceFields(declaration).values()) {
    const { name, position, doc } = field;
    const annotations = isPlainValue(field.type) ? injectionOf(unbundled(field.annotations), field.type) : [];
    if (annotations.length === 0) continue;
    const held = members.findIndex(({ storage }) => storage.kind === "field" && storage.javaName === name);
    if (members[held]?.settings) continue;
    const settings = { ignore: true, annotations };
    ignored.delete(members[held]?.key ?? name);
    if (held >= 0) {
      members[held] = { ...members[held], settings };
      continue;
    }
    const type = new TypeConverter(declaration, context).convert(field.type);
    const storage: Member["storage"] = {
      kind: "field",
      javaName: name,
      initial: new Initials(context).zero(type),
      final: false,
    };
    const key = freeName(name, (each) => members.some((member) => member.key === each));
    members.push({ key, type, storage, settings, inherited: false, sites: [], position, doc });
  }
  return { ...body, members, ignored };
}
