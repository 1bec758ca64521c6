// What the compiler adds to a class or a record.
import { rawName } from "./inheritance.js";
import type { Field, Method, Parameter, TypeDeclaration } from "./syntax.js";
import { constructorFor, getterFor, storing } from "./synthetic.js";

export function isCanonical({ parameters, owner }: Method): boolean {
  const signature = (list: readonly Parameter[]): string => list.map(({ type }) => rawName(type)).join();
  return owner.kind === "record" && signature(parameters) === signature(owner.components);
}

/** A record's components are documented by the `@param` tags of the record. */
function componentDoc(record: TypeDeclaration, name: string): string | undefined {
  const tags = record.doc?.replace(/\*+\/$/, "").split(/^[\s*/]*@(?=\w)/m) ?? [];
  const tag = tags.map((text) => /^param\s+(\S+)\s+([^]*)/.exec(text)).find((match) => match?.[1] === name);
  return tag ? `/** ${tag[2].replace(/^(\s*\*?)[ \t]+/gm, "$1 ")} */` : undefined;
}

/** A component's annotations go to its field, and to the accessor and the parameter unless those are written out. */
function addRecordMembers(record: TypeDeclaration): void {
  for (const component of record.components) {
    const doc = component.doc ?? componentDoc(record, component.name);
    const field: Field = { kind: "field", ...component, doc, owner: record, modifiers: new Set(["private", "final"]) };
    record.fields.push(field);
    if (record.methods.some(({ name, parameters }) => name === field.name && parameters.length === 0)) continue;
    record.methods.push({ ...getterFor(field, field.name, "public"), annotations: field.annotations });
  }
  record.constructors = record.constructors.map((each) =>
    each.compact ? { ...each, body: [...(each.body ?? []), ...record.components.map(storing)] } : each,
  );
  if (!record.constructors.some(isCanonical)) {
    record.constructors.push(constructorFor(record, record.components, visibilityOf(record)));
  }
}

export function visibilityOf({ modifiers }: { readonly modifiers: ReadonlySet<string> }): string {
  return ["public", "protected", "private"].find((name) => modifiers.has(name)) ?? "package";
}

export function addImpliedMembers(declaration: TypeDeclaration): void {
  if (declaration.kind === "record") addRecordMembers(declaration);
  if (declaration.kind !== "interface" && declaration.constructors.length === 0) {
    declaration.constructors.push(constructorFor(declaration, [], visibilityOf(declaration)));
  }
}
