import type { ClassModel } from "../../model/model.js";
import type { Families } from "../../model/family.js";
import { unwrap } from "./values.js";

/**
 * The order of declaration. A class must follow its superclass. Where no cycle forbids it, it also follows the classes
 * of its properties, which decorators and `emitDecoratorMetadata` name as soon as the class is declared.
 */
export function inOrder(classes: readonly ClassModel[], families: Families): ClassModel[] {
  const usedBy = (model: ClassModel): ClassModel[] =>
    model.members.flatMap(({ type }) => {
      const { leaf } = unwrap(type);
      return leaf.kind === "class" ? families(leaf.model) : [];
    });
  const ordered = new Set<ClassModel>();
  const declare = (model: ClassModel): void => {
    if (model.superclass) declare(model.superclass.model);
    ordered.add(model);
  };
  // Depth first with a stack of its own, since a chain of references may be as long as the model is large.
  const entered = new Set<ClassModel>();
  const pending = classes.toReversed().map((model) => ({ model, isReady: false }));
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { model, isReady } = next;
    if (isReady) declare(model);
    if (entered.has(model)) continue;
    entered.add(model);
    pending.push({ model, isReady: true });
    for (const used of usedBy(model).toReversed())
      if (!entered.has(used)) pending.push({ model: used, isReady: false });
  }
  return [...ordered];
}
