// The file of the output that has Java's semantics: those functions of model/java-support.ts that the models call.
import type { OutputFile } from "../target.js";

/** No type's file has this name, since that is an identifier. */
export const SUPPORT_MODULE = "./java-support.js";

/** Nothing, if no name is `used`. */
export function supportFiles(used: Iterable<string>): OutputFile[] {
  const declarations = new Map(
    SUPPORT_TEXT.split(/(?<=^}\n)\n|(?<=^\/\/.*\n)\n/m).flatMap((text): [string, string][] => {
      const name = /^export function (\w+)/m.exec(text)?.[1];
      return name === undefined ? [] : [[name, text]];
    }),
  );
  const needed = new Set(used);
  for (const name of needed) {
    const code = (declarations.get(name) as string).replace(/\/\*[^]*?\*\/|\/\/ .*/g, "");
    for (const [word] of code.matchAll(/(?<![\w"]|[^.]\.)\w+\b/g)) if (declarations.has(word)) needed.add(word);
  }
  const texts = [...declarations].filter(([name]) => needed.has(name)).map(([, text]) => text);
  return texts.length === 0 ? [] : [{ path: "java-support.ts", text: texts.join("\n") }];
}
