// Where `mapperOptions` stands. Classes need it for `toJSON`, and importing the index would make a cycle, so it has a file
// of its own unless it is empty.
import type { OutputFile } from "../target.js";
import { data, literal, print, wrap } from "../typescript/code.js";

/** No type's file has this name, since that is an identifier. */
const NAME = "mapper-options";

export interface OptionsOutput {
  /** What a class imports them from; undefined if there are none to follow. */
  readonly module: string | undefined;
  readonly files: readonly OutputFile[];
  /** The part of the index that exports them. */
  readonly exported: string;
}

export function optionsOutput(mapperOptions: object): OptionsOutput {
  const text = [
    'import type { MapperOptions } from "polymapper";\n',
    "/** The features of the service's mapper, for `new ObjectMapper(mapperOptions)`. */",
    print(wrap("export const mapperOptions: MapperOptions = ", data(mapperOptions), ";")),
  ].join("\n");
  if (Object.keys(mapperOptions).length === 0) return { module: undefined, files: [], exported: text };
  const module = `./${NAME}.js`;
  const files = [{ path: `${NAME}.ts`, text: `${text}\n` }];
  return { module, files, exported: `export { mapperOptions } from ${literal(module)};` };
}
