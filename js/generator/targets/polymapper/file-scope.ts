import type { Job, ModuleExport } from "../../job.js";
import type { ClassModel, TypeModel } from "../../model/model.js";
import { Imports, specifierOf } from "../typescript/imports.js";
import type { Scope } from "../typescript/values.js";
import { Definitions } from "./body-text.js";

/** The names in one generated file, and what it must import for them. */
export class FileScope implements Scope {
  readonly imports: Imports;
  readonly definitions: Definitions;
  readonly long: Job["long"];
  /** Every generated type that was named. */
  readonly used = new Set<TypeModel>();
  /** The types of this file whose declarations have run at the point being printed. */
  readonly declared = new Set<TypeModel>();
  readonly #out: string;
  readonly #moduleOf: (model: TypeModel) => string | undefined;

  /** `moduleOf` gives the specifier for a type of another file, and `optionsModule` that for `mapperOptions`. */
  constructor(
    job: Job,
    names: ReadonlySet<string>,
    moduleOf: (model: TypeModel) => string | undefined,
    modelOf: Definitions["modelOf"],
    readonly optionsModule?: string,
  ) {
    this.definitions = new Definitions(this, modelOf);
    this.imports = new Imports(names);
    this.long = job.long;
    this.#out = job.out;
    this.#moduleOf = moduleOf;
  }

  name(model: TypeModel, use: "type" | "value"): string {
    return this.#reference(model, model.name, use === "type");
  }

  memberType(model: ClassModel): string {
    return this.#reference(model, model.union?.exhaustive ? model.union.name : model.name, true);
  }

  externalValue({ from, export: name }: ModuleExport): string {
    return this.imports.named(specifierOf(from, this.#out), name);
  }

  externalType(source: ModuleExport): string {
    return `${this.libraryType("Infer")}<typeof ${this.externalValue(source)}>`;
  }

  /** Whether code that runs here and now may use the type's value. */
  isReady(model: TypeModel): boolean {
    return this.declared.has(model) || this.#moduleOf(model) !== undefined;
  }

  library(name: string): string {
    return this.imports.named("polymapper", name);
  }

  libraryType(name: string): string {
    return this.imports.type("polymapper", name);
  }

  /** A member of `t`. */
  t(name: string): string {
    return `${this.library("t")}.${name}`;
  }

  /** An export of `polymapper/java`. */
  java(name: string): string {
    return `${this.imports.namespace("polymapper/java", "java")}.${name}`;
  }

  #reference(model: TypeModel, name: string, typeOnly: boolean): string {
    this.used.add(model);
    const module = this.#moduleOf(model);
    return module === undefined ? name : this.imports.generated(module, name, typeOnly);
  }
}
