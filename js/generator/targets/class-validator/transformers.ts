// The class-transformer side: `@Type` where it can choose the class, and functions that choose it where it cannot.
import type { ClassModel, Member } from "../../model/model.js";
import { access, array, call, literal, object, wrap, type Code } from "../typescript/code.js";
import { typeArguments } from "../typescript/values.js";
import { choiceOf, type Case, type Choice } from "./hierarchies.js";
import { OTHER_TARGET, type Output } from "./output.js";
import { isConcrete } from "./properties.js";
import { unwrap } from "./values.js";

type Branching = Extract<Choice, { cases: unknown }>;

function idText({ id, constant }: Case): string {
  return constant ? access(constant.model.name, constant.name) : literal(id);
}

/** An Infobip hierarchy rules only the class that declares it, so a base that names itself is the answer. */
function isFurtherBase(model: ClassModel, base: ClassModel): boolean {
  return model !== base && model.infobip !== undefined && base.infobip !== undefined;
}

/** The statements of a function of `json` that gives its class, or `undefined`. */
function choosingLines(choice: Branching, base: ClassModel, output: Output): string[] {
  const answer = (model: ClassModel): string => {
    if (isFurtherBase(model, base)) return `return ${output.chooser(model)}(json);`;
    return `return ${isConcrete(model) ? model.name : "undefined"};`;
  };
  if (choice.kind === "byPresence") {
    const tests = choice.cases.map(({ id, model }) => `if (${access("json", id)} !== undefined) ${answer(model)}`);
    return [...tests, "return undefined;"];
  }
  const { fallback, cases } = choice;
  const id = access("json", choice.property);
  const missing =
    fallback && !fallback.orUnknown ? [`if (${id} === undefined || ${id} === null) ${answer(fallback.model)}`] : [];
  return [
    ...missing,
    `switch (${choice.anyCase ? `${output.imports.global("String")}(${id}).toUpperCase()` : id}) {`,
    ...cases.flatMap((each) => [`  case ${idText(each)}:`, `    ${answer(each.model)}`]),
    "  default:",
    `    ${fallback?.orUnknown ? answer(fallback.model) : "return undefined;"}`,
    "}",
  ];
}

/** The exported function of a hierarchy's base; nothing for another class. */
export function chooserOf(base: ClassModel, output: Output): string[] {
  const choice = choiceOf(base, output.families);
  if (choice.kind === "unsupported" && base.settings.typeInfo) {
    output.diagnostics.warn(
      base.declaration.position,
      `class-transformer has nothing for ${choice.feature}.`,
      OTHER_TARGET,
    );
  }
  if (!("cases" in choice)) return [];
  const result = base.union?.name ?? base.name + typeArguments(base.typeParameters.map(() => "unknown"));
  const type = `${output.imports.type("class-transformer", "ClassConstructor")}<${result}> | undefined`;
  const lines = choosingLines(choice, base, output).map((line) => `  ${line}`);
  const head = `export function ${output.chooser(base)}(json: { [key: string]: unknown }): ${type} {`;
  return [
    [`/** The class that Jackson reads this \`${base.name}\` as, if there is one. */`, head, ...lines, "}"].join("\n"),
  ];
}

function discriminator(property: string, cases: readonly Case[], output: Output): Code {
  const list = array(
    cases.map((each) =>
      object([
        ["value", each.model.name],
        ["name", idText(each)],
      ]),
    ),
  );
  const subTypes = cases.every(({ model }) => output.declared.has(model))
    ? wrap("subTypes: ", list)
    : wrap("get subTypes() { return ", list, "; }");
  const options = object([
    ["discriminator", { open: "{", items: [`property: ${literal(property)}`, subTypes], close: "}" }],
    // Without this, class-transformer deletes the id from the caller's input.
    ["keepDiscriminatorProperty", "true"],
  ]);
  return call(output.transformer("Type"), "() => Object", options);
}

/** The decorator that makes instances of a member's JSON, if it needs one. */
export function transformerOf({ type, settings, position }: Member, output: Output): Code | undefined {
  const { leaf, containers } = unwrap(type);
  const typeBy = (choose: Code): Code =>
    call(output.ownDecorator("TypeBy"), choose, ...(containers.length > 0 ? [String(containers.length)] : []));
  const fixed = (name: string): Code =>
    containers.includes("map") ? typeBy(`() => ${name}`) : call(output.transformer("Type"), `() => ${name}`);
  const stayPlain = (reason: string): undefined => {
    output.diagnostics.warn(
      position,
      `${reason}, so the class-validator target leaves its JSON as it is.`,
      OTHER_TARGET,
    );
    return undefined;
  };
  if (leaf.kind === "scalar" && leaf.name === "date") return fixed(output.imports.global("Date"));
  if (leaf.kind === "external") return stayPlain("The type is mapped to a converter");
  if (leaf.kind !== "class" || leaf.model.value) return undefined;
  if (leaf.args.some((arg) => unwrap(arg).leaf.kind === "class"))
    stayPlain("class-transformer cannot see a type argument");

  const choice = choiceOf(leaf.model, output.families, settings);
  if (choice.kind === "unsupported") return stayPlain(`class-transformer has nothing for ${choice.feature}`);
  if (choice.kind === "fixed") {
    return isConcrete(choice.model)
      ? fixed(choice.model.name)
      : stayPlain(`Nothing says which subtype of ${leaf.model.name} this is`);
  }
  const isFlat = choice.cases.every(({ model }) => isConcrete(model) && !isFurtherBase(model, leaf.model));
  const isReachable = containers.length === 0 || containers.join() === "list";
  if (choice.kind === "byValue" && isFlat && isReachable && !choice.anyCase && !choice.fallback) {
    return discriminator(choice.property, choice.cases, output);
  }
  if (!settings?.typeInfo && !settings?.subtypes) return typeBy(output.chooser(leaf.model));
  return typeBy(
    `(json) => { ${choosingLines(choice, leaf.model, output)
      .map((line) => line.trim())
      .join(" ")} }`,
  );
}
