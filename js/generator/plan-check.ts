// Has the mapper plan each generated class, so that no model fails on its first use.
import { InvalidDefinitionError, ObjectMapper, type TypeLike } from "polymapper";
import { CAUSES } from "./causes.js";
import type { Diagnostics } from "./diagnostics.js";
import { addObstacle, type Obstacles } from "./jackson/build.js";
import { loadOutput } from "./load-output.js";
import { leafOf, type ClassModel, type Model } from "./model.js";
import type { OutputFile } from "./target.js";

/** Jackson refuses such a model in the same way, so no service sends its JSON. */
const REFUSED_BY_JACKSON = /deduc/i;

function faultOf(type: TypeLike, mapper: ObjectMapper): string | undefined {
  try {
    mapper.readerFor(type);
    mapper.writerFor(type);
    return undefined;
  } catch (error) {
    if (error instanceof InvalidDefinitionError) return error.originalMessage;
    throw error;
  }
}

/** Of the classes that fail with one message, the one that it names first. The others only reach that one. */
function culpritsOf(message: string, failed: readonly ClassModel[]): readonly ClassModel[] {
  const typed = failed.filter(({ isWrapper }) => !isWrapper);
  const byName = new Map(typed.map((model) => [model.name, model]));
  const named = message.split(/[^\p{ID_Continue}$]+/u).find((word) => byName.has(word));
  if (named !== undefined) return [byName.get(named) as ClassModel];
  const isFailed = new Set<unknown>(typed);
  const reaches = (model: ClassModel): boolean =>
    model.members.some(({ type }) => {
      const leaf = leafOf(type);
      return leaf.kind === "class" && leaf.model !== model && isFailed.has(leaf.model);
    });
  const innermost = typed.filter((model) => !reaches(model));
  return innermost.length > 0 ? innermost : typed;
}

/** The stand-in for a user's converter cannot be unwrapped, though the real one may be. */
function unwrapsConverter({ members }: ClassModel): boolean {
  return members.some(({ settings, type }) => settings?.unwrapped && type.kind === "external");
}

/** Adds the classes that cannot be planned to `obstacles`. */
export function checkPlans(
  model: Model,
  files: readonly OutputFile[],
  diagnostics: Diagnostics,
  obstacles: Obstacles,
): void {
  const exports = loadOutput(files);
  const mapper = new ObjectMapper({ codegen: false });
  const failures = new Map<string, ClassModel[]>();
  for (const each of model.types) {
    if (each.kind !== "class") continue;
    const fault = faultOf(exports[each.name] as TypeLike, mapper);
    if (fault !== undefined) (failures.get(fault) ?? failures.set(fault, []).get(fault))?.push(each);
  }
  for (const [message, failed] of failures) {
    if (failed.some(unwrapsConverter)) continue;
    const culprits = culpritsOf(message, failed);
    const problem = (name: string): string => `The mapper refuses the model of ${name}: ${message}`;
    if (culprits.length === 0) {
      diagnostics.error(failed[0].declaration.position, problem(failed[0].name), 'Give it a type under "mappings".');
    }
    for (const { name, declaration } of culprits) {
      if (!REFUSED_BY_JACKSON.test(message)) addObstacle(obstacles, declaration, declaration.position, problem(name));
      else diagnostics.warn(declaration.position, problem(name), "Change the Java classes.", CAUSES.refused);
    }
  }
}
