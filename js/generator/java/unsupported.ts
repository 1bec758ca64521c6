// What a model cannot follow is refused when the model is used, unless the config has waived it.
import { simpleName } from "./annotations.js";
import { matcherFor } from "./patterns.js";
import type { Annotation } from "./syntax.js";
import type { Job } from "../job.js";

/** In `ignoreAnnotations`, this narrows a pattern to the uses that cannot be followed. */
const SUFFIX = "(unsupported)";

export function isWaived({ name }: Pick<Annotation, "name">, job: Job): boolean {
  return matcherFor(job.ignoreAnnotations.filter((pattern) => pattern.endsWith(SUFFIX)))(name + SUFFIX);
}

/** Completes "To do without it, …". */
export function howToWaive({ name }: Pick<Annotation, "name">): string {
  return `list "${simpleName(name)}${SUFFIX}" under "ignoreAnnotations" in the generator's config`;
}
