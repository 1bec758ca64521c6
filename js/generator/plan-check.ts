// Has the mapper plan each generated class, so that no model fails on its first use.
import { InvalidDefinitionError, ObjectMapper, t, type TypeLike } from "polymapper";
import { CAUSES } from "./causes.js";
import type { Diagnostics } from "./diagnostics.js";
import { addObstacle, type Obstacles } from "./jackson/build.js";
import { loadOutput, type Loaded } from "./load-output.js";
import { leafOf, type ClassModel, type Model } from "./model/model.js";
import type { OutputFile } from "./targets/target.js";

/** Jackson refuses such a model in the same way, so no service sends its JSON. */
const REFUSED_BY_JACKSON = /have the same properties/;

/** The stand-in for a user's converter or for a type argument cannot be unwrapped, though the real one may be. */
function unwrapsConverter({ members }: ClassModel): boolean {
  return members.some(
    ({ settings, type }) => settings?.unwrapped && (type.kind === "external" || type.kind === "parameter"),
  );
}

class PlanCheck {
  readonly #mapper = new ObjectMapper({ codegen: false });
  readonly #exports: Loaded["exports"];
  /** The classes that have not been found at fault, by name. */
  readonly #sound: Map<string, ClassModel>;

  constructor(classes: readonly ClassModel[], exports: Loaded["exports"]) {
    this.#exports = exports;
    this.#sound = new Map(classes.map((model) => [model.name, model]));
  }

  /** Each class at fault gets a stand-in, so that the classes which reach it do not all fail in their turn. */
  *faults(): Generator<[ClassModel, string]> {
    for (const model of this.#sound.values()) {
      for (let fault; this.#sound.has(model.name) && (fault = this.#faultOf(model)) !== undefined;) {
        const culprit = this.#named(fault) ?? this.#innermost(model, fault);
        this.#sound.delete(culprit.name);
        this.#mapper.registerModule({ converters: [[this.#typeOf(culprit), t.object({})]] });
        yield [culprit, fault];
      }
    }
  }

  #typeOf({ name }: ClassModel): TypeLike {
    return this.#exports[name] as TypeLike;
  }

  #faultOf(model: ClassModel): string | undefined {
    try {
      this.#mapper.readerFor(this.#typeOf(model));
      this.#mapper.writerFor(this.#typeOf(model));
      return undefined;
    } catch (error) {
      if (error instanceof InvalidDefinitionError) return error.originalMessage;
      throw error;
    }
  }

  /** The first class in the message that has this fault too. A word such as `The` or `Type` may be a name by chance. */
  #named(fault: string): ClassModel | undefined {
    const named = fault.split(/[^\p{ID_Continue}$]+/u).flatMap((word) => this.#sound.get(word) ?? []);
    return named.find((model) => !model.isWrapper && this.#faultOf(model) === fault);
  }

  /** Follows the properties that have the fault for as long as there are any. */
  #innermost(start: ClassModel, fault: string): ClassModel {
    const path = new Set([start]);
    for (const { members } of path) {
      const used = members
        .map(({ type }) => leafOf(type))
        .flatMap((type) => (type.kind === "class" ? [type.model] : []));
      const next = used.find((model) => !path.has(model) && this.#faultOf(model) === fault);
      if (next) path.add(next);
    }
    return [...path].at(-1) as ClassModel;
  }
}

/** Adds the classes that cannot be planned to `obstacles`. */
export function checkPlans(
  model: Model,
  files: readonly OutputFile[],
  diagnostics: Diagnostics,
  obstacles: Obstacles,
): void {
  const { exports, refusals } = loadOutput(files);
  const classes = model.types.filter((each) => each.kind === "class");
  const refused = classes.flatMap((each) => {
    const fault = refusals.get(exports[each.name]);
    return fault === undefined ? [] : [[each, fault] as const];
  });
  // While a class lacks its definition, those that use it cannot be judged.
  for (const [culprit, fault] of refused.length > 0 ? refused : new PlanCheck(classes, exports).faults()) {
    if (unwrapsConverter(culprit)) continue;
    const { name, declaration, isWrapper } = culprit;
    const [{ position }, problem] = [declaration, `The mapper refuses the model of ${name}: ${fault}`];
    if (isWrapper) diagnostics.error(position, problem, 'Give the class a type under "mappings" in the config.');
    else if (REFUSED_BY_JACKSON.test(fault))
      diagnostics.warn(position, problem, "Change the Java classes.", CAUSES.needsSettings);
    else addObstacle(obstacles, declaration, position, problem);
  }
}
