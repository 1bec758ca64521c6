// Enums, interfaces, classes and unions.
import { isInterface, type ClassModel, type ClassType, type EnumModel } from "../../model/model.js";
import type { Use } from "../constraints/uses.js";
import { call, key, literal, print, wrap, type Code } from "../typescript/code.js";
import { docComment } from "../typescript/doc.js";
import { typeArguments, typeParameterList } from "../typescript/values.js";
import { jacksonChoice } from "./hierarchies.js";
import type { Output } from "./output.js";
import { isConcrete, propertiesOf, reportUnsupported, usesOf, type Property } from "./properties.js";
import { transformerOf } from "./transformers.js";
import { classValidatorsOf, reportLost, validatorsOf } from "./validators.js";
import { plainConstant, plainType, unwrap } from "./values.js";

interface Field {
  readonly name: string;
  readonly doc?: string;
  readonly transformer?: Code;
  readonly validators: readonly Code[];
  /** `null` breaks one of its constraints. */
  readonly required?: boolean;
  readonly readonly?: boolean;
  /** All that follows the name. */
  readonly rest: string;
}

function block(head: string, lines: readonly string[]): string {
  return lines.length === 0 ? `${head} {}` : [`${head} {`, ...lines, "}"].join("\n");
}

function cascades(uses: readonly Use[]): boolean {
  return uses.some((use) => ("uses" in use ? cascades(use.uses) : use.kind === "Valid"));
}

export function enumOf({ name, constants, declaration }: EnumModel): string {
  const lines = constants.map((each) => `${docComment(each.doc, 1)}  ${key(each.name)} = ${literal(each.json)},`);
  return docComment(declaration.doc) + block(`export enum ${name}`, lines);
}

/** Writes the classes of one output. A subclass needs the fields of its superclass, so those are kept. */
export class Declarations {
  readonly #output: Output;
  readonly #fields = new Map<ClassModel, ReadonlyMap<string, Field>>();
  /** The classes that `@Valid` reaches. */
  readonly #cascaded = new Set<ClassModel>();

  constructor(classes: readonly ClassModel[], output: Output) {
    this.#output = output;
    for (const member of classes.flatMap((model) => (isInterface(model) ? [] : model.members))) {
      const { leaf } = unwrap(member.type);
      if (leaf.kind !== "class" || this.#cascaded.has(leaf.model) || !cascades(output.reader.ofMember(member)))
        continue;
      for (const model of output.families(leaf.model)) this.#cascaded.add(model);
    }
  }

  /** The superclass must have had its turn. */
  of(model: ClassModel): string[] {
    const output = this.#output;
    const doc = docComment(model.declaration.doc);
    const properties = model.value ? [] : propertiesOf(model);
    if (!isInterface(model)) reportUnsupported(model, properties, output);
    const headed = (keyword: string, rest: string): string =>
      `${doc}export ${keyword} ${model.name}${typeParameterList(model, rest)}${rest}`;
    // These have no class that could refuse validating, so their constraints are only reported.
    if (model.value || isInterface(model)) for (const use of output.reader.ofClass(model)) reportLost(use, output);
    if (model.value) return [headed("type", ` = ${plainType({ ...model.value.type, nullable: false }, output)};`)];

    const declared = isInterface(model)
      ? headed("interface", this.#interface(model, properties))
      : headed(model.abstract ? "abstract class" : "class", this.#class(model, properties));
    const members = model.union?.members.map((member) => member.name) ?? [];
    return [declared, ...(model.union ? [`export type ${model.union.name} = ${members.join(" | ") || "never"};`] : [])];
  }

  #reference({ model, args }: ClassType): string {
    return model.name + typeArguments(args.map((arg) => plainType(arg, this.#output)));
  }

  /** TypeScript compares by structure, so an interface is named only if all its properties are there in JSON too. */
  #interfaces(keyword: string, model: ClassModel, properties: readonly Property[]): string {
    const fits = ({ name, member }: Property): boolean =>
      properties.some((own) => own.name === name && own.member.key === member.key);
    const kept = model.interfaces.filter(
      (type) => isInterface(type.model) && !type.model.value && propertiesOf(type.model).every(fits),
    );
    return kept.length > 0 ? ` ${keyword} ${kept.map((type) => this.#reference(type)).join(", ")}` : "";
  }

  /** This and `#class` give what follows the name and the type parameters. */
  #interface(model: ClassModel, properties: readonly Property[]): string {
    const lines = properties.map(
      ({ name: property, member }) =>
        `${docComment(member.doc, 1)}  ${key(property)}: ${plainType(member.type, this.#output)};`,
    );
    const id = this.#idMember(model, properties);
    if (id) lines.unshift(`  ${id};`);
    return block(this.#interfaces("extends", model, properties), lines);
  }

  /** `SimpleJsonHierarchy.getType` is declared outside the sources, so the interface has no member for it. */
  #idMember(model: ClassModel, properties: readonly Property[]): string | undefined {
    if (model.infobip?.kind !== "simple") return undefined;
    const { property, enum: ids } = model.infobip;
    const isId = ({ name, member: { type } }: Property): boolean =>
      name === property && type.kind === "enum" && type.model === ids;
    const classes = this.#output.families(model).filter((member) => !isInterface(member));
    const isShared = classes.every((member) => propertiesOf(member).some(isId));
    return isShared && !properties.some(({ name }) => name === property)
      ? `${key(property)}: ${ids.name} | null`
      : undefined;
  }

  #field({ name, member, initial }: Property, model: ClassModel): Field {
    const output = this.#output;
    const { decorators: validators, required } = validatorsOf(usesOf(member, model, output), member.type, output);
    const value = initial && plainConstant(initial, member.type);
    const type = plainType(member.type, output);
    const readonly = member.storage.kind === "constant";
    // Without a type, the constant has its literal one, by which a union is narrowed. A subclass may need another.
    const isLiteral = readonly && initial?.kind === "enum" && output.families(model).length === 1;
    const rest = value === undefined ? `!: ${type}` : isLiteral ? ` = ${value}` : `: ${type} = ${value}`;
    return { name, doc: member.doc, transformer: transformerOf(member, output), validators, required, readonly, rest };
  }

  /** Jackson writes a type id that is no property of the Java class, so here the class has to hold it. */
  #idField(model: ClassModel, properties: readonly Property[]): Field[] {
    const choice = isConcrete(model) ? jacksonChoice(model, this.#output.families) : undefined;
    if (choice?.kind !== "byValue" || properties.some(({ name }) => name === choice.property)) return [];
    const own = choice.cases.find((each) => each.model === model)?.id;
    const type = choice.cases.length > 1 ? `: ${choice.cases.map(({ id }) => literal(id)).join(" | ")}` : "";
    return [{ name: choice.property, validators: [], readonly: true, rest: `${type} = ${literal(own)}` }];
  }

  #class(model: ClassModel, properties: readonly Property[]): string {
    const output = this.#output;
    const parent = model.superclass && this.#fields.get(model.superclass.model);
    const fields = [...this.#idField(model, properties), ...properties.map((property) => this.#field(property, model))];
    // A field of its own is never skipped, as one with @IsOptional is.
    const ofClass = classValidatorsOf(output.reader.ofClass(model), output);
    if (ofClass.length > 0) fields.push({ name: "~unchecked", validators: ofClass, rest: "?: never" });
    // class-validator takes an instance of a class without any of its decorators for an unknown value, and rejects it.
    if (this.#cascaded.has(model) && fields.length > 0 && fields.every(({ validators }) => validators.length === 0)) {
      fields[0] = { ...fields[0], validators: [call(output.validator("Allow"))] };
    }
    this.#fields.set(model, new Map([...(parent ?? []), ...fields.map((field) => [field.name, field] as const)]));

    const lines = fields.flatMap((field) => {
      const inherited = parent?.get(field.name);
      const isSame = JSON.stringify({ ...inherited, doc: "" }) === JSON.stringify({ ...field, doc: "" });
      return isSame ? [] : [this.#fieldText(field, inherited)];
    });
    const base = parent && model.superclass ? ` extends ${this.#reference(model.superclass)}` : "";
    return block(
      base + this.#interfaces("implements", model, properties),
      lines.map((line, index) => (index > 0 && (line + lines[index - 1]).includes("\n") ? `\n${line}` : line)),
    );
  }

  #fieldText(field: Field, inherited: Field | undefined): string {
    // A condition of the subclass's own is the only way to be rid of an inherited @IsOptional.
    const always =
      field.required && inherited?.required === false ? [call(this.#output.validator("ValidateIf"), "() => true")] : [];
    const decorators = [...always, ...field.validators, ...(field.transformer ? [field.transformer] : [])];
    const modifiers = (inherited ? "override " : "") + (field.readonly ? "readonly " : "");
    const name = field.name === "constructor" ? `[${literal(field.name)}]` : key(field.name);
    const lines = [
      ...decorators.map((decorator) => print(wrap("@", decorator), 1)),
      `  ${modifiers}${name}${field.rest};`,
    ];
    return docComment(field.doc, 1) + lines.join("\n");
  }
}
