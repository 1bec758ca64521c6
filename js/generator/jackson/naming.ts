// Java tells types apart by package and outer class. `index.ts` has one name for each.
import { UsageError } from "../diagnostics.js";
import type { TypeDeclaration } from "../java/syntax.js";
import { isLibraryClass } from "../model/library-classes.js";
import type { TypeModel } from "../model/model.js";
import { capitalize, freeName, identifierFor } from "../model/names.js";
import { revise } from "./drafts.js";

/** The simple name, with `count` of the names before it: `Address`, `BillingAddress`, `AcmeBillingAddress`. */
function prefixed({ qualifiedName, publicName, name }: TypeDeclaration, count: number): string {
  const parts = [...qualifiedName.split(".").slice(0, -1), publicName ?? name].slice(-1 - count);
  return identifierFor((count === 0 ? parts : parts.map(capitalize)).join(""));
}

/** Of types that share a simple name, a sole top-level one keeps it, and the others get prefixes until they differ. */
export function assignNames(models: readonly TypeModel[], rename: ReadonlyMap<string, string>): Set<string> {
  const taken = new Set<string>();
  const groups = new Map<string, TypeModel[]>();
  const assign = (model: TypeModel, name: string): void => {
    revise(model, { name });
    taken.add(name);
  };
  for (const model of models) {
    const wanted = rename.get(model.declaration.qualifiedName);
    const simple = prefixed(model.declaration, 0);
    if (wanted === undefined) (groups.get(simple) ?? groups.set(simple, []).get(simple))?.push(model);
    else if (identifierFor(wanted) === wanted && !taken.has(wanted)) assign(model, wanted);
    else
      throw new UsageError(
        `"rename" gives ${model.declaration.qualifiedName} the name "${wanted}", which is taken or no identifier.`,
      );
  }

  const clashes = [...groups].map(([simple, group]) => {
    // A library's class gives way to any of the sources.
    const own = group.filter(({ declaration }) => !isLibraryClass(declaration));
    const rivals = own.length > 0 ? own : group;
    const candidates = rivals.length === 1 ? rivals : rivals.filter(({ declaration }) => !declaration.outer);
    const keeper = candidates.length === 1 && !taken.has(simple) ? candidates[0] : undefined;
    if (keeper) assign(keeper, simple);
    return group.filter((model) => model !== keeper);
  });
  for (let left of clashes) {
    for (let count = 1; left.length > 0; count++) {
      const uses = new Map<string, number>();
      const names = left.map(({ declaration }) => prefixed(declaration, count));
      for (const name of names) uses.set(name, (uses.get(name) ?? 0) + 1);
      left = left.filter((model, index) => {
        const name = names[index];
        const canGrow = count + 1 < model.declaration.qualifiedName.split(".").length;
        if (canGrow && (taken.has(name) || uses.get(name) !== 1)) return true;
        assign(
          model,
          freeName(name, (each) => taken.has(each)),
        );
        return false;
      });
    }
  }
  return taken;
}
