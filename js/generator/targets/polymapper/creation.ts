// The options of `defineClass` that say how an instance is made.
import { nodesWithin, type Routine } from "../../model/code.js";
import { erased } from "../../model/compatibility.js";
import { isInterface, literal, type ClassModel, type Creator } from "../../model/model.js";
import { array, call, data, object, wrap, type Code } from "../typescript/code.js";
import { constantText, staticType } from "../typescript/values.js";
import { BodyText, braced } from "./body-text.js";
import { isMandatory, parameterText, PLACEHOLDER, presentKeys, primaryCreator, targetKey } from "./constructors.js";
import type { FileScope } from "./file-scope.js";
import type { Entries } from "./options.js";
import { runtimeType } from "./runtime-types.js";

const SELF = "instance";

function outsideText(routine: Routine, model: ClassModel, scope: FileScope): BodyText {
  return new BodyText(routine.steps, scope, { self: SELF, present: presentKeys(model), isErased: true });
}

/** `new`, for code that goes on to assign the members. */
function blankInstance(model: ClassModel): string {
  const { parameters } = primaryCreator(model);
  const args = parameters.slice(0, parameters.findLastIndex(isMandatory) + 1).map(() => PLACEHOLDER);
  return `new ${model.name}(${args.join(", ")})`;
}

function factoryText({ parameters }: Creator, routine: Routine, model: ClassModel, scope: FileScope): string {
  const printer = outsideText(routine, model, scope);
  const list = parameters.map((parameter, index) => {
    const type = erased(parameter.type);
    const fallback = parameter.replacesNull && type.nullable ? literal(null) : parameter.fallback;
    return parameterText({ ...parameter, type, fallback }, printer.name(routine.parameters[index]), scope);
  });
  const lines = [`const ${SELF} = ${blankInstance(model)};`, ...printer.lines(routine.steps), `return ${SELF};`];
  return braced(`(${list.join(", ")}) => `, lines);
}

function buildText(build: Routine, model: ClassModel, scope: FileScope): string {
  const isUsed = nodesWithin(build.steps).some(
    (node) => node.op === "this" || ("variable" in node && node.variable.isMember),
  );
  return braced(
    isUsed ? `(${SELF}: ${model.name}) => ` : "() => ",
    outsideText(build, model, scope).lines(build.steps),
  );
}

function delegateCode(delegate: Creator, model: ClassModel, scope: FileScope): Code {
  const [parameter] = delegate.parameters;
  // The creator is chosen by the kind of JSON value, so it never sees null or a value in need of coercion.
  const bare = { ...parameter.type, nullable: false };
  const type = runtimeType(bare.kind === "scalar" ? { ...bare, primitive: false } : bare, scope);
  const format = ["format", model.valueSettings?.format && data(model.valueSettings.format)] as const;
  const primary = primaryCreator(model);
  const factory = delegate.factory && factoryText(delegate, delegate.factory, model, scope);
  if (factory || delegate === primary) return object([["type", type], format, ["factory", factory]]);
  const constants = [...delegate.constants].map(([key, value]) => [key, constantText(value, scope)] as const);
  const fields = object([...constants, [targetKey(parameter, model) ?? parameter.key, "value"]]);
  const valueType = model.typeParameters.length > 0 ? "unknown" : staticType(bare, scope);
  return object([
    ["type", type],
    format,
    ["factory", wrap(`(value: ${valueType}) => `, call("Object.assign", blankInstance(model), fields))],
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
  const { creator, delegates, declaration, build } = model;
  const resolver = [
    "resolveWith",
    model.resolver && new BodyText(model.resolver.steps, scope).arrow(model.resolver),
  ] as const;
  if (isInterface(model)) return [resolver, ["interface", "true"]];
  // A concrete class that Jackson cannot create fails in the same way as an abstract one.
  if (model.abstract || (!creator && delegates.length === 0)) return [resolver, ["abstract", "true"]];
  const keys = creator && (creator.byBuilder ? [] : creator.parameters.map(({ key }) => key));
  const isNeeded =
    creator?.parameters.length || delegates.length > 0 || declaration.kind === "record" || inheritsCreator(model);
  const factory = creator?.factory && factoryText(creator, creator.factory, model, scope);
  const codes = delegates.map((delegate) => delegateCode(delegate, model, scope));
  return [
    [
      "creator",
      factory
        ? object([
            ["properties", data(keys)],
            ["factory", factory],
          ])
        : keys && isNeeded
          ? data(keys)
          : undefined,
    ],
    ["build", build && buildText(build, model, scope)],
    ["delegate", codes.length > 1 ? array(codes) : codes.at(0)],
  ];
}
