// Classes that Jackson, or the output, has no way to create.
import { CAUSES } from "../causes.js";
import type { ClassBody } from "../model.js";
import type { Context } from "./context.js";
import type { Introspection } from "./introspection.js";

export function checkReadable(body: ClassBody, { creators, members }: Introspection, context: Context): void {
  const { declaration } = members;
  const { name, position, subtypes } = declaration;
  if (body.abstract) {
    const hasFactory = [creators.forObjects, ...creators.delegating].some((creator) => creator?.kind === "method");
    if (hasFactory) context.keepWhole(declaration, position, `A factory chooses the subtype of ${name}.`);
  } else if (!body.creator && body.delegates.length === 0 && body.members.length > 0 && subtypes.length === 0) {
    const problem = `Jackson has no way to create ${name}, so it can be written but not read.`;
    const remedy = "Give it a constructor without parameters, or mark one @JsonCreator.";
    context.diagnostics.warn(position, problem, remedy, CAUSES.refused);
  }
}
