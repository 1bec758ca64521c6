// Lombok 1.18.16 to 1.18.38 copies Jackson's annotations from a field to its accessors, and later ones do not. That
// changes the JSON only where Jackson fails to pair the two by their names.
import { CAUSES } from "../causes.js";
import type { Accessor } from "./accessors.js";
import type { Context } from "./context.js";

export function checkLombokVersion(accessors: readonly Accessor[], { jackson, diagnostics }: Context): void {
  // Jackson 3 is younger than those versions.
  if (jackson === 3) return;
  const fields = new Map(accessors.filter(({ role }) => role === "field").map((each) => [each.member.name, each]));
  for (const getter of accessors) {
    const field = getter.role === "getter" ? fields.get(getter.member.mayCopyFrom ?? "") : undefined;
    if (!field || !getter.visible || getter.ignored || getter.implicitName === field.implicitName) continue;
    const [own, given] = [getter.explicitName ?? getter.implicitName, field.explicitName];
    if (!field.ignored && (given === undefined || given === own)) continue;
    diagnostics.warn(
      field.member.position,
      `${field.member.name} is written as "${own}" too, as with Lombok 1.18.40 or later. Earlier ones do not write that.`,
      "Set lombok.copyJacksonAnnotationsToAccessors in lombok.config: true for an earlier Lombok, and else false.",
      CAUSES.lombokVersion,
    );
  }
}
