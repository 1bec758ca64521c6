import type { EnumModel } from "../../model/model.js";
import { data, key, literal, object, print, wrap } from "../typescript/code.js";
import { docComment } from "../typescript/doc.js";
import { BodyText, PURE } from "./body-text.js";
import type { FileScope } from "./file-scope.js";
import { runtimeType } from "./runtime-types.js";

/** The program holds a constant's Java name, whatever stands for it in JSON. */
export function enumText(
  { name, constants, defaultConstant, creator, format, objects, declaration }: EnumModel,
  scope: FileScope,
): string {
  const names = constants
    .filter((each) => each.json !== each.name)
    .map((each) => [each.name, literal(each.json)] as const);
  const aliases = constants
    .filter((each) => each.aliases.length > 0)
    .map((each) => [each.name, data(each.aliases)] as const);
  const texts = constants.flatMap((each) =>
    each.text === undefined ? [] : [[each.name, literal(each.text)] as const],
  );
  // The enum's own type is not known until this call has been checked.
  const factory = creator && new BodyText(creator.routine.steps, scope).arrow(creator.routine, "string | null");
  const options = object([
    ["className", literal(declaration.binaryName)],
    ["names", names.length > 0 ? object(names) : undefined],
    ["aliases", aliases.length > 0 ? object(aliases) : undefined],
    ["default", defaultConstant === undefined ? undefined : literal(defaultConstant)],
    ["format", format && data(format)],
    ["objects", objects && object([...objects].map(([each, json]) => [each, data(json)]))],
    ["texts", texts.length > 0 ? object(texts) : undefined],
    [
      "creator",
      creator &&
        object([
          ["type", runtimeType(creator.type, scope)],
          ["factory", factory],
          [
            "fromObject",
            creator.fromObject &&
              new BodyText(creator.fromObject.steps, scope).arrow(creator.fromObject, "string | null"),
          ],
        ]),
    ],
  ]);
  const annotations = new Map(declaration.constants.map((each) => [each.name, each.annotations]));
  const docs = constants.map((each) => docComment(each.doc, 0, annotations.get(each.name)));
  const items = constants.map((each, index) => `${docs[index]}${key(each.name)}: ${literal(each.name)}`);
  const values = { open: "{", items, close: "}", broken: docs.some(Boolean) };
  // With its options in a function, an enum costs little to load, and a bundler can drop it.
  const open = `${PURE} ${scope.library("defineEnum")}(`;
  const code = { open, items: [values, wrap("() => (", options, ")")], close: ")", broken: values.broken };
  const definition = print(wrap(`export const ${name} = `, code, ";"));
  return `${docComment(declaration.doc, 0, declaration.annotations)}${definition}\nexport type ${name} = ${scope.libraryType("Infer")}<typeof ${name}>;`;
}
