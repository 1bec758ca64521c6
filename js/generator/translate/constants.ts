// Static fields and enum constants, which are worked out while generating.
import { declarationOf, isStatic, substitute, type Bindings } from "../java/inheritance.js";
import { enclosingTypes } from "../java/lookup.js";
import type { Expression, Field, Statement, TypeDeclaration } from "../java/syntax.js";
import { nameExpression } from "../java/synthetic.js";
import { assignedWithin, namesWithin, reachable, syntaxWithin } from "../java/walk.js";
import { isConstant, type Step, type Term, type Typed, type Variable } from "../model/code.js";
import type { JavaType } from "../model/java-type.js";
import { construction } from "./calls.js";
import { assigned, zeroOf } from "./conversions.js";
import { expression } from "./expressions.js";
import type { Frame, Instance, World } from "./frame.js";
import { fieldType } from "./instances.js";
import { enumConstant } from "./names.js";
import { refuse, unlessRefused } from "./refusal.js";
import { valueOf, variablesAfter } from "./run.js";
import { statements } from "./statements.js";
import { array, assert, construct, isNullLiteral, literalOf, method, termOf } from "./terms.js";
import { declaredType, merged, nonNull, NOTHING, refined, STRING, typeOf } from "./types.js";

const CHANGES = /^(add|put|remove|clear|set|compute|merge|retain|replace|sort)/;

function upperCased(name: string): string {
  return name.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, "_").toUpperCase();
}

function constantName(declaration: TypeDeclaration, name: string): string {
  return upperCased(`${declaration.name}_${name}`);
}

function shared(name: string, term: Term, type: JavaType): Typed {
  return { term: { op: "shared", shared: { name, type, term }, parts: [] }, type: { ...type, shared: true } };
}

/** A value that running code has given. A collection gets the name. */
function typedOf(value: unknown, type: JavaType, name: string): Typed {
  const term = termOf(value, type) ?? refuse(`the value of ${name}`);
  if (isNullLiteral(term)) return { term, type };
  return isConstant(term) ? { term, type: nonNull(type) } : shared(name, term, nonNull(type));
}

/** `this.name = initializer`, or the same for a static field. */
export function initializing({ name, initializer, position }: Field): Statement[] {
  return initializer ? [{ kind: "assign", position, target: nameExpression(name), value: initializer }] : [];
}

export function variablesFor(
  fields: readonly Field[],
  world: World,
  bindings: Bindings = new Map(),
): [Map<Field, Variable>, Step[]] {
  const variables = new Map(
    fields.map((field) => [
      field,
      { name: field.name, type: fieldType({ ...field, type: substitute(field.type, bindings) }, world), mutable: true },
    ]),
  );
  const steps = [...variables.values()].map((variable): Step => ({
    op: "declare",
    variable,
    term: zeroOf(variable.type),
  }));
  return [variables, steps];
}

/** All code that can see the private fields of a class. */
function codeAround(owner: TypeDeclaration, withStaticBlocks = true): Statement[] {
  const withNested = (each: TypeDeclaration): TypeDeclaration[] => [each, ...each.nested.flatMap(withNested)];
  return withNested(enclosingTypes(owner).at(-1) as TypeDeclaration).flatMap((each) => [
    ...[...each.methods, ...each.constructors].flatMap(({ body = [] }) => body),
    ...(withStaticBlocks || each !== owner ? each.staticInitializers : []),
  ]);
}

/** Whether a method may change what the static field holds. */
function isChanged(field: Field, type: JavaType): boolean {
  const isFinal = field.modifiers.has("final");
  if (isFinal && (type.args.length === 0 || type.immutable)) return false;
  const code = codeAround(field.owner, false);
  const isField = (text: string | undefined): boolean => text?.split(".").at(-1) === field.name;
  if (!isFinal && (!field.modifiers.has("private") || [...assignedWithin(code)].some(isField))) return true;
  return syntaxWithin(code).some(
    (node) => node.kind === "call" && CHANGES.test(node.name) && isField(node.target?.text),
  );
}

/** The fields that the static blocks of a class mention, with what each holds after those. */
function afterStaticBlocks(owner: TypeDeclaration, fields: readonly Field[], world: World): Map<Field, unknown> {
  const [statics, declarations] = variablesFor(fields, world);
  const code = [...fields.flatMap(initializing), ...owner.staticInitializers].toSorted(
    ({ position: a }, { position: b }) => a.line - b.line || a.column - b.column,
  );
  const steps = statements(code, { ...world.frame(owner), statics, assigned: assignedWithin(code) });
  const values = variablesAfter([...declarations, ...steps]) ?? refuse(`the static initializer of ${owner.name}`);
  return new Map([...statics].map(([field, variable]) => [field, values.get(variable)]));
}

export function staticValue(field: Field, world: World): Typed {
  const { owner, name, initializer } = field;
  const evaluate = (): [unknown, JavaType] => {
    const declared = fieldType(field, world);
    const mentioned = world.once(owner, "mentioned", () => namesWithin(owner.staticInitializers));
    // Any other constant is the same after the blocks as before, and they may well need it.
    const isSet = (each: Field): boolean =>
      isStatic(each) &&
      mentioned.has(each.name) &&
      (!each.initializer || !each.modifiers.has("final") || fieldType(each, world).args.length > 0);
    if (isSet(field)) {
      const values = world.once(owner, "static", () => afterStaticBlocks(owner, owner.fields.filter(isSet), world));
      return [values.get(field), declared];
    }
    if (!initializer) return [literalOf(zeroOf(declared)), declared];
    const given = expression(initializer, world.frame(owner), declared);
    const { term, type } = assigned(given, refined(declared, given.type));
    return [(valueOf(term) ?? refuse(`the field ${name}`)).value, type];
  };
  return world.once(field, "value", () => {
    const [value, type] = world.nested(evaluate);
    return isChanged(field, type) ? refuse(`the static field ${name}, which changes`) : typedOf(value, type, name);
  });
}

/** What `values()` gives. */
export function constantsOf(declaration: TypeDeclaration, world: World): Typed {
  return world.once(declaration, "values", () => {
    const items = declaration.constants.map(({ name }) => enumConstant(declaration, name).term);
    return shared(constantName(declaration, "values"), array(items), typeOf("array", declaredType(declaration)));
  });
}

export function constantInstance(declaration: TypeDeclaration, name: string, world: World): Instance {
  const byName = world.once(
    declaration,
    "constants",
    () => new Map(declaration.constants.map((each) => [each.name, each])),
  );
  const constant = byName.get(name) ?? refuse(name);
  const common = {
    kind: "instance",
    declaration,
    isExact: true,
    methods: constant.methods,
    value: () => enumConstant(declaration, name),
  } as const;

  const construct = (): FieldValues =>
    constructed(common, constant.args, world.frame(declaration), new Map(), constantName(declaration, name));
  return { ...common, read: (field) => world.once(constant, "fields", construct)(field) };
}

type FieldValues = (field: Field) => Typed;

/** Runs a constructor whose arguments, which stand in `caller`, are constants. `name` starts those of its collections. */
function constructed(
  object: Omit<Instance, "read">,
  args: readonly Expression[],
  caller: Frame,
  bindings: Bindings,
  name: string,
): FieldValues {
  const { declaration } = object;
  const { world } = caller;
  if (declaration.superclass) refuse(`the superclass of ${declaration.name}`);
  const fields = declaration.fields.filter((field) => !isStatic(field));
  const [variables, declarations] = variablesFor(fields, world, bindings);
  const target = (field: Field): Variable => variables.get(field) ?? refuse(`the field ${field.name}`);
  const self: Instance = { ...object, target, read: (field, { flow }) => flow.read(target(field)) };
  // A value that cannot be worked out is in the way only of code that reads it. Any other statement may change anything.
  const onGap: Frame["onGap"] = (reason, { kind }) =>
    void (kind === "assign" || kind === "local" || unlessRefused(reason));
  const frame: Frame = { ...caller, onGap };
  const steps = [
    ...statements(fields.flatMap(initializing), { ...frame, owner: declaration, self }),
    ...construction(self, args, frame),
  ];
  const values = variablesAfter([...declarations, ...steps]) ?? refuse(`the constructor of ${declaration.name}`);
  return (field) => {
    const variable = target(field);
    frame.flow.read(variable);
    return world.once(variable, "value", () =>
      typedOf(values.get(variable), variable.type, `${name}_${upperCased(field.name)}`),
    );
  };
}

/** The object in a private static field, such as a helper that an enum's methods call. It must never change. */
export function staticObject(field: Field, world: World): Instance | undefined {
  const { initializer, type, owner, name } = field;
  const declaration = declarationOf(type);
  if (initializer?.kind !== "new" || !declaration || declarationOf(initializer.type) !== declaration) return undefined;
  if (world.models?.classOf(declaration) || type.kind !== "named") return undefined;
  const construct = (): FieldValues => {
    const called = syntaxWithin(codeAround(owner)).flatMap((node) =>
      node.kind === "call" && node.target?.text === name ? [node.name] : [],
    );
    const code = reachable(
      declaration.methods.filter((each) => called.includes(each.name)),
      declaration.methods,
    );
    const isField = (text: string): boolean =>
      declaration.fields.some((each) => each.name === text.replace(/^this\./, ""));
    const changes = syntaxWithin(code).some(
      (node) => node.kind === "call" && CHANGES.test(node.name) && isField(node.target?.text ?? ""),
    );
    if (
      !field.modifiers.has("private") ||
      changes ||
      [...assignedWithin(code)].some(isField) ||
      assignedWithin(codeAround(owner)).has(name)
    ) {
      refuse(`the static field ${name}, which may change`);
    }
    const bindings = new Map(
      declaration.typeParameters.slice(0, type.args.length).map((each, index) => [each, type.args[index]]),
    );
    return constructed(object, initializer.args, world.frame(owner), bindings, upperCased(owner.name));
  };
  const value = (): Typed => (world.isForDefaults ? staticValue(field, world) : refuse(`the field ${name}`));
  const object = { kind: "instance", declaration, isExact: true, value } as const;
  return { ...object, read: (each) => world.once(field, "fields", construct)(each) };
}

/** Looks an enum's value up in a table of what `compute` gives for each constant. */
export function byConstant(value: Typed, topic: string, world: World, compute: (constant: Instance) => Typed): Typed {
  const declaration = value.type.declaration as TypeDeclaration;
  const table = world.once(declaration, `table ${topic}`, () => {
    const results = declaration.constants.map(({ name }) => compute(constantInstance(declaration, name, world)));
    const type = results.reduce((all, each) => merged(all, each.type) ?? refuse(topic), NOTHING);
    const terms = results.map((result) => {
      const known = valueOf(assigned(result, type).term) ?? refuse(`${declaration.name}.${topic}`);
      return termOf(known.value, type) ?? refuse(`${declaration.name}.${topic}`);
    });
    if (terms.every((term, index) => literalOf(term) === declaration.constants[index].name)) return undefined;
    const rows = terms.map((term, index) =>
      array([enumConstant(declaration, declaration.constants[index].name).term, term]),
    );
    const mapType = typeOf("map", declaredType(declaration), type);
    return shared(constantName(declaration, topic.replace("()", "")), construct(mapType, array(rows)), mapType);
  });
  if (!table) return { term: assert(value.term, STRING), type: STRING };
  const type = table.type.args[1];
  return { term: assert(method(table.term, "get", value.term), type), type: { ...type, shared: true } };
}
