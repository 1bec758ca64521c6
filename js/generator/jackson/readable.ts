// Classes that Jackson has no way to create. A service still writes them, so the output reads what it writes.
import { CAUSES } from "../causes.js";
import { familyOf, instanceFields } from "../java/inheritance.js";
import { isThrowable } from "../model/library-classes.js";
import { leafOf, type ClassBody, type ClassModel, type Member, type TypeModel } from "../model/model.js";
import type { Context } from "./context.js";
import { revise } from "./drafts.js";
import { Initials } from "./initial.js";
import type { Introspection } from "./introspection.js";
import { hierarchiesAbove, unrestricted } from "./wrappers.js";

export function checkReadable(body: ClassBody, { creators, members }: Introspection, context: Context): void {
  const { declaration } = members;
  const { name, position } = declaration;
  if (body.abstract) {
    const hasFactory = [creators.forObjects, ...creators.delegating].some((creator) => creator?.kind === "method");
    if (hasFactory) context.keepWhole(declaration, position, `A factory chooses the subtype of ${name}.`);
  } else if (isWriteOnly(body) && body.members.length === 0 && instanceFields(declaration).size > 0) {
    if (!body.settings.annotated && declaration.subtypes.length === 0) {
      context.keepWhole(declaration, position, `Jackson can neither read nor write ${name} without a module.`);
    }
  }
}

function isWriteOnly({ abstract, creator, delegates, settings }: ClassBody): boolean {
  return !abstract && !creator && delegates.length === 0 && !settings.readAs;
}

function makeReadable(model: ClassModel, context: Context): void {
  const { value, members, name, declaration } = model;
  const reading: Partial<ClassBody> = value
    ? {
        delegates: [
          {
            parameters: [{ key: value.member, type: value.type, fallback: new Initials(context).zero(value.type) }],
            constants: new Map(),
          },
        ],
      }
    : { creator: { parameters: [], constants: new Map() }, members: members.map(unrestricted) };
  revise(model, reading);
  // Jackson creates an exception from its message.
  if (members.length === 0 || isThrowable(declaration)) return;
  const problem = `Jackson has no way to create ${name}, so the service can write it but not read it.`;
  const remedy = "To send one, give the Java class a constructor without parameters, or mark one @JsonCreator.";
  context.diagnostics.warn(declaration.position, problem, remedy, CAUSES.writeOnly);
}

function checkAbstractUse({ type, settings, position, key }: Member, owner: ClassModel, context: Context): void {
  const leaf = leafOf(type);
  if (leaf.kind !== "class" || !leaf.model.abstract || !settings || settings.typeInfo || settings.ignore) return;
  if (settings.access === "READ_ONLY" || settings.getterOnly) return;
  const { model } = leaf;
  const { declaration, name } = model;
  if (
    model.settings.readAs ||
    model.settings.typeInfo ||
    model.infobip ||
    model.resolver ||
    hierarchiesAbove(model).length > 0
  )
    return;
  if (familyOf(declaration).every(({ modifiers }) => modifiers.has("abstract"))) {
    return context.keepWhole(declaration, declaration.position, `Nothing in the sources implements ${name}.`);
  }
  // The mapper may have default typing, or a dynamic hierarchy, which the sources do not show.
  context.diagnostics.warn(
    position,
    `${owner.name}.${key} cannot be read as it stands: ${name} is abstract, and no annotation tells its subtypes apart.`,
    `Set the mapper up as the service does, or map "${declaration.qualifiedName}" to "Object" under "mappings" in the config.`,
    CAUSES.needsSettings,
  );
}

/** For complete models. */
export function ensureReadable(types: readonly TypeModel[], context: Context): void {
  for (const model of types) {
    if (model.kind === "enum" || model.isWrapper) continue;
    if (isWriteOnly(model) && model.declaration.subtypes.length === 0) makeReadable(model, context);
    // The other target has reports of its own for these.
    if (model.declaration.kind === "interface" || context.job.target !== "polymapper") continue;
    for (const member of model.members) if (!member.inherited) checkAbstractUse(member, model, context);
  }
}
