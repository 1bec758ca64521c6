// The `defineClass` call of a class.
import type { ClassModel, MemberUse } from "../../model/model.js";
import type { Constraints } from "../constraints/index.js";
import { array, call, data, literal, object, print, wrap, type Code } from "../typescript/code.js";
import { creationEntries } from "./creation.js";
import type { FileScope } from "./file-scope.js";
import { annotationEntries, dataEntries, infobipEntries, polymorphismEntries, type Entries } from "./options.js";
import { declaredProperties, propertiesCode } from "./properties.js";
import { classReference, runtimeType } from "./runtime-types.js";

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
  depth: number,
): string {
  const { typeInfo, subtypes, readAs, annotated, annotations, ...plain } = model.settings;
  const supertypes = [...model.interfaces, ...(model.superclass?.args.length ? [model.superclass] : [])];
  const memberCode = (use: MemberUse | undefined, settings: object = {}): Code | undefined =>
    use && object([["member", literal(use.member)], ["type", runtimeType(use.type, scope)], ...dataEntries(settings)]);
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
    ...annotationEntries(annotations, scope),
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
    ["value", memberCode(model.value, model.valueSettings)],
    ["anySetter", memberCode(model.anySetter)],
    ["anyGetter", memberCode(model.anyGetter)],
    ["declarationOrder", order && data(order)],
    ["constraints", rules.length > 0 ? array(rules) : undefined],
    ["properties", propertiesCode(model, constraints, scope, scratch)],
  ];
  const isLong = entries.some(([name, code]) => name === "properties" && code !== undefined);
  return print(wrap("", call(scope.library("defineClass"), model.name, object(entries, isLong)), ";"), depth);
}
