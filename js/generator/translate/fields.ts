// The fields of one class, as code sees them. A field that is no property gets a member only if code needs it.
import { instanceFields, lineageOf } from "../java/inheritance.js";
import { enclosingTypes } from "../java/lookup.js";
import type { Field, Method, Statement, TypeDeclaration } from "../java/syntax.js";
import { assignedWithin, namesWithin, reachable } from "../java/walk.js";
import type { Typed, Variable } from "../model/code.js";
import type { JavaType } from "../model/java-type.js";
import type { ClassModel, Member, ValueType } from "../model/model.js";
import { zeroOf } from "./conversions.js";
import type { Frame, Instance, World } from "./frame.js";
import { fieldType, initialValue, memberType } from "./instances.js";
import { lazy } from "./lazy.js";
import { attempt, Refusal, refuse } from "./refusal.js";
import { declaredType } from "./types.js";

/** Makes a member for a field that is no property; `undefined` if the model has no type or no default for it. */
export type MakeHolder = (field: Field) => Member | undefined;

function bodiesOf(methods: readonly Method[]): Statement[] {
  return methods.flatMap(({ body = [] }) => body);
}

function lastNames(paths: ReadonlySet<string>): Set<string> {
  return new Set([...paths].map((path) => path.slice(path.lastIndexOf(".") + 1)));
}

export class Fields {
  /** The fields whose value is not known, since some code that sets or gives it is not translated. */
  readonly lost = new Map<Field, Refusal>();
  /** The fields that are no properties and that code reads, so that code must also set them. */
  readonly kept = new Set<Field>();
  readonly model: ClassModel;
  readonly world: World;
  readonly #makeHolder: MakeHolder;
  readonly #byName: ReadonlyMap<string, Field>;
  readonly #members = new Map<Field | undefined, Member>();
  readonly #holders = new Map<Field, Member | undefined>();
  readonly #variables = new Map<Field | string, Variable>();
  readonly #fields = new Map<Variable, Field>();
  readonly #assigned: () => Set<string>;
  readonly #mentioned: () => Set<string>;
  readonly #assignedAnywhere: () => Set<string>;

  /** `mutators` are the methods that are called to fill an instance. */
  constructor(model: ClassModel, world: World, mutators: readonly Method[], makeHolder: MakeHolder) {
    this.model = model;
    this.world = world;
    this.#makeHolder = makeHolder;
    this.#byName = instanceFields(model.declaration);
    for (const member of model.members) this.#members.set(this.fieldOf(member), member);
    const classes = [...new Set([model.declaration, ...mutators.map(({ owner }) => owner)].flatMap(lineageOf))];
    const followed = lazy(() => [
      ...reachable(
        mutators,
        classes.flatMap(({ methods, constructors }) => [...methods, ...constructors]),
      ),
      ...classes.flatMap(({ initializers }) => initializers),
    ]);
    this.#assigned = lazy(() => lastNames(assignedWithin(followed())));
    this.#mentioned = lazy(() => namesWithin(followed()));
    this.#assignedAnywhere = lazy(() => {
      const around = classes.flatMap(enclosingTypes).flatMap((each) => [each, ...each.nested]);
      return lastNames(assignedWithin(bodiesOf(around.flatMap((each) => [...each.methods, ...each.constructors]))));
    });
  }

  /** The members that the class needs beyond those that it has. */
  get holders(): Member[] {
    return [...this.kept].flatMap((field) => this.#holders.get(field) ?? []);
  }

  /** The Java field that a member holds, if there is one. */
  fieldOf({ storage }: Member): Field | undefined {
    return storage.kind === "field" ? this.#byName.get(storage.javaName) : undefined;
  }

  fieldBehind(variable: Variable): Field | undefined {
    return this.#fields.get(variable);
  }

  /** The field behind a variable, if it is no property. */
  hiddenBehind(variable: Variable): Field | undefined {
    const field = this.#fields.get(variable);
    return field && this.#holders.has(field) ? field : undefined;
  }

  /** The variable for a member. `field` is a builder's that the member stands for. */
  variableOf(member: Member, field = this.fieldOf(member)): Variable {
    const known = this.#variables.get(field ?? member.key);
    if (known) return known;
    const declared = field ? fieldType(field, this.world) : declaredType(this.model.declaration);
    const variable = {
      name: member.key,
      type: memberType(declared, member.type, this.world),
      mutable: true,
      isMember: true,
    };
    this.#variables.set(field ?? member.key, variable);
    if (field) this.#fields.set(variable, field);
    return variable;
  }

  /**
   * The object under construction or its builder. `memberFor` says which member holds a field. An object that
   * `isSelfContained` has nothing but what its JSON gives it.
   */
  instance(
    declaration: TypeDeclaration,
    memberFor: (field: Field) => Member | undefined,
    isSelfContained = false,
  ): Instance {
    const read = (field: Field, { flow }: Frame): Typed => {
      const reason = this.lost.get(field);
      if (reason) throw reason;
      const member = memberFor(field);
      return member ? flow.read(this.variableOf(member, field)) : this.#hidden(field, flow, isSelfContained);
    };
    const target = (field: Field): Variable | undefined => {
      const member = this.lost.has(field)
        ? undefined
        : (memberFor(field) ?? (this.kept.has(field) ? this.#holder(field) : undefined));
      return member && this.variableOf(member, field);
    };
    const value = (): Typed =>
      declaration === this.model.declaration && declaration.typeParameters.length === 0
        ? { term: { op: "this", parts: [] }, type: declaredType(declaration) }
        : refuse(`the ${declaration.name} as a value`);
    return { kind: "instance", declaration, isExact: true, read, target, value };
  }

  self(isSelfContained = false): Instance {
    return this.instance(this.model.declaration, (field) => this.#members.get(field), isSelfContained);
  }

  #holder(field: Field): Member {
    if (!this.#holders.has(field)) this.#holders.set(field, this.#makeHolder(field));
    return this.#holders.get(field) ?? refuse(`the field ${field.name}`);
  }

  #hidden(field: Field, flow: Frame["flow"], isSelfContained: boolean): Typed {
    const { name, modifiers, initializer } = field;
    const type: JavaType = fieldType(field, this.world);
    const isFixed = modifiers.has("final") && initializer && type.args.length === 0;
    if (!isFixed && (type.args.length > 0 ? this.#mentioned() : this.#assigned()).has(name)) {
      return flow.read(this.variableOf(this.#holder(field), field));
    }
    const isSetElsewhere = !modifiers.has("private") || type.args.length > 0 || this.#assignedAnywhere().has(name);
    if (isSelfContained && !isFixed && isSetElsewhere) refuse(`the field ${name}, which JSON does not set`);
    if (!initializer) return { term: zeroOf(type), type };
    const constant = attempt(() => initialValue(field, this.world));
    return constant instanceof Refusal ? flow.read(this.variableOf(this.#holder(field), field)) : constant;
  }
}

/** The model's type for a value of code, where that takes nothing that the model lacks. */
export function valueTypeOf(
  type: JavaType,
  modelled: (declaration: TypeDeclaration) => ValueType | undefined,
): ValueType | undefined {
  const common = { nullable: type.nullable, annotations: [] };
  const [first, second] = type.args.map((arg) => valueTypeOf(arg, modelled));
  switch (type.kind) {
    case "list":
    case "array":
    case "set":
      return first && !type.sorted ? { kind: type.kind, element: first, ...common } : undefined;
    case "map":
      return first && second && !type.sorted
        ? { kind: "map", key: { ...first, nullable: false }, element: second, ...common }
        : undefined;
    case "enum":
    case "object": {
      const declared = modelled(type.declaration as TypeDeclaration);
      return declared && { ...declared, ...common };
    }
    case "scalar":
    case "string":
    case "any":
      return {
        kind: "scalar",
        name: type.scalar ?? (type.kind === "any" ? "object" : "string"),
        primitive: false,
        ...common,
      };
    case "boolean":
    case "byte":
    case "short":
    case "char":
    case "int":
    case "long":
    case "float":
    case "double":
      return { kind: "scalar", name: type.kind, primitive: !type.boxed, ...common };
    default:
      return undefined;
  }
}
