// The options of `defineClass` that say how an instance is made.
import type { ClassModel, Creator } from "../model.js";
import { array, call, data, object, wrap, type Code } from "../typescript/code.js";
import { constantText, staticType } from "../typescript/values.js";
import { isMandatory, PLACEHOLDER, primaryCreator, targetKey } from "./constructors.js";
import type { FileScope } from "./file-scope.js";
import type { Entries } from "./options.js";
import { runtimeType } from "./runtime-types.js";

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

export function creationEntries(model: ClassModel, scope: FileScope): Entries {
  const { creator, delegates, declaration } = model;
  if (declaration.kind === "interface" && !model.isWrapper) return [["interface", "true"]];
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
