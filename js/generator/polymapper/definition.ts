// The `defineClass` call of a class.
import type { Constraints } from "../constraints/index.js";
import type { ClassModel, Creator, MemberUse } from "../model.js";
import { array, call, data, literal, object, print, wrap, type Code } from "../typescript/code.js";
import { constantText, staticType } from "../typescript/values.js";
import { isMandatory, PLACEHOLDER, primaryCreator, targetKey } from "./constructors.js";
import type { FileScope } from "./file-scope.js";
import { dataEntries, infobipEntries, polymorphismEntries, type Entries } from "./options.js";
import { declaredProperties, propertiesCode } from "./properties.js";
import { classReference, runtimeType } from "./runtime-types.js";

function delegateCode(delegate: Creator, model: ClassModel, scope: FileScope): Code {
  const [parameter] = delegate.parameters;
  // The creator is chosen by the kind of JSON value, so it never sees null or a value in need of coercion.
  const bare = { ...parameter.type, nullable: false };
  const type = runtimeType(bare.kind === "scalar" ? { ...bare, primitive: false } : bare, scope);
  const primary = primaryCreator(model);
  if (delegate === primary) return object([["type", type]]);
  const args = primary.parameters.slice(0, primary.parameters.findLastIndex(isMandatory) + 1).map(() => PLACEHOLDER);
  const constants = [...delegate.constants].map(([key, value]) => [key, constantText(value, scope)] as const);
  const fields = object([...constants, [targetKey(parameter, model) ?? parameter.key, "value"]]);
  const valueType = model.typeParameters.length > 0 ? "unknown" : staticType(bare, scope);
  const made = `new ${model.name}(${args.join(", ")})`;
  return object([
    ["type", type],
    ["factory", wrap(`(value: ${valueType}) => `, call("Object.assign", made, fields))],
  ]);
}

/** Whether a superclass has a `creator` option, which this class would inherit. */
function inheritsCreator({ superclass }: ClassModel): boolean {
  return (
    superclass !== undefined &&
    (Boolean(superclass.model.creator?.parameters.length) || inheritsCreator(superclass.model))
  );
}

function creationEntries(model: ClassModel, scope: FileScope): Entries {
  const { creator, delegates, declaration } = model;
  if (declaration.kind === "interface") return [["interface", "true"]];
  // A concrete class that Jackson cannot create fails in the same way as an abstract one.
  if (model.abstract || (!creator && delegates.length === 0)) return [["abstract", "true"]];
  const keys = creator && (creator.byBuilder ? [] : creator.parameters.map(({ key }) => key));
  const isNeeded =
    creator?.parameters.length || delegates.length > 0 || declaration.kind === "record" || inheritsCreator(model);
  const codes = delegates.map((delegate) => delegateCode(delegate, model, scope));
  return [
    ["creator", keys && isNeeded ? data(keys) : undefined],
    ["delegate", codes.length > 1 ? array(codes) : codes.at(0)],
  ];
}

/** The order that the runtime would find by itself: superclass first, and properties with a name last. */
function foundOrder(model: ClassModel): string[] {
  const keysOf = (each: ClassModel | undefined): string[] =>
    each ? [...keysOf(each.superclass?.model), ...declaredProperties(each).keys()] : [];
  const declared = declaredProperties(model);
  const isRenamed = (key: string): boolean => declared.get(key)?.settings.name !== undefined;
  const keys = [...new Set(keysOf(model))];
  return [...keys.filter((key) => !isRenamed(key)), ...keys.filter(isRenamed)];
}

function declarationOrder(model: ClassModel): string[] | undefined {
  if (model.abstract || model.value) return undefined;
  const taken = model.creator?.parameters.map(({ key }) => key).filter((key) => model.writeOrder.includes(key)) ?? [];
  // The runtime puts a creator's properties first whatever this order is, but it is not told of a builder's.
  const order = model.creator?.byBuilder ? [...new Set([...taken, ...model.writeOrder])] : [...model.writeOrder];
  const rest = new Set(order.filter((key) => model.creator?.byBuilder || !taken.includes(key)));
  const isFound =
    foundOrder(model)
      .filter((key) => rest.has(key))
      .join() === [...rest].join();
  return isFound ? undefined : order;
}

export function definitionText(
  model: ClassModel,
  constraints: Constraints,
  scope: FileScope,
  scratch: FileScope,
): string {
  const { typeInfo, subtypes, readAs, annotated, ...plain } = model.settings;
  const supertypes = [...model.interfaces, ...(model.superclass?.args.length ? [model.superclass] : [])];
  const memberCode = (use: MemberUse | undefined): Code | undefined =>
    use &&
    object([
      ["member", literal(use.member)],
      ["type", runtimeType(use.type, scope)],
    ]);
  const order = declarationOrder(model);
  const rules = constraints.ofClass(model, scope.imports);
  const entries: Entries = [
    ["className", literal(model.declaration.binaryName)],
    [
      "supertypes",
      supertypes.length > 0 ? wrap("() => ", array(supertypes.map((type) => classReference(type, scope)))) : undefined,
    ],
    ...polymorphismEntries(typeInfo, subtypes, scope),
    ...infobipEntries(model.infobip, scope),
    ...dataEntries(plain),
    [
      "deserialize",
      readAs &&
        object([
          ["as", runtimeType({ kind: "class", model: readAs, args: [], nullable: false, annotations: [] }, scope)],
        ]),
    ],
    // Any option of Jackson's own lets a class without properties be written.
    ["serialize", annotated && !model.abstract && model.writeOrder.length === 0 && !model.value ? "{}" : undefined],
    ...creationEntries(model, scope),
    ["value", memberCode(model.value)],
    ["anySetter", memberCode(model.anySetter)],
    ["anyGetter", memberCode(model.anyGetter)],
    ["declarationOrder", order && data(order)],
    ["constraints", rules.length > 0 ? array(rules) : undefined],
    ["properties", propertiesCode(model, constraints, scope, scratch)],
  ];
  const isLong = entries.some(([name, code]) => name === "properties" && code !== undefined);
  return print(wrap("", call(scope.library("defineClass"), model.name, object(entries, isLong)), ";"));
}
