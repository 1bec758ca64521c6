// What a model cannot follow is refused when the model is used, unless the config has waived it.
import type { Job } from "../job.js";

/** After a name in `ignoreAnnotations`, this narrows it to the uses that cannot be followed. */
const UNSUPPORTED = "(unsupported)";

export function isWaived({ name }: { readonly name: string }, job: Job): boolean {
  return job.ignoreAnnotations.some((entry) => `.${name}${UNSUPPORTED}`.endsWith(`.${entry}`));
}

/** Completes "To do without it, …". */
export function howToWaive({ name }: { readonly name: string }): string {
  return `list "${name.slice(name.lastIndexOf(".") + 1)}${UNSUPPORTED}" under "ignoreAnnotations" in the generator's config`;
}
